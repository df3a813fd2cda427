package quadrature

import (
	"math"
	"math/cmplx"
	"slices"
)

// Adaptive bisects where the error of a Gauss-Kronrod rule is greatest, and extrapolates the sums
// as the pieces close in on a singularity. The limits a and b may be infinite. An integral that
// cancels to 0 counts as converged when only rounding errors remain.
func Adaptive(f Integrand, a, b float64, o Options) Result { return method(adaptive).over(f, a, b, o) }

// A partition is a set of panels that cover the range.
type partition []panel

// total adds up the panels of at most the given depth.
func (ps partition) total(depth int) (sum panel) {
	for _, p := range ps {
		if p.depth <= depth {
			sum.value, sum.err, sum.noise = sum.value+p.value, sum.err+p.err, sum.noise+p.noise
		}
	}
	return sum
}

// bisect halves the worst panel of at most the given depth.
func (ps *partition) bisect(f Integrand, depth int, o Options) Status {
	worst, err := 0, -1.0
	for i, p := range *ps {
		if p.depth <= depth && p.err-p.noise > err {
			worst, err = i, p.err-p.noise
		}
	}
	p := (*ps)[worst]
	middle := p.a/2 + p.b/2
	switch {
	case p.missing > 2:
		return Undefined
	case len(*ps) >= o.Intervals:
		return Exhausted
	case p.b-p.a < 1000*epsilon*math.Abs(middle)+1e-290:
		return Roundoff
	}
	*ps = slices.Replace(*ps, worst, worst+1, newPanel(f, p.a, middle, p.depth+1), newPanel(f, middle, p.b, p.depth+1))
	return Converged
}

func (p panel) within(tolerance float64) bool { return p.err <= max(tolerance, 2*p.noise) }

func adaptive(f Integrand, a, b float64, o Options) Result {
	if math.IsInf(b, 1) {
		f, a, b = compactified(f, a), 0, 1
	}
	var panels partition
	for n, k := float64(max(o.start, 1)), 0.0; k < n; k++ {
		panels = append(panels, newPanel(f, a*(1-k/n)+b*(k/n), a*(1-(k+1)/n)+b*((k+1)/n), 0))
	}
	best := failure(Exhausted)
	var sums []complex128 // for each depth, the sum once only the deepest panels are in error
	var errs []float64
	for depth := 0; ; {
		all, shallow := panels.total(depth), panels.total(depth-1)
		if cmplx.IsInf(all.value) {
			return failure(Divergent)
		}
		tolerance := o.tolerance(all.value)
		if all.within(tolerance) {
			return Result{Value: all.value, Error: all.err}
		}
		if shallow.within(tolerance / 4) {
			if len(errs) > 0 && all.err < errs[len(errs)-1]/collapse {
				sums = nil
			}
			sums, errs = append(sums, all.value), append(errs, all.err)
			if value, err := extrapolate(sums); falling(errs) && err+shallow.err < best.Error {
				best.Value, best.Error = value, err+shallow.err
			}
			if best.Error <= o.tolerance(best.Value) {
				return Result{Value: best.Value, Error: best.Error}
			}
			depth++
		}
		if status := panels.bisect(f, depth-1, o); status != Converged {
			if all.err <= best.Error {
				best.Value, best.Error = all.value, all.err
			}
			if best.Status = status; len(errs) > 3*lag && !falling(errs) {
				best.Status, best.Error = Divergent, math.Inf(1)
			}
			return best
		}
	}
}

// collapse is a fall of the error by one bisection that shows a smooth feature to be resolved. The sums
// before it follow another law than those after, and would hide a weak singularity from extrapolation.
const collapse = 32

// lag is the distance at which a sequence of errors is compared with itself, which evens out the
// wandering of a singularity within its panel.
const lag = 4

// falling reports whether the errors tend to 0. Extrapolation alone would give a divergent
// integral its finite part.
func falling(errs []float64) bool {
	n := len(errs) - 1
	return n > lag && errs[n] < 0.95*errs[n-lag] && errs[n-1] < 0.95*errs[n-1-lag]
}
