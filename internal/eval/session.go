// Package eval is the language: it runs statements, and keeps a user's variables, functions and facts.
// The built-in commands come from a [Library].
package eval

import (
	"cmp"
	"context"
	"errors"
	"io"
	"slices"
	"time"

	"toi/internal/approx"
	"toi/internal/budget"
	"toi/internal/calculus"
	"toi/internal/decimal"
	"toi/internal/expr"
	"toi/internal/facts"
	"toi/internal/function"
	"toi/internal/method"
	"toi/internal/parser"
	"toi/internal/render"
	"toi/internal/rewrite"
	"toi/internal/worked"
)

// Config holds the settings that come from the command line.
type Config struct {
	Format   Format
	Notation Notation // in which Run reads
	Width    int      // 0 for DefaultWidth
	Limits   Limits
	Jobs     int  // the most statements of a text that run at once; 0 for one
	Steps    bool // keep each integral's derivation in its Result
	Prompt   bool // a person is typing, and may be told what to try next
	NoFiles  bool // no statement may read or write a file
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

	Worked worked.Solution // nil unless the statement asked for steps; kept after an error

	verbatim string // the value as the history will keep it, if that came with [Result.Text]
}

// Text writes the value on one line.
func (r *Result) Text() string {
	if r.Style.Digits > 0 || r.Value.Size() >= hugeSize {
		return r.Style.Write(r.Value, render.Text)
	}
	var text string
	text, r.verbatim = render.TextAndVerbatim(r.Value)
	return text
}

// Integrals sums up the integrals of one statement.
type Integrals struct {
	Missed        bool         // one was not found
	Unverified    bool         // the check of one could not decide
	Unchecked     bool         // no check applies to one
	Jumps         []*expr.Expr // equations for the places at which an antiderivative is not continuous
	NonElementary bool         // it is proved that one has no elementary antiderivative

	// With Config.Steps: the steps, and what explain() would say of each integral.
	Steps       []*method.Step
	Derivations []string
}

// An Evaluator runs statements, one at a time. Its exported fields are for commands.
type Evaluator struct {
	library Library
	options []*Option
	Config  Config
	Out     Output

	values       map[string]*expr.Expr
	grounds      map[string]Value       // those of the values that are derived
	constants    map[*parser.Node]Value // likewise, of the values inside definitions
	functions    map[string]*definition
	arrays       map[string]*array
	lambdas      expr.Map[*definition]
	Scope        function.Scope
	Facts        *facts.Set
	Dependencies calculus.Dependencies
	history      history
	seen         map[string]bool  // the unknown functions that were checked for a misspelling
	lacking      map[usage]string // the notes on Maxima's names that have been looked up
	open         []source         // the files being run, outermost first

	failed, quit bool
	forked       *fork // nil unless it runs one statement beside others

	frame
}

// A frame is the state of the statement being run.
type frame struct {
	Context   context.Context // ends on an interrupt, but not on the statement's timeout
	Budget    *budget.Budget
	IsForeign bool // the statement is not in Maxima's notation
	began     time.Time
	depth     int
	blocks    int        // the blocks and loops that return() could leave
	returned  *expr.Expr // the value on its way out of one
	integrals *Integrals
	noted     []string
	worked    worked.Solution
	series    *Series // the last that was evaluated

	provided    []*expr.Expr    // the stack of provisos
	shown       []*expr.Expr    // those of what has been printed
	derivations int             // counts the derived values that have been evaluated
	decimals    *decimal.Reader // unless nil, decimals are read as exact fractions
	claiming    bool            // predicates such as integerp are stated, and not tested
}

// New returns an evaluator that reports to out.
func New(config Config, library Library, out Output) *Evaluator {
	config.Limits.Recursion = cmp.Or(config.Limits.Recursion, DefaultRecursion)
	config.Limits.Items = cmp.Or(config.Limits.Items, DefaultItems)
	s := &Evaluator{
		Config:       config,
		Out:          out,
		library:      library,
		values:       map[string]*expr.Expr{},
		grounds:      map[string]Value{},
		constants:    map[*parser.Node]Value{},
		functions:    map[string]*definition{},
		arrays:       map[string]*array{},
		lacking:      map[usage]string{},
		Dependencies: calculus.Dependencies{},
		seen:         map[string]bool{},
	}
	s.resetOptions()
	return s
}

// Label returns the number of the next statement.
func (s *Evaluator) Label() int { return s.history.len() + 1 }

// Failed reports whether any statement has failed.
func (s *Evaluator) Failed() bool { return s.failed }

// Quit reports whether quit() was called.
func (s *Evaluator) Quit() bool { return s.quit }

// Run runs the statements in a text, until quit() or the end of ctx. A statement that fails is
// reported to the session's Output; the error returned is one of reading.
func (s *Evaluator) Run(ctx context.Context, in io.RuneReader) error {
	return s.RunIn(ctx, s.Config.Notation, in)
}

// RunIn is [Evaluator.Run] for a text in any notation.
func (s *Evaluator) RunIn(ctx context.Context, notation Notation, in io.RuneReader) error {
	if s.Config.Jobs > 1 && notation == Maxima {
		return s.runSideBySide(ctx, parser.NewReader(in))
	}
	for next := notation.Statements(in); !s.quit && ctx.Err() == nil; {
		statement, err := next()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return err
		}
		s.RunStatement(ctx, statement, notation.Parse)
	}
	return nil
}

// RunStatement runs the syntax tree that parse makes of a statement.
func (s *Evaluator) RunStatement(ctx context.Context, statement parser.Statement, parse func(parser.Statement) (*parser.Node, error)) {
	outer := s.frame
	defer func() { s.frame = outer }()
	s.frame = frame{Context: ctx, IsForeign: statement.Foreign, began: time.Now(), depth: outer.depth}

	r := &Result{Statement: statement, Label: s.Label()}
	if len(s.open) > 0 {
		r.File = s.open[len(s.open)-1].path
	}
	s.Out.Begin(r.Label, statement)
	if statement.Lisp() {
		r.Err = s.skipLisp(statement.Text)
	} else if n, err := parse(statement); err != nil {
		r.Err = err // as in Maxima, a syntax error uses up no label
	} else {
		s.history.reserve(statement.Text)
		var v Value
		r.Err = s.guarded(func() { v = s.statement(n) })
		s.history.record(r.Label, v)
		if r.Value = v.shownAs(); r.Err == nil {
			r.Provided = distinct(append(s.shown, v.Provided...))
		}
	}
	if r.Err == nil {
		r.Integrals = s.integrals
		if s.IsOn(showtime) {
			s.Note("Evaluation took %.4f seconds.", time.Since(s.began).Seconds())
		}
	}
	s.finish(r)
}

// statement returns the value of a whole statement, which has no expression if there is none.
func (s *Evaluator) statement(n *parser.Node) Value {
	v := s.Take(s.asMeant(n))
	if v.Expr == Nothing {
		return Value{}
	}
	shown := s.Taking(nil, func() *expr.Expr { return s.Rewritten(plain(v, s.Facts.Refine(v.Expr))) })
	if v.Expr, v.Provided = shown.Expr, slices.Concat(v.Provided, shown.Provided); s.IsOn(numer) {
		v.Expr = approx.Float(s.Budget, v.Expr)
	}
	return v
}

func (s *Evaluator) finish(r *Result) {
	r.Style, r.Worked = s.Style(), s.worked
	defer func() { r.Style.await = nil }() // r may be kept
	if err := Caught(func() { s.Out.Finish(r) }); err != nil {
		r.Value, r.Err = nil, err
		s.Out.Finish(r)
	}
	s.history.keepText(r)
	s.failed = s.failed || r.Err != nil
}

// Integrals returns the account of the integrals in the statement being run.
func (s *Evaluator) Integrals() *Integrals {
	if s.integrals == nil {
		s.integrals = new(Integrals)
	}
	return s.integrals
}

// plain returns e, which is the value v under the facts, in its plainest spelling. A series keeps its terms.
func plain(v Value, e *expr.Expr) *expr.Expr {
	if v.Series != nil {
		return e
	}
	return rewrite.Plain(e)
}
