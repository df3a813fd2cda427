package table

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/budget"
	"toi/internal/expr"
	"toi/internal/match"
	"toi/internal/simplify"
)

// A view is the integrand f, of x, written in a variable t: x itself, or a linear form in x.
type view struct {
	f, x    *expr.Expr
	g, t    *expr.Expr // f*dx = g*dt
	value   *expr.Expr // of t, or nil if t is x
	subject *match.Subject
}

// back returns an integral with respect to t in terms of x.
func (v *view) back(integral *expr.Expr) *expr.Expr {
	if v.value == nil {
		return integral
	}
	return simplify.Subst(integral, v.t, v.value)
}

// views are the views of one integrand. Those that change the variable are made only if needed.
type views struct {
	budget *budget.Budget
	made   []*view
	forms  []*expr.Expr // the linear forms that are yet to give a view
	sought bool
}

// maxForms bounds the number of changes of variable that are tried.
const maxForms = 3

// newViews returns the views of an integrand. One with limits has no change of variable.
func newViews(b *budget.Budget, f, x *expr.Expr, limits ...*expr.Expr) *views {
	plain := &view{f: f, x: x, g: f, t: x, subject: match.NewSubject(b, f, x, limits...)}
	return &views{budget: b, made: []*view{plain}, sought: len(limits) > 0}
}

func (vs *views) each(yield func(*view) bool) {
	for i := 0; i < len(vs.made) || vs.more(); i++ {
		if !yield(vs.made[i]) {
			return
		}
	}
}

func (vs *views) more() bool {
	f, x := vs.made[0].f, vs.made[0].x
	if !vs.sought {
		vs.sought, vs.forms = true, linearForms(f, x)
	}
	for len(vs.forms) > 0 {
		form := vs.forms[0]
		vs.forms = vs.forms[1:]
		if v := changeVariable(vs.budget, f, x, form); v != nil {
			vs.made = append(vs.made, v)
			return true
		}
	}
	return false
}

// linearForms returns the linear forms in f other than x: first the arguments of functions, then
// those under a root or in an exponent, then the rest.
func linearForms(f, x *expr.Expr) []*expr.Expr {
	var ranked [3][]*expr.Expr
	var visit func(e *expr.Expr, rank int)
	visit = func(e *expr.Expr, rank int) {
		switch {
		case e.FreeOf(x) || e.Equal(x):
			return
		case e != f && match.Degree(e, x) == 1:
			ranked[rank] = append(ranked[rank], e)
			return
		case e.Kind() == expr.Call:
			rank = 0
		case e.Exponent().Is(expr.Integer):
			rank = 2
		default:
			rank = 1
		}
		for _, arg := range e.Args() {
			if e.Kind() != expr.Sum || match.Degree(arg, x) != 1 {
				visit(arg, rank)
			}
		}
	}
	visit(f, 2)
	var forms []*expr.Expr
	for _, form := range slices.Concat(ranked[:]...) {
		if len(forms) < maxForms && !slices.ContainsFunc(forms, form.Equal) {
			forms = append(forms, form)
		}
	}
	return forms
}

// changeVariable returns the view of f in t = form.
func changeVariable(b *budget.Budget, f, x, form *expr.Expr) *view {
	offset, slope, ok := algebra.Linear(b, form, x)
	if !ok {
		return nil
	}
	t := expr.Fresh(form.Traits()&expr.Real, f)
	b.Spend(4 * f.Size())
	g := simplify.Replace(f, func(e *expr.Expr) *expr.Expr {
		switch {
		case e.FreeOf(x):
			return e
		case e.Equal(form):
			return t
		case match.Degree(e, x) != 1:
			return nil
		}
		c0, c1, ok := algebra.Linear(b, e, x)
		if !ok {
			return nil
		}
		ratio := cancel(b, simplify.Div(c1, slope))
		return simplify.Add(cancel(b, simplify.Sub(c0, simplify.Mul(ratio, offset))), simplify.Mul(ratio, t))
	})
	g = simplify.Div(g, slope)
	return &view{f: f, x: x, g: g, t: t, value: form, subject: match.NewSubject(b, g, t)}
}

// cancel makes one fraction of e if it holds a sum and that makes it smaller.
func cancel(b *budget.Budget, e *expr.Expr) *expr.Expr {
	hasSum := func(term *expr.Expr) bool {
		return term.Find(func(part *expr.Expr) bool { return part.Kind() == expr.Sum }) != nil
	}
	if slices.ContainsFunc(e.Terms(), hasSum) {
		if cancelled := algebra.Ratsimp(b, e); algebra.Smaller(cancelled, e) {
			return cancelled
		}
	}
	return e
}
