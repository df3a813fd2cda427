package commands

import (
	"slices"

	"toi/internal/eval"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/maxima"
	"toi/internal/parser"
)

func init() {
	register([]command{{
		name: "subst", usage: "subst(new, old, e)\nsubst(old = new, e)\nsubst([old = new, ...], e)",
		about:   "Replaces old, which may be the name of a function, by new in e. The equations of a list are applied one after the other.",
		example: "subst(x = 2, x^2 + a*x)", result: "2*a+4",
		min: 2, max: 3, quoted: (*Session).subst,
	}, {
		name: "sublis", usage: "sublis([old = new, ...], e)",
		about:   "Is like subst, but applies the equations all at once.",
		example: "sublis([x = y, y = x], x - 2*y)", result: "y-2*x",
		yields: true, min: 2, max: 2, quoted: simultaneous("sublis"),
	}, {
		name: "psubst", usage: "psubst([old = new, ...], e)",
		about:   "Is another name for sublis.",
		example: "psubst([x = y, y = x], x/y)", result: "y/x",
		yields: true, min: 2, max: 2, quoted: simultaneous("psubst"),
	}, {
		name: "ev", usage: "ev(e, setting, ...)",
		about: "Evaluates e once more. A setting is an equation x = a; an option, which is switched on; nouns, which " +
			"works out 'diff and 'integrate; numer; or a command such as expand, which is applied to the result. " +
			"As a whole statement, it may be written without ev and the brackets.",
		example: "ev((x+a)^2, a = 1, expand)", result: "x^2+2*x+1",
		min: 1, max: many, quoted: (*Session).ev,
	}})
}

// sides takes apart an equation, or a list of them.
func sides(name string, equations *expr.Expr) (by eval.Substitution) {
	for _, e := range flatten([]*expr.Expr{equations}) {
		if !eval.IsEquation(e) {
			refuse("%s: expected an equation such as x = 1, not %s", name, brief(e))
		}
		by.Add(e.Arg(0), e.Arg(1))
	}
	return by
}

func (s *Session) subst(args []*parser.Node) *expr.Expr {
	var all eval.Substitution
	if len(args) == 3 {
		value := s.Eval(args[0])
		all.Add(s.Eval(args[1]), value)
	} else {
		all = sides("subst", s.Eval(args[0]))
	}
	e := s.Take(args[len(args)-1])
	for i := range all.Olds {
		e = s.Put(e, eval.Substitution{Olds: all.Olds[i : i+1], Values: all.Values[i : i+1]})
	}
	return s.Give(e)
}

func simultaneous(name string) func(*Session, []*parser.Node) *expr.Expr {
	return func(s *Session, args []*parser.Node) *expr.Expr {
		by := sides(name, s.Eval(args[0]))
		return s.Give(s.Put(s.Take(args[1]), by))
	}
}

// settings are the later arguments of ev.
type settings struct {
	names        []string
	values       []*expr.Expr
	others       eval.Substitution // from equations whose left side is no name
	nouns        bool
	transformers []string
}

func (s *Session) ev(args []*parser.Node) *expr.Expr {
	var set settings
	for _, arg := range args[1:] {
		s.readSetting(&set, arg)
	}
	// A name gets a constant value at once, unless it may be needed as a variable first.
	early, late := make([]eval.Value, len(set.names)), make([]eval.Value, len(set.names))
	for i, name := range set.names {
		if s.OptionNamed(name) != nil || set.values[i].IsConstant() && !needsSymbol(args[0], name) {
			early[i] = s.Resting(set.values[i])
		}
		late[i] = s.Resting(set.values[i])
	}
	var first eval.Value
	s.With(set.names, early, func() *expr.Expr {
		first = s.Take(args[0])
		return first.Expr
	})
	return s.With(set.names, late, func() *expr.Expr {
		e := s.Rewritten(s.Reevaluate(s.Put(first, set.others), set.nouns))
		for _, name := range set.transformers {
			e = s.Apply(name, []*expr.Expr{e})
		}
		return e
	})
}

// needsSymbol reports whether name may be the variable of an operation in n.
func needsSymbol(n *parser.Node, name string) bool {
	return n.Find(func(call *parser.Node) bool {
		if call.Kind != parser.Call || len(call.Args) == 0 {
			return false
		}
		switch call.Name {
		case "diff", "integrate", "table_integrate", "limit", "partfrac", "coeff", "resultant", "quad_qags", "quad_qagi",
			"taylor", "residue", "quad_qag", "quad_qawc", "romberg", "defint", "ldefint", "changevar", "ratcoef", "ratcoeff", "hipow", "lopow", "charpoly":
			return slices.ContainsFunc(call.Args[1:], func(arg *parser.Node) bool { return arg.IsName(name) })
		case "subst", "ratsubst", "at", "solve", "linsolve",
			"jacobian", "hessian", "sublis", "psubst", "divide", "quotient", "remainder":
			return true
		}
		return false
	}) != nil
}

func (s *Session) readSetting(set *settings, n *parser.Node) {
	switch {
	case (n.Kind == parser.Assign || n.Func == function.Equals) && n.Args[0].Kind == parser.Name:
		s.noteLacking(n.Args[0].Name)
		set.names, set.values = append(set.names, n.Args[0].Name), append(set.values, s.Eval(n.Args[1]))
	case n.Kind == parser.List:
		for _, item := range n.Args {
			s.readSetting(set, item)
		}
	case n.Kind == parser.Name && s.readFlag(set, n.Name):
	default:
		by := sides("ev", s.Eval(n))
		for i, old := range by.Olds {
			if old.IsVariable() {
				set.names, set.values = append(set.names, old.Name()), append(set.values, by.Values[i])
			} else {
				set.others.Add(old, by.Values[i])
			}
		}
	}
}

// readFlag reports whether name is a setting by itself.
func (s *Session) readFlag(set *settings, name string) bool {
	switch c := commands[name]; {
	case name == "simp" || name == "eval": // both always happen
	case name == "numer":
		set.transformers = append(set.transformers, "float")
	case name == "nouns" || name == "diff" || name == "integrate" || name == "limit" || name == "sum":
		set.nouns = true
	case s.OptionNamed(name) != nil:
		set.nouns = set.nouns || name == simpsum.Name
		set.names, set.values = append(set.names, name), append(set.values, expr.True)
	case s.IsCommand(name) && c.min == 1 && s.Value(name) == nil:
		set.transformers = append(set.transformers, name)
	default:
		return s.Value(name) == nil && s.noteLacking(name)
	}
	return true
}

// noteLacking notes, and reports, that a setting is an option only in Maxima.
func (s *Session) noteLacking(name string) bool {
	note := maxima.Lacking(name, maxima.Variable)
	if note == "" || s.OptionNamed(name) != nil {
		return false
	}
	s.Note("%s", note)
	return true
}
