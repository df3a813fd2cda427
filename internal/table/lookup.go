package table

import (
	"slices"

	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/function"
	"toi/internal/match"
	"toi/internal/method"
	"toi/internal/simplify"
)

// Lookup returns an antiderivative of the single term f from the first entry that matches it, as it
// stands or after a linear change of variable; or nil. The integrals that the entry leaves over go
// to c.Integrate.
func (s *Set) Lookup(c *method.Context, f, x *expr.Expr) *expr.Expr {
	return s.LookupIn(c, AllTiers, f, x)
}

// LookupIn is [Set.Lookup] among the entries of the given tiers.
func (s *Set) LookupIn(c *method.Context, tiers Tier, f, x *expr.Expr) *expr.Expr {
	integral := s.lookupSpelling(c, tiers, f, x)
	if integral == nil {
		if g := respell(f, x); g != nil {
			integral = s.lookupSpelling(c, tiers, g, x)
		}
	}
	if integral == nil && tiers&Expansions != 0 {
		integral = s.lookupExpanded(c, f, x)
	}
	return integral
}

func (s *Set) lookupSpelling(c *method.Context, tiers Tier, f, x *expr.Expr) *expr.Expr {
	var buffer [8]head
	c.Budget.Spend(1 + f.Size()/8)
	var all *views
	for _, batch := range s.shortList(skeletonOf(buffer[:0], f, x)) {
		if batch.tier&tiers == 0 || batch.first() == nil && batch.byForm == nil {
			continue
		}
		if batch.byForm != nil {
			if integral := lookupByForm(c, batch.byForm, f, x); integral != nil {
				return integral
			}
			continue
		}
		if all == nil {
			all = newViews(c.Budget, f, x)
		}
		for v := range all.each {
			for r := batch.first(); r != nil; r = r.next() {
				if integral := r.apply(c, v, nil); integral != nil {
					return integral
				}
			}
		}
	}
	return nil
}

// A Definite finds a definite integral, or returns nil.
type Definite func(f, x, lower, upper *expr.Expr) *expr.Expr

// LookupDefinite returns the integral of the single term f from the first entry that matches it and
// its limits, or nil. It changes no variable. The entry's open conditions become the step's provisos,
// and the definite integrals that it leaves over go to leftOver, which may be nil.
func (s *Set) LookupDefinite(c *method.Context, f, x, lower, upper *expr.Expr, leftOver Definite) *expr.Expr {
	list := s.shortList(skeletonOf([]head{{name: definite}}, f, x))
	v := newViews(c.Budget, f, x, lower, upper).made[0]
	for _, batch := range list {
		for r := batch.first(); r != nil; r = r.next() {
			if integral := r.apply(c, v, leftOver); integral != nil {
				return integral
			}
		}
	}
	return nil
}

// admits reports whether the rule may be used when its condition holds to this extent.
func (r *Rule) admits(extent Extent) bool {
	return extent >= AlmostAlways || extent == Partly && r.IsDefinite()
}

// expected returns the causes with which evaluating the rule may fail. A built-in antiderivative has a
// condition that keeps it defined.
func (r *Rule) expected() []fail.Cause {
	if r.builtin && !r.IsDefinite() {
		return nil
	}
	return []fail.Cause{fail.Input, fail.Undefined}
}

// apply returns the integral that the rule gives for a view of the integrand, or nil.
func (r *Rule) apply(c *method.Context, v *view, leftOver Definite) *expr.Expr {
	if !v.subject.MayMatch(r.left.pattern) {
		return nil
	}
	var integral *expr.Expr
	v.subject.Match(r.left.pattern, func(m match.Match) bool {
		if r.rhs().err != nil || r.IsDefinite() && r.needsReal(m.Values) {
			return false
		}
		in := r.At(c.Budget, c.Facts, v.t, m.Values)
		var verdict Verdict
		if fail.Tolerate(func() { verdict = in.Condition() }, r.expected()...) != nil || !r.admits(verdict.Extent) {
			return false
		}
		use := func(c *method.Context, _, _ *expr.Expr) *expr.Expr {
			in.finisher, in.locals = finisher{c, leftOver}, nil
			return in.use(v, m.Scale, verdict)
		}
		integral = c.Attempt(method.Method{Name: r.ID, Source: r.source(), MayFail: r.expected() != nil, Try: use}, v.f, v.x)
		return integral != nil
	})
	return integral
}

// needsReal reports whether a parameter whose size the integral takes has a complex value.
func (r *Rule) needsReal(values []*expr.Expr) bool {
	for i, param := range r.Params() {
		if values[i].Has(expr.I) && r.Formula().Integral.Has(function.Abs.Of(param)) {
			return true
		}
	}
	return false
}

// use returns scale times the instance's integral, with nothing left over, or nil.
func (in *Instance) use(v *view, scale *expr.Expr, verdict Verdict) *expr.Expr {
	result := in.finisher.finish(in.Integral())
	if result == nil || !in.rule.builtin && !isQuantity(result) {
		return nil
	}
	in.record(in.finisher.Context, v, verdict)
	return simplify.Mul(scale, v.back(result))
}

// source returns what explain() shows of a rule's origin. A user's rule is also placed in its file.
func (r *Rule) source() string {
	origin := r.Origin()
	switch {
	case r.builtin || r.File == "" || r.fields == nil: // a translation has its place among its sources
		return origin
	case origin == "":
		return r.Place()
	}
	return origin + " (" + r.Place() + ")"
}

// record notes the bindings and conditions in the step being made.
func (in *Instance) record(c *method.Context, v *view, verdict Verdict) {
	r := in.rule
	for _, choice := range r.Member {
		c.Bind(expr.Sym(choice.Name), expr.Text(choice.Value))
	}
	for i, param := range r.Params() {
		c.Bind(param, in.values[i])
	}
	for i, value := range in.locals {
		if value != nil {
			c.Bind(expr.Sym(r.Let[i].Name), value)
		}
	}
	if v.value != nil {
		c.Bind(r.Variable(), v.value)
	}
	if r.rhs().when != nil {
		step := c.Step()
		step.Condition, step.Provided = verdict.Open, append(step.Provided, in.provisos(verdict)...)
	}
}

// A finisher evaluates the integrals that an entry leaves over.
type finisher struct {
	*method.Context
	definite Definite
}

// finish returns e with its integrals done, or nil. It multiplies each result out by its
// coefficient, so that the steps of a reduction add up to one flat sum.
func (f finisher) finish(e *expr.Expr) *expr.Expr {
	if e.Find(isIntegral) == nil {
		return e
	}
	if isIntegral(e) {
		return f.integral(e.Args())
	}
	args := slices.Clone(e.Args())
	last := 0
	for i, arg := range args {
		if args[i] = f.finish(arg); args[i] == nil {
			return nil
		}
		if args[i] != arg {
			last = i
		}
	}
	if e.Kind() != expr.Product {
		return simplify.Rebuild(e, args)
	}
	terms := slices.Clone(args[last].Terms())
	coefficient := simplify.Mul(slices.Delete(args, last, last+1)...)
	f.Budget.Spend(10 * len(terms))
	for i, term := range terms {
		terms[i] = simplify.Mul(coefficient, term)
	}
	return simplify.Add(terms...)
}

func (f finisher) integral(args []*expr.Expr) *expr.Expr {
	integrand := f.finish(args[0])
	switch {
	case integrand == nil:
		return nil
	case len(args) == 2:
		return f.Integrate(integrand, args[1])
	case f.definite != nil:
		return f.definite(integrand, args[1], args[2], args[3])
	}
	return nil
}
