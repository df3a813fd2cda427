package eval

import (
	"cmp"
	"slices"

	"toi/internal/approx"
	"toi/internal/decimal"
	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/function"
	"toi/internal/parser"
	"toi/internal/simplify"
)

func init() {
	register([]command{{
		name: "subst", usage: "subst(new, old, e)\nsubst(old = new, e)\nsubst([old = new, ...], e)",
		about:   "Replaces old, which may be the name of a function, by new in e. The equations of a list are applied one after the other.",
		example: "subst(x = 2, x^2 + a*x)", result: "2*a+4",
		min: 2, max: 3, quoted: (*Session).subst,
	}, {
		name: "at", usage: "at(e, x = a)\nat(e, [x = a, ...])",
		about:   "Gives the value of e at a point. The equations of a list are applied all at once.",
		example: "at(x - 2*y, [x = y, y = x])", result: "y-2*x",
		min: 2, max: 2,
		quoted: func(s *Session, args []*parser.Node) *expr.Expr {
			e := s.take(args[0])
			return s.give(s.put(e, sides("at", s.eval(args[1]))))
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

// A substitution puts values[i] for olds[i], all at once.
type substitution struct {
	olds, values []*expr.Expr
	// captures lets a bound variable capture one in a value, as it does when a variable is evaluated.
	captures bool
}

// sides takes apart an equation, or a list of them.
func sides(name string, equations *expr.Expr) (by substitution) {
	for _, e := range flatten([]*expr.Expr{equations}) {
		if !isEquation(e) {
			refuse("%s: expected an equation such as x = 1, not %s", name, brief(e))
		}
		by.add(e.Arg(0), e.Arg(1))
	}
	return by
}

func (by *substitution) add(old, value *expr.Expr) {
	by.olds, by.values = append(by.olds, old), append(by.values, value)
}

// split returns the part whose olds satisfy is, and the rest.
func (by substitution) split(is func(old *expr.Expr) bool) (yes, no substitution) {
	yes.captures, no.captures = by.captures, by.captures
	for i, old := range by.olds {
		if is(old) {
			yes.add(old, by.values[i])
		} else {
			no.add(old, by.values[i])
		}
	}
	return yes, no
}

// describe writes the equations that concern e.
func (by substitution) describe(e *expr.Expr) string {
	by, _ = by.split(e.Has)
	equations := make([]*expr.Expr, len(by.olds))
	for i, old := range by.olds {
		equations[i] = function.Equals.Of(old, by.values[i])
	}
	return joined(equations, ", ")
}

func (s *Session) subst(args []*parser.Node) *expr.Expr {
	var all substitution
	if len(args) == 3 {
		value := s.eval(args[0])
		all.add(s.eval(args[1]), value)
	} else {
		all = sides("subst", s.eval(args[0]))
	}
	e := s.take(args[len(args)-1])
	for i := range all.olds {
		e = s.put(e, substitution{olds: all.olds[i : i+1], values: all.values[i : i+1]})
	}
	return s.give(e)
}

// substitute makes a substitution in an expression. If that leaves a float, it is rounded only once.
func (s *Session) substitute(e *expr.Expr, by substitution) (result *expr.Expr) {
	if len(by.olds) == 0 {
		return e
	}
	point := approx.Point{}
	for i, old := range by.olds {
		if x, ok := by.values[i].Float64(); ok && by.values[i].Kind() == expr.Float && old.IsVariable() {
			point[old.Name()] = complex(x, 0)
		}
	}
	if len(point) < len(by.olds) || len(e.Args()) == 0 || decimal.Occurs(e) {
		return s.replace(e, by)
	}
	err := fail.Catch(func() { result = s.replace(e, by) })
	if err != nil || result.Kind() == expr.Float {
		if z, ok := approx.Precise(s.budget, e, point, 64); ok && z.IsReal() && !z.HasZero() {
			return simplify.Complex(z.Approx())
		}
	}
	if err != nil {
		panic(err)
	}
	return result
}

// replace refuses a value for the variable of an indefinite integral or a derivative.
func (s *Session) replace(e *expr.Expr, by substitution) *expr.Expr {
	return simplify.Replace(e, func(part *expr.Expr) *expr.Expr {
		s.budget.Spend(1 + len(by.olds))
		for i, old := range by.olds {
			value := by.values[i]
			switch f := part.Func(); {
			case part.Equal(old):
				return value
			case old.Kind() == expr.Power && part.Base().Equal(old.Base()) && part.Exponent().Equal(simplify.Neg(old.Exponent())) && !old.Exponent().IsRat(-1, 1):
				return simplify.Inv(value)
			case value.Kind() == expr.Symbol && old.Kind() == expr.Symbol && f != nil && f.Notation == expr.Plain && f.Subscripts == 0 && f.Name == old.Name():
				return s.apply(value.Name(), slices.Clone(s.replace(expr.ListOf(part.Args()...), by).Args()))
			case (f == function.Diff || isIndefinite(part)) && part.Arg(1).Equal(old) &&
				!value.Equal(old) && (!value.IsVariable() || part.Has(value)):
				refuse("cannot put %s for %s in the unevaluated %s", brief(value), brief(old), brief(part))
			}
		}
		if part.Bound() != nil {
			return s.underBinder(part, by)
		}
		return nil
	})
}

// underBinder leaves a bound variable alone. An old such as f(x) is taken to speak of it.
func (s *Session) underBinder(binder *expr.Expr, by substitution) *expr.Expr {
	v, args := binder.Bound(), slices.Clone(binder.Args())
	_, inside := by.split(v.Equal)
	var inserted []*expr.Expr
	for i, old := range inside.olds {
		if !by.captures && old.FreeOf(v) && (args[0].Has(old) || args[0].Has(simplify.Inv(old))) {
			inserted = append(inserted, inside.values[i])
		}
	}
	args[0], args[1] = simplify.Rebind(args[0], v, inserted)
	args[0] = s.replace(args[0], inside)
	for i := 2; i < len(args); i++ {
		args[i] = s.replace(args[i], by)
	}
	return binder.Func().Of(args...)
}

// reevaluate gives the variables in v their present values and calls the user's functions in it.
// With nouns, it also carries out the operations that were held back.
func (s *Session) reevaluate(v value, nouns bool) *expr.Expr {
	by := substitution{captures: true}
	for _, x := range expr.Variables(append(slices.Clip(v.provided), v.Expr)...) {
		if s.values[x.Name()] != nil {
			by.add(x, s.lookup(x.Name()))
		}
	}
	call := func(part *expr.Expr) *expr.Expr {
		f := part.Func()
		if f == nil || f.Subscripts > 0 || s.functions[f.Name] == nil && s.namedBy(f.Name) == f.Name && (!nouns || s.command(f.Name) == nil) {
			return part
		}
		return s.apply(s.namedBy(f.Name), slices.Clone(part.Args()))
	}
	if nouns { // a derivative is taken before its variable gets a value
		carried := s.taking(nil, func() *expr.Expr { return simplify.Transform(s.give(v), call) })
		carried.origin, nouns = cmp.Or(v.origin, v.Expr), false
		v = carried
	}
	return simplify.Transform(s.give(s.put(v, by)), call)
}

// settings are the later arguments of ev.
type settings struct {
	names        []string
	values       []*expr.Expr
	others       substitution // from equations whose left side is no name
	nouns        bool
	transformers []string
}

func (s *Session) ev(args []*parser.Node) *expr.Expr {
	var set settings
	for _, arg := range args[1:] {
		s.readSetting(&set, arg)
	}
	// A name gets a constant value at once, unless it may be needed as a variable first.
	early, late := make([]value, len(set.names)), make([]value, len(set.names))
	for i, name := range set.names {
		if optionNamed(name) != nil || set.values[i].IsConstant() && !needsSymbol(args[0], name) {
			early[i] = s.resting(set.values[i])
		}
		late[i] = s.resting(set.values[i])
	}
	var first value
	s.with(set.names, early, func() *expr.Expr {
		first = s.take(args[0])
		return first.Expr
	})
	return s.with(set.names, late, func() *expr.Expr {
		e := s.reevaluate(s.put(first, set.others), set.nouns)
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
		by := sides("ev", s.eval(n))
		for i, old := range by.olds {
			if old.IsVariable() {
				set.names, set.values = append(set.names, old.Name()), append(set.values, by.values[i])
			} else {
				set.others.add(old, by.values[i])
			}
		}
	}
}

// readFlag reports whether name is a setting by itself.
func (s *Session) readFlag(set *settings, name string) bool {
	switch c := s.command(name); {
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
