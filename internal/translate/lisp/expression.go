package lisp

import (
	"regexp"
	"slices"
	"strings"
	"sync"

	"toi/internal/parser"
	"toi/internal/translate/draft"
)

// number matches integers, floats, ratios, and Maxima's constants such as -1//2.
var number = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^([-+]?\d+(?:\.\d+)?(?:[ED][-+]?\d+)?)(?://?(\d+))?$`)
})

// expression translates Maxima's internal form.
func (t translator) expression(f *form) draft.Code {
	switch {
	case f.kind == symbol:
		return atom(f.text)
	case f.kind != list || len(f.items) == 0:
		draft.Refuse("the form on line %d is no expression", f.line)
	case f.items[0].kind != list || len(f.items[0].items) == 0:
		return t.Unknown(f.items[0].text)
	}
	head := f.items[0].items[0].text
	if head == "MQAPPLY" && len(f.items) > 1 && len(f.items[1].items) > 0 && len(f.items[1].items[0].items) > 0 {
		called := f.items[1].items
		return draft.Subscripted(name(called[0].items[0].text), t.each(called[1:]), t.each(f.items[2:])...)
	}
	return t.operation(head, t.each(f.items[1:]))
}

func (t translator) each(forms []*form) []draft.Code { return draft.Each(forms, t.expression) }

func atom(text string) draft.Code {
	switch parts := number().FindStringSubmatch(text); {
	case parts != nil:
		numerator := draft.Atom(strings.NewReplacer("D", "e", "E", "e").Replace(strings.TrimPrefix(parts[1], "+")))
		if parts[2] == "" {
			return numerator
		}
		return draft.Product(numerator, draft.Reciprocal(draft.Atom(parts[2])))
	case !isName(name(text)):
		draft.Refuse("%q is not a name in Maxima's syntax", text)
	}
	return draft.Atom(name(text))
}

func isName(text string) bool {
	n, err := parser.Parse(text)
	return err == nil && n != nil && n.IsName(text)
}

// name returns the Maxima name of a Lisp symbol, whose case is inverted unless it is mixed.
func name(text string) string {
	if strings.HasPrefix(text, "$") || strings.HasPrefix(text, "%") {
		text = text[1:]
	}
	switch text {
	case strings.ToUpper(text):
		return strings.ToLower(text)
	case strings.ToLower(text):
		return strings.ToUpper(text)
	}
	return text
}

func (t translator) operation(head string, args []draft.Code) draft.Code {
	switch arity := len(args); {
	case head == "MPLUS":
		return draft.Sum(args...)
	case head == "MTIMES" && arity > 1 && args[0] == draft.Atom("-1"):
		return draft.Negative(draft.Product(args[1:]...))
	case head == "MTIMES":
		return draft.Product(args...)
	case head == "MEXPT" && arity == 2 && args[1] == draft.Atom("-1"):
		return draft.Reciprocal(args[0])
	case head == "MEXPT" && arity == 2:
		return draft.Power(args[0], args[1])
	case (head == "RAT" || head == "MQUOTIENT") && arity == 2:
		return draft.Product(args[0], draft.Reciprocal(args[1]))
	case head == "MMINUS" && arity == 1:
		return draft.Negative(args[0])
	case head == "MLIST":
		return draft.List(args...)
	case head == "MABS":
		return draft.Call("abs", args...)
	case strings.HasPrefix(head, "$") || strings.HasPrefix(head, "%"):
		return draft.Call(name(head), args...)
	}
	return t.Unknown(head)
}

// equations are the predicates that ask whether two values are equal.
var equations = []string{"ASK=", "ASKEQUALSQUAREP", "ASKZEROSUMP"}

// condition translates a CONSTRAINT.
func (t translator) condition(f *form) draft.Code {
	if f.kind == symbol && f.text == "T" {
		return draft.True
	}
	if f.kind != list || len(f.items) < 2 || f.items[0].kind != symbol {
		draft.Refuse("the constraint on line %d is no call of a predicate", f.line)
	}
	switch head, rest := f.items[0].text, f.items[1:]; {
	case head == "AND":
		return draft.And(draft.Each(rest, t.condition)...)
	case head == "OR":
		return draft.Or(draft.Each(rest, t.condition)...)
	case slices.Contains([]string{"EQUAL", "EQL", "EQ"}, head) && len(rest) == 2:
		return t.equal(rest[0], rest[1])
	case head != "NOT" || len(rest) > 1:
		return t.predicate(f, "=")
	case len(rest[0].items) > 1 && slices.Contains(equations, rest[0].items[0].text):
		return t.predicate(rest[0], "#")
	}
	return draft.Not(t.condition(f.items[1]))
}

// replies holds the relation that each reply to ($ASKEQUAL A B) or ($ASKSIGN A) states.
var replies = map[[2]string]string{
	{"$ASKEQUAL", "$YES"}: "=", {"$ASKEQUAL", "$NO"}: "#",
	{"$ASKSIGN", "$POS"}: ">", {"$ASKSIGN", "$NEG"}: "<", {"$ASKSIGN", "$ZERO"}: "=",
}

// equal translates (EQUAL A B): one of Maxima's questions and its reply, in either order, or two values.
func (t translator) equal(question, reply *form) draft.Code {
	if question.kind == symbol {
		question, reply = reply, question
	}
	if len(question.items) < 2 || question.items[0].kind != symbol {
		return draft.Compare(t.expression(reply), "=", t.expression(question))
	}
	head := question.items[0].text
	switch relation := replies[[2]string{head, reply.text}]; {
	case relation != "" && len(question.items) <= 3:
		sides := append(t.each(question.items[1:]), draft.Atom("0"))
		return draft.Compare(sides[0], relation, sides[1])
	case head == "$ASKINTEGER" && reply.text == "$YES":
		return t.predicate(question, "=")
	case head == "$ASKINTEGER" && reply.text == "$NO":
		return draft.Not(t.predicate(question, "="))
	}
	draft.Refuse("the constraint on line %d compares %s with no reply that toi knows of it", question.line, head)
	return draft.Code{}
}

// predicate translates a call of one of maxima-toi's, with equals for the sign of an equation.
func (t translator) predicate(f *form, equals string) draft.Code {
	head, zero, two := f.items[0].text, draft.Atom("0"), draft.Atom("2")
	sides := func() (a, b draft.Code) {
		if len(f.items) > 3 {
			draft.Refuse("%s takes at most 2 arguments", head)
		}
		args := append(t.each(f.items[1:]), zero)
		return args[0], args[1]
	}
	switch head {
	case "ASKZEROSUMP":
		return draft.Compare(draft.Sum(t.each(f.items[1:])...), equals, zero)
	case "NOTSAMESAME":
		args := t.each(f.items[1:])
		return draft.Compare(args[0], "#", draft.Sum(args[1:]...))
	case "NOTSAMEDIFF":
		return draft.Compare(draft.Sum(t.each(f.items[1:])...), "#", zero)
	case "ASKEQUALSQUAREP":
		a, b := sides()
		return draft.Compare(draft.Power(a, two), equals, draft.Power(b, two))
	case "ASK=", "ASK#", "ASK>":
		a, b := sides()
		return draft.Compare(a, strings.Replace(head[len("ASK"):], "=", equals, 1), b)
	case "$ASKINTEGER", "INTEGERP":
		n, _ := sides()
		return draft.Call("integerp", n)
	case "INTEGER>2P":
		n, _ := sides()
		return draft.And(draft.Call("integerp", n), draft.Compare(n, ">", two))
	case "ASKINTEGER>":
		n, bound := sides()
		return draft.And(draft.Call("integerp", n), draft.Compare(n, ">", bound))
	}
	return t.Unknown(head)
}
