package eval

import (
	"errors"
	"strings"
	"testing"

	"toi/internal/expr"
	"toi/internal/parser"
	"toi/internal/render"
	"toi/internal/simplify"
)

// A doubler is a library with the one command twice(e), which yields to the user's own.
type doubler struct{ *Evaluator }

func (*doubler) Names() []string                     { return []string{"twice"} }
func (*doubler) Options() []*Option                  { return nil }
func (*doubler) Fork(e *Evaluator) (Library, func()) { return &doubler{e}, func() {} }
func (d *doubler) Command(name string) (Command, bool) {
	return Command{Runner: d, Yields: true}, name == "twice"
}
func (d *doubler) Call(args []*parser.Node) *expr.Expr { return d.Apply(d.EvalAll(args)) }
func (*doubler) Apply(args []*expr.Expr) *expr.Expr    { return simplify.Add(args[0], args[0]) }

// replies is an Output that keeps each value or error.
type replies []string

func (*replies) Begin(int, parser.Statement) {}
func (*replies) Print(string)                {}
func (*replies) Note(string)                 {}
func (r *replies) Finish(result *Result) {
	if result.Err != nil {
		*r = append(*r, result.Err.Error())
	} else {
		*r = append(*r, render.Text(result.Value))
	}
}

func last(t *testing.T, limits Limits, statements string) string {
	t.Helper()
	var r replies
	d := new(doubler)
	d.Evaluator = New(Config{Limits: limits}, d, &r)
	if err := d.Run(t.Context(), strings.NewReader(statements)); err != nil {
		t.Fatal(err)
	}
	return r[len(r)-1]
}

func TestTheLanguageNeedsNoCommands(t *testing.T) {
	for statements, want := range map[string]string{
		"a: b$ b: 2$ [a, ''a]":                                "[b,2]",
		"f(n) := if n = 0 then 1 else n*f(n-1)$ f(5)":         "120",
		"s: 0$ for i in [1,2] do for j thru 3 do s: s+i*j$ s": "18",
		"g(h, y) := h(y)$ g(twice, x)":                        "2*x",
		"twice(u) := u^2$ twice(x)":                           "x^2",
	} {
		if got := last(t, Limits{}, statements); got != want {
			t.Errorf("%s gives %s, want %s", statements, got, want)
		}
	}
}

func TestLimitsBelongToOneEvaluator(t *testing.T) {
	const deep = "f(n) := if n = 0 then 0 else f(n-1)$ f(100)"
	if got := last(t, Limits{Recursion: 50}, deep); !strings.Contains(got, "limit of 50 levels") {
		t.Errorf("with a low limit, got %s", got)
	}
	if got := last(t, Limits{}, deep); got != "0" {
		t.Errorf("with the usual limit, got %s", got)
	}
	if got := last(t, Limits{Watch: func() error { return errors.New("enough") }}, "while true do 1"); got != "enough" {
		t.Errorf("with a watch, got %s", got)
	}
}
