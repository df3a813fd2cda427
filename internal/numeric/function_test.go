package numeric

import (
	"errors"
	"math"
	"math/cmplx"
	"testing"

	"toi/internal/budget"
	"toi/internal/numeric/mp"
)

type call struct {
	name string
	f    *Function
	args []complex128
}

func newCall(name string, f *Function, args ...complex128) call { return call{name, f, args} }

func (c call) balls() []Ball {
	balls := make([]Ball, len(c.args))
	for i, z := range c.args {
		balls[i] = Exact(z)
	}
	return balls
}

func TestSidesOfCuts(t *testing.T) {
	const above, below, left, right = 1i, -1i, -1, 1
	for _, c := range []struct {
		call
		side complex128
	}{
		{newCall("log", Log, -2), above},
		{newCall("asin", Asin, 2), below},
		{newCall("asin", Asin, -2), above},
		{newCall("acos", Acos, 2), below},
		{newCall("atan", Atan, 2i), right},
		{newCall("asinh", Asinh, -2i), left},
		{newCall("acosh", Acosh, -2), above},
		{newCall("acosh", Acosh, 0.5), above},
		{newCall("atanh", Atanh, 2), below},
		{newCall("asech", Asech, -0.5), below},
		{newCall("log_gamma", LogGamma, -2.5), above},
		{newCall("lambert_w", LambertW, -2), above},
		{newCall("li[2]", Polylog, 2, 3), below},
		{newCall("li[3/2]", Polylog, 1.5, 1.25), below},
		{newCall("2F1", f21, 0.25, 0.5, 1.5, 3), below},
		{newCall("appell_f1", AppellF1, 0.5, 0.25, 1.5, 2, -4, 3), below},
		{newCall("elliptic_kc", EllipticKc, 2), below},
		{newCall("elliptic_pi", EllipticPi, 3, 1, 2), below},
		{newCall("expintegral_ci", ExpintegralCi, -30), above},
		{newCall("bessel_y", BesselY, 1, -12), above},
		{newCall("bessel_k", BesselK, 0.25, -45), above},
		{newCall("hankel_2", Hankel2, 0, -3), above},
	} {
		on, near := c.balls(), c.balls()
		near[len(near)-1].Mid += 1e-9 * c.side
		if got, want := c.f.of(on...), c.f.of(near...); !(cmplx.Abs(got.Mid-want.Mid) < 1e-7*size(want)) {
			t.Errorf("%s%v = %v, but nearby it is %v", c.name, c.args, got, want)
		}
	}
}

func TestSpecialValues(t *testing.T) {
	for _, c := range []struct {
		call
		want float64
	}{
		{newCall("acot", Acot, -1), -math.Pi / 4},
		{newCall("acot", Acot, 0), math.Pi / 2},
		{newCall("atan2", Atan2, 0, -1), math.Pi},
		{newCall("tanh", Tanh, -1e12), -1},
		{newCall("floor", Floor, -2.5), -3},
		{newCall("ceiling", Ceiling, 2), 2},
		{newCall("max", Max, -1, 2), 2},
		{newCall("unit_step", UnitStep, 0), 0},
		{newCall("zeta", Zeta, -1), -1.0 / 12},
		{newCall("zeta", Zeta, -4), 0},
		{newCall("erf", Erf, 1e10), 1},
		{newCall("binomial", Binomial, -3, 2), 6},
		{newCall("pochhammer", Pochhammer, -3, 2), 6},
		{newCall("bessel_j", BesselJ, 0, 0), 1},
		{newCall("legendre_p", LegendreP, 5, 0), 0},
		{newCall("assoc_legendre_p", AssocLegendreP, 1, 1, 0.6), -0.8},
		{newCall("ultraspherical", Ultraspherical, 2, -2, 0.5), 3},
		{newCall("hermite", Hermite, 4, 0), 12},
		{newCall("2F1", f21, 0.5, 0.5, 1.5, 1), math.Pi / 2},
		{newCall("3F2", f32, 1, 1, 1, 2, 2, 1), math.Pi * math.Pi / 6},
		{newCall("3F2", f32, 1, 1, 1, 2, 2, -1), math.Pi * math.Pi / 12},
		{newCall("elliptic_e", EllipticE, math.Pi, 1), 2},
		{newCall("elliptic_eu", EllipticEu, 3, 0), 3},
		{newCall("wright_omega", WrightOmega, 1), 1},
	} {
		if got := c.f.of(c.balls()...); !got.IsReal() || got.Rad > 1e-10 || math.Abs(re(got)-c.want) > 1e-11 {
			t.Errorf("%s%v = %v, want %v", c.name, c.args, got, c.want)
		}
	}
}

func TestTinyImaginaryPartsSurvive(t *testing.T) {
	if got, want := FresnelS.of(Real(1e-9)), math.Pi/6*1e-27; math.Abs(re(got)/want-1) > 1e-11 {
		t.Errorf("fresnel_s(1e-9) = %v, want %v", got, want)
	}
	if got := mp.New(1e-90i, 64).Exp(); got.IsReal() {
		t.Errorf("exp(1e-90i) = %v", got)
	}
}

func TestRefusals(t *testing.T) {
	for name, v := range map[string]Ball{
		"pole":                Gamma.of(Real(-3)),
		"ball around a pole":  Tan.of(pi.Over(2)),
		"ball across a cut":   Polylog.of(two, Ball{3 + 1e-18i, 1e-15}),
		"ball at a logarithm": Atanh.of(Ball{1 - 0x1p-53, 0x1p-52}),
		"ball across a jump":  Floor.of(Rounded(2)),
		"overflow":            BesselI.of(one, Real(1000)),
		"divergent series":    f21.of(one, one, two, one),
		"too much work":       KummerM.of(Real(1e9), half, Real(1e9)),
		"no method":           Psi.of(half, one),
		"no order":            Max.of(Exact(1i), one),
		"too many arguments":  Sin.of(one, one),
		"an unknown argument": Erf.of(Ball{}.Unknown()),
	} {
		if v.IsFinite() {
			t.Errorf("%s: got %v", name, v)
		}
	}
}

// typical are calls of the kind that checking an antiderivative makes.
var typical = []call{
	newCall("elliptic_f", EllipticF, 0.8, -2.3),
	newCall("elliptic_e", EllipticE, 2.1, 0.4),
	newCall("elliptic_pi", EllipticPi, 3.1, 0.9, 0.4),
	newCall("li", Polylog, 3, -0.7+0.6i),
	newCall("2F1", f21, 1, 4.0/3, 7.0/3, -5.2),
	newCall("2F1 on its cut", f21, 0.5, -1.0/3, 1.5, 2.7),
	newCall("appell_f1", AppellF1, 1.0/3, -0.4, 1, 4.0/3, 1.9, -3.1),
	newCall("gamma_incomplete", GammaIncomplete, 2.0/3, -1.7i),
	newCall("expintegral_ci", ExpintegralCi, 9.3),
	newCall("bessel_y", BesselY, 2, 5.1),
	newCall("lambert_w", LambertW, 2.2),
	newCall("psi", Psi, 2, 0.3),
	newCall("jacobi_dn", JacobiDn, 4.4, 0.7),
}

func TestPreciseAgreesAcrossPrecisions(t *testing.T) {
	for _, c := range typical {
		args := make([]mp.Complex, len(c.args))
		for i, z := range c.args {
			args[i] = mp.New(z, 64)
		}
		previous := c.f.of(c.balls()...).Precise(64)
		for _, prec := range []uint{128, 400} {
			v, ok := c.f.Precise(args, prec)
			if !ok || Accuracy(v) < float64(prec)-3 || !v.Sub(previous).HasZero() {
				t.Errorf("%s at %d bits is %v, after %v", c.name, prec, v, previous)
			}
			previous = v
		}
	}
}

func TestArgumentErrorsArePropagated(t *testing.T) {
	for _, c := range typical {
		blurred, moved := c.balls(), c.balls()
		last := len(c.args) - 1
		blurred[last].Rad, moved[last] = 1e-8, moved[last].Plus(0.9e-8)
		if got, want := c.f.of(blurred...), c.f.of(moved...); got.Rad > 1e-3 || !got.Sub(want).HasZero() {
			t.Errorf("%s: %v does not hold %v", c.name, got, want)
		}
	}
}

func BenchmarkEval(b *testing.B) {
	for _, c := range typical {
		args := c.balls()
		for i, z := range args {
			if _, isHalf := z.Times(2).Int(); !isHalf {
				args[i] = Rounded(z.Mid)
			}
		}
		b.Run(c.name, func(b *testing.B) {
			for b.Loop() {
				c.f.Eval(args)
			}
		})
	}
}

func TestPrecisionRisesUnderABudget(t *testing.T) {
	const bits = 8000
	third := mp.New(1, bits+64).Over(3)
	if v, ok := Gamma.Precise([]mp.Complex{third}, bits); !ok || Accuracy(v) < bits-16 {
		t.Errorf("gamma(1/3) is %v", v)
	}
	b := budget.New(t.Context(), 10_000)
	if err := b.Run(func() { Gamma.Precise([]mp.Complex{third.Charged(b)}, bits) }); !errors.Is(err, budget.ErrExhausted) {
		t.Errorf("with a small budget the error is %v", err)
	}
}
