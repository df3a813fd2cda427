package commands

import (
	"strings"
	"testing"

	"toi/internal/eval"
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

func TestMaximasNamesAreNotIgnoredInSilence(t *testing.T) {
	for statement, want := range map[string]string{
		"ode2(e, y, x)":                     "Maxima's ode2",
		"map(eigenvalues, [M])":             "charpoly(M, x)",
		"ratprint: false":                   "Maxima's ratprint",
		"block([keepfloat: true], x)":       "Maxima's keepfloat",
		"x, halfangles":                     "trigexpand(e)",
		"load(distrib)":                     "package distrib",
		"? ode2":                            "Maxima's ode2",
		"quit":                              "quit()",
		"mean(u) := u$ mean(1)":             "",
		"gradef(var(u), 1)$ var(x)":         "",
		"y(x) + t(x) + lambda[1] + c*color": "",
	} {
		got := run(t, statement)
		if notes := strings.Join(got.notes, "\n"); got.errors != nil || !strings.Contains(notes, want) || want == "" && notes != "" {
			t.Errorf("%s: got the notes %q and errors %q, want %q", statement, notes, got.errors, want)
		}
	}
}

func TestANewcomersWordsAtThePrompt(t *testing.T) {
	for statements, want := range map[string]string{
		"help":                       "Commands: ",
		"help(diff)":                 "Differentiates",
		"help diff":                  "write ? diff",
		"exit; print(1)":             "",
		"exit(); print(1)":           "",
		"quit; print(1)":             "",
		"exit: 2$ exit; print(exit)": "2",
	} {
		if got := runWith(t.Context(), t, eval.Config{Prompt: true}, statements).all(); !strings.Contains(got, want) || want == "" && got != "" {
			t.Errorf("%s: got %q, want %q", statements, got, want)
		}
	}
}
