// Package algebra treats expressions as rational functions of their kernels: the symbols, calls and
// fractional powers in them. It simplifies, factors and recognises zero.
package algebra

import (
	"slices"

	"toi/internal/budget"
	"toi/internal/expr"
	"toi/internal/number"
	"toi/internal/poly"
	"toi/internal/simplify"
)

// A Ring converts between expressions and rational functions, with a variable for each kernel.
//
// It knows that %i^2 = -1, that abs(u)^2 = u^2 for real u, that sqrt(6) = sqrt(2)*sqrt(3), that all
// rational powers of u are powers of one root, that u^(2*n+1) = u*(u^n)^2, and that calls are equal
// if their arguments are. All of these hold on the principal branch. It knows nothing of sin or log.
type Ring struct {
	*poly.Ring
	kernels   []*expr.Expr // by variable
	index     kernelIndex
	fracs     expr.Map[poly.Frac] // the conversions so far
	families  []*family           // of powers
	spellings []spelling          // of the sums met so far
	spelt     []spelt             // the others that were written
}

// NewRing returns a ring for the expressions. Others can be converted too, but those given here get
// the fewest variables: %e^x and %e^(x/2) share one. A leading x becomes variable 0.
func NewRing(b *budget.Budget, exprs ...*expr.Expr) *Ring {
	r := &Ring{Ring: poly.NewRing(b), kernels: make([]*expr.Expr, 0, 8)}
	if len(exprs) > 0 && exprs[0].IsVariable() {
		r.Variable(exprs[0])
	}
	for _, e := range exprs {
		r.survey(e)
	}
	return r
}

// Variable returns the variable that stands for e, a symbol or a call. Any other e gets a variable
// that is unrelated to its parts.
func (r *Ring) Variable(e *expr.Expr) poly.Var {
	r.Budget().Spend(1)
	if v, ok := r.exactly(e); ok {
		return v
	}
	if e.Kind() == expr.Call && (r.index.hasCompound || hasCompoundArgument(e)) {
		r.Budget().Spend(len(r.kernels) / 8)
		if i := slices.IndexFunc(r.kernels, func(k *expr.Expr) bool { return r.sameKernel(e, k) }); i >= 0 {
			return poly.Var(i)
		}
	}
	return r.newVariable(e)
}

// A kernelIndex spares a ring of many kernels the search through all of them.
type kernelIndex struct {
	later       expr.Map[poly.Var] // the kernels after the first few
	hasCompound bool               // some kernel has an argument that could be spelt another way
}

// fewKernels is the number for which a search is quicker than a map.
const fewKernels = 16

// exactly returns the variable whose kernel is the same tree as e.
func (r *Ring) exactly(e *expr.Expr) (poly.Var, bool) {
	if i := slices.IndexFunc(r.kernels[:min(len(r.kernels), fewKernels)], e.Equal); i >= 0 {
		return poly.Var(i), true
	}
	return r.index.later.Get(e)
}

func hasCompoundArgument(e *expr.Expr) bool { return e.Size() > 1+len(e.Args()) }

func (r *Ring) newVariable(e *expr.Expr) poly.Var {
	if _, known := r.index.later.Get(e); !known && len(r.kernels) >= fewKernels {
		r.index.later.Set(e, poly.Var(len(r.kernels)))
	}
	r.index.hasCompound = r.index.hasCompound || hasCompoundArgument(e)
	r.kernels = append(r.kernels, e)
	return poly.Var(len(r.kernels) - 1)
}

func (r *Ring) sameKernel(e, k *expr.Expr) bool {
	if e.Kind() != expr.Call || k.Kind() != expr.Call || e.Func().Name != k.Func().Name {
		return e.Equal(k)
	}
	return slices.EqualFunc(e.Args(), k.Args(), r.sameValue)
}

// sameValue reports whether a and b are two spellings of one rational function.
func (r *Ring) sameValue(a, b *expr.Expr) bool {
	if a.Equal(b) || len(a.Args()) == 0 && len(b.Args()) == 0 || !isArithmetic(a) || !isArithmetic(b) {
		return a.Equal(b)
	}
	p := printer{budget: r.Budget()}
	return p.of(a) == p.of(b) && IsZero(r.Budget(), simplify.Sub(a, b))
}

func isArithmetic(e *expr.Expr) bool {
	return e.Kind() != expr.List && e.Kind() != expr.String && (e.Func() == nil || e.Func().Notation == expr.Plain)
}

// Kernel returns the expression that v stands for.
func (r *Ring) Kernel(v poly.Var) *expr.Expr { return r.kernels[v] }

// Kernels returns the expressions that the variables stand for so far, in their order.
func (r *Ring) Kernels() []*expr.Expr { return slices.Clip(r.kernels) }

// Number returns p/q as a rational function.
func (r *Ring) Number(p, q int) poly.Frac { return r.Const(number.Frac(int64(p), int64(q))).Frac() }

// Uni returns e as a polynomial in the kernel x, if it is one with coefficients free of x.
func (r *Ring) Uni(e, x *expr.Expr) (poly.Uni, bool) {
	v := r.Variable(x)
	f := r.Frac(e)
	if !r.IsRationalIn(f, v) {
		return nil, false
	}
	return f.Uni(v)
}

// IsRationalIn reports whether the kernel of v occurs in no other kernel of f.
func (r *Ring) IsRationalIn(f poly.Frac, v poly.Var) bool {
	return !slices.ContainsFunc(f.Vars(), func(w poly.Var) bool { return w != v && r.kernels[w].Has(r.kernels[v]) })
}
