package integrate_test

import (
	"strings"
	"testing"

	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/integrate"
	"toi/internal/parser"
	"toi/internal/render"
	"toi/internal/table"
)

var tablesFirst = integrate.Options{Mode: integrate.TablesFirst}

// The check of the tables shows that each step of a recurrence is right; this, that the steps end.
func TestRecurrencesEndInClosedRealForms(t *testing.T) {
	for family, integrands := range map[string]string{
		"Bessel": `x^3*bessel_j(1,2*x)*bessel_k(1,x) x^4*bessel_i(2,x)*bessel_y(1,3*x) x^2*bessel_y(-5/2,x)
			x*bessel_k(1/2,x)*bessel_k(5/2,2*x) x*struve_h(0,2*x)*bessel_j(0,x) x^(3/2)*struve_l(-3/2,x)`,
		"spherical": `x^6*spherical_bessel_j(1,x)*spherical_bessel_y(1,2*x) spherical_bessel_j(2,x)^2
			x*cos(3*x)*spherical_bessel_y(2,x) x^7*spherical_bessel_j(0,x)^2`,
		"Airy": `x^2*airy_ai(x+1)*airy_bi(x-1) x*airy_dai(2*x)*airy_dai(2*x+1) x*airy_ai(2*x)*airy_bi(-x)`,
		"error": `x^4*%e^(-x^2-4/x^2) %e^(-2*x-3/x)/x^(5/2) %e^(-x)*erfc(2/sqrt(x)) x^3*sin(2*x^2+x) cos(x^2+1/x^2)/x^4
			sin(3*x)/x^(5/2)`,
		"gamma":      `x^2*log_gamma(2*x+1) x^3*psi[1](x) x*gamma_incomplete(s,x)^2 x*expintegral_e(2,x)*expintegral_e(3,2*x)`,
		"orthogonal": `x^2*%e^(-x^2)*hermite(m,x)*hermite(n,x) x^(a+2)*%e^(-x)*gen_laguerre(n,a,x) legendre_p(4,x)^2`,
		"elliptic":   `x^2*elliptic_e(1,x) x^3*elliptic_kc(1-x^2) x*log(x)*elliptic_ec(x) 1/(1+jacobi_ns(x,m))`,
		"polylog":    `x*li[2](x)*li[3](x) li[2](x)/(1+x)^3 x^2*log(x)*log(1+x) x^2*%e^x/(%e^x+1)^3`,
	} {
		for _, f := range strings.Fields(integrands) {
			got := solve(f, tablesFirst)
			isSeries := func(e *expr.Expr) bool { return e.Func() == function.Hypergeometric }
			if got.Outcome != integrate.Found || !got.Verified || got.Value.Has(expr.I) || got.Value.Find(isSeries) != nil {
				t.Errorf("%s: integral of %s = %s (verified: %t)", family, f, render.Text(got.Value), got.Verified)
			}
		}
	}
}

func TestShortForms(t *testing.T) {
	for f, want := range map[string]string{
		"1/(x^2-1)":            "log(x-1)/2-log(x+1)/2",
		"1/(1-x^2)":            "atanh(x)",
		"sin(41*x)*sin(x)^39":  "sin(x)^40*sin(40*x)/40",
		"1/sqrt(1-m*sin(x)^2)": "elliptic_f(x,m)",
	} {
		if got := solve(f, integrate.Options{}).Value; !got.Equal(parser.MustExpr(want)) {
			t.Errorf("integral of %s = %s, want %s", f, render.Text(got), want)
		}
	}
}

func TestProvisosThatOthersImplyAreLeftOut(t *testing.T) {
	got := solve("x^q*bessel_k(0,x)", tablesFirst).Provided
	if len(got) != 1 || render.Text(got[0]) != "not oddp(q)" {
		t.Errorf("provided %s", render.Text(function.And.Of(got...)))
	}
}

func TestARuleWithoutEndGivesWay(t *testing.T) {
	mine, err := table.Parse("mine.toml", []byte(`
[[entry]]
integrand = "x^m*(1+k*x)^p"
integral = "x^(m+1)*(1+k*x)^p/(m+1)-k*p/(m+1)*integrate(x^(m+1)*(1+k*x)^(p-1),x)"
when = "m # -1"`), nil)
	if err != nil {
		t.Fatal(err)
	}
	for _, f := range []string{"x^a*(1+x)^b", "x^2*(1+3*x)^b", "sqrt(x)*(1+x)^(1/3)"} {
		got, want := solve(f, integrate.Options{Tables: table.Builtin().With(mine)}), solve(f, integrate.Options{})
		if !got.Value.Equal(want.Value) {
			t.Errorf("integral of %s has the size %d, want %s", f, got.Value.Size(), render.Text(want.Value))
		}
	}
}
