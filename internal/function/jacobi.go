package function

import (
	"toi/internal/expr"
	"toi/internal/numeric"
)

// Jacobi's elliptic functions of u and the parameter m, their amplitude, and its elliptic_e.
// The derivative of the amplitude holds in the strip between the poles nearest to the real axis.
var (
	JacobiSn, JacobiNs = jacobi("jacobi_sn"), jacobi("jacobi_ns")
	JacobiCn, JacobiNc = jacobi("jacobi_cn"), jacobi("jacobi_nc")
	JacobiDn, JacobiNd = jacobi("jacobi_dn"), jacobi("jacobi_nd")
	JacobiSc, JacobiCs = jacobi("jacobi_sc"), jacobi("jacobi_cs")
	JacobiSd, JacobiDs = jacobi("jacobi_sd"), jacobi("jacobi_ds")
	JacobiCd, JacobiDc = jacobi("jacobi_cd"), jacobi("jacobi_dc")
	JacobiAm           = jacobi("jacobi_am")
	EllipticEu         = jacobi("elliptic_eu")
)

func jacobi(name string) *expr.Func { return &expr.Func{Name: name, Arity: 2} }

// A glaisher is one of the twelve functions pq = pn/qn. Its derivative by u is
// (constant + linear*m) times the two other functions with the same q.
type glaisher struct {
	f                *expr.Func
	value            *numeric.Function
	constant, linear int
	others           [2]*expr.Func
}

func init() {
	for _, g := range []glaisher{
		{JacobiSn, numeric.JacobiSn, 1, 0, [2]*expr.Func{JacobiCn, JacobiDn}},
		{JacobiCn, numeric.JacobiCn, -1, 0, [2]*expr.Func{JacobiSn, JacobiDn}},
		{JacobiDn, numeric.JacobiDn, 0, -1, [2]*expr.Func{JacobiSn, JacobiCn}},
		{JacobiNs, numeric.JacobiNs, -1, 0, [2]*expr.Func{JacobiCs, JacobiDs}},
		{JacobiCs, numeric.JacobiCs, -1, 0, [2]*expr.Func{JacobiNs, JacobiDs}},
		{JacobiDs, numeric.JacobiDs, -1, 0, [2]*expr.Func{JacobiCs, JacobiNs}},
		{JacobiNc, numeric.JacobiNc, 1, 0, [2]*expr.Func{JacobiSc, JacobiDc}},
		{JacobiSc, numeric.JacobiSc, 1, 0, [2]*expr.Func{JacobiNc, JacobiDc}},
		{JacobiDc, numeric.JacobiDc, 1, -1, [2]*expr.Func{JacobiSc, JacobiNc}},
		{JacobiNd, numeric.JacobiNd, 0, 1, [2]*expr.Func{JacobiSd, JacobiCd}},
		{JacobiSd, numeric.JacobiSd, 1, 0, [2]*expr.Func{JacobiCd, JacobiNd}},
		{JacobiCd, numeric.JacobiCd, -1, 1, [2]*expr.Func{JacobiSd, JacobiNd}},
	} {
		parity := expr.Even
		if g.count('s') != 0 {
			parity = expr.Odd
		}
		define(g.f, definition{
			tex: `\mathrm{` + g.letters() + `}`, parity: parity, value: g.value, traits: realIfArgumentsAre,
			exact: of2(g.exact), partials: partials{of2(g.byArgument), of2(g.byParameter)},
		})
	}
	define(JacobiAm, definition{
		value: numeric.JacobiAm, tex: `\mathrm{am}`, parity: expr.Odd, traits: realIfArgumentsAre, exact: of2(circularAmplitude),
		partials: partials{of2(func(u, m *expr.Expr) *expr.Expr { return JacobiDn.Of(u, m) }), of2(amplitudeByParameter)},
	})
	define(EllipticEu, definition{
		value: numeric.EllipticEu, tex: `\mathcal{E}`, parity: expr.Odd, traits: realIfArgumentsAre, exact: of2(circularAmplitude),
		partials: partials{
			of2(func(u, m *expr.Expr) *expr.Expr { return square(JacobiDn.Of(u, m)) }),
			of2(func(u, m *expr.Expr) *expr.Expr {
				return add(mul(JacobiDn.Of(u, m), amplitudeByParameter(u, m)), div(sub(EllipticEu.Of(u, m), u), mul(expr.Two, m)))
			}),
		},
	})
}

func (g glaisher) letters() string { return g.f.Name[len("jacobi_"):] }

// count returns the exponent of sn, cn or dn in g, by its first letter.
func (g glaisher) count(letter byte) int {
	switch letter {
	case g.letters()[0]:
		return 1
	case g.letters()[1]:
		return -1
	}
	return 0
}

// of returns g, given sn, cn and dn.
func (g glaisher) of(sn, cn, dn *expr.Expr) *expr.Expr {
	if g.count('s') < 0 && sn.IsZero() || g.count('c') < 0 && cn.IsZero() {
		return undefined(g.f, "at its pole")
	}
	return mul(monomial(sn, g.count('s')), monomial(cn, g.count('c')), monomial(dn, g.count('d')))
}

func (g glaisher) exact(u, m *expr.Expr) *expr.Expr {
	switch {
	case u.IsZero() || m.IsZero():
		return g.of(Sin.Of(u), Cos.Of(u), expr.One)
	case m.IsOne():
		return g.of(Tanh.Of(u), Sech.Of(u), Sech.Of(u))
	case u.Kind() != expr.Call && u.Kind() != expr.Product:
		return nil
	}
	factors := u.SymbolicFactors()
	quarters, isInt := u.Coefficient().Int()
	if !isInt || len(factors) != 1 || factors[0].Func() != EllipticKc || !factors[0].Arg(0).Equal(m) {
		return nil
	}
	amplitude := piTimes(quarters, 2)
	return g.of(Sin.Of(amplitude), Cos.Of(amplitude), delta(amplitude, m))
}

func (g glaisher) byArgument(u, m *expr.Expr) *expr.Expr {
	return mul(plus(mul(expr.Int(g.linear), m), g.constant), g.others[0].Of(u, m), g.others[1].Of(u, m))
}

// byParameter lets m act through the amplitude, and through dn = sqrt(1-m*sn^2).
func (g glaisher) byParameter(u, m *expr.Expr) *expr.Expr {
	return sub(
		div(mul(g.byArgument(u, m), amplitudeByParameter(u, m)), JacobiDn.Of(u, m)),
		mul(expr.Frac(g.count('d'), 2), g.f.Of(u, m), square(JacobiSd.Of(u, m))),
	)
}

func amplitudeByParameter(u, m *expr.Expr) *expr.Expr {
	secular := mul(JacobiDn.Of(u, m), sub(mul(oneMinus(m), u), EllipticEu.Of(u, m)))
	return div(add(secular, mul(m, JacobiSn.Of(u, m), JacobiCn.Of(u, m))), mul(expr.Two, m, oneMinus(m)))
}

func circularAmplitude(u, m *expr.Expr) *expr.Expr {
	if u.IsZero() || m.IsZero() {
		return u
	}
	return nil
}
