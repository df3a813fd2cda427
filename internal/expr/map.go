package expr

import "slices"

// A Map is a dictionary whose keys are expressions. The zero value is empty and ready to use.
// Most are small and short-lived, and a Go map would cost more to make than they cost to use.
type Map[V any] struct {
	entries []mapEntry[V]
	buckets []int32 // by the low bits of a hash, the position of the latest entry plus one
}

type mapEntry[V any] struct {
	key     *Expr
	value   V
	earlier int32 // the position plus one of the previous entry in the same bucket
}

func (m *Map[V]) bucket(key *Expr) *int32 { return &m.buckets[key.hash&uint64(len(m.buckets)-1)] }

func (m *Map[V]) find(key *Expr) *mapEntry[V] {
	if m.buckets == nil {
		return nil
	}
	for at := *m.bucket(key); at > 0; at = m.entries[at-1].earlier {
		if entry := &m.entries[at-1]; entry.key.Equal(key) {
			return entry
		}
	}
	return nil
}

// link puts entry i at the head of its bucket.
func (m *Map[V]) link(i int) {
	bucket := m.bucket(m.entries[i].key)
	m.entries[i].earlier, *bucket = *bucket, int32(i+1)
}

// Get returns the value stored under key.
func (m *Map[V]) Get(key *Expr) (value V, ok bool) {
	if entry := m.find(key); entry != nil {
		return entry.value, true
	}
	return value, false
}

// Set stores value under key.
func (m *Map[V]) Set(key *Expr, value V) {
	if entry := m.find(key); entry != nil {
		entry.value = value
		return
	}
	if 2*len(m.entries) >= len(m.buckets) {
		m.buckets = make([]int32, max(8, 4*len(m.buckets)))
		m.entries = slices.Grow(m.entries, max(4, len(m.entries)))
		for i := range m.entries {
			m.link(i)
		}
	}
	m.entries = append(m.entries, mapEntry[V]{key: key, value: value})
	m.link(len(m.entries) - 1)
}

// Len returns the number of keys.
func (m *Map[V]) Len() int { return len(m.entries) }

// All iterates over the entries in the order in which their keys were first set.
func (m *Map[V]) All(yield func(*Expr, V) bool) {
	for _, entry := range m.entries {
		if !yield(entry.key, entry.value) {
			return
		}
	}
}
