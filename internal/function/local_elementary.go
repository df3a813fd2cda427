package function

import "toi/internal/expr"

func (l locals) elementary() {
	l.describe(Log, "z", "z", negativeAxis)
	l.describe(Sin, "z", "", "")
	l.describe(Cos, "z", "", "")
	l.describe(Tan, "z", "cos(z)", "", otherwise("sin(z)/cos(z)"))
	l.describe(Cot, "z", "sin(z)", "", otherwise("cos(z)/sin(z)"))
	l.describe(Sec, "z", "cos(z)", "", otherwise("1/cos(z)"))
	l.describe(Csc, "z", "sin(z)", "", otherwise("1/sin(z)"))
	l.describe(Sinh, "z", "", "", otherwise("(%e^z-%e^-z)/2"))
	l.describe(Cosh, "z", "", "", otherwise("(%e^z+%e^-z)/2"))
	l.describe(Tanh, "z", "cosh(z)", "", otherwise("sinh(z)/cosh(z)"))
	l.describe(Coth, "z", "sinh(z)", "", otherwise("cosh(z)/sinh(z)"))
	l.describe(Sech, "z", "cosh(z)", "", otherwise("1/cosh(z)"))
	l.describe(Csch, "z", "sinh(z)", "", otherwise("1/sinh(z)"))
}

func (l locals) inverses() {
	l.describe(Asin, "z", "z-1 z+1", beyondOne,
		near("1", "%pi/2-2*asin(sqrt((1-z)/2))"), near("-1", "2*asin(sqrt((1+z)/2))-%pi/2"),
		otherwise("-%i*log(%i*z+sqrt(1-z^2))"))
	l.describe(Acos, "z", "z-1 z+1", beyondOne, otherwise("%pi/2-asin(z)"))
	l.describe(Atan, "z", "z^2+1", beyondI,
		near("inf", "%pi/2-atan(1/z)"), near("minf", "-%pi/2-atan(1/z)"),
		otherwise("%i*(log(1-%i*z)-log(1+%i*z))/2"))
	l.describe(Acot, "z", "z z^2+1", "z^2 < 0", otherwise("atan(1/z)"))
	l.describe(Asec, "z", "z z-1 z+1", "z^2 < 1", otherwise("acos(1/z)"))
	l.describe(Acsc, "z", "z z-1 z+1", "z^2 < 1", otherwise("asin(1/z)"))
	l.describe(Asinh, "z", "z^2+1", beyondI, near("minf", "-log(sqrt(z^2+1)-z)"), otherwise("log(z+sqrt(z^2+1))"))
	l.describe(Acosh, "z", "z-1 z+1", "z < 1", otherwise("log(z+sqrt(z-1)*sqrt(z+1))"))
	l.describe(Atanh, "z", "z-1 z+1", beyondOne, otherwise("(log(1+z)-log(1-z))/2"))
	l.describe(Acoth, "z", "z z-1 z+1", "z^2 < 1", otherwise("atanh(1/z)"))
	l.describe(Asech, "z", "z z-1 z+1", "z < 0 or z > 1", otherwise("acosh(1/z)"))
	l.describe(Acsch, "z", "z z^2+1", "z^2 < 0", otherwise("asinh(1/z)"))
	l.describe(Atan2, "y z", "y", "",
		whenever("z > 0", "atan(y/z)"), whenever("y > 0", "%pi/2-atan(z/y)"), whenever("y < 0", "-%pi/2-atan(z/y)"))
}

func (l locals) piecewise() {
	bySign := func(f *expr.Func, positive, negative, bound string) {
		l.describe(f, "z", "z", "", whenever("z > 0", positive), whenever("z < 0", negative), otherwise(bound))
	}
	bySign(Abs, "z", "-z", "O(z)")
	bySign(Signum, "1", "-1", "O(1)")
	bySign(UnitStep, "1", "0", "O(1)")
	bySign(Hstep, "1", "0", "O(1)")
	l.describe(Floor, "z", "sin(%pi*z)", "", near("infinity", "z+O(1)"), whenever("z > z0", "z0"), whenever("z < z0", "z0-1"))
	l.describe(Ceiling, "z", "sin(%pi*z)", "", otherwise("-floor(-z)"))
	l.describe(Max, "z y", "z-y", "", whenever("z > y", "z"), whenever("z < y", "y"))
	l.describe(Min, "z y", "z-y", "", whenever("z < y", "z"), whenever("z > y", "y"))
}
