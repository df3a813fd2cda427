package tablecheck

import (
	"slices"
	"strings"
	"testing"

	"toi/internal/budget"
	"toi/internal/calculus"
	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/parser"
	"toi/internal/simplify"
	"toi/internal/table"
	"toi/internal/verify"
)

// TestDamageIsCaught damages one member of every built-in entry in four ways. The check must refute
// each damaged entry that is really wrong.
func TestDamageIsCaught(t *testing.T) {
	for _, file := range table.Builtin().Tables() {
		t.Run(file.Name, func(t *testing.T) {
			t.Parallel()
			for i, e := range file.Entries() {
				if e.Transform != table.NoTransform && i%12 != 0 {
					continue // a pair is checked as a definite integral is, so a sample will do
				}
				sound := variant(e, i, e.Integral, e.Conditions())
				for kind, integral := range damagedIntegrals(e) {
					if damaged := variant(e, i, integral, e.Conditions()); differ(sound, damaged) && !isCaught(t, damaged) {
						t.Errorf("%s: a wrong %s passes: %s", sound.Name(), kind, integral)
					}
				}
				if e.Conditions() == "" {
					continue
				}
				if damaged := variant(e, i, e.Integral, ""); !isCaught(t, damaged) {
					if reason := counterexample(t, sound, damaged); reason != "" {
						t.Errorf("%s: it passes without its condition, but %s", sound.Name(), reason)
					}
				}
			}
		})
	}
}

// isCaught reports whether [Entry] would refute r. It spares the work that only completes the reason.
func isCaught(t *testing.T, r *table.Rule) (caught bool) {
	if r.Validate() != nil {
		return true
	}
	b := budget.New(t.Context(), ruleSteps)
	c := checker{b, r, newSampler(b, r, 0)}
	return b.Run(func() {
		if caught = c.undefined(int(Usual)) != ""; !caught {
			verdict, _ := c.compare(int(Usual))
			caught = verdict == verify.Refuted
		}
	}) == nil && caught
}

// variant returns one member of e, with another integral and condition.
func variant(e *table.Entry, member int, integral, when string) *table.Rule {
	v := &table.Entry{ID: e.ID, Var: e.Var, Limits: e.Limits, Integrand: e.Integrand, Integral: integral, When: when}
	for _, group := range e.Family {
		v.Family = append(v.Family, table.Group{Names: group.Names, Rows: [][]string{group.Rows[member%len(group.Rows)]}})
	}
	return v.Rules()[0]
}

// damagedIntegrals returns the text of e's integral after each kind of damage.
func damagedIntegrals(e *table.Entry) map[string]string {
	tree, _ := parser.Parse(e.Integral)
	terms := []*parser.Node{tree}
	if tree.Kind == parser.Sum {
		terms = tree.Args
	}
	last := terms[len(terms)-1]
	if last.Kind == parser.Negative {
		last = last.Args[0]
	}
	damaged := map[string]string{
		"sign":        "(" + e.Integral + ")-2*(" + terms[0].Source + ")",
		"coefficient": "(" + e.Integral + ")+(" + last.Source + ")/8",
	}
	call := tree.Find(func(n *parser.Node) bool {
		return n.Kind == parser.Call && len(n.Args) == 2 && !slices.Contains([]string{"integrate", "diff", "root"}, n.Name)
	})
	if call != nil {
		raised := strings.Replace(call.Source[len(call.Name):], call.Args[0].Source, "1+"+call.Args[0].Source, 1)
		damaged["order"] = strings.Replace(e.Integral, call.Source, call.Name+raised, 1)
	}
	return damaged
}

// differ reports whether, at some allowed values, the damage changes more than a constant of
// integration. Since the sound rule is right, the damaged one is then wrong.
func differ(sound, damaged *table.Rule) (found bool) {
	x, tried := sound.Variable(), 0
	for values := range newSampler(nil, sound, 0).allowed {
		_ = fail.Catch(func() {
			change := simplify.Sub(sound.At(nil, nil, x, values).Integral(), damaged.At(nil, nil, x, values).Integral())
			if !sound.IsDefinite() {
				change = calculus.Diff(nil, withoutLeftOvers(nil, change, x), x)
			}
			found = hasValue(nil, change, x)
		})
		if tried++; found || tried == 20 {
			break
		}
	}
	return found
}

// counterexample searches a grid of the parameters in the sound rule's condition for values at which
// the rule without that condition fails. It spends as much as the check of a rule may.
func counterexample(t *testing.T, sound, damaged *table.Rule) (reason string) {
	b := budget.New(t.Context(), ruleSteps)
	c := checker{b, damaged, newSampler(b, damaged, 0)}
	when, params := sound.Formula().When, sound.Params()
	var search func(values, grid []*expr.Expr, differentiate bool) string
	search = func(values, grid []*expr.Expr, differentiate bool) string {
		if len(values) == len(params) {
			_, reason := c.try(values, differentiate)
			return reason
		}
		choices := grid
		if param := params[len(values)]; when.FreeOf(param) {
			choices = []*expr.Expr{param}
		}
		for _, value := range choices {
			if reason := search(append(slices.Clip(values), value), grid, differentiate); reason != "" {
				return reason
			}
		}
		return ""
	}
	_ = b.Run(func() { // else none is found
		if reason = search(nil, []*expr.Expr{expr.Int(-2), expr.MinusOne, expr.MinusHalf, expr.One, expr.Two}, false); reason == "" {
			reason = search(nil, []*expr.Expr{expr.Frac(-5, 4), expr.Frac(7, 4)}, true)
		}
	})
	return reason
}
