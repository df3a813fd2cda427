package modular

import "slices"

// Factor returns the monic irreducible factors of the square-free a, for an odd prime. It separates
// the factors of each degree, and splits those by the method of Cantor and Zassenhaus.
func (f Field) Factor(a Poly) []Poly {
	a = f.Monic(a)
	frobenius := f.frobenius(a)
	var factors []Poly
	x := Poly{0, 1}
	for d, power := 1, x; 2*d <= a.Degree(); d++ {
		// x^(P^d) - x is the product of the irreducibles whose degree divides d.
		power = frobenius(power)
		if g := f.GCD(a, f.Difference(power, x)); g.Degree() > 0 {
			factors = append(factors, f.splitEqualDegree(g, d, frobenius)...)
			a, _ = f.DivMod(a, g)
		}
	}
	if a.Degree() > 0 {
		factors = append(factors, a)
	}
	return factors
}

// frobenius returns the linear map that raises to the power P modulo m.
func (f Field) frobenius(m Poly) func(Poly) Poly {
	xp := f.powMod(Poly{0, 1}, f.P, m)
	images := []Poly{{1}}
	for len(images) < m.Degree() {
		images = append(images, f.Rem(f.Product(images[len(images)-1], xp), m))
	}
	return func(a Poly) Poly {
		f.Budget.Spend(1 + len(a)*len(m)/opsPerStep)
		sum := make(Poly, len(m))
		for i, c := range a {
			f.addMultiple(sum, c, images[i])
		}
		return sum.Trim()
	}
}

func (f Field) powMod(a Poly, n uint64, m Poly) Poly {
	power := Poly{1}
	for ; n > 0; n >>= 1 {
		if n&1 == 1 {
			power = f.Rem(f.Product(power, a), m)
		}
		a = f.Rem(f.Product(a, a), m)
	}
	return power
}

// splitEqualDegree factors a product of irreducibles of degree d. Modulo each of them, a random
// polynomial to the power (P^d-1)/2 is as likely to be 1 as -1.
func (f Field) splitEqualDegree(a Poly, d int, frobenius func(Poly) Poly) []Poly {
	if a.Degree() == d {
		return []Poly{a}
	}
	for seed := uint64(len(a)) << 32; ; {
		random := make(Poly, a.Degree())
		for i := range random {
			random[i], seed = f.Random(seed), seed+1
		}
		norm := random
		for range d - 1 {
			norm = f.Rem(f.Product(frobenius(norm), random), a)
		}
		g := f.GCD(a, f.Difference(f.powMod(norm, f.P/2, a), Poly{1}))
		if 0 < g.Degree() && g.Degree() < a.Degree() {
			h, _ := f.DivMod(a, g)
			return slices.Concat(f.splitEqualDegree(g, d, frobenius), f.splitEqualDegree(h, d, frobenius))
		}
	}
}

// NextPrime returns the least prime above the odd number n.
func NextPrime(n uint64) uint64 {
	n += 2
	for d := uint64(3); d*d <= n; d += 2 {
		if n%d == 0 {
			n, d = n+2, 1
		}
	}
	return n
}
