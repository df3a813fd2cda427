package render

import (
	"fmt"
	"strings"
	"unicode"

	"toi/internal/expr"
)

// TeX writes e for the math mode of LaTeX, without the delimiters of that mode.
func TeX(e *expr.Expr) string {
	var w texWriter
	w.write(formOf(e), ofConditional)
	return w.String()
}

type texWriter struct{ strings.Builder }

// format writes a template in which #1, #2, ... stand for the operands.
func (w *texWriter) format(template string, operands ...*form) {
	for {
		before, after, found := strings.Cut(template, "#")
		w.WriteString(before)
		if !found {
			return
		}
		w.write(operands[after[0]-'1'], ofConditional)
		template = after[1:]
	}
}

func (w *texWriter) write(f *form, needs precedence) {
	if f.displayPrecedence() < needs {
		w.parenthesize(f)
		return
	}
	switch f.shape {
	case numeral:
		w.numeral(f.text)
	case name:
		w.WriteString(texName(f.text, `\mathit`))
	case quoted:
		w.WriteString(`\mbox{` + texEscape(f.text) + `}`)
	case minus:
		w.WriteByte('-')
		w.write(f.args[0], ofOperator)
	case sum:
		w.sum(f.args)
	case product:
		w.product(f.args)
	case quotient:
		w.format(`\frac{#1}{#2}`, f.args...)
	case power:
		w.power(f.args[0], f.args[1])
	case root:
		w.format(`\sqrt{#1}`, f.args...)
	case list:
		w.join(`\left[`, f.args, ", ", `\right]`, ofConditional)
	case call:
		w.call(f)
	}
}

func (w *texWriter) numeral(text string) {
	mantissa, exponent, scientific := strings.Cut(text, "E")
	w.WriteString(mantissa)
	if scientific {
		w.WriteString(`\times 10^{` + strings.TrimPrefix(exponent, "+") + "}")
	}
}

func (w *texWriter) sum(terms []*form) {
	for i, term := range terms {
		if i > 0 && term.shape != minus {
			w.WriteByte('+')
		}
		w.write(term, ofMinus)
	}
}

func (w *texWriter) product(factors []*form) {
	for i, factor := range factors {
		switch {
		case i == 0:
		case factor.shape == power && factor.args[0].shape == numeral:
			w.WriteString(`\cdot `)
		default:
			w.WriteString(`\,`)
		}
		if i == len(factors)-1 {
			w.write(factor, ofOperator)
		} else {
			w.write(factor, ofFactor)
		}
	}
}

func (w *texWriter) power(base, exponent *form) {
	plain := base.hasNotation(expr.Plain)
	switch {
	case plain && exponent.isInteger() && !strings.ContainsAny(base.fn.TeX, "#^"):
		w.head(base)
		w.format("^{#1}", exponent)
		w.parenthesize(base.arguments()...)
		return
	case plain && !base.isAbs() || base.shape == numeral && strings.Contains(base.text, "E"):
		w.parenthesize(base)
	default:
		w.write(base, ofPostfix)
	}
	w.format("^{#1}", exponent)
}

func (w *texWriter) call(f *form) {
	switch f.fn.Notation {
	case expr.Relation:
		relation := f.fn.Name
		if sign, ok := signNamed(relation); ok {
			relation = sign.tex
		}
		w.join("", f.args, " "+relation+" ", "", ofSum)
	case expr.Connective:
		w.join("", f.args, ` \l`+f.fn.Name+" ", "", f.precedence()+1) // \land and \lor
	case expr.Negation:
		w.join(`\lnot `, f.args, "", "", ofFactor)
	case expr.Postfix:
		w.join("", f.args, "", "!", ofAtom)
	case expr.Conditional:
		w.cases(f.branches())
	case expr.Integral:
		w.WriteString(`\int`)
		if len(f.args) == 4 {
			w.format("_{#3}^{#4}", f.args...)
		}
		w.join(" ", f.args[:2], `\,d{`, "}", ofOperator)
	case expr.Derivative:
		w.derivative(f)
	case expr.ListSum:
		w.format(`\sum_{#2 \in #3}`, f.args...)
		w.write(f.args[0], ofOperator)
	case expr.Limit:
		w.format(`\lim_{#2 \to #3`+f.side()+"}", f.args...)
		w.write(f.args[0], ofOperator)
	default:
		w.application(f)
	}
}

func (w *texWriter) cases(branches []*form) {
	w.WriteString(`\left\{\begin{array}{ll}`)
	for ; len(branches) > 1; branches = branches[2:] {
		w.format(`{#2} & \mbox{if } #1 \\ `, branches...)
	}
	if len(branches) == 1 {
		w.format(`{#1} & \mbox{otherwise}`, branches...)
	}
	w.WriteString(`\end{array}\right.`)
}

func (w *texWriter) derivative(f *form) {
	w.format(`\frac{#1}{`, toThe(&form{shape: name, text: "d"}, f.order))
	for i := 1; i < len(f.args); i += 2 {
		if i > 1 {
			w.WriteString(`\,`)
		}
		w.format("d#1", toThe(f.args[i], f.args[i+1]))
	}
	w.WriteByte('}')
	w.write(f.args[0], ofPower)
}

func (w *texWriter) application(f *form) {
	if strings.Contains(f.fn.TeX, "#") {
		w.format(f.fn.TeX, f.args...)
		return
	}
	w.head(f)
	if f.fn.Notation != expr.Indexed {
		w.parenthesize(f.arguments()...)
	}
}

// head writes the name of a call and its subscripts.
func (w *texWriter) head(f *form) {
	if f.fn.TeX != "" {
		w.WriteString(f.fn.TeX)
	} else {
		w.WriteString(texName(f.fn.Name, `\mathrm`))
	}
	if f.fn.Subscripts > 0 {
		w.join("_{", f.subscripts(), ",", "}", ofConditional)
	}
}

func (w *texWriter) parenthesize(items ...*form) {
	w.join(`\left(`, items, ", ", `\right)`, ofConditional)
}

func (w *texWriter) join(left string, items []*form, separator, right string, needs precedence) {
	w.WriteString(left)
	for i, item := range items {
		if i > 0 {
			w.WriteString(separator)
		}
		w.write(item, needs)
	}
	w.WriteString(right)
}

// texName returns a letter or a sign as such, and any other name as a word in the given font.
func texName(name, font string) string {
	if sign, ok := signNamed(name); ok {
		return "{" + sign.tex + "}"
	}
	if len(name) == 1 && unicode.IsLetter(rune(name[0])) {
		return name
	}
	return font + "{" + texEscape(name) + "}"
}

// texEscape makes text safe in both text and math mode. A character that pdflatex may not know is
// given by its code point.
func texEscape(text string) string {
	var out strings.Builder
	for _, r := range text {
		switch sign, known := signNamed(string(r)); {
		case strings.ContainsRune(`#$%&_{} `, r):
			out.WriteString(`\` + string(r))
		case strings.ContainsRune(`\^~<>|"'`+"`", r):
			fmt.Fprintf(&out, `\texttt{\char%d}`, r)
		case ' ' < r && r < unicode.MaxASCII:
			out.WriteRune(r)
		case known:
			out.WriteString(`\ensuremath{` + sign.tex + "}")
		default:
			fmt.Fprintf(&out, `\mbox{[%U]}`, r)
		}
	}
	return out.String()
}
