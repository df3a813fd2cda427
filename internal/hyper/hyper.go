// Package hyper writes hypergeometric series by simpler functions.
//
// The order of a series is lowered where parameters differ by integers. What remains is compared with a
// list of known series, and a neighbour of one of those is found from it by differentiating.
package hyper

import (
	"cmp"
	"slices"

	"toi/internal/algebra"
	"toi/internal/budget"
	"toi/internal/decide"
	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/function"
	"toi/internal/number"
	"toi/internal/parser"
	"toi/internal/series"
	"toi/internal/simplify"
)

// A Series is hypergeometric(Upper, Lower, Z).
type Series struct {
	Upper, Lower []*expr.Expr
	Z            *expr.Expr
}

// Call returns the series as it stands.
func (s Series) Call() *expr.Expr {
	return function.Hypergeometric.Of(expr.ListOf(slices.Clone(s.Upper)...), expr.ListOf(slices.Clone(s.Lower)...), s.Z)
}

// IsCall reports whether e is a call of hypergeometric.
func IsCall(e *expr.Expr) bool { return e.Func() == function.Hypergeometric }

func seriesOf(call *expr.Expr) Series {
	return Series{call.Arg(0).Args(), call.Arg(1).Args(), call.Arg(2)}
}

// Name returns the value of a series, which must converge, by simpler functions if it can. The
// result holds for generic values of the parameters.
func Name(o decide.Oracle, s Series) *expr.Expr {
	tidy := func(parameters []*expr.Expr) []*expr.Expr {
		return simplify.Expand(o.Budget, expr.ListOf(slices.Clone(parameters)...)).Args()
	}
	call := Series{tidy(s.Upper), tidy(s.Lower), s.Z}.Call()
	if !IsCall(call) {
		return call
	}
	value := call
	o.Budget.Share(budget.Search, func() {
		_ = fail.Tolerate(func() { value = cmp.Or(name(o.Closed(), seriesOf(call)), call) }, fail.Undefined) // else a formula has a pole here
	})
	return value
}

// Names applies [Name] to each series in e.
func Names(o decide.Oracle, e *expr.Expr) *expr.Expr {
	return simplify.Transform(e, func(part *expr.Expr) *expr.Expr {
		if !IsCall(part) {
			return part
		}
		return Name(o, seriesOf(part))
	})
}

func name(o decide.Oracle, s Series) *expr.Expr {
	if value := summed(o, s); value != nil {
		return value
	}
	n := namer{Oracle: o, r: expr.Fresh(0, s.Call()), sign: 1}
	if algebra.LooksNegative(o.Facts, s.Z) {
		n.sign = -1
	}
	if ratio, k := s.rationalTerms(o.Budget); ratio != nil {
		return RationalSum(o, ratio, k, s.Z)
	}
	formula := n.name(s.Upper, s.Lower)
	switch {
	case formula == nil:
		return nil
	case s.Z.IsOne() && len(s.Upper) > len(s.Lower):
		if limit := series.Limit(o, formula, n.r, series.Point{At: expr.One, Below: true}); series.IsFinite(limit) {
			return limit
		}
		return nil
	}
	size := simplify.Mul(expr.Int(n.sign), s.Z)
	root := o.Facts.Refine(algebra.RootAssuming(o.Budget, o.Facts, size, 2))
	return o.Facts.Refine(simplify.Replace(formula, func(e *expr.Expr) *expr.Expr {
		if k, ok := e.Exponent().Int(); ok && e.Base().Equal(n.r) {
			return simplify.Mul(simplify.PowInt(size, (k-k%2)/2), simplify.PowInt(root, k%2))
		}
		return nil
	}))
}

// summed returns the value that a classical theorem gives the series, or nil.
func summed(o decide.Oracle, s Series) (value *expr.Expr) {
	for _, theorem := range summations {
		if !s.Z.IsNumeric() || !s.Z.Equal(parser.MustExpr(theorem.at)) {
			continue
		}
		for _, fit := range Fits(o.Budget, patterns()[theorem.parameters], [][]*expr.Expr{s.Upper, s.Lower}, unknowns) {
			if fit.Distance == 0 && fail.Tolerate(func() { value = quotient(o.Budget, theorem.value, fit.Values) }, fail.Undefined) == nil {
				return value
			}
		}
	}
	return nil
}

// quotient returns a formula in gamma functions at the values. It is 0 if only one below the bar is at a pole.
func quotient(b *budget.Budget, text string, values []*expr.Expr) *expr.Expr {
	above, below := simplify.Fraction(parser.NewFormula(text, "a", "b", "c").Of(unknowns...))
	at := func(e *expr.Expr) *expr.Expr { return simplify.Expand(b, simplify.SubstAll(e, unknowns, values)) }
	if above = at(above); fail.Tolerate(func() { below = at(below) }, fail.Undefined) != nil {
		return expr.Zero
	}
	return simplify.Div(above, below)
}

// A namer finds formulas in r for series whose argument is sign*r^2.
type namer struct {
	decide.Oracle
	r    *expr.Expr
	sign int
}

func (n namer) argument() *expr.Expr { return simplify.Mul(expr.Int(n.sign), simplify.PowInt(n.r, 2)) }

// name returns the formula for a series, or nil.
func (n namer) name(upper, lower []*expr.Expr) *expr.Expr {
	call := Series{upper, lower, n.argument()}.Call()
	if !IsCall(call) {
		return call
	}
	s := seriesOf(call)
	if ratio, k := s.rationalTerms(n.Budget); ratio != nil {
		return withoutSeries(RationalSum(n.Oracle, ratio, k, s.Z))
	}
	for _, way := range []func(Series) *expr.Expr{n.byPolynomial, n.byTail, n.byNeighbour, n.byFractions} {
		var formula *expr.Expr
		if fail.Tolerate(func() { formula = way(s) }, fail.Undefined) == nil && formula != nil {
			return formula
		}
	}
	return nil
}

func withoutSeries(e *expr.Expr) *expr.Expr {
	if e == nil || e.Find(IsCall) != nil {
		return nil
	}
	return e
}

func without(list []*expr.Expr, i int) []*expr.Expr { return slices.Concat(list[:i], list[i+1:]) }

func plus(list []*expr.Expr, k int) []*expr.Expr {
	shifted := make([]*expr.Expr, len(list))
	for i, e := range list {
		shifted[i] = simplify.Add(e, expr.Int(k))
	}
	return shifted
}

// nearestPair returns the places of the upper and the lower parameter that exceed each other, in the
// given direction, by the least positive integer k; k is 0 if there are none.
func (s Series) nearestPair(direction int) (i, j, k int) {
	for u, a := range s.Upper {
		for l, b := range s.Lower {
			if d, ok := simplify.Sub(a, b).Int(); ok && d*direction > 0 && d*direction <= MaxShift && (k == 0 || d*direction < k) {
				i, j, k = u, l, d*direction
			}
		}
	}
	return i, j, k
}

// raised returns the formula for the series whose terms are those of y times (c+k)_m/(c)_m, where k counts them.
func (n namer) raised(y, c *expr.Expr, m int) *expr.Expr {
	for j := range m {
		y = Operator{expr.One, simplify.Inv(simplify.Add(c, expr.Int(j)))}.Apply(n.Budget, y, n.r, number.Int(2))
	}
	return y
}

// byPolynomial drops an upper parameter b+m and a lower one b, which only multiply the terms by a polynomial.
func (n namer) byPolynomial(s Series) *expr.Expr {
	i, j, m := s.nearestPair(1)
	if m == 0 {
		return nil
	}
	if y := n.name(without(s.Upper, i), without(s.Lower, j)); y != nil {
		return n.raised(y, s.Lower[j], m)
	}
	return nil
}

// byTail drops an upper and a lower parameter that are positive integers. With 1 above and m+1 below, the
// series is what is left of one of lower order after its first m terms.
func (n namer) byTail(s Series) *expr.Expr {
	natural := func(e *expr.Expr) bool { k, ok := e.Int(); return ok && 0 < k && k <= MaxShift }
	i, j := slices.IndexFunc(s.Upper, natural), slices.IndexFunc(s.Lower, natural)
	if i < 0 || j < 0 {
		return nil
	}
	for k, b := range s.Lower { // a greater one would take the least to a pole
		if natural(b) && expr.Greater(s.Lower[j], b) {
			j = k
		}
	}
	u, _ := s.Upper[i].Int()
	m, _ := simplify.Sub(s.Lower[j], expr.One).Int()
	whole := Series{plus(without(s.Upper, i), -m), plus(without(s.Lower, j), -m), s.Z}
	if slices.ContainsFunc(slices.Concat(whole.Upper, whole.Lower), func(c *expr.Expr) bool { return c.Is(expr.Integer | expr.NonPositive) }) {
		return nil
	}
	y := n.name(whole.Upper, whole.Lower)
	if y == nil {
		return nil
	}
	for k := range m {
		y = simplify.Sub(y, whole.Term(k))
	}
	return n.raised(Collect(n.Budget, simplify.Div(y, whole.Term(m)), n.r), expr.One, u-1)
}

// Term returns the term of the series with the power k.
func (s Series) Term(k int) *expr.Expr {
	factors := []*expr.Expr{simplify.PowInt(s.Z, k), simplify.Inv(function.Rising(expr.One, k))}
	for _, a := range s.Upper {
		factors = append(factors, function.Rising(a, k))
	}
	for _, b := range s.Lower {
		factors = append(factors, simplify.Inv(function.Rising(b, k)))
	}
	return simplify.Mul(factors...)
}

// equation returns that of the series in w = sign*z.
func equation(upper, lower []*expr.Expr, sign int) Equation {
	eq := Equation{Alpha: upper, Beta: []*expr.Expr{expr.Zero}, Sign: sign}
	for _, b := range lower {
		eq.Beta = append(eq.Beta, simplify.Sub(expr.One, b))
	}
	return eq
}

// byNeighbour finds the series from a known one whose parameters differ by integers.
func (n namer) byNeighbour(s Series) *expr.Expr {
	for _, k := range knowns {
		text := k.plus
		if n.sign < 0 {
			text = k.minus
		}
		if text == "" {
			continue
		}
		for _, fit := range Fits(n.Budget, patterns()[k.parameters], [][]*expr.Expr{s.Upper, s.Lower}, unknowns) {
			var formula *expr.Expr
			if k.rigid && fit.Distance > 0 || fail.Tolerate(func() { formula = n.shifted(text, fit, s) }, fail.Undefined) != nil {
				continue
			}
			if formula != nil {
				return formula
			}
		}
	}
	return nil
}

func (n namer) shifted(text string, fit Fit, s Series) *expr.Expr {
	upper, lower := fit.Parameters[0], fit.Parameters[1]
	if slices.ContainsFunc(slices.Concat(upper, lower), func(c *expr.Expr) bool { return c.Is(expr.Integer | expr.NonPositive) }) {
		return nil
	}
	y := parser.NewFormula(text, "a", "b", "r").Of(fit.Values[0], fit.Values[1], n.r)
	if fit.Distance == 0 {
		return y
	}
	w := expr.Fresh(0, s.Call())
	op := Contiguous(n.Budget, equation(upper, lower, n.sign), equation(s.Upper, s.Lower, n.sign), w)
	if op == nil {
		return nil
	}
	// The first term must stay 1.
	scale := []*expr.Expr{}
	for i, a := range upper {
		k, _ := simplify.Sub(s.Upper[i], a).Int()
		scale = append(scale, function.Rising(a, k))
	}
	for i, b := range lower {
		k, _ := simplify.Sub(s.Lower[i], b).Int()
		scale = append(scale, simplify.Inv(function.Rising(b, k)))
	}
	for i, c := range op {
		op[i] = simplify.Div(simplify.Subst(c, w, simplify.PowInt(n.r, 2)), simplify.Mul(scale...))
	}
	return op.Apply(n.Budget, y, n.r, number.Int(2))
}

// byFractions takes the rational factor that lower parameters a+m over upper ones a give the terms, and
// splits it into partial fractions, each of which needs fewer such pairs.
func (n namer) byFractions(s Series) *expr.Expr {
	k := expr.Fresh(expr.Real, s.Call())
	ratio := expr.One
	for i, j, m := s.nearestPair(-1); m > 0; i, j, m = s.nearestPair(-1) {
		ratio = simplify.Mul(ratio, function.Rising(s.Upper[i], m), simplify.Inv(function.Rising(simplify.Add(s.Upper[i], k), m)))
		s.Upper, s.Lower = without(s.Upper, i), without(s.Lower, j)
	}
	fractions := algebra.Partfrac(n.Budget, ratio, k).Terms()
	if len(fractions) < 2 {
		return nil
	}
	terms := make([]*expr.Expr, len(fractions))
	for i, fraction := range fractions {
		weight, c, m := pole(n.Budget, fraction, k)
		pairs := slices.Repeat([]*expr.Expr{c}, m)
		y := n.name(slices.Concat(s.Upper, pairs), slices.Concat(s.Lower, plus(pairs, 1)))
		if y == nil {
			return nil
		}
		terms[i] = simplify.Mul(weight, simplify.PowInt(c, -m), y)
	}
	return Collect(n.Budget, simplify.Add(terms...), n.r)
}
