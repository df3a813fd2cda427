package decide

import (
	"slices"

	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/simplify"
)

// A monotonic function takes real values only from lo to hi, where its inverse undoes it.
type monotonic struct {
	f         *expr.Func
	inverse   func(...*expr.Expr) *expr.Expr
	direction int
	lo, hi    *expr.Expr
}

func monotonicOf(f *expr.Func) (monotonic, bool) {
	right := simplify.Mul(expr.Half, expr.Pi)
	all := []monotonic{
		{function.Asin, function.Sin.Of, 1, simplify.Neg(right), right},
		{function.Acos, function.Cos.Of, -1, expr.Zero, expr.Pi},
		{function.Atan, function.Tan.Of, 1, simplify.Neg(right), right},
		{function.Log, func(u ...*expr.Expr) *expr.Expr { return simplify.Exp(u[0]) }, 1, expr.Minf, expr.Inf},
	}
	if at := slices.IndexFunc(all, func(m monotonic) bool { return m.f == f }); at >= 0 {
		return all[at], true
	}
	return monotonic{}, false
}

// signByInverse finds the sign of k*f(u) + c or of k*(f(u) - f(v)), for a monotonic f and constants
// k and c, from the arguments. It reports false if e has neither form.
func (o Oracle) signByInverse(e *expr.Expr) (sign int, ok bool) {
	constant, varying := expr.Zero, []*expr.Expr(nil)
	for _, term := range e.Terms() {
		if term.IsConstant() {
			constant = simplify.Add(constant, term)
		} else {
			varying = append(varying, term)
		}
	}
	if len(varying) == 0 || len(varying) > 2 {
		return 0, false
	}
	k, call := simplify.Partition(varying[0], (*expr.Expr).IsConstant)
	m, ok := monotonicOf(call.Func())
	if !ok || !o.IsReal(e) || !o.IsReal(call) {
		return 0, false
	}
	level := simplify.Neg(simplify.Div(constant, k))
	if len(varying) == 2 {
		other := simplify.Neg(simplify.Div(varying[1], k))
		if !level.IsZero() || other.Func() != m.f {
			return o.signOfAngles(e, varying)
		}
		return o.Sign(k) * m.direction * o.Compare(call.Arg(0), other.Arg(0)), true
	}
	switch below, above := o.Compare(level, m.lo), o.Compare(level, m.hi); {
	case below < 0 || below == 0 && m.f == function.Atan:
		return o.Sign(k), true
	case above > 0 || above == 0 && m.f == function.Atan:
		return -o.Sign(k), true
	}
	return o.Sign(k) * m.direction * o.Compare(call.Arg(0), m.inverse(level)), true
}

// signOfAngles finds the sign of a constant plus multiples of inverse circular functions, if it is the
// same all over the quadrants in which those lie.
func (o Oracle) signOfAngles(e *expr.Expr, terms []*expr.Expr) (sign int, ok bool) {
	least, most := e, e
	for _, term := range terms {
		k, call := simplify.Partition(term, (*expr.Expr).IsConstant)
		m, ok := monotonicOf(call.Func())
		if !ok || m.f == function.Log || !o.IsReal(call) {
			return 0, false
		}
		from, to := m.lo, m.f.Of(expr.Zero)
		if o.Sign(call.Arg(0))*m.direction > 0 {
			from, to = to, m.hi
		}
		if o.Sign(k) < 0 {
			from, to = to, from
		}
		least, most = simplify.Subst(least, call, from), simplify.Subst(most, call, to)
		if m.f != function.Atan && o.Compare(simplify.PowInt(call.Arg(0), 2), expr.One) == 0 || o.Sign(call.Arg(0)) == 0 {
			return 0, false // the angle is not strictly inside its quadrant
		}
	}
	switch {
	case o.Sign(least) >= 0:
		return 1, true
	case o.Sign(most) <= 0:
		return -1, true
	}
	return 0, false
}
