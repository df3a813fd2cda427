package numeric

import (
	"math"
	"slices"

	"toi/internal/numeric/mp"
)

// MeijerG returns Meijer's G-function of a1, ..., ap, b1, ..., bq, z, for the orders of DLMF 16.17.
func MeijerG(m, n, p, q int) *Function {
	return ofArity(p+q+1, spreadMeijer[Ball](m, n, p), spreadMeijer[mp.Complex](m, n, p))
}

func spreadMeijer[T Scalar[T]](m, n, p int) func([]T) T {
	return func(args []T) T {
		last := len(args) - 1
		return realIf(allReal(args...) && isPositive(args[last]), meijerG(m, n, args[:p], args[p:last], args[last]))
	}
}

// A barnes is the integrand of a G-function: z^s times powers of gamma functions.
type barnes[T Scalar[T]] struct {
	gammas  []gammaFactor[T]
	z, logZ T
}

// A gammaFactor is gamma(shift + slope*s)^power, where the slope and the power are 1 or -1.
type gammaFactor[T Scalar[T]] struct {
	shift        T
	slope, power int
}

// hasRow reports whether g has a row of poles on the right of the path.
func (g gammaFactor[T]) hasRow() bool { return g.slope < 0 && g.power > 0 }

// at returns the argument at s, exactly if it may be an integer.
func (g gammaFactor[T]) at(s T) T {
	u := g.shift.Add(s.Times(float64(g.slope)))
	if u.Sub(u.Round()).HasZero() {
		return u.Round()
	}
	return u
}

// meijerG sums the residues on the side where they converge. If they do so slowly, it takes the integral itself.
func meijerG[T Scalar[T]](m, n int, a, b []T, z T) T {
	f := barnes[T]{z: z, logZ: z.Log()}
	for i, c := range a {
		if f.gammas = append(f.gammas, gammaFactor[T]{c, -1, -1}); i < n {
			f.gammas[i] = gammaFactor[T]{oneMinus(c), 1, 1}
		}
	}
	for i, c := range b {
		if f.gammas = append(f.gammas, gammaFactor[T]{oneMinus(c), 1, -1}); i < m {
			f.gammas[len(a)+i] = gammaFactor[T]{c, -1, 1}
		}
	}
	p, q := len(a), len(b)
	if p > q || p == q && size(z) > 1 {
		f.z, f.logZ = z.Inv(), f.logZ.Neg()
		for i := range f.gammas {
			f.gammas[i].slope *= -1
		}
	}
	decay := math.Pi*float64(2*(m+n)-p-q)/2 - math.Abs(im(f.logZ)) // along the path
	if p == q && size(f.z) > 1-2*float64(z.Prec())/maxTerms && decay > 0.5 && z.Prec() <= maxLineBits {
		return f.alongLine(decay)
	}
	return f.residues(math.Inf(1))
}

// maxLineBits bounds the precision of alongLine, whose nodes grow with its square.
const maxLineBits = 160

// residues returns minus the sum of those on the right of the path, as far as the real part given.
func (f barnes[T]) residues(end float64) T {
	total := f.z.Const(0)
	for i, g := range f.gammas {
		rows, isFirst := 0, g.hasRow()
		for j, other := range f.gammas {
			if gap, meets := other.at(g.shift).Int(); meets && other.hasRow() {
				rows, isFirst = rows+1, isFirst && (gap > 0 || gap == 0 && j >= i)
			}
		}
		if isFirst {
			total = total.Sub(f.row(g.shift, rows, end))
		}
	}
	return total
}

// A laurent is the first terms of a series in e that starts with the power -order.
type laurent[T Scalar[T]] struct {
	c     []T
	order int
}

// times multiplies l by (u + slope*e)^power.
func (l *laurent[T]) times(u T, slope, power int) {
	switch {
	case u.IsZero():
		l.order -= power
		for i, c := range l.c {
			l.c[i] = c.Times(float64(slope))
		}
	case power > 0:
		for i := len(l.c) - 1; i >= 0; i-- {
			if l.c[i] = l.c[i].Mul(u); i > 0 {
				l.c[i] = l.c[i].Add(l.c[i-1].Times(float64(slope)))
			}
		}
	default:
		for i := range l.c {
			if i > 0 {
				l.c[i] = l.c[i].Sub(l.c[i-1].Times(float64(slope)))
			}
			l.c[i] = l.c[i].Div(u)
		}
	}
}

// expand returns so many terms of the integrand at s+e. The polygamma functions give its logarithm.
func (f barnes[T]) expand(s T, terms int) laurent[T] {
	l, slopes := laurent[T]{c: slices.Repeat([]T{s.Const(0)}, terms)}, slices.Repeat([]T{s.Const(0)}, terms)
	l.c[0], slopes[0] = f.logZ.Mul(s).Exp(), f.logZ // slopes holds the series of the logarithmic derivative
	for _, g := range f.gammas {
		u := g.at(s)
		if isPole(u) {
			u = s.Const(1)
		}
		l.c[0] = l.c[0].Mul(gamma(u).PowInt(g.power))
		for k := range terms - 1 {
			weight := float64(g.power) * math.Pow(float64(g.slope), float64(k+1))
			slopes[k] = slopes[k].Add(polygamma(s.Const(complex(float64(k), 0)), u).Times(weight).Div(intFactorial(s, k)))
		}
	}
	for k := 1; k < terms; k++ {
		for j := range k {
			l.c[k] = l.c[k].Add(slopes[j].Mul(l.c[k-1-j]).Over(float64(k)))
		}
	}
	for _, g := range f.gammas {
		for u := g.at(s); isPole(u) && size(u) < maxTerms; u = u.Plus(1) {
			l.times(u, g.slope, -g.power)
		}
	}
	return l
}

// row returns the sum of the residues at first, first+1, ..., where the poles have at most the given order.
func (f barnes[T]) row(first T, order int, end float64) T {
	l, sum, arguments := f.expand(first, order), first.Const(0), make([]T, len(f.gammas))
	ratio, irregular := series[T]{upper: []T{first.Const(1)}, z: f.z}, 0.0 // for its bound on the ratio of terms
	for i, g := range f.gammas {
		arguments[i] = g.at(first)
		u := arguments[i]
		if irregular = max(irregular, size(u)+1); g.slope < 0 {
			u = oneMinus(u)
		}
		if g.slope == g.power {
			ratio.upper = append(ratio.upper, u)
		} else {
			ratio.lower = append(ratio.lower, u)
		}
	}
	for k := 0.0; k < maxTerms && l.order <= order && sum.IsFinite(); k++ {
		switch {
		case re(first)+k > end || k > irregular && l.order <= 0:
			return sum
		case l.order > 0:
			sum = sum.Add(l.c[l.order-1])
			isLarge := func(c T) bool { return !c.Negligible(sum) }
			if k > irregular && !slices.ContainsFunc(l.c, isLarge) && math.IsInf(end, 1) && ratio.ratioBound(k) < 1 {
				return sum.Widen(l.c[l.order-1].Abs().Add(l.c[0].Abs()).Over(1 - ratio.ratioBound(k)))
			}
		}
		for i, g := range f.gammas {
			l.times(arguments[i].Plus(k*float64(g.slope)+float64(min(g.slope, 0))), g.slope, g.power*g.slope)
		}
		for i, c := range l.c {
			l.c[i] = c.Mul(f.z)
		}
	}
	return first.Unknown()
}

// alongLine applies the trapezoidal rule on a vertical line right of all the left poles, and adds the
// residues that lie before it. The error of that rule falls exponentially with the distance of the nearest pole.
func (f barnes[T]) alongLine(decay float64) T {
	start := math.Inf(-1)
	for _, g := range f.gammas {
		if g.slope > 0 && g.power > 0 {
			start = max(start, -re(g.shift))
		}
	}
	if math.IsInf(start, -1) {
		start = 0
	}
	c, distance := 0.0, 0.0
	for k := 1.0; k <= 32; k++ {
		x, nearest := math.Ceil(16*start+k)/16, k/16
		for _, g := range f.gammas {
			if g.hasRow() {
				nearest = min(nearest, max(re(g.shift)-x, math.Abs(math.Remainder(re(g.shift)-x, 1))))
			}
		}
		if nearest > distance {
			c, distance = x, nearest
		}
	}
	const slack = 24 // bits for the powers and logarithms beside the exponentials
	step := math.Floor(1024*2*math.Pi*distance/(math.Ln2*float64(f.z.Prec()+slack))) / 1024
	at := func(t float64) T {
		s := f.z.Const(complex(c, t))
		value := f.logZ.Mul(s).Exp()
		for _, g := range f.gammas {
			if g.power > 0 {
				value = value.Mul(gamma(g.at(s)))
			} else {
				value = value.Mul(reciprocalGamma(g.at(s)))
			}
		}
		return value
	}
	sum := at(0)
	isReal := f.logZ.IsReal() && !slices.ContainsFunc(f.gammas, func(g gammaFactor[T]) bool { return !g.shift.IsReal() })
	for k := 1.0; k < maxTerms && step > 0 && sum.IsFinite(); k++ {
		up := at(k * step)
		down := up.Conj()
		if !isReal {
			down = at(-k * step)
		}
		sum = sum.Add(up).Add(down)
		if tail := up.Abs().Add(down.Abs()).Over(step * decay); tail.Negligible(sum) {
			return sum.Widen(tail.Times(4)).Times(step / 2).Div(sum.Pi()).Add(f.residues(c))
		}
	}
	return sum.Unknown()
}
