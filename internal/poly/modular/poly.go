package modular

import (
	"math/big"
	"math/bits"
	"slices"
)

// opsPerStep is the number of modular products that make one step of the budget.
const opsPerStep = 16

// A Poly lists coefficients from the constant one up. The last is not zero.
type Poly []uint64

// Trim returns a without leading zeros.
func (a Poly) Trim() Poly {
	for len(a) > 0 && a[len(a)-1] == 0 {
		a = a[:len(a)-1]
	}
	return a
}

// Degree returns the degree of a, and -1 for 0.
func (a Poly) Degree() int { return len(a) - 1 }

// Scale returns c * a for c != 0.
func (f Field) Scale(a Poly, c uint64) Poly {
	scaled := make(Poly, len(a))
	for i := range a {
		scaled[i] = f.Mul(a[i], c)
	}
	return scaled
}

// Monic returns the nonzero a divided by its leading coefficient.
func (f Field) Monic(a Poly) Poly { return f.Scale(a, f.Inv(a[len(a)-1])) }

// Difference returns a - b.
func (f Field) Difference(a, b Poly) Poly {
	d := make(Poly, max(len(a), len(b)))
	copy(d, a)
	for i := range b {
		d[i] = f.Sub(d[i], b[i])
	}
	return d.Trim()
}

// Product returns a * b.
func (f Field) Product(a, b Poly) Poly {
	if len(a) == 0 || len(b) == 0 {
		return nil
	}
	if f.isSmall() && min(len(a), len(b)) > longPoly && bits.UintSize == 64 {
		return f.kronecker(a, b)
	}
	f.Budget.Spend(1 + len(a)*len(b)/opsPerStep)
	p := make(Poly, len(a)+len(b)-1)
	for i, c := range a {
		f.addMultiple(p[i:], c, b)
	}
	return p
}

// longPoly is the length from which the methods for long polynomials pay.
const longPoly = 32

// isSmall reports whether a word holds the sum of 2^24 products, so that reducing can wait.
func (f Field) isSmall() bool { return f.P < 1<<20 }

// kronecker multiplies two integers that have a coefficient in each word.
func (f Field) kronecker(a, b Poly) Poly {
	f.Budget.Spend(1 + len(a)*len(b)/(8*opsPerStep))
	pack := func(a Poly) *big.Int {
		words := make([]big.Word, len(a))
		for i, c := range a {
			words[i] = big.Word(c)
		}
		return new(big.Int).SetBits(words)
	}
	p := make(Poly, len(a)+len(b)-1)
	for i, word := range new(big.Int).Mul(pack(a), pack(b)).Bits() {
		p[i] = uint64(word) % f.P
	}
	return p
}

func (f Field) addMultiple(sum Poly, c uint64, b Poly) {
	if c == 0 {
		return
	}
	for j := range b {
		sum[j] = f.Add(sum[j], f.Mul(c, b[j]))
	}
}

// DivMod returns the quotient and remainder of a by b != 0.
func (f Field) DivMod(a, b Poly) (quo, rem Poly) {
	if len(a) < len(b) {
		return nil, a
	}
	n := b.Degree()
	if n > longPoly && len(a)-n > longPoly && 4*b.terms() < n {
		return f.divSparse(a, b)
	}
	f.Budget.Spend(2 + (len(a)-n)*len(b)/opsPerStep)
	work, inverse := slices.Clone(a), f.Inv(b[n])
	for i := len(a) - 1; i >= n; i-- {
		work[i] = f.Mul(work[i], inverse)
		f.addMultiple(work[i-n:], f.Sub(0, work[i]), b[:n])
	}
	return work[n:], work[:n:n].Trim()
}

// divSparse is DivMod for a b with few terms.
func (f Field) divSparse(a, b Poly) (quo, rem Poly) {
	n := b.Degree()
	var places []int
	for j, c := range b[:n] {
		if c != 0 {
			places = append(places, j)
		}
	}
	f.Budget.Spend(2 + (len(a)-n)*(1+len(places))/opsPerStep)
	work, inverse := slices.Clone(a), f.Inv(b[n])
	for i := len(a) - 1; i >= n; i-- {
		work[i] = f.Mul(work[i], inverse)
		for _, j := range places {
			work[i-n+j] = f.Sub(work[i-n+j], f.Mul(work[i], b[j]))
		}
	}
	return work[n:], work[:n:n].Trim()
}

// terms returns the number of coefficients that are not 0.
func (a Poly) terms() (n int) {
	for _, c := range a {
		if c != 0 {
			n++
		}
	}
	return n
}

// Rem returns the remainder of a by b != 0.
func (f Field) Rem(a, b Poly) Poly {
	_, rem := f.DivMod(a, b)
	return rem
}

// GCD returns the monic greatest common divisor of a and b, not both 0.
func (f Field) GCD(a, b Poly) Poly {
	for len(b) > 0 {
		a, b = b, f.Rem(a, b)
	}
	return f.Monic(a)
}

// GCDDegree returns the degree of the gcd of a and b, not both 0, which it may overwrite.
func (f Field) GCDDegree(a, b Poly) int {
	if max(len(a), len(b)) > opsPerStep { // scaling would cost more than inverses do
		return f.GCD(a, b).Degree()
	}
	for len(b) > 1 {
		for len(a) >= len(b) {
			f.Budget.Spend(1 + 2*len(a)/opsPerStep)
			lead, top := b[len(b)-1], a[len(a)-1]
			for i := range a {
				a[i] = f.Mul(a[i], lead)
			}
			f.addMultiple(a[len(a)-len(b):], f.Sub(0, top), b)
			a = a.Trim()
		}
		a, b = b, a
	}
	if len(b) == 1 {
		return 0
	}
	return a.Degree()
}

// InvMod returns the inverse of a modulo m, to which it is coprime.
func (f Field) InvMod(a, m Poly) Poly {
	r0, r1, s0, s1 := m, f.Rem(a, m), Poly(nil), Poly{1}
	for len(r1) > 1 {
		q, r := f.DivMod(r0, r1)
		r0, r1, s0, s1 = r1, r, s1, f.Difference(s0, f.Product(q, s1))
	}
	return f.Scale(s1, f.Inv(r1[0]))
}

// Diff returns the derivative of a != 0.
func (f Field) Diff(a Poly) Poly {
	d := make(Poly, len(a)-1)
	for i := range d {
		d[i] = f.Mul(a[i+1], uint64(i+1)%f.P)
	}
	return d.Trim()
}

// IsSquareFree reports whether a != 0 has no repeated factor.
func (f Field) IsSquareFree(a Poly) bool { return f.GCDDegree(f.Diff(a), slices.Clone(a)) == 0 }
