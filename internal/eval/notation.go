package eval

import (
	"io"
	"slices"

	"toi/internal/foreign"
	"toi/internal/parser"
)

// A Notation is a way to write statements. Every one is read into the same syntax tree.
type Notation uint8

// Maxima is toi's own notation. The others are those of package foreign.
const Maxima Notation = 0

// NotationNames are the names by which users choose a [Notation].
var NotationNames = []string{"maxima", "latex", "sympy", "mathematica"}

var languages = []*foreign.Language{nil, foreign.LaTeX, foreign.SymPy, foreign.Mathematica}

// NotationNamed returns the notation of that name.
func NotationNamed(name string) (Notation, bool) {
	at := slices.Index(NotationNames, name)
	return Notation(max(at, 0)), at >= 0
}

// Statements returns a function that gives the next statement in a text, or io.EOF.
func (n Notation) Statements(in io.RuneReader) func() (parser.Statement, error) {
	if n == Maxima {
		return parser.NewReader(in).Next
	}
	return languages[n].NewReader(in).Next
}

// Parse returns the syntax tree of a statement. Its error is a [*parser.Error].
func (n Notation) Parse(statement parser.Statement) (*parser.Node, error) {
	if n == Maxima {
		return statement.Parse()
	}
	return statement.ParseWith(languages[n].Parse)
}
