package classroom

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/budget"
	"toi/internal/decide"
	"toi/internal/definite"
	"toi/internal/definite/breaks"
	"toi/internal/definite/closed"
	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/function"
	"toi/internal/integrate"
	"toi/internal/limit"
	"toi/internal/proviso"
	"toi/internal/render"
	"toi/internal/series"
	"toi/internal/simplify"
	"toi/internal/verify"
	"toi/internal/worked"
)

// Definite works out the integral of f from lo to hi by the fundamental theorem. Package definite
// says whether it converges, and under which conditions, and its value must be the same.
func Definite(b *budget.Budget, f, x, lo, hi *expr.Expr, options integrate.Options) Result {
	reference := definite.Integrate(b, f, x, lo, hi, options)
	result := Result{Result: reference.Result, DivergesAt: reference.DivergesAt}
	result.Steps = nil
	given := options.Facts.WithoutSymbol(x)
	options.Facts = given
	for _, condition := range proviso.Relations(reference.Provided) {
		options.Facts, _ = options.Facts.With(condition)
	}
	e := newEvaluation(b, span{f, lo, hi}, x, options)
	var value *expr.Expr
	finished := false
	b.Share(2*budget.Problem, func() { finished = fail.Tolerate(func() { value = e.total() }, fail.Undefined) == nil })

	switch found := reference.Outcome == integrate.Found; {
	case reference.DivergesAt != nil:
		if finished && value == nil {
			result.Solution = e.steps
		}
	case finished && value != nil && e.agrees(value, reference):
		if found && len(e.supposed) == 0 {
			value = algebra.Smallest(value, reference.Value)
		}
		result.Provided = proviso.WithoutRedundant(decide.Oracle{Budget: b, Facts: given}, slices.Concat(reference.Provided, e.supposed))
		result.Outcome, result.Value, result.Verified = integrate.Found, value, e.verified
		result.Solution = e.conclude(value)
	case found:
		e = newEvaluation(b, e.whole, x, options)
		e.report(e.whole, worked.Advanced, reference.Value, equation(e.name, reference.Value),
			worked.Say("This is beyond the techniques of a first course. The value comes from other methods."))
		result.Solution = e.steps
	}
	return result
}

// A span is the integral of f between two limits.
type span struct{ f, from, to *expr.Expr }

// An evaluation is the work on one definite integral.
type evaluation struct {
	*teller
	decide.Oracle
	options  integrate.Options
	whole    span
	x, name  *expr.Expr
	reversed bool // the lower limit is the greater

	primitives expr.Map[primitive] // by integrand
	terms      []*expr.Expr        // the values of the spans
	supposed   []*expr.Expr
	verified   bool
}

// A primitive is an antiderivative and the function that it is called.
type primitive struct {
	name  *expr.Func
	value *expr.Expr
}

func newEvaluation(b *budget.Budget, whole span, x *expr.Expr, options integrate.Options) *evaluation {
	e := &evaluation{
		teller: newTeller(whole.f, whole.from, whole.to, x), Oracle: decide.Oracle{Budget: b, Facts: options.Facts},
		options: options, whole: whole, x: x, verified: true,
	}
	e.name = e.letter("I", "J")
	e.opening = []worked.Line{worked.Show(equation(e.name, e.integral(whole)))}
	return e
}

func (e *evaluation) integral(s span) *expr.Expr { return integral(s.f, e.x, s.from, s.to) }

func (e *evaluation) report(s span, technique worked.Technique, value, outcome *expr.Expr, reason ...worked.Line) {
	e.add(worked.Step{
		Technique: technique, Integrand: s.f, Variable: e.x, Limits: []*expr.Expr{s.from, s.to},
		Result: value, Reason: reason, Outcome: outcome,
	})
}

// total tells the steps up to the values of the spans, and returns their sum, or nil if one diverges.
// It fails if a first course has no way.
func (e *evaluation) total() *expr.Expr {
	_ = fail.Tolerate(func() { e.reversed = e.Compare(e.whole.from, e.whole.to) > 0 }, fail.Undefined) // else the check decides
	spans := e.split(e.whole)
	for _, s := range spans {
		if _, done := e.primitives.Get(s.f); !done {
			e.antiderivative(s.f)
		}
		F, _ := e.primitives.Get(s.f)
		for _, s := range e.between(s, F) {
			value := e.evaluate(s, F)
			if value == nil {
				return nil
			}
			e.terms = append(e.terms, value)
		}
	}
	return e.simplest(simplify.Add(e.terms...))
}

// conclude returns the steps, with the sum if there are several spans, and the value in each step about the whole.
func (e *evaluation) conclude(value *expr.Expr) worked.Solution {
	if len(e.terms) > 1 {
		e.report(e.whole, worked.Limits, value, nil, worked.Say("Add the pieces:"), worked.Show(equation(e.name, render.SumOf(e.terms...))))
	}
	last := &e.steps[len(e.steps)-1]
	last.Result, last.Outcome = value, equation(e.name, value)
	if shown := last.Reason[len(last.Reason)-1]; shown.Words == "" && render.Text(shown.Formulas[0].Arg(1)) == render.Text(value) {
		last.Outcome = nil
	}
	for i, step := range e.steps {
		if step.Limits != nil && step.Result.Func() == function.Integrate && step.Result.Equal(e.integral(e.whole)) {
			e.steps[i].Result = value
		}
	}
	return e.steps
}

func (e *evaluation) simplest(value *expr.Expr) *expr.Expr {
	value = e.Facts.Refine(value)
	expanded := simplify.Expand(e.Budget, value)
	return algebra.Smallest(expanded, value, closed.Form(e.Oracle, expanded))
}

// agrees reports whether the value is that of the reference, or else that of quadrature.
func (e *evaluation) agrees(value *expr.Expr, reference definite.Result) (agrees bool) {
	e.Budget.Share(budget.Problem, func() {
		if reference.Outcome == integrate.Found && decide.Zero(e.Budget, e.Facts, simplify.Sub(value, reference.Value)) == function.Yes {
			agrees, e.verified = true, e.verified && reference.Verified
			return
		}
		in := verify.Integral{F: e.whole.f, X: e.x, Cuts: append(append([]*expr.Expr{e.whole.from}, e.breaks(e.whole, e.whole.f)...), e.whole.to)}
		agrees = verify.Definite(e.Budget, value, in, e.Facts).Verdict == verify.Verified
	})
	return agrees
}

func (e *evaluation) rangeOf(s span) breaks.Range {
	if e.reversed {
		return breaks.Range{X: e.x, Lo: s.to, Hi: s.from}
	}
	return breaks.Range{X: e.x, Lo: s.from, Hi: s.to}
}

// breaks returns the points inside a span at which g may not be smooth, in the order in which they are passed.
func (e *evaluation) breaks(s span, g *expr.Expr) (points []*expr.Expr) {
	_ = fail.Tolerate(func() { points = slices.Clone(breaks.Find(e.Oracle, g, e.rangeOf(s)).Exact) }, fail.Undefined) // else the check decides
	if len(points) > maxTerms {
		fail.With(fail.Declined, "too many pieces to write out")
	}
	if e.reversed {
		slices.Reverse(points)
	}
	return points
}

// at returns g at a point, or nil if it has no value there.
func (e *evaluation) at(g, point *expr.Expr) (value *expr.Expr) {
	if !series.IsInfinite(point) {
		_ = fail.Tolerate(func() { value = e.Facts.Refine(simplify.At(e.Budget, g, e.x, point)) }, fail.Undefined)
	}
	return value
}

// cut returns the spans between the points.
func (s span) cut(points []*expr.Expr) (spans []span) {
	from := s.from
	for _, to := range append(slices.Clip(points), s.to) {
		spans, from = append(spans, span{s.f, from, to}), to
	}
	return spans
}

// split cuts the range where the integrand changes its formula or is undefined.
func (e *evaluation) split(whole span) (spans []span) {
	f := function.WithSteps(whole.f, e.x)
	isPiecewise := f.Find(func(g *expr.Expr) bool { return breaks.IsPiecewise(g) && g.Has(e.x) }) != nil
	for _, s := range whole.cut(e.breaks(whole, f)) {
		if isPiecewise {
			s.f = e.rangeOf(s).Resolve(e.Oracle, f)
		}
		if last := len(spans) - 1; last >= 0 && spans[last].f.Equal(s.f) && e.at(s.f, s.from) != nil {
			spans[last].to = s.to
		} else {
			spans = append(spans, s)
		}
	}
	switch {
	case len(spans) > 1 && isPiecewise:
		e.tellCuts(whole, spans, "The integrand changes its formula at ")
	case len(spans) > 1:
		e.tellCuts(whole, spans, "The integrand is not defined at ")
	case !spans[0].f.Equal(whole.f):
		e.report(whole, worked.Rewrite, e.integral(whole), equation(e.name, e.integral(spans[0])),
			worked.Say("Between the limits, $.", equation(whole.f, spans[0].f)))
	}
	return spans
}

func (e *evaluation) tellCuts(whole span, spans []span, why string, formulas ...*expr.Expr) {
	var integrals []*expr.Expr
	for i, s := range spans {
		if integrals = append(integrals, e.integral(s)); i > 0 {
			formulas = append(formulas, equation(e.x, s.from))
		}
	}
	e.report(whole, worked.Limits, e.integral(whole), equation(e.called(whole), render.SumOf(integrals...)),
		worked.Say(why+worked.List(len(spans)-1)+", so split the range there.", formulas...))
}

// called returns the name of a span if it is the only one, and else its integral.
func (e *evaluation) called(s span) *expr.Expr {
	if s.from == e.whole.from && s.to == e.whole.to {
		return e.name
	}
	return e.integral(s)
}

// between cuts a span where its antiderivative is undefined, or in the middle if it is improper at both ends.
func (e *evaluation) between(s span, F primitive) []span {
	points := slices.DeleteFunc(e.breaks(s, F.value), func(point *expr.Expr) bool { return e.at(F.value, point) != nil })
	switch {
	case len(points) > 0:
		e.tellCuts(s, s.cut(points), "The antiderivative $ is not defined at ", F.name.Of(e.x))
	case e.at(s.f, s.from) == nil && e.at(s.f, s.to) == nil:
		points = []*expr.Expr{e.rangeOf(s).Middle()}
		e.tellCuts(s, s.cut(points), "The integral is improper at both ends, and each needs a limit of its own. Between them lies ")
	}
	return s.cut(points)
}

// antiderivative tells the derivation of one of f.
func (e *evaluation) antiderivative(f *expr.Expr) {
	e.options.Facts = e.Facts
	n, _ := derive(e.Budget, f, e.x, e.options)
	if n == nil || n.technique == worked.Advanced && n.value.Size() > maxEffort/stepEffort {
		fail.With(fail.Declined, "no antiderivative that is worth showing")
	}
	e.supposed = append(e.supposed, proviso.OfAntiderivative(e.Oracle, f, n.value, e.x, n.provisos())...)
	e.Facts, e.verified = n.facts, e.verified && n.isVerified()
	F := primitive{&expr.Func{Name: e.letter("F", "G", "H").Name(), Arity: 1}, n.value}
	F.name.TeX = render.TeX(expr.Sym(F.name.Name))
	e.primitives.Set(f, F)
	name := F.name.Of(e.x)
	e.calculation(n, name, append(e.opening, worked.Say("Find an antiderivative"), worked.Show(equation(name, integral(f, e.x)))), 0)
}

// evaluate tells the antiderivative at each end of a span, and returns the difference, or nil if it diverges.
func (e *evaluation) evaluate(s span, F primitive) *expr.Expr {
	var reason []worked.Line
	var values, names [2]*expr.Expr
	for i, end := range []*expr.Expr{s.to, s.from} {
		if values[i], names[i] = e.at(F.value, end), F.name.Of(end); values[i] != nil && e.at(s.f, end) != nil {
			values[i] = algebra.Smallest(values[i], simplify.Expand(e.Budget, values[i]))
			reason = append(reason, worked.Say("At the "+[]string{"upper", "lower"}[i]+" limit, $.", equation(names[i], values[i])))
			continue
		}
		p := series.Point{At: end, Below: (i == 0) != e.reversed}
		value, provided := limit.OneSided(e.Oracle, F.value, e.x, p)
		if value == nil {
			fail.With(fail.Declined, "no limit")
		}
		e.supposed = append(e.supposed, provided...)
		values[i], names[i] = value, limitAt(F.name.Of(e.x), e.x, p)
		reason = append(append(reason, e.whyLimit(s, p)...), worked.Show(equation(limitAt(F.value, e.x, p), value)))
		if !series.IsFinite(value) {
			e.report(s, worked.Limits, value, nil, append(reason, worked.Say("That is no finite limit, so the integral diverges."))...)
			return nil
		}
	}
	minus := func(pair [2]*expr.Expr) *expr.Expr {
		if pair[1].IsZero() {
			return pair[0]
		}
		return render.SumOf(pair[0], render.ProductOf(expr.MinusOne, pair[1]))
	}
	value := e.simplest(simplify.Sub(values[0], values[1]))
	reason = append(reason, worked.Say("By the fundamental theorem of calculus,"), worked.Show(equation(e.called(s), minus(names))))
	if difference := minus(values); render.Text(difference) != render.Text(value) {
		reason = append(reason, worked.Show(equation(e.called(s), difference)))
	}
	e.report(s, worked.Limits, value, equation(e.called(s), value), reason...)
	return value
}

// whyLimit says why an end of a span needs a limit.
func (e *evaluation) whyLimit(s span, end series.Point) []worked.Line {
	why := worked.Say("The range is infinite, so the integral is improper:")
	if !series.IsInfinite(end.At) {
		if e.at(s.f, end.At) != nil {
			return say("The antiderivative is not defined at $, so take its limit:", equation(e.x, end.At))
		}
		why = worked.Say("The integrand is not defined at $, so the integral is improper:", equation(e.x, end.At))
	}
	t, short := unused(e.isTaken, []string{"t", "b", "s"}), s
	if end.At == s.to {
		short.to = t
	} else {
		short.from = t
	}
	return []worked.Line{why, worked.Show(equation(e.called(s), limitAt(e.integral(short), t, end))), worked.Say("The antiderivative has the limit")}
}

func limitAt(g, x *expr.Expr, p series.Point) *expr.Expr {
	switch {
	case series.IsInfinite(p.At):
		return function.Limit.Of(g, x, p.At)
	case p.Below:
		return function.Limit.Of(g, x, p.At, expr.Sym("minus"))
	}
	return function.Limit.Of(g, x, p.At, expr.Sym("plus"))
}
