package solve_test

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"toi/internal/approx"
	"toi/internal/decide"
	"toi/internal/expr"
	"toi/internal/parser"
	"toi/internal/render"
	"toi/internal/simplify"
	"toi/internal/solve"
)

var x = expr.Sym("x")

func TestSystem(t *testing.T) {
	for _, c := range []struct {
		equations, unknowns, want, provided string
		isPartial                           bool
	}{
		{"[x^2-a]", "[x]", "[[-sqrt(a)],[sqrt(a)]]", "[]", false},
		{"[(x^2-1)/(x-1)-2]", "[x]", "[]", "[]", false},
		{"[(x-a)/(x-1)]", "[x]", "[[a]]", "[a # 1]", false},
		{"[sqrt(x)-x+2]", "[x]", "[[4]]", "[]", false},
		{"[sqrt(x)-a]", "[x]", "[[a^2]]", "[a >= 0]", false},
		{"[sin(x)+cos(x)+1]", "[x]", "[[-%pi/2],[%pi]]", "[]", true},
		{"[(a-1)*(x+y),x-y]", "[x,y]", "[[0,0]]", "[a # 1]", false},
		{"[x+y-1,2*x+2*y-2]", "[x,y]", "[[1-y,y]]", "[]", false},
		{"[(sin(a)^2+cos(a)^2-1)*x+y,x-1]", "[x,y]", "[[1,0]]", "[]", false},
	} {
		answer, ok := solve.System(decide.Oracle{}, parser.MustExpr(c.equations).Args(), parser.MustExpr(c.unknowns).Args(), nil)
		var lists []*expr.Expr
		for _, values := range answer.Solutions {
			lists = append(lists, expr.ListOf(values...))
		}
		got, provided := render.Text(expr.ListOf(lists...)), render.Text(expr.ListOf(answer.Provided...))
		if !ok || got != c.want || provided != c.provided || answer.IsPartial != c.isPartial {
			t.Errorf("%s: got %s provided %s; solved: %v, partly: %v", c.equations, got, provided, ok, answer.IsPartial)
		}
	}
}

func TestPartOfAnAnswerIsNone(t *testing.T) {
	for _, e := range []string{"(x-1)*(x^5-x+1)", "x*(x-cos(x))", "abs(x)-x", "sin(x)/x"} {
		if answer, ok := solve.System(decide.Oracle{}, []*expr.Expr{parser.MustExpr(e)}, []*expr.Expr{x}, nil); ok {
			t.Errorf("%s has the solutions %v", e, answer.Solutions)
		}
	}
}

func isSmall(e *expr.Expr) bool {
	z, ok := approx.Value(nil, e, nil)
	return ok && z.HasZero()
}

// Each equation is made to have a known solution. That must be found, and all that are found must fit.
func TestRootsPutBack(t *testing.T) {
	random := rand.New(rand.NewPCG(17, 3))
	forms := []string{
		"x^2+%d*x", "x^3+%d*x^2-%d*x", "x^4+%d*x^2+%d*x", "x^5+%d*x^2-%d*x", "%d/x+x/(x+%d)", "sqrt(x+%d)+%d*x",
		"sqrt(x+%d)+sqrt(%d*x)", "x^(1/3)+%d*x^(2/3)", "abs(x-%d)+x/(1+%d)", "4^x-%d*2^x", "log(x+%d)+log(%d*x)",
		"atan(x^2/%d)", "cosh(%d*x)", "(%d+%%e^(-x/%d))^-2",
	}
	for i := range 5 * len(forms) {
		text := fmt.Sprintf(forms[i%len(forms)]+"%.0[3]s", 1+random.IntN(6), 1+random.IntN(6), "")
		f, planted := parser.MustExpr(text), expr.Frac(1+random.IntN(9), 1+random.IntN(2))
		e := simplify.Sub(f, simplify.Subst(f, x, planted))
		answer, ok := solve.System(decide.Oracle{}, []*expr.Expr{e}, []*expr.Expr{x}, nil)
		isFound := false
		for _, values := range answer.Solutions {
			if !isSmall(simplify.Subst(e, x, values[0])) {
				t.Errorf("%s is no root of %s", render.Text(values[0]), render.Text(e))
			}
			isFound = isFound || isSmall(simplify.Sub(values[0], planted))
		}
		if !isFound {
			t.Errorf("the root %v of %s is missing; solved: %v", planted, render.Text(e), ok)
		}
	}
}

func TestSystemsPutBack(t *testing.T) {
	random := rand.New(rand.NewPCG(17, 4))
	unknowns := parser.MustExpr("[x,y,z]").Args()
	for i := range 30 {
		n := func() int { return random.IntN(13) - 6 }
		planted := []*expr.Expr{expr.Int(n()), expr.Int(n()), expr.Int(n())}
		var equations []*expr.Expr
		for _, lead := range [][]string{{"20*x", "20*y", "20*z"}, {"x^2", "y^2", "20*z"}}[i%2] {
			f := parser.MustExpr(fmt.Sprintf("%s+(%d)*x+(%d)*y+(%d)*z", lead, n(), n(), n()))
			equations = append(equations, simplify.Sub(f, simplify.SubstAll(f, unknowns, planted)))
		}
		answer, _ := solve.System(decide.Oracle{}, equations, unknowns, nil)
		isFound := false
		for _, values := range answer.Solutions {
			isFound = isFound || expr.ListOf(values...).Equal(expr.ListOf(planted...))
			for _, e := range equations {
				if !isSmall(simplify.SubstAll(e, unknowns, values)) {
					t.Errorf("%v does not solve %s", values, render.Text(e))
				}
			}
		}
		if !isFound {
			t.Errorf("the solution %v of %s is missing", planted, render.Text(expr.ListOf(equations...)))
		}
	}
}
