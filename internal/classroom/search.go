package classroom

import (
	"cmp"
	"slices"
	"strconv"

	"toi/internal/algebra"
	"toi/internal/algebra/trigform"
	"toi/internal/budget"
	"toi/internal/expr"
	"toi/internal/facts"
	"toi/internal/fail"
	"toi/internal/simplify"
	"toi/internal/verify"
	"toi/internal/worked"
)

// A technique returns the moves that it sees, the most usual first.
type technique func(problem) []move

// stages is the order in which a course teaches one to look at an integral. The techniques of one
// stage compete, and the earlier wins a tie.
var stages [][]technique

func init() {
	stages = [][]technique{
		{standard},
		{linearity, trigSimplificationOfSum},
		{absoluteValue},
		{plainExpansion, evidentSubstitution},
		{cancellation, trigSimplification},
		{squaredQuadratic},
		{division, partialFractions, splitNumerator, quadraticReduction, rationalSubstitution},
		{reciprocalSubstitution},
		{completeSquare},
		{furtherReduction},
		{tangentPower, oddSecant},
		{oddPower, evenPowers, reduction},
		{productToSum, secantPowers, halfAngleIdentity, trigConjugate},
		{trigSubstitution, squareOfSum, expansion, parts, otherParts, solvedSubstitution, rootConjugate},
		{multipleAngles, pythagoreanSubstitution, exponentials},
		{halfAngle, logarithmicSubstitution},
	}
}

// The effort of reading a derivation, by which the shortest is chosen.
const (
	stepEffort      = 10
	standardEffort  = 3 // of looking an integral up
	undoEffort      = 5 // of substituting back
	maxEffort       = 40 * stepEffort
	unlimitedEffort = 1 << 30
)

// maxDepth limits a chain of integrals.
const maxDepth = 24

// A search is what the problems of one derivation share.
type search struct {
	budget *budget.Budget
	given  *facts.Set    // by the user
	failed expr.Map[int] // by the shape of an integrand: an effort within which there is no derivation
}

// A problem is one integral on the way. Only the first has a constant factor.
type problem struct {
	*search
	f, x  *expr.Expr
	facts *facts.Set // the user's, and what has been supposed
	outer *problem   // that led here
	by    worked.Technique
	times *expr.Expr // the factor that the integral has in that of outer
	depth int
}

// A move brings an integral to known plus the integrals of the rest.
type move struct {
	technique worked.Technique
	reason    []worked.Line
	known     *expr.Expr // or nil
	rest      []*expr.Expr

	variable *expr.Expr // of the rest, if it is a new one
	outside  *expr.Expr // a factor of the rest that is constant piece by piece, or nil
	undo     *undo
	aside    *node // the derivation of the v of parts, unless that is standard

	next  *move      // the move for the rest, if that is settled
	plain bool       // it is worth making only if the rest is standard
	facts *facts.Set // if it supposes more
	extra int        // effort
}

// An undo takes the integral of the rest back to the terms of the problem.
type undo struct {
	reason worked.Line
	apply  func(*expr.Expr) *expr.Expr
}

// A node is a move that has been played to the end.
type node struct {
	move
	f, x   *expr.Expr
	parts  []part
	effort int

	// The integral as the parts give it, tidied, and with the integrals that are solved for further
	// out put in.
	raw, result, value *expr.Expr
	unknown            *expr.Expr // stands for this integral, if it is solved for
	supposed           []*expr.Expr
	undecided          bool // by the check
}

// A part is a multiple of an integral that a move leaves.
type part struct {
	factor *expr.Expr
	*node
}

func (n *node) isLeaf() bool { return n.parts == nil }

func (n *node) walk(visit func(*node)) {
	visit(n)
	if n.aside != nil {
		n.aside.walk(visit)
	}
	for _, p := range n.parts {
		p.walk(visit)
	}
}

func (p problem) isAsked() bool { return p.outer == nil }

// inner returns the problem of integrating f by x, to which a technique leads.
func (p problem) inner(by worked.Technique, f, x *expr.Expr) problem {
	return problem{search: p.search, f: f, x: x, facts: p.facts, outer: &p, by: by, times: expr.One, depth: p.depth + 1}
}

// shape returns the integrand without its constant factor and the name of its variable.
func (p problem) shape() *expr.Expr {
	return simplify.Subst(varying(p.f, p.x), p.x, expr.Sym("%x"))
}

// solve returns the derivation of least effort below the limit, or nil.
func (p problem) solve(limit int) *node {
	p.budget.Spend(50 * p.f.Size())
	shape := p.shape()
	for q := p.outer; q != nil; q = q.outer {
		if q.x.Equal(p.x) && trigform.Compact(q.shape()).Equal(trigform.Compact(shape)) && p.gainsOn(q) {
			return p.recurrence(q)
		} else if q.shape().Equal(shape) {
			return nil
		}
	}
	if within, _ := p.failed.Get(shape); limit <= within || p.depth > maxDepth {
		return nil
	}
	for _, stage := range stages {
		var best *node
		for _, technique := range stage {
			for _, m := range p.moves(technique) {
				if n := p.play(m, limit); n != nil {
					best, limit = n, n.effort
				}
			}
		}
		if best != nil {
			return best
		}
	}
	p.failed.Set(shape, limit)
	return nil
}

func (p problem) moves(t technique) (moves []move) {
	p.budget.Share(budget.Scaled(budget.Search, p.f.Size()), func() {
		_ = fail.Tolerate(func() { moves = t(p) }, fail.Undefined)
	})
	return moves
}

// lookUp returns the derivation of a standard integral, or nil.
func (p problem) lookUp(limit int) *node {
	for _, m := range p.moves(standard) {
		return p.play(m, limit)
	}
	return nil
}

// play follows a move to the end, if that takes less effort than the limit.
func (p problem) play(m move, limit int) (n *node) {
	solve := problem.solve
	if m.next != nil {
		solve = func(q problem, limit int) *node { return q.play(m.next.scaled(q.f, m.rest[0]), limit) }
	} else if m.plain {
		solve = problem.lookUp
	}
	_ = fail.Tolerate(func() { n = p.complete(m, solve, limit) }, fail.Undefined)
	return n
}

// scaled returns the move for f, given that for a multiple of it.
func (m move) scaled(f, multiple *expr.Expr) move {
	m.rest = []*expr.Expr{simplify.Mul(m.rest[0], simplify.Div(f, multiple))}
	return m
}

// complete solves the integrals that a move leaves, puts them together, and checks the result.
func (p problem) complete(m move, solve func(problem, int) *node, limit int) *node {
	n := &node{move: m, f: p.f, x: p.x, effort: m.effort()}
	n.facts = cmp.Or(m.facts, p.facts)
	n.supposed = n.facts.List()[len(p.facts.List()):]
	x, sum := cmp.Or(m.variable, p.x), []*expr.Expr{cmp.Or(m.known, expr.Zero)}
	for i, g := range m.rest {
		left := limit - n.effort - standardEffort*(len(m.rest)-1-i)
		if left <= standardEffort {
			return nil
		}
		factor, g := simplify.SplitFactors(g, x)
		q := p.inner(m.technique, g, x)
		q.facts, q.times = n.facts, factor
		sub := solve(q, left)
		if sub == nil {
			return nil
		}
		n.parts = append(n.parts, part{factor, sub})
		for _, term := range sub.result.Terms() {
			sum = append(sum, simplify.Mul(factor, term))
		}
		n.effort, n.facts = n.effort+sub.effort, sub.facts
	}
	if n.effort >= limit {
		return nil
	}
	if n.raw = simplify.Add(sum...); m.undo != nil {
		n.raw = m.undo.apply(n.raw)
	}
	p.facts = n.facts
	if n.raw.Has(p.unknown()) {
		return p.solveFor(n)
	}
	for _, form := range []*expr.Expr{p.tidy(n.raw), n.raw} {
		if n.result, n.value = form, form; p.check(n) {
			return n
		}
	}
	return nil
}

func (m move) effort() int {
	effort := stepEffort + m.extra
	if m.rest == nil {
		effort = standardEffort + m.extra
	}
	if m.variable != nil {
		effort += undoEffort
	}
	if m.aside != nil {
		effort += m.aside.effort
	}
	return effort
}

// check reports whether a step stands. One that awaits an unknown integral is checked when that is known.
func (p problem) check(n *node) bool {
	if n.value.Find(isUnknown) != nil {
		return true
	}
	verdict := verify.Undecided
	p.budget.Share(budget.Algorithm/4, func() { verdict = verify.Antiderivative(p.budget, n.value, n.f, n.x, p.facts).Verdict })
	n.undecided = verdict == verify.Undecided
	return verdict != verify.Refuted
}

// unknowns is the head of what stands for an integral that has come up again.
var unknowns = &expr.Func{Name: "%integral", Arity: 2}

func isUnknown(e *expr.Expr) bool { return e.Func() == unknowns }

func (p problem) unknown() *expr.Expr { return unknowns.Of(p.x, expr.Int(p.depth)) }

// gainsOn reports whether coming back to the integral of q gives more than I = I. Only parts can do so.
func (p problem) gainsOn(q *problem) bool {
	factor, byParts := expr.One, false
	for r := &p; r.depth > q.depth; r = r.outer {
		factor, byParts = simplify.Mul(factor, r.times), byParts || r.by == worked.Parts
	}
	constant, _ := simplify.SplitFactors(q.f, q.x)
	return byParts && !factor.Equal(constant)
}

// recurrence returns the step that finds the integral to be that of q again.
func (p problem) recurrence(q *problem) *node {
	constant, _ := simplify.SplitFactors(q.f, q.x)
	again := simplify.Div(q.unknown(), constant)
	return &node{
		move: move{technique: worked.SolveForIntegral, facts: p.facts},
		f:    p.f, x: p.x, effort: stepEffort, raw: again, result: again, value: again,
	}
}

// balance writes I = raw as multiple*I = known.
func balance(raw, unknown *expr.Expr) (multiple, known *expr.Expr) {
	known = simplify.Subst(raw, unknown, expr.Zero)
	slope := simplify.Sub(simplify.Subst(raw, unknown, expr.One), known)
	return simplify.Sub(expr.One, simplify.Distribute(nil, slope, nil)), known
}

// solveFor solves I = n.raw for I, and puts that into the steps below.
func (p problem) solveFor(n *node) *node {
	n.unknown = p.unknown()
	multiple, known := balance(p.tidy(n.raw), n.unknown)
	if multiple.Has(p.x) || algebra.IsZero(p.budget, multiple) {
		return nil
	}
	n.result = p.tidy(simplify.Div(known, algebra.Together(p.budget, multiple)))
	n.value = n.unknown
	stands := true
	n.walk(func(below *node) {
		if stands && below.value.Has(n.unknown) {
			below.value = p.tidy(simplify.Subst(below.value, n.unknown, n.result))
			stands = p.check(below)
		}
	})
	if n.result = n.value; !stands {
		return nil
	}
	return n
}

// uses reports whether a name is that of a variable or a parameter on the way here.
func (p problem) uses(name string) bool {
	for q := &p; q != nil; q = q.outer {
		if q.x.Name() == name || q.f.Has(expr.Sym(name)) {
			return true
		}
	}
	return false
}

// letter returns a variable with the first of the names that is not in use.
func (p problem) letter(names ...string) *expr.Expr { return unused(p.uses, names) }

// unused returns a variable with the first of the names that is not taken, or else with the first and a number.
func unused(taken func(string) bool, names []string) *expr.Expr {
	if i := slices.IndexFunc(names, func(name string) bool { return !taken(name) }); i >= 0 {
		return expr.Sym(names[i])
	}
	for i := 1; ; i++ {
		if name := names[0] + strconv.Itoa(i); !taken(name) {
			return expr.Sym(name)
		}
	}
}
