package numeric

import (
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
		return realIf(allReal(args...) && isPositive(args[last]), meijer[T]{m, n, args[:p], args[p:last], args[last]}.value())
	}
}

type meijer[T Scalar[T]] struct {
	m, n int
	a, b []T
	z    T
}

// value sums the residues on the side where they converge, as a limit if poles coincide.
func (g meijer[T]) value() T {
	if p, q := len(g.a), len(g.b); p > q || p == q && size(g.z) > 1 {
		reflected := func(list []T) []T {
			list = slices.Clone(list)
			for i, c := range list {
				list[i] = oneMinus(c)
			}
			return list
		}
		g = meijer[T]{g.n, g.m, reflected(g.b), reflected(g.a), g.z.Inv()}
	}
	isWhole := func(z T) bool { return z.Sub(z.Round()).HasZero() }
	order, degenerate := 0, false
	for i, b := range g.b[:g.m] {
		clashes := 0
		for j, c := range g.b {
			if j != i && isWhole(b.Sub(c)) {
				if degenerate = true; j < g.m {
					clashes++
				}
			}
		}
		order = max(order, clashes)
	}
	if !degenerate {
		return g.slater()
	}
	return limit(g.z, order, func(h T) T {
		moved := g
		moved.b = slices.Clone(g.b)
		for i, b := range g.b[:g.m] {
			moved.b[i] = b.Add(h.Times(float64(i + 1)))
		}
		return moved.slater()
	})
}

// slater is DLMF 16.17.2: a hypergeometric series for each of the first m lower parameters.
func (g meijer[T]) slater() T {
	total := g.z.Const(0)
	for k, pole := range g.b[:g.m] {
		factor, s := g.z.Pow(pole), series[T]{z: alternate(len(g.a)-g.m-g.n, g.z)}
		for i, a := range g.a {
			if s.upper = append(s.upper, pole.Sub(a).Plus(1)); i < g.n {
				factor = factor.Mul(gamma(s.upper[i]))
			} else {
				factor = factor.Mul(reciprocalGamma(a.Sub(pole)))
			}
		}
		for i, b := range g.b {
			if i == k {
				continue
			}
			if s.lower = append(s.lower, pole.Sub(b).Plus(1)); i < g.m {
				factor = factor.Mul(gamma(b.Sub(pole)))
			} else {
				factor = factor.Mul(reciprocalGamma(pole.Sub(b).Plus(1)))
			}
		}
		total = total.Add(factor.Mul(hypergeometric(s)))
	}
	return total
}
