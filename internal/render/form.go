// Package render writes expressions for people and for other programs: on one line, in two
// dimensions, and as LaTeX.
//
// All formats start from one display form, in which terms are in Maxima's order, and signs,
// fractions and roots are written out.
package render

import (
	"strconv"
	"strings"

	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/number"
	"toi/internal/simplify"
)

// shape is the sort of a form.
type shape uint8

const (
	numeral shape = iota // without a sign
	name
	quoted
	minus
	sum
	product
	quotient
	power
	root
	call
	list
)

// A form is an expression as it is displayed.
type form struct {
	shape  shape
	text   string // of a numeral, name or quoted string
	fn     *expr.Func
	args   []*form
	isOpen bool  // of a sum: it is the start of a series
	order  *form // of a derivative: the sum of its orders

	isFactor bool // a quotient in a product, which its bar holds together

	call           *expr.Expr // that a call stands for
	base, exponent *expr.Expr // that a power or a root stands for
}

func compound(s shape, args ...*form) *form { return &form{shape: s, args: args} }

func digits(text string) *form { return &form{shape: numeral, text: text} }

func (f *form) isAtom() bool { return f.shape <= quoted }

func (f *form) isOne() bool { return f.shape == numeral && f.text == "1" }

func (f *form) isInteger() bool { return f.shape == numeral && !strings.Contains(f.text, ".") }

func (f *form) isAbs() bool { return f.fn == simplify.Abs }

func (f *form) hasNotation(n expr.Notation) bool { return f.shape == call && f.fn.Notation == n }

// subscripts and arguments are the two parts of the operands of a call.
func (f *form) subscripts() []*form { return f.args[:f.fn.Subscripts] }
func (f *form) arguments() []*form  { return f.args[f.fn.Subscripts:] }

// formOf returns the display form of e.
func formOf(e *expr.Expr) *form {
	if n, ok := e.Int(); ok && n >= 0 {
		return digits(strconv.Itoa(n))
	}
	switch e.Kind() {
	case expr.Symbol:
		return &form{shape: name, text: e.Name()}
	case expr.String:
		return &form{shape: quoted, text: e.Name()}
	case expr.Sum:
		return compound(sum, formsOf(Terms(e))...)
	case expr.Call:
		return callForm(e)
	case expr.List:
		return compound(list, formsOf(e.Args())...)
	}
	return termForm(e)
}

func formsOf(exprs []*expr.Expr) []*form {
	forms := make([]*form, len(exprs))
	for i, e := range exprs {
		forms[i] = formOf(e)
	}
	return forms
}

// writtenShapes are those of the arithmetic in a program.
var writtenShapes = map[*expr.Func]shape{
	function.WrittenSum: sum, function.WrittenMinus: minus, function.WrittenProduct: product,
	function.WrittenQuotient: quotient, function.WrittenPower: power,
}

func callForm(e *expr.Expr) *form {
	switch e.Func() {
	case writtenSum:
		return compound(sum, formsOf(e.Args())...)
	case writtenDifferential: // the name d, with the variable after it
		return &form{shape: name, text: "d", args: formsOf(e.Args())}
	case writtenProduct:
		return writtenProductForm(formsOf(e.Args()))
	}
	if e.Func() == Series {
		return seriesForm(e)
	}
	if s, ok := writtenShapes[e.Func()]; ok {
		return compound(s, formsOf(e.Args())...)
	}
	args := e.Args()
	if function.IsLambda(e) {
		parameters, body := function.LambdaParts(e)
		args = []*expr.Expr{expr.ListOf(parameters...), body}
	} else if e.Func() == function.At {
		args = []*expr.Expr{args[0], function.Equals.Of(args[1], args[2])}
	}
	f := &form{shape: call, call: e, fn: e.Func(), args: formsOf(args)}
	if f.hasNotation(expr.Derivative) {
		var orders []*expr.Expr
		for i := 2; i < len(f.args); i += 2 {
			orders = append(orders, e.Arg(i))
		}
		f.order = formOf(simplify.Add(orders...))
	}
	return f
}

// termForm writes a number, power or product as a sign, a numerator and a denominator.
func termForm(e *expr.Expr) *form {
	factors := e.SymbolicFactors()
	if e.Kind() == expr.Product {
		factors = e.Ordered()[len(e.Args())-len(factors):]
	}
	coefficient, exact := e.Coefficient().Rat()
	above, below := make([]*form, 0, 8), make([]*form, 0, 8)
	if !exact {
		above = append(above, digits(magnitude(e.Coefficient())))
	}
	for _, factor := range factors {
		base, exponent := factor.Base(), factor.Exponent()
		if exact {
			coefficient, exponent = absorb(coefficient, base, exponent)
		}
		if isBelow(base, exponent) {
			below = append(below, powerForm(base, simplify.Neg(exponent)))
		} else {
			above = append(above, powerForm(base, exponent))
		}
	}
	if !exact {
		coefficient = number.One
	}
	term := productForm(coefficient.Num().Abs(), above)
	if len(below) > 0 || !coefficient.IsInt() {
		term = compound(quotient, term, productForm(coefficient.Den(), below))
	}
	if e.Coefficient().Is(expr.Negative) {
		return compound(minus, term)
	}
	return term
}

// absorb moves the powers of an integer base from a coefficient into the exponent, so that
// 2*sqrt(2) shows as 2^(3/2) and 2^p/2 as 2^(p-1).
func absorb(coefficient number.Rat, base, exponent *expr.Expr) (number.Rat, *expr.Expr) {
	b, ok := base.Rat()
	if !ok || b.Sign() <= 0 || !b.IsInt() {
		return coefficient, exponent
	}
	num, up := number.Remove(coefficient.Num(), b)
	den, down := number.Remove(coefficient.Den(), b)
	if max(up, down) >= simplify.MaxShift {
		return coefficient, exponent
	}
	return num.Div(den), simplify.Add(exponent, expr.Int(int(up-down)))
}

// productForm writes a natural number times the factors.
func productForm(n number.Rat, factors []*form) *form {
	switch {
	case len(factors) == 0:
		return digits(n.String())
	case n.IsOne() && len(factors) == 1:
		return factors[0]
	}
	args := make([]*form, 0, 1+len(factors))
	if !n.IsOne() {
		args = append(args, digits(n.String()))
	}
	return compound(product, append(args, factors...)...)
}

func powerForm(base, exponent *expr.Expr) *form {
	switch {
	case exponent.IsOne():
		return formOf(base)
	case exponent.IsRat(1, 2):
		return &form{shape: root, args: []*form{formOf(base)}, base: base, exponent: exponent}
	}
	return &form{shape: power, args: []*form{formOf(base), formOf(exponent)}, base: base, exponent: exponent}
}

func toThe(base, exponent *form) *form {
	if exponent.isOne() {
		return base
	}
	return compound(power, base, exponent)
}

// branches returns the operands of an "if", without a final "else false".
func (f *form) branches() []*form {
	if last := f.args[len(f.args)-1]; last.shape == name && last.text == expr.False.Name() {
		return f.args[:len(f.args)-1]
	}
	return f.args
}

// side returns the sign of the side from which a limit is taken, if any.
func (f *form) side() string {
	switch {
	case len(f.args) < 4:
		return ""
	case f.args[3].text == "minus":
		return "-"
	}
	return "+"
}

// keyword returns the word before operand i of an "if" with n operands.
func keyword(i, n int) string {
	switch {
	case i == 0:
		return "if "
	case i%2 == 1:
		return " then "
	case i == n-1:
		return " else "
	}
	return " elseif "
}
