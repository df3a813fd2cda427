// Package mellin evaluates Mellin-Barnes integrals: those of a quotient of gamma functions up a line
// in the complex plane. Each is a G-function of Meijer.
//
// The Mellin transform of nearly every special function is such a quotient. By Parseval's formula
// the integral of a product of two functions is the Mellin-Barnes integral of the product of their
// transforms. It is named by reading the table of transforms backwards, or by Slater's theorem as
// the sum of its residues. The method is Marichev's.
package mellin

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/algebra/trigform"
	"toi/internal/decide"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/gamma"
	"toi/internal/hyper"
	"toi/internal/number"
	"toi/internal/simplify"
)

// A line is shift + slope*s.
type line struct {
	shift *expr.Expr // multiplied out
	slope number.Rat
}

func (u line) at(s *expr.Expr) *expr.Expr {
	terms := []*expr.Expr{u.shift}
	for _, term := range s.Terms() {
		terms = append(terms, simplify.Scale(term, u.slope))
	}
	return simplify.Add(terms...)
}

func (u line) plus(k int) line { return line{simplify.Add(u.shift, expr.Int(k)), u.slope} }

func (u line) times(k number.Rat) line {
	return line{line{expr.Zero, k}.at(u.shift), u.slope.Mul(k)}
}

func (u line) neg() line { return u.times(number.One.Neg()) }

func (u line) rises() bool { return u.slope.Sign() > 0 }

// root returns the s at which u is 0.
func (u line) root() *expr.Expr { return u.times(u.slope.Inv().Neg()).shift }

// over returns u - v if that is an integer of a size that can be written out.
func (u line) over(v line) (int, bool) {
	k, ok := simplify.Add(u.shift, v.neg().shift).Int()
	return k, ok && u.slope.Equal(v.slope) && max(k, -k) <= maxGap
}

// maxGap bounds the linear factors that two gamma functions may give up.
const maxGap = 4 * hyper.MaxShift

// A Quotient is a function of s: factor*base^s times gamma functions and linear factors, above and
// below the bar. It comes with a path, which leaves on its left the poles of each rising line, and
// on its right those of each falling line. Its methods do not change it.
type Quotient struct {
	factor, base *expr.Expr
	above, below []line    // the arguments of the gamma functions
	zeros, poles []line    // the linear factors
	phase        *line     // if there is one, the residues alternate: they have the factor (-1)^phase
	whole        *Quotient // if there is one, the same function before its gamma functions were split
}

func (q Quotient) clone() Quotient {
	q.above, q.below, q.zeros, q.poles = slices.Clone(q.above), slices.Clone(q.below), slices.Clone(q.zeros), slices.Clone(q.poles)
	return q
}

// mapped returns q with each line changed.
func (q Quotient) mapped(change func(line) line) Quotient {
	q = q.clone()
	for _, lines := range [][]line{q.above, q.below, q.zeros, q.poles} {
		for i, u := range lines {
			lines[i] = change(u)
		}
	}
	if q.phase != nil {
		q.phase = new(change(*q.phase))
	}
	if q.whole != nil {
		q.whole = new(q.whole.mapped(change))
	}
	return q
}

// Times returns the product of two quotients, of which only one may alternate.
func (q Quotient) Times(r Quotient) Quotient {
	if q.phase == nil {
		q.phase = r.phase
	}
	return Quotient{
		simplify.Mul(q.factor, r.factor), simplify.Mul(q.base, r.base),
		slices.Concat(q.above, r.above), slices.Concat(q.below, r.below),
		slices.Concat(q.zeros, r.zeros), slices.Concat(q.poles, r.poles), q.phase, nil,
	}
}

// mirror returns the quotient at -s, which has the same integral.
func (q Quotient) mirror() Quotient {
	return q.rebased(simplify.Inv).mapped(func(u line) line { return line{u.shift, u.slope.Neg()} })
}

// rebased returns q with its base changed.
func (q Quotient) rebased(change func(*expr.Expr) *expr.Expr) Quotient {
	if q.base = change(q.base); q.whole != nil {
		q.whole = new(q.whole.rebased(change))
	}
	return q
}

// Alternating takes the transform of a power series, which steps by the given power, to a formal one for
// the series whose terms alternate in sign: from that of sin to one for sinh. It reports false if q has
// not one row of poles on the left.
func (q Quotient) Alternating(step int) (Quotient, bool) {
	left := slices.DeleteFunc(slices.Concat(q.above, q.poles), func(u line) bool { return !u.rises() })
	if len(left) == 0 {
		return q, false
	}
	q.phase = &line{expr.Zero, number.Frac(1, int64(step))}
	if step == 1 { // the sign of the argument changes
		return q, true
	}
	unit, n := q.unit()
	rows := slices.DeleteFunc(unit.reduced().above, func(u line) bool { return !u.rises() })
	if len(rows) != 1 || !n.Equal(number.Int(int64(step))) {
		return q, false
	}
	q.phase.shift = rows[0].shift
	return q, true
}

// Read returns a transform as a quotient, if it is one. Its strip is given by those of the conditions
// that are linear in s. The strip may be empty, and the path then winds.
func Read(o decide.Oracle, transform, s *expr.Expr, conditions []*expr.Expr) (Quotient, bool) {
	r := reader{Oracle: o, s: s, Quotient: Quotient{factor: expr.One, base: expr.One}}
	if !r.read(trigform.SinCos(gamma.Only(transform), s), 1) {
		return Quotient{}, false
	}
	var strip []line // each is positive there
	for _, c := range conditions {
		if op := c.Func(); op == function.Greater || op == function.Less {
			if u, ok := r.line(simplify.Sub(c.Arg(0), c.Arg(1))); ok && op == function.Less {
				strip = append(strip, u.neg())
			} else if ok {
				strip = append(strip, u)
			}
		}
	}
	return r.placed(strip)
}

type reader struct {
	decide.Oracle
	s *expr.Expr
	Quotient
}

func (r *reader) line(e *expr.Expr) (line, bool) {
	c0, c1, isLinear := algebra.Linear(r.Budget, e, r.s)
	if !isLinear {
		return line{}, false
	}
	slope, ok := c1.Rat()
	return line{simplify.Distribute(r.Budget, c0, nil), slope}, ok && !slope.IsZero()
}

// read multiplies the quotient by e^power.
func (r *reader) read(e *expr.Expr, power int) bool {
	base, exponent := e.Base(), e.Exponent()
	n, isInt := exponent.Int()
	switch {
	case e.FreeOf(r.s):
		r.factor = simplify.Mul(r.factor, simplify.PowInt(e, power))
		return true
	case e.Kind() == expr.Product:
		return !slices.ContainsFunc(e.Args(), func(f *expr.Expr) bool { return !r.read(f, power) })
	case base.FreeOf(r.s):
		c0, c1, ok := algebra.Linear(r.Budget, simplify.Mul(exponent, expr.Int(power)), r.s)
		if !ok || !r.IsReal(base) || r.Sign(base) <= 0 {
			return false
		}
		r.factor, r.base = simplify.Mul(r.factor, raised(r.Oracle, base, c0)), simplify.Mul(r.base, raised(r.Oracle, base, c1))
		return true
	case e.Kind() == expr.Power:
		return isInt && max(n, -n) <= hyper.MaxShift && r.read(base, n*power)
	}
	put := func(over, under *[]line, u line) {
		if power < 0 {
			over = under
		}
		*over = append(*over, slices.Repeat([]line{u}, max(power, -power))...)
	}
	switch f := e.Func(); f {
	case function.Gamma:
		u, ok := r.line(e.Arg(0))
		put(&r.above, &r.below, u)
		return ok
	case function.Sin, function.Cos: // by the reflection formula
		u, ok := r.line(simplify.Div(e.Arg(0), expr.Pi))
		if !ok {
			return false
		}
		if f == function.Cos {
			u.shift = simplify.Add(u.shift, expr.Half)
		}
		put(&r.below, &r.above, u)
		put(&r.below, &r.above, u.neg().plus(1))
		return r.read(expr.Pi, power)
	case nil:
		if u, ok := r.line(e); ok {
			put(&r.zeros, &r.poles, u)
			return true
		}
		factored := algebra.Factor(r.Budget, e)
		return factored.Kind() != expr.Sum && r.read(factored, power)
	}
	return false
}

// placed moves each pole to the side of the path that the strip requires.
func (r *reader) placed(strip []line) (Quotient, bool) {
	isMisplaced := func(u line) (misplaced bool) {
		for _, wall := range strip {
			gap := r.Facts.Traits(wall.at(u.root()))
			switch same := wall.rises() == u.rises(); {
			case same && gap.Has(expr.NonNegative|expr.NonPositive):
				return false
			case !same && gap.Has(expr.NonPositive):
				misplaced = true
			}
		}
		return misplaced
	}
	q := r.Quotient
	for range maxGap {
		at := slices.IndexFunc(slices.Concat(q.above, q.poles), isMisplaced)
		if at < 0 {
			return q, true
		}
		q = q.moved(at)
	}
	return q, false
}

// moved returns the same function with another path: one that has the first pole of a line on the
// other side. The line is counted among above and then poles.
func (q Quotient) moved(at int) Quotient {
	q = q.clone()
	q.factor = simplify.Neg(q.factor)
	if at < len(q.above) {
		q.above[at], q.poles = q.above[at].plus(1), append(q.poles, q.above[at].neg())
	} else {
		q.poles[at-len(q.above)] = q.poles[at-len(q.above)].neg()
	}
	return q
}

// raised returns base^exponent for a positive base, factor by factor if each is positive.
func raised(o decide.Oracle, base, exponent *expr.Expr) *expr.Expr {
	var factors []*expr.Expr
	put := func(base, power *expr.Expr) {
		factors = append(factors, simplify.Pow(base, simplify.Distribute(o.Budget, simplify.Mul(power, exponent), nil)))
	}
	for _, f := range base.Factors() {
		r, isNumber := f.Base().Rat()
		switch {
		case !o.Facts.Traits(f.Base()).Has(expr.Positive):
			return simplify.Pow(base, exponent)
		case isNumber && r.BitLen() < 64:
			for sign, n := range map[int64]number.Rat{1: r.Num(), -1: r.Den()} {
				for _, p := range number.Factor(n) {
					put(expr.Rat(p.Base), simplify.Scale(f.Exponent(), number.Int(sign*p.Exp)))
				}
			}
		default:
			put(f.Base(), f.Exponent())
		}
	}
	return simplify.Mul(factors...)
}
