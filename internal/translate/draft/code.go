package draft

import (
	"slices"
	"strings"
)

// A Code is an expression in Maxima's syntax. It knows how tightly it binds, so that it gets only
// the brackets that it needs.
type Code struct {
	text  string
	level level
}

type level uint8

const (
	conditional level = iota
	disjunction
	conjunction
	negation
	relation
	sum
	signed // a product that starts with a minus sign
	product
	reciprocal
	power
	atom
)

func (c Code) String() string { return c.text }

// within returns the text of c for a place that binds so tightly.
func (c Code) within(place level) string {
	if c.level < place {
		return "(" + c.text + ")"
	}
	return c.text
}

func join(parts []Code, separator string, place level) string {
	texts := make([]string, len(parts))
	for i, part := range parts {
		texts[i] = part.within(place)
	}
	return strings.Join(texts, separator)
}

// Atom returns a name, a string in quotes or a number, which may be negative.
func Atom(text string) Code {
	if strings.HasPrefix(text, "-") {
		return Code{text, signed}
	}
	return Code{text, atom}
}

// reserved are the words that mean something else in Maxima's syntax.
var reserved = []string{
	"and", "or", "not", "if", "then", "else", "elseif", "do", "for", "from", "in", "next", "step", "thru", "unless", "while",
	"true", "false", "inf", "minf", "infinity", "und", "ind",
}

// Symbol returns a symbol of another system, under a name that has no meaning in toi.
func Symbol(name string) Code {
	if slices.Contains(reserved, name) {
		name += "_"
	}
	return Atom(strings.Map(func(r rune) rune {
		if strings.ContainsRune("$#`", r) {
			return '_'
		}
		return r
	}, name))
}

// Call returns name(args).
func Call(name string, args ...Code) Code {
	return Code{name + "(" + join(args, ",", conditional) + ")", atom}
}

// Subscripted returns name[subscripts](args).
func Subscripted(name string, subscripts []Code, args ...Code) Code {
	return Call(name+List(subscripts...).text, args...)
}

// List returns [items].
func List(items ...Code) Code { return Code{"[" + join(items, ",", conditional) + "]", atom} }

// Sum returns the sum of the terms.
func Sum(terms ...Code) Code {
	switch len(terms) {
	case 0:
		return Atom("0")
	case 1:
		return terms[0]
	}
	var b strings.Builder
	for i, term := range terms {
		text := term.within(sum)
		if i > 0 && text[0] != '-' {
			b.WriteByte('+')
		}
		b.WriteString(text)
	}
	return Code{b.String(), sum}
}

// Negative returns -c.
func Negative(c Code) Code { return Code{"-" + c.within(product), signed} }

// Reciprocal returns 1/c.
func Reciprocal(c Code) Code { return Code{"1/" + c.within(power), reciprocal} }

// Product returns the product of the factors.
func Product(factors ...Code) Code {
	switch len(factors) {
	case 0:
		return Atom("1")
	case 1:
		return factors[0]
	}
	var b strings.Builder
	b.WriteString(factors[0].within(signed))
	for _, factor := range factors[1:] {
		if factor.level == reciprocal {
			b.WriteString(strings.TrimPrefix(factor.text, "1"))
		} else {
			b.WriteString("*" + factor.within(product))
		}
	}
	if factors[0].level == signed {
		return Code{b.String(), signed}
	}
	return Code{b.String(), product}
}

// Power returns base^exponent.
func Power(base, exponent Code) Code {
	return Code{base.within(atom) + "^" + exponent.within(atom), power}
}

// Compare returns a comparison such as a <= b.
func Compare(a Code, operator string, b Code) Code {
	return Code{a.within(sum) + " " + operator + " " + b.within(sum), relation}
}

// The conditions that always hold, and never.
var True, False = Code{"true", atom}, Code{"false", atom}

// And returns the conjunction of the conditions.
func And(conditions ...Code) Code {
	conditions = slices.DeleteFunc(slices.Clone(conditions), func(c Code) bool { return c == True })
	switch len(conditions) {
	case 0:
		return True
	case 1:
		return conditions[0]
	}
	return Code{join(conditions, " and ", conjunction), conjunction}
}

// Or returns the disjunction of the conditions.
func Or(conditions ...Code) Code {
	switch len(conditions) {
	case 0:
		return False
	case 1:
		return conditions[0]
	}
	return Code{join(conditions, " or ", disjunction), disjunction}
}

// Not returns the opposite of a condition.
func Not(c Code) Code {
	if c == False {
		return True
	}
	return Code{"not " + c.within(sum), negation}
}

// If returns a choice between two values.
func If(condition, then, otherwise Code) Code {
	return Code{"if " + condition.within(disjunction) + " then " + then.within(disjunction) + " else " + otherwise.text, conditional}
}

// When returns a condition as the value of an entry's key "when".
func When(condition Code) string {
	if condition == True {
		return ""
	}
	return condition.text
}
