package algebra

import (
	"cmp"

	"toi/internal/expr"
	"toi/internal/function"
)

// A Level is a class of functions. A form is better without those of a higher one, whatever its length.
type Level uint8

// The levels.
const (
	Elementary Level = iota // and the special functions that are not listed here
	Elliptic
	Gauss  // the hypergeometric functions of one variable
	Appell // that of two
)

// A Cost decides which of two equivalent forms is smaller. Its fields are compared in order.
type Cost struct {
	Level     Level
	Imaginary bool // whether it holds %i, or a root or logarithm of a negative number
	Length    int  // its nodes, and more for fractions, minus signs and long numbers
}

// CostOf returns the cost of e.
func CostOf(e *expr.Expr) Cost {
	c := Cost{Length: e.Size()}
	c.visit(e)
	return c
}

func (c *Cost) visit(e *expr.Expr) {
	switch e.Kind() {
	case expr.Symbol:
		c.Imaginary = c.Imaginary || e == expr.I
	case expr.Number:
		r, _ := e.Rat()
		if c.Length += r.BitLen() / 16; e.Is(expr.Negative) {
			c.Length++
		}
		if !e.Is(expr.Integer) {
			c.Length += min(r.Num().BitLen(), 2)
		}
	case expr.Power:
		c.Imaginary = c.Imaginary || e.Base().Is(expr.Negative) && !e.Exponent().Is(expr.Integer) && e.IsConstant()
	case expr.Call:
		switch e.Func() {
		case function.Log:
			c.Imaginary = c.Imaginary || e.Arg(0).Is(expr.Negative)
		case function.EllipticF, function.EllipticE, function.EllipticPi:
			c.Level = max(c.Level, Elliptic)
		case function.Hypergeometric, function.KummerM, function.KummerU:
			c.Level = max(c.Level, Gauss)
		case function.AppellF1:
			c.Level = Appell
		}
	}
	for _, arg := range e.Args() {
		if !arg.IsVariable() {
			c.visit(arg)
		}
	}
}

// Compare returns a negative number if c is less than d, and a positive one if it is greater.
func (c Cost) Compare(d Cost) int {
	switch {
	case c.Level != d.Level:
		return cmp.Compare(c.Level, d.Level)
	case c.Imaginary && !d.Imaginary:
		return 1
	case d.Imaginary && !c.Imaginary:
		return -1
	}
	return cmp.Compare(c.Length, d.Length)
}

// Less reports whether c is less than d.
func (c Cost) Less(d Cost) bool { return c.Compare(d) < 0 }

// Smaller reports whether e costs less than f.
func Smaller(e, f *expr.Expr) bool { return !e.Equal(f) && CostOf(e).Less(CostOf(f)) }

// Smallest returns the first of the least costly among the forms that are not nil.
func Smallest(forms ...*expr.Expr) (best *expr.Expr) {
	for _, e := range forms {
		if e != nil && (best == nil || Smaller(e, best)) {
			best = e
		}
	}
	return best
}
