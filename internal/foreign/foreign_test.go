package foreign_test

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"toi/internal/export"
	"toi/internal/expr"
	"toi/internal/exprtest"
	"toi/internal/fail"
	"toi/internal/foreign"
	"toi/internal/function"
	"toi/internal/parser"
	"toi/internal/render"
	"toi/internal/simplify"
)

// A notation is a language with toi's writer for it.
type notation struct {
	name string
	*foreign.Language
	write func(*expr.Expr) string
}

var (
	latex       = notation{"latex", foreign.LaTeX, render.TeX}
	sympy       = notation{"sympy", foreign.SymPy, func(e *expr.Expr) string { return export.SymPy.Expression(e, nil) }}
	mathematica = notation{"mathematica", foreign.Mathematica, func(e *expr.Expr) string { return export.Mathematica.Expression(e, nil) }}
	notations   = []notation{latex, sympy, mathematica}
)

func (n notation) read(text string) (e *expr.Expr, err error) {
	tree, err := n.Parse(text)
	if err != nil {
		return nil, err
	}
	err = fail.Catch(func() { e = new(parser.Converter).Convert(tree) })
	return e, err
}

func (n notation) checkReads(t *testing.T, text string, want *expr.Expr) {
	t.Helper()
	if got, err := n.read(text); err != nil {
		t.Errorf("%s: %s: %v", n.name, text, err)
	} else if render.Verbatim(got) != render.Verbatim(want) {
		t.Errorf("%s: %s is read as %s, want %s", n.name, text, render.Verbatim(got), render.Verbatim(want))
	}
}

// rows returns the lines of a table in testdata, each cut at its arrow.
func rows(t testing.TB, file string) (rows [][2]string) {
	data, err := os.ReadFile(filepath.Join("testdata", file+".txt"))
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(data)) {
		if text, meaning, ok := strings.Cut(strings.TrimSpace(line), "  =>  "); ok {
			rows = append(rows, [2]string{text, meaning})
		}
	}
	return rows
}

// The tables have a text with its meaning, or with the column and some words of its error.
func TestReading(t *testing.T) {
	for _, n := range notations {
		for _, row := range rows(t, n.name) {
			fault, isFault := strings.CutPrefix(row[1], "column ")
			if !isFault {
				n.checkReads(t, row[0], parser.MustExpr(row[1]))
				continue
			}
			column, words, _ := strings.Cut(fault, ": ")
			_, err := n.Parse(row[0])
			if e, ok := errors.AsType[*parser.Error](err); !ok || strconv.Itoa(e.Column) != column || !strings.Contains(e.Cause, words) {
				t.Errorf("%s: %s gives %v, want %s", n.name, row[0], err, row[1])
			}
		}
	}
}

// spells reports whether the language has a spelling for f that no other expression has.
func (n notation) spells(f *expr.Func) bool {
	switch n.name {
	case "sympy": // where M(a, b, z) is a hypergeometric series, and Y has another sign
		return (f.Foreign.SymPy != "" || f.Foreign.Equivalent == "") && f != function.KummerM && f != function.SphericalHarmonic
	case "mathematica":
		return (f.Foreign.Mathematica != "" || f.Foreign.Equivalent == "") && f != function.SphericalHarmonic
	}
	return true
}

func TestRandomExpressionsComeBack(t *testing.T) {
	for _, n := range notations {
		funcs := slices.DeleteFunc(function.All(), func(f *expr.Func) bool {
			return f.Arity != 1 || !n.spells(f) || strings.HasSuffix(f.Name, "p") // a predicate is no number
		})
		for _, e := range exprtest.Random(1500, funcs...) {
			n.checkReads(t, n.write(e), e)
		}
	}
}

func TestEveryFunctionComesBack(t *testing.T) {
	arguments := [][]*expr.Expr{
		parser.MustExpr("[a, b, c, d, x, y]").Args(),
		parser.MustExpr("[n+1, -nu/2, e*i, abs(x)-1, x^2, (x+1)/y]").Args(),
	}
	for _, f := range function.All() {
		for _, args := range arguments {
			arity := f.Arity
			if f == function.Hypergeometric || f == function.MeijerG || f == function.RootsOf {
				continue // they take lists, and are among the forms below
			} else if arity == expr.Variadic {
				arity = 3
			}
			e := f.Of(args[:arity]...)
			for _, n := range notations {
				if !n.spells(f) || f == function.Equal || f == function.NotEqual { // as do these, in a condition
					continue
				}
				for _, e := range []*expr.Expr{e, simplify.Mul(args[0], simplify.PowInt(e, 2)), simplify.Pow(e, args[1])} {
					n.checkReads(t, n.write(e), e)
				}
			}
		}
	}
}

func TestFormsComeBack(t *testing.T) {
	for _, text := range []string{
		"'integrate(x^x, x)*d + 'integrate(d*x + f(x), x, a, inf)", "'integrate('integrate(f(x, theta), x, 0, theta), theta)",
		"'integrate(f(e), e)", "y*'diff(f(x), x, 2)", "'diff(f(x, y), x, 1, y, 2)", "z*'diff(y, x)",
		"'limit(f(x), x, 0, plus)", "'limit(f(x), x, a - 1, minus)", "'limit(f(x), x, minf)", "'limit(f(x), x, 1)",
		"'sum(a[i]*x^i/(i + 1)!, i, 0, n)", "'lsum(log(x - %r)/%r^2, %r, rootsof(%r^3 + %r + 1, %r))",
		"if x < 0 then -x elseif equal(n, 1) and x <= 1 then x else 1/x", "if notequal(n, -1) or not x > y then x",
		"hypergeometric([a, 1/2], [c], -x)", "hypergeometric([], [c], x)^2", "meijer_g([a], [], [b, 0], [c], x)",
		"[x, [1, 2], []]", "x^2 = y", "a >= b", "1.5e-20*x - 2.25", "(-1)^(1/3)*2^x*3^y", "(x!)^2*(n + 1)!",
		"lambda*E*I*N*S*gamma*beta*phi*pi*Gamma*sigma_max*x1*word", "%gamma*gamma + %phi*phi + %catalan*G", "%gamma*x",
		"e^2 + i*%i*%e^(e*i)", "u(x + 1)*u*(x + 2) + K(x) + phi(x + 1) + psi(x) + y(t) + foo(x, y)", "infinity", "a[n + 1, 2]",
	} {
		e := parser.MustExpr(text)
		for _, n := range notations {
			n.checkReads(t, n.write(e), e)
		}
	}
}

func TestStatements(t *testing.T) {
	for _, c := range []struct {
		notation
		text string
		want []string
	}{
		{latex, "% a remark\n$x$\n\\[\n  a\\;b % c\n\\]\nx +\n y; z\n", []string{"$x$", "\\[\n  a\\;b % c\n\\]", "x +\n y;", "z"}},
		{latex, "\\begin{equation}\nx\n\\end{equation}\n\\frac{1\n\ny", []string{"\\begin{equation}\nx\n\\end{equation}", `\frac{1`, "y"}},
		{sympy, "f(1, # one\n 2)\nSymbol('#;(') # (\n;;a; b", []string{"f(1, # one\n 2)", "Symbol('#;(')", "a;", "b"}},
		{mathematica, "(* a\n *) f[x,\ny] (* b *)\na &&\nb\nc)\nd", []string{"f[x,\ny]", "a &&\nb", "c)", "d"}},
	} {
		var got []string
		r := c.NewReader(strings.NewReader(c.text))
		s, err := r.Next()
		for ; err == nil; s, err = r.Next() {
			got = append(got, s.Text)
		}
		if !slices.Equal(got, c.want) || !errors.Is(err, io.EOF) {
			t.Errorf("%s: %q has the statements %q and ends with %v, want %q", c.name, c.text, got, err, c.want)
		}
	}
	for text, want := range map[string]bool{"\\frac{1}{\n": true, "$$x\n": true, "x+\n": true, "x\n": false, "\\frac{1}{\n\n": false} {
		if parser.Incomplete(foreign.LaTeX.NewReader(strings.NewReader(text)).Next) != want {
			t.Errorf("%q is incomplete: %t, want %t", text, !want, want)
		}
	}
}

func TestLimits(t *testing.T) {
	const deep = 20 * parser.MaxNesting
	nested := func(open, closed string) string {
		return strings.Repeat(open, deep) + "x" + strings.Repeat(closed, deep)
	}
	texts := map[string][]string{
		"latex":       {nested(`\frac{1}{`, "}"), nested(`\sin `, ""), nested("x^{", "}"), nested(`\int `, " dx"), nested("", "! ")},
		"sympy":       {nested("f(", ")"), nested("-", ""), nested("x**", ""), nested("", ".f()"), nested("", "%2")},
		"mathematica": {nested("f[", "]"), nested("-(", ")"), nested("x^", ""), nested("", "//f")},
	}
	for _, n := range notations {
		for _, text := range append(texts[n.name], nested("(", ")"), strings.Repeat("x+", parser.MaxLength), strings.Repeat("9", parser.MaxDigits+1)) {
			if _, err := n.Parse(text); err == nil || !strings.Contains(err.Error(), "past the limit") {
				t.Errorf("%s: %.20s... gives %v", n.name, text, err)
			}
		}
		if _, err := n.Parse(strings.Repeat("(", 900) + "x" + strings.Repeat(")", 900)); err != nil {
			t.Errorf("%s: %v", n.name, err)
		}
	}
	// The middle of a chain is in two comparisons, so this tree would have 2^60 parts.
	if _, err := mathematica.Parse(strings.Repeat("0<Abs[", 60) + "x" + strings.Repeat("]<1", 60)); err == nil {
		t.Error("a tree of any size is read")
	}
}

// fuzz holds a reader to this: any text gives a whole tree, or an error with its place.
func (n notation) fuzz(f *testing.F) {
	for _, row := range rows(f, n.name) {
		f.Add(row[0])
	}
	f.Fuzz(func(t *testing.T, text string) {
		r := n.NewReader(strings.NewReader(text))
		for s, err := r.Next(); err == nil; s, err = r.Next() {
			tree, err := s.ParseWith(n.Parse)
			if e, ok := errors.AsType[*parser.Error](err); ok && e.Line >= 1 && e.Column >= 1 && e.Caret() != "" {
				continue
			} else if err != nil {
				t.Fatalf("%q gives %v", s.Text, err)
			}
			_ = fail.Catch(func() { new(parser.Converter).Convert(tree) }) // it need have no value
			_ = fail.Catch(func() { parser.Written(tree) })
		}
	})
}

func FuzzLaTeX(f *testing.F)       { latex.fuzz(f) }
func FuzzSymPy(f *testing.F)       { sympy.fuzz(f) }
func FuzzMathematica(f *testing.F) { mathematica.fuzz(f) }
