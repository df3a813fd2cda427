package eval

import (
	"errors"
	"slices"

	"toi/internal/export"
	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/render"
)

// Format is a way to write expressions.
type Format uint8

// The formats. Those from MathML on write provisos too.
const (
	ASCII   Format = iota // Maxima's layout in two dimensions
	Unicode               // the same with Unicode's signs
	Text                  // one line that toi and Maxima read back
	LaTeX
	MathML
	SymPy
	Mathematica
	Python
	C
	Fortran
)

// FormatNames are the names by which users choose a [Format].
var FormatNames = []string{
	ASCII: "2d", Unicode: "unicode", Text: "text", LaTeX: "latex", MathML: "mathml",
	SymPy: "sympy", Mathematica: "mathematica", Python: "python", C: "c", Fortran: "fortran",
}

// FormatNamed returns the format of that name.
func FormatNamed(name string) (Format, bool) {
	at := slices.Index(FormatNames, name)
	return Format(max(at, 0)), at >= 0
}

// Language returns the language that f is, or nil.
func (f Format) Language() *export.Language {
	return map[Format]*export.Language{SymPy: export.SymPy, Mathematica: export.Mathematica, Python: export.Python, C: export.C, Fortran: export.Fortran}[f]
}

// A Style is a format and the width to which it keeps.
type Style struct {
	Format Format
	Width  int
	Digits int // the most that a float is shown with; 0 for all

	await func(func()) error // unless nil, holds writing to the time limit of a statement
}

// Style returns the style that the options ask for. They do not override a format that is for another program.
func (s *Evaluator) Style() Style {
	st := Style{Format: ASCII}
	if ctx, limits, began := s.Context, s.Config.Limits, s.began; ctx != nil {
		st.await = func(f func()) error { return limits.await(ctx, began, f) }
	}
	st.Width, _ = s.values[linel.Name].Int()
	if digits := s.values[fpprintprec.Name]; fpprintprec.fault(digits) == "" {
		st.Digits, _ = digits.Int()
	}
	switch {
	case s.Config.Format >= MathML:
		st.Format = s.Config.Format
	case !s.IsOn(display2d):
		st.Format = Text
	case s.IsOn(display2dUnicode):
		st.Format = Unicode
	case s.Config.Format == LaTeX:
		st.Format = LaTeX
	}
	return st
}

// ForPeople returns st, or the usual layout if st is for another program.
func (st Style) ForPeople() Style {
	if st.Format >= MathML {
		st.Format = ASCII
	}
	return st
}

// Shown returns e with its floats as short as they are to be written.
func (st Style) Shown(e *expr.Expr) *expr.Expr { return render.Rounded(e, st.Digits) }

// Render writes e, after a label such as "%o1" unless that is empty. There is no final newline.
// It fails, as package fail describes, if a language lacks a part of e.
func (st Style) Render(e *expr.Expr, label string, provided ...*expr.Expr) string {
	return st.InTime(e, func() string { return st.render(e, label, provided) })
}

// Write returns what write makes of e as it is shown.
func (st Style) Write(e *expr.Expr, write func(*expr.Expr) string) string {
	return st.InTime(e, func() string { return write(st.Shown(e)) })
}

// hugeSize is the number of parts from which writing an expression takes a noticeable time. Parts that
// are shared cost nothing to make, but are written one by one.
const hugeSize = 10_000

// InTime returns what write makes of e, and fails if that passes the statement's time limit.
func (st Style) InTime(e *expr.Expr, write func() string) string {
	if st.await == nil || e.Size() < hugeSize {
		return write()
	}
	var text string
	if err := st.await(func() { text = write() }); err != nil {
		if _, isOwn := errors.AsType[*fail.Error](err); isOwn {
			panic(err)
		}
		fail.With(fail.Limit, "%v", err)
	}
	return text
}

func (st Style) render(e *expr.Expr, label string, provided []*expr.Expr) string {
	if st.Format == ASCII || st.Format == Unicode {
		return render.Display(st.Shown(e), render.Options{Width: st.Width, Unicode: st.Format == Unicode, Label: label})
	}
	if label != "" {
		label = "(" + label + ") "
	}
	switch st.Format {
	case Text:
		return label + render.Text(st.Shown(e))
	case LaTeX:
		return label + render.TeX(st.Shown(e))
	case MathML:
		return label + render.MathML(st.Shown(e), provided...)
	}
	return label + st.Format.Language().Expression(e, provided)
}
