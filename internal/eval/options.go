package eval

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"toi/internal/expr"
)

// An Option is a variable that changes what toi does.
type Option struct {
	Name, About     string
	Example, Result string   // as for a command
	Least, Most     int      // the range of an integer; both 0 for true or false
	Default         int      // of an integer
	Words           []string // its values besides true and false

	// Yields says that it came after the first release. An older program may have a variable of its
	// name, so a value that does not suit it is refused only when the option is needed.
	Yields bool

	// Rewrite, if there is one, is applied to each result while the option is true or one of its words.
	Rewrite func(s *Evaluator, e, setting *expr.Expr) *expr.Expr
}

var (
	display2d = &Option{
		Name: "display2d", About: "If false, results are written on one line.",
		Example: "display2d: false$ x^2/2", Result: "x^2/2",
	}
	display2dUnicode = &Option{
		Name: "display2d_unicode", About: "If true, results are drawn with Unicode's signs and Greek letters.",
		Example: "display2d_unicode: true$ sqrt(%pi)/alpha", Result: "sqrt(%pi)/alpha",
	}
	linel = &Option{
		Name: "linel", About: "The width at which long results are broken.", Least: MinWidth, Most: MaxWidth,
		Example: "linel: 30$ expand((x+1)^5)", Result: "x^5+5*x^4+10*x^3+10*x^2+5*x+1",
	}
	numer = &Option{
		Name: "numer", About: "If true, each result is given as float would give it.",
		Example: "numer: true$ sqrt(2)*x", Result: "1.4142135623730951*x",
	}
	showtime = &Option{
		Name: "showtime", About: "If true, the time of each statement is reported.",
		Example: "showtime: true$ integrate(x, x)", Result: "x^2/2",
	}

	fpprec = &Option{
		Name: "fpprec", About: "The number of digits of a big float.", Least: 1, Most: expr.MaxDigits, Default: 16, Yields: true,
		Example: "fpprec: 30$ bfloat(%pi)", Result: "3.14159265358979323846264338328b0",
	}
	fpprintprec = &Option{
		Name: "fpprintprec", About: "The most digits that a decimal or a big float is shown with; 0 for all.", Most: expr.MaxDigits, Yields: true,
		Example: "fpprintprec: 5$ string(float(%pi))", Result: `"3.1416"`,
	}
	options = []*Option{display2d, display2dUnicode, fpprec, fpprintprec, linel, numer, showtime}
)

// The width of a result, in columns.
const (
	DefaultWidth = 79
	MinWidth     = 10
	MaxWidth     = 1_000_000
)

// Options returns those of the language itself.
func Options() []*Option { return options }

// OptionNamed returns the option of that name, or nil.
func (s *Evaluator) OptionNamed(name string) *Option {
	for _, o := range s.options {
		if o.Name == name {
			return o
		}
	}
	return nil
}

// Usage returns the forms in which o is set, one a line.
func (o *Option) Usage() string {
	if o.Most == 0 {
		return o.Name + ": " + strings.Join(append([]string{"true", "false"}, o.Words...), "\n"+o.Name+": ")
	}
	return o.Name + ": n"
}

// fault says why a value does not suit o, or is "".
func (o *Option) fault(value *expr.Expr) string {
	switch n, ok := value.Int(); {
	case o.Most == 0 && value != expr.False && !o.isOnAt(value):
		return fmt.Sprintf("%s must be %s or false, not %s", o.Name, strings.Join(append([]string{"true"}, o.Words...), ", "), Brief(value))
	case o.Most > 0 && (!ok || n < o.Least || n > o.Most):
		return fmt.Sprintf("%s must be an integer from %d to %d, not %s", o.Name, o.Least, o.Most, Brief(value))
	}
	return ""
}

func (o *Option) isOnAt(value *expr.Expr) bool {
	return value == expr.True || value != nil && value.IsVariable() && slices.Contains(o.Words, value.Name())
}

func (s *Evaluator) checkOption(o *Option, value *expr.Expr) {
	switch fault := o.fault(value); {
	case fault == "":
	case o.Yields:
		s.Note("as an option, %s", fault)
	default:
		refuse("%s", fault)
	}
}

func (o *Option) initial() *expr.Expr {
	if o.Most == 0 {
		return expr.False
	}
	return expr.Int(o.Default)
}

// Integer returns the value of an option that is one.
func (s *Evaluator) Integer(o *Option) int {
	if fault := o.fault(s.values[o.Name]); fault != "" {
		refuse("%s", fault)
	}
	n, _ := s.values[o.Name].Int()
	return n
}

// IsOn reports whether an option is true, or one of its words.
func (s *Evaluator) IsOn(o *Option) bool { return o.isOnAt(s.values[o.Name]) }

// Rewritten returns e in the form that the options ask for.
func (s *Evaluator) Rewritten(e *expr.Expr) *expr.Expr {
	for _, o := range s.options {
		if o.Rewrite != nil && s.IsOn(o) {
			e = o.Rewrite(s, e, s.values[o.Name])
		}
	}
	return e
}

func (s *Evaluator) resetOptions() {
	s.options = slices.Concat(options, s.library.Options())
	for _, o := range s.options {
		s.values[o.Name] = o.initial()
	}
	s.values[display2d.Name] = expr.Bool(s.Config.Format != Text)
	s.values[display2dUnicode.Name] = expr.Bool(s.Config.Format == Unicode)
	s.values[linel.Name] = expr.Int(cmp.Or(s.Config.Width, DefaultWidth))
}

// Resize follows a terminal to its new width, unless the user has set linel.
func (s *Evaluator) Resize(width int) {
	if s.Style().Width == cmp.Or(s.Config.Width, DefaultWidth) {
		s.Config.Width = min(max(width, MinWidth), MaxWidth)
		s.values[linel.Name] = expr.Int(s.Config.Width)
	}
}

// Precision returns the digits of a big float.
func (s *Evaluator) Precision() int { return s.Integer(fpprec) }

// atPrecision gives e the present precision, if it is a big float.
func (s *Evaluator) atPrecision(e *expr.Expr) *expr.Expr {
	if e.Digits() == 0 || e.Digits() == s.Precision() {
		return e
	}
	return expr.BigFloat(e.Exact(), s.Precision())
}
