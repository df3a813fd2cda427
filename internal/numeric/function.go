package numeric

import (
	"math"
	"slices"

	"toi/internal/numeric/mp"
)

const (
	// fastBits is the accuracy, about 11 digits, at which Eval is content with double precision.
	fastBits = 36
	// slackBits is the accuracy that a function may lose against its least accurate argument
	// before the loss is blamed on the algorithm.
	slackBits = 14
	guardBits = 32
	// maxExtraBits bounds the precision that is spent on cancellation, beyond twice that asked for.
	maxExtraBits = 1200
)

// A Function is a numerical function of a fixed number of complex arguments.
type Function struct {
	arity   int
	fast    kernel[Ball]
	precise kernel[mp.Complex]
}

// Arity returns the number of arguments.
func (f *Function) Arity() int { return f.arity }

// Eval returns a ball that holds the values of f over args. It has at least 11 correct digits unless
// the errors of the arguments forbid it. Eval refuses at a singularity, across a branch cut, on
// overflow, and where it has no method.
func (f *Function) Eval(args []Ball) (Ball, bool) {
	if len(args) != f.arity || !allFinite(args) {
		return Ball{}, false
	}
	v := f.fast.at(args)
	if v.IsFinite() && (v.Rad <= modulus(v.Mid)/(1<<fastBits) || Accuracy(v) >= attainable(args)) {
		return Ball{v.Mid + 0, v.Rad}, true
	}
	wide := make([]mp.Complex, len(args))
	for i, z := range args {
		wide[i] = z.Precise(64)
	}
	w, ok := f.refine(wide, 56)
	v = FromPrecise(w)
	return v, ok && v.IsFinite()
}

// Rough is like [Function.Eval], but stays in double precision, however many digits that loses.
func (f *Function) Rough(args []Ball) (Ball, bool) {
	if len(args) != f.arity || !allFinite(args) {
		return Ball{}, false
	}
	v := f.fast.at(args)
	return Ball{v.Mid + 0, v.Rad}, v.IsFinite()
}

// Precise is like [Function.Eval], with about prec correct bits.
func (f *Function) Precise(args []mp.Complex, prec uint) (mp.Complex, bool) {
	if len(args) != f.arity || !allFinite(args) {
		return mp.Complex{}, false
	}
	v, ok := f.at(args, prec+guardBits), true
	if !v.IsFinite() || Accuracy(v) < min(float64(prec), attainable(args)) {
		v, ok = f.refine(args, prec)
	}
	return v.WithPrec(prec), ok
}

func allFinite[T Scalar[T]](args []T) bool {
	return !slices.ContainsFunc(args, func(z T) bool { return !z.IsFinite() })
}

// attainable returns the accuracy that can be expected of a function of args.
func attainable[T Scalar[T]](args []T) float64 {
	bits := math.Inf(1)
	for _, z := range args {
		bits = min(bits, Accuracy(z))
	}
	return bits - slackBits
}

func (f *Function) at(args []mp.Complex, prec uint) mp.Complex {
	wide := make([]mp.Complex, len(args))
	for i, z := range args {
		wide[i] = z.WithPrec(prec)
	}
	return f.precise.at(wide)
}

// refine evaluates f at the centres of args, where more precision cures any cancellation, and then
// measures the effect of each argument's error by moving that argument to the edge of its disc.
func (f *Function) refine(args []mp.Complex, prec uint) (mp.Complex, bool) {
	if (f == Floor || f == Ceiling || f == Round) && !args[0].IsExact() {
		return mp.Complex{}, false // their jumps may lie on either side of the centre
	}
	centres := make([]mp.Complex, len(args))
	for i, z := range args {
		centres[i] = z.Center()
	}
	v, working, ok := f.converge(centres, prec, prec+2*guardBits)
	result := v
	for i, z := range args {
		if !ok || z.IsExact() {
			continue
		}
		moved := slices.Clone(centres)
		moved[i] = edge(z.WithPrec(working))
		var w mp.Complex
		w, _, ok = f.converge(moved, prec, working)
		change := w.Sub(v)
		// A large change is a jump or a singularity, unless the value is about 0. A logarithm is
		// no larger than the precision near its singularity, and changes by about 1 there.
		ok = ok && change.Log2Abs() < max(v.Log2Abs()-math.Log2(float64(working)), 0)-4
		result = result.Widen(change.Times(2))
	}
	return result, ok
}

// edge returns a point on the edge of z: on the axis that z is on, or else towards the nearer
// axis, where a branch cut may be.
func edge(z mp.Complex) mp.Complex {
	x, y := z.Re(), z.Im()
	direction := complex(0, -float64(y.Sign()))
	if z.IsReal() || x.Sign() != 0 && x.Log2Abs() < y.Log2Abs() {
		direction = complex(math.Copysign(1, -float64(x.Sign())), 0)
	}
	return z.Center().Add(z.Radius().Mul(z.Const(direction))).Center()
}

// converge raises the working precision until f has prec correct bits at exact arguments.
func (f *Function) converge(args []mp.Complex, prec, working uint) (mp.Complex, uint, bool) {
	ceiling, blanks := min(2*prec+maxExtraBits, mp.MaxPrec), 0
	for previous := math.Inf(1); ; {
		v := f.at(args, working)
		bits := Accuracy(v)
		if bits >= float64(prec) {
			return v, working, true
		}
		if !v.IsFinite() {
			blanks++
		}
		stalled := v.IsFinite() && v.Log2Rad() > previous-8 // the error is not one of rounding
		if stalled || working >= ceiling || blanks > 1 {
			isZero := v.HasZero() && v.Log2Rad() < -float64(ceiling)/3
			return v.Const(0).Widen(v), working, isZero
		}
		previous = v.Log2Rad()
		if bits > 0 {
			working = min(working+2*(prec-uint(bits))+guardBits, ceiling)
		} else {
			working = min(working*5/2, ceiling)
		}
	}
}

// A kernel is an algorithm in one precision. Just one of its fields is set.
type kernel[T any] struct {
	of1   func(a T) T
	of2   func(a, b T) T
	of3   func(a, b, c T) T
	ofAll func(args []T) T
}

func (k *kernel[T]) at(args []T) T {
	switch {
	case k.of1 != nil:
		return k.of1(args[0])
	case k.of2 != nil:
		return k.of2(args[0], args[1])
	case k.of3 != nil:
		return k.of3(args[0], args[1], args[2])
	}
	return k.ofAll(args)
}

// The constructors below take the two instances of one generic function. They make no closure, so the
// compiler builds their results, and nothing is left to do at start-up.

func unary(fast func(Ball) Ball, precise func(mp.Complex) mp.Complex) *Function {
	return &Function{1, kernel[Ball]{of1: fast}, kernel[mp.Complex]{of1: precise}}
}

func binary(fast func(a, b Ball) Ball, precise func(a, b mp.Complex) mp.Complex) *Function {
	return &Function{2, kernel[Ball]{of2: fast}, kernel[mp.Complex]{of2: precise}}
}

func ternary(fast func(a, b, c Ball) Ball, precise func(a, b, c mp.Complex) mp.Complex) *Function {
	return &Function{3, kernel[Ball]{of3: fast}, kernel[mp.Complex]{of3: precise}}
}

func ofArity(arity int, fast func([]Ball) Ball, precise func([]mp.Complex) mp.Complex) *Function {
	return &Function{arity, kernel[Ball]{ofAll: fast}, kernel[mp.Complex]{ofAll: precise}}
}
