package function

import "toi/internal/expr"

// Singular returns where a call is infinite: where one of zeros is 0, and where one of poles is
// 0, -1, -2, ..., as the argument of gamma is.
func Singular(call *expr.Expr) (zeros, poles []*expr.Expr) {
	args := call.Args()
	if len(args) == 0 {
		return nil, nil
	}
	z := args[len(args)-1]
	list := func(items ...*expr.Expr) []*expr.Expr { return items }
	switch call.Func() {
	case Log, Asec, Acsc, Asech, Acsch, ExpintegralEi, ExpintegralE1, ExpintegralCi, ExpintegralChi, BesselY, BesselK, Hankel1, Hankel2, Coth, Csch:
		return list(z), nil
	case Atanh, Acoth:
		return list(oneMinus(square(z))), nil
	case Atan, Acot:
		if !z.Is(expr.Real) {
			return list(plus(square(z), 1)), nil
		}
	case Tan, Sec:
		return list(Cos.Of(z)), nil
	case Cot, Csc:
		return list(Sin.Of(z)), nil
	case Zeta, ExpintegralLi, EllipticKc:
		return list(plus(z, -1)), nil
	case GammaIncomplete:
		if !args[0].Is(expr.Positive) {
			return list(z), nil
		}
	case ExpintegralE:
		if !plus(args[0], -1).Is(expr.Positive) {
			return list(z), nil
		}
	case Gamma, LogGamma, Psi:
		return nil, list(z)
	case Factorial:
		return nil, list(plus(z, 1))
	case Beta:
		return nil, args
	case GammaIncompleteLower, BetaIncomplete:
		return nil, args[:1]
	case HurwitzZeta:
		return list(plus(args[0], -1)), list(z)
	case KummerM:
		return nil, args[1:2]
	case WhittakerM:
		return nil, list(plus(add(args[1], args[1]), 1))
	case AppellF1:
		return list(oneMinus(args[4]), oneMinus(z)), args[3:4]
	case Hypergeometric:
		if len(args[0].Args()) > len(args[1].Args()) {
			zeros = list(oneMinus(z))
		}
		return zeros, args[1].Args()
	}
	return nil, nil
}
