package rewrite

import (
	"slices"

	"toi/internal/expr"
	"toi/internal/number"
	"toi/internal/simplify"
)

// Plain makes two rewritings that every result gains by, but that the simplifier leaves alone, since
// algorithms rely on the other forms: %e^(k*log(u)) is u^k, and v/(2*(v/2-1)) is v/(v-2).
func Plain(e *expr.Expr) *expr.Expr {
	var seen expr.Map[*expr.Expr] // a result may share its parts many times over
	var visit func(*expr.Expr) *expr.Expr
	visit = func(part *expr.Expr) *expr.Expr {
		const smallest, worthRemembering = 4, 64
		switch {
		case part.Size() < smallest:
			return part
		case part.Size() < worthRemembering:
			return PlainAtTop(simplify.Map(part, visit))
		}
		plain, ok := seen.Get(part)
		if !ok {
			plain = PlainAtTop(simplify.Map(part, visit))
			seen.Set(part, plain)
		}
		return plain
	}
	return visit(e)
}

// PlainAtTop is [Plain] for an expression whose operands are plain.
func PlainAtTop(e *expr.Expr) *expr.Expr { return withWholeDivisors(withPowers(e)) }

// withPowers takes each term k*log(u) out of the exponent of e, if that is a power of %e.
func withPowers(e *expr.Expr) *expr.Expr {
	if e.Base() != expr.E || e.Exponent().Find(isLog) == nil {
		return e
	}
	var powers, rest []*expr.Expr
	for _, term := range e.Exponent().Terms() {
		if log, k := simplify.Partition(term, isLog); isLog(log) {
			powers = append(powers, simplify.Pow(log.Arg(0), k))
		} else {
			rest = append(rest, term)
		}
	}
	return simplify.Mul(append(powers, simplify.Exp(simplify.Add(rest...)))...)
}

// withWholeDivisors clears the fractions in a sum that a product divides by, if its coefficient pays for that.
func withWholeDivisors(product *expr.Expr) *expr.Expr {
	c, isExact := product.Coefficient().Rat()
	if product.Kind() != expr.Product || !isExact || c.IsInt() {
		return product
	}
	for i, factor := range product.Args() {
		const maxPower = 8
		n, _ := factor.Exponent().Int()
		if factor.Base().Kind() != expr.Sum || n >= 0 || n < -maxPower {
			continue
		}
		d := number.One
		for _, term := range factor.Base().Args() {
			if k, ok := term.Coefficient().Rat(); ok {
				d = number.LCM(d, k.Den())
			}
		}
		if gain := d.Pow(int64(-n)); !d.IsOne() && c.Den().Div(gain).IsInt() {
			factors := slices.Clone(product.Args())
			factors[i] = simplify.PowInt(simplify.Map(factor.Base(), func(term *expr.Expr) *expr.Expr { return simplify.Scale(term, d) }), n)
			return withWholeDivisors(simplify.Scale(simplify.Mul(factors...), gain))
		}
	}
	return product
}
