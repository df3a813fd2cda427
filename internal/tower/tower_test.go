package tower

import (
	"testing"

	"toi/internal/algebra"
	"toi/internal/facts"
	"toi/internal/parser"
)

func TestDependentMonomialsAreWrittenByEarlierOnes(t *testing.T) {
	positive, _ := (*facts.Set)(nil).With(parser.MustExpr("x > 0"))
	for text, want := range map[string]string{
		"[log(2), log(12)]":                        "[log(2), 2*log(2)+log(3)]",
		"[log(1+sqrt(2)), asinh(7)]":               "[log(1+sqrt(2)), 3*log(1+sqrt(2))]",
		"[log(x), log(x+1), log(x^3+x^2)]":         "[log(x), log(x+1), 2*log(x)+log(x+1)]",
		"[%e^sqrt(2), %e, %e^sqrt(3+2*sqrt(2))]":   "[%e^sqrt(2), %e, %e^(1+sqrt(2))]",
		"[log(y), log(y^2)]":                       "[log(y), log(y^2)]",
		"[bessel_j(0,log(6)-log(3)), log(1+%i)*4]": "[bessel_j(0,log(2)), 2*log(2)+%i*%pi]",
	} {
		tower := New(nil, positive)
		for i, e := range parser.MustExpr(text).Args() {
			if got := tower.Rewrite(e); !algebra.Equal(nil, got, parser.MustExpr(want).Arg(i)) {
				t.Errorf("in %s, item %d is %v", text, i+1, got)
			}
		}
	}
}

func TestBranchesAreKept(t *testing.T) {
	for _, text := range []string{"log(x*y)-log(x)-log(y)", "log(-2)+log(-3)-log(6)", "atan(x)+atan(1/x)-%pi/2", "(-8)^(1/3)+2"} {
		if New(nil, nil).IsZero(parser.MustExpr(text)) {
			t.Errorf("%s is called 0", text)
		}
	}
}
