package trig

import (
	"slices"

	"toi/internal/algebra/trigform"
	"toi/internal/expr"
	"toi/internal/integrate/trig/circle"
	"toi/internal/method"
	"toi/internal/parser"
	"toi/internal/simplify"
)

// A change is a substitution t = S^sin * C^cos. Its formulas give, from t, its partner y and the
// family's sign s: the sine, the cosine, y^2 and dt/du.
type change struct {
	variable, partner [2]int
	formulas          *parser.Formula
}

func formulas(list string) *parser.Formula { return parser.NewFormula(list, "t", "y", "s") }

var changes = []change{
	{[2]int{1, 0}, [2]int{0, 1}, formulas("[t, y, 1-s*t^2, y]")},
	{[2]int{0, 1}, [2]int{1, 0}, formulas("[y, t, s*(1-t^2), -s*y]")},
	{[2]int{1, -1}, [2]int{0, -1}, formulas("[t/y, 1/y, 1+s*t^2, y^2]")},
	{[2]int{-1, 1}, [2]int{-1, 0}, formulas("[1/y, t/y, t^2+s, -y^2]")},
	{[2]int{0, -1}, [2]int{1, -1}, formulas("[y/t, 1/t, s*(t^2-1), s*t*y]")},
	{[2]int{-1, 0}, [2]int{-1, 1}, formulas("[1/t, y/t, t^2-s, -t*y]")},
}

// A candidate is an integrand g*y^odd in t, where y^2 = square.
type candidate struct {
	g, square, value, partner *expr.Expr
	odd                       bool
}

// maxCandidates limits the substitutions that are tried on one integrand.
const maxCandidates = 3

// substitute hands the driver the integrand in one of the six functions. It serves where that is no
// product of powers: roots in sums, other functions of the sine, symbolic powers within radicands.
func substitute(c *method.Context, f, x *expr.Expr) *expr.Expr {
	angle := circle.NewCircle(c.Budget, f, x)
	if angle == nil {
		return nil
	}
	t, rewritten := angle.Kernel(circle.T), angle.Rewrite(f)
	y := expr.Fresh(0, rewritten, t, angle.Sin, angle.Cos)
	var candidates []candidate
	for _, ch := range changes {
		by := ch.formulas.Of(t, y, expr.Int(angle.Family.Sign)).Args()
		g := simplify.SubstAll(rewritten, []*expr.Expr{angle.Sin, angle.Cos}, by[:2])
		c.Budget.Spend(10 * g.Size())
		function := func(powers [2]int) *expr.Expr {
			return trigform.Monomial{Family: angle.Family, Arg: angle.U, Sin: powers[0], Cos: powers[1]}.Expr()
		}
		if g, odd := withoutPartner(simplify.Div(g, by[3]), y, by[2]); g != nil {
			candidates = append(candidates, candidate{g, by[2], function(ch.variable), function(ch.partner), odd})
		}
	}
	slices.SortStableFunc(candidates, func(a, b candidate) int { return a.cost() - b.cost() })
	for _, candidate := range candidates[:min(len(candidates), maxCandidates)] {
		if found := candidate.integrate(c, t); found != nil {
			return simplify.Div(found, angle.Slope)
		}
	}
	return nil
}

func (k candidate) cost() int {
	const costOfRoot = 1000
	if k.odd {
		return k.g.Size() + costOfRoot
	}
	return k.g.Size()
}

// integrate takes the partner as sqrt(square) times the piecewise constant y/sqrt(y^2).
func (k candidate) integrate(c *method.Context, t *expr.Expr) *expr.Expr {
	g, sign := k.g, expr.One
	if k.odd {
		g, sign = simplify.Mul(g, simplify.Sqrt(k.square)), simplify.Div(k.partner, simplify.Sqrt(simplify.PowInt(k.partner, 2)))
	}
	found := c.Integrate(g, t)
	if found == nil {
		return nil
	}
	c.Bind(t, k.value)
	square := simplify.PowInt(k.partner, 2)
	found = simplify.SubstAll(found, []*expr.Expr{t, k.square, simplify.Neg(k.square)}, []*expr.Expr{k.value, square, simplify.Neg(square)})
	return trigform.Compact(simplify.Mul(sign, found))
}

// withoutPartner writes e as g*y^odd with g free of y, given the square of y. It returns nil if e is
// neither even nor odd in y.
func withoutPartner(e, y, square *expr.Expr) (g *expr.Expr, odd bool) {
	if e.FreeOf(y) {
		return e, false
	}
	if e.Equal(y) {
		return expr.One, true
	}
	args, odds := make([]*expr.Expr, len(e.Args())), 0
	for i, arg := range e.Args() {
		if args[i], odd = withoutPartner(arg, y, square); args[i] == nil {
			return nil, false
		}
		if odd {
			odds++
		}
	}
	n, whole := e.Exponent().Int()
	switch {
	case odds == 0:
	case e.Kind() == expr.Sum && odds == len(args):
		odds = 1
	case e.Kind() == expr.Power && whole:
		odds = n
	case e.Kind() != expr.Product:
		return nil, false
	}
	return simplify.Mul(simplify.Rebuild(e, args), simplify.PowInt(square, odds>>1)), odds&1 == 1
}
