package export

import (
	"fmt"
	"slices"
	"strings"

	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/function"
	"toi/internal/render"
	"toi/internal/simplify"
)

// Expression writes e with its provisos. In code, those and the symbols that had to be renamed are in a
// comment, and an equation for a variable is an assignment.
func (l *Language) Expression(e *expr.Expr, provided []*expr.Expr) string {
	w := &writer{Language: l}
	switch {
	case e.Func() != nil && (e.Func().Notation == expr.Template || e.Func().Name == ":="): // a definition, which only toi can read
		return l.remark(render.Text(e))
	case l.isCode:
		return w.statement(withScalars(e), provided)
	case len(provided) == 0:
		return w.write(e).text
	case l == Mathematica:
		return w.apply("ConditionalExpression", e, function.And.Of(provided...)).text
	case e.Kind() == expr.List || e.Kind() == expr.String || e.Func() == function.Matrix: // which no Piecewise can hold
		return w.write(e).text + "  " + l.remark("provided "+w.write(function.And.Of(provided...)).text)
	}
	return w.fill("Piecewise((#1, #2))", e, function.And.Of(provided...)).text
}

func (w *writer) statement(e *expr.Expr, provided []*expr.Expr) (text string) {
	w.names = newNamespace(w.Language)
	w.names.declare(expr.Variables(e))
	if e.Func() == function.Equals && e.Arg(0).IsVariable() {
		text, e = w.write(e.Arg(0)).text+" = ", e.Arg(1)
	}
	text = w.wrapped(text+w.write(e).text, "")
	if remarks := w.remarks(provided); remarks != nil {
		text += "  " + w.remark(strings.Join(remarks, "; "))
	}
	return text
}

// withScalars turns each subscripted symbol such as a[1] into a plain one.
func withScalars(e *expr.Expr) *expr.Expr {
	isEntry := func(part *expr.Expr) bool {
		return part.Func() != nil && part.Func().Notation == expr.Indexed && !slices.ContainsFunc(part.Args(), func(i *expr.Expr) bool { return !i.IsNumeric() })
	}
	if e.Find(isEntry) == nil {
		return e
	}
	return simplify.Replace(e, func(part *expr.Expr) *expr.Expr {
		if isEntry(part) {
			return expr.Sym(render.Verbatim(part))
		}
		return nil
	})
}

// remarks returns what the reader of the code must know.
func (w *writer) remarks(provided []*expr.Expr) []string {
	if len(provided) == 0 {
		return w.names.changed
	}
	condition := function.And.Of(provided...)
	text := render.Text(condition)
	_ = fail.Tolerate(func() { text = w.unshared().write(withScalars(condition)).text }) // else it stays in toi's notation
	return append([]string{"provided " + text}, w.names.changed...)
}

// remark returns a comment of one line, which nothing in the text can end.
func (l *Language) remark(text string) string {
	text = render.Printable(text)
	switch l {
	case C:
		text = strings.NewReplacer("*/", "* /", "/*", "/ *").Replace(text)
	case Mathematica:
		text = strings.NewReplacer("*)", "* )", "(*", "( *").Replace(text)
	}
	return fmt.Sprintf(l.comment, text)
}

// wrapped indents a statement, and in Fortran breaks it into lines that the standard allows.
func (l *Language) wrapped(text, indent string) string {
	const width = 100
	var out strings.Builder
	for text = indent + text; l == Fortran && len(text) > width; {
		// Between two & a line may be broken anywhere, but a space looks best.
		at := strings.LastIndexByte(text[:width], ' ') + 1
		if at < width/2 {
			at = strings.LastIndexAny(text[:width], "()") + 1
		}
		if at < width/2 {
			at = len(strings.ToValidUTF8(text[:width], ""))
		}
		out.WriteString(text[:at] + "&\n")
		text = indent + "    &" + text[at:]
	}
	return out.String() + text
}
