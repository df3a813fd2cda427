package method

import (
	"testing"

	"toi/internal/budget"
	"toi/internal/expr"
	"toi/internal/fail"
)

func TestAttempt(t *testing.T) {
	x := expr.Sym("x")
	spend := func(c *Context) { c.Budget.Spend(2 * budget.Algorithm) }
	for name, test := range map[string]struct {
		steps          int64
		work           func(*Context)
		found, starved bool
	}{
		"an answer":                 {budget.Search, func(*Context) {}, true, false},
		"declining":                 {budget.Algorithm, func(*Context) { fail.With(fail.Declined, "no") }, false, false},
		"a search out of steps":     {budget.Search, spend, false, false},
		"an algorithm out of steps": {budget.Algorithm, spend, false, true},
		"an algorithm at a limit":   {budget.Algorithm, func(*Context) { fail.With(fail.Limit, "large") }, false, true},
	} {
		c := &Context{Budget: budget.New(t.Context(), budget.Command)}
		try := func(c *Context, _, _ *expr.Expr) *expr.Expr { test.work(c); return x }
		got := c.Attempt(Method{Name: name, Steps: test.steps, Try: try}, expr.One, x)
		if recorded := len(c.Step().Steps) == 1; (got != nil) != test.found || recorded != test.found || c.Starved != test.starved {
			t.Errorf("%s: got %v, recorded %v, starved %v", name, got, recorded, c.Starved)
		}
	}
}
