package periodic_test

import (
	"testing"

	"toi/internal/integrate/explog/periodic"
	"toi/internal/integrate/methodtest"
)

func TestPolynomialTimesPeriodic(t *testing.T) {
	methodtest.Check(t, [][]string{
		{"(x+p)*sec(2*x)^4"},
		{"x*sin(3*x)/sin(x)"},
		{"x*(x+1)*tan(x)^2", "%i", "li[2]"},
		{"%e^x*tanh(x)^2"},
		{"x^2/(p+%e^(q*x))^2", "li[2]", "li[3]"},
		{"x*sinh(x)/(p+q*cosh(x))", "li[2]"},
		{"x*3^x/(2+9^x)", "%i", "li[2]"},
		{"x^3*tan(p*x+q)^3", "%i", "li[2]", "li[3]", "li[4]"},
		{"x/(p+q*cos(x))^2", "%i", "li[2]"},
		{"1/(x*(1+tanh(x))^2)", "expintegral"},
	}, periodic.Polylogarithms)
}

func TestExponentialTimesPeriodic(t *testing.T) {
	methodtest.Check(t, [][]string{
		{"%e^x*(2+sin(2*x))/cos(x)^2"},
		{"%e^(p*x)*sech(x)^3", "hypergeometric"},
		{"%e^(p*x)*coth(x)^2", "hypergeometric"},
		{"2^x*sin(x)^p", "%i", "hypergeometric"},
		{"%e^(p*x)*cosh(x)^(p-2)"},
		{"%e^(3*x)*sqrt(sinh(2*x))"},
		{"%e^(p*x)*(1+%e^x)^(-p-1)"},
		{"%e^(p*x)*(p+(p-1)*%e^x)/(1+%e^x)^2"},
		{"(r^(p*x)+r^(q*x))^n", "hypergeometric"},
		{"%e^x/(2^x-5*3^x)", "hypergeometric"},
	}, periodic.Binomials)
}
