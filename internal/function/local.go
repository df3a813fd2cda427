package function

import (
	"strings"
	"sync"

	"toi/internal/expr"
)

// Local describes a function's singular places. Its formulas are text, parsed only when a series or
// a definite integral needs them.
type Local struct {
	Args   []string // the names of the arguments; the principal one is z
	Breaks []string // for real arguments, the function is analytic wherever none of these is 0
	Cut    string   // the condition for z to lie on a branch cut, or "" if there is none
	Forms  []Form   // the first that fits is used
}

// A Form is what a function is like where its Taylor series does not serve. Its formulas may use z0
// for the limit of z, and likewise for the other arguments; O(u) for something no larger than a multiple
// of u; and series(as, bs, u) for the hypergeometric series in a small u, perhaps an asymptotic one. In
// series(as, bs, u, weight), term k of that is multiplied by a weight in k.
type Form struct {
	// At is the limit of z: a number; or inf, minf, %i*inf or -%i*inf, the first two for their whole
	// half planes; or infinity for all four. If it is "", the form fits any break, cut or infinity, and
	// if it is "finite", any finite point.
	At   string
	When string // a condition that must hold in the end, or ""
	Is   string // "" if the function is analytic there after all
}

// LocalOf says where f is not analytic, and how it behaves there. It returns nil if that is unknown.
func LocalOf(f *expr.Func) *Local { return allLocals()[f] }

type locals map[*expr.Func]*Local

var allLocals = sync.OnceValue(func() locals {
	l := locals{}
	l.elementary()
	l.inverses()
	l.piecewise()
	l.gammas()
	l.orthogonals()
	l.integrals()
	l.bessels()
	l.airys()
	l.elliptics()
	l.derived()
	return l
})

// describe gives f its Local. The names of the arguments and the breaks are separated by spaces.
func (l locals) describe(f *expr.Func, args, breaks, cut string, forms ...Form) {
	l[f] = &Local{Args: strings.Fields(args), Breaks: strings.Fields(breaks), Cut: cut, Forms: forms}
}

func near(at, is string) Form         { return Form{At: at, Is: is} }
func nearIf(at, when, is string) Form { return Form{At: at, When: when, Is: is} }
func whenever(when, is string) Form   { return Form{When: when, Is: is} }
func otherwise(is string) Form        { return Form{Is: is} }

const (
	negativeAxis = "z < 0"
	beyondOne    = "z^2 > 1"
	beyondI      = "z^2 < -1"
)

// IsExact reports whether the form is an identity, and not the start of an expansion.
func (f Form) IsExact() bool {
	return !strings.Contains(f.Is, "O(") && !strings.Contains(f.Is, "series(")
}

// Identity returns the formula, if l has one, that writes its function f by others at every point.
func (l *Local) Identity(f *expr.Func) string {
	for _, form := range l.Forms {
		if form.At == "" && form.When == "" && form.IsExact() && !strings.Contains(form.Is, f.Name+"(") {
			return form.Is
		}
	}
	return ""
}
