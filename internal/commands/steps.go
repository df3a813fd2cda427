package commands

import (
	"toi/internal/classroom"
	"toi/internal/continuous"
	"toi/internal/decide"
	"toi/internal/eval"
	"toi/internal/expr"
	"toi/internal/integrate"
	"toi/internal/parser"
	"toi/internal/verify"
)

func init() {
	register([]command{{
		name: "steps", usage: "steps(f, x)\nsteps(f, x, a, b)",
		about: "Prints a worked solution of the integral of f, as a first course in calculus would write it, and gives its " +
			"result. Every step is checked. A part that needs more than such a course has is one step.",
		example: "steps(x*cos(x), x)", result: "x*sin(x)+cos(x)",
		yields: true, max: many, quoted: (*Session).steps,
	}, {
		name: "check_integral", usage: "check_integral(F, f, x)",
		about: "Tells whether F is an antiderivative of f, however it is written and whatever its constant: " +
			"true, unknown, or false with a point at which its derivative is not f.",
		example: "check_integral(sin(x)^2/2 + C, sin(x)*cos(x), x)", result: "true",
		yields: true, min: 3, max: 3, quoted: (*Session).checkIntegral,
	}})
}

func (s *Session) steps(args []*parser.Node) *expr.Expr {
	q := s.readIntegral(commands["steps"], args, integrate.Everything)
	if eval.IsInfinite(algebraicArg("steps", q.f)) {
		refuse("steps: the integrand %s is infinite", brief(q.f))
	}
	q.f = decide.WithRationals(s.Budget, q.f)
	var r classroom.Result
	if q.limits == nil {
		r = classroom.Antiderivative(s.Budget, q.f, q.x, q.options)
		s.noteJumps(q, continuous.Examine(s.Budget, q.f, q.x, r.Result, q.options))
	} else {
		checkLimits("steps", q.limits...)
		r = classroom.Definite(s.Budget, q.f, q.x, q.limits[0], q.limits[1], q.options)
	}
	s.Work(r.Solution.Map(q.variable.restore))
	if r.DivergesAt != nil {
		refuseDivergent("steps", q.x, r.DivergesAt, r.Provided, "")
	}
	all := s.Integrals()
	all.Missed = all.Missed || r.Outcome != integrate.Found
	all.Unverified = all.Unverified || r.Outcome == integrate.Found && !r.Verified
	if r.Outcome != integrate.Found {
		s.Note("steps: the integral was not found, so there are no steps to show")
	}
	value := s.Give(eval.Value{Expr: q.variable.restore(r.Value), Provided: r.Provided, Derived: true})
	s.Show()
	return value
}

func (s *Session) checkIntegral(args []*parser.Node) *expr.Expr {
	x := s.standIn("check_integral", args[2])
	var answer, f *expr.Expr
	s.Exactly(func() {
		answer = x.put(algebraicArg("check_integral", s.Exact(s.Eval(args[0]))))
		f = x.put(algebraicArg("check_integral", s.Exact(s.Eval(args[1]))))
	})
	s.hintAtJoinedNames(answer, x.symbol)
	mark := classroom.Check(s.Budget, answer, f, x.symbol, s.Facts)
	switch mark.Verdict {
	case verify.Verified:
		return expr.True
	case verify.Refuted:
		s.Out.Print(mark.Why)
		return expr.False
	case verify.Undecided:
	}
	return expr.Sym("unknown")
}
