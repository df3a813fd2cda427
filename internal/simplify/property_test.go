package simplify_test

import (
	"math"
	"math/cmplx"
	"slices"
	"testing"

	"toi/internal/budget"
	"toi/internal/expr"
	"toi/internal/exprtest"
	"toi/internal/fail"
	"toi/internal/function"
	"toi/internal/number"
	"toi/internal/render"
	"toi/internal/simplify"
)

var randomTrees = exprtest.Random(20_000, function.Abs, function.Log, function.Sin)

func TestSimplifyingTwiceChangesNothing(t *testing.T) {
	for raw, e := range randomTrees {
		if again := exprtest.Simplify(e); !again.Equal(e) {
			t.Errorf("%v gives %v and then %v", raw, e, again)
		}
	}
}

func TestResultsAreCanonical(t *testing.T) {
	for raw, e := range randomTrees {
		e.Walk(func(node *expr.Expr) bool {
			if fault := faultOf(node); fault != "" {
				t.Errorf("%v gives %v, which has %s", raw, node, fault)
			}
			return true
		})
	}
}

// faultOf names a canonical form of the package comment that the top of e breaks.
func faultOf(e *expr.Expr) string {
	switch e.Kind() {
	case expr.Sum:
		return faultOfOperands(e, e.Arg(0).IsZero(), expr.CompareTerms)
	case expr.Product:
		if len(e.Args()) == 2 && e.Arg(0).IsRat(-1, 1) && e.Arg(1).Kind() == expr.Sum {
			return "minus a sum"
		}
		return faultOfOperands(e, e.Arg(0).IsZero() || e.Arg(0).IsOne(),
			func(a, b *expr.Expr) int { return expr.Compare(a.Base(), b.Base()) })
	case expr.Power:
		return faultOfPower(e.Base(), e.Exponent())
	}
	return ""
}

func faultOfOperands(e *expr.Expr, needlessNumber bool, compare func(a, b *expr.Expr) int) string {
	args := e.Args()
	if len(args) < 2 || needlessNumber {
		return "too few operands, or a needless number"
	}
	for i, arg := range args {
		switch {
		case arg.Kind() == e.Kind():
			return "an operand of its own kind"
		case i > 0 && arg.IsNumeric():
			return "a number that is not first"
		case i > 0 && !args[i-1].IsNumeric() && compare(args[i-1], arg) >= 0:
			return "operands that are alike or out of order"
		}
	}
	return ""
}

func faultOfPower(base, exponent *expr.Expr) string {
	b, exactBase := base.Rat()
	n, exactExponent := exponent.Rat()
	shift, _ := exponent.Terms()[0].Rat()
	switch {
	case exponent.IsZero() || exponent.IsOne():
		return "a needless exponent"
	case exactExponent && n.IsInt() && (exactBase || base.Kind() == expr.Product || base.Kind() == expr.Power):
		return "an integer power of a number, product or power"
	case base.Kind() == expr.Product && slices.ContainsFunc(base.Args(), func(f *expr.Expr) bool { return f.Is(expr.NonNegative) }):
		return "a nonnegative factor in a base"
	case exactBase && !b.IsInt():
		return "a fraction as a base"
	case exactBase && b.Sign() > 0 && !shift.Floor().IsZero() && shift.Abs().Cmp(number.Int(simplify.MaxShift-1)) < 0:
		return "a whole number in the exponent of an integer"
	}
	return ""
}

// A point gives the values of the symbols.
type point map[string]complex128

func pointsOfBothSigns() []point {
	var points []point
	for _, signs := range [][3]complex128{{1, 1, 1}, {-1, -1, -1}, {1, -1, -1}, {-1, 1, -1}} {
		points = append(points, point{
			"x": 0.731 * signs[0], "a": 1.377 * signs[1], "b": 2.193 * signs[2], "%e": math.E, "%i": 1i, "%pi": math.Pi,
		})
	}
	return points
}

// value computes e on the principal branches. It is NaN where a part is so small or so large that
// rounding would decide the result.
func (p point) value(e *expr.Expr) complex128 {
	var z complex128
	switch e.Kind() {
	case expr.Number:
		x, _ := e.Float64()
		return complex(x, 0)
	case expr.Symbol:
		return p[e.Name()]
	case expr.Sum:
		for _, term := range e.Args() {
			z += p.value(term)
		}
	case expr.Product:
		z = 1
		for _, factor := range e.Args() {
			z *= p.value(factor)
		}
	case expr.Power:
		z = cmplx.Exp(p.value(e.Exponent()) * cmplx.Log(p.value(e.Base())))
	default:
		z = p.call(e.Func(), p.value(e.Arg(0)))
	}
	switch size := cmplx.Abs(z); {
	case !(1e-4 < size && size < 1e4):
		return cmplx.NaN()
	case math.Abs(imag(z)) < 1e-11*size:
		return complex(real(z), 0) // onto the cut, not beside it
	}
	return z
}

func (point) call(f *expr.Func, z complex128) complex128 {
	switch f {
	case function.Abs:
		return complex(cmplx.Abs(z), 0)
	case function.Log:
		return cmplx.Log(z)
	case function.Sin:
		return cmplx.Sin(z)
	}
	return cmplx.NaN()
}

// compareValues fails the test if the values differ at a point, and returns how many it compared.
func compareValues(t *testing.T, points []point, before, after *expr.Expr) (compared int) {
	t.Helper()
	for _, p := range points {
		want, got := p.value(before), p.value(after)
		if cmplx.IsNaN(want) || cmplx.IsNaN(got) {
			continue
		}
		if compared++; cmplx.Abs(want-got) > 1e-6*cmplx.Abs(want) {
			t.Errorf("%v is %v at %v, but became %s, which is %v", before, want, p, render.Text(after), got)
			break
		}
	}
	return compared
}

func TestSimplifyingKeepsTheValue(t *testing.T) {
	points, compared := pointsOfBothSigns(), 0
	for raw, e := range randomTrees {
		compared += compareValues(t, points, raw, e)
	}
	if compared < 40_000 {
		t.Errorf("only %d values could be compared", compared)
	}
}

func TestExpandingKeepsTheValue(t *testing.T) {
	points, compared := pointsOfBothSigns(), 0
	for _, e := range exprtest.Random(5_000, function.Abs, function.Log) {
		var expanded *expr.Expr
		b := budget.New(t.Context(), 10_000)
		_ = fail.Catch(func() { _ = b.Run(func() { expanded = simplify.Expand(b, e) }) })
		if expanded != nil {
			compared += compareValues(t, points, e, expanded)
		}
	}
	if compared < 10_000 {
		t.Errorf("only %d values could be compared", compared)
	}
}

func TestTraitsAreTrue(t *testing.T) {
	points := pointsOfBothSigns()
	for _, e := range randomTrees {
		for _, p := range points {
			z := p.value(e)
			if !cmplx.IsNaN(z) && (e.Is(expr.Real) && imag(z) != 0 ||
				e.Is(expr.NonNegative) && real(z) < 0 || e.Is(expr.NonPositive) && real(z) > 0) {
				t.Errorf("%s has the traits %05b, but is %v at %v", render.Text(e), e.Traits(), z, p)
			}
		}
	}
}

func TestOneOfEachPairLooksNegative(t *testing.T) {
	for _, e := range randomTrees {
		if !e.IsZero() && simplify.LooksNegative(e) == simplify.LooksNegative(simplify.Neg(e)) {
			t.Errorf("%s and its negative look alike", render.Text(e))
		}
	}
}
