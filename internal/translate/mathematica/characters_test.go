package mathematica

import (
	"slices"
	"strings"
	"testing"

	maxima "toi/internal/parser"
)

// read returns the translation of a formula as the integrand of a problem.
func read(formula string) (string, error) {
	p := slices.Collect(Problems("{" + formula + ", x, 1, 0}"))[0]
	return p.Integrand, p.Fault
}

func TestFormulasKeepTheirMeaning(t *testing.T) {
	for formula, want := range map[string]string{
		`5!! + 6!! + 0!! + 3!`:                      "15+48+1+6",
		`(3!)!!`:                                    "48",
		`D[f[x], {x, 2}]`:                           "diff(f(x),x,2)",
		`D[f[x, y], x, y]`:                          "diff(diff(f(x,y),x),y)",
		`Derivative[n][Sin][x]`:                     "diff(sin(x),x,n)",
		`Integrate[f[x, y], {y, 0, 1}, x]`:          "integrate(integrate(f(x,y),x),y,0,1)",
		`a \[Minus] b \[Divide] c \[Times] d`:       "a-b/c*d",
		`a\[Minus]\[Minus]b\[Divide].5`:             "a+b/0.5",
		`a − b ÷ c × d`:                             "a-b/c*d",
		`\[Sqrt]x^2 y + 2 √2`:                       "sqrt(x^2)*y+2*sqrt(2)",
		`\[LeftFloor]x\[RightFloor]\[ThinSpace]⌈y⌉`: "floor(x)*ceiling(y)",
		`Sin[30 \[Degree]] + 180 Degree`:            "1/2+%pi",
		"\uf74d^(\\[ImaginaryJ] x) π":               "%e^(%i*x)*%pi",
		`n!\[Equal]1 \[And] \[Not]p`:                "n! = 1 and not p",
		`!!p`:                                       "not not p",
		"12\\\n34 Si\\\nn[x]":                       "1234*sin(x)",

		`\[Alpha] x`:                       "alpha*x",
		`\[Alpha] - alpha`:                 "alpha_-alpha",
		`\[Alpha] + α + \:03b1`:            "3*alpha",
		`\[Phi] - \[CurlyPhi] + ϕ`:         "2*phi-curlyphi",
		`\[Eta]u - e\[Tau]`:                "etau-etau_",
		`\[Gamma][x] + \[CapitalGamma][x]`: "gamma_(x)+capitalgamma(x)",
		`\[ScriptL] \[EAcute]1 é xᵐ`:       "scriptl*eacute1*é*xu1d50",
	} {
		text, err := read(formula)
		if err != nil {
			t.Errorf("%s: %v", formula, err)
		} else if got, err := maxima.Expr(text, nil); err != nil || !got.Equal(maxima.MustExpr(want)) {
			t.Errorf("%s is read as %s (%v), want %s", formula, text, err, want)
		}
	}
}

func TestWhatHasNoMeaningIsRefused(t *testing.T) {
	for formula, want := range map[string]string{
		`a \[CirclePlus] b`:              `toi does not read \[CirclePlus]`,
		`a \[CenterDot] b`:               `\[CenterDot]`,
		`a \[PlusMinus] b`:               `\[PlusMinus]`,
		`\[Integral]x \[DifferentialD]x`: `\[Integral]`,
		`f\[Prime][x]`:                   `\[Prime]`,
		`\[Alhpa] x`:                     `\[Alhpa]`,
		`x²`:                             "²",
		`D[f[x], {{x, y}}]`:              "must be a symbol",
		`Derivative[1][f][2 x]`:          "must be a symbol",
		`a != b != c`:                    "more than two",
	} {
		if text, err := read(formula); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %s, %v; want %q", formula, text, err, want)
		}
	}
}
