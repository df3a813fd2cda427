package table

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"toi/internal/function"
	"toi/internal/textfile"
)

// A Table is an immutable list of entries.
type Table struct {
	Name string // its file's, without folder and extension
	File string // "" if it comes from none

	entries func() []*Entry
	about   func() []string // of a built-in table
	index   map[key][]*Rule // of any other
}

// Entries returns the entries in order. The slice must not be changed.
func (t *Table) Entries() []*Entry { return t.entries() }

// IsBuiltin reports whether t is part of the program.
func (t *Table) IsBuiltin() bool { return t.about != nil }

// NameOf returns the name of the table in a file.
func NameOf(file string) string {
	return strings.TrimSuffix(filepath.Base(file), filepath.Ext(file))
}

// New returns a table of the entries, or the first fault in one of them. Functions that toi does
// not know are taken from scope, unless the entry has been in a table before.
func New(name, file string, entries []*Entry, scope *function.Scope) (*Table, error) {
	index := map[key][]*Rule{}
	for _, e := range entries {
		if e.scope == nil {
			e.scope = scope
		}
		for _, r := range e.Rules() {
			if err := r.Validate(); err != nil {
				return nil, err
			}
			for _, k := range r.left.keys {
				index[k] = append(index[k], r)
			}
		}
	}
	return &Table{Name: name, File: file, entries: func() []*Entry { return entries }, index: index}, nil
}

// Parse returns the table whose text is data, or its first fault as an [*Error].
func Parse(file string, data []byte, scope *function.Scope) (*Table, error) {
	entries, err := decode(file, data)
	if err != nil {
		return nil, err
	}
	return New(NameOf(file), file, entries, scope)
}

// Read returns the table in a file.
func Read(file string, scope *function.Scope) (*Table, error) {
	data, err := os.ReadFile(file)
	if path := (*fs.PathError)(nil); errors.As(err, &path) {
		return nil, fmt.Errorf("cannot read the table %s: %w", file, path.Err)
	}
	return Parse(file, []byte(textfile.Decode(data)), scope)
}
