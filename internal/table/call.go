package table

import (
	"slices"
	"strings"

	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/function"
	"toi/internal/parser"
	"toi/internal/simplify"
	"toi/internal/table/helper"
)

// call evaluates a call: of a function that a part stands for, of a helper, or of any other.
func (in *Instance) call(n *parser.Node) *expr.Expr {
	name := n.Name
	if in.rule.ByForm() && slices.Contains(in.rule.Parts, name) {
		if value := in.meaning(name); value != nil && value.Kind() == expr.String {
			name = value.Name()
			if strings.HasPrefix(name, mark) {
				return (&expr.Func{Name: name, Arity: expr.Variadic}).Of(parser.Map(n.Args, in.eval)...)
			}
		}
	} else if e := in.helper(n); e != nil {
		return e
	}
	return parser.Apply(in.rule.scope, name, n.Subscripts, parser.Map(n.Args, in.eval))
}

// helper evaluates the functions that only a table may use. It returns nil for any other call.
func (in *Instance) helper(n *parser.Node) *expr.Expr {
	switch arity := len(n.Args); {
	case in.inert || n.Subscripts > 0:
		return nil
	case n.Name == "subst" && arity == 3:
		return substitution.Of(parser.Map(n.Args, in.eval)...)
	case n.Name == "sum" && arity == 4 && n.Args[1].Kind == parser.Name:
		return in.sum(n.Args[0], n.Args[1].Name, n.Args[2], n.Args[3])
	case isMatches(n):
		return expr.Bool(in.matches(n.Args[0], n.Args[1], n.Args[2:]))
	}
	if h := helperOf(n); h != nil {
		return in.apply(h, n, parser.Map(n.Args, in.finished))
	}
	return nil
}

// helperOf returns the helper that n is a call of, or nil.
func helperOf(n *parser.Node) *helper.Helper {
	if n.Kind == parser.Call {
		if h := helper.Lookup(n.Name); h != nil && h.Arity == len(n.Args) {
			return h
		}
	}
	return nil
}

func (in *Instance) apply(h *helper.Helper, n *parser.Node, args []*expr.Expr) *expr.Expr {
	for _, arg := range args {
		in.budget.Spend(arg.Size() / 4)
	}
	if e := h.Apply(helper.Context{Budget: in.budget, Facts: in.facts}, args); e != nil {
		return e
	}
	fail.With(fail.Undefined, "%s has no value", n.Source)
	return nil
}

// substitution is subst(value, x, e), which waits until the integrals in e are done.
var substitution = &expr.Func{Name: "subst", Arity: 3, Simplify: func(args []*expr.Expr) *expr.Expr {
	if args[2].Find(isIntegral) != nil {
		return nil
	}
	return simplify.Subst(args[2], args[1], args[0])
}}

func isIntegral(e *expr.Expr) bool { return e.Func() == function.Integrate }

func (in *Instance) sum(term *parser.Node, index string, from, to *parser.Node) *expr.Expr {
	var terms []*expr.Expr
	last := helper.Integer(in.eval(to), -helper.MaxInteger)
	for k := helper.Integer(in.eval(from), -helper.MaxInteger); k <= last; k++ {
		terms = append(terms, with(in, []binding{{index, expr.Int(k)}}, func() *expr.Expr { return in.eval(term) }))
	}
	return simplify.Add(terms...)
}
