package function

import (
	"toi/internal/expr"
	"toi/internal/numeric"
)

// The elliptic integrals, with the parameter m = k^2 last.
var (
	EllipticF  = &expr.Func{Name: "elliptic_f", Arity: 2}
	EllipticE  = &expr.Func{Name: "elliptic_e", Arity: 2}
	EllipticPi = &expr.Func{Name: "elliptic_pi", Arity: 3, Principal: 1}
	EllipticKc = declare("elliptic_kc", 1)
	EllipticEc = declare("elliptic_ec", 1)
)

func init() {
	define(EllipticF, definition{
		value: numeric.EllipticF, tex: `F\left(#1\,\middle|\,#2\right)`, parity: expr.Odd, traits: realIfSubcritical, exact: incomplete(EllipticKc),
		partials: partials{
			of2(func(phi, m *expr.Expr) *expr.Expr { return inv(delta(phi, m)) }),
			of2(func(phi, m *expr.Expr) *expr.Expr {
				integrals := div(sub(EllipticE.Of(phi, m), mul(oneMinus(m), EllipticF.Of(phi, m))), m)
				return div(sub(integrals, div(sinCos(phi), delta(phi, m))), mul(expr.Two, oneMinus(m)))
			}),
		},
	})
	define(EllipticE, definition{
		value: numeric.EllipticE, tex: `E\left(#1\,\middle|\,#2\right)`, parity: expr.Odd, traits: realIfSubcritical, exact: incomplete(EllipticEc),
		partials: partials{
			of2(delta),
			of2(func(phi, m *expr.Expr) *expr.Expr {
				return div(sub(EllipticE.Of(phi, m), EllipticF.Of(phi, m)), mul(expr.Two, m))
			}),
		},
	})
	define(EllipticPi, definition{
		value: numeric.EllipticPi, tex: `\Pi\left(#1;#2\,\middle|\,#3\right)`, parity: expr.Odd, traits: realIfSubcritical,
		exact: of3(func(n, phi, m *expr.Expr) *expr.Expr {
			if n.IsZero() || phi.IsZero() {
				return EllipticF.Of(phi, m)
			}
			return nil
		}),
		partials: partials{
			of3(thirdKindByCharacteristic),
			of3(func(n, phi, m *expr.Expr) *expr.Expr { return inv(mul(square(delta(phi, n)), delta(phi, m))) }),
			of3(thirdKindByParameter),
		},
	})
}

func init() {
	define(EllipticKc, definition{
		value: numeric.EllipticKc, tex: `K`, traits: realIfSubcritical,
		partials: slope(func(m *expr.Expr) *expr.Expr {
			return div(sub(EllipticEc.Of(m), mul(oneMinus(m), EllipticKc.Of(m))), mul(expr.Two, m, oneMinus(m)))
		}),
		exact: of1(func(m *expr.Expr) *expr.Expr {
			switch {
			case m.IsOne():
				return undefined(EllipticKc, "at 1")
			case m.IsZero():
				return piTimes(1, 2)
			}
			return nil
		}),
	})
	define(EllipticEc, definition{
		value: numeric.EllipticEc, tex: `E`, traits: realIfSubcritical,
		partials: slope(func(m *expr.Expr) *expr.Expr { return div(sub(EllipticEc.Of(m), EllipticKc.Of(m)), mul(expr.Two, m)) }),
		exact: of1(func(m *expr.Expr) *expr.Expr {
			if m.IsZero() {
				return piTimes(1, 2)
			}
			return valueAt(expr.One, expr.One)(m)
		}),
	})
}

// realIfSubcritical is the traits of an elliptic integral: real for a real amplitude and other
// arguments that are at most 1.
func realIfSubcritical(args []*expr.Expr, of func(*expr.Expr) expr.Traits) expr.Traits {
	for i, arg := range args {
		isAmplitude := i == len(args)-2
		if x, isNumber := arg.Float64(); !isAmplitude && !of(arg).Has(expr.NonPositive) && (!isNumber || x > 1) {
			return 0
		}
	}
	return realIfArgumentsAre(args, of)
}

func delta(phi, m *expr.Expr) *expr.Expr { return sqrt(oneMinus(mul(m, square(Sin.Of(phi))))) }
func sinCos(phi *expr.Expr) *expr.Expr   { return mul(Sin.Of(phi), Cos.Of(phi)) }

// incomplete returns the exact rules of an integral that grows by complete(m) in each quarter turn.
func incomplete(complete *expr.Func) formula {
	return of2(func(phi, m *expr.Expr) *expr.Expr {
		if phi.IsZero() || m.IsZero() {
			return phi
		}
		if phi.Has(expr.Pi) {
			if quarters := div(phi, piTimes(1, 2)); quarters.Is(expr.Integer) {
				return mul(quarters, complete.Of(m))
			}
		}
		return nil
	})
}

func thirdKindByCharacteristic(n, phi, m *expr.Expr) *expr.Expr {
	return div(add(
		EllipticE.Of(phi, m),
		div(mul(sub(m, n), EllipticF.Of(phi, m)), n),
		div(mul(sub(square(n), m), EllipticPi.Of(n, phi, m)), n),
		neg(div(mul(n, delta(phi, m), sinCos(phi)), square(delta(phi, n)))),
	), mul(expr.Two, sub(m, n), plus(n, -1)))
}

func thirdKindByParameter(n, phi, m *expr.Expr) *expr.Expr {
	secondKind := sub(EllipticE.Of(phi, m), div(mul(m, sinCos(phi)), delta(phi, m)))
	return div(add(div(secondKind, plus(m, -1)), EllipticPi.Of(n, phi, m)), mul(expr.Two, sub(n, m)))
}
