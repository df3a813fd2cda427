package quadrature

import (
	"math"
	"math/cmplx"
)

// epsilon is the spacing of float64 at 1.
const epsilon = 0x1p-52

// kronrod21 is half of the 21-point rule on [-1, 1] that extends Gauss's 10-point rule.
var kronrod21 = [...]struct{ x, kronrod, gauss float64 }{
	{0, 0.149445554002916905665, 0},
	{0.148874338981631210885, 0.147739104901338491375, 0.295524224714752870174},
	{0.294392862701460198131, 0.142775938577060080797, 0},
	{0.433395394129247190799, 0.134709217311473325928, 0.269266719309996355091},
	{0.562757134668604683339, 0.123491976262065851078, 0},
	{0.679409568299024406234, 0.109387158802297641899, 0.219086362515982043996},
	{0.780817726586416897064, 0.093125454583697605535, 0},
	{0.865063366688984510732, 0.075039674810919952767, 0.149451349150580593146},
	{0.930157491355708226001, 0.054755896574351996031, 0},
	{0.973906528517171720078, 0.032558162307964727479, 0.066671344308688137594},
	{0.995657163025808080736, 0.011694638867371874278, 0},
}

// A panel is an interval with its integral.
type panel struct {
	a, b    float64
	depth   int // the number of bisections that led to it
	value   complex128
	err     float64
	noise   float64 // the part of err that is due to rounding
	missing int     // the number of nodes where the integrand has no value
}

func newPanel(f Integrand, a, b float64, depth int) panel {
	const n = len(kronrod21) - 1
	p := panel{a: a, b: b, depth: depth}
	centre, half := a/2+b/2, b/2-a/2
	var values [2*n + 1]complex128
	var kronrod, gauss complex128
	for i := range values {
		node := kronrod21[max(i-n, n-i)]
		v, ok := f(centre + half*math.Copysign(node.x, float64(i-n)))
		if !ok {
			p.missing++
			continue
		}
		values[i], kronrod, gauss = v, kronrod+scale(v, node.kronrod), gauss+scale(v, node.gauss)
	}
	var mass, variation float64
	for i, v := range values {
		weight := kronrod21[max(i-n, n-i)].kronrod
		mass, variation = mass+weight*cmplx.Abs(v), variation+weight*cmplx.Abs(v-kronrod/2)
	}
	// The difference measures the error of Gauss's rule. That of Kronrod's, of half as high an
	// order again, is about its 3/2 power.
	p.value, p.noise = scale(kronrod, half), 50*epsilon*mass*half
	if variation > 0 {
		p.err = half * variation * min(1, math.Pow(200*cmplx.Abs(kronrod-gauss)/variation, 1.5))
	}
	if p.err = max(p.err, p.noise); p.missing > 0 {
		p.err = math.Inf(1) // one such point may be harmless, once it is the end of a panel
	}
	return p
}
