package render

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"toi/internal/expr"
	"toi/internal/function"
)

// TeX writes e for the math mode of LaTeX, without the delimiters of that mode. It uses only commands
// that KaTeX has too, and no package.
func TeX(e *expr.Expr) string {
	w := texWriter{whole: e}
	w.write(formOf(e), ofConditional)
	return w.String()
}

type texWriter struct {
	strings.Builder
	whole *expr.Expr
}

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

// typeset returns the form that f has in print, where equal(a, b) is a = b and minf has a sign.
func (f *form) typeset() *form {
	switch {
	case f.fn == function.Equal:
		return &form{shape: call, fn: function.Equals, args: f.args}
	case f.fn == function.NotEqual:
		return &form{shape: call, fn: function.NotEquals, args: f.args}
	case f.shape == name && f.text == expr.Minf.Name():
		return compound(minus, formOf(expr.Inf))
	}
	return f
}

func (w *texWriter) write(f *form, needs precedence) {
	if f = f.typeset(); f.displayPrecedence() < needs {
		w.parenthesize(f)
		return
	}
	switch f.shape {
	case numeral:
		w.numeral(f.text)
	case name:
		w.symbol(f.text)
		w.join("", f.args, "", "", ofAtom)
	case quoted:
		w.WriteString(texString(f.text))
	case minus:
		w.WriteByte('-')
		w.write(f.args[0], ofOperator)
	case sum:
		if w.sum(f.args); f.isOpen {
			w.WriteString(`+\cdots`)
		}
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
	mantissa, exponent, scientific := strings.Cut(strings.Replace(strings.TrimSuffix(text, "b0"), "b", "E", 1), "E")
	w.WriteString(mantissa)
	if scientific {
		w.WriteString(`\times 10^{` + strings.TrimPrefix(exponent, "+") + "}")
	}
}

func (w *texWriter) sum(terms []*form) {
	for i, term := range terms {
		if i > 0 && term.typeset().shape != minus {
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
	base = base.typeset()
	plain := base.hasNotation(expr.Plain)
	switch {
	case plain && exponent.isInteger() && isOneSign(base.fn.TeX):
		w.head(base)
		w.format("^{#1}", exponent)
		w.parenthesize(base.arguments()...)
		return
	case plain && !isFenced(base.fn.TeX) || base.shape == numeral && strings.ContainsAny(base.text, "Eb"):
		w.parenthesize(base)
	default:
		w.write(base, ofPostfix)
	}
	w.format("^{#1}", exponent)
}

// isOneSign reports whether an exponent on a function's name is one on its value, as in sin^2(x). It
// is not on log Γ or after a prime, and TeX would set it above max and min.
func isOneSign(tex string) bool {
	return !strings.ContainsAny(tex, "#^'") && strings.Count(tex, `\`) <= 1 && tex != `\max` && tex != `\min`
}

// isFenced reports whether a template brings its own brackets, as those of abs and binomial do.
func isFenced(tex string) bool { return strings.HasPrefix(tex, `\left`) || strings.HasPrefix(tex, "{") }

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
	case expr.Template:
		f.fillTemplate(func(words string) { w.WriteString(texString(words)) }, w.write)
	case expr.Matrix:
		w.matrix(f)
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
	case expr.RangeSum:
		w.format(`\sum_{#2=#3}^{#4}`, f.args...)
		w.write(f.args[0], ofOperator)
	case expr.Limit:
		w.limit(f)
	default:
		w.application(f)
	}
}

func (w *texWriter) cases(branches []*form) {
	w.WriteString(`\left\{\begin{array}{ll}`)
	for i := 0; i < len(branches); i += 2 {
		if i > 0 {
			w.WriteString(` \\ `)
		}
		if i+1 < len(branches) {
			w.format(`{#2} & \textrm{if } #1`, branches[i:]...)
		} else {
			w.format(`{#1} & \textrm{otherwise}`, branches[i])
		}
	}
	w.WriteString(`\end{array}\right.`)
}

func (w *texWriter) limit(f *form) {
	w.format(`\lim_{#2 \to `, f.args...)
	if side := f.side(); side != "" {
		w.join("{", f.args[2:3], "", "}^{"+side+"}", ofPostfix)
	} else {
		w.write(f.args[2], ofConditional)
	}
	w.WriteByte('}')
	w.write(f.args[0], ofOperator)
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
	switch {
	case f.fn == function.Hypergeometric && f.args[0].shape == list && f.args[1].shape == list:
		w.hypergeometric(f.args[0].args, f.args[1].args, f.args[2])
	case f.fn == function.MeijerG && !slices.ContainsFunc(f.args[:4], func(arg *form) bool { return arg.shape != list }):
		w.meijer(f.args)
	case strings.Contains(f.fn.TeX, "#"):
		w.format(f.fn.TeX, f.args...)
	default:
		w.head(f)
		if f.fn.Notation != expr.Indexed {
			w.parenthesize(f.arguments()...)
		}
	}
}

func (w *texWriter) hypergeometric(upper, lower []*form, z *form) {
	w.WriteString("{}_{" + strconv.Itoa(len(upper)) + "}F_{" + strconv.Itoa(len(lower)) + "}")
	w.join(`\left(`, upper, ",", ";", ofConditional)
	w.join("", lower, ",", ";", ofConditional)
	w.format(`#1\right)`, z)
}

func (w *texWriter) meijer(args []*form) {
	upper, lower := slices.Concat(args[0].args, args[1].args), slices.Concat(args[2].args, args[3].args)
	fmt.Fprintf(w, "G^{%d,%d}_{%d,%d}", len(args[2].args), len(args[0].args), len(upper), len(lower))
	w.format(`\left(#1\,\middle|\,`, args[4])
	w.join("{", upper, ",", ` \atop `, ofConditional)
	w.join("", lower, ",", `}\right)`, ofConditional)
}

// looksLikeProduct reports whether the call of a letter, such as a(x+1) or K(x), would be read back as
// a product or as a special function. In \mathit it looks the same, and is not.
func (f *form) looksLikeProduct() bool {
	letter := f.fn.Name
	if texLetter(letter) == "" || f.fn.Subscripts > 0 || strings.Contains("fghFGH", letter) {
		return false
	}
	return slices.Contains(strings.Fields("B C E K M S U W e i psi"), letter) || len(f.args) == 1 && (f.args[0].shape != name || f.args[0].text[0] == '%')
}

// head writes the name of a call and its subscripts.
func (w *texWriter) head(f *form) {
	name := f.fn.TeX
	switch {
	case f.fn.Notation == expr.Indexed:
		name = texName(f.fn.Name, `\mathit`)
	case name == "" && f.looksLikeProduct():
		name = `\mathit{` + texLetter(f.fn.Name) + "}"
	case name == "":
		name = texName(f.fn.Name, `\mathrm`)
	}
	if f.fn.Subscripts == 0 {
		w.WriteString(name)
		return
	}
	if strings.Contains(name, "_{") { // TeX allows no second subscript
		name = "{" + name + "}"
	}
	w.join(name+"_{", f.subscripts(), ",", "}", ofConditional)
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
