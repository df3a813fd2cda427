package tidy

import "toi/internal/expr"

// length estimates how long e is when written: its nodes, and more for fractions, minus signs and
// long numbers.
func length(e *expr.Expr) int { return e.Size() + flourishes(e) }

func flourishes(e *expr.Expr) (n int) {
	if r, ok := e.Rat(); ok {
		n = r.BitLen() / 16
		if e.Is(expr.Negative) {
			n++
		}
		if !e.Is(expr.Integer) {
			n += min(r.Num().BitLen(), 2)
		}
	}
	for _, arg := range e.Args() {
		if arg.Kind() != expr.Symbol {
			n += flourishes(arg)
		}
	}
	return n
}

// shorter returns b if it is shorter than a, and else a.
func shorter(a, b *expr.Expr) *expr.Expr {
	if !a.Equal(b) && length(b) < length(a) {
		return b
	}
	return a
}

// clearlyShorter reports whether a is enough shorter than b to be worth a less familiar shape.
func clearlyShorter(a, b *expr.Expr) bool {
	if a.Equal(b) {
		return false
	}
	long := length(b)
	return length(a)+5+long/16 < long
}

// isPreferred reports whether a is to replace b: if it is no longer, or, where the shape of b is the
// familiar one, clearly shorter.
func isPreferred(a, b *expr.Expr, familiar bool) bool {
	if familiar {
		return clearlyShorter(a, b)
	}
	return a.Equal(b) || length(a) <= length(b)
}
