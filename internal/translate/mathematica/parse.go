package mathematica

import (
	"fmt"
	"iter"
	"math"
	"strings"
	"sync"

	maxima "toi/internal/parser"
	"toi/internal/translate/draft"
)

type grouping uint8

const (
	leftwards grouping = iota
	rightwards
	flat
	postfix
)

type operator struct {
	name       string
	precedence int // as Mathematica numbers them
	grouping   grouping
}

// The precedences that the parser refers to.
const (
	notPrecedence   = 230
	plusPrecedence  = 310
	timesPrecedence = 400
	minusPrecedence = 480
	rootPrecedence  = 570
	callPrecedence  = 700
)

var operators = sync.OnceValue(func() map[string]operator {
	return map[string]operator{
		";": {"CompoundExpression", 10, flat}, "=": {"Set", 40, rightwards}, ":=": {"SetDelayed", 40, rightwards},
		"//": {"Postfix", 70, leftwards}, "&": {"Function", 90, postfix},
		"+=": {"AddTo", 100, rightwards}, "-=": {"SubtractFrom", 100, rightwards},
		"/.": {"ReplaceAll", 110, leftwards}, "//.": {"ReplaceRepeated", 110, leftwards},
		"->": {"Rule", 120, rightwards}, ":>": {"RuleDelayed", 120, rightwards}, "/;": {"Condition", 130, leftwards},
		":": {"Pattern", 150, leftwards}, "|": {"Alternatives", 160, flat}, "||": {"Or", 215, flat}, "&&": {"And", 220, flat},
		"===": {"SameQ", 280, flat}, "=!=": {"UnsameQ", 280, flat}, "==": {"Equal", 290, flat}, "!=": {"Unequal", 290, flat},
		"<": {"Less", 290, flat}, "<=": {"LessEqual", 290, flat}, ">": {"Greater", 290, flat}, ">=": {"GreaterEqual", 290, flat},
		"+": {"Plus", plusPrecedence, flat}, "-": {"Plus", plusPrecedence, flat}, "⋆": {"Star", 390, flat},
		"*": {"Times", timesPrecedence, flat}, "/": {"Times", timesPrecedence, flat}, ".": {"Dot", 490, flat},
		"^": {"Power", 590, rightwards}, "<>": {"StringJoin", 600, flat}, "!": {"Factorial", 610, postfix}, "!!": {"Factorial2", 610, postfix},
		"/@": {"Map", 620, rightwards}, "@@": {"Apply", 620, rightwards}, "@@@": {"MapApply", 620, rightwards},
		"@": {"Prefix", 640, rightwards}, "++": {"Increment", 660, postfix}, "--": {"Decrement", 660, postfix},
		"'": {"Derivative", 670, postfix}, "?": {"PatternTest", 680, leftwards}, "::": {"MessageName", 750, leftwards},
		"[": {"", callPrecedence, postfix},
	}
})

// A fault is a place where a text is not well formed.
type fault struct {
	line     int
	left     int // the bytes from there to the end of the text
	cause    string
	unclosed bool // something is still open there
}

// A parser raises its faults by panic; statement catches them.
type parser struct {
	lexer    *lexer
	token    token
	open     []token // the brackets that are not yet closed
	depth    int
	lastLine int // of the token before
	lastLeft int // the bytes after the token before

	maxDepth, maxTokens int
	isStatement         bool // the text is one statement, however its lines are indented
}

// statements yields the expressions of a file. After a fault it goes on at the next line that is
// not indented.
func statements(text string) iter.Seq2[*node, *fault] {
	return func(yield func(*node, *fault) bool) {
		p := &parser{lexer: newLexer(text), maxDepth: draft.MaxDepth, maxTokens: math.MaxInt}
		for p.advance(); p.token.kind != endToken; {
			start := p.token
			n, fault := p.statement()
			if !yield(n, fault) {
				return
			}
			for fault != nil && p.token.kind != endToken && (p.token == start || !p.token.unindented) {
				p.advance()
			}
		}
	}
}

func (p *parser) statement() (n *node, f *fault) {
	defer func() {
		if cause := recover(); cause != nil {
			var ok bool
			if f, ok = cause.(*fault); !ok {
				panic(cause)
			}
		}
	}()
	p.open, p.depth = nil, 0
	if n = p.expression(0); !p.atEnd() {
		p.unexpected()
	}
	spellNames(n)
	return n, nil
}

func (p *parser) advance() (passed token) {
	if p.maxTokens--; p.maxTokens < 0 {
		p.fail(p.token, false, "the statement is past the limit of %d parts", maxima.MaxParts)
	}
	p.lastLeft = len(p.lexer.rest)
	passed, p.token, p.lastLine = p.token, p.lexer.next(), p.token.line
	return passed
}

// atEnd reports whether a statement that is complete ends before the present token.
func (p *parser) atEnd() bool {
	return p.token.kind == endToken || p.token.opensLine && len(p.open) == 0
}

func (p *parser) fail(at token, unclosed bool, format string, args ...any) {
	panic(&fault{at.line, at.left, fmt.Sprintf(format, args...), unclosed})
}

func (p *parser) unexpected() {
	switch t := p.token; {
	case t.kind == faultToken:
		p.fail(t, true, "%s", t.text)
	case t.kind == operatorToken && namedAt(t.text) != "":
		p.fail(t, false, "toi does not read %s", t.text)
	case len(p.open) > 0 && (t.kind == endToken || t.line > p.open[len(p.open)-1].line && t.unindented):
		last := p.open[len(p.open)-1]
		p.fail(last, true, "the %s is not closed", last.text)
	case t.kind == endToken && p.isStatement:
		p.fail(t, true, "expected an expression but found the end of the statement")
	case t.kind == endToken:
		p.fail(token{line: p.lastLine}, true, "the file ends inside an expression")
	default:
		p.fail(t, false, "%q is not expected here", maxima.Excerpt(t.text))
	}
}

func (p *parser) deepen() {
	if p.depth++; p.depth <= p.maxDepth {
		return
	} else if p.isStatement {
		p.fail(p.token, false, "the nesting is past the limit of %d levels", p.maxDepth)
	}
	p.fail(p.token, false, "the expression is nested more than %d deep", p.maxDepth)
}

// expression reads operands that are joined by operators of more than the given precedence.
func (p *parser) expression(above int) *node {
	outer, start := p.depth, p.token.left
	p.deepen()
	left := p.operand()
	left.left, left.leftAfter = start, p.lastLeft
	for op := p.operator(); op.precedence > above; op = p.operator() {
		p.deepen()
		left = p.extend(left, op)
		left.left, left.leftAfter = start, p.lastLeft
	}
	p.depth = outer
	return left
}

// operator returns the one at the present token, which is Times between two operands.
func (p *parser) operator() operator {
	switch t := p.token; {
	case p.atEnd() || t.kind == faultToken:
		return operator{}
	case t.kind != operatorToken || t.is("(") || t.is("{") || t.is("#") || t.is("√"):
		if t.opensLine && t.unindented && !p.isStatement { // the next statement, so a bracket was left open
			return operator{}
		}
		return operators()["*"]
	}
	return operators()[p.token.text]
}

func (p *parser) extend(left *node, op operator) *node {
	switch {
	case p.token.is("["):
		return p.call(left)
	case op.grouping == flat:
		return p.chain(left, op)
	}
	p.advance()
	switch op.grouping {
	case postfix:
		return apply(op.name, left)
	case rightwards:
		op.precedence--
	}
	right := p.expression(op.precedence)
	switch op.name {
	case "Prefix":
		return &node{kind: call, head: left, args: []*node{right}, line: left.line}
	case "Postfix":
		return &node{kind: call, head: right, args: []*node{left}, line: left.line}
	}
	return apply(op.name, left, right)
}

// chain reads a+b-c and the like as one call.
func (p *parser) chain(first *node, op operator) *node {
	n := apply(op.name, first)
	for p.operator() == op {
		var sign token
		if _, written := operators()[p.token.text]; written && p.token.kind == operatorToken {
			sign = p.advance()
		}
		if sign.is(";") && (p.atEnd() || p.token.is("]") || p.token.is(")") || p.token.is(",")) {
			break
		}
		operand := p.expression(op.precedence)
		switch sign.text {
		case "-":
			operand = apply("Minus", operand)
		case "/":
			operand = apply("Divide", operand)
		}
		n.args = append(n.args, operand)
	}
	return n
}

// call reads head[args] or head[[indices]].
func (p *parser) call(head *node) *node {
	p.open = append(p.open, p.advance())
	if !p.token.is("[") {
		return &node{kind: call, head: head, args: p.items("]"), line: head.line}
	}
	p.open = append(p.open, p.advance())
	part := apply("Part", append([]*node{head}, p.items("]")...)...)
	p.close("]")
	return part
}

func (p *parser) items(closing string) (items []*node) {
	for more := !p.token.is(closing); more; {
		items = append(items, p.expression(0))
		if more = p.token.is(","); more {
			p.advance()
		}
	}
	p.close(closing)
	return items
}

func (p *parser) close(bracket string) {
	if !p.token.is(bracket) {
		p.unexpected()
	}
	p.open = p.open[:len(p.open)-1]
	p.advance()
}

func (p *parser) operand() *node {
	t := p.token
	n := &node{text: t.text, line: t.line}
	switch {
	case t.kind == symbolToken || t.is("#") || t.is("%") && p.isStatement:
	case t.kind == numberToken:
		n.kind = numeral
	case t.kind == stringToken:
		n.kind = quoted
	case t.kind == blankToken:
		at := strings.IndexByte(t.text, '_')
		n.kind, n.text, n.suffix = blank, t.text[:at], t.text[at:]
	default:
		return p.compound()
	}
	p.advance()
	return n
}

// compound reads an operand that starts with a bracket or a sign.
func (p *parser) compound() (n *node) {
	switch t := p.token; {
	case t.is("("):
		p.open = append(p.open, p.advance())
		n = p.expression(0)
		p.close(")")
	case t.is("{"):
		p.open = append(p.open, p.advance())
		n = &node{kind: call, head: &node{text: "List"}, args: p.items("}"), line: t.line}
	case t.is("-"):
		p.advance()
		n = apply("Minus", p.expression(minusPrecedence))
	case t.is("+"):
		p.advance()
		n = p.expression(minusPrecedence)
	case t.is("√"):
		p.advance()
		n = apply("Sqrt", p.expression(rootPrecedence))
	case t.is("!") || t.is("¬"):
		p.advance()
		n = apply("Not", p.expression(notPrecedence))
	case t.is("!!"):
		p.advance()
		n = apply("Not", apply("Not", p.expression(notPrecedence)))
	default:
		p.unexpected()
	}
	return n
}
