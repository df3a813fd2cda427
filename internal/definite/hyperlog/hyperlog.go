// Package hyperlog integrates from 0 to 1 products of logarithms, arctangents and polylogarithms against
// rational functions, if all their singular points are among 0, 1, -1, %i and -%i.
//
// Such a product is a sum of hyperlogarithms: of iterated integrals G(w; x) with d/dx G(c w; x) = c(x)*G(w; x),
// one for each word w of rational functions with simple poles. Its integral is a sum of their values at 1, and those of one weight are
// rational combinations of a few constants. The combination is found by an integer relation.
package hyperlog

import (
	"maps"
	"math"
	"slices"
	"toi/internal/algebra"
	"toi/internal/approx"
	"toi/internal/calculus"
	"toi/internal/decide"
	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/function"
	"toi/internal/numeric/mp"
	"toi/internal/parser"
	"toi/internal/series"
	"toi/internal/simplify"
)

// A letter is a sum of simple fractions, by its place among the forms of an integrator. The first few are 1/(x-c)
// for each of the points, and stand for those too. The derivative of each call adds one, which keeps the words few.
type letter byte

const zero, one letter = 0, 1

var points = [...]complex128{0, 1, -1, 1i, -1i}

// A word lists the letters of an iterated integral, from the outermost inwards.
type word string

func (c letter) before(w word) word { return word([]byte{byte(c)}) + w }

// A term is a hyperlogarithm times a constant of some weight.
type term struct {
	word
	weight int
}

// A sum holds the coefficient of each of its terms.
type sum[T comparable] map[T]mp.Complex

func (s sum[T]) add(t T, c mp.Complex) {
	if old, ok := s[t]; ok {
		c = c.Add(old)
	}
	s[t] = c
}

func (s sum[T]) addTimes(other sum[T], c mp.Complex) {
	for t, d := range other {
		s.add(t, c.Mul(d))
	}
}

// The limits on the weight of an integral, with and without the letters %i and -%i, and on the order of a pole or a power.
// A lighter integral has an antiderivative in dilogarithms.
const minWeight, maxRealWeight, maxComplexWeight, maxOrder = 3, 7, 5, 24

// Integrate returns the integral of f from 0 to 1, which must converge; or nil.
func Integrate(o decide.Oracle, f, x *expr.Expr) (value *expr.Expr) {
	f = simplify.Distribute(o.Budget, f, x)
	weight := 0
	for _, t := range f.Terms() {
		w, ok := weightOf(t, x)
		if weight = max(weight, w+1); !ok || f.Has(expr.I) {
			return nil
		}
	}
	_ = fail.Tolerate(func() { // else there is another singular point
		survey := newIntegrator(o, x, surplusBits)
		for _, t := range f.Terms() {
			survey.read(t)
		}
		if weight < minWeight || weight > maxRealWeight || survey.isComplex && weight > maxComplexWeight {
			return
		}
		value = integrateIn(realConstants, o, f, x, weight) // which are fewer, and may do even with %i among the letters
		if value == nil && survey.isComplex {
			value = integrateIn(complexConstants, o, f, x, weight)
		}
	}, fail.Undefined)
	return value
}

// integrateIn returns the integral in terms of the given constants, or nil.
func integrateIn(constants *parser.Formula, o decide.Oracle, f, x *expr.Expr, weight int) (value *expr.Expr) {
	in := newIntegrator(o, x, heightBits*(len(basis(constants, weight))+1)+surplusBits)
	in.constants = constants
	_ = fail.Tolerate(func() { value = in.total(f) }, fail.Undefined) // else there is no relation
	return value
}

// IsCall reports whether e is a call of one of the functions that the method knows.
func IsCall(e *expr.Expr) bool {
	return slices.Contains([]*expr.Func{function.Log, function.Polylog, function.Atan, function.Acot, function.Atanh}, e.Func())
}

// weightOf returns that of a product, if it has only the functions that the method knows.
func weightOf(product, x *expr.Expr) (weight int, ok bool) {
	for _, factor := range product.Factors() {
		if algebra.IsRational(factor, x) {
			continue
		}
		call := factor.Base()
		n, _ := factor.Exponent().Int()
		if call.Func() == function.Polylog {
			order, _ := call.Arg(0).Int()
			n *= max(order, 0)
		}
		if weight += n; n < 1 || !IsCall(call) || !algebra.IsRational(call.Arg(len(call.Args())-1), x) {
			return 0, false
		}
	}
	return weight, true
}

// An integrator works at one precision, and remembers what it has computed.
type integrator struct {
	decide.Oracle
	x         *expr.Expr
	bits      int
	unit      mp.Complex
	constants *parser.Formula
	isComplex bool // whether %i is among the letters

	forms      []sum[power]
	expansions [2]map[word]*expansion // at 0 and at 1
	values     map[word]mp.Complex
	integrals  map[moment]sum[int]
}

func newIntegrator(o decide.Oracle, x *expr.Expr, bits int) *integrator {
	in := &integrator{
		Oracle: o.Closed(), x: x, bits: bits, unit: mp.New(1, uint(bits+guardBits)).Charged(o.Budget),
		expansions: [2]map[word]*expansion{{}, {}}, values: map[word]mp.Complex{}, integrals: map[moment]sum[int]{},
	}
	for c := range letter(len(points)) {
		in.forms = append(in.forms, sum[power]{{c, -1}: in.unit})
	}
	return in
}

// letterOf returns the letter for a sum of simple fractions.
func (in *integrator) letterOf(form sum[power]) letter {
	at := slices.IndexFunc(in.forms, func(known sum[power]) bool {
		return maps.EqualFunc(known, form, func(c, d mp.Complex) bool { return c.Sub(d).HasZero() })
	})
	if at < 0 {
		at, in.forms = len(in.forms), append(in.forms, form)
	}
	if at > math.MaxUint8 {
		unsupported()
	}
	return letter(at)
}

func unsupported() { decide.Undecided("an integral of hyperlogarithms") }

// total integrates apart the terms whose constant factors differ by more than a number.
func (in *integrator) total(f *expr.Expr) *expr.Expr {
	var byConstant expr.Map[sum[int]]
	for _, t := range f.Terms() {
		constant, rational, logarithms := in.read(t)
		byWeight, ok := byConstant.Get(constant)
		if !ok {
			byWeight = sum[int]{}
			byConstant.Set(constant, byWeight)
		}
		for p, c := range rational {
			for t, d := range logarithms {
				for weight, value := range in.integral(moment{p, t.word}) {
					byWeight.add(weight+t.weight, value.Mul(c).Mul(d))
				}
			}
		}
	}
	var terms []*expr.Expr
	for constant, byWeight := range byConstant.All {
		for weight, value := range byWeight {
			terms = append(terms, simplify.Mul(constant, in.recognise(value.Re(), weight)))
		}
	}
	return simplify.Distribute(in.Budget, simplify.Add(terms...), nil)
}

// read takes a product apart into a constant without a numerical factor, a rational function and hyperlogarithms.
func (in *integrator) read(product *expr.Expr) (constant *expr.Expr, rational sum[power], logarithms sum[term]) {
	constant, product = simplify.SplitFactors(product, in.x)
	r, calls := simplify.Partition(product, func(f *expr.Expr) bool { return algebra.IsRational(f, in.x) })
	logarithms = sum[term]{{}: in.number(constant.Coefficient())}
	for _, factor := range calls.Factors() {
		if n, _ := factor.Exponent().Int(); !factor.IsOne() {
			for call := in.call(factor.Base()); n > 0; n-- {
				logarithms = in.product(logarithms, call)
			}
		}
	}
	return simplify.WithoutCoefficient(constant), in.fractions(r), logarithms
}

func (in *integrator) number(c *expr.Expr) mp.Complex {
	value, ok := approx.Precise(in.Budget, c, nil, uint(in.bits+guardBits))
	if !ok {
		unsupported()
	}
	return in.unit.Mul(value)
}

// call writes a function as its value at 0 plus the integral of its derivative.
func (in *integrator) call(call *expr.Expr) sum[term] {
	u, weight := call.Arg(len(call.Args())-1), 1
	in.fractions(u) // it must have no pole in the range
	inner, slope := sum[term]{{}: in.unit}, call
	if call.Func() == function.Polylog {
		weight, _ = call.Arg(0).Int()
		slope = function.Log.Of(u)
		if weight == 2 {
			inner = in.product(in.call(function.Log.Of(algebra.Together(in.Budget, simplify.Sub(expr.One, u)))), sum[term]{{}: in.unit.Neg()})
		} else {
			inner = in.call(function.Polylog.Of(expr.Int(weight-1), u))
		}
	}
	words, regular := sum[term]{}, call
	form := in.fractions(calculus.Diff(in.Budget, slope, in.x))
	for t, c := range inner {
		words.add(term{in.letterOf(form).before(t.word), t.weight}, c)
	}
	for p, residue := range form {
		if p.exponent != -1 {
			unsupported()
		}
		if n, _ := residue.Round().Int(); p.letter == zero && call.Func() == function.Log {
			regular = function.Log.Of(algebra.Together(in.Budget, simplify.Mul(u, simplify.PowInt(in.x, -n))))
		}
	}
	start := series.Limit(in.Oracle, regular, in.x, series.Point{At: expr.Zero})
	if !series.IsFinite(start) || !in.IsReal(start) {
		unsupported()
	}
	if !start.IsZero() {
		words.add(term{weight: weight}, in.number(start))
	}
	return words
}

// product multiplies by the shuffle formula: G(u)*G(v) is the sum of G(w) over the ways to interleave u and v.
func (in *integrator) product(f, g sum[term]) sum[term] {
	product := sum[term]{}
	for s, c := range f {
		for t, d := range g {
			in.shuffle("", s.word, t.word, func(w word) { product.add(term{w, s.weight + t.weight}, c.Mul(d)) })
		}
	}
	return product
}

func (in *integrator) shuffle(done, u, v word, yield func(word)) {
	if in.Budget.Spend(1); u == "" || v == "" {
		yield(done + u + v)
		return
	}
	in.shuffle(done+u[:1], u[1:], v, yield)
	in.shuffle(done+v[:1], u, v[1:], yield)
}
