package curve

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/expr"
	"toi/internal/method"
	"toi/internal/poly"
	"toi/internal/simplify"
)

// A frame is what all the charts of one integral have in common.
type frame struct {
	C    *method.Context
	Ring *algebra.Ring
	X    *expr.Expr // the variable of integration

	family    Family
	radicands []radicand
}

// A Family is the change of variable that has led to a chart.
type Family interface {
	// InT returns e as a rational function of t, if it is one.
	InT(e *expr.Expr) (poly.Frac, bool)
	// Reach says how t meets the root of l, for real x.
	Reach(l Line) Reach
	// Mul multiplies, with the relations among the family's functions.
	Mul(factors ...*expr.Expr) *expr.Expr
	// Arctangent returns the integral of du/(1+k*u^2) if the usual form would jump, and otherwise nil.
	Arctangent(k poly.Frac, u *expr.Expr) *expr.Expr
}

// A Reach says how the variable meets a point as x runs along the real line.
type Reach uint8

// The reaches.
const (
	Unknown Reach = iota // perhaps not at all
	Passes
	Returns // it turns back there, as x^2 does at 0
)

// Monomial has the methods of a [Family], other than InT, for a t that is a power or an exponential.
type Monomial struct{}

// Reach implements [Family].
func (Monomial) Reach(l Line) Reach {
	if l.C0.IsZero() {
		return Returns
	}
	return Unknown
}

// Mul implements [Family].
func (Monomial) Mul(factors ...*expr.Expr) *expr.Expr { return simplify.Mul(factors...) }

// Arctangent implements [Family].
func (Monomial) Arctangent(poly.Frac, *expr.Expr) *expr.Expr { return nil }

// A radicand is the base of one of the question's radicals, with the product that it equals.
type radicand struct{ written, factored *expr.Expr }

// A Chart is a choice of the variable t. It converts between functions of t and expressions in x.
type Chart struct {
	*frame
	At *expr.Expr // t as an expression in x

	read     func(*expr.Expr) (poly.Frac, bool)
	reach    func(Line) Reach
	bases    []base
	readings expr.Map[reading]

	// If parent is set, t^degree is the function inParent of its variable.
	parent   *Chart
	degree   int
	inParent poly.Frac
}

// A base is a polynomial that the question has as a factor. If written is set, it is scale*written.
type base struct {
	poly    poly.Poly
	written *expr.Expr
	scale   poly.Frac
}

// Int returns the constant n.
func (s *frame) Int(n int) poly.Frac { return s.Ring.Number(n, 1) }

// Var returns t.
func (s *frame) Var() poly.Frac { return s.Ring.Var(T).Frac() }

// Frac returns e as a rational function of t, if it is one.
func (ch *Chart) Frac(e *expr.Expr) (poly.Frac, bool) {
	r, known := ch.readings.Get(e)
	if !known {
		r.value, r.ok = ch.read(e)
		ch.readings.Set(e, r)
	}
	return r.value, r.ok
}

// A reading is a result of [Chart.Frac].
type reading struct {
	value poly.Frac
	ok    bool
}

// Remember notes the factors of f, to be looked for in answers.
func (ch *Chart) Remember(f poly.Frac) {
	for _, p := range f.FactorsIn(T) {
		if p.Base.Len() > 1 && ch.find(p.Base) < 0 {
			ch.bases = append(ch.bases, base{poly: p.Base})
		}
	}
}

func (ch *Chart) find(p poly.Poly) int {
	return slices.IndexFunc(ch.bases, func(b base) bool { return b.poly.Equal(p) })
}

// Spell has the chart write f in the given way, if f is a multiple of one polynomial factor.
func (ch *Chart) Spell(f poly.Frac, written *expr.Expr) {
	factors := f.FactorsIn(T)
	if len(factors) != 1 || factors[0].Exp != 1 || factors[0].Base.Len() == 1 {
		return
	}
	ch.Remember(f)
	if b := &ch.bases[ch.find(factors[0].Base)]; b.written == nil {
		b.written, b.scale = written, b.poly.Frac().Div(f)
	}
}

func (s *frame) Learn(written, factored *expr.Expr) {
	s.radicands = append(s.radicands, radicand{written, factored})
}

// child returns the chart whose variable is at. A function becomes one of that variable by convert.
func (ch *Chart) child(at *expr.Expr, convert func(poly.Frac) (poly.Frac, bool)) *Chart {
	child := &Chart{frame: ch.frame, At: at, reach: Monomial{}.Reach}
	child.read = func(e *expr.Expr) (poly.Frac, bool) {
		if f, ok := ch.read(e); ok {
			return convert(f)
		}
		return poly.Frac{}, false
	}
	for _, b := range ch.bases {
		f, ok := convert(b.poly.Frac())
		if !ok {
			continue
		}
		if child.Remember(f); b.written != nil {
			child.Spell(f.Div(b.scale), b.written)
		}
	}
	return child
}

// Substitute changes to the variable u with u^n = z, where z is a quotient of linear forms in t.
// The caller gives the root that u is, as an expression in x.
func (in Integrand) Substitute(z poly.Frac, n int, u *expr.Expr) Integrand {
	t := z.Solve(T, in.Var().Pow(n))
	chart := in.child(u, func(f poly.Frac) (poly.Frac, bool) { return f.Subst(T, t), true })
	chart.parent, chart.degree, chart.inParent = in.Chart, n, z
	if n > 1 {
		chart.read = chart.withOwnPowers(chart.read)
	}

	out := Integrand{Chart: chart, R: in.R.Subst(T, t).Mul(t.Diff(T)), value: in.value, unit: in.unit.Subst(T, t)}
	for _, p := range in.Powers {
		out.Powers = append(out.Powers, PowersOf(p.Base.Frac().Subst(T, t), p.Exp)...)
	}
	return out.normalized()
}

// withOwnPowers extends read, which knows the functions of t^degree, to all functions of t.
func (ch *Chart) withOwnPowers(read func(*expr.Expr) (poly.Frac, bool)) func(*expr.Expr) (poly.Frac, bool) {
	return func(e *expr.Expr) (poly.Frac, bool) {
		for j := range ch.degree {
			if f, ok := read(ch.Product(e, simplify.PowInt(ch.At, -j))); ok {
				return f.Mul(ch.Var().Pow(j)), true
			}
		}
		if n, ok := e.Exponent().Int(); ok && n != 1 {
			if f, ok := ch.read(e.Base()); ok {
				return f.Pow(n), true
			}
		}
		if e.Kind() != expr.Sum && e.Kind() != expr.Product {
			return poly.Frac{}, false
		}
		result, combine := ch.Int(0), poly.Frac.Add
		if e.Kind() == expr.Product {
			result, combine = ch.Int(1), poly.Frac.Mul
		}
		for _, arg := range e.Args() {
			f, ok := ch.read(arg)
			if !ok {
				return f, false
			}
			result = combine(result, f)
		}
		return result, true
	}
}

// NewChart returns the chart t = at, for a ring whose variable T stands for t.
func NewChart(c *method.Context, ring *algebra.Ring, x, at *expr.Expr, family Family) *Chart {
	return &Chart{frame: &frame{C: c, Ring: ring, X: x, family: family}, At: at, read: family.InT, reach: family.Reach}
}
