package mellin

import (
	"cmp"
	"slices"
	"strconv"
	"sync"

	"toi/internal/algebra"
	"toi/internal/decide"
	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/function"
	"toi/internal/hyper"
	"toi/internal/number"
	"toi/internal/simplify"
	"toi/internal/table"
)

// A pair is an entry with a strip, read backwards: f(x) is factor times a G-function of scale*x^power.
type pair struct {
	f, factor, scale *expr.Expr
	power            number.Rat
	parameters       [][]*expr.Expr // of the G-function, linear in the unknowns
	unknowns         []*expr.Expr   // the last is added to every parameter
	compact          bool           // the G-function is 0 beyond 1
}

// variable stands for x in every pair. No user's symbol has its name, or that of an unknown.
var variable = expr.Sym("%x")

// pairs holds the *pair of each rule that has been read, which is nil if it is no G-function.
var pairs sync.Map

func pairOf(r *table.Rule) (p *pair) {
	if known, ok := pairs.Load(r); ok {
		return known.(*pair)
	}
	_ = fail.Tolerate(func() { p = readPair(r) }) // else it is of no use backwards
	pairs.Store(r, p)
	return p
}

// readPair keeps as unknowns the orders of the function, and sets its scales to 1.
func readPair(r *table.Rule) *pair {
	s, transform := expr.Sym(table.StripVariable), r.Formula().Integral
	values, p := slices.Clone(r.Params()), new(pair)
	unknown := func() *expr.Expr {
		p.unknowns = append(p.unknowns, expr.Sym("%"+strconv.Itoa(len(p.unknowns))))
		return p.unknowns[len(p.unknowns)-1]
	}
	for i, v := range values {
		isOrder := transform.Find(func(e *expr.Expr) bool { return e.Kind() == expr.Sum && e.Has(v) && e.Has(s) }) != nil
		if isOrder && !v.Equal(s) {
			values[i] = unknown()
		} else if !v.Equal(s) {
			values[i] = expr.One
		}
	}
	in := r.At(nil, nil, variable, values)
	conditions := []*expr.Expr{in.Condition().Open}
	if conditions[0].Func() == function.And {
		conditions = conditions[0].Args()
	}
	q, ok := Read(decide.Oracle{}, in.Integral(), s, conditions)
	p.f = simplify.Mul(in.Integrand(), simplify.Pow(variable, simplify.Sub(expr.One, s)))
	if limits := in.Limits(); !ok || p.f.Has(s) || !limits[0].IsZero() {
		return nil
	}
	q, p.power = q.mirror().unit()
	q = q.reduced().withoutLinear()
	p.factor, p.scale, p.compact = q.factor, q.base, in.Limits()[1].IsOne()
	shift := simplify.Neg(unknown())
	p.parameters = q.mapped(func(u line) line { return line{u.at(shift), u.slope} }).parameters()
	return p
}

// fromTables returns the integral of q by the functions whose transforms are in the tables, or nil.
// It takes a partial fraction at a time, so that each has one pole at most.
func (v Evaluator) fromTables(q Quotient) *expr.Expr {
	s := expr.Fresh(expr.Real, q.all())
	product := func(lines []line) *expr.Expr {
		factors := make([]*expr.Expr, len(lines))
		for i, u := range lines {
			factors[i] = u.at(s)
		}
		return simplify.Mul(factors...)
	}
	fractions := []*expr.Expr{simplify.Div(product(q.zeros), product(q.poles))}
	if len(q.poles) > 1 {
		fractions = slices.Clone(algebra.Partfrac(v.Budget, fractions[0], s).Terms())
	}
	var terms []*expr.Expr
	for rest := slices.Clone(q.poles); len(fractions) > 0; {
		part := Quotient{factor: q.factor, base: q.base, above: q.above, below: q.below}
		rest = slices.DeleteFunc(rest, func(u line) bool {
			same := part.poles == nil || u.shift.Equal(part.poles[0].shift) && u.rises() == part.poles[0].rises()
			if same {
				part.poles = append(part.poles, u)
			}
			return same
		})
		numerator := expr.Zero
		fractions = slices.DeleteFunc(fractions, func(fraction *expr.Expr) bool {
			above := algebra.Together(v.Budget, simplify.Mul(fraction, product(part.poles)))
			if algebra.IsPolynomial(above, s) {
				numerator = simplify.Add(numerator, above)
			}
			return algebra.IsPolynomial(above, s)
		})
		operator, _ := algebra.Coefficients(v.Budget, numerator, s)
		term := v.byPair(part.withoutLinear(), operator)
		if term == nil {
			return nil
		}
		terms = append(terms, term)
	}
	return simplify.Add(terms...)
}

// A match is a pair whose parameters differ by integers from those of a quotient, or of its mirror image.
type match struct {
	*pair
	hyper.Fit
	mirrored bool
}

// maxMatches bounds the matches that are tried.
const maxMatches = 6

// byPair returns the integral of q times a polynomial in s, or nil. The function with the fewest
// orders is the most special, and is tried first.
func (v Evaluator) byPair(q Quotient, polynomial hyper.Operator) (value *expr.Expr) {
	var matches []match
	targets := [2][][]*expr.Expr{q.parameters(), q.mirror().parameters()}
	for _, rule := range v.Tables.Strips() {
		for i, target := range targets {
			if p := pairOf(rule); p != nil && (!p.compact || i == 0) {
				for _, fit := range hyper.Fits(v.Budget, p.parameters, target, p.unknowns) {
					matches = append(matches, match{p, fit, i == 1})
				}
			}
		}
	}
	slices.SortStableFunc(matches, func(m, n match) int {
		return cmp.Or(len(m.unknowns)-len(n.unknowns), m.Distance-n.Distance)
	})
	for _, m := range matches[:min(len(matches), maxMatches)] {
		if fail.Tolerate(func() { value = v.byMatch(q, polynomial, m) }, fail.Undefined) == nil && value != nil && value.Find(v.isNoPolynomial) == nil {
			return value
		}
	}
	return nil
}

// isNoPolynomial reports whether e is one of Laguerre, Hermite, Gegenbauer or Jacobi with a degree that need not be whole.
// A reader would rather see the hypergeometric function.
func (v Evaluator) isNoPolynomial(e *expr.Expr) bool {
	polynomials := []*expr.Func{function.Laguerre, function.GenLaguerre, function.Hermite, function.Ultraspherical, function.JacobiP}
	return slices.Contains(polynomials, e.Func()) && !v.Facts.Traits(e.Arg(0)).Has(expr.Integer)
}

// byMatch differentiates the function of a pair until it has the parameters of q.
func (v Evaluator) byMatch(q Quotient, polynomial hyper.Operator, m match) *expr.Expr {
	if m.mirrored {
		q, polynomial = q.mirror(), slices.Clone(polynomial)
		for i := 1; i < len(polynomial); i += 2 {
			polynomial[i] = simplify.Neg(polynomial[i])
		}
	}
	x := expr.Fresh(expr.Positive, q.all())
	put := func(e *expr.Expr) *expr.Expr {
		return simplify.SubstAll(e, append(slices.Clone(m.unknowns), variable), append(slices.Clone(m.Values), x))
	}
	z := simplify.Mul(m.scale, simplify.Pow(x, expr.Rat(m.power)))
	y := simplify.Mul(raised(v.Oracle, z, m.Values[len(m.Values)-1]), put(simplify.Div(m.f, m.factor)))
	if y = v.tidied(y); y.IsZero() {
		return nil
	}
	if target := q.parameters(); m.Distance > 0 {
		w := expr.Fresh(expr.Real, q.all(), x)
		operator := hyper.Contiguous(v.Budget, equation(m.Parameters), equation(target), w)
		if operator == nil {
			return nil
		}
		// A step of a parameter in the middle two lists multiplies by minus its factor in the equation.
		steps := simplify.Sub(simplify.Add(slices.Concat(target[1:3]...)...), simplify.Add(slices.Concat(m.Parameters[1:3]...)...))
		for i, c := range operator {
			operator[i] = simplify.Subst(c, w, z)
		}
		y = operator.Apply(v.Budget, simplify.Mul(simplify.Pow(expr.MinusOne, simplify.Distribute(v.Budget, steps, nil)), y), x, m.power)
	}
	y = polynomial.Apply(v.Budget, y, x, m.power)
	argument := simplify.Div(q.base, m.scale)
	y = simplify.Replace(y, func(e *expr.Expr) *expr.Expr {
		if e.Base().Equal(x) {
			return raised(v.Oracle, argument, simplify.Scale(e.Exponent(), m.power.Inv()))
		}
		return nil
	})
	return simplify.Mul(q.factor, hyper.Names(v.Oracle, y))
}

// equation returns that of the G-function with the four lists of parameters.
func equation(lists [][]*expr.Expr) hyper.Equation {
	eq := hyper.Equation{Beta: slices.Concat(lists[2:]...), Sign: 1 - 2*((len(lists[1])+len(lists[2]))%2)}
	for _, a := range slices.Concat(lists[:2]...) {
		eq.Alpha = append(eq.Alpha, simplify.Sub(expr.One, a))
	}
	return eq
}

// tidied multiplies out the orders and the exponents in e, into which values have been put.
func (v Evaluator) tidied(e *expr.Expr) *expr.Expr {
	return simplify.Transform(e, func(part *expr.Expr) *expr.Expr {
		switch {
		case part.Kind() == expr.Power:
			return simplify.Pow(part.Base(), simplify.Distribute(v.Budget, part.Exponent(), nil))
		case part.Kind() == expr.Call || part.Kind() == expr.List:
			return simplify.Map(part, func(arg *expr.Expr) *expr.Expr { return simplify.Distribute(v.Budget, arg, nil) })
		}
		return part
	})
}
