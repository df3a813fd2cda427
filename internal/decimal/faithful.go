package decimal

import (
	"math"
	"math/cmplx"
	"slices"

	"toi/internal/algebra"
	"toi/internal/approx"
	"toi/internal/budget"
	"toi/internal/expr"
	"toi/internal/numeric/mp"
)

// faithfulBits is the accuracy, about nine digits, that a rounded answer must keep.
const faithfulBits = 30

// isFaithful reports whether rounded has the values of exact, as far as they can be computed. For an
// antiderivative of f, its error is compared with how much it varies on each of the scales of f.
func isFaithful(b *budget.Budget, rounded, exact, f, x *expr.Expr) (faithful bool) {
	faithful = true
	b.Share(budget.Algorithm, func() {
		point := approx.Generic(exact)
		if x == nil {
			value, err, ok := compare(b, rounded, exact, point)
			faithful = !ok || exact.IsConstant() || err <= value.Log2Abs()-faithfulBits || value.HasZero()
			return
		}
		for _, sign := range []float64{1, -1} {
			var values []mp.Complex
			for _, scale := range scales(b, f, x) {
				worst, variation := math.Inf(-1), math.Inf(-1)
				for _, t := range []float64{0.013, 0.41, 0.97} {
					point[x.Name()] = complex(sign*scale*t, 0)
					if value, err, ok := compare(b, rounded, exact, point); ok && value.Log2Abs() < 1000 {
						values, worst = append(values, value), max(worst, err)
					}
				}
				for _, value := range values {
					variation = max(variation, value.Sub(values[len(values)-1]).Log2Abs())
				}
				faithful = len(values) < 2 || worst <= variation-faithfulBits
				if !faithful && math.IsInf(variation, -1) { // it is constant here, or else cancellation hides all that varies
					slope, ok := approx.Value(b, f, point)
					faithful = !ok || slope.HasZero()
				}
				if !faithful {
					return
				}
			}
		}
	})
	return faithful
}

// compare returns the exact value at a point, and the binary logarithm of the error of the rounded one,
// with that which arithmetic in floats would add.
func compare(b *budget.Budget, rounded, exact *expr.Expr, point approx.Point) (value mp.Complex, err float64, ok bool) {
	const (
		bits = 128
		// The tape allows a float the error of a long computation, and this is a short one.
		spareBits = 7
	)
	if value, ok = approx.Precise(b, exact, point, bits); !ok {
		return value, 0, false
	}
	tape := approx.NewTape(b, rounded.Size())
	tape.RoundedFloats = true
	result := tape.Add(rounded)
	m := tape.Precise(bits)
	for _, input := range tape.Inputs(result) {
		m.Set(input, point[tape.Source(input).Name()])
	}
	z := m.Get(result)
	return value, max(z.Center().Sub(value).Log2Abs(), z.Log2Rad()-spareBits, value.Log2Abs()-53), true
}

// scales returns, in increasing order, 1 and the sizes of x at which the polynomials inside f change their course.
func scales(b *budget.Budget, f, x *expr.Expr) []float64 {
	all := []float64{1}
	f.Walk(func(e *expr.Expr) bool {
		if e.Kind() != expr.Power && e.Kind() != expr.Call {
			return true
		}
		for _, arg := range e.Args() {
			coefficients, _ := algebra.Coefficients(b, arg, x)
			first, size := 0, 1.0
			for k, c := range coefficients {
				z, ok := approx.Value(b, c, approx.Generic(c))
				if !ok || z.HasZero() {
					continue
				}
				if k > 0 {
					all = append(all, math.Pow(size/cmplx.Abs(z.Mid), 1/float64(k-first)))
				}
				first, size = k, cmplx.Abs(z.Mid)
			}
		}
		return true
	})
	slices.Sort(all)
	return slices.Compact(all)
}
