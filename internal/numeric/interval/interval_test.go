package interval

import (
	"math"
	"math/rand/v2"
	"testing"
)

func TestImagesHoldTheValues(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	draw := func() (Interval, float64) {
		x := random.NormFloat64() * math.Pow(10, float64(random.IntN(7)-4))
		return Interval{Lo: x - random.ExpFloat64()*math.Abs(x), Hi: x + random.ExpFloat64()*math.Abs(x)}, x
	}
	for range 20_000 {
		a, x := draw()
		b, y := draw()
		for name, c := range map[string]struct {
			image Interval
			value float64
		}{
			"add": {a.Add(b), x + y}, "mul": {a.Mul(b), x * y}, "inv": {a.Inv(), 1 / x}, "abs": {a.Abs(), math.Abs(x)},
			"cube": {a.PowInt(3), x * x * x}, "inverse square": {a.PowInt(-2), 1 / (x * x)},
			"exp": {a.Exp(), math.Exp(x)}, "log": {a.Abs().Log(), math.Log(math.Abs(x))},
			"sin": {a.Sin(0), math.Sin(x)}, "cos": {a.Sin(1), math.Cos(x)},
		} {
			if !(c.image.Lo <= c.value && c.value <= c.image.Hi) {
				t.Fatalf("%s of %v and %v is %v, which leaves out %v", name, a, b, c.image, c.value)
			}
		}
	}
}

func TestSignsSurviveOpenEndsAndUnderflow(t *testing.T) {
	tail, nearZero := Interval{Lo: 1000, Hi: math.Inf(1)}, Interval{0, 1e-200, true}
	for name, a := range map[string]Interval{
		"exp(-x)": tail.Neg().Exp(), "1/x": tail.Inv(), "x^2": nearZero.PowInt(2), "sin(x)": nearZero.Sin(0), "-log(x)": nearZero.Log().Neg(),
	} {
		if a.Sign() != 1 {
			t.Errorf("%s is %v, and not seen to be positive", name, a)
		}
	}
	if log := tail.Neg().Log(); log.IsKnown() || log.Exp().Sign() != 0 {
		t.Errorf("the logarithm of negative numbers is %v", log)
	}
}
