package approx

import (
	"math"

	"toi/internal/expr"
	"toi/internal/numeric"
	"toi/internal/numeric/mp"
)

// A Machine evaluates the values on a tape, each when it is first asked for. One that cannot be had
// is not finite. The tape must not grow while a machine uses it.
type Machine[T numeric.Scalar[T]] struct {
	// Guessed is set when a value within its error of an axis, or of a tie, is taken to be exactly there.
	Guessed bool
	// Singular is set when a value that may be 0 is divided by, or has its logarithm taken.
	Singular bool
	// Formal, if set before the first use, puts a cheap and arbitrary function in the place of each
	// special one. An identity that survives this does not depend on their values.
	Formal bool

	strict  bool     // see [Machine.Strictly]
	surface *Surface // that the machine belongs to, if any
	tape    *Tape
	like    T
	apply   func(*numeric.Function, []T) (T, bool)
	update  func(*Machine[T], Ref) // computes a value that is not current, and stores it
	prices  prices
	owed    int // in tenths of a step
	values  []T
	current []uint32 // for each value, the last point at which it is valid
	point   uint32
	stack   []T
}

// prices are what a machine charges, in tenths of a step.
type prices struct{ arithmetic, elementary, special int }

const forever = math.MaxUint32

// Precise returns a machine that works with so many bits.
func (t *Tape) Precise(bits uint) *Machine[mp.Complex] {
	apply := func(f *numeric.Function, args []mp.Complex) (mp.Complex, bool) { return f.Precise(args, bits) }
	return newMachine(t, mp.New(0, bits).Charged(t.budget), apply, prices{}) // the numbers charge for themselves
}

func newMachine[T numeric.Scalar[T]](t *Tape, like T, apply func(*numeric.Function, []T) (T, bool), p prices) *Machine[T] {
	t.budget.Spend(len(t.code) / 4)
	return &Machine[T]{
		tape: t, like: like, apply: apply, update: update[T], prices: p,
		values: make([]T, len(t.code)), current: make([]uint32, len(t.code)), point: 1,
	}
}

// Set gives an input its value, which it keeps until it is set again.
func (m *Machine[T]) Set(input Ref, value complex128) { m.set(input, m.like.Const(value)) }

func (m *Machine[T]) set(input Ref, value T) {
	m.point++
	m.values[input], m.current[input] = value, forever
}

// Get returns the value of r for the present inputs.
func (m *Machine[T]) Get(r Ref) T {
	if m.current[r] < m.point {
		m.update(m, r)
		m.charge(0)
	}
	return m.values[r]
}

func (m *Machine[T]) charge(tenths int) {
	m.owed += tenths
	steps := m.owed / 10
	m.owed -= 10 * steps
	m.tape.budget.Spend(steps)
}

func (m *Machine[T]) get(r Ref) T {
	if m.current[r] < m.point {
		m.update(m, r)
	}
	return m.values[r]
}

func update[T numeric.Scalar[T]](m *Machine[T], r Ref) {
	m.owed += m.prices.arithmetic
	v := m.compute(r, &m.tape.code[r])
	if !v.IsReal() {
		v = m.onAxis(v)
	}
	m.store(r, v)
}

func (m *Machine[T]) store(r Ref, v T) {
	m.values[r], m.current[r] = v, m.point
	if !m.tape.code[r].varies {
		m.current[r] = forever
	}
}

// onAxis moves a value onto an axis that it cannot be told from. Otherwise one that is real only
// because imaginary parts cancel would belong to neither side of a branch cut.
func (m *Machine[T]) onAxis(v T) T {
	re, im := v.Re(), v.Im()
	switch noReal, noImaginary := re.HasZero(), im.HasZero(); {
	case noImaginary && !noReal:
		m.Guessed = true
		return re.Widen(im.Center())
	case noReal && !noImaginary && v.Sign() != 0:
		m.Guessed = true
		return im.MulI().Widen(re.Center())
	}
	return v
}

func (m *Machine[T]) compute(r Ref, in *instruction) T {
	switch in.op {
	case opConstant:
		return m.constant(in.source)
	case opAdd:
		return m.get(in.a).Add(m.get(in.b))
	case opMul:
		return m.get(in.a).Mul(m.get(in.b))
	case opNeg:
		return m.get(in.a).Neg()
	case opInv:
		return m.divisor(in.a).Inv()
	case opPowInt:
		return m.get(in.a).PowInt(int(in.b))
	case opPow:
		m.charge(m.prices.elementary)
		return m.get(in.a).Pow(m.get(in.b))
	case opSqrt:
		return m.get(in.a).Sqrt()
	case opExp:
		m.charge(m.prices.elementary / 2)
		return m.get(in.a).Exp()
	case opCall, opSlope, opRoot:
		if m.Formal && in.a != zero {
			return m.get(in.a)
		}
		return m.withArguments(r, in)
	case opSelect:
		return m.choose(in.args)
	case opCompare:
		return m.hasSign(m.get(in.a), in.b)
	case opIsInt:
		return m.hasSign(m.get(in.a).Sub(m.get(in.a).Round()), null)
	}
	return m.like.Unknown()
}

// divisor returns a value at whose zeros the caller is infinite.
func (m *Machine[T]) divisor(r Ref) T {
	v := m.get(r)
	m.Singular = m.Singular || v.HasZero() && v.IsFinite()
	return v
}

func (m *Machine[T]) constant(e *expr.Expr) T {
	if e.Kind() == expr.Number || e.Digits() > 0 {
		return m.like.Rat(e.Exact())
	}
	if x, ok := e.Float64(); ok {
		return m.float(x)
	}
	switch e {
	case expr.Pi:
		return m.like.Pi()
	case expr.E:
		return m.like.Const(1).Exp()
	case expr.I:
		return m.like.Const(1i)
	case expr.EulerGamma:
		return m.like.Euler()
	case expr.Catalan:
		return m.like.Catalan()
	case expr.Phi:
		return m.like.Const(5).Sqrt().Plus(1).Times(0.5)
	case expr.True, expr.False:
		return m.truth(e == expr.True)
	}
	m.Singular = true
	return m.like.Unknown()
}

// floatBits is the accuracy that is expected of a float after a computation.
const floatBits = 45

func (m *Machine[T]) float(x float64) T {
	v := m.like.Const(complex(x, 0))
	if m.tape.RoundedFloats && float64(float32(x)) != x { // a short one, such as 2.5, was not rounded
		return v.Widen(v.Ldexp(-floatBits))
	}
	return v
}

func (m *Machine[T]) truth(holds bool) T {
	if holds {
		return m.like.Const(1)
	}
	return m.like.Const(0)
}

func (m *Machine[T]) hasSign(v T, signs Ref) T {
	switch {
	case !v.IsFinite():
		return v
	case m.strict && !v.IsZero() && (v.HasZero() || !v.IsReal() && v.Im().HasZero()):
		return v.Unknown()
	case v.HasZero():
		m.Guessed = m.Guessed || !v.IsZero()
		return m.truth(signs&null != 0)
	}
	return m.truth(v.IsReal() && (v.Sign() < 0 && signs&negative != 0 || v.Sign() > 0 && signs&positive != 0))
}

func (m *Machine[T]) choose(args []Ref) T {
	switch condition := m.get(args[0]); {
	case !condition.IsFinite():
		return condition
	case condition.IsZero():
		return m.get(args[2])
	}
	return m.get(args[1])
}

// withArguments runs an instruction that has a list of arguments.
func (m *Machine[T]) withArguments(r Ref, in *instruction) T {
	if in.function == numeric.Log {
		m.divisor(in.args[0])
	}
	base := len(m.stack)
	for _, arg := range in.args {
		v := m.get(arg)
		m.stack = append(m.stack, v)
	}
	args := m.stack[base:]
	m.stack = m.stack[:base]
	switch {
	case in.op == opSlope:
		return m.centralDifference(in, args)
	case in.op == opRoot:
		return m.root(r-in.b, args, int(in.b))
	case m.Formal && in.special:
		if isHypergeometric(in.source) {
			return m.seriesStandIn(len(in.source.Arg(0).Args()), args)
		}
		return m.standIn(in.source.Func().Name, args)
	}
	return m.call(in, args)
}

// standIn is a bounded rational function of args, with coefficients that the name decides.
func (m *Machine[T]) standIn(name string, args []T) T {
	m.charge(m.prices.arithmetic * (2*len(args) + 8))
	seed := seedOf(name)
	t := m.like.Const(complex(seed, 0))
	for _, arg := range args {
		t = t.Add(arg).Times(0.6 + seed/4)
	}
	return t.Div(t.Mul(t).Plus(1 + seed)).Plus(0.7 + seed)
}

func (m *Machine[T]) call(in *instruction, args []T) T {
	f := in.function
	switch {
	case !in.special:
		m.charge(m.prices.elementary)
	case f == numeric.AppellF1 || f == numeric.EllipticPi: // these integrate along a path
		m.charge(m.prices.special * 40)
	default:
		m.charge(m.prices.special * len(args))
	}
	if v, ok := m.apply(f, args); ok {
		return v
	}
	return m.like.Unknown()
}

// centralDifference estimates its error by the change that doubling the step makes.
func (m *Machine[T]) centralDifference(in *instruction, args []T) T {
	i := in.b
	z := args[i]
	quotient := func(h T) T {
		args[i] = z.Add(h)
		above := m.call(in, args)
		args[i] = z.Sub(h)
		return above.Sub(m.call(in, args)).Div(h.Times(2))
	}
	h := m.like.Const(1).Ldexp(-m.like.Prec() / 3)
	slope := quotient(h)
	return slope.Widen(slope.Sub(quotient(h.Times(2))))
}

// root returns one root of a polynomial, and stores all of them from first on.
func (m *Machine[T]) root(first Ref, coefficients []T, i int) T {
	degree := len(coefficients) - 1
	m.charge(50 * degree * degree * m.prices.arithmetic)
	roots, ok := numeric.Roots(coefficients)
	for k := range degree {
		if ok {
			m.store(first+Ref(k), m.onAxis(roots[k]))
		} else {
			m.store(first+Ref(k), m.like.Unknown())
		}
	}
	return m.values[first+Ref(i)]
}
