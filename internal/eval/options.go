package eval

import (
	"cmp"

	"toi/internal/expr"
	"toi/internal/render"
)

// An option is a variable that changes what toi does.
type option struct {
	name, about     string
	example, result string // as for a command
	least, most     int    // the range of an integer; both 0 for true or false
}

var (
	display2d = &option{
		name: "display2d", about: "If false, results are written on one line.",
		example: "display2d: false$ x^2/2", result: "x^2/2",
	}
	display2dUnicode = &option{
		name: "display2d_unicode", about: "If true, results are drawn with Unicode's signs and Greek letters.",
		example: "display2d_unicode: true$ sqrt(%pi)/alpha", result: "sqrt(%pi)/alpha",
	}
	linel = &option{
		name: "linel", about: "The width at which long results are broken.", least: MinWidth, most: MaxWidth,
		example: "linel: 30$ expand((x+1)^5)", result: "x^5+5*x^4+10*x^3+10*x^2+5*x+1",
	}
	logabs = &option{
		name: "logabs", about: "If true, an antiderivative has log(abs(u)) in place of log(u).",
		example: "logabs: true$ integrate(1/x, x)", result: "log(abs(x))",
	}
	numer = &option{
		name: "numer", about: "If true, each result is given as float would give it.",
		example: "numer: true$ sqrt(2)*x", result: "1.4142135623730951*x",
	}
	piecewise = &option{
		name: "piecewise", about: "If true, an integral works out the exceptional values of its parameters, in place of a proviso.",
		example: "piecewise: true$ integrate(x^n, x)", result: "if equal(n,-1) then log(x) else x^(n+1)/(n+1)",
	}
	showtime = &option{
		name: "showtime", about: "If true, the time of each statement is reported.",
		example: "showtime: true$ integrate(x, x)", result: "x^2/2",
	}

	options = []*option{display2d, display2dUnicode, linel, logabs, numer, piecewise, showtime}
)

// The width of a result, in columns.
const (
	DefaultWidth = 79
	MinWidth     = 10
	MaxWidth     = 1_000_000
)

func optionNamed(name string) *option {
	for _, o := range options {
		if o.name == name {
			return o
		}
	}
	return nil
}

func (o *option) usage() string {
	if o.most == 0 {
		return o.name + ": true\n" + o.name + ": false"
	}
	return o.name + ": n"
}

func (o *option) check(value *expr.Expr) {
	if o.most == 0 {
		if value != expr.True && value != expr.False {
			refuse("%s must be true or false, not %s", o.name, brief(value))
		}
	} else if n, ok := value.Int(); !ok || n < o.least || n > o.most {
		refuse("%s must be an integer from %d to %d, not %s", o.name, o.least, o.most, brief(value))
	}
}

func (s *Session) isOn(o *option) bool { return s.values[o.name] == expr.True }

func (s *Session) resetOptions() {
	for _, o := range options {
		s.values[o.name] = expr.False
	}
	s.values[display2d.name] = expr.Bool(s.config.Format != Text)
	s.values[display2dUnicode.name] = expr.Bool(s.config.Format == Unicode)
	s.values[linel.name] = expr.Int(cmp.Or(s.config.Width, DefaultWidth))
}

// Resize follows a terminal to its new width, unless the user has set linel.
func (s *Session) Resize(width int) {
	if s.style().Width == cmp.Or(s.config.Width, DefaultWidth) {
		s.config.Width = min(max(width, MinWidth), MaxWidth)
		s.values[linel.name] = expr.Int(s.config.Width)
	}
}

// Format is a way to write expressions.
type Format uint8

// The formats.
const (
	ASCII   Format = iota // Maxima's layout in two dimensions
	Unicode               // the same with Unicode's signs
	Text                  // one line that toi and Maxima read back
	LaTeX
)

// A Style is a format and the width to which it keeps.
type Style struct {
	Format Format
	Width  int
}

func (s *Session) style() Style {
	width, _ := s.values[linel.name].Int()
	switch {
	case !s.isOn(display2d):
		return Style{Text, width}
	case s.isOn(display2dUnicode):
		return Style{Unicode, width}
	case s.config.Format == LaTeX:
		return Style{LaTeX, width}
	}
	return Style{ASCII, width}
}

// Render writes e, after a label such as "%o1" unless that is empty. There is no final newline.
func (st Style) Render(e *expr.Expr, label string) string {
	if st.Format == ASCII || st.Format == Unicode {
		return render.Display(e, render.Options{Width: st.Width, Unicode: st.Format == Unicode, Label: label})
	}
	if label != "" {
		label = "(" + label + ") "
	}
	if st.Format == LaTeX {
		return label + render.TeX(e)
	}
	return label + render.Text(e)
}
