package classroom

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/algebra/trigform"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/simplify"
	"toi/internal/worked"
)

// isInverse reports whether e is a logarithm, or an inverse circular or hyperbolic function.
func isInverse(e *expr.Expr) bool {
	switch e.Func() {
	case function.Log,
		function.Asin, function.Acos, function.Atan, function.Acot, function.Asec, function.Acsc,
		function.Asinh, function.Acosh, function.Atanh, function.Acoth, function.Asech, function.Acsch:
		return true
	}
	return false
}

// parts chooses u as students are taught to: a logarithm or an inverse function, else a polynomial,
// else a sine or cosine beside an exponential.
func parts(p problem) []move {
	pick := func(is func(base *expr.Expr) bool) (u, dv *expr.Expr) {
		return simplify.Partition(p.f, func(factor *expr.Expr) bool {
			return factor.Has(p.x) && factor.Exponent().Is(expr.Integer|expr.Positive) && is(factor.Base())
		})
	}
	if u, dv := pick(func(base *expr.Expr) bool {
		_, _, kernel := simplify.SplitAffine(base, p.x)
		return isInverse(kernel)
	}); !u.IsOne() {
		return p.byParts(u, dv)
	}
	if u, dv := pick(func(base *expr.Expr) bool { return algebra.IsPolynomial(base, p.x) }); !u.IsOne() {
		if algebra.IsAlgebraic(dv, p.x) {
			return nil
		}
		constant, dv := simplify.SplitFactors(dv, p.x)
		return p.byParts(simplify.Mul(constant, u), dv)
	}
	for _, family := range []*trigform.Family{trigform.Circular, trigform.Hyperbolic} {
		u, dv := pick(func(base *expr.Expr) bool { return base.Func() == family.Sin || base.Func() == family.Cos })
		if u.Kind() != expr.Call {
			continue
		}
		other := varying(dv, p.x)
		m, _ := trigform.Of(other)
		isMixed := m.Family == trigform.Hyperbolic && family == trigform.Circular
		if algebra.IsExponential(other, p.x) || isMixed || other.IsOne() && u.Arg(0).Find(isInverse) != nil {
			return p.byParts(u, dv)
		}
	}
	return nil
}

// otherParts takes any standard factor for dv, if what then remains is standard, or shorter.
func otherParts(p problem) (moves []move) {
	f := varying(p.f, p.x)
	if f.Kind() != expr.Product || algebra.IsAlgebraic(f, p.x) {
		return nil
	}
	for _, dv := range f.Ordered() {
		if p.inner(worked.Rewrite, dv, p.x).lookUp(maxEffort) == nil {
			continue
		}
		for _, m := range p.byParts(simplify.Div(p.f, dv), dv) {
			m.rest[0] = algebra.Smallest(m.rest[0], algebra.Factor(p.budget, m.rest[0]))
			if varying(m.rest[0], p.x).Size() < f.Size() {
				moves = append(moves, m)
			}
		}
	}
	return moves
}

// oddSecant takes the cube of a secant or cosecant by parts, as a course does before it has the reduction formula.
func oddSecant(p problem) []move {
	m, ok := p.monomial()
	if !ok || !p.isAsked() || m.Sin*m.Cos != 0 || m.Sin+m.Cos != -3 {
		return nil
	}
	constant, f := simplify.SplitFactors(trigform.Compact(p.f), p.x)
	return p.byParts(simplify.Mul(constant, f.Base()), simplify.PowInt(f.Base(), 2))
}

// byParts returns the move from u*dv to u*v less the integral of v*du, if v can be found.
func (p problem) byParts(u, dv *expr.Expr) []move {
	constant, g := simplify.SplitFactors(dv, p.x)
	found := p.inner(worked.Rewrite, g, p.x).solve(maxEffort / 4)
	if found == nil || found.result.Find(isUnknown) != nil {
		return nil
	}
	v, du := simplify.Mul(constant, found.result), p.derivative(u)
	names := []*expr.Expr{expr.Sym("u"), expr.Sym("v")}
	if slices.ContainsFunc([]string{"u", "v"}, p.uses) {
		names = []*expr.Expr{p.letter("U"), p.letter("V")}
	}
	m := move{
		technique: worked.Parts, facts: found.facts,
		reason: say("Integrate by parts, with $ and $, so that $ and $.",
			equation(names[0], u), equation(differential(expr.One, names[1]), differential(dv, p.x)),
			equation(differential(expr.One, names[0]), differential(du, p.x)), equation(names[1], v)),
		known: simplify.Mul(u, v),
		rest:  []*expr.Expr{p.neat(simplify.Mul(expr.MinusOne, v, du))},
	}
	if !found.isLeaf() && !algebra.IsPolynomial(g, p.x) {
		m.aside = found
	}
	return []move{m}
}
