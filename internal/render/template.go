package render

import "strings"

// templatePrecedence tells a statement from an operator such as "# . #", and that from a prefix or a suffix.
func templatePrecedence(text string) precedence {
	switch {
	case strings.Contains(text, ":") || strings.Contains(text, "do"):
		return ofConditional
	case strings.Contains(text, " "):
		return ofProduct
	case strings.HasPrefix(text, "'"):
		return ofPostfix
	}
	return ofAtom
}

// fillTemplate passes on the words and the operands of a part of a program, in turn.
func (f *form) fillTemplate(words func(string), operand func(*form, precedence)) {
	pieces, isStatement := strings.Split(f.fn.Name, "#"), f.precedence() == ofConditional
	for i, arg := range f.args {
		if pieces[i] != "" {
			words(pieces[i])
		}
		switch {
		case !isStatement:
			operand(arg, ofAtom)
		case i < len(f.args)-1:
			operand(arg, ofOr)
		default:
			operand(arg, ofConditional)
		}
	}
}
