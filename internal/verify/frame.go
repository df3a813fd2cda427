package verify

import (
	"math"
	"slices"

	"toi/internal/algebra"
	"toi/internal/approx"
	"toi/internal/budget"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/numeric/quadrature"
)

// A frame is the place and the width of a feature of the integrand. Rules of quadrature look near 0
// and on the scale of 1, and would take exp(-(x-100)^2) or exp(-x/5e-11) for zero.
type frame struct{ centre, width float64 }

const (
	maxFrames, maxDegree = 3, 12
	// usualRatio bounds the widths, and the distances in widths, that the rules find by themselves.
	usualRatio = 30
)

// frames returns the unusual frames of the linear forms, quadratics and binomials in the integrand.
func (in Integral) frames(b *budget.Budget, at approx.Point) (found []frame) {
	in.F.Walk(func(node *expr.Expr) bool {
		if node.FreeOf(in.X) || len(found) == maxFrames {
			return false
		}
		if node.Kind() == expr.Power || node.Kind() == expr.Call && node.Func() != function.Sin && node.Func() != function.Cos {
			for _, arg := range node.Args() {
				isBase := node.Kind() == expr.Power && arg == node.Base()
				if f := in.frameOf(b, arg, isBase, at); f.isUnusual() && !slices.Contains(found, f) {
					found = append(found, f)
				}
			}
		}
		return true
	})
	return found
}

// frameOf returns the frame in which the polynomial p changes by 1, or if it is the base of a power,
// by its own least size. It is the zero frame for anything else.
func (in Integral) frameOf(b *budget.Budget, p *expr.Expr, isBase bool, at approx.Point) frame {
	if p.Size() > 40 || p.FreeOf(in.X) || p.Find(func(e *expr.Expr) bool { n, _ := e.Exponent().Int(); return n > maxDegree }) != nil {
		return frame{}
	}
	c, _ := algebra.Coefficients(b, p, in.X)
	value := func(k int) float64 { return Position(b, c[k], at) }
	n, centre, rise := len(c)-1, 0.0, 1.0
	switch {
	case n < 1 || n > 2 && slices.ContainsFunc(c[1:n], func(k *expr.Expr) bool { return !k.IsZero() }):
		return frame{}
	case n == 2 || n == 1 && !isBase:
		centre = -value(n-1) / (float64(n) * value(n))
	}
	if isBase {
		rise = value(0) + value(1)*centre/2
	}
	return frame{centre, math.Pow(math.Abs(rise/value(n)), 1/float64(n))}
}

func (f frame) isUnusual() bool {
	if !(f.width > 0) || math.IsInf(f.width, 0) || math.IsNaN(f.centre) || math.IsInf(f.centre, 0) {
		return false
	}
	return f.width > usualRatio || f.width < 1.0/usualRatio || math.Abs(f.centre) > usualRatio*f.width
}

// rule returns the rule that integrates by t = (x - centre)/width, and cuts the range around t = 0.
func (f frame) rule(integrate rule) rule {
	return func(g quadrature.Integrand, lo, hi float64, o quadrature.Options) (sum quadrature.Result) {
		scaled := func(t float64) (complex128, bool) {
			v, ok := g(f.centre + f.width*t)
			return v * complex(f.width, 0), ok
		}
		from, to := (lo-f.centre)/f.width, (hi-f.centre)/f.width
		cuts := slices.DeleteFunc([]float64{-usualRatio, 0, usualRatio}, func(t float64) bool { return t <= min(from, to) || t >= max(from, to) })
		if from > to {
			slices.Reverse(cuts)
		}
		for _, cut := range append(cuts, to) {
			sum, from = sum.Plus(integrate(scaled, from, cut, o)), cut
		}
		return sum
	}
}
