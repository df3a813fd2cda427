package render

import (
	"strings"

	"toi/internal/expr"
)

// The width of a line if none is given, and the least that is honoured.
const (
	DefaultWidth = 79
	minWidth     = 10
)

// Options say how [Display] lays an expression out.
type Options struct {
	Width   int    // of a line; 0 means DefaultWidth
	Unicode bool   // draw with mathematical signs instead of ASCII
	Label   string // such as "%o1": shown in parentheses, with the expression centred beside it
}

// Display draws e in two dimensions, as Maxima does, broken into lines at the width. Without a
// label nothing is indented. The result has no final newline.
func Display(e *expr.Expr, options Options) string {
	w := &flow{style: &asciiStyle, width: DefaultWidth, breakable: true}
	if options.Unicode {
		w.style = &unicodeStyle
	}
	if options.Width > 0 {
		w.width = max(options.Width, minWidth)
	}
	if options.Label != "" {
		w.write("(" + Printable(options.Label) + ") ")
		w.chosen = opening{w.end, w.width} // a last resort
	}
	w.put(formOf(e), ofConditional, 0)
	w.offerBreak()

	lines := w.lines()
	switch {
	case options.Label == "" || w.split:
	case len(lines) == 1:
		label, body := w.boxes[0], beside(w.boxes[1:]...)
		lines[0] = beside(label, gap((w.width-body.width)/2-label.width), body)
	case len(lines) == 2:
		lines[1] = beside(gap(w.width-lines[1].width), lines[1])
	}
	var rows []string
	for _, line := range lines {
		rows = append(rows, line.rows()...)
	}
	return strings.Join(rows, "\n")
}

func gap(width int) box { return box{width: max(width, 0)} }

// put lays out f as an operand. reserve is the room that must stay free after it on its line, for
// closing brackets.
func (w *flow) put(f *form, needs precedence, reserve int) {
	if w.overflows() {
		return
	}
	w.depth++
	if f.displayPrecedence() < needs {
		w.enclose(w.parentheses, reserve+1, f)
	} else {
		w.layOut(f, reserve)
	}
	w.depth--
}

// boxed lays out f in a flow that cannot be broken.
func (w *flow) boxed(f *form, needs precedence) box {
	w.put(f, needs, 0)
	return w.box()
}

func (w *flow) layOut(f *form, reserve int) {
	switch f.shape {
	case numeral:
		w.word(f.rounded(), reserve)
	case quoted:
		w.word(Printable(f.text), reserve)
	case name:
		w.word(w.spell(f.text), reserve)
		w.chain(f.args, "", ofAtom, reserve)
	case minus:
		w.write("- ")
		w.put(f.args[0], ofOperator, reserve)
	case sum:
		if w.sum(f.args, reserve); f.isOpen {
			w.offerBreak()
			w.word(" + . . .", reserve)
		}
	case product:
		w.chain(f.args, " ", ofFactor, reserve)
	case quotient:
		w.quotient(f, reserve)
	case power:
		w.power(f.args[0], f.args[1], reserve)
	case root:
		w.root(f.args[0], reserve)
	case list:
		w.enclose(w.brackets, reserve+1, f.args...)
	case call:
		w.call(f, reserve)
	}
}

func (w *flow) sum(terms []*form, reserve int) {
	w.put(terms[0], ofOperator, 0)
	for i, term := range terms[1:] {
		if w.overflows() {
			return
		}
		w.offerBreak()
		sign := " + "
		if term.shape == minus {
			sign, term = " - ", term.args[0]
		}
		w.write(sign)
		if i == len(terms)-2 {
			w.put(term, ofOperator, reserve)
		} else {
			w.put(term, ofOperator, 0)
		}
	}
}

// chain lays out operands with a separator, before which a line may end.
func (w *flow) chain(operands []*form, separator string, needs precedence, reserve int) {
	for i, operand := range operands {
		if i > 0 {
			w.offerBreak()
			w.write(separator)
		}
		if i == len(operands)-1 && operand.displayPrecedence() == ofOperator {
			needs = ofOperator // nothing follows that its sign could be taken to cover
		}
		w.put(operand, needs, reserve)
	}
}

// items lays out operands with commas, after which a line may end.
func (w *flow) items(items []*form, reserve int) {
	for i, item := range items {
		if i > 0 {
			w.write(", ")
			w.offerBreak()
		}
		w.put(item, ofConditional, reserve)
	}
}

// enclose lays out items between a pair of fences, which in Unicode grow with what
// stands on one line.
func (w *flow) enclose(pair fences, reserve int, items ...*form) {
	w.write(pair.left.plain)
	first := len(w.boxes)
	w.items(items, reserve)
	var above, below int
	if start := w.lineStart(); w.unicode && start.index < first && w.end.column-start.column < w.width {
		for _, b := range w.boxes[first:] {
			above, below = max(above, b.above), max(below, b.below)
		}
		w.boxes[first-1] = pair.left.stretched(above, below)
	}
	w.add(pair.right.stretched(above, below))
}

func (w *flow) quotient(f *form, reserve int) {
	if !w.script || !f.args[0].isAtom() || !f.args[1].isAtom() {
		if numerator := w.inner().boxed(f.args[0], ofConditional); w.fits(numerator.width + reserve) {
			if denominator := w.inner().boxed(f.args[1], ofConditional); w.fits(denominator.width + reserve) {
				w.add(fraction(numerator, denominator, w.bar))
				return
			}
		}
	}
	w.chain(f.args, "/", ofFactor, reserve)
}

func (w *flow) root(radicand *form, reserve int) {
	if w.unicode {
		if radicand.isAtom() {
			w.write("√")
			w.put(radicand, ofAtom, reserve)
			return
		}
		if b := radical(w.inner().boxed(radicand, ofConditional)); w.fits(b.width + reserve) {
			w.add(b)
			return
		}
	}
	w.write(w.rootName)
	w.enclose(w.parentheses, reserve, radicand)
}

// power writes sin(x)^2 with the exponent on the name, and what is too wide as expt(base, exponent).
func (w *flow) power(base, exponent *form, reserve int) {
	onName := exponent.isAtom() && base.hasNotation(expr.Plain) && !base.isAbs()
	var b box
	switch {
	case onName && w.unicode && exponent.isInteger() && base.fn.Subscripts == 0:
		b = textBox(w.spellFunction(base.fn.Name) + superscript(exponent.text))
	case onName || base.hasNotation(expr.Indexed):
		b = w.scripted(base, w.innerScript().boxed(exponent, ofConditional))
	default:
		b = w.raise(base, exponent)
	}
	switch {
	case onName && w.fits(b.width+1):
		w.add(b)
		w.enclose(w.parentheses, reserve, base.arguments()...)
	case !onName && w.fits(b.width+reserve):
		w.add(b)
	default:
		w.write("expt")
		w.enclose(w.parentheses, reserve, base, exponent)
	}
}

// raise puts an exponent above the top of its base, or just above a closing parenthesis.
func (w *flow) raise(base, exponent *form) box {
	in := w.inner()
	b := in.boxed(base, ofPostfix)
	if w.unicode && exponent.isInteger() {
		b.place(textBox(superscript(exponent.text)), b.width, b.above)
		return b
	}
	row := b.above + 1
	if in.boxes[len(in.boxes)-1].text == ")" {
		row = 1
	}
	b.placeOver(w.innerScript().boxed(exponent, ofConditional), b.width, row)
	return b
}

// scripted returns the name of a call with its subscripts, and with an exponent unless that is empty.
func (w *flow) scripted(f *form, exponent box) box {
	b := beside(textBox(w.spellFunction(f.fn.Name)))
	x := b.width
	if exponent.width > 0 {
		b.placeOver(exponent, x, 1)
	}
	if f.fn.Subscripts > 0 {
		in := w.innerScript()
		in.items(f.subscripts(), 0)
		b.placeUnder(in.box(), x, -1)
	}
	return b
}
