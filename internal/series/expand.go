package series

import (
	"slices"

	"toi/internal/calculus"
	"toi/internal/decide"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/parser"
	"toi/internal/simplify"
)

// maxDepth stops forms that lead back to each other.
const maxDepth = 60

func (x *expander) expand(e *expr.Expr) series {
	if s, ok := x.memo.Get(e); ok {
		return s
	}
	if x.depth++; x.depth > maxDepth {
		decide.Undecided("a series that nests so deeply")
	}
	x.Budget.Spend(10)
	s := x.expandAnew(e)
	x.depth--
	x.memo.Set(e, s)
	return s
}

func isPlaceholder(e *expr.Expr) bool {
	return e.Kind() == expr.Call && (e.Func().Name == "O" || e.Func().Name == "series")
}

func (x *expander) expandAnew(e *expr.Expr) series {
	switch {
	case e.FreeOf(x.w) && e.Find(isPlaceholder) == nil:
		return x.constant(e)
	case e.Kind() == expr.Symbol:
		return series{terms: []term{{expr.One, iterated(0)}}}
	case e.Kind() == expr.Sum:
		var parts []series
		for _, t := range e.Args() {
			parts = append(parts, x.expand(t))
		}
		return x.add(parts...)
	case e.Kind() == expr.Product:
		product := x.expand(e.Arg(0))
		for _, factor := range e.Args()[1:] {
			product = x.mul(product, x.expand(factor))
		}
		return product
	case e.Kind() == expr.Power && e.Exponent().FreeOf(x.w):
		return x.pow(x.expand(e.Base()), e.Exponent())
	case e.Kind() == expr.Power:
		return x.exp(x.mul(x.expand(e.Exponent()), x.log(x.expand(e.Base()))))
	case e.Kind() != expr.Call:
		decide.Undecided("the series of a list")
	}
	return x.call(e)
}

func (x *expander) call(e *expr.Expr) series {
	switch f := e.Func(); {
	case f == function.Log:
		return x.log(x.expand(e.Arg(0)))
	case f == function.Sin:
		return x.sine(x.expand(e.Arg(0)), 0)
	case f == function.Cos:
		return x.sine(x.expand(e.Arg(0)), 1)
	case f.Name == "O" && x.depth > 1 && len(e.Args()) == 1:
		if s := x.expand(e.Arg(0)); !s.isZero() {
			return series{rest: new(s.size())}
		}
		return series{}
	case f.Name == "series" && x.depth > 1 && len(e.Args()) == 3:
		return x.hypergeometric(e.Arg(0).Args(), e.Arg(1).Args(), x.expand(e.Arg(2)))
	case function.LocalOf(f) == nil || len(function.LocalOf(f).Args) != len(e.Args()):
		decide.Undecided("the series of " + f.Name)
	}
	return x.approach(e).expand()
}

// An approach is a call together with the limits of its arguments.
type approach struct {
	*expander
	call   *expr.Expr
	limits []*expr.Expr // an infinite one is inf, minf, or %i times one of these
	moving []int        // the arguments that vary
	small  series       // the last of those, less its limit
	finite bool
}

func (x *expander) approach(call *expr.Expr) *approach {
	a := &approach{expander: x, call: call, limits: slices.Clone(call.Args()), finite: true}
	for i, arg := range call.Args() {
		if arg.FreeOf(x.w) {
			continue
		}
		a.moving = append(a.moving, i)
		s := x.expand(arg)
		if len(s.terms) > 0 && x.growth(s.lead().scale) > 0 {
			a.limits[i], a.finite = x.direction(s.lead().c), false
		} else {
			_, a.limits[i], a.small = x.split(s)
		}
	}
	return a
}

// direction returns the infinity in whose half plane, or on whose ray, c lies.
func (x *expander) direction(c *expr.Expr) *expr.Expr {
	re, im := x.Parts(c)
	switch x.Sign(re) {
	case 1:
		return expr.Inf
	case -1:
		return expr.Minf
	}
	return simplify.Mul(expr.Int(x.Sign(im)), expr.I, expr.Inf)
}

// formula returns a formula of the function's Local at the given arguments.
func (a *approach) formula(text string, args []*expr.Expr) *expr.Expr {
	a.Budget.Spend(10 * len(text))
	names := slices.Clone(a.local().Args)
	for _, name := range a.local().Args {
		names = append(names, name+"0")
	}
	return parser.NewFormula(text, names...).Of(slices.Concat(args, a.limits)...)
}

func (a *approach) expand() series {
	regular := a.isRegular()
	for _, form := range a.local().Forms {
		if form.At == "" && regular || !a.isAt(form.At) || form.When != "" && !a.holds(a.formula(form.When, a.call.Args())) {
			continue
		}
		if !form.IsExact() && len(a.moving) > 1 { // an expansion holds while the other arguments stay fixed
			continue
		}
		if form.Is == "" {
			return a.taylor()
		}
		return a.expander.expand(a.formula(form.Is, a.call.Args()))
	}
	if !regular {
		decide.Undecided("the series of " + a.call.Func().Name)
	}
	return a.taylor()
}

func (a *approach) local() *function.Local { return function.LocalOf(a.call.Func()) }

func (a *approach) principal() int { return slices.Index(a.local().Args, "z") }

func (a *approach) isAt(place string) bool {
	z0 := a.limits[a.principal()]
	switch place {
	case "":
		return true
	case "infinity":
		return z0.Has(expr.Inf) || z0 == expr.Minf
	}
	return len(a.moving) == 1 && a.moving[0] == a.principal() && z0.Equal(parser.MustExpr(place))
}

// isRegular reports whether one argument moves, towards a point that is neither a break nor, unless
// it moves along it, on the cut.
func (a *approach) isRegular() bool {
	local := a.local()
	if !a.finite || len(a.moving) > 1 {
		return false
	}
	for _, text := range local.Breaks {
		u := a.normal(a.formula(text, a.limits))
		if u.IsZero() && a.formula(text, a.call.Args()).Has(a.w) || u.Has(a.w) && a.steadySign(u) == 0 {
			return false
		}
		if !u.IsZero() && u.FreeOf(a.w) && a.formula(text, a.call.Args()).Has(a.w) {
			a.TakeNonZero(u)
		}
	}
	z0 := a.limits[a.principal()]
	isComplex := func(t term) bool { return !a.IsReal(t.c) }
	if local.Cut == "" || z0.Is(expr.Real) && a.call.Arg(a.principal()).Is(expr.Real) ||
		a.IsReal(z0) && !slices.ContainsFunc(a.small.terms, isComplex) {
		return true
	}
	return !a.holds(a.formula(local.Cut, a.limits))
}

// holds reports whether a condition is true in the end. An equation must be an identity, and only
// real values are ordered.
func (x *expander) holds(condition *expr.Expr) bool {
	switch f := condition.Func(); f {
	case function.And:
		return !slices.ContainsFunc(condition.Args(), func(c *expr.Expr) bool { return !x.holds(c) })
	case function.Or:
		return slices.ContainsFunc(condition.Args(), x.holds)
	case function.Equal, function.NotEqual:
		difference := simplify.Sub(condition.Arg(0), condition.Arg(1))
		isZero := x.IsZero(difference)
		if !isZero && difference.FreeOf(x.w) {
			x.TakeNonZero(difference)
		}
		return isZero == (f == function.Equal)
	case function.Greater:
		return x.finalSign(simplify.Sub(condition.Arg(0), condition.Arg(1))) > 0
	case function.Less:
		return x.finalSign(simplify.Sub(condition.Arg(0), condition.Arg(1))) < 0
	}
	return x.Facts.Is(condition) == function.Yes
}

// finalSign returns the sign that e has in the end, or 0 if it has none.
func (x *expander) finalSign(e *expr.Expr) int {
	if c, rest := simplify.SplitFactors(e, x.w); rest.Func() == function.Imagpart {
		return x.Sign(c) * x.side(x.expand(rest.Arg(0)))
	}
	if e.Has(expr.Inf) || e.Has(expr.Minf) {
		return 0
	}
	s := x.expand(e)
	switch {
	case s.isZero() || slices.ContainsFunc(s.terms, func(t term) bool { return !x.IsReal(t.c) }):
		return 0
	case s.lead().c.Has(x.w):
		return x.steadySign(s.lead().c)
	}
	return x.Sign(s.lead().c)
}

func (a *approach) taylor() series {
	if len(a.moving) != 1 || !a.finite {
		decide.Undecided("the series of " + a.call.Func().Name)
	}
	i, args := a.moving[0], slices.Clone(a.call.Args())
	z := expr.Fresh(0, a.call)
	if a.call.Func().Along != nil { // it has a series only along the real axis
		if !a.IsReal(a.limits[i]) || slices.ContainsFunc(a.small.terms, func(t term) bool { return !a.IsReal(t.c) }) {
			return a.expander.expand(a.inParts())
		}
		z = expr.Fresh(expr.Real, a.call)
	}
	args[i] = z
	derivative, known := a.call.Func().Of(args...), a.length
	s := a.compose(a.small, func(k int) *expr.Expr {
		if k > 0 && k < known {
			derivative = calculus.Diff(a.Budget, derivative, z)
		}
		if derivative.Find(func(e *expr.Expr) bool { return e.Func() == function.Diff }) != nil {
			known = min(known, k)
			return expr.Zero
		}
		return simplify.Mul(overFactorial(k), simplify.Subst(derivative, z, a.limits[i]))
	})
	if known == a.length || a.small.isZero() {
		return s
	}
	return a.add(s, series{rest: new(a.times(unit(), a.small.size(), expr.Int(known)))})
}

// inParts writes the call of abs or signum by the real and imaginary parts of its argument.
func (a *approach) inParts() *expr.Expr {
	re, im := a.Parts(a.call.Arg(0))
	modulus := simplify.Sqrt(simplify.Expand(a.Budget, simplify.Add(simplify.PowInt(re, 2), simplify.PowInt(im, 2))))
	if a.call.Func() == function.Abs {
		return modulus
	}
	return simplify.Div(a.call.Arg(0), modulus)
}
