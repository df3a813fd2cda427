package number

import (
	"math"
	"math/big"

	"toi/internal/fail"
)

// trialLimit bounds the primes that Factor looks for.
const trialLimit = 1 << 12

// A Power is Base^Exp.
type Power struct {
	Base Rat
	Exp  int64
}

// Factor writes the positive integer n as a product of powers of coprime bases, in increasing
// order. All but the last are primes; the last may be a composite without small factors.
func Factor(n Rat) []Power {
	if n.Sign() == 0 {
		fail.With(fail.Undefined, "0 is no product of primes")
	}
	var powers []Power
	for p := int64(2); p < trialLimit; p += 1 + p&1 {
		if small, ok := n.Int64(); ok && small < p*p {
			break
		} else if ok && small%p != 0 {
			continue
		}
		var k int64
		if n, k = Remove(n, Int(p)); k > 0 {
			powers = append(powers, Power{Int(p), k})
		}
	}
	if n.IsOne() {
		return powers
	}
	last := Power{n, 1}
	for _, k := range []int64{2, 3, 5} {
		for root, ok := last.Base.Root(k); ok; root, ok = root.Root(k) {
			last = Power{root, last.Exp * k}
		}
	}
	return append(powers, last)
}

// Remove returns n/d^k for the greatest k that leaves an integer. It needs n != 0 and d > 1.
func Remove(n, d Rat) (rest Rat, k int64) {
	if n.big == nil && d.big == nil {
		for n.num%d.num == 0 {
			n.num /= d.num
			k++
		}
		return n, k
	}
	q, r := new(big.Int).QuoRem(n.BigInt(), d.BigInt(), new(big.Int))
	if r.Sign() != 0 {
		return n, 0
	}
	rest, k = FromBigInt(q), 1
	if 2*d.BitLen()-1 <= rest.BitLen() { // squaring the divisor keeps the divisions few
		var pairs int64
		rest, pairs = Remove(rest, d.Mul(d))
		k += 2 * pairs
	}
	rest, more := Remove(rest, d)
	return rest, k + more
}

// Root returns the real n-th root of x, for n > 0, if it is rational.
func (x Rat) Root(n int64) (Rat, bool) {
	if x.Sign() < 0 {
		root, ok := x.Neg().Root(n)
		return root.Neg(), ok && n%2 == 1
	}
	if !x.IsInt() {
		p, okP := x.Num().Root(n)
		q, okQ := x.Den().Root(n)
		if !okP || !okQ {
			return Zero, false
		}
		return p.Div(q), true
	}
	var root Rat
	switch length := int64(x.BitLen()); {
	case length <= 1 || n == 1:
		return x, true
	case length <= n:
		return Zero, false
	case length <= 52:
		root = Int(int64(math.Round(math.Pow(x.Float64(), 1/float64(n)))))
	default:
		root = FromBigInt(floorRoot(x.BigInt(), n))
	}
	return root, root.Pow(n).Equal(x)
}

// floorRoot returns floor(x^(1/n)) by Newton's iteration from above.
func floorRoot(x *big.Int, n int64) *big.Int {
	root := new(big.Int).Lsh(big.NewInt(1), uint((int64(x.BitLen())+n-1)/n))
	for {
		next := new(big.Int).Exp(root, big.NewInt(n-1), nil)
		next.Quo(x, next).Add(next, new(big.Int).Mul(root, big.NewInt(n-1))).Quo(next, big.NewInt(n))
		if next.Cmp(root) >= 0 {
			return root
		}
		root = next
	}
}

// Factorial returns n! for n >= 0.
func Factorial(n int64) Rat {
	log, _ := math.Lgamma(float64(n) + 1)
	CheckBits(log / math.Ln2)
	return FromBigInt(new(big.Int).MulRange(1, n))
}

// Binomial returns x*(x-1)*...*(x-k+1)/k!, and 0 for k < 0.
func Binomial(x Rat, k int64) Rat {
	if k < 0 {
		return Zero
	}
	if x.IsInt() && x.Sign() >= 0 {
		if rest, ok := x.Sub(Int(k)).Int64(); ok && rest < k {
			return Binomial(x, rest)
		}
	}
	// The limit applies to the product above the bar, which must be made first.
	CheckBits(float64(k) * float64(x.Abs().Add(Int(k)).BitLen()) / 2)
	return fallingFactorial(x, k).Div(Factorial(k))
}

// fallingFactorial returns x*(x-1)*...*(x-k+1). Halving the range keeps the factors alike in size.
func fallingFactorial(x Rat, k int64) Rat {
	if k <= 1 {
		return x.Pow(k)
	}
	return fallingFactorial(x, k/2).Mul(fallingFactorial(x.Sub(Int(k/2)), k-k/2))
}
