package verify

import (
	"context"
	"strings"
	"testing"

	"toi/internal/budget"
	"toi/internal/expr"
	"toi/internal/facts"
	"toi/internal/parser"
)

type claim struct {
	f, answer string
	facts     string // separated by semicolons
	want      Verdict
}

var claims = []claim{
	{"x^2", "x^3/3", "", Verified},
	{"x^2", "x^3/3+x/10^6", "", Refuted},
	{"x^2", "x^3/3+x^3/10^12", "", Refuted},
	{"0", "a", "", Verified},
	{"x^n", "x^(n+1)/(n+1)", "", Verified},
	{"x^n", "x^(n+1)/(n+1)", "integerp(n)", Verified},
	{"x^n", "x^(n+1)/(n+1)", "equal(n,-1)", Refuted},
	{"x^n", "if equal(n,-1) then log(x) else x^(n+1)/(n+1)", "", Verified},
	{"x^0.3", "0.7692307692307692*x^1.3", "", Verified},
	{"x^0.3", "0.7692*x^1.3", "", Refuted},
	{"10^400*x", "10^400*x^2/2", "", Verified},

	// Signs and sizes of parameters.
	{"1/sqrt(a^2-x^2)", "asin(x/a)", "", Refuted},
	{"1/sqrt(a^2-x^2)", "asin(x/a)", "a>0", Verified},
	{"1/sqrt(a^2-x^2)", "atan(x/sqrt(a^2-x^2))", "", Verified},
	{"abs(a-b)", "(a-b)*x", "a>b", Verified},
	{"abs(a-b)", "(a-b)*x", "a>c;c>b", Verified},
	{"abs(a-b)", "(a-b)*x", "a>0;b>0", Refuted},
	{"abs(a-20)", "(a-20)*x", "a>100", Verified},
	{"1/(a*x^2+b*x+c)", "-2/(2*a*x+b)", "equal(b^2,4*a*c)", Verified},
	{"cos(n*%pi)^2", "x", "integerp(n)", Verified},
	{"cos(n*%pi)", "x", "integerp(n)", Refuted},
	{"cos(n*%pi)", "x", "evenp(n)", Verified},

	// Parts of the real line.
	{"1/sqrt(x^2-1)", "acosh(x)", "", Refuted},
	{"1/(sqrt(x-1)*sqrt(x+1))", "acosh(x)", "", Verified},
	{"1/(sqrt(x-1)*sqrt(x+1))", "log(x+sqrt(x^2-1))", "", Refuted},
	{"sqrt(1-cos(x))", "-2*sqrt(2)*cos(x/2)", "", Refuted},
	{"jacobi_dn(x,m)", "asin(jacobi_sn(x,m))", "", Refuted},
	{"jacobi_dn(x,m)", "jacobi_am(x,m)", "m<1", Verified},
	{"abs(x-5000)", "5000*x-x^2/2", "", Refuted},
	{"signum((x-1)*(x-101/100))", "x", "", Refuted},
	{"abs(x)+x", "x*(abs(x)+x)/2", "", Verified},
	{"unit_step(x)", "x", "", Refuted},
	{"max(x,0)", "max(x,0)^2/2", "", Verified},
	{"1/(2+cos(x))", "2*(atan(tan(x/2)/sqrt(3))+%pi*floor((x+%pi)/(2*%pi)))/sqrt(3)", "", Verified},

	// Orders that a recurrence relates.
	{"x*bessel_j(p,x)^2", "x^2*(bessel_j(p,x)^2-bessel_j(p-1,x)*bessel_j(p+1,x))/2", "", Verified},
	{"x*bessel_j(p,x)^2", "x^2*(bessel_j(p,x)^2+bessel_j(p-1,x)*bessel_j(p+1,x))/2", "", Refuted},
	{"x*bessel_j(p,x)^2", "x^2*(bessel_j(p,x)^2-bessel_j(p-1,x)*bessel_y(p+1,x))/2", "", Refuted},
	{"x^(p+1)*bessel_k(p,x)", "-x^(p+1)*bessel_k(p+1,x)", "", Verified},
	{"x^(p+1)*bessel_k(p,x)", "x^(p+1)*bessel_k(p+1,x)", "", Refuted},
	{"legendre_p(n,x)", "(legendre_p(n+1,x)-legendre_p(n-1,x))/(2*n+1)", "", Verified},
	{"legendre_p(n,x)", "(legendre_p(n+1,x)-legendre_p(n-1,x))/(2*n-1)", "", Refuted},

	// Complex values.
	{"hankel_1(1,x)", "-hankel_1(0,x)", "", Verified},
	{"hankel_1(1,x)", "-hankel_2(0,x)", "", Refuted},
	{"1/(x+%i)", "log(abs(x+%i))", "", Refuted},
	{"x/(x^2+1)", "log(abs(sqrt(-1-x^2)))", "", Verified},
	{"log(1-x)/x", "-li[2](x)", "", Verified},
	{"1/(x^3+a*x+1)", "'lsum(log(x-%r)/(3*%r^2+a),%r,rootsof(%r^3+a*%r+1,%r))", "", Verified},
	{"1/(x^3+a*x+1)", "'lsum(log(x-%r)/(3*%r^2+1),%r,rootsof(%r^3+a*%r+1,%r))", "", Refuted},
	{"1/(sqrt(1-x^2)*sqrt(1-m*x^2))", "elliptic_f(asin(x),m)", "", Verified},
	{"1/sqrt((1-x^2)*(1-m*x^2))", "elliptic_f(asin(x),m)", "", Refuted},
	{"(1+x^3)^p", "x*hypergeometric([-p,1/3],[4/3],-x^3)", "", Verified},
	{"(1+x^3)^p", "x*hypergeometric([-p,1/3],[4/3],x^3)", "", Refuted},
	{"(1+x^3)^p", "x*(1+x^3)^(p+1)*hypergeometric([1,p+4/3],[4/3],-x^3)", "", Verified},
	{"(1+x^3)^p", "x*(1+x^3)^(p+1)*hypergeometric([1,4/3],[p+4/3],-x^3)", "", Refuted},
	{"hypergeometric([a,b],[c],x)", "x*hypergeometric([b,1,a],[c,2],x)", "", Verified},
	{"hypergeometric([a,b],[c],x)", "x*hypergeometric([c,1,a],[b,2],x)", "", Refuted},
	{"(1+x^2)^p*(2-x^2)^q", "2^q*x*appell_f1(1/2,-p,-q,3/2,-x^2,x^2/2)", "", Verified},
	{"(1+x^2)^p*(2-x^2)^q", "2^q*x*appell_f1(1/2,-q,-p,3/2,-x^2,x^2/2)", "", Refuted},
	{"kummer_m(9/8,17/8,x)/(9*gamma(7/8)*gamma(9/8))", "gen_laguerre(-1/8,1/8,x)", "", Verified},
	{"1/2*ultraspherical(-1/2,5/4,x)", "ultraspherical(1/2,1/4,x)", "", Verified},
	{"(n+1)*(x*legendre_q(n,x)-legendre_q(n+1,x))/(1-x^2)", "legendre_q(n,x)", "integerp(n);n>=0;n<=1", Verified},
	{"x*bessel_j(0,x)", "x*bessel_j(1,x)", "", Verified},
	{"%e^(-x^2)*abs(erf(x))", "sqrt(%pi)*erf(x)^2/4", "", Refuted},
	{"cosh(x)/(%i+sinh(x))^4", "-1/(3*(%i+sinh(x))^3)", "", Verified},

	// Undefined answers, cancellation and unknown functions.
	{"x", "x^2/2+1/(sin(a)^2+cos(a)^2-1)", "", Refuted},
	{"x", "x^2/2+log(abs(a)+a)", "", Refuted},
	{"x", "x^2/2+1/sin(n*%pi)", "integerp(n)", Refuted},
	{"x", "x^2/2+und", "", Refuted},
	{"x", "((x+10^30)^2-2*10^30*x)/2", "", Verified},
	{"x", "((x+10^30)^2-2*10^30*x)/2+x", "", Refuted},
	{"f(a)", "f(a)*x^2", "", Refuted},
	{"f(x)*'diff(f(x),x)", "f(x)^2/2", "", Verified},
	{"f(x)", "f(x)^2/2", "", Undecided},
	{"f(x)+x", "'integrate(f(x),x)+x^2/2", "", Verified},
	{"zeta(x)", "zeta(x)", "", Refuted},
}

func (c claim) checker() func() Result {
	var known *facts.Set
	for fact := range strings.FieldsFuncSeq(c.facts, func(r rune) bool { return r == ';' }) {
		known, _ = known.With(parser.MustExpr(fact))
	}
	answer, f := parser.MustExpr(c.answer), parser.MustExpr(c.f)
	return func() Result {
		return Antiderivative(budget.New(context.Background(), budget.Unlimited), answer, f, expr.Sym("x"), known)
	}
}

func TestAntiderivative(t *testing.T) {
	for _, c := range claims {
		if got := c.checker()(); got.Verdict != c.want {
			t.Errorf("%s as the integral of %s, given [%s]: %v at %v, want %v", c.answer, c.f, c.facts, got.Verdict, got.Point, c.want)
		}
	}
}

func TestRefutationRepeatsAndNamesItsPoint(t *testing.T) {
	check := claim{f: "1/sqrt(a^2-x^2)", answer: "asin(x/a)"}.checker()
	got := check()
	if len(got.Point) != 2 || got.Point[0].Variable.Name() != "a" || got.Point[0].Value >= 0 {
		t.Errorf("the point is %v, want one with a < 0", got.Point)
	}
	if again := check(); got.Point.String() != again.Point.String() {
		t.Errorf("the point is first %v, then %v", got.Point, again.Point)
	}
}

func TestSpendsFromTheBudget(t *testing.T) {
	b := budget.New(context.Background(), 100)
	x := expr.Sym("x")
	if b.Run(func() { Antiderivative(b, parser.MustExpr("max(x,0)^2/2"), parser.MustExpr("max(x,0)"), x, nil) }) == nil {
		t.Error("a check of many points took under 100 steps")
	}
}

func BenchmarkAntiderivative(b *testing.B) {
	for name, c := range map[string]claim{
		"rational": {f: "1/(x^2*(a+b*x)^2)", answer: "-1/(a^2*x)-b/(a^2*(a+b*x))-2*b*log(x)/a^3+2*b*log(a+b*x)/a^3"},
		"radical":  {f: "sqrt(a+b*x^2)", answer: "x*sqrt(a+b*x^2)/2+a*atanh(sqrt(b)*x/sqrt(a+b*x^2))/(2*sqrt(b))"},
		"elliptic": {f: "1/sqrt(a+b*cos(x))", answer: "2*sqrt((a+b*cos(x))/(a+b))*elliptic_f(x/2,2*b/(a+b))/sqrt(a+b*cos(x))"},
		"bessel":   {f: "x^(p+1)*bessel_j(p,x)", answer: "x^(p+1)*bessel_j(p+1,x)"},
	} {
		check := c.checker()
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				if check().Verdict != Verified {
					b.Fatal("not verified")
				}
			}
		})
	}
}
