package render

import (
	"regexp"
	"slices"
	"sync"

	"toi/internal/expr"
)

// The heads of sums, products and differentials that are shown as they were written. They are for display only.
var (
	writtenSum          = &expr.Func{Name: "+", Arity: expr.Variadic}
	writtenProduct      = &expr.Func{Name: "*", Arity: expr.Variadic}
	writtenDifferential = &expr.Func{Name: "d", Arity: 1}
)

// SumOf returns an expression that is shown as the sum of the terms, in their order and with none collected.
func SumOf(terms ...*expr.Expr) *expr.Expr {
	var kept []*expr.Expr
	for _, term := range terms {
		if !term.IsZero() {
			kept = append(kept, Summands(term)...)
		}
	}
	switch len(kept) {
	case 0:
		return expr.Zero
	case 1:
		return kept[0]
	}
	return writtenSum.Of(kept...)
}

// Summands returns the terms of e, which may be from [SumOf], in the order in which they are shown.
func Summands(e *expr.Expr) []*expr.Expr {
	switch {
	case e.Func() == writtenSum:
		return e.Args()
	case e.Kind() == expr.Sum:
		return Terms(e)
	}
	return []*expr.Expr{e}
}

// ProductOf returns an expression that is shown as the coefficient followed by the factor: the 1/2
// stands before an integral, not below it.
func ProductOf(coefficient, factor *expr.Expr) *expr.Expr {
	if coefficient.IsOne() {
		return factor
	}
	return writtenProduct.Of(coefficient, factor)
}

// writtenProductForm gathers the signs of the factors in front.
func writtenProductForm(factors []*form) *form {
	f, negative := compound(product), false
	for _, factor := range factors {
		if factor.shape == minus {
			factor, negative = factor.args[0], !negative
		}
		if factor.shape == product {
			f.args = slices.Concat(f.args, factor.args)
		} else if !factor.isOne() {
			factor.isFactor = factor.shape == quotient
			f.args = append(f.args, factor)
		}
	}
	switch len(f.args) {
	case 0:
		f = digits("1")
	case 1:
		f = f.args[0]
	}
	if negative {
		return compound(minus, f)
	}
	return f
}

// Differential returns an expression that is shown as dx, for the variable x.
func Differential(x *expr.Expr) *expr.Expr { return writtenDifferential.Of(x) }

// Inline writes e for a sentence in Unicode: as [Text] does, but with signs for names such as theta,
// with whole exponents raised, and with blanks between factors.
func Inline(e *expr.Expr) string {
	return inlineParts().ReplaceAllStringFunc(Verbatim(e), func(part string) string {
		switch _, isSign := signNamed(part); {
		case part == "*":
			return " "
		case part == "sqrt":
			return unicodeStyle.rootName
		case part[0] == '^':
			return superscript(part[1:])
		case part[0] == 'd' && !isSign:
			return "d" + unicodeStyle.spell(part[1:])
		}
		return unicodeStyle.spell(part)
	})
}

var inlineParts = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`%?\pL[\pL\d_]*|\^\d+|\*`) })
