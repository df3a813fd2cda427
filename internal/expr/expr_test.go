package expr_test

import (
	"slices"
	"strings"
	"testing"

	"toi/internal/expr"
	"toi/internal/exprtest"
	"toi/internal/fail"
	"toi/internal/function"
	"toi/internal/parser"
)

func TestMaximasOrder(t *testing.T) {
	for _, increasing := range []string{
		"[-3, 1/2, 0.75, 2, %e, %i, %pi, A, a, a1, b]",
		"[1/x, sqrt(x), x, x^2, x^n, y]",
		"[x-1, x, x+1, x+a, y-x]",
		"[x, 2*x, a*x, b*x, a*b*x^2]",
		"[sqrt(2), sqrt(%pi), %i, %pi^2, log(2)]",
		"[a, sin(a), x, %e^x, f(x), atan(x), cos(x), sin(x), sin(x)^2, sin(2*x), y]",
		"[x[1], a[2], b, x, li[3](x), li[2](y)]",
	} {
		items := parser.MustExpr(increasing).Args()
		for i, later := range items[1:] {
			if !expr.Greater(later, items[i]) || expr.Greater(items[i], later) {
				t.Errorf("%v should come before %v", items[i], later)
			}
		}
	}
}

func TestFactorsAreOrderedByBase(t *testing.T) {
	got := expr.ListOf(parser.MustExpr("(x^2+1)*x^5*%e^x*3*a").Ordered()...)
	if want := parser.MustExpr("[3, a, x^5, x^2+1, %e^x]"); !got.Equal(want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestOrdersAreAntisymmetric(t *testing.T) {
	previous := expr.Zero
	for _, e := range exprtest.Random(10_000, function.Log, function.Sin) {
		equal := e.Equal(previous)
		if (expr.Greater(e, previous) == expr.Greater(previous, e)) != equal {
			t.Errorf("Greater does not order %v and %v", e, previous)
		}
		if c := expr.Compare(e, previous); c != -expr.Compare(previous, e) || (c == 0) != equal {
			t.Errorf("Compare does not order %v and %v", e, previous)
		}
		previous = e
	}
}

func TestHasTellsApartNamesThatShareABit(t *testing.T) {
	var present, absent []*expr.Expr
	for _, letter := range "abcdefghijklm" {
		present = append(present, expr.Sym("in_"+string(letter)))
		absent = append(absent, expr.Sym("out_"+string(letter)))
	}
	e := expr.ListOf(present...)
	if slices.ContainsFunc(present, e.FreeOf) || slices.ContainsFunc(absent, e.Has) {
		t.Error("Has confuses names")
	}
	if got := expr.Variables(e, e, expr.Pi); !slices.EqualFunc(got, present, (*expr.Expr).Equal) {
		t.Errorf("Variables = %v", got)
	}
}

func TestFreshAvoidsTheVariablesInUse(t *testing.T) {
	var used []*expr.Expr
	for range 20 {
		v := expr.Fresh(expr.Positive, used...)
		if expr.ListOf(used...).Has(v) || !v.Is(expr.Positive) {
			t.Fatalf("Fresh gave %v after %v", v, used)
		}
		used = append(used, v)
	}
}

func TestMapKeepsOneEntryForEqualKeys(t *testing.T) {
	var m expr.Map[int]
	for i, key := range []string{"a+b", "a*b", "b+a"} {
		m.Set(parser.MustExpr(key), i)
	}
	var values []int
	for _, value := range m.All {
		values = append(values, value)
	}
	if _, found := m.Get(expr.One); found || !slices.Equal(values, []int{2, 1}) {
		t.Errorf("values %v, found a missing key: %v", values, found)
	}
}

func TestLimitsOnATree(t *testing.T) {
	for cause, copies := range map[string]int{"nested too deeply": 1, "too large": 2} {
		err := fail.Catch(func() {
			for e := expr.One; ; {
				e = expr.ListOf(slices.Repeat([]*expr.Expr{e}, copies)...)
			}
		})
		if !strings.Contains(err.Error(), cause) {
			t.Errorf("got %q, want %q", err, cause)
		}
	}
}
