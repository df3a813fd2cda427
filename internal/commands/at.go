package commands

import (
	"slices"

	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/parser"
	"toi/internal/simplify"
)

func init() {
	register([]command{{
		name: "at", usage: "at(e, x = a)\nat(e, [x = a, ...])",
		about:   "Gives the value of e at a point. The equations of a list are applied all at once. A derivative has the value that atvalue gave it, or else stays unevaluated.",
		example: "at(x - 2*y, [x = y, y = x])", result: "y-2*x",
		min: 2, max: 2, quoted: (*Session).at,
	}, {
		name: "atvalue", usage: "atvalue(f(x, ...), x = a, value)\natvalue(diff(f(x, ...), x), [x = a, ...], value)",
		about:   "States the value of an unknown function, or of a derivative of one, at a point, until kill(f).",
		example: "atvalue(f(x), x = 0, 3)$ atvalue(diff(f(x), x), x = 0, v)$ at(diff(f(x)^2, x), x = 0)", result: "6*v",
		yields: true, min: 3, max: 3, run: (*Session).atvalue,
	}})
}

// An atValue is what atvalue has stated.
type atValue struct {
	of    derivative
	point []*expr.Expr // the arguments of the function there: those that the equations leave free are its variables
	value *expr.Expr
}

// A derivative is one of an unknown function, with an order for each argument.
type derivative struct {
	call   *expr.Expr
	orders []*expr.Expr
}

// derivativeOf reads f(...) or 'diff(f(...), x, n, ...), where x is one argument and occurs in no other.
func derivativeOf(e *expr.Expr) (d derivative, ok bool) {
	var pairs []*expr.Expr
	if e.Func() == function.Diff {
		e, pairs = e.Arg(0), e.Args()[1:]
	}
	if f := e.Func(); f == nil || f.Notation != expr.Plain || f.Subscripts > 0 || function.IsBuiltin(f) || function.IsLambda(e) {
		return d, false
	}
	d = derivative{e, slices.Repeat([]*expr.Expr{expr.Zero}, len(e.Args()))}
	for pair := range slices.Chunk(pairs, 2) {
		i := slices.IndexFunc(e.Args(), pair[0].Equal)
		if i < 0 || expr.ListOf(slices.Delete(slices.Clone(e.Args()), i, i+1)...).Has(pair[0]) {
			return d, false
		}
		d.orders[i] = simplify.Add(d.orders[i], pair[1])
	}
	return d, true
}

func (s *Session) atvalue(args []*expr.Expr) *expr.Expr {
	d, ok := derivativeOf(args[0])
	if !ok || len(expr.Variables(d.call)) != len(d.orders) || d.call.Size() != 1+len(d.orders) {
		commands["atvalue"].misused("expected an unknown function of variables, or a derivative of one, not %s", brief(args[0]))
	}
	by, variables := sides("atvalue", args[1]), d.call.Args()
	for _, x := range by.Olds {
		if !slices.ContainsFunc(variables, x.Equal) {
			refuse("atvalue: %s is no variable of %s", brief(x), brief(d.call))
		}
	}
	if algebraicArg("atvalue", args[2]).Find(func(e *expr.Expr) bool { return e.Func() == d.call.Func() && !e.IsConstant() }) != nil {
		refuse("atvalue: the value cannot hold %s of a variable", d.call.Func().Name)
	}
	point := simplify.SubstAll(expr.ListOf(variables...), by.Olds, by.Values).Args()
	name := d.call.Func().Name
	f, _ := s.OwnFunction("atvalue", &parser.Node{Kind: parser.Call, Name: name})
	if s.atValues == nil {
		s.atValues = map[string][]atValue{}
	}
	if f.Simplify == nil { // it is new, or was killed
		s.atValues[name] = nil
	}
	s.atValues[name] = append(s.atValues[name], atValue{d, point, args[2]})
	f.Simplify = func(args []*expr.Expr) *expr.Expr {
		return s.statedValue(f, slices.Repeat([]*expr.Expr{expr.Zero}, len(args)), args)
	}
	return args[2]
}

// statedValue returns the latest value that was stated for a derivative of f at args, or nil.
func (s *Session) statedValue(f *expr.Func, orders, args []*expr.Expr) *expr.Expr {
	for _, stated := range slices.Backward(s.atValues[f.Name]) {
		variables := stated.of.call.Args()
		fits := f.Simplify != nil && slices.EqualFunc(stated.of.orders, orders, (*expr.Expr).Equal)
		for i := 0; fits && i < len(args); i++ {
			fits = stated.point[i].Equal(variables[i]) || stated.point[i].Equal(args[i])
		}
		if fits {
			return simplify.SubstAll(stated.value, variables, args)
		}
	}
	return nil
}

// at first binds the variables of each derivative, so that the point goes beside it and not into it.
func (s *Session) at(args []*parser.Node) *expr.Expr {
	e := s.Take(args[0])
	by := sides("at", s.Eval(args[1]))
	e.Expr = simplify.Replace(e.Expr, func(part *expr.Expr) *expr.Expr {
		if part.Func() != function.Diff {
			return nil
		}
		bound := part
		for pair := range slices.Chunk(part.Args()[1:], 2) {
			if x := pair[0]; x.IsVariable() && slices.ContainsFunc(by.Olds, x.Equal) {
				bound = function.At.Of(bound, x, x)
			}
		}
		return bound
	})
	return simplify.Replace(s.Give(s.Put(e, by)), s.resolveAt)
}

// resolveAt gives a derivative at a point its stated value. A point that is a new variable is put in.
func (s *Session) resolveAt(e *expr.Expr) *expr.Expr {
	if e.Func() != function.At {
		return nil
	}
	var variables, point []*expr.Expr
	body := e
	for ; body.Func() == function.At; body = body.Arg(0) {
		variables, point = append(variables, body.Arg(1)), append(point, body.Arg(2))
	}
	if d, ok := derivativeOf(body); ok {
		args := simplify.SubstAll(expr.ListOf(d.call.Args()...), variables, point).Args()
		if value := s.statedValue(d.call.Func(), d.orders, args); value != nil {
			return value
		}
	}
	if x, a := e.Arg(1), e.Arg(2); a.IsVariable() && (a.Equal(x) || e.Arg(0).FreeOf(a)) {
		return simplify.Replace(simplify.Subst(e.Arg(0), x, a), s.resolveAt)
	}
	return e
}
