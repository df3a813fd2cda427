package classroom

import (
	"slices"

	"toi/internal/algebra/trigform"
	"toi/internal/expr"
	"toi/internal/render"
	"toi/internal/simplify"
	"toi/internal/worked"
)

// reduction lowers a power of a circular or hyperbolic function, where an identity is not the usual way.
func reduction(p problem) []move {
	m, ok := p.monomial()
	n := max(m.Sin, m.Cos, -m.Sin, -m.Cos)
	isOddSecant, isEvenSine, isTangent := m.Sin+m.Cos < 0 && n%2 != 0, m.Sin+m.Cos > 0 && n%2 == 0, m.Sin+m.Cos == 0
	if ok && (isOddSecant || n > lowPower && (isEvenSine || isTangent)) {
		return p.lowerPower()
	}
	return nil
}

// furtherReduction keeps to a reduction formula that has been begun with.
func furtherReduction(p problem) []move {
	if p.by != worked.Reduction {
		return nil
	}
	return p.lowerPower()
}

func (p problem) lowerPower() []move {
	constant, f := simplify.SplitFactors(trigform.Compact(p.f), p.x)
	n, ok := f.Exponent().Int()
	at := slices.IndexFunc(table().reductions, func(r reductionFormula) bool { return r.base.Func() == f.Base().Func() })
	if !ok || n < 2 || at < 0 || p.slope(f.Base().Arg(0)) == nil {
		return nil
	}
	r, angle := table().reductions[at], f.Base().Arg(0)
	u, m := p.x, p.letter("n", "m", "k")
	given := []*expr.Expr{equation(m, expr.Int(n))}
	if !angle.Equal(p.x) {
		u = p.letter("u", "w", "z")
		given = append(given, equation(u, angle))
	}
	letters := []*expr.Expr{letterU, letterN}
	general := func(e *expr.Expr) *expr.Expr { return simplify.SubstAll(e, letters, []*expr.Expr{u, m}) }
	here := func(e *expr.Expr) *expr.Expr { return simplify.SubstAll(e, letters, []*expr.Expr{angle, expr.Int(n)}) }
	power, lower := simplify.Pow(r.base, letterN), simplify.Pow(r.base, simplify.Sub(letterN, expr.Two))
	right := render.SumOf(general(r.known), render.ProductOf(general(r.factor), integral(general(lower), u)))
	return []move{{
		technique: worked.Reduction, reason: p.reductionReason(equation(integral(general(power), u), right), given...),
		known: simplify.Mul(constant, here(r.known), simplify.Inv(p.slope(angle))),
		rest:  []*expr.Expr{simplify.Mul(constant, here(r.factor), here(lower))},
	}}
}

func (p problem) reductionReason(formula *expr.Expr, given ...*expr.Expr) []worked.Line {
	if p.by == worked.Reduction {
		return say("Use the formula again, with "+worked.List(len(given))+".", given...)
	}
	return []worked.Line{worked.Say("Use this reduction formula, with "+worked.List(len(given))+":", given...), worked.Show(formula)}
}

// quadraticReduction uses that the integral of Q^-n, with Q = a*w^2+k, is
// w*Q^(1-n)/(2*k*(n-1)) plus (2*n-3)/(2*k*(n-1)) times that of Q^(1-n).
func quadraticReduction(p problem) []move {
	constant, f := simplify.SplitFactors(p.f, p.x)
	n, ok := simplify.Neg(f.Exponent()).Int()
	q, isQuadratic := p.completed(f.Base())
	if !ok || !isQuadratic || n < 2 || len(p.realFactors(q.base)) > 1 {
		return nil
	}
	at := func(n *expr.Expr) (known, factor, lower *expr.Expr) {
		less := simplify.Sub(n, expr.One)
		over := simplify.Inv(simplify.Mul(expr.Two, q.k, less))
		lower = simplify.Inv(simplify.Pow(q.base, less))
		return simplify.Mul(q.w, lower, over), simplify.Mul(simplify.Sub(simplify.Mul(expr.Two, n), expr.Int(3)), over), lower
	}
	m := p.letter("n", "m", "k")
	known, factor, lower := at(m)
	formula := equation(integral(simplify.Inv(simplify.Pow(q.base, m)), p.x), render.SumOf(known, render.ProductOf(factor, integral(lower, p.x))))
	known, factor, lower = at(expr.Int(n))
	return []move{{
		technique: worked.Reduction, reason: p.reductionReason(formula, equation(m, expr.Int(n))),
		known: simplify.Mul(constant, known), rest: []*expr.Expr{simplify.Mul(constant, factor, lower)},
	}}
}
