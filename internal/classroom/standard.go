package classroom

import (
	"toi/internal/algebra"
	"toi/internal/algebra/trigform"
	"toi/internal/calculus"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/proviso"
	"toi/internal/simplify"
	"toi/internal/worked"
)

// standard looks the integral up. On the way to another, a function of a*x+b counts as standard too.
func standard(p problem) []move {
	constant, f := simplify.SplitFactors(p.f, p.x)
	for _, find := range []func(problem, *expr.Expr) *move{powerRule, tabled, exponential, ofQuadratic} {
		if m := find(p, f); m != nil {
			if m.technique, m.known = worked.Standard, simplify.Mul(constant, m.known); !constant.IsOne() && !f.IsOne() {
				m.reason = append(say("The constant factor $ stays in front.", constant), m.reason...)
			}
			return []move{*m}
		}
	}
	return nil
}

// slope returns the derivative of u if that is linear in x, and else nil.
func (p problem) slope(u *expr.Expr) *expr.Expr {
	if _, slope, ok := algebra.Linear(p.budget, u, p.x); ok {
		return slope
	}
	return nil
}

// inside returns the largest linear part of f in which x first occurs.
func (p problem) inside(f *expr.Expr) *expr.Expr {
	return f.Find(func(e *expr.Expr) bool { return e.Has(p.x) && algebra.IsPolynomial(e, p.x) && p.slope(e) != nil })
}

// lookedUp returns the move that integrates f, a function of the linear u, given its integral by u.
func (p problem) lookedUp(name string, f, u, byU *expr.Expr) *move {
	slope := p.slope(u)
	m := &move{known: simplify.Div(byU, slope)}
	switch {
	case u.Equal(p.x):
		m.reason = say(name+": $ integrates to $.", f, m.known)
	case p.isAsked():
		return nil
	case slope.IsOne():
		m.reason, m.extra = say(name+": $ integrates to $.", f, m.known), 1
	default:
		m.reason, m.extra = say(name+", divided by the inner derivative $: $ integrates to $.", slope, f, m.known), 1
	}
	return m
}

func powerRule(p problem, f *expr.Expr) *move {
	if f.IsOne() {
		return &move{known: p.x, reason: say("The constant $ integrates to $.", p.f, simplify.Mul(p.f, p.x))}
	}
	u, n := f.Base(), simplify.Add(f.Exponent(), expr.One)
	if n.Has(p.x) || n.IsZero() || p.slope(u) == nil || isSum(f) {
		return nil
	}
	m := p.lookedUp("Power rule", f, u, simplify.Div(simplify.Pow(u, n), algebra.Together(p.budget, n)))
	if m != nil && !p.facts.Traits(n).Has(expr.NonZero) && !n.IsConstant() {
		m.reason = append(m.reason, worked.Say("This needs $.", proviso.NotZero(n)))
	}
	return m
}

func tabled(p problem, f *expr.Expr) *move {
	u := p.inside(f)
	if u == nil {
		return nil
	}
	v := expr.Fresh(expr.Real, f)
	g := simplify.Subst(f, u, v)
	if len(expr.Variables(g)) != 1 {
		return nil
	}
	if g = trigform.Compact(simplify.Subst(g, v, letterU)); p.isAsked() && g.Count(letterU) < f.Count(p.x) {
		return nil // the cancelling is worth a step
	}
	for _, entry := range table().functions {
		if !entry.integrand.Equal(g) || entry.derived && p.isAsked() {
			continue
		}
		m := p.lookedUp("Standard integral", f, u, simplify.Subst(entry.integral, letterU, u))
		if entry.why != nil && m != nil && p.isAsked() {
			w := simplify.Subst(entry.why, letterU, u)
			m.reason = append(m.reason, worked.Say("To see why, multiply above and below by $: its derivative is $.",
				w, calculus.Diff(p.budget, w, p.x)))
		}
		return m
	}
	return nil
}

// exponential integrates a product of constants to linear powers: its derivative is a multiple of itself.
func exponential(p problem, f *expr.Expr) *move {
	for _, factor := range f.Factors() {
		if factor.Base().Has(p.x) || p.slope(factor.Exponent()) == nil {
			return nil
		}
	}
	if f.Kind() == expr.Power {
		return p.lookedUp("Standard integral", f, f.Exponent(), simplify.Div(f, function.Log.Of(f.Base())))
	}
	rate := calculus.LogDiff(p.budget, f, p.x)
	rate = algebra.Smallest(rate, function.Log.Of(simplify.Exp(rate)))
	known := simplify.Div(f, rate)
	return &move{known: known, reason: say("Standard integral: $ is an exponential with the rate $, and integrates to $.", f, rate, known)}
}

// ofQuadratic integrates 1/(u^2±a^2) and 1/sqrt(±u^2±a^2).
func ofQuadratic(p problem, f *expr.Expr) *move {
	isRational := f.Exponent().IsRat(-1, 1)
	q, ok := p.completed(f.Base())
	if !ok || !isRational && !f.Exponent().IsRat(-1, 2) {
		return nil
	}
	scale := expr.One // f is scale times the table's integrand
	if sign, known := algebra.Sign(p.facts, q.a); isRational && (!known || sign < 0) {
		if scale = q.a; known {
			scale = expr.MinusOne
		}
		q.a, q.k = simplify.Mul(scale, q.a), simplify.Mul(scale, q.k)
	}
	p, signA, signK := p.signs(q)
	entry := map[[2]int]formula{{1, 1}: table().rootOfSum, {1, -1}: table().rootOfDifference, {-1, 1}: table().arcsine}[[2]int{signA, signK}]
	if isRational {
		entry = map[int]formula{1: table().arctangent, -1: table().logarithm}[signK]
	}
	u, a := simplify.Mul(p.root(q.a, signA), q.w), p.root(q.k, signK)
	switch {
	case entry.integrand == nil, p.isAsked() && (entry.derived || !u.Equal(p.x)):
		return nil
	case entry == table().logarithm && simplify.Div(a, p.slope(u)).Find(isRoot) == nil:
		return nil // partial fractions are within reach
	case entry == table().arcsine:
		a = p.magnitude(a)
	}
	letters := []*expr.Expr{letterU, letterA}
	known := instance(entry.integral, simplify.Sqrt(f.Base()), u, a)
	known = simplify.Mul(scale, known, simplify.Inv(p.slope(u)))

	names, given := []*expr.Expr{p.x, a}, []*expr.Expr(nil)
	if !u.Equal(p.x) {
		names[0] = p.letter("u", "w", "z")
		given = append(given, equation(names[0], u))
	}
	if !a.IsVariable() && !a.IsOne() {
		names[1] = p.letter("a", "r", "k")
		given = append(given, equation(names[1], a))
	}
	general := func(e *expr.Expr) *expr.Expr { return simplify.SubstAll(e, letters, names) }
	m := &move{known: known, facts: p.facts, extra: len(given)}
	m.reason = say("Standard integral: $ integrates to $.", general(entry.integrand), general(entry.integral))
	if given != nil {
		m.reason = append(m.reason, worked.Say("Here "+worked.List(len(given))+", so $ integrates to $.", append(given, f, p.tidy(known))...))
	}
	return m
}

// instance returns a formula at u and a, with its square root as the integrand spells it.
func instance(formula, root, u, a *expr.Expr) *expr.Expr {
	olds, values := []*expr.Expr{letterU, letterA}, []*expr.Expr{u, a}
	if r := formula.Find(isRoot); r != nil {
		olds, values = append(olds, r), append(values, root)
	}
	return simplify.SubstAll(formula, olds, values)
}
