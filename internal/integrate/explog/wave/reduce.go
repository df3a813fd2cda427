package wave

import (
	"toi/internal/expr"
	"toi/internal/integrate/linear"
	"toi/internal/number"
	"toi/internal/poly"
	"toi/internal/simplify"
)

// maxRecurrence is how far from 0 the s of a lone exponential may lie before the incomplete gamma
// function is preferred to a long sum that ends in another special function.
const maxRecurrence = 4

// A hypercomplex is the constant re + j*im, where j^2 is -1 or 1.
type hypercomplex struct{ re, im poly.Frac }

func (a hypercomplex) isZero() bool { return a.re.IsZero() && a.im.IsZero() }
func (a hypercomplex) scale(c number.Rat) hypercomplex {
	return hypercomplex{a.re.Scale(c), a.im.Scale(c)}
}

// A reduction applies the recurrence for one wave.
type reduction struct {
	solver
	wave
	phase
	jSquared   number.Rat
	k, inverse hypercomplex
	terms      []*expr.Expr
}

func (r *reduction) mul(a, b hypercomplex) hypercomplex {
	return hypercomplex{a.re.Mul(b.re).Add(a.im.Mul(b.im).Scale(r.jSquared)), a.re.Mul(b.im).Add(a.im.Mul(b.re))}
}

// reduce integrates the wave times L^m times a series in powers of L.
func (s solver) reduce(series linear.Series, m *expr.Expr, w wave, p phase) *expr.Expr {
	r := &reduction{solver: s, wave: w, phase: p, k: hypercomplex{s.ring.Frac(p.rate), s.ring.Frac(p.frequency)}}
	if w.Family != nil {
		r.jSquared = number.Int(int64(-w.Family.Sign))
	}
	if r.k.im.IsZero() {
		r.inverse.re = r.k.re.Inv()
	} else {
		norm := r.k.re.Pow(2).Sub(r.k.im.Pow(2).Scale(r.jSquared))
		r.inverse = hypercomplex{r.k.re.Div(norm), r.k.im.Div(norm).Neg()}
	}
	whole, half := map[int]poly.Frac{}, map[int]poly.Frac{} // the coefficients of I(i) and I(i+1/2)
	for i, c := range series.Coeffs {
		if c.IsZero() {
			continue
		}
		degree := simplify.Add(m, expr.Int(series.Low+i+1))
		order := s.ring.Short(simplify.Div(degree, p.n))
		switch twice, ok := simplify.Mul(expr.Two, order).Int(); {
		case !ok:
			r.emitBase(hypercomplex{re: c}, order, simplify.Pow(p.Written, degree))
		case twice%2 == 0:
			whole[twice/2] = c
		default:
			half[(twice-1)/2] = c
		}
	}
	r.recur(whole, number.Zero)
	r.recur(half, number.Half)
	return simplify.Div(simplify.Add(r.terms...), simplify.Mul(p.n, s.ring.Expr(p.C1)))
}

// recur reduces the sum of coeffs[i]*I(base+i) to a multiple of I(base).
func (r *reduction) recur(coeffs map[int]poly.Frac, base number.Rat) {
	low, high := 0, 0
	for i := range coeffs {
		low, high = min(low, i), max(high, i)
	}
	order := func(i int) number.Rat { return base.Add(number.Int(int64(i))) }
	if len(coeffs) == 1 && r.Family == nil && (base.IsZero() || !r.rate.Is(expr.Positive)) && (low <= -maxRecurrence || high > maxRecurrence && !base.IsZero()) {
		s := expr.Rat(order(low + high))
		r.emitBase(hypercomplex{re: coeffs[low+high]}, s, r.to(s))
		return
	}
	r.Budget.Spend(high - low)
	var above, below hypercomplex
	for i := high; i > 0; i-- {
		above = r.mul(hypercomplex{above.re.Add(coeffs[i]), above.im}, r.inverse)
		r.emitPower(above, order(i-1))
		above = above.scale(order(i - 1).Neg())
	}
	for i := low; i < 0; i++ {
		below = hypercomplex{below.re.Add(coeffs[i]), below.im}.scale(order(i).Inv())
		r.emitPower(below, order(i))
		below = r.mul(below, r.k).scale(number.MinusOne)
	}
	if rest := (hypercomplex{poly.Sum(above.re, below.re, coeffs[0]), above.im.Add(below.im)}); !rest.isZero() {
		r.emitBase(rest, expr.Rat(base), r.to(expr.Rat(base)))
	}
}

// emit adds the wave's part of c*(cos + j*sin), times a factor.
func (r *reduction) emit(c hypercomplex, factor, cos, sin *expr.Expr) {
	r.Budget.Spend(50)
	r.ring.Charge(c.re)
	r.ring.Charge(c.im)
	ofCos, ofSin := c.re, c.im.Scale(r.jSquared)
	if r.Sin == 1 {
		ofCos, ofSin = c.im, c.re
	}
	r.terms = append(r.terms, simplify.Mul(r.ring.Expr(ofCos), factor, cos), simplify.Mul(r.ring.Expr(ofSin), factor, sin))
}

// emitPower adds c*v^s*Z.
func (r *reduction) emitPower(c hypercomplex, s number.Rat) {
	cos, sin := expr.One, expr.Zero
	if r.Family != nil {
		cos, sin = r.Family.Cos.Of(r.Arg), r.Family.Sin.Of(r.Arg)
	}
	r.emit(c, simplify.Mul(r.to(expr.Rat(s)), r.growth), cos, sin)
}

// emitBase adds c*I(s), given v^s.
func (r *reduction) emitBase(c hypercomplex, s, vToS *expr.Expr) {
	cos, sin := r.baseIntegrals(s, vToS)
	r.emit(c, expr.One, cos, sin)
}
