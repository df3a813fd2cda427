package matrix

import (
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"gonum.org/v1/gonum/mat"

	"toi/internal/approx"
	"toi/internal/expr"
	"toi/internal/parser"
)

var point = approx.Point{"a": 0.37, "b": -1.21}

func randomMatrix(random *rand.Rand, size Size, entries []string) Matrix {
	return New(size, func(_, _ int) *expr.Expr { return parser.MustExpr(entries[random.IntN(len(entries))]) })
}

func value(t *testing.T, e *expr.Expr) float64 {
	t.Helper()
	z, ok := approx.Value(nil, e, point)
	if !ok {
		t.Fatalf("%v has no value", e)
	}
	return real(z.Mid)
}

func dense(t *testing.T, m Matrix) *mat.Dense {
	t.Helper()
	d := mat.NewDense(len(m), m.Size().Columns, nil)
	d.Apply(func(i, j int, _ float64) float64 { return value(t, m[i][j]) }, d)
	return d
}

// The numbers are eliminated and the rest expanded, so both methods are held to Gonum's.
func TestAgainstFloatingPoint(t *testing.T) {
	random, singular := rand.New(rand.NewPCG(5, 6)), 0
	for i := range 120 {
		entries := strings.Fields("0 0 1 -1 2 1/3 -5/2")
		if i%2 == 1 {
			entries = strings.Fields("0 0 0 1 -2 a b a+1 1/b sqrt(2) sin(a)")
		}
		n := 1 + random.IntN(5)
		m, other := randomMatrix(random, Size{n, n}, entries), randomMatrix(random, Size{n, 1 + random.IntN(3)}, entries)
		d := dense(t, m)
		var product, cube, inverse mat.Dense
		product.Mul(dense(t, other).T(), d)
		cube.Pow(d, 3)
		if !mat.EqualApprox(dense(t, other.Transpose().Mul(nil, m)), &product, 1e-9) || !mat.EqualApprox(dense(t, m.Pow(nil, 3)), &cube, 1e-9) {
			t.Errorf("a product with %v is wrong", m)
		}
		if got, want := value(t, m.Determinant(nil)), mat.Det(d); math.Abs(got-want) > 1e-9*(1+math.Abs(want)) {
			t.Errorf("the determinant of %v is %v, not %v", m, want, got)
		}
		got, ok := m.Inverse(nil, nil)
		if ok != (math.Abs(mat.Det(d)) > 1e-10) || ok && (inverse.Inverse(d) != nil || !mat.EqualApprox(dense(t, got), &inverse, 1e-7)) {
			t.Errorf("the inverse of %v is not %v", m, got)
		}
		if !ok {
			singular++
		}
	}
	if singular == 0 || singular > 60 {
		t.Errorf("%d matrices were singular", singular)
	}
}

func TestAHiddenZeroIsSingular(t *testing.T) {
	for _, text := range []string{"matrix([sin(a)^2+cos(a)^2,1],[1,1])", "matrix([log(8),3],[log(2),1])"} {
		if inverse, ok := Of(parser.MustExpr(text)).Inverse(nil, nil); ok {
			t.Errorf("%s has the inverse %v", text, inverse)
		}
	}
}
