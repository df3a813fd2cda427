package eval

import (
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"toi/internal/approx"
	"toi/internal/expr"
	"toi/internal/number"
	"toi/internal/simplify"
)

// makeExact replaces each decimal in the integral by a fraction, and reports whether there was one.
func (q *integral) makeExact() (found bool) {
	exact := func(e *expr.Expr) *expr.Expr {
		if e.Find(isDecimal) == nil {
			return e
		}
		found = true
		return simplify.Transform(e, func(part *expr.Expr) *expr.Expr {
			if f, _ := part.Float64(); isDecimal(part) {
				return expr.Rat(fraction(f))
			}
			return part
		})
	}
	q.f = exact(q.f)
	var limits []*expr.Expr
	for _, limit := range q.limits {
		limits = append(limits, exact(limit))
	}
	q.limits = limits
	return found
}

func isDecimal(e *expr.Expr) bool { return e.Kind() == expr.Float }

// fraction returns the number that f was meant to be: 1/10 for 0.1. A decimal with nearly all its
// digits in use came from arithmetic, as 1/3.0 does, and is taken for a simple fraction within
// rounding error if there is one.
func fraction(f float64) number.Rat {
	const (
		typedDigits    = 14
		maxDenominator = 10_000
		roundingError  = 4e-16
	)
	shortest := strconv.FormatFloat(f, 'e', -1, 64)
	if strings.IndexByte(shortest, 'e') > typedDigits+len("-.") && math.Abs(f) < maxDenominator {
		for q := 1.0; q <= maxDenominator; q++ {
			if p := math.Round(f * q); math.Abs(p/q-f) <= roundingError*math.Abs(f) {
				return number.Frac(int64(p), int64(q))
			}
		}
	}
	r, _ := new(big.Rat).SetString(shortest)
	return number.FromBig(r)
}

// withDecimals writes the coefficients of an answer's terms, and the fractions and roots of numbers
// within them, as decimals. Exponents stay, unless the integrand as it was asked had a decimal one.
func (s *Session) withDecimals(answer, asked *expr.Expr) *expr.Expr {
	if answer.IsConstant() {
		return approx.Float(s.budget, answer)
	}
	exponentsToo := asked.Find(func(e *expr.Expr) bool { return isDecimal(e.Exponent()) }) != nil
	var rule func(*expr.Expr) *expr.Expr
	rule = func(part *expr.Expr) *expr.Expr {
		switch {
		case part.Kind() == expr.Number && !part.Is(expr.Integer), part.Kind() == expr.Power && part.IsConstant():
			return approx.Float(s.budget, part)
		case part.Kind() == expr.Power && part.Exponent().Kind() == expr.Number && !exponentsToo:
			return simplify.Pow(simplify.Replace(part.Base(), rule), part.Exponent())
		}
		return nil
	}
	terms := slices.Clone(simplify.Replace(answer, rule).Terms())
	for i, term := range terms {
		if c := term.Coefficient(); !c.IsOne() && !c.IsRat(-1, 1) {
			terms[i] = simplify.Mul(approx.Float(s.budget, c), simplify.WithoutCoefficient(term))
		}
	}
	return simplify.Add(terms...)
}
