package table

import (
	"fmt"
	"strings"
	"testing"

	"toi/internal/expr"
	"toi/internal/method"
	"toi/internal/parser"
)

func TestOddNamesInATableKeepTheirMeaning(t *testing.T) {
	for _, c := range [][2]string{
		{"𝑥", "𝑎"}, {"t", "aₙ"}, {"xᵢ", "ℓ"}, {"𝜃", "kᵉᶠᶠ"}, {"ϱ", "xʹ"}, {"х", "сила"}, {"ｘ", "ℏ"},
		{"t", "aˉ"}, {"t", "nº"}, {"t", "aˆ"}, {"t", "H₂O"},
	} {
		for _, keys := range []string{"", `optional = ["%[2]s"]`} {
			text := fmt.Sprintf(`[[entry]]
				var = "%[1]s"
				integrand = "f(%[2]s*%[1]s)"
				let = { "𝑞" = "1/%[2]s" }
				integral = "𝑞*𝐹(%[2]s*%[1]s)"
				family = { "𝐹" = ["g"] }
				`+keys, c[0], c[1])
			parsed, err := Parse("t.toml", []byte(text), nil)
			if err != nil {
				t.Errorf("%s\n%v", text, err)
				continue
			}
			step := NewSet(parsed).Lookup(new(method.Context), parser.MustExpr("f(3*u)"), expr.Sym("u"))
			if want := parser.MustExpr("g(3*u)/3"); step == nil || !step.Equal(want) {
				t.Errorf("%s\ngives %v", text, step)
			}
		}
	}
}

func TestAnUnclearPowerInATableIsNoName(t *testing.T) {
	for _, integrand := range []string{"x*%eᵃᵇ", "x*ℯᵃᵇ", "x*xᵃᵇ", "x*eᵃˣ", "x*2ᵃᵇ"} {
		_, err := Parse("t.toml", fmt.Appendf(nil, "[[entry]]\nintegrand = %q\nintegral = \"x\"", integrand), nil)
		if err == nil || !strings.Contains(err.Error(), "exponent is unclear") {
			t.Errorf("%s: got %v", integrand, err)
		}
	}
}
