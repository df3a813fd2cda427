package poly

import (
	"math/big"
	"math/bits"

	"toi/internal/number"
	"toi/internal/poly/modular"
)

// factorUnivariate factors a primitive square-free polynomial by the method of Zassenhaus: factor
// modulo a prime, lift the factors modulo a power that bounds the true ones, and try their products.
func (p Poly) factorUnivariate(v Var) []Poly {
	field, images, degrees := p.choosePrime(v)
	if len(images) == 1 {
		return []Poly{p}
	}
	n := p.Degree(v)
	mignotte := smallerFactor(degrees, n) + bits.Len(uint(n)) + p.height().BitLen() + p.LeadCoef().BitLen()
	lifted, modulus := p.liftModulo(v, field, images, mignotte)
	return recombine(p, lifted, func(p Poly, chosen, others []Poly) (Poly, bool) {
		degree, constant := 0, p.LeadCoef()
		for _, f := range chosen {
			degree += f.terms[0].Mono.Exp(v)
		}
		isLarger := 2*degree > p.Degree(v)
		if isLarger { // the modulus bounds only the smaller of two cofactors
			chosen, degree = others, p.Degree(v)-degree
		}
		for _, f := range chosen {
			constant = constant.Mul(f.constantTerm())
		}
		p.ring.spend(len(chosen) * (1 + mignotte/16))
		constant = symmetricMod(constant, modulus)
		if degrees.Bit(degree) == 0 || !divides(constant, p.LeadCoef().Mul(p.constantTerm())) {
			return Poly{}, false
		}
		f := multiplyAll(chosen).Scale(p.LeadCoef()).mod(modulus).primitive()
		if !f.Divides(p) {
			return Poly{}, false
		}
		if isLarger {
			return p.Quo(f), true
		}
		return f, true
	})
}

// smallerFactor returns the greatest of the possible degrees up to n/2. If that is 0, there is no factor.
func smallerFactor(degrees *big.Int, n int) int {
	d := n / 2
	for d > 0 && degrees.Bit(d) == 0 {
		d--
	}
	return d
}

func divides(a, b number.Rat) bool { return b.IsZero() || !a.IsZero() && b.Mod(a).IsZero() }

func (p Poly) constantTerm() number.Rat {
	if last := p.terms[len(p.terms)-1]; last.Mono.IsOne() {
		return last.Coef
	}
	return number.Zero
}

// choosePrime factors p modulo a few primes and keeps the shortest list. Bit k of degrees is clear
// if no true factor can have degree k. A single image says that p is irreducible.
func (p Poly) choosePrime(v Var) (best modular.Field, images []modular.Poly, degrees *big.Int) {
	field, n := modular.Field{P: 1<<12 + 1, Budget: p.ring.Budget()}, p.Degree(v)
	degrees = big.NewInt(-1)
	// provesIrreducible rules out the degrees that are no sum of the given ones.
	provesIrreducible := func(given []int) bool {
		sums := big.NewInt(1)
		for _, d := range given {
			sums.Or(sums, new(big.Int).Lsh(sums, uint(d)))
		}
		degrees.And(degrees, sums)
		return smallerFactor(degrees, n) == 0
	}
	isSettled := func() bool { return smallerFactor(degrees, n) < n/32 } // lifting will cost less than another prime
	// Tiny primes are poor ones to lift from, but modulo them a long, sparse p is quick to factor.
	for tiny := (modular.Field{P: 3, Budget: field.Budget}); (tiny.P < 24 || tiny.P < 50 && !isSettled()) && int(tiny.P)*p.Len() < n; tiny.P = modular.NextPrime(tiny.P) {
		if image := p.modulo(v, tiny); image.Degree() == n && tiny.IsSquareFree(image) && provesIrreducible(tiny.Degrees(image)) {
			return tiny, []modular.Poly{image}, degrees
		}
	}
	for tries := 0; tries == 0 || tries < min(len(images)-2, 6) && !isSettled(); {
		field.P = modular.NextPrime(field.P)
		image := p.modulo(v, field)
		if image.Degree() < n || !field.IsSquareFree(image) {
			continue
		}
		tries++
		factors := field.Factor(image)
		given := make([]int, len(factors))
		for i, f := range factors {
			given[i] = f.Degree()
		}
		if provesIrreducible(given) {
			return field, []modular.Poly{image}, degrees
		}
		if images == nil || len(factors) < len(images) {
			best, images = field, factors
		}
	}
	return best, images, degrees
}

// liftModulo lifts the monic factors of p, one digit at a time, until the modulus has so many bits.
func (p Poly) liftModulo(v Var, field modular.Field, images []modular.Poly, size int) ([]Poly, number.Rat) {
	whole := p.modulo(v, field)
	lifted, inverses := make([]Poly, len(images)), make([]modular.Poly, len(images))
	for i, f := range images {
		cofactor, _ := field.DivMod(whole, f)
		lifted[i], inverses[i] = p.ring.fromModular(v, f), field.InvMod(cofactor, f)
	}
	prime := number.Int(int64(field.P))
	modulus := prime
	for modulus.BitLen() <= size+1 {
		next, sofar := modulus.Mul(prime), p.ring.Const(p.LeadCoef())
		for _, f := range lifted {
			sofar = sofar.Mul(f).mod(next)
		}
		residual := p.Sub(sofar).Scale(modulus.Inv()).modulo(v, field)
		for i, f := range images {
			digit := field.Rem(field.Product(residual, inverses[i]), f)
			lifted[i] = lifted[i].Add(p.ring.fromModular(v, digit).Scale(modulus))
		}
		modulus = next
	}
	return lifted, modulus
}

// modulo returns the image of an integer polynomial in v alone.
func (p Poly) modulo(v Var, field modular.Field) modular.Poly {
	p.ring.spend(1 + p.Len())
	image := make(modular.Poly, p.Degree(v)+1)
	for _, t := range p.terms {
		image[t.Mono.Exp(v)], _ = field.Rat(t.Coef)
	}
	return image.Trim()
}

func (r *Ring) fromModular(v Var, image modular.Poly) Poly {
	terms := make([]Term, len(image))
	for n, c := range image {
		terms[len(image)-1-n] = Term{Monomial{}.With(v, n), number.Int(int64(c))}
	}
	return r.FromTerms(terms)
}

// mod reduces the coefficients to within m/2.
func (p Poly) mod(m number.Rat) Poly {
	p.ring.spend(3 * p.weight())
	terms := make([]Term, 0, p.Len())
	for _, t := range p.terms {
		if t.Coef = symmetricMod(t.Coef, m); !t.Coef.IsZero() {
			terms = append(terms, t)
		}
	}
	return Poly{p.ring, terms}
}
