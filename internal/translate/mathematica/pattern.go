package mathematica

import (
	"maps"
	"slices"

	"toi/internal/translate/draft"
)

// A pattern is the integrand of a rule, or the formula of a MatchQ, with its conditions so far.
type pattern struct {
	*translator
	formula    *node
	blanks     map[string]*role
	conditions []draft.Code
}

// A role is what is known of a name in a pattern.
type role struct {
	name     draft.Code
	optional bool // in some place
	constant bool // the conditions make it free of x
}

// declare brings the names in a formula into scope.
func (t *translator) declare(formula *node) *pattern {
	p := &pattern{translator: t, blanks: map[string]*role{}}
	var tests []*node
	p.formula = p.stripped(formula, &tests)
	for _, test := range tests {
		p.require(test)
	}
	return p
}

// stripped notes the blanks in n. It returns n with names for them, and without the conditions in it,
// which it adds to tests.
func (p *pattern) stripped(n *node, tests *[]*node) *node {
	switch {
	case n.kind == blank:
		name := &node{text: n.text}
		if n.text != p.x {
			if test := p.note(n); test != "" {
				*tests = append(*tests, apply(test, name))
			}
		}
		return name
	case n.is("Condition", 2):
		*tests = append(*tests, n.args[1])
		return p.stripped(n.args[0], tests)
	case n.is("PatternTest", 2) && n.args[0].kind == blank && n.args[1].kind == symbol:
		*tests = append(*tests, apply(n.args[1].text, &node{text: n.args[0].text}))
		return p.stripped(n.args[0], tests)
	case n.is("Complex", 2) && n.args[1].kind == blank: // I is Complex[0, 1]
		n = apply("Complex", n.args[0], &node{kind: blank, text: n.args[1].text, suffix: "_."})
		fallthrough
	case n.kind == call:
		if n.head.kind == blank {
			p.functions = append(p.functions, n.head.text)
		}
		bare := &node{kind: call, head: p.stripped(n.head, tests), line: n.line}
		for _, arg := range n.args {
			bare.args = append(bare.args, p.stripped(arg, tests))
		}
		return bare
	}
	return n
}

// note gives a blank its role, and returns the predicate that its head asks for, if any.
func (p *pattern) note(n *node) (test string) {
	switch n.suffix {
	case "_Integer":
		test = "IntegerQ"
	case "_Plus":
		test = "SumQ"
	case "_Rational":
		test = "FractionQ"
	case "_Times":
		test = "ProductQ"
	case "_Power":
		test = "PowerQ"
	}
	if n.text == "" || test == "" && n.suffix != "_" && n.suffix != "_." {
		draft.Refuse("toi has no pattern like %s%s", n.text, n.suffix)
	}
	r := p.blanks[n.text]
	if r == nil {
		r = &role{name: p.fresh(n.text)}
		p.blanks[n.text], p.names[n.text] = r, r.name
	}
	r.optional = r.optional || n.suffix == "_."
	return test
}

// close adds the pattern's parts and optional names to the entry, and returns its condition.
func (p *pattern) close() draft.Code {
	for _, name := range slices.Sorted(maps.Keys(p.blanks)) {
		r := p.blanks[name]
		if !r.constant || slices.Contains(p.functions, name) {
			p.entry.Parts = append(p.entry.Parts, r.name.String())
		}
		if r.optional {
			p.entry.Optional = append(p.entry.Optional, r.name.String())
		}
	}
	return draft.And(p.conditions...)
}

// numeric are the predicates that hold only if their arguments are numbers.
var numeric = []string{
	"IntegerQ", "IntegersQ", "RationalQ", "FractionQ", "HalfIntegerQ", "EvenQ", "OddQ", "NumberQ", "NumericQ", "Positive", "Negative",
	"IGtQ", "IGeQ", "ILtQ", "ILeQ", "GtQ", "GeQ", "LtQ", "LeQ", "Greater", "GreaterEqual", "Less", "LessEqual",
}

// require adds a condition. That a name is free of x needs none, since toi's parameters are,
// and so is a symbol that the rule does not bind.
func (p *pattern) require(n *node) {
	tests := spread(n)
	if n.name() == "And" {
		tests = n.args
	}
	for _, test := range tests {
		p.require(test)
	}
	if tests != nil {
		return
	}
	for _, arg := range n.args {
		if r := p.roleOf(arg); r != nil && slices.Contains(numeric, n.name()) {
			r.constant = true
		}
	}
	if len(n.args) > 0 && n.args[0].kind == symbol {
		isFreeQ := n.is("FreeQ", 2) && n.args[1].isSymbol(p.x)
		_, isBound := p.names[n.args[0].text]
		r := p.roleOf(n.args[0])
		if r != nil && (isFreeQ || n.is("EqQ", 2) && p.isConstant(n.args[1])) {
			r.constant = true
		}
		if isFreeQ && (r != nil || !isBound) {
			return
		}
	}
	p.conditions = append(p.conditions, p.code(n))
}

// roleOf returns that of n if it is one of the pattern's names, and no local variable hides it.
func (p *pattern) roleOf(n *node) *role {
	if r := p.blanks[n.text]; n.kind == symbol && r != nil && p.names[n.text] == r.name {
		return r
	}
	return nil
}

func (p *pattern) isConstant(n *node) bool {
	return (n.kind != symbol || p.roleOf(n) != nil && p.roleOf(n).constant) &&
		!slices.ContainsFunc(n.args, func(arg *node) bool { return !p.isConstant(arg) })
}

// matches translates MatchQ[subject, formula].
func (t *translator) matches(subject, formula *node) draft.Code {
	args := []draft.Code{t.code(subject)}
	names, functions, locals := t.names, t.functions, len(t.entry.Let)
	t.names = maps.Clone(names)
	defer func() { t.names, t.functions = names, functions }()
	p := t.declare(formula)
	args = append(args, t.code(p.formula))
	if condition := p.close(); condition != draft.True {
		args = append(args, condition)
	}
	if len(t.entry.Let) > locals {
		draft.Refuse("it defines a local variable inside MatchQ")
	}
	return draft.Call("matches", args...)
}
