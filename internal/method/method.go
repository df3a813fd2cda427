// Package method is the contract between the driver of integration and the methods and tables
// that it tries: how one is run on a share of the budget, reaches sub-integrals, and is recorded.
package method

import (
	"slices"

	"toi/internal/budget"
	"toi/internal/expr"
	"toi/internal/facts"
	"toi/internal/fail"
	"toi/internal/simplify"
)

// A Method is one way to find antiderivatives: an algorithm, or an entry of a table.
type Method struct {
	Name   string // as explain() shows it, such as "partial fractions" or an entry's id
	Source string // a reference, or the identity that it rests on
	Steps  int64  // its tier of the budget, sub-integrals included; 0 for all that is left
	// Nesting is enforced by the driver.
	Nesting budget.Nesting
	// Gamble is set if it is costly, and seldom succeeds where other methods have failed. The driver does not
	// try it on a sub-integral that has swollen.
	Gamble bool
	// MayFail is set if it evaluates formulas that need not be defined, such as a user's entry.
	MayFail bool

	// Try returns an antiderivative of f with respect to x, or nil to decline. The driver passes an
	// f that holds x and has no factor free of x. It may also
	// fail with [fail.Declined] or [fail.Limit]; any other error is a bug, unless MayFail is set.
	Try func(c *Context, f, x *expr.Expr) *expr.Expr
}

// A Step records one successful use of a method.
type Step struct {
	Name, Source        string
	Transform           string // what is found, such as "Laplace transform", if that is no integral
	Integrand, Variable *expr.Expr
	Limits              []*expr.Expr // those of a definite integral
	Result              *expr.Expr
	Bindings            []Binding    // an entry's parameters, or a change of variable
	Condition           *expr.Expr   // an entry's condition with the bindings put in, or nil
	Provided            []*expr.Expr // the conditions that the facts left open
	Steps               []*Step      // the sub-integrals

	trace *expr.Expr // of a step that was only offered: what an answer that uses it holds
}

// A Binding gives a name its value.
type Binding struct{ Name, Value *expr.Expr }

// Walk calls visit on s and on every step below it, from the top down.
func (s *Step) Walk(visit func(*Step)) {
	visit(s)
	for _, sub := range s.Steps {
		sub.Walk(visit)
	}
}

// A Driver finds sub-integrals. Both functions accept any integrand, and return nil on failure.
type Driver interface {
	// Integrate uses the tables and every method.
	Integrate(c *Context, f, x *expr.Expr) *expr.Expr
	// Lookup uses the tables alone.
	Lookup(c *Context, f, x *expr.Expr) *expr.Expr
}

// A Context is what a method works with. It serves one integral, on one goroutine.
type Context struct {
	Budget *budget.Budget
	Facts  *facts.Set
	Driver Driver
	// Starved is set once an algorithm, as opposed to a search, has run out of steps or met a limit.
	Starved bool
	// NotElementary is the last integrand that met an obstacle in the Risch algorithm. A search for an
	// elementary integral need not try it.
	NotElementary *expr.Expr

	step  *Step
	spare *Step // that of an attempt that failed, as most do, for the next to use
}

// Integrate returns an antiderivative of f by any means, or nil.
func (c *Context) Integrate(f, x *expr.Expr) *expr.Expr { return c.Driver.Integrate(c, f, x) }

// Lookup returns an antiderivative of f from the tables, or nil.
func (c *Context) Lookup(f, x *expr.Expr) *expr.Expr { return c.Driver.Lookup(c, f, x) }

// Substitute returns the antiderivative of g with respect to t, taken at t = value, or nil.
func (c *Context) Substitute(g, t, value *expr.Expr) *expr.Expr {
	integral := c.Integrate(g, t)
	if integral == nil {
		return nil
	}
	c.Bind(t, value)
	c.Budget.Spend(2 * integral.Size())
	return simplify.Subst(integral, t, value)
}

// Step returns the step that is being made. Outside any attempt, that is a root which collects
// the steps made so far.
func (c *Context) Step() *Step {
	if c.step == nil {
		c.step = new(Step)
	}
	return c.step
}

// Bind notes, for explain(), that the step being made gives name this value.
func (c *Context) Bind(name, value *expr.Expr) {
	step := c.Step()
	step.Bindings = append(step.Bindings, Binding{name, value})
}

// Offer adds a step for one of several forms that a method has yet to choose from. The step's variable
// has the given value, where its result is the integral. It is kept only if the method's answer holds
// the largest call in that.
func (c *Context) Offer(step *Step, value, integral *expr.Expr) {
	integral.Walk(func(node *expr.Expr) bool {
		if node.Kind() == expr.Call && (step.trace == nil || node.Size() > step.trace.Size()) {
			step.trace = node
		}
		return node.Kind() != expr.Call
	})
	parent := c.Step()
	if step.trace != nil && !slices.ContainsFunc(parent.Steps, func(s *Step) bool { return s.trace != nil && s.trace.Equal(step.trace) }) {
		step.Bindings = append(step.Bindings, Binding{step.Variable, value})
		parent.Steps = append(parent.Steps, step)
	}
}

// Attempt runs a method on its share of the budget. If that gives an answer, its step is added to
// the one being made. It returns nil if the method declines, fails or uses up its share.
func (c *Context) Attempt(m Method, f, x *expr.Expr) *expr.Expr {
	parent, known := c.Step(), c.Facts
	step := c.spare
	if step == nil {
		step = new(Step)
	}
	*step = Step{Name: m.Name, Source: m.Source, Integrand: f, Variable: x}
	c.step, c.spare = step, nil
	defer func() { c.step, c.Facts = parent, known }()

	share := m.Steps
	if share == 0 {
		share = c.Budget.Left()
	}
	c.Budget.Spend(1)
	var err *fail.Error
	finished := c.Budget.Share(share, func() {
		if try := func() { step.Result = m.Try(c, f, x) }; m.MayFail {
			err = fail.Tolerate(try, fail.Input, fail.Undefined)
		} else {
			err = fail.Tolerate(try)
		}
	})
	if m.Steps == budget.Algorithm && (!finished || err != nil && err.Cause == fail.Limit) {
		c.Starved = true
	}
	if step.Result == nil {
		c.spare = step
		return nil
	}
	step.Steps = slices.DeleteFunc(step.Steps, func(s *Step) bool { return s.trace != nil && step.Result.FreeOf(s.trace) })
	parent.Steps = append(parent.Steps, step)
	return step.Result
}
