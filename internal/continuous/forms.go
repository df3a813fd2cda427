package continuous

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/algebra/trigform"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/method"
	"toi/internal/parser"
	"toi/internal/simplify"
)

// This file has forms that differ from a draft by a constant between its places, and have fewer defects.

// mapTerms applies f to each term of e, without its constant factor, however the sums are nested.
func (p *problem) mapTerms(e *expr.Expr, f func(*expr.Expr) *expr.Expr) *expr.Expr {
	constant, rest := simplify.SplitFactors(e, p.x)
	mapped := rest
	switch {
	case rest.Kind() == expr.Sum:
		mapped = simplify.Map(rest, func(term *expr.Expr) *expr.Expr { return p.mapTerms(term, f) })
	case rest.Has(p.x):
		mapped = f(rest)
	}
	if mapped == rest {
		return e
	}
	return simplify.Mul(constant, mapped)
}

func (p *problem) replaceCalls(e *expr.Expr, f *expr.Func, by *parser.Formula) *expr.Expr {
	return simplify.Transform(e, func(part *expr.Expr) *expr.Expr {
		if part.Func() != f || part.FreeOf(p.x) || part.Arg(0).Is(expr.Integer) || p.f.Has(part) {
			return part
		}
		return by.Of(part.Args()...)
	})
}

var (
	lowerGamma = parser.NewFormula("-gamma_incomplete_lower(a,z)", "a", "z")
	kummer     = parser.NewFormula("z^a/a*kummer_m(a,a+1,-z)", "a", "z") // DLMF 8.5.1
)

// withLowerGammas drops the gamma(a) in each gamma_incomplete(a, z), whose factor jumps where z is 0.
func (p *problem) withLowerGammas(d draft) *expr.Expr {
	return p.replaceCalls(d.value, function.GammaIncomplete, lowerGamma)
}

// withKummers lets the power in gamma_incomplete_lower cancel the one that it is divided by.
func (p *problem) withKummers(d draft) *expr.Expr {
	return p.replaceCalls(p.withLowerGammas(d), function.GammaIncompleteLower, kummer)
}

// withOtherArcs replaces each term that is a logarithm or an arctangent by the best of its relatives.
// The steps that made up for their jumps are dropped.
func (p *problem) withOtherArcs(d draft) *expr.Expr {
	isChanged := false
	var replace func(*expr.Expr) *expr.Expr
	replace = func(term *expr.Expr) *expr.Expr {
		if f := term.Func(); (f == function.Floor || f == function.Signum) && !p.f.Has(term) {
			return expr.Zero
		}
		if sign, rest := simplify.Partition(term, isSign); !sign.IsOne() && !rest.IsOne() {
			return simplify.Mul(sign, p.mapTerms(rest, replace))
		}
		relatives := p.relatives(term)
		if relatives == nil {
			return term
		}
		best := p.survey(term)
		for _, other := range relatives {
			if best.defects == nil {
				break
			}
			if next := p.survey(other); compareDefects(next, best) < 0 {
				best, isChanged = next, true
			}
		}
		return best.value
	}
	if e := p.mapTerms(d.value, replace); isChanged {
		return e
	}
	return nil
}

func isSign(e *expr.Expr) bool {
	return e.Func() == function.Signum || e.Base().IsRat(-1, 1) && e.Exponent().Func() == function.Floor
}

// relatives returns expressions with the derivative of a call, the shorter ones first.
func (p *problem) relatives(call *expr.Expr) []*expr.Expr {
	f := call.Func()
	if !slices.Contains([]*expr.Func{function.Log, function.Atan, function.Acot, function.Atanh, function.Acoth}, f) {
		return nil
	}
	u := call.Arg(0)
	scale, _ := simplify.Partition(u, func(factor *expr.Expr) bool { return factor.IsConstant() && factor.Is(expr.Positive) })
	above, below := simplify.Fraction(simplify.Div(u, scale))
	above = simplify.Mul(scale, above)
	var forms []*expr.Expr
	if waves := trigform.SinCos(u, p.x); !waves.Equal(u) {
		forms = append(forms, f.Of(algebra.Together(p.Budget, waves)))
	}
	switch {
	case f == function.Atanh || f == function.Acoth:
		quotient := simplify.Div(simplify.PowInt(simplify.Add(below, above), 2), simplify.Sub(simplify.PowInt(below, 2), simplify.PowInt(above, 2)))
		return append(forms, f.Of(simplify.Inv(u)), simplify.Mul(expr.Half, function.Log.Of(algebra.Ratsimp(p.Budget, quotient))))
	case u.Has(expr.I):
		return forms
	case f == function.Log:
		return append(forms, f.Of(simplify.Neg(u)), f.Of(function.Abs.Of(u)))
	case f == function.Acot:
		return append(forms, simplify.Neg(function.Atan.Of(u)))
	}
	return append(append(forms, p.unwound(u)...), simplify.Neg(f.Of(simplify.Inv(u))), function.Atan2.Of(above, below),
		function.Atan2.Of(simplify.Neg(above), simplify.Neg(below)), simplify.Neg(function.Atan2.Of(below, above)))
}

// unwound returns forms of atan(g) for a polynomial g of odd degree in t = ±tan(v). As Jeffrey found,
// atan(g) - atan(t) = atan2(g-t, 1+g*t) is continuous at the poles of t if g has its sign there.
func (p *problem) unwound(g *expr.Expr) (forms []*expr.Expr) {
	tangent := g.Find(func(e *expr.Expr) bool { return (e.Func() == function.Tan || e.Func() == function.Cot) && e.Has(p.x) })
	if tangent == nil {
		return nil
	}
	t := expr.Fresh(expr.Real, g)
	g = simplify.Subst(g, tangent, t)
	coefficients, ok := algebra.Coefficients(p.Budget, g, t)
	if !ok || g.Has(p.x) || len(coefficients)%2 != 0 {
		return nil
	}
	angle := tangent.Arg(0)
	sin, cos := function.Sin.Of(angle), function.Cos.Of(angle)
	if tangent.Func() == function.Cot {
		angle, sin, cos = simplify.Neg(angle), cos, sin
	}
	cleared := func(e *expr.Expr) *expr.Expr {
		e = simplify.Expand(p.Budget, simplify.Mul(simplify.Subst(e, t, simplify.Div(sin, cos)), simplify.PowInt(cos, len(coefficients))))
		return algebra.Smallest(e, algebra.Factor(p.Budget, e), simplify.Expand(p.Budget, trigform.Reduce(p.Budget, e)))
	}
	for _, sign := range []*expr.Expr{expr.One, expr.MinusOne} {
		turn, t := simplify.Mul(sign, angle), simplify.Mul(sign, t)
		y, x := cleared(simplify.Sub(g, t)), cleared(simplify.Add(expr.One, simplify.Mul(g, t)))
		forms = append(forms, simplify.Add(turn, function.Atan.Of(simplify.Div(y, x))), simplify.Add(turn, function.Atan2.Of(y, x)))
	}
	return forms
}

// withConjugates fills the hole in such as (sqrt(x^2+1)-1)/x or (1-cos(x))/sin(x), by multiplying above
// and below by a conjugate of the numerator.
func (p *problem) withConjugates(d draft) *expr.Expr {
	if p.hasParameters || !slices.ContainsFunc(d.defects, func(at defect) bool { return at.share == nil }) {
		return nil
	}
	part := func(isAlgebraic bool) *expr.Expr {
		return p.mapTerms(d.value, func(term *expr.Expr) *expr.Expr {
			other := term.Find(func(e *expr.Expr) bool { return e.Kind() == expr.Call && e.Has(p.x) && !trigform.IsCall(e) })
			if (other == nil && !term.Equal(p.x)) == isAlgebraic {
				return term
			}
			return expr.Zero
		})
	}
	_, algebraic := simplify.SplitTerms(part(true), p.x)
	above, below := simplify.Fraction(algebra.Ratsimp(p.Budget, trigform.SinCos(algebraic, p.x)))
	best := p.survey(algebraic)
	if next := p.survey(algebra.Factor(p.Budget, simplify.Div(above, below))); compareDefects(next, best) < 0 {
		best = next
	}
	above.Walk(func(root *expr.Expr) bool {
		if best.defects == nil || root.FreeOf(p.x) || !root.Exponent().IsRat(1, 2) && !trigform.IsCall(root) {
			return best.defects != nil
		}
		conjugate := simplify.Subst(above, root, simplify.Neg(root))
		norm := trigform.Simplify(p.Budget, simplify.Div(simplify.Expand(p.Budget, simplify.Mul(above, conjugate)), below))
		if next := p.survey(algebra.Factor(p.Budget, simplify.Div(norm, conjugate))); compareDefects(next, best) < 0 {
			best = next
		}
		return false
	})
	if best.value == algebraic {
		return nil
	}
	return simplify.Add(part(false), best.value)
}

// withInversions turns around each polylogarithm, and log(1-z) among them, whose argument z = c*%e^(%i*v)
// runs outside the unit circle and so through the cut. By the inversion formula that leaves a polynomial in
// log(-z), for which log(-c) + %i*v is continuous.
func (p *problem) withInversions(d draft) *expr.Expr {
	inverted := func(n int, z *expr.Expr) *expr.Expr {
		c, wave := simplify.SplitFactors(z, p.x)
		if wave.Base() != expr.E || p.angle(wave) == nil || !c.IsConstant() || !(p.number(function.Abs.Of(c)) > 1+fine) {
			return nil
		}
		log := simplify.Add(function.Log.Of(simplify.Neg(c)), wave.Exponent())
		inverse := simplify.Div(algebra.Smallest(simplify.Inv(c), algebra.Ratsimp(p.Budget, simplify.Inv(c))), wave)
		terms := []*expr.Expr{simplify.Mul(simplify.PowInt(expr.MinusOne, n-1), function.Polylog.Of(expr.Int(n), inverse))}
		for k := 0; k <= n; k += 2 {
			terms = append(terms, inversionTerm.Of(expr.Int(k), expr.Int(n-k), log))
		}
		return simplify.Add(terms...)
	}
	e := simplify.Replace(d.value, func(part *expr.Expr) *expr.Expr {
		switch part.Func() {
		case function.Log:
			return method.Times(expr.MinusOne, inverted(1, simplify.Sub(expr.One, part.Arg(0))))
		case function.Polylog:
			if n, _ := part.Arg(0).Int(); n > 1 {
				return inverted(n, part.Arg(1))
			}
		}
		return nil
	})
	if e == d.value {
		return nil
	}
	return p.tidied(draft{value: simplify.Distribute(p.Budget, e, p.x)})
}

var inversionTerm = parser.NewFormula("-2*(1-2^(1-k))*zeta(k)*l^m/m!", "k", "m", "l")

// withRealLogs writes log(abs(u)) for each logarithm that the integrand lacks. Beside a sign, the %i*%pi
// of a negative u is a jump.
func (p *problem) withRealLogs(d draft) *expr.Expr {
	if !d.jumps() || p.f.Find(p.isSwitch) == nil {
		return nil
	}
	return p.replaceCalls(d.value, function.Log, realLog)
}

var realLog = parser.NewFormula("log(abs(z))", "z")
