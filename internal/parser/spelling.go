package parser

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// This file holds the spellings of other systems and of the printed page.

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
	case ".":
		return "write a*b for a product"
	case "\\":
		return "toi does not read LaTeX; write sin(x)/2 for \\frac{\\sin x}{2}"
	case "∫":
		return "write integrate(f, x)"
	case "“", "”", "„":
		return "write a string between straight quotes"
	}
	return ""
}

// typographic reads a token that starts with r, which is neither ASCII nor an ordinary letter.
func (l *lexer) typographic(rest string, r rune, size int) {
	switch name, sign := letterName(r), plainSign(r); {
	case name != "":
		suffix := rest[size:]
		if strings.HasPrefix(suffix, "_") {
			suffix = suffix[:span(suffix, isNamePart)]
		} else {
			suffix = suffix[:span(suffix, func(r rune) bool { return isDigit(r) || isSubscriptDigit(r) })]
		}
		if suffix != "" && name[0] == '%' {
			l.failAt(l.token.start+size, "an operator is missing after %c", r)
		}
		if r == 'Γ' && strings.HasPrefix(rest[size:], "(") {
			name = "gamma"
		}
		l.emit(nameToken, name+withPlainDigits(suffix), size+len(suffix))
	case sign != "":
		l.emit(signToken, sign, size)
	case isSuperscript(r):
		size = span(rest, isSuperscript)
		l.emit(superscriptToken, strings.Map(lowered, rest[:size]), size)
	default:
		l.stray(r)
	}
}

func plainSign(r rune) string {
	switch r {
	case '−', '–', '‐', '‑':
		return "-"
	case '×', '·', '⋅', '∙', '∗', '\u2062':
		return "*"
	case '÷', '∕', '⁄':
		return "/"
	case '≤', '⩽':
		return "<="
	case '≥', '⩾':
		return ">="
	case '≠':
		return "#"
	case '√':
		return "√"
	}
	return ""
}

var greek = [...]string{
	"alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa", "lambda", "mu",
	"nu", "xi", "omicron", "pi", "rho", "sigma", "sigma", "tau", "upsilon", "phi", "chi", "psi", "omega",
}

// letterName spells out a character that is a name by itself, and returns "" for any other.
func letterName(r rune) string {
	switch r {
	case 'π':
		return "%pi"
	case 'ℯ', 'ⅇ':
		return "%e"
	case 'ⅈ':
		return "%i"
	case '∞':
		return "inf"
	case 'µ':
		return "mu"
	case 'ϕ':
		return "phi"
	case 'ϑ':
		return "theta"
	case 'ϵ':
		return "epsilon"
	}
	switch {
	case 'α' <= r && r <= 'ω':
		return greek[r-'α']
	case 'Α' <= r && r <= 'Ω' && unicode.IsLetter(r):
		name := greek[r-'Α']
		return strings.ToUpper(name[:1]) + name[1:]
	}
	return ""
}

const (
	superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ⁿˣ"
	onTheLine    = "0123456789+-()nx"
)

func isSuperscript(r rune) bool { return strings.ContainsRune(superscripts, r) }

// lowered returns the ordinary form of a superscript.
func lowered(r rune) rune {
	return rune(onTheLine[utf8.RuneCountInString(superscripts[:strings.IndexRune(superscripts, r)])])
}

func isSubscriptDigit(r rune) bool { return '₀' <= r && r <= '₉' }

// withPlainDigits writes x₁ as x1.
func withPlainDigits(name string) string {
	return strings.Map(func(r rune) rune {
		if isSubscriptDigit(r) {
			return r - '₀' + '0'
		}
		return r
	}, name)
}
