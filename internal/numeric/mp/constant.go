package mp

import "sync"

const constantPrec = MaxPrec + 64

// Each constant is computed once, when it is first needed.
var (
	pi      = sync.OnceValue(machin)
	euler   = sync.OnceValue(brentMcMillan)
	catalan = sync.OnceValue(ramanujan)
)

// Pi returns π with the precision of z.
func (z Complex) Pi() Complex { return pi().WithPrec(uint(z.Prec())) }

// Euler returns Euler's constant γ with the precision of z.
func (z Complex) Euler() Complex { return euler().WithPrec(uint(z.Prec())) }

// Catalan returns Catalan's constant with the precision of z.
func (z Complex) Catalan() Complex { return catalan().WithPrec(uint(z.Prec())) }

// machin returns π = 16 acot 5 - 4 acot 239.
func machin() Complex { return acot(5).Times(16).Sub(acot(239).Times(4)) }

func acot(x float64) Complex {
	sum, power := New(0, constantPrec), New(1, constantPrec).Over(x)
	for n := 1.0; !power.Negligible(sum); n += 2 {
		sum, power = sum.Add(power.Over(n)), power.Over(-x*x)
	}
	return sum.Widen(power)
}

// brentMcMillan returns γ = Σ (n^k/k!)² (H_k - log n) / Σ (n^k/k!)² + O(e^(-4n)).
func brentMcMillan() Complex {
	const n = constantPrec/5 + 1
	a, b := New(n, constantPrec).Log().Neg(), New(1, constantPrec)
	above, below := a, b
	for k := 1.0; !b.Negligible(below); k++ {
		b = b.Times(n * n).Over(k * k)
		a = a.Times(n * n).Over(k).Add(b).Over(k)
		above, below = above.Add(a), below.Add(b)
	}
	return above.Div(below)
}

// ramanujan returns G = (π log(2 + √3) + 3 Σ k!²/((2k)! (2k+1)²))/8.
func ramanujan() Complex {
	sum, ratio := New(0, constantPrec), New(1, constantPrec)
	for k := 0.0; !ratio.Negligible(sum); k++ {
		sum = sum.Add(ratio.Over((2*k + 1) * (2*k + 1)))
		ratio = ratio.Times(k + 1).Over(4*k + 2)
	}
	return sum.float(3).Sqrt().Plus(2).Log().Mul(pi()).Add(sum.Times(3)).Ldexp(-3)
}
