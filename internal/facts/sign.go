package facts

import (
	"slices"

	"toi/internal/approx"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/number"
	"toi/internal/simplify"
)

// maxReasoned is the size of the largest expression that is reasoned about, and not just read.
const maxReasoned = 200

// Traits returns what is known of e: whether it is real, an integer, and its sign.
func (s *Set) Traits(e *expr.Expr) expr.Traits {
	t := e.Traits()
	if e.IsNumeric() || e.Size() > maxReasoned || (hasSign(t) || isMonomial(e)) && !s.concerns(e) {
		return t
	}
	if s == nil {
		return s.reasoned(e)
	}
	s.mutex.Lock()
	t, ok := s.traits.Get(e)
	s.mutex.Unlock()
	if !ok {
		t = s.reasoned(e)
		s.mutex.Lock()
		defer s.mutex.Unlock()
		if s.traits.Len() == maxRemembered {
			s.traits = expr.Map[expr.Traits]{}
		}
		s.traits.Set(e, t)
	}
	return t
}

// isMonomial reports whether e is a product of numbers and powers of variables, whose form says all that can be known without facts.
func isMonomial(e *expr.Expr) bool {
	return !slices.ContainsFunc(e.SymbolicFactors(), func(f *expr.Expr) bool { return !f.Base().IsVariable() || !f.Exponent().IsInt() })
}

// maxRemembered bounds the expressions whose traits a set keeps.
const maxRemembered = 4096

func (s *Set) reasoned(e *expr.Expr) expr.Traits {
	t := e.Traits()
	if e.IsVariable() && s.IsInteger(e) {
		t |= expr.Integer
	}
	t |= expr.InferTraits(e, s.Traits)
	if !hasSign(t) {
		t |= s.sign(e, t.Has(expr.Real))
	}
	if !t.Has(expr.NonZero) && s.missesZero(e) {
		t |= expr.NonZero
	}
	return t
}

// missesZero reports whether e is a number plus multiples of integers that cannot make up for it, as in 2*n-3.
func (s *Set) missesZero(e *expr.Expr) bool {
	offset, ok := e.Terms()[0].Rat()
	if !ok || e.Kind() != expr.Sum {
		return false
	}
	step := number.Zero
	for _, term := range e.Args()[1:] {
		c, ok := term.Coefficient().Rat()
		if !ok || !s.Traits(simplify.WithoutCoefficient(term)).Has(expr.Integer) {
			return false
		}
		step = number.GCD(step, c)
	}
	return !offset.Div(step).IsInt()
}

func hasSign(t expr.Traits) bool { return t.Has(expr.Positive) || t.Has(expr.Negative) }

// sign looks for the sign of e by all means other than the signs of its operands.
func (s *Set) sign(e *expr.Expr, isReal bool) expr.Traits {
	if e.IsConstant() {
		if sign, ok := approx.Sign(e); ok {
			return expr.Int(sign).Traits()&^expr.Integer | expr.Real
		}
		return 0
	}
	var t expr.Traits
	if s.concerns(e) {
		t = s.stated(e)
	}
	if !isReal || e.Kind() != expr.Sum && !s.concerns(e) {
		return t
	}
	t |= s.bySystem(e)
	if !hasSign(t) && e.Kind() == expr.Sum {
		t |= s.bySquares(e) | s.byDiscriminant(e) | s.byGrowth(e)
	}
	return t
}

// stated returns what a fact says of e or of a multiple of it.
func (s *Set) stated(e *expr.Expr) (t expr.Traits) {
	for _, fact := range s.comparisons() {
		g, sign := fact.g, fact.sign
		if len(g.Terms()) != len(e.Terms()) || g.IsNumeric() || expr.CompareTerms(lastTerm(g), lastTerm(e)) != 0 {
			continue
		}
		ratio := simplify.Div(e.Leading().Coefficient(), g.Leading().Coefficient())
		if !simplify.Sub(e, scaleTerms(g, ratio)).IsZero() {
			continue
		}
		if ratio.Is(expr.Negative) {
			sign = opposite(sign)
		}
		t |= sign
	}
	return t
}

func lastTerm(e *expr.Expr) *expr.Expr { return e.Terms()[len(e.Terms())-1] }

func scaleTerms(e, factor *expr.Expr) *expr.Expr {
	return simplify.Distribute(nil, simplify.Mul(e, factor), nil)
}

// opposite returns the traits of -e from those of e.
func opposite(t expr.Traits) expr.Traits {
	flipped := t&^zero | t&expr.Real
	if t.Has(expr.NonNegative) {
		flipped |= expr.NonPositive
	}
	if t.Has(expr.NonPositive) {
		flipped |= expr.NonNegative
	}
	return flipped
}

// bySquares uses that u^2 - v^2 has the sign of |u| - |v|, and u - v that of u^2 - v^2 for roots.
func (s *Set) bySquares(e *expr.Expr) expr.Traits {
	if len(e.Args()) != 2 || !s.concerns(e) {
		return 0
	}
	u, v := e.Arg(0), simplify.Neg(e.Arg(1))
	if u.Coefficient().Is(expr.Negative) {
		u, v = e.Arg(1), simplify.Neg(e.Arg(0))
	}
	if !s.Traits(u).Has(expr.NonNegative) || !s.Traits(v).Has(expr.NonNegative) {
		return 0
	}
	if simpler := s.Refine(simplify.Sub(simplify.Sqrt(u), simplify.Sqrt(v))); simpler.Size() < e.Size() && !hasRoot(simpler) {
		return s.Traits(simpler) & (expr.Positive | expr.Negative)
	}
	if squares := simplify.Sub(simplify.PowInt(u, 2), simplify.PowInt(v, 2)); hasRoot(e) && !hasRoot(squares) {
		return s.Traits(squares) & (expr.Positive | expr.Negative)
	}
	return 0
}

// byGrowth uses that %e^u - %e^v has the sign of u - v, and that cosh(u) - 1 is 0 only where u is.
func (s *Set) byGrowth(e *expr.Expr) (t expr.Traits) {
	if len(e.Args()) != 2 || !s.concerns(e) {
		return 0
	}
	k := e.Arg(1).Coefficient()
	if !simplify.Add(k, e.Arg(0).Coefficient()).IsZero() {
		return 0
	}
	switch u, v := simplify.WithoutCoefficient(e.Arg(1)), simplify.WithoutCoefficient(e.Arg(0)); {
	case u.Base() == expr.E && v.IsOne():
		t = s.Traits(u.Exponent())
	case u.Base() == expr.E && v.Base() == expr.E:
		t = s.Traits(simplify.Sub(u.Exponent(), v.Exponent()))
	case u.Func() == function.Cosh && v.IsOne() && s.Traits(u.Arg(0)).Has(expr.Real|expr.NonZero):
		t = expr.Positive
	}
	if !t.Has(expr.Real) {
		return 0
	}
	if t &= expr.Positive | expr.Negative; k.Is(expr.Negative) {
		return opposite(t)
	}
	return t
}

func hasRoot(e *expr.Expr) bool {
	return e.Find(func(node *expr.Expr) bool { return !node.Exponent().Is(expr.Integer) && !node.IsConstant() }) != nil
}

// byDiscriminant uses that a*u^2 + b*u + c, with numbers a, b and c, keeps one sign if b^2 <= 4*a*c.
func (s *Set) byDiscriminant(e *expr.Expr) expr.Traits {
	if len(e.Args()) != 3 {
		return 0
	}
	linear, square := e.Arg(1), e.Arg(2)
	if linear.Size() > square.Size() || simplify.WithoutCoefficient(linear).Exponent().Equal(expr.Two) {
		linear, square = square, linear
	}
	a, okA := square.Coefficient().Rat()
	b, okB := linear.Coefficient().Rat()
	c, okC := e.Arg(0).Rat()
	u := simplify.WithoutCoefficient(linear)
	if !okA || !okB || !okC || !simplify.PowInt(u, 2).Equal(simplify.WithoutCoefficient(square)) {
		return 0
	}
	t := square.Coefficient().Traits() & (expr.Positive | expr.Negative)
	switch b.Mul(b).Cmp(number.Int(4).Mul(a).Mul(c)) {
	case -1:
		return t
	case 0:
		return t &^ expr.NonZero
	}
	return 0
}
