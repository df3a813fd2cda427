package differential

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/algebra/trigform"
	"toi/internal/approx"
	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/function"
	"toi/internal/number"
	"toi/internal/poly"
	"toi/internal/simplify"
)

// A family is the powers base^(q*shape) for rational q. Its generator has q = unit.
type family struct {
	base, shape *expr.Expr
	unit        number.Rat
}

func (f *family) generator() *expr.Expr { return simplify.Pow(f.base, simplify.Scale(f.shape, f.unit)) }

// constant converts an expression that is free of x.
func (b *builder) constant(e *expr.Expr) poly.Frac {
	if b.constants != nil {
		e = b.constants.Rewrite(simplify.Transform(e, func(node *expr.Expr) *expr.Expr {
			if node.Kind() == expr.Power && !node.Exponent().IsNumeric() {
				return simplify.Exp(simplify.Mul(node.Exponent(), function.Log.Of(node.Base())))
			}
			return node
		}))
	}
	return b.inGenerators(e)
}

func (b *builder) inGenerators(e *expr.Expr) poly.Frac {
	b.budget.Spend(3)
	if r, ok := e.Rat(); ok {
		return b.Const(r).Frac()
	}
	switch n, isRational := e.Exponent().Rat(); {
	case e == expr.I:
		if !b.needsI {
			b.needsI = true
			b.restart()
		}
		return b.Var(imaginary).Frac()
	case e == expr.Phi:
		return b.inGenerators(simplify.Mul(expr.Half, simplify.Add(expr.One, simplify.Sqrt(expr.Int(5)))))
	case e.Kind() == expr.Sum || e.Kind() == expr.Product || e.Kind() == expr.Power && isRational && n.IsInt():
		return b.arithmetic(e, b.inGenerators)
	case e.Kind() == expr.Float:
		fail.With(fail.Declined, "an inexact number")
	}
	product := b.Number(1)
	for _, term := range simplify.Distribute(b.budget, e.Exponent(), nil).Terms() {
		q, isExact := term.Coefficient().Rat()
		if !isExact {
			fail.With(fail.Declined, "an inexact number")
		}
		shape := simplify.WithoutCoefficient(term)
		if n, _ := e.Base().Rat(); n.IsInt() && n.Sign() > 0 {
			for _, p := range number.Factor(n) {
				product = product.Mul(b.power(expr.Rat(p.Base), shape, q.Mul(number.Int(p.Exp))))
			}
		} else {
			product = product.Mul(b.power(e.Base(), shape, q))
		}
	}
	return product
}

// power converts base^(q*shape).
func (b *builder) power(base, shape *expr.Expr, q number.Rat) poly.Frac {
	if shape.IsOne() && q.IsInt() && !isAtom(base) {
		return b.inGenerators(base).Pow(degree(q))
	}
	at := slices.IndexFunc(b.units, func(f *family) bool { return f.base.Equal(base) && f.shape.Equal(shape) })
	if at < 0 {
		f := &family{base, shape, q.Abs()}
		if shape.IsOne() {
			f.unit = number.GCD(q, number.One)
		}
		isNumber := shape.IsOne() && isRadical(base)
		if isNumber {
			b.inGenerators(base) // its own roots come first
		}
		at, b.units = len(b.units), append(b.units, f)
		if isNumber {
			b.radicals = append(b.radicals, f)
			b.restart()
		}
	}
	f := b.units[at]
	if !q.Div(f.unit).IsInt() {
		f.unit = number.GCD(f.unit, q)
		b.restart()
	}
	return b.Var(b.kernel(f)).Frac().Pow(degree(q.Div(f.unit)))
}

// kernel returns the variable for the generator of a family.
func (b *builder) kernel(f *family) poly.Var {
	value := f.generator()
	v, ok := b.kernels.Get(value)
	if ok {
		return v
	}
	g := generator{value: value, level: Constant}
	if angle := simplify.Div(value.Exponent(), expr.I); f.base == expr.E && angle.FreeOf(expr.I) {
		g.wave = wave{family: trigform.Circular, angle: angle}
	}
	v = b.add(g)
	b.kernels.Set(value, v)
	isTranscendental := f.shape.IsOne() && (f.base.IsVariable() || f.base == expr.E || f.base == expr.Pi || isLindemann(f.base))
	isReduced := b.constants != nil && (f.base == expr.E || f.shape.IsOne() && f.base.Func() == function.Log)
	if b.constants != nil && value.Find(isOpaque) != nil {
		isReduced = false
	}
	b.inDoubt = b.inDoubt || !isTranscendental && !isReduced
	return v
}

// isOpaque reports whether a tower of constants knows nothing of the relations that e may have.
func isOpaque(e *expr.Expr) bool {
	return e.Kind() == expr.Call && e.Func() != function.Log ||
		e.Kind() == expr.Symbol && !e.IsVariable() && e != expr.E && e != expr.Pi && e != expr.I
}

// adjoinRadical extends the number field, if the radical has its full degree over that. Otherwise it
// will be an indeterminate.
func (b *builder) adjoinRadical(r *family) {
	radicand, n := b.inGenerators(r.base), degree(r.unit.Inv())
	if !radicand.IsPoly() || !radicand.Num().IsNumeric() {
		return
	}
	v := b.add(generator{value: r.generator(), level: Constant})
	if _, factors := b.VarPow(v, n).Sub(radicand.Num()).FactorOverRoots(); len(factors) == 1 {
		b.Adjoin(v, n, radicand.Num())
		b.kernels.Set(r.generator(), v)
	}
}

func isAtom(e *expr.Expr) bool {
	return e.Kind() == expr.Call || e.Kind() == expr.Symbol && e != expr.I && e != expr.Phi
}

// isRadical reports whether e is a positive number in real radicals.
func isRadical(e *expr.Expr) bool {
	sign, ok := approx.Sign(e)
	return ok && sign > 0 && isAlgebraic(e) && e.FreeOf(expr.I)
}

// isAlgebraic reports whether e is a number in radicals.
func isAlgebraic(e *expr.Expr) bool {
	return algebra.IsRationalIn(e, func(part *expr.Expr) bool {
		return part.Kind() == expr.Number || part == expr.I || part == expr.Phi ||
			part.Kind() == expr.Power && part.Exponent().Kind() == expr.Number && isAlgebraic(part.Base())
	})
}

// IsFree reports whether the field knows every relation among its constants that holds for generic
// values of the parameters, if Schanuel's conjecture is true.
func (k *Field) IsFree() bool {
	if k.inDoubt || k.isReduced {
		return !k.inDoubt
	}
	// Without a search for relations, one function of a number may stand alone, or a logarithm beside %e and %pi.
	var numbers, calls []*expr.Expr
	for _, g := range k.generators {
		if g.value.IsConstant() && !isAlgebraic(g.value) {
			if numbers = append(numbers, g.value); g.value.Base().Kind() == expr.Call {
				calls = append(calls, g.value.Base())
			}
		}
	}
	return calls == nil || len(numbers) == 1 || len(calls) == 1 && calls[0].Func() == function.Log && calls[0].Arg(0).Is(expr.Positive)
}

// isLindemann reports whether e is an elementary function of an algebraic number, and is transcendental
// by Lindemann's theorem since neither is 0.
func isLindemann(e *expr.Expr) bool {
	_, isInverse := inverses[e.Func()]
	if !isInverse && !trigform.IsCall(e) && !slices.Contains([]*expr.Func{function.Log, function.Atan, function.Atanh}, e.Func()) || !isAlgebraic(e.Arg(0)) {
		return false
	}
	z, ok := approx.Enclose(nil, simplify.Mul(e, e.Arg(0)), nil)
	return ok && !z.HasZero()
}

// Numbers returns the variables in the elements, and in the slopes, that stand for transcendental numbers.
func (k *Field) Numbers(fs ...poly.Frac) []poly.Var {
	var numbers []poly.Var
	for _, t := range k.Monomials {
		numbers = append(numbers, t.Slope.Vars()...)
	}
	for _, f := range fs {
		numbers = append(numbers, f.Vars()...)
	}
	slices.Sort(numbers)
	return slices.DeleteFunc(slices.Compact(numbers), func(v poly.Var) bool {
		return !k.generators[v].value.IsConstant() || isAlgebraic(k.generators[v].value)
	})
}

// AreIndependent reports whether it is a theorem that the numbers are algebraically independent. It is one
// for %pi, for one elementary function of an algebraic number (Lindemann), and for any exponentials of algebraic
// numbers (Lindemann and Weierstrass).
func (k *Field) AreIndependent(numbers []poly.Var) bool {
	return !slices.ContainsFunc(numbers, func(v poly.Var) bool {
		base, exponent := k.generators[v].value.Base(), k.generators[v].value.Exponent()
		if base == expr.E {
			return !isAlgebraic(exponent)
		}
		return len(numbers) > 1 || base != expr.Pi && !isLindemann(base)
	})
}

// Value returns what a variable stands for.
func (k *Field) Value(v poly.Var) *expr.Expr { return k.generators[v].value }
