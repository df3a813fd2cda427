package rectify

import (
	"cmp"

	"toi/internal/approx"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/integrate/curve"
	"toi/internal/integrate/trig/circle"
	"toi/internal/number"
	"toi/internal/poly"
	"toi/internal/simplify"
)

// This file keeps the integral of a rational function of a tangent from jumping at the tangent's poles.

// overQuadratic returns the integral of c*dt/q(t). For t = tan(u) and v = 2*u, that is the integral of
// c*dv/(q0 + q2 + (q0-q2)*cos(v) + q1*sin(v)).
func (in integral) overQuadratic(c poly.Frac, q poly.Uni) *expr.Expr {
	difference := q[0].Sub(q[2])
	if m, _ := in.Function(); m.Sin < 0 {
		c, difference = c.Neg(), difference.Neg()
	}
	v := simplify.Mul(expr.Two, in.Angle)
	wave := func(ofCos, ofSin poly.Frac) *expr.Expr {
		return simplify.Add(simplify.Mul(in.Expr(ofCos), function.Cos.Of(v)), simplify.Mul(in.Expr(ofSin), function.Sin.Of(v)))
	}
	w := winding{
		offset: in.Expr(q[0].Add(q[2])), wave: wave(difference, q[1]), slope: wave(q[1], difference.Neg()),
		turn: simplify.Mul(expr.Two, in.turn(in.Angle)), square: q.Discriminant().Neg(),
	}
	return simplify.Mul(in.Expr(c), in.unwind(w))
}

// addIntegrated adds the integral of a pole of a higher degree, as the driver finds it.
func (s *logSum) addIntegrated(p curve.Pole) bool {
	v := s.Kernel(t)
	found := s.g.C.Integrate(simplify.Div(s.UniExpr(p.Over[0], v), s.UniExpr(p.Base, v)), v)
	if found == nil {
		return false
	}
	for _, term := range simplify.Distribute(s.Budget(), found, v).Terms() {
		c, call := simplify.SplitFactors(term, v)
		if s.Kind != circle.Tangent || !s.IsCircular() || !s.addContinuous(c, call) {
			s.others = append(s.others, simplify.Subst(term, v, s.Value))
		}
	}
	return true
}

// addContinuous adds c*call, for a function of a polynomial in a tangent, in a form that does not
// jump. It reports whether it knows one.
func (s *logSum) addContinuous(c, call *expr.Expr) bool {
	fn := call.Func()
	if log := function.Log.Of(simplify.Sub(s.Kernel(t), expr.RootVariable)); fn == function.Lsum && s.Winds() {
		term := simplify.SubstAll(call.Arg(0), []*expr.Expr{log, s.Kernel(t)}, []*expr.Expr{s.steadyLog(expr.RootVariable), s.Value})
		s.others = append(s.others, simplify.Mul(c, fn.Of(term, call.Arg(1), call.Arg(2))))
		return true
	}
	if fn != function.Log && fn != function.Atan && fn != function.Atanh {
		return false
	}
	p, ok := s.Uni(call.Arg(0), s.Kernel(t))
	switch {
	case !ok || fn != function.Log && (!s.Winds() || p.Degree()%2 == 0):
		return false
	case s.Winds() && p.Degree() == 1 && call.Has(expr.I):
		s.others = append(s.others, simplify.Mul(c, s.complexLogs(fn, p)))
	case fn == function.Log:
		s.logs = append(s.logs, logTerm{s.Frac(c), p})
	case fn == function.Atanh:
		half, one := s.Frac(c).Scale(number.Half), p.Pow(0)
		s.logs = append(s.logs, logTerm{half, one.Add(p)}, logTerm{half.Neg(), one.Sub(p)})
	default:
		steps := s.steps(s.Expr(p.Lead()))
		s.others = append(s.others, simplify.Mul(c, simplify.Add(simplify.Subst(call, s.Kernel(t), s.Value), steps)))
	}
	return true
}

// complexLogs returns the logarithm or the inverse tangent of a complex linear form, up to a constant.
func (in integral) complexLogs(fn *expr.Func, p poly.Uni) *expr.Expr {
	log := func(value *expr.Expr) *expr.Expr { return in.steadyLog(in.Expr(in.Frac(value).Sub(p[0]).Div(p[1]))) }
	unit := expr.One
	switch fn {
	case function.Log:
		return log(expr.Zero)
	case function.Atan:
		unit = expr.I
	}
	return simplify.Div(simplify.Sub(log(simplify.Neg(unit)), log(unit)), simplify.Mul(expr.Two, simplify.Inv(unit)))
}

// steadyLog returns log(t-r) plus the staircase that cancels its jumps. Those are -%i*%pi if r lies
// above the real line and otherwise %i*%pi, which is log(-w) - log(w) for w = r + sqrt(r^2+1).
func (in integral) steadyLog(r *expr.Expr) *expr.Expr {
	w := simplify.Add(r, simplify.Sqrt(simplify.Add(simplify.PowInt(r, 2), expr.One)))
	height := simplify.Div(simplify.Sub(function.Log.Of(w), function.Log.Of(simplify.Neg(w))), expr.Pi)
	if value, ok := approx.Value(in.Budget(), height, nil); r.IsConstant() && ok {
		height = simplify.Mul(expr.Int(cmp.Compare(imag(value.Mid), 0)), expr.I)
	}
	return simplify.Add(function.Log.Of(simplify.Sub(in.Value, r)), simplify.Mul(height, in.steps(expr.One)))
}

// steps returns the staircase that cancels the jumps of atan(p(t)), for p of odd degree with this
// leading coefficient.
func (in integral) steps(lead *expr.Expr) *expr.Expr {
	m, _ := in.Function()
	sign := function.Signum.Of(lead)
	if known := in.sign(lead); known != 0 {
		sign = expr.Int(known)
	}
	turns := function.Floor.Of(simplify.Add(simplify.Div(in.Angle, expr.Pi), expr.Frac(1+m.Sin, 4)))
	return simplify.Mul(expr.Int(m.Sin), expr.Pi, sign, turns)
}
