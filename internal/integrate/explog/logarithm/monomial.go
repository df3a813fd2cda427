package logarithm

import (
	"slices"

	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/poly"
	"toi/internal/simplify"
)

// A kernel is a function with a rational derivative.
type kernel struct {
	value   *expr.Expr
	slope   poly.Frac // the derivative; not set for a kernel that is made from its divisor
	divisor divisor   // of the derivative, once it is needed
}

// A polylog is li[order](z).
type polylog struct {
	order, z *expr.Expr
	log      *kernel // log(z)
	first    *kernel // -li[1](z)
}

func (s *solver) polylog(call, logSlope, firstSlope *expr.Expr) *polylog {
	z := call.Arg(1)
	return &polylog{call.Arg(0), z,
		&kernel{value: function.Log.Of(z), slope: s.ring.Frac(logSlope)},
		&kernel{value: function.Log.Of(simplify.Sub(expr.One, z)), slope: s.ring.Frac(firstSlope).Neg()}}
}

// A power is a kernel with a positive exponent.
type power struct {
	*kernel
	n int
}

// A monomial is a product of powers of distinct kernels, the highest first, and perhaps a polylogarithm.
type monomial struct {
	powers []power
	li     *polylog
}

// times returns m*u^n, where n may be negative as far as u divides m.
func (m monomial) times(u *kernel, n int) monomial {
	m.powers = slices.Clone(m.powers)
	if i := slices.IndexFunc(m.powers, func(p power) bool { return p.value.Equal(u.value) }); i >= 0 {
		m.powers[i].n += n
	} else {
		m.powers = append(m.powers, power{u, n})
	}
	m.powers = slices.DeleteFunc(m.powers, func(p power) bool { return p.n == 0 })
	slices.SortStableFunc(m.powers, func(p, q power) int { return q.n - p.n })
	return m
}

func (m monomial) expr() *expr.Expr {
	var factors []*expr.Expr
	for _, p := range m.powers {
		factors = append(factors, simplify.PowInt(p.value, p.n))
	}
	if m.li != nil {
		factors = append(factors, function.Polylog.Of(m.li.order, m.li.z))
	}
	return simplify.Mul(factors...)
}

// degree returns the number of kernels in m.
func (m monomial) degree() (n int) {
	for _, p := range m.powers {
		n += p.n
	}
	return n
}

// A partial is a term of the differential of a monomial: n*rest*du.
type partial struct {
	n    int
	rest monomial
	du   *kernel
}

// differential returns the terms of dm. It fails for a polylogarithm that it cannot lower to a logarithm.
func (m monomial) differential() (terms []partial, ok bool) {
	for _, p := range m.powers {
		terms = append(terms, partial{p.n, m.times(p.kernel, -1), p.kernel})
	}
	if m.li == nil {
		return terms, true
	}
	order, ok := m.li.order.Int()
	if order == 2 {
		return append(terms, partial{-1, monomial{powers: m.powers}.times(m.li.first, 1), m.li.log}), true
	}
	lower := *m.li
	lower.order = expr.Int(order - 1)
	return append(terms, partial{1, monomial{m.powers, &lower}, m.li.log}), ok
}
