package verify

import (
	"math"
	"slices"

	"toi/internal/approx"
	"toi/internal/budget"
	"toi/internal/numeric"
)

// How many points are looked at. Between their switches both sides are analytic, so one point
// speaks for its whole region: the effort goes into finding regions, not into repeating one.
const (
	smoothPoints   = 6   // if there is no switch, and so one region
	branchedPoints = 72  // otherwise
	costlyPoints   = 6   // of those, how many are compared even in a settled region, if that is costly
	maxDraws       = 400 // including points where the integrand is not real
	maxRefined     = 12  // open points that are tried again at higher precision
	minAgreed      = 3

	// seldomReal is the share of real values below which an integrand is real almost nowhere.
	seldomReal = 0.06
	// near bounds the x that count towards that share: further out, an imaginary part may be lost in rounding.
	near = 7
)

// precisions are the numbers of bits that are tried in turn.
var precisions = [...]uint{128, 320, 704}

// decide first tries whether the answer is right whatever the branches of its functions, and whatever the values
// of the special ones, as long as they obey their recurrences. That is the rule, and it is far cheaper.
func (c *comparison) decide() Result {
	if c.mayBeFormal() {
		c.tape.Relate()
	}
	if len(c.switches) > 0 && c.holdsOnAllSheets() {
		return Result{Verdict: Verified}
	}
	return c.byRegions()
}

// mayBeFormal reports whether stand-ins can take the place of special functions. At an integer, one may have a pole.
func (c *comparison) mayBeFormal() bool { return c.costly && !c.nested && !c.sampler.hasIntegers() }

// byRegions compares the principal values in as many regions as it can find.
func (c *comparison) byRegions() Result {
	if c.mayBeFormal() {
		if result := c.newCheck(true).run(); result.Verdict == Verified {
			return result
		}
	}
	return c.newCheck(false).run()
}

// A check makes a comparison at the points of its sampler.
type check struct {
	*comparison
	formal   bool // see [approx.Machine.Formal]
	onlyReal bool // pass over the points where the integrand is not real
	fast     *approx.Machine[numeric.Ball]
	started  int64

	regions   map[uint64]finding // the weightiest finding in each
	doubts    []doubt
	imaginary []sample // the first points that were passed over
	agreed    int
}

// A doubt is a point that double precision left open.
type doubt struct {
	sample
	region uint64
}

func (c *comparison) newCheck(formal bool) *check {
	fast := c.tape.Fast()
	fast.Formal = formal
	return &check{
		comparison: c, formal: formal, onlyReal: !formal || !c.tape.IsCostly(c.f),
		fast: fast, started: c.budget.Spent(), regions: map[uint64]finding{},
	}
}

// goesOn reports whether a further point is worth its steps.
func (c *check) goesOn() bool {
	spent := c.budget.Spent() - c.started
	return spent < budget.Search || c.agreed < minAgreed && spent < budget.Algorithm
}

func (c *check) run() Result {
	wanted := branchedPoints
	if len(c.switches) == 0 && !c.nested {
		wanted = smoothPoints
	}
	witness, realShare := c.explore(wanted)
	if witness == nil {
		witness = c.settleDoubts()
	}
	if witness == nil && (realShare < seldomReal || c.agreed < minAgreed) && len(c.imaginary) > 0 {
		witness = c.visitImaginary()
	}
	switch {
	case witness != nil && !c.isOpaque():
		return Result{Refuted, c.sampler.point(*witness)}
	case witness == nil && c.agreed >= minAgreed && c.agreed >= c.count(open):
		return Result{Verdict: Verified}
	}
	return Result{}
}

// explore visits points until the integrand was real at so many. It returns one at which the sides
// differ, or else the share of the ordinary points at which the integrand is real.
func (c *check) explore(wanted int) (witness *sample, realShare float64) {
	var usual, usualReal float64
	for draw, visited := 0, 0; draw < maxDraws && visited < wanted && c.goesOn(); draw++ {
		s, ok := c.sampler.next(c.fast)
		if !ok || draw == branchedPoints && visited == 0 && c.tape.IsCostly(c.f) {
			break
		}
		found := c.visit(s)
		switch found {
		case differs:
			return new(s), 0
		case notReal:
			if len(c.imaginary) < wanted {
				c.imaginary = append(c.imaginary, s)
			}
		case open, plausible, agrees:
			visited++
		}
		if s.kind != extreme && math.Abs(s.values[0]) < near {
			usual++
			if found > notReal {
				usualReal++
			}
		}
	}
	return nil, usualReal / max(usual, 1)
}

// visitImaginary compares at the points that were passed over, and returns one where the sides differ.
func (c *check) visitImaginary() *sample {
	c.onlyReal, c.doubts = false, nil
	for _, s := range c.imaginary {
		if load(c.sampler, c.fast, s); c.goesOn() && c.visit(s) == differs {
			return new(s)
		}
	}
	return c.settleDoubts()
}

// visit compares at the point that the fast machine is loaded with, and makes sure of a difference.
func (c *check) visit(s sample) finding {
	if c.onlyReal && !c.tape.IsCostly(c.f) && isNotReal(c.fast.Get(c.f)) {
		return notReal
	}
	region := c.region(c.fast, s)
	if c.costly && !c.formal && !c.nested && c.agreed >= costlyPoints && c.regions[region] == agrees {
		return agrees
	}
	found := compare(c.comparison, c.fast, c.onlyReal)
	if found == differs && !c.formal {
		found = c.refine(s)
	} else if found != agrees && found != notReal {
		c.doubts = append(c.doubts, doubt{s, region})
	}
	c.note(region, found)
	return found
}

func (c *check) note(region uint64, found finding) {
	if best, met := c.regions[region]; !met || found > best {
		c.regions[region] = found
	}
	if found == agrees {
		c.agreed++
	}
}

// count returns the number of regions with that finding.
func (c *check) count(found finding) (n int) {
	for _, best := range c.regions {
		if best == found {
			n++
		}
	}
	return n
}

// settleDoubts spends higher precision on one point of each region that is still open, or on any
// while too few agree. It returns a point at which the sides differ, or nil.
func (c *check) settleDoubts() *sample {
	slices.SortStableFunc(c.doubts, func(a, b doubt) int { return int(a.kind) - int(b.kind) })
	var tried []uint64
	for _, d := range c.doubts {
		if len(tried) == maxRefined || !c.goesOn() {
			break
		}
		if c.agreed >= minAgreed && (c.regions[d.region] != open || slices.Contains(tried, d.region)) {
			continue
		}
		tried = append(tried, d.region)
		found := c.refine(d.sample)
		if found == differs {
			return new(d.sample)
		}
		c.note(d.region, found)
	}
	return nil
}

// refine repeats a comparison at rising precision. A difference that rests on a guess, of which side
// of a cut a value is on, counts only at the highest, unless special functions make that too slow.
func (c *check) refine(s sample) (found finding) {
	for i, bits := range precisions {
		m := c.tape.Precise(bits)
		m.Formal = c.formal
		load(c.sampler, m, s)
		found = compare(c.comparison, m, c.onlyReal)
		switch {
		case found == differs && m.Guessed && !c.costly, found == undefined && i == 0:
		case found != open:
			return found
		case c.costly && !c.formal && !m.Singular:
			return open // a special function refuses, and more bits will not persuade it
		}
	}
	if found == open && (s.kind == moderate || c.agreed == 0) && c.isSingular(s) {
		return differs
	}
	return found
}

// isSingular reports whether the answer itself divides by zero.
func (c *check) isSingular(s sample) bool {
	m := c.tape.Precise(precisions[len(precisions)-1])
	m.Formal = !c.nested
	load(c.sampler, m, s)
	return !m.Get(c.answer).IsFinite() && m.Singular
}
