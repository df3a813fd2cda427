package toi

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/cmplx"

	"toi/internal/approx"
	"toi/internal/budget"
	"toi/internal/definite"
	"toi/internal/eval"
	"toi/internal/expr"
	"toi/internal/number"
	"toi/internal/parser"
	"toi/internal/render"
	"toi/internal/simplify"
)

// An Expr is an expression. It is immutable, and safe to share among goroutines and sessions.
// The value of a [Result] keeps its provisos.
type Expr struct {
	tree     *expr.Expr
	provided []*expr.Expr
}

// A Format is a way to write expressions, under the name that it has on the command line.
type Format string

// The formats. Those from MathML on write the provisos of a value too.
const (
	Text        Format = "text"    // one line in Maxima's syntax
	Display     Format = "2d"      // Maxima's layout in two dimensions
	Unicode     Format = "unicode" // the same with Unicode's signs
	LaTeX       Format = "latex"
	MathML      Format = "mathml"
	SymPy       Format = "sympy"
	Mathematica Format = "mathematica"
	Python      Format = "python"  // with NumPy and SciPy
	C           Format = "c"       // with the math.h of C99
	Fortran     Format = "fortran" // of 2008
)

func (f Format) notation() (eval.Notation, error) {
	if n, ok := eval.NotationNamed(string(f)); ok || f == Text {
		return n, nil
	}
	return 0, fmt.Errorf("toi cannot read the format %q", f)
}

// Parse reads an expression in Maxima's syntax and simplifies it. It runs no command.
func Parse(text string) (*Expr, error) { return ParseAs(Text, text) }

// ParseAs is [Parse] for any format that toi reads.
func ParseAs(format Format, text string) (*Expr, error) {
	notation, err := format.notation()
	if err != nil {
		return nil, err
	}
	return guarded(func() (*Expr, error) {
		n, err := notation.Parse(parser.Statement{Text: text, Line: 1, Column: 1})
		if err != nil {
			return nil, err
		}
		return &Expr{tree: new(parser.Converter).Convert(n)}, nil
	})
}

var errNoExpr = errors.New("there is no expression")

func (e *Expr) isEmpty() bool { return e == nil || e.tree == nil }

// String returns e in the format [Text], or "" for nil.
func (e *Expr) String() string {
	text, _ := e.Format(Text) // which can write everything
	return text
}

// Format writes e. If a language lacks a function in e, the error names it.
func (e *Expr) Format(format Format) (string, error) {
	f, isKnown := eval.FormatNamed(string(format))
	switch {
	case e.isEmpty():
		return "", errNoExpr
	case !isKnown:
		return "", fmt.Errorf("there is no format %q", format)
	}
	return guarded(func() (string, error) {
		return eval.Style{Format: f, Width: eval.DefaultWidth}.Render(e.tree, "", e.provided...), nil
	})
}

// Complex128 returns the principal value of e where its symbols have the given values. A definite integral
// that is left in e is found by quadrature. It is an error if a symbol has no value, if a proviso fails, or
// if e has no finite value there.
func (e *Expr) Complex128(values map[string]float64) (complex128, error) {
	if e.isEmpty() {
		return 0, errNoExpr
	}
	return guarded(func() (z complex128, err error) {
		b := budget.New(context.Background(), budget.Command)
		stopped := b.Run(func() { z, err = e.valueAt(b, values) })
		return z, errors.Join(err, stopped)
	})
}

func (e *Expr) valueAt(b *budget.Budget, values map[string]float64) (complex128, error) {
	tree, point := e.tree, approx.Point{}
	if tree.Func() == render.Series {
		tree = render.SeriesSum(tree)
	}
	for name, x := range values {
		point[name] = complex(x, 0)
	}
	for _, condition := range e.provided {
		if holds, ok := approx.Value(b, condition, point); ok && holds.Approx() == 0 {
			return 0, fmt.Errorf("the proviso %s does not hold", render.Text(condition))
		}
	}
	variables := expr.Variables(tree)
	numbers := make([]*expr.Expr, len(variables))
	for i, v := range variables {
		x, ok := values[v.Name()]
		if !ok || math.IsNaN(x) || math.IsInf(x, 0) {
			return 0, fmt.Errorf("%s has no finite value", v.Name())
		}
		numbers[i] = expr.Rat(number.FromFloat(x))
	}
	const bits = 53
	z, ok := approx.Precise(b, tree, point, bits)
	if !ok { // the simplifier may know a special value, or why there is none
		z, ok = approx.Precise(b, definite.Floats(b, simplify.SubstAll(tree, variables, numbers)), nil, bits)
	}
	if !ok || cmplx.IsInf(z.Approx()) {
		return 0, fmt.Errorf("%s has no finite numerical value", eval.Brief(tree))
	}
	return z.Approx(), nil
}
