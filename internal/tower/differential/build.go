package differential

import (
	"toi/internal/algebra"
	"toi/internal/algebra/trigform"
	"toi/internal/budget"
	"toi/internal/expr"
	"toi/internal/facts"
	"toi/internal/fail"
	"toi/internal/function"
	"toi/internal/number"
	"toi/internal/poly"
	"toi/internal/poly/linear"
	"toi/internal/simplify"
	"toi/internal/tower"
)

// New returns the field of f, and f as its element. Constants such as tan(a) are indeterminates as
// they stand, so an identity in the field is true, but the field may not know all that are.
// The field also holds the other expressions, below those of f. New fails with [fail.Declined] if f holds a function
// that is not elementary.
func New(b *budget.Budget, f, x *expr.Expr, others ...*expr.Expr) (*Field, poly.Frac) {
	return (&plan{budget: b, f: f, x: x, wanted: others}).build()
}

// NewReduced is like [New], but looks for the relations among the constants too. What is constant
// only between jumps has the value that it has at x = at.
func NewReduced(b *budget.Budget, known *facts.Set, f, x, at *expr.Expr) (*Field, poly.Frac) {
	return (&plan{budget: b, f: f, x: x, constants: tower.New(b, known), at: at}).build()
}

// A plan is what has been learnt about the generators. When a part of f needs a root of a generator,
// or a larger number field, the plan is amended and the field is built anew.
type plan struct {
	budget    *budget.Budget
	f, x, at  *expr.Expr
	wanted    []*expr.Expr
	constants *tower.Tower // nil if constants stay as they are

	needsI      bool
	radicals    []*family // those that extend the number field
	units       []*family
	orders      expr.Map[number.Rat] // of the roots, by radicand
	refinements expr.Map[refinement] // by exponent
	amended     bool
}

func (p *plan) build() (k *Field, f poly.Frac) {
	for {
		p.amended = false
		err := fail.Tolerate(func() {
			b := p.newBuilder()
			for _, c := range p.wanted {
				b.convert(c)
			}
			b.rootsFirst(p.f)
			k, f = b.Field, b.convert(p.f)
		}, fail.Undefined)
		switch {
		case err == nil:
			k.inDoubt = k.inDoubt || p.constants != nil && !p.constants.IsReduced()
			return k, f
		case err.Cause == fail.Limit:
			panic(err)
		case !p.amended:
			fail.With(fail.Declined, "%s", err.Message)
		}
	}
}

// restart abandons the field under construction, after the plan has been amended.
func (p *plan) restart() {
	p.amended = true
	fail.With(fail.Declined, "the generators have changed")
}

// A builder converts expressions, and adjoins the generators that they need.
type builder struct {
	*plan
	*Field
	pairs     []pair // for the monomials above x
	roots     []root
	kernels   expr.Map[poly.Var]
	converted expr.Map[poly.Frac]
}

// A pair is a monomial as y = %e^u.
type pair struct {
	u, slope poly.Frac // and u'
	y        func() poly.Frac
	written  *expr.Expr // u
	key      *expr.Expr // for an exponential, the exponent that it was adjoined for
}

func (p *plan) newBuilder() *builder {
	k := &Field{Ring: poly.NewFactoringRing(p.budget), hasI: p.needsI, source: p.f, isReduced: p.constants != nil}
	k.Monomials = []Monomial{{Var: k.add(generator{value: p.x}), Slope: k.Number(1)}}
	k.add(generator{value: expr.I, level: Constant})
	if p.needsI {
		k.Adjoin(imaginary, 2, k.Int(-1))
	}
	b := &builder{plan: p, Field: k}
	for _, r := range p.radicals {
		b.adjoinRadical(r)
	}
	return b
}

func (b *builder) convert(e *expr.Expr) poly.Frac {
	f, ok := b.converted.Get(e)
	if !ok {
		b.budget.Spend(10)
		f = b.element(e)
		b.converted.Set(e, f)
	}
	return f
}

func (b *builder) element(e *expr.Expr) poly.Frac {
	base, exponent := e.Base(), e.Exponent()
	n, isWhole := exponent.Int()
	if m, ok := trigform.Of(base); ok && isWhole && e.Has(b.x) {
		return b.trigonometric(m, n)
	}
	if f, ok := b.underRoot(e); ok {
		return f
	}
	switch {
	case e.FreeOf(b.x):
		return b.constant(e)
	case e.Equal(b.x):
		return b.Var(b.Monomials[0].Var).Frac()
	case e.Kind() == expr.Sum || e.Kind() == expr.Product || e.Kind() == expr.Power && isWhole:
		return b.arithmetic(e, b.convert)
	case e.Kind() == expr.Power && exponent.Kind() == expr.Number:
		q, _ := exponent.Rat()
		return b.root(base, q)
	case e.Kind() == expr.Power:
		u := simplify.Mul(exponent, function.Log.Of(base))
		return b.exponential(u, func(q number.Rat) generator {
			return generator{value: simplify.Pow(base, simplify.Scale(exponent, q))}
		})
	}
	switch e.Func() {
	case function.Log:
		return b.logarithm(e)
	case function.Atan:
		return b.arctangent(e, trigform.Circular, e.Arg(0), expr.One)
	case function.Acot:
		return b.arctangent(e, trigform.Circular, expr.One, e.Arg(0))
	case function.Atan2:
		return b.arctangent(e, trigform.Circular, e.Arg(0), e.Arg(1))
	case function.Atanh:
		return b.arctangent(e, trigform.Hyperbolic, e.Arg(0), expr.One)
	case function.Acoth:
		return b.arctangent(e, trigform.Hyperbolic, expr.One, e.Arg(0))
	}
	f, ok := inverses[e.Func()]
	if !ok {
		fail.With(fail.Declined, "not an elementary function")
	}
	return b.inverse(e, f)
}

// arithmetic converts a sum, a product or an integer power.
func (b *builder) arithmetic(e *expr.Expr, convert func(*expr.Expr) poly.Frac) poly.Frac {
	if e.Kind() == expr.Power {
		n, _ := e.Exponent().Rat()
		if base := e.Base(); n.Sign() < 0 && base.Kind() == expr.Sum && b.hasI {
			// Factors are found more cheaply before sines have become exponentials.
			if factored := algebra.Factor(b.budget, base); factored.Kind() != expr.Sum && !factored.IsZero() {
				return b.product(factored, degree(n), convert)
			}
		}
		return convert(e.Base()).Pow(degree(n))
	}
	if e.Kind() == expr.Product {
		product := b.Number(1)
		for _, factor := range e.Args() {
			product = product.Mul(convert(factor))
		}
		return product
	}
	terms := make([]poly.Frac, len(e.Args()))
	for i, term := range e.Args() {
		terms[i] = convert(term)
	}
	return poly.Sum(terms...)
}

// product converts e^n factor by factor.
func (b *builder) product(e *expr.Expr, n int, convert func(*expr.Expr) poly.Frac) poly.Frac {
	product := b.Number(1)
	for _, factor := range e.Factors() {
		if k, ok := factor.Exponent().Int(); ok && factor.Base().Kind() == expr.Sum {
			product = product.Mul(convert(factor.Base()).Pow(k * n))
		} else {
			product = product.Mul(convert(factor).Pow(n))
		}
	}
	return product
}

// trigonometric converts m^n. With w = %e^(j*u) it is a rational function of w^2 times a power of w.
func (b *builder) trigonometric(m trigform.Monomial, n int) poly.Frac {
	sin, cos, unit := n*m.Sin, n*m.Cos, m.Family.Unit()
	j := b.convert(unit)
	wave := func(angle *expr.Expr, tangent bool) poly.Frac {
		return b.exponential(simplify.Mul(unit, angle), func(q number.Rat) generator {
			angle := simplify.Scale(angle, q)
			return generator{value: simplify.Exp(simplify.Mul(unit, angle)), wave: wave{m.Family, angle, tangent && q.IsOne()}}
		})
	}
	var square, power poly.Frac
	if (sin+cos)%2 == 0 {
		square = wave(simplify.Mul(expr.Two, m.Arg), min(m.Sin, m.Cos) < 0)
		power = square.Pow(-(sin + cos) / 2)
	} else {
		w := wave(m.Arg, false)
		square, power = w.Pow(2), w.Pow(-sin-cos)
	}
	one := b.Number(1)
	return power.Mul(square.Sub(one).Div(j).Scale(number.Half).Pow(sin)).Mul(square.Add(one).Scale(number.Half).Pow(cos))
}

// exponential converts %e^written. The function root describes its q-th power, should that be adjoined.
func (b *builder) exponential(written *expr.Expr, root func(q number.Rat) generator) poly.Frac {
	u := b.convert(written)
	multiples, isDependent := b.combination(b.D(u))
	if !isDependent {
		b.adjoinExponential(written, root)
		multiples, _ = b.combination(b.D(u))
	}
	for i, q := range multiples {
		if !q.IsInt() && b.pairs[i].key != nil {
			b.refine(b.pairs[i], q, multiples[:i])
		}
	}
	product := b.Number(1)
	for i, q := range multiples {
		switch p := b.pairs[i]; {
		case q.IsZero():
			continue
		case q.IsInt():
			product = product.Mul(p.y().Pow(degree(q)))
		default:
			product = product.Mul(b.rootOfPair(p, q))
		}
		u = u.Sub(b.pairs[i].u.Scale(q))
	}
	if b.Level(u) != Constant {
		fail.With(fail.Declined, "an exponent that is constant between jumps")
	}
	return product.Mul(b.constant(simplify.Exp(b.plain(u))))
}

// A refinement says that in place of %e^u the monomial is %e^(u/n + shift).
type refinement struct {
	n     number.Rat
	shift *expr.Expr // a combination of primitives
}

func (b *builder) refinement(key *expr.Expr) refinement {
	if r, ok := b.refinements.Get(key); ok {
		return r
	}
	return refinement{number.One, expr.Zero}
}

func (b *builder) adjoinExponential(key *expr.Expr, root func(q number.Rat) generator) {
	r := b.refinement(key)
	g, written := root(r.n.Inv()), simplify.Add(simplify.Scale(key, r.n.Inv()), r.shift)
	if !r.shift.IsZero() {
		written = simplify.Distribute(b.budget, written, nil)
		if g.value = simplify.Exp(written); g.family != nil {
			g.angle = simplify.Distribute(b.budget, simplify.Div(written, g.family.Unit()), nil)
		}
	}
	u := b.convert(written)
	slope := b.D(u)
	t := b.adjoin(g, Monomial{Slope: slope, Exponent: u})
	b.pairs = append(b.pairs, pair{u, slope, func() poly.Frac { return t }, written, key})
}

// refine replaces the exponential of a pair, whose power q = a/n is needed, by its n-th root. If the
// multiples of the pairs below need n-th roots of primitives' pairs too, it takes those in, so that no root is left:
// with c*a = 1 modulo n, the new exponent is u/n plus c times their sum.
func (b *builder) refine(p pair, q number.Rat, multiples []number.Rat) {
	r, n := b.refinement(p.key), q.Den()
	c := number.One
	for ; !c.Mul(q).Sub(n.Inv()).IsInt(); c = c.Add(number.One) {
		b.budget.Spend(1)
	}
	shifts := []*expr.Expr{simplify.Scale(r.shift, n.Inv())}
	for i, m := range multiples {
		if b.pairs[i].key == nil && !m.IsInt() && m.Mul(n).IsInt() {
			shifts = append(shifts, simplify.Scale(b.pairs[i].written, m.Mul(c)))
		}
	}
	b.refinements.Set(p.key, refinement{r.n.Mul(n), simplify.Add(shifts...)})
	b.restart()
}

func (b *builder) logarithm(call *expr.Expr) poly.Frac {
	y := b.convert(call.Arg(0))
	for _, t := range b.Monomials {
		if t.Order > 0 || t.Argument.IsZero() || y.IsZero() {
			continue
		}
		// A positive factor comes out of a logarithm on every branch.
		if c := y.Num().LeadCoef().Div(t.Argument.Num().LeadCoef()); c.Sign() > 0 && t.Argument.Scale(c).Equal(y) {
			return b.Var(t.Var).Frac().Add(b.constant(function.Log.Of(expr.Rat(c))))
		}
	}
	return b.primitive(call, expr.One, Monomial{Slope: b.D(y).Mul(y.Inv()), Argument: y}, func() poly.Frac { return y })
}

// arctangent converts the call for the angle t whose tangent is s/c. Its pair is %e^(2*j*t) = (c+j*s)/(c-j*s).
func (b *builder) arctangent(call *expr.Expr, family *trigform.Family, sine, cosine *expr.Expr) poly.Frac {
	s, c := b.convert(sine), b.convert(cosine)
	slope := b.D(s).Mul(c).Sub(s.Mul(b.D(c))).Div(c.Pow(2).Add(s.Pow(2).Mul(b.Number(family.Sign))))
	return b.primitive(call, simplify.Mul(expr.Two, family.Unit()), Monomial{Slope: slope}, func() poly.Frac {
		js := s.Mul(b.convert(family.Unit()))
		return c.Add(js).Div(c.Sub(js))
	})
}

// primitive converts a call t, which is the given monomial if it is new, and for which %e^(rate*t) = y.
func (b *builder) primitive(call, rate *expr.Expr, m Monomial, y func() poly.Frac) poly.Frac {
	// In a field without %i its variable is free, and keeps the arctangents apart from the logarithms.
	r, _ := rate.Coefficient().Rat()
	scale := b.Const(r).Frac()
	if rate.Has(expr.I) {
		scale = scale.Mul(b.Var(imaginary).Frac())
	}
	multiples, isDependent := b.combination(m.Slope.Mul(scale))
	if !isDependent {
		t := b.adjoin(generator{value: call}, m)
		b.pairs = append(b.pairs, pair{u: t.Mul(scale), slope: m.Slope.Mul(scale), y: y, written: simplify.Mul(rate, call)})
		return t
	}
	var sum poly.Frac
	rest := call
	for i, q := range multiples {
		sum = sum.Add(b.pairs[i].u.Scale(q))
		rest = simplify.Sub(rest, simplify.Div(simplify.Scale(b.pairs[i].written, q), rate))
	}
	return sum.Div(scale).Add(b.branch(rest))
}

// branch converts an expression whose derivative is 0.
func (b *builder) branch(e *expr.Expr) poly.Frac {
	if e.FreeOf(b.x) {
		return b.constant(e)
	}
	v, symbol := b.Indeterminate()
	b.branches = append(b.branches, branch{symbol, e})
	if b.at != nil {
		return b.constant(simplify.Subst(e, b.x, b.at))
	}
	b.kernels.Set(symbol, v)
	b.inDoubt = true
	return b.Var(v).Frac()
}

// combination returns the multiples of the u' of the pairs that add up to the slope, if there are any.
func (b *builder) combination(slope poly.Frac) ([]number.Rat, bool) {
	slopes := make([]poly.Frac, len(b.pairs))
	for i, p := range b.pairs {
		slopes[i] = p.slope
	}
	return linear.RationalCombination(b.Ring, slope, slopes)
}

func (b *builder) adjoin(g generator, t Monomial) poly.Frac {
	g.level = len(b.Monomials)
	t.Var = b.add(g)
	b.Monomials = append(b.Monomials, t)
	return b.Var(t.Var).Frac()
}

// degree returns the integer n, which is to be an exponent.
func degree(n number.Rat) int {
	k, ok := n.Int64()
	if !ok || max(k, -k) > poly.MaxDegree {
		fail.With(fail.Limit, "degree too large: the limit for polynomials is %d", poly.MaxDegree)
	}
	return int(k)
}
