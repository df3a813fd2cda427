// Package roots isolates the real zeros of a function, and proves that there are no others.
//
// The range is cut into cells, until on each the function has a sign or is monotonic. That is shown by
// interval arithmetic. Towards an end, where the function may be singular or the range infinite, it is
// divided by its dominant term, and its limit takes the place of a value.
package roots

import (
	"cmp"
	"math"
	"slices"

	"toi/internal/approx"
	"toi/internal/budget"
	"toi/internal/decide"
	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/function"
	"toi/internal/number"
	"toi/internal/numeric"
	"toi/internal/series"
	"toi/internal/simplify"
)

// A Root is a zero of a function. Either it is Exact, or it is simple and has been isolated.
type Root struct {
	Of    *expr.Expr
	Exact *expr.Expr
	At    float64

	line *line
	cell cell
}

// IsRegular reports whether e is proved to be finite and not 0 at a root that is not exact.
func (r Root) IsRegular(e *expr.Expr) bool {
	l := r.line
	return !approx.Over(l.Budget, simplify.Subst(e, l.x, l.path), l.t, numeric.Ball{Mid: complex(r.cell.lo, 0), Rad: r.cell.hi - r.cell.lo}).HasZero()
}

const (
	// maxRoots bounds the zeros that are looked for, and maxCells the cells on one line.
	maxRoots, maxCells = 100, 3000
)

// Isolate returns zeros of u for lo < x < hi in increasing order, and reports whether it has proved
// that they are all. The function must be analytic there. The ends are constants, inf or minf.
func Isolate(b *budget.Budget, u, x, lo, hi *expr.Expr) (roots []Root, complete bool) {
	if variables := expr.Variables(u, x, lo, hi); len(variables) > 1 {
		return nil, false
	}
	s := &search{Oracle: decide.Oracle{Budget: b}, u: u, x: x}
	b.Share(budget.Proof, func() {
		_ = fail.Tolerate(func() { complete = s.between(lo, hi) }) // else something is undecided
	})
	slices.SortFunc(s.roots, func(r, q Root) int { return cmp.Compare(r.At, q.At) })
	return s.roots, complete
}

type search struct {
	decide.Oracle
	u, x  *expr.Expr
	roots []Root
}

// between searches a range along a line from each finite end, and from 0.
func (s *search) between(lo, hi *expr.Expr) (complete bool) {
	if s.Compare(lo, expr.Zero) < 0 && s.Compare(hi, expr.Zero) > 0 {
		return s.cutAt(expr.Zero, lo, hi)
	}
	before, length := len(s.roots), math.Inf(1)
	if !series.IsInfinite(lo) && !series.IsInfinite(hi) {
		length = s.value(simplify.Sub(hi, lo))
	}
	complete = true
	// The lines overlap a little, so that rounding leaves no gap between them.
	const meeting = 0.5129
	for _, from := range []struct {
		end       *expr.Expr
		direction int
		reach     float64
	}{{lo, 1, meeting * length}, {hi, -1, (1 - meeting + 1e-9) * length}} {
		if series.IsInfinite(from.end) {
			continue
		}
		t := expr.Fresh(expr.Positive, s.u)
		l := &line{Oracle: s.Oracle, x: s.x, t: t, path: simplify.Add(from.end, simplify.Mul(expr.Int(from.direction), t))}
		multiple, done := s.along(l, cell{0, from.reach})
		if multiple != nil {
			s.roots = s.roots[:before]
			return s.cutAt(multiple, lo, hi)
		}
		complete = complete && done
	}
	return complete
}

// cutAt searches the two sides of a point, and the point itself.
func (s *search) cutAt(point, lo, hi *expr.Expr) bool {
	if s.IsZero(simplify.At(s.Budget, s.u, s.x, point)) {
		s.roots = append(s.roots, Root{Of: s.u, Exact: point, At: s.value(point)})
	}
	below, above := s.between(lo, point), s.between(point, hi)
	return below && above
}

func (s *search) value(e *expr.Expr) float64 {
	z, ok := approx.Value(s.Budget, e, nil)
	if !ok || !z.IsReal() || z.HasZero() && !e.IsZero() {
		decide.Undecided("the place of a point")
	}
	return real(z.Mid)
}

// along searches a line, the wide cells first. It stops at an exact zero that may be multiple.
func (s *search) along(l *line, whole cell) (multiple *expr.Expr, complete bool) {
	u := simplify.Subst(s.u, s.x, l.path)
	if _, isReal := l.signAt(u, whole.middle()); !isReal {
		return nil, false
	}
	complete = true
	queue := []cell{whole}
	for i := 0; i < len(queue); i++ {
		c, depth := queue[i], closedDepth
		if c.isOpen() {
			depth = openDepth
		}
		if l.sign(u, c, depth) != 0 || !c.isOpen() && s.isolate(l, u, c) {
			continue
		}
		if c.hi-c.lo < c.lo/8 {
			if multiple = s.exactIn(l, c); multiple != nil {
				return multiple, false
			}
		}
		middle := c.middle()
		if middle <= c.lo || middle >= c.hi || len(queue) >= maxCells || len(s.roots) >= maxRoots {
			complete = false
			continue
		}
		queue = append(queue, cell{c.lo, middle}, cell{middle, c.hi})
	}
	return nil, complete
}

// isolate reports whether u has just one zero in a closed cell, which it then closes in on and notes.
func (s *search) isolate(l *line, u *expr.Expr, c cell) bool {
	start, ok := l.signAt(u, c.lo)
	if end, alsoOK := l.signAt(u, c.hi); !ok || !alsoOK || start == end {
		return false
	}
	if g, _ := l.balanced(u, c, 1); l.sign(l.slope(u), c, 1) == 0 && l.sign(l.slope(g), c, 1) == 0 {
		return false
	}
	c = c.bisect(start, func(t float64) (int, bool) { return l.signAt(u, t) }, cell.middle)
	at, _ := approx.Value(s.Budget, l.path, l.point((c.lo+c.hi)/2))
	s.roots = append(s.roots, Root{Of: s.u, Exact: s.exactIn(l, c), At: real(at.Mid), line: l, cell: c})
	return true
}

// exactIn returns a simple fraction, or one times %pi, that lies in the cell and is proved to be a zero; or nil.
func (s *search) exactIn(l *line, c cell) (zero *expr.Expr) {
	const maxDenominator = 1000
	for _, unit := range []*expr.Expr{expr.One, expr.Pi} {
		image := l.enclose(simplify.Div(l.path, unit), c)
		if !image.IsBounded() {
			continue
		}
		r := number.Simplest(number.FromFloat(image.Lo), number.FromFloat(image.Hi))
		if r.Den().Cmp(number.Int(maxDenominator)) > 0 {
			continue
		}
		point := simplify.Scale(unit, r)
		_ = fail.Tolerate(func() { // else the function is undefined there, at an end
			if decide.Zero(s.Budget, nil, simplify.At(s.Budget, s.u, s.x, point)) == function.Yes && l.holds(c, point) {
				zero = point
			}
		}, fail.Undefined)
	}
	return zero
}

// holds reports whether a value of x is in a closed cell.
func (l *line) holds(c cell, x *expr.Expr) bool {
	side := func(t float64) int { return l.Compare(x, simplify.Subst(l.path, l.t, expr.Rat(number.FromFloat(t)))) }
	return side(c.lo)*side(c.hi) <= 0
}
