package eval

import (
	"slices"

	"toi/internal/approx"
	"toi/internal/decimal"
	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/function"
	"toi/internal/simplify"
)

// A Substitution puts Values[i] for Olds[i], all at once.
type Substitution struct {
	Olds, Values []*expr.Expr
	// Captures lets a bound variable capture one in a value, as it does when a variable is evaluated.
	Captures bool
}

// Add adds a pair.
func (by *Substitution) Add(old, value *expr.Expr) {
	by.Olds, by.Values = append(by.Olds, old), append(by.Values, value)
}

// split returns the part whose olds satisfy is, and the rest.
func (by Substitution) split(is func(old *expr.Expr) bool) (yes, no Substitution) {
	yes.Captures, no.Captures = by.Captures, by.Captures
	for i, old := range by.Olds {
		if is(old) {
			yes.Add(old, by.Values[i])
		} else {
			no.Add(old, by.Values[i])
		}
	}
	return yes, no
}

// describe writes the equations that concern e.
func (by Substitution) describe(e *expr.Expr) string {
	by, _ = by.split(e.Has)
	equations := make([]*expr.Expr, len(by.Olds))
	for i, old := range by.Olds {
		equations[i] = function.Equals.Of(old, by.Values[i])
	}
	return Joined(equations, ", ")
}

// substitute makes a substitution in an expression. If that leaves a float, it is rounded only once.
func (s *Evaluator) substitute(e *expr.Expr, by Substitution) (result *expr.Expr) {
	if len(by.Olds) == 0 {
		return e
	}
	if slices.ContainsFunc(by.Values, IsCollection) {
		return s.spread(s.replace(e, by))
	}
	point := approx.Point{}
	for i, old := range by.Olds {
		if x, ok := by.Values[i].Float64(); ok && by.Values[i].Kind() == expr.Float && by.Values[i].Digits() == 0 && old.IsVariable() {
			point[old.Name()] = complex(x, 0)
		}
	}
	if len(point) < len(by.Olds) || len(e.Args()) == 0 || decimal.Occurs(e) {
		return s.replace(e, by)
	}
	err := fail.Catch(func() { result = s.replace(e, by) })
	if err != nil || result.Kind() == expr.Float {
		if z, ok := approx.Precise(s.Budget, e, point, 64); ok && z.IsReal() && !z.HasZero() {
			return simplify.Complex(z.Approx())
		}
	}
	if err != nil {
		panic(err)
	}
	return result
}

// replace refuses a value for the variable of an indefinite integral or a derivative.
func (s *Evaluator) replace(e *expr.Expr, by Substitution) *expr.Expr {
	return simplify.Replace(e, func(part *expr.Expr) *expr.Expr {
		s.Budget.Spend(1 + len(by.Olds))
		if by.Captures && function.IsLambda(part) { // its names are looked up when it is called
			return part
		}
		for i, old := range by.Olds {
			value := by.Values[i]
			switch f := part.Func(); {
			case part.Equal(old):
				return value
			case old.Kind() == expr.Power && part.Base().Equal(old.Base()) && part.Exponent().Equal(simplify.Neg(old.Exponent())) && !old.Exponent().IsRat(-1, 1):
				return simplify.Inv(value)
			case (value.IsVariable() || function.IsLambda(value)) && old.Kind() == expr.Symbol && f != nil && f.Notation == expr.Plain && f.Subscripts == 0 && f.Name == old.Name():
				return s.Call("subst", value, slices.Clone(s.replace(expr.ListOf(part.Args()...), by).Args())...)
			case (f == function.Diff || IsIndefinite(part)) && part.Arg(1).Equal(old) &&
				!value.Equal(old) && (!value.IsVariable() || part.Has(value)):
				refuse("cannot put %s for %s in the unevaluated %s", Brief(value), Brief(old), Brief(part))
			}
		}
		if part.Bound() != nil {
			return s.underBinder(part, by)
		}
		return nil
	})
}

// underBinder leaves a bound variable alone. An old such as f(x) is taken to speak of it.
func (s *Evaluator) underBinder(binder *expr.Expr, by Substitution) *expr.Expr {
	v, args := binder.Bound(), slices.Clone(binder.Args())
	_, inside := by.split(v.Equal)
	var inserted []*expr.Expr
	for i, old := range inside.Olds {
		if !by.Captures && old.FreeOf(v) && (args[0].Has(old) || args[0].Has(simplify.Inv(old))) {
			inserted = append(inserted, inside.Values[i])
		}
	}
	args[0], args[1] = simplify.Rebind(args[0], v, inserted)
	args[0] = s.replace(args[0], inside)
	for i := 2; i < len(args); i++ {
		args[i] = s.replace(args[i], by)
	}
	return binder.Func().Of(args...)
}
