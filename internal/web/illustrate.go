package web

import (
	"context"
	"math"
	"slices"
	"strings"

	"toi/internal/approx"
	"toi/internal/budget"
	"toi/internal/definite"
	"toi/internal/eval"
	"toi/internal/expr"
	"toi/internal/facts"
	"toi/internal/function"
	"toi/internal/plot"
	"toi/internal/render"
)

// illustrate adds a plot to an integral, and a number to a definite one. What is too costly or has no value is left out.
func (shown *result) illustrate(ctx context.Context, integral []*expr.Expr, r *eval.Result, known *facts.Set) {
	try := func(f func(*budget.Budget)) {
		b := budget.New(ctx, budget.Problem)
		_ = eval.Caught(func() { _ = b.Run(func() { f(b) }) })
	}
	if len(integral) == 4 && r.Value.IsConstant() && r.Value.Kind() != expr.Float && !r.Value.Is(expr.Integer) {
		try(func(b *budget.Budget) {
			z := approx.Float(b, definite.Floats(b, r.Value))
			if z.Find(func(e *expr.Expr) bool { return e.Kind() == expr.Call }) == nil {
				digits := 15
				if r.Integrals.Missed { // all that quadrature promises
					digits = 8
				}
				shown.Number = render.Text(render.Rounded(z, digits))
			}
		})
	}
	try(func(b *budget.Budget) {
		if f, ok := graph(b, integral, r, known); ok {
			shown.Plots = append(shown.Plots, f)
		}
	})
}

// graph draws the integrand between its limits, or else with its antiderivative.
func graph(b *budget.Budget, integral []*expr.Expr, r *eval.Result, known *facts.Set) (_ figure, ok bool) {
	x := integral[1]
	point, caption := parameters(b, expr.ListOf(integral...), x, slices.Concat(known.List(), r.Provided))
	f, isComputable := approx.Compile(b, integral[0], x, point)
	if point == nil || !isComputable {
		return figure{}, false
	}
	integrand := func(at float64) float64 {
		if z, ok := f(at); ok && math.Abs(imag(z)) <= 1e-9*math.Abs(real(z)) {
			return real(z)
		}
		return math.NaN()
	}
	curves := []plot.Curve{{Name: "integrand", F: integrand}}
	across := plot.Range{Min: -5, Max: 5}
	if len(integral) == 4 {
		across = window(b, integral[2], integral[3], point)
	} else if antiderivative, ok := approx.Compile(b, r.Value, x, point); ok {
		// Where the integrand is real, the imaginary part of its antiderivative is constant.
		curves = append(curves, plot.Curve{Name: "antiderivative (real part)", F: func(at float64) float64 {
			if z, ok := antiderivative(at); ok && !math.IsNaN(integrand(at)) {
				return real(z)
			}
			return math.NaN()
		}})
	}
	svg, err := plot.SVG(curves, render.Text(x), across, plot.Range{})
	return figure{svg, caption}, err == nil
}

// parameters chooses simple values that meet the conditions. The point is nil if it finds none.
func parameters(b *budget.Budget, e, x *expr.Expr, conditions []*expr.Expr) (_ approx.Point, caption string) {
	point := approx.Point{}
	var chosen []string
	for _, v := range expr.Variables(e) {
		if v.Equal(x) {
			continue
		}
		values := []*expr.Expr{expr.Two, expr.One, expr.Int(3), expr.Half, expr.Int(-2), expr.Frac(-1, 2), expr.Zero}
		at := slices.IndexFunc(values, func(value *expr.Expr) bool {
			number, _ := value.Float64()
			point[v.Name()] = complex(number, 0)
			holds, ok := approx.Value(b, function.And.Of(slices.DeleteFunc(slices.Clone(conditions), func(c *expr.Expr) bool {
				return slices.ContainsFunc(expr.Variables(c), func(w *expr.Expr) bool { _, isSet := point[w.Name()]; return !isSet })
			})...), point)
			return !ok || holds.Approx() != 0
		})
		if at < 0 {
			return nil, ""
		}
		chosen = append(chosen, render.Text(function.Equals.Of(v, values[at])))
	}
	if chosen != nil {
		caption = "Drawn for " + strings.Join(chosen, ", ") + "."
	}
	return point, caption
}

// window returns the range between two limits, or its first stretch if it is infinite.
func window(b *budget.Budget, from, to *expr.Expr, point approx.Point) plot.Range {
	const stretch = 8
	end := func(e *expr.Expr) float64 {
		switch z, ok := approx.Value(b, e, point); {
		case e == expr.Inf:
			return math.Inf(1)
		case e == expr.Minf:
			return math.Inf(-1)
		case ok && imag(z.Approx()) == 0:
			return real(z.Approx())
		}
		return math.NaN()
	}
	lo, hi := min(end(from), end(to)), max(end(from), end(to))
	switch {
	case math.IsInf(lo, 0) && math.IsInf(hi, 0):
		return plot.Range{Min: -stretch / 2, Max: stretch / 2}
	case math.IsInf(lo, 0):
		lo = hi - stretch
	case math.IsInf(hi, 0):
		hi = lo + stretch
	}
	return plot.Range{Min: lo, Max: hi}
}
