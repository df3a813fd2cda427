package decide

import (
	"testing"

	"toi/internal/function"
	"toi/internal/parser"
)

func TestZero(t *testing.T) {
	for want, constants := range map[function.Truth][]string{
		function.Yes: {
			"log(4)-2*log(2)", "sqrt(3+2*sqrt(2))-1-sqrt(2)", "4*atan(1/5)-atan(1/239)-%pi/4", "(2+sqrt(5))^(1/3)-%phi",
			"cos(%pi/7)-cos(2*%pi/7)+cos(3*%pi/7)-1/2", "gamma(1/3)*gamma(2/3)-2*%pi/sqrt(3)", "sin(a)^2+cos(a)^2-1", "4^a-2^(2*a)",
		},
		function.No:      {"erf(4000)-1", "%e^(%e^(-100000))-1", "%pi-355/113", "sqrt(1+%e^-2000)-1", "a^2+1"},
		function.Unknown: {"li[2](1/3)-li[2](1/9)/6-%pi^2/18+log(3)^2/6", "a-1", "log(a^2)-2*log(a)", "sqrt(a^2+2*a+1)-a-1"},
	} {
		for _, c := range constants {
			if got := Zero(nil, nil, parser.MustExpr(c)); got != want {
				t.Errorf("Zero(%s) = %v, want %v", c, got, want)
			}
		}
	}
}

func TestAValueOffTheAxisHasNoSign(t *testing.T) {
	for _, c := range []string{"1+%i*(1-erf(40))", "1+sqrt(tanh(500)-1)"} {
		if sign, ok := Sign(nil, nil, parser.MustExpr(c)); ok {
			t.Errorf("%s has the sign %d", c, sign)
		}
	}
}

func TestTheOracleAsksOnlyWhatIsOpen(t *testing.T) {
	o := Oracle{Open: parser.MustExpr("[d,v]").Args()}.Assuming(parser.MustExpr("[d>0, v>d]").Args()...)
	for e, want := range map[string]string{"4*v^2-3*d^2": "", "d*(v-d)": "", "v-2*d": "v-2*d"} {
		asked := Run(func() { o.Sign(parser.MustExpr(e)) })
		if want == "" && asked != nil || want != "" && (asked == nil || !asked.Equal(parser.MustExpr(want))) {
			t.Errorf("the sign of %s asks for that of %v", e, asked)
		}
	}
}
