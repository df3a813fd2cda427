package modular

import (
	"iter"
	"slices"
)

// Factor returns the monic irreducible factors of the square-free a, for an odd prime. It separates
// the factors of each degree, and splits those by the method of Cantor and Zassenhaus.
func (f Field) Factor(a Poly) (factors []Poly) {
	a = f.Monic(a)
	frobenius := f.frobenius(a)
	for d, g := range f.distinctDegrees(a, frobenius) {
		factors = append(factors, f.splitEqualDegree(g, d, frobenius)...)
	}
	return factors
}

// Degrees returns those of the irreducible factors of the square-free a.
func (f Field) Degrees(a Poly) (degrees []int) {
	a = f.Monic(a)
	for d, g := range f.distinctDegrees(a, f.frobenius(a)) {
		degrees = append(degrees, slices.Repeat([]int{d}, g.Degree()/d)...)
	}
	return degrees
}

// distinctDegrees yields each degree of a factor of m, with the product of the factors of that degree.
// x^(P^d) - x is the product of the irreducibles whose degree divides d. A gcd costs more than a product,
// so for a long m one gcd tests a run of degrees.
func (f Field) distinctDegrees(m Poly, frobenius func(Poly) Poly) iter.Seq2[int, Poly] {
	return func(yield func(int, Poly) bool) {
		x, rest := Poly{0, 1}, m
		run := make([]Poly, 1+m.Degree()/longPoly)
		for d, power := 1, x; 2*d <= rest.Degree(); d += len(run) {
			product := Poly{1}
			for i := range run {
				power = frobenius(power)
				run[i] = f.Difference(power, x)
				product = f.Rem(f.Product(product, run[i]), m)
			}
			found := f.GCD(rest, product)
			rest, _ = f.DivMod(rest, found)
			for i := 0; found.Degree() > 0; i++ {
				if g := f.GCD(found, run[i]); g.Degree() > 0 {
					if found, _ = f.DivMod(found, g); !yield(d+i, g) {
						return
					}
				}
			}
		}
		if rest.Degree() > 0 {
			yield(rest.Degree(), rest)
		}
	}
}

// frobenius returns the linear map that raises to the power P modulo m.
func (f Field) frobenius(m Poly) func(Poly) Poly {
	if int(f.P)*m.terms() < m.Degree() { // a(x)^P is a(x^P), and a sparse m makes light of its length
		return func(a Poly) Poly {
			spread := make(Poly, len(a)*int(f.P))
			for i, c := range a {
				spread[i*int(f.P)] = c
			}
			return f.Rem(spread.Trim(), m)
		}
	}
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
