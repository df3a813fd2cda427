package simplify_test

import (
	"fmt"
	"strings"
	"testing"

	"toi/internal/budget"
	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/parser"
	"toi/internal/render"
	"toi/internal/simplify"
)

func TestAutomaticSimplification(t *testing.T) {
	for _, c := range [][2]string{
		{"u+2*v-u+v", "3*v"},
		{"3*(u+v)-2*(u+v)+u", "v+2*u"},
		{"u^n*u/u^m", "u^(n-m+1)"},
		{"sqrt(u*v)*sqrt(u*v)/u", "v"},
		{"sqrt(u*v)", "sqrt(u*v)"},
		{"sqrt(-12*u)", "2*sqrt(3)*sqrt(-u)"},
		{"(u^2)^(3/2)", "u^2*abs(u)"},
		{"(u^3)^(1/3)", "(u^3)^(1/3)"},
		{"sqrt(1/u)", "sqrt(1/u)"},
		{"u^3/abs(u)", "u*abs(u)"},
		{"(-8)^(1/3)", "2*(-1)^(1/3)"},
		{"sqrt(18)+sqrt(2)", "2^(5/2)"},
		{"2^(n+1)+2^n", "3*2^n"},
		{"%i^7", "-%i"},
		{"%i^n", "(-1)^(n/2)"},
		{"exp(u+3*log(v)+%i*%pi)", "-%e^u*v^3"},
		{"exp(5*%i*%pi/6)", "%i/2-sqrt(3)/2"},
		{"exp(-%i*%pi/4)", "1/sqrt(2)-%i/sqrt(2)"},
		{"exp(4*%i*%pi/3)", "-sqrt(3)*%i/2-1/2"},
		{"exp(%i*%pi/5)", "%e^(%i*%pi/5)"},
		{"0.5*u+u/4", "0.75*u"},
	} {
		if got := render.Verbatim(parser.MustExpr(c[0])); got != c[1] {
			t.Errorf("%s = %s, want %s", c[0], got, c[1])
		}
	}
}

func TestFailuresNameTheirCause(t *testing.T) {
	for _, c := range [][2]string{
		{"1/(u-u)", "division by zero"},
		{"0^0", "undefined"},
		{"7^7^12", "number too large"},
		{"1.0e300*1.0e300", "overflow"},
		{"(p+q+r+s)^5000", "expansion too large"},
	} {
		e, err := parser.Expr(c[0], nil)
		if err == nil {
			err = fail.Catch(func() { simplify.Expand(nil, e) })
		}
		if err == nil || !strings.Contains(err.Error(), c[1]) {
			t.Errorf("%s: got the error %v, want %q", c[0], err, c[1])
		}
	}
}

func TestOperations(t *testing.T) {
	u, v, read := expr.Sym("u"), expr.Sym("v"), parser.MustExpr
	pair := func(a, b *expr.Expr) *expr.Expr { return expr.ListOf(a, b) }
	for _, c := range []struct {
		got  *expr.Expr
		want string
	}{
		{simplify.Expand(nil, read("(u-v)^3")), "u^3-3*u^2*v+3*u*v^2-v^3"},
		{simplify.Expand(nil, read("f(2*(u+1))/(u+1)^2")), "f(2*u+2)/(u^2+2*u+1)"},
		{simplify.Distribute(nil, read("(v+1)*(u+1)*u"), u), "(v+1)*u^2+(v+1)*u"},
		{simplify.Subst(read("u^2+v*u"), u, v), "2*v^2"},
		{simplify.SubstAll(read("u/v"), []*expr.Expr{u, v}, []*expr.Expr{v, u}), "v/u"},
		{pair(simplify.SplitFactors(read("3*v*u*sin(u)"), u)), "[3*v, u*sin(u)]"},
		{pair(simplify.SplitTerms(read("3+v+u*v"), u)), "[3+v, u*v]"},
		{pair(simplify.Fraction(read("-2*u/(3*v^n)"))), "[-2*u, 3*v^n]"},
	} {
		if !c.got.Equal(read(c.want)) {
			t.Errorf("got %s, want %s", render.Verbatim(c.got), c.want)
		}
	}
}

func BenchmarkAdd(b *testing.B) {
	for _, n := range []int{10_000, 100_000} {
		terms := make([]*expr.Expr, n)
		for i := range terms {
			terms[i] = simplify.PowInt(expr.Sym("x"), i)
		}
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			for b.Loop() {
				simplify.Add(terms...)
			}
		})
	}
}

func TestASumGrownByTermsIsTheSameTree(t *testing.T) {
	var terms []*expr.Expr
	grown := expr.Zero
	for k := range 60 {
		term := simplify.Mul(expr.Int(1+k%4), simplify.PowInt(expr.Sym(string(rune('a'+k*7%5))), 2*(k*k%11)))
		terms, grown = append(terms, term), simplify.Add(grown, term)
		whole := simplify.Add(append(terms, expr.Zero, expr.Zero)...)
		if !grown.Equal(whole) || grown.Size() != whole.Size() || grown.Traits() != whole.Traits() {
			t.Fatalf("got %v, want %v", grown, whole)
		}
	}
}

func TestASubstitutionWithoutABudgetMakesFewHugeNumbers(t *testing.T) {
	x, terms := expr.Sym("x"), make([]*expr.Expr, 2*simplify.MaxHugeNumbers)
	for i := range terms {
		terms[i] = simplify.PowInt(x, 1_000_000+i)
	}
	sum := simplify.Add(terms...)
	if err := fail.Tolerate(func() { simplify.Subst(sum, x, expr.Two) }, fail.Limit); err == nil {
		t.Error("Subst made them all")
	}
	if value := simplify.At(budget.New(t.Context(), 1), sum, x, expr.Two); !value.IsInt() {
		t.Errorf("At gave a value of the kind %d", value.Kind())
	}
}
