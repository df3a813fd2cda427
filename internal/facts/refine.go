package facts

import (
	"slices"

	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/simplify"
)

// Refine simplifies e further by the facts: abs(a) is a if a > 0, and sin(n*%pi) is 0 for an integer n.
func (s *Set) Refine(e *expr.Expr) *expr.Expr {
	if !s.concerns(e) {
		return e
	}
	if e.Func() == function.If {
		return function.Branch(e.Args(), s.Refine, s.Is)
	}
	e = simplify.Map(e, s.Refine)
	var refined *expr.Expr
	switch {
	case e.Kind() == expr.Power:
		refined = s.refinePower(e.Base(), e.Exponent())
	case e.Func() == function.KronDelta:
		refined = map[function.Truth]*expr.Expr{function.Yes: expr.One, function.No: expr.Zero}[s.Is(function.Equal.Of(e.Args()...))]
	case e.Func() == function.Max || e.Func() == function.Min:
		refined = s.refineExtreme(e.Func(), e.Args())
	case e.Func() == function.Atan2:
		refined = function.Atan2InHalfPlane(e.Arg(0), e.Arg(1), s.Traits(e.Arg(0)), s.Traits(e.Arg(1)))
	case e.Kind() == expr.Call && len(e.Args()) == 1:
		refined = s.refineCall(e.Func(), e.Arg(0))
	}
	if refined == nil {
		return e
	}
	return refined
}

func (s *Set) refinePower(base, n *expr.Expr) *expr.Expr {
	switch {
	case base.IsZero() && s.Traits(n).Has(expr.Positive):
		return base
	case base.IsRat(-1, 1):
		return s.minusOneTo(n)
	case n.Is(expr.Integer):
		return nil
	case base.Kind() == expr.Power:
		if s.Traits(n).Has(expr.Integer) || s.Traits(base.Base()).Has(expr.NonNegative) && base.Exponent().Is(expr.Real) {
			return simplify.Pow(base.Base(), simplify.Mul(base.Exponent(), n))
		}
	case base.Kind() == expr.Product:
		for _, factor := range base.Args() {
			if s.Traits(factor).Has(expr.NonNegative) {
				return s.Refine(simplify.Mul(simplify.Pow(factor, n), simplify.Pow(simplify.Div(base, factor), n)))
			}
		}
	}
	return nil
}

// minusOneTo takes the even and the odd terms out of the exponent of -1.
func (s *Set) minusOneTo(n *expr.Expr) *expr.Expr {
	sign := expr.One
	var open []*expr.Expr
	for _, term := range n.Terms() {
		switch s.Is(function.Evenp.Of(term)) {
		case function.Yes:
		case function.No:
			if s.Traits(term).Has(expr.Integer) {
				sign = simplify.Neg(sign)
				continue
			}
			fallthrough
		default:
			open = append(open, term)
		}
	}
	return simplify.Mul(sign, simplify.Pow(expr.MinusOne, simplify.Add(open...)))
}

func (s *Set) refineCall(f *expr.Func, u *expr.Expr) *expr.Expr {
	switch f {
	case function.Abs:
		return bySign(s.Traits(u)|expr.NonZero, u, simplify.Neg(u))
	case function.Signum:
		return bySign(s.Traits(u), expr.One, expr.MinusOne)
	case function.UnitStep, function.Hstep:
		return bySign(s.Traits(u), expr.One, expr.Zero)
	case function.Floor, function.Ceiling:
		if s.Traits(u).Has(expr.Integer) {
			return u
		}
	case function.Log:
		if u.Kind() == expr.Power && s.Traits(u.Base()).Has(expr.Positive) && u.Exponent().Is(expr.Real) {
			return simplify.Mul(u.Exponent(), f.Of(u.Base()))
		}
	case function.Sin, function.Cos, function.Sec, function.Csc, function.Tan, function.Cot:
		return s.withoutHalfTurns(f, u)
	}
	return nil
}

// maxRivals bounds the arguments of a max or min that are compared in pairs.
const maxRivals = 8

// refineExtreme drops an argument of a max or min that another is known to beat.
func (s *Set) refineExtreme(f *expr.Func, args []*expr.Expr) *expr.Expr {
	wins := expr.NonNegative
	if f == function.Min {
		wins = expr.NonPositive
	}
	for i, loser := range args {
		beats := func(rival *expr.Expr) bool { return rival != loser && s.Traits(simplify.Sub(rival, loser)).Has(wins) }
		if len(args) <= maxRivals && slices.ContainsFunc(args, beats) {
			return s.Refine(f.Of(slices.Delete(slices.Clone(args), i, i+1)...))
		}
	}
	return nil
}

func bySign(t expr.Traits, ifPositive, ifNegative *expr.Expr) *expr.Expr {
	switch {
	case t.Has(expr.Positive):
		return ifPositive
	case t.Has(expr.Negative):
		return ifNegative
	}
	return nil
}

// withoutHalfTurns uses f(u + k*%pi) = (-1)^k*f(u), or f(u) for tan and cot.
func (s *Set) withoutHalfTurns(f *expr.Func, u *expr.Expr) *expr.Expr {
	if u.FreeOf(expr.Pi) || u.Size() > maxReasoned {
		return nil
	}
	var turns, rest []*expr.Expr
	for _, term := range simplify.Distribute(nil, u, nil).Terms() {
		if k := simplify.Div(term, expr.Pi); !k.IsConstant() && s.Is(function.Integerp.Of(k)) == function.Yes {
			turns = append(turns, k)
		} else {
			rest = append(rest, term)
		}
	}
	if turns == nil {
		return nil
	}
	value := f.Of(simplify.Add(rest...))
	if f == function.Tan || f == function.Cot {
		return value
	}
	return simplify.Mul(s.minusOneTo(simplify.Add(turns...)), value)
}
