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
	"toi/internal/decimal"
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
	Provided  []*expr.Expr // the conditions under which the value, and what was printed, hold
	Integrals *Integrals   // nil unless the statement integrated something
	Style     Style        // in which to show the value
}

// Integrals sums up the integrals of one statement.
type Integrals struct {
	Missed     bool // one was not found
	Unverified bool // the check of one could not decide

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
	grounds   map[string]value       // those of the values that are derived
	constants map[*parser.Node]value // likewise, of the values inside definitions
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

	provided    []*expr.Expr    // the stack of provisos
	shown       []*expr.Expr    // those of what has been printed
	derivations int             // counts the derived values that have been evaluated
	decimals    *decimal.Reader // unless nil, decimals are read as exact fractions
	claiming    bool            // predicates such as integerp are stated, and not tested
}

// New returns a session that reports to out.
func New(config Config, out Output) *Session {
	s := &Session{
		config:    config,
		out:       out,
		values:    map[string]*expr.Expr{},
		grounds:   map[string]value{},
		constants: map[*parser.Node]value{},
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
		var v value
		r.Err = s.guarded(func() { v = s.statement(n) })
		s.history.record(r.Label, v)
		if r.Value = v.Expr; r.Err == nil {
			r.Provided = distinct(append(s.shown, v.provided...))
		}
	}
	if r.Err == nil {
		r.Integrals = s.integrals
		if s.isOn(showtime) {
			s.note("Evaluation took %.4f seconds.", time.Since(began).Seconds())
		}
	}
	s.finish(r)
}

// statement returns the value of a whole statement, which has no expression if there is none.
func (s *Session) statement(n *parser.Node) value {
	v := s.take(n)
	if v.Expr == nothing {
		return value{}
	}
	if v.Expr = s.facts.Refine(v.Expr); s.isOn(numer) {
		v.Expr = approx.Float(s.budget, v.Expr)
	}
	return v
}

func (s *Session) finish(r *Result) {
	r.Style = s.style()
	if err := caught(func() { s.out.Finish(r) }); err != nil {
		r.Value, r.Err = nil, err
		s.out.Finish(r)
	}
	s.failed = s.failed || r.Err != nil
}
