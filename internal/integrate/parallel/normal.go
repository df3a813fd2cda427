package parallel

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/algebra/trigform"
	"toi/internal/budget"
	"toi/internal/calculus"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/number"
	"toi/internal/simplify"
)

// exponential stands for base^exponent where the exponent holds x. Being a call, it is one kernel,
// and the simplifier does not merge a product of several.
var exponential = &expr.Func{Name: "exponential", Arity: 2}

// A normalizer rewrites expressions in as few kernels as it can, so that those are independent:
// exponentials as products of powers of a few, the six functions of an angle by its sine and
// cosine or by its tangent, and a family with a recurrence by two neighbouring orders.
type normalizer struct {
	budget *budget.Budget
	x      *expr.Expr
	powers []power      // the generators of the exponentials
	orders []*expr.Expr // for each family with a recurrence, the call of the lower of the two orders
	sines  []*expr.Expr // the angles that need a sine and a cosine
	stale  bool         // whether a generator has been replaced by a root of it
	done   expr.Map[*expr.Expr]
}

type power struct{ base, exponent *expr.Expr }

// newNormalizer chooses the generators for f, from its smallest parts up.
func newNormalizer(b *budget.Budget, f, x *expr.Expr) *normalizer {
	n := &normalizer{budget: b, x: x}
	var parts []*expr.Expr
	f.Walk(func(node *expr.Expr) bool {
		b.Spend(1)
		if node.FreeOf(x) {
			return false
		}
		if m, ok := trigform.Of(node); ok && m.Sin+m.Cos != 0 {
			n.sines = append(n.sines, m.Arg)
		} else if node.Kind() == expr.Call && node.Func().Recurrence != nil {
			n.noteOrder(node)
		} else if node.Exponent().Has(x) && !slices.ContainsFunc(parts, node.Equal) {
			parts = append(parts, node)
		}
		return true
	})
	slices.SortStableFunc(parts, func(a, b *expr.Expr) int { return a.Size() - b.Size() })
	for _, part := range parts {
		n.normal(part)
	}
	return n
}

// restart forgets the rewriting done with generators that have since been replaced.
func (n *normalizer) restart() { n.stale, n.done = false, expr.Map[*expr.Expr]{} }

func (n *normalizer) normal(e *expr.Expr) *expr.Expr {
	if e.FreeOf(n.x) || e.Kind() == expr.Symbol {
		return e
	}
	rewritten, ok := n.done.Get(e)
	if ok {
		return rewritten
	}
	n.budget.Spend(8)
	switch m, isTrig := trigform.Of(e); {
	case e.Exponent().Has(n.x):
		rewritten = n.power(e.Base(), e.Exponent())
	case isTrig && slices.ContainsFunc(n.sines, m.Arg.Equal):
		rewritten = m.At(m.Family.Sin.Of(m.Arg), m.Family.Cos.Of(m.Arg))
	case isTrig:
		rewritten = n.byTangent(m)
	case e.Kind() == expr.Call && e.Func().Recurrence != nil:
		rewritten = n.byRecurrence(e)
	case e.Kind() == expr.Call:
		rewritten = e // its arguments matter only to its derivative
	default:
		rewritten = simplify.Map(e, n.normal)
	}
	n.done.Set(e, rewritten)
	return rewritten
}

// byTangent writes a monomial of even degree by the tangent. One of odd degree needs the sine.
func (n *normalizer) byTangent(m trigform.Monomial) *expr.Expr {
	if (m.Sin+m.Cos)%2 != 0 {
		n.sines, n.stale = append(n.sines, m.Arg), true
	}
	return simplify.PowInt(m.Family.Tan.Of(m.Arg), m.Sin)
}

// derivative returns the normal form of the derivative of a kernel.
func (n *normalizer) derivative(kernel *expr.Expr) *expr.Expr {
	if m, ok := trigform.Of(kernel); ok && kernel.Func() == m.Family.Tan {
		slope := simplify.Add(expr.One, simplify.Mul(expr.Int(m.Family.Sign), kernel, kernel))
		return simplify.Mul(slope, n.normal(calculus.Diff(n.budget, m.Arg, n.x)))
	}
	if kernel.Func() == exponential {
		base, exponent := kernel.Arg(0), kernel.Arg(1)
		return simplify.Mul(kernel, n.normal(calculus.Diff(n.budget, simplify.Mul(exponent, function.Log.Of(base)), n.x)))
	}
	return n.normal(calculus.Diff(n.budget, plain(kernel), n.x))
}

// plain writes the exponentials in e as powers again.
func plain(e *expr.Expr) *expr.Expr {
	return simplify.Replace(e, func(node *expr.Expr) *expr.Expr {
		if node.Func() == exponential {
			return simplify.Pow(node.Arg(0), node.Arg(1))
		}
		return nil
	})
}

// power writes base^exponent as a constant power of the base times powers of generators.
func (n *normalizer) power(base, exponent *expr.Expr) *expr.Expr {
	if base == expr.E && exponent.Find(func(node *expr.Expr) bool { return node.Func() == function.Log }) != nil {
		if opened := simplify.Exp(simplify.Distribute(n.budget, exponent, nil)); opened.Base() != expr.E {
			return n.normal(opened) // a term was a logarithm
		}
	}
	constant, exponent := simplify.SplitTerms(exponent, n.x)
	factors := []*expr.Expr{n.normal(simplify.Pow(base, constant))}
	multiples, rest := n.combination(base, exponent)
	if multiples == nil {
		if simplify.LooksNegative(exponent) {
			n.powers = append(n.powers, power{base, simplify.Neg(exponent)})
			return simplify.Div(factors[0], exponential.Of(base, simplify.Neg(exponent)))
		}
		n.powers = append(n.powers, power{base, exponent})
		return simplify.Mul(factors[0], exponential.Of(base, exponent))
	}
	for i, q := range multiples {
		if p := &n.powers[i]; !q.IsInt() {
			p.exponent, n.stale = simplify.Scale(p.exponent, q.Den().Inv()), true
		}
		factors = append(factors, simplify.Pow(exponential.Of(base, n.powers[i].exponent), expr.Rat(q.Num())))
	}
	return simplify.Mul(append(factors, n.normal(simplify.Pow(base, rest)))...)
}

// combination writes exponent as a constant plus rational multiples of the generators' exponents,
// by comparing derivatives. It returns nil if there is no such relation.
func (n *normalizer) combination(base, exponent *expr.Expr) (multiples []number.Rat, constant *expr.Expr) {
	if !slices.ContainsFunc(n.powers, func(p power) bool { return p.base.Equal(base) }) {
		return nil, nil
	}
	slopes := make([]*expr.Expr, len(n.powers)+1)
	for i, p := range append(slices.Clip(n.powers), power{base, exponent}) {
		if slopes[i] = expr.Zero; p.base.Equal(base) {
			slopes[i] = calculus.Diff(n.budget, p.exponent, n.x)
		}
	}
	if multiples = rationalCombination(n.budget, slopes); multiples == nil {
		return nil, nil
	}
	terms := []*expr.Expr{exponent}
	for i, q := range multiples {
		terms = append(terms, simplify.Scale(n.powers[i].exponent, q.Neg()))
	}
	if constant = algebra.Together(n.budget, simplify.Add(terms...)); constant.Has(n.x) {
		return nil, nil
	}
	return multiples, constant
}

// family returns the position in n.orders of the family of a call, and its order less the lower one.
func (n *normalizer) family(call *expr.Expr) (at, offset int) {
	for i, lower := range n.orders {
		if lower.Func() == call.Func() && slices.EqualFunc(lower.Args()[1:], call.Args()[1:], (*expr.Expr).Equal) {
			if k, ok := simplify.Sub(call.Arg(0), lower.Arg(0)).Int(); ok {
				return i, k
			}
		}
	}
	n.orders = append(n.orders, call)
	return len(n.orders) - 1, 0
}

func (n *normalizer) noteOrder(call *expr.Expr) {
	if at, offset := n.family(call); offset < 0 {
		n.orders[at] = call
	}
}

// byRecurrence writes a call by the two orders of its family that were chosen.
func (n *normalizer) byRecurrence(call *expr.Expr) *expr.Expr {
	shifted := func(k int) []*expr.Expr {
		return append([]*expr.Expr{simplify.Add(call.Arg(0), expr.Int(k))}, call.Args()[1:]...)
	}
	f := call.Func()
	switch _, offset := n.family(call); {
	case offset > 1:
		a, b := f.Recurrence(shifted(-1))
		return n.normal(simplify.Add(simplify.Mul(a, f.Of(shifted(-1)...)), simplify.Mul(b, f.Of(shifted(-2)...))))
	case offset < 0:
		a, b := f.Recurrence(shifted(1))
		return n.normal(simplify.Div(simplify.Sub(f.Of(shifted(2)...), simplify.Mul(a, f.Of(shifted(1)...))), b))
	}
	return call
}
