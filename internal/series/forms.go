package series

import (
	"slices"
	"strings"
	"toi/internal/decide"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/parser"
	"toi/internal/simplify"
)

// An approach is a call together with the limits of its arguments.
type approach struct {
	*expander
	call     *expr.Expr
	local    *function.Local
	limits   []*expr.Expr // an infinite one is inf, minf, or %i times one of these
	moving   []int        // the arguments that vary
	isFinite bool
}

func (x *expander) approach(call *expr.Expr) *approach {
	a := &approach{expander: x, call: call, local: function.LocalOf(call.Func()), limits: slices.Clone(call.Args()), isFinite: true}
	for i, arg := range call.Args() {
		if x.isConstant(arg) {
			continue
		}
		a.moving = append(a.moving, i)
		switch lead := x.first(x.rewrite(arg), unit); {
		case lead == nil:
			a.limits[i] = expr.Zero
		case x.compare(lead.size, unit) == 0:
			a.limits[i] = lead.c
		default:
			a.limits[i], a.isFinite = x.direction(lead.c), false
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
	names := append(slices.Clone(a.local.Args), "k")
	for _, name := range a.local.Args {
		names = append(names, name+"0")
	}
	return parser.NewFormula(text, names...).Of(slices.Concat(args, []*expr.Expr{index}, a.limits)...)
}

// rewrite replaces the call by the first of its forms that fits, or else leaves it to its Taylor series.
func (a *approach) rewrite() *expr.Expr {
	f := a.call.Func()
	if a.isMeromorphic && (!a.isFinite || f.Along != nil) {
		decide.Undecided("the series of " + f.Name)
	}
	isRegular := a.isRegular()
	for _, form := range a.local.Forms {
		switch {
		case form.At == "" && (isRegular || !a.isFinite && strings.Contains(form.Is, "z0")) || !a.isAt(form.At):
		case !form.IsExact() && len(a.moving) > 1: // an expansion holds while the other arguments stay fixed
		case form.When != "" && !a.holds(a.formula(form.When, a.call.Args())):
		case form.Is == "":
			return a.taylor()
		default:
			return a.expander.rewrite(a.instance(form))
		}
	}
	if !isRegular {
		decide.Undecided("the series of " + f.Name)
	}
	return a.taylor()
}

// instance returns the formula of a form, with functions in the place of its series and its O terms.
func (a *approach) instance(form function.Form) *expr.Expr {
	return simplify.Replace(a.formula(form.Is, a.call.Args()), func(part *expr.Expr) *expr.Expr {
		f, args := part.Func(), part.Args()
		switch {
		case slices.ContainsFunc(a.call.Args(), part.Equal):
			return part
		case f == nil:
		case f.Name == "O":
			return a.bigO(a.expander.rewrite(args[0]), expr.One, a.call.Is(expr.Real))
		case f.Name == "lambert_rest":
			return a.lambertRest().Of(args...)
		case f.Name == "series":
			s := powerSeries{owner: expr.Zero, above: args[0], below: args[1], weight: expr.One}
			if len(args) > 3 {
				s.weight = args[3]
			}
			if z0 := a.limits[a.principal()]; z0.Has(expr.I) && !a.isFinite {
				s.owner = expr.ListOf(expr.Text(a.call.Func().Name+form.Is), z0)
			} else if !a.isFinite {
				s.owner = expr.Text(a.call.Func().Name + form.Is)
			}
			return a.derivative(s, 0, expr.One).Of(args[2])
		}
		return nil
	})
}

func (a *approach) principal() int { return slices.Index(a.local.Args, "z") }

func (a *approach) isAt(place string) bool {
	z0 := a.limits[a.principal()]
	switch place {
	case "":
		return true
	case "finite":
		return a.isFinite
	case "infinity":
		return z0.Has(expr.Inf) || z0 == expr.Minf
	}
	return len(a.moving) == 1 && a.moving[0] == a.principal() && z0.Equal(parser.MustExpr(place))
}

// isRegular reports whether the arguments tend to a point that is neither a break nor, unless they move
// along it, on the cut.
func (a *approach) isRegular() bool {
	if !a.isFinite {
		return false
	}
	for _, text := range a.local.Breaks {
		u, isMoving := a.normal(a.formula(text, a.limits)), !a.isConstant(a.formula(text, a.call.Args()))
		if u.IsZero() && (isMoving || len(a.moving) > 1) || a.mayVanish(u) {
			return false
		}
		if isMoving && u.FreeOf(a.theta) {
			a.TakeNonZero(u)
		}
	}
	z := a.call.Arg(a.principal())
	return a.local.Cut == "" || a.isPlainlyReal(a.expander.rewrite(z)) || !a.isOnCut() || a.side(a.expander.rewrite(z)) == 0 && a.IsReal(a.limits[a.principal()])
}

func (a *approach) isOnCut() bool {
	return a.local.Cut != "" && a.holds(a.formula(a.local.Cut, a.limits))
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
		if !isZero && x.isConstant(difference) && difference.FreeOf(x.theta) {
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

// finalSign is sign for a side of a condition.
func (x *expander) finalSign(e *expr.Expr) int {
	c, rest := simplify.Partition(e, x.isConstant)
	switch {
	case x.isMeromorphic && !rest.IsOne():
		decide.Undecided("a series that depends on the direction")
	case rest.Func() == function.Imagpart:
		return x.Sign(c) * x.side(x.rewrite(rest.Arg(0)))
	case e.Has(expr.Inf) || e.Has(expr.Minf):
		return 0
	}
	return x.sign(x.rewrite(e))
}

// taylor rewrites a call that is analytic at the limits, or along the real axis as abs and signum are.
func (a *approach) taylor() *expr.Expr {
	f := a.call.Func()
	if !a.isFinite {
		decide.Undecided("the series of " + f.Name)
	}
	if f.Along == nil {
		return a.asAnalytic(a.call)
	}
	z, z0 := a.call.Arg(0), a.limits[0]
	size := simplify.Mul(function.Abs.Of(z0), simplify.Inv(z0), z)
	if !a.IsReal(z0) || a.side(a.expander.rewrite(z)) != 0 {
		re, im := a.Parts(z)
		size = simplify.Sqrt(simplify.Expand(a.Budget, simplify.Add(simplify.PowInt(re, 2), simplify.PowInt(im, 2))))
	} else if f == function.Signum {
		return f.Of(z0)
	}
	if f == function.Abs {
		return a.expander.rewrite(size)
	}
	return a.expander.rewrite(simplify.Div(z, size))
}
