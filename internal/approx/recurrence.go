package approx

import (
	"slices"

	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/simplify"
)

// maxShift is the number of steps of a recurrence that are worth taking.
const maxShift = 6

// Relate makes the stand-ins of a [Machine.Formal] obey the recurrences of their functions. Of the
// orders v+k with a variable v and integers k, only v and v+1 get a stand-in of their own.
func (t *Tape) Relate() {
	for r := zero; int(r) < len(t.code); r++ { // the tape grows on the way
		in := t.code[r]
		if in.op != opCall || in.source == nil || in.source.Func().Recurrence == nil || in.source.Arg(0).IsConstant() {
			continue
		}
		var formula *expr.Expr
		if fail.Tolerate(func() { formula = byNeighbours(in.source) }, fail.Undefined) == nil && formula != nil {
			related := t.compile(formula, in.bound)
			t.code[r].a = related
		}
	}
}

// byNeighbours writes a call by the two orders on its way to v and v+1, or returns nil.
func byNeighbours(call *expr.Expr) *expr.Expr {
	shifted := func(k int) *expr.Expr {
		args := slices.Clone(call.Args())
		args[0] = simplify.Add(args[0], expr.Int(k))
		return call.Func().Unsimplified(args...) // a reflection of the order could lead back to the call
	}
	offset, _ := call.Arg(0).Terms()[0].Rat()
	switch k, _ := expr.Rat(offset.Floor()).Int(); {
	case 1 < k && k <= maxShift:
		a, b := call.Func().Recurrence(shifted(-1).Args())
		return simplify.Add(simplify.Mul(a, shifted(-1)), simplify.Mul(b, shifted(-2)))
	case -maxShift <= k && k < 0:
		a, b := call.Func().Recurrence(shifted(1).Args())
		return simplify.Div(simplify.Sub(shifted(2), simplify.Mul(a, shifted(1))), b)
	}
	return nil
}
