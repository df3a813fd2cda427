package quadrature

import (
	"math"
	"math/cmplx"
)

const (
	// maxHalvings bounds the refinement of the trapezoidal rule, to some 6000 nodes.
	maxHalvings = 9
	// maxAbscissa brings the outermost nodes within 1e-275 of the ends.
	maxAbscissa = 6
)

// TanhSinh applies the trapezoidal rule after the substitution x = tanh(π/2 sinh t), which copes
// with any integrable singularity at an end, best at 0. The limits a and b may be infinite.
func TanhSinh(f Integrand, a, b float64, o Options) Result { return method(tanhSinh).over(f, a, b, o) }

// A flank is the half of the nodes that approach one end.
type flank struct {
	end, width float64 // the other end is at end + width
	sum        complex128
	mass       float64 // the sum of the moduli
	outermost  float64 // the greatest abscissa so far at which the integrand had a value
	lost       float64 // the modulus of the term there, which stands for those beyond
}

// add takes in the node at t. Next to the end, where an integrand may overflow, it can do without.
func (s *flank) add(f Integrand, t, share float64) bool {
	gap := 1 / (1 + math.Exp(math.Pi*math.Sinh(t)))
	x := s.end + s.width*gap
	if x == s.end {
		return true
	}
	v, ok := f(x)
	if !ok {
		return t > s.outermost && t > 1
	}
	term := scale(v, share*math.Abs(s.width)*math.Pi*math.Cosh(t)*gap*(1-gap))
	s.sum, s.mass = s.sum+term, s.mass+cmplx.Abs(term)
	if t >= s.outermost {
		s.outermost, s.lost = t, cmplx.Abs(term)
	}
	return true
}

func tanhSinh(f Integrand, a, b float64, o Options) Result {
	if math.IsInf(b, 1) {
		f, a, b = compactified(f, a), 0, 1
	}
	left, right := flank{end: a, width: b - a}, flank{end: b, width: a - b}
	ok := left.add(f, 0, 0.5) && right.add(f, 0, 0.5)
	r, change := failure(Exhausted), math.Inf(1)
	for level, step, stride := 0, 1.0, 1.0; level <= maxHalvings; level, step, stride = level+1, step/2, step {
		for t := step; t <= maxAbscissa && ok; t += stride {
			ok = left.add(f, t, 1) && right.add(f, t, 1)
		}
		if !ok {
			return failure(Undefined)
		}
		// Two small changes in a row are no coincidence.
		value, earlier := scale(left.sum+right.sum, step), change
		change = cmplx.Abs(value - r.Value)
		noise := 50 * epsilon * step * (left.mass + right.mass)
		r.Value, r.Error = value, change+earlier+left.lost+right.lost+noise
		if level > 2 && r.Error <= max(o.tolerance(value), 2*noise) && !math.IsInf(r.Error, 0) {
			r.Status = Converged
			break
		}
	}
	return r
}
