// Package decimal takes decimals out of a problem as exact fractions, and puts them back into its
// answer where that does no harm.
package decimal

import (
	"cmp"
	"math"
	"math/big"
	"slices"
	"strconv"

	"toi/internal/approx"
	"toi/internal/budget"
	"toi/internal/decide"
	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/function"
	"toi/internal/number"
	"toi/internal/simplify"
)

// A Reader makes decimals exact, and remembers which it has met. The zero value is ready to use.
type Reader struct {
	met    []*expr.Expr
	digits int // the most that a big float among them had
}

// Exact replaces each decimal in e by the fraction that it spells.
func (r *Reader) Exact(e *expr.Expr) *expr.Expr {
	if !Occurs(e) {
		return e
	}
	return simplify.Transform(e, func(part *expr.Expr) *expr.Expr {
		if part.Kind() != expr.Float {
			return part
		}
		exact := part.Exact()
		if f, _ := part.Float64(); part.Digits() == 0 {
			exact = fraction(f)
		}
		r.met, r.digits = append(r.met, expr.Rat(exact.Abs())), max(r.digits, part.Digits())
		return expr.Rat(exact)
	})
}

// HasMet reports whether r has met a decimal.
func (r *Reader) HasMet() bool { return r.met != nil }

// Occurs reports whether e holds a decimal.
func Occurs(e *expr.Expr) bool {
	return e.Find(func(part *expr.Expr) bool { return part.Kind() == expr.Float }) != nil
}

// fraction returns the number that f was meant to be: 1/10 for 0.1. A decimal with nearly all its
// digits in use came from arithmetic, as 1/3.0 does, and is taken for a simple fraction within
// rounding error if there is one.
func fraction(f float64) number.Rat {
	const (
		maxDenominator = 10_000
		roundingError  = 4e-16
	)
	if r, typed := number.Decimal(f); typed {
		return r
	}
	if math.Abs(f) < maxDenominator {
		for q := 1.0; q <= maxDenominator; q++ {
			if p := math.Round(f * q); math.Abs(p/q-f) <= roundingError*math.Abs(f) {
				return number.Frac(int64(p), int64(q))
			}
		}
	}
	r, _ := new(big.Rat).SetString(strconv.FormatFloat(f, 'e', -1, 64))
	return number.FromBig(r)
}

// Round returns the answer to a problem about f with decimals, if r has met any and they give the
// values that the exact answer does. For an antiderivative by x those are its differences; else x is nil.
func (r *Reader) Round(b *budget.Budget, answer, f, x *expr.Expr) *expr.Expr {
	if !r.HasMet() {
		return answer
	}
	exponentsToo := f.Find(func(e *expr.Expr) bool {
		n := e.Exponent()
		return n.Kind() == expr.Number && !n.Is(expr.Integer) && slices.ContainsFunc(r.met, simplify.Abs.Of(n).Equal)
	}) != nil
	w := writer{budget: b, exponentsToo: exponentsToo, digits: r.digits}
	var rounded *expr.Expr
	if fail.Tolerate(func() { rounded = w.answer(answer) }, fail.Undefined) != nil || !isFaithful(b, rounded, answer, f, x) {
		return answer
	}
	return rounded
}

// A writer rounds the coefficients of an answer's terms, and the fractions and roots of numbers within them.
type writer struct {
	budget       *budget.Budget
	exponentsToo bool
	digits       int // unless 0, it writes big floats
}

func (w writer) answer(e *expr.Expr) *expr.Expr {
	if e.IsConstant() && e.Find(isNoun) == nil {
		return w.float(e)
	}
	terms := slices.Clone(simplify.Replace(e, w.part).Terms())
	for i, term := range terms {
		if c := term.Coefficient(); !c.IsOne() && !c.IsRat(-1, 1) {
			terms[i] = simplify.Mul(w.float(c), simplify.WithoutCoefficient(term))
		}
	}
	return simplify.Add(terms...)
}

func isNoun(e *expr.Expr) bool {
	return e.Func() == function.Integrate || e.Func() == function.Limit || e.Func() == function.PrincipalValue
}

// float fails if the constant e underflows.
func (w writer) float(e *expr.Expr) *expr.Expr {
	if w.digits > 0 {
		return approx.BigFloat(w.budget, e, w.digits, nil)
	}
	rounded := approx.Float(w.budget, e)
	if x, ok := rounded.Float64(); ok && math.Abs(x) < 0x1p-1022 && decide.Zero(w.budget, nil, e) == function.No {
		fail.With(fail.Undefined, "floating-point underflow")
	}
	return rounded
}

// maxWhole is the number of bits up to which an integer is easier to read than a decimal.
const maxWhole = 30

func (w writer) part(e *expr.Expr) *expr.Expr {
	r, isNumber := e.Rat()
	switch {
	case isNumber && (!r.IsInt() || r.BitLen() > maxWhole),
		(e.Kind() == expr.Power || e.Kind() == expr.Sum && e.FreeOf(expr.I)) && e.IsConstant() && e.Find(isNoun) == nil:
		return w.float(e)
	case e.Kind() == expr.Power && e.Exponent().Kind() == expr.Number && (!w.exponentsToo || e.Exponent().Is(expr.Integer)):
		return simplify.Pow(simplify.Replace(e.Base(), w.part), e.Exponent())
	case e.Kind() == expr.Power && e.Base().Kind() == expr.Number:
		return w.powersOfNumbers(e)
	case e.Kind() == expr.Product:
		powers, rest := simplify.Partition(e, func(f *expr.Expr) bool { return f.Base().Kind() == expr.Number && !f.IsConstant() })
		if !powers.IsOne() {
			return simplify.Mul(w.powersOfNumbers(powers), simplify.Replace(rest, w.part))
		}
	}
	return nil
}

// powersOfNumbers writes 21^x/20^x, which is how the power of a fraction is stored, as 1.05^x.
func (w writer) powersOfNumbers(product *expr.Expr) *expr.Expr {
	var bases expr.Map[*expr.Expr]
	for _, power := range product.Factors() {
		base, n := power.Base(), power.Exponent()
		if _, isOpposite := bases.Get(simplify.Neg(n)); isOpposite {
			base, n = simplify.Inv(base), simplify.Neg(n)
		}
		earlier, _ := bases.Get(n)
		bases.Set(n, simplify.Mul(base, cmp.Or(earlier, expr.One)))
	}
	var powers []*expr.Expr
	for n, base := range bases.All {
		if simplify.LooksNegative(n) && !base.Is(expr.Integer) {
			base, n = simplify.Inv(base), simplify.Neg(n)
		}
		powers = append(powers, simplify.Pow(simplify.Replace(base, w.part), simplify.Replace(n, w.part)))
	}
	return simplify.Mul(powers...)
}
