package repl

import (
	"encoding/json"
	"io"
	"strings"
	"testing"

	"toi/internal/commands"
	"toi/internal/eval"
)

func runIn(t *testing.T, config eval.Config, out eval.Output, statements string) *commands.Session {
	t.Helper()
	config.Format = eval.Text
	session := commands.New(config, out)
	if err := session.Run(t.Context(), strings.NewReader(statements)); err != nil {
		t.Fatal(err)
	}
	return session
}

func TestPrinterKeepsResultsApartFromRemarks(t *testing.T) {
	const statements = "integrate(x^n, x); a: 1$ print(pi)$ 1/0; 2x"
	const failures = "error: division by zero\n" +
		"syntax error at line 1, column 43: an operator is missing: write 2*x for a product\n2x\n ^\n"
	const hint = "note: pi is an ordinary symbol; the constant is %pi\n"
	for _, c := range []struct {
		transcript bool
		out, errs  string
	}{
		{false, "x^(n+1)/(n+1)\npi\n", "provided n # -1\n" + hint + failures},
		{
			true, "(%i1) integrate(x^n, x);\n(%o1) x^(n+1)/(n+1)\nprovided n # -1\n(%i2) a: 1$\n(%i3) print(pi)$\npi\n(%i4) 1/0;\n(%i5) 2x;\n",
			hint + failures,
		},
	} {
		var out, errs strings.Builder
		runIn(t, eval.Config{}, &Printer{Out: Stream{Writer: &out}, Err: Stream{Writer: &errs}, Labels: c.transcript, Echo: c.transcript}, statements)
		if out.String() != c.out || errs.String() != c.errs {
			t.Errorf("as a transcript: %t; got\n%s\nand the remarks\n%s", c.transcript, &out, &errs)
		}
	}
}

func TestStreamColoursEachLineAndSpellsOutControls(t *testing.T) {
	for color, want := range map[bool]string{
		false: "a b\n\\x1b[2J\n",
		true:  "\x1b[31ma b\x1b[0m\n\x1b[31m\\x1b[2J\x1b[0m\n",
	} {
		var out strings.Builder
		if (Stream{&out, color}).writeLines("a\tb\n\x1b[2J", errorColor); out.String() != want {
			t.Errorf("in colour: %t; got %q", color, &out)
		}
	}
}

func TestJSONHasARecordForEachStatement(t *testing.T) {
	for statement, want := range map[string]string{
		"a < b ;":            `{"input":"a < b","output":"a < b"}`,
		"a: 1$":              `{"input":"a: 1"}`,
		"(print(1), 1/0)":    `{"input":"(print(1), 1/0)","error":"division by zero","printed":"1"}`,
		"integrate(x^n, x)":  `{"input":"integrate(x^n, x)","output":"x^(n+1)/(n+1)","provided":["n # -1"],"verified":true,"found":true}`,
		"integrate(f(x), x)": `{"input":"integrate(f(x), x)","output":"'integrate(f(x),x)","provided":[],"verified":false,"found":false}`,
		"risch(%e^x^2, x)": `{"input":"risch(%e^x^2, x)","output":"'integrate(%e^(x^2),x)","notes":["no elementary antiderivative exists"],` +
			`"provided":[],"verified":false,"found":false,"elementary":false}`,
		"\"\u009b\"$": `{"input":"\"\u009b\""}`,
	} {
		var out strings.Builder
		runIn(t, eval.Config{}, &JSON{Out: &out, Err: Stream{Writer: io.Discard}}, statement+"\n2")
		if want += "\n" + `{"input":"2","output":"2"}` + "\n"; out.String() != want {
			t.Errorf("got  %swant %s", &out, want)
		}
	}
}

func TestJSONStepsNestByDepth(t *testing.T) {
	var out strings.Builder
	runIn(t, eval.Config{Steps: true}, &JSON{Out: &out, Steps: true}, "integrate(airy_ai(t)*t + erf(t), t)")
	var reply record
	if err := json.Unmarshal([]byte(out.String()), &reply); err != nil {
		t.Fatal(err)
	}
	depths := map[string]int{}
	for _, s := range reply.Steps {
		depths[s.Integrand+" by "+s.Variable] = s.Depth
	}
	if whole, ok := depths["erf(t)+t*airy_ai(t) by t"]; !ok || whole != 0 || depths["erf(t) by t"] != 1 {
		t.Errorf("got %v", depths)
	}
}

func TestStatusLineGivesWayToOutput(t *testing.T) {
	var terminal strings.Builder
	s := &status{terminal: &terminal}
	out := Stream{Writer: sharing{s, &terminal}}
	s.show("working")
	out.writeLines("a", plain)
	out.writeLines("b", plain)
	if want := eraseLine + "working" + eraseLine + "a\nb\n"; terminal.String() != want {
		t.Errorf("got %q, want %q", &terminal, want)
	}
}
