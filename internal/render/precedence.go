package render

import "toi/internal/expr"

// A precedence tells how tightly a form holds together. An operand is put in parentheses if its
// precedence is below what its place needs.
type precedence uint8

const (
	ofConditional precedence = iota
	ofOr
	ofAnd
	ofNot
	ofRelation
	ofSum
	ofMinus
	ofOperator // an integral or sum sign, which covers the factors after it
	ofProduct
	ofFactor
	ofPower
	ofPostfix
	ofAtom
)

func (f *form) precedence() precedence {
	switch f.shape {
	case sum:
		return ofSum
	case minus:
		return ofMinus
	case product, quotient:
		return ofProduct
	case power:
		return ofPower
	case call:
		return operatorPrecedence(f.fn)
	}
	return ofAtom
}

// displayPrecedence is the precedence of f where nouns are drawn with their own signs.
func (f *form) displayPrecedence() precedence {
	switch {
	case f.hasNotation(expr.Integral) || f.hasNotation(expr.ListSum) || f.hasNotation(expr.RangeSum):
		return ofOperator
	case f.isFactor || f.hasNotation(expr.Derivative) && f.args[0].isAtom():
		return ofFactor
	case f.hasNotation(expr.Derivative) || f.hasNotation(expr.Limit):
		return ofProduct
	}
	return f.precedence()
}

func operatorPrecedence(fn *expr.Func) precedence {
	switch fn.Notation {
	case expr.Conditional:
		return ofConditional
	case expr.Connective:
		if fn.Name == "or" {
			return ofOr
		}
		return ofAnd
	case expr.Negation:
		return ofNot
	case expr.Relation:
		return ofRelation
	case expr.Template:
		return templatePrecedence(fn.Name)
	case expr.Postfix:
		return ofPostfix
	}
	return ofAtom
}
