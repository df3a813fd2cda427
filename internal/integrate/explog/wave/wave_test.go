package wave_test

import (
	"testing"

	"toi/internal/integrate/explog/wave"
	"toi/internal/integrate/methodtest"
)

func TestWaves(t *testing.T) {
	methodtest.Check(t, [][]string{
		{"(p+q*x)^3*3^(r*x+1)"},
		{"x^2*%e^(p*x)*cos(q*x+1)^2"},
		{"x*%e^(2*x)*sinh(x)^2"},
		{"x*sin(x)*cosh(2*x)"},
		{"x*4^x/2^(2*x)"},
		{"x*%e^(%i*x)*sin(x)", "%i"},
		{"%e^(p/(x+1)+x/(x+1))", "expintegral"},
		{"(x^p+x^q)^2*%e^x", "gamma_incomplete"},
		{"%e^x*(x-2)/x^3"},
		{"x^5*%e^(x^3)*sin(2*x^3)"},
		{"%e^(p*x)/(x*(x+q)^2)", "expintegral"},
		{"cos(p*x+1)/(x^2+q)^2", "expintegral"},
		{"cosh(x)^3/(2*x+p)^2", "expintegral"},
		{"sin(p/(x+1))/(x+2)", "expintegral"},
		{"x^2*%e^(p*x-x^2)", "erf("},
		{"sinh(x+p)/(x+1)^(3/2)", "erf(", "erfi("},
		{"x^2*sin(x^2+p*x)", "fresnel"},
		{"(3*x+3)^(2/3)*cos((x+1)^(2/3))", "fresnel"},
		{"%e^(-x^2)*cos(p*x)", "%i", "erf("},
		{"(x+2)*(p*x+q)^r*%e^x", "gamma_incomplete"},
		{"x^p*sin(x^q)", "%i", "gamma_incomplete"},
		{"%e^(p*x^2)/x^14", "gamma_incomplete"},
	}, wave.Method)
}

func TestRewritingToWaves(t *testing.T) {
	methodtest.Check(t, [][]string{{"x/(2+(p^x)^q)", "li[2]"}}, wave.NestedExponentials)
	methodtest.Check(t, [][]string{{"x*3^(1+p*log(x+2))"}}, wave.LogarithmsInExponents)
	methodtest.Check(t, [][]string{{"cos(3*sqrt(x)/sqrt(x+2))/(x*(x+2))", "expintegral"}}, wave.PhaseSubstitution)
	methodtest.Check(t, [][]string{
		{"x*sqrt(3-3*sin(2*x))"},
		{"x*sqrt(p+p*sin(x))"},
		{"x*sqrt(1+cos(x))"},
		{"sqrt(p-p*cosh(x))/x", "expintegral"},
		{"x*(1-%i*sinh(x))^(3/2)", "%i"},
	}, wave.HalfAngles)
	methodtest.Check(t, [][]string{{"cosh(log(x*(1-x^2)))"}, {"tanh(p+log(x+x^2)/2)"}, {"%e^x*sinh(log(x^2))", "expintegral"}}, wave.HyperbolicsOfLogarithms)
}
