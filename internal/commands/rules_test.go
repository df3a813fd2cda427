package commands

import (
	"os"
	"strings"
	"testing"

	"toi/internal/eval"
	"toi/internal/parser"
	"toi/internal/render"
)

// lastResult is an Output that keeps the text of the latest value or error.
type lastResult struct{ text string }

func (*lastResult) Begin(int, parser.Statement) {}
func (*lastResult) Print(string)                {}
func (*lastResult) Note(string)                 {}

func (l *lastResult) Finish(r *eval.Result) {
	if r.Err != nil {
		l.text = r.Err.Error()
	} else {
		l.text = render.Text(r.Value)
	}
}

// TestEditingASavedRule changes a file between statements, which a script cannot do.
func TestEditingASavedRule(t *testing.T) {
	t.Chdir(t.TempDir())
	var out lastResult
	s := New(eval.Config{}, &out)
	run := func(statements, want string) {
		t.Helper()
		if err := s.Run(t.Context(), strings.NewReader(statements)); err != nil || !strings.HasPrefix(out.text, want) {
			t.Fatalf("%s: got %s (%v), want %s", statements, out.text, err, want)
		}
	}
	edit := func(old, replacement string) {
		t.Helper()
		text, _ := os.ReadFile("mine.toml")
		if err := os.WriteFile("mine.toml", []byte(strings.Replace(string(text), old, replacement, 1)), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	const both = "[table_integrate(f(x),x), table_integrate(p(x),x)];"
	run(`toi_add(f(x), g(x), x); toi_save("mine.toml"); toi_add(p(x), q(x), x);`+both, "[g(x),q(x)]")
	edit("g(x)", "h(x)")
	run("toi_reload();"+both, "[h(x),q(x)]")
	edit("h(x)", "k(x")
	run("toi_reload();", "mine.toml:6: integral does not parse")
	run(both, "[h(x),q(x)]")
	edit("k(x", "k(x)")
	run(`toi_read_table("mine.toml");`+both, "[k(x),q(x)]")
	run(`toi_remove("session.1");`+both, "[false,q(x)]")
}
