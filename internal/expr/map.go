package expr

// A Map is a dictionary whose keys are expressions. The zero value is empty and ready to use.
type Map[V any] struct {
	latest  map[uint64]int // by hash, the position in entries plus one
	entries []mapEntry[V]
}

type mapEntry[V any] struct {
	key     *Expr
	value   V
	earlier int // the position plus one of the previous entry with the same hash
}

func (m *Map[V]) find(key *Expr) *mapEntry[V] {
	for at := m.latest[key.hash]; at > 0; at = m.entries[at-1].earlier {
		if entry := &m.entries[at-1]; entry.key.Equal(key) {
			return entry
		}
	}
	return nil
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
	if m.latest == nil {
		m.latest = map[uint64]int{}
	}
	m.entries = append(m.entries, mapEntry[V]{key, value, m.latest[key.hash]})
	m.latest[key.hash] = len(m.entries)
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
