package table

import (
	"fmt"
	"slices"
	"strings"

	"toi/internal/function"
	"toi/internal/textfile"
)

// A Merger is the outcome of [Merge].
type Merger struct {
	Table   *Table   // all that the file now holds
	Entries []*Entry // those of Table that stand for the entries that were merged in
	Notes   []string // on what went otherwise than the user may expect
}

// Merge writes entries into the table in a file, which need not exist. All that the file holds stays,
// in its order and with its edits, except the removed entries that came from it. An entry that is
// new to the file follows the one that it follows in entries, or else goes first.
func Merge(file string, entries, removed []*Entry, scope *function.Scope) (*Merger, error) {
	var m *merge
	var text string
	err := update(file, func(present []*Entry) (string, error) {
		m = newMerge(file, present)
		m.add(entries, removed)
		text = m.text()
		return text, m.validate(scope)
	})
	if err != nil {
		return nil, err
	}
	t, err := Parse(file, []byte(text), scope)
	if err != nil {
		return nil, err
	}
	merged := slices.DeleteFunc(slices.Clone(t.Entries()), func(e *Entry) bool { return !m.merged[e.ID] })
	return &Merger{t, merged, m.notes}, nil
}

// A merge is the file's entries, each in a slot, with what is to become of them.
type merge struct {
	file   string
	slots  []*slot            // the first holds no entry, and stands for the top of the file
	byBody map[string][]*slot // by all of the entry but its id, which may only be its position
	byID   map[string]*slot
	merged map[string]bool // the ids under which the entries are written
	notes  []string
}

type slot struct {
	entry     *Entry
	claimed   bool       // an entry of the session is known to be this one
	dropped   bool       // it is removed, or written elsewhere
	followers []follower // the new entries that come next
}

type follower struct {
	*Entry
	id string
}

func newMerge(file string, present []*Entry) *merge {
	m := &merge{file: file, slots: []*slot{{dropped: true}}, byBody: map[string][]*slot{}, byID: map[string]*slot{}, merged: map[string]bool{}}
	for _, e := range present {
		s, body := &slot{entry: e}, e.textWithID("")
		m.slots, m.byBody[body], m.byID[e.ID] = append(m.slots, s), append(m.byBody[body], s), s
	}
	return m
}

// claim returns a slot whose entry says the same as e, or nil. It gives each slot out once.
func (m *merge) claim(e *Entry) *slot {
	for _, s := range m.byBody[e.textWithID("")] {
		if !s.claimed {
			s.claimed = true
			return s
		}
	}
	return nil
}

func (m *merge) add(entries, removed []*Entry) {
	twins, ids := make([]*slot, len(entries)), map[string]bool{}
	for i, e := range entries {
		twins[i], ids[e.ID] = m.claim(e), true
	}
	for _, e := range removed {
		if textfile.Same(e.File, m.file) {
			if s := m.claim(e); s != nil {
				s.dropped = true
			}
		}
	}
	last := m.slots[0]
	for i, e := range entries {
		id, twin, namesake, isFromFile := e.ID, twins[i], m.byID[e.ID], textfile.Same(e.File, m.file)
		switch {
		case isFromFile && twin != nil:
			last, m.merged[twin.entry.ID] = twin, true
			continue
		case isFromFile && namesake != nil && !namesake.claimed: // it has been edited
			last, m.merged[id] = namesake, true
			continue
		case isFromFile:
			m.note("%s was no longer in %s, and is written again", id, m.file)
		}
		if twin != nil {
			id, twin.dropped = twin.entry.ID, true
		} else if namesake != nil || m.merged[id] {
			id = m.freeID(id, ids)
		}
		if id != e.ID {
			m.note("%s has the id %s in %s", e.ID, id, m.file)
		}
		last.followers, m.merged[id] = append(last.followers, follower{e, id}), true
	}
}

// freeID returns an id like the given one that neither the file nor the session has.
func (m *merge) freeID(like string, inSession map[string]bool) string {
	stem := strings.TrimSuffix(strings.TrimRight(like, "0123456789"), ".")
	for n := 1; ; n++ {
		if id := fmt.Sprintf("%s.%d", stem, n); m.byID[id] == nil && !m.merged[id] && !inSession[id] {
			return id
		}
	}
}

func (m *merge) note(format string, args ...any) {
	m.notes = append(m.notes, fmt.Sprintf(format, args...))
}

// validate returns the first fault in the entries that only the file has.
func (m *merge) validate(scope *function.Scope) error {
	for _, s := range m.slots {
		if !s.claimed && !s.dropped {
			if err := s.entry.Validate(scope); err != nil {
				return err
			}
		}
	}
	return nil
}

func (m *merge) text() string {
	var entries []*Entry
	var parts []string
	for _, s := range m.slots {
		if !s.dropped {
			entries, parts = append(entries, s.entry), append(parts, s.entry.Text())
		}
		for _, f := range s.followers {
			entries, parts = append(entries, f.Entry), append(parts, f.textWithID(f.id))
		}
	}
	return strings.Join(append([]string{header(entries)}, parts...), "\n")
}
