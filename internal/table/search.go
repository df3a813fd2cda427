package table

import (
	"context"
	"slices"
	"strings"
	"toi/internal/budget"
	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/function"
	"toi/internal/parser"
	"toi/internal/render"
)

// Search returns the entries that fit text as an integrand, or else those that hold all its words.
func (s *Set) Search(ctx context.Context, text string) []*Entry {
	if found := s.fitting(ctx, text); found != nil {
		return found
	}
	return s.holding(text)
}

// holding returns the entries whose text holds all the words, in any case. Those named for one come first.
func (s *Set) holding(text string) []*Entry {
	words := strings.Fields(strings.ToLower(text))
	var named, others []*Entry
	for _, e := range s.Entries() {
		all, topic := strings.ToLower(e.Text()+e.File), strings.Split(strings.ToLower(e.ID), ".")[0]
		switch {
		case slices.ContainsFunc(words, func(word string) bool { return !strings.Contains(all, word) }):
		case slices.ContainsFunc(words, func(word string) bool { return strings.HasPrefix(word, topic) }):
			named = append(named, e)
		default:
			others = append(others, e)
		}
	}
	return append(named, others...)
}

// fitting returns the entries that match text as an integrand or an integral, or else those with its functions.
// The variable of an integrand is x, or failing that any symbol.
func (s *Set) fitting(ctx context.Context, text string) []*Entry {
	f, err := parser.Expr(text, nil)
	if err != nil || !strings.ContainsAny(text+render.Verbatim(f), "(*/^") {
		return nil
	}
	variables, ranges := expr.Variables(f), s.ranges()
	if x := expr.Sym("x"); f.Func() == function.Integrate {
		f, variables, ranges = f.Arg(0), f.Args()[1:2], [][]*expr.Expr{f.Args()[2:]}
	} else if f.Has(x) {
		variables = []*expr.Expr{x}
	}
	var matching, similar []*Entry
	for _, x := range variables {
		for _, c := range s.candidates(budget.New(ctx, budget.Proof), f, x, ranges) {
			switch e := c.Rule.Entry; {
			case c.Fit <= ConditionOpen && !slices.Contains(matching, e):
				matching = append(matching, e)
			case !slices.Contains(similar, e) && (len(ranges) == 1 || !c.Rule.IsDefinite()):
				similar = append(similar, e)
			}
		}
	}
	if matching == nil {
		return similar
	}
	return matching
}

func (s *Set) candidates(b *budget.Budget, f, x *expr.Expr, ranges [][]*expr.Expr) (all []Candidate) {
	_ = b.Run(func() { // a search that fails finds no more
		for _, limits := range ranges {
			_ = fail.Tolerate(func() {
				for _, term := range f.Terms() {
					all = append(all, s.Nearest(b, nil, term, x, limits...)...)
				}
			}, fail.Input, fail.Undefined)
		}
	})
	return all
}

// ranges returns no limits, and then each pair that an entry has.
func (s *Set) ranges() [][]*expr.Expr {
	ranges, seen := [][]*expr.Expr{nil}, map[string]bool{"": true}
	for _, e := range s.Entries() {
		text := strings.Join(e.Limits, ",")
		if seen[text] {
			continue
		}
		seen[text] = true
		if limits, err := parser.Expr("["+text+"]", nil); err == nil {
			ranges = append(ranges, limits.Args())
		}
	}
	return ranges
}
