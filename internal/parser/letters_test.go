package parser

import (
	"strings"
	"testing"
	"unicode"
)

func TestPrintIsReadAsItLooks(t *testing.T) {
	for _, c := range [][2]string{
		{"xᵐ", "x^m"},
		{"xˆ2", "x^2"},
		{"𝑥²", "x^2"},
		{"𝜋", "%pi"},
		{"ℯ⁻ˣ", "%e^(-x)"},
		{"ℯ⁻²ᵗ*xᵃ⁺ᵝ*y²⁽ⁿ⁺¹⁾", "%e^(-2*t)*x^(a+beta)*y^(2*(n+1))"},
		{"x¹ᐟ³", "x^(1/3)"},
		{"x^½+y^1⁄3+¾", "x^(1/2)+y^(1/3)+3/4"},
		{"𝑠𝑖𝑛\u2061(𝟐\u2062𝜃)+ℎ+𝐚+𝚋", "sin(2*theta)+h+a+b"},
		{"（ｘ＋１）＾２", "(x+1)^2"},
		{"f(x\u2063y)•2", "2*f(x,y)"},
		{"\u200ex\u200f", "x"},
		{"[aₙ, vₘₐₓ, ωₙ, x_ₖ, xᵦ, x₁_b, α₁]", "[a_n, v_max, omega_n, x_k, x_beta, x1_b, alpha1]"},
		{"[ϱ, ϰ, \u2126, ∆]", "[rho, kappa, Omega, Delta]"},
		{"Γ\u2061(x)", "gamma(x)"},
	} {
		if got, want := MustExpr(c[0]), MustExpr(c[1]); !got.Equal(want) {
			t.Errorf("%s is %v, want %v", c[0], got, want)
		}
	}
}

func TestFurtherLettersStayThemselves(t *testing.T) {
	for _, name := range []string{"ℓ", "ℏ", "ℒ", "𝔤", "ϖ", "xʹ", "café", "сила", "エネルギー", "一"} {
		if n, err := Parse(name); err != nil || !n.IsName(name) {
			t.Errorf("%s is read as %+v, %v", name, n, err)
		}
	}
	if got := MustExpr(`/* " */ ["𝑥ˆ", 𝜛]`); got.Arg(0).Name() != "𝑥ˆ" || got.Arg(1).Name() != "ϖ" {
		t.Errorf("got %v", got)
	}
}

func TestUnclearPrintIsRefusedWithItsSpelling(t *testing.T) {
	for text, want := range map[string]string{
		"ℯ⁻ˣ²":             "ℯ^(-x^2)",
		"ℯᵃˣ":              "ℯ^(a*x)",
		"xⁿ⁽ⁿ⁺¹⁾":          "x^(n*(n+1))",
		"x¹ᐟ²ⁿ":            "x^(1/2*n)",
		"x² ³":             "second exponent",
		"30ᵒ":              "unclear",
		"30º":              "radians",
		"xˉ¹":              "x^(-1)",
		"xー1":              "write x-1",
		"a₁x":              "write a₁*x",
		"aₙ₊₁":             "a[n+1]",
		"sum(aₙ, n, 1, 3)": "write a[n]",
		"1½":               "(1+½)",
		"2\u20641/2":       "mixed number",
		"γ(2,x)":           "gamma_incomplete_lower(a, x)",
		"x^2*ⅆx":           "integrate(f, x)",
		"x\u0304":          "U+0304",
		"x\u3164":          "invisible",
		"x∧2":              "a^b",
		"x；":               "write ;",
		"∞1":               "operator is missing",
	} {
		if _, err := Parse(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", text, err, want)
		}
	}
}

// A character that Unicode calls a form of an ASCII one may be read as that, or refused, or be known
// to resemble it. It must never make a new name unnoticed.
func TestNoFormOfAnASCIICharacterHidesInAName(t *testing.T) {
	forms := 0
	for r := rune(unicode.MaxASCII + 1); r < 0x20000; r++ {
		if !unicode.IsGraphic(r) || !isASCII(decomposed(r)) {
			continue
		}
		forms++
		n, _ := Parse("q" + string(r))
		if hidden := n.Find(func(n *Node) bool { return !isASCII(n.Name) && Resembled(n.Name) == "" }); hidden != nil {
			t.Errorf("%U makes the name %s", r, hidden.Name)
		}
	}
	if forms < 1000 {
		t.Errorf("only %d characters were tried", forms)
	}
}

func TestEveryRaisedLatinLetterIsAnExponent(t *testing.T) {
	const letters = "abcdefghijklmnprstuvwxyzABDEGHIJKLMNOPRTUVW"
	for i, raised := range []rune("ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵖʳˢᵗᵘᵛʷˣʸᶻᴬᴮᴰᴱᴳᴴᴵᴶᴷᴸᴹᴺᴼᴾᴿᵀᵁⱽᵂ") {
		if got, want := MustExpr("q"+string(raised)), MustExpr("q^"+letters[i:i+1]); !got.Equal(want) {
			t.Errorf("q%c is %v", raised, got)
		}
	}
}

func TestFullWidthBracketsContinueAStatement(t *testing.T) {
	if all := statements("f（x，\ny）\n＋1;"); len(all) != 1 {
		t.Errorf("got %+v", all)
	}
}
