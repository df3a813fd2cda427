package render

import "toi/internal/expr"

// call lays out a call in its function's notation. A noun whose limits are too wide for a line is
// written as a plain call.
func (w *flow) call(f *form, reserve int) {
	switch f.fn.Notation {
	case expr.Relation:
		w.put(f.args[0], ofSum, len(f.fn.Name)+2)
		w.write(" " + w.spell(f.fn.Name) + " ")
		w.offerBreak()
		w.put(f.args[1], ofSum, reserve)
	case expr.Connective:
		w.chain(f.args, " "+f.fn.Name+" ", ofSum, reserve)
	case expr.Negation:
		w.write("not ")
		w.put(f.args[0], ofNot, reserve)
	case expr.Postfix:
		w.put(f.args[0], ofAtom, reserve+1)
		w.write("!")
	case expr.Conditional:
		w.conditional(f.branches(), reserve)
	case expr.Template:
		f.fillTemplate(func(words string) {
			w.write(words)
			w.offerBreak()
		}, func(operand *form, needs precedence) { w.put(operand, needs, reserve) })
	case expr.Matrix:
		w.matrix(f, reserve)
	case expr.Integral:
		w.integral(f, reserve)
	case expr.Derivative:
		w.derivative(f, reserve)
	case expr.ListSum, expr.RangeSum:
		w.operator(f, w.sumSign(f), reserve)
	case expr.Limit:
		w.operator(f, w.limitSign(f), reserve)
	default:
		w.application(f, reserve)
	}
}

func (w *flow) application(f *form, reserve int) {
	if f.isAbs() && w.absoluteValue(f.args[0], reserve) {
		return
	}
	if f.fn.Subscripts == 0 {
		w.depth++
		w.word(w.spellFunction(f.fn.Name), 1)
		w.depth--
	} else if head := w.scripted(f, box{}); w.fits(head.width + 1) {
		w.add(head)
	} else {
		w.word(w.spellFunction(f.fn.Name), 1)
		w.enclose(w.brackets, reserve+1, f.subscripts()...)
	}
	if f.fn.Notation != expr.Indexed {
		w.enclose(w.parentheses, reserve, f.arguments()...)
	}
}

// absoluteValue draws bars around an operand, in ASCII only around a tall one, and reports whether
// it has dealt with it. Inside a box it always has: a second layout would double the work at each level.
func (w *flow) absoluteValue(operand *form, reserve int) bool {
	b := w.inner().boxed(operand, ofConditional)
	switch {
	case (w.unicode || b.above+b.below > 0) && w.fits(b.width+2+reserve):
		bar := fence{w.absBar, w.absBar, w.absBar, w.absBar}.stretched(b.above, b.below)
		w.add(beside(bar, b, bar))
	case w.breakable:
		return false
	default:
		w.add(beside(textBox("abs("), b, textBox(")")))
	}
	return true
}

func (w *flow) conditional(branches []*form, reserve int) {
	for i, branch := range branches {
		if i > 0 {
			w.offerBreak()
		}
		w.write(keyword(i, len(branches)))
		if i < 2 {
			w.put(branch, ofOr, 0)
		} else {
			w.put(branch, ofOr, reserve)
		}
	}
}

// operator lays out a sign and the first argument of f after it, and reports whether the sign fits.
func (w *flow) operator(f *form, sign box, reserve int) bool {
	if !w.fits(sign.width + reserve) {
		w.application(f, reserve)
		return false
	}
	w.add(sign)
	w.write(" ")
	w.put(f.args[0], ofOperator, reserve)
	return true
}

func (w *flow) integral(f *form, reserve int) {
	sign := stack(w.integralSign...)
	if len(f.args) == 4 {
		sign.placeUnder(w.inner().boxed(f.args[2], ofConditional), 1, -sign.below-1)
		sign.placeOver(w.inner().boxed(f.args[3], ofConditional), 1, sign.above+1)
	}
	if w.operator(f, sign, reserve+2) {
		w.write(" d")
		w.put(f.args[1], ofFactor, reserve)
	}
}

func (w *flow) sumSign(f *form) box {
	sign, under := stack(w.sigma...), w.inner()
	if f.hasNotation(expr.RangeSum) {
		under.chain(f.args[1:3], " = ", ofSum, 0)
		sign.placeOver(w.inner().boxed(f.args[3], ofConditional), 1, sign.above+1)
	} else {
		under.chain(f.args[1:], w.element, ofSum, 0)
	}
	sign.placeUnder(under.box(), 0, -sign.below-1)
	return sign
}

func (w *flow) limitSign(f *form) box {
	sign, under := stack("limit"), w.inner()
	under.put(f.args[1], ofConditional, 0)
	under.write(w.arrow)
	under.put(f.args[2], ofConditional, 0)
	under.write(f.side())
	sign.placeUnder(under.box(), 0, -1)
	return sign
}

func (w *flow) derivative(f *form, reserve int) {
	operand, above, below := f.args[0], w.inner(), w.inner()
	above.put(toThe(&form{shape: name, text: "d"}, f.order), ofConditional, 0)
	if operand.isAtom() {
		above.put(operand, ofAtom, 0)
	}
	for i := 1; i < len(f.args); i += 2 {
		if i > 1 {
			below.write(" ")
		}
		below.write("d")
		below.put(toThe(f.args[i], f.args[i+1]), ofPower, 0)
	}
	sign := fraction(above.box(), below.box(), w.bar)
	if !w.fits(sign.width + reserve) {
		w.application(f, reserve)
		return
	}
	w.add(sign)
	if !operand.isAtom() {
		w.write(" ")
		w.enclose(w.parentheses, reserve+1, operand)
	}
}
