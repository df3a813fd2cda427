package verify

import (
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/simplify"
)

// Principal returns an ordinary integral whose value is Cauchy's principal value of in, with poles at any
// of its inner cuts. Near each of them it takes the mean of the integrand and its mirror image.
func Principal(in Integral) Integral {
	var branches []*expr.Expr
	cuts := []*expr.Expr{in.Cuts[0]}
	for i := 1; i < len(in.Cuts)-1; i++ {
		c, gaps := in.Cuts[i], []*expr.Expr{expr.One}
		for _, neighbour := range []*expr.Expr{in.Cuts[i-1], in.Cuts[i+1]} {
			if neighbour != expr.Inf && neighbour != expr.Minf {
				gaps = append(gaps, function.Abs.Of(simplify.Mul(expr.Frac(3, 8), simplify.Sub(neighbour, c))))
			}
		}
		reach := function.Min.Of(gaps...)
		mirrored := simplify.Subst(in.F, in.X, simplify.Sub(simplify.Mul(expr.Two, c), in.X))
		near := function.Less.Of(function.Abs.Of(simplify.Sub(in.X, c)), reach)
		branches = append(branches, near, simplify.Mul(expr.Half, simplify.Add(in.F, mirrored)))
		cuts = append(cuts, simplify.Sub(c, reach), c, simplify.Add(c, reach))
	}
	if branches != nil {
		in.F, in.Cuts = function.If.Of(append(branches, in.F)...), append(cuts, in.Cuts[len(in.Cuts)-1])
	}
	return in
}
