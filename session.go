package toi

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"
	"time"

	"toi/internal/commands"
	"toi/internal/eval"
	"toi/internal/expr"
	"toi/internal/parser"
	"toi/internal/proviso"
	"toi/internal/render"
	"toi/internal/textfile"
)

// A Session has its own variables, functions, facts, tables and limits. Sessions are independent, and may
// run at the same time. Calls on one session take turns.
type Session struct {
	engine   *commands.Session
	notation eval.Notation
	heard    *listener
	turn     chan struct{}
}

// An Option sets up a [Session].
type Option func(*settings)

type settings struct {
	eval.Config
	tables   []string
	notation Format
}

// WithTables loads these files of rules ahead of the built-in tables.
func WithTables(files ...string) Option {
	return func(s *settings) { s.tables = append(s.tables, files...) }
}

// WithFiles lets statements read and write files, as batch, toi_save and their kind do.
func WithFiles() Option { return func(s *settings) { s.NoFiles = false } }

// WithTimeout limits the time of each statement, in place of 30 seconds. Zero sets no limit.
func WithTimeout(limit time.Duration) Option { return func(s *settings) { s.Limits.Time = limit } }

// WithInput chooses the notation that [Session.Eval] reads, in place of [Text].
func WithInput(format Format) Option { return func(s *settings) { s.notation = format } }

// New returns a session. Unlike the command, it loads nothing from the user's configuration folder.
func New(options ...Option) (*Session, error) {
	set := settings{Config: eval.Config{Format: eval.Text, NoFiles: true, Limits: eval.Limits{Time: 30 * time.Second}}, notation: Text}
	return guarded(func() (_ *Session, err error) {
		for _, option := range options {
			option(&set)
		}
		if set.Notation, err = set.notation.notation(); err != nil {
			return nil, err
		}
		s := &Session{notation: set.Notation, heard: new(listener), turn: make(chan struct{}, 1)}
		s.engine = commands.New(set.Config, s.heard)
		if err := s.engine.LoadTables(set.tables, ""); err != nil {
			return nil, err
		}
		return s, nil
	})
}

// A Result is the outcome of a statement. After an error, it holds only Notes and Printed.
type Result struct {
	Value    *Expr   // nil if the statement has none
	Provided []*Expr // the conditions under which the value holds

	// Both are false unless the statement asked for an integral or a transform.
	Found    bool // none is left unevaluated
	Verified bool // each was found, and passed the check

	Notes   []string // hints and warnings
	Printed string   // what print, explain, steps and their kind wrote
}

// Eval runs a statement, as the command line reads it. Of several, it runs each up to the first error, and
// returns the result of the last. An integral that is not found is no error: see [Result.Found].
func (s *Session) Eval(ctx context.Context, statements string) (Result, error) {
	return s.run(ctx, s.notation, statements)
}

func (s *Session) run(ctx context.Context, notation eval.Notation, statements string) (Result, error) {
	if s.engine == nil || ctx == nil {
		return Result{}, errors.New("a session must come from New, and be given a context")
	}
	select {
	case s.turn <- struct{}{}:
		defer func() { <-s.turn }()
	case <-ctx.Done():
		return Result{}, ctx.Err()
	}
	*s.heard = listener{}
	r, err := guarded(func() (Result, error) {
		for next := notation.Statements(textfile.NewReader(strings.NewReader(statements))); ctx.Err() == nil; {
			statement, err := next()
			if errors.Is(err, io.EOF) {
				return s.heard.result(), nil
			} else if err != nil {
				return Result{}, err
			}
			if s.engine.RunStatement(ctx, statement, notation.Parse); s.heard.last.Err != nil {
				return Result{}, s.heard.last.Err
			}
		}
		return Result{}, ctx.Err()
	})
	r.Notes, r.Printed = s.heard.notes, strings.Join(s.heard.printed, "\n")
	if err != nil && ctx.Err() != nil {
		err = ctx.Err()
	}
	return r, err
}

// A listener is the [eval.Output] of a session.
type listener struct {
	notes, printed []string
	last           eval.Result
}

func (*listener) Begin(int, parser.Statement) {}
func (l *listener) Print(text string)         { l.printed = append(l.printed, text) }
func (l *listener) Note(text string)          { l.notes = append(l.notes, text) }
func (l *listener) Finish(r *eval.Result)     { l.last = *r }

func (l *listener) result() (r Result) {
	if l.last.Value != nil {
		r.Value = &Expr{tree: l.last.Value}
	}
	if all := l.last.Integrals; all != nil {
		r.Found, r.Verified = !all.Missed, !all.Missed && !all.Unverified && !all.Unchecked
	}
	r.provide(l.last.Provided)
	return r
}

func (r *Result) provide(conditions []*expr.Expr) {
	for _, c := range conditions {
		if slices.ContainsFunc(r.Provided, func(old *Expr) bool { return old.tree.Equal(c) }) {
			continue
		}
		if r.Provided = append(r.Provided, &Expr{tree: c}); r.Value != nil {
			r.Value.provided = append(r.Value.provided, c)
		}
	}
}

// Limits are those of a definite integral.
type Limits struct{ lo, hi *Expr }

// A Bound is a limit of integration. A float64 may be infinite.
type Bound interface{ *Expr | int | float64 }

// Between returns the limits from lo to hi.
func Between[L, H Bound](lo L, hi H) Limits { return Limits{boundOf(lo), boundOf(hi)} }

func boundOf[B Bound](bound B) *Expr {
	switch b := any(bound).(type) {
	case *Expr:
		return b
	case int:
		return &Expr{tree: expr.Int(b)}
	case float64:
		switch {
		case math.IsInf(b, 1):
			return &Expr{tree: expr.Inf}
		case math.IsInf(b, -1):
			return &Expr{tree: expr.Minf}
		case !math.IsNaN(b):
			return &Expr{tree: expr.Float64(b)}
		}
	}
	return nil
}

// Integrate integrates f by the named variable, with or without limits. It is the statement integrate, so the
// session's variables, functions and facts apply. The provisos of f and of the limits are among the result's.
func (s *Session) Integrate(ctx context.Context, f *Expr, variable string, limits ...Limits) (Result, error) {
	x, err := Parse(variable)
	if err != nil {
		return Result{}, err
	}
	args := []*Expr{f, x}
	for _, l := range limits {
		args = append(args, l.lo, l.hi)
	}
	if slices.ContainsFunc(args, (*Expr).isEmpty) {
		return Result{}, errors.New("integrate: the integrand or a limit is nil or NaN")
	}
	var texts []string
	var provided []*expr.Expr
	for i, arg := range args {
		texts = append(texts, render.Verbatim(arg.tree))
		for _, c := range arg.provided {
			if isBound := i == 0 && limits != nil && c.Has(x.tree); !isBound {
				provided = append(provided, c)
			} else if !proviso.IsException(c) {
				return Result{}, fmt.Errorf("integrate: the proviso %s is not known to hold between the limits", render.Text(c))
			}
		}
	}
	r, err := s.run(ctx, eval.Maxima, "integrate("+strings.Join(texts, ", ")+");")
	if err == nil {
		r.provide(provided)
	}
	return r, err
}
