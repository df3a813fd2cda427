package approx

import (
	"slices"

	"toi/internal/budget"
	"toi/internal/expr"
	"toi/internal/numeric"
)

// A Ref names one value on a [Tape].
type Ref int32

// The values that every tape starts with.
const (
	zero Ref = iota
	one
	unknown
)

type opcode uint8

const (
	opUnknown  opcode = iota
	opConstant        // the number or named constant source
	opInput           // the variable source, or a call that has no numerical value
	opAdd             // a + b
	opMul             // a * b
	opNeg             // -a
	opInv             // 1/a
	opPowInt          // a^b, where b is the exponent itself, and at least 2
	opPow             // a^b
	opSqrt            // of a
	opExp             // of a
	opCall            // function at args; a, unless zero, is the same by a recurrence: see [Tape.Relate]
	opSlope           // the derivative of function by args[b], from a central difference
	opRoot            // root number b of the polynomial whose coefficients are args
	opSelect          // args[1] if args[0] is true, else args[2]; true is 1 and false is 0
	opCompare         // whether a is real and its sign is one of the set b
	opIsInt           // whether a is an integer
)

// An operation is an instruction without a list of arguments, and the key by which it is shared.
type operation struct {
	op   opcode
	a, b Ref
}

type instruction struct {
	operation
	varies  bool // it depends on an input
	special bool // its function is not elementary
	costly  bool // it depends on such a function
	user    Ref  // the latest operation that this is the later operand of, or zero
	sibling Ref  // the operation before this one with the same later operand, or zero
	*detail
}

// A detail is what few instructions have. The others share a blank one, which halves the size of a tape.
type detail struct {
	args     []Ref
	function *numeric.Function
	source   *expr.Expr
	bound    *binding // the variable of a sum over roots, if source holds it
}

var blank detail

// operands returns the values that the instruction reads.
func (in *instruction) operands(buffer *[2]Ref) []Ref {
	*buffer = [2]Ref{in.a, in.b}
	switch in.op {
	case opAdd, opMul, opPow:
		return buffer[:]
	case opNeg, opInv, opPowInt, opSqrt, opExp, opCompare, opIsInt:
		return buffer[:1]
	}
	return in.args
}

// A Tape holds expressions compiled for repeated evaluation by a [Machine]. A subexpression that
// occurs more than once, in one expression or in several, is computed once.
type Tape struct {
	// RoundedFloats says that a float in an expression stands for the result of a computation, and
	// so is uncertain in its last digits. Otherwise it is exact.
	RoundedFloats bool
	// Variable, if set, is that of a derivative to come. The factors that are free of it are
	// multiplied together first, so that the product rule has less to do.
	Variable *expr.Expr

	moving   *expr.Expr // if set, the only input whose value ever changes
	budget   *budget.Budget
	code     []instruction
	compiled expr.Map[Ref]
	hasFloat bool
}

// NewTape returns an empty tape, with room for expressions of about so many nodes. Compiling and evaluating spend from b.
func NewTape(b *budget.Budget, nodes int) *Tape {
	const least, most = 4, 512
	nodes = min(least+nodes, most)
	t := &Tape{budget: b, code: make([]instruction, 0, nodes)}
	t.compiled.Grow(min(nodes, 16+nodes/3)) // a large expression repeats its parts
	t.Add(expr.Zero)
	t.Add(expr.One)
	t.emit(instruction{detail: &blank})
	return t
}

// Source returns the variable, or the call without a numerical value, that an input stands for.
func (t *Tape) Source(input Ref) *expr.Expr { return t.code[input].source }

// IsCostly reports whether r depends on a function that is not elementary.
func (t *Tape) IsCostly(r Ref) bool { return t.code[r].costly }

// HasFloat reports whether one has been compiled.
func (t *Tape) HasFloat() bool { return t.hasFloat }

// Inputs returns the inputs that the values depend on.
func (t *Tape) Inputs(values ...Ref) []Ref {
	inputs := make([]Ref, 0, 8)
	t.walk(values, func(r Ref, in *instruction) {
		if in.op == opInput {
			inputs = append(inputs, r)
		}
	})
	return inputs
}

// Switches returns the values whose place in the complex plane picks a branch or a piece of some
// function under values. If there are none, the values are meromorphic functions of the inputs.
func (t *Tape) Switches(values ...Ref) []Ref {
	switches := make([]Ref, 0, 8)
	t.walk(values, func(_ Ref, in *instruction) {
		switch {
		case in.op == opSqrt || in.op == opPow || in.op == opCompare || in.op == opIsInt:
			switches = append(switches, in.a)
		case in.op == opRoot || in.function != nil && !isTrigonometric(in.function):
			switches = append(switches, in.args...)
		}
	})
	slices.Sort(switches)
	return slices.DeleteFunc(slices.Compact(switches), func(r Ref) bool { return !t.code[r].varies && !t.code[r].costly })
}

// walk visits each instruction that the values depend on, once.
func (t *Tape) walk(values []Ref, visit func(Ref, *instruction)) {
	needed := make([]bool, len(t.code))
	for _, r := range values {
		needed[r] = true
	}
	var buffer [2]Ref
	for r := Ref(len(t.code) - 1); r >= 0; r-- {
		if needed[r] {
			visit(r, &t.code[r])
			for _, operand := range t.code[r].operands(&buffer) {
				needed[operand] = true
			}
		}
	}
}

func (t *Tape) emit(in instruction) Ref {
	t.budget.Spend(2)
	in.varies = in.op == opInput && (t.moving == nil || in.source.Name() == t.moving.Name())
	in.special = in.function != nil && !IsElementary(in.function)
	in.costly = in.special
	var buffer [2]Ref
	for _, operand := range in.operands(&buffer) {
		in.varies = in.varies || t.code[operand].varies
		in.costly = in.costly || t.code[operand].costly
	}
	t.code = append(t.code, in)
	return Ref(len(t.code) - 1)
}

func (t *Tape) emitWith(op opcode, b Ref, d detail) Ref {
	return t.emit(instruction{operation: operation{op: op, b: b}, detail: &d})
}

// maxSiblings bounds the search for an equal operation. One that is missed is computed twice.
const maxSiblings = 32

// operate returns the instruction for an operation, which it emits unless that has been done.
// Equal operations have the same later operand, and as a rule few others do.
func (t *Tape) operate(op opcode, a, b Ref) Ref {
	in := instruction{operation: operation{op, a, b}, detail: &blank}
	var buffer [2]Ref
	later := slices.Max(in.operands(&buffer))
	in.sibling = t.code[later].user
	for r, n := in.sibling, 0; r != zero && n < maxSiblings; r, n = t.code[r].sibling, n+1 {
		if t.code[r].operation == in.operation {
			return r
		}
	}
	r := t.emit(in)
	t.code[later].user = r
	return r
}

func (t *Tape) add(a, b Ref) Ref {
	if a, b = min(a, b), max(a, b); a == zero {
		return b
	}
	return t.operate(opAdd, a, b)
}

func (t *Tape) mul(a, b Ref) Ref {
	switch a, b = min(a, b), max(a, b); a {
	case zero:
		return zero
	case one:
		return b
	}
	return t.operate(opMul, a, b)
}

func (t *Tape) neg(a Ref) Ref {
	if a == zero {
		return zero
	}
	return t.operate(opNeg, a, 0)
}

func (t *Tape) div(a, b Ref) Ref { return t.mul(a, t.powInt(b, -1)) }

func (t *Tape) powInt(a Ref, n int) Ref {
	switch {
	case n < 0:
		return t.powInt(t.operate(opInv, a, 0), -n)
	case n == 0:
		return one
	case n == 1:
		return a
	}
	return t.operate(opPowInt, a, Ref(n))
}

func (t *Tape) call(f *numeric.Function, args ...Ref) Ref {
	return t.emitWith(opCall, zero, detail{function: f, args: args})
}

func (t *Tape) choose(condition, then, otherwise Ref) Ref {
	return t.emitWith(opSelect, zero, detail{args: []Ref{condition, then, otherwise}})
}

func isTrigonometric(f *numeric.Function) bool {
	switch f {
	case numeric.Sin, numeric.Cos, numeric.Tan, numeric.Cot, numeric.Sec, numeric.Csc,
		numeric.Sinh, numeric.Cosh, numeric.Tanh, numeric.Coth, numeric.Sech, numeric.Csch:
		return true
	}
	return false
}

// IsElementary reports whether f is a logarithm, a circular or hyperbolic function or its inverse, or piecewise linear.
func IsElementary(f *numeric.Function) bool {
	switch f {
	case numeric.Log, numeric.Asin, numeric.Acos, numeric.Atan, numeric.Acot, numeric.Asec, numeric.Acsc, numeric.Atan2,
		numeric.Asinh, numeric.Acosh, numeric.Atanh, numeric.Acoth, numeric.Asech, numeric.Acsch,
		numeric.Abs, numeric.Realpart, numeric.Imagpart, numeric.Conjugate,
		numeric.Signum, numeric.UnitStep, numeric.Hstep, numeric.Floor, numeric.Ceiling, numeric.Round, numeric.Min, numeric.Max:
		return true
	}
	return isTrigonometric(f)
}
