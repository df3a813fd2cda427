package commands

import (
	"toi/internal/decide"
	"toi/internal/eval"
	"toi/internal/expr"
	"toi/internal/parser"
	"toi/internal/rewrite"
)

func init() {
	register([]command{{
		name: "fullratsimp", usage: "fullratsimp(e)",
		about:   "Applies ratsimp until nothing changes.",
		example: "fullratsimp((x^(a/2)+1)^2*(x^(a/2)-1)^2/(x^a-1))", result: "x^a-1",
		min: 1, max: 1, yields: true, keepsValue: true, run: rewriting(fullratsimp),
	}, {
		name: "ratsubst", usage: "ratsubst(new, old, e)",
		about:   "Replaces old by new in e, also where old is only a factor of a term or a part of a sum.",
		example: "ratsubst(a, x*y^2, x^4*y^3 + x^4*y^8)", result: "a*x^3*y+a^4",
		min: 3, max: 3, yields: true, quoted: (*Session).ratsubst,
	}, {
		name: "radcan", usage: "radcan(e)",
		about: "Simplifies logarithms, exponentials and roots, by writing them in those of irreducible polynomials. " +
			"A sign that it has to assume is a proviso.",
		example: "radcan((%e^x-1)/(1+%e^(x/2)))", result: "%e^(x/2)-1",
		min: 1, max: 1, yields: true, keepsValue: true, run: rewritingProvided(rewrite.Radcan),
	}, {
		name: "logcontract", usage: "logcontract(e)",
		about:   "Joins logarithms, and takes integer factors into them. A sign that it has to assume is a proviso.",
		example: "logcontract(log(x-1) - log(x+1))", result: "log((x-1)/(x+1))",
		min: 1, max: 1, yields: true, keepsValue: true, run: rewritingProvided(rewrite.LogContract),
	}, {
		name: "trigrat", usage: "trigrat(e)",
		about:   "Writes e as a cancelled quotient of sums that are linear in sines and cosines.",
		example: "trigrat(sin(3*a)/sin(a))", result: "2*cos(2*a)+1",
		min: 1, max: 1, yields: true, keepsValue: true, run: rewriting(rewrite.Trigrat),
	}, {
		name: "demoivre", usage: "demoivre(e)",
		about:   "Writes the imaginary powers of %e in e by sines and cosines.",
		example: "demoivre(%e^(a + %i*b))", result: "%e^a*(%i*sin(b)+cos(b))",
		min: 1, max: 1, yields: true, keepsValue: true, run: rewriting(rewrite.DeMoivre),
	}, {
		name: "rectform", usage: "rectform(e)",
		about:   "Writes e as a + %i*b, with real a and b.",
		example: "rectform((2 + %i)/(1 - %i))", result: "3*%i/2+1/2",
		min: 1, max: 1, yields: true, keepsValue: true, run: ofComplex("rectform", rewrite.Rectangular),
	}, {
		name: "polarform", usage: "polarform(e)",
		about:   "Writes e as r*%e^(%i*t), with real t and an r that is not negative.",
		example: "polarform(3 + 4*%i)", result: "5*%e^(%i*atan(4/3))",
		min: 1, max: 1, yields: true, keepsValue: true, run: ofComplex("polarform", rewrite.Polar),
	}, {
		name: "cabs", usage: "cabs(e)",
		about:   "Gives the modulus of a complex value.",
		example: "cabs(%e^(%i*t)/(1 + %i*w))", result: "1/sqrt(w^2+1)",
		min: 1, max: 1, yields: true, run: ofComplex("cabs", rewrite.Modulus),
	}, {
		name: "carg", usage: "carg(e)",
		about:   "Gives the angle of a complex value, which is above -%pi and at most %pi.",
		example: "carg(1/(1 + %i*w))", result: "-atan(w)",
		min: 1, max: 1, yields: true, run: ofComplex("carg", rewrite.Argument),
	}})
}

var _ = option(eval.Option{
	Name: "logexpand",
	About: "If true, each result has n*log(a) for log(a^n). With all, the logarithms of products and quotients are split too, " +
		"and with super those of fractions. A sign that has to be assumed is a proviso.",
	Example: "assume(a > 0)$ log(a^2*b), logexpand = all", Result: "log(b)+2*log(a)",
	Yields: true, Words: []string{"all", "super"},
	Rewrite: func(s *eval.Evaluator, e, setting *expr.Expr) *expr.Expr {
		level := map[string]rewrite.Level{"all": rewrite.Products, "super": rewrite.Fractions}[setting.Name()]
		return give(s, rewrite.LogExpand(s.Oracle(), e, level))
	},
})

func give(s *eval.Evaluator, r rewrite.Result) *expr.Expr {
	return s.Give(eval.Value{Expr: r.Value, Provided: r.Provided, Derived: r.Provided != nil})
}

// rewritingProvided is [rewriting] for a form that may have provisos.
func rewritingProvided(form func(decide.Oracle, *expr.Expr) rewrite.Result) func(*Session, []*expr.Expr) *expr.Expr {
	return func(s *Session, args []*expr.Expr) *expr.Expr {
		return s.Each(args[0], func(e *expr.Expr) *expr.Expr { return give(s.Evaluator, form(s.Oracle(), s.Facts.Refine(e))) })
	}
}

// ofComplex makes a command of a function of a complex value.
func ofComplex(name string, f func(decide.Oracle, *expr.Expr) *expr.Expr) func(*Session, []*expr.Expr) *expr.Expr {
	return func(s *Session, args []*expr.Expr) *expr.Expr {
		return s.Each(args[0], func(e *expr.Expr) *expr.Expr { return f(s.Oracle(), s.Facts.Refine(algebraicArg(name, e))) })
	}
}

func (s *Session) ratsubst(args []*parser.Node) *expr.Expr {
	value, old, in := algebraicArg("ratsubst", s.Eval(args[0])), algebraicArg("ratsubst", s.Eval(args[1])), s.Take(args[2])
	if old.IsNumeric() {
		commands["ratsubst"].misused("the second argument cannot be a number")
	}
	if old.IsVariable() { // the provisos are about it too
		in = s.Put(in, eval.Substitution{Olds: []*expr.Expr{old}, Values: []*expr.Expr{value}})
		return s.Each(s.Give(in), func(e *expr.Expr) *expr.Expr { return ratsimp(s.Budget, e) })
	}
	return s.Each(s.Give(in), func(e *expr.Expr) *expr.Expr { return rewrite.Ratsubst(s.Budget, value, old, e) })
}
