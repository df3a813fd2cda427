package integrate

import (
	"slices"

	"toi/internal/budget"
	"toi/internal/expr"
	"toi/internal/facts"
	"toi/internal/method"
	"toi/internal/simplify"
	"toi/internal/table"
	"toi/internal/verify"
)

const (
	// maxDepth limits a chain of sub-integrals. Reduction formulas make long ones.
	maxDepth = 400
	// maxMethodDepth limits the algorithms in such a chain. A longer one is going nowhere.
	maxMethodDepth = 14
	// maxLookupDepth limits a chain of look-ups that no reduction formula has come between.
	maxLookupDepth = 5
)

// A driver tries the tables and methods in order on each sub-integral, and remembers the outcome.
type driver struct {
	tables  *table.Set
	mode    Mode
	checked *expr.Expr // if set, each antiderivative with respect to this variable is checked at once

	memo        expr.Map[*attempt] // by integrand
	askers      []string           // for each sub-integral under way, the entry or method that asked for it
	endless     []string           // the entries whose chains of sub-integrals have reached maxDepth
	rootSize    int                // of the integrand at the head of the chain
	methodDepth int
	lookupDepth int
	active      map[string]budget.Nesting // by name, the uses under way of methods that limit their nesting
}

// An attempt is the work on one integrand, finished or under way.
type attempt struct {
	x        *expr.Expr
	facts    *facts.Set
	underWay bool
	failedAt int // if it failed, the methodDepth at which it began, plus one
	result   *expr.Expr
	steps    []*method.Step
}

func newDriver(options Options) *driver {
	return &driver{tables: options.Tables, mode: options.Mode, active: map[string]budget.Nesting{}}
}

// Integrate implements [method.Driver].
func (d *driver) Integrate(c *method.Context, f, x *expr.Expr) *expr.Expr {
	constant, f := simplify.SplitFactors(f, x)
	if f.IsOne() {
		return simplify.Mul(constant, x)
	}
	return method.Times(constant, d.remembered(c, f, x))
}

// Lookup implements [method.Driver].
func (d *driver) Lookup(c *method.Context, f, x *expr.Expr) *expr.Expr {
	constant, f := simplify.SplitFactors(f, x)
	if f.IsOne() {
		return simplify.Mul(constant, x)
	}
	if d.lookupDepth >= maxLookupDepth {
		return nil
	}
	d.lookupDepth++
	defer func() { d.lookupDepth-- }()
	for _, stage := range stages {
		if stage.entries != 0 {
			if found := d.try(c, stage, f, x); found != nil {
				return simplify.Mul(constant, found)
			}
		}
	}
	if f.Kind() != expr.Sum {
		return nil
	}
	return method.Times(constant, c.Attempt(termByTerm, f, x))
}

// termByTerm looks up each term of a sum.
var termByTerm = method.Method{Name: "linearity", Try: func(c *method.Context, f, x *expr.Expr) *expr.Expr {
	integrals := make([]*expr.Expr, len(f.Args()))
	for i, term := range f.Args() {
		if integrals[i] = c.Lookup(term, x); integrals[i] == nil {
			return nil
		}
	}
	return simplify.Add(integrals...)
}}

// remembered integrates f once only. Meeting f again while at work on it is a circle, and fails.
// A failure is forgotten if it began deeper, where there was less room, than the present request.
func (d *driver) remembered(c *method.Context, f, x *expr.Expr) *expr.Expr {
	c.Budget.Spend(10 + f.Size())
	parent := c.Step()
	a, _ := d.memo.Get(f)
	switch {
	case a == nil || !a.x.Equal(x) || a.facts != c.Facts:
		a = &attempt{x: x, facts: c.Facts}
		d.memo.Set(f, a)
	case a.result != nil:
		parent.Steps = append(parent.Steps, a.steps...)
		return a.result
	case a.underWay || a.failedAt > 0 && a.failedAt <= d.methodDepth+3:
		return nil
	}
	if len(d.askers) >= maxDepth {
		d.abandonChain()
		return nil
	}
	if len(d.askers) == 0 {
		d.rootSize = f.Size()
	}
	before, lookupDepth := len(parent.Steps), d.lookupDepth
	a.underWay, d.askers, d.lookupDepth = true, append(d.askers, parent.Name), 0
	defer func() { a.underWay, d.askers, d.lookupDepth = false, d.askers[:len(d.askers)-1], lookupDepth }()
	result := d.tryAll(c, f, x)
	if d.isAbandoned(c) {
		return nil
	}
	if a.result = result; result == nil {
		a.failedAt = d.methodDepth + 1
	}
	a.steps = slices.Clone(parent.Steps[before:]) // the parent drops offers from its own, in place
	return a.result
}

// abandonChain gives up the entries that recur in a chain that has no end in sight. Otherwise the
// last link would be integrated by other means, and the answer would have a term for every link.
func (d *driver) abandonChain() {
	uses := map[string]int{}
	for _, name := range d.askers {
		if uses[name]++; uses[name] == maxMethodDepth+1 {
			d.endless = append(d.endless, name)
		}
	}
}

// isAbandoned reports whether the sub-integral at hand was asked for by such an entry.
func (d *driver) isAbandoned(c *method.Context) bool {
	return slices.Contains(d.endless, c.Step().Name)
}

func (d *driver) tryAll(c *method.Context, f, x *expr.Expr) *expr.Expr {
	if d.mode == TablesOnly {
		return d.Lookup(c, f, x)
	}
	if len(d.askers) == 1 && f.Find(func(e *expr.Expr) bool { return e.Base().IsZero() && e.Has(x) }) != nil {
		return nil // 0^x has no derivative, which every method takes for granted
	}
	for _, stage := range stages {
		if d.isAbandoned(c) {
			break
		}
		if found := d.try(c, stage, f, x); found != nil {
			return found
		}
	}
	return nil
}

// try returns the first answer that a stage gives.
func (d *driver) try(c *method.Context, s stage, f, x *expr.Expr) (found *expr.Expr) {
	if s.entries != 0 {
		return d.accept(c, d.tables.LookupIn(c, s.entries, f, x), f, x)
	}
	if d.methodDepth >= maxMethodDepth {
		return nil
	}
	d.methodDepth++
	defer func() { d.methodDepth-- }()
	share := int64(budget.Unlimited)
	if s.isSearch {
		share = budget.Scaled(budget.Search, f.Size())
	}
	c.Budget.Share(share, func() {
		for _, m := range s.methods {
			if found = d.accept(c, d.attempt(c, m, f, x), f, x); found != nil {
				return
			}
		}
	})
	return found
}

// hasSwollen reports whether the chain of sub-integrals has led to one that is half as long again as the
// integrand at its head, or that after several methods is no shorter.
func (d *driver) hasSwollen(f *expr.Expr) bool {
	const slack, several = 8, 4
	return f.Size() > d.rootSize*3/2+slack || d.methodDepth > several && f.Size() > d.rootSize
}

func (d *driver) attempt(c *method.Context, m method.Method, f, x *expr.Expr) *expr.Expr {
	c.Budget.Spend(f.Size() / 256) // for the first look at a huge integrand, which lets the time limit act
	if m.Gamble && d.hasSwollen(f) {
		return nil
	}
	if m.Nesting > 0 {
		if d.active[m.Name] >= m.Nesting {
			return nil
		}
		d.active[m.Name]++
		defer func() { d.active[m.Name]-- }()
	}
	return c.Attempt(m, f, x)
}

// accept returns found, unless steps are being checked and it is refuted. Then it takes the step back.
func (d *driver) accept(c *method.Context, found, f, x *expr.Expr) *expr.Expr {
	if found == nil || d.checked == nil || !x.Equal(d.checked) || check(c, found, f, x) != verify.Refuted {
		return found
	}
	step := c.Step()
	step.Steps = step.Steps[: len(step.Steps)-1 : len(step.Steps)-1]
	return nil
}
