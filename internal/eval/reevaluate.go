package eval

import (
	"cmp"
	"slices"

	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/simplify"
)

// Reevaluate gives the variables in v their present values and calls the user's functions in it.
// With nouns, it also carries out the operations that were held back.
func (s *Evaluator) Reevaluate(v Value, nouns bool) *expr.Expr {
	by := Substitution{Captures: true}
	for _, x := range expr.Variables(append(slices.Clip(v.Provided), v.Expr)...) {
		if s.values[x.Name()] != nil {
			by.Add(x, s.Lookup(x.Name()))
		}
	}
	if nouns { // a derivative is taken before its variable gets a value, but after its operand has
		var operands Substitution
		by, operands = by.split(func(x *expr.Expr) bool { return isVariableOfNoun(v.Expr, x) })
		v = s.Put(v, operands)
		carried := s.Taking(nil, func() *expr.Expr { return s.callAgain(s.Give(v), true) })
		carried.Origin = cmp.Or(v.Origin, v.Expr)
		v = carried
	}
	return s.callAgain(s.Give(s.Put(v, by)), false)
}

// callAgain carries out the calls in e of what the user has defined, and with nouns those of commands.
func (s *Evaluator) callAgain(e *expr.Expr, nouns bool) *expr.Expr {
	if function.IsLambda(e) {
		return e
	}
	e = simplify.Map(e, func(part *expr.Expr) *expr.Expr { return s.callAgain(part, nouns) })
	switch f, args := e.Func(), e.Args(); {
	case f == nil || f.Subscripts > 0 && s.arrays[f.Name] == nil:
	case isElement(e):
		return s.Element(f.Name, args...)
	case f.Subscripts > 0:
		return s.applySubscripted(f.Name, args[:f.Subscripts], args[f.Subscripts:])
	case nouns && f == function.At:
		return s.Apply(f.Name, []*expr.Expr{args[0], function.Equals.Of(args[1], args[2])})
	case s.standsFor(f.Name) != nil:
		return s.Call(f.Name, s.standsFor(f.Name), slices.Clone(args)...)
	case s.functions[f.Name] != nil || nouns && s.IsCommand(f.Name):
		return s.Apply(f.Name, slices.Clone(args))
	}
	return e
}
