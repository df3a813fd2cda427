// Package function describes the mathematical functions that toi knows, a file for each family.
//
// A family declares its descriptors as variables and fills them in from an init function, since
// they refer to each other: the derivative of sin is cos, and that of cos is -sin.
package function

import (
	"cmp"
	"slices"

	"toi/internal/expr"
)

// key tells li[s](z) from a plain function li(z).
type key struct {
	name        string
	subscripted bool
}

// builtin is written only during initialisation.
var builtin = make(map[key]*expr.Func, 192)

// register makes f known by its name.
func register(f *expr.Func) { builtin[key{f.Name, f.Subscripts > 0}] = f }

// Lookup returns the built-in function of that name, or nil.
func Lookup(name string, subscripted bool) *expr.Func { return builtin[key{name, subscripted}] }

// IsBuiltin reports whether f is one of toi's own functions or operators.
func IsBuiltin(f *expr.Func) bool { return f == Lookup(f.Name, f.Subscripts > 0) }

// IsKnownConstant reports whether e holds no free variable, and nothing else of the user's such as a[1] or f(0).
func IsKnownConstant(e *expr.Expr) bool {
	return e.IsConstant() && e.Find(func(part *expr.Expr) bool { return part.Func() != nil && !IsBuiltin(part.Func()) }) == nil
}

// All returns the built-in functions that are written f(x), sorted by name.
func All() []*expr.Func {
	var all []*expr.Func
	for _, f := range builtin {
		if f.Notation == expr.Plain {
			all = append(all, f)
		}
	}
	slices.SortFunc(all, func(f, g *expr.Func) int {
		return cmp.Or(cmp.Compare(f.Name, g.Name), f.Subscripts-g.Subscripts)
	})
	return all
}

// A Scope holds one descriptor for each function that a user has named but toi does not know, so
// that a derivative given later reaches the expressions made earlier. The zero value is ready to
// use, on one goroutine. A nil Scope remembers nothing.
type Scope struct {
	// BeforeChange, unless nil, is called before the scope learns of another function.
	BeforeChange func()

	unknown map[unknownKey]*expr.Func
	claimed map[string]bool
}

// later holds the names of the functions that the first release did not have.
var later = []string{
	"meijer_g", "principal_value", "round", "matrix", "at", "kron_delta", "sinc", "pochhammer", "inverse_erf", "spherical_harmonic", "stieltjes", "zeta_diff",
	"delta", "hstep", "heaviside", "laplace", "ilt", "fourier_transform", "inverse_fourier_transform",
	"mellin_transform", "inverse_mellin_transform", "hankel_transform",
}

// Later returns the names of the functions that the first release did not have.
func Later() []string { return later }

// Yields reports whether the built-in function of that name gives way to a user's own.
func Yields(name string) bool { return slices.Contains(later, name) }

// Claim makes name the user's own, if what is built in under that name yields.
func (s *Scope) Claim(name string) {
	if s == nil {
		return
	}
	if s.claimed == nil {
		s.claimed = map[string]bool{}
	}
	s.claimed[name] = true
}

// IsClaimed reports whether the user has a function of that name.
func (s *Scope) IsClaimed(name string) bool { return s != nil && s.claimed[name] }

type unknownKey struct {
	name       string
	subscripts int
}

// Func returns the function with that name and so many subscripts: the built-in one, unless there is
// none or it has yielded.
func (s *Scope) Func(name string, subscripts int) *expr.Func {
	if f := Lookup(name, subscripts > 0); f != nil && f.Subscripts == subscripts && (!s.IsClaimed(name) || !Yields(name)) {
		return f
	}
	k := unknownKey{name, subscripts}
	if s != nil && s.unknown[k] != nil {
		return s.unknown[k]
	}
	f := Arbitrary(name)
	f.Subscripts, f.Principal = subscripts, subscripts
	if s != nil {
		if s.BeforeChange != nil {
			s.BeforeChange()
		}
		if s.unknown == nil {
			s.unknown = map[unknownKey]*expr.Func{}
		}
		s.unknown[k] = f
	}
	return f
}

// Arbitrary returns a real function of which only the name is known, even if one of that name is built in.
func Arbitrary(name string) *expr.Func {
	return &expr.Func{Name: name, Arity: expr.Variadic, Traits: realIfArgumentsAre}
}

// Indexed returns the subscripted symbol name[subscripts], such as a[1].
func Indexed(name string, subscripts ...*expr.Expr) *expr.Expr {
	f := &expr.Func{Name: name, Arity: len(subscripts), Subscripts: len(subscripts), Notation: expr.Indexed, Traits: realIfArgumentsAre}
	return f.Of(subscripts...)
}

// realIfArgumentsAre is the Traits of a function that takes real values on the whole real line.
func realIfArgumentsAre(args []*expr.Expr, of func(*expr.Expr) expr.Traits) expr.Traits {
	if slices.ContainsFunc(args, func(arg *expr.Expr) bool { return !of(arg).Has(expr.Real) }) {
		return 0
	}
	return expr.Real
}
