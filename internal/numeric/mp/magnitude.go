package mp

import (
	"math"
	"math/big"
	"math/bits"
)

// A magnitude is the non-negative number frac·2^exp: a float64 that cannot overflow or underflow.
// It measures sizes and errors, where a few digits are enough.
type magnitude struct {
	frac float64 // 0, in [1/2, 1), or +Inf
	exp  int
}

func scaled(x float64, exp int) magnitude {
	frac, e := math.Frexp(x)
	switch {
	case frac == 0:
		return magnitude{}
	case frac < 1:
		return magnitude{frac, exp + e}
	}
	return magnitude{frac: math.Inf(1)}
}

// leading returns f and e such that |n| is about f·2^e.
func leading(n *big.Int) (float64, int) {
	words := n.Bits()
	skipped := max(0, len(words)-1-64/bits.UintSize)
	f := 0.0
	for i := len(words) - 1; i >= skipped; i-- {
		f = f*(1<<bits.UintSize) + float64(words[i])
	}
	return f, skipped * bits.UintSize
}

// modulus returns |re + i·im|·2^exp.
func modulus(re, im *big.Int, exp int) magnitude {
	x, ex := leading(re)
	if im.Sign() == 0 {
		return scaled(x, ex+exp)
	}
	y, ey := leading(im)
	top := max(ex, ey)
	return scaled(math.Hypot(math.Ldexp(x, ex-top), math.Ldexp(y, ey-top)), top+exp)
}

func (a magnitude) isZero() bool   { return a.frac == 0 }
func (a magnitude) isFinite() bool { return a.frac < 1 }
func (a magnitude) float() float64 { return math.Ldexp(a.frac, a.exp) }
func (a magnitude) log2() float64  { return math.Log2(a.frac) + float64(a.exp) }

func (a magnitude) times(x float64) magnitude { return scaled(a.frac*x, a.exp) }
func (a magnitude) mul(b magnitude) magnitude { return scaled(a.frac*b.frac, a.exp+b.exp) }
func (a magnitude) div(b magnitude) magnitude { return scaled(a.frac/b.frac, a.exp-b.exp) }

func (a magnitude) sqrt() magnitude {
	return scaled(math.Sqrt(a.frac*float64(1+a.exp&1)), a.exp>>1)
}

func (a magnitude) add(b magnitude) magnitude {
	switch {
	case a.isZero():
		return b
	case b.isZero():
		return a
	case a.exp < b.exp:
		a, b = b, a
	}
	return scaled(a.frac+math.Ldexp(b.frac, b.exp-a.exp), a.exp)
}

func (a magnitude) less(b magnitude) bool {
	if a.exp == b.exp || a.isZero() || b.isZero() || !a.isFinite() || !b.isFinite() {
		return a.frac < b.frac
	}
	return a.exp < b.exp
}
