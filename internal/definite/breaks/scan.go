package breaks

import (
	"math"
	"math/cmplx"

	"toi/internal/approx"
	"toi/internal/budget"
	"toi/internal/expr"
	"toi/internal/numeric"
	"toi/internal/simplify"
)

func numericRoots(b *budget.Budget, coefficients []*expr.Expr) []numeric.Ball {
	values := make([]numeric.Ball, len(coefficients))
	for i, c := range coefficients {
		var ok bool
		if values[i], ok = approx.Value(b, c, nil); !ok {
			unsolved()
		}
	}
	roots, ok := numeric.Roots(values)
	if !ok {
		unsolved()
	}
	return roots
}

// scanPoints is the size of the grid on which zeros are looked for.
const scanPoints = 400

// scan looks for the zeros of u on a grid, and reports whether u and the range have numerical values.
func (z *finder) scan(u *expr.Expr) bool {
	f, ok := approx.Compile(z.Budget, u, z.X, nil)
	if !ok || !z.Lo.IsConstant() || !z.Hi.IsConstant() {
		return false
	}
	z.Proved = false
	size := func(x float64) float64 {
		if v, ok := f(x); ok {
			return cmplx.Abs(v)
		}
		return math.Inf(1)
	}
	grid := z.grid()
	sizes := make([]float64, len(grid))
	for i, x := range grid {
		sizes[i] = size(x)
	}
	for i := 1; i+1 < len(grid); i++ {
		if sizes[i] > sizes[i-1] || sizes[i] >= sizes[i+1] {
			continue
		}
		if at := minimum(size, grid[i-1], grid[i+1]); size(at) < 1e-6*max(sizes[i-1], sizes[i+1]) {
			z.place(u, at)
		}
	}
	return true
}

// grid returns points of the range that crowd towards its finite ends and thin out towards infinity.
func (z *finder) grid() []float64 {
	lo, hi := z.inside.Bounds(z.X)
	grid := make([]float64, scanPoints)
	for i := range grid {
		s := (1 - math.Cos(math.Pi*(float64(i)+0.5)/scanPoints)) / 2
		switch {
		case z.IsFinite():
			grid[i] = lo + s*(hi-lo)
		case z.Lo != expr.Minf:
			grid[i] = lo + s/math.Sqrt(1-s)
		case z.Hi != expr.Inf:
			grid[i] = hi - (1-s)/math.Sqrt(s)
		default:
			grid[i] = (2*s - 1) / math.Sqrt(s*(1-s))
		}
	}
	return grid
}

// minimum closes in on the least value of f between a and b by golden sections.
func minimum(f func(float64) float64, a, b float64) float64 {
	for range 50 {
		if step := (b - a) / math.Phi; f(b-step) < f(a+step) {
			b = a + step
		} else {
			a = b - step
		}
	}
	return (a + b) / 2
}

// place notes a zero of u: exactly if it is a simple fraction or one times %pi.
func (z *finder) place(u *expr.Expr, at float64) {
	const denominator = 120
	for _, unit := range []struct {
		exact *expr.Expr
		value float64
	}{{expr.One, 1}, {expr.Pi, math.Pi}} {
		n := math.Round(at / unit.value * denominator)
		if math.Abs(n) > 1e6 || math.Abs(n/denominator*unit.value-at) > 1e-6 {
			continue
		}
		point := simplify.Mul(expr.Frac(int(n), denominator), unit.exact)
		if v, ok := approx.Value(z.Budget, u, approx.Point{z.X.Name(): complex(n/denominator*unit.value, 0)}); !ok || cmplx.Abs(v.Mid) < 1e-12 {
			z.offer(point)
			return
		}
	}
	z.Inexact = append(z.Inexact, Root{u, at})
}
