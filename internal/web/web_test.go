package web

import (
	"encoding/json"
	"regexp"
	"strings"
	"testing"
)

func send(t *testing.T, e *Engine, in request) (out reply) {
	t.Helper()
	text, _ := json.Marshal(in)
	if err := json.Unmarshal([]byte(e.Handle(t.Context(), string(text))), &out); err != nil {
		t.Fatal(err)
	}
	return out
}

// summary returns the last value as text, or else the fault.
func summary(r reply) string {
	if r.Fault != nil {
		return r.Fault.Field + ": " + r.Fault.Message
	}
	last := r.Results[len(r.Results)-1]
	if last.Copies == nil {
		return last.Error
	}
	return strings.TrimSpace(last.Copies[0].Text + " " + last.Number)
}

func TestQuestions(t *testing.T) {
	e := New()
	for _, c := range []struct {
		question
		want string
	}{
		{question{Q: "a*t"}, "a*t^2/2"},
		{question{Q: "a*t", Variable: "a"}, "a^2*t/2"},
		{question{Q: "a*t;"}, "a*t"},
		{question{Q: `$\int_0^1 2x\,dx$`}, "1"},
		{question{Q: `2\cos\theta`, From: "0", To: `\frac{\pi}{2}`}, "2"},
		{question{Q: `|\alpha| e^{-\mu x}`, From: "0", To: `\infty`, Facts: `\alpha > 0, \mu > 0`}, "alpha/mu"},
		{question{Q: `\sum_{k=0}^\infty 2^{-k}`}, "2"},
		{question{Q: `\sin x/2`}, `q: syntax error at line 1, column 7: it is unclear whether the / is in the argument of \sin: put that in brackets`},
		{question{Q: "diff(x^2, x)", From: "0", To: "1"}, "2*x"},
		{question{Q: "max(w, 0)*sqrt(w)", From: "0", To: "1"}, "2/5 0.4"},
		{question{Q: "x^x", From: "0", To: "1"}, "'integrate(x^x,x,0,1) 0.78343051"},
		{question{Q: "abs(a)*cos(n*%pi)^2", Facts: "a > 0, integerp(n)"}, "a*x"},
		{question{Q: "assume(b > 0)$ facts()", Facts: "a > 0"}, "[a > 0,b > 0]"},
		{question{Q: "facts()"}, "[b > 0]"},
		{question{Q: "x", Facts: "b < 0"}, "facts: b < 0 contradicts the other facts"},
		{question{Q: "x", From: "0"}, "to: give one variable, and both limits or neither"},
		{question{Q: "x", Variable: "2"}, "variable: the variable must be a name, such as x"},
		{question{Q: "k: 1$ 2x"}, "q: syntax error at line 1, column 8: an operator is missing: write 2*x for a product"},
		{question{Q: "quit()$ k;"}, "k"},
		{question{Q: "1/x", From: "0", To: "1"}, "integrate: the integral is divergent at x = 0"},
		{question{Q: `batch("web.go")`}, `cannot use "web.go": this session has no access to files`},
	} {
		if got := summary(send(t, e, request{Kind: "ask", Question: c.question})); got != c.want {
			t.Errorf("%+v\n got %s\nwant %s", c.question, got, c.want)
		}
	}
}

func TestAPreviewShowsWhatWasTypedAndRunsNothing(t *testing.T) {
	e, tags := New(), regexp.MustCompile(`<[^>]*>|&#x206.;|\x{a0}`)
	for text, want := range map[string]string{"x/x+sqrt(4)*ln(x)": "∫(xx+4log(x))dx", "a: 1/0": "a:10", "diff(exp(x), x)": "ddxex"} {
		r := send(t, e, request{Kind: "preview", Question: question{Q: text}})
		if got := tags.ReplaceAllString(strings.Join(r.Read, ""), ""); got != want || r.Results != nil {
			t.Errorf("%s is read as %s, %+v", text, got, r.Fault)
		}
	}
}

func TestStepsAreThoseOfTheEarlierIntegral(t *testing.T) {
	e := New()
	first := send(t, e, request{Kind: "ask", ID: 1, Question: question{Q: "x*exp(-a*x)", From: "0", To: "1", Facts: "a < 0"}}).Results[0]
	if !first.HasSteps || first.Check != "verified" || first.Plots[0].Caption != "Drawn for a = -2." {
		t.Errorf("got %+v", first)
	}
	send(t, e, request{Kind: "ask", ID: 2, Question: question{Q: "a: 0"}})
	if r := send(t, e, request{Kind: "steps", ID: 1}); len(r.Results[0].Steps) < 2 || !strings.Contains(summary(r), "%e^(-a)") {
		t.Errorf("got %s in %d steps", summary(r), len(r.Results[0].Steps))
	}
}
