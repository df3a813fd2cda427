package commands

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"toi/internal/eval"
	"toi/internal/expr"
	"toi/internal/maxima"
	"toi/internal/parser"
	"toi/internal/render"
	"toi/internal/table"
)

func init() {
	register([]command{{
		name: "describe", usage: "? name\n?? word\ndescribe(\"name\")\ndescribe(\"word\", inexact)",
		about: "Shows the usage and an example of a function, command or option. ?? lists those whose help holds a word, " +
			"and the entries of the tables that have it as a name or an integrand.",
		example: `describe("fresnel", inexact)`,
		max:     2, run: (*Session).describe,
	}, {
		name: "example", usage: "example(name)",
		about:   "Shows the help for a name, with its example.",
		example: "example(diff)",
		yields:  true, min: 1, max: 1,
		quoted: func(s *Session, args []*parser.Node) *expr.Expr { return s.describe([]*expr.Expr{s.Quote(args[0])}) },
	}})
}

const overview = `integrate(f, x) finds an antiderivative, and integrate(f, x, a, b) a definite integral. ` +
	`table_integrate looks only in the tables. explain() shows how the last integral was found.

The syntax is Maxima's: 2*x^3, sin(x), %e, %pi, %i, inf. a: 2 assigns, and f(x) := x^2 defines. ` +
	`% is the last result. A ; shows a result and a $ hides it. assume(a > 0) states a fact.

? name shows the help for a name, and ?? word searches it. Tab completes, Ctrl-R searches the history, ` +
	`Ctrl-C stops a computation, and Ctrl-D leaves.`

// A Topic is the help for one function, command or option.
type Topic struct {
	Name    string
	Usage   string // its forms, one a line
	About   string
	Example string // statements
}

// Topics returns all the help, sorted by name.
func Topics() []Topic {
	var topics []Topic
	for _, name := range slices.Sorted(maps.Keys(commands)) {
		c := commands[name]
		topics = append(topics, Topic{c.name, c.usage, c.about, c.example})
	}
	for _, o := range allOptions() {
		topics = append(topics, Topic{o.Name, o.Usage(), o.About, o.Example})
	}
	for _, f := range functionHelp {
		topics = append(topics, f.topic())
	}
	slices.SortStableFunc(topics, func(a, b Topic) int { return strings.Compare(a.Name, b.Name) })
	return topics
}

func (s *Session) describe(args []*expr.Expr) *expr.Expr {
	var word string
	if len(args) > 0 {
		word = textArg("describe", args[0])
	}
	if word == "" {
		s.printWrapped("", overview+"\n\nCommands: "+strings.Join(slices.Sorted(maps.Keys(commands)), ", ")+".")
		return eval.Nothing
	}
	topics := Topics()
	name := parser.Alias(strings.TrimSuffix(word, "()"))
	if at := slices.IndexFunc(topics, func(t Topic) bool { return t.Name == name }); at >= 0 && len(args) == 1 {
		s.showTopic(topics[at])
		return eval.Nothing
	}
	if note := cmp.Or(maxima.Lacking(name, maxima.Function), maxima.Lacking(name, maxima.Variable)); note != "" && len(args) == 1 {
		s.Note("%s", note)
		return eval.Nothing
	}
	topics = slices.DeleteFunc(topics, func(t Topic) bool {
		return t.Name != name && !strings.Contains(strings.ToLower(t.Name+" "+t.About), strings.ToLower(word))
	})
	var entries []*table.Entry
	if len(args) > 1 && len(word) >= minEntryWord {
		entries = s.Tables().Search(s.Context, word)
		defer s.showEntries(entries)
	}
	switch near := s.SimilarName(word); {
	case len(topics) == 1:
		s.showTopic(topics[0])
	case len(topics) > 1:
		for _, t := range topics {
			s.printWrapped("    ", alternatives(t.Usage)+": "+t.About)
		}
		s.printWrapped("", "\n? name shows an example.")
	case entries != nil:
	case near != "":
		refuse("there is no help for %s; did you mean %s?", word, near)
	default:
		refuse("there is no help for %s; ? alone lists the commands", parser.Excerpt(word))
	}
	return eval.Nothing
}

// A shorter word than minEntryWord would find most entries. Of those found, maxEntries are shown.
const minEntryWord, maxEntries = 3, 12

func (s *Session) showEntries(entries []*table.Entry) {
	if entries == nil {
		return
	}
	lines := []string{"In the tables:"}
	for _, e := range entries[:min(len(entries), maxEntries)] {
		arguments := strings.Join(append([]string{e.Integrand, e.Var}, e.Limits...), ", ")
		lines = append(lines, render.Printable(fmt.Sprintf("  %s: integrate(%s)", e.ID, arguments)))
	}
	if more := len(entries) - maxEntries; more > 0 {
		lines = append(lines, fmt.Sprintf("  and %d more, which toi table search lists", more))
	}
	s.Out.Print(strings.Join(lines, "\n"))
}

// showTopic works the example out afresh, so that it is true and in the user's format.
func (s *Session) showTopic(t Topic) {
	s.Out.Print(t.Usage + "\n")
	s.printWrapped("", t.About+"\n\nExample:")
	s.Out.Print(strings.Join(s.workedExample(t.Example), "\n"))
}

// printWrapped fills lines to the width. Those that continue a paragraph are indented.
func (s *Session) printWrapped(indent, text string) {
	const widest = 100
	width := min(s.Style().Width, widest)
	var lines []string
	for paragraph := range strings.SplitSeq(text, "\n") {
		line := ""
		for word := range strings.FieldsSeq(paragraph) {
			switch {
			case line == "":
				line = word
			case len(line)+1+len(word) > width:
				lines, line = append(lines, line), indent+word
			default:
				line += " " + word
			}
		}
		lines = append(lines, line)
	}
	s.Out.Print(strings.Join(lines, "\n"))
}

// workedExample runs statements in a session of their own, and returns the transcript.
func (s *Session) workedExample(statements string) []string {
	var t transcript
	style := s.Style().ForPeople()
	session := New(eval.Config{Format: style.Format, Width: max(style.Width-len(exampleIndent), eval.MinWidth), Limits: s.Config.Limits}, &t)
	_ = session.Run(s.Context, strings.NewReader(statements)) // a string is always readable
	return t.lines
}

const exampleIndent = "    "

// A transcript is the Output of an example.
type transcript struct{ lines []string }

func (t *transcript) Begin(_ int, statement parser.Statement) {
	if !statement.Terminated {
		statement.Text += ";"
	}
	t.lines = append(t.lines, "  > "+statement.Text)
}

func (t *transcript) Print(text string) {
	t.lines = append(t.lines, exampleIndent+strings.ReplaceAll(text, "\n", "\n"+exampleIndent))
}

func (t *transcript) Note(text string) { t.Print(text) }

func (t *transcript) Finish(r *eval.Result) {
	if r.Err != nil {
		t.Print(r.Err.Error())
	} else if r.Value != nil && !r.Statement.Hidden() {
		t.Print(r.Style.Render(r.Value, ""))
	}
	if r.Provided != nil {
		t.Print(eval.Proviso(r.Provided))
	}
}

// alternatives joins the lines of a usage with "or".
func alternatives(usage string) string { return strings.ReplaceAll(usage, "\n", " or ") }

// IsBuiltin reports whether name is one of toi's functions, commands or options.
func IsBuiltin(name string) bool {
	return commands[name] != nil || parser.IsFunction(name) || slices.ContainsFunc(allOptions(), func(o *eval.Option) bool { return o.Name == name })
}

// options holds those of the commands. It is written only during initialisation.
var options []*eval.Option

// option registers an option.
func option(o eval.Option) *eval.Option {
	options = append(options, &o)
	return &o
}

func allOptions() []*eval.Option { return slices.Concat(eval.Options(), options) }
