package logarithm_test

import (
	"testing"

	"toi/internal/integrate/explog/logarithm"
	"toi/internal/integrate/methodtest"
)

func TestLogarithms(t *testing.T) {
	methodtest.Check(t, [][]string{
		{"(x+3)^2*(1+p*log(q*(2*x+1)^r))^2"},
		{"log(p*(x^2+q)^r)/x^4"},
		{"log(p*((x+1)/(x+q))^r)^3/(x+1)^3"},
		{"log(x)*log(p*x^q)^2/x"},
		{"log(p*x^q)/(x+r)", "li[2]"},
		{"log(5+p*x)/x", "li[2]"},
		{"x^2*atanh(x)*log(1-x^2)"},
		{"x^3*atanh(x)*log(1-x^2)"},
		{"atan(2*x)*log(4*x^2+1)/x^2", "li[2]"},
		{"log(2*x/(x+sqrt(p)))/(x^2-p)", "li[2]"},
		{"log(p*(x+1)/(x+q))^2/(x*(x+3))", "li[2]", "li[3]"},
		{"log(x^3+p)/(x+1)", "li[2]"},
		{"log(x^2+3)/(x^2+2)", "%i", "li[2]"},
		{"(x+x^4)*log(x)/(1+x^2)^2", "%i", "li[2]"},
		{"log(p*x^q)/(x*(2+x^r))", "li[2]"},
		{"log(x)*log(1+p*sqrt(x))", "li[2]"},
		{"log(x+1)/((x+1)*sqrt(x+p))", "li[2]"},
		{"log(x)/sqrt(x^2+p)", "li[2]"},
		{"log(x+1)*log(x+p)/x", "li[2]", "li[3]"},
		{"log(x^2+3*x+2)^2/x", "li[2]", "li[3]"},
		{"log(x)^2*log(1+p*x^2)/x", "li[2]", "li[3]", "li[4]"},
		{"x*log(x)*li[3](p*x)", "li[2]", "li[3]"},
		{"li[2](p*x)/(x+1)", "li[2]", "li[3]"},
		{"atanh(p*x)^2/x^2", "li[2]"},
		{"log(x)*(3*x^2+2*x+1)/((x^2+1)*(x+1))", "li[2]"},
		{"(1+log(1-p*x))/x", "li[2]"},
		{"log(x)*li[2](p*x)/x", "li[3]", "li[4]"},
		{"log(x+1)*log(x+2)/(x*(x+3))", "li[2]", "li[3]"},
	}, logarithm.Polylogarithms)
	methodtest.Check(t, [][]string{{"log(x+sqrt(x^2+p))/x^2"}, {"sinh(x)*log(tanh(x))"}, {"x*log(cosh(x))", "li[2]", "li[3]"}}, logarithm.Parts)
}

func TestLogarithmicSubstitution(t *testing.T) {
	methodtest.Check(t, [][]string{
		{"x^p*(2+x^q)^2*log(3*x^r)"},
		{"x*cos(p*log(q*x^r))^2"},
		{"x^2/(1+log(p*(x+2)^q))^2", "expintegral"},
		{"1/((x+1)^3*log(p*(x+1)^q/(x+2)^q))", "expintegral"},
		{"log(x^p)/log(3*x^q)", "expintegral"},
		{"sqrt(log(p*x^2))/x^2", "erf("},
		{"log(p*x^q)^r", "gamma_incomplete"},
	}, logarithm.Substitution)
}
