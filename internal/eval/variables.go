package eval

import (
	"maps"
	"slices"

	"toi/internal/calculus"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/maxima"
	"toi/internal/parser"
)

// Lookup returns the value of a name, which is the symbol itself if it has none.
func (s *Evaluator) Lookup(name string) *expr.Expr {
	if v, ok := s.stored(name); ok {
		return s.Exact(s.Give(s.underFacts(v)))
	}
	s.hintAtName(name)
	return expr.Sym(name)
}

// stored returns the value of a variable or a label.
func (s *Evaluator) stored(name string) (v Value, ok bool) {
	if e := s.values[name]; e != nil {
		v = s.grounds[name]
		v.Expr = e
		return v, true
	}
	v = s.labelled(name)
	return v, v.Expr != nil
}

// Assign carries out target: v, and returns the value.
func (s *Evaluator) Assign(target *parser.Node, v Value) *expr.Expr {
	s.assign(target, v)
	return s.Give(v)
}

func (s *Evaluator) assign(target *parser.Node, v Value) {
	s.Alone()
	if target.Kind == parser.Index {
		s.assignElement(target, v)
		return
	}
	if target.Kind != parser.List {
		s.set(NameArg("assignment", target), v)
		s.hintAtMaximas(target.Name, maxima.Variable)
		return
	}
	if !IsList(v.Expr) || len(v.Args()) != len(target.Args) {
		refuse("assignment: expected a list of %d items, not %s", len(target.Args), Brief(v.Expr))
	}
	for i, part := range target.Args {
		s.assign(part, v.item(i))
	}
}

// item returns item i of a list.
func (v Value) item(i int) Value {
	if v.Origin != nil && IsList(v.Origin) && len(v.Origin.Args()) == len(v.Args()) {
		v.Origin = v.Origin.Arg(i)
	} else {
		v.Origin = nil
	}
	v.Expr = v.Arg(i)
	return v
}

func (s *Evaluator) set(name string, v Value) {
	if !expr.Sym(name).IsVariable() || name == "%" || isLabel(name) {
		refuse("%s has a fixed meaning and cannot be given a value", name)
	}
	if o := s.OptionNamed(name); o != nil {
		s.checkOption(o, v.Expr)
	}
	s.store(name, v)
}

// store gives a name its value, or takes that away if v has no expression.
func (s *Evaluator) store(name string, v Value) {
	s.beforeBinding()
	delete(s.grounds, name)
	if v.Expr == nil {
		delete(s.values, name)
		return
	}
	if s.values[name] = v.Expr; v.Derived {
		s.grounds[name] = v
	}
}

// With runs f while the names have these values. As in Maxima, the scope is dynamic. A value without an
// expression leaves a name without one, or an option as it is.
func (s *Evaluator) With(names []string, values []Value, f func() *expr.Expr) *expr.Expr {
	saved := make([]Value, len(names))
	for i, name := range names {
		saved[i] = s.grounds[name]
		saved[i].Expr = s.values[name]
	}
	defer func() {
		for i, name := range names {
			s.store(name, saved[i])
		}
	}()
	for i, name := range names {
		if values[i].Expr != nil {
			s.set(name, values[i])
		} else if s.OptionNamed(name) == nil {
			s.store(name, Value{})
		}
	}
	return f()
}

// Kill removes what is known of a name, or of all, the values, the functions, the arrays or the labels.
func (s *Evaluator) Kill(name string) {
	all := name == "all"
	maps.DeleteFunc(s.values, func(key string, _ *expr.Expr) bool {
		return (all || name == "values" || key == name) && s.OptionNamed(key) == nil
	})
	if o := s.OptionNamed(name); o != nil && o.Yields {
		s.values[name] = o.initial()
	}
	maps.DeleteFunc(s.functions, func(key string, _ *definition) bool { return all || name == "functions" || key == name })
	maps.DeleteFunc(s.arrays, func(key string, _ *array) bool { return all || name == "arrays" || key == name })
	maps.DeleteFunc(s.Dependencies, func(key string, _ []calculus.Dependence) bool { return all || name == "dependencies" || key == name })
	for key := range s.seen {
		if f := s.Scope.Func(key, 0); (all || key == name) && !function.IsBuiltin(f) {
			f.Partial, f.Simplify = nil, nil
		}
	}
	maps.DeleteFunc(s.grounds, func(key string, _ Value) bool { return s.values[key] == nil })
	if all || name == "labels" {
		s.history.clear()
	}
	if s.Facts = s.Facts.WithoutSymbol(expr.Sym(name)); all {
		s.Facts = nil
	}
}

// Value returns the value of a variable, or nil.
func (s *Evaluator) Value(name string) *expr.Expr { return s.values[name] }

// Assignments yields each variable of the user's and each assigned element of an array, with its value.
func (s *Evaluator) Assignments(yield func(target, value *expr.Expr) bool) {
	for _, name := range slices.Sorted(maps.Keys(s.values)) {
		if s.OptionNamed(name) == nil && !yield(expr.Sym(name), s.Lookup(name)) {
			return
		}
	}
	for _, name := range slices.Sorted(maps.Keys(s.arrays)) {
		for subscripts, v := range s.arrays[name].assigned.All {
			if !yield(function.Indexed(name, subscripts.Args()...), s.Give(v)) {
				return
			}
		}
	}
}
