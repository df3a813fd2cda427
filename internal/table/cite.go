package table

import (
	"slices"
	"sync"

	"toi/internal/expr"
	"toi/internal/method"
	"toi/internal/simplify"
)

// A Citation names a built-in entry with a closed form, for an algorithm that has brought an
// integrand to that entry's own and so needs no search.
type Citation struct {
	Table, ID string // the entry must exist, and have no family

	once sync.Once
	rule *Rule
}

func (e *Citation) find() {
	tables := Builtin().Tables()
	entries := tables[slices.IndexFunc(tables, func(t *Table) bool { return t.Name == e.Table })].Entries()
	e.rule = entries[slices.IndexFunc(entries, func(entry *Entry) bool { return entry.ID == e.ID })].Rules()[0]
}

// At returns the entry as a step in the variable t, with values for its parameters in the order of
// their names. The caller answers for the entry's condition.
func (e *Citation) At(c *method.Context, t *expr.Expr, values ...*expr.Expr) *method.Step {
	e.once.Do(e.find)
	r := e.rule
	in := r.At(c.Budget, c.Facts, t, values)
	step := &method.Step{Name: r.ID, Source: r.source(), Integrand: in.Integrand(), Variable: t, Result: in.Integral()}
	for i, param := range r.Params() {
		step.Bindings = append(step.Bindings, method.Binding{Name: param, Value: values[i]})
	}
	return step
}

// Of returns the entry's integral at t = value, and offers it as a step.
func (e *Citation) Of(c *method.Context, t, value *expr.Expr, values ...*expr.Expr) *expr.Expr {
	step := e.At(c, t, values...)
	integral := simplify.Subst(step.Result, t, value)
	c.Offer(step, value, integral)
	return integral
}
