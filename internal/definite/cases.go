package definite

import (
	"cmp"
	"slices"

	"toi/internal/algebra"
	"toi/internal/decide"
	"toi/internal/definite/breaks"
	"toi/internal/expr"
	"toi/internal/facts"
	"toi/internal/fail"
	"toi/internal/function"
	"toi/internal/integrate"
	"toi/internal/proviso"
	"toi/internal/simplify"
)

// maxQuestions bounds the signs that one case may assume.
const maxQuestions = 6

// A tree is a problem divided into cases by the signs that its solution asked for. The boundaries
// between the cases, where such an expression is 0, are solved only on demand.
type tree struct {
	problem
	Result                  // that of a leaf
	asked        *expr.Expr // nil for a leaf
	above, below *tree      // nil if the facts rule that sign out
}

// explore solves the problem, and if that raises a question, for each answer to it.
func (p problem) explore() *tree {
	t := &tree{problem: p, Result: miss(integrate.OutOfSteps)}
	p.budget.Share(p.budget.Left()*2/3, func() { t.asked = decide.Run(func() { t.Result = p.solve() }) })
	for _, v := range p.parameters() {
		if t.asked != nil && t.asked.Has(v) || t.isFound() && t.Value.Has(function.Abs.Of(v)) && t.Value.Size() > maxPlainValue {
			if parity := p.parity(v); parity != 0 {
				return p.exploreHalf(v, parity)
			}
		}
	}
	if t.asked == nil {
		return t
	}
	branch := func(relation *expr.Func) (side *tree) {
		next := p
		next.questions--
		var outcome facts.Outcome
		if next.known, outcome = p.known.With(proviso.Compared(relation, t.asked)); outcome == facts.Inconsistent {
			return nil
		}
		side = &tree{problem: next, Result: miss(integrate.OutOfSteps)}
		if outcome == facts.Added {
			p.budget.Share(p.budget.Left()*2/3, func() { side = next.explore() })
		}
		return side
	}
	t.above, t.below = branch(function.Greater), branch(function.Less)
	return t
}

// maxPlainValue is the size up to which a value is not worked out again to simplify an abs in it.
const maxPlainValue = 16

// parity returns 1 or -1 if the integral is even or odd in a parameter of which nothing is known, and else 0.
func (p problem) parity(v *expr.Expr) int {
	if p.Lo.Has(v) || p.Hi.Has(v) || slices.ContainsFunc(proviso.Relations(p.known.List()), func(fact *expr.Expr) bool { return fact.Has(v) }) {
		return 0
	}
	image := simplify.Subst(p.f, v, simplify.Neg(v))
	switch {
	case image.Equal(p.f):
		return 1
	case simplify.Neg(image).Equal(p.f):
		return -1
	}
	return 0
}

// exploreHalf solves the problem for v > 0, and takes the mirror image for v < 0.
func (p problem) exploreHalf(v *expr.Expr, parity int) *tree {
	above := p.assuming([]*expr.Expr{function.Greater.Of(v, expr.Zero)}).explore()
	return &tree{problem: p, Result: miss(integrate.Declined), asked: v, above: above, below: above.mirrored(v, parity)}
}

func (t *tree) mirrored(v *expr.Expr, parity int) *tree {
	if t == nil {
		return nil
	}
	flip := func(e *expr.Expr) *expr.Expr { return simplify.Subst(e, v, simplify.Neg(v)) }
	m := *t
	m.known, m.Provided = nil, nil
	for _, fact := range t.known.List() {
		if fact.Func().Notation == expr.Relation {
			fact = flip(fact)
		}
		m.known, _ = m.known.With(fact)
	}
	for _, condition := range t.Provided {
		m.Provided = append(m.Provided, flip(condition))
	}
	if t.DivergesAt != nil {
		m.DivergesAt = flip(t.DivergesAt)
	}
	if t.isFound() {
		m.Value = simplify.Mul(expr.Int(parity), flip(t.Value))
	}
	if t.asked != nil {
		m.asked, m.above, m.below = flip(t.asked), t.above.mirrored(v, parity), t.below.mirrored(v, parity)
		if simplify.LooksNegative(m.asked) {
			m.asked, m.above, m.below = simplify.Neg(m.asked), m.below, m.above
		}
	}
	return &m
}

// nodes returns the forks and the leaves, from the top down.
func (t *tree) nodes() []*tree {
	if t == nil {
		return nil
	}
	return slices.Concat([]*tree{t}, t.above.nodes(), t.below.nodes())
}

func (t *tree) leaves() []*tree {
	return slices.DeleteFunc(t.nodes(), func(node *tree) bool { return node.asked != nil })
}

func (t *tree) isFound() bool { return t.Outcome == integrate.Found }

// answer solves the problem, and joins as many of its cases as one list of provisos can describe.
func (p problem) answer() Result {
	t := p.explore()
	leaves := t.leaves()
	if !slices.ContainsFunc(leaves, func(leaf *tree) bool { return leaf.isSeed(t) }) {
		if len(leaves) == 0 {
			return miss(integrate.Declined)
		}
		result := leaves[0].Result
		if !t.diverges() {
			return miss(cmp.Or(result.Outcome, integrate.Declined))
		}
		for _, leaf := range leaves[1:] {
			result.Provided = append(result.Provided, leaf.Provided...)
		}
		result.Provided = proviso.WithoutRedundant(p.oracle(), result.Provided)
		return result
	}
	r := t.widestRegion()
	result := r.seed.Result
	result.Value = t.formula(r.leaves)
	if result.Value.Find(func(e *expr.Expr) bool { return e.Func() == function.If }) != nil {
		result.Steps = nil
		for _, leaf := range r.leaves {
			result.Steps = append(result.Steps, leaf.Steps...)
		}
	}
	// A case may be too narrow to sample, but have the value of one that is not.
	result.Verified = !slices.ContainsFunc(r.leaves, func(leaf *tree) bool {
		return !slices.ContainsFunc(r.leaves, func(twin *tree) bool { return twin.Verified && twin.Value.Equal(leaf.Value) })
	})
	result.Provided = proviso.WithoutRedundant(p.oracle(), r.conditions)
	result = t.withExceptions(result, r)
	result.Provided = slices.DeleteFunc(result.Provided, func(c *expr.Expr) bool { return p.oracle().Is(c) == function.Yes })
	return result
}

// diverges reports whether the integral does so in every case and on every boundary. A bare
// parameter that would make the whole integrand 0 is taken to be nonzero.
func (t *tree) diverges() bool {
	return !slices.ContainsFunc(t.nodes(), func(node *tree) bool {
		if node.asked == nil {
			return node.DivergesAt == nil
		}
		switch edge, kind := node.boundary(node.asked); kind {
		case empty:
			return false
		case solved:
			return (!node.asked.IsVariable() || !edge.f.IsZero()) && !edge.explore().diverges()
		default:
			return true
		}
	})
}

// A boundary is a problem with one parameter fewer: v has been given a value.
type boundary struct {
	problem
	v, value *expr.Expr
}

func (b boundary) put(e *expr.Expr) *expr.Expr { return simplify.Subst(e, b.v, b.value) }

// A boundaryKind says what became of an equation in the parameters.
type boundaryKind uint8

const (
	unsolved boundaryKind = iota
	solved
	empty // the facts rule it out, or the integrand has no meaning there
)

// boundary returns the problem where e is 0.
func (p problem) boundary(e *expr.Expr) (boundary, boundaryKind) {
	if p.oracle().IsNonZero(e) {
		return boundary{}, empty
	}
	for _, v := range slices.Backward(expr.Variables(e)) {
		c0, c1, ok := algebra.Linear(p.budget, e, v)
		if !ok || !p.known.Traits(c1).Has(expr.NonZero) || e.Has(expr.I) {
			continue
		}
		b := boundary{problem: p, v: v, value: simplify.Neg(simplify.Div(c0, c1))}
		b.known = nil
		for _, fact := range p.known.List() {
			outcome := facts.Inconsistent
			if fail.Tolerate(func() {
				if fact = b.put(fact); b.known.Is(fact) != function.No {
					b.known, outcome = b.known.With(fact)
				}
			}, fail.Input, fail.Undefined) != nil {
				continue // the fact is lost: only a variable can be declared an integer
			}
			if outcome == facts.Inconsistent {
				return b, empty
			}
		}
		if fail.Tolerate(func() { b.integral = integral{b.put(p.f), breaks.Range{X: p.X, Lo: b.put(p.Lo), Hi: b.put(p.Hi)}} }, fail.Undefined) != nil {
			return b, empty
		}
		return b, solved
	}
	return boundary{}, unsolved
}

func isException(condition *expr.Expr) bool { return condition.Func() == function.NotEquals }
