package tidy

import "toi/internal/expr"

// length estimates how long e is when written: its nodes, and more for fractions, minus signs and
// long numbers.
func length(e *expr.Expr) int {
	n := 1
	if r, ok := e.Rat(); ok {
		n += r.BitLen() / 16
		if r.Sign() < 0 {
			n++
		}
		if !r.IsInt() {
			n += min(r.Num().BitLen(), 2)
		}
	}
	for _, arg := range e.Args() {
		n += length(arg)
	}
	return n
}

// shorter returns b if it is shorter than a, and else a.
func shorter(a, b *expr.Expr) *expr.Expr {
	if length(b) < length(a) {
		return b
	}
	return a
}

// clearlyShorter reports whether a is enough shorter than b to be worth a less familiar shape.
func clearlyShorter(a, b *expr.Expr) bool {
	long := length(b)
	return length(a)+5+long/16 < long
}
