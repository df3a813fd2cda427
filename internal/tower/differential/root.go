package differential

import (
	"slices"

	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/function"
	"toi/internal/number"
	"toi/internal/parser"
	"toi/internal/poly"
	"toi/internal/simplify"
)

// maxOrder limits that of a root, since each inverse takes its norm.
const maxOrder = 6

// A root is one that has been adjoined: the n-th root of the radicand is the element.
type root struct {
	key               *expr.Expr // its entry among the plan's orders
	radicand, element poly.Frac
	n                 number.Rat
	isPrincipal       bool // whether it is that of the key, as opposed to %e^(key/n)
}

// rootsFirst converts the roots in e, so that they stand low in the tower. Then the logarithms of
// sums that hold them are found by their residues.
func (b *builder) rootsFirst(e *expr.Expr) {
	e.Walk(func(node *expr.Expr) bool {
		if _, ok := b.underRoot(node); ok {
			return false
		}
		if q, ok := node.Exponent().Rat(); ok && !q.IsInt() && node.Has(b.x) {
			b.convert(node)
			return false
		}
		return node.Has(b.x)
	})
}

// underRoot converts a product of a square root and odd powers of abs(w) for real w. That is how
// sqrt(y/w^2) is simplified, and so they go back under the root.
func (b *builder) underRoot(e *expr.Expr) (poly.Frac, bool) {
	if e.Kind() != expr.Product {
		return poly.Frac{}, false
	}
	absolute, rest := simplify.Partition(e, func(factor *expr.Expr) bool {
		n, _ := factor.Exponent().Int()
		return factor.Base().Func() == function.Abs && n%2 != 0 && factor.Has(b.x) && factor.Base().Arg(0).Is(expr.Real)
	})
	roots := slices.DeleteFunc(slices.Clone(rest.Factors()), func(factor *expr.Expr) bool {
		q, _ := factor.Exponent().Rat()
		return q.IsInt() || !q.Add(q).IsInt() || factor.FreeOf(b.x)
	})
	if absolute.IsOne() || len(roots) == 0 {
		return poly.Frac{}, false
	}
	root := slices.MaxFunc(roots, func(r, s *expr.Expr) int { return r.Size() - s.Size() })
	radicand, rest := root.Base(), simplify.Div(rest, root)
	for _, factor := range absolute.Factors() {
		w := factor.Base().Arg(0)
		radicand = simplify.Mul(radicand, simplify.PowInt(w, -2))
		rest = simplify.Mul(rest, simplify.Pow(w, simplify.Add(factor.Exponent(), simplify.Mul(expr.Two, root.Exponent()))))
	}
	q, _ := root.Exponent().Rat()
	return b.root(radicand, q).Mul(b.convert(rest)), true
}

// root converts base^q.
func (b *builder) root(base *expr.Expr, q number.Rat) poly.Frac {
	y := b.convert(base)
	for _, r := range b.roots {
		if c := y.Num().LeadCoef().Div(r.radicand.Num().LeadCoef()); r.isPrincipal && c.Sign() > 0 && r.radicand.Scale(c).Equal(y) {
			return b.constant(simplify.Pow(expr.Rat(c), expr.Rat(q))).Mul(b.powerOf(r, q))
		}
	}
	return b.powerOf(b.adjoinRoot(base, y, q, true), q)
}

// rootOfPair converts %e^(q*u) for the pair of a primitive.
func (b *builder) rootOfPair(p pair, q number.Rat) poly.Frac {
	if i := slices.IndexFunc(b.roots, func(r root) bool { return !r.isPrincipal && r.key.Equal(p.written) }); i >= 0 {
		return b.powerOf(b.roots[i], q)
	}
	return b.powerOf(b.adjoinRoot(p.written, p.y(), q, false), q)
}

func (b *builder) powerOf(r root, q number.Rat) poly.Frac {
	if n := q.Mul(r.n); !n.IsInt() {
		b.orders.Set(r.key, r.n.Mul(n.Den()))
		b.restart()
	}
	whole := q.Floor()
	return r.radicand.Pow(degree(whole)).Mul(r.element.Pow(degree(q.Sub(whole).Mul(r.n))))
}

// adjoinRoot adjoins a root of y that gives its q-th power: the principal one of the key, or else %e^(key/n).
func (b *builder) adjoinRoot(key *expr.Expr, y poly.Frac, q number.Rat, isPrincipal bool) root {
	order, ok := b.orders.Get(key)
	if !ok {
		order = q.Den()
	}
	n := degree(order)
	if n > maxOrder {
		fail.With(fail.Declined, "a root of too high an order")
	}
	g := generator{value: simplify.Exp(simplify.Scale(key, order.Inv())), scale: b.Number(1)}
	if isPrincipal {
		g.value = simplify.Pow(key, expr.Rat(order.Inv()))
	}
	for _, p := range y.DenFactors() {
		g.scale = g.scale.Mul(p.Base.Frac().Pow((p.Exp + n - 1) / n))
	}
	power := y.Mul(g.scale.Pow(n))
	if b.Level(power) == Constant {
		fail.With(fail.Declined, "a root that is rational between jumps")
	}
	t := b.adjoin(g, Monomial{Slope: b.D(power).Div(power).Scale(order.Inv()), Argument: y, Order: n})
	b.Adjoin(t.Vars()[0], n, power.Num())
	b.roots = append(b.roots, root{key, y, t.Div(g.scale), order, isPrincipal})
	return b.roots[len(b.roots)-1]
}

// Root returns the root of its Argument that a monomial is a multiple of.
func (k *Field) Root(t Monomial) poly.Frac { return k.Var(t.Var).Frac().Div(k.generators[t.Var].scale) }

// unscaled returns f with the variables of roots standing for their values. It is fit only for writing.
func (k *Field) unscaled(f poly.Frac) poly.Frac {
	return k.withRootsTimes(f, func(scale poly.Frac) poly.Frac { return scale })
}

// withRootsTimes multiplies the variable of each root in f by a function of its scale.
func (k *Field) withRootsTimes(f poly.Frac, factor func(scale poly.Frac) poly.Frac) poly.Frac {
	for _, t := range k.Monomials {
		if t.Order > 0 && f.Has(t.Var) {
			f = f.Subst(t.Var, k.Var(t.Var).Frac().Mul(factor(k.generators[t.Var].scale)))
		}
	}
	return f
}

// An inverse describes an inverse function t(z) whose derivative holds a root, by the y = %e^(rate*t).
type inverse struct {
	rate *expr.Expr
	y    *parser.Formula
}

var inverses = map[*expr.Func]inverse{
	function.Asin:  {expr.I, parser.NewFormula("sqrt(1-z^2)+%i*z", "z")},
	function.Acos:  {expr.I, parser.NewFormula("z+%i*sqrt(1-z^2)", "z")},
	function.Acsc:  {expr.I, parser.NewFormula("sqrt(1-1/z^2)+%i/z", "z")},
	function.Asec:  {expr.I, parser.NewFormula("1/z+%i*sqrt(1-1/z^2)", "z")},
	function.Asinh: {expr.One, parser.NewFormula("z+sqrt(z^2+1)", "z")},
	function.Acosh: {expr.One, parser.NewFormula("z+sqrt(z-1)*sqrt(z+1)", "z")},
	function.Acsch: {expr.One, parser.NewFormula("1/z+sqrt(1/z^2+1)", "z")},
	function.Asech: {expr.One, parser.NewFormula("1/z+sqrt(1/z-1)*sqrt(1/z+1)", "z")},
}

func (b *builder) inverse(call *expr.Expr, f inverse) poly.Frac {
	slope := b.D(b.convert(call.Arg(0))).Mul(b.convert(call.Func().Partial(call.Args(), 0)))
	return b.primitive(call, f.rate, Monomial{Slope: slope}, func() poly.Frac { return b.convert(f.y.Of(call.Arg(0))) })
}

// ShowsRoot reports whether it is plain that the tower of f has a root.
func ShowsRoot(f, x *expr.Expr) bool {
	return f.Find(func(e *expr.Expr) bool {
		q, _ := e.Exponent().Rat()
		_, isInverse := inverses[e.Func()]
		return (isInverse || !q.IsInt()) && e.Has(x)
	}) != nil
}
