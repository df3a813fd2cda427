package commands

import (
	"context"
	"os"
	"path/filepath"
	"strings"

	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/maxima"
	"toi/internal/parser"
	"toi/internal/render"
	"toi/internal/textfile"
)

func init() {
	register([]command{{
		name: "batch", usage: `batch("file")`,
		about:   "Runs the statements in a file, and shows their results.",
		example: `errcatch(batch("missing.mac"))`, result: "[]",
		min: 1, max: 1,
		run: func(s *Session, args []*expr.Expr) *expr.Expr { return s.batch("batch", args[0], s.RunFile) },
	}, {
		name: "load", usage: `load("file")`,
		about:   "Runs the statements in a file, and shows only their errors. Maxima's packages and the Lisp files of maxima-toi are skipped.",
		example: `load("toi.lisp")`, result: `"toi.lisp"`,
		min: 1, max: 1, run: (*Session).load,
	}, {
		name: "stringout", usage: `stringout("file", e, ...)`,
		about: "Replaces a file by the arguments, one statement a line, for load or batch to read. " +
			"The names values, functions and all stand for your variables, your definitions and both, and input for the statements so far.",
		example: `errcatch(stringout(".", all))`, result: "[]",
		yields: true, min: 2, max: many, quoted: (*Session).stringout,
	}})
}

func (s *Session) batch(name string, file *expr.Expr, run func(context.Context, string) error) *expr.Expr {
	if err := run(s.Context, s.Locate(textArg(name, file))); err != nil {
		fail.With(fail.Input, "%s: %v", name, err)
	}
	if s.Quit() {
		s.Leave()
	}
	return file
}

func (s *Session) load(args []*expr.Expr) *expr.Expr {
	switch name := filepath.Base(textArg("load", args[0])); {
	case name == "toi.lisp" || name == "toi-support.lisp":
		s.Note("skipped load(%q): the tables of maxima-toi are built in", name)
		return args[0]
	case filepath.Ext(name) == ".lisp":
		refuse("load: toi does not run Lisp, so it cannot load %s", name)
	}
	if note := maxima.Lacking(strings.TrimSuffix(args[0].Name(), ".mac"), maxima.Package); note != "" {
		if _, err := os.Stat(s.Locate(args[0].Name())); err != nil {
			s.Note("%s", note)
			return args[0]
		}
	}
	return s.batch("load", args[0], s.LoadFile)
}

func (s *Session) stringout(args []*parser.Node) *expr.Expr {
	file := s.Eval(args[0])
	if file.Kind() != expr.String {
		commands["stringout"].misused("expected the name of a file in double quotes, not %s", brief(file))
	}
	var text strings.Builder
	for _, n := range args[1:] {
		for _, statement := range s.statementsFor(n) {
			text.WriteString(statement + ";\n")
		}
	}
	s.Show()
	s.writeFile("stringout", file.Name(), text.String())
	return file
}

// writeFile replaces a file, whole or not at all, for the named command.
func (s *Session) writeFile(name, path, text string) {
	s.CheckFile(path)
	if err := textfile.Update(path, 0o666, func(string) (string, error) { return text, nil }); err != nil {
		refuse("%s: %v", name, err)
	}
}

// statementsFor returns what stringout writes for one argument.
func (s *Session) statementsFor(n *parser.Node) (statements []string) {
	text := func(e *expr.Expr) string { return s.Style().InTime(e, func() string { return render.Text(e) }) }
	stands := func(name string) bool { return (n.IsName(name) || n.IsName("all")) && s.Value(n.Name) == nil }
	if n.IsName("input") && s.Value(n.Name) == nil {
		return s.Inputs()
	}
	if !stands("values") && !stands("functions") {
		return []string{text(s.Facts.Refine(s.Eval(n)))}
	}
	if stands("values") {
		for target, value := range s.Assignments {
			statements = append(statements, render.Text(target)+": "+text(value))
		}
	}
	if stands("functions") {
		for _, name := range s.Functions() {
			statements = append(statements, render.Text(s.Definition(name)))
		}
	}
	return statements
}
