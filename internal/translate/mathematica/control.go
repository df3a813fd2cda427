package mathematica

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"toi/internal/table"
	"toi/internal/translate/draft"
)

// control translates the forms that bind names or choose what is evaluated.
func (t *translator) control(n *node) (c draft.Code, ok bool) {
	switch {
	case isScope(n):
		defer t.enter(n.args[0])()
		c = t.code(n.args[1])
	case n.name() == "CompoundExpression" && len(n.args) > 0:
		c = t.code(t.run(n))
	case n.is("Set", 2):
		c = t.assign(n)
	case n.is("If", 3):
		c = t.choice(n.args[0], n.args[1], n.args[2])
	case n.name() == "Which" && len(n.args) >= 2:
		c = t.choice(n.args[0], n.args[1], &node{kind: call, head: n.head, args: n.args[2:]})
	case n.is("Which", 0):
		c = draft.False
	case n.is("Sum", 2):
		c = t.sum(n.args[0], n.args[1])
	case n.is("ReplaceAll", 2) && n.args[1].is("Rule", 2):
		c = draft.Call("subst", t.code(n.args[1].args[1]), t.code(n.args[1].args[0]), t.code(n.args[0]))
	case n.name() == "Condition":
		draft.Refuse("a condition stands inside an expression")
	case n.is("MatchQ", 2):
		c = t.matches(n.args[0], n.args[1])
	default:
		return c, false
	}
	return c, true
}

func isScope(n *node) bool {
	return (n.is("With", 2) || n.is("Module", 2) || n.is("Block", 2)) && n.args[0].name() == "List"
}

// enter defines the local variables in a list, and returns the function that ends their scope.
func (t *translator) enter(list *node) (leave func()) {
	outer, inner, unset := t.names, maps.Clone(t.names), slices.Clone(t.unset)
	for _, item := range list.args {
		switch {
		case item.kind == symbol:
			inner[item.text], t.unset = t.fresh(item.text), append(t.unset, item.text)
		case item.is("Set", 2) && item.args[0].kind == symbol:
			inner[item.args[0].text] = t.define(item.args[0].text, item.args[1])
		default:
			draft.Refuse("a list of local variables holds something else")
		}
	}
	t.names = inner
	return func() { t.names, t.unset = outer, unset }
}

// fresh returns a name like the given one that the entry does not have yet.
func (t *translator) fresh(name string) draft.Code {
	name, _, _ = strings.Cut(name, copyMark)
	unique := draft.Symbol(name)
	for i := 2; slices.Contains(t.taken, unique.String()); i++ {
		unique = draft.Symbol(name + "_" + strconv.Itoa(i))
	}
	t.taken = append(t.taken, unique.String())
	return unique
}

// define returns what stands for a local variable with a value: a new local of the entry, or the value
// itself if that is about the index of a sum.
func (t *translator) define(name string, value *node) draft.Code {
	c, isOpen := t.code(value), false
	value.walk(func(n *node) { isOpen = isOpen || n.kind == symbol && slices.Contains(t.unset, n.text) })
	if isOpen {
		t.unset = append(t.unset, name)
		return c
	}
	local := t.fresh(name)
	t.entry.Let = append(t.entry.Let, table.Local{Name: local.String(), Value: c.String()})
	return local
}

// run makes the assignments of a sequence, and returns its last expression.
func (t *translator) run(sequence *node) *node {
	last := len(sequence.args) - 1
	for _, statement := range sequence.args[:last] {
		if !statement.is("Set", 2) {
			t.code(statement) // for its unknown functions
			draft.Refuse("it runs a statement that is no assignment")
		}
		t.assign(statement)
	}
	return sequence.args[last]
}

func (t *translator) assign(n *node) draft.Code {
	name := n.args[0].text
	if _, isLocal := t.names[name]; !isLocal || n.args[0].kind != symbol || t.branches > 0 {
		draft.Refuse("it assigns in a branch, or to what is no local variable")
	}
	if at := slices.Index(t.unset, name); at >= 0 { // its name was only reserved
		t.unset = slices.Delete(t.unset, at, at+1)
		t.taken = slices.DeleteFunc(t.taken, func(taken string) bool { return taken == t.names[name].String() })
	}
	t.names[name] = t.define(name, n.args[1])
	return t.symbol(name)
}

func (t *translator) choice(condition, then, otherwise *node) draft.Code {
	if chosen := settled(condition, then, otherwise); chosen != nil {
		return t.code(chosen)
	}
	test := t.code(condition)
	t.branches++
	defer func() { t.branches-- }()
	return draft.If(test, t.code(then), t.code(otherwise))
}

// settled returns the branch that a recent Mathematica takes when Rubi shows no steps, or nil if the
// condition is about something else.
func settled(condition, then, otherwise *node) *node {
	if condition.isSymbol("True") {
		return then
	}
	if len(condition.args) == 0 {
		return nil
	}
	switch subject, name := condition.args[0], condition.name(); {
	case subject.isSymbol("$VersionNumber") && (name == "Greater" || name == "GreaterEqual"):
		return then
	case subject.isSymbol("$VersionNumber"), subject.isSymbol("$LoadShowSteps") && name == "TrueQ":
		return otherwise
	}
	return nil
}

func (t *translator) sum(term, iterator *node) draft.Code {
	if !iterator.is("List", 2) && !iterator.is("List", 3) || iterator.args[0].kind != symbol {
		draft.Refuse("a Sum must run over {k, to} or {k, from, to}")
	}
	limits := t.each(iterator.args[1:])
	if len(limits) == 1 {
		limits = slices.Insert(limits, 0, draft.Atom("1"))
	}
	if !slices.Contains(t.unset, iterator.args[0].text) {
		defer t.enter(apply("List", iterator.args[0]))()
	}
	return draft.Call("sum", t.code(term), t.code(iterator.args[0]), limits[0], limits[1])
}
