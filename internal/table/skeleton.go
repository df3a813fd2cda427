package table

import (
	"slices"

	"toi/internal/expr"
	"toi/internal/match"
)

// The skeleton of an integrand is the set of its heads: the functions of the variable that are its
// factors, and those nested in them. Powers of linear forms leave no trace, so a skeleton survives a
// linear change of variable, and an entry's x^n may be absent.

// A key is the hash of a skeleton.
type key uint64

type head struct {
	name   string
	nested bool
}

// The heads that are not functions.
const (
	exponential = "exp"       // a power with the variable in its exponent
	nonlinear   = "algebraic" // a power of anything but a function or a linear form
	definite    = "limits"
)

type skeleton []head

func skeletonOf(buffer []head, f, x *expr.Expr) skeleton {
	s := skeleton(buffer)
	for _, factor := range f.Factors() {
		s = s.withFactor(factor, x)
	}
	return s
}

func (s skeleton) with(h head) skeleton {
	if slices.Contains(s, h) {
		return s
	}
	return append(s, h)
}

func (s skeleton) withFactor(factor, x *expr.Expr) skeleton {
	base, exponent := factor.Base(), factor.Exponent()
	if exponent.Has(x) {
		s = s.with(head{name: exponential}).withNested(exponent, x)
	}
	switch {
	case base.FreeOf(x) || match.Degree(base, x) == 1:
	case base.Kind() == expr.Call:
		s = s.with(head{name: base.Func().Name})
		for _, arg := range base.Args() {
			s = s.withNested(arg, x)
		}
	default:
		s = s.with(head{name: nonlinear}).withNested(base, x)
	}
	return s
}

func (s skeleton) withNested(e, x *expr.Expr) skeleton {
	switch {
	case e.FreeOf(x):
		return s
	case e.Kind() == expr.Call:
		s = s.with(head{e.Func().Name, true})
	case e.Exponent().Has(x):
		s = s.with(head{exponential, true})
	}
	for _, arg := range e.Args() {
		s = s.withNested(arg, x)
	}
	return s
}

// key adds the FNV-1a hashes of the heads, so that their order does not matter.
func (s skeleton) key() (sum key) {
	for _, h := range s {
		hash := key(14695981039346656037)
		if h.nested {
			hash++
		}
		for i := range len(h.name) {
			hash = (hash ^ key(h.name[i])) * 1099511628211
		}
		sum += hash ^ hash>>31
	}
	return sum
}

// functions returns the names of the functions in s, with "exp" for exponentials.
func (s skeleton) functions() (names []string) {
	for _, h := range s {
		if h.name != nonlinear && h.name != definite {
			names = append(names, h.name)
		}
	}
	return names
}

// patternKeys returns the keys of all the integrands that p can match: one for each choice of the
// factors that may be absent.
func patternKeys(p *match.Pattern, x *expr.Expr, isDefinite bool) []key {
	choices := []skeleton{nil}
	if isDefinite {
		choices[0] = skeleton{{name: definite}}
	}
	extend := func(factor *expr.Expr, optional bool) {
		var next []skeleton
		for _, s := range choices {
			next = append(next, slices.Clone(s).withFactor(factor, x))
			if optional || mayBeLinear(factor, x) {
				next = append(next, s)
			}
		}
		choices = distinct(next)
	}
	required, optional := p.Factors()
	for _, factor := range required {
		extend(factor, false)
	}
	for i, factor := range optional {
		extend(factor, i < maxOptional)
	}
	keys := make([]key, len(choices))
	for i, s := range choices {
		keys[i] = s.key()
	}
	return keys
}

// maxOptional bounds the number of a pattern's keys.
const maxOptional = 8

// mayBeLinear reports whether the base of factor is like a+b*x^n, which is linear for n = 1.
func mayBeLinear(factor, x *expr.Expr) bool {
	return len(skeleton(nil).withFactor(factor, x).functions()) == 0 &&
		factor.Base().Find(func(e *expr.Expr) bool { return e.Base().Equal(x) && !e.Exponent().IsConstant() }) != nil
}

func distinct(all []skeleton) (kept []skeleton) {
	for _, s := range all {
		if !slices.ContainsFunc(kept, func(t skeleton) bool { return s.key() == t.key() }) {
			kept = append(kept, s)
		}
	}
	return kept
}
