package expr

import (
	"toi/internal/fail"
	"toi/internal/numeric"
)

// Variadic is the Arity of a function that takes any number of arguments.
const Variadic = -1

// Notation is how a call is written.
type Notation uint8

// The notations.
const (
	Plain       Notation = iota // f(x), and li[s](x) with subscripts
	Relation                    // a = b, a < b: Name stands between the two arguments
	Connective                  // a and b and c: Name stands between all arguments
	Negation                    // not a
	Postfix                     // n!
	Conditional                 // if c1 then a1 elseif c2 then a2 else b, from c1, a1, c2, a2, b
	Integral                    // 'integrate(f, x) and 'integrate(f, x, a, b)
	Derivative                  // 'diff(f, x, n, y, m, ...)
	ListSum                     // 'lsum(term, variable, list)
	RangeSum                    // 'sum(term, k, lo, hi)
	Limit                       // 'limit(f, x, a) and 'limit(f, x, a, side)
	Noun                        // 'f(x)
	Indexed                     // a[i, j]: subscripts and no arguments
	Matrix                      // matrix([a, b], [c, d])
	Template                    // a part of a program: Name is its text, with a # for each argument
)

// Parity is the symmetry of a function in its principal argument.
type Parity uint8

// The parities.
const (
	NoParity Parity = iota
	Even
	Odd
)

// A Func describes a function: all that the simplifier, diff, the evaluator of numbers and the
// renderers need to know of it. A built-in function has one descriptor, so e.Func() == function.Sin
// tests for it. Only Name is required.
type Func struct {
	Name       string
	Arity      int // the number of subscripts and arguments, or Variadic
	Subscripts int // how many of them are subscripts, which come first
	Principal  int // the position of the z in bessel_j(v, z) or the u in jacobi_sn(u, m)
	Parity     Parity
	Notation   Notation
	// Binding, unless 0, is the number of arguments from which on a call is a binder: see [Expr.Bound].
	Binding int
	TeX     string // a command such as \sin, or a template in which #1, #2, ... are the arguments
	Foreign Foreign

	// Simplify returns a simpler form of the call, or nil if it stays as it is.
	Simplify func(args []*Expr) *Expr
	// Partial returns the derivative with respect to argument i, or nil if that has no closed form.
	Partial func(args []*Expr, i int) *Expr
	// Along, for a function of one argument that is not analytic, returns the derivative of f(u) by a
	// real variable from u and its derivative. Partial serves for a real u.
	Along func(u, slope *Expr) *Expr
	// Recurrence returns the a and b with f(v+1) = a*f(v) + b*f(v-1), where v is argument 0.
	Recurrence func(args []*Expr) (a, b *Expr)
	// Traits returns the traits of the value; of gives those of an argument.
	Traits func(args []*Expr, of func(*Expr) Traits) Traits
	// Decide, of "if", says whether a condition holds, so that a rewrite can skip dead branches.
	Decide func(condition *Expr) (holds, decided bool)
	// Value computes the function numerically.
	Value *numeric.Function
}

// Foreign holds what other languages call a function, or "" where one lacks it. A spelling is a name that
// takes the same arguments, subscripts first, or else a template in which #1, #2, ... are the arguments, and
// @1 is one that must be an integer. A template needs no brackets around it.
type Foreign struct {
	SymPy, Mathematica, Python, C, Fortran string

	PythonOnCut string // in place of Python, where a real argument may give a value that is not real
	Equivalent  string // a template in toi's own notation, for the languages that lack the function
}

// Of returns the simplified call of f, and keeps the slice.
func (f *Func) Of(args ...*Expr) *Expr {
	if f.Arity != Variadic && len(args) != f.Arity {
		want, plural := f.Arity-f.Subscripts, "s"
		if want == 1 {
			plural = ""
		}
		fail.With(fail.Input, "%s takes %d argument%s, not %d", f.Name, want, plural, len(args)-f.Subscripts)
	}
	if f.Simplify != nil {
		if simpler := f.Simplify(args); simpler != nil {
			return simpler
		}
	}
	return f.Unsimplified(args...)
}

// Unsimplified returns the call of f as it stands. It is for f's own Simplify.
func (f *Func) Unsimplified(args ...*Expr) *Expr { return newNode(Call, f, args) }
