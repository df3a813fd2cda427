package table

import (
	"iter"
	"slices"

	"toi/internal/budget"
	"toi/internal/expr"
	"toi/internal/facts"
	"toi/internal/fail"
	"toi/internal/match/form"
	"toi/internal/method"
	"toi/internal/parser"
	"toi/internal/simplify"
)

// This file has the entries that go by form: the cases of a procedure, which are told apart by how
// an integrand is written and by what is known of its parameters.

// compileForm is compileLeft for them. It takes the symbols to be complex, so that the simplifier
// leaves (c*x^2)^p as it is.
func (r *Rule) compileForm() (fault *Error) {
	l := r.left
	if r.IsDefinite() {
		return r.fault("limits", "an entry that matches by form cannot have limits")
	}
	if l.syntax, fault = r.parse("integrand", r.Integrand); fault != nil {
		return fault
	}
	if err := fail.Catch(func() {
		l.integrand = (&parser.Converter{Scope: r.scope, Symbol: expr.ComplexSym}).Convert(l.syntax)
	}); err != nil {
		return r.fault("integrand", "integrand: %v", err)
	}
	l.form = form.Compile(l.integrand, expr.ComplexSym(l.x.Name()), form.Roles{Parts: r.Parts, Optional: r.Optional})
	for _, param := range l.form.Params {
		l.params = append(l.params, expr.Sym(param.Name()))
	}
	l.functions = l.form.Functions()
	return nil
}

// withForms returns the rules for a skeleton, in order: those in the index, and those by form that
// need no function but its own.
func (t *Table) withForms(sk skeleton) (rules []*Rule) {
	k, plain, turned := sk.key(), form.Functions(sk.functions(), false), form.Functions(sk.functions(), true)
	for _, e := range t.Entries() {
		functions := plain
		if e.Match == Trig {
			functions = turned
		}
		isMissing := func(name string) bool { return !slices.Contains(functions, name) }
		for _, r := range e.Rules() {
			if slices.Contains(r.left.keys, k) || r.ByForm() && !slices.ContainsFunc(r.left.functions, isMissing) {
				rules = append(rules, r)
			}
		}
	}
	return rules
}

// lookupByForm returns the integral from the first of the rules that applies to a spelling of f and
// leaves over only what can be done; or nil.
func lookupByForm(c *method.Context, rules []*Rule, f, x *expr.Expr) (integral *expr.Expr) {
	c.Budget.Share(budget.Algorithm, func() {
		spellings := form.Spellings(c.Budget, f, x)
		for _, r := range rules {
			if f.Kind() == expr.Sum && !r.left.form.IsSum() { // a sum is taken term by term
				continue
			}
			for _, spelling := range spellings {
				if spelling.Turned && (r.Match != Trig || r.GivesUp()) {
					break
				}
				if spelling.Match(r.left.form, func(values []*expr.Expr) (decided bool) {
					integral, decided = r.At(c.Budget, c.Facts, spelling.Variable, values).attempt(c, f, x, spelling.Scale)
					return decided
				}) {
					return
				}
			}
		}
	})
	return integral
}

// attempt uses an instance by form if its condition holds, and reports whether the search is over.
// The condition is part of the step, since it may need integrals.
func (in *Instance) attempt(c *method.Context, f, x, scale *expr.Expr) (integral *expr.Expr, decided bool) {
	r, v := in.rule, &view{t: in.x}
	if in.x != x {
		v.value = x
	}
	in.finisher.Context = c
	integral = c.Attempt(method.Method{Name: r.ID, MayFail: true, Try: func(c *method.Context, _, _ *expr.Expr) *expr.Expr {
		verdict := in.Condition()
		if applies := r.admits(verdict.Extent); !applies || r.GivesUp() {
			decided = applies
			return nil
		}
		c.Step().Source = r.source()
		return in.use(v, scale, verdict)
	}}, f, x)
	return integral, decided || integral != nil
}

// nearestByForm returns the rules that match f, each with its best fit.
func nearestByForm(b *budget.Budget, known *facts.Set, rules []*Rule, f, x *expr.Expr) (found []Candidate) {
	b.Share(budget.Algorithm, func() {
		subject := form.NewSubject(b, f, x)
		for _, r := range rules {
			best := Candidate{Fit: SameFunctions}
			subject.Match(r.left.form, func(values []*expr.Expr) bool {
				if c := r.At(b, known, x, values).fit(); c.Fit < best.Fit {
					best = c
				}
				return best.Fit == Applies
			})
			if best.Rule != nil && (best.Fit == Applies || r.Parts == nil) { // parts match nearly anything
				found = append(found, best)
			}
			if best.Fit == Applies && r.GivesUp() {
				return
			}
		}
	})
	return found
}

// Instances yields those that a look-up of f, in the rule's own variable, would try. The rule must
// go by form.
func (r *Rule) Instances(b *budget.Budget, f *expr.Expr) iter.Seq[*Instance] {
	return r.instances(b, f, r.Variable())
}

// IsPreempted reports whether an earlier entry by form in the rule's table applies to f, so that a
// look-up relies on the rule only if that one fails.
func (r *Rule) IsPreempted(b *budget.Budget, f *expr.Expr) bool {
	for _, e := range r.before {
		for _, earlier := range e.Rules() {
			if !e.ByForm() {
				break
			}
			for range earlier.instances(b, f, r.Variable()) {
				return true
			}
		}
	}
	return false
}

func (r *Rule) instances(b *budget.Budget, f, x *expr.Expr) iter.Seq[*Instance] {
	return func(yield func(*Instance) bool) {
		_, g := simplify.SplitFactors(f, x)
		if g.FreeOf(x) || g.Kind() == expr.Sum && !r.left.form.IsSum() {
			return
		}
		form.NewSubject(b, g, x).Match(r.left.form, func(values []*expr.Expr) bool {
			in, admitted := r.At(b, nil, x, values), false
			return fail.Tolerate(func() { admitted = r.admits(in.Condition().Extent) }, fail.Input, fail.Undefined) == nil && admitted && !yield(in)
		})
	}
}

// mark starts the names of the parameters of matches, to tell them from the user's symbols.
const mark = "?"

func isMatches(n *parser.Node) bool {
	return n.Kind == parser.Call && n.Name == "matches" && (len(n.Args) == 2 || len(n.Args) == 3)
}

// matches reports whether e has the form of a formula in a way that meets the conditions. The names
// in the formula that have no value are its parameters.
func (in *Instance) matches(e, formula *parser.Node, conditions []*parser.Node) bool {
	var own []binding
	roles := form.Roles{Params: []*expr.Expr{}}
	formula.Find(func(n *parser.Node) bool {
		isName := n.Kind == parser.Name && expr.Sym(n.Name).IsVariable() || n.Kind == parser.Call && slices.Contains(in.rule.Parts, n.Name)
		if !isName || in.meaning(n.Name) != nil {
			return false
		}
		b := binding{n.Name, expr.Text(mark + n.Name)}
		if n.Kind == parser.Name {
			b.value = expr.ComplexSym(mark + n.Name)
			roles.Params = append(roles.Params, b.value)
		}
		if slices.Contains(in.rule.Parts, n.Name) {
			roles.Parts = append(roles.Parts, mark+n.Name)
		}
		if slices.Contains(in.rule.Optional, n.Name) {
			roles.Optional = append(roles.Optional, mark+n.Name)
		}
		own = append(own, b)
		return false
	})
	in.budget.Spend(20 * len(own))
	pattern := form.Compile(with(in, own, func() *expr.Expr { return in.eval(formula) }), in.x, roles)
	return form.NewSubject(in.budget, in.finished(e), in.x).Match(pattern, func(values []*expr.Expr) bool {
		found := make([]binding, len(values))
		for i, param := range pattern.Params {
			found[i] = binding{param.Name()[len(mark):], values[i]}
		}
		return len(conditions) == 0 || with(in, found, func() bool { return in.judge(conditions[0]).Extent >= AlmostAlways })
	})
}
