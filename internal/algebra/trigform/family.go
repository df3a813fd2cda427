// Package trigform rewrites expressions in the circular and the hyperbolic functions.
//
// The two families are treated as one. With S and C for the sine and the cosine of a [Family] and
// s for its Sign,
//
//	C^2 + s*S^2 = 1,    S(u+v) = S(u)*C(v) + C(u)*S(v),    C(u+v) = C(u)*C(v) - s*S(u)*S(v),
//
// and each of the six functions is a monomial S^m*C^n. Every rewrite holds for all complex arguments.
package trigform

import (
	"slices"

	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/simplify"
)

// A Family is the six circular or the six hyperbolic functions.
type Family struct {
	Sin, Cos, Tan, Cot, Sec, Csc *expr.Func
	Sign                         int // 1 for the circular functions, -1 for the hyperbolic ones
}

// The families.
var (
	Circular   = &Family{function.Sin, function.Cos, function.Tan, function.Cot, function.Sec, function.Csc, 1}
	Hyperbolic = &Family{function.Sinh, function.Cosh, function.Tanh, function.Coth, function.Sech, function.Csch, -1}
)

// Unit returns a j for which exp(j*u) is C(u) + j*S(u): %i or 1.
func (f *Family) Unit() *expr.Expr {
	if f == Circular {
		return expr.I
	}
	return expr.One
}

// A Monomial is S^Sin * C^Cos for the sine S and the cosine C of a family at an argument.
type Monomial struct {
	Family   *Family
	Arg      *expr.Expr
	Sin, Cos int
}

// Of returns the monomial that e is, if e is a call of one of the twelve functions.
func Of(e *expr.Expr) (Monomial, bool) {
	fn := e.Func()
	if fn == nil {
		return Monomial{}, false
	}
	for _, f := range [...]*Family{Circular, Hyperbolic} {
		switch fn {
		case f.Sin:
			return Monomial{f, e.Arg(0), 1, 0}, true
		case f.Cos:
			return Monomial{f, e.Arg(0), 0, 1}, true
		case f.Tan:
			return Monomial{f, e.Arg(0), 1, -1}, true
		case f.Cot:
			return Monomial{f, e.Arg(0), -1, 1}, true
		case f.Sec:
			return Monomial{f, e.Arg(0), 0, -1}, true
		case f.Csc:
			return Monomial{f, e.Arg(0), -1, 0}, true
		}
	}
	return Monomial{}, false
}

// IsCall reports whether e is a call of one of the twelve functions.
func IsCall(e *expr.Expr) bool {
	_, ok := Of(e)
	return ok
}

// Occurs reports whether e holds one of the twelve functions.
func Occurs(e *expr.Expr) bool { return e.Find(IsCall) != nil }

// SameAngle reports whether m and n are of one family and one argument.
func (m Monomial) SameAngle(n Monomial) bool { return m.Family == n.Family && m.Arg.Equal(n.Arg) }

// Is reports whether e is the call of the one function that m stands for.
func (m Monomial) Is(e *expr.Expr) bool {
	n, ok := Of(e)
	return ok && m.Sin == n.Sin && m.Cos == n.Cos && m.SameAngle(n)
}

// At returns S^m * C^n for given values of S and C.
func (m Monomial) At(sin, cos *expr.Expr) *expr.Expr {
	return simplify.Mul(simplify.PowInt(sin, m.Sin), simplify.PowInt(cos, m.Cos))
}

// AtExponential returns S^m * C^n for a given value w of exp(j*u), where j is the family's unit.
func (m Monomial) AtExponential(w *expr.Expr) *expr.Expr {
	sin := simplify.Div(simplify.Sub(w, simplify.Inv(w)), simplify.Mul(expr.Two, m.Family.Unit()))
	return m.At(sin, simplify.Mul(expr.Half, simplify.Add(w, simplify.Inv(w))))
}

// Expr writes the monomial with positive powers of at most two of the six functions.
func (m Monomial) Expr() *expr.Expr {
	f, i, j := m.Family, m.Sin, m.Cos
	power := func(up, down *expr.Func, n int) *expr.Expr {
		switch {
		case n == 0:
			return expr.One
		case n < 0:
			return simplify.PowInt(down.Of(m.Arg), -n)
		}
		return simplify.PowInt(up.Of(m.Arg), n)
	}
	tangents := 0
	switch {
	case i > 0 && j < 0:
		tangents = min(i, -j)
	case i < 0 && j > 0:
		tangents = -min(-i, j)
	}
	return simplify.Mul(power(f.Tan, f.Cot, tangents), power(f.Sin, f.Csc, i-tangents), power(f.Cos, f.Sec, j+tangents))
}

// concerns returns the monomial that e is, if its argument holds x or x is nil.
func concerns(e, x *expr.Expr) (Monomial, bool) {
	m, ok := Of(e)
	return m, ok && (x == nil || m.Arg.Has(x))
}

// SinCos writes the functions whose arguments hold x, or all if x is nil, by sines and cosines.
func SinCos(e, x *expr.Expr) *expr.Expr {
	return simplify.Transform(e, func(node *expr.Expr) *expr.Expr {
		if m, ok := concerns(node, x); ok && min(m.Sin, m.Cos) < 0 {
			return m.At(m.Family.Sin.Of(m.Arg), m.Family.Cos.Of(m.Arg))
		}
		return node
	})
}

// Exponential writes the functions whose arguments hold x, or all if x is nil, by powers of %e.
// The tangent and the cotangent of u become functions of %e^(2*u) or %e^(2*%i*u) alone.
func Exponential(e, x *expr.Expr) *expr.Expr {
	return simplify.Transform(e, func(node *expr.Expr) *expr.Expr {
		m, ok := concerns(node, x)
		if !ok {
			return node
		}
		unit := m.Family.Unit()
		up := simplify.Exp(simplify.Mul(unit, m.Arg))
		down := simplify.Inv(up)
		if m.Sin+m.Cos == 0 {
			up, down = simplify.PowInt(up, 2), expr.One
		}
		return m.At(
			simplify.Mul(expr.Half, simplify.Inv(unit), simplify.Sub(up, down)),
			simplify.Mul(expr.Half, simplify.Add(up, down)))
	})
}

// JoinExponentials undoes [Exponential] for the hyperbolic sine and cosine. It joins the terms of a sum that differ
// only in the sign of a real exponent: of the part of it that holds x, or of all of it if x is nil.
func JoinExponentials(sum, x *expr.Expr) *expr.Expr {
	terms := sum.Terms()
	for _, term := range terms {
		power, _ := simplify.Partition(term, func(factor *expr.Expr) bool { return factor.Base() == expr.E })
		u := power.Exponent()
		if x != nil {
			_, u = simplify.SplitTerms(u, x)
		}
		if power.IsOne() || u.IsZero() || simplify.LooksNegative(u) || u.Has(expr.I) {
			continue
		}
		rest := simplify.Div(term, simplify.Exp(u))
		mirror := simplify.Div(rest, simplify.Exp(u))
		for _, f := range []*expr.Func{function.Cosh, function.Sinh} {
			if slices.ContainsFunc(terms, mirror.Equal) {
				sum = simplify.Add(sum, simplify.Neg(term), simplify.Neg(mirror), simplify.Mul(expr.Two, rest, f.Of(u)))
			}
			mirror = simplify.Neg(mirror)
		}
	}
	return sum
}
