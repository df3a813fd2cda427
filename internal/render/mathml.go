package render

import (
	"html"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"toi/internal/expr"
	"toi/internal/function"
)

// MathML writes e and its provisos as a math element, with only what MathML Core has.
func MathML(e *expr.Expr, provided ...*expr.Expr) string {
	text := markup(formOf(e), ofConditional)
	if len(provided) > 0 {
		text = row(text, `<mspace width="2em"/>`, words("provided"), markup(formOf(function.And.Of(provided...)), ofConditional))
	}
	return `<math xmlns="http://www.w3.org/1998/Math/MathML" display="block">` + text + "</math>"
}

func element(tag string, children ...string) string {
	return "<" + tag + ">" + strings.Join(children, "") + "</" + tag + ">"
}

func token(tag, text string) string { return element(tag, html.EscapeString(Printable(text))) }

func row(children ...string) string { return element("mrow", children...) }

func mo(sign string) string { return token("mo", sign) }

func words(text string) string { return token("mtext", "\u00a0"+text+"\u00a0") }

func upright(text string) string {
	if utf8.RuneCountInString(text) == 1 {
		return `<mi mathvariant="normal">` + html.EscapeString(Printable(text)) + "</mi>"
	}
	return token("mi", text)
}

// fenced lets brackets stretch only around what is tall, since a browser leaves room for their widest size.
func fenced(left, inside, right string) string {
	if slices.ContainsFunc([]string{"<mfrac", "<mtable", "∫", "∑"}, func(tall string) bool { return strings.Contains(inside, tall) }) {
		return row(mo(left), inside, mo(right))
	}
	return row(`<mo stretchy="false">`+left+"</mo>", inside, `<mo stretchy="false">`+right+"</mo>")
}

// The invisible operators. That of a product is given the width of a thin space.
const (
	times   = `<mo lspace="0" rspace="0.1667em">&#x2062;</mo>`
	applied = `<mo lspace="0" rspace="0">&#x2061;</mo>`
)

// markup returns one element.
func markup(f *form, needs precedence) string {
	if f = f.typeset(); f.displayPrecedence() < needs {
		return fenced("(", markup(f, ofConditional), ")")
	}
	switch f.shape {
	case numeral:
		mantissa, exponent, isScientific := strings.Cut(strings.Replace(strings.TrimSuffix(f.text, "b0"), "b", "E", 1), "E")
		if isScientific {
			return row(token("mn", mantissa), mo("×"), element("msup", token("mn", "10"), token("mn", strings.NewReplacer("+", "", "-", "−").Replace(exponent))))
		}
		return token("mn", mantissa)
	case name:
		if f.args != nil { // a differential
			return row(upright(f.text), joined(f.args, "", ofAtom))
		}
		return nameMarkup(f.text)
	case quoted:
		return token("mtext", f.text)
	case minus:
		return row(mo("−"), markup(f.args[0], ofOperator))
	case sum:
		return sumMarkup(f)
	case product:
		return productMarkup(f.args)
	case quotient:
		return element("mfrac", markup(f.args[0], ofConditional), markup(f.args[1], ofConditional))
	case power:
		return powerMarkup(f.args[0].typeset(), f.args[1])
	case root:
		return element("msqrt", markup(f.args[0], ofConditional))
	case list:
		return fenced("[", joined(f.args, ",", ofConditional), "]")
	}
	return callMarkup(f)
}

func joined(items []*form, sign string, needs precedence) string {
	if len(items) == 1 {
		return markup(items[0], needs)
	}
	parts := make([]string, len(items))
	for i, item := range items {
		parts[i] = markup(item, needs)
	}
	return row(strings.Join(parts, mo(sign)))
}

// nameMarkup sets x1 and sigma_max as a letter with a subscript, and constants upright.
func nameMarkup(name string) string {
	if letter, ok := map[string]string{"%e": "e", "%i": "i", "%gamma": "γ", "%phi": "ϕ", "%catalan": "G", "infinity": "∞̃"}[name]; ok {
		return upright(letter)
	}
	if sign, ok := signNamed(name); ok {
		return token("mi", sign.unicode)
	}
	stem, subscript, parted := strings.Cut(name, "_")
	if !parted {
		stem = strings.TrimRightFunc(name, isDigit)
		subscript = name[len(stem):]
	}
	switch {
	case subscript == "" || texLetter(stem) == "":
		return token("mi", name)
	case strings.TrimFunc(subscript, isDigit) == "":
		return element("msub", nameMarkup(stem), token("mn", subscript))
	}
	return element("msub", nameMarkup(stem), nameMarkup(subscript))
}

func sumMarkup(f *form) string {
	parts := []string{markup(f.args[0], ofMinus)}
	for _, term := range f.args[1:] {
		if term = term.typeset(); term.shape == minus {
			parts = append(parts, mo("−"), markup(term.args[0], ofOperator))
		} else {
			parts = append(parts, mo("+"), markup(term, ofOperator))
		}
	}
	if f.isOpen {
		parts = append(parts, mo("+"), token("mi", "⋯"))
	}
	return row(parts...)
}

func productMarkup(factors []*form) string {
	var parts []string
	for i, factor := range factors {
		switch {
		case i == 0:
		case factor.shape == numeral || factor.shape == power && factor.args[0].shape == numeral:
			parts = append(parts, mo("⋅"))
		default:
			parts = append(parts, times)
		}
		switch {
		case i == 0 && factor.shape == minus: // in a product as it was typed
			parts = append(parts, markup(factor, ofMinus))
		case i == len(factors)-1:
			parts = append(parts, markup(factor, ofOperator))
		default:
			parts = append(parts, markup(factor, ofFactor))
		}
	}
	return row(parts...)
}

func powerMarkup(base, exponent *form) string {
	above := markup(exponent, ofConditional)
	switch isPlain := base.hasNotation(expr.Plain); {
	case isPlain && exponent.isInteger() && isOneSign(base.fn.TeX):
		return row(element("msup", headMarkup(base), above), applied, argumentsMarkup(base))
	case isPlain && !isFenced(base.fn.TeX) || base.shape == numeral && strings.ContainsAny(base.text, "Eb"):
		return element("msup", fenced("(", markup(base, ofConditional), ")"), above)
	}
	return element("msup", markup(base, ofPostfix), above)
}

func callMarkup(f *form) string {
	arg := func(i int) string { return markup(f.args[i], ofConditional) }
	body := func() string { return markup(f.args[0], ofOperator) }
	switch f.fn.Notation {
	case expr.Relation:
		if sign, ok := signNamed(f.fn.Name); ok {
			return joined(f.args, sign.unicode, ofSum)
		}
		return joined(f.args, f.fn.Name, ofSum)
	case expr.Connective:
		return joined(f.args, map[string]string{"and": "∧", "or": "∨"}[f.fn.Name], f.precedence()+1)
	case expr.Negation:
		return row(mo("¬"), markup(f.args[0], ofFactor))
	case expr.Postfix:
		return row(markup(f.args[0], ofAtom), mo("!"))
	case expr.Conditional:
		return casesMarkup(f.branches())
	case expr.Template:
		var parts []string
		f.fillTemplate(func(text string) { parts = append(parts, token("mtext", strings.ReplaceAll(text, " ", "\u00a0"))) },
			func(operand *form, needs precedence) { parts = append(parts, markup(operand, needs)) })
		return row(parts...)
	case expr.Matrix:
		var rows []string
		for _, items := range f.args {
			var cells []string
			for _, item := range items.args {
				cells = append(cells, element("mtd", markup(item, ofConditional)))
			}
			rows = append(rows, element("mtr", cells...))
		}
		return fenced("(", element("mtable", rows...), ")")
	case expr.Integral:
		sign := mo("∫")
		if len(f.args) == 4 {
			sign = element("msubsup", sign, arg(2), arg(3))
		}
		return row(sign, body(), times, upright("d"), markup(f.args[1], ofPower))
	case expr.Derivative:
		var below []string
		for by := range slices.Chunk(f.args[1:], 2) {
			below = append(below, upright("d"), markup(toThe(by[0], by[1]), ofPower))
		}
		above := upright("d")
		if !f.order.isOne() {
			above = element("msup", above, markup(f.order, ofConditional))
		}
		return row(element("mfrac", above, row(below...)), markup(f.args[0], ofPower))
	case expr.ListSum:
		return row(element("munder", mo("∑"), row(arg(1), mo("∈"), arg(2))), body())
	case expr.RangeSum:
		return row(element("munderover", mo("∑"), row(arg(1), mo("="), arg(2)), arg(3)), body())
	case expr.Limit:
		point := arg(2)
		if side := f.side(); side != "" {
			point = element("msup", markup(f.args[2], ofPostfix), mo(strings.Replace(side, "-", "−", 1)))
		}
		return row(element("munder", mo("lim"), row(arg(1), mo("→"), point)), body())
	}
	return applicationMarkup(f)
}

func casesMarkup(branches []*form) string {
	var rows []string
	for branch := range slices.Chunk(branches, 2) {
		when := words("otherwise")
		if len(branch) == 2 {
			when = row(words("if"), markup(branch[0], ofConditional))
		}
		rows = append(rows, element("mtr", element("mtd", markup(branch[len(branch)-1], ofConditional)), element("mtd", when)))
	}
	return row(mo("{"), `<mtable displaystyle="true">`+strings.Join(rows, "")+"</mtable>")
}

func applicationMarkup(f *form) string {
	isList := func(arg *form) bool { return arg.shape == list }
	count := func(items []*form) string { return token("mn", strconv.Itoa(len(items))) }
	items := func(lists ...*form) string {
		var all []*form
		for _, l := range lists {
			all = append(all, l.args...)
		}
		return joined(all, ",", ofConditional)
	}
	switch a := f.args; {
	case f.fn == function.Hypergeometric && isList(a[0]) && isList(a[1]):
		head := element("mmultiscripts", token("mi", "F"), count(a[1].args), row(), "<mprescripts/>", count(a[0].args), row())
		return row(head, applied, fenced("(", row(items(a[0]), mo(";"), items(a[1]), mo(";"), markup(a[2], ofConditional)), ")"))
	case f.fn == function.MeijerG && isList(a[0]) && isList(a[1]) && isList(a[2]) && isList(a[3]):
		head := element("msubsup", token("mi", "G"),
			row(count(slices.Concat(a[0].args, a[1].args)), mo(","), count(slices.Concat(a[2].args, a[3].args))),
			row(count(a[2].args), mo(","), count(a[0].args)))
		return row(head, applied, fenced("(", row(markup(a[4], ofConditional), bar, stacked(items(a[0], a[1]), items(a[2], a[3]))), ")"))
	case strings.Contains(f.fn.TeX, "#"):
		return texMarkup(f.fn.TeX, a)
	case f.fn.Notation == expr.Indexed:
		return headMarkup(f)
	}
	return row(headMarkup(f), applied, argumentsMarkup(f))
}

const bar = `<mo stretchy="true">|</mo>`

func stacked(above, below string) string {
	return `<mfrac linethickness="0">` + above + below + "</mfrac>"
}

func argumentsMarkup(f *form) string {
	return fenced("(", joined(f.arguments(), ",", ofConditional), ")")
}

// headMarkup returns the name of a call and its subscripts.
func headMarkup(f *form) string {
	head := nameMarkup(f.fn.Name)
	if f.fn.TeX != "" {
		head = texMarkup(f.fn.TeX, nil)
	}
	if f.fn.Subscripts == 0 {
		return head
	}
	return element("msub", head, joined(f.subscripts(), ",", ofConditional))
}
