package render

import (
	"fmt"
	"os"
	"strconv"
	"strings"
	"testing"

	"github.com/rivo/uniseg"

	"toi/internal/expr"
	"toi/internal/exprtest"
	"toi/internal/function"
	"toi/internal/parser"
	"toi/internal/simplify"
)

// checkDisplays reads cases that each start with a line "> width|label|expression".
func checkDisplays(t *testing.T, file string, unicode bool) {
	t.Helper()
	data, err := os.ReadFile(file)
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range strings.Split("\n\n"+strings.TrimSuffix(string(data), "\n"), "\n\n> ")[1:] {
		header, want, _ := strings.Cut(c, "\n")
		fields := strings.SplitN(header, "|", 3)
		width, _ := strconv.Atoi(fields[0])
		if got := Display(parser.MustExpr(fields[2]), Options{width, unicode, fields[1]}); got != want {
			t.Errorf("%s\ngot\n%s\nwant\n%s", header, got, want)
		}
	}
}

// The pictures in ascii.txt are what Maxima 5.46 shows.
func TestDisplayMatchesMaxima(t *testing.T) { checkDisplays(t, "testdata/ascii.txt", false) }

func TestUnicodeDisplay(t *testing.T) { checkDisplays(t, "testdata/unicode.txt", true) }

func TestBreakingLinesLosesNoSymbol(t *testing.T) {
	for _, e := range exprtest.Random(3_000, function.Abs, function.Log) {
		want := strings.Count(Verbatim(e), "%")
		for _, width := range []int{minWidth, 25, DefaultWidth} {
			if out := Display(e, Options{Width: width, Label: "o1"}); strings.Count(out, "%") != want {
				t.Errorf("%s at width %d:\n%s", Verbatim(e), width, out)
			}
		}
	}
}

func longSum(n int) *expr.Expr {
	terms := make([]*expr.Expr, n)
	for i := range terms {
		terms[i] = simplify.Mul(expr.Frac(i+1, 7), simplify.PowInt(expr.Sym("x"), i))
	}
	return simplify.Add(terms...)
}

func TestLinesKeepWithinTheWidth(t *testing.T) {
	deep := expr.Sym("x")
	for range 30 {
		deep = simplify.Add(expr.One, function.Log.Of(simplify.Inv(deep)))
	}
	for _, e := range []*expr.Expr{simplify.Inv(longSum(200)), simplify.Exp(longSum(200)), deep, parser.MustExpr("7^900/2^900")} {
		for _, options := range []Options{{Width: 60}, {Width: 79, Label: "%o1"}, {Width: 60, Unicode: true}} {
			for line := range strings.SplitSeq(Display(e, options), "\n") {
				if uniseg.StringWidth(line) > options.Width {
					t.Errorf("with %+v a line is too wide: %s", options, line)
				}
			}
		}
	}
}

func TestDeepNestingIsLaidOutInFull(t *testing.T) {
	const depth = 150
	x := expr.Sym("x")
	for _, wrap := range []func(*expr.Expr) *expr.Expr{
		func(e *expr.Expr) *expr.Expr { return function.Abs.Of(e) }, simplify.Sqrt, simplify.Inv, simplify.Exp,
	} {
		e := expr.Sym("y")
		for range depth {
			e = wrap(simplify.Add(e, x))
		}
		for _, unicode := range []bool{false, true} {
			out := strings.ReplaceAll(Display(e, Options{Unicode: unicode}), "expt", "")
			if got := strings.Count(out, "x"); got != depth {
				t.Errorf("x is shown %d times, not %d", got, depth)
			}
		}
	}
}

func BenchmarkLongSum(b *testing.B) {
	for _, n := range []int{10_000, 100_000} {
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			for b.Loop() {
				Display(simplify.Inv(longSum(n)), Options{})
			}
		})
	}
}

func TestPrefixWithinKeepsCharactersWhole(t *testing.T) {
	for width, want := range []string{"", "e\u0301", "e\u0301", "e\u0301積", "e\u0301積x", "e\u0301積x"} {
		if got := PrefixWithin("e\u0301積x", width); got != want {
			t.Errorf("%q fits %d columns, not %q", want, width, got)
		}
	}
}
