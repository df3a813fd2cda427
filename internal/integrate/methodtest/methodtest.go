// Package methodtest runs methods of integration one at a time, for their tests.
package methodtest

import (
	"context"
	"slices"
	"strings"
	"testing"

	"toi/internal/budget"
	"toi/internal/expr"
	"toi/internal/integrate"
	"toi/internal/method"
	"toi/internal/parser"
	"toi/internal/render"
	"toi/internal/verify"
)

var x = expr.Sym("x")

// driver gives a method its sub-integrals.
type driver struct{}

func (driver) Integrate(c *method.Context, f, x *expr.Expr) *expr.Expr {
	return found(integrate.Antiderivative(c.Budget, f, x, integrate.Options{}))
}

func (driver) Lookup(c *method.Context, f, x *expr.Expr) *expr.Expr {
	return found(integrate.Antiderivative(c.Budget, f, x, integrate.Options{Mode: integrate.TablesOnly}))
}

func found(result integrate.Result) *expr.Expr {
	if result.Outcome != integrate.Found {
		return nil
	}
	return result.Value
}

// Attempt returns the first answer of the methods. No other method can make up for a fault in it.
func Attempt(f *expr.Expr, methods ...method.Method) *expr.Expr {
	c := &method.Context{Budget: budget.New(context.Background(), budget.Command), Driver: driver{}}
	for _, m := range methods {
		if answer := c.Attempt(m, f, x); answer != nil {
			return answer
		}
	}
	return nil
}

// costly is what an answer must not hold unless it needs it.
var costly = []string{"%i", "li[2]", "li[3]", "li[4]", "erf(", "erfi(", "fresnel", "expintegral", "gamma_incomplete", "hypergeometric", "elliptic"}

// Check takes rows of an integrand and the costly things that its integral is to hold, and no others.
func Check(t *testing.T, rows [][]string, methods ...method.Method) {
	t.Helper()
	for _, row := range rows {
		f := parser.MustExpr(row[0])
		answer := Attempt(f, methods...)
		if answer == nil {
			t.Errorf("%s: declined", row[0])
			continue
		}
		text := render.Verbatim(answer)
		if verify.Antiderivative(nil, answer, f, x, nil).Verdict != verify.Verified {
			t.Errorf("%s: not verified: %s", row[0], text)
		}
		for _, name := range costly {
			if want := slices.Contains(row[1:], name); strings.Contains(text, name) != want {
				t.Errorf("%s: want %s %v, got %s", row[0], name, want, text)
			}
		}
	}
}
