// Package approx evaluates expressions numerically, with a bound on the error.
//
// [Value], [Sign] and [Float] serve for one evaluation, and [Compile] for a function of one
// variable. All rest on the [Tape], which also differentiates.
package approx

import (
	"math"

	"toi/internal/budget"
	"toi/internal/expr"
	"toi/internal/numeric"
	"toi/internal/numeric/mp"
	"toi/internal/simplify"
)

// A Point gives variables their values, by name.
type Point map[string]complex128

const (
	// usefulBits is the accuracy, about 11 digits, that double precision has to reach.
	usefulBits = 36
	doubleBits = 53
	guardBits  = 75
	// maxLostBits bounds the precision that is spent on cancellation, except in a constant under a budget.
	maxLostBits = 1100
	// underflowBits is the size, as a negative power of 2, below which the nearest float is 0.
	underflowBits = 1075
)

// A value is a compiled expression with the values of its inputs.
type value struct {
	tape   *Tape
	result Ref
	inputs []Ref
	at     []complex128
	own    int // the position among them of the variable that moves, or -1
}

// bind compiles e, and reports whether the point has a value for each of its inputs.
func bind(b *budget.Budget, e *expr.Expr, point Point) (*value, bool) {
	return bindOthers(b, e, nil, point)
}

// bindOthers is bind that leaves the variable x, unless it is nil, to [value.movedTo].
func bindOthers(b *budget.Budget, e, x *expr.Expr, point Point) (*value, bool) {
	v := &value{tape: NewTape(b, e.Size()), own: -1}
	v.tape.moving = x
	v.result = v.tape.Add(e)
	v.inputs = v.tape.Inputs(v.result)
	v.at = make([]complex128, len(v.inputs))
	for i, input := range v.inputs {
		name := v.tape.Source(input).Name()
		switch z, ok := point[name]; {
		case x != nil && name == x.Name():
			v.own = i
		case ok:
			v.at[i] = z
		default:
			return nil, false
		}
	}
	return v, true
}

func (v *value) movedTo(x float64) *value {
	if v.own >= 0 {
		v.at[v.own] = complex(x, 0)
	}
	return v
}

func run[T numeric.Scalar[T]](v *value, m *Machine[T]) T {
	for i, input := range v.inputs {
		m.Set(input, v.at[i])
	}
	return m.Get(v.result)
}

// precise raises the working precision until so many bits are correct, or the value seems to be 0.
func (v *value) precise(bits uint) (mp.Complex, bool) {
	for lost, blanks := uint(guardBits), 0; ; lost *= 3 {
		lost = min(lost, maxLostBits)
		z := run(v, v.tape.Precise(min(bits+lost, mp.MaxPrec)))
		if !z.IsFinite() {
			blanks++
		}
		switch {
		case z.IsFinite() && numeric.Accuracy(z) >= float64(bits):
			return z, true
		case lost == maxLostBits || blanks == 3 || blanks == 2 && v.tape.IsCostly(v.result):
			return z.Const(0).Widen(z), z.IsFinite() && z.HasZero() && z.Log2Rad() < -maxLostBits/4
		}
	}
}

// rise computes a constant at doubling precisions, until enough is satisfied or the steps are spent.
func (v *value) rise(from uint, steps int64, machine func(bits uint) *Machine[mp.Complex], enough func(mp.Complex) bool) (z mp.Complex, ok bool) {
	v.tape.budget.Share(steps, func() {
		for bits := from; bits <= mp.MaxPrec && !ok; bits *= 2 {
			z = run(v, machine(bits))
			ok = z.IsFinite() && enough(z)
		}
	})
	return z, ok
}

// Value returns e at a point, to about 11 digits. If e cannot be told from 0, that is a tiny ball
// around 0. It refuses if a variable has no value, or e has none that is finite and accurate.
func Value(b *budget.Budget, e *expr.Expr, point Point) (numeric.Ball, bool) {
	return ValueTo(b, e, point, usefulBits)
}

// ValueTo is like [Value], but is content with so many correct bits from double precision.
func ValueTo(b *budget.Budget, e *expr.Expr, point Point, bits float64) (numeric.Ball, bool) {
	v, ok := bind(b, e, point)
	if !ok {
		return numeric.Ball{}, false
	}
	m := v.tape.Fast()
	if z := run(v, m); z.IsFinite() && !m.Guessed && numeric.Accuracy(z) >= bits {
		return z, true
	}
	precise, ok := v.precise(doubleBits)
	z := numeric.FromPrecise(precise)
	return z, ok && z.IsFinite()
}

// Rough is like [Value], but stays in double precision, however many digits that loses.
func Rough(b *budget.Budget, e *expr.Expr, point Point) (numeric.Ball, bool) {
	v, ok := bind(b, e, point)
	if !ok {
		return numeric.Ball{}, false
	}
	z := run(v, v.tape.Fast())
	return z, z.IsFinite()
}

// IsSingular reports whether e is elementary and yet has no finite value at a point, as atan(sqrt(-a)/sqrt(a)) has none.
func IsSingular(b *budget.Budget, e *expr.Expr, point Point) bool {
	v, ok := bind(b, e, point)
	if !ok || run(v, v.tape.Fast()).IsFinite() || v.tape.IsCostly(v.result) {
		return false
	}
	_, ok = v.precise(doubleBits)
	return !ok
}

// Precise is like [Value], with so many correct bits and without overflow.
func Precise(b *budget.Budget, e *expr.Expr, point Point, bits uint) (mp.Complex, bool) {
	v, ok := bind(b, e, point)
	if !ok {
		return mp.Complex{}, false
	}
	return v.precise(bits)
}

// Compile returns e as a function of the real variable x, with about 11 correct digits, the other
// variables being at a point. It refuses if e holds anything else that has no value.
func Compile(b *budget.Budget, e, x *expr.Expr, others Point) (func(x float64) (complex128, bool), bool) {
	v, ok := bindOthers(b, e, x, others)
	if !ok {
		return nil, false
	}
	m := v.tape.Fast()
	return func(at float64) (complex128, bool) {
		if math.IsInf(at, 0) || math.IsNaN(at) {
			return 0, false
		}
		if z := run(v.movedTo(at), m); z.IsFinite() && (numeric.Accuracy(z) >= usefulBits || z.Rad < negligible) {
			return z.Mid, true
		}
		z, ok := v.precise(usefulBits)
		rounded := numeric.FromPrecise(z)
		return rounded.Mid, ok && rounded.IsFinite()
	}, true
}

// negligible is the size of an error that only underflow makes.
const negligible = 1e-280

// Float replaces each constant part of e by its floating-point value, as Maxima's float does.
// Subscripts and rational exponents stay exact, and so does what has no accurate value.
// It fails if a value is too large for a float.
func Float(b *budget.Budget, e *expr.Expr) *expr.Expr {
	b.Spend(1)
	if e.IsConstant() && isArithmetic(e) {
		if z, ok := nearest(b, e); ok {
			return simplify.Complex(z)
		}
		if e.Kind() == expr.Call && e.Func().Notation != expr.ListSum && e.Find(lacksValue) == nil { // at rounded arguments it may jump
			return e
		}
	}
	return floatOperands(e, func(part *expr.Expr) *expr.Expr { return Float(b, part) })
}

// floatOperands applies float to those operands of e that need not stay exact.
func floatOperands(e *expr.Expr, float func(*expr.Expr) *expr.Expr) *expr.Expr {
	switch {
	case e.Kind() == expr.Power && e.Base() == expr.E:
		return simplify.Exp(float(e.Exponent()))
	case e.Kind() == expr.Power && e.Exponent().Kind() == expr.Number:
		return simplify.Pow(float(e.Base()), e.Exponent())
	case e.Kind() == expr.Product && e.Coefficient().IsRat(-1, 1):
		return simplify.Neg(float(simplify.Neg(e)))
	case e.Kind() == expr.Call && (e.Func().Notation == expr.Derivative || e.Func().Notation == expr.ListSum || e.Func().Notation == expr.RangeSum):
		return e
	case e.Kind() == expr.Call && e.Func().Subscripts > 0:
		args := append([]*expr.Expr(nil), e.Args()...)
		for i := e.Func().Subscripts; i < len(args); i++ {
			args[i] = float(args[i])
		}
		return e.Func().Of(args...)
	}
	return simplify.Map(e, float)
}

func lacksValue(e *expr.Expr) bool { return e.Kind() == expr.Call && !isArithmetic(e) }

// isArithmetic reports whether e stands for a number, rather than a truth or a list.
func isArithmetic(e *expr.Expr) bool {
	if e.Kind() == expr.Call {
		f, _ := flatten(e)
		return f != nil || e.Func().Notation == expr.ListSum
	}
	return e != expr.True && e != expr.False && e != expr.I && e.Kind() != expr.List && e.Kind() != expr.String
}

// nearest returns the value of a constant, correctly rounded if higher precision is to be had.
func nearest(b *budget.Budget, e *expr.Expr) (complex128, bool) {
	v, ok := bind(b, e, nil)
	if !ok {
		return 0, false
	}
	const bits = doubleBits + 11
	isSettled := func(z mp.Complex) bool {
		return numeric.Accuracy(z) >= bits || max(z.Log2Abs(), z.Log2Rad()) < -underflowBits-1
	}
	if z, ok := v.precise(bits); ok && isSettled(z) {
		return z.Approx(), true
	}
	if b != nil {
		if z, ok := v.rise(2048, budget.Algorithm, v.tape.Precise, isSettled); ok {
			return z.Approx(), true
		}
	}
	z := run(v, v.tape.Fast())
	return z.Mid, z.IsFinite() && numeric.Accuracy(z) >= usefulBits
}

// Generic returns a point that gives each variable of e a value between 1/4 and 3/4 that its name decides.
func Generic(e *expr.Expr) Point {
	point := Point{}
	for _, v := range expr.Variables(e) {
		point[v.Name()] = complex(0.25+seedOf(v.Name())/2, 0)
	}
	return point
}

// seedOf returns an arbitrary number between 0 and 1.
func seedOf(name string) (seed float64) {
	for _, letter := range name {
		seed = seed*math.E + math.Sqrt(float64(letter)+0.5)
		seed -= math.Floor(seed)
	}
	return seed
}

// CompileRough is like [Compile], but stays in double precision, however many digits that loses. Its
// values need not be finite. It returns nil if it refuses.
func CompileRough(b *budget.Budget, e, x *expr.Expr, others Point) func(x float64) numeric.Ball {
	v, ok := bindOthers(b, e, x, others)
	if !ok {
		return nil
	}
	m := v.tape.Fast()
	return func(at float64) numeric.Ball { return run(v.movedTo(at), m) }
}
