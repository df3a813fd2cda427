package integrate_test

import (
	"math"
	"math/cmplx"
	"strings"
	"testing"

	"toi/internal/approx"
	"toi/internal/integrate"
	"toi/internal/parser"
	"toi/internal/render"
)

var tablesOnly = integrate.Options{Mode: integrate.TablesOnly}

func TestElementaryTablesNeedNoAlgorithm(t *testing.T) {
	for family, integrands := range map[string]string{
		"linear": `x^4/(u*x+v)^2 1/(x^4*(3*x-2)^2) x^3*(u*x+v)^k (5*x+1)^(3/2)/x^2 x/((x+u)*(x+v)^3)
			sqrt((x+1)/(3-x)) x^(2/3)/(x+8) sqrt(x-1)*sqrt(x+2)/x^2`,
		"binomial": `x^4/(3*x^2+7)^3 (u^2-x^2)^(5/2)/x^4 1/(x^3*(x^2-5)^(5/2)) x^4/(x^3-u^3)^2 x/(x^6+1)
			1/(2*x^5-3) x^(2*k-1)*sqrt(x^k+u) 1/((x^2+3)*sqrt(x^2+1)) (x^2+u)^k`,
		"quadratic": `x^4/(u*x^2+v*x+w)^2 (x^2-x+3)^(5/2) 1/(x^3*sqrt(2+x-x^2)) sqrt(x^2+3*x)/x^3
			x/(4*x^2+4*x+1)^(3/2) (3*x+1)/(x^2+x-6)^2 x^3/(x^4+x^2+2)`,
		"exponential": `x^3*5^(2*x) %e^(u*x)/x^3 sqrt(x)*%e^(-x) x^4*%e^(x-x^2) 1/(2+%e^(3*x))^3 x^2/(%e^x+1) x*(2/3)^x`,
		"logarithmic": `x^k*log(3*x)^3 x/log(x)^3 x^3*log(x^2+4) log(x^2+x+1) log(x)/(2*x+3) x*cos(log(x))`,
		"inverse":     `x^4*asin(2*x) acosh(x)/x^3 x^3*asech(u*x) acos(-2*x)^3 asinh(x)^2/x x*acot(x)^2 x^3*acsc(x)`,
		"circular": `sin(u*x+v)^6 cos(x)^4/sin(x)^5 tan(3*x)^5 csc(x)^5 x^3*sin(x)^3 x^2*sec(x) x*tan(x)^3 cos(2*x+1)/x^3
			1/(u+v*cos(x))^3 sin(x)^2/(2+sin(x)) (1-sin(x))^(3/2) 1/(3*sin(x)+cos(x)+5)^2 %e^x*cos(2*x)^3`,
		"hyperbolic": `sinh(x)^4*cosh(x)^2 coth(2*x)^4 sech(x)^5 x^2*tanh(x) 1/(2+3*sinh(x))^2 1/(1-coth(x))
			x*%e^x*cosh(x) x*sinh(u*x)*sinh(v*x) 1/(cosh(x)+2*sinh(x)+1)`,
	} {
		for _, f := range strings.Fields(integrands) {
			if got := solve(f, tablesOnly); got.Outcome != integrate.Found || !got.Verified {
				t.Errorf("%s: integral of %s = %s (verified: %t)", family, f, render.Text(got.Value), got.Verified)
			}
		}
	}
}

func TestRealFormsFollowTheSigns(t *testing.T) {
	for f, want := range map[string]string{
		"1/(4*x^2+9)":       "atan(2*x/3)/6",
		"1/(-4*x^2-9)":      "-atan(2*x/3)/6",
		"1/(9-4*x^2)":       "atanh(2*x/3)/6",
		"1/(x^2-9)":         "log(x-3)/6-log(x+3)/6",
		"1/(x^2+4*x+13)":    "atan((x+2)/3)/3",
		"1/(x^2+5*x+6)":     "log(x+2)-log(x+3)",
		"1/(x^2+6*x+9)":     "-1/(x+3)",
		"1/sqrt(9-x^2)":     "asin(x/3)",
		"1/sqrt(x^2+u^2)":   "asinh(x/abs(u))",
		"1/sqrt(x^2-9)":     "log(x+sqrt(x^2-9))",
		"1/(x*sqrt(x^2+9))": "-atanh(3/sqrt(x^2+9))/3",
		"1/(x*sqrt(9-x^2))": "-atanh(sqrt(9-x^2)/3)/3",
	} {
		if got := solve(f, tablesOnly).Value; !got.Equal(parser.MustExpr(want)) {
			t.Errorf("integral of %s = %s, want %s", f, render.Text(got), want)
		}
	}
}

func TestTabulatedQuotientsOfWavesDoNotJump(t *testing.T) {
	const step = 0.01
	for _, f := range strings.Fields(`1/(3+2*sin(x))^2 1/(cos(x)-2) 1/(1+3*sin(x)^2) 1/(4*sin(x)^2+cos(x)^2)
		1/(sin(x)+cos(x)-3) 1/(1+2*cos(x)) 1/(sin(x)^2-4*cos(x)^2) 1/(2+tan(x)) 1/(3+sec(x))`) {
		integrand, answer := parser.MustExpr(f), solve(f, tablesOnly).Value
		for at := -4.0; at < 4; at += step {
			slope, _ := approx.Value(nil, integrand, approx.Point{"x": complex(at, 0)})
			left, leftOK := approx.Value(nil, answer, approx.Point{"x": complex(at, 0)})
			right, rightOK := approx.Value(nil, answer, approx.Point{"x": complex(at+step, 0)})
			if nearPole := math.Abs(real(slope.Mid)) > 3; !nearPole && (!leftOK || !rightOK || cmplx.Abs(right.Mid-left.Mid) > 5*step) {
				t.Errorf("integral of %s = %s jumps near %.2f", f, render.Text(answer), at)
				break
			}
		}
	}
}
