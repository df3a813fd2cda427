package commands

import (
	"fmt"
	"strings"

	"toi/internal/eval"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/render"
	"toi/internal/table"
)

// nearestShown is the number of entries that explain() names for a term.
const nearestShown = 4

// nearest describes the entries that come closest to an integral that was not found, a line for each.
func (s *Session) nearest(q integral) (lines []string) {
	for _, term := range q.f.Terms() {
		candidates := q.options.Tables.Nearest(s.Budget, q.options.Facts, term, q.x, q.limits...)
		if len(candidates) > 0 && candidates[0].Fit == table.Applies && q.f.Kind() == expr.Sum && !candidates[0].Rule.IsReduction() {
			continue
		}
		for _, c := range candidates[:min(len(candidates), nearestShown)] {
			lines = append(lines, fmt.Sprintf("%s, %s: %s", c.Rule.ID, render.Text(c.Rule.Formula().Integrand), whyNot(c)))
		}
	}
	return lines
}

func whyNot(c table.Candidate) string {
	if c.Fit == table.SameFunctions {
		return "it has the same functions, but another form"
	}
	var bindings []*expr.Expr
	for i, param := range c.Rule.Params() {
		bindings = append(bindings, function.Equals.Of(param, c.Values[i]))
	}
	text := strings.TrimSuffix("it matches with "+eval.Joined(bindings, ", "), " with ") + ", but "
	switch {
	case c.Fit == table.ConditionOpen:
		return text + fmt.Sprintf("its condition %s is open: %s is not known", c.Rule.Conditions(), render.Text(c.Condition))
	case c.Fit == table.ConditionFails:
		return text + fmt.Sprintf("its condition %s fails: %s is false", c.Rule.Conditions(), render.Text(c.Condition))
	case c.Fit == table.Undefined:
		return text + "its integral is undefined there"
	case c.Rule.GivesUp():
		return text + "it gives up there"
	case c.Rule.IsReduction():
		return text + "an integral that it leaves over was not found"
	}
	return text + "its answer failed the check"
}
