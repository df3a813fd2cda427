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
		for agreed == 0 && found == agrees && surface.Turn() {
			if surface.Sheets() > maxSheets {
				return false
			}
			found = c.compareOn(surface)
		}
		if found == agrees {
			agreed++
		} else if left--; found == differs || left < 0 {
			return false
		}
	}
	return true
}

// compareOn lets no difference pass that is above the errors, since it may be large far from the point.
func (c *comparison) compareOn(s *approx.Surface) finding {
	found := compare(c, s.Machine, false)
	if found == agrees && !s.Get(c.slope).Sub(s.Get(c.f)).HasZero() {
		return differs
	}
	return found
}
