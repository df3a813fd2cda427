package classroom

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"toi/internal/algebra"
	"toi/internal/approx"
	"toi/internal/budget"
	"toi/internal/calculus"
	"toi/internal/decimal"
	"toi/internal/expr"
	"toi/internal/facts"
	"toi/internal/fail"
	"toi/internal/function"
	"toi/internal/numeric"
	"toi/internal/render"
	"toi/internal/simplify"
	"toi/internal/verify"
)

// A Mark is the verdict on a student's answer, and for a wrong one the reason.
type Mark struct {
	Verdict verify.Verdict
	Why     string
}

// Check marks an answer to the integral of f with respect to x.
func Check(b *budget.Budget, answer, f, x *expr.Expr, known *facts.Set) Mark {
	var r verify.Result
	b.Share(budget.Problem, func() { r = verify.Antiderivative(b, answer, f, x, known) })
	if r.Verdict != verify.Refuted {
		return Mark{Verdict: r.Verdict}
	}
	c := comparison{budget: b, facts: known, slope: known.Refine(calculus.Diff(b, answer, x)), f: f}
	why := "The derivative of the answer is " + render.Text(c.slope) + "."
	if r.Point == nil {
		return Mark{r.Verdict, why + "\nThe answer is not defined for the values that the facts give."}
	}
	point := c.rounded(slices.DeleteFunc(r.Point, func(at verify.Coordinate) bool { // such as the constant of integration
		return !at.Variable.Equal(x) && c.slope.FreeOf(at.Variable) && f.FreeOf(at.Variable)
	}), x)
	if slope, value, ok := c.at(point); ok {
		why += fmt.Sprintf("\nAt %v that is %s, but the integrand is %s.", point, slope, value)
	} else {
		why += fmt.Sprintf("\nAt %v the answer is not defined, or its derivative is not the integrand.", point)
	}
	b.Share(budget.Trial, func() {
		_ = fail.Tolerate(func() {
			if ratio := algebra.Together(b, simplify.Div(c.slope, f)); ratio.FreeOf(x) && !ratio.IsZero() && !ratio.IsOne() {
				why += "\nThe answer is off by the factor " + render.Text(ratio) + "."
			}
		}, fail.Undefined)
	})
	return Mark{r.Verdict, why}
}

// A comparison is of the derivative of an answer with the integrand.
type comparison struct {
	budget   *budget.Budget
	facts    *facts.Set
	slope, f *expr.Expr
}

// rounded moves the coordinates of a point where the two differ to numbers that are easy to put in,
// as far as they still differ there.
func (c comparison) rounded(point verify.Point, x *expr.Expr) verify.Point {
	for i, at := range point {
		easy := []float64{2, 1, -1, -2}
		if at.Variable.Equal(x) {
			easy = []float64{1, 2, 0, 0.5, 3, -1, -2, -0.5}
		}
		for _, scale := range []float64{1, 10, 100, 1000} {
			easy = append(easy, math.Round(at.Value*scale)/scale+0)
		}
		for _, value := range easy {
			moved := slices.Clone(point)
			moved[i].Value = value
			if _, _, ok := c.at(moved); ok && c.allows(moved) {
				point = moved
				break
			}
		}
	}
	return point
}

// allows reports whether the facts hold at a point, and the integrand is real there.
func (c comparison) allows(point verify.Point) bool {
	if value, _ := approx.Value(c.budget, c.f, values(point)); !value.IsReal() {
		return false
	}
	return !slices.ContainsFunc(c.facts.List(), func(fact *expr.Expr) bool {
		holds := function.No
		_ = fail.Tolerate(func() {
			for _, at := range point {
				fact = simplify.Subst(fact, at.Variable, new(decimal.Reader).Exact(expr.Float64(at.Value)))
			}
			holds = c.facts.Is(fact)
		}, fail.Undefined)
		return holds == function.No
	})
}

func values(point verify.Point) approx.Point {
	values := approx.Point{}
	for _, at := range point {
		values[at.Variable.Name()] = complex(at.Value, 0)
	}
	return values
}

// at writes both values at a point, with enough digits to tell them apart, if they differ.
func (c comparison) at(point verify.Point) (slope, f string, differ bool) {
	const fewest, most = 4, 10
	left, okLeft := approx.Value(c.budget, c.slope, values(point))
	right, okRight := approx.Value(c.budget, c.f, values(point))
	if !okLeft || !okRight || left.Sub(right).HasZero() {
		return "", "", false
	}
	for digits := fewest; digits <= most && slope == f; digits++ {
		slope, f = decimalOf(left, digits), decimalOf(right, digits)
	}
	return slope, f, slope != f
}

func decimalOf(z numeric.Ball, digits int) string {
	part := func(v float64) string { return strconv.FormatFloat(v, 'g', digits, 64) }
	switch {
	case z.HasZero():
		return "0"
	case z.IsReal():
		return part(real(z.Mid))
	}
	return fmt.Sprintf("%s%+.*g*%%i", part(real(z.Mid)), digits, imag(z.Mid))
}
