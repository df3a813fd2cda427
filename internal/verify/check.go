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

// How many points are looked at. Between their switches both sides are analytic, so one point
// speaks for its whole region: the effort goes into finding regions, not into repeating one.
const (
	smoothPoints   = 6   // if there is no switch, and so one region
	branchedPoints = 72  // otherwise
	costlyPoints   = 8   // of those, how many are compared even in a known region, if that is costly
	maxDraws       = 400 // including points where the integrand is not real
	maxRefined     = 12  // points that get higher precision although they show no difference
	minAgreed      = 3

	// seldomReal is the share of real values below which an integrand is real almost nowhere.
	seldomReal = 0.06
	// patience is the number of steps after which no further point is begun, and half of which
	// may go by before an open point is no longer worth higher precision.
	patience = 1_500_000
)

// A check compares a derivative with an integrand at the points of a sampler.
type check struct {
	budget  *budget.Budget
	started int64
	tape    *approx.Tape
	fast    *approx.Machine[numeric.Ball]
	sampler *sampler

	f, answer, slope approx.Ref
	constants        []approx.Ref // the parts of the answer that are free of x
	switches         []approx.Ref
	opaque           bool // an unknown function of x takes part, so that a difference proves nothing

	regions      map[uint64]finding // the best finding in each region
	agreed, open int
	refined      int
}

func newCheck(b *budget.Budget, p problem, known *facts.Set) *check {
	tape := approx.NewTape(b)
	tape.RoundedFloats = true
	c := &check{budget: b, started: b.Spent(), tape: tape, regions: map[uint64]finding{}}
	c.f, c.answer = tape.Add(p.f), tape.Add(p.answer)
	c.slope = tape.Derivative(c.answer, func(input *expr.Expr) *expr.Expr { return calculus.Diff(b, input, p.x) })
	c.addConstants(p.answer, p.x)
	c.switches = slices.DeleteFunc(tape.Switches(append(c.constants, c.f, c.slope)...), tape.IsCostly)
	c.opaque = slices.ContainsFunc(tape.Inputs(c.f, c.slope), func(input approx.Ref) bool {
		return tape.Source(input).Kind() == expr.Call && tape.Source(input).Has(p.x)
	})
	c.sampler = newSampler(tape, p, known, c.f, c.answer, c.slope)
	c.fast = tape.Fast()
	return c
}

// addConstants notes the terms of the answer that may be undefined without the derivative being so.
func (c *check) addConstants(answer, x *expr.Expr) {
	answer.Walk(func(e *expr.Expr) bool {
		c.budget.Spend(1)
		switch {
		case e.IsNumeric() || e.IsVariable() || e.Func() == function.If || e.Func() == function.Lsum:
			return false
		case e.Has(x) || e.Kind() == expr.List || c.tape.IsCostly(c.tape.Add(e)):
			return true
		}
		c.constants = append(c.constants, c.tape.Add(e))
		return false
	})
}

func (c *check) spent() int64 { return c.budget.Spent() - c.started }

func (c *check) run() Result {
	wanted := branchedPoints
	if len(c.switches) == 0 {
		wanted = smoothPoints
	}
	var imaginary []sample
	ordinary, ordinaryReal, visited := 0, 0, 0
	for draw := 0; draw < maxDraws && visited < wanted && c.spent() < patience; draw++ {
		s, ok := c.sampler.next(c.fast)
		if !ok {
			break
		}
		found := c.visit(s, true)
		switch found {
		case differs:
			return c.refutation(s)
		case notReal:
			imaginary = append(imaginary, s)
		case agrees, plausible, open:
			visited++
		}
		if s.ordinary {
			ordinary++
			if found != notReal && found != undefined {
				ordinaryReal++
			}
		}
		if draw == branchedPoints && visited == 0 && c.tape.IsCostly(c.f) {
			break
		}
	}
	if float64(ordinaryReal) < seldomReal*float64(ordinary) {
		for _, s := range imaginary[:min(len(imaginary), wanted)] {
			if c.spent() < patience && c.visit(s, false) == differs {
				return c.refutation(s)
			}
		}
	}
	if c.agreed >= minAgreed && c.agreed >= c.open {
		return Result{Verdict: Verified}
	}
	return Result{}
}

func (c *check) refutation(s sample) Result {
	if c.opaque {
		return Result{}
	}
	return Result{Refuted, c.sampler.point(s)}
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

// visit compares at one point, with as much precision as that point deserves.
func (c *check) visit(s sample, onlyReal bool) finding {
	load(c.sampler, c.fast, s)
	region := c.region(s)
	best, seen := c.regions[region]
	isCostly := c.tape.IsCostly(c.slope) || c.tape.IsCostly(c.f)
	if isCostly && c.agreed >= costlyPoints && best == agrees || isCostly && seen && best == notReal && onlyReal {
		return best
	}
	found := compare(c, c.fast, onlyReal)
	switch {
	case found == differs:
		found = c.refine(s, onlyReal)
	case found == agrees || found == notReal || c.refined == maxRefined || c.spent() > patience/2:
	case c.agreed < minAgreed || found == open && best < plausible:
		c.refined++
		found = c.refine(s, onlyReal)
	}
	switch {
	case found == agrees:
		c.agreed++
	case found == open && best < open || found == undefined && c.agreed < minAgreed && s.ordinary && !seen:
		c.open++
	}
	c.regions[region] = max(best, found)
	return found
}

// precisions are the numbers of bits that are tried in turn.
var precisions = [...]uint{128, 320, 704}

// refine repeats a comparison at rising precision. A difference that rests on a guess, of which side
// of a cut a value is on, counts only at the highest.
func (c *check) refine(s sample, onlyReal bool) finding {
	found := open
	for i, bits := range precisions {
		m := c.tape.Precise(bits)
		load(c.sampler, m, s)
		found = compare(c, m, onlyReal)
		isLast := i == len(precisions)-1
		switch {
		case found == agrees || found == notReal || found == differs && (!m.Guessed || isLast):
			return found
		case found == open && isLast && s.moderate && c.isSingular(s, bits):
			return differs
		case found == plausible, found == undefined && i > 0:
			return found
		case found == open && !m.Singular && !m.Get(c.slope).IsFinite() && c.tape.IsCostly(c.slope):
			return open // a special function refuses, and more bits will not persuade it
		}
	}
	return found
}

// isSingular reports whether the answer itself divides by zero.
func (c *check) isSingular(s sample, bits uint) bool {
	m := c.tape.Precise(bits)
	load(c.sampler, m, s)
	return !m.Get(c.answer).IsFinite() && m.Singular
}

// The accuracies, in bits, that the findings of the same names need.
const (
	agreesBits    = 30
	plausibleBits = 14
)

// compare evaluates both sides on a machine that has been loaded with a point.
func compare[T numeric.Scalar[T]](c *check, m *approx.Machine[T], onlyReal bool) finding {
	f := m.Get(c.f)
	switch {
	case !f.IsFinite():
		return undefined
	case onlyReal && !f.IsReal() && !f.HasZero():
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
	bits := scale - max(difference.Log2Abs(), difference.Log2Rad())
	switch {
	case bits >= agreesBits && (difference.HasZero() || f.Prec() < int(precisions[0])):
		return agrees
	case !difference.HasZero() && difference.Log2Abs() > difference.Log2Rad()+2:
		return differs
	case bits >= plausibleBits:
		return plausible
	}
	return open
}

// region returns a digest of where each switch lies, and of whether x is past the first period.
func (c *check) region(s sample) uint64 {
	if len(c.switches) == 0 {
		return 0
	}
	digest := uint64(min(math.Abs(s.values[0])/math.Pi, 1))
	for _, r := range c.switches {
		digest = digest*0x100000001b3 + 1 + place(c.fast.Get(r))
	}
	return digest
}

// place numbers the quadrants and the half axes, each inside and outside the unit circle.
func place(z numeric.Ball) uint64 {
	x, y := real(z.Mid), imag(z.Mid)
	var n uint64
	for _, holds := range [...]bool{x < 0, x > 0, y < 0, y > 0, x*x+y*y > 1} {
		if n *= 2; holds {
			n++
		}
	}
	return n
}
