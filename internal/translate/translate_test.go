package translate_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"unicode/utf16"

	"toi/internal/table"
	"toi/internal/translate"
)

// outcome returns the keys of the entries that come of a text, on one line, and then the report; or the error.
func outcome(t *testing.T, text string) string {
	t.Helper()
	folder := t.TempDir()
	file := filepath.Join(folder, "f")
	if err := os.WriteFile(file, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	result, err := translate.Paths([]string{file}, translate.Options{})
	if err != nil {
		return strings.TrimPrefix(err.Error(), folder+string(filepath.Separator))
	}
	written := table.Text(result.Entries, result.Remarks...)
	if _, err := table.Parse("out.toml", []byte(written), nil); err != nil {
		t.Errorf("the translation of %q does not load: %v", text, err)
	}
	return strings.NewReplacer("\n", "; ", `"`, "", folder+string(filepath.Separator), "").Replace(written + result.Report())
}

var cases = []struct{ text, want string }{
	// maxima-toi.
	{`#S(TOI-ENTRY INTEGRAND "x*airy_ai(x)" INTEGRAL "airy_dai(x)")`, "integrand = x*airy_ai(x); integral = airy_dai(x); source = [f:1]"},
	{
		`#S(TOI-ENTRY :INDEX 5 :VAR U :INTEGRAND "u^n" :INTEGRAL "u^(n + 1)/(n + 1)" :CONSTRAINT (ASK# N -1) :SOURCE ("A" "B") :COMMENT "c")`,
		"id = 5; var = u; integrand = u^n; integral = u^(n+1)/(n+1); when = n # -1; source = [A, B, f:1]; comment = c",
	},
	{`#S(TOI-ENTRY :INTEGRAND "cos(x)" :INTEGRAL "x" :INTEGRAL2 ((%SIN) X))`, "integral = sin(x)"},
	{`#S(TOI-ENTRY :INTEGRAND "cos(x)" :INTEGRAL "sin(x)" :INTEGRAL2 (LAMBDA (X) X))`, "integral = sin(x)"},
	{
		`#S(TOI-ENTRY :INTEGRAND "x" :LBOUND |1//2| :UBOUND T :INTEGRAL "?ubound^2/2-1/8" :CONSTRAINT (ASK> UBOUND))`,
		"limits = [1/2, ubound]; integrand = x; integral = ubound^2/2-1/8; when = ubound > 0",
	},
	{`#S(TOI-ENTRY :INTEGRAND "x^n" :INTEGRAL "x^(n+1)/(n+1)" :M2-PATTERN ((MEXPT) (X VARP) (N INTEGER>2P)))`, "when = integerp(n) and n > 2"},
	{"(defvar *all* '(\n#S(TOI-ENTRY :INTEGRAND \"x\" :INTEGRAL \"x^2/2\")))", "source = [f:2]"},
	{"#| (\n|#\n#S(TOI-ENTRY :INTEGRAND \"x\" :INTEGRAL \"x\" :CONSTRAINT (ODDLY X))", "f:3: not translated: toi does not know ODDLY"},
	{`#S(TOI-ENTRY :INTEGRAND "x")`, "f:1: not translated: it has no integral"},
	{`#S(TOI-ENTRY :INTEGRAND "x" :INTEGRAL "x^^")`, "f:1: not translated: integral does not parse"},
	{"\n#S(TOI-ENTRY :INTEGRAND \"x\"\n", "f:2: the ( is not closed"},

	// Yacas.
	{"/* ; */ // ;\nIntFunc(y, Ln(_y),\n y*Ln(y)-y);", "var = y; integrand = log(y); integral = y*log(y)-y; source = [f:2]"},
	{"IntFunc(x, (_x)^n_IsPositiveInteger*c_IsFreeOf(x), c*x^(n+1)/(n+1));", "when = integerp(n) and n > 0;"},
	{"IntPureSquare(x, 1/Sqrt(_x), -1, 1, var);", "integrand = 1/sqrt(a_2*x^2+a_0); integral = x; when = numberp(a_2) and a_2 < 0 and"},
	{"LocalSymbols(a) [\n IntFunc(x, Cos(_x), Sin(x));\n];", "1 of 1 rule translated"},
	{"IntFunc(x, Cos(_x), Sin(x));\nIf(a, IntFunc(x, _x, x^2/2));", "f:2: not translated: it is declared inside another statement"},
	{"IntFunc(x, (_x)^n_IsPrime, x);", "toi does not know IsPrime"},
	{"IntFunc(x, Cos(_x), 1 + _);", "the pattern _ has no name"},
	{"IntFunc(x, Cos(_x), b*Sin(x));", "not translated: integral uses the symbol b"},
	{"IntFunc(x, Cos(_x), Sin(x))", "f:1: the statement has no ; at its end"},

	// Rubi.
	{
		"Int[(a_. + b_. t_)^m_ u_, t_Symbol] :=\n  2 a \\[Star] Int[u, t] - -b^-m/3 t /;\nFreeQ[{a, b, m}, t] && Not[IGtQ[m, 0]]",
		"var = t; integrand = (a+b*t)^m*u; parts = [u]; optional = [a, b]; integral = 2*a*integrate(u,t)-(-b^(-m)/3*t); " +
			"when = not (integerp(m) and m > 0); source = [f:1]",
	},
	{
		"(* a (* b *) *)\nInt[x_^n_Integer, x_Symbol] := With[{q = n + 1}, Module[{r}, r = 1/q; r x^q /; 0 < q <= 9]]",
		"let = { q = n+1, r = 1/q }; integral = r*x^q; when = integerp(n) and 0 < q and q <= 9; source = [f:2]",
	},
	{"Int[x_^n_, x_] := Module[{k, u}, u = x^k; Sum[u, {k, n}]] /; FreeQ[n, x]", "integral = sum(x^k,k,1,n)"},
	{"Int[F_[x_], x_] := Subst[Int[F[x], x], x, Sqrt[x]] /; MemberQ[{Erf}, F]", "integral = subst(sqrt(x),x,integrate(F(x),x)); when = member(F,[\\erf\\])"},
	{"Int[u_, x_] := If[SumQ[u], x, Unintegrable[u, x]]", "integral = if sump(u) then x else false"},
	{"Int[a_ u_, x_] := x /; FreeQ[a, x] && MatchQ[u, a_. v_^2 /; FreeQ[a, x]]", "parts = [v, u]; optional = [a_2]; integral = x; when = matches(u,a_2*v^2)"},
	{"Int[sin[\\[Alpha]_ x_], x_] := -Cos[\\[Alpha] x]/\\[Alpha] /; FreeQ[\\[Alpha], x]", "integrand = sin(alpha*x); match = trig"},
	{"Int[\\[Alpha]_ x_^alpha_, x_] := \\[Alpha] x^(alpha + 1)/(alpha + 1) /; FreeQ[{\\[Alpha], alpha}, x]", "integrand = alpha_*x^alpha;"},
	{"Int[u_, x_] := D[u, {x, 2}]", "integral = diff(diff(u,x),x)"},
	{"Int[u_^n_, x_] := D[u, {x, n}]", "not translated: the order of a derivative must be a whole number"},
	{"Int[x_, x_] := x \\[CirclePlus] 1", `f:1: not translated: it does not parse: toi does not read \[CirclePlus]`},
	{"twice[u_] := With[{q = 2}, q u]\nInt[q_^x_, x_] := twice[q] /; FreeQ[q, x]", "let = { q_2 = 2 }; integral = q_2*q"},
	{"If[TrueQ[$LoadShowSteps], Int[x_, x_] := ShowStep[1], Int[x_, x_] := x^2/2]", "1 of 1 rule translated"},
	{"f[u_] := f[u]\nInt[x_, x_] := f[x]", "f:2: not translated: it is too large, or uses a definition that has no end"},
	{"Int[x_, x_] := x_ + _", "the pattern x_ stands where a value must"},
	{"Int[x_^m_, x_] := x /; LtQ[-1, m, 0]", "integrand = x^m; match = form; integral = x; when = -1 < m and m < 0"},
	{"Int[u__, x_] := x", "toi has no pattern like u__"},
	{"Int[a x_, x_] := x", "its integrand holds the symbol a, which is no pattern"},
	{"Int[x_, x_] := " + strings.Repeat("(", 500) + "x" + strings.Repeat(")", 500), "nested more than 200 deep"},
	{"Int[x_, x_] := x\n(* (* *)", "f:2: the comment is not closed"},
	{"Int[x_, x_] := x /;\n", "f:1: the file ends inside an expression"},
}

func TestTranslations(t *testing.T) {
	for _, test := range cases {
		if got := outcome(t, test.text); !strings.Contains(got, test.want) {
			t.Errorf("%s\n got %s\nwant %s", test.text, got, test.want)
		}
	}
}

func TestEncodingsAndLineEndsMakeNoDifference(t *testing.T) {
	for _, test := range cases {
		windows := "\uFEFF" + strings.ReplaceAll(test.text, "\n", "\r\n")
		var wide []byte
		for _, unit := range utf16.Encode([]rune(windows)) {
			wide = append(wide, byte(unit), byte(unit>>8))
		}
		if want := outcome(t, test.text); outcome(t, windows) != want || outcome(t, string(wide)) != want {
			t.Errorf("%q is read differently as Windows saves it", test.text)
		}
	}
}

// FuzzTranslate wants no panic, and a translation that loads.
func FuzzTranslate(f *testing.F) {
	for _, test := range cases {
		f.Add(test.text)
	}
	f.Fuzz(func(t *testing.T, text string) { outcome(t, text) })
}
