package toi_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/cmplx"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"toi"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func TestSessionsKeepTheirOwnState(t *testing.T) {
	one, other := must(toi.New()), must(toi.New())
	r := must(one.Eval(t.Context(), `assume(a > 0)$ b: 2$ print("done"); diff(e^x, x)$ sqrt(a^2)*b`))
	if r.Value.String() != "2*a" || r.Printed != "done" || len(r.Notes) != 1 || r.Found {
		t.Errorf("got %+v", r)
	}
	if r := must(other.Eval(t.Context(), "sqrt(a^2)*b")); r.Value.String() != "abs(a)*b" {
		t.Errorf("the other session gives %v", r.Value)
	}
	must(one.Eval(t.Context(), "quit()"))
	if r := must(one.Integrate(t.Context(), must(toi.Parse("b*x^x")), "x")); r.Found || r.Value.String() != "2*'integrate(x^x,x)" {
		t.Errorf("got %+v", r)
	}
}

func TestProvisosTravelBetweenSessions(t *testing.T) {
	inner := must(must(toi.New()).Eval(t.Context(), "integrate(%e^(-a*t)*x, t, 0, inf)")).Value
	s := must(toi.New())
	if r := must(s.Integrate(t.Context(), inner, "x", toi.Between(0, 2))); fmt.Sprint(r.Value, r.Provided) != "2/a [a > 0]" {
		t.Errorf("got %+v", r)
	}
	if _, err := s.Integrate(t.Context(), inner, "a", toi.Between(-2, -1)); err == nil || !strings.Contains(err.Error(), "a > 0") {
		t.Errorf("got %v", err)
	}
}

func TestAContextStopsTheWork(t *testing.T) {
	s := must(toi.New(toi.WithTimeout(0)))
	ctx, stop := context.WithTimeout(t.Context(), 10*time.Millisecond)
	defer stop()
	for range 2 { // during the statement, and before it
		if _, err := s.Eval(ctx, "a: 3$ while true do 1"); !errors.Is(err, context.DeadlineExceeded) {
			t.Errorf("got %v", err)
		}
	}
	if r := must(s.Eval(t.Context(), "1 + 1")); r.Value.String() != "2" {
		t.Errorf("afterwards, got %v", r.Value)
	}
}

func TestLimits(t *testing.T) {
	s := must(toi.New(toi.WithTimeout(50 * time.Millisecond)))
	for _, text := range []string{"while true do 1", "2^2^2^2^2^2", "f(x) := f(x)$ f(1)", strings.Repeat("(", 2000) + "x"} {
		if _, err := s.Eval(t.Context(), text); !errors.Is(err, toi.ErrLimit) || errors.Is(err, toi.ErrDivergent) {
			t.Errorf("%.20s: got %v", text, err)
		}
	}
}

func TestFilesNeedAnOption(t *testing.T) {
	t.Chdir(t.TempDir())
	statements := []string{
		`toi_add(f(x), g(x), x)$ toi_save("own.toml")`, `toi_read_table("own.toml")`, `stringout("a.mac", 1)`, `batch("a.mac")`, `load("a")`,
		`plot2d(x, [x, 0, 1], [svg_file, "x.svg"])`,
	}
	closed, open := must(toi.New()), must(toi.New(toi.WithFiles()))
	for _, text := range statements {
		before := must(filepath.Glob("*"))
		if _, err := closed.Eval(t.Context(), text); err == nil || !strings.Contains(err.Error(), "no access to files") || !slices.Equal(before, must(filepath.Glob("*"))) {
			t.Errorf("%s: got %v", text, err)
		}
		must(open.Eval(t.Context(), text))
	}
	if r := must(must(toi.New(toi.WithTables("own.toml"))).Eval(t.Context(), "table_integrate(f(x), x)")); r.Value.String() != "g(x)" {
		t.Errorf("with the table, got %v", r.Value)
	}
	if _, err := toi.New(toi.WithTables("missing.toml")); !errors.Is(err, os.ErrNotExist) {
		t.Errorf("without it, got %v", err)
	}
}

func TestComplex128(t *testing.T) {
	s := must(toi.New())
	for text, want := range map[string]complex128{
		"sqrt(-a)": 2i, "integrate(x^x, x, 0, a/4)": 0.7834305107121344, "taylor(%e^a, a, 0, 2)": 13, "sin(a)^2 + cos(a)^2 - 1": 0,
	} {
		if got, err := must(s.Eval(t.Context(), text)).Value.Complex128(map[string]float64{"a": 4}); err != nil || cmplx.Abs(got-want) > 1e-12 {
			t.Errorf("%s is %v, %v; want %v", text, got, err, want)
		}
	}
}

func TestMisuseIsAnError(t *testing.T) {
	s, x := must(toi.New()), must(toi.Parse("x"))
	second := func(_ any, err error) error { return err }
	for want, err := range map[string]error{
		"no expression":    second((*toi.Expr)(nil).Format(toi.LaTeX)),
		"no format":        second(x.Format("cobol")),
		"cannot read":      second(toi.New(toi.WithInput(toi.Fortran))),
		"division by zero": second(toi.Parse("1/0")),
		"x has no":         second(x.Complex128(nil)),
		"undefined":        second(must(toi.Parse("log(x)")).Complex128(map[string]float64{"x": 0})),
		"nil or NaN":       second(s.Integrate(t.Context(), x, "x", toi.Between(0, math.NaN()))),
		"must be a symbol": second(s.Integrate(t.Context(), x, "x+1")),
		"syntax error":     second(s.Integrate(t.Context(), x, "x); kill(all")),
		"come from New":    second(new(toi.Session).Eval(t.Context(), "1")),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q in it", err, want)
		}
	}
}
