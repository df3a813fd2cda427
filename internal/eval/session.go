// Package eval runs statements: it keeps a user's variables, functions, facts and tables, and
// defines the built-in commands, a file for each topic.
package eval

import (
	"context"
	"errors"
	"io"
	"time"

	"toi/internal/approx"
	"toi/internal/budget"
	"toi/internal/expr"
	"toi/internal/facts"
	"toi/internal/function"
	"toi/internal/method"
	"toi/internal/parser"
)

// Config holds the settings that come from the command line.
type Config struct {
	Format  Format
	Width   int           // 0 for DefaultWidth
	Timeout time.Duration // for one statement; 0 for none
	Steps   bool          // keep each integral's derivation in its Result
	Prompt  bool          // a person is typing, and may be told what to try next
}

// Output receives what a session has to say, as it happens. Text comes without a final newline.
type Output interface {
	// Begin announces the statement with this label.
	Begin(label int, statement parser.Statement)
	// Print takes what a command such as print or explain writes.
	Print(text string)
	// Note takes a hint or a warning.
	Note(text string)
	// Finish takes the result of the latest statement that was begun and not yet finished.
	Finish(*Result)
}

// A Result is the outcome of one statement.
type Result struct {
	Statement parser.Statement
	File      string // that the statement is from, if any
	Label     int
	Value     *expr.Expr // nil after an error, and for a statement that has none
	Err       error
	Integrals *Integrals // nil unless the statement integrated something
	Style     Style      // in which to show the value
}

// Integrals sums up the integrals of one statement.
type Integrals struct {
	Provided   []*expr.Expr // the conditions under which the answers hold
	Missed     bool         // one was not found
	Unverified bool         // the check of one could not decide

	// With Config.Steps: the steps, and what explain() would say of each integral.
	Steps       []*method.Step
	Derivations []string
}

// A Session runs statements, one at a time.
type Session struct {
	bound []*expr.Expr // the variables of the definite integrals whose integrands are being evaluated

	config Config
	out    Output

	values    map[string]*expr.Expr
	functions map[string]*definition
	scope     function.Scope
	facts     *facts.Set
	tables    tableState
	history   history
	last      *derivation     // of the last integral
	seen      map[string]bool // the unknown functions that were checked for a misspelling
	open      []source        // the files being run, outermost first

	failed, quit bool

	frame
}

// A frame is the state of the statement being run.
type frame struct {
	ctx       context.Context // ends on an interrupt, but not on the statement's timeout
	budget    *budget.Budget
	depth     int
	blocks    int        // the blocks and loops that return() could leave
	returned  *expr.Expr // the value on its way out of one
	integrals *Integrals
	noted     []string
}

// New returns a session that reports to out.
func New(config Config, out Output) *Session {
	s := &Session{
		config:    config,
		out:       out,
		values:    map[string]*expr.Expr{},
		functions: map[string]*definition{},
		seen:      map[string]bool{},
	}
	s.resetOptions()
	return s
}

// Label returns the number of the next statement.
func (s *Session) Label() int { return s.history.len() + 1 }

// Failed reports whether any statement has failed.
func (s *Session) Failed() bool { return s.failed }

// Quit reports whether quit() was called.
func (s *Session) Quit() bool { return s.quit }

// Run runs the statements in a text, until quit() or the end of ctx. A statement that fails is
// reported to the session's Output; the error returned is one of reading.
func (s *Session) Run(ctx context.Context, in io.RuneReader) error {
	for statements := parser.NewReader(in); !s.quit && ctx.Err() == nil; {
		statement, err := statements.Next()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return err
		}
		s.run(ctx, statement)
	}
	return nil
}

func (s *Session) run(ctx context.Context, statement parser.Statement) {
	outer, began := s.frame, time.Now()
	defer func() { s.frame = outer }()
	s.frame = frame{ctx: ctx, depth: outer.depth}

	r := &Result{Statement: statement, Label: s.Label()}
	if len(s.open) > 0 {
		r.File = s.open[len(s.open)-1].path
	}
	s.out.Begin(r.Label, statement)
	if statement.Lisp() {
		r.Err = s.skipLisp(statement.Text)
	} else if n, err := statement.Parse(); err != nil {
		r.Err = err // as in Maxima, a syntax error uses up no label
	} else {
		s.history.reserve(statement.Text)
		r.Err = s.guarded(func() { r.Value = s.statement(n) })
		s.history.record(r.Label, r.Value)
	}
	if r.Err == nil {
		r.Integrals = s.integrals
		if s.isOn(showtime) {
			s.note("Evaluation took %.4f seconds.", time.Since(began).Seconds())
		}
	}
	s.finish(r)
}

// statement returns the value of a whole statement, or nil if it has none.
func (s *Session) statement(n *parser.Node) *expr.Expr {
	value := s.eval(n)
	if value == nothing {
		return nil
	}
	if value = s.facts.Refine(value); s.isOn(numer) {
		return approx.Float(s.budget, value)
	}
	return value
}

func (s *Session) finish(r *Result) {
	r.Style = s.style()
	if err := caught(func() { s.out.Finish(r) }); err != nil {
		r.Value, r.Err = nil, err
		s.out.Finish(r)
	}
	s.failed = s.failed || r.Err != nil
}
