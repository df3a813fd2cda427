package table

import (
	"fmt"
	"slices"
	"strings"
	"sync"
)

// A Set is an immutable list of tables, in the order in which they are consulted. It is safe for
// concurrent use.
type Set struct {
	tables []*Table
	chosen bool // the user has ordered the built-in tables too

	mutex sync.RWMutex
	index map[key]shortList // filled as skeletons are asked for

	stripsOnce sync.Once
	strips     []*Rule
	pairs      [len(transforms)]pairList
}

// A Tier is a class of entries. Tiers can be joined with |.
type Tier uint8

// The tiers.
const (
	Users       Tier = 1 << iota // the entries of tables that are not built in
	ClosedForms                  // built-in entries that leave no integral over
	Reductions                   // built-in entries that do, or that fall back on a hypergeometric series
	Expansions                   // any entry, for each term of an integrand that is multiplied out
	AllTiers    = Users | ClosedForms | Reductions | Expansions
)

// A shortList is the rules for one skeleton, in batches. All of a batch is tried on the integrand as
// it stands before any of it is tried after a change of variable.
type shortList []batch

type batch struct {
	tier   Tier
	first  func() *link // of the rules, unless they are by form
	byForm []*Rule
}

// A link is a rule of a batch. The next is found when it is first needed, so that a look-up reads
// no further in the built-in tables than to the entry that answers it.
type link struct {
	*Rule
	next func() *link
}

func noLink() *link { return nil }

// NewSet returns the set of the tables.
func NewSet(tables ...*Table) *Set { return &Set{tables: tables, index: map[key]shortList{}} }

// Tables returns the tables in order. The slice must not be changed.
func (s *Set) Tables() []*Table { return s.tables }

// Entries returns the entries of all the tables, in order.
func (s *Set) Entries() (entries []*Entry) {
	for _, t := range s.tables {
		entries = append(entries, t.Entries()...)
	}
	return entries
}

// With returns the set that has the tables ahead of those of s.
func (s *Set) With(tables ...*Table) *Set {
	if len(tables) == 0 {
		return s
	}
	return NewSet(slices.Concat(tables, s.tables)...)
}

// Only returns the set of the tables with these names, in this order.
func (s *Set) Only(names ...string) (*Set, error) {
	only := NewSet()
	only.chosen = true
	for _, name := range names {
		at := slices.IndexFunc(s.tables, func(t *Table) bool { return t.Name == name })
		if at < 0 {
			return nil, fmt.Errorf("there is no table named %q; the tables are %s", name, strings.Join(s.Names(), ", "))
		}
		only.tables = append(only.tables, s.tables[at])
	}
	return only, nil
}

// Names returns the names of the tables, in order.
func (s *Set) Names() []string {
	names := make([]string, len(s.tables))
	for i, t := range s.tables {
		names[i] = t.Name
	}
	return names
}

func (s *Set) shortList(sk skeleton) shortList {
	k := sk.key()
	s.mutex.RLock()
	list, known := s.index[k]
	s.mutex.RUnlock()
	if !known {
		list = s.gather(slices.Clone(sk))
		s.mutex.Lock()
		s.index[k] = list
		s.mutex.Unlock()
	}
	return list
}

// gather makes the short list of a skeleton. Users' rules keep their order strictly. Among built-in
// ones a closed form from any table goes before a reduction.
func (s *Set) gather(sk skeleton) (list shortList) {
	var run []*Table // of built-in tables
	flush := func() {
		if tables := run; tables != nil {
			for _, tier := range []Tier{ClosedForms, Reductions} {
				list = append(list, batch{tier: tier, first: (&cursor{tier: tier, skeleton: sk, tables: tables}).link()})
			}
		}
		run = nil
	}
	for _, t := range s.tables {
		if s.chosen || !t.IsBuiltin() {
			flush()
		}
		if t.IsBuiltin() {
			run = append(run, t)
		} else {
			list = append(list, t.batches(sk)...)
		}
	}
	flush()
	return list
}

// batches returns a user's rules for a skeleton: each alone, except that those by form go in runs.
func (t *Table) batches(sk skeleton) (list shortList) {
	rules := t.index[sk.key()]
	if t.hasForms && !slices.Contains(sk, head{name: definite}) {
		rules = t.withForms(sk)
	}
	for len(rules) > 0 {
		n := 1
		for n < len(rules) && rules[0].ByForm() && rules[n].ByForm() {
			n++
		}
		b := batch{Users, noLink, rules[:n]}
		if alone := (&link{rules[0], noLink}); !alone.ByForm() {
			b = batch{tier: Users, first: func() *link { return alone }}
		}
		list, rules = append(list, b), rules[n:]
	}
	return list
}

// A cursor goes through built-in tables for the rules of one tier and skeleton. Its lists hold what
// it has not looked at. Each link is made once, and after the one before it, so it needs no lock.
type cursor struct {
	tier     Tier
	skeleton skeleton
	tables   []*Table
	seen     int // of the entries of the first table
	rules    []*Rule
}

// link returns the function that finds the next rule.
func (c *cursor) link() func() *link {
	return sync.OnceValue(func() *link {
		k, functions := c.skeleton.key(), c.skeleton.functions()
		for r := c.advance(functions); r != nil; r = c.advance(functions) {
			if r.mayHave(functions) && slices.Contains(r.lhs().keys, k) {
				return &link{r, c.link()}
			}
		}
		return nil
	})
}

// advance returns the next rule of the tier in the tables that concern the skeleton and its functions, or nil.
func (c *cursor) advance(functions []string) (r *Rule) {
	for len(c.rules) == 0 {
		if len(c.tables) == 0 {
			return nil
		}
		var entries []*Entry
		if t := c.tables[0]; c.seen > 0 || t.concerns(c.skeleton, functions) {
			entries = t.Entries()
		}
		if len(entries) == c.seen {
			c.tables, c.seen = c.tables[1:], 0
			continue
		}
		if e := entries[c.seen]; (e.IsReduction() || e.needsSeries()) == (c.tier == Reductions) {
			c.rules = e.Rules()
		}
		c.seen++
	}
	r, c.rules = c.rules[0], c.rules[1:]
	return r
}

// Stats describes a set and its index.
type Stats struct {
	Tables, Entries, Rules int
	Keys                   int // distinct skeletons
	LongestList            int // the most rules under one key
}

// Stats counts the entries and keys of s, which it parses in full.
func (s *Set) Stats() Stats {
	stats := Stats{Tables: len(s.tables)}
	lengths := map[key]int{}
	for _, e := range s.Entries() {
		stats.Entries++
		for _, r := range e.Rules() {
			stats.Rules++
			for _, k := range r.lhs().keys {
				lengths[k]++
				stats.LongestList = max(stats.LongestList, lengths[k])
			}
		}
	}
	stats.Keys = len(lengths)
	return stats
}
