// Package interval is arithmetic on real intervals, which may be unbounded, rounded outwards.
//
// A ball serves for one number with a small error. An interval serves for all the values that a
// function takes on a range, however wide.
package interval

import "math"

// An Interval holds the real numbers from Lo to Hi, less 0 if NonZero is set. An infinite end only
// says that there is no bound. If an end is NaN, the values are not known to be real.
type Interval struct {
	Lo, Hi  float64
	NonZero bool
}

// The intervals that say least.
var (
	Reals   = Interval{Lo: math.Inf(-1), Hi: math.Inf(1)}
	Unknown = Interval{Lo: math.NaN(), Hi: math.NaN()}
)

// Point returns exactly x.
func Point(x float64) Interval { return Interval{Lo: x, Hi: x} }

// Around returns the numbers within radius of mid.
func Around(mid, radius float64) Interval { return Point(mid).Add(Interval{Lo: -radius, Hi: radius}) }

// WithSign returns the positive numbers for 1, and the negative ones for -1.
func WithSign(sign int) Interval { return Interval{0, math.Inf(1), true}.Mul(Point(float64(sign))) }

// IsKnown reports whether the values are real.
func (a Interval) IsKnown() bool { return a.Lo <= a.Hi }

// IsBounded reports whether both ends are finite.
func (a Interval) IsBounded() bool { return a.Hi-a.Lo <= math.MaxFloat64 }

// Sign returns the sign that all values have, or 0.
func (a Interval) Sign() int {
	switch {
	case !a.IsKnown():
	case a.Lo > 0 || a.Lo == 0 && a.NonZero:
		return 1
	case a.Hi < 0 || a.Hi == 0 && a.NonZero:
		return -1
	}
	return 0
}

// Intersect returns the values that are in both. It is for two enclosures of one thing.
func (a Interval) Intersect(b Interval) Interval {
	switch {
	case !a.IsKnown():
		return b
	case !b.IsKnown():
		return a
	}
	return Interval{max(a.Lo, b.Lo), min(a.Hi, b.Hi), a.NonZero || b.NonZero}
}

// down returns a lower bound on a value whose rounding is x, given the sign of the value less x.
// An error that is NaN comes from an infinity.
func down(x, err float64) float64 {
	if err >= 0 || math.IsInf(x, -1) {
		return x
	}
	return math.Nextafter(x, math.Inf(-1))
}

// addDown rounds x + y down, by Knuth's two-sum.
func addDown(x, y float64) float64 {
	sum := x + y
	part := sum - x
	return down(sum, (x-(sum-part))+(y-part))
}

// mulDown rounds x*y down. Since no value is infinite, 0 times an infinite end is 0.
func mulDown(x, y float64) float64 {
	const underflow = 0x1p-960
	switch p := float64(x * y); {
	case x == 0 || y == 0:
		return 0
	case math.Abs(p) >= underflow && !math.IsInf(p, 0):
		return down(p, math.FMA(x, y, -p))
	case p == 0 && (x > 0) == (y > 0):
		return 0
	default:
		return down(p, -1)
	}
}

// Neg returns -a.
func (a Interval) Neg() Interval { return Interval{-a.Hi, -a.Lo, a.NonZero} }

// Add returns a + b.
func (a Interval) Add(b Interval) Interval {
	oneSign := a.Lo >= 0 && b.Lo >= 0 || a.Hi <= 0 && b.Hi <= 0
	return Interval{addDown(a.Lo, b.Lo), -addDown(-a.Hi, -b.Hi), oneSign && (a.Sign() != 0 || b.Sign() != 0)}
}

// Mul returns a*b.
func (a Interval) Mul(b Interval) Interval {
	if !a.IsKnown() || !b.IsKnown() {
		return Unknown
	}
	least := func(a Interval) float64 {
		return min(mulDown(a.Lo, b.Lo), mulDown(a.Lo, b.Hi), mulDown(a.Hi, b.Lo), mulDown(a.Hi, b.Hi))
	}
	return Interval{least(a), -least(a.Neg()), a.Sign()*b.Sign() != 0}
}

// Inv returns 1/a, for the values other than 0.
func (a Interval) Inv() Interval {
	switch {
	case !a.IsKnown() || a.Lo == 0 && a.Hi == 0:
		return Unknown
	case a.Hi <= 0:
		return a.Neg().Inv().Neg()
	case a.Lo < 0:
		return Reals
	}
	return Interval{max(0, down(1/a.Hi, -1)), -down(-1/math.Abs(a.Lo), -1), true}
}

// Abs returns |a|.
func (a Interval) Abs() Interval {
	return Interval{max(0, a.Lo, -a.Hi), max(a.Hi, -a.Lo), a.NonZero}
}

// PowInt returns a^n.
func (a Interval) PowInt(n int) Interval {
	switch {
	case n < 0:
		return a.Inv().PowInt(-n)
	case n == 0:
		return Point(1)
	case n%2 != 0:
		return a.Mul(a.PowInt(n - 1))
	}
	half := a.Abs().PowInt(n / 2)
	return half.Mul(half)
}

// Increasing returns the image of a under a function that increases from its domain onto its range.
// The function at encloses one value.
func (a Interval) Increasing(at func(float64) Interval, domain, image Interval) Interval {
	if !(domain.Lo <= a.Lo && a.Hi <= domain.Hi) {
		return Unknown
	}
	if lo := at(min(a.Lo, math.MaxFloat64)); a.Lo > domain.Lo && lo.IsKnown() {
		image.Lo = max(image.Lo, lo.Lo)
	}
	if hi := at(max(a.Hi, -math.MaxFloat64)); a.Hi < domain.Hi && hi.IsKnown() {
		image.Hi = min(image.Hi, hi.Hi)
	}
	return image
}

// computed encloses a value of package math, whose functions are right to a few units in the last place.
func computed(y float64) Interval {
	if math.IsInf(y, 1) {
		return Interval{Lo: math.MaxFloat64 / 2, Hi: y}
	}
	return Around(y, 0x1p-50*math.Abs(y)+0x1p-1060)
}

// Exp returns %e^a.
func (a Interval) Exp() Interval {
	return a.Increasing(func(x float64) Interval {
		if x == 0 {
			return Point(1)
		}
		return computed(math.Exp(x))
	}, Reals, Interval{0, math.Inf(1), true})
}

// Log returns log(a), for the values other than 0.
func (a Interval) Log() Interval {
	return a.Increasing(func(x float64) Interval {
		if x == 1 {
			return Point(0)
		}
		return computed(math.Log(x))
	}, Interval{Lo: 0, Hi: math.Inf(1)}, Reals)
}

// Sin returns sin(a + quarters*%pi/2).
func (a Interval) Sin(quarters int) Interval {
	const slack = 0x1p-30 // in turns; far more than the rounding of an angle below maxAngle
	const maxAngle = 1e6
	image := Interval{Lo: -1, Hi: 1}
	if !a.IsKnown() {
		return Unknown
	} else if max(-a.Lo, a.Hi) > maxAngle {
		return image
	}
	at := func(x float64) Interval {
		sin, cos := math.Sincos(x)
		y := [...]float64{sin, cos, -sin, -cos}[quarters&3]
		return Around(y, 0x1p-50*(math.Abs(y)+min(math.Abs(x), 1)))
	}
	holds := func(turn float64) bool {
		turn -= float64(quarters) / 4
		return math.Floor(a.Hi/(2*math.Pi)-turn+slack) >= math.Ceil(a.Lo/(2*math.Pi)-turn-slack)
	}
	lo, hi := at(a.Lo), at(a.Hi)
	if !holds(0.25) {
		image.Hi = min(1, max(lo.Hi, hi.Hi))
	}
	if !holds(0.75) {
		image.Lo = max(-1, min(lo.Lo, hi.Lo))
	}
	image.NonZero = quarters%2 == 0 && a.Sign() != 0 && max(-a.Lo, a.Hi) < 3
	return image
}
