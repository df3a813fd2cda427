package table

import (
	"slices"
	"strings"

	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/function"
	"toi/internal/parser"
	"toi/internal/table/helper"
)

// Validate parses all of the rule, and returns its first fault as an [*Error].
func (r *Rule) Validate() error {
	r.validOnce.Do(func() {
		// Few rules of a long table are ever used, so the syntax of the right side is not kept.
		scratch := &Rule{Entry: r.Entry, Member: r.Member}
		scratch.leftOnce.Do(func() { scratch.left = r.lhs() })
		r.invalid = scratch.firstFault()
	})
	if r.invalid != nil {
		return r.invalid
	}
	return nil
}

func (r *Rule) firstFault() *Error {
	for _, check := range []func() *Error{
		r.validatePair,
		func() *Error { return r.lhs().err },
		r.validateStrip,
		func() *Error { return r.rhs().err },
		r.validateLocals,
		func() *Error { return r.validateSide("integral", r.right.integral) },
		func() *Error { return r.validateSide("when", r.right.when) },
		func() *Error { return r.validateCondition(r.right.when) },
		r.validateRoles,
	} {
		if fault := check(); fault != nil {
			return fault
		}
	}
	return nil
}

func (r *Rule) isParam(name string) bool {
	return slices.ContainsFunc(r.Params(), func(param *expr.Expr) bool { return param.Name() == name })
}

func hasName(name string) func(Local) bool { return func(l Local) bool { return l.Name == name } }

func (r *Rule) validateLocals() *Error {
	for i, local := range r.Let {
		n, err := parser.Parse(local.Name)
		switch {
		case err != nil || n == nil || !n.IsName(local.Name) || !expr.Sym(local.Name).IsVariable():
			return r.fault("let", "let: %q is not the name of a variable", local.Name)
		case local.Name == r.Var || r.isParam(local.Name):
			return r.fault("let", "let: %s is in the integrand, so it has a value already", local.Name)
		}
		isEarly := func(n *parser.Node) bool {
			return n.Kind == parser.Name && slices.ContainsFunc(r.Let[i:], hasName(n.Name))
		}
		if early := r.right.locals[i].Find(isEarly); early != nil {
			return r.fault("let", "let: the value of %s uses %s, which is not defined before it", local.Name, early.Name)
		}
		if fault := r.validateSide("let", r.right.locals[i]); fault != nil {
			return fault
		}
	}
	return nil
}

// validateSide checks that n, unless it is nil, is an expression whose symbols all get a value.
func (r *Rule) validateSide(key string, n *parser.Node) *Error {
	if n == nil {
		return nil
	}
	if call := n.Find(r.misusesHelper); call != nil {
		return r.fault(key, "%s: %s has the wrong number of arguments: it takes %d", key, call.Name, helper.Lookup(call.Name).Arity)
	}
	var e *expr.Expr
	if err := fail.Catch(func() { e = r.written().eval(n) }); err != nil {
		return r.fault(key, "%s: %v", key, err)
	}
	if key == "integral" && !r.GivesUp() && !isQuantity(e) && (e == expr.False || e.FreeOf(expr.False)) {
		return r.fault(key, "integral must be an expression, not a list, a string or a condition")
	}
	mustBeFree := !r.ByForm() && key == "when" || key == "integral" && r.IsDefinite() && !r.IsReduction()
	for _, v := range expr.Variables(e) {
		isBound := func(n *parser.Node) bool { return binds(n, v.Name()) }
		switch {
		case v.Equal(r.left.x) && mustBeFree:
			return r.fault(key, "%s must be free of the variable %s", key, r.Var)
		case v.Equal(r.left.x) || r.isParam(v.Name()) || isBound(n) || slices.ContainsFunc(r.right.locals, isBound):
		default:
			return r.fault(key, "%s uses the symbol %s, which is not in the integrand", key, v.Name())
		}
	}
	return nil
}

// misusesHelper reports whether n calls a helper with the wrong number of arguments.
func (r *Rule) misusesHelper(n *parser.Node) bool {
	if n.Kind != parser.Call {
		return false
	}
	h := helper.Lookup(n.Name)
	return h != nil && h.Arity != len(n.Args) && function.Lookup(n.Name, false) == nil && !strings.Contains(r.Integrand, n.Name+"(")
}

// binds reports whether name is the variable of a sum or an integral in n, or is in a formula of matches.
func binds(n *parser.Node, name string) bool {
	return n.Find(func(call *parser.Node) bool {
		if isMatches(call) {
			return mentions(call.Args[1], name)
		}
		return call.Kind == parser.Call && slices.Contains([]string{"sum", "lsum", "integrate"}, call.Name) &&
			len(call.Args) > 1 && call.Args[1].IsName(name)
	}) != nil
}

func mentions(n *parser.Node, name string) bool {
	return n.Find(func(n *parser.Node) bool { return n.Name == name }) != nil
}

// validateRoles checks that each part and optional name is a parameter, perhaps one of matches.
func (r *Rule) validateRoles() *Error {
	sides := append([]*parser.Node{r.right.when, r.right.integral}, r.right.locals...)
	for i, name := range slices.Concat(r.Parts, r.Optional) {
		if !r.isParam(name) && !slices.ContainsFunc(sides, func(n *parser.Node) bool { return binds(n, name) }) {
			key := "parts"
			if i >= len(r.Parts) {
				key = "optional"
			}
			return r.fault(key, "%s: %s is no parameter of the integrand", key, name)
		}
	}
	return nil
}

func (r *Rule) validateCondition(n *parser.Node) *Error {
	switch {
	case n == nil:
	case n.Kind == parser.Operator && n.Func.Notation != expr.Relation, n.Kind == parser.If && r.ByForm():
		for _, arg := range n.Args {
			if fault := r.validateCondition(arg); fault != nil {
				return fault
			}
		}
	case n.Kind == parser.Operator, n.IsName("true"), n.IsName("false"), isMatches(n):
	case n.Kind == parser.Name && slices.ContainsFunc(r.Let, hasName(n.Name)):
	case n.Kind != parser.Call || !isPredicate(n.Name):
		return r.fault("when", "when: %s is no comparison and none of the predicates, such as %s", n.Source, strings.Join(predicates, ", "))
	}
	return nil
}

// predicates are those that the evaluator has too.
var predicates = []string{"integerp", "evenp", "oddp", "numberp", "equal", "notequal"}

func isPredicate(name string) bool {
	h := helper.Lookup(name)
	return h != nil && h.Predicate || slices.Contains(predicates, name)
}
