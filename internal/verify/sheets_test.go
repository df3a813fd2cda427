package verify

import (
	"testing"

	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/function"
	"toi/internal/parser"
	"toi/internal/simplify"
)

func comparisonOf(answer, f *expr.Expr) *comparison {
	return newComparison(nil, problem{answer: answer, f: f, x: expr.Sym("x")}, nil)
}

// The integrands and answers of these hold whatever the branches.
var branchFree = [][2]string{
	{"sqrt(a+b*x^2)", "x*sqrt(a+b*x^2)/2+a*atanh(sqrt(b)*x/sqrt(a+b*x^2))/(2*sqrt(b))"},
	{"1/sqrt(a^2-x^2)", "atan(x/sqrt(a^2-x^2))"},
	{"1/sqrt(a+b*cos(x))", "2*sqrt((a+b*cos(x))/(a+b))*elliptic_f(x/2,2*b/(a+b))/sqrt(a+b*cos(x))"},
	{"sqrt(a*sec(x)^2)", "sqrt(a*sec(x)^2)*cos(x)*atanh(sin(x))"},
	{"(a*x)^(1/3)*(b*x)^(1/4)", "12*x*(a*x)^(1/3)*(b*x)^(1/4)/19"},
	{"(a*x)^n*x^m", "(a*x)^n*x^(m+1)/(m+n+1)"},
	{"(x^2+2*x+1)^(p+1/2)", "(x+1)*(x^2+2*x+1)^(p+1/2)/(2*p+2)"},
	{"f^x/(1+f^x)", "log(1+f^x)/log(f)"},
	{"abs(x-a)", "(x-a)*abs(x-a)/2"},
	{"log(a*x^n)", "x*log(a*x^n)-n*x"},
	{"log(1-a*x)/x", "-li[2](a*x)"},
}

func TestSheetsSettleWhatIsFreeOfBranches(t *testing.T) {
	for _, c := range branchFree {
		if !comparisonOf(parser.MustExpr(c[1]), parser.MustExpr(c[0])).holdsOnAllSheets() {
			t.Errorf("%s as the integral of %s does not hold on all sheets", c[1], c[0])
		}
	}
}

// Each of these fails only in a region that few points would meet.
func TestSheetsPassNoErrorInARegion(t *testing.T) {
	for _, c := range [][2]string{
		{"sqrt(x^2+2000*x+10^6)", "x^2/2+1000*x"},
		{"abs(x+1000)", "x^2/2+1000*x"},
		{"(x^3+3000*x^2+3*10^6*x+10^9)^(1/3)", "x^2/2+1000*x"},
		{"(x^2+200*x+10^4)^(p+1/2)", "(x^2+200*x+10^4)^(p+1)/(2*p+2)"},
		{"((a+99)*(x+99))^n", "(a+99)^n*(x+99)^(n+1)/(n+1)"},
		{"log((a+99)*(x+99))", "(x+99)*(log(a+99)+log(x+99))-x"},
		{"asin(sin(x/1000))", "x^2/2000"},
		{"sqrt(x)", "2*x^(3/2)/3+x/10^12"},
		{"atanh(a*x^n)", "x*sqrt(atanh(a*x^n)^2)-a*n*hypergeometric([(n+1)/(2*n),1],[1/(2*n)+3/2],a^2*x^(2*n))*x^(n+1)/(n+1)"},
		{"1-3*sin(x/10)*%e^(30*abs(cos(x/10)+9/10))", "x+%e^(30*abs(cos(x/10)+9/10))"},
		{"a^(x+%i)", "a^(x+%i)/abs(log(a))"},
		{"a^(x+%i)+sqrt(x)", "2*x^(3/2)/3"},
		{"sqrt(x)", "2*x^(3/2)/3+1/(abs(a+99)+a+99)"},
		{"sqrt(x)", "2*x^(3/2)/3+1/(log(a^2)-2*log(-a))"},
		{"sqrt(x)", "2*x^(3/2)/3+1/((a*b)^n-(-a)^n*(-b)^n)"},
		{"sqrt(x)", "2*x^(3/2)/3+1/log(-abs(a)/a)"},
		{"sqrt(x)", "2*x^(3/2)/3+1/floor(a/9)"},
		{"sqrt(x)", "2*x^(3/2)/3+1/(a^n-cosh(n*log(a))-sinh(n*log(a)))"},
	} {
		if comparisonOf(parser.MustExpr(c[1]), parser.MustExpr(c[0])).holdsOnAllSheets() {
			t.Errorf("%s as the integral of %s holds on all sheets", c[1], c[0])
		}
	}
}

// careless returns what a rule that holds only for positive values makes of a node, or nil.
func careless(e *expr.Expr) *expr.Expr {
	each := func(product *expr.Expr, f func(*expr.Expr) *expr.Expr) (all []*expr.Expr) {
		for _, factor := range product.Factors() {
			all = append(all, f(factor))
		}
		return all
	}
	switch {
	case e.Func() == function.Abs:
		return e.Arg(0)
	case e.Func() == function.Signum:
		return expr.One
	case e.Func() == function.Log:
		return simplify.Add(each(e.Arg(0), func(u *expr.Expr) *expr.Expr { return simplify.Mul(u.Exponent(), function.Log.Of(u.Base())) })...)
	case !e.Exponent().IsInt():
		return simplify.Mul(each(e.Base(), func(u *expr.Expr) *expr.Expr { return simplify.Pow(u.Base(), simplify.Mul(u.Exponent(), e.Exponent())) })...)
	}
	return nil
}

// spoilt returns the forms of e in which one part was rewritten carelessly.
func spoilt(e *expr.Expr) (forms []*expr.Expr) {
	e.Walk(func(part *expr.Expr) bool {
		_ = fail.Tolerate(func() {
			if other := careless(part); other != nil && !other.Equal(part) {
				forms = append(forms, simplify.Subst(e, part, other))
			}
		}, fail.Undefined)
		return true
	})
	return forms
}

func TestSheetsRefuteAsMuchAsRegions(t *testing.T) {
	refuted := 0
	for _, c := range branchFree {
		f := parser.MustExpr(c[0])
		for _, answer := range spoilt(parser.MustExpr(c[1])) {
			if comparisonOf(answer, f).byRegions().Verdict != Refuted {
				continue
			}
			if refuted++; comparisonOf(answer, f).holdsOnAllSheets() {
				t.Errorf("%v as the integral of %s holds on all sheets", answer, c[0])
			}
		}
	}
	if refuted < 5 {
		t.Errorf("only %d answers were spoilt", refuted)
	}
}
