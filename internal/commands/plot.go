package commands

import (
	"math"

	"toi/internal/approx"
	"toi/internal/eval"
	"toi/internal/expr"
	"toi/internal/plot"
	"toi/internal/render"
)

func init() {
	register([]command{{
		name: "plot2d", usage: "plot2d(f, [x, a, b])\nplot2d([f, g, ...], [x, a, b])\nplot2d(f, [x, a, b], [y, c, d])\nplot2d(f, [x, a, b], [svg_file, \"name.svg\"])",
		about: "Draws f for x from a to b, with gaps where it has a pole or no real value. [y, c, d] sets the values to show. " +
			"With svg_file, the picture goes into that file.",
		example: "plot2d(sin(x), [x, 0, 2*%pi])",
		min:     2, max: 4, run: (*Session).plot2d,
	}})
}

// maxPlotWidth keeps a plot in proportion in a wide window.
const maxPlotWidth = 120

// A Canvas is an [eval.Output] that shows plots as SVG.
type Canvas interface{ Draw(svg string) }

func (s *Session) plot2d(args []*expr.Expr) *expr.Expr {
	x, across := s.plotRange(args[1])
	var up plot.Range
	var file *expr.Expr
	for _, option := range args[2:] {
		if items := option.Args(); !eval.IsList(option) || len(items) == 0 || items[0].Name() != "svg_file" {
			_, up = s.plotRange(option)
		} else if file = items[len(items)-1]; len(items) != 2 || file.Kind() != expr.String {
			commands["plot2d"].misused("expected svg_file and the name of a file in double quotes, not %s", brief(option))
		}
	}
	var curves []plot.Curve
	for _, f := range flatten(args[:1]) {
		curves = append(curves, plot.Curve{Name: render.Text(f), F: s.realValues(f, x)})
	}
	checked := func(picture string, err error) string {
		if err != nil {
			refuse("plot2d: %v", err)
		}
		return picture
	}
	switch canvas, hasCanvas := s.Out.(Canvas); {
	case hasCanvas:
		canvas.Draw(checked(plot.SVG(curves, render.Text(x), across, up)))
	case file != nil:
		s.writeFile("plot2d", file.Name(), checked(plot.SVG(curves, render.Text(x), across, up)))
		return expr.ListOf(file)
	default:
		style := s.Style()
		s.Out.Print(checked(plot.Draw(curves, across, plot.Options{Width: min(style.Width, maxPlotWidth), Y: up, Unicode: style.Format == eval.Unicode})))
	}
	return eval.Nothing
}

// plotRange reads [x, a, b].
func (s *Session) plotRange(e *expr.Expr) (x *expr.Expr, r plot.Range) {
	if !eval.IsList(e) || len(e.Args()) != 3 {
		commands["plot2d"].misused("expected a range such as [x, 0, 1], not %s", brief(e))
	}
	end := func(e *expr.Expr) float64 {
		value, ok := approx.Float(s.Budget, e).Float64()
		if !ok {
			refuse("plot2d: the end of a range must be a finite real number, not %s", brief(e))
		}
		return value
	}
	return eval.VariableArg("plot2d", e.Arg(0)), plot.Range{Min: end(e.Arg(1)), Max: end(e.Arg(2))}
}

// realValues returns f as a function of x, which is NaN where f has no real value.
func (s *Session) realValues(f, x *expr.Expr) func(float64) float64 {
	const roundingError = 1e-9
	for _, v := range expr.Variables(f) {
		if !v.Equal(x) {
			refuse("plot2d: %s has no value in %s", v.Name(), brief(f))
		}
	}
	compiled, ok := approx.Compile(s.Budget, f, x, nil)
	if !ok {
		refuse("plot2d: %s has no numerical value", brief(f))
	}
	return func(at float64) float64 {
		if z, ok := compiled(at); ok && math.Abs(imag(z)) <= roundingError*math.Abs(real(z)) {
			return real(z)
		}
		return math.NaN()
	}
}
