package approx

import (
	"slices"

	"toi/internal/numeric"
)

// MayHidePole reports whether the values could be infinite in a region, although given is not, and
// no [Surface] show that: as 1/(log(a*b)-log(a)-log(b)) is on one of its countless sheets.
func (t *Tape) MayHidePole(given Ref, values ...Ref) bool {
	var buffer [2]Ref
	divisors, isCountless := make([]Ref, 0, 16), false
	t.walk(values, func(_ Ref, in *instruction) {
		if in.op == opInv || in.op == opPow || hasBranches(in) {
			divisors = append(divisors, in.operands(&buffer)[0])
			isCountless = isCountless || hasBranches(in) || t.isVariablePower(in)
		}
	})
	if !isCountless {
		return false
	}
	natures := make([]nature, len(t.code))
	t.walk([]Ref{given}, func(r Ref, _ *instruction) { natures[r].isGiven = true })
	for r := range natures {
		if in := &t.code[r]; in.varies {
			natures[r].infer(t, in, natures)
		}
	}
	return slices.ContainsFunc(divisors, func(r Ref) bool { return natures[r].mayVanish })
}

func (t *Tape) isVariablePower(in *instruction) bool { return in.op == opPow && !t.isNumber(in.b) }

// A nature says how a value depends on functions with countless sheets. The logarithm and the powers
// of a single input are transcendental over all else but exponentials, and so cancel on all sheets or none.
type nature struct {
	input     Ref  // whose logarithm or powers it depends on; or zero
	hasOthers bool // it depends on further such functions
	hasExp    bool // or on an exponential or a trigonometric one
	isGiven   bool
	mayVanish bool // on some of the sheets only
}

func (n *nature) infer(t *Tape, in *instruction, natures []nature) {
	var buffer [2]Ref
	operands := in.operands(&buffer)
	switch isPower := t.isVariablePower(in); {
	case (isPower || in.function == numeric.Log) && t.code[operands[0]].op == opInput:
		n.input = operands[0]
	case isPower || hasBranches(in):
		n.hasOthers = true
	default:
		n.hasExp = in.op == opExp || in.op == opCall
	}
	for _, operand := range operands {
		from := natures[operand]
		n.hasOthers = n.hasOthers || from.hasOthers || min(n.input, from.input) != zero && n.input != from.input
		n.input, n.hasExp, n.mayVanish = max(n.input, from.input), n.hasExp || from.hasExp, n.mayVanish || from.mayVanish
	}
	mayCancel := (in.op == opAdd || in.op == opCall) && (n.hasOthers || n.input != zero && n.hasExp)
	n.mayVanish = !n.isGiven && (n.mayVanish || mayCancel)
}
