package curve

import (
	"slices"

	"toi/internal/number"
	"toi/internal/poly"
)

// T is the variable of the polynomials.
const T poly.Var = 0

// A Power is Base^Exp, where Exp is free of T.
type Power struct {
	Base poly.Poly
	Exp  poly.Frac
}

// Degree returns the degree of the base.
func (p Power) Degree() int { return p.Base.Degree(T) }

// Powers stand for their product H, up to a factor that is constant between its jumps.
type Powers []Power

// Times returns H*base^exp.
func (h Powers) Times(base poly.Poly, exp poly.Frac) Powers {
	i := h.Index(base)
	if i < 0 {
		return append(slices.Clip(h), Power{base, exp})
	}
	h = slices.Clone(h)
	h[i].Exp = h[i].Exp.Add(exp)
	return h
}

// Index returns the position of the power with this base, or -1.
func (h Powers) Index(base poly.Poly) int {
	return slices.IndexFunc(h, func(p Power) bool { return p.Base.Equal(base) })
}

// BranchPoints returns the number of the roots of the bases. It does not count infinity.
func (h Powers) BranchPoints() (n int) {
	for _, p := range h {
		n += p.Degree()
	}
	return n
}

// Growth returns the e for which H grows like t^e. Unless that is an integer, H branches at infinity.
func (h Powers) Growth() (e poly.Frac) {
	for _, p := range h {
		e = e.Add(p.Exp.Scale(number.Int(int64(p.Degree()))))
	}
	return e
}

// LogDerivative returns H'/H.
func (h Powers) LogDerivative() (sum poly.Frac) {
	for _, p := range h {
		sum = sum.Add(p.Exp.Mul(p.Base.Diff(T).Over(p.Base)))
	}
	return sum
}

// Order returns the least n for which H^n is rational, or 0 if there is no small one.
func (h Powers) Order() int {
	lcm := 1
	for _, p := range h {
		n := Order(p.Exp)
		if lcm = number.IntLCM(lcm, n); n == 0 || lcm > poly.MaxDegree {
			return 0
		}
	}
	return lcm
}

// Order returns the denominator of an exponent, or 0 if that is no small rational number.
func Order(exponent poly.Frac) int {
	r, rational := exponent.Rat()
	if n, small := r.Den().Int64(); rational && small && n <= poly.MaxDegree {
		return int(n)
	}
	return 0
}

// IsElliptic reports whether H is the square root of a cubic or a quartic.
func (h Powers) IsElliptic() bool { return h.Order() == 2 && (h.BranchPoints()+1)/2 == 2 }
