// Package tablecheck verifies the entries of tables.
//
// Each member of an entry's family is tried at seeded values of its parameters that its condition
// allows: symbols, integers and fractions of both signs. There the integral must be defined, and
// pass the same check as any answer. Further values are aimed at the zeros of the integral's
// denominators, to find a condition that is missing.
package tablecheck

import (
	"context"
	"fmt"
	"runtime"
	"slices"
	"strings"
	"sync"

	"toi/internal/approx"
	"toi/internal/budget"
	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/function"
	"toi/internal/render"
	"toi/internal/simplify"
	"toi/internal/table"
	"toi/internal/verify"
)

// A Finding is the outcome for one entry.
type Finding struct {
	Entry   *table.Entry
	Verdict verify.Verdict
	// Unless the entry is verified: the member that is not, and why, with a point that shows it.
	Member *table.Rule
	Reason string
}

func (f Finding) String() string {
	text := f.Entry.ID + ": " + f.Verdict.String()
	if f.Member != nil {
		text = f.Member.Name() + ": " + f.Verdict.String() + ": " + f.Reason
	}
	if place := f.Entry.Place(); place != "" {
		return place + ": " + text
	}
	return text
}

// Effort is the number of instances of an entry that are verified, shared among its family.
type Effort int

// The efforts: for the whole of the built-in tables, and for a few entries.
const (
	Usual    Effort = 10
	Thorough Effort = 60
)

const (
	// fewEntries is the largest number that is checked thoroughly.
	fewEntries = 300
	// leastInstances is the number that each member gets, however large the family.
	leastInstances = 2
	// usualSteps is the work for each instance wanted, after which the least number will do.
	usualSteps = 40_000
	// The budgets of one instance and of one member.
	instanceSteps = budget.Algorithm
	ruleSteps     = budget.Command
)

// Entries checks the entries on all cores, and returns a finding for each, in order.
func Entries(ctx context.Context, entries []*table.Entry) []Finding {
	effort := Thorough
	if len(entries) > fewEntries {
		effort = Usual
	}
	findings := make([]Finding, len(entries))
	next := make(chan int)
	var workers sync.WaitGroup
	for range runtime.GOMAXPROCS(0) {
		workers.Go(func() {
			for i := range next {
				findings[i] = Entry(ctx, entries[i], effort)
			}
		})
	}
	for i := range entries {
		next <- i
	}
	close(next)
	workers.Wait()
	return findings
}

// Entry checks each member of an entry's family.
func Entry(ctx context.Context, e *table.Entry, effort Effort) Finding {
	worst := Finding{Entry: e, Verdict: verify.Verified}
	rules := e.Rules()
	for i, r := range rules {
		if ctx.Err() != nil {
			return Finding{e, verify.Undecided, r, context.Cause(ctx).Error()}
		}
		verdict, reason := verify.Refuted, ""
		if err := r.Validate(); err != nil {
			reason = err.Error()
		} else {
			b, wanted := budget.New(ctx, ruleSteps), max(leastInstances, (int(effort)+len(rules)-1)/len(rules))
			if err := b.Run(func() { verdict, reason = checker{b, r, newSampler(b, r, i)}.run(wanted) }); err != nil {
				verdict, reason = verify.Undecided, err.Error()
			}
		}
		switch {
		case verdict == verify.Refuted:
			return Finding{e, verdict, r, reason}
		case verdict == verify.Undecided && worst.Member == nil:
			worst = Finding{e, verdict, r, reason}
		}
	}
	return worst
}

// A checker works on one rule.
type checker struct {
	budget  *budget.Budget
	rule    *table.Rule
	sampler *sampler
}

func (c checker) run(wanted int) (verify.Verdict, string) {
	if c.rule.GivesUp() {
		return verify.Verified, "" // it claims nothing
	}
	undefined := c.undefined(wanted)
	verdict, reason := c.compare(wanted)
	switch {
	case undefined == "":
		return verdict, reason
	case strings.HasPrefix(reason, mismatch(c.rule)): // a missing condition must not hide a formula that is wrong
		undefined += "; and " + reason
	}
	return verify.Refuted, undefined
}

// undefined says where the integral has no value though the condition allows it, or returns "".
func (c checker) undefined(wanted int) string {
	for values := range c.sampler.suspects(wanted) {
		if verdict, reason := c.examine(values, false); verdict == verify.Refuted {
			return reason
		}
	}
	return ""
}

// compare verifies the rule at values that its condition allows.
func (c checker) compare(wanted int) (verify.Verdict, string) {
	tried, verified := 0, 0
	for values := range c.sampler.allowed {
		result, reason := c.examine(values, true)
		if result == verify.Refuted {
			return result, reason
		}
		if tried++; result == verify.Verified {
			verified++
		}
		isCostly := verified >= leastInstances && c.budget.Spent() > int64(wanted)*usualSteps
		if verified == wanted || isCostly || tried == 2*wanted+8 || c.budget.Left() < 2*instanceSteps {
			break
		}
	}
	switch {
	case verified > 0:
		return verify.Verified, ""
	case tried == 0:
		return verify.Undecided, "no values were found that the condition allows"
	case c.rule.ByForm():
		return verify.Undecided, "none of the values tried gave an integrand that it applies to and that could be computed"
	}
	if call := c.sampler.formula.Integral.Find(lacksDerivative); call != nil {
		return verify.Undecided, fmt.Sprintf("toi knows no derivative of %s; gradef can give it one", call.Func().Name)
	}
	return verify.Undecided, "the two sides could not be computed accurately"
}

func lacksDerivative(e *expr.Expr) bool {
	return e.Kind() == expr.Call && !function.IsBuiltin(e.Func()) && e.Func().Partial == nil
}

// try checks that the integral is defined at the values, and if asked to, that it is right.
func (c checker) try(values []*expr.Expr, differentiate bool) (verdict verify.Verdict, reason string) {
	b := c.budget
	in := c.rule.At(b, nil, c.rule.Variable(), values)
	b.Share(instanceSteps, func() {
		if c.degenerates(b, in) {
			return
		}
		var integral *expr.Expr
		if err := fail.Catch(func() { integral = in.Integral() }); err != nil {
			if c.mustBeDefined(b, in) {
				verdict = verify.Refuted
				reason = fmt.Sprintf("the integral is undefined at %s (%v); a condition must exclude that", c.point(values, nil), err)
			}
			return
		}
		if !differentiate {
			return
		}
		var result verify.Result
		if fail.Tolerate(func() { result = verifyInstance(b, c.rule, in, integral) }, fail.Input, fail.Undefined) != nil {
			return
		}
		if verdict = result.Verdict; verdict == verify.Refuted {
			reason = mismatch(c.rule) + " at " + c.point(values, result.Point)
		}
	})
	return verdict, reason
}

func verifyInstance(b *budget.Budget, r *table.Rule, in *table.Instance, integral *expr.Expr) verify.Result {
	if r.IsDefinite() {
		return verifyDefinite(b, r, in, integral)
	}
	x := r.Variable()
	return verify.Antiderivative(b, withoutLeftOvers(b, integral, x), in.Integrand(), x, nil)
}

func mismatch(r *table.Rule) string {
	if r.IsDefinite() {
		return "the integral diverges or differs from quadrature"
	}
	return "the derivative of the integral differs from the integrand"
}

// degenerates reports whether the integrand is undefined, or a parameter that is 0 takes it out of
// the entry's form, as a = 0 does to sin(a*x).
func (c checker) degenerates(b *budget.Budget, in *table.Instance) bool {
	if !slices.ContainsFunc(in.Values(), (*expr.Expr).IsZero) {
		return false
	}
	matches := false
	return fail.Tolerate(func() { matches = c.rule.Matches(b, in.Integrand(), in.Limits()...) }, fail.Input, fail.Undefined) != nil || !matches
}

// mustBeDefined reports whether the instance is one that the entry promises to cover: its integrand
// has a value, and it does not divide by a bare parameter that is 0.
func (c checker) mustBeDefined(b *budget.Budget, in *table.Instance) bool {
	for i, value := range in.Values() {
		if value.IsZero() && c.sampler.dividesBy(c.rule.Params()[i]) {
			return false
		}
	}
	var f *expr.Expr
	if fail.Tolerate(func() { f = in.Integrand() }, fail.Input, fail.Undefined) != nil {
		return false
	}
	return f.Find(lacksDerivative) != nil || hasValue(b, f, c.rule.Variable())
}

func hasValue(b *budget.Budget, f, x *expr.Expr) bool {
	point := approx.Point{}
	for i, v := range expr.Variables(f, x) {
		point[v.Name()] = complex(0.375+float64(i)/16, 0)
	}
	value, ok := approx.Value(b, f, point)
	return ok && !value.HasZero()
}

// point writes the values of the parameters and the variable, such as "a = 2, n = -1, x = 0.5".
func (c checker) point(values []*expr.Expr, at verify.Point) string {
	var symbols, numbers []*expr.Expr
	for _, coordinate := range at {
		symbols, numbers = append(symbols, coordinate.Variable), append(numbers, expr.Float64(coordinate.Value))
	}
	var equations []string
	for i, param := range c.rule.Params() {
		value := values[i]
		if value.FreeOf(c.rule.Variable()) {
			value = simplify.SubstAll(value, symbols, numbers)
		}
		if !value.Equal(param) {
			equations = append(equations, param.Name()+" = "+render.Text(value))
		}
	}
	if x := c.rule.Variable(); len(at) > 0 && !c.rule.IsDefinite() {
		equations = append(equations, x.Name()+" = "+render.Text(simplify.SubstAll(x, symbols, numbers)))
	}
	if equations == nil {
		return "every point"
	}
	return strings.Join(equations, ", ")
}

// Count returns the number of findings with the verdict.
func Count(findings []Finding, verdict verify.Verdict) (n int) {
	for _, f := range findings {
		if f.Verdict == verdict {
			n++
		}
	}
	return n
}
