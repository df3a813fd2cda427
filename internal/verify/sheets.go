package verify

import (
	"slices"

	"toi/internal/approx"
)

const (
	maxSheets = 64
	// maxOpenPoints is the number at which cancellation may leave the comparison on some sheet open.
	maxOpenPoints = 5
)

// holdsOnAllSheets reports whether the sides agree whatever branch each root or logarithm takes. Then they
// agree in all regions, which need not be looked for, and a few points do as for any analytic identity.
func (c *comparison) holdsOnAllSheets() bool {
	if c.nested || c.tape.HasFloat() || c.sampler.hasIntegers() || c.tape.MayHidePole(c.f, append(slices.Clip(c.constants), c.slope)...) {
		return false
	}
	sampler, plain, surface := *c.sampler, c.tape.Fast(), c.tape.Surface()
	for agreed, left := 0, maxOpenPoints; agreed < smoothPoints; {
		s, ok := sampler.next(plain)
		if !ok {
			return false
		}
		load(&sampler, surface.Machine, s)
		surface.Restart()
		found := c.compareOn(surface)
		if agreed == 0 {
			found = c.onOtherSheets(surface, found)
		}
		if surface.Sheets() > maxSheets {
			return false
		}
		if found == agrees {
			agreed++
		} else if left--; found == differs || left < 0 {
			return false
		}
	}
	return true
}

// onOtherSheets returns the first finding over the point that is no agreement. A sheet has no other
// point to speak for it, so all its terms must count.
func (c *comparison) onOtherSheets(s *approx.Surface, found finding) finding {
	for found == agrees && s.Sheets() <= maxSheets {
		if s.IsLopsided() {
			return open
		}
		if !s.Turn() {
			break
		}
		found = c.compareOn(s)
	}
	return found
}

// compareOn is stricter than [compare]: a difference that is small here may be large far from the
// point, and an integrand that is 0 may have underflowed.
func (c *comparison) compareOn(s *approx.Surface) finding {
	found := compare(c, s.Machine, false)
	if f := s.Get(c.f); found == agrees && (f.HasZero() || !s.Get(c.slope).Sub(f).HasZero()) {
		return differs
	}
	return found
}
