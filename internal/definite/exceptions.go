package definite

import (
	"math"
	"slices"

	"toi/internal/algebra"
	"toi/internal/algebra/trigform"
	"toi/internal/budget"
	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/function"
	"toi/internal/integrate"
	"toi/internal/method"
	"toi/internal/proviso"
	"toi/internal/simplify"
	"toi/internal/verify"
)

// withExceptions adds to the provisos of a result the exceptional values at which it fails. They are
// sought where it divides by 0, among the exceptions of its cases, and on the boundaries between those.
func (t *tree) withExceptions(result Result, r region) Result {
	whole := t.assuming(result.Provided)
	var exceptions []*expr.Expr
	examine := func(p problem, e *expr.Expr) {
		for _, factor := range t.vanishingFactors(e) {
			if slices.ContainsFunc(exceptions, factor.Equal) || p.assuming(result.Provided).holdsWhereZero(factor, result.Value) {
				continue
			}
			exceptions = append(exceptions, factor)
			result.Provided = append(result.Provided, proviso.NotZero(factor))
		}
	}
	for _, leaf := range r.leaves {
		for _, c := range leaf.Provided {
			if isException(c) {
				examine(leaf.problem, simplify.Sub(c.Arg(0), c.Arg(1)))
			}
		}
	}
	t.eachDivisor(result.Value, result.Provided, examine)
	for _, node := range t.nodes() {
		borders := slices.ContainsFunc(node.leaves(), func(leaf *tree) bool { return slices.Contains(r.leaves, leaf) })
		// For an integer, a boundary may be all that lies between two forks.
		if node.asked != nil && (borders || (node.above == nil || node.below == nil) && isCompatible(whole.known, node.known)) {
			examine(node.problem, node.asked)
		}
	}
	result.Provided = proviso.OffPoles(t.oracle(), result.Value, result.Provided)
	result.Provided = append(result.Provided, whole.offPolesInBranches(result.Value)...)
	if len(exceptions) == 1 && result.Value.IsZero() && whole.known.Traits(exceptions[0]).Has(expr.Integer) && !t.piecewise && len(expr.Variables(exceptions[0])) > 1 {
		return whole.withCase(result, exceptions[0], func(equation, special, _ *expr.Expr) *expr.Expr {
			return simplify.Mul(special, function.KronDelta.Of(equation.Args()...))
		})
	}
	if t.piecewise {
		for _, e := range slices.Backward(exceptions) {
			result = whole.withCase(result, e, branched)
		}
	}
	return result
}

// eachDivisor visits the expressions at whose zeros a value may be infinite, each with the case in which it is used.
func (p problem) eachDivisor(value *expr.Expr, provided []*expr.Expr, visit func(problem, *expr.Expr)) {
	allowed := p.assuming(provided)
	value.Walk(func(part *expr.Expr) bool {
		if part.Func() == function.If && len(part.Args()) == 3 {
			p.assuming(part.Args()[:1]).eachDivisor(part.Arg(1), provided, visit)
			p.assuming([]*expr.Expr{function.Not.Of(part.Arg(0))}).eachDivisor(part.Arg(2), provided, visit)
			return false
		}
		if part.Exponent().Is(expr.Negative) && isPiecewiseRational(part.Base()) && part.FreeOf(expr.RootVariable) {
			visit(p, part.Base())
		}
		for _, e := range allowed.poles(part) {
			visit(p, e)
		}
		return !part.IsConstant()
	})
}

// offPolesInBranches returns the conditions that no branch of a value is at a pole, unless another one is taken.
func (p problem) offPolesInBranches(value *expr.Expr) (conditions []*expr.Expr) {
	var escapes expr.Map[[]*expr.Expr] // by condition, what leads away from all the branches that need it
	var visit func(p problem, e *expr.Expr, others []*expr.Expr)
	visit = func(p problem, e *expr.Expr, others []*expr.Expr) {
		if e.Func() == function.If && len(e.Args()) == 3 {
			yes, no := e.Arg(0), function.Not.Of(e.Arg(0))
			visit(p.assuming([]*expr.Expr{yes}), e.Arg(1), append(slices.Clip(others), no))
			visit(p.assuming([]*expr.Expr{no}), e.Arg(2), append(slices.Clip(others), yes))
			return
		}
		for _, condition := range proviso.OffPoles(p.oracle(), e, nil) {
			common, met := escapes.Get(condition)
			if !met {
				common = slices.Clone(others)
			}
			escapes.Set(condition, slices.DeleteFunc(common, func(c *expr.Expr) bool { return !slices.ContainsFunc(others, c.Equal) }))
		}
	}
	if value.Func() == function.If {
		visit(p, value, nil)
	}
	for condition, common := range escapes.All {
		conditions = append(conditions, function.Or.Of(append(common, condition)...))
	}
	return conditions
}

// maxPoles bounds the poles of one function that are listed as exceptions.
const maxPoles = 4

// poles returns expressions that are 0 where a function is infinite. For a periodic or a gamma function
// that is one for each pole within the bounds that the facts give its argument, if those are few.
func (p problem) poles(e *expr.Expr) (poles []*expr.Expr) {
	call := e.Base()
	if call.Kind() != expr.Call || e.IsConstant() {
		return nil
	}
	u, inverted := call.Arg(len(call.Args())-1), e.Exponent().Is(expr.Negative)
	first, last := math.Inf(-1), math.Inf(1) // the poles are where u is an integer between these
	switch f := call.Func(); {
	case f == function.Sin && inverted || f == function.Cot || f == function.Csc:
		u = simplify.Div(u, expr.Pi)
	case f == function.Cos && inverted || f == function.Tan || f == function.Sec:
		u = simplify.Add(simplify.Div(u, expr.Pi), expr.Half)
	case f == function.Gamma || f == function.Psi:
		last = 0
	case f == function.Zeta:
		first, last = 1, 1
	default:
		zeros, _ := function.Singular(call)
		return slices.DeleteFunc(zeros, func(z *expr.Expr) bool { return e != call || !isPiecewiseRational(z) || z.Has(expr.RootVariable) })
	}
	u = simplify.Expand(p.budget, u)
	lo, hi := p.known.Bounds(u)
	if first, last = max(first, math.Ceil(lo)), min(last, math.Floor(hi)); last-first < maxPoles && math.Abs(first) < 1e6 {
		for k := first; k <= last; k++ {
			poles = append(poles, simplify.Sub(u, expr.Int(int(k))))
		}
	} else if f := call.Func(); f != function.Gamma && f != function.Psi {
		return []*expr.Expr{function.Sin.Of(simplify.Distribute(p.budget, simplify.Mul(expr.Pi, u), nil))}
	}
	return poles
}

func isPiecewiseRational(e *expr.Expr) bool {
	return e.Find(func(part *expr.Expr) bool {
		return !part.IsConstant() && (!part.Exponent().Is(expr.Integer) || part.Kind() == expr.Call && part.Func() != function.Abs)
	}) == nil
}

// vanishingFactors returns expressions such that e is 0 only where one of them is.
func (p problem) vanishingFactors(e *expr.Expr) (factors []*expr.Expr) {
	p.budget.Share(budget.Search, func() {
		_ = fail.Tolerate(func() { // else it stays whole
			if trigform.Occurs(e) {
				e = algebra.Smallest(e, trigform.Simplify(p.budget, e))
			}
			e = algebra.Factor(p.budget, e)
		})
	})
	for _, factor := range e.Factors() {
		switch base := factor.Base(); {
		case base.IsConstant() || factor.Exponent().Is(expr.Negative):
		case base.Func() == function.Abs:
			factors = append(factors, p.vanishingFactors(base.Arg(0))...)
		case simplify.LooksNegative(base):
			factors = append(factors, simplify.Neg(base))
		default:
			factors = append(factors, base)
		}
	}
	return factors
}

// holdsWhereZero reports whether the integral is known to have the given value where e is 0. A bare
// parameter that the value divides by is taken to be nonzero.
func (p problem) holdsWhereZero(e, value *expr.Expr) (holds bool) {
	if e.IsVariable() && proviso.DividesBy(value, e) {
		return true
	}
	p.budget.Share(p.budget.Left()/2, func() {
		edge, kind := p.boundary(e)
		if holds = kind == empty; kind != solved || fail.Tolerate(func() { value = edge.put(value) }, fail.Undefined) != nil {
			return
		}
		edge.confirming = true
		holds = !slices.ContainsFunc(edge.explore().nodes(), func(node *tree) bool {
			if node.asked != nil {
				return !node.holdsWhereZero(node.asked, value)
			}
			if !node.isFound() || !node.hasValue(value) {
				return !node.agreesWith(value)
			}
			return slices.ContainsFunc(node.Provided, func(c *expr.Expr) bool {
				return !isException(c) || !node.holdsWhereZero(simplify.Sub(c.Arg(0), c.Arg(1)), value)
			})
		})
	})
	return holds
}

// agreesWith reports whether the integral of a leaf converges, and quadrature confirms the value.
func (t *tree) agreesWith(value *expr.Expr) (agrees bool) {
	s := &solver{Context: &method.Context{Budget: t.budget, Facts: t.known}}
	t.budget.Share(budget.Problem, func() {
		_ = fail.Tolerate(func() { // else nothing is shown
			found := s.survey(t.integral)
			agrees = found.converges && verify.Definite(t.budget, value, s.numerical(t.integral, found), t.known).Verdict == verify.Verified
		})
	})
	return agrees
}

// branched puts a case before those of the generic value.
func branched(equation, special, generic *expr.Expr) *expr.Expr {
	rest := []*expr.Expr{generic}
	if generic.Func() == function.If {
		rest = generic.Args()
	}
	return function.If.Of(append([]*expr.Expr{equation, special}, rest...)...)
}

// withCase drops the proviso e # 0 if the integral has a value there, and joins that to the generic one.
func (p problem) withCase(generic Result, e *expr.Expr, join func(equation, special, generic *expr.Expr) *expr.Expr) Result {
	edge, kind := p.boundary(e)
	if kind != solved {
		return generic
	}
	special := miss(integrate.OutOfSteps)
	p.budget.Share(p.budget.Left()/2, func() { special = edge.answer() })
	if special.Outcome != integrate.Found || len(special.Provided) > 0 {
		return generic
	}
	exception := proviso.NotZero(e)
	generic.Value = join(function.Equal.Of(exception.Args()...), special.Value, generic.Value)
	generic.Provided = slices.DeleteFunc(generic.Provided, exception.Equal)
	generic.Verified = generic.Verified && special.Verified
	generic.Steps = append(generic.Steps, special.Steps...)
	return generic
}
