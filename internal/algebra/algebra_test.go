package algebra

import (
	"strings"
	"testing"

	"toi/internal/expr"
	"toi/internal/parser"
	"toi/internal/render"
	"toi/internal/simplify"
)

var x = expr.Sym("x")

// check applies f to the left side of each line "input => output".
func check(t *testing.T, f func(*expr.Expr) *expr.Expr, lines string) {
	t.Helper()
	for line := range strings.Lines(strings.TrimSpace(lines)) {
		input, want, _ := strings.Cut(strings.TrimSpace(line), " => ")
		if got := f(parser.MustExpr(input)); !got.Equal(parser.MustExpr(want)) {
			t.Errorf("%s gives %s, want %s", input, render.Text(got), want)
		}
	}
}

func TestIsZero(t *testing.T) {
	check(t, func(e *expr.Expr) *expr.Expr { return expr.Bool(IsZero(nil, e)) }, `
		(x+1)^2-x^2-2*x-1 => true
		1/(x-1)-1/(x+1)-2/(x^2-1) => true
		(1+%i)^2-2*%i => true
		(sqrt(2)+sqrt(3))^2-5-2*sqrt(6) => true
		(x^(1/2)+x^(1/3))^2-x-2*x^(5/6)-x^(2/3) => true
		(x^n+x)*(x^n-x)-x^(2*n)+x^2 => true
		(x+1)*x^n-x^(n+1)-x^n => true
		(%e^x+1)^2-%e^(2*x)-2*%e^x-1 => true
		6^x-2^x*3^x => true
		(abs(x)+1)^2-x^2-2*abs(x)-1 => true
		(sqrt(x/(x+1))+1)^2-x/(x+1)-2*sqrt(x/(x+1))-1 => true
		f(a*(x+1))-f(a*x+a) => true
		sqrt(a*(x+1))-sqrt(a*x+a) => true
		sqrt(a*b)-sqrt(a)*sqrt(b) => false
		abs(x)-x => false
		sqrt(1-x)-%i*sqrt(x-1) => false
		(x+1)^1000-x^1000 => false`)
}

func TestRatsimp(t *testing.T) {
	check(t, func(e *expr.Expr) *expr.Expr { return Ratsimp(nil, e) }, `
		(x+a)^2*(x+b)/2 => (x^3+(b+2*a)*x^2+(2*a*b+a^2)*x+a^2*b)/2
		1/(1-x)+1/x => -1/(x^2-x)
		f(x/(x^2+x)) => f(1/(x+1))
		1/(x+1)^2/2 => 1/(2*x^2+4*x+2)
		0.5*x+1 => (x+2)/2
		sqrt(1-x^2)+x^2/sqrt(1-x^2) => 1/sqrt(1-x^2)
		[x/2+1/3=(x^2-1)/(x-1)] => [(3*x+2)/6=x+1]`)
}

func TestFactor(t *testing.T) {
	check(t, func(e *expr.Expr) *expr.Expr { return Factor(nil, e) }, `
		1-x^2 => -((x-1)*(x+1))
		(a-b)*(x-y)*6/(4*x+2) => 3*(b-a)*(y-x)/(2*x+1)
		x^3+y^3+z^3-3*x*y*z => (z+y+x)*(z^2-y*z-x*z+y^2-x*y+x^2)
		%e^(2*x)-1 => (%e^x-1)*(%e^x+1)
		(x^2-1)^5000 => (x-1)^5000*(x+1)^5000`)
}

func TestTogether(t *testing.T) {
	check(t, func(e *expr.Expr) *expr.Expr { return Together(nil, e) }, `
		x/(1-x)+1 => 1/(1-x)
		(a-b*x)^(3/2)+x*sqrt(a-b*x) => sqrt(a-b*x)*(a+x-b*x)
		sqrt(a*b)+1/sqrt(a*b) => (a*b+1)/sqrt(a*b)
		sqrt(abs(x)+x)/abs(x) => sqrt(abs(x)+x)/abs(x)
		a*c+a*d+b*c+b*d => (a+b)*(c+d)
		(c^2+d^2)/(c+%i*d) => c-%i*d
		3*(b*c-a*d)^2/(sqrt(b)*(a+b*sin(x))) => 3*(b*c-a*d)^2/(sqrt(b)*(a+b*sin(x)))
		(a-b)^3/(b-a) => -(b-a)^2
		(a^2-b^2)/(a-b) => a+b
		(a*x+a*b)/a => x+b
		(2*x+4)/(x+2) => 2
		(x/2+1)/(x+2) => 1/2
		(sin(2*x+2)+a)/(sin(2*(x+1))+a) => 1`)
}

func TestGrowthByNegation(t *testing.T) {
	for _, text := range strings.Fields("a+b a-b 1-a -a*b-c 2*a-b*c a*b+x^2-1 a/2+1.5*b") {
		sum := parser.MustExpr(text)
		if got, want := growthByNegation(sum), simplify.Neg(sum).Size()-sum.Size(); got != want {
			t.Errorf("%s grows by %d, not %d", text, want, got)
		}
	}
}

func TestPartfrac(t *testing.T) {
	check(t, func(e *expr.Expr) *expr.Expr { return Partfrac(nil, e, x) }, `
		1/(x^3-x)+x^2 => 1/(2*(x+1))+x^2-1/x+1/(2*(x-1))
		1/(x^3+1) => 1/(3*(x+1))-(x-2)/(3*(x^2-x+1))
		(x^3+a)/(2*x+b) => (4*x^2-2*b*x+b^2)/8-(b^3-8*a)/(8*(2*x+b))`)
	for _, text := range []string{
		"x^11/((x^2+a)^3*(b*x+1)^2*(x^3+2))", "1/((x^2+1)^2*(x+%i))", "x^7/((x^2-2)*(x^2+2*sqrt(2)*x+2))",
	} {
		if e := parser.MustExpr(text); !Equal(nil, Partfrac(nil, e, x), e) {
			t.Errorf("the partial fractions of %s have another sum", text)
		}
	}
}

func TestCoefficients(t *testing.T) {
	check(t, func(e *expr.Expr) *expr.Expr {
		coeffs, _ := Coefficients(nil, e, x)
		return expr.ListOf(coeffs...)
	}, `
		a*(b+c*x^2)+x => [a*b,1,a*c]
		(x+a)^2-x^2 => [a^2,2*a]
		(a+b)*x-a*x-b*x => [0]
		1/x => []`)
}

func TestLinear(t *testing.T) {
	check(t, func(e *expr.Expr) *expr.Expr {
		if c0, c1, ok := Linear(nil, e, x); ok {
			return expr.ListOf(c0, c1)
		}
		return expr.False
	}, `
		(c+d*x)/2 => [c/2,d/2]
		(x+1)^2-x^2 => [1,2]
		(x+1)^1000 => false
		a => false`)
}

func TestRoot(t *testing.T) {
	check(t, func(e *expr.Expr) *expr.Expr { return Root(nil, e, 2) }, `
		4*a^2*c => 2*a*sqrt(c)
		a^2+2*a*b+b^2 => a+b
		-4 => 2*%i
		-a/b^2 => sqrt(-a)/b
		3+2*sqrt(2) => 1+sqrt(2)`)
	for _, text := range []string{"-8*a^4/b", "-(a-b)*c", "x^n", "-3", "%i*a", "1-sqrt(2)"} {
		for n := 2; n < 6; n++ {
			if e := parser.MustExpr(text); !Equal(nil, simplify.PowInt(Root(nil, e, n), n), e) {
				t.Errorf("wrong root %d of %s", n, text)
			}
		}
	}
}
