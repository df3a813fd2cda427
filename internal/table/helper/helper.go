// Package helper holds the functions that only the entries of tables may use: predicates on the
// form of an expression, and the algebra that prepares an integrand for the next rule.
// docs/tables.md describes each.
package helper

import (
	"sync"
	"toi/internal/algebra"
	"toi/internal/algebra/trigform"
	"toi/internal/budget"
	"toi/internal/calculus"
	"toi/internal/expr"
	"toi/internal/facts"
	"toi/internal/fail"
	"toi/internal/simplify"
)

// A Context is what a helper works with.
type Context struct {
	Budget *budget.Budget
	Facts  *facts.Set
}

// A Helper is a function of so many arguments. It fails as package fail describes where it has no value.
type Helper struct {
	Arity     int
	Predicate bool // its value is true or false
	Apply     func(c Context, args []*expr.Expr) *expr.Expr
}

// Lookup returns the helper with that name, or nil.
func Lookup(name string) *Helper { return all()[name] }

var all = sync.OnceValue(func() map[string]*Helper {
	return map[string]*Helper{
		// Numbers and signs.
		"ratnump":        test1(func(_ Context, e *expr.Expr) bool { return e.Kind() == expr.Number }),
		"fractionp":      test1(func(_ Context, e *expr.Expr) bool { return e.Kind() == expr.Number && !e.Is(expr.Integer) }),
		"constantp":      test1(func(_ Context, e *expr.Expr) bool { return e.IsConstant() }),
		"looks_negative": test1(Context.looksNegative),
		"looks_positive": test1(func(c Context, e *expr.Expr) bool { return !c.isZero(e) && !c.looksNegative(e) }),
		"looks_square":   test1(Context.looksSquare),
		"simplerp":       test2(Context.isSimpler),
		"simpler_sump":   test2(Context.sumIsSimpler),
		"simpler_rootp":  test2(Context.rootIsSimpler),
		"root":           value2(func(c Context, e, n *expr.Expr) *expr.Expr { return algebra.Root(c.Budget, e, Integer(n, 1)) }),
		"num":            value1(func(_ Context, e *expr.Expr) *expr.Expr { n, _ := simplify.Fraction(e); return n }),
		"denom":          value1(func(_ Context, e *expr.Expr) *expr.Expr { _, d := simplify.Fraction(e); return d }),
		"int_part":       value1(Context.intPart),
		"frac_part":      value1(func(c Context, e *expr.Expr) *expr.Expr { return c.short(simplify.Sub(e, c.intPart(e))) }),
		"mod":            value2(Context.mod),
		"gcd":            value2(Context.gcd),

		// The form of an expression.
		"freeof":         test2(func(_ Context, x, e *expr.Expr) bool { return e.FreeOf(x) }),
		"member":         test2(Context.isMember),
		"atom":           test1(func(_ Context, e *expr.Expr) bool { return len(e.Args()) == 0 }),
		"sump":           kindTest(expr.Sum),
		"productp":       kindTest(expr.Product),
		"powerp":         kindTest(expr.Power),
		"rationalp":      test2(func(_ Context, e, x *expr.Expr) bool { return algebra.IsRational(e, x) }),
		"algebraicp":     test2(Context.isAlgebraic),
		"inverse_free":   test2(Context.isInverseFree),
		"built_from":     {3, true, func(c Context, a []*expr.Expr) *expr.Expr { return expr.Bool(c.isBuiltFrom(a[0], a[1], a[2])) }},
		"trigonometricp": test2(Context.isTrigonometric),
		"size":           value1(func(_ Context, e *expr.Expr) *expr.Expr { return expr.Int(e.Size()) }),
		"op":             value1(Context.operator),

		// Polynomials, and sums of any powers of the variable.
		"polynomialp": test2(func(c Context, e, v *expr.Expr) bool { return c.coefficients(e, v) != nil }),
		"linearp":     test2(func(c Context, e, v *expr.Expr) bool { return len(c.coefficients(e, v)) == 2 }),
		"quadraticp":  test2(func(c Context, e, v *expr.Expr) bool { return len(c.coefficients(e, v)) == 3 }),
		"binomialp":   test2(func(c Context, e, x *expr.Expr) bool { return c.step(e, x, 1) != nil }),
		"trinomialp":  test2(func(c Context, e, x *expr.Expr) bool { return c.step(e, x, 2) != nil }),
		"expandedp":   test2(Context.isExpanded),
		"nterms":      value2(func(c Context, e, x *expr.Expr) *expr.Expr { return expr.Int(len(c.monomials(e, x))) }),
		"hipow":       value2(func(c Context, e, v *expr.Expr) *expr.Expr { return c.extremePower(e, v, 1) }),
		"lopow":       value2(func(c Context, e, v *expr.Expr) *expr.Expr { return c.extremePower(e, v, -1) }),
		"coeff":       value3(Context.coefficient),
		"quotient":    value3(func(c Context, p, q, x *expr.Expr) *expr.Expr { e, _ := c.divide(p, q, x); return e }),
		"remainder":   value3(func(c Context, p, q, x *expr.Expr) *expr.Expr { _, e := c.divide(p, q, x); return e }),

		// Other spellings.
		"simplify":        value1(Context.simplified),
		"together":        ofBudget(algebra.Together),
		"factor":          ofBudget(algebra.Factor),
		"expand":          ofBudget(simplify.Expand),
		"trigexpand":      ofBudget(trigform.Expand),
		"trig_to_sum":     value2(func(c Context, e, x *expr.Expr) *expr.Expr { return trigform.Linearize(c.Budget, e, x) }),
		"trig_to_exp":     value2(func(_ Context, e, x *expr.Expr) *expr.Expr { return trigform.Exponential(e, x) }),
		"tidy":            value2(Context.tidy),
		"collect":         value2(Context.collect),
		"split":           value2(Context.split),
		"distribute":      value2(Context.distribute),
		"primitive":       value2(Context.primitive),
		"constant_factor": value2(func(_ Context, e, x *expr.Expr) *expr.Expr { k, _ := simplify.SplitFactors(e, x); return k }),

		// Changes of variable.
		"diff":           value2(func(c Context, e, x *expr.Expr) *expr.Expr { return calculus.Diff(c.Budget, e, x) }),
		"constant_ratio": value3(Context.constantRatio),
		"function_of":    {3, true, func(c Context, a []*expr.Expr) *expr.Expr { return expr.Bool(c.inTermsOf(a[0], a[1], a[2]) != nil) }},
		"exponential_in": value2(Context.exponentialIn),
		"in_terms_of":    value3(Context.inTermsOf),
	}
})

func value1(f func(Context, *expr.Expr) *expr.Expr) *Helper {
	return &Helper{1, false, func(c Context, a []*expr.Expr) *expr.Expr { return f(c, a[0]) }}
}

func value2(f func(c Context, a, b *expr.Expr) *expr.Expr) *Helper {
	return &Helper{2, false, func(c Context, a []*expr.Expr) *expr.Expr { return f(c, a[0], a[1]) }}
}

// value3 gives false where f gives nil.
func value3(f func(c Context, a, b, d *expr.Expr) *expr.Expr) *Helper {
	return &Helper{3, false, func(c Context, a []*expr.Expr) *expr.Expr {
		if e := f(c, a[0], a[1], a[2]); e != nil {
			return e
		}
		return expr.False
	}}
}

func ofBudget(f func(*budget.Budget, *expr.Expr) *expr.Expr) *Helper {
	return value1(func(c Context, e *expr.Expr) *expr.Expr { return f(c.Budget, e) })
}

func test1(f func(Context, *expr.Expr) bool) *Helper {
	return &Helper{1, true, func(c Context, a []*expr.Expr) *expr.Expr { return expr.Bool(f(c, a[0])) }}
}

func test2(f func(c Context, a, b *expr.Expr) bool) *Helper {
	return &Helper{2, true, func(c Context, a []*expr.Expr) *expr.Expr { return expr.Bool(f(c, a[0], a[1])) }}
}

func kindTest(kind expr.Kind) *Helper {
	return test1(func(_ Context, e *expr.Expr) bool { return e.Kind() == kind })
}

// MaxInteger bounds the integers that the helpers take.
const MaxInteger = 1000

// Integer returns the value of e, and fails unless that is an integer from least to [MaxInteger].
func Integer(e *expr.Expr, least int) int {
	k, ok := e.Int()
	if !ok || k < least || k > MaxInteger {
		fail.With(fail.Declined, "a degree or a limit of a sum must be an integer from %d to %d", least, MaxInteger)
	}
	return k
}

func (c Context) isZero(e *expr.Expr) bool { return algebra.IsZero(c.Budget, e) }
