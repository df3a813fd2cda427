package hyper

import (
	"sync"

	"toi/internal/expr"
	"toi/internal/parser"
	"toi/internal/simplify"
)

// A known series has a formula in r for the argument r^2, or one for -r^2, or both. Each holds for
// every complex r at which the series converges, and so is even in r.
type known struct {
	parameters  string // the upper and the lower ones, linear in a and b
	plus, minus string
	rigid       bool // its neighbours are no simpler in terms of it
}

// knowns lists a series of each family that has a name, the special before the general.
var knowns = []known{
	{"[[],[1/2]]", "cosh(2*r)", "cos(2*r)", false},
	{"[[],[a+1]]", "gamma(a+1)*bessel_i(a,2*r)/r^a", "gamma(a+1)*bessel_j(a,2*r)/r^a", false},

	{"[[1/2],[3/2]]", "sqrt(%pi)*erfi(r)/(2*r)", "sqrt(%pi)*erf(r)/(2*r)", false},
	{"[[1],[3/2]]", "sqrt(%pi)*%e^(r^2)*erf(r)/(2*r)", "sqrt(%pi)*%e^(-r^2)*erfi(r)/(2*r)", false},
	{"[[a],[a+1]]", "", "a*gamma_incomplete_lower(a,r^2)/(r^2)^a", false},
	{"[[1],[a+1]]", "a*%e^(r^2)*gamma_incomplete_lower(a,r^2)/(r^2)^a", "", false},
	{"[[a+1/2],[2*a+1]]", "gamma(a+1)*%e^(r^2/2)*bessel_i(a,r^2/2)/(r^2/4)^a", "gamma(a+1)*%e^(-r^2/2)*bessel_i(a,r^2/2)/(r^2/4)^a", false},
	{"[[a],[b]]", "kummer_m(a,b,r^2)", "kummer_m(a,b,-r^2)", true},

	{"[[1/2,1/2],[3/2]]", "asin(r)/r", "asinh(r)/r", false},
	{"[[1,1],[3/2]]", "asin(r)/(r*sqrt(1-r^2))", "asinh(r)/(r*sqrt(1+r^2))", false},
	{"[[1/2,1/2],[1]]", "2*elliptic_kc(r^2)/%pi", "2*elliptic_kc(-r^2)/%pi", false},
	{"[[a,a+1/2],[1/2]]", "((1+r)^(-2*a)+(1-r)^(-2*a))/2", "cos(2*a*atan(r))/(1+r^2)^a", false},
	{"[[a,-a],[1/2]]", "cos(2*a*asin(r))", "cosh(2*a*asinh(r))", false},
	{"[[a,a+1/2],[2*a+1]]", "4^a/(1+sqrt(1-r^2))^(2*a)", "4^a/(1+sqrt(1+r^2))^(2*a)", false},
	{"[[1/4,3/4],[1]]", "2*elliptic_kc(2*r/(1+r))/(%pi*sqrt(1+r))", "2*elliptic_kc(1/2-1/(2*sqrt(1+r^2)))/(%pi*(1+r^2)^(1/4))", false},
	{"[[1/4,1/4],[1]]", "2*elliptic_kc((1-sqrt(1-r^2))/2)/%pi", "2*elliptic_kc((1-sqrt(1+r^2))/2)/%pi", false},

	{"[[1/2],[3/2,3/2]]", "expintegral_shi(2*r)/(2*r)", "expintegral_si(2*r)/(2*r)", false},
	{"[[1/4],[1/2,5/4]]", "", "sqrt(%pi)*fresnel_c(2*sqrt(r/%pi))/(2*sqrt(r))", false},
	{"[[3/4],[3/2,7/4]]", "", "3*sqrt(%pi)*fresnel_s(2*sqrt(r/%pi))/(4*r^(3/2))", false},
	{"[[1],[3/4,5/4]]", "", "sqrt(%pi)*(cos(2*r)*fresnel_c(2*sqrt(r/%pi))+sin(2*r)*fresnel_s(2*sqrt(r/%pi)))/(2*sqrt(r))", false},
	{"[[1],[3/2,a+3/2]]", "sqrt(%pi)*gamma(a+3/2)*struve_l(a,2*r)/(2*r^(a+1))", "sqrt(%pi)*gamma(a+3/2)*struve_h(a,2*r)/(2*r^(a+1))", false},
	{"[[a+1/2],[a+1,2*a+1]]", "(gamma(a+1)*bessel_i(a,r)/(r/2)^a)^2", "(gamma(a+1)*bessel_j(a,r)/(r/2)^a)^2", false},
	{"[[1/2],[1+a,1-a]]", "gamma(1+a)*gamma(1-a)*bessel_i(a,r)*bessel_i(-a,r)", "gamma(1+a)*gamma(1-a)*bessel_j(a,r)*bessel_j(-a,r)", false},
	{
		"[[1/2],[1,3/2]]",
		"bessel_i(0,2*r)+%pi*(bessel_i(0,2*r)*struve_l(1,2*r)-bessel_i(1,2*r)*struve_l(0,2*r))/2",
		"bessel_j(0,2*r)+%pi*(bessel_j(1,2*r)*struve_h(0,2*r)-bessel_j(0,2*r)*struve_h(1,2*r))/2", false,
	},

	{"[[1,1],[2,2]]", "(expintegral_shi(r^2)+expintegral_chi(r^2)-log(r^2)-%gamma)/r^2", "(expintegral_e1(r^2)+log(r^2)+%gamma)/r^2", false},
	{"[[1,1],[2,2,3/2]]", "(expintegral_chi(2*r)-log(2*r)-%gamma)/r^2", "(%gamma+log(2*r)-expintegral_ci(2*r))/r^2", false},
	{
		"[[(a+b+1)/2,(a+b)/2+1],[a+1,b+1,a+b+1]]",
		"gamma(a+1)*gamma(b+1)*bessel_i(a,r)*bessel_i(b,r)/(r/2)^(a+b)", "gamma(a+1)*gamma(b+1)*bessel_j(a,r)*bessel_j(b,r)/(r/2)^(a+b)", false,
	},

	{"[[1,1,1],[3/2,2]]", "(asin(r)/r)^2", "(asinh(r)/r)^2", false},
	{"[[1,1,3/2],[2,2]]", "-4*log((1+sqrt(1-r^2))/2)/r^2", "4*log((1+sqrt(1+r^2))/2)/r^2", false},
	{"[[1/2,1/2,1/2],[1,1]]", "(2*elliptic_kc((1-sqrt(1-r^2))/2)/%pi)^2", "(2*elliptic_kc((1-sqrt(1+r^2))/2)/%pi)^2", false},
}

// A summation gives the value of a series at one argument, where it converges.
type summation struct{ parameters, at, value string }

var summations = []summation{
	{"[[a,b],[c]]", "1", "gamma(c)*gamma(c-a-b)/(gamma(c-a)*gamma(c-b))"},                        // Gauss
	{"[[a,b],[1+a-b]]", "-1", "gamma(1+a-b)*gamma(1+a/2)/(gamma(1+a)*gamma(1+a/2-b))"},           // Kummer
	{"[[a,b],[(a+b+1)/2]]", "1/2", "sqrt(%pi)*gamma((a+b+1)/2)/(gamma((a+1)/2)*gamma((b+1)/2))"}, // Gauss's second
	{"[[a,1-a],[c]]", "1/2", "gamma(c/2)*gamma((c+1)/2)/(gamma((c+a)/2)*gamma((c-a+1)/2))"},      // Bailey
	{"[[a,b,c],[1+a-b,1+a-c]]", "1", // Dixon
		"gamma(1+a/2)*gamma(1+a-b)*gamma(1+a-c)*gamma(1+a/2-b-c)/(gamma(1+a)*gamma(1+a/2-b)*gamma(1+a/2-c)*gamma(1+a-b-c))"},
	{"[[a,b,c],[(a+b+1)/2,2*c]]", "1", // Watson
		"sqrt(%pi)*gamma(c+1/2)*gamma((a+b+1)/2)*gamma(c+(1-a-b)/2)/(gamma((a+1)/2)*gamma((b+1)/2)*gamma(c+(1-a)/2)*gamma(c+(1-b)/2))"},
	{"[[a,1-a,c],[b,2*c+1-b]]", "1", // Whipple
		"2^(1-2*c)*%pi*gamma(b)*gamma(2*c+1-b)/(gamma((a+b)/2)*gamma(c+(a+1-b)/2)*gamma((1-a+b)/2)*gamma(c+1-(a+b)/2))"},
}

// unknowns stand for a, b and c in the patterns. No user's symbol has these names.
var unknowns = []*expr.Expr{expr.Sym("%a"), expr.Sym("%b"), expr.Sym("%c")}

// patterns holds the parameters of the knowns and the summations, by their text.
var patterns = sync.OnceValue(func() map[string][][]*expr.Expr {
	all := map[string][][]*expr.Expr{}
	read := func(text string) {
		for _, list := range simplify.Expand(nil, parser.NewFormula(text, "a", "b", "c").Of(unknowns...)).Args() {
			all[text] = append(all[text], list.Args())
		}
	}
	for _, k := range knowns {
		read(k.parameters)
	}
	for _, s := range summations {
		read(s.parameters)
	}
	return all
})
