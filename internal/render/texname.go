package render

import (
	"fmt"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"toi/internal/expr"
)

// symbol writes a variable or a constant.
func (w *texWriter) symbol(name string) {
	switch e := expr.Sym(name); {
	case e == expr.EulerGamma && w.whole.Has(expr.Sym("gamma")):
		w.WriteString(`\gamma_{\mathrm{E}}`)
	case e == expr.EulerGamma:
		w.WriteString(`\mathrm{\gamma}`)
	case e == expr.Phi:
		w.WriteString(`\mathrm{\phi}`)
	case e == expr.Catalan:
		w.WriteString(`\mathrm{G}`)
	case e == expr.Infinity:
		w.WriteString(`\tilde{\infty}`)
	case (name == "e" || name == "i") && w.whole.Has(e): // it looks the same, and is not read back as the constant
		w.WriteString(`\mathit{` + name + "}")
	case e.IsVariable():
		w.WriteString(texName(name, `\mathit`))
	default:
		w.WriteString(texName(name, `\mathrm`))
	}
}

// texName returns a letter or a sign as such, x1 and sigma_max as a letter with a subscript, and any
// other name as a word in the given font.
func texName(name, font string) string {
	if sign, ok := signNamed(name); ok {
		return "{" + sign.tex + "}"
	}
	stem, subscript, parted := strings.Cut(name, "_")
	if !parted {
		stem = strings.TrimRightFunc(name, isDigit)
		subscript = name[len(stem):]
	}
	switch letter := texLetter(stem); {
	case letter == "" || parted && subscript == "":
		return font + "{" + texEscape(name) + "}"
	case subscript == "":
		return letter
	case strings.TrimFunc(subscript, isDigit) == "":
		return letter + "_{" + subscript + "}"
	default:
		return letter + "_{" + texName(subscript, `\mathrm`) + "}"
	}
}

func isDigit(r rune) bool { return '0' <= r && r <= '9' }

// texLetter returns the Latin or Greek letter of that name, or "".
func texLetter(name string) string {
	if len(name) == 1 && unicode.IsLetter(rune(name[0])) {
		return name
	}
	if sign, ok := signNamed(name); ok && expr.Sym(sign.name).IsVariable() && unicode.IsLetter(rune(sign.name[0])) {
		return sign.tex
	}
	return ""
}

// texString sets a string as text. The signs in it are set as mathematics, between its pieces.
func texString(text string) string {
	var out strings.Builder
	start := 0
	for i, r := range text {
		if sign, ok := signNamed(string(r)); ok && r > unicode.MaxASCII {
			if start < i {
				out.WriteString(`\textrm{` + texEscape(text[start:i]) + "}")
			}
			out.WriteString("{" + sign.tex + "}")
			start = i + len(sign.unicode)
		}
	}
	if start < len(text) || text == "" {
		out.WriteString(`\textrm{` + texEscape(text[start:]) + "}")
	}
	return out.String()
}

// texEscape makes text safe in both text and math mode. A character that pdflatex may not know is
// given by its code point.
func texEscape(text string) string {
	var out strings.Builder
	for _, r := range text {
		switch accented := texAccented(r); {
		case strings.ContainsRune(`#$%&_{} `, r):
			out.WriteString(`\` + string(r))
		case strings.ContainsRune(`\^~<>|"'`+"`", r):
			fmt.Fprintf(&out, `\texttt{\char%d}`, r)
		case ' ' < r && r < unicode.MaxASCII:
			out.WriteRune(r)
		case accented != "":
			out.WriteString(`\textrm{` + accented + "}")
		default:
			fmt.Fprintf(&out, `\textrm{[%U]}`, r)
		}
	}
	return out.String()
}

// texAccents are the commands for the combining marks.
var texAccents = map[string]string{
	"\u0300": "\\`", "\u0301": `\'`, "\u0302": `\^`, "\u0303": `\~`, "\u0304": `\=`, "\u0306": `\u`, "\u0307": `\.`,
	"\u0308": `\"`, "\u030a": `\r`, "\u030b": `\H`, "\u030c": `\v`, "\u0327": `\c`,
}

// texAccented returns a Latin letter with one accent for text mode, or "" for any other character.
func texAccented(r rune) string {
	parts := norm.NFD.String(string(r))
	if accent := texAccents[parts[1:]]; accent != "" {
		return accent + "{" + parts[:1] + "}"
	}
	return ""
}
