package risch_test

import (
	"strings"
	"testing"

	"toi/internal/algebra"
	"toi/internal/budget"
	"toi/internal/calculus"
	"toi/internal/expr"
	"toi/internal/facts"
	"toi/internal/function"
	"toi/internal/integrate"
	"toi/internal/integrate/risch"
	"toi/internal/method"
	"toi/internal/parser"
	"toi/internal/render"
	"toi/internal/simplify"
	"toi/internal/verify"
)

func newContext(t testing.TB) *method.Context {
	return &method.Context{Budget: budget.New(t.Context(), budget.Unlimited)}
}

func parse(text string) *expr.Expr { return parser.NewFormula(text, "x").Of(x) }

func TestFindsRealIntegrals(t *testing.T) {
	for _, text := range []string{
		// Hermite's reduction and residues
		"(log(x)-1)/(log(x)^2+x^2)", "%e^x/(%e^(3*x)+2)", "1/(x*(log(x)^3+log(x)+1))", "1/(a+b*cos(x))",
		"(1+cos(x))/(2+(x+sin(x))^2)", "1/(sin(x)^4+cos(x)^4)", "1/(sqrt(2)+sin(x))^2", "tan(x)^3", "sech(x)",
		// related monomials
		"sin(x)*sin(x+1)", "%e^(x/2)/(1+%e^(x/3))", "log(2*x)/(x*log(x))", "atan(x)*atan(1/x)/(1+x^2)", "tan(2*atan(x))",
		"3^x*x^x*(log(3*x)+1)", "6^x*x^x*(log(6*x)+1)+2^x*(log(2*x)-log(x))",
		// a pole of the solution that the right-hand side hides
		"%e^(x+2*atanh(x))*(1-x)/(1+x)",
		// leading terms that cancel: at infinity and at 0 for an exponential, for a logarithm, and for x
		"%e^(-3*x+1/(%e^x+1))*%e^(4*x)/(%e^x+1)^2", "%e^(3*x+1/(%e^-x+1))*%e^(-4*x)/(%e^-x+1)^2",
		"%e^(1/log(x)^2-6*atanh((log(x)-1)/(log(x)+1)))/x", "%e^(1/x^2-6*atanh((x-1)/(x+1)))",
		// roots: an algebraic part, arcsines, a logarithm by its residue, a root in disguise, and one under an abs
		"(sqrt(log(x))+1-1/(2*sqrt(log(x))))/(1+sqrt(log(x)))^2", "(1+cos(x))/sqrt(1-(x+sin(x))^2)+x*%e^x^2", "sqrt(a^2-x^2)", "sqrt(x^2-1)",
		"x*asin(x)", "(%e^x+x/sqrt(x^2+2))/(1+(%e^x+sqrt(x^2+2))^2)", "%e^atanh(x)/(1-x^2)", "(x-1)*%e^x/(x^2*sqrt((x^2+%e^(2*x))/x^2))",
		// constants that are 0
		"(log(6)-log(2)-log(3))*%e^x^2+x", "(sin(1)^2+cos(1)^2-1)/log(x)+1",
	} {
		c, f := newContext(t), parse(text)
		integral, _ := risch.Decide(c, f, x)
		switch {
		case integral == nil:
			t.Errorf("%s: no integral", text)
		case integral.Has(expr.I) || verify.Antiderivative(c.Budget, integral, f, x, nil).Verdict != verify.Verified:
			t.Errorf("%s: got %s", text, render.Text(integral))
		}
	}
}

func TestProofs(t *testing.T) {
	const residue, equation = "not constant", "no solution in the field"
	for text, reason := range map[string]string{
		"1/log(x)": residue, "x*tan(x)": residue, "1/(x+sin(x))": residue, "1/(x^2+log(x)^2)": residue, "x/(%e^x-1)": residue,
		"%e^x^2": equation, "sin(x)/x": equation, "x^x": equation, "log(x)/(1+x)": equation, "atan(x)/x": equation,
		"sin(sin(x))": equation, "%e^atan(x)": equation, "%e^(sqrt(1+sqrt(2))*x^2)": equation, "2^x/x": equation,
		"erf(1)*%e^x^2": equation, "(%pi+%e*x)*%e^x^2": equation, "sin(x+1)*sin(x+2)/x": equation,
		"log(x^2)/log(x)^3+%e^x/x": "", "%e^(tan(a)*x^2)": equation, "%e^(atan(2)*x^2)": equation, "log(4*x)/log(3*x)": residue,
	} {
		integral, proof := risch.Decide(newContext(t), parse(text), x)
		if integral != nil || proof == nil || proof.Conjectural != nil || !strings.Contains(proof.Reason, reason) {
			t.Errorf("%s: got %v and %+v, want a proof with %q", text, integral, proof, reason)
		}
	}
}

func TestNoProofWhereOneWouldBeUnsound(t *testing.T) {
	for _, text := range []string{
		"sqrt(x)*%e^x", "%e^atanh(x)*log(x)^2/x", "erf(x)/x", "abs(x)*%e^x^2", // beyond the tower
		"(log(a*b)-log(a)-log(b))*%e^x^2", "(abs(a)-a)/log(x)", "(sqrt(a^2+2*a+1)-a-1)/log(x)", // 0 for a range of a
		"(log(x^2)-2*log(x))*%e^x^2", "(atan(x)+atan(1/x)-%pi/2)*%e^x^2", "log(x^2)/(1+log(x))^2", // and of x
		"(sqrt(3+2*sqrt(2))-1)*x^2*%e^x^2+%e^x^2/sqrt(2)", // elementary by a relation of radicals
		"log(sqrt(3+2*sqrt(2))-sqrt(2))*%e^x^2", "(atan(1/2)+atan(1/3)-%pi/4+x)*%e^x^2", "(6*asin((sqrt(6)-sqrt(2))/4)-%pi/2+x)*%e^x^2",
		"x^(%e+%pi)/(1+x)", "x^%gamma/(1+x)", "x^zeta(5)/(1+x)", // elementary if the exponent is rational
	} {
		if _, proof := risch.Decide(newContext(t), parse(text), x); proof != nil && proof.Conjectural == nil {
			t.Errorf("%s is called non-elementary: %s", text, proof.Reason)
		}
	}
}

func TestBoundParametersAreNotGeneric(t *testing.T) {
	c, f := newContext(t), parse("x^n*%e^x")
	if _, proof := risch.Decide(c, f, x); proof == nil || len(proof.Generic) != 1 {
		t.Errorf("got %+v, want a proof for generic n", proof)
	}
	n := expr.Sym("n")
	for _, fact := range []*expr.Expr{function.Integerp.Of(n), function.Equal.Of(simplify.PowInt(n, 3), expr.Int(8))} {
		c.Facts, _ = (*facts.Set)(nil).With(fact)
		if _, proof := risch.Decide(c, f, x); proof != nil {
			t.Errorf("got a proof given %s: %s", render.Text(fact), proof.Reason)
		}
	}
}

// Each integrand is the derivative of one of these, as one fraction.
func TestSpecialParts(t *testing.T) {
	for _, text := range []string{
		"%e^x^2/(x+log(x))+erfi(x)", "x*%e^(x+1/x)+expintegral_ei(x+1/x)", "expintegral_ei(x+log(x))+log(%e^x+log(x))",
		"x/(x+log(x))+expintegral_li(x)", "x/(x+log(x))+li[2](log(x)/x)", "x/(1+%e^x)+gamma_incomplete(a,x^2+x)",
		"sin(x*%e^x)/x+expintegral_si(x*%e^x)", "erf(x+log(x))+x*%e^(-(x+log(x))^2)",
		"erfi(x*%e^x)+log(log(x))", "erfi(%e^x)+%e^(1-x)", "gamma_incomplete(a,%e^x)+log(x)", "gamma_incomplete(1/3,x+%e^x)+x/(x+1)",
	} {
		b := newContext(t).Budget
		f := algebra.Ratsimp(b, calculus.Diff(b, parse(text), x))
		if got := integrate.Antiderivative(b, f, x, integrate.Options{}); got.Outcome != integrate.Found || !got.Verified {
			t.Errorf("the derivative of %s: got %s", text, render.Text(got.Value))
		}
	}
}

func TestRemainderStaysUnevaluated(t *testing.T) {
	b := newContext(t).Budget
	part, rest := parse("x/(%e^x+x)"), parse("x^x")
	got := integrate.Antiderivative(b, algebra.Ratsimp(b, simplify.Add(calculus.Diff(b, part, x), rest)), x, integrate.Options{})
	if got.Outcome != integrate.NonElementary || !got.Value.Equal(simplify.Add(part, function.Integrate.Of(rest, x))) {
		t.Errorf("got %s with the outcome %d", render.Text(got.Value), got.Outcome)
	}
}

func BenchmarkDecide(b *testing.B) {
	f := parse("(x*sin(x+2)-cos(x+2)+24*x+20)*sin((x*cos(x+3)-12*x^2-20*x)/4)")
	for b.Loop() {
		risch.Decide(newContext(b), f, x)
	}
}
