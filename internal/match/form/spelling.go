package form

import (
	"slices"

	"toi/internal/algebra/trigform"
	"toi/internal/budget"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/match"
	"toi/internal/simplify"
)

// A Spelling is an expression written as Scale times a subject.
type Spelling struct {
	*Subject
	Scale, Variable *expr.Expr
	Turned          bool // its circular or hyperbolic functions were replaced by others
}

// Spellings returns the ways to write f that a list of rules by form may count on:
//
//   - with (u^2)^(k/2) for abs(u)^k, which the simplifier has made of that. It needs a variable that
//     is not known to be real;
//   - f itself;
//   - with its hyperbolic functions of a linear u as circular ones of %i*u;
//   - with all those as their cofunctions a quarter turn on, so that a rule for sin serves cos.
func Spellings(b *budget.Budget, f, x *expr.Expr) (all []Spelling) {
	g, t := withoutAbs(f, x)
	if t != x {
		all = append(all, Spelling{NewSubject(b, g, t), expr.One, t, false})
	}
	all = append(all, Spelling{NewSubject(b, f, x), expr.One, x, false})
	if !trigform.Occurs(g) {
		return all
	}
	for _, quarterTurn := range []bool{false, true} {
		if h := circular(g, t, quarterTurn); !h.Equal(g) {
			scale, rest := simplify.SplitFactors(h, t)
			all = append(all, Spelling{NewSubject(b, rest, t), scale, t, true})
		}
	}
	return all
}

func withoutAbs(f, x *expr.Expr) (g, t *expr.Expr) {
	isAbs := func(e *expr.Expr) bool { return e.Func() == function.Abs && e.Has(x) && e.Arg(0).Is(expr.Real) }
	if f.Find(isAbs) == nil {
		return f, x
	}
	t = expr.Fresh(0, f)
	var respell func(e *expr.Expr) *expr.Expr
	respell = func(e *expr.Expr) *expr.Expr {
		switch {
		case e.Equal(x):
			return t
		case isAbs(e.Base()):
			square := simplify.PowInt(simplify.Replace(e.Base().Arg(0), respell), 2)
			return simplify.Pow(square, simplify.Mul(simplify.Replace(e.Exponent(), respell), expr.Half))
		}
		return nil
	}
	return simplify.Replace(f, respell), t
}

// circular writes each of the twelve functions of a linear form by a circular one, a quarter turn on if
// asked to. It leaves the calls unsimplified.
func circular(f, x *expr.Expr, turned bool) *expr.Expr {
	return simplify.Replace(f, func(e *expr.Expr) *expr.Expr {
		m, ok := trigform.Of(e)
		if !ok || match.Degree(m.Arg, x) != 1 {
			return nil
		}
		u, factor := m.Arg, expr.One
		if m.Family == trigform.Hyperbolic { // sinh(u) = -%i*sin(%i*u) and cosh(u) = cos(%i*u)
			u, factor = simplify.Distribute(nil, simplify.Mul(expr.I, u), nil), simplify.PowInt(expr.I, -m.Sin)
		}
		if turned { // sin(u) = -cos(u+%pi/2) and cos(u) = sin(u+%pi/2)
			u, factor = simplify.Add(u, simplify.Mul(expr.Half, expr.Pi)), simplify.Mul(factor, simplify.PowInt(expr.MinusOne, m.Sin))
			m.Sin, m.Cos = m.Cos, m.Sin
		}
		for _, g := range family(trigform.Circular) {
			call := g.Unsimplified(u)
			if n, _ := trigform.Of(call); n.Sin == m.Sin && n.Cos == m.Cos {
				return simplify.Mul(factor, call)
			}
		}
		return nil
	})
}

// resimplified undoes what [Spellings] and overturned leave unsimplified.
func resimplified(e *expr.Expr) *expr.Expr {
	if !trigform.Occurs(e) {
		return e
	}
	return simplify.Transform(e, func(part *expr.Expr) *expr.Expr {
		if trigform.IsCall(part) {
			return part.Func().Of(part.Arg(0))
		}
		return part
	})
}

// family lists six functions, each beside its reciprocal.
func family(f *trigform.Family) [6]*expr.Func {
	return [...]*expr.Func{f.Sin, f.Csc, f.Cos, f.Sec, f.Tan, f.Cot}
}

// overturned returns csc(u) and -k for sin(u)^k with an integer k, and likewise for the others.
func overturned(e *expr.Expr) (base, exponent *expr.Expr, ok bool) {
	if e.Base().Kind() != expr.Call || !e.Exponent().Is(expr.Integer) {
		return nil, nil, false
	}
	m, ok := trigform.Of(e.Base())
	if !ok {
		return nil, nil, false
	}
	six := family(m.Family)
	return six[slices.Index(six[:], e.Base().Func())^1].Unsimplified(m.Arg), simplify.Neg(e.Exponent()), true
}

// Functions returns the names of the functions that a pattern can find in an expression that has
// these, or in all its [Spellings].
func Functions(names []string, inSpellings bool) []string {
	all := slices.Clone(names)
	for _, six := range [][6]*expr.Func{family(trigform.Circular), family(trigform.Hyperbolic)} {
		for i, f := range six {
			if !slices.Contains(names, f.Name) {
				continue
			}
			all = append(all, six[i^1].Name)
			if inSpellings {
				all = append(all, "sin", "cos", "tan", "cot", "sec", "csc")
			}
		}
	}
	return all
}
