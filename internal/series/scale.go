package series

import (
	"cmp"
	"maps"
	"slices"
	"toi/internal/algebra"
	"toi/internal/decide"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/simplify"
)

// An expander holds the scale in which expressions are expanded near one point.
type expander struct {
	decide.Oracle
	options
	w     *generator   // the variable, which tends to infinity
	scale []*generator // the most rapidly varying first
	theta *expr.Expr   // the variable of whatever is bounded but has no limit
	names []*expr.Expr // what a new variable must not occur in

	rewritten expr.Map[*expr.Expr]
	dominants expr.Map[*leaf]
	sides     expr.Map[int]
	functions expr.Map[*expr.Func] // the private ones, by what they stand for
	count     int                  // of the private functions and the unknown bounded values
	depth     int

	isTruncated bool // the expansion of an integral was cut off
}

// A generator is a positive function that tends to infinity. Every power of it is outgrown by each
// positive power of a generator that varies more rapidly.
type generator struct {
	symbol *expr.Expr
	log    *expr.Expr // in slower generators; for the slowest, nil until it is needed
	rate   monomial   // the dominant term of log
	phase  *expr.Expr // stands for log under sin and cos: a power of theta
	// isIterated says that it is the variable, its logarithm, the logarithm of that, or so on.
	isIterated bool
	series     expr.Map[*series]
}

// A monomial is a product of real powers of generators.
type monomial map[*generator]*expr.Expr

func (m monomial) exponent(g *generator) *expr.Expr { return cmp.Or(m[g], expr.Zero) }

// times returns m*n^p.
func (m monomial) times(n monomial, p *expr.Expr) monomial {
	product := make(monomial, len(m)+len(n))
	maps.Copy(product, m)
	for g, e := range n {
		product[g] = simplify.Add(m.exponent(g), simplify.Mul(p, e))
	}
	return product
}

func (m monomial) expr() *expr.Expr {
	var factors []*expr.Expr
	for g, e := range m {
		factors = append(factors, simplify.Pow(g.symbol, e))
	}
	return simplify.Mul(factors...)
}

// A size is a monomial given by its exponents, which may have generators that are yet to be made.
type size func(*generator) *expr.Expr

// unit is the size 1.
func unit(*generator) *expr.Expr { return expr.Zero }

// harmonic is 1/(w*log(w)*log(log(w))*...), the least size whose integral diverges.
func harmonic(g *generator) *expr.Expr {
	if g.isIterated {
		return expr.MinusOne
	}
	return expr.Zero
}

// difference returns the fastest generator in which m and n differ, and the sign of its exponent in m/n.
// It looks no further than last, unless that is nil.
func (x *expander) difference(m monomial, n size, last *generator) (*generator, int) {
	for _, g := range x.scale {
		if sign := x.order(m.exponent(g), n(g)); sign != 0 {
			return g, sign
		}
		if g == last {
			break
		}
	}
	return nil, 0
}

// compare returns 1 if m outgrows n, -1 if n outgrows m, and 0 if they are the same.
func (x *expander) compare(m monomial, n size) int {
	_, sign := x.difference(m, n, nil)
	return sign
}

// fastest returns the most rapidly varying generator in e, or nil.
func (x *expander) fastest(e *expr.Expr) *generator {
	for _, g := range x.scale {
		if e.Has(g.symbol) {
			return g
		}
	}
	return nil
}

// isConstant reports whether e is free of the generators. It may still oscillate.
func (x *expander) isConstant(e *expr.Expr) bool { return x.fastest(e) == nil }

func (x *expander) fresh(traits expr.Traits) *expr.Expr {
	x.names = append(x.names, expr.Fresh(traits, x.names...))
	return x.names[len(x.names)-1]
}

// insert puts a new generator into the scale.
func (x *expander) insert(at int, traits expr.Traits, g *generator) *generator {
	g.symbol, g.phase = x.fresh(traits), simplify.PowInt(x.theta, len(x.scale)+1)
	x.scale = slices.Insert(x.scale, at, g)
	return g
}

// logOf returns the logarithm of a generator.
func (x *expander) logOf(g *generator) *expr.Expr {
	if x.isMeromorphic {
		decide.Undecided("a series at a branch point")
	}
	if g.log == nil {
		slower := x.insert(len(x.scale), expr.Positive, &generator{isIterated: true})
		g.log, g.rate = slower.symbol, monomial{slower: expr.One}
	}
	return g.log
}

// exponential returns the generator whose logarithm is asymptotic to e. It makes one, %e^e, if there is none.
func (x *expander) exponential(e *expr.Expr, rate monomial) *generator {
	at := slices.IndexFunc(x.scale, func(g *generator) bool { return g.rate == nil || x.compare(rate, g.rate.exponent) >= 0 })
	if g := x.scale[at]; g.rate != nil && x.compare(rate, g.rate.exponent) == 0 {
		return g
	}
	if x.isMeromorphic || !x.isReal(e) {
		decide.Undecided("the size of an exponential")
	}
	return x.insert(at, expr.Positive, &generator{log: e, rate: rate})
}

// A multiple is a constant, perhaps complex, times the logarithm of a generator.
type multiple struct {
	k *expr.Expr
	*generator
}

// decompose writes e as a sum of multiples and a bounded rest. This is Gruntz's rewriting: it puts
// exponentials that grow alike in terms of one.
func (x *expander) decompose(e *expr.Expr) (multiples []multiple, rest *expr.Expr) {
	multiples = x.unboundedPart(nil, expr.One, e)
	terms := []*expr.Expr{e}
	for i, m := range multiples {
		multiples[i].k = x.normal(m.k)
		terms = append(terms, simplify.Neg(simplify.Mul(m.k, m.log)))
	}
	return multiples, simplify.Add(terms...)
}

// unboundedPart adds to the multiples those in k*e.
func (x *expander) unboundedPart(multiples []multiple, k, e *expr.Expr) []multiple {
	g := x.fastest(e)
	if g == nil {
		return multiples
	}
	for _, t := range x.expand(g, e).all {
		switch sign := x.order(t.e, expr.Zero); {
		case sign > 0:
			return multiples
		case sign == 0:
			return x.unboundedPart(multiples, k, t.c)
		case x.dominant(t.c) == nil:
			continue
		case t.c.Has(x.theta):
			decide.Undecided("the size of an exponential")
		}
		// A polynomial goes term by term, so that real and imaginary parts come apart and generators stay simple.
		parts := []*expr.Expr{t.c}
		if algebra.IsPolynomialIn(t.c, func(e *expr.Expr) bool { return x.isConstant(e) || e.Base().IsVariable() }) {
			parts = simplify.Distribute(x.Budget, t.c, nil).Terms()
		}
		for _, part := range parts {
			c, slow := simplify.Partition(part, x.isConstant)
			multiples = x.withUnbounded(multiples, simplify.Mul(k, c), simplify.Mul(slow, simplify.Pow(g.symbol, simplify.Neg(t.e))))
		}
	}
	return multiples
}

// withUnbounded adds to the multiples those in k*e, where e is unbounded or 0.
func (x *expander) withUnbounded(multiples []multiple, k, e *expr.Expr) []multiple {
	lead := x.dominant(e)
	if lead == nil {
		return multiples
	}
	x.Budget.Spend(10 * e.Size())
	x.TakeNonZero(lead.c)
	e, k = simplify.Div(e, lead.c), simplify.Mul(k, lead.c)
	g := x.exponential(e, lead.size)
	if at := slices.IndexFunc(multiples, func(m multiple) bool { return m.generator == g }); at >= 0 {
		multiples[at].k = simplify.Add(multiples[at].k, k)
	} else {
		multiples = append(multiples, multiple{k, g})
	}
	return x.unboundedPart(multiples, k, simplify.Sub(e, g.log))
}

// slope returns the dominant term of the derivative of log(g) by the variable.
func (x *expander) slope(g *generator) leaf {
	if g.isIterated {
		m := monomial{}
		for _, h := range x.scale[:slices.Index(x.scale, g)+1] {
			m[h] = harmonic(h)
		}
		return leaf{expr.One, m}
	}
	h, _ := x.difference(g.rate, unit, nil)
	inner := x.slope(h)
	return leaf{simplify.Mul(g.rate[h], inner.c), inner.size.times(g.rate, expr.One)}
}

// written returns e in terms of a value for the variable, without the other generators and the phases.
func (x *expander) written(e, w *expr.Expr) *expr.Expr {
	olds, values := []*expr.Expr{x.w.symbol}, []*expr.Expr{w}
	var logs expr.Map[*expr.Expr]
	for _, g := range x.scale {
		if g.isIterated && g.log != nil {
			olds, values = append(olds, g.log), append(values, function.Log.Of(values[len(values)-1]))
		}
	}
	for _, g := range slices.Backward(x.scale) {
		if g.log == nil {
			continue
		}
		log := simplify.SubstAll(x.plain(g.log), olds, values)
		if logs.Set(g.phase, log); !g.isIterated {
			olds, values = append(olds, g.symbol), append(values, simplify.Exp(log))
		}
	}
	e = simplify.Replace(x.plain(e), func(part *expr.Expr) *expr.Expr {
		if part.Func() == unknown {
			return part
		}
		log, _ := logs.Get(part)
		return log
	})
	return simplify.SubstAll(e, olds, values)
}
