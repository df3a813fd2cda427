package definite

import (
	"slices"

	"toi/internal/budget"
	"toi/internal/decide"
	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/function"
	"toi/internal/integrate"
	"toi/internal/method"
	"toi/internal/simplify"
)

// A solver works on one case of one problem.
type solver struct {
	*method.Context
	options    integrate.Options
	parameters []*expr.Expr
	mayAsk     bool
	principal  bool
	line       line

	surveys  expr.Map[survey]
	failed   expr.Map[int]  // the integrals under way or not found, with the depth at which they were tried
	cutShort expr.Map[bool] // those whose antiderivative a quick search has not ruled out
	path     []string       // the names of the techniques under way
	small    []*expr.Expr   // variables that stand for arbitrarily small positive numbers
	unproved bool           // some step holds only if quadrature confirms the value
}

// A technique is one way to evaluate a definite integral. It gets limits that are in order, unless the
// integrand is smooth, and an integrand without constant factors.
type technique struct {
	name, source string
	try          func(*solver, integral) *expr.Expr
	role         role
}

// A role says when a technique may be used.
type role uint8

const (
	algorithm  role = iota // only if algorithms are allowed
	bringing               // it merely brings the integral to a table's range
	renaming               // likewise, and it makes an antiderivative no easier to find
	complete               // an algorithm on whose value no later technique would improve
	conclusive             // it goes by the tables too, and no later technique would improve on its value
)

// factSteps charges for reasoning about signs, which grows with the square of the number of facts.
const factSteps = 25

// maxPath bounds the techniques that are under way at once.
const maxPath = 6

func (s *solver) oracle() decide.Oracle {
	o := decide.Oracle{Budget: s.Budget, Facts: s.Facts}
	if s.mayAsk {
		o.Open = s.parameters
	}
	return o
}

// inside returns the oracle that also knows the variable to be in the range.
func (s *solver) inside(q integral) decide.Oracle {
	o := s.oracle()
	o.Facts = q.Within(s.Facts)
	return o
}

func (s *solver) key(q integral) *expr.Expr {
	return expr.ListOf(append([]*expr.Expr{q.f, q.X, q.Lo, q.Hi}, s.Facts.List()...)...)
}

// fresh returns a new variable.
func (s *solver) fresh(traits expr.Traits, q integral) *expr.Expr {
	return expr.Fresh(traits, slices.Concat([]*expr.Expr{s.key(q)}, s.parameters, s.small)...)
}

func (s *solver) assume(conditions ...*expr.Expr) { s.Facts = s.oracle().Assuming(conditions...).Facts }

// uses returns how often the named technique is under way.
func (s *solver) uses(name string) (n int) {
	for _, used := range s.path {
		if used == name {
			n++
		}
	}
	return n
}

// total returns the sum of the integrals, or nil if one is not found.
func (s *solver) total(parts ...integral) *expr.Expr {
	values := make([]*expr.Expr, len(parts))
	for i, part := range parts {
		if values[i] = s.integrate(part); values[i] == nil {
			return nil
		}
	}
	return simplify.Add(values...)
}

// integrate returns the value of q, or nil if it diverges or is not found.
func (s *solver) integrate(q integral) *expr.Expr {
	constant, f := simplify.SplitFactors(q.f, q.X)
	switch q = q.of(f); {
	case constant.IsZero() || q.Lo.Equal(q.Hi):
		return expr.Zero
	case f.IsOne() && q.IsFinite():
		return simplify.Mul(constant, simplify.Sub(q.Hi, q.Lo))
	}
	known := len(s.Facts.List())
	s.Budget.Spend(factSteps * known * known * q.f.Size())
	key := s.key(q)
	if depth, ok := s.failed.Get(key); ok && depth <= len(s.path) {
		return nil
	}
	v := s.survey(q)
	switch {
	case v.divergesAt != nil:
		return nil
	case v.reversed || s.isSmooth(f, q.Range) && s.Facts.Is(function.Greater.Of(q.Lo, q.Hi)) == function.Yes:
		return method.Times(simplify.Neg(constant), s.integrate(q.between(q.Hi, q.Lo)))
	}
	s.failed.Set(key, len(s.path))
	value := s.search(q)
	if value != nil {
		s.failed.Set(key, maxPath+1)
	}
	return method.Times(constant, value)
}

// search tries the tables and the techniques in turn. It looks past a value that is awkward.
func (s *solver) search(q integral) *expr.Expr {
	if value := s.lookup(q); value != nil {
		return value
	}
	var best *expr.Expr
	parent := s.Step()
	before, patience := len(parent.Steps), int64(0) // what is left of the budget when the search for a better value ends
	for _, t := range techniques() {
		if (t.role == algorithm || t.role == complete) && s.options.Mode != integrate.Everything || len(s.path) >= maxPath {
			continue
		}
		if s.Budget.Left() < patience {
			break
		}
		value := s.attempt(t, q, best != nil)
		if best == nil && value != nil {
			patience = s.Budget.Left() - 4*budget.Search
		}
		switch {
		case value == nil:
			continue
		case best == nil || !isAwkward(value, q) || 2*value.Size() < best.Size():
			best, parent.Steps = value, append(parent.Steps[:before], parent.Steps[len(parent.Steps)-1])
		default:
			parent.Steps = parent.Steps[:before+1]
		}
		if t.role == conclusive || t.role == complete || !isAwkward(best, q) {
			break
		}
	}
	return best
}

// isAwkward reports whether a value holds a function or an %i that a better one may do without.
func isAwkward(value *expr.Expr, q integral) bool {
	higher := []*expr.Func{function.Polylog, function.Hypergeometric, function.MeijerG, function.AppellF1, function.Lsum, function.EllipticF, function.Psi}
	return value.Find(func(e *expr.Expr) bool {
		isComplex := e == expr.I || e.Base().IsRat(-1, 1) && e.Kind() == expr.Power && e.IsConstant()
		isElementary := e.Func() == function.Psi && e.Arg(0).IsZero() && e.Arg(1).IsNumeric() // by Gauss's theorem
		return isComplex && q.f.FreeOf(expr.I) || slices.Contains(higher, e.Func()) && !isElementary
	}) != nil
}

func (s *solver) attempt(t technique, q integral, polishing bool) *expr.Expr {
	s.path = append(s.path, t.name)
	defer func() { s.path = s.path[:len(s.path)-1] }()
	steps := max(s.Budget.Left()/2, 1)
	if polishing {
		steps = budget.Search // it can only improve on a value
	}
	try := func(*method.Context, *expr.Expr, *expr.Expr) *expr.Expr { return t.try(s, q) }
	value := s.Attempt(method.Method{Name: t.name, Source: t.source, Steps: steps, MayFail: true, Try: try}, q.f, q.X)
	if value != nil {
		s.lastStep().Limits = []*expr.Expr{q.Lo, q.Hi}
	}
	return value
}

func (s *solver) lastStep() *method.Step { return s.Step().Steps[len(s.Step().Steps)-1] }

// lookup returns the value of q from the tables, or nil.
func (s *solver) lookup(q integral) *expr.Expr {
	return s.lookupIf(q, func(*expr.Expr) bool { return false })
}

// lookupIf is lookup that disregards those of an entry's conditions for which waived is true.
func (s *solver) lookupIf(q integral, waived func(condition *expr.Expr) bool) *expr.Expr {
	leftOver := func(f, x, lo, hi *expr.Expr) *expr.Expr {
		q.X = x
		return s.integrate(q.of(f).between(lo, hi))
	}
	for _, spelling := range s.spellings(q) {
		value := s.options.Tables.LookupDefinite(s.Context, spelling.f, q.X, q.Lo, q.Hi, leftOver)
		if value == nil {
			continue
		}
		step := s.lastStep()
		step.Limits = []*expr.Expr{q.Lo, q.Hi}
		if s.settle(step, slices.DeleteFunc(step.Provided, waived)) {
			return simplify.Mul(spelling.factor, value)
		}
		s.Step().Steps = s.Step().Steps[:len(s.Step().Steps)-1]
	}
	return nil
}

// settle decides the conditions of a step, or makes them its provisos. It reports whether they can hold.
func (s *solver) settle(step *method.Step, conditions []*expr.Expr) bool {
	step.Provided = nil
	for _, condition := range conditions {
		if s.Facts.Is(condition) == function.Yes || isException(condition) && s.oracle().IsNonZero(simplify.Sub(condition.Arg(0), condition.Arg(1))) {
			continue
		}
		if condition.Has(expr.I) && !isException(condition) {
			if condition = s.continued(condition); condition == nil {
				return false
			}
		}
		for _, v := range s.small {
			condition = simplify.Subst(condition, v, expr.Zero)
		}
		switch truth := s.decide(condition); {
		case truth == function.Yes:
		case isException(condition) && slices.ContainsFunc(expr.Variables(condition), s.isBound):
		case truth == function.No || slices.ContainsFunc(expr.Variables(condition), s.isBound):
			return false
		default:
			step.Provided = append(step.Provided, condition)
		}
	}
	return true
}

// isBound reports whether a variable is the solver's own, and no parameter of the problem.
func (s *solver) isBound(v *expr.Expr) bool { return !slices.ContainsFunc(s.parameters, v.Equal) }

// continued returns for an inequality between complex values that between their real parts, or nil. As a
// rule an entry continues analytically so far, but quadrature must confirm it.
func (s *solver) continued(condition *expr.Expr) *expr.Expr {
	op := condition.Func()
	if op != function.Greater && op != function.Less {
		return nil
	}
	re, _ := s.oracle().Parts(simplify.Sub(condition.Arg(0), condition.Arg(1)))
	if condition = op.Of(re, expr.Zero); s.decide(condition) != function.Yes {
		return nil
	}
	s.unproved = true
	return condition
}

// decide returns the truth of a condition, and asks for that of an inequality.
func (s *solver) decide(condition *expr.Expr) function.Truth {
	truth, op := s.Facts.Is(condition), condition.Func()
	if truth != function.Unknown || op == nil || op.Notation != expr.Relation || op == function.NotEquals || op == function.Equals {
		return truth
	}
	if gap := simplify.Sub(condition.Arg(0), condition.Arg(1)); op == function.GreaterEqual && s.Facts.Traits(gap).Has(expr.Integer) {
		if s.Facts.Is(function.Greater.Of(gap, expr.MinusOne)) == function.Yes {
			return function.Yes
		}
		return truth // the sign alone would leave out 0
	}
	_ = fail.Tolerate(func() { // else it stays unknown
		truth = s.Facts.Is(op.Of(expr.Int(s.oracle().Compare(condition.Arg(0), condition.Arg(1))), expr.Zero))
	})
	return truth
}
