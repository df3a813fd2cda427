package numeric

// The functions that are not analytic. Those that jump refuse an inexact argument at the jump.
var (
	Abs       = unary(absolute, absolute)
	Realpart  = unary(realpart, realpart)
	Imagpart  = unary(imagpart, imagpart)
	Conjugate = unary(conjugate, conjugate)
	Signum    = unary(signum, signum)
	UnitStep  = unary(unitStep, unitStep)
	Hstep     = unary(hstep, hstep)
	Floor     = unary(floor, floor)
	Ceiling   = unary(ceiling, ceiling)
	Round     = unary(round, round)
	Min       = binary(minimum, minimum)
	Max       = binary(maximum, maximum)
)

func absolute[T Scalar[T]](z T) T  { return z.Abs() }
func realpart[T Scalar[T]](z T) T  { return z.Re() }
func imagpart[T Scalar[T]](z T) T  { return z.Im() }
func conjugate[T Scalar[T]](z T) T { return z.Conj() }

func signum[T Scalar[T]](z T) T {
	if z.IsReal() && (z.IsZero() || !z.HasZero()) {
		return z.Const(complex(float64(z.Sign()), 0))
	}
	return z.Div(z.Abs())
}

// hstep is unitStep, except that it is 1/2 at 0.
func hstep[T Scalar[T]](z T) T {
	return unitStep(z).Sub(unitStep(z.Neg())).Add(z.Const(1)).Mul(z.Const(0.5))
}

// unitStep is 1 for positive z, and 0 for the other real z.
func unitStep[T Scalar[T]](z T) T { return maximum(signum(z), z.Const(0)) }

// floor rounds both parts down.
func floor[T Scalar[T]](z T) T {
	if !z.IsReal() {
		return floor(z.Re()).Add(floor(z.Im()).MulI())
	}
	n := z.Round()
	return n.Sub(unitStep(n.Sub(z)))
}

func ceiling[T Scalar[T]](z T) T { return floor(z.Neg()).Neg() }

// round takes a tie to the even integer.
func round[T Scalar[T]](z T) T {
	if !z.IsReal() {
		return round(z.Re()).Add(round(z.Im()).MulI())
	}
	up, down := floor(z.Plus(0.5)), ceiling(z.Plus(-0.5))
	if _, isEven := down.Times(0.5).Int(); isEven && up.IsFinite() || !down.IsFinite() {
		return down
	}
	return up
}

func maximum[T Scalar[T]](x, y T) T {
	gap := x.Sub(y)
	switch {
	case !x.IsReal() || !y.IsReal():
		return x.Unknown()
	case gap.HasZero():
		return x.Widen(gap)
	case gap.Sign() < 0:
		return y
	}
	return x
}

func minimum[T Scalar[T]](x, y T) T { return maximum(x.Neg(), y.Neg()).Neg() }
