package decide

import (
	"cmp"
	"math"
	"slices"

	"toi/internal/algebra"
	"toi/internal/budget"
	"toi/internal/expr"
	"toi/internal/facts"
	"toi/internal/fail"
	"toi/internal/function"
	"toi/internal/simplify"
)

// An Oracle lets a computation be written as if every sign were known. When one is not, the
// computation is abandoned: with a question, so that its caller runs it again for each answer, or
// else as [Undecided].
type Oracle struct {
	Budget *budget.Budget
	Facts  *facts.Set
	// Open holds the variables that questions may be about.
	Open []*expr.Expr
	// Generic, unless nil, collects the expressions in the parameters that were taken not to be 0.
	Generic *[]*expr.Expr
}

type question struct{ about *expr.Expr }

// Run runs f. If that is abandoned, it returns the expression whose sign was wanted.
func Run(f func()) (asked *expr.Expr) {
	defer func() {
		switch r := recover().(type) {
		case nil:
		case question:
			asked = r.about
		default:
			panic(r)
		}
	}()
	f()
	return nil
}

// Undecided abandons a computation that cannot go on, as package fail describes.
func Undecided(what string) { fail.With(fail.Declined, "cannot decide %s", what) }

// Assuming returns the oracle that also knows the conditions.
func (o Oracle) Assuming(conditions ...*expr.Expr) Oracle {
	for _, condition := range conditions {
		o.Facts, _ = o.Facts.With(condition)
	}
	return o
}

// Closed returns the oracle that fails where o would ask.
func (o Oracle) Closed() Oracle {
	o.Open = nil
	return o
}

// IsZero reports whether e is 0 for all values of its variables. It fails for a constant of which
// that is not known.
func (o Oracle) IsZero(e *expr.Expr) bool {
	truth := Zero(o.Budget, o.Facts, e)
	if truth == function.Unknown && e.IsConstant() && e.Find(isUnknownCall) == nil {
		Undecided("whether a constant is 0")
	}
	return truth == function.Yes
}

// isUnknownCall holds for f(1), which is as good as a parameter.
func isUnknownCall(e *expr.Expr) bool { return e.Kind() == expr.Call && !function.IsBuiltin(e.Func()) }

// TakeNonZero goes on as if e were not 0. That is noted if e has parameters, and else must be proved.
func (o Oracle) TakeNonZero(e *expr.Expr) {
	switch {
	case e.Is(expr.NonZero):
	case e.IsConstant() && o.IsZero(e):
		Undecided("a quotient by 0")
	case o.Generic != nil && !slices.ContainsFunc(*o.Generic, e.Equal) && (!e.IsConstant() || e.Find(isUnknownCall) != nil):
		*o.Generic = append(*o.Generic, e)
	}
}

// IsNonZero reports whether e is known not to be 0. A sum of squares of parameters is taken to be so.
func (o Oracle) IsNonZero(e *expr.Expr) (nonzero bool) {
	if Traits(o.Budget, o.Facts, e).Has(expr.NonZero) || isSumOfSquares(e) {
		return true
	}
	_ = fail.Tolerate(func() { // else it is not known
		if o = o.Closed(); e.Has(expr.I) {
			re, im := o.Parts(e)
			nonzero = re.FreeOf(expr.I) && o.IsNonZero(re) || im.FreeOf(expr.I) && o.IsNonZero(im)
		} else {
			sign, _ := o.known(e)
			nonzero = sign != 0 || o.fromProducts(e) != 0 || o.definiteLead(e) != nil
		}
	})
	return nonzero
}

// definiteLead returns the leading coefficient of e as a quadratic without a real root in one of its variables, or nil.
func (o Oracle) definiteLead(e *expr.Expr) *expr.Expr {
	if e.Kind() != expr.Sum || e.Size() > maxSurd {
		return nil
	}
	for _, v := range expr.Variables(e) {
		c, _ := algebra.Coefficients(o.Budget, e, v)
		if len(c) == 3 && o.Facts.Traits(simplify.Expand(o.Budget, simplify.Sub(simplify.PowInt(c[1], 2), simplify.Mul(expr.Int(4), c[0], c[2])))).Has(expr.Negative) {
			return c[2]
		}
	}
	return nil
}

// Is returns the truth of a condition, and asks nothing.
func (o Oracle) Is(condition *expr.Expr) function.Truth {
	truth, op := Is(o.Budget, o.Facts, condition), condition.Func()
	switch {
	case truth == function.Unknown && op != nil && op.Notation == expr.Connective:
		return function.Connect(condition, o.Is)
	case truth != function.Unknown || op == nil || op.Notation != expr.Relation:
		return truth
	}
	var generic []*expr.Expr
	o.Open, o.Generic = nil, &generic
	_ = fail.Tolerate(func() { // else it stays unknown
		if sign := o.Compare(condition.Arg(0), condition.Arg(1)); generic == nil {
			truth = function.Decide(op.Of(expr.Int(sign), expr.Zero), function.ByForm)
		}
	})
	return truth
}

// Sign returns the sign of the real expression e. It asks or fails if that is not known.
func (o Oracle) Sign(e *expr.Expr) int {
	if sign, ok := o.known(e); ok {
		return sign
	}
	if o.IsZero(e) {
		return 0
	}
	sign := 1
	for _, factor := range algebra.Factor(o.Budget, o.Facts.Refine(e)).Factors() {
		sign *= o.signOfFactor(factor)
	}
	return sign
}

// Compare returns the sign of a - b, either of which may be inf or minf.
func (o Oracle) Compare(a, b *expr.Expr) int {
	switch {
	case a.Equal(b):
		return 0
	case a == expr.Inf || b == expr.Minf:
		return 1
	case a == expr.Minf || b == expr.Inf:
		return -1
	}
	return o.Sign(simplify.Sub(a, b))
}

func (o Oracle) known(e *expr.Expr) (sign int, ok bool) {
	o.Budget.Spend(5 * e.Size() * (1 + len(o.Facts.List())))
	if sign, ok := Sign(o.Budget, o.Facts, e); ok {
		return sign, true
	}
	sign = o.signOfWave(e)
	return sign, sign != 0
}

// signOfWave returns the sign of sin(u) or cos(u), alone or plus or minus 1, if the facts keep u
// strictly between two places at which that is 0; and else 0.
func (o Oracle) signOfWave(e *expr.Expr) int {
	shift, wave := expr.Zero, e
	if terms := e.Terms(); len(terms) == 2 && terms[0].IsNumeric() {
		shift, wave = terms[0], terms[1]
	}
	c := wave.Coefficient()
	if wave = simplify.WithoutCoefficient(wave); wave.Func() != function.Sin && wave.Func() != function.Cos || !o.Facts.Traits(wave).Has(expr.Real) {
		return 0
	}
	level, ok := simplify.Neg(simplify.Div(shift, c)).Int()
	if !ok || level*level > 1 {
		return 0
	}
	// In quarter turns, the zeros are at first + k*gap.
	first, gap := level, 2+2*level*level
	if wave.Func() == function.Cos {
		first--
	}
	at := func(quarters int) *expr.Expr { return simplify.Mul(expr.Frac(quarters, 2), expr.Pi) }
	isPositive := func(e *expr.Expr) bool {
		return o.Facts.Traits(e).Has(expr.Positive) || o.Facts.Traits(algebra.Factor(o.Budget, e)).Has(expr.Positive)
	}
	if lo, hi := o.Facts.Bounds(wave.Arg(0)); math.Abs(lo)+math.Abs(hi) < 1e6 {
		first += gap * int(math.Floor(((lo+hi)/math.Pi-float64(first))/float64(gap)))
	}
	if !isPositive(simplify.Sub(wave.Arg(0), at(first))) || !isPositive(simplify.Sub(at(first+gap), wave.Arg(0))) {
		return 0
	}
	sign, _ := Sign(o.Budget, nil, simplify.Subst(e, wave.Arg(0), at(first+gap/2)))
	return sign
}

func (o Oracle) signOfFactor(e *expr.Expr) int {
	if sign, ok := o.known(e); ok {
		return sign
	}
	if sign := cmp.Or(o.fromProducts(e), o.bySlack(e)); sign != 0 {
		return sign
	}
	if sign, ok := o.signByInverse(e); ok {
		return sign
	}
	switch n, isInt := e.Exponent().Int(); {
	case e.Kind() == expr.Power && isInt && n%2 == 0 && o.IsReal(e.Base()):
		o.TakeNonZero(e.Base())
		return 1
	case e.Kind() == expr.Power && isInt:
		return o.Sign(e.Base())
	case e.Kind() == expr.Power && o.IsReal(e.Exponent()) && o.Sign(e.Base()) > 0:
		return 1
	case e.Func() == function.Abs:
		o.TakeNonZero(e.Arg(0))
		return 1
	case isSumOfSquares(e):
		return 1
	case o.definiteLead(e) != nil:
		return o.Sign(o.definiteLead(e))
	case e.Kind() == expr.Sum && e.Find(isSurd) != nil:
		return o.signOfSurd(e)
	case keepsSign(e.Func()) && o.IsReal(e):
		return o.Sign(e.Arg(0))
	case simplify.LooksNegative(e) && o.mayAsk(e):
		panic(question{simplify.Neg(e)})
	case o.mayAsk(e):
		panic(question{e})
	}
	Undecided("a sign")
	return 0
}

// fromProducts returns the sign of e if a fact gives that of a multiple of it, as a^2 > b^2 and a > b
// give that of a+b; and else 0.
func (o Oracle) fromProducts(e *expr.Expr) int {
	for _, fact := range o.Facts.List() {
		if op := fact.Func(); op != function.Greater && op != function.Less || !fact.MayShareVariable(e) {
			continue
		}
		g := simplify.Sub(fact.Arg(0), fact.Arg(1))
		quotient := algebra.Factor(o.Budget, simplify.Div(g, e))
		_, divisor := simplify.Fraction(quotient)
		if part, _ := o.known(quotient); part != 0 && o.Facts.Traits(divisor).Has(expr.NonZero) {
			whole, _ := o.known(g)
			return whole * part
		}
	}
	return 0
}

// bySlack returns the sign of a polynomial that has terms of one sign when it is written in the slacks
// of the linear facts, as 4*v^2-3*d^2 has in d and v-d; and else 0.
func (o Oracle) bySlack(e *expr.Expr) int {
	if e.Kind() != expr.Sum || e.Size() > maxSurd || !algebra.IsPolynomialIn(e, func(part *expr.Expr) bool { return part.IsConstant() || part.IsVariable() }) {
		return 0
	}
	var slacks []*expr.Expr
	for _, fact := range o.Facts.List() {
		if op := fact.Func(); op == function.Greater && fact.MayShareVariable(e) {
			slacks = append(slacks, simplify.Sub(fact.Arg(0), fact.Arg(1)))
		} else if op == function.Less && fact.MayShareVariable(e) {
			slacks = append(slacks, simplify.Sub(fact.Arg(1), fact.Arg(0)))
		}
	}
	const maxTries = 6
	for first := range min(len(slacks), maxTries) {
		all := expr.ListOf(slices.Concat(slacks[first:], slacks[:first], []*expr.Expr{e})...)
		for i := range slacks {
			for _, v := range expr.Variables(all.Arg(i)) {
				if c0, c1, ok := algebra.Linear(o.Budget, all.Arg(i), v); ok && c1.IsNumeric() && !v.Is(expr.Positive) {
					all = simplify.Subst(all, v, simplify.Div(simplify.Sub(expr.Fresh(expr.Positive, all), c0), c1))
					break
				}
			}
		}
		if sign, _ := Sign(o.Budget, nil, simplify.Expand(o.Budget, all.Arg(len(slacks)))); sign != 0 {
			return sign
		}
	}
	return 0
}

// signOfSurd finds the sign of u + v*sqrt(r) from those of u, v and u^2 - v^2*r.
func (o Oracle) signOfSurd(e *expr.Expr) int {
	root := e.Find(isSurd)
	if e.Size() > maxSurd || !o.IsReal(root) {
		Undecided("a sign")
	}
	t := expr.Fresh(expr.Real, e)
	u, v, ok := algebra.Linear(o.Budget, simplify.Subst(e, root, t), t)
	if !ok {
		Undecided("a sign")
	}
	first, second := o.Sign(u), o.Sign(v)
	if first == 0 || first == second {
		return second
	}
	return first * o.Compare(simplify.PowInt(u, 2), simplify.PowInt(simplify.Mul(v, root), 2))
}

// maxSurd is the size of the largest expression that is squared to find its sign.
const maxSurd = 60

func isSurd(e *expr.Expr) bool {
	return !e.IsConstant() && (e.Exponent().IsRat(1, 2) || e.Func() == function.Abs)
}

// keepsSign reports whether f has the sign of its argument.
func keepsSign(f *expr.Func) bool {
	return slices.Contains([]*expr.Func{function.Sinh, function.Tanh, function.Asinh, function.Atanh, function.Asin, function.Atan, function.Signum}, f)
}

// isSumOfSquares reports whether e is a sum of squares or moduli of parameters, which are taken to be nonzero.
func isSumOfSquares(e *expr.Expr) bool {
	return e.Kind() == expr.Sum && e.Is(expr.NonNegative) && !slices.ContainsFunc(e.Args(), func(term *expr.Expr) bool {
		return slices.ContainsFunc(term.Factors(), func(factor *expr.Expr) bool {
			base := factor.Base()
			return base.Kind() > expr.Symbol && (base.Func() != function.Abs || !base.Arg(0).IsVariable())
		})
	})
}

// isPlain reports whether e is a rational function of its variables and of at most one sine or cosine.
func isPlain(e *expr.Expr) bool {
	wave := e.Find(func(part *expr.Expr) bool {
		return !part.IsConstant() && (part.Func() == function.Sin || part.Func() == function.Cos || part.Func() == function.Cosh)
	})
	return e.Find(func(part *expr.Expr) bool {
		return !part.IsConstant() && (!part.Exponent().Is(expr.Integer) || part.Kind() == expr.Call && (wave == nil || !part.Equal(wave)))
	}) == nil
}

func (o Oracle) mayAsk(e *expr.Expr) bool {
	isBound := func(v *expr.Expr) bool { return !slices.ContainsFunc(o.Open, v.Equal) }
	return !e.IsConstant() && isPlain(e) && o.Facts.Traits(e).Has(expr.Real) && !slices.ContainsFunc(expr.Variables(e), isBound)
}

// IsReal reports whether e is known to be real, once the signs under its roots and logarithms are.
func (o Oracle) IsReal(e *expr.Expr) bool {
	switch {
	case e.Is(expr.Real) || o.Facts.Traits(e).Has(expr.Real):
		return true
	case e.IsConstant():
		truth := Real(o.Budget, e)
		if truth == function.Unknown && e.Find(isUnknownCall) == nil {
			Undecided("whether a constant is real")
		}
		return truth == function.Yes
	case e.Kind() == expr.Symbol || slices.ContainsFunc(e.Args(), func(arg *expr.Expr) bool { return !o.IsReal(arg) }):
		return false
	case e.Kind() == expr.Power && !e.Exponent().Is(expr.Integer), e.Func() == function.Log:
		return o.Sign(e.Arg(0)) >= 0
	case e.Func() == function.Asin || e.Func() == function.Acos || e.Func() == function.Atanh:
		return o.Compare(simplify.PowInt(e.Arg(0), 2), expr.One) <= 0
	}
	return expr.InferTraits(e, func(part *expr.Expr) expr.Traits { return part.Traits() | expr.Real }).Has(expr.Real)
}

// Parts returns the real and the imaginary part of e, or fails.
func (o Oracle) Parts(e *expr.Expr) (re, im *expr.Expr) {
	if o.IsReal(e) {
		return e, expr.Zero
	}
	var stand, reals []*expr.Expr
	var mask func(part *expr.Expr) *expr.Expr
	mask = func(part *expr.Expr) *expr.Expr {
		switch {
		case part.Is(expr.Real):
			return part
		case o.IsReal(part):
			stand, reals = append(stand, expr.Fresh(expr.Real, append(stand, e)...)), append(reals, part)
			return stand[len(stand)-1]
		case part.Kind() == expr.Power && !part.Base().IsNumeric() && !part.Exponent().Is(expr.Integer) &&
			o.IsReal(part.Base()) && o.Sign(part.Base()) < 0:
			size := simplify.Pow(simplify.Neg(part.Base()), part.Exponent())
			return simplify.Mul(simplify.Pow(expr.MinusOne, part.Exponent()), simplify.Replace(size, mask))
		}
		return nil
	}
	masked := simplify.Replace(e, mask)
	re, im = function.Realpart.Of(masked), function.Imagpart.Of(masked)
	if re.Find(func(part *expr.Expr) bool { return part.Func() == function.Realpart }) != nil {
		Undecided("a real part")
	}
	return simplify.SubstAll(re, stand, reals), simplify.SubstAll(im, stand, reals)
}
