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

// A value is an expression with what it rests on.
type value struct {
	*expr.Expr
	provided []*expr.Expr
	// derived says that it comes from an integral or a limit. Then origin, unless nil, is the same value
	// with those unevaluated, from which it can be worked out again where a proviso fails.
	derived bool
	origin  *expr.Expr
}

// take evaluates n, and takes its provisos off the stack.
func (s *Session) take(n *parser.Node) value {
	return s.taking(n, func() *expr.Expr { return s.eval(n) })
}

// taking is take for the value that evaluate gives n.
func (s *Session) taking(n *parser.Node, evaluate func() *expr.Expr) value {
	mark, before := len(s.provided), s.derivations
	v := value{Expr: evaluate()}
	v.provided, s.provided = distinct(s.provided[mark:]), s.provided[:mark]
	if v.derived = s.derivations > before; v.derived && n != nil {
		_ = fail.Catch(func() { v.origin = s.origin(n) }) // else it has none
	}
	return v
}

// give puts the provisos of v on the stack, and returns its expression.
func (s *Session) give(v value) *expr.Expr {
	if v.derived {
		s.derivations++
	}
	s.provided = append(s.provided, v.provided...)
	return v.Expr
}

// discard evaluates n for its effects.
func (s *Session) discard(n *parser.Node) {
	mark := len(s.provided)
	s.eval(n)
	s.provided = s.provided[:mark]
}

// show keeps the provisos on the stack for the end of the statement, since a value that rests on them is printed.
func (s *Session) show() { s.shown = distinct(append(s.shown, s.provided...)) }

// resting returns e as a value that rests on all that has been evaluated so far.
func (s *Session) resting(e *expr.Expr) value {
	return value{Expr: e, provided: distinct(s.provided), derived: len(s.provided) > 0}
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
func (s *Session) origin(n *parser.Node) *expr.Expr {
	if v, ok := s.constants[n]; ok {
		return v.origin
	}
	none := func() { fail.With(fail.Input, "no formula") }
	if n.Find(func(part *parser.Node) bool {
		_, isDerived := s.constants[part]
		return part != nil && (isDerived || part.Kind == parser.Quote || part.Kind == parser.Index && s.values[part.Args[0].Name] != nil)
	}) != nil {
		return nil
	}
	converter := parser.Converter{Scope: &s.scope, Symbol: func(name string) *expr.Expr {
		v, ok := s.stored(name)
		if ok && v.derived && v.origin == nil {
			none()
		}
		return cmp.Or(v.origin, v.Expr)
	}, Call: func(name string, args []*expr.Expr) *expr.Expr {
		switch c := s.command(name); {
		case s.functions[name] != nil || s.values[name] != nil:
			none()
		case c != nil && c.keepsValue:
			return args[0]
		case c != nil && !slices.Contains(reworked, name):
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

// reworked are the commands that stand unevaluated in an origin.
var reworked = []string{"integrate", "limit", "diff"}

// rework works a value out from its origin, under the present facts.
func (s *Session) rework(origin *expr.Expr) value {
	v := s.taking(nil, func() *expr.Expr { return s.carryOut(origin) })
	v.origin = origin
	return v
}

func (s *Session) carryOut(origin *expr.Expr) *expr.Expr {
	return simplify.Replace(origin, func(part *expr.Expr) *expr.Expr {
		f := part.Func()
		if f == nil || !function.IsBuiltin(f) || !slices.Contains(reworked, f.Name) {
			return nil
		}
		args := literals(part.Args())
		s.constants[args[0]] = value{origin: part.Arg(0), derived: true} // it is worked out under the command's facts
		defer delete(s.constants, args[0])
		return commands[f.Name].call(s, args)
	})
}

// underFacts returns v without the provisos that the facts have settled since it was found.
func (s *Session) underFacts(v value) value {
	if len(v.provided) == 0 || s.facts.List() == nil {
		return v
	}
	open, broken := s.settle(v.provided, func(c *expr.Expr) *expr.Expr { return c })
	switch {
	case broken == nil:
		v.provided = open
		return v
	case v.origin == nil:
		refuse("the facts contradict the proviso %s, on which %s rests", render.Text(broken), brief(v.Expr))
	}
	return s.rework(v.origin)
}

// settle rewrites each condition, and returns those that stay open, or else the first that fails.
// A complex value is compared by its real part, as it is in a condition for convergence.
func (s *Session) settle(conditions []*expr.Expr, rewrite func(*expr.Expr) *expr.Expr) (open []*expr.Expr, broken *expr.Expr) {
	o := s.oracle()
	for _, condition := range conditions {
		truth, next := function.No, condition
		_ = fail.Catch(func() { // else it has no meaning, and so fails
			if next = rewrite(condition); next != condition {
				next = proviso.Reworded(o, new(decimal.Reader).Exact(next))
			}
			truth = o.Is(next)
		})
		switch truth {
		case function.No:
			return nil, condition
		case function.Unknown:
			open = append(open, next)
		}
	}
	return open, nil
}

func (s *Session) oracle() decide.Oracle { return decide.Oracle{Budget: s.budget, Facts: s.facts} }

// put makes a substitution in v and in its provisos. Where that breaks one, or the value is undefined,
// it works the value out again for the new parameters.
func (s *Session) put(v value, by substitution) value {
	open, broken := s.settle(v.provided, func(c *expr.Expr) *expr.Expr { return s.substitute(c, by) })
	var err error
	next := value{provided: open, derived: v.derived}
	if broken == nil {
		if err = fail.Catch(func() { next.Expr = s.substitute(v.Expr, by) }); err == nil {
			if v.origin != nil {
				_ = fail.Catch(func() { next.origin = s.substitute(v.origin, by) }) // else it has none
			}
			return next
		}
	}
	if v.origin != nil {
		parameters, others := by.split(func(old *expr.Expr) bool { return v.origin.Has(old) && !isVariableOfNoun(v.origin, old) })
		if len(parameters.olds) > 0 {
			again := s.rework(s.substitute(v.origin, parameters))
			again.origin = nil // so that this ends
			return s.put(again, others)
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
		return (part.Func() == function.Diff || isIndefinite(part)) && part.Arg(1).Equal(x)
	}) != nil
}
