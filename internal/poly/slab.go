package poly

// A slab cuts short slices from longer ones. Most polynomials have a term or two and die with their
// ring, so allocating each by itself would cost more than its arithmetic.
type slab[T any] struct {
	free []T
	size int // of the last allocation; they grow, since many rings do little
}

const (
	minSlab = 4
	maxSlab = 8 // longer ones would cost the allocator a header
)

// room returns an empty slice with capacity n.
func (s *slab[T]) room(n int) []T {
	if n > len(s.free) {
		if n > maxSlab/2 {
			return make([]T, 0, n)
		}
		s.size = min(max(2*s.size, minSlab, n), maxSlab)
		s.free = make([]T, s.size)
	}
	room := s.free[:0:n]
	s.free = s.free[n:]
	return room
}

func (r *Ring) roomForTerms(n int) []Term {
	if r == nil {
		return make([]Term, 0, n)
	}
	return r.terms.room(n)
}

func (r *Ring) roomForPowers(n int) []Power {
	if r == nil {
		return make([]Power, 0, n)
	}
	return r.powers.room(n)
}
