package transform

import (
	"cmp"
	"context"
	"slices"

	"toi/internal/budget"
	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/function"
	"toi/internal/match"
	"toi/internal/method"
	"toi/internal/simplify"
	"toi/internal/table"
)

// A query asks for the pair that has a function on one of its sides.
type query struct {
	transform table.Transform
	side      table.Side
	variables [2]*expr.Expr // of the two sides
	order     []*expr.Expr  // that of a Hankel transform
	// half, unless nil, is a positive variable. The subject is in that, and is compared with the side on the half line.
	half *expr.Expr
	// rest transforms the other terms of a side of which one term has matched.
	rest func(*expr.Expr) *expr.Expr
	// admits may turn a pair down. It is nil to admit all.
	admits func(table.Pair) bool
}

// lookup returns the other side of the first pair that f matches, or nil. A pair whose condition is known
// to hold goes before one that needs a proviso.
func (w *work) lookup(q query, f *expr.Expr) (value *expr.Expr, strip []*expr.Expr) {
	x := cmp.Or(q.half, q.variables[q.side])
	constant, f := splitConstant(w.Budget, f, x)
	subject, wanted := match.NewSubject(w.Budget, f, x, q.order...), heads(f, x)
	var doubtful []func() bool
	for _, r := range w.Tables.Pairs(q.transform) {
		if !mayMatch(wanted, r.Heads(q.side)) {
			continue
		}
		for _, reading := range r.Readings(q.side, q.read) {
			if reading.X.Traits() == x.Traits() && subject.Match(reading.Pattern, func(m match.Match) bool {
				pair, ok := r.Pair(w.Budget, w.known, q.variables, reading.Pattern.Params, m.Values)
				extent := table.Never
				if !ok || fail.Tolerate(func() { extent, _ = pair.Condition() }, fail.Undefined) != nil || extent < table.Partly {
					return false
				}
				use := func() bool {
					before, step := w.notes, *w.step
					_ = fail.Tolerate(func() { value, strip = w.use(q, r, reading, m), pair.Strip() }, fail.Undefined) // a user's pair may be undefined
					if value == nil {
						w.notes, *w.step = before, step
					}
					return value != nil
				}
				if extent == table.Partly {
					doubtful = append(doubtful, use)
					return false
				}
				return use()
			}) {
				return mul(constant, value), strip
			}
		}
	}
	for _, use := range doubtful {
		if use() {
			return mul(constant, value), strip
		}
	}
	return nil, nil
}

// use returns the other side of a pair for a match, or nil.
func (w *work) use(q query, r *table.Rule, reading table.Reading, m match.Match) *expr.Expr {
	params := reading.Pattern.Params
	if q.transform != table.Laplace || q.side == table.Function {
		for _, value := range m.Values {
			w.assumeReal(value)
		}
	}
	pair, _ := r.Pair(w.Budget, w.known, q.variables, params, m.Values)
	extent, provisos := pair.Condition()
	if extent < table.Partly || q.admits != nil && !q.admits(pair) {
		return nil
	}
	for _, condition := range provisos {
		w.assume(condition)
	}
	at := func(e *expr.Expr) *expr.Expr {
		return simplify.SubstAll(e, append(slices.Clip(params), reading.X), append(slices.Clip(m.Values), q.variables[q.side]))
	}
	other := pair.Side(1 - q.side)
	if rest := at(reading.Rest); !rest.IsZero() {
		other = method.Plus(other, q.rest(neg(rest)))
	}
	pair.Describe(w.step)
	return method.Times(div(m.Scale, at(reading.Factor)), other)
}

// assumeReal declines a value that is not real, and makes a proviso of what a root in it needs.
func (w *work) assumeReal(value *expr.Expr) {
	if value.Has(expr.I) {
		decline()
	}
	w.assumeRealRoots(value)
}

func (w *work) assumeRealRoots(value *expr.Expr) {
	if w.known.Traits(value).Has(expr.Real) {
		return
	}
	value.Walk(func(e *expr.Expr) bool {
		if e.Kind() == expr.Power && !e.Exponent().Is(expr.Integer) && !w.known.Traits(e.Base()).Has(expr.NonNegative) {
			w.assume(function.Greater.Of(e.Base(), expr.Zero))
		}
		return true
	})
}

// read compiles one side of a pair, in the normal form that its subjects have. A side of a Fourier pair is
// also read on the half line.
func (q query) read(e, variable *expr.Expr) (readings []table.Reading) {
	b := budget.New(context.Background(), budget.Algorithm)
	_ = b.Run(func() { // a side that cannot be compiled is not read
		_ = fail.Tolerate(func() {
			if readings = q.readIn(b, e, variable, q.variables[q.side].Traits()); q.transform == table.Fourier {
				readings = append(readings, q.readIn(b, e, variable, expr.Positive)...)
			}
		}, fail.Undefined)
	})
	return readings
}

// readIn reads a side in a variable with the given traits: a sum both as a whole and by its largest term.
func (q query) readIn(b *budget.Budget, e, variable *expr.Expr, traits expr.Traits) (readings []table.Reading) {
	x := expr.Fresh(traits, e)
	e = q.normal(b, simplify.Subst(e, variable, x), x)
	var order []*expr.Expr
	if q.order != nil {
		order = []*expr.Expr{expr.Sym("v")}
	}
	read := func(term, rest *expr.Expr) {
		factor, term := splitConstant(b, term, x)
		readings = append(readings, table.Reading{Pattern: match.Compile(term, x, order...), Factor: factor, Rest: rest, X: x})
	}
	read(e, expr.Zero)
	if terms := kernelTerms(b, e, x); len(terms) > 1 {
		if read(add(terms...), expr.Zero); q.transform == table.Laplace {
			weight := func(term *expr.Expr) int { _, kernel := splitRational(term, x); return kernel.Size() }
			largest := slices.MaxFunc(terms, func(a, b *expr.Expr) int { return weight(a) - weight(b) })
			read(largest, sub(add(terms...), largest))
		}
	}
	return readings
}

func (q query) normal(b *budget.Budget, e, x *expr.Expr) *expr.Expr {
	if q.transform == table.Laplace && q.side == table.Image {
		return atInfinity(b, e, x)
	}
	return plain(b, e, x)
}

// heads is [table.Rule.Heads] for an expression.
func heads(e, x *expr.Expr) (names []string) {
	e.Walk(func(part *expr.Expr) bool {
		if part.FreeOf(x) {
			return false
		} else if part.Kind() == expr.Call {
			names = append(names, part.Func().Name)
		} else if part.Exponent().Has(x) {
			names = append(names, "exp")
		}
		return true
	})
	return names
}

// kin names for a function the one that a normal form may put in its place.
var kin = map[string]string{
	"erf": "erfc", "expintegral_ei": "expintegral_e1", "acot": "atan", "hstep": "unit_step", "heaviside": "unit_step",
	"cosh": "sech", "sinh": "csch", "sinc": "sin", "beta": "gamma", "hypergeometric": "kummer_m",
	"expintegral_si": siciF.Name, "expintegral_ci": siciG.Name, "fresnel_c": fresnelF.Name, "fresnel_s": fresnelG.Name,
}

// mayMatch reports whether a function with the wanted heads could be an instance of a side that has these.
func mayMatch(wanted, has []string) bool {
	isSign := func(name string) bool { return name == "abs" || name == "signum" }
	wanted, has = slices.DeleteFunc(slices.Clone(wanted), isSign), slices.DeleteFunc(slices.Clone(has), isSign)
	for _, name := range wanted {
		if !slices.ContainsFunc(has, func(h string) bool { return h == name || kin[h] == name }) {
			return false
		}
	}
	isCall := func(name string) bool { return name != "exp" }
	return len(has) == 0 || len(wanted) > 0 && slices.ContainsFunc(wanted, isCall) == slices.ContainsFunc(has, isCall)
}
