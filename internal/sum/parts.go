package sum

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/calculus"
	"toi/internal/decide"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/gamma"
	"toi/internal/simplify"
)

// A summer sums over the variable n.
type summer struct {
	decide.Oracle
	n *expr.Expr
}

func (s summer) shifted(e, by *expr.Expr) *expr.Expr {
	return simplify.Subst(e, s.n, simplify.Add(s.n, by))
}
func (s summer) next(e *expr.Expr) *expr.Expr { return s.shifted(e, expr.One) }

// A part of a term is a rational function times a kernel.
type part struct {
	rational, kernel *expr.Expr
	ratio            *expr.Expr // kernel(n+1)/kernel(n), or nil if that is no rational function
}

func (p part) term() *expr.Expr { return simplify.Mul(p.rational, p.kernel) }

// parts splits a term into parts of which no two kernels have a rational quotient.
func (s summer) parts(term *expr.Expr) (parts []part) {
	for _, t := range simplify.Distribute(s.Budget, term, s.n).Terms() {
		r, kernel := simplify.Partition(t, func(e *expr.Expr) bool { return algebra.IsRational(e, s.n) })
		var quotient *expr.Expr
		if at := slices.IndexFunc(parts, func(p part) bool {
			quotient = s.asRational(simplify.Div(kernel, p.kernel))
			return quotient != nil
		}); at >= 0 {
			parts[at].rational = simplify.Add(parts[at].rational, simplify.Mul(r, quotient))
		} else {
			parts = append(parts, part{r, kernel, s.asRational(simplify.Div(s.next(kernel), kernel))})
		}
	}
	return parts
}

// asRational returns e as a rational function of n, or nil.
func (s summer) asRational(e *expr.Expr) *expr.Expr {
	e = simplify.Transform(gamma.Lowest(s.Budget, gamma.Only(e), function.Gamma), func(part *expr.Expr) *expr.Expr {
		if part.Exponent().FreeOf(s.n) {
			return part
		}
		return simplify.Pow(part.Base(), simplify.Distribute(s.Budget, part.Exponent(), nil))
	})
	if e = algebra.Together(s.Budget, e); !algebra.IsRational(e, s.n) {
		return nil
	}
	return e
}

// A pole is the partial fraction weight/(n+shift)^order.
type pole struct {
	weight, shift *expr.Expr
	order         int
}

// poles returns the partial fractions of r over the complex numbers. The polynomial is nil if a factor
// of the denominator has a degree above 2.
func (s summer) poles(r *expr.Expr) (polynomial *expr.Expr, poles []pole) {
	polynomial = expr.Zero
	for _, fraction := range algebra.Partfrac(s.Budget, r, s.n).Terms() {
		below, above := simplify.Partition(fraction, func(f *expr.Expr) bool { return f.Has(s.n) && f.Exponent().Is(expr.Negative) })
		c, _ := algebra.Coefficients(s.Budget, below.Base(), s.n)
		order, _ := simplify.Neg(below.Exponent()).Int()
		switch len(c) {
		case 1:
			polynomial = simplify.Add(polynomial, fraction)
		case 2:
			poles = append(poles, pole{simplify.Mul(above, simplify.PowInt(c[1], -order)), algebra.Together(s.Budget, simplify.Div(c[0], c[1])), order})
		case 3:
			middle := simplify.Div(c[1], simplify.Mul(expr.Two, c[2]))
			root := algebra.Root(s.Budget, simplify.Sub(simplify.Div(c[0], c[2]), simplify.PowInt(middle, 2)), 2)
			for _, sign := range []*expr.Expr{expr.I, simplify.Neg(expr.I)} {
				shift, other := simplify.Add(middle, simplify.Mul(sign, root)), simplify.Sub(middle, simplify.Mul(sign, root))
				rest := simplify.Mul(above, simplify.PowInt(simplify.Mul(c[2], simplify.Add(s.n, other)), -order))
				for j := range order {
					poles = append(poles, pole{algebra.Together(s.Budget, simplify.Subst(rest, s.n, simplify.Neg(shift))), shift, order - j})
					rest = simplify.Mul(expr.Frac(1, j+1), calculus.Diff(s.Budget, rest, s.n))
				}
			}
		default:
			return nil, nil
		}
	}
	return polynomial, poles
}
