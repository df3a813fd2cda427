package integrate

import (
	"toi/internal/algebra"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/integrate/risch"
	"toi/internal/simplify"
)

// decide runs the Risch algorithm on the whole of f. A miss has no Value.
func (p problem) decide(f *expr.Expr) Result {
	c := p.newContext()
	switch found, proof := risch.Decide(c, f, p.x); {
	case found != nil:
		return p.finish(c, found, f)
	case proof != nil && proof.Conjectural == nil:
		return Result{Outcome: NonElementary, Proof: proof}
	case c.Starved:
		return Result{Outcome: OutOfSteps}
	default:
		return Result{Outcome: Declined, Proof: proof}
	}
}

// solveElementary is the mode ElementaryOnly. What the Risch algorithm cannot decide, such as an
// integrand with a root, goes to the other methods.
func (p problem) solveElementary(f *expr.Expr) Result {
	result := p.decide(f)
	if result.Outcome != Found && result.Proof == nil {
		p.Mode = Everything
		if other := p.solve(f); other.Outcome == Found && isElementaryOver(other.Value, f, p.x) {
			return other
		}
	}
	if result.Outcome != Found {
		result.Value, result.Verified = p.unevaluated(f), true
	}
	return result
}

// isElementaryOver reports whether each function of x in the answer is elementary, or is one that f holds.
func isElementaryOver(answer, f, x *expr.Expr) bool {
	return answer.Find(func(e *expr.Expr) bool {
		return e.Kind() == expr.Call && e.Has(x) && !function.IsElementary(e.Func()) && f.FreeOf(e)
	}) == nil
}

// afterMiss gives the Risch algorithm its full share. Failing that, it returns the most that was found:
// the terms that can be done, or what the reduction gives, with an unevaluated remainder.
func (p problem) afterMiss(f *expr.Expr, miss Result) Result {
	if p.Mode != Everything {
		return p.solveInPart(f, miss)
	}
	decision := p.decide(f)
	switch miss.Proof = decision.Proof; decision.Outcome {
	case Found:
		return decision
	case OutOfSteps:
		return p.solveInPart(f, miss)
	case NonElementary:
		miss.Outcome, miss.Refuted = NonElementary, false
	case Declined:
	}

	c := p.newContext()
	found, remainder := risch.Reduce(c, f, p.x)
	if found == nil {
		return p.solveInPart(f, miss)
	}
	if remainder.IsZero() {
		if whole := p.finish(c, found, f); whole.Outcome == Found {
			return whole
		}
		return p.solveInPart(f, miss)
	}
	byTerms, left := p.solveInPart(f, miss), p.unevaluated(remainder)
	isNoun := func(e *expr.Expr) bool { return e.Func() == function.Integrate }
	if !algebra.Smaller(left.Find(isNoun), byTerms.Value.Find(isNoun)) {
		return byTerms
	}
	part := p.finish(c, found, simplify.Sub(f, remainder))
	if part.Outcome != Found {
		return byTerms
	}
	part.Outcome, part.Proof, part.Value = miss.Outcome, miss.Proof, simplify.Add(part.Value, left)
	return part
}
