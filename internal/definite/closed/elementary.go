package closed

import (
	"math"

	"toi/internal/algebra"
	"toi/internal/approx"
	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/function"
	"toi/internal/number"
	"toi/internal/parser"
	"toi/internal/simplify"
)

var areaTangent = parser.NewFormula("(log(1+z)-log(1-z))/2", "z")

// reduce writes a call or a power by more basic ones, so that like terms can be collected.
func (s shortener) reduce(e *expr.Expr) *expr.Expr {
	reduced := e
	_ = fail.Tolerate(func() { // else e stays
		switch f := e.Func(); {
		case f == function.Log:
			reduced = s.log(algebra.Smallest(e.Arg(0), s.together(e.Arg(0))))
		case (f == function.Atanh || f == function.Acoth) && (e.IsConstant() || !s.IsReal(e)):
			z := e.Arg(0)
			if f == function.Acoth {
				z = simplify.Inv(z)
			}
			reduced = simplify.Transform(areaTangent.Of(z), s.reduce)
		case f == function.Atan && !e.IsConstant():
			reduced = s.arcsine(s.arguments(e))
		case f == function.Atan2 && e.Arg(1).IsZero():
			reduced = simplify.Mul(expr.Half, expr.Pi, function.Signum.Of(e.Arg(0)))
		case e.Kind() == expr.Power && !e.Exponent().Is(expr.Integer):
			reduced = s.Facts.Refine(simplify.Pow(s.radicand(e.Base()), s.shorter(e.Exponent())))
		case f != nil && f.Notation == expr.Plain:
			reduced = s.special(s.arguments(e))
		}
	})
	return reduced
}

func (s shortener) shorter(e *expr.Expr) *expr.Expr {
	if e.Size() < 4 || e.Kind() == expr.List {
		return e
	}
	return algebra.Smallest(e, s.expand(e), s.together(e))
}

// radicand returns a short form of e, without a common factor or a denominator whose root is rational.
func (s shortener) radicand(e *expr.Expr) *expr.Expr {
	if e.Kind() == expr.Sum && !e.IsConstant() {
		sums, rest := simplify.Partition(s.together(e), func(f *expr.Expr) bool { return f.Kind() == expr.Sum })
		if rest.Is(expr.NonPositive) {
			sums, rest = simplify.Neg(sums), simplify.Neg(rest)
		}
		if root := s.Facts.Refine(simplify.Sqrt(rest)); !rest.IsOne() && root.Find(func(f *expr.Expr) bool { return !f.Exponent().Is(expr.Integer) || f.Func() == function.Abs }) == nil {
			return simplify.Mul(rest, s.expand(sums))
		}
	}
	return s.shorter(e)
}

// acute writes the sine or cosine of an obtuse fraction of %pi by its supplement.
func acute(e *expr.Expr) *expr.Expr {
	if e.Func() != function.Sin && e.Func() != function.Cos {
		return e
	}
	r, ok := simplify.Div(e.Arg(0), expr.Pi).Rat()
	if !ok || r.Cmp(number.Half) <= 0 || r.Cmp(number.One) >= 0 {
		return e
	}
	value := e.Func().Of(simplify.Sub(expr.Pi, e.Arg(0)))
	if e.Func() == function.Cos {
		return simplify.Neg(value)
	}
	return value
}

// log splits the logarithm of z into those of primes and positive factors, and an imaginary part.
func (s shortener) log(z *expr.Expr) *expr.Expr {
	traits := s.Facts.Traits(z)
	_ = fail.Tolerate(func() { // else the sign stays unknown
		if !z.IsConstant() && s.IsReal(z) && s.Sign(z) < 0 {
			traits |= expr.Negative
		}
	})
	r, isNumber := z.Rat()
	var terms []*expr.Expr
	switch {
	case traits.Has(expr.Negative):
		return simplify.Add(s.log(simplify.Neg(z)), simplify.Mul(expr.I, expr.Pi))
	case !traits.Has(expr.Real) && (z.Has(expr.I) || z.IsConstant() && !s.IsReal(z)):
		re, im := s.Parts(z)
		norm := s.expand(simplify.Add(simplify.PowInt(re, 2), simplify.PowInt(im, 2)))
		return simplify.Add(simplify.Mul(expr.Half, s.log(norm)), simplify.Mul(expr.I, s.reduce(function.Atan2.Of(im, re))))
	case isNumber && !r.IsInt():
		return simplify.Sub(s.log(expr.Rat(r.Num())), s.log(expr.Rat(r.Den())))
	case isNumber:
		for _, prime := range number.Factor(r) {
			terms = append(terms, simplify.Mul(expr.Int(int(prime.Exp)), function.Log.Of(expr.Rat(prime.Base))))
		}
	case z.Kind() == expr.Product && simplify.Neg(z).Kind() == expr.Product && traits.Has(expr.Positive):
		for _, factor := range z.Args() {
			terms = append(terms, s.log(simplify.Mul(expr.Int(s.Sign(factor)), factor)))
		}
	case z.Kind() == expr.Power && s.Facts.Traits(z.Base()).Has(expr.Positive) && z.Exponent().Is(expr.Real):
		return simplify.Mul(z.Exponent(), s.log(z.Base()))
	default:
		return function.Log.Of(z)
	}
	return simplify.Add(terms...)
}

// A multiple is a number times a call.
type multiple struct {
	times number.Rat
	call  *expr.Expr
}

// join replaces, for each common factor, the terms of e that are multiples of chosen calls by what
// merge makes of them, if that is not nil and is shorter.
func join(e *expr.Expr, chosen func(*expr.Expr) bool, merge func([]multiple) *expr.Expr) *expr.Expr {
	var groups expr.Map[[]multiple]
	var terms []*expr.Expr
	for _, term := range e.Terms() {
		call, rest := simplify.Partition(term, chosen)
		times, exact := rest.Coefficient().Rat()
		if call.Kind() != expr.Call || !exact {
			terms = append(terms, term)
			continue
		}
		common := simplify.WithoutCoefficient(rest)
		group, _ := groups.Get(common)
		groups.Set(common, append(group, multiple{times, call}))
	}
	for common, group := range groups.All {
		var apart []*expr.Expr
		for _, m := range group {
			apart = append(apart, simplify.Scale(simplify.Mul(common, m.call), m.times))
		}
		if merged := merge(group); merged != nil && cost(simplify.Mul(common, merged)).Less(cost(simplify.Add(apart...))) {
			apart = []*expr.Expr{simplify.Mul(common, merged)}
		}
		terms = append(terms, apart...)
	}
	return simplify.Add(terms...)
}

// joinLogs makes one logarithm of several with positive arguments.
func (s shortener) joinLogs(e *expr.Expr) *expr.Expr {
	isLog := func(f *expr.Expr) bool {
		return f.Func() == function.Log && s.Facts.Traits(f.Arg(0)).Has(expr.Positive)
	}
	return join(e, isLog, func(logs []multiple) *expr.Expr {
		common := number.Zero
		for _, m := range logs {
			common = number.GCD(common, m.times)
		}
		var factors []*expr.Expr
		for _, m := range logs {
			power := m.times.Div(common)
			if power.BitLen() > 3 || len(logs) == 1 && power.IsOne() {
				return nil
			}
			factors = append(factors, simplify.Pow(m.call.Arg(0), expr.Rat(power)))
		}
		z := simplify.Mul(factors...)
		return simplify.Scale(function.Log.Of(algebra.Smallest(z, s.together(z))), common)
	})
}

// joinAngles recognises a sum of inverse circular functions of constants that is a fraction of %pi.
func (s shortener) joinAngles(e *expr.Expr) *expr.Expr {
	isAngle := func(e *expr.Expr) bool {
		f := e.Func()
		return e.IsConstant() && (f == function.Atan || f == function.Asin || f == function.Acos || f == function.Acot || f == function.Asec)
	}
	return join(e, isAngle, func(angles []multiple) *expr.Expr {
		const denominator = 5040
		var terms []*expr.Expr
		for _, m := range angles {
			terms = append(terms, simplify.Scale(m.call, m.times))
		}
		sum := simplify.Add(terms...)
		v, ok := approx.Value(s.Budget, sum, nil)
		n := real(v.Mid) / math.Pi * denominator
		if !ok || math.Abs(n) > 1e9 || math.Abs(n-math.Round(n)) > 1e-6 {
			return nil
		}
		if guess := simplify.Mul(expr.Frac(int(math.Round(n)), denominator), expr.Pi); s.IsZero(simplify.Sub(sum, guess)) {
			return guess
		}
		return nil
	})
}

// joinFactors makes one power of the like powers of positive sums.
func (s shortener) joinFactors(e *expr.Expr) *expr.Expr {
	factors := e.Factors()
	for i, first := range factors {
		for _, second := range factors[i+1:] {
			if joined := s.pair(first, second); joined != nil {
				return s.joinFactors(simplify.Mul(simplify.Div(e, simplify.Mul(first, second)), joined))
			}
		}
	}
	return e
}

// pair returns a product of two factors as one, or nil.
func (s shortener) pair(first, second *expr.Expr) *expr.Expr {
	u, v, p := first.Base(), second.Base(), first.Exponent()
	if u.Kind() == expr.Sum && v.Kind() == expr.Sum && p.Equal(second.Exponent()) && (p.Is(expr.Integer) || s.Facts.Traits(u).Has(expr.Positive)) {
		if product := s.expand(simplify.Mul(u, v)); len(product.Terms()) <= 2 {
			return simplify.Pow(product, p)
		}
	}
	return nil
}
