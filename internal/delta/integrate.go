package delta

import (
	"cmp"

	"toi/internal/algebra"
	"toi/internal/algebra/trigform"
	"toi/internal/decide"
	"toi/internal/definite/breaks"
	"toi/internal/definite/closed"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/integrate"
	"toi/internal/method"
	"toi/internal/simplify"
)

// Concerns reports whether f holds a delta or an hstep of x, which the integrators do not know.
func Concerns(f, x *expr.Expr) bool { return Occurs(f, x) || has(f, x, function.Hstep) }

func has(e, x *expr.Expr, f *expr.Func) bool {
	return e.Find(func(part *expr.Expr) bool { return part.Func() == f && part.Has(x) }) != nil
}

// Renamed returns e with each call of old that holds x made one of another function.
func Renamed(e, x *expr.Expr, old, by *expr.Func) *expr.Expr {
	if !has(e, x, old) {
		return e
	}
	return simplify.Transform(e, func(part *expr.Expr) *expr.Expr {
		if part.Func() == old && part.Has(x) {
			return by.Of(part.Args()...)
		}
		return part
	})
}

// Integrate integrates f by x, between the limits if there are two. What is left once the impulses are
// taken out goes to regular, with unit steps for its hsteps.
func Integrate(o decide.Oracle, f, x *expr.Expr, limits []*expr.Expr, regular func(*expr.Expr) integrate.Result) integrate.Result {
	s := splitter{o.Closed(), breaks.Range{X: x, Lo: expr.Minf, Hi: expr.Inf}}
	if limits != nil {
		s.Lo, s.Hi = limits[0], limits[1]
	}
	noun := function.Integrate.Of(append([]*expr.Expr{f, x}, limits...)...)
	if limits != nil && (s.Lo.Has(x) || s.Hi.Has(x)) {
		s.X = expr.Fresh(expr.Real, noun, f)
	}
	g := function.WithSteps(simplify.Subst(Inward(o.Budget, f), x, s.X), s.X)
	rest, impulses, ok := Split(o, g, s.Range)
	if !ok || !x.Is(expr.Real) {
		return integrate.Result{Outcome: integrate.Declined, Value: noun}
	}
	result := integrate.Result{Value: expr.Zero, Verified: true}
	if !rest.IsZero() {
		rest = Outward(o.Budget, simplify.Subst(rest, s.X, x), x)
		if result = regular(Renamed(rest, x, function.Hstep, function.UnitStep)); result.Outcome != integrate.Found {
			result.Value = Renamed(result.Value, x, function.UnitStep, function.Hstep)
			if limits != nil {
				result.Value = function.Integrate.Of(rest, x, s.Lo, s.Hi)
			}
		} else if limits == nil && has(f, x, function.Hstep) {
			result.Value = s.byHsteps(result.Value, f)
		}
	}
	if !Occurs(g, s.X) {
		return result
	}
	var values []*expr.Expr
	for _, p := range impulses {
		values = append(values, simplify.Mul(p.Weight, s.integral(p, limits != nil)))
	}
	value := simplify.Add(values...)
	if limits != nil && value.Find(IsCall) == nil {
		value = closed.Form(o, algebra.Smallest(value, trigform.JoinExponentials(simplify.Distribute(o.Budget, value, nil), nil)))
	}
	value = Outward(o.Budget, value, x)
	if rest.IsZero() {
		result.Verified, result.Unchecked = false, true
	}
	result.Value = simplify.Add(result.Value, value)
	result.Steps = append(result.Steps, &method.Step{
		Name: "sifting", Source: "g(x)*delta(u) = g(r)*delta(x-r)/abs(u'(r)), summed over the zeros r of u",
		Integrand: Outward(o.Budget, simplify.Subst(Sum(impulses, s.X), s.X, x), x), Variable: x, Limits: limits, Result: value,
	})
	return result
}

// integral returns that of an impulse without its weight.
func (s splitter) integral(p Impulse, isDefinite bool) *expr.Expr {
	at := func(limit *expr.Expr) *expr.Expr {
		u := simplify.Sub(limit, p.At)
		switch step := s.beyond(limit, p.At); {
		case step.IsZero() || step.IsOne():
			return expr.Zero
		case step.IsNumeric():
			meaningless(s.Budget, p.In(s.X), s.X, "a derivative of delta meets the limit of integration", limit)
		}
		return Derivative(u, p.Order-1)
	}
	switch {
	case !isDefinite && p.Order == 0:
		return function.Hstep.Of(simplify.Sub(s.X, p.At))
	case !isDefinite:
		return Derivative(simplify.Sub(s.X, p.At), p.Order-1)
	case p.Order == 0:
		return s.share(p.At)
	}
	return simplify.Sub(at(s.Hi), at(s.Lo))
}

// byHsteps writes a continuous antiderivative of f with the steps of f.
func (s splitter) byHsteps(value, f *expr.Expr) *expr.Expr {
	if has(f, s.X, function.Abs) || has(f, s.X, function.Signum) || has(f, s.X, function.UnitStep) {
		return value
	}
	value = simplify.Transform(Renamed(value, s.X, function.UnitStep, function.Hstep), func(part *expr.Expr) *expr.Expr {
		if g := part.Func(); g != function.Signum && g != function.Abs {
			return part
		}
		u := part.Arg(0)
		for _, sign := range []*expr.Expr{expr.One, expr.MinusOne} {
			if step := function.Hstep.Of(simplify.Mul(sign, u)); u.Has(s.X) && f.Has(step) {
				signum := simplify.Mul(sign, simplify.Add(simplify.Mul(expr.Two, step), expr.MinusOne))
				if part.Func() == function.Abs {
					return simplify.Mul(u, signum)
				}
				return signum
			}
		}
		return part
	})
	var groups expr.Map[*expr.Expr]
	for _, term := range simplify.Distribute(s.Budget, value, s.X).Terms() {
		steps, rest := simplify.Partition(term, func(e *expr.Expr) bool { return e.Base().Func() == function.Hstep })
		sum, _ := groups.Get(steps)
		groups.Set(steps, simplify.Add(cmp.Or(sum, expr.Zero), rest))
	}
	var terms []*expr.Expr
	for steps, sum := range groups.All {
		if !steps.IsOne() || sum.Has(s.X) {
			terms = append(terms, simplify.Mul(steps, algebra.Smallest(sum, algebra.Factor(s.Budget, sum))))
		}
	}
	return simplify.Add(terms...)
}
