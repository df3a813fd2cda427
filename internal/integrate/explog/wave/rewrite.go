package wave

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/algebra/trigform"
	"toi/internal/budget"
	"toi/internal/calculus"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/method"
	"toi/internal/simplify"
)

// NestedExponentials replaces (F^u)^n by k^n*F^(n*u), where k^n has zero derivative.
var NestedExponentials = method.Method{
	Name: "power of an exponential", Source: "(F^u)^n/F^(n*u) has zero derivative",
	Try: func(c *method.Context, f, x *expr.Expr) *expr.Expr {
		nested := f.Find(func(node *expr.Expr) bool {
			return node.Kind() == expr.Power && algebra.IsExponential(node.Base(), x) && node.Exponent().FreeOf(x)
		})
		if nested == nil {
			return nil
		}
		inner, k := nested.Base(), expr.Fresh(expr.NonZero, f)
		flat := func(n *expr.Expr) *expr.Expr { return simplify.Pow(inner.Base(), simplify.Mul(n, inner.Exponent())) }
		integral := c.Integrate(simplify.Replace(f, func(node *expr.Expr) *expr.Expr {
			if n := node.Exponent(); node.Base().Equal(inner) && n.FreeOf(x) {
				return simplify.Mul(simplify.Pow(k, n), flat(n))
			}
			return nil
		}), x)
		if integral == nil {
			return nil
		}
		return simplify.Replace(integral, func(node *expr.Expr) *expr.Expr {
			if node.Base().Equal(k) {
				return simplify.Div(simplify.Pow(inner, node.Exponent()), flat(node.Exponent()))
			}
			return nil
		})
	},
}

// LogarithmsInExponents writes F^(b*log(u)) as u^(b*log(F)).
var LogarithmsInExponents = method.Method{
	Name: "logarithm in an exponent", Source: "F^log(u) = u^log(F)",
	Try: func(c *method.Context, f, x *expr.Expr) *expr.Expr {
		isLog := func(node *expr.Expr) bool { return node.Func() == function.Log && node.Has(x) }
		node := f.Find(func(node *expr.Expr) bool {
			return algebra.IsExponential(node, x) && node.Exponent().Find(isLog) != nil
		})
		if node == nil {
			return nil
		}
		log, t := node.Exponent().Find(isLog), expr.Fresh(0, f)
		a, b, ok := algebra.Linear(c.Budget, simplify.Subst(node.Exponent(), log, t), t)
		if !ok || b.Has(x) {
			return nil
		}
		power := simplify.Pow(log.Arg(0), simplify.Mul(b, function.Log.Of(node.Base())))
		return c.Integrate(simplify.Subst(f, node, simplify.Mul(simplify.Pow(node.Base(), a), power)), x)
	},
}

// HyperbolicsOfLogarithms writes the hyperbolic functions of a + n*log(u) as rational functions of u^n.
var HyperbolicsOfLogarithms = method.Method{
	Name: "hyperbolic function of a logarithm", Source: "2*cosh(log(u)) = u + 1/u, and its kin", Steps: budget.Search,
	Try: func(c *method.Context, f, x *expr.Expr) *expr.Expr {
		g := simplify.Replace(f, func(node *expr.Expr) *expr.Expr {
			m, ok := trigform.Of(node)
			if !ok || m.Family != trigform.Hyperbolic {
				return nil
			}
			a, n, log := simplify.SplitAffine(m.Arg, x)
			if log.Func() != function.Log {
				return nil
			}
			return m.AtExponential(simplify.Mul(simplify.Exp(a), simplify.Pow(log.Arg(0), n)))
		})
		if g.Equal(f) {
			return nil
		}
		return c.Integrate(g, x)
	},
}

// PhaseSubstitution substitutes t = u in g(u)*u'/u, where u is a product of powers in the phases.
var PhaseSubstitution = method.Method{
	Name: "phase substitution", Source: "t = u in g(u)*u'/u", Steps: budget.Search, Nesting: budget.Once,
	Try: func(c *method.Context, f, x *expr.Expr) *expr.Expr {
		amplitude, waves := simplify.Partition(f, func(factor *expr.Expr) bool { return algebra.IsAlgebraic(factor, x) })
		first := waves.Find(func(node *expr.Expr) bool {
			return algebra.IsExponential(node, x) || trigform.IsCall(node) && node.Has(x)
		})
		if first == nil || amplitude.IsOne() {
			return nil
		}
		_, _, u := simplify.SplitAffine(first.Arg(len(first.Args())-1), x)
		if u.Kind() != expr.Product {
			return nil
		}
		t := expr.Fresh(0, f)
		g := simplify.Replace(waves, func(node *expr.Expr) *expr.Expr {
			if k, rest := simplify.SplitFactors(node, x); rest.Equal(u) {
				return simplify.Mul(k, t)
			}
			return nil
		})
		if g.Has(x) {
			return nil
		}
		k := algebra.Together(c.Budget, simplify.Div(simplify.Mul(amplitude, u), calculus.Diff(c.Budget, u, x)))
		if k.Has(x) {
			return nil
		}
		return c.Substitute(simplify.Mul(k, g, simplify.Inv(t)), t, u)
	},
}

// HalfAngles replaces a fractional power of a + a*cos(u) by a power of cos(u/2), and likewise for
// the other sums that are squares, if the variable also occurs outside them.
var HalfAngles = method.Method{
	Name: "half angle", Source: "(1 + cos(u))^p/cos(u/2)^(2*p) has zero derivative", Nesting: budget.Once,
	Try: func(c *method.Context, f, x *expr.Expr) *expr.Expr {
		if !slices.ContainsFunc(f.Factors(), func(factor *expr.Expr) bool {
			return algebra.IsAlgebraic(factor, x) || algebra.IsExponential(factor, x)
		}) {
			return nil
		}
		var models []*expr.Expr
		for _, factor := range f.Factors() {
			twice := simplify.Mul(expr.Two, factor.Exponent())
			if !factor.Exponent().Is(expr.Integer) && twice.FreeOf(x) {
				if root := squareRoot(c, factor.Base(), x); root != nil {
					factor = simplify.Pow(root, twice)
				}
			}
			models = append(models, factor)
		}
		model := simplify.Mul(models...)
		if model.Equal(f) {
			return nil
		}
		return method.Times(simplify.Div(f, model), c.Integrate(model, x))
	},
}

// squareRoot returns a sine or a cosine whose square is a constant multiple of the sum, or nil.
func squareRoot(c *method.Context, sum, x *expr.Expr) *expr.Expr {
	a, b, call := simplify.SplitAffine(sum, x)
	m, ok := trigform.Of(call)
	if !ok || a.IsZero() || min(m.Sin, m.Cos) < 0 {
		return nil
	}
	ratio, half := algebra.Together(c.Budget, simplify.Div(b, a)), simplify.Distribute(c.Budget, simplify.Mul(expr.Half, m.Arg), x)
	switch square := simplify.PowInt(ratio, 2); {
	case m.Cos == 1 && ratio.IsOne():
		return m.Family.Cos.Of(half)
	case m.Cos == 1 && square.IsOne():
		return m.Family.Sin.Of(half)
	case m.Sin == 1 && square.IsRat(int64(m.Family.Sign), 1): // ratio*S(u) is C(u - sign*ratio*%pi/2)
		return m.Family.Cos.Of(simplify.Add(half, simplify.Mul(expr.Frac(-m.Family.Sign, 4), ratio, expr.Pi)))
	}
	return nil
}
