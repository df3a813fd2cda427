package table

import (
	"cmp"
	"slices"

	"toi/internal/budget"
	"toi/internal/expr"
	"toi/internal/facts"
	"toi/internal/fail"
	"toi/internal/match"
)

// A Fit says how close a rule comes to an integrand.
type Fit uint8

// The fits, best first.
const (
	Applies        Fit = iota // it matches and its condition holds
	ConditionOpen             // it matches, but the facts do not show that its condition holds
	ConditionFails            // it matches, but its condition does not hold
	Undefined                 // it matches, but its integral or condition has no value there
	SameFunctions             // it is about the same functions, but does not match
)

// A Candidate is a rule that was considered for an integrand.
type Candidate struct {
	Rule      *Rule
	Fit       Fit
	Values    []*expr.Expr // of the rule's parameters, if it matches
	Condition *expr.Expr   // the part of the condition that is open or fails, with the values put in
}

// Nearest returns the best member of each entry that has the skeleton of the single term f, the
// closest first. With two limits it looks among the definite integrals.
func (s *Set) Nearest(b *budget.Budget, known *facts.Set, f, x *expr.Expr, limits ...*expr.Expr) []Candidate {
	var start []head
	if len(limits) > 0 {
		start = []head{{name: definite}}
	} else if f.Find(isJacobiQuotient) != nil {
		f = respell(f, x)
	}
	all := newViews(b, f, x, limits...)
	var found []Candidate
	for _, batch := range s.shortList(skeletonOf(start, f, x)) {
		if batch.byForm != nil {
			found = append(found, nearestByForm(b, known, batch.byForm, f, x)...)
			continue
		}
		for r := batch.first(); r != nil; r = r.next() {
			best := Candidate{Rule: r.Rule, Fit: SameFunctions}
			for v := range all.each {
				v.subject.Match(r.left.pattern, func(m match.Match) bool {
					if c := r.At(b, known, v.t, m.Values).fit(); c.Fit < best.Fit {
						best = c
					}
					return best.Fit == Applies
				})
			}
			found = append(found, best)
		}
	}
	slices.SortStableFunc(found, func(a, b Candidate) int { return cmp.Compare(a.Fit, b.Fit) })
	seen := map[*Entry]bool{}
	return slices.DeleteFunc(found, func(c Candidate) bool {
		repeated := seen[c.Rule.Entry]
		seen[c.Rule.Entry] = true
		return repeated
	})
}

func (in *Instance) fit() Candidate {
	c := Candidate{Rule: in.rule, Fit: Undefined, Values: in.values}
	_ = fail.Tolerate(func() { // a failure leaves the fit Undefined
		switch verdict := in.Condition(); {
		case in.rule.admits(verdict.Extent):
			in.Integral()
			c.Fit = Applies
		case verdict.Extent == Never:
			c.Fit, c.Condition = ConditionFails, verdict.Open
		default:
			c.Fit, c.Condition = ConditionOpen, verdict.Open
		}
	}, fail.Input, fail.Undefined)
	return c
}
