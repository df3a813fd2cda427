package eval

import (
	"io"
	"slices"

	"toi/internal/parser"
)

// A Notation is a way to write statements. Every one is read into the same syntax tree.
type Notation uint8

// The notations.
const (
	Maxima Notation = iota
)

// NotationNames are the names by which users choose a [Notation].
var NotationNames = []string{Maxima: "maxima"}

// NotationNamed returns the notation of that name.
func NotationNamed(name string) (Notation, bool) {
	at := slices.Index(NotationNames, name)
	return Notation(max(at, 0)), at >= 0
}

// Statements returns a function that gives the next statement in a text, or io.EOF.
func (Notation) Statements(in io.RuneReader) func() (parser.Statement, error) {
	return parser.NewReader(in).Next
}

// Parse returns the syntax tree of a statement. Its error is a [*parser.Error].
func (Notation) Parse(statement parser.Statement) (*parser.Node, error) { return statement.Parse() }
