package repl

import (
	"fmt"
	"strings"
	"testing"

	"toi/internal/commands"
	"toi/internal/eval"
)

// transcript returns all that a program writes, results and notes in one stream.
func transcript(t *testing.T, jobs int, program string) string {
	t.Helper()
	var text strings.Builder
	out := &Printer{Out: Stream{Writer: &text}, Err: Stream{Writer: &text}, Labels: true, Echo: true}
	session := commands.New(eval.Config{Jobs: jobs}, out)
	if err := session.Run(t.Context(), strings.NewReader(program)); err != nil {
		t.Fatal(err)
	}
	return fmt.Sprint(text.String(), session.Failed(), session.Label())
}

func TestJobsChangeNoOutput(t *testing.T) {
	// Each of these reads or changes state in its own way, and is followed by statements that would show it.
	stateful := []string{
		"a: 2", "assume(b > 0)", "%*2", "%o2+1", "%th(2)", "explain()", "1/0", "x+*", "print(a, b)", "f(u) := (c: c+u)", "f(1)", "c",
		"g(u) := integrate(x^u, x)", "g(n)", "sum(g(k), k, 1, 3)", "k", "h[n] := (print(n), n)", "h[1]", "h[1]", "sine(x)", "sine(x)",
		"solve(x+y = 1, [x, y])", "map(lambda([u], u+a), [1, 2])", "apply(assume, [n > 0])", "logabs: true", "gradef(w(u), w(u)*u)",
		"toi_add(w(x)*x, w(x), x)", "integrate(w(2*x)*x, x)", "block([a: 5], a)", "ratprint", "ratprint", "errcatch(d: 3)", "d", "kill(all)", "quit()",
	}
	var program strings.Builder
	for _, statement := range stateful {
		fmt.Fprintf(&program, "%[1]s; %[1]s; integrate(a/x+x^n, x); integrate(%%e^(-b*x), x, 0, inf);\n", statement)
	}
	if one, three := transcript(t, 1, program.String()), transcript(t, 3, program.String()); one != three {
		t.Errorf("one job wrote\n%s\nand three\n%s", one, three)
	}
}
