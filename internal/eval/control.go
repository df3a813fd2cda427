package eval

import (
	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/function"
	"toi/internal/parser"
	"toi/internal/simplify"
)

func init() {
	register([]command{{
		name: "block", usage: "block([name, name: value, ...], e1, ..., en)",
		about:   "Evaluates the expressions in turn, with local variables, and gives the last value.",
		example: "block([a: 2], a: a+1, a^2)", result: "9",
		max: many, quoted: (*Session).block,
	}, {
		name: "return", usage: "return(value)",
		about:   "Leaves the innermost block or loop with this value.",
		example: "for n: 1 thru 99 do if n^2 > 50 then return(n)", result: "8",
		min: 1, max: 1, run: (*Session).leave,
	}, {
		name: "error", usage: "error(e, ...)",
		about:   "Fails, with its arguments as the message.",
		example: `errcatch(error("too small:", 1/2))`, result: "[]",
		min: 1, max: many,
		run: func(_ *Session, args []*expr.Expr) *expr.Expr {
			refuse("%s", joined(args, " "))
			return nil
		},
	}, {
		name: "errcatch", usage: "errcatch(e1, ..., en)",
		about:   "Gives a list of the last value, or an empty list if there was an error.",
		example: "[errcatch(1/2), errcatch(1/0)]", result: "[[1/2],[]]",
		min: 1, max: many, quoted: (*Session).errcatch,
	}, {
		name: "quit", usage: "quit()",
		about:   "Leaves toi. At the prompt, so does Ctrl-D.",
		example: "quit()",
		run: func(s *Session, _ []*expr.Expr) *expr.Expr {
			s.quit = true
			panic(quitting{})
		},
	}})
}

// The panics by which return and quit unwind.
type (
	returning struct{}
	quitting  struct{}
)

// returnable runs f, which return() may leave early.
func (s *Session) returnable(f func() *expr.Expr) (value *expr.Expr) {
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

func (s *Session) leave(args []*expr.Expr) *expr.Expr {
	if s.blocks == 0 {
		refuse("return is outside any block or loop")
	}
	s.returned = args[0]
	panic(returning{})
}

func (s *Session) block(args []*parser.Node) *expr.Expr {
	var names []string
	var values []value
	if len(args) > 0 && args[0].Kind == parser.List {
		for _, local := range args[0].Args {
			var v value
			if local.Kind == parser.Assign {
				local, v = local.Args[0], s.take(local.Args[1])
			}
			names, values = append(names, nameArg("block", local)), append(values, v)
		}
		args = args[1:]
	}
	return s.with(names, values, func() *expr.Expr {
		return s.returnable(func() *expr.Expr { return s.sequence(args) })
	})
}

func (s *Session) errcatch(args []*parser.Node) (list *expr.Expr) {
	depth, mark := s.depth, len(s.provided)
	if err := fail.Catch(func() { list = expr.ListOf(s.sequence(args)) }); err != nil {
		s.note("%v", err)
		s.depth, s.provided = depth, s.provided[:mark]
		return expr.ListOf()
	}
	return list
}

func (s *Session) loop(n *parser.Node) *expr.Expr {
	defer s.inexactly()()
	var names []string
	if n.Name != "" {
		names = append(names, n.Name)
	}
	while, unless := n.Args[parser.LoopWhile], n.Args[parser.LoopUnless]
	round := func() *expr.Expr {
		defer func(mark int) {
			if s.returned == nil {
				s.provided = s.provided[:mark]
			}
		}(len(s.provided))
		if while != nil && !s.holds(s.eval(while)) || unless != nil && s.holds(s.eval(unless)) {
			return nil
		}
		return s.eval(n.Args[parser.LoopBody])
	}
	return s.returnable(func() *expr.Expr {
		next := s.loopValues(n.Args)
		given := s.resting(nil)
		for given.Expr = next(); given.Expr != nil && s.with(names, []value{given}, round) != nil; {
			given.Expr = next()
		}
		return done
	})
}

// loopValues returns a function that gives the values of a loop's variable, and then nil.
func (s *Session) loopValues(clauses []*parser.Node) func() *expr.Expr {
	clause := func(at int, otherwise *expr.Expr) *expr.Expr {
		if clauses[at] == nil {
			return otherwise
		}
		return s.eval(clauses[at])
	}
	count := -1
	if list := clause(parser.LoopIn, nil); list != nil {
		items := listArg("for", list)
		return func() *expr.Expr {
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
	return func() *expr.Expr {
		count++
		value := simplify.Add(from, simplify.Mul(expr.Int(count), step))
		if thru != nil && s.holds(past.Of(value, thru)) {
			return nil
		}
		return value
	}
}

// holds returns the truth of a condition that must have one.
func (s *Session) holds(condition *expr.Expr) bool {
	truth := s.decide(condition)
	if truth == function.Unknown {
		refuse("cannot decide whether %s", brief(condition))
	}
	return truth == function.Yes
}
