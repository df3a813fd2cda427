package parser

import (
	"strings"

	"toi/internal/expr"
	"toi/internal/function"
)

// Limits on a statement.
const (
	MaxLength  = 8 << 20   // in bytes
	MaxParts   = 2_000_000 // numbers, names and operators
	MaxNesting = 1000      // brackets and operators inside one another
)

// Maxima's binding powers. An operator takes the operand to its left if its power is greater than
// that of the operator before the operand.
const (
	anything   = 0
	assigned   = 20 // the right side of : and :=
	branch     = 25
	condition  = 45
	either     = 60
	both       = 65
	negated    = 70
	compared   = 80
	added      = 100
	multiplied = 120
	dotted     = 130
	signed     = 134
	raised     = 140
	factorial  = 160
	assignee   = 180
	quoted     = 190
	applied    = 200
)

// A parser is a Pratt parser.
type parser struct {
	lexer
	depth, parts int
	inLoopHead   bool
	spare        []Node // allocated together
}

// Parse reads one statement, which may end in ; or $. Its error is an [*Error].
func Parse(text string) (n *Node, err error) {
	defer func() {
		switch r := recover().(type) {
		case nil:
		case *Error:
			n, err = nil, r
		default:
			panic(r)
		}
	}()
	p := parser{lexer: lexer{text: text}}
	if len(text) > MaxLength {
		p.failAt(0, "the statement is past the limit of %d MB in length", MaxLength>>20)
	}
	if strings.HasPrefix(text, "?") {
		return question(text), nil
	}
	p.text = inPlainType(text)
	p.advance()
	n = p.expression(anything)
	if p.at(",") {
		n = p.evaluation(n)
	}
	_ = p.accept(";") || p.accept("$")
	if p.token.kind != endToken {
		p.unexpected()
	}
	return n, nil
}

// question reads "? name" as describe("name"), and "?? word" as describe("word", inexact).
func question(text string) *Node {
	topic := strings.TrimSpace(strings.Trim(text, "?;$"))
	args := []*Node{{Kind: Literal, Value: expr.Text(topic)}}
	if strings.HasPrefix(text, "??") {
		args = append(args, &Node{Kind: Name, Name: "inexact"})
	}
	return &Node{Kind: Call, Name: "describe", Args: args, Source: text}
}

// evaluation reads the statement "e, x=1", which is short for ev(e, x=1).
func (p *parser) evaluation(first *Node) *Node {
	if at := p.token.start; isDigit(rune(p.text[at-1])) && first.Kind == Literal && span(p.text[at+1:], isDigit) > 0 {
		p.failAt(at, "a number has a decimal point, and no commas")
	}
	args := []*Node{first}
	for p.accept(",") {
		args = append(args, p.expression(anything))
	}
	return p.call("ev", 0, args...)
}

func (p *parser) at(sign string) bool { return p.token.kind == signToken && p.token.text == sign }

func (p *parser) accept(sign string) bool {
	if !p.at(sign) {
		return false
	}
	p.advance()
	return true
}

// node makes a node of the text from start to the last token read.
func (p *parser) node(kind Kind, start int, args ...*Node) *Node {
	if p.parts++; p.parts > MaxParts {
		p.failAt(start, "the statement is past the limit of %d parts", MaxParts)
	}
	if len(p.spare) == 0 {
		p.spare = make([]Node, min(2+(len(p.text)-p.lastEnd)/2, 64))
	}
	n := &p.spare[0]
	p.spare = p.spare[1:]
	n.Kind, n.Args, n.Source = kind, args, p.text[start:p.lastEnd]
	return n
}

func (p *parser) call(name string, start int, args ...*Node) *Node {
	n := p.node(Call, start, args...)
	n.Name = name
	return n
}

func (p *parser) operator(f *expr.Func, start int, args ...*Node) *Node {
	n := p.node(Operator, start, args...)
	n.Func = f
	return n
}

// expression reads as far as the operators bind more tightly than power.
func (p *parser) expression(power int) *Node {
	outer, start := p.depth, p.token.start
	p.descend()
	left := p.operand()
	for p.power() > power {
		left = p.extend(left, start)
		if left.Kind == Index || left.Kind == Call || left.Kind == Power {
			p.descend() // a[1][2][3] grows deeper without a recursive call
		}
	}
	if p.token.kind == nameToken && !p.atNext() || p.token.kind == literalToken || p.at("√") {
		p.juxtaposed(left)
	}
	p.depth = outer
	return left
}

func (p *parser) descend() {
	if p.depth++; p.depth > MaxNesting {
		p.failAt(p.token.start, "the nesting is past the limit of %d levels", MaxNesting)
	}
}

// power returns how tightly the current token binds to its left.
func (p *parser) power() int {
	if p.token.kind == superscriptToken {
		return factorial
	}
	if p.token.kind != signToken {
		return anything
	}
	switch p.token.text {
	case "+", "-":
		return added
	case "*", "/":
		return multiplied
	case ".":
		return dotted
	case "^", "^^":
		return raised
	case "(", "[":
		return applied
	case "=", "#", "<", "<=", ">", ">=":
		return compared
	case "and":
		return both
	case "or":
		return either
	case "!", "!!":
		return factorial
	case ":", ":=":
		return assignee
	}
	return anything
}

// extend reads the current operator and its other operands.
func (p *parser) extend(left *Node, start int) *Node {
	if p.token.kind == superscriptToken {
		return p.superscript(left, start)
	}
	switch p.power() {
	case added:
		return p.chain(Sum, Negative, left, start)
	case multiplied:
		return p.chain(Product, Reciprocal, left, start)
	case dotted:
		p.advance()
		return p.call(".", start, left, p.expression(dotted-1))
	case raised:
		if p.accept("^^") {
			return p.call("^^", start, left, p.expression(raised-1))
		}
		p.advance()
		p.refuseRaisedFunction(left)
		return p.node(Power, start, left, p.expression(raised-1))
	case applied:
		return p.application(left, start)
	case compared:
		return p.comparison(left, start)
	case factorial:
		name := "factorial"
		if p.at("!!") {
			name = "double_factorial"
		}
		p.advance()
		return p.call(name, start, left)
	case assignee:
		return p.assignment(left, start)
	}
	word, power, args := p.token.text, p.power(), []*Node{left}
	for p.accept(word) {
		args = append(args, p.expression(power))
	}
	return p.operator(function.Lookup(word, false), start, args...)
}

// isMatrixOperator reports whether a call of that name was written a . b or a^^n.
func isMatrixOperator(name string) bool { return name == "." || name == "^^" }

// chain reads a whole run of + and -, or of * and /, into one node.
func (p *parser) chain(kind, inverse Kind, first *Node, start int) *Node {
	args := append(make([]*Node, 0, 4), first)
	for power := p.power(); p.power() == power; {
		inverted, from := p.at("-") || p.at("/"), p.token.start
		p.advance()
		arg := p.expression(power)
		if inverted {
			arg = p.node(inverse, from, arg)
		}
		args = append(args, arg)
	}
	return p.node(kind, start, args...)
}

func (p *parser) comparison(left *Node, start int) *Node {
	relation := function.Lookup(p.token.text, false)
	p.advance()
	right := p.expression(compared)
	if p.power() == compared {
		p.failAt(p.token.start, "comparisons cannot be chained: write a < b and b < c")
	}
	return p.operator(relation, start, left, right)
}

func (p *parser) assignment(left *Node, start int) *Node {
	kind := Assign
	switch {
	case p.at(":=") && left.Kind == Name:
		p.failAt(p.token.start, ":= defines a function, as in f(x) := ...; write %s: ... to assign", Excerpt(left.Source))
	case p.at(":=") && left.Kind != Index && (left.Kind != Call || isMatrixOperator(left.Name)):
		p.failAt(p.token.start, "the left side of := must have the form f(x) or a[i]")
	case p.at(":="):
		kind = Define
	case left.Kind != Name && left.Kind != List && left.Kind != Index:
		p.failAt(p.token.start, "only a name can be assigned to; a function is defined as f(x) := ...")
	}
	p.advance()
	return p.node(kind, start, left, p.expression(assigned))
}

// application reads the brackets of f(x), a[i] or li[s](x).
func (p *parser) application(left *Node, start int) *Node {
	switch {
	case p.at("["):
		subscripts := p.items("]")
		if len(subscripts) == 0 {
			p.failAt(p.lastEnd-1, "a subscript is missing")
		}
		return p.node(Index, start, append([]*Node{left}, subscripts...)...)
	case left.IsLambda():
		return p.call("apply", start, left, p.node(List, start, p.items(")")...))
	case p.text[p.lastEnd-1] == ')': // (a)(b)
	case left.Kind == Name:
		n := p.call(left.Name, start, p.items(")")...)
		p.refuseIndexInName(n, start)
		return n
	case left.Kind == Index && left.Args[0].Kind == Name:
		n := p.call(left.Args[0].Name, start, append(left.Args[1:], p.items(")")...)...)
		n.Subscripts = len(left.Args) - 1
		return n
	}
	p.juxtaposed(left)
	return nil
}

// items reads from an opening bracket to its closing one.
func (p *parser) items(closing string) []*Node {
	opening := p.token
	p.advance()
	var items []*Node
	for !p.accept(closing) {
		if p.atEnd() {
			p.failAt(opening.start, "this %s is never closed: a %s is missing", opening.text, closing)
		}
		if items != nil && !p.accept(",") {
			p.failAt(p.token.start, "expected , or %s but found %s", closing, p.found())
		}
		items = append(items, p.expression(anything))
	}
	return items
}
