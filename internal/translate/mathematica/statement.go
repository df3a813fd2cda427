package mathematica

import (
	"cmp"
	"errors"
	"sort"
	"strings"

	"toi/internal/expr"
	maxima "toi/internal/parser"
)

// Statement reads one expression, within the limits of package parser. In its tree, arithmetic and
// lists are toi's, and all else is a call by Mathematica's full name. A call of what is no name is one
// of curried, with that head as its first argument, and x_ is Blank[x].
func Statement(text, curried string) (*maxima.Node, *maxima.Error) {
	p := &parser{lexer: newLexer(text), maxDepth: maxima.MaxNesting, maxTokens: maxima.MaxParts, isStatement: true}
	c := converter{plain: p.lexer.rest, curried: curried}
	p.token = p.lexer.next()
	n, f := p.statement()
	if f == nil && p.token.kind != endToken {
		f = &fault{left: p.token.left, cause: "a second statement is not expected here"}
	}
	var tree *maxima.Node
	if f == nil {
		tree, f = c.convert(n), c.fault
	}
	if f != nil {
		// The signs that were respelt have moved the rest.
		offset := sort.Search(len(text), func(i int) bool { return len(withPlainSigns(text[i:])) <= f.left })
		return nil, maxima.ErrorAt(text, offset, f.cause)
	}
	return tree, nil
}

type converter struct {
	plain, curried string
	fault          *fault // the first
}

var arithmetic = map[signature]maxima.Kind{{"Minus", 1}: maxima.Negative, {"Divide", 1}: maxima.Reciprocal, {"Power", 2}: maxima.Power}

func (c *converter) convert(n *node) *maxima.Node {
	tree := &maxima.Node{Kind: maxima.Call, Name: n.name(), Source: c.plain[len(c.plain)-n.left : len(c.plain)-n.leftAfter]}
	for _, arg := range n.args {
		tree.Args = append(tree.Args, c.convert(arg))
	}
	switch kind, isArithmetic := arithmetic[signature{n.name(), len(n.args)}]; {
	case n.kind == symbol:
		tree.Kind, tree.Name = maxima.Name, n.text
	case n.kind == quoted:
		tree.Kind, tree.Value = maxima.Literal, expr.Text(strings.NewReplacer(`\\`, `\`, `\"`, `"`).Replace(n.text))
	case n.kind == numeral:
		return c.number(n, tree.Source)
	case n.kind == blank:
		tree.Name, tree.Args = "Blank", []*maxima.Node{{Kind: maxima.Name, Name: n.text, Source: n.text}}
		if n.text == "" || n.suffix != "_" {
			tree.Args = nil
		}
	case n.head.kind != symbol:
		tree.Name, tree.Args = c.curried, append([]*maxima.Node{c.convert(n.head)}, tree.Args...)
	case isArithmetic:
		tree.Kind, tree.Name = kind, ""
	case n.name() == "List":
		tree.Kind, tree.Name = maxima.List, ""
	case n.name() == "Plus" && n.args != nil:
		tree.Kind, tree.Name = maxima.Sum, ""
	case n.name() == "Times" && n.args != nil:
		tree.Kind, tree.Name = maxima.Product, ""
	}
	return tree
}

// number converts 12, 2., 1.5e-3 (from 1.5*^-3) and the big float 1.5`30e-3. With a whole mantissa, 2*^3 is exact.
func (c *converter) number(n *node, source string) *maxima.Node {
	mantissa, exponent, _ := strings.Cut(n.text, "e")
	mantissa, precision, isMarked := strings.Cut(mantissa, "`")
	if strings.HasSuffix(mantissa, ".") {
		mantissa += "0"
	}
	switch {
	case precision != "":
		mantissa += "b" + cmp.Or(exponent, "0")
	case isMarked || exponent != "" && strings.Contains(mantissa, "."):
		mantissa += "e" + cmp.Or(exponent, "0")
	case exponent != "":
		mantissa += "*10^" + exponent
	}
	tree, err := maxima.Parse(mantissa)
	if e, ok := errors.AsType[*maxima.Error](err); ok {
		c.fault = cmp.Or(c.fault, &fault{left: n.left, cause: e.Cause})
		return new(maxima.Node)
	}
	tree.Source = source
	return tree
}
