package transform

import (
	"toi/internal/algebra"
	"toi/internal/budget"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/match"
	"toi/internal/simplify"
)

// The sine, cosine and Fresnel integrals oscillate, and so are no Laplace transforms. Their auxiliary
// functions f and g are, and stand for them in the normal form of an image.
var (
	siciF, siciG       = function.Inert("sici_f", expr.Plain), function.Inert("sici_g", expr.Plain)
	fresnelF, fresnelG = function.Inert("fresnel_f", expr.Plain), function.Inert("fresnel_g", expr.Plain)
)

// withAuxiliaries writes those integrals, where their arguments are linear in s, by f, g and waves.
func withAuxiliaries(b *budget.Budget, e, s *expr.Expr) *expr.Expr {
	written := simplify.Transform(e, func(call *expr.Expr) *expr.Expr {
		f, g, limit := fresnelF, fresnelG, expr.Half
		switch call.Func() {
		case function.ExpintegralSi, function.ExpintegralCi:
			f, g, limit = siciF, siciG, expr.Zero
		case function.FresnelS, function.FresnelC:
		default:
			return call
		}
		z := call.Arg(0)
		if match.Degree(z, s) != 1 {
			return call
		}
		angle := z
		if f == fresnelF {
			angle = expanded(b, mul(expr.Half, expr.Pi, z, z), s)
		}
		sin, cos := function.Sin.Of(angle), function.Cos.Of(angle)
		switch call.Func() {
		case function.ExpintegralSi:
			limit = mul(expr.Half, expr.Pi)
		case function.ExpintegralCi, function.FresnelC:
			return add(limit, mul(f.Of(z), sin), neg(mul(g.Of(z), cos)))
		}
		return add(limit, neg(mul(f.Of(z), cos)), neg(mul(g.Of(z), sin)))
	})
	if written == e {
		return e
	}
	written = simplify.Transform(add(kernelTerms(b, written, s)...), func(e *expr.Expr) *expr.Expr {
		if n, _ := e.Exponent().Int(); n == 2 && e.Base().Func() == function.Sin {
			return sub(expr.One, simplify.PowInt(function.Cos.Of(e.Base().Arg(0)), 2))
		}
		return e
	})
	return add(byKernel(b, written, s, algebra.Together)...)
}

// asymptotic replaces each auxiliary function by the start of its asymptotic series.
func asymptotic(e *expr.Expr) *expr.Expr {
	const order = 12
	return simplify.Transform(e, func(call *expr.Expr) *expr.Expr {
		f := call.Func()
		if f != siciF && f != siciG && f != fresnelF && f != fresnelG {
			return call
		}
		z := call.Arg(0)
		scale, start, large := z, expr.One, z
		if f == fresnelF || f == fresnelG {
			scale, start, large = mul(expr.Pi, z), expr.Half, mul(expr.Half, expr.Pi, z, z)
		}
		var terms []*expr.Expr
		for k := range order {
			if (k%2 == 1) == (f == siciG || f == fresnelG) {
				terms = append(terms, mul(simplify.PowInt(expr.MinusOne, k/2), function.Rising(start, k), simplify.PowInt(large, -k)))
			}
		}
		return div(add(terms...), scale)
	})
}
