package logarithm

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/function"
	"toi/internal/integrate/curve"
	"toi/internal/integrate/linear"
	"toi/internal/integrate/rational"
	"toi/internal/poly"
	"toi/internal/simplify"
)

// A pole is the differential residue*dL/L of a line.
type pole struct {
	linear.Form
	residue *expr.Expr
}

// A divisor is a differential with simple poles. It lists them all, infinity included, so the sum
// of the residues is 0.
type divisor []pole

// divisorOf returns the poles of f*dt. It fails unless they are simple and found in radicals.
func (s *solver) divisorOf(f poly.Frac) (d divisor) {
	whole, poles := f.Apart(curve.T)
	var atInfinity poly.Frac
	for _, p := range poles {
		if len(p.Numerators) > 1 || !whole.IsZero() {
			fail.With(fail.Declined, "a pole is not simple")
		}
		degree := p.Base.Degree(curve.T)
		sum := p.Numerators[0].Coeff(degree - 1).Div(p.Base.Lead(curve.T).Frac())
		atInfinity = atInfinity.Sub(sum)
		if degree == 1 {
			d = append(d, pole{s.ring.FormOf(p.Base), s.ring.Expr(sum)})
			continue
		}
		_, fractions, ok := rational.LinearFractions(s.Budget, s.ring.Expr(p.Frac(curve.T)), s.t)
		if !ok {
			fail.With(fail.Declined, "a pole is not found in radicals")
		}
		for _, fraction := range fractions {
			d = append(d, pole{s.ring.Through(fraction.Root), fraction.Coefficient})
		}
	}
	if !atInfinity.IsZero() {
		d = append(d, pole{s.ring.Infinity(), s.ring.Expr(atInfinity)})
	}
	return d
}

// poles returns the divisor of du.
func (s *solver) poles(u *kernel) divisor {
	if u.divisor == nil {
		u.divisor = s.divisorOf(u.slope)
	}
	return u.divisor
}

// between returns the divisor of residue*log(l/m).
func between(l, m linear.Form, residue *expr.Expr) divisor {
	return divisor{{l, residue}, {m, simplify.Neg(residue)}}
}

// logOf returns the kernel log(l).
func (s *solver) logOf(l linear.Form) *kernel {
	return &kernel{value: function.Log.Of(l.Written), divisor: between(l, s.ring.Infinity(), expr.One)}
}

// finite returns the poles other than infinity.
func (d divisor) finite() divisor {
	return slices.DeleteFunc(slices.Clone(d), pole.IsInfinity)
}

// residue returns that of d at the root of l.
func (s *solver) residue(d divisor, l linear.Form) *expr.Expr {
	for _, p := range d {
		if p.Meets(l) {
			return p.residue
		}
	}
	return expr.Zero
}

// ratio returns the constant d/e, or nil if there is none.
func (s *solver) ratio(d, e divisor) *expr.Expr {
	if len(d) != len(e) {
		return nil
	}
	k := simplify.Div(s.residue(d, e[0].Form), e[0].residue)
	for i, p := range e {
		residue := s.residue(d, p.Form)
		if residue.IsZero() || i > 1 && !algebra.Equal(s.Budget, residue, simplify.Mul(k, p.residue)) {
			return nil
		}
	}
	return s.ring.Short(k)
}

// crossRatio returns the z that is 0, 1 and infinite at the roots of three lines.
func (s *solver) crossRatio(zero, one, infinity linear.Form) *expr.Expr {
	constant := s.ring.Expr(one.Det(infinity.Line).Div(one.Det(zero.Line)))
	return simplify.Mul(constant, zero.Written, simplify.Inv(infinity.Written))
}
