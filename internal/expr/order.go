package expr

import (
	"cmp"
	"slices"
	"strings"
	"sync/atomic"
)

// This file puts operands in the order that Maxima's users know: numbers, then constants, then
// variables by name, with a compound expression placed by its greatest part. That order is slow
// and not quite transitive, so it decides only how things look, never whether they are equal.

// orderCache holds a node with the operands of a sum or product, once they have been ordered.
type orderCache struct{ atomic.Pointer[Expr] }

// Ordered returns the operands of e; those of a sum or product in Maxima's increasing order.
// A product is displayed in this order and a sum in the reverse. The slice must not be changed.
func (e *Expr) Ordered() []*Expr {
	if e.kind != Sum && e.kind != Product {
		return e.args
	}
	if cached := e.ordered.Load(); cached != nil {
		return cached.args
	}
	args := append(make([]*Expr, 0, 8), e.args...)
	if e.kind == Sum {
		slices.SortFunc(args, order)
	} else {
		slices.SortFunc(args, orderFactors)
	}
	sorted := e
	if !slices.Equal(args, e.args) {
		sorted = withRoom(len(args))
		copy(sorted.args, args)
	}
	e.ordered.Store(sorted)
	return sorted.args
}

// Leading returns the term that a sum is displayed with first, or else e.
func (e *Expr) Leading() *Expr {
	if e.kind != Sum {
		return e
	}
	return e.Ordered()[len(e.args)-1]
}

// Greater reports whether e comes after f in Maxima's order.
func Greater(e, f *Expr) bool { return order(e, f) > 0 }

func order(e, f *Expr) int {
	switch {
	case e.Equal(f):
		return 0
	case e.IsNumeric() || f.IsNumeric():
		return orderNumbers(e, f)
	case e.kind <= String && f.kind <= String:
		return orderAtoms(e, f)
	case f.kind <= String:
		return orderToAtom(e, f)
	case e.kind <= String:
		return -orderToAtom(f, e)
	case e.kind == Product || f.kind == Product:
		return orderFromLast(e.orderedAs(Product), f.orderedAs(Product), One)
	case e.kind == Sum || f.kind == Sum:
		return orderFromLast(e.orderedAs(Sum), f.orderedAs(Sum), Zero)
	case e.kind == Power:
		return orderPower(e, f)
	case f.kind == Power:
		return -orderPower(f, e)
	}
	if c := slices.CompareFunc(e.arguments(), f.arguments(), order); c != 0 {
		return c
	}
	return cmp.Or(slices.CompareFunc(e.args, f.args, order), strings.Compare(e.headName(), f.headName()))
}

// arguments returns the operands of a call or list, without the subscripts of a function.
func (e *Expr) arguments() []*Expr {
	if e.fn == nil || e.fn.Notation == Indexed {
		return e.args
	}
	return e.args[e.fn.Subscripts:]
}

// orderFactors orders the factors of a product by their bases, except for powers of constants.
func orderFactors(e, f *Expr) int {
	if e.Base().isConstantAtom() || f.Base().isConstantAtom() {
		return order(e, f)
	}
	return order(e.Base(), f.Base())
}

// headName sorts lists first, then unknown functions, then the known ones.
func (e *Expr) headName() string {
	switch {
	case e.fn == nil:
		return ""
	case e.fn.Arity == Variadic && e.fn.Notation == Plain:
		return " " + e.fn.Name
	}
	return e.fn.Name
}

func (e *Expr) orderedAs(kind Kind) []*Expr {
	if e.kind == kind {
		return e.Ordered()
	}
	return []*Expr{e}
}

func after(b bool) int {
	if b {
		return 1
	}
	return -1
}

func orderNumbers(e, f *Expr) int {
	switch {
	case !e.IsNumeric() || !f.IsNumeric():
		return after(f.IsNumeric())
	case e.kind == Number && f.kind == Number:
		return e.rat.Cmp(f.rat)
	case e.digits > 0 || f.digits > 0:
		return cmp.Or(e.Exact().Cmp(f.Exact()), e.digits-f.digits)
	}
	x, _ := e.Float64()
	y, _ := f.Float64()
	return after(x > y || x == y && e.kind == Float)
}

func orderAtoms(e, f *Expr) int {
	if e.isNamedConstant() != f.isNamedConstant() {
		return after(f.isNamedConstant())
	}
	return strings.Compare(e.name, f.name)
}

func (e *Expr) isNamedConstant() bool { return e.kind == Symbol && e.symbols == 0 }

// isConstantAtom does not hold for a fraction, which puts sqrt(%pi) before %i but %pi^2 after it.
func (e *Expr) isConstantAtom() bool {
	return e.kind == Float || e.kind == Number && e.rat.IsInt() || e.isNamedConstant()
}

// orderToAtom compares a compound expression with a symbol.
func orderToAtom(e, atom *Expr) int {
	switch e.kind {
	case Sum, Product:
		args := e.Ordered()
		if last := args[len(args)-1]; !last.Equal(atom) {
			return order(last, atom)
		}
		neutral := One
		if e.kind == Sum {
			neutral = Zero
		}
		return orderFromLast(args, []*Expr{atom}, neutral)
	case Power:
		base, exponent := e.args[0], e.args[1]
		switch {
		case base.isConstantAtom() && (!atom.isConstantAtom() || !exponent.isConstantAtom()):
			return after(exponent.Has(atom) || Greater(exponent, atom))
		case base.Equal(atom):
			return order(exponent, One)
		}
		return order(base, atom)
	}
	switch {
	case atom.isNamedConstant():
		return 1
	case len(e.arguments()) == 0:
		return -1
	}
	return after(order(e.arguments()[0], atom) >= 0)
}

// orderFromLast compares ordered operands from the greatest down. A single operand left over is
// compared with the neutral element, which puts x-1 before x and x before x+1.
func orderFromLast(a, b []*Expr, neutral *Expr) int {
	for len(a) > 0 && len(b) > 0 {
		if c := order(a[len(a)-1], b[len(b)-1]); c != 0 {
			return c
		}
		a, b = a[:len(a)-1], b[:len(b)-1]
	}
	switch {
	case len(a) == 1:
		return order(a[0], neutral)
	case len(b) == 1:
		return order(neutral, b[0])
	}
	return len(a) - len(b)
}

// orderPower compares a power with a power, a call or a list.
func orderPower(e, f *Expr) int {
	base, exponent := e.args[0], e.args[1]
	switch {
	case base.Equal(f.Base()):
		return order(exponent, f.Exponent())
	case f.kind != Power && exponent.IsNumeric():
		return order(base, f)
	case f.kind != Power:
		return orderLogs(e, f)
	case base.isConstantAtom() && f.Base().isConstantAtom():
		if exponent.Equal(f.Exponent()) || exponent.IsNumeric() && f.Exponent().IsNumeric() {
			return order(base, f.Base())
		}
		return order(exponent, f.Exponent())
	case base.isConstantAtom():
		return order(e, f.Base())
	case f.Base().isConstantAtom():
		return order(base, f)
	case exponent.IsNumeric() && f.Exponent().IsNumeric():
		return order(base, f.Base())
	case exponent.IsNumeric():
		return order(base, f)
	case f.Exponent().IsNumeric():
		return order(e, f.Base())
	}
	return orderLogs(e, f)
}

// orderLogs compares two expressions by their logarithms, with log(b^n) = n*log(b).
func orderLogs(e, f *Expr) int {
	if c := order(logarithm(e), logarithm(f)); c != 0 {
		return c
	}
	return order(e.Base(), f.Base())
}

var orderingLog = &Func{Name: "log"}

// logarithm returns log(e) in a form that serves only for ordering.
func logarithm(e *Expr) *Expr {
	if e.Base() == E {
		return e.Exponent()
	}
	log := orderingLog.Unsimplified(e.Base())
	if e.kind != Power {
		return log
	}
	return newNode(Product, nil, append(slices.Clone(e.Exponent().Factors()), log))
}
