package mp

// A constant is computed when it is first needed. Since it is kept, that is charged to no budget.
type constant struct {
	compute func(prec uint) Complex
	kept    Tiers[Complex]
}

var (
	pi      = constant{compute: machin}
	euler   = constant{compute: brentMcMillan}
	catalan = constant{compute: ramanujan}
)

func (c *constant) like(z Complex) Complex {
	const guard = 64
	v := c.kept.At(z.Prec(), func(prec uint) Complex { return c.compute(prec + guard) })
	return v.Charged(z.budget).WithPrec(uint(z.Prec()))
}

// Pi returns π with the precision of z.
func (z Complex) Pi() Complex { return pi.like(z) }

// Euler returns Euler's constant γ with the precision of z.
func (z Complex) Euler() Complex { return euler.like(z) }

// Catalan returns Catalan's constant with the precision of z.
func (z Complex) Catalan() Complex { return catalan.like(z) }

// machin returns π = 16 acot 5 - 4 acot 239.
func machin(prec uint) Complex { return acot(5, prec).Times(16).Sub(acot(239, prec).Times(4)) }

func acot(x float64, prec uint) Complex {
	sum, power := New(0, prec), New(1, prec).Over(x)
	for n := 1.0; !power.Negligible(sum); n += 2 {
		sum, power = sum.Add(power.Over(n)), power.Over(-x*x)
	}
	return sum.Widen(power)
}

// brentMcMillan returns γ = Σ (n^k/k!)² (H_k - log n) / Σ (n^k/k!)² + O(e^(-4n)).
func brentMcMillan(prec uint) Complex {
	n := float64(prec/5 + 1)
	a, b := New(complex(n, 0), prec).Log().Neg(), New(1, prec)
	above, below := a, b
	for k := 1.0; !b.Negligible(below); k++ {
		b = b.Times(n * n).Over(k * k)
		a = a.Times(n * n).Over(k).Add(b).Over(k)
		above, below = above.Add(a), below.Add(b)
	}
	return above.Div(below)
}

// ramanujan returns G = (π log(2 + √3) + 3 Σ k!²/((2k)! (2k+1)²))/8.
func ramanujan(prec uint) Complex {
	sum, ratio := New(0, prec), New(1, prec)
	for k := 0.0; !ratio.Negligible(sum); k++ {
		sum = sum.Add(ratio.Over((2*k + 1) * (2*k + 1)))
		ratio = ratio.Times(k + 1).Over(4*k + 2)
	}
	return sum.float(3).Sqrt().Plus(2).Log().Mul(machin(prec)).Add(sum.Times(3)).Ldexp(-3)
}
