package suite

import (
	"errors"
	"fmt"

	"toi/internal/expr"
	"toi/internal/facts"
	"toi/internal/fail"
	"toi/internal/function"
	"toi/internal/parser"
	"toi/internal/render"
)

// respelt returns the function that the Rubi suite means by a name with so many arguments, or nil.
func respelt(name string, arguments int) *expr.Func {
	var byCount [2]*expr.Func
	switch name {
	case "GAMMA", "Gamma":
		byCount = [2]*expr.Func{function.Gamma, function.GammaIncomplete}
	case "Ei":
		byCount = [2]*expr.Func{function.ExpintegralEi, function.ExpintegralE}
	case "Zeta":
		byCount = [2]*expr.Func{function.Zeta, function.HurwitzZeta}
	case "Psi":
		return function.Psi
	case "Li", "li":
		return function.ExpintegralLi
	case "FresnelS", "fresnelS":
		return function.FresnelS
	case "FresnelC", "fresnelC":
		return function.FresnelC
	case "ProductLog", "LambertW", "lambertW":
		return function.LambertW
	case "AppellF1":
		return function.AppellF1
	case "HypergeometricPFQ":
		return function.Hypergeometric
	case "lnGAMMA":
		return function.LogGamma
	case "Factorial":
		return function.Factorial
	case "EllipticK":
		return function.EllipticKc
	case "sign":
		return function.Signum
	}
	return byCount[min(max(arguments, 1), 2)-1]
}

// newConverter returns a reader of expressions that knows the Rubi suite's spellings.
func newConverter() *parser.Converter {
	return &parser.Converter{
		Scope: new(function.Scope),
		Symbol: func(name string) *expr.Expr {
			if name == "EulerGamma" {
				return expr.EulerGamma
			}
			return nil
		},
		Call: func(name string, args []*expr.Expr) *expr.Expr {
			switch f := respelt(name, len(args)); {
			case name == "atan" && len(args) == 2: // in the order x, y
				return function.Atan2.Of(args[1], args[0])
			case name == "Psi" && len(args) == 1:
				return f.Of(expr.Zero, args[0])
			case f != nil:
				return f.Of(args...)
			}
			return nil
		},
	}
}

// An integral is a problem that has been parsed.
type integral struct {
	converter *parser.Converter
	f, x      *expr.Expr
	limits    []*expr.Expr // none, or two
	facts     *facts.Set
}

func (p Problem) parse() (in integral, err error) {
	if p.Fault != nil {
		return in, p.Fault
	}
	if p.Integrand == "" {
		return in, errors.New("the integrand is empty")
	}
	in.converter = newConverter()
	field := func(name, text string) *expr.Expr {
		e, err := in.converter.Expr(text)
		if err != nil {
			fail.With(fail.Input, "in the %s: %v", name, err)
		}
		return e
	}
	err = fail.Catch(func() {
		in.f, in.x = field("integrand", p.Integrand), field("variable", p.Variable)
		in.limits = field("limits", "["+p.Limits+"]").Args()
		for _, fact := range field("facts", "["+p.Assume+"]").Args() {
			in.facts, _ = in.facts.With(fact)
		}
	})
	switch {
	case err != nil:
		return in, err
	case in.f.Kind() == expr.List || in.f.Kind() == expr.String || in.f.Kind() == expr.Call && in.f.Func().Notation == expr.Relation:
		return in, errors.New("the integrand must be an expression, not a list, a string or a comparison")
	case !in.x.IsVariable():
		return in, fmt.Errorf("the variable must be a symbol, not %s", p.Variable)
	case len(in.limits) != 0 && len(in.limits) != 2:
		return in, fmt.Errorf("expected two limits, not %s", p.Limits)
	}
	return in, nil
}

// Respelt returns the integrand with Maxima's names for its functions.
func (p Problem) Respelt() (string, error) {
	in, err := p.parse()
	if err != nil {
		return "", err
	}
	return render.Verbatim(in.f), nil
}
