package curve

import (
	"toi/internal/poly"
)

// ToEven changes the variable so that H, the square root of a quartic, is even. Three involutions
// exchange the roots in pairs; z = A/B will do if A and B vanish at the fixed points of one. They
// are found if they are the roots of a rational quadratic.
func ToEven(in Integrand) (Integrand, bool) {
	if in.Order() != 2 || in.BranchPoints() != 4 {
		return in, false
	}
	for _, fixed := range fixedPoints(in) {
		lines, _ := in.Lines(fixed.Frac(T).Num())
		if len(lines) != 2 {
			continue
		}
		z := lines[0].Frac().Div(lines[1].Frac())
		if out := in.Substitute(z, 1, in.Expr(z)).Merged(true); out.Period() > 1 {
			return out, true
		}
	}
	return in, false
}

// fixedPoints returns quadratics that may vanish at the fixed points of an involution. All six are
// the roots of the Jacobian of the quartic and its Hessian.
func fixedPoints(in Integrand) []poly.Uni {
	w := in.Radicand()
	if factors := Factors(w); len(factors) == 2 && factors[0].Degree() == 2 {
		return []poly.Uni{factors[0].Wronskian(factors[1])}
	}
	u := w.Uni(T)
	hessian := u.Mul(u.Diff().Diff()).Scale(in.Int(4)).Sub(u.Diff().Pow(2).Scale(in.Int(3)))
	var quadratics, lines []poly.Uni
	for _, f := range Factors(u.Wronskian(hessian).Frac(T).Num()) {
		switch f.Degree() {
		case 1:
			for _, l := range lines {
				quadratics = append(quadratics, l.Mul(f))
			}
			lines = append(lines, f)
		case 2:
			if in.Sign(f.Discriminant()) > 0 {
				quadratics = append(quadratics, f)
			}
		}
	}
	return quadratics
}
