package eval

import (
	"slices"

	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/parser"
	"toi/internal/simplify"
)

func init() {
	register([]command{{
		name: "subst", usage: "subst(new, old, e)\nsubst(old = new, e)\nsubst([old = new, ...], e)",
		about:   "Replaces old by new in e. The equations of a list are applied one after the other.",
		example: "subst(x = 2, x^2 + a*x)", result: "2*a+4",
		min: 2, max: 3, run: (*Session).subst,
	}, {
		name: "at", usage: "at(e, x = a)\nat(e, [x = a, ...])",
		about:   "Gives the value of e at a point. The equations of a list are applied all at once.",
		example: "at(x - 2*y, [x = y, y = x])", result: "y-2*x",
		min: 2, max: 2,
		run: func(s *Session, args []*expr.Expr) *expr.Expr {
			olds, values := sides("at", args[1])
			return s.substitute(args[0], olds, values)
		},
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
func sides(name string, equations *expr.Expr) (left, right []*expr.Expr) {
	for _, e := range flatten([]*expr.Expr{equations}) {
		if !isEquation(e) {
			refuse("%s: expected an equation such as x = 1, not %s", name, brief(e))
		}
		left, right = append(left, e.Arg(0)), append(right, e.Arg(1))
	}
	return left, right
}

func (s *Session) subst(args []*expr.Expr) *expr.Expr {
	if len(args) == 3 {
		return s.substitute(args[2], args[1:2], args[:1])
	}
	e := args[1]
	olds, values := sides("subst", args[0])
	for i := range olds {
		e = s.substitute(e, olds[i:i+1], values[i:i+1])
	}
	return e
}

// substitute puts values[i] for olds[i], all at once. It leaves alone the variable that a definite
// integral or a limit binds, and refuses a value for that of an indefinite integral or a derivative.
func (s *Session) substitute(e *expr.Expr, olds, values []*expr.Expr) *expr.Expr {
	return simplify.Replace(e, func(part *expr.Expr) *expr.Expr {
		s.budget.Spend(1 + len(olds))
		if at := slices.IndexFunc(olds, part.Equal); at >= 0 {
			return values[at]
		}
		f, args := part.Func(), part.Args()
		if f != function.Integrate && f != function.Diff && f != function.Limit {
			return nil
		}
		at := slices.IndexFunc(olds, args[1].Equal)
		if at < 0 || values[at].IsVariable() && part.FreeOf(values[at]) || values[at].Equal(olds[at]) {
			return nil
		}
		if f == function.Diff || len(args) == 2 {
			refuse("cannot put %s for %s in the unevaluated %s", brief(values[at]), brief(olds[at]), brief(part))
		}
		body := s.substitute(args[0], slices.Delete(slices.Clone(olds), at, at+1), slices.Delete(slices.Clone(values), at, at+1))
		return f.Of(append([]*expr.Expr{body, args[1]}, s.substitute(expr.ListOf(args[2:]...), olds, values).Args()...)...)
	})
}

// reevaluate gives the variables in e their present values and calls the user's functions in it.
// With nouns, it also carries out the operations that were held back.
func (s *Session) reevaluate(e *expr.Expr, nouns bool) *expr.Expr {
	var olds, values []*expr.Expr
	for _, v := range expr.Variables(e) {
		if value := s.values[v.Name()]; value != nil {
			olds, values = append(olds, v), append(values, value)
		}
	}
	call := func(part *expr.Expr) *expr.Expr {
		f := part.Func()
		if f == nil || f.Subscripts > 0 || s.functions[f.Name] == nil && (!nouns || commands[f.Name] == nil) {
			return part
		}
		return s.apply(f.Name, slices.Clone(part.Args()))
	}
	if nouns {
		e = simplify.Transform(e, call) // a derivative is taken before its variable gets a value
		nouns = false
	}
	return simplify.Transform(s.substitute(e, olds, values), call)
}

// settings are the later arguments of ev.
type settings struct {
	names        []string
	values       []*expr.Expr
	olds, news   []*expr.Expr // from equations whose left side is no name
	nouns        bool
	transformers []string
}

func (s *Session) ev(args []*parser.Node) *expr.Expr {
	var set settings
	for _, arg := range args[1:] {
		s.readSetting(&set, arg)
	}
	// A name gets a constant value at once, unless it may be needed as a variable first.
	early := make([]*expr.Expr, len(set.names))
	for i, name := range set.names {
		if optionNamed(name) != nil || set.values[i].IsConstant() && !needsSymbol(args[0], name) {
			early[i] = set.values[i]
		}
	}
	e := s.with(set.names, early, func() *expr.Expr { return s.eval(args[0]) })
	return s.with(set.names, set.values, func() *expr.Expr {
		e = s.reevaluate(s.substitute(e, set.olds, set.news), set.nouns)
		for _, name := range set.transformers {
			e = s.apply(name, []*expr.Expr{e})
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
		case "diff", "integrate", "table_integrate", "limit", "partfrac", "coeff", "resultant", "quad_qags", "quad_qagi":
			return slices.ContainsFunc(call.Args[1:], func(arg *parser.Node) bool { return arg.IsName(name) })
		case "subst", "at":
			return true
		}
		return false
	}) != nil
}

func (s *Session) readSetting(set *settings, n *parser.Node) {
	switch {
	case (n.Kind == parser.Assign || n.Func == function.Equals) && n.Args[0].Kind == parser.Name:
		set.names, set.values = append(set.names, n.Args[0].Name), append(set.values, s.eval(n.Args[1]))
	case n.Kind == parser.List:
		for _, item := range n.Args {
			s.readSetting(set, item)
		}
	case n.Kind == parser.Name && s.readFlag(set, n.Name):
	default:
		left, right := sides("ev", s.eval(n))
		for i, old := range left {
			if old.IsVariable() {
				set.names, set.values = append(set.names, old.Name()), append(set.values, right[i])
			} else {
				set.olds, set.news = append(set.olds, old), append(set.news, right[i])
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
	case name == "nouns" || name == "diff" || name == "integrate" || name == "limit":
		set.nouns = true
	case optionNamed(name) != nil:
		set.names, set.values = append(set.names, name), append(set.values, expr.True)
	case c != nil && c.min == 1 && s.values[name] == nil:
		set.transformers = append(set.transformers, name)
	default:
		return false
	}
	return true
}
