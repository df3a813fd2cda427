package commands

import (
	"context"
	"os"
	"path/filepath"
	"strings"

	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/maxima"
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
