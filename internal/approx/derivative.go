package approx

import (
	"slices"

	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/numeric"
)

// Derivative compiles the derivative of r along the real axis, given ofInput, which returns that of
// a variable or of a call without a numerical value. It adds a few instructions for each one of r.
func (t *Tape) Derivative(r Ref, ofInput func(*expr.Expr) *expr.Expr) Ref {
	d := differentiator{t, ofInput, slices.Repeat([]Ref{pending}, int(r)+1)}
	return d.of(r)
}

const pending Ref = -1

type differentiator struct {
	*Tape
	ofInput func(*expr.Expr) *expr.Expr
	slopes  []Ref
}

func (d differentiator) of(r Ref) Ref {
	if r == unknown {
		return unknown
	}
	if d.slopes[r] == pending {
		d.slopes[r] = d.rule(r, d.code[r])
	}
	return d.slopes[r]
}

func (d differentiator) rule(r Ref, in instruction) Ref {
	switch a, b := in.a, in.b; in.op {
	case opInput:
		return d.Add(d.ofInput(in.source))
	case opAdd:
		return d.add(d.of(a), d.of(b))
	case opMul:
		return d.add(d.mul(d.of(a), b), d.mul(a, d.of(b)))
	case opNeg:
		return d.neg(d.of(a))
	case opInv:
		return d.chain(a, func() Ref { return d.neg(d.powInt(r, 2)) })
	case opPowInt:
		return d.chain(a, func() Ref { return d.mul(d.Add(expr.Int(int(b))), d.powInt(a, int(b)-1)) })
	case opPow:
		byBase := d.chain(a, func() Ref { return d.div(b, a) })
		return d.mul(r, d.add(byBase, d.chain(b, func() Ref { return d.call(numeric.Log, a) })))
	case opSqrt:
		return d.chain(a, func() Ref { return d.div(d.Add(expr.Half), r) })
	case opExp:
		return d.mul(r, d.of(a))
	case opCall:
		return d.application(r, in)
	case opSelect:
		return d.choose(in.args[0], d.of(in.args[1]), d.of(in.args[2]))
	case opRoot, opSlope:
		if slices.ContainsFunc(in.args, func(arg Ref) bool { return d.of(arg) != zero }) {
			return unknown
		}
	}
	return zero
}

// chain returns the derivative of inner times outer, which is compiled only if it is needed.
func (d differentiator) chain(inner Ref, outer func() Ref) Ref {
	if d.of(inner) == zero {
		return zero
	}
	return d.mul(outer(), d.of(inner))
}

func (d differentiator) application(r Ref, in instruction) Ref {
	if !slices.ContainsFunc(in.args, func(arg Ref) bool { return d.of(arg) != zero }) {
		return zero
	}
	if slope, ok := d.notAnalytic(r, in); ok {
		return slope
	}
	sum := zero
	for i, arg := range in.args {
		sum = d.add(sum, d.chain(arg, func() Ref { return d.partial(in, i) }))
	}
	return sum
}

// notAnalytic differentiates the functions to which the chain rule applies only for real arguments.
func (d differentiator) notAnalytic(r Ref, in instruction) (Ref, bool) {
	u := in.args[0]
	switch in.function {
	case numeric.Realpart, numeric.Imagpart, numeric.Conjugate:
		return d.call(in.function, d.of(u)), true
	case numeric.Abs: // log(abs(u)) is the real part of log(u)
		if in.source.Arg(0).Is(expr.Real) {
			return d.mul(r, d.div(d.of(u), u)), true
		}
		return d.mul(r, d.call(numeric.Realpart, d.div(d.of(u), u))), true
	case numeric.Signum: // and log(signum(u)) is the rest
		if in.source.Arg(0).Is(expr.Real) {
			return zero, true
		}
		return d.mul(d.mul(r, d.Add(expr.I)), d.call(numeric.Imagpart, d.div(d.of(u), u))), true
	case numeric.Min, numeric.Max:
		v := in.args[1]
		firstWins := positive
		if in.function == numeric.Min {
			firstWins = negative
		}
		return d.choose(d.operate(opCompare, d.add(u, d.neg(v)), firstWins), d.of(u), d.of(v)), true
	}
	return zero, false
}

// partial returns the derivative of a call by one of its arguments: from the function's formula,
// or by a central difference if it has none that applies.
func (d differentiator) partial(in instruction, i int) Ref {
	var formula *expr.Expr
	if fail.Tolerate(func() { formula = d.formula(in, i) }, fail.Undefined) == nil && formula != nil {
		return d.compile(formula, in.bound)
	}
	return d.emitWith(opSlope, Ref(i), detail{function: in.function, args: in.args})
}

func (d differentiator) formula(in instruction, i int) *expr.Expr {
	switch call := in.source; {
	case call == nil:
		return nil
	case isHypergeometric(call) && i == len(in.args)-1:
		return d.seriesSlope(call)
	case isMeijerG(call) && i == len(in.args)-1:
		i = len(call.Args()) - 1
	case isHypergeometric(call) || isMeijerG(call):
		return nil
	case in.function == numeric.AppellF1 && i == appellX:
		return d.appellSlope(call)
	}
	return in.source.Func().Partial(in.source.Args(), i)
}
