package function

import (
	"strings"

	"toi/internal/expr"
)

// This file and local_special.go give each function its [expr.Local].

// describe gives f its Local. The names of the arguments and the breaks are separated by spaces.
func describe(f *expr.Func, args, breaks, cut string, forms ...expr.Form) {
	f.Local = &expr.Local{Args: strings.Fields(args), Breaks: strings.Fields(breaks), Cut: cut, Forms: forms}
}

func near(at, is string) expr.Form         { return expr.Form{At: at, Is: is} }
func nearIf(at, when, is string) expr.Form { return expr.Form{At: at, When: when, Is: is} }
func whenever(when, is string) expr.Form   { return expr.Form{When: when, Is: is} }
func otherwise(is string) expr.Form        { return expr.Form{Is: is} }

const (
	negativeAxis = "z < 0"
	beyondOne    = "z^2 > 1"
	beyondI      = "z^2 < -1"
)

func init() {
	describe(Log, "z", "z", negativeAxis)
	describe(Sin, "z", "", "")
	describe(Cos, "z", "", "")
	describe(Tan, "z", "cos(z)", "", otherwise("sin(z)/cos(z)"))
	describe(Cot, "z", "sin(z)", "", otherwise("cos(z)/sin(z)"))
	describe(Sec, "z", "cos(z)", "", otherwise("1/cos(z)"))
	describe(Csc, "z", "sin(z)", "", otherwise("1/sin(z)"))
	describe(Sinh, "z", "", "", otherwise("(%e^z-%e^-z)/2"))
	describe(Cosh, "z", "", "", otherwise("(%e^z+%e^-z)/2"))
	describe(Tanh, "z", "cosh(z)", "", otherwise("sinh(z)/cosh(z)"))
	describe(Coth, "z", "sinh(z)", "", otherwise("cosh(z)/sinh(z)"))
	describe(Sech, "z", "cosh(z)", "", otherwise("1/cosh(z)"))
	describe(Csch, "z", "sinh(z)", "", otherwise("1/sinh(z)"))
}

func init() {
	describe(Asin, "z", "z-1 z+1", beyondOne,
		near("1", "%pi/2-2*asin(sqrt((1-z)/2))"), near("-1", "2*asin(sqrt((1+z)/2))-%pi/2"),
		otherwise("-%i*log(%i*z+sqrt(1-z^2))"))
	describe(Acos, "z", "z-1 z+1", beyondOne, otherwise("%pi/2-asin(z)"))
	describe(Atan, "z", "z^2+1", beyondI,
		near("inf", "%pi/2-atan(1/z)"), near("minf", "-%pi/2-atan(1/z)"),
		otherwise("%i*(log(1-%i*z)-log(1+%i*z))/2"))
	describe(Acot, "z", "z z^2+1", "z^2 < 0", otherwise("atan(1/z)"))
	describe(Asec, "z", "z z-1 z+1", "z^2 < 1", otherwise("acos(1/z)"))
	describe(Acsc, "z", "z z-1 z+1", "z^2 < 1", otherwise("asin(1/z)"))
	describe(Asinh, "z", "z^2+1", beyondI, near("minf", "-log(sqrt(z^2+1)-z)"), otherwise("log(z+sqrt(z^2+1))"))
	describe(Acosh, "z", "z-1 z+1", "z < 1", otherwise("log(z+sqrt(z-1)*sqrt(z+1))"))
	describe(Atanh, "z", "z-1 z+1", beyondOne, otherwise("(log(1+z)-log(1-z))/2"))
	describe(Acoth, "z", "z z-1 z+1", "z^2 < 1", otherwise("atanh(1/z)"))
	describe(Asech, "z", "z z-1 z+1", "z < 0 or z > 1", otherwise("acosh(1/z)"))
	describe(Acsch, "z", "z z^2+1", "z^2 < 0", otherwise("asinh(1/z)"))
	describe(Atan2, "y z", "y", "",
		whenever("z > 0", "atan(y/z)"), whenever("y > 0", "%pi/2-atan(z/y)"), whenever("y < 0", "-%pi/2-atan(z/y)"))
}

func init() {
	bySign := func(f *expr.Func, positive, negative, bound string) {
		describe(f, "z", "z", "", whenever("z > 0", positive), whenever("z < 0", negative), otherwise(bound))
	}
	bySign(Abs, "z", "-z", "O(z)")
	bySign(Signum, "1", "-1", "O(1)")
	bySign(UnitStep, "1", "0", "O(1)")
	describe(Floor, "z", "sin(%pi*z)", "", near("infinity", "z+O(1)"), whenever("z > z0", "z0"), whenever("z < z0", "z0-1"))
	describe(Ceiling, "z", "sin(%pi*z)", "", otherwise("-floor(-z)"))
	describe(Max, "z y", "z-y", "", whenever("z > y", "z"), whenever("z < y", "y"))
	describe(Min, "z y", "z-y", "", whenever("z < y", "z"), whenever("z > y", "y"))
}
