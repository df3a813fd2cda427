package commands

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/algebra/trigform"
	"toi/internal/calculus"
	"toi/internal/definite/breaks"
	"toi/internal/eval"
	"toi/internal/expr"
	"toi/internal/facts"
	"toi/internal/fail"
	"toi/internal/function"
	"toi/internal/proviso"
	"toi/internal/series"
	"toi/internal/simplify"
	"toi/internal/solve"
)

func init() {
	register([]command{{
		name: "changevar", usage: "changevar(e, equation, u, x)",
		about:   "Changes the variable of each unevaluated integral by x in e to u. The equation, or an expression that is 0, relates the two. Between limits it must be one to one.",
		example: "changevar('integrate(x*%e^(x^2), x, 0, 2), u = x^2, u, x)", result: "'integrate(%e^u,u,0,4)/2",
		yields: true, min: 4, max: 4, run: (*Session).changevar,
	}})
}

// A change is an equation between an old variable x and a new one u.
type change struct{ zero, u, x *expr.Expr }

func (s *Session) changevar(args []*expr.Expr) *expr.Expr {
	c := change{
		zero: algebraicArg("changevar", simplify.Sub(side(args[1], 0, args[1]), side(args[1], 1, expr.Zero))),
		u:    eval.VariableArg("changevar", args[2]), x: eval.VariableArg("changevar", args[3]),
	}
	if c.u.Equal(c.x) || c.zero.FreeOf(c.u) || c.zero.FreeOf(c.x) {
		refuse("changevar: %s must relate two variables, the new %s and the old %s", brief(args[1]), c.u.Name(), c.x.Name())
	}
	isByX := func(e *expr.Expr) bool { return e.Func() == function.Integrate && e.Arg(1).Equal(c.x) }
	if args[0].Find(isByX) == nil {
		refuse("changevar: %s holds no unevaluated integral by %s; write 'integrate to keep one so", brief(args[0]), c.x.Name())
	}
	defer func(outer *facts.Set) { s.Facts = outer }(s.Facts)
	known := s.Facts
	return simplify.Replace(args[0], func(e *expr.Expr) *expr.Expr {
		switch s.Facts = known; {
		case !isByX(e):
			return nil
		case e.Has(c.u):
			refuse("changevar: the new variable %s already occurs in %s", c.u.Name(), brief(e))
		case eval.IsIndefinite(e):
			return s.changeIndefinite(e.Arg(0), c)
		}
		s.Facts = known.WithoutSymbol(c.x).WithoutSymbol(c.u)
		return s.changeDefinite(e.Arg(0), e.Arg(2), e.Arg(3), c)
	})
}

// branches solves the equation for one of its variables, and says for which values of the other.
// Of two solutions, one without a leading minus comes first.
func (s *Session) branches(c change, v *expr.Expr) (all, domain []*expr.Expr) {
	answer, _ := solve.System(s.Oracle(), []*expr.Expr{c.zero}, []*expr.Expr{v}, nil)
	for _, solution := range answer.Solutions {
		if solution[0].FreeOf(expr.I) || c.zero.Has(expr.I) {
			all = append(all, solution[0])
		}
	}
	if all == nil {
		refuse("changevar: cannot solve %s = 0 for %s", brief(c.zero), v.Name())
	}
	for _, condition := range answer.Provided {
		if condition.Has(c.u) || condition.Has(c.x) {
			domain = append(domain, condition)
		} else {
			s.Give(eval.Value{Provided: []*expr.Expr{condition}})
		}
	}
	if len(all) == 2 && simplify.LooksNegative(all[0]) {
		slices.Reverse(all)
	}
	return all, domain
}

// pulledBack returns f(g)*g' for x = g(u).
func (s *Session) pulledBack(f, g *expr.Expr, c change) *expr.Expr {
	e := s.Facts.Refine(simplify.Mul(simplify.Subst(f, c.x, g), calculus.Diff(s.Budget, g, c.u)))
	return algebra.Smallest(e, algebra.Ratsimp(s.Budget, e), s.Facts.Refine(trigform.Simplify(s.Budget, e)))
}

func (s *Session) changeIndefinite(f *expr.Expr, c change) *expr.Expr {
	branches, domain := s.branches(c, c.x)
	s.Facts = s.Oracle().Assuming(proviso.Relations(domain)...).Facts
	integrand := s.pulledBack(f, branches[0], c)
	if slices.ContainsFunc(branches[1:], func(g *expr.Expr) bool { return !s.pulledBack(f, g, c).Equal(integrand) }) {
		s.Note("changevar: this is for the solution %s = %s", c.x.Name(), brief(branches[0]))
	}
	return function.Integrate.Of(integrand, c.u)
}

// changeDefinite seeks a branch x = g(u) that runs from a to b without a break.
func (s *Session) changeDefinite(f, a, b *expr.Expr, c change) *expr.Expr {
	inverses, _ := s.branches(c, c.u)
	branches, _ := s.branches(c, c.x)
	for _, h := range inverses {
		for _, g := range branches {
			var changed *expr.Expr
			_ = s.Catch(func() { // else this branch does not serve
				lo, hi := s.valueAtEnd(h, c.x, a, b), s.valueAtEnd(h, c.x, b, a)
				if s.isSame(s.valueAtEnd(g, c.u, lo, hi), a) && s.isSame(s.valueAtEnd(g, c.u, hi, lo), b) {
					changed = s.alongBranch(f, g, lo, hi, c)
				}
			})
			if changed != nil {
				return changed
			}
		}
	}
	refuse("changevar: the change is not known to be one to one and continuous from %s to %s; split the range, or assume the signs of its parameters", brief(a), brief(b))
	return nil
}

// valueAtEnd returns the limit of e as x tends to one end of a range from within.
func (s *Session) valueAtEnd(e, x, end, other *expr.Expr) (value *expr.Expr) {
	if !series.IsInfinite(end) && fail.Tolerate(func() { value = s.Facts.Refine(simplify.At(s.Budget, e, x, end)) }, fail.Undefined) == nil {
		return value
	}
	side := map[function.Truth]string{function.Yes: "plus", function.No: "minus"}[s.Decide(function.Less.Of(end, other))]
	args := []*expr.Expr{e, x, end}
	if side != "" && !series.IsInfinite(end) {
		args = append(args, expr.Sym(side))
	}
	return limitArg("changevar", s.Apply("limit", args))
}

func (s *Session) isSame(a, b *expr.Expr) bool {
	return a.Equal(b) || s.Decide(function.Equal.Of(a, b)) == function.Yes
}

// alongBranch returns the integral by u from lo to hi, or nil if g may have a break between them.
func (s *Session) alongBranch(f, g, lo, hi *expr.Expr, c change) *expr.Expr {
	defer func(outer *facts.Set) { s.Facts = outer }(s.Facts)
	r, sign := breaks.Range{X: c.u, Lo: lo, Hi: hi}, expr.One
	if s.Decide(function.Greater.Of(lo, hi)) == function.Yes {
		r.Lo, r.Hi, sign = hi, lo, expr.MinusOne
	}
	isOrdered := s.Decide(function.LessEqual.Of(r.Lo, r.Hi)) == function.Yes
	if suspects, complete := breaks.Suspects(s.Facts, g, c.u); !complete || suspects != nil {
		if !isOrdered {
			return nil
		}
		if found := breaks.Find(s.Oracle(), g, r); !found.Complete || found.Exact != nil || found.Inexact != nil {
			return nil
		}
	}
	if isOrdered {
		s.Facts = r.WithWaves(s.Facts, g)
	}
	return simplify.Mul(sign, function.Integrate.Of(s.pulledBack(f, g, c), c.u, r.Lo, r.Hi))
}
