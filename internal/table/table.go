package table

import (
	"path/filepath"
	"strings"

	"toi/internal/function"
)

// A Table is an immutable list of entries.
type Table struct {
	Name string // its file's, without folder and extension
	File string // "" if it comes from none

	embedded *embedded // of a built-in table
	entries  []*Entry  // of any other
	index    map[key][]*Rule
	hasForms bool // some entries go by form, and so are not in the index
}

// Entries returns the entries in order. The slice must not be changed.
func (t *Table) Entries() []*Entry {
	if t.IsBuiltin() {
		return t.embedded.entries()
	}
	return t.entries
}

// IsBuiltin reports whether t is part of the program.
func (t *Table) IsBuiltin() bool { return t.embedded != nil }

// NameOf returns the name of the table in a file.
func NameOf(file string) string {
	return strings.TrimSuffix(filepath.Base(file), filepath.Ext(file))
}

// New returns a table of the entries, or the first fault in one of them. Functions that toi does
// not know are taken from scope, unless the entry has been in a table before.
func New(name, file string, entries []*Entry, scope *function.Scope) (*Table, error) {
	index, hasForms := map[key][]*Rule{}, false
	for i, e := range entries {
		if e.before == nil {
			e.before = entries[:i]
		}
		if err := e.Validate(scope); err != nil {
			return nil, err
		}
		hasForms = hasForms || e.ByForm()
		for _, r := range e.Rules() {
			for _, k := range r.left.keys {
				index[k] = append(index[k], r)
			}
		}
	}
	return &Table{Name: name, File: file, entries: entries, index: index, hasForms: hasForms}, nil
}

// Parse returns the table whose text is data, or its first fault as an [*Error].
func Parse(file string, data []byte, scope *function.Scope) (*Table, error) {
	entries, err := decode(file, data)
	if err != nil {
		return nil, err
	}
	return New(NameOf(file), file, entries, scope)
}
