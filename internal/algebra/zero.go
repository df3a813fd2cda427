package algebra

import (
	"hash/fnv"
	"slices"

	"toi/internal/budget"
	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/poly/modular"
	"toi/internal/simplify"
)

// IsZero reports whether e is proved to be zero by the relations that a [Ring] knows.
func IsZero(b *budget.Budget, e *expr.Expr) bool {
	switch e.Kind() {
	case expr.Number, expr.Float:
		return e.Is(expr.NonNegative | expr.NonPositive)
	case expr.Product:
		return slices.ContainsFunc(e.Args(), func(f *expr.Expr) bool { return IsZero(b, f) })
	case expr.Power:
		return e.Exponent().Is(expr.Positive) && IsZero(b, e.Base())
	case expr.Sum:
		if p := (printer{budget: b}); e.Is(expr.NonZero) || p.of(e) != 0 && !p.related {
			return false
		}
		zero := false
		return fail.Tolerate(func() { zero = NewRing(b, e).Frac(e).IsZero() }, fail.Undefined) == nil && zero
	}
	return false
}

// Equal reports whether a - b is proved to be zero.
func Equal(b *budget.Budget, e, f *expr.Expr) bool {
	return e.Equal(f) || IsZero(b, simplify.Sub(e, f))
}

// A printer takes fingerprints: values modulo a prime, with a pseudo-random value for each kernel.
// Equal rational functions have equal fingerprints.
type printer struct {
	budget  *budget.Budget
	related bool // whether a kernel was met that may obey a relation, or a pole
}

func (p *printer) of(e *expr.Expr) uint64 {
	field := modular.Field{P: modular.LargePrime, Budget: p.budget}
	p.budget.Spend(1)
	var value uint64
	switch e.Kind() {
	case expr.Number:
		c, _ := e.Rat()
		value, ok := field.Rat(c)
		p.related = p.related || !ok
		return value
	case expr.Sum:
		for _, term := range e.Args() {
			value = field.Add(value, p.of(term))
		}
		return value
	case expr.Product:
		value = 1
		for _, factor := range e.Args() {
			value = field.Mul(value, p.of(factor))
		}
		return value
	case expr.Power:
		if n, ok := e.Exponent().Int(); ok {
			if value = p.of(e.Base()); n < 0 && value != 0 {
				value = field.Inv(value)
			}
			p.related = p.related || value == 0
			return field.Pow(value, max(n, -n))
		}
	}
	return field.Random(p.seed(e))
}

// seed digests a kernel's head and the fingerprints of its operands.
func (p *printer) seed(e *expr.Expr) uint64 {
	p.related = p.related || e.Kind() == expr.Power || e.Kind() == expr.Float || e == expr.I || e.Func() == simplify.Abs
	if len(e.Args()) == 0 {
		return e.Hash()
	}
	name := fnv.New64a()
	if f := e.Func(); f != nil {
		name.Write([]byte(f.Name))
	}
	seed, related := name.Sum64(), p.related
	for _, arg := range e.Args() {
		seed = seed*modular.LargePrime + p.of(arg)
	}
	p.related = related // calls are identified only if their arguments' fingerprints agree
	return seed
}
