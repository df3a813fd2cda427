package verify

import (
	"math"
	"slices"

	"toi/internal/approx"
	"toi/internal/budget"
	"toi/internal/calculus"
	"toi/internal/expr"
	"toi/internal/facts"
	"toi/internal/function"
	"toi/internal/numeric"
)

// A comparison holds an integrand and the derivative of its answer on one tape.
type comparison struct {
	budget  *budget.Budget
	tape    *approx.Tape
	sampler *sampler

	f, answer, slope approx.Ref
	constants        []approx.Ref // the parts of the answer that are free of x
	switches         []approx.Ref // those that are cheap to evaluate

	costly bool // a special function takes part
	nested bool // a special function decides a branch
}

func newComparison(b *budget.Budget, p problem, known *facts.Set) *comparison {
	tape := approx.NewTape(b, 32+p.f.Size()+p.answer.Size()) // as a rule, with the derivative
	tape.RoundedFloats, tape.Variable = true, p.x
	c := &comparison{budget: b, tape: tape, f: tape.Add(p.f), answer: tape.Add(p.answer)}
	c.slope = tape.Derivative(c.answer, func(input *expr.Expr) *expr.Expr { return calculus.Diff(b, input, p.x) })
	c.addConstants(p.answer, p.x)
	slices.Sort(c.constants)
	c.constants = slices.Compact(c.constants)
	switches := tape.Switches(slices.Concat(c.constants, []approx.Ref{c.f, c.slope})...)
	c.costly, c.nested = tape.IsCostly(c.f) || tape.IsCostly(c.slope), slices.ContainsFunc(switches, tape.IsCostly)
	c.switches = slices.DeleteFunc(switches, tape.IsCostly)
	c.sampler = newSampler(tape, p, known, c.f, c.answer, c.slope)
	return c
}

// isRough reports whether a float or a special function takes part, whose error in double precision is only an estimate.
func (c *comparison) isRough() bool { return c.costly || c.tape.HasFloat() }

// isOpaque reports whether an unknown function of x takes part, so that a difference proves nothing.
func (c *comparison) isOpaque() bool {
	return slices.ContainsFunc(c.tape.Inputs(c.f, c.slope), func(input approx.Ref) bool {
		return c.tape.Source(input).Kind() == expr.Call && c.tape.Source(input).Has(c.tape.Variable)
	})
}

// addConstants notes the terms of the answer that may be undefined without the derivative being so.
func (c *comparison) addConstants(answer, x *expr.Expr) {
	answer.Walk(func(e *expr.Expr) bool {
		c.budget.Spend(1)
		switch {
		case e.IsNumeric() || e.IsVariable() || e.Func() == function.If || e.Func() == function.Lsum:
			return false
		case e.Has(x) || e.Kind() == expr.List || isPolynomialStep(e) || c.tape.IsCostly(c.tape.Add(e)):
			return true
		}
		c.constants = append(c.constants, c.tape.Add(e))
		return false
	})
}

// isPolynomialStep reports whether e is defined wherever its operands are.
func isPolynomialStep(e *expr.Expr) bool {
	return e.Kind() == expr.Sum || e.Kind() == expr.Product || e.Kind() == expr.Power && e.Exponent().IsNumeric() && e.Exponent().Is(expr.Integer|expr.Positive)
}

// A finding is what one point shows, in rising order of weight.
type finding uint8

const (
	undefined finding = iota // the integrand has no value
	notReal
	open      // the errors are too large to tell
	plausible // they agree, but only to a few digits
	agrees
	differs
)

// The accuracies, in bits, that the findings of the same names need.
const (
	agreesBits    = 30
	plausibleBits = 14
)

// compare evaluates both sides on a machine that has been loaded with a point.
func compare[T numeric.Scalar[T]](c *comparison, m *approx.Machine[T], onlyReal bool) finding {
	f := m.Get(c.f)
	switch {
	case !f.IsFinite():
		return undefined
	case onlyReal && isNotReal(f):
		return notReal
	}
	difference := m.Get(c.slope).Sub(f)
	if !difference.IsFinite() || slices.ContainsFunc(c.constants, func(r approx.Ref) bool { return !m.Get(r).IsFinite() }) {
		return open
	}
	scale := f.Log2Abs()
	if f.HasZero() { // an integrand may vanish on a whole interval
		scale = -float64(f.Prec()) / 4
	}
	mayVanish, noise := difference.HasZero(), difference.Log2Rad()
	gap := noise
	if !mayVanish {
		gap = difference.Log2Abs()
	}
	switch bits := scale - gap; {
	case bits >= agreesBits && (mayVanish || c.isRough() && f.Prec() < int(precisions[0])):
		return agrees
	case gap > noise+2:
		return differs
	case bits >= plausibleBits:
		return plausible
	}
	return open
}

func isNotReal[T numeric.Scalar[T]](z T) bool { return !z.IsReal() && !z.HasZero() }

// region returns a digest of where each switch lies, and of whether x is past the first period.
func (c *comparison) region(m *approx.Machine[numeric.Ball], s sample) uint64 {
	if len(c.switches) == 0 {
		return 0
	}
	digest := uint64(min(math.Abs(s.values[0])/math.Pi, 1))
	for _, r := range c.switches {
		digest = digest*0x100000001b3 + 1 + place(m.Get(r))
	}
	return digest
}

// place numbers the quadrants and the half axes, each inside and outside the unit circle.
func place(z numeric.Ball) uint64 {
	x, y := real(z.Mid), imag(z.Mid)
	return bit(x < 0)<<4 | bit(x > 0)<<3 | bit(y < 0)<<2 | bit(y > 0)<<1 | bit(x*x+y*y > 1)
}

func bit(holds bool) uint64 {
	if holds {
		return 1
	}
	return 0
}
