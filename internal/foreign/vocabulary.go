package foreign

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/parser"
)

// A vocabulary says what the calls and the names of a language mean in toi.
type vocabulary struct {
	read  func(*source) *parser.Node
	rules map[string][]rule // by the name that is called; the first that fits is used

	// forms translate the calls that have no fixed number of arguments. One may return nil, to leave the call to the rules.
	forms map[string]func(*translator, *parser.Node) *parser.Node
	// symbol translates a name that is not called, and unknown a call that nothing else fits.
	symbol  func(string) *parser.Node
	unknown func(*translator, *parser.Node) string
	bare    string // unless empty, the format of the error for the name of a function that is not called
}

// A rule has slots in its pattern, which stand for the same arguments in its meaning.
// One without a pattern only renames a function.
type rule struct{ pattern, meaning *parser.Node }

// slotName is how #1, #2, ... are spelt for a reader.
const slotName = "slot"

var slots = regexp.MustCompile(`#(\d)`)

// slot returns the number, from 0, of the slot that n is.
func slot(n *parser.Node) (int, bool) {
	digit, ok := strings.CutPrefix(n.Name, slotName)
	i, _ := strconv.Atoi(digit)
	return i - 1, ok && n.Kind == parser.Name
}

func (v *vocabulary) add(pattern string, meaning *parser.Node) {
	n := v.read(&source{text: slots.ReplaceAllString(pattern, slotName+"$1")})
	if v.rules == nil {
		v.rules = map[string][]rule{}
	}
	if n.Kind == parser.Call { // else it is a formula in other functions
		v.rules[n.Name] = append(v.rules[n.Name], rule{n, meaning})
	}
}

// define adds rules, one a line: a pattern, an arrow, and its meaning in toi's notation.
func (v *vocabulary) define(lines string) {
	for line := range strings.Lines(strings.TrimSpace(lines)) {
		pattern, text, _ := strings.Cut(strings.TrimSpace(line), " => ")
		meaning, err := parser.Parse(slots.ReplaceAllString(text, slotName+"$1"))
		if err != nil {
			panic("foreign: " + line + ": " + err.Error())
		}
		v.add(strings.TrimSpace(pattern), meaning)
	}
}

// describe adds a rule for each function that has a spelling: a template, or a name that is called with
// its arguments between brackets.
func (v *vocabulary) describe(spelling func(*expr.Func) string, open, closed string) {
	var named []func()
	for _, f := range append(function.All(), function.Transforms()...) {
		text := spelling(f)
		meaning := &parser.Node{Kind: parser.Call, Name: f.Name, Subscripts: f.Subscripts}
		var arguments []string
		for i := range max(f.Arity, 0) {
			arguments, meaning.Args = append(arguments, "#"+strconv.Itoa(i+1)), append(meaning.Args, name(slotName+strconv.Itoa(i+1)))
		}
		switch {
		case text == "":
		case f.Arity == expr.Variadic:
			v.rules[text] = append(v.rules[text], rule{meaning: meaning})
		case strings.Contains(text, "#"):
			v.add(text, meaning)
		default: // after the templates, which are narrower
			named = append(named, func() { v.add(text+open+strings.Join(arguments, ",")+closed, meaning) })
		}
	}
	for _, add := range named {
		add()
	}
}

// fits reports whether n is an instance of a pattern, and fills in the values of its slots.
func fits(pattern, n *parser.Node, values *[9]*parser.Node) bool {
	if i, ok := slot(pattern); ok {
		values[i] = n
		return true
	}
	return pattern.Kind == n.Kind && pattern.Name == n.Name && pattern.Func == n.Func &&
		(pattern.Kind != parser.Literal || pattern.Value.Equal(n.Value)) &&
		slices.EqualFunc(pattern.Args, n.Args, func(p, arg *parser.Node) bool { return fits(p, arg, values) })
}

// A translator gives a tree toi's names.
type translator struct {
	*source
	level int
}

func (t *translator) translate(n *parser.Node) *parser.Node {
	t.count(0)
	if t.level++; t.level > nodesPerLevel*parser.MaxNesting {
		t.refuse(n, "the nesting is past the limit of %d levels", parser.MaxNesting)
	}
	defer func() { t.level-- }()
	var meaning parser.Node
	switch n.Kind {
	case parser.Name:
		if t.vocabulary.bare != "" && len(n.Name) > 2 && (t.vocabulary.rules[n.Name] != nil || t.vocabulary.forms[n.Name] != nil) {
			t.refuse(n, t.vocabulary.bare, n.Name)
		}
		meaning = *t.vocabulary.symbol(n.Name)
	case parser.Call:
		meaning = *t.call(n)
	case parser.Sequence:
		t.refuse(n, "round brackets hold a comma only after the name of a function")
	case parser.If:
		meaning = *cases(t.each(n.Args)...)
	default:
		meaning = *n
		meaning.Args = t.each(n.Args)
		meaning = *withSignInFront(&meaning)
	}
	if n.Source != "" {
		meaning.Source = n.Source
	}
	return &meaning
}

// withSignInFront reads -inf as minf, and -(a+b)*c as -((a+b)*c), so that the sum keeps its signs.
func withSignInFront(n *parser.Node) *parser.Node {
	switch {
	case n.Kind == parser.Negative && n.Args[0].IsName(expr.Inf.Name()):
		return name(expr.Minf.Name())
	case n.Kind == parser.Product && n.Args[0].Kind == parser.Negative:
		n.Args[0] = n.Args[0].Args[0]
		product := *n
		return node(parser.Negative, &product)
	}
	return n
}

func (t *translator) each(nodes []*parser.Node) []*parser.Node {
	meanings := make([]*parser.Node, len(nodes))
	for i, n := range nodes {
		meanings[i] = t.translate(n)
	}
	return meanings
}

func (t *translator) call(n *parser.Node) *parser.Node {
	if form := t.vocabulary.forms[n.Name]; form != nil {
		if meaning := form(t, n); meaning != nil {
			return meaning
		}
	}
	for _, r := range t.vocabulary.rules[n.Name] {
		var values [9]*parser.Node
		if r.pattern == nil {
			return call(r.meaning.Name, t.each(n.Args)...)
		} else if fits(r.pattern, n, &values) {
			for i, value := range values {
				if value != nil {
					values[i] = t.translate(value)
				}
			}
			return fill(r.meaning, &values, n.Source)
		}
	}
	renamed := *n
	renamed.Name, renamed.Args = t.vocabulary.unknown(t, n), t.each(n.Args)
	return &renamed
}

// fill returns a meaning with values in its slots.
func fill(meaning *parser.Node, values *[9]*parser.Node, source string) *parser.Node {
	if i, ok := slot(meaning); ok {
		return values[i]
	}
	filled := *meaning
	filled.Source, filled.Args = source, make([]*parser.Node, len(meaning.Args))
	for i, arg := range meaning.Args {
		filled.Args[i] = fill(arg, values, source)
	}
	if filled.Kind == parser.If {
		return cases(filled.Args...)
	}
	return &filled
}

// cases returns the "if" of condition, value, ..., and the value otherwise, which is false where
// the other languages have no value.
func cases(args ...*parser.Node) *parser.Node {
	last := len(args) - 1
	for i := 0; i < last; i += 2 {
		args[i] = byValue(args[i])
	}
	if args[last].IsName(expr.Und.Name()) {
		args[last] = literal(expr.False)
	}
	if last == 0 {
		return args[0]
	}
	return node(parser.If, args...)
}

// byValue writes equal(a, b) for a = b in a condition, where = would compare the forms.
func byValue(condition *parser.Node) *parser.Node {
	switch condition.Func {
	case function.Equals:
		return call(function.Equal.Name, condition.Args...)
	case function.NotEquals:
		return call(function.NotEqual.Name, condition.Args...)
	case function.And, function.Or, function.Not:
		args := make([]*parser.Node, len(condition.Args))
		for i, arg := range condition.Args {
			args[i] = byValue(arg)
		}
		return operator(condition.Func, args...)
	}
	return condition
}

// piecewise translates pairs of a value and its condition.
func (t *translator) piecewise(pairs []*parser.Node, otherwise *parser.Node) *parser.Node {
	var args []*parser.Node
	for _, pair := range pairs {
		if !isList(pair, 2) {
			t.refuse(pair, "expected a value and its condition")
		}
		value, condition := t.translate(pair.Args[0]), t.translate(pair.Args[1])
		if condition.IsName(expr.True.Name()) {
			return cases(append(args, value)...)
		}
		args = append(args, condition, value)
	}
	return cases(append(args, otherwise)...)
}

// over wraps a body in a command for each range in turn: x, or the list of x and its limits.
func (t *translator) over(command string, body *parser.Node, ranges []*parser.Node) *parser.Node {
	for _, r := range ranges {
		switch {
		case isList(r, 3):
			body = call(command, append([]*parser.Node{body}, t.each(r.Args)...)...)
		case command != "integrate":
			t.refuse(r, "expected an index with its first and its last value")
		case r.Kind == parser.List && len(r.Args) != 1:
			t.refuse(r, "expected a variable, or a variable with two limits")
		case r.Kind == parser.List:
			body = call(command, body, t.translate(r.Args[0]))
		default:
			body = call(command, body, t.translate(r))
		}
	}
	return body
}

// derivative translates a call of a function and its variables, each of which may have an order: in a
// list with it, or as a number after it.
func derivative(t *translator, n *parser.Node) *parser.Node {
	if len(n.Args) < 2 {
		return nil
	}
	args := []*parser.Node{t.translate(n.Args[0])}
	for _, by := range n.Args[1:] {
		switch {
		case isList(by, 2):
			args = append(args, t.each(by.Args)...)
		case by.Kind == parser.Literal && len(args) > 1:
			args[len(args)-1] = by
		default:
			args = append(args, t.translate(by), literal(expr.One))
		}
	}
	return call("diff", args...)
}

// connective returns the form of a function that joins any number of conditions.
func connective(f *expr.Func) func(*translator, *parser.Node) *parser.Node {
	return func(t *translator, n *parser.Node) *parser.Node {
		if len(n.Args) == 0 {
			return nil
		}
		return connected(f, t.each(n.Args))
	}
}

// constants returns the translation of names that has these constants, and spells the others by respell.
func constants(meanings map[string]string, respell func(string) string) func(string) *parser.Node {
	return func(text string) *parser.Node {
		if meaning, ok := meanings[text]; ok {
			n, _ := parser.Parse(meaning)
			return n
		}
		return name(respell(text))
	}
}

func asItIs(text string) string { return text }
