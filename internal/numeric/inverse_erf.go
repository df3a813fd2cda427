package numeric

// InverseErf is the real solution y of erf(y) = x, for -1 < x < 1.
var InverseErf = unary(inverseErf, inverseErf)

// inverseErf is Newton's method on log erfc(y) = log(1-x), which is nearly quadratic, and keeps its digits near x = 1.
func inverseErf[T Scalar[T]](x T) T {
	gap := x.Neg().Plus(1)
	switch {
	case x.IsZero():
		return x
	case !x.IsReal():
		return x.Unknown()
	case x.Sign() < 0:
		return inverseErf(x.Neg()).Neg()
	case gap.Sign() <= 0 || gap.HasZero():
		return x.Unknown()
	}
	halfRootPi := x.Pi().Sqrt().Times(0.5)
	isSmall := x.Log2Abs() < -1
	y := gap.Log().Neg().Sqrt().Center()
	if isSmall {
		y = x.Mul(halfRootPi).Center()
	}
	for range maxNewtonSteps {
		var residual T
		if isSmall {
			residual = x.Sub(erf(y))
		} else {
			tail := erfc(y)
			residual = tail.Mul(tail.Div(gap).Log())
		}
		step := residual.Mul(halfRootPi).Mul(y.Mul(y).Exp())
		if step.HasZero() || step.Ldexp(-4).Negligible(y) {
			return y.Widen(step.Times(2))
		}
		y = y.Add(step).Center()
	}
	return x.Unknown()
}
