package explog

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/algebra/trigform"
	"toi/internal/budget"
	"toi/internal/calculus"
	"toi/internal/expr"
	"toi/internal/method"
	"toi/internal/simplify"
)

// secondDerivative integrates sums of a*T^p, where T is a sine or a cosine, p is a fraction, and
// each a is a polynomial or an exponential. Mostly no term can be done alone. With s the sign of
// the family and k the slope of the angle,
//
//	(T^p)'' = k^2*p*((p-1)*T^(p-2) - s*p*T^p),
//
// but for the sign of the first term if T is cosh. So two integrations by parts raise the lowest
// exponent by 2, until it meets the highest.
var secondDerivative = method.Method{
	Name: "parts twice", Source: "(sin(x)^p)'' = p*(p-1)*sin(x)^(p-2) - p^2*sin(x)^p", Steps: budget.Search,
	Try: func(c *method.Context, f, x *expr.Expr) *expr.Expr {
		terms, call := powersOfSine(c, f, x)
		if len(terms) < 2 {
			return nil
		}
		m, _ := trigform.Of(call)
		_, k, ok := algebra.Linear(c.Budget, m.Arg, x)
		if !ok {
			return nil
		}
		lowSign := expr.One
		if m.Cos != 0 {
			lowSign = expr.Int(m.Family.Sign)
		}
		var done []*expr.Expr
		a, p := expr.Zero, terms[0].p
		power := func() *expr.Expr { return simplify.Pow(call, simplify.Mul(p, expr.Int(m.Sin+m.Cos))) }
		for _, term := range terms {
			for !p.Equal(term.p) {
				c.Budget.Spend(20 * a.Size())
				p = simplify.Add(p, expr.Two)
				a = simplify.Div(a, simplify.Mul(lowSign, k, k, p, simplify.Add(p, expr.MinusOne)))
				da := calculus.Diff(c.Budget, a, x)
				done = append(done, trigform.CompactProduct(a, calculus.Diff(c.Budget, power(), x)), simplify.Neg(simplify.Mul(da, power())))
				a = simplify.Add(calculus.Diff(c.Budget, da, x), simplify.Mul(expr.Int(m.Family.Sign), k, k, p, p, a))
			}
			a = algebra.Together(c.Budget, simplify.Add(a, term.a))
		}
		return method.Plus(append(done, c.Integrate(simplify.Mul(a, power()), x))...)
	},
}

// maxGap limits the steps by which an exponent is raised.
const maxGap = 50

// A sineTerm is a*T^p.
type sineTerm struct{ a, p *expr.Expr }

// powersOfSine writes f as a sum of terms whose exponents rise by even numbers. The call is T or 1/T.
func powersOfSine(c *method.Context, f, x *expr.Expr) (terms []sineTerm, call *expr.Expr) {
	radical := f.Find(func(node *expr.Expr) bool {
		return node.Exponent().Kind() == expr.Number && !node.Exponent().Is(expr.Integer) && trigform.IsCall(node.Base()) && node.Has(x)
	})
	if radical == nil {
		return nil, nil
	}
	call = radical.Base()
	m, _ := trigform.Of(call)
	amplitude, _ := simplify.Partition(f.Terms()[0], func(factor *expr.Expr) bool { return factor.FreeOf(call) })
	if m.Sin*m.Cos != 0 || f.Kind() == expr.Sum && amplitude.FreeOf(x) || simplify.Subst(f, call, expr.Pi).FreeOf(x) {
		return nil, nil
	}
	for _, term := range simplify.Distribute(c.Budget, f, call).Terms() {
		power, a := simplify.Partition(term, func(factor *expr.Expr) bool { return factor.Base().Equal(call) })
		gap := simplify.Mul(expr.Half, simplify.Sub(power.Exponent(), radical.Exponent()))
		if n, ok := gap.Int(); !ok || max(n, -n) > maxGap || power.IsOne() || trigform.Occurs(a) {
			return nil, nil
		}
		terms = append(terms, sineTerm{a, simplify.Mul(power.Exponent(), expr.Int(m.Sin+m.Cos))})
	}
	slices.SortStableFunc(terms, func(s, t sineTerm) int {
		gap, _ := simplify.Sub(s.p, t.p).Int()
		return gap
	})
	if len(terms) > 0 && terms[0].p.Equal(terms[len(terms)-1].p) {
		return nil, nil
	}
	return terms, call
}
