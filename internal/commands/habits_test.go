package commands

import (
	"strings"
	"testing"
)

func TestHintsNameWhatWasMeant(t *testing.T) {
	for statement, want := range map[string]string{
		"psi(x)":            "did you mean psi[0](x)?",
		"Psi(x)":            "did you mean psi[0](x)?",
		"%w(k, m, x)":       "%w[...](x), with its subscripts",
		"li(x)":             "expintegral_li(x)",
		"logₐ(x)":           "log(x)/log(a)",
		"log₃(x)":           "log(x)/log(3)",
		"gamma(2, x)":       "gamma_incomplete_lower(a, x)",
		"соs(x)":            "write cos(x)",
		"х + x":             "х (U+0445) is a symbol of its own, and not x",
		"integrate(𝓍^2, x)": "𝓍 (U+1D4CD) in the integrand is not the variable x",
		"integrate(x^2, х)": "x in the integrand is not the variable х (U+0445)",
	} {
		if got := run(t, statement).all(); !strings.Contains(got, want) {
			t.Errorf("%s: got %q, want %q", statement, got, want)
		}
	}
}

func TestALookAlikeIsNotedOnce(t *testing.T) {
	if r := run(t, "ℓ; integrate(ℓ*l, l); сила;"); len(r.notes) != 1 || r.errors != nil {
		t.Errorf("got %s", r.all())
	}
}
