package series

import (
	"slices"
	"strconv"
	"strings"
	"toi/internal/calculus"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/simplify"
)

// A private function is one that an expander makes for its own use. Each is called only with arguments
// that tend to a point at which it is analytic, and gives way to an ordinary expression at that point.

const privatePrefix = "%f"

func isPrivate(e *expr.Expr) bool {
	return e.Kind() == expr.Call && strings.HasPrefix(e.Func().Name, privatePrefix) && strings.HasSuffix(e.Func().Name, "#")
}

// private returns the function that key stands for, which define completes if it is new.
func (x *expander) private(key *expr.Expr, define func(*expr.Func)) *expr.Func {
	f, ok := x.functions.Get(key)
	if !ok {
		x.count++
		f = &expr.Func{Name: privatePrefix + strconv.Itoa(x.count) + "#", Arity: expr.Variadic}
		x.functions.Set(key, f)
		define(f)
	}
	return f
}

// boundedExp is the exponential. The simplifier leaves it alone, so that its argument stays bounded.
func (x *expander) boundedExp() *expr.Func {
	return x.private(expr.E, func(f *expr.Func) {
		f.Partial = func(args []*expr.Expr, _ int) *expr.Expr { return f.Of(args...) }
		f.Traits = realGives(expr.Positive)
		f.Simplify = func(args []*expr.Expr) *expr.Expr {
			if x.isConstant(args[0]) {
				return simplify.Exp(args[0])
			}
			return nil
		}
	})
}

// realGives is the Traits of a function whose values at real arguments have the given ones.
func realGives(traits expr.Traits) func([]*expr.Expr, func(*expr.Expr) expr.Traits) expr.Traits {
	return func(args []*expr.Expr, of func(*expr.Expr) expr.Traits) expr.Traits {
		if slices.ContainsFunc(args, func(arg *expr.Expr) bool { return !of(arg).Has(expr.Real) }) {
			return 0
		}
		return traits
	}
}

// plain returns e with ordinary exponentials.
func (x *expander) plain(e *expr.Expr) *expr.Expr {
	exp, ok := x.functions.Get(expr.E)
	if !ok {
		return e
	}
	return simplify.Transform(e, func(part *expr.Expr) *expr.Expr {
		if part.Func() == exp {
			return simplify.Exp(part.Arg(0))
		}
		return part
	})
}

// A powerSeries is the function with the Taylor coefficients (above)_k/(below)_k/k! * weight at 0.
type powerSeries struct {
	// owner tells functions apart that have one asymptotic series, but differ by less than any of its terms.
	// It is 0 if the series converges.
	owner                *expr.Expr
	above, below, weight *expr.Expr
}

// index is the k in the weight of a power series.
var index = expr.Sym("%k#")

// derivative returns the nth of a power series, given the quotient of its rising factorials at k = n.
func (x *expander) derivative(s powerSeries, n int, quotient *expr.Expr) *expr.Func {
	return x.private(expr.ListOf(s.owner, s.above, s.below, s.weight, expr.Int(n)), func(f *expr.Func) {
		if !slices.ContainsFunc(slices.Concat(s.above.Args(), s.below.Args()), func(a *expr.Expr) bool { return !a.Is(expr.Real) }) && expr.ListOf(s.owner, s.weight).FreeOf(expr.I) {
			f.Traits = realGives(expr.Real)
		}
		f.Simplify = func(args []*expr.Expr) *expr.Expr {
			if args[0].IsZero() {
				return simplify.Mul(quotient, simplify.Subst(s.weight, index, expr.Int(n)))
			}
			return nil
		}
		f.Partial = func(args []*expr.Expr, _ int) *expr.Expr {
			next := quotient
			for _, a := range s.above.Args() {
				next = simplify.Mul(next, simplify.Add(a, expr.Int(n)))
			}
			for _, b := range s.below.Args() {
				next = simplify.Div(next, simplify.Add(b, expr.Int(n)))
			}
			if next.IsZero() && s.owner.IsZero() {
				return next
			}
			return x.derivative(s, n+1, next).Of(args...)
		}
	})
}

// termwise returns the function of the parameters that a linear operation, such as a sum or an integral,
// makes of body. Its derivatives are taken under the operation.
func (x *expander) termwise(body *expr.Expr, parameters []*expr.Expr, operation func(body *expr.Expr) *expr.Expr) *expr.Func {
	return x.private(expr.ListOf(operation(body), expr.ListOf(parameters...)), func(f *expr.Func) {
		f.Simplify = func(args []*expr.Expr) *expr.Expr {
			if !x.isConstant(expr.ListOf(args...)) {
				return nil
			}
			if value := simplify.SubstAll(body, parameters, args); !value.IsZero() {
				return operation(value)
			}
			return expr.Zero
		}
		f.Partial = func(args []*expr.Expr, i int) *expr.Expr {
			slope := calculus.Diff(x.Budget, body, parameters[i])
			if slope.Find(func(e *expr.Expr) bool { return e.Func() == function.Diff }) != nil {
				return nil
			} else if slope.IsZero() {
				return slope
			}
			return x.termwise(slope, parameters, operation).Of(args...)
		}
	})
}

// lambertRest is the v with lambert_w(z) = l - log(l) + v for l = log(z), as a function of s = 1/l and
// t = log(l)/l. It solves %e^-v = 1 - t + s*v, and is 0 where t is.
func (x *expander) lambertRest() *expr.Func {
	return x.private(expr.Text(function.LambertW.Name), func(f *expr.Func) {
		f.Traits = realGives(expr.Real)
		f.Simplify = func(args []*expr.Expr) *expr.Expr {
			if args[1].IsZero() {
				return expr.Zero
			}
			return nil
		}
		f.Partial = func(args []*expr.Expr, i int) *expr.Expr {
			s, t, v := args[0], args[1], f.Of(args...)
			return simplify.Div([]*expr.Expr{simplify.Neg(v), expr.One}[i], simplify.Add(expr.One, s, simplify.Neg(t), simplify.Mul(s, v)))
		}
	})
}
