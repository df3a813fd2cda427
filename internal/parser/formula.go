package parser

import (
	"slices"

	"toi/internal/expr"
	"toi/internal/lazy"
)

// A Formula is an expression with parameters. Its text is parsed on first use.
type Formula struct {
	text   string
	params []string
	tree   lazy.Cell[*Node] // nil for bad syntax
}

// NewFormula returns the formula in text, which must be well formed.
func NewFormula(text string, params ...string) *Formula { return &Formula{text: text, params: params} }

// Of builds the expression with args in the places of the parameters. Nothing is simplified before
// they are in.
func (f *Formula) Of(args ...*expr.Expr) *expr.Expr {
	tree := f.tree.Get(func() *Node {
		n, _ := Parse(f.text)
		return n
	})
	if tree == nil || len(args) != len(f.params) {
		panic("parser: bad syntax or number of arguments for the formula " + f.text)
	}
	c := Converter{Symbol: func(name string) *expr.Expr {
		if at := slices.Index(f.params, name); at >= 0 {
			return args[at]
		}
		return nil
	}}
	return c.Convert(tree)
}
