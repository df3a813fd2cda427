package classroom

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/algebra/trigform"
	"toi/internal/calculus"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/number"
	"toi/internal/simplify"
	"toi/internal/worked"
)

// evidentSubstitution substitutes an inner function whose derivative is there as a factor, or one
// that leaves a standard integral.
func evidentSubstitution(p problem) (moves []move) {
	for _, u := range p.innerFunctions() {
		c, isLinear := p.change(u), p.slope(u) != nil
		g := c.integrand()
		if g == nil && isLinear {
			c.solves = true
			g = c.integrand()
		}
		if g != nil && g.Has(c.t) {
			m := c.move(g)
			suitsParts := algebra.IsAlgebraic(u, p.x) && p.f.Has(function.Log.Of(p.x))
			m.plain = isLinear || suitsParts || g.Count(c.t) >= p.f.Count(p.x)
			if trigform.IsCall(u) && simplify.LooksNegative(c.du) {
				m.extra++ // the sine before the cosine
			}
			moves = append(moves, m)
		}
	}
	return moves
}

// solvedSubstitution substitutes a root, a power, an exponential or what stands under a power, and
// solves for the x that are left over.
func solvedSubstitution(p problem) []move {
	return p.solvedSubstitutions(func(u *expr.Expr) bool {
		if p.slope(u) != nil {
			return isSum(u) && p.f.Find(func(e *expr.Expr) bool {
				return e.Kind() == expr.Power && e.Base().Equal(u) && !e.Exponent().IsRat(-1, 1)
			}) != nil
		}
		_, _, kernel := simplify.SplitAffine(u, p.x)
		return kernel.Kind() == expr.Power
	})
}

// rationalSubstitution lets a substitution compete with division and partial fractions.
func rationalSubstitution(p problem) []move {
	if _, below := simplify.Fraction(p.f); !algebra.IsRational(p.f, p.x) || below.FreeOf(p.x) {
		return nil
	}
	return solvedSubstitution(p)
}

// logarithmicSubstitution puts x = %e^u.
func logarithmicSubstitution(p problem) []move {
	return p.solvedSubstitutions(func(u *expr.Expr) bool { return u.Func() == function.Log })
}

// reciprocalSubstitution puts u = 1/w for a linear w below the root of a quadratic that is not centred
// at its zero. The root then has the sign of w as a factor, which a logarithm can do without.
func reciprocalSubstitution(p problem) (moves []move) {
	q, exponent, ok := p.onlyQuadratic()
	if !ok || exponent.Is(expr.Integer) {
		return nil
	}
	for _, factor := range p.f.Factors() {
		w := factor.Base()
		if !factor.Exponent().Is(expr.Integer|expr.Negative) || p.slope(w) == nil || algebra.Together(p.budget, simplify.Div(w, q.w)).FreeOf(p.x) {
			continue
		}
		c := p.change(simplify.Inv(w))
		c.solves, c.t = true, expr.Fresh(expr.Positive, p.f)
		g := c.integrand()
		if g == nil {
			continue
		}
		m, sign, root := c.move(g), function.Signum.Of(w), simplify.Sqrt(q.base)
		radicand := m.rest[0].Find(func(e *expr.Expr) bool { return isRoot(e) && e.Has(m.variable) }).Base()
		scale := algebra.Together(p.budget, simplify.Div(simplify.Mul(simplify.Subst(radicand, m.variable, c.u), w, w), q.base))
		back := func(e, size *expr.Expr) *expr.Expr { // size stands for abs(w)
			return simplify.Subst(simplify.Replace(e, func(part *expr.Expr) *expr.Expr {
				if isRoot(part) && part.Base().Equal(radicand) {
					return simplify.Pow(simplify.Mul(simplify.Sqrt(scale), root, simplify.Inv(size)), simplify.Mul(expr.Two, part.Exponent()))
				}
				return nil
			}), m.variable, c.u)
		}
		formal, signed := m, m
		formal.reason = append(say("Take $ for now.", function.Greater.Of(w, expr.Zero)), m.reason...)
		formal.undo = &undo{
			worked.Say("Substitute back $. Differentiating shows that the result holds for $ too.", equation(m.variable, c.u), function.Less.Of(w, expr.Zero)),
			func(e *expr.Expr) *expr.Expr { return back(e, w) },
		}
		signed.reason = append(slices.Clip(m.reason), worked.Say("Taking $ out of the root leaves the factor $.", simplify.PowInt(m.variable, 2), sign))
		signed.outside, signed.extra = sign, maxEffort/4
		signed.undo = &undo{m.undo.reason, func(e *expr.Expr) *expr.Expr { return simplify.Mul(sign, back(e, function.Abs.Of(w))) }}
		moves = append(moves, formal, signed)
	}
	return moves
}

func (p problem) solvedSubstitutions(suits func(u *expr.Expr) bool) (moves []move) {
	for _, u := range p.innerFunctions() {
		if suits(u) {
			moves = append(moves, p.change(u).solved()...)
		}
	}
	if _, below := simplify.Fraction(p.f); p.isAsked() && slices.ContainsFunc(below.Factors(), p.isPowerOfVariable) && p.f.Find(p.isQuadratic) != nil {
		for i := range moves {
			moves[i].extra += 3 * stepEffort // a course has partial fractions or a triangle for this
		}
	}
	return moves
}

func (p problem) isPowerOfVariable(e *expr.Expr) bool { return e.Base().Equal(p.x) }

func (p problem) isQuadratic(e *expr.Expr) bool {
	_, ok := p.completed(e)
	return ok
}

// innerFunctions returns what a student would think of calling u.
func (p problem) innerFunctions() (all []*expr.Expr) {
	offer := func(u *expr.Expr) {
		if u.Has(p.x) && !u.Equal(p.x) && !slices.ContainsFunc(all, u.Equal) {
			all = append(all, u)
		}
	}
	var powers expr.Map[[]*expr.Expr] // by base, the exponents of its roots or exponentials
	var visit func(e *expr.Expr)
	visit = func(e *expr.Expr) {
		if e.FreeOf(p.x) {
			return
		}
		if e.Kind() == expr.Call || e.Kind() == expr.Power {
			for _, arg := range e.Ordered() {
				offer(arg)
			}
		}
		if e.Kind() == expr.Call {
			offer(e)
		}
		if m, ok := trigform.Of(e); ok && m.Sin*m.Cos < 0 { // the denominator of a tangent
			offer(trigform.Monomial{Family: m.Family, Arg: m.Arg, Sin: max(-m.Sin, 0), Cos: max(-m.Cos, 0)}.Expr())
		}
		if isRoot(e) || algebra.IsExponential(e, p.x) {
			exponents, _ := powers.Get(e.Base())
			powers.Set(e.Base(), append(exponents, e.Exponent()))
			if p.slope(e.Exponent()) != nil && !simplify.LooksNegative(e.Exponent()) {
				offer(e)
			}
		} else if e.Base().Equal(p.x) && !e.Exponent().IsNumeric() {
			offer(e)
		}
		if q, ok := p.completed(e); ok { // on the way to an arctangent or an arcsine
			if sign, known := algebra.Sign(p.facts, q.a); known && (sign < 0 || algebra.IsRational(p.f, p.x)) {
				offer(simplify.Mul(p.root(q.a, sign), q.w))
			}
		}
		for _, arg := range e.Ordered() {
			visit(arg)
		}
	}
	visit(p.f)
	for base, exponents := range powers.All {
		if unit := p.commonPower(base, exponents); unit != nil {
			offer(simplify.Pow(base, unit))
		}
	}
	if u := p.powerOfVariable(); u != nil {
		offer(u)
	}
	return all
}

// commonPower returns the exponent of the root or exponential of which the others are powers, or nil.
func (p problem) commonPower(base *expr.Expr, exponents []*expr.Expr) *expr.Expr {
	if base.Has(p.x) {
		return algebra.CommonUnit(p.budget, append(exponents, expr.One))
	}
	for i, e := range exponents {
		_, exponents[i] = simplify.SplitTerms(e, p.x)
	}
	return algebra.CommonUnit(p.budget, exponents)
}

// powerOfVariable returns the highest x^k such that x times the integrand is a function of it, or nil.
func (p problem) powerOfVariable() *expr.Expr {
	var exponents []*expr.Expr
	simplify.Mul(p.f, p.x).Walk(func(e *expr.Expr) bool {
		if !e.Base().Equal(p.x) {
			return true
		}
		exponents = append(exponents, e.Exponent())
		return false
	})
	if exponents == nil {
		return nil
	}
	unit := algebra.CommonUnit(p.budget, exponents)
	if unit == nil {
		return nil
	}
	return simplify.Pow(p.x, simplify.Mul(unit, expr.Int(apparentSign(unit))))
}

// A change is the substitution t = u(x).
type change struct {
	problem
	u, du, t *expr.Expr
	solves   bool // for x, where that is left over
}

func (p problem) change(u *expr.Expr) change {
	traits := expr.Real
	if isRoot(u) || u.Is(expr.Positive) {
		traits = expr.Positive
	}
	return change{problem: p, u: u, du: p.derivative(u), t: expr.Fresh(traits, p.f)}
}

// derivative returns that of e as a course writes it, for the x at which e is real.
func (p problem) derivative(e *expr.Expr) *expr.Expr {
	d := calculus.Diff(p.budget, e, p.x)
	e.Walk(func(call *expr.Expr) bool {
		if f := call.Func(); f == function.Acosh || f == function.Asech { // sqrt(w-1)*sqrt(w+1) is one root
			w := call.Arg(0)
			if f == function.Asech {
				w = simplify.Inv(w)
			}
			below, above := simplify.Sub(w, expr.One), simplify.Add(w, expr.One)
			d = simplify.SubstAll(d,
				[]*expr.Expr{simplify.Pow(below, expr.MinusHalf), simplify.Pow(above, expr.MinusHalf)},
				[]*expr.Expr{simplify.Pow(simplify.Sub(simplify.PowInt(w, 2), expr.One), expr.MinusHalf), expr.One})
		}
		return true
	})
	if e.Find(isInverse) == nil {
		return d
	}
	return p.neat(p.withPlainRoots(d))
}

// neat returns e as one fraction if it has fractions within a fraction, or if that is shorter.
func (p problem) neat(e *expr.Expr) *expr.Expr {
	if e.Find(isSum) == nil || isSum(varying(e, p.x)) {
		return e
	}
	roots, rest := simplify.Partition(e, func(factor *expr.Expr) bool { return !factor.Exponent().Is(expr.Integer) })
	joined := algebra.Together(p.budget, rest)
	if hasFractions(rest) || joined.Count(p.x) < rest.Count(p.x) {
		return simplify.Mul(roots, joined)
	}
	return e
}

// integrand returns the integrand by t, or nil if x is left over.
func (c change) integrand() *expr.Expr {
	if c.du.IsZero() {
		return nil
	}
	quotient := simplify.Div(c.f, c.du)
	forms := []*expr.Expr{quotient}
	if trigform.Occurs(quotient) {
		forms = append(forms, trigform.Compact(quotient), trigform.SinCos(quotient, c.x))
	}
	for _, g := range forms {
		c.budget.Spend(20 * g.Size())
		done, left := simplify.SplitFactors(c.express(g, c.u, c.t), c.x)
		if left.Find(isSum) != nil {
			left = c.express(algebra.Together(c.budget, left), c.u, c.t)
		}
		if c.solves {
			left = c.solveOn(left, c.u, c.t)
		}
		if left.FreeOf(c.x) {
			return simplify.Mul(done, left)
		}
	}
	return nil
}

// express writes value for u in e, and its powers for the integer powers of u.
func (c change) express(e, u, value *expr.Expr) *expr.Expr {
	return simplify.Replace(e, func(part *expr.Expr) *expr.Expr {
		switch {
		case part.FreeOf(c.x):
			return part
		case part.Equal(u):
			return value
		case trigform.IsCall(part) && trigform.IsCall(u) && trigform.CompactProduct(part, u).IsOne():
			return simplify.Inv(value)
		case u.Kind() != expr.Power || !part.Base().Equal(u.Base()):
			return nil
		}
		exponents := []*expr.Expr{part.Exponent()}
		if u.Exponent().Has(c.x) {
			exponents = append(exponents, part.Exponent().Terms()...)
		}
		for _, exponent := range exponents {
			if n, ok := simplify.Distribute(c.budget, simplify.Div(exponent, u.Exponent()), nil).Int(); ok {
				left := simplify.Pow(u.Base(), simplify.Sub(part.Exponent(), exponent))
				return simplify.Mul(simplify.PowInt(value, n), c.express(left, u, value))
			}
		}
		return nil
	})
}

// solveOn undoes the operations of u = value one by one, and writes e by what each gives.
func (c change) solveOn(e, u, value *expr.Expr) *expr.Expr {
	for e.Has(c.x) {
		if u, value = c.invert(u, value); u == nil {
			break
		}
		e = c.express(e, u, value)
	}
	return e
}

// invert undoes the outermost operation of u = value, or returns nil.
func (c change) invert(u, value *expr.Expr) (inner, its *expr.Expr) {
	a, b, g := simplify.SplitAffine(u, c.x)
	n, isNumber := u.Exponent().Rat()
	switch {
	case u.Equal(c.x):
		return nil, nil
	case !g.Equal(u):
		return g, simplify.Div(simplify.Sub(value, a), b)
	case u.Func() == function.Log:
		return u.Arg(0), simplify.Exp(value)
	case u.Kind() == expr.Power && isNumber && n.Num().Abs().Cmp(number.One) == 0:
		return u.Base(), simplify.Pow(value, simplify.Inv(u.Exponent()))
	}
	above, below := simplify.Fraction(u) // a quotient of linear forms
	if c0, c1, ok := algebra.Linear(c.budget, simplify.Sub(above, simplify.Mul(value, below)), c.x); ok {
		return c.x, algebra.Together(c.budget, simplify.Neg(simplify.Div(c0, c1)))
	}
	return nil, nil
}

// solved returns the move that solves for the x that are left over, if it can.
func (c change) solved() []move {
	c.solves = true
	g := c.integrand()
	if g == nil {
		return nil
	}
	return []move{c.move(g)}
}

// newVariable names the variable of the integrand g by t. It leaves u to parts where they are near.
func (p problem) newVariable(g, t *expr.Expr) *expr.Expr {
	nearParts := !algebra.IsAlgebraic(g, t) && varying(g, t).Kind() == expr.Product || g.Find(isInverse) != nil
	for q := &p; q != nil; q = q.outer {
		nearParts = nearParts || q.by == worked.Parts
	}
	if nearParts {
		return p.letter("w", "t", "s", "z", "y")
	}
	return p.letter("u", "w", "t", "s", "z", "y")
}

// move returns the substitution that leads to the integrand g by t.
func (c change) move(g *expr.Expr) move {
	t := c.newVariable(g, c.t)
	inner := c.problem
	inner.x = c.t
	g = simplify.Subst(inner.neat(inner.withPlainRoots(g)), c.t, t)
	is, d := equation(t, c.u), differential(expr.One, t)
	reason := say("Substitute $, so that $.", is, equation(d, differential(c.du, c.x)))
	if c.solves {
		reason = c.solvedReason(t, reason)
	}
	if f := varying(c.f, c.x); trigform.IsCall(f) && c.slope(c.u) == nil {
		reason = append(say("Recall that $.", equation(f, trigform.SinCos(f, c.x))), reason...)
	}
	return move{
		technique: worked.Substitution, reason: reason, rest: []*expr.Expr{g}, variable: t,
		undo: &undo{worked.Say("Substitute back $.", is), func(e *expr.Expr) *expr.Expr { return c.withoutNeedlessBars(c.back(e, t)) }},
	}
}

// solvedReason words a substitution that needs x, or a power of it, in terms of t.
func (c change) solvedReason(t *expr.Expr, plain []worked.Line) []worked.Line {
	u, value := c.u, t
	for inner, its := c.invert(u, value); inner != nil; inner, its = c.invert(u, value) {
		u, value = inner, its
	}
	is := equation(t, c.u)
	switch {
	case u.Equal(c.x):
		dx := algebra.Together(c.budget, calculus.Diff(c.budget, value, t))
		return say("Substitute $, so that $ and $.", is, equation(u, value), equation(differential(expr.One, c.x), differential(dx, t)))
	case !u.Equal(c.u):
		return say("Substitute $, so that $ and $.", is, equation(u, value), plain[0].Formulas[1])
	}
	return plain
}

// back puts u for t in e. A sum that becomes shorter when multiplied out, as (sqrt(x+1))^2-1 does, is.
func (c change) back(e, t *expr.Expr) *expr.Expr {
	return simplify.Replace(e, func(part *expr.Expr) *expr.Expr {
		switch {
		case part.Equal(t):
			return c.u
		case isSum(part) && part != e && algebra.IsPolynomial(part, t) && algebra.IsAlgebraic(c.u, c.x):
			sum := simplify.Subst(part, t, c.u)
			if len(sum.Terms()) > maxTerms || sum.Find(func(e *expr.Expr) bool { n, _ := e.Exponent().Int(); return n > maxTerms }) != nil {
				return sum
			}
			return algebra.Smallest(sum, simplify.Expand(c.budget, sum), algebra.Together(c.budget, sum))
		}
		return nil
	})
}
