package commands

import (
	"slices"
	"strings"
	"testing"

	"toi/internal/eval"
)

func TestEverythingHasHelp(t *testing.T) {
	topics := Topics()
	for _, name := range New(eval.Config{}, nil).FunctionNames() {
		at := slices.IndexFunc(topics, func(topic Topic) bool { return topic.Name == name })
		if at < 0 || topics[at].Usage == "" || topics[at].About == "" {
			t.Errorf("%s has no help: see help_functions.go", name)
		}
	}
}

// Every example runs without an error, uses what it is about, and gives the result that stands beside it.
func TestExamples(t *testing.T) {
	for _, topic := range Topics() {
		t.Run(topic.Name, func(t *testing.T) {
			t.Chdir(t.TempDir())
			var want string
			if c := commands[topic.Name]; c != nil {
				want = c.result
			} else if o := New(eval.Config{}, nil).OptionNamed(topic.Name); o != nil {
				want = o.Result
			}
			got := run(t, topic.Example)
			switch {
			case !strings.Contains(topic.Example, topic.Name) && topic.Name != "factorial":
				t.Errorf("%q does not use %s", topic.Example, topic.Name)
			case got.errors != nil || strings.Contains(got.last, "'diff") || want != "" && got.last != want:
				t.Errorf("%s gives %s, %q; want %s", topic.Example, got.last, got.errors, want)
			}
		})
	}
}

func TestDescribe(t *testing.T) {
	for question, want := range map[string]string{
		"?":              "Commands: ",
		"? diff":         "> diff(x*sin(x), x, 2);\n    2*cos(x)-x*sin(x)",
		"?ln;":           "log(x)\n",
		"? %w":           "Whittaker",
		"? piecewise":    "piecewise: true",
		"?? Struve":      "struve_l(v, x): The modified",
		"?? dilogarithm": "li[s](x)\n",
		"? integarte":    "did you mean integrate?",
		"?? qqq":         "there is no help for qqq",
	} {
		if got := run(t, question).all(); !strings.Contains(got, want) {
			t.Errorf("%s: got %q, want %q in it", question, got, want)
		}
	}
}
