package render

import (
	"strings"
	"unicode"

	"toi/internal/expr"
)

// Text writes e on one line, which toi and Maxima read back as the same value. So (-1)^(1/3), which
// is -1 in Maxima, is written %e^(%i*%pi/3).
func Text(e *expr.Expr) string { return textWriter{forMaxima: true}.text(e) }

// Verbatim is [Text] with nothing respelt for Maxima. toi reads it back as the same expression.
func Verbatim(e *expr.Expr) string { return textWriter{}.text(e) }

// TextAndVerbatim returns both, as a rule for the work of one.
func TextAndVerbatim(e *expr.Expr) (text, verbatim string) {
	w := textWriter{forMaxima: true}
	if w.write(formOf(e), ofConditional); w.hasRespelt {
		return w.String(), Verbatim(e)
	}
	return w.String(), w.String()
}

// Unquoted is [Text] that writes a string without its quotes.
func Unquoted(e *expr.Expr) string {
	if e.Kind() == expr.String {
		return e.Name()
	}
	return Text(e)
}

type textWriter struct {
	strings.Builder
	forMaxima, hasRespelt bool
}

func (w textWriter) text(e *expr.Expr) string {
	w.write(formOf(e), ofConditional)
	return w.String()
}

func (w *textWriter) write(f *form, needs precedence) {
	if w.forMaxima {
		respelt := f.forMaxima()
		f, w.hasRespelt = respelt, w.hasRespelt || respelt != f
	}
	if f.precedence() < needs {
		w.enclose("(", ")", f)
		return
	}
	switch f.shape {
	case numeral:
		w.WriteString(f.text)
	case name:
		w.name(f.text)
		w.join(f.args, "", ofAtom)
	case quoted:
		w.WriteString(`"` + Printable(strings.NewReplacer(`\`, `\\`, `"`, `\"`).Replace(f.text)) + `"`)
	case minus:
		w.minus(f.args[0])
	case sum:
		w.sum(f.args)
	case product:
		w.join(f.args, "*", ofPower)
	case quotient:
		w.write(f.args[0], ofProduct)
		w.WriteByte('/')
		w.write(f.args[1], ofPower)
	case power:
		w.join(f.args, "^", ofPostfix)
	case root:
		w.enclose("sqrt(", ")", f.args...)
	case list:
		w.enclose("[", "]", f.args...)
	case call:
		w.call(f)
	}
}

// minus keeps the sign away from a leading sum: -(a+b)/2 would be read as (-a-b)/2.
func (w *textWriter) minus(operand *form) {
	first := operand
	for first.shape == quotient || first.shape == product {
		first = first.args[0]
	}
	w.WriteByte('-')
	if first.shape == sum {
		w.enclose("(", ")", operand)
	} else {
		w.write(operand, ofProduct)
	}
}

func (w *textWriter) sum(terms []*form) {
	w.write(terms[0], ofMinus)
	for _, term := range terms[1:] {
		sign := byte('+')
		if term.shape == minus {
			sign, term = '-', term.args[0]
		}
		w.WriteByte(sign)
		w.write(term, ofProduct)
	}
}

func (w *textWriter) call(f *form) {
	switch f.fn.Notation {
	case expr.Relation, expr.Connective:
		w.join(f.args, " "+f.fn.Name+" ", f.precedence()+1)
	case expr.Negation:
		w.WriteString("not ")
		w.write(f.args[0], ofNot)
	case expr.Postfix:
		w.write(f.args[0], ofAtom)
		w.WriteByte('!')
	case expr.Conditional:
		for i, arg := range f.args {
			w.WriteString(keyword(i, len(f.args)))
			w.write(arg, ofOr)
		}
	case expr.Template:
		f.fillTemplate(func(words string) { w.WriteString(words) }, w.write)
	case expr.Plain, expr.Indexed, expr.Matrix:
		w.application(f)
	default:
		w.WriteByte('\'')
		w.application(f)
	}
}

func (w *textWriter) application(f *form) {
	w.name(f.fn.Name)
	if f.fn.Subscripts > 0 {
		w.enclose("[", "]", f.subscripts()...)
	}
	if f.fn.Notation != expr.Indexed {
		w.enclose("(", ")", f.arguments()...)
	}
}

// name puts a backslash before each character that could not otherwise be part of a name.
func (w *textWriter) name(s string) {
	if !strings.ContainsFunc(s, func(r rune) bool { return r < 'a' || r > 'z' }) {
		w.WriteString(s)
		return
	}
	for i, r := range Printable(s) {
		if !unicode.IsLetter(r) && r != '%' && r != '_' && (i == 0 || !unicode.IsDigit(r)) {
			w.WriteByte('\\')
		}
		w.WriteRune(r)
	}
}

func (w *textWriter) enclose(left, right string, items ...*form) {
	w.WriteString(left)
	w.join(items, ",", ofConditional)
	w.WriteString(right)
}

func (w *textWriter) join(items []*form, separator string, needs precedence) {
	for i, item := range items {
		if i > 0 {
			w.WriteString(separator)
		}
		w.write(item, needs)
	}
}
