package yacas

import (
	"testing"

	"toi/internal/translate/draft"
)

func TestCoefficientsOfAPureSquare(t *testing.T) {
	for text, want := range map[string]string{
		"IntPureSquare(x, k_IsFreeOf(var)/(_x), 1, 1, k*ArcTan(var*Sqrt(a/b))/Sqrt(a*b));": "k*atan(x*sqrt(a_2/a_0))/sqrt(a_2*a_0)",
		"IntPureSquare(x, _x, 1, 1, Matched'a*var^3/3+Matched'b*var);":                     "a_2*x^3/3+a_0*x",
		"IntPureSquare(x, a_IsFreeOf(var)*(_x), 1, 1, a*(Matched'a*var^3/3+b*var));":       "a*(a_2*x^3/3+a_0*x)",
	} {
		reading, err := Read(draft.File{Text: text})
		if err != nil {
			t.Fatal(err)
		}
		if rule := reading.Rules[0]; rule.Entry == nil || rule.Entry.Integral != want {
			t.Errorf("%s gives %+v, %+v; want %s", text, rule.Entry, rule.Obstacle, want)
		}
	}
}
