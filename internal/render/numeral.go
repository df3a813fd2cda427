package render

import (
	"cmp"
	"math"
	"strconv"
	"strings"

	"toi/internal/expr"
)

// magnitude writes a float without its sign. A big float has the form 1.5b-3.
func magnitude(e *expr.Expr) string {
	if x, _ := e.Float64(); e.Digits() == 0 {
		return decimal(math.Abs(x))
	}
	m, exponent := e.Exact().Abs().Scientific(e.Digits())
	text := m.String()
	return text[:1] + "." + cmp.Or(strings.TrimRight(text[1:], "0"), "0") + "b" + strconv.Itoa(exponent+len(text)-1)
}

// decimal returns the shortest digits that read back as x >= 0, always with a point.
func decimal(x float64) string {
	format := byte('f')
	if x != 0 && (x < 1e-3 || x >= 1e7) {
		format = 'e'
	}
	mantissa, exponent, scientific := strings.Cut(strconv.FormatFloat(x, format, -1, 64), "e")
	if !strings.Contains(mantissa, ".") {
		mantissa += ".0"
	}
	if !scientific {
		return mantissa
	}
	return mantissa + "E" + exponent[:1] + strings.TrimLeft(exponent[1:], "0")
}

// rounded returns a numeral, with a floating-point number cut to the 16 digits that Maxima shows.
func (f *form) rounded() string {
	if f.isInteger() || strings.Contains(f.text, "b") {
		return f.text
	}
	x, _ := strconv.ParseFloat(f.text, 64)
	x, err := strconv.ParseFloat(strconv.FormatFloat(x, 'e', 15, 64), 64)
	if err != nil { // rounded up past the greatest float
		return f.text
	}
	return decimal(x)
}

// Rounded returns e with at most so many digits in each float, or all of them for 0. Nothing is
// simplified again, so the result is only fit to be written.
func Rounded(e *expr.Expr, digits int) *expr.Expr {
	switch x, _ := e.Float64(); {
	case digits == 0:
		return e
	case e.Digits() > 0:
		return expr.BigFloat(e.Exact(), min(digits, e.Digits()))
	case e.Kind() == expr.Float:
		if x, err := strconv.ParseFloat(strconv.FormatFloat(x, 'e', digits-1, 64), 64); err == nil {
			return expr.Float64(x)
		}
	}
	if len(e.Args()) == 0 {
		return e
	}
	args := make([]*expr.Expr, len(e.Args()))
	for i, arg := range e.Args() {
		args[i] = Rounded(arg, digits)
	}
	switch e.Kind() {
	case expr.Call:
		return e.Func().Unsimplified(args...)
	case expr.List:
		return expr.ListOf(args...)
	}
	return expr.Canonical(e.Kind(), args[0], args[1:]...)
}
