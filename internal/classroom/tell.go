package classroom

import (
	"cmp"
	"slices"

	"toi/internal/algebra"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/render"
	"toi/internal/simplify"
	"toi/internal/worked"
)

// The formulas of a solution, which are shown as they are built.

func equation(left, right *expr.Expr) *expr.Expr { return function.Equals.Unsimplified(left, right) }

func integral(args ...*expr.Expr) *expr.Expr { return function.Integrate.Unsimplified(args...) }

// differential returns slope dx.
func differential(slope, x *expr.Expr) *expr.Expr {
	return render.ProductOf(slope, render.Differential(x))
}

func say(words string, formulas ...*expr.Expr) []worked.Line {
	return []worked.Line{worked.Say(words, formulas...)}
}

// A teller turns derivations into steps. It follows an integral in one calculation, I = ... = ..., for
// as long as a single integral needs work. Where several do, each has a calculation of its own.
type teller struct {
	steps    worked.Solution
	taken    []string
	constant *expr.Expr           // of integration, or nil if none is written
	names    expr.Map[*expr.Expr] // of the integrals that are solved for
	told     expr.Map[result]     // by integrand, the calculations that are finished
	opening  []worked.Line        // for the next step
	aside    int
}

// A result is the name and the value of an integral.
type result struct{ name, value *expr.Expr }

func newTeller(exprs ...*expr.Expr) *teller {
	t := new(teller)
	for _, v := range expr.Variables(exprs...) {
		t.taken = append(t.taken, v.Name())
	}
	return t
}

func (t *teller) isTaken(name string) bool { return slices.Contains(t.taken, name) }

// letter returns a new name.
func (t *teller) letter(names ...string) *expr.Expr {
	v := unused(t.isTaken, names)
	t.taken = append(t.taken, v.Name())
	return v
}

// A place is where an integral stands in a calculation: name = done + factor*integral.
type place struct {
	name   *expr.Expr
	done   []*expr.Expr
	factor *expr.Expr
	depth  int
}

// with returns the terms of the calculation, with values in the place of the integral.
func (at place) with(values ...*expr.Expr) []*expr.Expr {
	terms := slices.Clone(at.done)
	for _, value := range values {
		for _, term := range render.Summands(value) {
			terms = append(terms, simplify.Mul(at.factor, term))
		}
	}
	return terms
}

// A closing is a step that leaves no integral. It is held back, since it may turn out to be the answer.
type closing struct {
	technique worked.Technique
	reason    []worked.Line // nil if it only puts in what has just been found
	about     *node
	depth     int
	terms     []*expr.Expr
}

func (t *teller) add(step worked.Step) {
	step.Opening, step.Aside, t.opening = t.opening, t.aside, nil
	t.steps = append(t.steps, step)
}

func (t *teller) tell(n *node, depth int, technique worked.Technique, reason []worked.Line, outcome *expr.Expr) {
	t.add(worked.Step{
		Depth: depth, Technique: technique, Integrand: n.f, Variable: n.x, Result: n.value, Reason: reason, Outcome: outcome,
	})
}

// named returns e with the names of the integrals that are solved for.
func (t *teller) named(e *expr.Expr) *expr.Expr {
	return simplify.Replace(e, func(part *expr.Expr) *expr.Expr {
		name, _ := t.names.Get(part)
		return name
	})
}

// stated returns name = terms, with the constant if the main calculation has no integral left.
func (t *teller) stated(name *expr.Expr, terms []*expr.Expr) *expr.Expr {
	sum := render.SumOf(terms...)
	isOpen := sum.Find(func(e *expr.Expr) bool { return isUnknown(e) || e.Func() == function.Integrate }) != nil
	if t.constant != nil && t.aside == 0 && !isOpen {
		sum = render.SumOf(sum, t.constant)
	}
	return equation(name, t.named(sum))
}

// calculation tells the derivation n of the integral that has this name.
func (t *teller) calculation(n *node, name *expr.Expr, opening []worked.Line, depth int) {
	t.opening = opening
	if n.unknown != nil {
		t.names.Set(n.unknown, name)
	}
	answer := t.stated(name, []*expr.Expr{n.result})
	if n.isLeaf() {
		t.tell(n, depth, n.technique, t.reason(n), answer)
		return
	}
	last := t.follow(n, place{name: name, factor: expr.One, depth: depth})
	switch {
	case n.unknown != nil:
		t.close(last, name)
		multiple, known := balance(simplify.Distribute(nil, simplify.Add(last.terms...), n.unknown), n.unknown)
		multiple = algebra.Together(nil, multiple)
		t.tell(n, depth, worked.SolveForIntegral, []worked.Line{
			worked.Say("Bring $ to the left side:", name),
			worked.Show(equation(render.ProductOf(multiple, name), t.named(known))),
			worked.Say("Divide by $.", multiple),
		}, answer)
	case !areTerms(last.terms, n.result):
		t.close(last, name)
		t.tell(n, depth, worked.Rewrite, t.simplification(last.terms, n.result, n.x), answer)
	case last.reason == nil:
		t.tell(n, depth, n.technique, say("Put it all together."), answer)
	default:
		t.tell(n, depth, last.technique, last.reason, answer)
	}
}

// areTerms reports whether e has just these terms, so that there is nothing to simplify.
func areTerms(terms []*expr.Expr, e *expr.Expr) bool {
	return len(render.Summands(render.SumOf(terms...))) == len(e.Terms()) && simplify.Add(terms...).Equal(e)
}

// simplification words the step from the terms to e, which may differ from their sum by a constant.
func (t *teller) simplification(terms []*expr.Expr, e, x *expr.Expr) []worked.Line {
	switch {
	case !differs(simplify.Add(terms...), e, x):
		return say("Simplify.")
	case t.constant != nil && t.aside == 0:
		return say("Simplify, and let $ take up the constant term.", t.constant)
	}
	return say("Simplify, and leave out the constant term.")
}

// close tells a step that was held back.
func (t *teller) close(c closing, name *expr.Expr) {
	outcome := t.stated(name, c.terms)
	switch last := &t.steps[len(t.steps)-1]; {
	case c.reason != nil:
		t.tell(c.about, c.depth, c.technique, c.reason, outcome)
	case last.Outcome == nil:
		last.Outcome = outcome
	default:
		t.tell(c.about, c.depth, c.technique, say("Put that into $.", name), outcome)
	}
}

func (t *teller) reason(n *node) []worked.Line {
	switch {
	case n.technique == worked.SolveForIntegral:
		return say("The integral of $ has come up again: it is $.", n.f, t.named(n.result))
	case len(n.supposed) > 0 && n.technique != worked.Advanced:
		return append(say("Suppose that "+worked.List(len(n.supposed))+".", n.supposed...), n.reason...)
	}
	return n.reason
}

// follow tells the steps of n, which stands at a place, up to the one that closes it.
func (t *teller) follow(n *node, at place) closing {
	known := cmp.Or(n.known, expr.Zero)
	inside := at
	inside.done, inside.factor, inside.depth = at.with(known), simplify.Mul(at.factor, cmp.Or(n.outside, expr.One)), at.depth+1
	terms, hard := slices.Clone(inside.done), 0
	for _, p := range n.parts {
		terms = append(terms, render.ProductOf(simplify.Mul(inside.factor, p.factor), integral(p.f, p.x)))
		if !p.isLeaf() && t.earlier(p.node) == nil {
			hard++
		}
	}
	t.tell(n, at.depth, n.technique, t.reason(n), t.stated(at.name, terms))
	if n.aside != nil && t.earlier(n.aside) == nil {
		t.apart(n.aside, "The antiderivative that was used here comes from", inside.depth)
	}

	var main *part
	for _, p := range n.parts {
		switch {
		case p.isLeaf():
			t.tell(p.node, inside.depth, p.technique, t.reason(p.node), nil)
		case t.earlier(p.node) != nil:
			t.tell(p.node, inside.depth, p.technique, say("The integral of $ is $, which was found above.", p.f, t.earlier(p.node)), nil)
		case hard == 1 && p.unknown == nil:
			main = &p
			continue
		default:
			t.apart(p.node, "Work out separately", inside.depth)
		}
		inside.done = inside.times(p.factor).with(p.result)
	}
	last := closing{technique: n.technique, about: n, depth: at.depth, terms: inside.done}
	if main != nil {
		last = t.follow(main.node, inside.times(main.factor))
	}
	return t.undo(n, at, last)
}

func (at place) times(factor *expr.Expr) place {
	at.factor = simplify.Mul(at.factor, factor)
	return at
}

// undo returns the step that takes the calculation back to the terms of n, or last if that needs none.
func (t *teller) undo(n *node, at place, last closing) closing {
	if n.undo == nil {
		return last
	}
	below := n.parts[0]
	before := at.times(cmp.Or(n.outside, expr.One)).times(below.factor).with(below.result)
	after := at.with(n.raw)
	if simplify.Add(before...).Equal(simplify.Add(after...)) {
		return last
	}
	t.close(last, at.name)
	if !areTerms(last.terms, simplify.Add(before...)) && !below.isLeaf() {
		reason := t.simplification(last.terms, simplify.Add(before...), below.x)
		t.tell(below.node, at.depth+1, worked.Rewrite, reason, t.stated(at.name, before))
	}
	return closing{technique: n.technique, reason: []worked.Line{n.undo.reason}, about: n, depth: at.depth, terms: after}
}

// earlier returns the name of a finished calculation that has the result of n, or nil.
func (t *teller) earlier(n *node) *expr.Expr {
	if r, ok := t.told.Get(n.f); ok && r.value.Equal(n.result) {
		return r.name
	}
	return nil
}

// apart tells n in a calculation of its own.
func (t *teller) apart(n *node, words string, depth int) {
	name := t.letter("I")
	t.aside++
	t.calculation(n, name, []worked.Line{worked.Say(words), worked.Show(equation(name, integral(n.f, n.x)))}, depth)
	t.aside--
	t.told.Set(n.f, result{name, n.result})
}
