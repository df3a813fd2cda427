package closed

import (
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/simplify"
)

// particular writes a call by the function that is its special case, or its value on the imaginary axis.
func (s shortener) particular(e *expr.Expr) *expr.Expr {
	switch f := e.Func(); {
	case f == function.GenLaguerre && e.Arg(1).IsZero():
		return function.Laguerre.Of(e.Arg(0), e.Arg(2))
	case f == function.Ultraspherical && e.Arg(1).IsRat(1, 2):
		return function.LegendreP.Of(e.Arg(0), e.Arg(2))
	case isSpherical(e):
		return s.bessel(e)
	case f == function.BesselI && e.Arg(1).Has(expr.I):
		v, z := e.Arg(0), simplify.Div(e.Arg(1), expr.I)
		if z.FreeOf(expr.I) && (s.Facts.Traits(v).Has(expr.Integer) || s.Facts.Traits(z).Has(expr.Positive)) {
			return simplify.Mul(simplify.Pow(expr.I, v), function.BesselJ.Of(v, z))
		}
	}
	return e
}

// offCuts writes a real value that holds polylogarithms beyond 1 by those of the reciprocals.
func (s shortener) offCuts(e *expr.Expr) *expr.Expr {
	isBeyond := func(z *expr.Expr) bool {
		return s.Facts.Traits(simplify.Sub(z, expr.One)).Has(expr.Positive) || z.Base() == expr.E && s.Facts.Traits(z.Exponent()).Has(expr.Positive)
	}
	isOnCut := func(e *expr.Expr) bool {
		if e.Func() != function.Polylog || e.IsConstant() {
			return false
		}
		n, _ := e.Arg(0).Int()
		return n > 1 && n <= maxShift && isBeyond(e.Arg(1))
	}
	if e.Find(isOnCut) == nil {
		return e
	}
	inverted := s.expand(simplify.Transform(e, func(part *expr.Expr) *expr.Expr {
		if isOnCut(part) {
			n, _ := part.Arg(0).Int()
			return invertedPolylog(n, part.Arg(1), s.log(part.Arg(1)))
		}
		if part.Func() == function.Log {
			if z := simplify.Sub(expr.One, part.Arg(0)); isBeyond(z) {
				return invertedPolylog(1, z, s.log(z))
			}
		}
		return part
	}))
	if inverted.Has(expr.I) {
		return e
	}
	return inverted
}

// invertedPolylog returns li[n](z) for z > 1, or for n = 1 its negative log(1-z), by Jonquière's formula.
func invertedPolylog(n int, z, log *expr.Expr) *expr.Expr {
	power := func(k int) *expr.Expr {
		return simplify.Div(simplify.PowInt(log, k), function.Factorial.Of(expr.Int(k)))
	}
	if n == 1 {
		return simplify.Add(function.Log.Of(simplify.Sub(expr.One, simplify.Inv(z))), log, simplify.Mul(expr.I, expr.Pi))
	}
	terms := []*expr.Expr{
		simplify.Mul(simplify.PowInt(expr.MinusOne, n+1), function.Polylog.Of(expr.Int(n), simplify.Inv(z))),
		simplify.Mul(expr.MinusOne, expr.I, expr.Pi, power(n-1)),
	}
	for k := 0; k <= n; k += 2 {
		terms = append(terms, simplify.Mul(expr.Two, function.Zeta.Of(expr.Int(k)), power(n-k)))
	}
	return simplify.Add(terms...)
}

// complemented writes erf by erfc, and Ei of a negative value by E1, which may leave less to subtract.
func (s shortener) complemented(e *expr.Expr) *expr.Expr {
	return s.expand(simplify.Transform(e, func(part *expr.Expr) *expr.Expr {
		switch {
		case part.Func() == function.Erf:
			return simplify.Sub(expr.One, function.Erfc.Of(part.Arg(0)))
		case part.Func() == function.ExpintegralEi && s.Facts.Traits(part.Arg(0)).Has(expr.Negative):
			return simplify.Neg(function.ExpintegralE1.Of(simplify.Neg(part.Arg(0))))
		}
		return part
	}))
}

// arcsine writes an arctangent whose argument holds a root as an arcsine, if that has none.
func (s shortener) arcsine(e *expr.Expr) *expr.Expr {
	if e.Func() != function.Atan {
		return e
	}
	u := e.Arg(0)
	isRoot := func(e *expr.Expr) bool {
		return !e.Exponent().Is(expr.Integer) && e.Base().Kind() == expr.Sum && !e.IsConstant()
	}
	if u.Find(isRoot) == nil || !s.IsReal(u) {
		return e
	}
	cos := Signs(s.Oracle, simplify.Sqrt(s.together(simplify.Inv(simplify.Add(expr.One, simplify.PowInt(u, 2))))))
	if sin := simplify.Mul(u, cos); sin.Find(isRoot) == nil {
		return function.Asin.Of(sin)
	}
	if cos.Find(isRoot) == nil {
		return simplify.Mul(expr.Int(s.Sign(u)), simplify.Sub(simplify.Mul(expr.Half, expr.Pi), function.Asin.Of(cos)))
	}
	return e
}

// rising writes a factor gamma(z+n)/gamma(z) as a rising factorial, for a whole n and a z that may be at a pole.
func (s shortener) rising(e *expr.Expr) *expr.Expr {
	for _, below := range e.Factors() {
		if below.Base().Func() != function.Gamma || !below.Exponent().IsRat(-1, 1) {
			continue
		}
		z := below.Base().Arg(0)
		for _, above := range e.Factors() {
			if above.Func() != function.Gamma || s.Facts.Traits(above.Arg(0)).Has(expr.Positive) {
				continue
			}
			if n := s.expand(simplify.Sub(above.Arg(0), z)); !n.IsNumeric() && s.Facts.Traits(n).Has(expr.Integer|expr.NonNegative) {
				return simplify.Mul(simplify.Div(e, simplify.Mul(above, below)), function.Pochhammer.Of(z, n))
			}
		}
	}
	return e
}
