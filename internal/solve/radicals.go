package solve

import (
	"slices"
	"toi/internal/algebra"
	"toi/internal/budget"
	"toi/internal/decide"
	"toi/internal/expr"
	"toi/internal/number"
	"toi/internal/parser"
	"toi/internal/simplify"
)

// A plane is the domain of the complex numbers. Of a periodic function it searches one period.
type plane struct {
	decide.Oracle
	isPartial bool // some values of an inverse function were left out
	isAngular bool // those differ by a real period
}

func (*plane) Excludes(_, _ *expr.Expr) bool { return false }

func (p *plane) Turns(_, c, period *expr.Expr) []*expr.Expr {
	p.isPartial, p.isAngular = true, p.isAngular || period.FreeOf(expr.I)
	return []*expr.Expr{c}
}

// maxRoots is the highest order of a root of unity that is written out.
const maxRoots = 1000

func (p *plane) Radicals(power, c *expr.Expr) (roots []*expr.Expr) {
	r, isNumber := power.Rat()
	if !isNumber || !r.IsInt() && !c.IsConstant() {
		p.isPartial = p.isPartial || !isNumber || r.Abs().Cmp(number.One) > 0
		return []*expr.Expr{simplify.Pow(c, simplify.Inv(power))}
	}
	n, ok := expr.Rat(r.Num().Abs()).Int()
	if !ok || n > maxRoots {
		unsolved()
	}
	c = simplify.PowInt(c, r.Sign())
	first, half := p.root(c, n), 0
	if n%2 == 0 && p.Facts.Traits(c).Has(expr.Negative) {
		first, half = p.root(simplify.Neg(c), n), 1
	}
	for k := range n {
		roots = append(roots, simplify.Pow(p.turned(first, 2*k+half, 2*n), expr.Rat(r.Den())))
	}
	return roots
}

// root returns a short nth root of c.
func (p *plane) root(c *expr.Expr, n int) *expr.Expr {
	if n == 2 && p.Facts.Traits(c).Has(expr.Negative) {
		return simplify.Mul(expr.I, p.root(simplify.Neg(c), 2))
	}
	return p.Facts.Refine(algebra.RootAssuming(p.Budget, p.Facts, c, n))
}

// turned returns z times the kth of the nth roots of unity.
func (p *plane) turned(z *expr.Expr, k, n int) *expr.Expr {
	if 2*k > n {
		k -= n
	}
	return simplify.Mul(z, simplify.Exp(simplify.Mul(expr.Frac(k, n), expr.I, fullTurn)))
}

func (p *plane) Roots(c []*expr.Expr, _ *expr.Expr) []*expr.Expr {
	n := len(c) - 1
	if n == 2 {
		return Quadratic(p.Budget, c, p.root(Discriminant(p.Budget, c), 2))
	}
	// Moving the mean of the roots to 0 removes the second coefficient.
	y, mean := expr.Fresh(0, c...), algebra.Together(p.Budget, simplify.Div(c[n-1], simplify.Mul(expr.Int(-n), c[n])))
	terms := make([]*expr.Expr, len(c))
	for k := range c {
		terms[k] = simplify.Mul(c[k], simplify.Inv(c[n]), simplify.PowInt(simplify.Add(y, mean), k))
	}
	depressed, _ := algebra.Coefficients(p.Budget, simplify.Add(terms...), y)
	roots := p.depressed(depressed)
	for i, root := range roots {
		roots[i] = simplify.Add(root, mean)
	}
	return roots
}

// depressed returns the roots of a monic polynomial whose second coefficient is 0.
func (p *plane) depressed(c []*expr.Expr) (roots []*expr.Expr) {
	switch deflated, n := deflate(c); {
	case len(deflated) == 2:
		return p.Radicals(expr.Int(n), simplify.Neg(c[0]))
	case n > 1:
		for _, power := range p.Roots(deflated, nil) {
			roots = append(roots, p.Radicals(expr.Int(n), power)...)
		}
	case len(c) == 4:
		return p.cubic(c[1], c[0])
	case len(c) == 5:
		return p.quartic(c[2], c[1], c[0])
	default:
		unsolved()
	}
	return roots
}

// Discriminant returns that of the quadratic with these coefficients.
func Discriminant(b *budget.Budget, c []*expr.Expr) *expr.Expr {
	return simplify.Expand(b, simplify.Sub(simplify.PowInt(c[1], 2), simplify.Mul(expr.Int(4), c[0], c[2])))
}

// Quadratic returns the roots of the quadratic with these coefficients, given a root of its discriminant.
func Quadratic(b *budget.Budget, c []*expr.Expr, root *expr.Expr) (roots []*expr.Expr) {
	for _, r := range []*expr.Expr{root, simplify.Neg(root)} {
		roots = append(roots, algebra.Together(b, simplify.Div(simplify.Sub(r, c[1]), simplify.Mul(expr.Two, c[2]))))
	}
	return roots
}

// viete gives a root of y^3 + p*y + q for k = 0, 1, 2, without %i if all three are real.
var viete = parser.NewFormula("2*sqrt(-p/3)*cos((acos(3*q*sqrt(-3/p)/(2*p))-2*%pi*k)/3)", "p", "q", "k")

// cubic solves y^3 + a*y + b = 0, where a is not 0. By Cardano, y = u - a/(3*u) for each cube root u of
// sqrt(d) - b/2, with d = (b/2)^2 + (a/3)^3.
func (p *plane) cubic(a, b *expr.Expr) (roots []*expr.Expr) {
	third, half := simplify.Mul(expr.Frac(1, 3), a), simplify.Mul(expr.Half, b)
	d := algebra.Together(p.Budget, simplify.Add(simplify.PowInt(half, 2), simplify.PowInt(third, 3)))
	if sign, _ := decide.Sign(p.Budget, p.Facts, d); sign < 0 && p.Closed().IsReal(b) {
		for k := range 3 {
			roots = append(roots, p.Facts.Refine(viete.Of(a, b, expr.Int(k))))
		}
		return roots
	}
	cube := simplify.Sub(p.root(d, 2), half)
	u := simplify.Pow(cube, expr.Frac(1, 3))
	if sign, _ := decide.Sign(p.Budget, p.Facts, cube); sign < 0 {
		u = simplify.Neg(simplify.Pow(simplify.Neg(cube), expr.Frac(1, 3)))
	}
	for k := range 3 {
		roots = append(roots, simplify.Sub(p.turned(u, k, 3), p.turned(simplify.Div(third, u), (3-k)%3, 3)))
	}
	return roots
}

// quartic solves y^4 + a*y^2 + b*y + c = 0, where b is not 0. By Descartes, it has the factors
// y^2 + s*y + (a + s^2 - b/s)/2 for both signs of s, if m = s^2 solves m^3 + 2*a*m^2 + (a^2-4*c)*m = b^2.
func (p *plane) quartic(a, b, c *expr.Expr) (roots []*expr.Expr) {
	m := expr.Fresh(0, a, b, c)
	var squares []*expr.Expr
	Invert(p.Oracle, p, resolvent.Of(a, b, c, m), m, func(root Candidate) { squares = append(squares, root.Value) })
	square := slices.MinFunc(squares, func(u, v *expr.Expr) int { return p.awkwardness(u) - p.awkwardness(v) })
	for _, s := range []*expr.Expr{simplify.Sqrt(square), simplify.Neg(simplify.Sqrt(square))} {
		d := simplify.Sub(simplify.Mul(expr.Two, simplify.Sub(simplify.Div(b, s), a)), square)
		root := simplify.Sqrt(d)
		if sign, _ := decide.Sign(p.Budget, p.Facts, d); sign < 0 {
			root = simplify.Mul(expr.I, simplify.Sqrt(simplify.Neg(d)))
		}
		roots = append(roots, simplify.Mul(expr.MinusHalf, simplify.Add(s, root)), simplify.Mul(expr.Half, simplify.Sub(root, s)))
	}
	return roots
}

var resolvent = parser.NewFormula("m^3+2*a*m^2+(a^2-4*c)*m-b^2", "a", "b", "c", "m")

// awkwardness is the size of m, and more if its square root is not known to be real.
func (p *plane) awkwardness(m *expr.Expr) int {
	if sign, _ := decide.Sign(p.Budget, p.Facts, m); sign > 0 {
		return m.Size()
	}
	return m.Size() + expr.MaxSize
}
