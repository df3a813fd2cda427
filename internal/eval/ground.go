package eval

import (
	"cmp"
	"slices"

	"toi/internal/decide"
	"toi/internal/decimal"
	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/function"
	"toi/internal/parser"
	"toi/internal/proviso"
	"toi/internal/render"
	"toi/internal/simplify"
)

// This file lets provisos travel with values. Each integral, limit and variable that is evaluated adds
// its provisos to a stack in the frame. Whatever stores a value, or changes what its symbols stand
// for, takes them off the stack together with the value.

// A Value is an expression with what it rests on.
type Value struct {
	*expr.Expr
	Provided []*expr.Expr
	// Derived says that it comes from an integral or a limit. Then Origin, unless nil, is the same value
	// with those unevaluated, from which it can be worked out again where a proviso fails.
	Derived bool
	Origin  *expr.Expr
	Series  *Series // unless nil, how it is shown
}

// Take evaluates n, and takes its provisos off the stack.
func (s *Evaluator) Take(n *parser.Node) Value {
	return s.Taking(n, func() *expr.Expr { return s.Eval(n) })
}

// Taking is [Evaluator.Take] for the value that evaluate gives n.
func (s *Evaluator) Taking(n *parser.Node, evaluate func() *expr.Expr) Value {
	mark, before := len(s.provided), s.derivations
	v := Value{Expr: evaluate()}
	if s.series != nil && s.series.Sum == v.Expr {
		v.Series = s.series
	}
	v.Provided, s.provided = distinct(s.provided[mark:]), s.provided[:mark]
	if v.Derived = s.derivations > before; v.Derived && n != nil {
		_ = fail.Tolerate(func() { v.Origin = s.origin(n) }, fail.Input, fail.Undefined) // else it has none
	}
	return v
}

// Give puts the provisos of v on the stack, and returns its expression.
func (s *Evaluator) Give(v Value) *expr.Expr {
	if v.Derived {
		s.derivations++
	}
	s.provided, s.series = append(s.provided, v.Provided...), cmp.Or(v.Series, s.series)
	return v.Expr
}

// discard evaluates n for its effects.
func (s *Evaluator) discard(n *parser.Node) {
	mark := len(s.provided)
	s.Eval(n)
	s.provided = s.provided[:mark]
}

// Show keeps the provisos on the stack for the end of the statement, since a value that rests on them is printed.
func (s *Evaluator) Show() { s.shown = distinct(append(s.shown, s.provided...)) }

// Resting returns e as a value that rests on all that has been evaluated so far.
func (s *Evaluator) Resting(e *expr.Expr) Value {
	return Value{Expr: e, Provided: distinct(s.provided), Derived: len(s.provided) > 0}
}

func distinct(conditions []*expr.Expr) (kept []*expr.Expr) {
	var seen expr.Map[bool]
	for _, c := range conditions {
		if repeated, _ := seen.Get(c); !repeated {
			seen.Set(c, true)
			kept = append(kept, c)
		}
	}
	return kept
}

// maxOrigin is the size of the largest origin that is kept.
const maxOrigin = 2000

// origin returns n with its integrals and limits unevaluated. It fails if n is more than a formula.
func (s *Evaluator) origin(n *parser.Node) *expr.Expr {
	if v, ok := s.constants[n]; ok {
		return v.Origin
	}
	none := func() { fail.With(fail.Input, "no formula") }
	if n.Find(func(part *parser.Node) bool {
		_, isDerived := s.constants[part]
		return part != nil && (isDerived || part.Kind == parser.Quote || s.isLookedUp(part))
	}) != nil {
		return nil
	}
	converter := parser.Converter{Scope: &s.Scope, Symbol: func(name string) *expr.Expr {
		v, ok := s.stored(name)
		if ok && v.Derived && v.Origin == nil {
			none()
		}
		return cmp.Or(v.Origin, v.Expr)
	}, Call: func(name string, args []*expr.Expr) *expr.Expr {
		switch c, isCommand := s.command(name); {
		case s.functions[name] != nil || s.values[name] != nil:
			none()
		case isCommand && (name == "defint" || name == "ldefint"):
			return function.Integrate.Of(args...)
		case isCommand && c.KeepsValue:
			return args[0]
		case isCommand && !slices.Contains(reworked, name):
			none()
		}
		return nil
	}}
	origin := converter.Convert(n)
	if origin.Size() > maxOrigin {
		return nil
	}
	return origin
}

// isLookedUp reports whether n has subscripts that select a stored value.
func (s *Evaluator) isLookedUp(n *parser.Node) bool {
	if n.Kind == parser.Index {
		n = n.Args[0]
	} else if n.Subscripts == 0 {
		return false
	}
	return s.values[n.Name] != nil || s.arrays[n.Name] != nil
}

// reworked are the commands that stand unevaluated in an origin.
var reworked = []string{"integrate", "limit", "diff", "matrix", "principal_value"}

// Rework works a value out from its origin, under the present facts.
func (s *Evaluator) Rework(origin *expr.Expr) Value {
	v := s.Taking(nil, func() *expr.Expr { return s.carryOut(origin) })
	v.Origin = origin
	return v
}

func (s *Evaluator) carryOut(origin *expr.Expr) *expr.Expr {
	return s.spread(simplify.Replace(origin, func(part *expr.Expr) *expr.Expr {
		f := part.Func()
		if f == nil || f == function.Matrix || !function.IsBuiltin(f) || !slices.Contains(reworked, f.Name) {
			return nil
		}
		args := Literals(part.Args())
		s.beforeBinding()
		s.constants[args[0]] = Value{Origin: part.Arg(0), Derived: true} // it is worked out under the command's facts
		defer delete(s.constants, args[0])
		c, _ := s.library.Command(f.Name)
		return c.Call(args)
	}))
}

// underFacts returns v without the provisos that the facts have settled since it was found.
func (s *Evaluator) underFacts(v Value) Value {
	if len(v.Provided) == 0 || s.Facts.List() == nil {
		return v
	}
	open, broken := s.settle(v.Provided, func(c *expr.Expr) *expr.Expr { return c })
	switch {
	case broken == nil:
		v.Provided = open
		return v
	case v.Origin == nil:
		refuse("the facts contradict the proviso %s, on which %s rests", render.Text(broken), Brief(v.Expr))
	}
	return s.Rework(v.Origin)
}

// settle rewrites each condition, and returns those that stay open, or else the first that fails.
// A complex value is compared by its real part, as it is in a condition for convergence.
func (s *Evaluator) settle(conditions []*expr.Expr, rewrite func(*expr.Expr) *expr.Expr) (open []*expr.Expr, broken *expr.Expr) {
	o := s.Oracle()
	for _, condition := range conditions {
		truth, next := function.No, condition
		_ = fail.Tolerate(func() { // else it has no meaning, and so fails
			if next = rewrite(condition); next != condition {
				next = proviso.Reworded(o, new(decimal.Reader).Exact(next))
			}
			truth = o.Is(next)
		}, fail.Input, fail.Undefined)
		switch truth {
		case function.No:
			return nil, condition
		case function.Unknown:
			open = append(open, next)
		}
	}
	return open, nil
}

// Oracle returns one that knows the present facts.
func (s *Evaluator) Oracle() decide.Oracle { return decide.Oracle{Budget: s.Budget, Facts: s.Facts} }

// Put makes a substitution in v and in its provisos. Where that breaks one, or the value is undefined,
// it works the value out again for the new parameters.
func (s *Evaluator) Put(v Value, by Substitution) Value {
	open, broken := s.settle(v.Provided, func(c *expr.Expr) *expr.Expr { return s.substitute(c, by) })
	var err error
	next := Value{Provided: open, Derived: v.Derived}
	if broken == nil {
		if err = fail.Catch(func() { next.Expr = s.substitute(v.Expr, by) }); err == nil {
			if v.Origin != nil {
				_ = fail.Tolerate(func() { next.Origin = s.substitute(v.Origin, by) }, fail.Input, fail.Undefined) // else it has none
			}
			return next
		}
	}
	if v.Origin != nil {
		parameters, others := by.split(func(old *expr.Expr) bool { return v.Origin.Has(old) && !isVariableOfNoun(v.Origin, old) })
		if len(parameters.Olds) > 0 {
			again := s.Rework(s.substitute(v.Origin, parameters))
			again.Origin = nil // so that this ends
			return s.Put(again, others)
		}
	}
	if err != nil {
		panic(err)
	}
	refuse("%s breaks the proviso %s", by.describe(broken), render.Text(broken))
	return next
}

// isVariableOfNoun reports whether e holds an indefinite integral or a derivative by x.
func isVariableOfNoun(e, x *expr.Expr) bool {
	return e.Find(func(part *expr.Expr) bool {
		return (part.Func() == function.Diff || IsIndefinite(part)) && part.Arg(1).Equal(x)
	}) != nil
}

// Proviso writes the conditions under which an answer holds.
func Proviso(conditions []*expr.Expr) string {
	return "provided " + render.Text(function.And.Of(conditions...))
}
