package solve

import (
	"errors"
	"math"
	"slices"
	"toi/internal/decide"
	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/function"
	"toi/internal/parser"
	"toi/internal/simplify"
)

// A Domain is the set of numbers among which solutions are looked for.
type Domain interface {
	// Excludes reports whether u, which holds the unknown, is known never to be c.
	Excludes(u, c *expr.Expr) bool
	// Radicals returns the v with v^p = c, for a c other than 0.
	Radicals(p, c *expr.Expr) []*expr.Expr
	// Roots returns the values of u at which an irreducible polynomial of degree 2 or more is 0.
	// The coefficients start with the constant one.
	Roots(coefficients []*expr.Expr, u *expr.Expr) []*expr.Expr
	// Turns returns the values c + k*period, for integers k, that are to be tried for u.
	Turns(u, c, period *expr.Expr) []*expr.Expr
}

// A Candidate is a value of the unknown that may solve an equation.
type Candidate struct {
	Value *expr.Expr
	// If holds conditions, which may speak of the unknown, under which each step that led here can be undone.
	If []*expr.Expr
	// Tentative says that no step led here: the value is one that a change of variable leaves out.
	Tentative bool
}

// Invert passes to found each x of the domain at which e is 0, and perhaps others. It undoes the
// outermost operation until x stands alone, and fails as [decide.Undecided] if it cannot.
func Invert(o decide.Oracle, domain Domain, e, x *expr.Expr, found func(Candidate)) {
	inverter{Oracle: o, Domain: domain, x: x, found: found}.solve(e, expr.Zero)
}

// An inverter is passed by value, so that each branch of the search has its own conditions.
type inverter struct {
	decide.Oracle
	Domain
	x     *expr.Expr
	found func(Candidate)
	path  Candidate
	depth int
}

const maxDepth = 24

func unsolved() { decide.Undecided("where an expression is 0") }

// given returns the inverter for the steps that rest on more conditions.
func (v inverter) given(conditions ...*expr.Expr) inverter {
	v.path.If = slices.Concat(v.path.If, conditions)
	return v
}

func atLeast(a, b *expr.Expr) *expr.Expr { return function.GreaterEqual.Of(a, b) }

// solve solves u = c, where c is free of x.
func (v inverter) solve(u, c *expr.Expr) {
	v.Budget.Spend(20 * u.Size())
	if v.depth++; v.depth > maxDepth {
		unsolved()
	}
	switch {
	case u.Equal(v.x):
		v.path.Value = c
		v.found(v.path)
	case u.FreeOf(v.x):
		v.TakeNonZero(simplify.Sub(u, c))
	case v.Excludes(u, c):
	case u.Kind() == expr.Sum:
		if constant, rest := simplify.SplitTerms(u, v.x); rest.Kind() != expr.Sum {
			v.solve(rest, simplify.Sub(c, constant))
		} else {
			v.sum(simplify.Sub(u, c))
		}
	case u.Kind() == expr.Product:
		v.product(u, c)
	case u.Kind() == expr.Power:
		v.power(u.Base(), u.Exponent(), c)
	case u.Kind() == expr.Call && len(u.Args()) == 1:
		v.call(u.Func(), u.Arg(0), c)
	default:
		unsolved()
	}
}

func (v inverter) product(u, c *expr.Expr) {
	switch constant, rest := simplify.SplitFactors(u, v.x); {
	case c.IsZero():
		for _, factor := range u.Args() {
			v.solve(factor, c)
		}
	case !constant.IsOne():
		v.TakeNonZero(constant)
		v.solve(rest, simplify.Div(c, constant))
	default:
		v.sum(simplify.Sub(u, c))
	}
}

var (
	rightAngle = simplify.Mul(expr.Half, expr.Pi)
	fullTurn   = simplify.Mul(expr.Two, expr.Pi)
)

func (v inverter) power(base, p, c *expr.Expr) {
	switch {
	case v.IsZero(c):
		if !p.Is(expr.Negative) && base.Has(v.x) {
			v.given(function.Greater.Of(p, expr.Zero)).solve(base, expr.Zero)
		}
	case base.FreeOf(v.x):
		v.exponent(p, function.Log.Of(base), c)
	case p.Has(v.x):
		unsolved()
	default:
		if _, isInt := p.Int(); !isInt {
			v = v.given(atLeast(c, expr.Zero))
			if size, _ := p.Float64(); c.Has(expr.I) && math.Abs(size) < 0.5 && !expr.ListOf(c, p).IsConstant() {
				unsolved() // such a power reaches the angle of c only for some parameters
			}
		}
		for _, root := range v.Radicals(p, c) {
			v.solve(base, root)
		}
	}
}

// exponent solves %e^(rate*u) = c for a c other than 0.
func (v inverter) exponent(u, rate, c *expr.Expr) {
	v.TakeNonZero(c)
	v.turns(u, simplify.Div(function.Log.Of(c), rate), simplify.Div(simplify.Mul(expr.I, fullTurn), rate))
}

// turns solves u = c + k*period.
func (v inverter) turns(u, c, period *expr.Expr) {
	for _, value := range v.Turns(u, c, period) {
		v.solve(u, value)
	}
}

var (
	reciprocals = map[*expr.Func]*expr.Func{
		function.Sec: function.Cos, function.Csc: function.Sin,
		function.Sech: function.Cosh, function.Csch: function.Sinh, function.Coth: function.Tanh,
	}
	// undoing holds the functions that undo the inverse ones, and the real values that those take.
	undoing = map[*expr.Func]struct{ value, condition *parser.Formula }{
		function.Log:      {ofC("%e^c"), ofC("true")},
		function.Asin:     {ofC("sin(c)"), ofC("c >= -%pi/2 and c <= %pi/2")},
		function.Acos:     {ofC("cos(c)"), ofC("c >= 0 and c <= %pi")},
		function.Atan:     {ofC("tan(c)"), ofC("c > -%pi/2 and c < %pi/2")},
		function.Acot:     {ofC("cot(c)"), ofC("c > -%pi/2 and c <= %pi/2")},
		function.Asinh:    {ofC("sinh(c)"), ofC("true")},
		function.Acosh:    {ofC("cosh(c)"), ofC("c >= 0")},
		function.Atanh:    {ofC("tanh(c)"), ofC("true")},
		function.LambertW: {ofC("c*%e^c"), ofC("c >= -1")},
	}
)

func ofC(text string) *parser.Formula { return parser.NewFormula(text, "c") }

// call solves f(u) = c.
func (v inverter) call(f *expr.Func, u, c *expr.Expr) {
	// each solves u = ±inverse(c) + k*period. At a pole of the inverse there is no solution.
	each := func(inverse *expr.Func, period *expr.Expr, mirrors ...*expr.Expr) {
		if angle := defined(func() *expr.Expr { return inverse.Of(c) }); angle != nil {
			v.turns(u, angle, period)
			for _, mirror := range mirrors {
				v.turns(u, simplify.Sub(mirror, angle), period)
			}
		}
	}
	switch undo, isInverse := undoing[f]; {
	case isInverse:
		if value := defined(func() *expr.Expr { return undo.value.Of(c) }); value != nil {
			v.given(undo.condition.Of(c)).solve(u, value)
		}
	case reciprocals[f] != nil:
		if !v.IsZero(c) {
			v.solve(reciprocals[f].Of(u), simplify.Inv(c))
		}
	case f == function.Abs:
		v = v.given(atLeast(c, expr.Zero))
		v.solve(u, c)
		v.solve(u, simplify.Neg(c))
	case f == function.Sin && c.IsZero():
		each(function.Asin, expr.Pi)
	case f == function.Cos && c.IsZero():
		each(function.Acos, expr.Pi)
	case f == function.Sin:
		each(function.Asin, fullTurn, expr.Pi)
	case f == function.Cos:
		each(function.Acos, fullTurn, expr.Zero)
	case f == function.Tan:
		each(function.Atan, expr.Pi)
	case f == function.Cot:
		each(function.Acot, expr.Pi)
	case f == function.Sinh:
		each(function.Asinh, simplify.Mul(expr.I, fullTurn))
	case f == function.Cosh:
		each(function.Acosh, simplify.Mul(expr.I, fullTurn), expr.Zero)
	case f == function.Tanh:
		each(function.Atanh, simplify.Mul(expr.I, expr.Pi))
	case c.IsZero() && (f == function.Signum || f == function.Erf):
		v.solve(u, c)
	default:
		unsolved()
	}
}

// defined returns the value that f makes, or nil if there is none, as at a pole.
func defined(f func() *expr.Expr) (value *expr.Expr) {
	if err, ok := errors.AsType[*fail.Error](fail.Catch(func() { value = f() })); ok && err.Cause != fail.Undefined {
		panic(err)
	}
	return value
}
