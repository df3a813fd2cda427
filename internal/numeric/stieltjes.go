package numeric

import "slices"

// ZetaDiff(n, s, a) is the n-th derivative by s of Hurwitz's zeta function, and Stieltjes(n, a) is the γ_n in
// ζ(s, a) = 1/(s-1) + Σ γ_n (1-s)^n/n!.
var (
	ZetaDiff  = ternary(zetaDiff, zetaDiff)
	Stieltjes = binary(stieltjes, stieltjes)
)

// maxZetaDerivative bounds the order of a derivative.
const maxZetaDerivative = 100

func zetaDiff[T Scalar[T]](order, s, a T) T {
	n, ok := natural(order)
	if !ok || s.Plus(-1).HasZero() {
		return a.Unknown()
	}
	return zetaCoefficient(n, s, a).Mul(intFactorial(a, n))
}

func stieltjes[T Scalar[T]](order, a T) T {
	n, ok := natural(order)
	if !ok {
		return a.Unknown()
	}
	return alternate(n, zetaCoefficient(n, a.Const(1), a).Mul(intFactorial(a, n)))
}

// zetaCoefficient returns that of h^n in ζ(s+h, a), by the Euler-Maclaurin formula with w = a+m:
//
//	Σ_{k<m} (a+k)^(-s-h) + w^(-s-h) (w/(s+h-1) + 1/2 + Σ B_2j/(2j)! (s+h)_(2j-1) w^(1-2j)).
func zetaCoefficient[T Scalar[T]](n int, s, a T) T {
	m, ok := asymptoticShift(a, size(s)/2+float64(n))
	if !ok || m > maxTerms/4 || n > maxZetaDerivative {
		return a.Unknown()
	}
	// power returns the coefficient of h^i in z^(-s-h).
	power := func(z T, i int) T { return z.Pow(s.Neg()).Mul(z.Log().Neg().PowInt(i)).Div(intFactorial(a, i)) }
	sum, w := a.Const(0), a.Plus(float64(m))
	for k := range m {
		sum = sum.Add(power(a.Plus(float64(k)), n))
	}
	powers := make([]T, n+1)
	for i := range powers {
		powers[i] = power(w, n-i)
	}
	sum = sum.Add(powers[0].Times(0.5))
	if pole := s.Plus(-1); pole.IsZero() {
		sum = sum.Add(w.Mul(power(w, n+1)))
	} else {
		for i, p := range powers {
			sum = sum.Add(alternate(i, w.Mul(p).Div(pole.PowInt(i+1))))
		}
	}

	rising := slices.Repeat([]T{a.Const(0)}, n+1) // (s+h)_k/w^k, by powers of h
	rising[0] = a.Const(1)
	var term T
	for k := 1; k < 2*maxBernoulli(a.Prec()); k++ {
		term = a.Const(0)
		for i := n; i >= 0; i-- {
			if rising[i] = rising[i].Mul(s.Plus(float64(k - 1))); i > 0 {
				rising[i] = rising[i].Add(rising[i-1])
			}
			rising[i] = rising[i].Div(w)
			term = term.Add(rising[i].Mul(powers[i]))
		}
		if k%2 == 1 {
			term = term.Mul(bernoulli(a, (k+1)/2))
			if sum = sum.Add(term); k > 2 && !term.IsZero() && term.Negligible(sum) {
				break
			}
		}
	}
	return sum.Widen(term)
}
