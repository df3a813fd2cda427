package rectify

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/algebra/trigform"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/integrate/curve"
	"toi/internal/integrate/trig/circle"
	"toi/internal/method"
	"toi/internal/number"
	"toi/internal/poly"
	"toi/internal/simplify"
)

// A logSum collects the integral of a rational function of t.
type logSum struct {
	integral
	sin, cos   poly.Frac // the coefficients of the logarithms of the sine and the cosine
	overSquare poly.Frac // the constant that is left over the square of the partner
	logs       []logTerm
	others     []*expr.Expr
}

// A logTerm is c*log(p(t)).
type logTerm struct {
	c poly.Frac
	p poly.Uni
}

// logarithms integrates the poles times a piecewise constant H.
func (in integral) logarithms(poles []curve.Pole) *expr.Expr {
	k := in.g.H()
	if value, ok := in.InT(k); ok && !value.Has(t) {
		for i, p := range poles {
			poles[i].Over = []poly.Uni{p.Over[0].Scale(value)}
		}
		k = expr.One
	}
	found := in.logSum(poles, in.Kind == circle.Tangent)
	if in.Kind != circle.Tangent && found != nil && in.axisPoles(poles) == 2 {
		found = algebra.Smallest(in.logSum(poles, true), found)
	}
	return method.Times(k, found)
}

// axisPoles counts the poles at the zeros of the first partner.
func (in integral) axisPoles(poles []curve.Pole) (n int) {
	for _, p := range poles {
		if len(in.Partners) > 0 && divides(p, in.Partners[0]) {
			n++
		}
	}
	return n
}

// divides reports whether the denominator divides the partner's square.
func divides(p curve.Pole, partner circle.Partner) bool {
	return slices.ContainsFunc(partner.Factors, p.Base.Frac(t).Num().Equal)
}

// logSum integrates the poles. With paired, those at the two zeros of the partner are taken together.
func (in integral) logSum(poles []curve.Pole, paired bool) *expr.Expr {
	s := &logSum{integral: in}
	for _, p := range poles {
		i := slices.IndexFunc(in.Partners, func(y circle.Partner) bool { return divides(p, y) })
		switch {
		case i >= 0 && (paired || len(in.Partners[i].Factors) == 1):
			s.addPartner(in.Partners[i], p)
		case p.Base.Degree() == 1 && p.Base[0].IsZero():
			s.addLogOf(p.Over[0][0].Div(p.Base[1]), in.Value)
		case p.Over[0].Degree() == p.Base.Degree()-1 && p.Over[0].Monic().Equal(p.Base.Diff().Monic()):
			s.logs = append(s.logs, logTerm{p.Over[0].Lead().Div(p.Base.Diff().Lead()), p.Base})
		case p.Base.Degree() == 2 && s.Winds() && s.sign(s.Expr(p.Base.Discriminant())) <= 0:
			multiple, constant := p.Over[0].DivMod(p.Base.Diff())
			s.logs = append(s.logs, logTerm{multiple.Coeff(0), p.Base})
			s.others = append(s.others, s.overQuadratic(constant.Coeff(0), p.Base))
		case !s.addIntegrated(p):
			return nil
		}
	}
	return s.expr()
}

// addPartner adds the integral of a pole whose denominator divides the square q of a partner y:
// that of q'/q is 2*log(y).
func (s *logSum) addPartner(partner circle.Partner, p curve.Pole) {
	q, _ := partner.Square.Uni(t)
	multiple, constant := p.Over[0].Mul(q.Quo(p.Base)).DivMod(q.Diff())
	s.addLogOf(multiple.Coeff(0).Scale(number.Int(2)), partner.Value)
	s.overSquare = s.overSquare.Add(constant.Coeff(0))
}

// addLogOf adds c*log(e), up to a constant, for the value e of t or of a partner.
func (s *logSum) addLogOf(c poly.Frac, e *expr.Expr) {
	_, e = simplify.SplitFactors(e, s.X)
	switch m, ok := trigform.Of(e); {
	case ok:
		s.sin, s.cos = s.sin.Add(c.Mul(s.Number(m.Sin, 1))), s.cos.Add(c.Mul(s.Number(m.Cos, 1)))
	case s.Kind == circle.Exponential:
		s.others = append(s.others, simplify.Mul(s.Expr(c), algebra.Together(s.Budget(), simplify.Div(e.Exponent(), s.U)), s.Turn()))
	default:
		s.others = append(s.others, simplify.Mul(s.Expr(c), function.Log.Of(e)))
	}
}

// expr returns the sum. In a tangent, logarithms of polynomials are made homogeneous in the sine and
// the cosine if that is shorter, or if it removes a false singularity.
func (s *logSum) expr() *expr.Expr {
	homogeneous := *s
	direct, alternative := slices.Clone(s.others), slices.Clone(s.others)
	for _, l := range s.logs {
		c, p := s.Expr(l.c), s.Upright(l.p)
		direct = append(direct, simplify.Mul(c, function.Log.Of(s.Polynomial(p))))
		if s.Kind == circle.Tangent {
			sum, degree := s.Homogeneous(p)
			alternative = append(alternative, simplify.Mul(c, function.Log.Of(sum)))
			homogeneous.addLogOf(l.c.Mul(s.Number(degree, 1)), s.Partners[0].Value)
		}
	}
	best := simplify.Add(append(direct, s.axes())...)
	if s.Kind == circle.Tangent {
		other := simplify.Add(append(alternative, homogeneous.axes())...)
		m, _ := s.Function()
		regular := m.Sin > 0 && homogeneous.cos.IsZero() || m.Sin < 0 && homogeneous.sin.IsZero()
		if regular && s.IsCircular() || algebra.Smaller(other, best) {
			best = other
		}
	}
	if s.overSquare.IsZero() {
		return best
	}
	q, _ := s.Partners[0].Square.Uni(t)
	return simplify.Add(best, s.arc(s.overSquare.Div(q[0]), q[2].Div(q[0]).Neg(), s.Value))
}

// axes returns the terms in the logarithms of the sine and the cosine.
func (s *logSum) axes() *expr.Expr {
	term := func(c poly.Frac, fn *expr.Func) *expr.Expr {
		return simplify.Mul(s.Expr(c), function.Log.Of(fn.Of(s.Angle)))
	}
	f := s.Circle.Family
	plain := simplify.Add(term(s.sin, f.Sin), term(s.cos, f.Cos))
	if s.sin.IsZero() || s.cos.IsZero() {
		return plain
	}
	return algebra.Smallest(plain, simplify.Add(term(s.sin, f.Tan), term(s.sin.Add(s.cos), f.Cos)))
}
