package parser

import (
	"errors"
	"strings"
	"testing"

	"toi/internal/expr"
	"toi/internal/simplify"
)

func TestSameMeaning(t *testing.T) {
	for _, c := range [][2]string{
		{"-a^b", "-(a^b)"},
		{"a^b^c", "a^(b^c)"},
		{"a^-b*c", "(a^(-b))*c"},
		{"a/b/c*d", "(a*d)/(b*c)"},
		{"a-b-c", "a-(b+c)"},
		{"-(a+b)/c", "(-a-b)/c"},
		{"2^n!", "2^factorial(n)"},
		{"not a<b and c>0 or d=1", "((not (a<b)) and (c>0)) or (d=1)"},
		{"if a>0 then 1 elseif a<0 then 2", "if a>0 then 1 elseif a<0 then 2 else false"},
		{"if 1>0 then 1 else 1/0", "1"},
		{"'integrate(f(x),x)", "integrate(f(x),x)"},
		{"a /* one /* two */ */ + 1.;", "a+1"},
		{"x**2.0", "x^2"},
		{".5+1e-3+1d0", "1.501"},
		{"ln(x)+arcsin(x)+arctanh(x)+arsinh(x)+arcsec(x)+arcsch(x)", "log(x)+asin(x)+atanh(x)+asinh(x)+asec(x)+acsch(x)"},
		{"Si(x)+Ci(x)+Ei(x)+besselj(n,x)", "expintegral_si(x)+expintegral_ci(x)+expintegral_ei(x)+bessel_j(n,x)"},
		{"polylog(2,x)", "li[2](x)"},
		{"2·π×x²\u00a0−\u202f√x+√(a+1)", "2*%pi*x^2-sqrt(x)+sqrt(a+1)"},
		{"x⁻¹+α₁*ω^2+Γ(z)+yⁿ⁺¹", "1/x+alpha1*omega^2+gamma(z)+y^(n+1)"},
		{"[∞, a≤b]", "[inf, a<=b]"},
	} {
		if got, want := MustExpr(c[0]), MustExpr(c[1]); !got.Equal(want) {
			t.Errorf("%s is %v, want %v", c[0], got, want)
		}
	}
}

func TestSyntaxErrors(t *testing.T) {
	for _, c := range []struct {
		text         string
		line, column int
		cause        string
	}{
		{"2x", 1, 2, "write 2*x"},
		{"1+\n 2sin(x)", 2, 3, "write 2*sin(x)"},
		{"(x+1)(x+2)", 1, 6, "write (x+1)*(x+2)"},
		{"x=0..1", 1, 4, "integrate(f, x, 0, 1)"},
		{"x dx", 1, 3, "without dx"},
		{"1,5*x", 1, 2, "decimal point"},
		{"2π", 1, 2, "write 2*π"},
		{"sqrt x", 1, 6, "write sqrt(x)"},
		{"exp^2(x)", 1, 6, "exp(x)^2"},
		{"exp²(x)", 1, 5, "exp(x)^2"},
		{"√x²", 1, 3, "sqrt(x^2)"},
		{"f(x+1;", 1, 2, "never closed"},
		{"x+1)", 1, 4, "closes no bracket"},
		{"[x)", 1, 3, "expected , or ]"},
		{"x+", 1, 3, "expected an expression"},
		{"x /* y", 1, 3, "comment"},
		{`"abc`, 1, 1, "string"},
		{"0<x<1", 1, 4, "chained"},
		{"|x|", 1, 1, "abs(x)"},
		{"x\x1b", 1, 2, `'\x1b'`},
		{"if a 1", 1, 6, "operator"},
		{"1e999", 1, 1, "range"},
		{strings.Repeat("(", 1e6), 1, MaxNesting + 1, "nesting"},
		{"a" + strings.Repeat("[1]", 2000), 1, 3 * MaxNesting, "nesting"},
		{strings.Repeat("9", MaxDigits+1), 1, 1, "digits"},
		{strings.Repeat("x+", MaxParts+1), 1, 2*MaxParts + 1, "parts"},
		{strings.Repeat(" ", MaxLength+1), 1, 1, "length"},
	} {
		_, err := Parse(c.text)
		e, ok := errors.AsType[*Error](err)
		if !ok || e.Line != c.line || e.Column != c.column || !strings.Contains(e.Cause, c.cause) {
			t.Errorf("%s: got %v, want %q at %d:%d", Excerpt(c.text), err, c.cause, c.line, c.column)
		}
	}
}

func TestCaret(t *testing.T) {
	_, err := Parse("1 +\n\tα + 2x")
	e, _ := errors.AsType[*Error](err)
	if got, want := e.Caret(), " α + 2x\n      ^"; got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestFormulaAssumesNothingOfItsParameters(t *testing.T) {
	root := NewFormula("sqrt(u^2)", "u").Of
	z := simplify.Add(expr.Sym("x"), expr.I)
	if got, want := root(z), simplify.Sqrt(simplify.PowInt(z, 2)); !got.Equal(want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestConverterHooks(t *testing.T) {
	c := Converter{Call: func(name string, args []*expr.Expr) *expr.Expr {
		if name == "Sqr" {
			return simplify.PowInt(args[0], 2)
		}
		return nil
	}}
	if got, err := c.Expr("Sqr(f(x))"); err != nil || !got.Equal(MustExpr("f(x)^2")) {
		t.Errorf("got %v, %v", got, err)
	}
}

func BenchmarkExpr(b *testing.B) {
	for b.Loop() {
		MustExpr("x^(2*u+2)*(C(u,a*x)^2+C(u+1,a*x)^2)/(2*(2*u+1))")
	}
}
