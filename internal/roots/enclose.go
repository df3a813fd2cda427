package roots

import (
	"math"

	"toi/internal/algebra/trigform"
	"toi/internal/approx"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/numeric"
	"toi/internal/numeric/interval"
	"toi/internal/simplify"
)

// A monotonic is a function that increases on its domain, or does so once negated.
type monotonic struct {
	domain, image interval.Interval
	decreases     bool
}

func monotonicOf(f *expr.Func) (m monotonic, ok bool) {
	between := func(lo, hi float64) interval.Interval { return interval.Interval{Lo: lo, Hi: hi} }
	all, unit, positive := interval.Reals, between(-1, 1), between(0, math.Inf(1))
	const rightAngle = 1.5707963267948968 // rounded up
	switch f {
	case function.Sinh, function.Asinh, function.Erfi, function.ExpintegralShi:
		return monotonic{all, all, false}, true
	case function.Tanh, function.Erf:
		return monotonic{all, unit, false}, true
	case function.Erfc:
		return monotonic{all, between(-2, 0), true}, true
	case function.Atan:
		return monotonic{all, between(-rightAngle, rightAngle), false}, true
	case function.Asin:
		return monotonic{unit, between(-rightAngle, rightAngle), false}, true
	case function.Acos:
		return monotonic{unit, between(-2*rightAngle, 0), true}, true
	case function.Atanh:
		return monotonic{unit, all, false}, true
	case function.Acosh:
		return monotonic{between(1, math.Inf(1)), positive, false}, true
	case function.LambertW:
		return monotonic{positive, positive, false}, true
	}
	return m, false
}

// enclose returns an interval that holds the values of e on the cell.
func (l *line) enclose(e *expr.Expr, c cell) interval.Interval {
	l.Budget.Spend(2)
	image := l.encloseParts(e, c)
	switch half := (interval.Interval{Hi: math.Inf(1), NonZero: e.Is(expr.NonZero)}); {
	case e.Is(expr.NonNegative):
		return image.Intersect(half)
	case e.Is(expr.NonPositive):
		return image.Intersect(half.Neg())
	}
	return image
}

func (l *line) encloseParts(e *expr.Expr, c cell) interval.Interval {
	switch {
	case e.FreeOf(l.t):
		return l.constant(e)
	case e.Kind() == expr.Symbol:
		return interval.Interval{Lo: c.lo, Hi: c.hi, NonZero: true}
	case e.Kind() == expr.Sum:
		constant, rest := simplify.SplitTerms(e, l.t)
		sum := l.constant(constant)
		for _, term := range rest.Terms() {
			sum = sum.Add(l.enclose(term, c))
		}
		return sum
	case e.Kind() == expr.Product:
		product := interval.Point(1)
		for _, factor := range e.Args() {
			product = product.Mul(l.enclose(factor, c))
		}
		return product
	case e.Kind() == expr.Call:
		return l.encloseCall(e, c)
	case e.Kind() != expr.Power:
		return interval.Unknown
	case e.Base() == expr.E:
		return l.enclose(e.Exponent(), c).Exp()
	}
	base := l.enclose(e.Base(), c)
	if n, ok := e.Exponent().Int(); ok {
		return base.PowInt(n)
	}
	power := base.Log().Mul(l.enclose(e.Exponent(), c)).Exp()
	power.NonZero = base.Sign() > 0
	return power
}

func (l *line) constant(e *expr.Expr) interval.Interval {
	image, ok := l.constants.Get(e)
	if !ok {
		image = interval.Unknown
		if z, ok := approx.Enclose(l.Budget, e, nil); ok && z.IsReal() {
			image = fromBall(numeric.FromPrecise(z))
			if !z.HasZero() {
				image = image.Intersect(interval.WithSign(z.Sign()))
			}
		}
		l.constants.Set(e, image)
	}
	return image
}

func fromBall(z numeric.Ball) interval.Interval {
	if !z.IsFinite() || !z.IsReal() {
		return interval.Unknown
	}
	return interval.Around(real(z.Mid), z.Rad)
}

func (l *line) encloseCall(e *expr.Expr, c cell) interval.Interval {
	f := e.Func()
	if f.Value == nil || f.Value.Arity() != len(e.Args()) {
		return interval.Unknown
	}
	u := l.enclose(e.Arg(f.Principal), c)
	m, isMonotonic := monotonicOf(f)
	switch {
	case f == function.Log:
		return u.Log()
	case f == function.Abs:
		return u.Abs()
	case f == function.Sin:
		return u.Sin(0)
	case f == function.Cos:
		return u.Sin(1)
	case f == function.Cosh:
		return l.enclose(function.Sinh.Of(e.Arg(0)), c).PowInt(2).Add(interval.Point(1)).Log().Mul(interval.Point(0.5)).Exp()
	case isMonotonic:
		return l.encloseMonotonic(f, m, u)
	case trigform.IsCall(e):
		return l.enclose(trigform.SinCos(e, l.t), c)
	}
	// The kernels choose their methods by the centre of a ball, so it must be narrow.
	const maxRadius = 0.25
	args := make([]numeric.Ball, len(e.Args()))
	for i, arg := range e.Args() {
		a := l.enclose(arg, c)
		if !(a.Hi-a.Lo <= 2*maxRadius) {
			return interval.Unknown
		}
		args[i] = numeric.Real(a.Lo).Add(numeric.Real(a.Hi)).Times(0.5).Widen(numeric.Real(a.Hi).Sub(numeric.Real(a.Lo)).Times(0.5))
	}
	return l.value(f, args...)
}

func (l *line) encloseMonotonic(f *expr.Func, m monotonic, u interval.Interval) interval.Interval {
	sign := interval.Point(1)
	if m.decreases {
		sign = sign.Neg()
	}
	image := u.Increasing(func(x float64) interval.Interval {
		const saturated = 700 // a smaller argument bounds the value on one side, where a large one overflows
		at := l.value(f, numeric.Real(x)).Mul(sign)
		if !at.IsKnown() && x > saturated {
			return interval.Interval{Lo: l.value(f, numeric.Real(saturated)).Mul(sign).Lo, Hi: math.Inf(1)}
		} else if !at.IsKnown() && x < -saturated {
			return interval.Interval{Lo: math.Inf(-1), Hi: l.value(f, numeric.Real(-saturated)).Mul(sign).Hi}
		}
		return at
	}, m.domain, m.image).Mul(sign)
	if f.Parity == expr.Odd && u.Sign() != 0 && image.IsKnown() {
		return image.Intersect(interval.WithSign(u.Sign()))
	}
	return image
}

// callSteps is the cost of one value of a special function in double precision.
const callSteps = 100

func (l *line) value(f *expr.Func, args ...numeric.Ball) interval.Interval {
	l.Budget.Spend(callSteps)
	if z, ok := f.Value.Rough(args); ok {
		return fromBall(z)
	}
	return interval.Unknown
}
