package circle

import (
	"slices"

	"toi/internal/expr"
	"toi/internal/integrate/curve"
	"toi/internal/number"
	"toi/internal/poly"
)

// A View is a form as a chart sees it.
type View struct {
	*Variable
	Cost       int // an estimate of the size of the answer, to rank the views of one form
	Difficulty int // the part of Cost that is due to the branch points

	form    *Form
	lifted  []element    // the form's factors
	divisor curve.Powers // of H, in t
}

// The parts of a view's cost.
const (
	costOfDegree      = 100 // for each pole or branch point off the axes
	costOfConjugate   = 150 // for a denominator that must be multiplied by its conjugate
	costOfJump        = 900 // the same in a rational integrand, where the conjugate's zeros would show as jumps
	costOfHalfAngle   = 160
	costOfExponential = 20
	costOfHardRoot    = 30 // for a weight that is not the square root of a polynomial
	costOfBranch      = 6
	costOfMixing      = 4 // for a sum in the numerator that holds a partner
	costOfTerm        = 2
	costOfSquare      = 1
	costOfStranger    = 1 // for a variable that is none of the integrand's functions
)

// View returns f in the chart, or nil if H'/H is not rational there.
func (t *Variable) View(f *Form) *View {
	v := &View{Variable: t, form: f}
	for _, b := range f.divisor {
		p, ok := t.lift(b.Base).pure()
		if !ok {
			return nil
		}
		factors := irreducibles(p.value)
		if slices.ContainsFunc(factors, t.hidesOnAxis) {
			return nil
		}
		v.Cost += v.offAxis(factors)
		for _, factor := range factors {
			v.divisor = v.divisor.Times(factor.Base, b.Exp.Scale(number.Int(int64(factor.Exp))))
		}
		v.divisor = t.withPartners(v.divisor, p.mask, b.Exp)
	}
	v.lifted = make([]element, len(f.factors))
	for i, p := range f.factors {
		v.lifted[i] = t.lift(p.Base)
	}
	return v
}

// hidesOnAxis reports whether p divides the square of a partner only by virtue of a root in its
// coefficients, as 1+%i*t divides 1+t^2. Factoring does not see that, but another chart does.
func (t *Variable) hidesOnAxis(p poly.Power) bool {
	if !p.Base.IsAlgebraic() || len(t.Partners) == 0 || t.OnAxis(p.Base) {
		return false
	}
	square, _ := t.Partners[0].Square.Uni(T)
	return square.Rem(p.Base.Uni(T)).IsZero()
}

// withPartners multiplies d by the partners in m to the power exp.
func (t *Variable) withPartners(d curve.Powers, m mask, exp poly.Frac) curve.Powers {
	for i, partner := range t.Partners {
		if m>>i&1 == 1 {
			for _, factor := range partner.Factors {
				d = d.Times(factor, exp.Scale(number.Half))
			}
		}
	}
	return d
}

func (v *View) offAxis(factors []poly.Power) (cost int) {
	for _, p := range factors {
		if !v.OnAxis(p.Base) || p.Base.Len() == 1 && v.IsSlanted() {
			cost += costOfDegree*p.Base.Degree(T) + costOfTerm*p.Base.Len()
		}
	}
	return cost
}

// Views returns the views of f in the variables, the cheapest first. The integrand as it was written
// decides between equals.
func Views(variables []*Variable, f *Form, written *expr.Expr) []*View {
	var views []*View
	for _, t := range variables {
		if v := t.View(f); v != nil {
			v.rate(written)
			views = append(views, v)
		}
	}
	slices.SortStableFunc(views, func(a, b *View) int { return a.Cost - b.Cost })
	return views
}

func (v *View) rate(written *expr.Expr) {
	masks := uint8(1) << v.speed.mask
	for i, p := range v.form.factors {
		_, isPure := v.lifted[i].pure()
		for n := max(p.Exp, -p.Exp); n > 0; n = min(n-1, 2+(n-1)%2) { // the sets repeat from the square on
			masks = productMasks(masks, v.lifted[i].masks())
		}
		if !isPure {
			v.Cost += costOfMixing
		}
		if p.Exp < 0 && (p.Base.Len() > 1 || !isPure) {
			v.ratePole(p.Base, v.lifted[i])
		}
	}
	for m := range mask(len(element{})) {
		if masks>>m&1 == 1 {
			v.Difficulty = max(v.Difficulty, rateBranches(v.withPartners(v.divisor, m, v.One())))
		}
	}
	v.Cost += v.Difficulty
	if m, ok := v.Function(); !ok || written.Find(m.Is) == nil {
		v.Cost += costOfStranger
	}
	switch {
	case v.Squared:
		v.Cost += costOfSquare
	case v.Kind == Exponential:
		v.Cost += costOfExponential
	case v.IsHalfAngle():
		v.Cost += v.form.HalfAngleCost()
	}
}

// HalfAngleCost returns the least that the view of f by the half angle costs.
func (f *Form) HalfAngleCost() int {
	switch {
	case len(f.divisor) > 0:
		return 2 * costOfHalfAngle
	case f.vanishesAtHalfTurn():
		return 0
	}
	return costOfHalfAngle
}

// productMasks returns the set of the masks in a product, from those of its factors.
func productMasks(a, b uint8) (set uint8) {
	for i := range len(element{}) {
		for j := range len(element{}) {
			set |= a >> i & (b >> j) & 1 << (i ^ j)
		}
	}
	return set
}

func (v *View) ratePole(p poly.Poly, lifted element) {
	if v.form.divisor.Index(p) >= 0 {
		return
	}
	if _, isPure := lifted.pure(); !isPure {
		v.Cost += costOfConjugate
		if len(v.form.divisor) == 0 {
			v.Cost += costOfJump
			return
		}
	}
	norm, _ := v.norm(lifted)
	v.Cost += v.offAxis(irreducibles(norm.value))
}

// rateBranches rates a weight by its branch points, that at infinity included.
func rateBranches(d curve.Powers) int {
	points, hard := 0, false
	count := func(exp poly.Frac, n int) {
		if !exp.IsInt() {
			points, hard = points+n, hard || !isHalfInteger(exp)
		}
	}
	for _, b := range d {
		count(b.Exp, b.Degree())
	}
	if count(d.Growth(), 1); hard {
		return costOfBranch*(points+2) + costOfHardRoot*min(1, points-2)
	}
	return costOfBranch * points
}

// IsPure reports whether the form is one rational function of t times partners and H.
func (v *View) IsPure() bool {
	return !slices.ContainsFunc(v.lifted, func(e element) bool { _, ok := e.pure(); return !ok })
}

// IsRational reports whether the form is a rational function of the sine and the cosine.
func (v *View) IsRational() bool { return v.form.h.IsOne() }
