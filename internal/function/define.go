package function

import (
	"context"
	"math"
	"slices"

	"toi/internal/approx"
	"toi/internal/budget"
	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/numeric"
	"toi/internal/simplify"
)

// A formula makes an expression from the arguments of a call, or returns nil if it has none.
type formula func(args []*expr.Expr) *expr.Expr

// partials holds the derivative by each argument: nil for one without a closed form.
type partials []formula

func (p partials) at(args []*expr.Expr, i int) *expr.Expr {
	if i >= len(p) || p[i] == nil {
		return nil
	}
	return p[i](args)
}

// A traitsRule gives the traits of a call from those of its arguments.
type traitsRule = func(args []*expr.Expr, of func(*expr.Expr) expr.Traits) expr.Traits

// A definition is what a family knows of one function. Each formula holds on the whole complex
// plane, and on a branch cut for the side that the principal value belongs to.
type definition struct {
	tex      string
	parity   expr.Parity
	value    *numeric.Function
	exact    formula // special values and other simplifications
	partials partials
	traits   traitsRule
}

// declare returns a descriptor whose last argument is the principal one, for define to complete.
func declare(name string, arity int) *expr.Func {
	return &expr.Func{Name: name, Arity: arity, Principal: max(arity-1, 0)}
}

// subscripted is declare for a function that is written f[i,...](z).
func subscripted(name string, subscripts int) *expr.Func {
	return &expr.Func{Name: name, Arity: subscripts + 1, Subscripts: subscripts, Principal: subscripts}
}

// define completes and registers f. A call is simplified by evaluating it if it holds floats, else
// by its exact rules, else by its parity.
func define(f *expr.Func, d definition) {
	f.TeX, f.Parity, f.Value, f.Traits = d.tex, d.parity, d.value, d.traits
	f.Partial = d.partials.at
	exact := d.exact // so that the closure does not copy all of d
	f.Simplify = func(args []*expr.Expr) *expr.Expr {
		if value := floatValue(f, args); value != nil {
			return value
		}
		if exact != nil {
			if simpler := exact(args); simpler != nil {
				return simpler
			}
		}
		return reflected(f, args)
	}
	register(f)
}

// reflected takes a minus sign out of the principal argument of an even or odd function.
func reflected(f *expr.Func, args []*expr.Expr) *expr.Expr {
	if f.Parity == expr.NoParity || !simplify.LooksNegative(args[f.Principal]) {
		return nil
	}
	mirrored := slices.Clone(args)
	mirrored[f.Principal] = neg(args[f.Principal])
	if f.Parity == expr.Odd {
		return neg(f.Of(mirrored...))
	}
	return f.Of(mirrored...)
}

// floatValue returns the value of a call whose arguments are constants with a float among them.
func floatValue(f *expr.Func, args []*expr.Expr) *expr.Expr {
	inexact := false
	for _, arg := range args {
		if !arg.IsConstant() {
			return nil
		}
		inexact = inexact || arg.Find(func(e *expr.Expr) bool { return e.Kind() == expr.Float }) != nil
	}
	if !inexact {
		return nil
	}
	if digits := expr.MostDigits(args...); digits > 0 {
		if value := bigFloatValue(f.Unsimplified(args...), digits); value != nil {
			return value
		}
	} else if v, ok := approx.Precise(nil, f.Unsimplified(args...), nil, 53); ok {
		return simplify.Complex(v.Approx())
	}
	whole := slices.Clone(args)
	for i, arg := range args {
		if x, ok := arg.Float64(); ok && arg.Exact().IsInt() && math.Abs(x) <= maxExpansion {
			whole[i] = expr.Rat(arg.Exact())
		}
	}
	if !slices.EqualFunc(whole, args, (*expr.Expr).Equal) {
		f.Of(whole...) // fails at a pole
	}
	return nil
}

func bigFloatValue(call *expr.Expr, digits int) (value *expr.Expr) {
	// The simplifier cannot be interrupted. Past this the call stays, and bfloat goes on with the statement's budget.
	b := budget.New(context.Background(), budget.Command)
	_ = b.Run(func() { value = approx.BigValue(b, call, digits, nil) })
	return value
}

// undefined reports that f has no value at args.
func undefined(f *expr.Func, where string) *expr.Expr {
	fail.With(fail.Undefined, "%s is undefined %s", f.Name, where)
	return nil
}

// of1, of2 and of3 make formulas from functions with named arguments.

func of1(f func(z *expr.Expr) *expr.Expr) formula {
	return func(a []*expr.Expr) *expr.Expr { return f(a[0]) }
}

func of2(f func(a, b *expr.Expr) *expr.Expr) formula {
	return func(a []*expr.Expr) *expr.Expr { return f(a[0], a[1]) }
}

func of3(f func(a, b, c *expr.Expr) *expr.Expr) formula {
	return func(a []*expr.Expr) *expr.Expr { return f(a[0], a[1], a[2]) }
}

// slope is the partials of a function of one argument.
func slope(f func(z *expr.Expr) *expr.Expr) partials { return partials{of1(f)} }

// constant is the formula whose value is always c.
func constant(c *expr.Expr) formula { return func([]*expr.Expr) *expr.Expr { return c } }

// always is the traits of a function whose values all have them.
func always(t expr.Traits) traitsRule {
	return func([]*expr.Expr, func(*expr.Expr) expr.Traits) expr.Traits { return t }
}

// given is the traits of a function whose value has result when all its arguments have premise.
func given(premise, result expr.Traits) traitsRule {
	return func(args []*expr.Expr, of func(*expr.Expr) expr.Traits) expr.Traits {
		for _, arg := range args {
			if !of(arg).Has(premise) {
				return 0
			}
		}
		return result
	}
}

// keepsSign is the traits of a function that has the sign of its real argument.
func keepsSign(args []*expr.Expr, of func(*expr.Expr) expr.Traits) expr.Traits {
	if t := of(args[0]); t.Has(expr.Real) {
		return t & (expr.Positive | expr.Negative)
	}
	return 0
}

// realIfPositive is the traits of a function with a cut along the negative axis of its last argument.
func realIfPositive(args []*expr.Expr, of func(*expr.Expr) expr.Traits) expr.Traits {
	if !of(args[len(args)-1]).Has(expr.NonNegative) {
		return 0
	}
	return realIfArgumentsAre(args, of)
}

// Short names for the constructors keep the formulas legible.

func add(terms ...*expr.Expr) *expr.Expr   { return simplify.Add(terms...) }
func mul(factors ...*expr.Expr) *expr.Expr { return simplify.Mul(factors...) }
func sub(a, b *expr.Expr) *expr.Expr       { return simplify.Sub(a, b) }
func div(a, b *expr.Expr) *expr.Expr       { return simplify.Div(a, b) }
func pow(a, b *expr.Expr) *expr.Expr       { return simplify.Pow(a, b) }
func neg(z *expr.Expr) *expr.Expr          { return simplify.Neg(z) }
func inv(z *expr.Expr) *expr.Expr          { return simplify.Inv(z) }
func exp(z *expr.Expr) *expr.Expr          { return simplify.Exp(z) }
func sqrt(z *expr.Expr) *expr.Expr         { return simplify.Sqrt(z) }
func square(z *expr.Expr) *expr.Expr       { return simplify.PowInt(z, 2) }
func plus(z *expr.Expr, n int) *expr.Expr  { return add(z, expr.Int(n)) }
func oneMinus(z *expr.Expr) *expr.Expr     { return sub(expr.One, z) }
func piTimes(p, q int) *expr.Expr          { return mul(expr.Frac(p, q), expr.Pi) }
