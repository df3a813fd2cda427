package closed

import (
	"slices"
	"sync"

	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/gamma"
	"toi/internal/number"
	"toi/internal/parser"
	"toi/internal/simplify"
)

var (
	betaByGamma     = parser.NewFormula("gamma(a)*gamma(b)/gamma(a+b)", "a", "b")
	gammaReflection = parser.NewFormula("%pi/sin(%pi*z)", "z")
	psiByZeta       = parser.NewFormula("(-1)^(n+1)*n!*hurwitz_zeta(n+1,z)", "n", "z")
	psiOfFraction   = parser.NewFormula("-%gamma-log(2*q)-%pi/2*cot(%pi*z)", "z", "q")
	psiTerm         = parser.NewFormula("2*cos(2*%pi*k*z)*log(sin(%pi*k/q))", "z", "q", "k")
	zetaOfOddOrder  = parser.NewFormula("(q^n-(q-2)^n)*zeta(n)/2+d/2", "n", "q", "d")
	gammaFromAbove  = parser.NewFormula("(g-z^a*%e^-z)/a", "a", "z", "g")
	gammaFromBelow  = parser.NewFormula("(a-1)*g+z^(a-1)*%e^-z", "a", "z", "g")
	gammaOfSixth    = parser.NewFormula("sqrt(3/%pi)*gamma(1/3)^2/2^(1/3)")
	lemniscatic     = parser.NewFormula("gamma(1/4)^2/(4*sqrt(%pi))")
)

// maxShift bounds the steps of a recurrence.
const maxShift = 24

// isUnfamiliar reports whether a call is one that is better replaced, even by something longer.
func isUnfamiliar(call *expr.Expr) bool {
	return sphericalForms()[call.Func()] != nil && call.Arg(0).Kind() == expr.Number && !call.Arg(0).Is(expr.Integer) ||
		slices.Contains([]*expr.Func{function.HurwitzZeta, function.Psi, function.Polylog, function.Hypergeometric}, call.Func()) ||
		call.IsConstant() && slices.Contains([]*expr.Func{function.Beta, function.Gamma, function.GammaIncomplete, function.Atanh, function.Acoth}, call.Func())
}

// isSpherical reports whether a call is a Bessel function of half an odd order, and so elementary.
func isSpherical(call *expr.Expr) bool {
	return sphericalForms()[call.Func()] != nil && call.Arg(0).IsNumeric() && simplify.Add(call.Arg(0), expr.Half).Is(expr.Integer)
}

// special brings the gamma function and its relatives to arguments from 0 to 1/2.
func (s shortener) special(e *expr.Expr) *expr.Expr {
	switch f := e.Func(); {
	case f == function.Beta:
		return simplify.Transform(betaByGamma.Of(e.Args()...), s.reduce)
	case f == function.BesselK || f == function.BesselI || f == function.BesselJ:
		return s.bessel(e)
	case f == function.ExpintegralCi && s.Facts.Traits(e.Arg(0)).Has(expr.Negative):
		return simplify.Add(f.Of(simplify.Neg(e.Arg(0))), simplify.Mul(expr.I, expr.Pi))
	case f == function.GammaIncomplete:
		return s.incompleteGamma(e)
	case f == function.EllipticKc && e.Arg(0).IsRat(1, 2):
		return lemniscatic.Of()
	case f == function.Psi && e.Arg(0).Is(expr.Positive|expr.Integer) && e.IsConstant():
		return simplify.Transform(psiByZeta.Of(e.Args()...), s.special)
	case f != function.Gamma && f != function.Psi && f != function.HurwitzZeta:
		return e
	}
	z, ok := e.Arg(len(e.Args()) - 1).Rat()
	switch {
	case !ok || z.Abs().Cmp(number.Int(maxShift)) > 0:
		return e
	case e.Func() == function.Gamma:
		return gammaOfFraction(z)
	case e.Func() == function.HurwitzZeta:
		return s.hurwitzZeta(e.Arg(0), z)
	case e.Arg(0).IsZero():
		return s.digamma(z)
	}
	return e
}

// sphericalForms gives, for a Bessel function, those of the orders -1/2 and 1/2 times sqrt(z), and the
// signs in f(v+1) = a*2*v/z*f(v) + b*f(v-1).
var sphericalForms = sync.OnceValue(func() map[*expr.Func]*parser.Formula {
	return map[*expr.Func]*parser.Formula{
		function.BesselJ: parser.NewFormula("[sqrt(2/%pi)*cos(z), sqrt(2/%pi)*sin(z), 1, -1]", "z"),
		function.BesselI: parser.NewFormula("[sqrt(2/%pi)*cosh(z), sqrt(2/%pi)*sinh(z), -1, 1]", "z"),
		function.BesselK: parser.NewFormula("[sqrt(%pi/2)*%e^-z, sqrt(%pi/2)*%e^-z, 1, 1]", "z"),
	}
})

// bessel writes a Bessel function of half an odd order by elementary ones, and uses the parity of
// one of an integer order.
func (s shortener) bessel(e *expr.Expr) *expr.Expr {
	v, z := e.Arg(0), e.Arg(1)
	if e.Func() == function.BesselK && simplify.LooksNegative(v) {
		v = simplify.Neg(v)
	}
	if e.Func() != function.BesselK && v.Is(expr.Integer) && simplify.LooksNegative(z) {
		return simplify.Mul(simplify.Pow(expr.MinusOne, v), e.Func().Of(v, simplify.Neg(z)))
	}
	n, ok := simplify.Add(v, expr.Half).Int()
	if !ok || n < 0 || n > maxShift/4 {
		return e.Func().Of(v, z)
	}
	form := sphericalForms()[e.Func()].Of(z).Args()
	f, next := form[0], form[1]
	for k := range n {
		f, next = next, simplify.Add(simplify.Div(simplify.Mul(form[2], expr.Int(2*k+1), next), z), simplify.Mul(form[3], f))
	}
	return s.Facts.Refine(simplify.Div(f, simplify.Sqrt(z)))
}

// incompleteGamma steps to the orders 0, 1/2 and 1, which have simpler names.
func (s shortener) incompleteGamma(e *expr.Expr) *expr.Expr {
	a, z := e.Arg(0), e.Arg(1)
	halves, ok := simplify.Mul(expr.Two, a).Int()
	at := func(shift int) *expr.Expr { return s.special(e.Func().Of(simplify.Add(a, expr.Int(shift)), z)) }
	switch {
	case !ok || max(halves, -halves) > maxShift:
		return e
	case halves == 0:
		return function.ExpintegralE1.Of(z)
	case halves == 1:
		return simplify.Mul(simplify.Sqrt(expr.Pi), function.Erfc.Of(s.Facts.Refine(simplify.Sqrt(z))))
	case halves < 0:
		return gammaFromAbove.Of(a, z, at(1))
	}
	return gammaFromBelow.Of(a, z, at(-1))
}

func gammaOfFraction(z number.Rat) *expr.Expr {
	switch below := z.Sub(number.One); {
	case z.Sign() < 0:
		return simplify.Scale(gammaOfFraction(z.Add(number.One)), z.Inv())
	case below.Sign() > 0:
		return simplify.Scale(gammaOfFraction(below), below)
	case z.Equal(number.Frac(1, 6)):
		return gammaOfSixth.Of()
	case z.Cmp(number.Half) > 0:
		return simplify.Div(gammaReflection.Of(expr.Rat(z)), gammaOfFraction(below.Neg()))
	}
	return function.Gamma.Of(expr.Rat(z))
}

// joinReflected joins psi[0] or hurwitz_zeta at z and at 1-z into a sum over all integers.
func (s shortener) joinReflected(e *expr.Expr) *expr.Expr {
	order := func(call *expr.Expr) (n int) {
		switch n, _ = call.Arg(0).Int(); {
		case call.Func() == function.Psi && call.Arg(0).IsZero():
			return 1
		case call.Func() == function.HurwitzZeta && n > 1 && n <= maxShift:
			return n
		}
		return 0
	}
	return join(e, func(e *expr.Expr) bool { return e.Kind() == expr.Call && len(e.Args()) == 2 && order(e) > 0 }, func(terms []multiple) *expr.Expr {
		var joined []*expr.Expr
		for len(terms) > 0 {
			first := terms[0]
			terms = terms[1:]
			n, z := order(first.call), first.call.Arg(1)
			at := slices.IndexFunc(terms, func(m multiple) bool {
				return order(m.call) == n && m.times.Equal(first.times.Mul(number.MinusOne.Pow(int64(n)))) && s.expand(simplify.Add(m.call.Arg(1), z)).IsOne()
			})
			if at >= 0 {
				if first.call = gamma.LatticeSum(s.Budget, n, z); n == 1 {
					first.times = first.times.Neg()
				}
				terms = slices.Delete(terms, at, at+1)
			}
			joined = append(joined, simplify.Scale(first.call, first.times))
		}
		return simplify.Add(joined...)
	})
}

// digamma uses Gauss's theorem.
func (s shortener) digamma(z number.Rat) *expr.Expr {
	if below := z.Sub(number.One); below.Sign() > 0 {
		return simplify.Add(s.digamma(below), expr.Rat(below.Inv()))
	}
	_, q, _ := z.Frac64()
	if z.Sign() < 0 || q < 3 || q > 12 {
		return function.Psi.Of(expr.Zero, expr.Rat(z))
	}
	terms := []*expr.Expr{psiOfFraction.Of(expr.Rat(z), expr.Int(int(q)))}
	for k := 1; 2*k < int(q); k++ {
		terms = append(terms, psiTerm.Of(expr.Rat(z), expr.Int(int(q)), expr.Int(k)))
	}
	return simplify.Transform(simplify.Add(terms...), s.reduce)
}

func (s shortener) hurwitzZeta(order *expr.Expr, z number.Rat) *expr.Expr {
	if below := z.Sub(number.One); below.Sign() > 0 {
		return simplify.Sub(s.hurwitzZeta(order, below), simplify.Pow(expr.Rat(below), simplify.Neg(order)))
	}
	switch n, ok := order.Int(); {
	case !ok || n < 2 || n > maxShift || z.Sign() < 0 || z.IsOne():
	case z.Cmp(number.Half) > 0:
		return simplify.Sub(gamma.LatticeSum(s.Budget, n, expr.Rat(z)), simplify.Mul(simplify.PowInt(expr.MinusOne, n), s.hurwitzZeta(order, number.One.Sub(z))))
	case n == 2 && z.Equal(number.Frac(1, 4)):
		return simplify.Add(simplify.PowInt(expr.Pi, 2), simplify.Mul(expr.Int(8), expr.Catalan))
	case n%2 == 1 && (z.Equal(number.Frac(1, 3)) || z.Equal(number.Frac(1, 4))):
		return zetaOfOddOrder.Of(order, expr.Rat(z.Inv()), gamma.LatticeSum(s.Budget, n, expr.Rat(z)))
	}
	return function.HurwitzZeta.Of(order, expr.Rat(z))
}
