// Package foreign reads statements in LaTeX, and in the notations of SymPy and Mathematica.
//
// Each reader makes a syntax tree of package parser in which calls still have their foreign names. A
// vocabulary, most of which comes from the descriptors of the functions, then turns those into toi's.
package foreign

import (
	"cmp"
	"errors"
	"fmt"
	"strings"
	"sync"

	"toi/internal/expr"
	"toi/internal/parser"
)

// A Language is a notation that toi reads.
type Language struct {
	read       func(*source) *parser.Node
	vocabulary func() *vocabulary
	lines      lineSyntax
}

// The languages.
var (
	LaTeX       = &Language{readLaTeX, sync.OnceValue(latexVocabulary), latexLines}
	SymPy       = &Language{readPython, sync.OnceValue(sympyVocabulary), pythonLines}
	Mathematica = &Language{readMathematica, sync.OnceValue(mathematicaVocabulary), mathematicaLines}
)

// Parse reads one statement, which may end in a semicolon. Its error is a [*parser.Error].
func (l *Language) Parse(text string) (n *parser.Node, err error) {
	if len(text) > parser.MaxLength || strings.HasPrefix(text, "?") { // too long, or a question for the help
		return parser.Parse(text)
	}
	defer func() {
		switch r := recover().(type) {
		case nil:
		case *parser.Error:
			n, err = nil, r
		default:
			panic(r)
		}
	}()
	if !strings.HasSuffix(text, `\;`) {
		text = strings.TrimSuffix(text, ";")
	}
	s := &source{text: text, vocabulary: l.vocabulary()}
	n = (&translator{source: s}).translate(l.read(s))
	s.parts = 0
	s.measure(n, 0)
	return n, nil
}

// nodesPerLevel is how much deeper a tree may be than the nesting of its text: a - 1/(...)^2 is one level.
const nodesPerLevel = 6

// A source is the text of a statement, and how near its reader is to the limits.
type source struct {
	text         string
	vocabulary   *vocabulary // nil while the patterns of one are read
	depth, parts int
}

func (s *source) failAt(offset int, format string, args ...any) {
	panic(parser.ErrorAt(s.text, offset, fmt.Sprintf(format, args...)))
}

// refuse reports a fault at the first place that has the text of n, and so has the same fault.
func (s *source) refuse(n *parser.Node, format string, args ...any) {
	s.failAt(max(strings.Index(s.text, n.Source), 0), format, args...)
}

// descend enters a level of nesting at an offset, and returns the function that leaves it.
func (s *source) descend(offset int) (leave func()) {
	outer := s.depth
	if s.depth++; s.depth > parser.MaxNesting {
		s.failAt(offset, "the nesting is past the limit of %d levels", parser.MaxNesting)
	}
	return func() { s.depth = outer }
}

func (s *source) count(offset int) {
	if s.parts++; s.parts > parser.MaxParts {
		s.failAt(offset, "the statement is past the limit of %d parts", parser.MaxParts)
	}
}

// measure holds a finished tree to the limits, in which a part that a meaning repeats counts each time.
// A node that was not written gets the text of the one above it.
func (s *source) measure(n *parser.Node, depth int) {
	if s.count(0); depth > nodesPerLevel*parser.MaxNesting {
		s.refuse(n, "the nesting is past the limit of %d levels", parser.MaxNesting)
	}
	for _, arg := range n.Args {
		arg.Source = cmp.Or(arg.Source, n.Source)
		s.measure(arg, depth+1)
	}
}

// number returns the literal that digits, as toi writes them, spell at an offset.
func (s *source) number(digits string, offset int) *parser.Node {
	n, err := parser.Parse(digits)
	if e, ok := errors.AsType[*parser.Error](err); ok {
		s.failAt(offset, "%s", e.Cause)
	}
	return n
}

// The nodes below have no text of their own until the reader gives them some.

func name(text string) *parser.Node { return &parser.Node{Kind: parser.Name, Name: text, Source: text} }

func node(kind parser.Kind, args ...*parser.Node) *parser.Node {
	return &parser.Node{Kind: kind, Args: args}
}

func call(function string, args ...*parser.Node) *parser.Node {
	return &parser.Node{Kind: parser.Call, Name: function, Args: args}
}

func literal(value *expr.Expr) *parser.Node { return &parser.Node{Kind: parser.Literal, Value: value} }

func operator(f *expr.Func, args ...*parser.Node) *parser.Node {
	return &parser.Node{Kind: parser.Operator, Func: f, Args: args}
}

func quotient(above, below *parser.Node) *parser.Node {
	return node(parser.Product, above, node(parser.Reciprocal, below))
}

// joined returns the sum or the product of the operands, or the only one.
func joined(kind parser.Kind, operands []*parser.Node) *parser.Node {
	if len(operands) == 1 {
		return operands[0]
	}
	return node(kind, operands...)
}

// connected returns the conditions joined by "and" or "or", or the only one.
func connected(connective *expr.Func, conditions []*parser.Node) *parser.Node {
	if len(conditions) == 1 {
		return conditions[0]
	}
	return operator(connective, conditions...)
}

func isCall(n *parser.Node, function string, arity int) bool {
	return n.Kind == parser.Call && n.Name == function && len(n.Args) == arity
}

func isList(n *parser.Node, length int) bool { return n.Kind == parser.List && len(n.Args) == length }

// span returns the length in bytes of the run of characters at the start of text that satisfy is.
func span(text string, is func(rune) bool) int {
	return len(text) - len(strings.TrimLeftFunc(text, is))
}

func isDigit(r rune) bool { return '0' <= r && r <= '9' }
func isLatin(r rune) bool { return 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z' }
