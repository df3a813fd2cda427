package toi

import (
	"errors"
	"fmt"
	"strings"
	"time"

	"toi/internal/budget"
	"toi/internal/eval"
	"toi/internal/fail"
	"toi/internal/parser"
)

// The kinds of error that [errors.Is] can tell. That of a context which has ended is the context's own.
var (
	// ErrDivergent is the error of an integral or a sum that diverges.
	ErrDivergent = errors.New("divergent")
	// ErrLimit is the error of a statement that is past a limit on time, size, depth or steps.
	ErrLimit = errors.New("past a limit")
)

// A SyntaxError is a fault in the text of a statement or an expression.
type SyntaxError struct {
	Line, Column int // from 1; a column counts characters
	Message      string
}

// Error implements the error interface.
func (e *SyntaxError) Error() string {
	return fmt.Sprintf("syntax error at line %d, column %d: %s", e.Line, e.Column, e.Message)
}

// A kindError has the words of its error, and is also of a kind.
type kindError struct {
	error
	kind error
}

func (e kindError) Unwrap() []error { return []error{e.error, e.kind} }

// public returns an error of the engine as one of this package.
func public(err error) error {
	if e, ok := errors.AsType[*parser.Error](err); ok {
		syntax := &SyntaxError{e.Line, e.Column, e.Cause}
		if strings.Contains(e.Cause, "past the limit") {
			return kindError{syntax, ErrLimit}
		}
		return syntax
	}
	if limit, ok := errors.AsType[eval.TimeoutError](err); ok {
		return kindError{fmt.Errorf("timed out: the time limit for a statement is %v", time.Duration(limit)), ErrLimit}
	}
	switch e, ok := errors.AsType[*fail.Error](err); {
	case errors.Is(err, budget.ErrExhausted) || ok && e.Cause == fail.Limit:
		return kindError{err, ErrLimit}
	case ok && e.Cause == fail.Undefined && strings.Contains(e.Message, "divergent"):
		return kindError{err, ErrDivergent}
	}
	return err
}

// guarded returns what f does, with a panic as an error.
func guarded[T any](f func() (T, error)) (value T, err error) {
	if failure := eval.Caught(func() { value, err = f() }); failure != nil {
		err = failure
	}
	return value, public(err)
}
