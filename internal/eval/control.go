package eval

import (
	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/function"
	"toi/internal/maxima"
	"toi/internal/parser"
	"toi/internal/simplify"
)

// The panics by which return and quit unwind.
type (
	returning struct{}
	quitting  struct{}
)

// returnable runs f, which return() may leave early.
func (s *Evaluator) returnable(f func() *expr.Expr) (value *expr.Expr) {
	depth := s.depth
	defer func() {
		if s.returned != nil { // any other panic passes untouched
			_ = recover()
			value, s.returned, s.depth = s.returned, nil, depth
		}
	}()
	s.blocks++
	defer func() { s.blocks-- }()
	return f()
}

// Leave ends the statement, and the session.
func (s *Evaluator) Leave() {
	s.quit = true
	panic(quitting{})
}

// Return leaves the innermost block or loop with the value args[0].
func (s *Evaluator) Return(args []*expr.Expr) *expr.Expr {
	if s.blocks == 0 {
		refuse("return is outside any block or loop")
	}
	s.returned = args[0]
	panic(returning{})
}

// Block evaluates args in turn, with the local variables that the first may list.
func (s *Evaluator) Block(args []*parser.Node) *expr.Expr {
	var names []string
	var values []Value
	if len(args) > 0 && args[0].Kind == parser.List {
		for _, local := range args[0].Args {
			var v Value
			if local.Kind == parser.Assign {
				local, v = local.Args[0], s.Take(local.Args[1])
				s.hintAtMaximas(local.Name, maxima.Variable)
			}
			names, values = append(names, NameArg("block", local)), append(values, v)
		}
		args = args[1:]
	}
	return s.With(names, values, func() *expr.Expr {
		return s.returnable(func() *expr.Expr { return s.sequence(args) })
	})
}

// Errcatch evaluates args in turn, and lists the last value, or none after an error.
func (s *Evaluator) Errcatch(args []*parser.Node) (list *expr.Expr) {
	if err := s.Catch(func() { list = expr.ListOf(s.sequence(args)) }); err != nil {
		s.Note("%v", err)
		return expr.ListOf()
	}
	return list
}

// Catch is [fail.Catch] for a function that evaluates something.
func (s *Evaluator) Catch(f func()) error {
	depth, mark := s.depth, len(s.provided)
	err := fail.Catch(f)
	if err != nil {
		s.depth, s.provided = depth, s.provided[:mark]
	}
	return err
}

func (s *Evaluator) loop(n *parser.Node) *expr.Expr {
	defer s.Inexactly()()
	var names []string
	if n.Name != "" {
		names = append(names, n.Name)
	}
	while, unless := n.Args[parser.LoopWhile], n.Args[parser.LoopUnless]
	var following *expr.Expr // what the clause "next" gives the variable
	round := func() *expr.Expr {
		defer func(mark int) {
			if s.returned == nil {
				s.provided = s.provided[:mark]
			}
		}(len(s.provided))
		if while != nil && !s.holds(s.Eval(while)) || unless != nil && s.holds(s.Eval(unless)) {
			return nil
		}
		value := s.Eval(n.Args[parser.LoopBody])
		if next := n.Args[parser.LoopNext]; next != nil {
			following = s.Eval(next)
		}
		return value
	}
	return s.returnable(func() *expr.Expr {
		next := s.loopValues(n.Args)
		given := s.Resting(nil)
		for given.Expr = next(nil); given.Expr != nil && s.With(names, []Value{given}, round) != nil; {
			given.Expr = next(following)
		}
		return Done
	})
}

// loopValues returns a function that gives the values of a loop's variable, and then nil.
// Its argument, unless nil, takes the place of the next step.
func (s *Evaluator) loopValues(clauses []*parser.Node) func(*expr.Expr) *expr.Expr {
	clause := func(at int, otherwise *expr.Expr) *expr.Expr {
		if clauses[at] == nil {
			return otherwise
		}
		return s.Eval(clauses[at])
	}
	count := -1
	if list := clause(parser.LoopIn, nil); list != nil {
		items := ListArg("for", list)
		return func(*expr.Expr) *expr.Expr {
			if count++; count == len(items) {
				return nil
			}
			return items[count]
		}
	}
	from, step, thru := clause(parser.LoopFrom, expr.One), clause(parser.LoopStep, expr.One), clause(parser.LoopThru, nil)
	past := function.Greater
	if step.Is(expr.Negative) {
		past = function.Less
	}
	return func(value *expr.Expr) *expr.Expr {
		if count++; value == nil {
			value = simplify.Add(from, simplify.Mul(expr.Int(count), step))
		}
		if thru != nil && s.holds(past.Of(value, thru)) {
			return nil
		}
		return value
	}
}

// holds returns the truth of a condition that must have one.
func (s *Evaluator) holds(condition *expr.Expr) bool {
	truth := s.Decide(condition)
	if truth == function.Unknown {
		refuse("cannot decide whether %s", Brief(condition))
	}
	return truth == function.Yes
}
