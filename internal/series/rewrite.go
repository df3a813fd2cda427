package series

import (
	"slices"
	"toi/internal/algebra/trigform"
	"toi/internal/decide"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/simplify"
)

// maxDepth stops forms that lead back to each other.
const maxDepth = 200

// rewrite returns an equal of e in which all growth is in the generators. Besides them it has sums,
// products, real constant powers, logarithms, and calls that are analytic where their arguments tend to.
func (x *expander) rewrite(e *expr.Expr) *expr.Expr {
	if e.Kind() == expr.Symbol || x.isConstant(e) {
		return e
	}
	r, ok := x.rewritten.Get(e)
	if !ok {
		if x.depth++; x.depth > maxDepth {
			decide.Undecided("a series that nests so deeply")
		}
		x.Budget.Spend(10)
		r = x.rewriteAnew(e)
		x.depth--
		x.rewritten.Set(e, r)
	}
	return r
}

func (x *expander) rewriteAnew(e *expr.Expr) *expr.Expr {
	switch f := e.Func(); {
	case e.Kind() == expr.Sum || e.Kind() == expr.Product:
		return simplify.Map(e, x.rewrite)
	case e.Kind() == expr.Power:
		return x.rewritePower(e.Base(), e.Exponent())
	case e.Kind() != expr.Call:
		decide.Undecided("the series of a list")
	case f == function.Log:
		return x.rewriteLog(x.rewrite(e.Arg(0)))
	case f == function.Sin || f == function.Cos:
		return x.rewriteWave(f, x.rewrite(e.Arg(0)))
	case f == function.If:
		return x.rewrite(function.Branch(e.Args(), func(part *expr.Expr) *expr.Expr { return part }, x.eventually))
	case f == function.Integrate && e.Bound() != nil:
		return x.rewriteIntegral(e)
	case f == function.Hypergeometric && (!x.isConstant(e.Arg(0)) || !x.isConstant(e.Arg(1))):
		return x.rewriteParameters(e)
	case isPrivate(e):
		return x.asAnalytic(e)
	case function.LocalOf(f) == nil || len(function.LocalOf(f).Args) != len(e.Args()):
		return x.rewriteUnknown(e)
	}
	if args := simplify.Map(expr.ListOf(e.Args()...), x.rewrite); x.isConstant(args) && args.FreeOf(x.theta) { // as floor(1/w) is
		return e.Func().Of(slices.Clone(args.Args())...)
	}
	return x.approach(e).rewrite()
}

// asAnalytic rewrites the arguments of a call that is analytic where they tend to.
func (x *expander) asAnalytic(call *expr.Expr) *expr.Expr {
	r := simplify.Map(call, x.rewrite)
	if r.Func() != call.Func() {
		return x.rewrite(r)
	}
	x.rewritten.Set(r, r)
	return r
}

func (x *expander) rewritePower(base, p *expr.Expr) *expr.Expr {
	if !x.isConstant(p) || p.Has(x.theta) || !x.IsReal(p) {
		return x.rewriteExp(simplify.Mul(x.rewrite(p), x.rewrite(function.Log.Of(base))))
	}
	base = x.rewrite(base)
	if n, isInt := p.Int(); (!isInt || n < 0) && x.keepsVanishing(base) {
		if x.Sign(p) > 0 {
			return x.bigO(base, p, false)
		}
		x.meetPoles()
	}
	return simplify.Pow(base, p)
}

// keepsVanishing reports whether e oscillates so that it may have zeros however far out.
func (x *expander) keepsVanishing(e *expr.Expr) bool {
	if e.FreeOf(x.theta) {
		return false
	}
	lead := x.dominant(e)
	return lead != nil && x.mayVanish(lead.c)
}

// meetPoles fails for what is unbounded near such zeros, as tan(w) is: no term would outgrow it.
func (x *expander) meetPoles() {
	if !x.polesAreKnown {
		decide.Undecided("the size of an oscillating quantity")
	}
}

// rewriteLog takes the generators among the factors out of a logarithm.
func (x *expander) rewriteLog(e *expr.Expr) *expr.Expr {
	if x.keepsVanishing(e) {
		x.meetPoles()
	}
	var terms, rest []*expr.Expr
	for _, factor := range e.Factors() {
		if g := x.fastest(factor); g != nil && factor.Base().Equal(g.symbol) {
			terms = append(terms, simplify.Mul(factor.Exponent(), x.logOf(g)))
		} else {
			rest = append(rest, factor)
		}
	}
	return simplify.Add(append(terms, function.Log.Of(simplify.Mul(rest...)))...)
}

// rewriteExp writes %e^e as a monomial, a wave and the exponential of something bounded.
func (x *expander) rewriteExp(e *expr.Expr) *expr.Expr {
	multiples, rest := x.decompose(e)
	m, phase := monomial{}, expr.Zero
	for _, part := range multiples {
		re, im := x.Parts(part.k)
		m[part.generator], phase = x.normal(re), simplify.Add(phase, simplify.Mul(x.normal(im), part.phase))
	}
	turn := simplify.Add(function.Cos.Of(phase), simplify.Mul(expr.I, function.Sin.Of(phase)))
	return simplify.Mul(m.expr(), turn, x.boundedExp().Of(rest))
}

// rewriteWave takes the unbounded part out of a sine or cosine.
func (x *expander) rewriteWave(f *expr.Func, e *expr.Expr) *expr.Expr {
	if x.isConstant(e) {
		return f.Of(e)
	}
	if e.Has(x.theta) && x.isPlainlyReal(e) && x.growsUnsteadily(e) {
		return x.bounded(true)
	}
	multiples, rest := x.decompose(e)
	phase := expr.Zero
	for _, part := range multiples {
		if !x.IsReal(part.k) {
			up, down := x.rewriteExp(simplify.Mul(expr.I, e)), x.rewriteExp(simplify.Neg(simplify.Mul(expr.I, e)))
			if f == function.Sin {
				return simplify.Mul(expr.MinusHalf, expr.I, simplify.Sub(up, down))
			}
			return simplify.Mul(expr.Half, simplify.Add(up, down))
		}
		phase = simplify.Add(phase, simplify.Mul(part.k, part.phase))
	}
	sin, cos := trigform.Circular.Add(function.Sin.Of(phase), function.Cos.Of(phase), function.Sin.Of(rest), function.Cos.Of(rest))
	if f == function.Sin {
		return sin
	}
	return cos
}

// growsUnsteadily reports whether the unbounded part of e oscillates.
func (x *expander) growsUnsteadily(e *expr.Expr) bool {
	g := x.fastest(e)
	if g == nil {
		return false
	}
	for _, t := range x.expand(g, e).all {
		if sign := x.order(t.e, expr.Zero); sign >= 0 {
			return sign == 0 && x.growsUnsteadily(t.c)
		} else if t.c.Has(x.theta) {
			return true
		}
	}
	return false
}

// eventually returns the truth that a condition has in the end, or fails.
func (x *expander) eventually(condition *expr.Expr) function.Truth {
	truth := function.Unknown
	switch op := condition.Func(); {
	case x.isConstant(condition):
		truth = x.Is(condition)
	case op == function.Not:
		truth = -x.eventually(condition.Arg(0))
	case op == function.And || op == function.Or:
		truth = function.Connect(condition, x.eventually)
	case op != nil && op.Notation == expr.Relation && !x.isMeromorphic:
		difference := x.rewrite(simplify.Sub(condition.Arg(0), condition.Arg(1)))
		if sign := x.sign(difference); sign != 0 || x.dominant(difference) == nil {
			truth = function.Decide(op.Of(expr.Int(sign), expr.Zero), function.ByForm)
		}
	}
	if truth == function.Unknown {
		decide.Undecided("a condition")
	}
	return truth
}
