package trigform

import (
	"toi/internal/budget"
	"toi/internal/expr"
	"toi/internal/number"
	"toi/internal/simplify"
)

// stepsPerTerm is the cost of making one term of a sum of products of sines and cosines.
const stepsPerTerm = 30

// Expand is Maxima's trigexpand: it applies the addition formulas to sums and to integer multiples
// in arguments.
func Expand(b *budget.Budget, e *expr.Expr) *expr.Expr {
	return simplify.Transform(e, func(node *expr.Expr) *expr.Expr {
		m, ok := Of(node)
		if n, _ := m.multiple(); !ok || n < 2 && m.Arg.Kind() != expr.Sum {
			return node
		}
		sin, cos := m.Family.expand(b, m.Arg, m.Sin+m.Cos == 0)
		return m.At(sin, cos)
	})
}

// multiple returns the size of the argument's coefficient, if that is an integer.
func (m Monomial) multiple() (int, bool) {
	if m.Arg == nil || m.Arg.IsNumeric() {
		return 0, false
	}
	n, ok := m.Arg.Coefficient().Int()
	return max(n, -n), ok
}

// expand returns the sine and the cosine of u by those of its parts. With tangents, both are
// divided by the cosines of the parts, which leaves their quotient as it is.
func (f *Family) expand(b *budget.Budget, u *expr.Expr, tangents bool) (sin, cos *expr.Expr) {
	if u.Kind() == expr.Sum {
		sin, cos = expr.Zero, expr.One
		for _, term := range u.Args() {
			s, c := f.expand(b, term, tangents)
			sin, cos = f.Add(sin, cos, s, c)
			b.Spend(sin.Size() + cos.Size())
		}
		return sin, cos
	}
	if n, ok := u.Coefficient().Int(); ok && n != 1 && !u.IsNumeric() {
		s, c := f.expand(b, simplify.WithoutCoefficient(u), tangents)
		return f.Multiple(b, n, s, c)
	}
	if tangents {
		return f.Tan.Of(u), expr.One
	}
	return f.Sin.Of(u), f.Cos.Of(u)
}

// Add returns the sine and the cosine of u+v, from those of u and of v.
func (f *Family) Add(sinU, cosU, sinV, cosV *expr.Expr) (sin, cos *expr.Expr) {
	return simplify.Add(simplify.Mul(sinU, cosV), simplify.Mul(cosU, sinV)),
		simplify.Add(simplify.Mul(cosU, cosV), simplify.Mul(expr.Int(-f.Sign), sinU, sinV))
}

// Multiple returns the sine and the cosine of n*u, from those of u, by de Moivre's formula.
func (f *Family) Multiple(b *budget.Budget, n int, sinU, cosU *expr.Expr) (sin, cos *expr.Expr) {
	if n < 0 {
		return f.Multiple(b, -n, simplify.Neg(sinU), cosU)
	}
	power := func(u *expr.Expr, k int) *expr.Expr { // u may be 0
		if k == 0 {
			return expr.One
		}
		return simplify.PowInt(u, k)
	}
	var terms [2][]*expr.Expr
	ways := number.One
	for k := 0; k <= n; k++ {
		b.Spend(stepsPerTerm + ways.BitLen())
		terms[k%2] = append(terms[k%2], simplify.Mul(expr.Rat(ways), power(sinU, k), power(cosU, n-k)))
		ways = ways.Mul(number.Frac(int64(n-k), int64(k+1)))
		if k%2 == 1 && f.Sign > 0 {
			ways = ways.Neg()
		}
	}
	return simplify.Add(terms[1]...), simplify.Add(terms[0]...)
}
