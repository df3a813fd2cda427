package eval

import (
	"context"
	"maps"
	"slices"
	"strings"

	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/parser"
	"toi/internal/render"
)

func init() {
	register([]command{{
		name: "describe", usage: "? name\n?? word\ndescribe(\"name\")\ndescribe(\"word\", inexact)",
		about:   "Shows the usage and an example of a function, command or option. ?? lists those whose help holds a word.",
		example: `describe("fresnel", inexact)`,
		max:     2, run: (*Session).describe,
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
	for _, o := range options {
		topics = append(topics, Topic{o.name, o.usage(), o.about, o.example})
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
		return nothing
	}
	topics := Topics()
	name := parser.Alias(strings.TrimSuffix(word, "()"))
	if at := slices.IndexFunc(topics, func(t Topic) bool { return t.Name == name }); at >= 0 && len(args) == 1 {
		s.showTopic(topics[at])
		return nothing
	}
	topics = slices.DeleteFunc(topics, func(t Topic) bool {
		return t.Name != name && !strings.Contains(strings.ToLower(t.Name+" "+t.About), strings.ToLower(word))
	})
	switch near := similarName(word); {
	case len(topics) == 1:
		s.showTopic(topics[0])
	case len(topics) > 1:
		for _, t := range topics {
			s.printWrapped("    ", alternatives(t.Usage)+": "+t.About)
		}
		s.printWrapped("", "\n? name shows an example.")
	case near != "":
		refuse("there is no help for %s; did you mean %s?", word, near)
	default:
		refuse("there is no help for %s; ? alone lists the commands", parser.Excerpt(word))
	}
	return nothing
}

// showTopic works the example out afresh, so that it is true and in the user's format.
func (s *Session) showTopic(t Topic) {
	s.out.Print(t.Usage + "\n")
	s.printWrapped("", t.About+"\n\nExample:")
	s.out.Print(strings.Join(workedExample(s.ctx, t.Example, s.style()), "\n"))
}

// printWrapped fills lines to the width. Those that continue a paragraph are indented.
func (s *Session) printWrapped(indent, text string) {
	const widest = 100
	width := min(s.style().Width, widest)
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
	s.out.Print(strings.Join(lines, "\n"))
}

// workedExample runs statements in a session of their own, and returns the transcript.
func workedExample(ctx context.Context, statements string, style Style) []string {
	var t transcript
	session := New(Config{Format: style.Format, Width: max(style.Width-len(exampleIndent), MinWidth)}, &t)
	_ = session.Run(ctx, strings.NewReader(statements)) // a string is always readable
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

func (t *transcript) Finish(r *Result) {
	if r.Err != nil {
		t.Print(r.Err.Error())
	} else if r.Value != nil && !r.Statement.Hidden() {
		t.Print(r.Style.Render(r.Value, ""))
	}
	if r.Provided != nil {
		t.Print(Proviso(r.Provided))
	}
}

// Proviso writes the conditions under which an answer holds.
func Proviso(conditions []*expr.Expr) string {
	return "provided " + render.Text(function.And.Of(conditions...))
}

// alternatives joins the lines of a usage with "or".
func alternatives(usage string) string { return strings.ReplaceAll(usage, "\n", " or ") }

// functionNames returns the names of the built-in functions and commands, sorted.
func functionNames() []string {
	names := slices.AppendSeq([]string{"exp", "sqrt", "factorial"}, maps.Keys(commands))
	for _, f := range function.All() {
		names = append(names, f.Name)
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// Names returns every name that has a meaning: built in, or given by the user.
func (s *Session) Names() []string {
	names := slices.AppendSeq(functionNames(), maps.Keys(s.values))
	names = slices.AppendSeq(names, maps.Keys(s.functions))
	return append(names, "%e", "%i", "%pi", "%gamma", "%phi", "inf", "minf", "true", "false")
}

// IsBuiltin reports whether name is one of toi's functions, commands or options.
func IsBuiltin(name string) bool {
	return commands[name] != nil || parser.IsFunction(name) || optionNamed(name) != nil
}
