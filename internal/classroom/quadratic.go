package classroom

import (
	"toi/internal/algebra"
	"toi/internal/algebra/trigform"
	"toi/internal/calculus"
	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/function"
	"toi/internal/match"
	"toi/internal/proviso"
	"toi/internal/render"
	"toi/internal/simplify"
	"toi/internal/worked"
)

// A quadratic is base = a*w^2 + k, where w is x plus a constant, and k is not 0.
type quadratic struct{ base, a, w, k *expr.Expr }

func (p problem) quadraticOf(e *expr.Expr) (quadratic, bool) {
	if e.Kind() == expr.Power || e.FreeOf(p.x) || match.Degree(e, p.x) != 2 {
		return quadratic{}, false
	}
	c, ok := algebra.Coefficients(p.budget, e, p.x)
	if !ok || len(c) != 3 {
		return quadratic{}, false
	}
	shift := algebra.Together(p.budget, simplify.Div(c[1], simplify.Mul(expr.Two, c[2])))
	k := algebra.Together(p.budget, simplify.Sub(c[0], simplify.Mul(c[2], shift, shift)))
	return quadratic{e, c[2], simplify.Add(p.x, shift), k}, !k.IsZero()
}

// completed returns the quadratic that e is, if it is written as a square and a constant.
func (p problem) completed(e *expr.Expr) (quadratic, bool) {
	if _, _, square := simplify.SplitAffine(e, p.x); !isSum(e) || !square.Exponent().IsRat(2, 1) {
		return quadratic{}, false
	}
	return p.quadraticOf(e)
}

// onlyQuadratic returns the quadratic in a denominator or under a square root, if the integrand is
// rational apart from that.
func (p problem) onlyQuadratic() (q quadratic, exponent *expr.Expr, ok bool) {
	root := p.f.Find(func(e *expr.Expr) bool { return isRoot(e) && e.Has(p.x) })
	if root == nil {
		_, below := simplify.Fraction(varying(p.f, p.x))
		root = simplify.Inv(below)
	}
	if q, ok = p.quadraticOf(root.Base()); !ok {
		return q, nil, false
	}
	return q, root.Exponent(), algebra.IsRationalIn(p.f, func(e *expr.Expr) bool {
		return e.FreeOf(p.x) || e.Equal(p.x) || e.Base().Equal(q.base) && simplify.Mul(expr.Two, e.Exponent()).Is(expr.Integer)
	})
}

func apparentSign(e *expr.Expr) int {
	if simplify.LooksNegative(e) {
		return -1
	}
	return 1
}

// sign returns the sign of the constant e, and the problem with what had to be supposed: that its
// parameters are positive, or if it has a sum of them or is wanted so, that e is.
func (p problem) sign(e *expr.Expr, wanted bool) (problem, int) {
	if sign, ok := algebra.Sign(p.facts, e); ok {
		return p, sign
	}
	sign, open := 1, expr.One
	for _, factor := range algebra.Together(p.budget, e).Factors() {
		if s, ok := algebra.Sign(p.facts, factor); ok {
			sign *= s
		} else if factor.Exponent().Is(expr.Integer) {
			open = simplify.Mul(open, factor.Base())
		} else {
			open = simplify.Mul(open, factor)
		}
	}
	open = simplify.Expand(p.budget, open)
	if s, ok := algebra.Sign(p.facts, open); ok {
		return p, sign * s
	}
	if wanted || isSum(open) {
		sign, open = 1, simplify.Expand(p.budget, simplify.Mul(expr.Int(sign), open))
	}
	if open.IsConstant() || open.Has(expr.I) {
		fail.With(fail.Declined, "a constant has no known sign")
	}
	p.facts, _ = p.facts.With(proviso.Compared(function.Greater, open))
	return p, sign
}

// signs returns those of a and k, which are not both supposed negative.
func (p problem) signs(q quadratic) (_ problem, signA, signK int) {
	p, signA = p.sign(q.a, false)
	p, signK = p.sign(q.k, signA < 0)
	return p, signA, signK
}

// root returns a square root, of either sign, of the magnitude of e, which has the given sign.
func (p problem) root(e *expr.Expr, sign int) *expr.Expr {
	outside, inside := expr.One, expr.Int(sign)
	for _, factor := range algebra.Together(p.budget, e).Factors() {
		if n, ok := factor.Exponent().Int(); ok && !factor.IsNumeric() {
			outside = simplify.Mul(outside, simplify.PowInt(factor.Base(), n>>1))
			factor = simplify.PowInt(factor.Base(), n&1)
		}
		inside = simplify.Mul(inside, factor)
	}
	size := function.Abs.Of(inside.Coefficient())
	return algebra.Product(outside, simplify.Sqrt(size), simplify.Sqrt(simplify.Expand(p.budget, simplify.Div(inside, size))))
}

func completeSquare(p problem) []move {
	q, exponent, ok := p.onlyQuadratic()
	if !ok {
		return nil
	}
	if _, done := p.completed(q.base); done {
		return nil
	}
	if above, _ := simplify.Fraction(p.f); exponent.Is(expr.Integer) && match.Degree(above, p.x) > 1 {
		return nil
	}
	square := simplify.Mul(q.a, simplify.PowInt(q.w, 2))
	if half := p.root(q.a, apparentSign(q.a)); q.a.IsNumeric() && half.IsNumeric() { // (2*x+1)^2, not 4*(x+1/2)^2
		square = simplify.Mul(expr.Int(apparentSign(q.a)), simplify.PowInt(simplify.Expand(p.budget, simplify.Mul(half, q.w)), 2))
	}
	form := simplify.Add(square, q.k)
	restore := func(e *expr.Expr) *expr.Expr {
		return simplify.Replace(e, func(part *expr.Expr) *expr.Expr {
			if r, ok := p.quadraticOf(part); ok && r.w.Equal(q.w) && algebra.Equal(p.budget, part, q.base) {
				return q.base
			}
			return nil
		})
	}
	return []move{{
		technique: worked.CompleteSquare, reason: say("Complete the square: $.", equation(q.base, form)),
		rest: []*expr.Expr{simplify.Subst(p.f, q.base, form)},
		undo: &undo{worked.Say("Write $ again.", equation(form, q.base)), restore},
	}}
}

// splitNumerator writes a linear factor beside a power of a quadratic by the derivative of that.
func splitNumerator(p problem) []move {
	q, exponent, ok := p.onlyQuadratic()
	if !ok {
		return nil
	}
	power := simplify.Pow(q.base, exponent)
	constant, linear := simplify.SplitFactors(simplify.Div(p.f, power), p.x)
	slope := p.slope(linear)
	if _, done := p.completed(q.base); slope == nil || !done && p.isAsked() {
		return nil
	}
	if q.w.Equal(p.x) {
		return expansion(p)
	}
	derivative := simplify.Expand(p.budget, calculus.Diff(p.budget, q.base, p.x))
	multiple := algebra.Together(p.budget, simplify.Div(slope, p.slope(derivative)))
	remainder := algebra.Together(p.budget, simplify.Sub(linear, simplify.Mul(multiple, derivative)))
	if remainder.IsZero() {
		return nil
	}
	return []move{{
		technique: worked.Rewrite,
		reason: say("The derivative of $ is $, so write $ and split the integral.",
			q.base, derivative, equation(linear, render.SumOf(render.ProductOf(multiple, derivative), remainder))),
		rest: []*expr.Expr{simplify.Mul(constant, multiple, derivative, power), simplify.Mul(constant, remainder, power)},
	}}
}

// squaredQuadratic takes 1/(x^2+a^2)^2 and x^2/(x^2+a^2)^2 by the tangent, as a course does before it
// has the reduction formula.
func squaredQuadratic(p problem) []move {
	q, exponent, ok := p.onlyQuadratic()
	if !ok || !p.isAsked() || !exponent.IsRat(-2, 1) || apparentSign(q.a) < 0 || apparentSign(q.k) < 0 {
		return nil
	}
	if above, _ := simplify.Fraction(varying(p.f, p.x)); !above.IsOne() && !above.Equal(simplify.PowInt(p.x, 2)) {
		return nil
	}
	return p.byTriangle(q)
}

func trigSubstitution(p problem) []move {
	q, exponent, ok := p.onlyQuadratic()
	if !ok || exponent.Is(expr.Integer) {
		return nil
	}
	return p.byTriangle(q)
}

// byTriangle makes w and the root of a*w^2+k sides of a right triangle with the angle theta. The
// angle is taken in the quadrants in which the root has the sign that it is written with.
func (p problem) byTriangle(q quadratic) []move {
	if _, done := p.completed(q.base); !done {
		return nil
	}
	p, signA, signK := p.signs(q)
	theta := p.letter("theta", "phi", "psi")
	c := p.root(q.k, signK)
	r := algebra.Product(c, simplify.Inv(p.root(q.a, signA)))
	side, root := simplify.Div(q.w, r), simplify.Div(simplify.Sqrt(q.base), c)
	isPositive := p.facts.Traits(c).Has(expr.NonNegative)

	var w, radical *expr.Func // w = r*w(theta), and the root is c*radical(theta)
	var sin, cos, angle *expr.Expr
	switch {
	case signA < 0 && signK < 0:
		return nil
	case signA < 0:
		w, radical, sin, cos = function.Sin, function.Cos, side, root
		angle = function.Asin.Of(simplify.Mul(side, c, simplify.Inv(p.magnitude(c))))
	case signK > 0:
		w, radical, sin, cos = function.Tan, function.Sec, simplify.Div(side, root), simplify.Inv(root)
		angle = function.Atan.Of(side)
	default:
		w, radical, sin, cos = function.Sec, function.Tan, simplify.Div(root, side), simplify.Inv(side)
		if angle = function.Atan.Of(root); isPositive {
			angle = function.Asec.Of(p.facts.Refine(function.Abs.Of(side)))
		}
	}
	value, rootValue := simplify.Mul(r, w.Of(theta)), simplify.Mul(c, radical.Of(theta))
	dx := calculus.Diff(p.budget, value, theta)
	g := simplify.Replace(p.f, func(e *expr.Expr) *expr.Expr {
		switch {
		case e.Base().Equal(q.base):
			return simplify.Pow(rootValue, simplify.Mul(expr.Two, e.Exponent()))
		case e.Equal(p.x):
			return simplify.Sub(value, simplify.Sub(q.w, p.x))
		}
		return nil
	})
	left, right := simplify.Sqrt(q.base), rootValue
	if !p.f.Has(left) && algebra.IsRational(p.f, p.x) {
		left, right = q.base, simplify.PowInt(rootValue, 2)
	}
	words := "Substitute back, reading from a right triangle that $ and $, and with $."
	if w == function.Sec || !isPositive {
		words = "Substitute back, reading from a right triangle that $ and $, and with $ up to a constant."
	}
	return []move{{
		technique: worked.TrigSubstitution, facts: p.facts, variable: theta,
		reason: say("Substitute $, so that $, and take $ in the quadrants where $.",
			equation(q.w, value), equation(differential(expr.One, p.x), differential(dx, theta)), theta, equation(left, right)),
		rest: []*expr.Expr{trigform.Compact(simplify.Mul(g, dx))},
		undo: &undo{
			worked.Say(words, equation(w.Of(theta), side), equation(radical.Of(theta), root), equation(theta, angle)),
			func(e *expr.Expr) *expr.Expr { return p.fromTriangle(e, theta, sin, cos, angle) },
		},
	}}
}

// fromTriangle returns e at the angle theta with this sine and cosine.
func (p problem) fromTriangle(e, theta, sin, cos, angle *expr.Expr) *expr.Expr {
	halfTangent := function.Tan.Of(simplify.Mul(expr.Half, theta))
	return simplify.Replace(e, func(part *expr.Expr) *expr.Expr {
		m, isCall := trigform.Of(part)
		switch {
		case part.Equal(theta):
			return angle
		case !isCall || part.FreeOf(theta):
			return nil
		case part.Equal(halfTangent):
			return algebra.Together(p.budget, simplify.Div(sin, simplify.Add(expr.One, cos)))
		case m.Arg.Equal(theta):
			return m.At(sin, cos)
		}
		if n, ok := simplify.Div(m.Arg, theta).Int(); ok {
			value := m.At(m.Family.Multiple(p.budget, n, sin, cos))
			return algebra.Smallest(value, algebra.Factor(p.budget, value))
		}
		return nil
	})
}
