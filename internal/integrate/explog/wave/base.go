package wave

import (
	"toi/internal/algebra"
	"toi/internal/algebra/trigform"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/parser"
	"toi/internal/simplify"
)

// With y^2 = v and r^2 = k, the integrals of exp(-k*v), exp(k*v), cos(k*v) and sin(k*v) times y*dv/v.
var (
	gaussian    = parser.Formula("sqrt(%pi)*erf(r*y)/r", "r", "y")
	antiGauss   = parser.Formula("sqrt(%pi)*erfi(r*y)/r", "r", "y")
	fresnelCos  = parser.Formula("sqrt(2*%pi)*fresnel_c(sqrt(2/%pi)*r*y)/r", "r", "y")
	fresnelSin  = parser.Formula("sqrt(2*%pi)*fresnel_s(sqrt(2/%pi)*r*y)/r", "r", "y")
	anyExponent = parser.Formula("-y*gamma_incomplete(s,z)/z^s", "s", "y", "z") // for y = v^s and z = -k*v
)

// baseIntegrals returns the two parts of I(s).
func (r *reduction) baseIntegrals(s, vToS *expr.Expr) (cos, sin *expr.Expr) {
	scale := simplify.Pow(r.base, r.height)
	if r.Family == nil {
		return simplify.Mul(scale, r.exponentialBase(r.rate, s, vToS)), expr.Zero
	}
	if r.rate.IsZero() && (s.IsZero() || s.IsRat(1, 2) && r.Family == trigform.Circular) {
		cos, sin = r.oscillatingBase(s, vToS)
		sin, cos = r.Family.Add(r.Family.Sin.Of(r.offset), r.Family.Cos.Of(r.offset), sin, cos)
		return cos, sin
	}
	half := func(j *expr.Expr) *expr.Expr {
		rate := simplify.Add(r.rate, simplify.Mul(j, r.frequency))
		return simplify.Mul(expr.Half, scale, simplify.Exp(simplify.Mul(j, r.offset)), r.exponentialBase(rate, s, vToS))
	}
	j := unit(r.Family)
	up, down := half(j), half(simplify.Neg(j))
	return simplify.Add(up, down), simplify.Div(simplify.Sub(up, down), j)
}

// exponentialBase returns the integral of v^s*exp(k*v)*dv/v.
func (r *reduction) exponentialBase(k, s, vToS *expr.Expr) *expr.Expr {
	kv := simplify.Mul(k, r.to(expr.One))
	switch {
	case s.IsZero():
		return function.ExpintegralEi.Of(kv)
	case !s.IsRat(1, 2):
		return anyExponent(s, vToS, simplify.Neg(kv))
	case r.isNegative(k):
		return gaussian(r.root(simplify.Neg(k)), vToS)
	}
	return antiGauss(r.root(k), vToS)
}

// oscillatingBase returns the integrals of v^s*C(k*v)*dv/v and v^s*S(k*v)*dv/v for the frequency k.
func (r *reduction) oscillatingBase(s, vToS *expr.Expr) (cos, sin *expr.Expr) {
	k, sign := r.frequency, expr.One
	if r.isNegative(k) {
		k, sign = simplify.Neg(k), expr.MinusOne
	}
	switch kv := simplify.Mul(k, r.to(expr.One)); {
	case !s.IsZero():
		root := r.root(k)
		cos, sin = fresnelCos(root, vToS), fresnelSin(root, vToS)
	case r.Family == trigform.Circular:
		cos, sin = function.ExpintegralCi.Of(kv), function.ExpintegralSi.Of(kv)
	default:
		cos, sin = function.ExpintegralChi.Of(kv), function.ExpintegralShi.Of(kv)
	}
	return cos, simplify.Mul(sign, sin)
}

// isNegative reports whether k is known to be negative or, failing that, looks so. It only chooses
// between forms that are both right.
func (s solver) isNegative(k *expr.Expr) bool {
	if sign, ok := algebra.Sign(s.Facts, k); ok {
		return sign < 0
	}
	return simplify.LooksNegative(k)
}

func (s solver) root(k *expr.Expr) *expr.Expr { return algebra.RootAssuming(s.Budget, s.Facts, k, 2) }
