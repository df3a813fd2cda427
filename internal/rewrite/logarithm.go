// Package rewrite gives the other forms of an expression that users ask for: logarithms joined or
// split, radicals in a normal form, complex values by their parts, and a polynomial in place of another.
//
// Each form equals the given one on the principal branch. Where that takes a sign which the facts
// leave open, the form comes with a proviso.
package rewrite

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/decide"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/number"
	"toi/internal/proviso"
	"toi/internal/simplify"
)

// A Result is a form, and the conditions under which it equals the given one.
type Result struct {
	Value    *expr.Expr
	Provided []*expr.Expr
}

// A rewriter applies the laws of logarithms and powers, and collects what they need.
type rewriter struct {
	decide.Oracle
	strict   bool // it takes on no proviso
	provided []*expr.Expr
}

// result rewrites e from the leaves up. No proviso can be stated about a bound variable, so binders stay as they are.
func (r *rewriter) result(e *expr.Expr, rule func(*expr.Expr) *expr.Expr) Result {
	outer := r.Oracle
	var visit func(*expr.Expr) *expr.Expr
	visit = func(part *expr.Expr) *expr.Expr {
		if r.Budget.Spend(1); part.Bound() != nil {
			return part
		}
		return rule(simplify.Map(part, visit))
	}
	return Result{visit(e), proviso.WithoutRedundant(outer, r.provided)}
}

// grant reports whether the condition holds or can be made a proviso.
func (r *rewriter) grant(condition *expr.Expr) bool {
	if truth := r.Is(condition); truth != function.Unknown || r.strict || condition.Has(expr.I) {
		return truth == function.Yes
	}
	r.provided = append(r.provided, condition)
	r.Oracle = r.Assuming(proviso.Relations([]*expr.Expr{condition})...)
	return true
}

func above(u *expr.Expr) *expr.Expr { return proviso.Compared(function.Greater, u) }
func below(u *expr.Expr) *expr.Expr { return proviso.Compared(function.Less, u) }

// isPositive is true also of what is so wherever its logarithm is defined.
func (r *rewriter) isPositive(u *expr.Expr) bool {
	return decide.Traits(r.Budget, r.Facts, u).Has(expr.NonNegative)
}

func (r *rewriter) grantPositive(u *expr.Expr) bool {
	_, open := simplify.Partition(u, r.isPositive)
	return r.isPositive(u) || u.FreeOf(expr.I) && r.grant(above(open))
}

// grantProduct grants log(u*v^sign) = log(u) + sign*log(v). For real values that fails only if v is
// negative and u has the sign opposite to the given one.
func (r *rewriter) grantProduct(u, v *expr.Expr, sign int) bool {
	if r.isPositive(v) || sign > 0 && r.isPositive(u) {
		return true
	}
	if !r.Facts.Traits(u).Has(expr.Real) || !r.Facts.Traits(v).Has(expr.Real) {
		return r.grantPositive(v)
	}
	u = simplify.Mul(expr.Int(sign), u)
	switch {
	case r.Assuming(below(v)).Is(proviso.Compared(function.GreaterEqual, u)) == function.Yes:
		return true
	case r.Is(below(u)) == function.Yes || r.Assuming(above(u)).Is(above(v)) == function.Yes:
		return r.grant(above(v))
	case r.Is(below(v)) == function.Yes || r.Assuming(above(v)).Is(above(u)) == function.Yes:
		return r.grant(above(u))
	}
	return r.grant(function.Or.Of(above(u), above(v)))
}

// Level says which logarithms are split. Each level includes those before it.
type Level uint8

// The levels.
const (
	Powers    Level = iota // log(a^n)
	Products               // log(a*b) and log(a/b)
	Fractions              // log(2/3)
)

// LogExpand splits the logarithms in e.
func LogExpand(o decide.Oracle, e *expr.Expr, level Level) Result {
	r := &rewriter{Oracle: o}
	return r.result(e, func(part *expr.Expr) *expr.Expr {
		if part.Func() != function.Log {
			return part
		}
		return r.log(part.Arg(0), level)
	})
}

// log returns log(u) as a sum.
func (r *rewriter) log(u *expr.Expr, level Level) *expr.Expr {
	switch q, isNumber := u.Rat(); {
	case isNumber && level >= Fractions && q.Sign() > 0:
		return simplify.Sub(function.Log.Of(expr.Rat(q.Num())), function.Log.Of(expr.Rat(q.Den())))
	case u.Kind() == expr.Power && r.Facts.Traits(u.Exponent()).Has(expr.Real):
		base, n := u.Base(), u.Exponent()
		if r.grantPositive(base) {
			return simplify.Mul(n, r.log(base, level))
		}
		if k, _ := n.Rat(); n.IsNumeric() && k.IsEven() && r.Facts.Traits(base).Has(expr.Real) {
			return simplify.Mul(n, function.Log.Of(r.Facts.Refine(function.Abs.Of(base))))
		}
	case u.Kind() == expr.Product && level >= Products:
		apart, rest := r.split(u)
		if slices.ContainsFunc(apart, u.Equal) {
			break
		}
		terms := []*expr.Expr{function.Log.Of(rest)}
		for _, factor := range apart {
			terms = append(terms, r.log(factor, level))
		}
		return simplify.Add(terms...)
	}
	return function.Log.Of(u)
}

// split returns factors of u whose logarithms add up to that of u, together with the logarithm of the rest.
func (r *rewriter) split(u *expr.Expr) (apart []*expr.Expr, rest *expr.Expr) {
	var open []*expr.Expr
	for _, factor := range r.upright(u) {
		if r.isPositive(factor) {
			apart = append(apart, factor)
		} else {
			open = append(open, factor)
		}
	}
	slices.SortFunc(open, expr.Compare)
	if len(open) == 2 && open[0].Kind() != expr.Power && open[1].Kind() != expr.Power && r.grantProduct(open[0], open[1], 1) {
		return append(apart, open...), expr.One
	}
	kept := open
	if len(open) > 1 {
		kept = nil
		for _, factor := range open {
			if r.Facts.Traits(factor.Exponent()).Has(expr.Real) && r.grantPositive(factor.Base()) {
				apart = append(apart, factor)
			} else {
				kept = append(kept, factor)
			}
		}
	}
	if len(kept) == 1 {
		return append(apart, kept[0]), expr.One
	}
	return apart, simplify.Mul(kept...)
}

// upright returns the factors of u with as few negative ones as it can: -(x-1)*(x+1) has 1-x and x+1.
func (r *rewriter) upright(u *expr.Expr) []*expr.Expr {
	factors, isNegated := slices.Clone(u.Factors()), false
	slices.SortFunc(factors, expr.Compare)
	isOdd := func(factor *expr.Expr) bool { n, _ := factor.Exponent().Int(); return n%2 != 0 }
	negated := func(factor *expr.Expr) *expr.Expr {
		return simplify.Pow(simplify.Neg(factor.Base()), factor.Exponent())
	}
	for i, factor := range factors {
		if isOdd(factor) && r.isPositive(simplify.Neg(factor.Base())) {
			factors[i], isNegated = negated(factor), !isNegated
		}
	}
	if !isNegated {
		return factors
	}
	at := slices.IndexFunc(factors, func(factor *expr.Expr) bool { return isOdd(factor) && !r.isPositive(factor) })
	if at < 0 {
		return append(factors, expr.MinusOne)
	}
	factors[at] = negated(factors[at])
	return factors
}

// LogContract joins the logarithms in each sum whose coefficients are integer multiples of one another.
func LogContract(o decide.Oracle, e *expr.Expr) Result {
	r := &rewriter{Oracle: o}
	var visit func(*expr.Expr) *expr.Expr
	visit = func(part *expr.Expr) *expr.Expr {
		if part.Bound() != nil || part.Find(isLog) == nil {
			return part
		}
		if part.Kind() != expr.Sum && part.Kind() != expr.Product {
			return simplify.Map(part, visit)
		}
		terms := slices.Clone(part.Terms())
		for i, term := range terms {
			terms[i] = simplify.Map(term, visit)
		}
		return r.contract(simplify.Add(terms...))
	}
	value := visit(e)
	return Result{value, proviso.WithoutRedundant(o, r.provided)}
}

func isLog(e *expr.Expr) bool { return e.Func() == function.Log }

// A multiple is the term k*log(u).
type multiple struct {
	k number.Rat
	u *expr.Expr
}

func (r *rewriter) contract(sum *expr.Expr) *expr.Expr {
	var terms []*expr.Expr
	var groups expr.Map[[]multiple] // by the factor that they share
	for _, term := range slices.SortedFunc(slices.Values(sum.Terms()), expr.Compare) {
		log, rest := simplify.Partition(term, isLog)
		k, isExact := rest.Coefficient().Rat()
		if !isLog(log) || !isExact {
			terms = append(terms, term)
			continue
		}
		group, _ := groups.Get(simplify.WithoutCoefficient(rest))
		groups.Set(simplify.WithoutCoefficient(rest), append(group, multiple{k, log.Arg(0)}))
	}
	for factor, group := range groups.All {
		terms = append(terms, simplify.Mul(factor, r.join(group)))
	}
	return simplify.Add(terms...)
}

// maxExponent is the largest coefficient that goes into a logarithm.
const maxExponent = 1000

// join returns the sum of the multiples, with one logarithm if it can.
func (r *rewriter) join(group []multiple) *expr.Expr {
	scale := number.One
	for _, m := range group {
		scale = number.LCM(scale, m.k.Den())
	}
	if !slices.ContainsFunc(group, func(m multiple) bool { return m.k.Sign() > 0 }) {
		scale = scale.Neg()
	}
	slices.SortStableFunc(group, func(a, b multiple) int { return b.k.Mul(scale).Cmp(a.k.Mul(scale)) })
	product, terms := expr.One, []*expr.Expr(nil)
	for _, m := range group {
		k := expr.Rat(m.k.Mul(scale))
		n, _ := k.Int()
		size := max(n, -n)
		if joins := size == 1 && r.grantProduct(product, m.u, n) || size > 1 && size <= maxExponent && r.grantPositive(m.u); !joins {
			terms = append(terms, simplify.Scale(function.Log.Of(m.u), m.k))
			continue
		}
		product = simplify.Mul(product, simplify.Pow(m.u, k))
	}
	product = algebra.Smallest(product, algebra.Ratsimp(r.Budget, product))
	return simplify.Add(append(terms, simplify.Scale(function.Log.Of(product), scale.Inv()))...)
}
