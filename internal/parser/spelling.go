package parser

import (
	"regexp"
	"strings"
	"unicode"
)

// This file holds the names and signs of other systems and of the printed page.

// Alias returns Maxima's name for a function that is commonly called name elsewhere, with the same
// arguments; any other name is returned as it is.
func Alias(name string) string {
	switch name {
	case "ln":
		return "log"
	case "Si", "Ci", "Ei", "Shi", "Chi":
		return "expintegral_" + strings.ToLower(name)
	case "besselj", "bessely", "besseli", "besselk":
		return "bessel_" + name[len("bessel"):]
	case "struveh", "struvel":
		return "struve_" + name[len("struve"):]
	case "hankel1", "hankel2":
		return "hankel_" + name[len("hankel"):]
	case "airyai", "airybi":
		return "airy_" + name[len("airy"):]
	case "lambertw":
		return "lambert_w"
	case "sgn":
		return "signum"
	case "cosec":
		return "csc"
	case "arctan2":
		return "atan2"
	}
	if rest, ok := strings.CutPrefix(name, "ar"); ok {
		switch rest {
		case "csin", "ccos", "ctan", "ccot", "csec", "ccsc", "csinh", "ccosh", "ctanh", "ccoth", "csech", "ccsch":
			return "a" + rest[1:]
		case "sinh", "cosh", "tanh", "coth", "sech", "csch":
			return "a" + rest
		}
	}
	return name
}

// What follows an error that a reader of another notation would not have made.
const (
	LaTeXAdvice       = "; --input latex reads LaTeX"
	SymPyAdvice       = "; --input sympy reads SymPy's notation"
	MathematicaAdvice = "; --input mathematica reads Mathematica's notation"
)

// otherNotation returns the advice for a text that has the marks of another notation, or "".
func otherNotation(text string) string {
	const looked = 4096
	text = regexp.MustCompile(`"[^"]*"`).ReplaceAllString(text[:min(len(text), looked)], `""`)
	for _, marks := range [][2]string{
		{`\\\[[A-Z]\w+\]|\b([A-Z]\w*[a-z]\w*|D|N)\[|\w_\] *:=`, MathematicaAdvice},
		{`\\([a-zA-Z]{2}|[\[(,])|[_^]\{`, LaTeXAdvice},
		{`\b(sympy|sp|S)\.\w|\)\.[a-z]+\(|\bimport\b|\b(symbols|Symbol|Rational|Integral|Piecewise|Eq|Abs)\(|\*\*.*, *\(\w+,`, SymPyAdvice},
	} {
		if regexp.MustCompile(marks[0]).MatchString(text) {
			return marks[1]
		}
	}
	return ""
}

// advice says what to write instead of a sign that means something in another language.
func advice(sign string) string {
	switch sign {
	case "==":
		return "write a = b"
	case "!=", "<>":
		return "write a # b for 'not equal', or n! = m for a factorial"
	case "&&", "&":
		return "write a and b"
	case "||":
		return "write a or b"
	case "->":
		return "write f(x) := ... for a function, or x = a in subst"
	case "|":
		return "write abs(x) for |x|"
	case "{", "}":
		return "write ( ) to group and [ ] for a list"
	case "\\":
		return "write sin(x)/2 for \\frac{\\sin x}{2}"
	}
	return adviceOnPrint(sign)
}

// printedSigns are those that toi does not read, each group with what to write for it.
var printedSigns = [][2]string{
	{"∫∬∭∮ⅆ", "write integrate(f, x)"},
	{"∂ⅅ′″‴’", "write diff(f, x) for a derivative"},
	{"∑", "write sum(term, k, from, to)"},
	{"∏", "write product(factor, k, from, to)"},
	{"∛", "write x^(1/3)"},
	{"∜", "write x^(1/4)"},
	{"⌊⌋", "write floor(x)"},
	{"⌈⌉", "write ceiling(x)"},
	{"∣│‖", "write abs(x) for |x|"},
	{"±∓", "write the two cases apart, or as a list"},
	{"°º˚", "angles are in radians; write 30*%pi/180 for 30 degrees"},
	{"∧⋀", "write a^b for a power, or a and b"},
	{"∨⋁", "write a or b"},
	{"¬", "write not a"},
	{"˄‸⌃↑", "write a^b for a power"},
	{"—―˗\u00ad", "write a - b"},
	{"ˉ¯", "write x^(-1) for a negative exponent"},
	{"→↦", "write f(x) := ... for a function, or limit(f, x, a)"},
	{"≈≡≃", "write a = b"},
	{"₊₋₌₍₎", "write a[n+1] for a subscript with an operator"},
	{"\u2064", "write 2+1/2 for a mixed number"},
	{"“”„＂", "write a string between straight quotes"},
}

func adviceOnPrint(sign string) string {
	for _, group := range printedSigns {
		if strings.Contains(group[0], sign) {
			return group[1]
		}
	}
	switch r := []rune(sign)[0]; {
	case isSubscript(r):
		return "a subscript follows its name at once, as in x₁; or write x[1]"
	case isInvisible(r):
		return "it is invisible; delete it"
	case unicode.IsMark(r):
		return "a name takes no separate accent; write xbar or x_dot"
	case r > unicode.MaxASCII && isASCII(decomposed(r)) && !strings.Contains(decomposed(r), " "):
		return "write " + decomposed(r)
	}
	return ""
}

// typographic reads a token that starts with r, which is neither ASCII nor an ordinary letter.
func (l *lexer) typographic(rest string, r rune, size int) {
	switch name, sign := letterName(r), plainSign(r); {
	case name != "":
		l.namedLetter(r, name, rest[size:])
	case sign != "":
		l.emit(signToken, sign, size)
	case isSuperscript(r):
		size = span(rest, isSuperscript)
		l.emit(superscriptToken, strings.Map(onTheLine, rest[:size]), size)
	case isVulgarFraction(r) && l.fraction(decomposed(r)) > 0:
		l.emit(literalToken, rest[:size], size)
	default:
		l.stray(r)
	}
}

// namedLetter reads a letter that is a name by itself, with the digits or the subscript in rest.
func (l *lexer) namedLetter(r rune, name, rest string) {
	size, suffix := len(string(r)), rest[:span(rest, isDigit)]
	if after := rest[len(suffix):]; suffix == "" && strings.HasPrefix(after, "_") || span(after, isSubscript) > 0 {
		suffix = rest[:nameLength(rest)]
	}
	isCalled := strings.HasPrefix(rest[span(rest, isBlank):], "(")
	switch {
	case suffix != "" && (name[0] == '%' || r == '∞'):
		l.failAt(l.token.start+size, "an operator is missing after %c", r)
	case isCalled && r == 'Γ':
		name = "gamma"
	case isCalled && r == 'γ':
		l.failAt(l.token.start, "write gamma_incomplete_lower(a, x) for γ(a, x), gamma(x) for Γ(x), or γ*(...) for a product")
	}
	l.emit(nameToken, withPlainSubscripts(name+suffix), size+len(suffix))
}

// plainSign returns the operator or the comma that r is a form of, or "".
func plainSign(r rune) string {
	switch r {
	case '−', '–', '‐', '‑', '‒', '﹣', '➖':
		return "-"
	case '﹢', '➕':
		return "+"
	case '×', '·', '⋅', '∙', '∗', '•', '⁎', '⨉', '⨯', '✕', '✖', '\u0387', '\u2062': // a Greek dot; invisible times
		return "*"
	case '÷', '∕', '⁄', '➗':
		return "/"
	case '≤', '⩽', '≦':
		return "<="
	case '≥', '⩾', '≧':
		return ">="
	case '≠':
		return "#"
	case '≔':
		return ":="
	case '\u2063': // invisible separator
		return ","
	case '√':
		return "√"
	}
	return ""
}
