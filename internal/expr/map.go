package expr

import "math/bits"

// A Map is a dictionary whose keys are expressions. The zero value is empty and ready to use.
// Most are small and short-lived, and a Go map would cost more to make than they cost to use.
type Map[V any] struct {
	entries []mapEntry[V]
	buckets []int32 // by the low bits of a hash, the position of the latest entry plus one; nil for fewEntries
}

// fewEntries is the number for which a search is quicker than an index.
const fewEntries = 8

type mapEntry[V any] struct {
	key     *Expr
	value   V
	hash    uint32 // of the key
	earlier int32  // the position plus one of the previous entry in the same bucket
}

func (m *Map[V]) bucket(hash uint32) *int32 { return &m.buckets[hash&uint32(len(m.buckets)-1)] }

func (m *Map[V]) find(key *Expr) *mapEntry[V] {
	hash, at := uint32(key.hash), int32(len(m.entries))
	if m.buckets != nil {
		at = *m.bucket(hash)
	}
	for ; at > 0; at = m.entries[at-1].earlier {
		if entry := &m.entries[at-1]; entry.hash == hash && entry.key.Equal(key) {
			return entry
		}
	}
	return nil
}

// link puts entry i at the head of its bucket.
func (m *Map[V]) link(i int) {
	bucket := m.bucket(m.entries[i].hash)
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
	n := len(m.entries)
	if n == cap(m.entries) {
		m.Grow(max(fewEntries, n))
	}
	if m.entries = append(m.entries, mapEntry[V]{key, value, uint32(key.hash), int32(n)}); m.buckets != nil {
		m.link(n)
	}
}

// Grow makes room for n more keys.
func (m *Map[V]) Grow(n int) {
	size := len(m.entries) + n
	if size <= cap(m.entries) {
		return
	}
	if m.entries = append(make([]mapEntry[V], 0, size), m.entries...); size > fewEntries {
		m.buckets = make([]int32, 1<<bits.Len(uint(size)))
		for i := range m.entries {
			m.link(i)
		}
	}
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
