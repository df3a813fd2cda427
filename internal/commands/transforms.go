package commands

import (
	"errors"
	"slices"

	"toi/internal/decimal"
	"toi/internal/delta"
	"toi/internal/eval"
	"toi/internal/expr"
	"toi/internal/facts"
	"toi/internal/fail"
	"toi/internal/function"
	"toi/internal/integrate"
	"toi/internal/parser"
	"toi/internal/render"
	"toi/internal/series"
	"toi/internal/simplify"
	"toi/internal/transform"
)

func init() {
	register([]command{
		transformation{title: "Laplace transform", find: alone(transform.Laplace)}.command(command{
			name: "laplace", usage: "laplace(f, t, s)",
			about: "Finds the Laplace transform of f, or of each side of an equation, with its region of convergence. " +
				"Derivatives of an unknown function bring in the initial values that atvalue has stated.",
			example: "laplace(t*%e^(-2*t), t, s)", result: "1/(s+2)^2",
		}),
		transformation{title: "inverse Laplace transform", isInverse: true, find: alone(transform.InverseLaplace)}.command(command{
			name: "ilt", usage: "ilt(F, s, t)", about: "Finds the inverse Laplace transform of F, for t > 0.",
			example: "ilt(%e^(-s)/(s^2+1), s, t)", result: "hstep(t-1)*sin(t-1)",
		}),
		transformation{title: "Fourier transform", find: alone(transform.Fourier)}.command(command{
			name: "fourier_transform", usage: "fourier_transform(f, t, w)",
			about:   "Finds the Fourier transform: the integral of f*%e^(-%i*w*t) over the line. It may hold delta, and a real pole stands for its principal value.",
			example: "fourier_transform(%e^(-abs(t)), t, w)", result: "2/(w^2+1)",
		}),
		transformation{title: "inverse Fourier transform", isInverse: true, find: alone(transform.InverseFourier)}.command(command{
			name: "inverse_fourier_transform", usage: "inverse_fourier_transform(F, w, t)",
			about:   "Undoes the Fourier transform: it is the integral of F*%e^(%i*w*t)/(2*%pi) over the line.",
			example: "inverse_fourier_transform(1/(1+%i*w), w, t)", result: "%e^(-t)*hstep(t)",
		}),
		transformation{title: "Mellin transform", find: alone(transform.Mellin)}.command(command{
			name: "mellin_transform", usage: "mellin_transform(f, x, s)",
			about:   "Finds the Mellin transform, the integral of f*x^(s-1) from 0 to inf, with its strip.",
			example: "mellin_transform(%e^-x, x, s)", result: "gamma(s)",
		}),
		transformation{title: "inverse Mellin transform", isInverse: true, extra: 2, find: inverseMellin}.command(command{
			name: "inverse_mellin_transform", usage: "inverse_mellin_transform(F, s, x, lo, hi)",
			about:   "Finds the function of x > 0 whose Mellin transform is F in the strip lo < s < hi.",
			example: "inverse_mellin_transform(%pi/sin(%pi*s), s, x, 0, 1)", result: "1/(x+1)",
		}),
		transformation{title: "Hankel transform", extra: 1, find: hankel}.command(command{
			name: "hankel_transform", usage: "hankel_transform(f, r, k, v)",
			about:   "Finds the Hankel transform of order v: the integral of f*bessel_j(v, k*r)*r from 0 to inf.",
			example: "hankel_transform(%e^(-r^2/2), r, k, 0)", result: "%e^(-k^2/2)",
		}),
		transformation{title: "Hankel transform", isInverse: true, extra: 1, find: hankel}.command(command{
			name: "inverse_hankel_transform", usage: "inverse_hankel_transform(F, k, r, v)",
			about:   "Undoes the Hankel transform, which is its own inverse.",
			example: "inverse_hankel_transform(1/sqrt(k^2+1), k, r, 0)", result: "%e^(-r)/r",
		}),
		{
			name: "specint", usage: "specint(%e^(-s*t)*f, t)", about: "Integrates from 0 to inf, as a Laplace transform.",
			example: "specint(%e^(-s*t)*bessel_j(0, t), t)", result: "1/sqrt(s^2+1)",
			yields: true, min: 2, max: 2, quoted: (*Session).specint,
		}, {
			name: "convolution", usage: "convolution(f, g, t)",
			about:   "Finds the integral of f(u)*g(t-u) over the line. Multiply by hstep(t) what starts at 0.",
			example: "convolution(hstep(t), hstep(t), t)", result: "t*hstep(t)",
			yields: true, min: 3, max: 3, quoted: (*Session).convolution,
		}, {
			name: "fourier_series", usage: "fourier_series(f, x, a, b, n)",
			about:   "Gives the Fourier series of f on the period from a to b, up to the harmonic n. For inf it gives the sum with its general term.",
			example: "fourier_series(x, x, -%pi, %pi, 2)", result: "2*sin(x)-sin(2*x)",
			yields: true, min: 5, max: 5, quoted: (*Session).fourierSeries,
		},
	})
}

// A transformation is a command that takes a function of one variable to one of another.
type transformation struct {
	name, title string
	isInverse   bool // the provisos on its first variable say where an image converges, and are dropped
	extra       int  // the number of arguments after the variables
	find        finder
}

type finder func(p transform.Problem, extra []*expr.Expr) integrate.Result

func alone(find func(transform.Problem) integrate.Result) finder {
	return func(p transform.Problem, _ []*expr.Expr) integrate.Result { return find(p) }
}

func hankel(p transform.Problem, order []*expr.Expr) integrate.Result {
	return transform.Hankel(p, order[0])
}

func inverseMellin(p transform.Problem, strip []*expr.Expr) integrate.Result {
	lo, hi := strip[0], strip[1]
	if lo == expr.Inf || hi == expr.Minf || lo.Has(expr.I) || hi.Has(expr.I) ||
		!series.IsInfinite(lo) && !series.IsInfinite(hi) && p.Facts.Is(function.Less.Of(lo, hi)) == function.No {
		refuse("there is no strip from %s to %s", brief(lo), brief(hi))
	}
	return transform.InverseMellin(p, lo, hi)
}

func (t transformation) command(c command) command {
	t.name, c.yields, c.min, c.max = c.name, true, 3+t.extra, 3+t.extra
	c.quoted = func(s *Session, args []*parser.Node) *expr.Expr {
		q := s.readTransform(t, args[:1], args[1], args[2:])
		return s.eachSide(q.functions[0], func(f *expr.Expr) *expr.Expr { return s.transform(q, f) })
	}
	return c
}

// A transformRequest is what a transformation was asked for.
type transformRequest struct {
	transformation
	functions []*expr.Expr
	x         *expr.Expr
	others    []*expr.Expr // the point at which the result is wanted, and the extra arguments
	decimals  *decimal.Reader
}

// readTransform evaluates the functions for all x, whatever has been assumed of it.
func (s *Session) readTransform(t transformation, functions []*parser.Node, variable *parser.Node, others []*parser.Node) transformRequest {
	q := transformRequest{transformation: t, x: s.variable(t.name, variable)}
	q.decimals = s.Exactly(func() {
		for _, n := range others {
			q.others = append(q.others, limitArg(t.name, s.Exact(s.Eval(n))))
		}
		defer func(outer *facts.Set) { s.Facts = outer }(s.Facts)
		s.Facts = s.Facts.WithoutSymbol(q.x)
		for _, n := range functions {
			f := s.Taking(nil, func() *expr.Expr { return s.Exact(s.Eval(n)) })
			var stuck *expr.Expr
			if f.Provided, stuck = withoutBound(f.Provided, q.x); stuck != nil && !t.isInverse && !holdsForPositive(stuck, q.x) {
				refuse("%s: the proviso %s does not hold for all %s", t.name, render.Text(stuck), q.x.Name())
			}
			checkVariableIsNotCalled(f.Expr, q.x)
			q.functions = append(q.functions, s.Give(f))
		}
	})
	if len(q.others) > 1 && slices.ContainsFunc(q.others[1:], func(e *expr.Expr) bool { return e.Has(q.x) }) {
		refuse("%s: only the function may hold the variable %s", t.name, q.x.Name())
	}
	return q
}

func holdsForPositive(condition, x *expr.Expr) bool {
	known, _ := new(facts.Set).With(function.Greater.Of(x, expr.Zero))
	return known.Is(condition) == function.Yes
}

// eachSide applies f to the sides of an equation, and to the items of a list or a matrix.
func (s *Session) eachSide(e *expr.Expr, f func(*expr.Expr) *expr.Expr) *expr.Expr {
	return s.Each(e, func(item *expr.Expr) *expr.Expr {
		if item.Func() == function.Equals {
			return function.Equals.Of(s.eachSide(item.Arg(0), f), s.eachSide(item.Arg(1), f))
		}
		return f(item)
	})
}

// transform finds that of one function. A point that is no new variable is put in afterwards.
func (s *Session) transform(q transformRequest, f *expr.Expr) *expr.Expr {
	point := q.others[0]
	if eval.IsInfinite(point) {
		refuse("%s: the point must be finite, not %s", q.name, brief(point))
	}
	y := point
	if all := expr.ListOf(append([]*expr.Expr{f, q.x}, q.others[1:]...)...); !y.IsVariable() || all.Has(y) {
		y = transform.Dummy([]string{"s", "p", "z"}, append(slices.Clip(s.Facts.List()), all, point)...)
	}
	v := s.Taking(nil, func() *expr.Expr {
		return s.solveTransform(q, f, y, func(p transform.Problem) integrate.Result { return q.find(p, q.others[1:]) })
	})
	if y != point {
		v.Expr = delta.Binding(delta.Inward(s.Budget, v.Expr), y)
		v = s.Put(v, eval.Substitution{Olds: []*expr.Expr{y}, Values: []*expr.Expr{point}})
		v.Expr = delta.Outward(s.Budget, simplify.Replace(v.Expr, s.resolveAt), q.x)
	}
	return s.Give(v)
}

// solveTransform runs find on a function, and accounts for the result as for an integral's.
func (s *Session) solveTransform(q transformRequest, f, y *expr.Expr, find func(transform.Problem) integrate.Result) *expr.Expr {
	if f = algebraicArg(q.name, f); f.Find(func(e *expr.Expr) bool { return e.Bound() != nil }) == nil && f.Find(eval.IsInfinite) != nil {
		refuse("%s: %s is not finite", q.name, brief(f))
	}
	f = s.asCalls(f, q.x)
	s.hintAtJoinedNames(f, q.x)
	s.last = &derivation{integral: integral{f: f, x: q.x}, transform: q.title}
	var result integrate.Result
	err := fail.Catch(func() {
		result = find(transform.Problem{Budget: s.Budget, Facts: s.Facts, Tables: s.tableSet(nil), F: f, From: q.x, To: y})
	})
	if e, ok := errors.AsType[*fail.Error](err); ok {
		fail.With(e.Cause, "%s: %s", q.name, e.Message)
	}
	if result.Value == nil {
		result.Value = s.unevaluated(q.name, append([]*expr.Expr{f, q.x}, q.others...)...)
	}
	result.Value = simplify.Replace(result.Value, s.resolveAt)
	s.last.result = result
	s.account(result)
	return q.decimals.Round(s.Budget, result.Value, f, nil)
}

// asCalls writes each symbol that depends on x as a call of the function to which atvalue refers.
func (s *Session) asCalls(f, x *expr.Expr) *expr.Expr {
	written, _ := s.Dependencies.AsCalls(f, x)
	if written == f {
		return f
	}
	return simplify.Transform(written, func(e *expr.Expr) *expr.Expr {
		if g := e.Func(); g != nil && s.Dependencies[g.Name] != nil && !function.IsBuiltin(g) {
			return s.Scope.Func(g.Name, 0).Of(e.Args()...)
		}
		return e
	})
}

// specint takes the Laplace transform at 0.
func (s *Session) specint(args []*parser.Node) *expr.Expr {
	q := s.readTransform(transformation{name: "specint", title: "integral"}, args[:1], args[1], nil)
	return s.eachSide(q.functions[0], func(f *expr.Expr) *expr.Expr {
		return s.solveTransform(q, f, expr.Fresh(expr.Real, append(slices.Clip(s.Facts.List()), f)...), transform.AtZero)
	})
}

func (s *Session) convolution(args []*parser.Node) *expr.Expr {
	q := s.readTransform(transformation{name: "convolution", title: "convolution"}, args[:2], args[2], nil)
	return s.Elementwise(q.functions, func(pair []*expr.Expr) *expr.Expr {
		g := s.asCalls(algebraicArg(q.name, pair[1]), q.x)
		return s.solveTransform(q, pair[0], q.x, func(p transform.Problem) integrate.Result { return transform.Convolution(p, g) })
	})
}

// maxHarmonics bounds the terms of a Fourier series that are written out.
const maxHarmonics = 10_000

func (s *Session) fourierSeries(args []*parser.Node) *expr.Expr {
	q := s.readTransform(transformation{name: "fourier_series", title: "Fourier series"}, args[:1], args[1], args[2:])
	lo, hi, last := q.others[0], q.others[1], transform.Endless
	if lo.Has(q.x) || eval.IsInfinite(lo) || eval.IsInfinite(hi) || lo.Has(expr.I) || hi.Has(expr.I) || s.Decide(function.Less.Of(lo, hi)) == function.No {
		refuse("fourier_series: a period runs from a finite real point to a later one, not from %s to %s", brief(lo), brief(hi))
	}
	if n := q.others[2]; n != expr.Inf {
		var ok bool
		if last, ok = n.Int(); !ok || last < 0 || last > maxHarmonics {
			refuse("fourier_series: the last harmonic must be inf or an integer from 0 to %d, not %s", maxHarmonics, brief(n))
		}
	}
	return s.eachSide(q.functions[0], func(f *expr.Expr) *expr.Expr {
		return s.solveTransform(q, f, q.x, func(p transform.Problem) integrate.Result { return transform.Series(p, lo, hi, last) })
	})
}
