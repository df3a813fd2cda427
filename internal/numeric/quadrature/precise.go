package quadrature

import (
	"math"

	"toi/internal/budget"
	"toi/internal/numeric/mp"
)

// A Flank gives an integrand over [0, 1] at the exact distance u from one end, working with so many bits.
// Taking the distance, and not the place, keeps the digits near a singular end.
type Flank func(u mp.Complex, bits uint) mp.Complex

// A Precise is the rule of [TanhSinh] in arbitrary precision.
type Precise struct {
	Budget *budget.Budget
	Bits   uint
	// Halvings bounds the refinement of the step. A smooth integrand needs about log2(Bits) - 1.
	Halvings int
}

// preciseGuardBits make up for the rounding errors of all the terms.
const preciseGuardBits = 32

// Integrate returns the integral over [0, 1], and whether it converged. If so its radius, an estimate,
// is 2^-Bits of the integral of the modulus, or else at most 2^negligible.
func (p Precise) Integrate(left, right Flank, negligible float64) (value mp.Complex, converged bool) {
	r := trapezoids{Precise: p, sum: mp.New(0, p.Bits+preciseGuardBits).Charged(p.Budget), largest: math.Inf(-1)}
	value = r.sum.Unknown()
	for level := 0; level <= p.Halvings; level++ {
		if !r.refine(level, [2]Flank{left, right}) {
			return r.sum.Unknown(), false
		}
		// Each halving doubles the correct digits, so the change overstates the error by far.
		previous := value
		value = r.sum.Ldexp(-level)
		change := value.Center().Sub(previous.Center())
		tolerance := max(r.largest-float64(level)-float64(p.Bits), negligible)
		if level > 2 && change.Log2Abs() <= tolerance {
			return value.Widen(change), true
		}
	}
	return value, false
}

// trapezoids is the sum of the terms at the nodes so far.
type trapezoids struct {
	Precise
	sum     mp.Complex
	largest float64 // the binary logarithm of the greatest term
}

// floor returns the binary logarithm of a term that does not matter.
func (r *trapezoids) floor() float64 { return r.largest - float64(r.Bits) - preciseGuardBits/2 }

// refine adds the nodes that are new at the step 2^-level, and reports whether the integrand had values there.
// It goes outwards until both the distance from the end and the terms are negligible.
func (r *trapezoids) refine(level int, flanks [2]Flank) bool {
	const slowestDecay = 256 // an end may be as singular as u^(1/256 - 1)
	step, stride := math.Ldexp(1, -level), 2.0
	t := step
	if level == 0 {
		t, stride = 0, 1
	}
	var faded [2]bool // the last term was negligible
	for ; flanks[0] != nil || flanks[1] != nil; t += stride * step {
		u, weight := r.node(t)
		depth := -u.Log2Abs() / float64(r.Bits)
		if depth > 3*slowestDecay {
			return false
		}
		for i, f := range flanks {
			if f == nil {
				continue
			}
			term, ok := r.term(f, u, weight)
			if !ok && !faded[i] {
				return false
			}
			if ok {
				r.sum, r.largest = r.sum.Add(term), max(r.largest, term.Log2Abs())
				faded[i] = term.Log2Abs() <= r.floor()
			}
			if !ok && t > 1 || faded[i] && depth > 1 { // next to the end it may overflow
				flanks[i] = nil
			} else if !ok {
				return false
			}
		}
	}
	return true
}

// node returns the distance u = 1/(1 + e^(π sinh t)) from an end, and -du/dt. Each flank has half of t = 0.
func (r *trapezoids) node(t float64) (u, weight mp.Complex) {
	pi := r.sum.Pi()
	sinh, cosh := r.sum.Const(complex(t, 0)).SinhCosh()
	u = pi.Mul(sinh).Exp().Plus(1).Inv().Center()
	if weight = pi.Mul(cosh).Mul(u).Mul(u.Neg().Plus(1)).Center(); t == 0 {
		weight = weight.Ldexp(-1)
	}
	return u, weight
}

// term raises the precision until the error of a term does not matter.
func (r *trapezoids) term(f Flank, u, weight mp.Complex) (mp.Complex, bool) {
	for bits := r.Bits + preciseGuardBits; bits <= min(32*r.Bits, mp.MaxPrec); bits *= 2 {
		term := f(u, bits).WithPrec(r.Bits + preciseGuardBits).Mul(weight)
		if term.IsFinite() && (term.Log2Rad() <= max(r.floor(), term.Log2Abs()-float64(r.Bits)-preciseGuardBits/4) ||
			term.HasZero() && term.Log2Rad() < -16*float64(r.Bits)) {
			return term, true
		}
	}
	return mp.Complex{}, false
}
