package helper_test

import (
	"testing"

	"toi/internal/parser"
	"toi/internal/render"
	"toi/internal/table/helper"
)

func TestHelpers(t *testing.T) {
	for call, want := range map[string]string{
		"int_part(n-5/2)": "-2", "frac_part(n+5/2)": "n+1/2", "mod(-1,3)": "2", "gcd(4,6)": "2", "denom(a/(2*b))": "2*b",
		"looks_positive(-a/b)": "false", "looks_square(4*a^2)": "true", "looks_square(a)": "false",
		"simplerp(1/2,1/3)": "true", "simpler_sump(-3/2,1)": "true", "simpler_sump(-1/2,1)": "false",

		"polynomialp((1+x^2)^3,x^2)": "true", "polynomialp(x^3,x^2)": "false", "linearp(2*(x+a),x)": "true",
		"expandedp(2*(x+a),x)": "false", "binomialp(a+b*x^n,x)": "true", "trinomialp(1+x^n+x^(2*n),x)": "true",
		"trinomialp(1+x+x^3,x)": "false", "coeff((a+x)^3,x,2)": "3*a", "hipow(x^6+x^2,x^2)": "3", "lopow(x^6+x^2,x)": "2",
		"quotient(x^2,x+1,x)": "x-1", "remainder(x^2,x+1,x)": "1",

		"algebraicp(sqrt(x)*log(a),x)": "true", "inverse_free(x*atan(x),x)": "false",
		"trigonometricp(sqrt(sin(2*x)),x)": "true", "trigonometricp(x*sin(x),x)": "false",
		`built_from(1/(1+sin(x)),["sin"],x)`: "true", `built_from(sin(x)*cos(x),["sin","cos"],x)`: "false",

		"split(x*sqrt(x+1),x)": "(x+1)^(3/2)-sqrt(x+1)", "split(1/(x*(x+1)),x)": "1/x-1/(x+1)",
		"collect((x+1)*(x+a),x)": "x^2+(a+1)*x+a", "primitive(2*a*x+4*a,x)": "x+2",

		"constant_ratio(2*tan(x),sin(x)/cos(x),x)": "2", "constant_ratio(x,x+1,x)": "false",
		"in_terms_of(cos(x)^2,sin(x),x)": "1-x^2", "in_terms_of(cos(x),sin(x),x)": "false",
		"exponential_in(%e^(4*x)/(1+%e^(6*x+1)),x)": "%e^(2*x)", "exponential_in(x*%e^x,x)": "false",
		"in_terms_of(%e^(6*x+1),%e^(2*x),x)": "%e*x^3",
	} {
		n, err := parser.Parse(call)
		if err != nil {
			t.Fatal(err)
		}
		if got := render.Text(helper.Lookup(n.Name).Apply(helper.Context{}, parser.Map(n.Args, new(parser.Converter).Convert))); got != want {
			t.Errorf("%s = %s, want %s", call, got, want)
		}
	}
}
