package base

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/algebra/trigform"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/integrate/trig/chart"
	"toi/internal/number"
	"toi/internal/poly"
	"toi/internal/simplify"
)

// A logSum collects the integral of a rational function of t.
type logSum struct {
	integral
	sin, cos poly.Frac // the coefficients of the logarithms of the sine and the cosine
	logs     []logTerm
	others   []*expr.Expr
}

// A logTerm is c*log(p(t)).
type logTerm struct {
	c poly.Frac
	p poly.Uni
}

// logarithms integrates r*G*dt for a piecewise constant G.
func (in integral) logarithms(r Rest) (*expr.Expr, Rest) {
	k := in.Write(in.One())
	if k.FreeOf(in.X) {
		for i, p := range r.poles {
			r.poles[i].over = p.over.Scale(in.Frac(k))
		}
		k = expr.One
	}
	found := in.logSum(r.poles, in.Kind == chart.Tangent)
	if in.Kind != chart.Tangent && found != nil && len(r.poles) > 1 {
		found = algebra.Smallest(in.logSum(r.poles, true), found)
	}
	if found == nil {
		return expr.Zero, r
	}
	return simplify.Mul(k, found), Rest{}
}

// logSum integrates the poles. With paired, those at the two zeros of the partner are taken together.
func (in integral) logSum(poles []pole, paired bool) *expr.Expr {
	s := &logSum{integral: in}
	for _, p := range poles {
		i := slices.IndexFunc(in.Partners, func(partner chart.Partner) bool {
			return slices.ContainsFunc(partner.Factors, p.base.Frac(t).Num().Equal)
		})
		switch {
		case i >= 0 && (paired || len(in.Partners[i].Factors) == 1):
			s.addPartner(in.Partners[i], p)
		case p.base.Degree() == 1 && p.base[0].IsZero():
			s.addLogOf(p.over[0].Div(p.base[1]), in.Value)
		case p.over.Degree() == p.base.Degree()-1 && p.over.Monic().Equal(p.base.Diff().Monic()):
			s.logs = append(s.logs, logTerm{p.over.Lead().Div(p.base.Diff().Lead()), p.base})
		case !s.addIntegrated(p):
			return nil
		}
	}
	return s.expr()
}

// addPartner adds the integral of a pole whose denominator divides the square q of a partner y:
// that of q'/q is 2*log(y).
func (s *logSum) addPartner(partner chart.Partner, p pole) {
	q, _ := partner.Square.Uni(t)
	multiple, constant := p.over.Mul(q.Quo(p.base)).DivMod(q.Diff())
	s.addLogOf(multiple.Coeff(0).Scale(number.Int(2)), partner.Value)
	s.logs = append(s.logs, logTerm{constant.Coeff(0), nil})
}

// addLogOf adds c*log(e), up to a constant, for the value e of t or of a partner.
func (s *logSum) addLogOf(c poly.Frac, e *expr.Expr) {
	e = s.varying(e)
	switch m, ok := trigform.Of(e); {
	case ok:
		s.sin, s.cos = s.sin.Add(c.Mul(s.Number(m.Sin, 1))), s.cos.Add(c.Mul(s.Number(m.Cos, 1)))
	case s.Kind == chart.Exponential:
		s.others = append(s.others, simplify.Mul(s.Expr(c), algebra.Together(s.Budget(), simplify.Div(e.Exponent(), s.U)), s.Turn()))
	default:
		s.others = append(s.others, simplify.Mul(s.Expr(c), function.Log.Of(e)))
	}
}

// addIntegrated adds the integral of a pole of a higher degree, as the driver finds it.
func (s *logSum) addIntegrated(p pole) bool {
	v := s.Kernel(t)
	found := s.c.Integrate(simplify.Div(s.UniExpr(p.over, v), s.UniExpr(p.base, v)), v)
	if found == nil {
		return false
	}
	for _, term := range simplify.Distribute(s.Budget(), found, v).Terms() {
		c, call := simplify.SplitFactors(term, v)
		if s.Kind != chart.Tangent || !s.IsCircular() || !s.addContinuous(c, call) {
			s.others = append(s.others, simplify.Subst(term, v, s.Value))
		}
	}
	return true
}

// addContinuous adds c*call, for a function of a polynomial in a tangent, in a form that does not
// jump at the tangent's poles. It reports whether it knows one.
func (s *logSum) addContinuous(c, call *expr.Expr) bool {
	fn := call.Func()
	if fn != function.Log && fn != function.Atan && fn != function.Atanh {
		return false
	}
	p, ok := s.Uni(call.Arg(0), s.Kernel(t))
	switch {
	case !ok || fn != function.Log && (s.Squared || p.Degree()%2 == 0):
		return false
	case fn == function.Log:
		s.logs = append(s.logs, logTerm{s.Frac(c), p})
	case fn == function.Atanh:
		half, one := s.Frac(c).Scale(number.Half), p.Pow(0)
		s.logs = append(s.logs, logTerm{half, one.Add(p)}, logTerm{half.Neg(), one.Sub(p)})
	default:
		s.others = append(s.others, simplify.Mul(c, s.unwound(p)))
	}
	return true
}

// unwound returns a continuous form of atan(p(t)), for p of odd degree in a tangent or a cotangent.
// For p = a*tan(u) + b with a > 0 it is the argument of cos(u)*(1 + %i*p), which is
// %e^(%i*u)*(1 + g*%e^(-2*%i*u)) times a constant, where g = (1-a+%i*b)/(1+a+%i*b) is less than 1.
func (s *logSum) unwound(p poly.Uni) *expr.Expr {
	m, _ := s.Function()
	lead, u := s.Expr(p.Lead()), s.Angle
	sign := s.sign(lead)
	if sign < 0 {
		return simplify.Neg(s.unwound(p.Neg()))
	}
	if sign == 0 || p.Degree() > 1 || s.Value.Has(expr.I) {
		turns := function.Floor.Of(simplify.Add(simplify.Div(u, expr.Pi), expr.Frac(1+m.Sin, 4)))
		direction := expr.Int(m.Sin)
		if sign == 0 {
			direction = simplify.Mul(direction, function.Signum.Of(lead))
		}
		return simplify.Add(function.Atan.Of(s.Polynomial(p)), simplify.Mul(expr.Pi, direction, turns))
	}
	a, b, flip := p[1], p[0], s.Number(m.Sin, 1) // a cotangent is the tangent of %pi/2 - u
	re, im := s.One().Sub(a.Pow(2)).Add(b.Pow(2)), a.Mul(b).Scale(number.Int(2))
	double := simplify.Mul(expr.Two, u)
	sin, cos := s.Frac(function.Sin.Of(double)), s.Frac(function.Cos.Of(double)).Mul(flip)
	slope := im.Mul(cos).Sub(re.Mul(sin)).Div(a.Add(s.One()).Pow(2).Add(b.Pow(2)).Add(re.Mul(cos)).Add(im.Mul(sin)))
	return simplify.Add(simplify.Mul(expr.Int(m.Sin), s.turn(u)), function.Atan.Of(s.Expr(slope)))
}

// expr returns the sum. In a tangent, logarithms of polynomials are made homogeneous in the sine and
// the cosine if that is shorter, or if it removes a false singularity.
func (s *logSum) expr() *expr.Expr {
	var constant poly.Frac // over the partner's square
	homogeneous := *s
	direct, alternative := slices.Clone(s.others), slices.Clone(s.others)
	for _, l := range s.logs {
		if l.p == nil {
			constant = constant.Add(l.c)
			continue
		}
		c, p := s.Expr(l.c), s.Upright(l.p)
		direct = append(direct, simplify.Mul(c, function.Log.Of(s.Polynomial(p))))
		if s.Kind == chart.Tangent {
			sum, degree := s.Homogeneous(p)
			alternative = append(alternative, simplify.Mul(c, function.Log.Of(sum)))
			homogeneous.addLogOf(l.c.Mul(s.Number(degree, 1)), s.Partners[0].Value)
		}
	}
	best := simplify.Add(append(direct, s.axes())...)
	if s.Kind == chart.Tangent {
		other := simplify.Add(append(alternative, homogeneous.axes())...)
		m, _ := s.Function()
		regular := m.Sin > 0 && homogeneous.cos.IsZero() || m.Sin < 0 && homogeneous.sin.IsZero()
		if regular && s.IsCircular() || other.Size() < best.Size() {
			best = other
		}
	}
	if constant.IsZero() {
		return best
	}
	q, _ := s.Partners[0].Square.Uni(t)
	return simplify.Add(best, s.arc(constant.Div(q[0]), q[2].Div(q[0]).Neg(), s.Value))
}

// axes returns the terms in the logarithms of the sine and the cosine.
func (s *logSum) axes() *expr.Expr {
	term := func(c poly.Frac, fn *expr.Func) *expr.Expr {
		return simplify.Mul(s.Expr(c), function.Log.Of(fn.Of(s.Angle)))
	}
	f := s.Family
	plain := simplify.Add(term(s.sin, f.Sin), term(s.cos, f.Cos))
	if s.sin.IsZero() || s.cos.IsZero() {
		return plain
	}
	return algebra.Smallest(plain, simplify.Add(term(s.sin, f.Tan), term(s.sin.Add(s.cos), f.Cos)))
}
