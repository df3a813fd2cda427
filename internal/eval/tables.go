package eval

import "toi/internal/table"

// tableState holds a session's tables.
type tableState struct{}

// tableSet returns the tables with these names, in this order; for nil, all of the session's.
func (s *Session) tableSet(names []string) *table.Set { return table.Builtin() }

// nearest describes the entries that come closest to an integral that was not found, a line for each.
func (s *Session) nearest(q integral) []string { return nil }

// LoadTables loads the files ahead of the built-in tables, and then those in folder, which need not exist.
func (s *Session) LoadTables(files []string, folder string) error { return nil }

// EntryIDs returns the ids of all entries, for completion.
func (s *Session) EntryIDs() []string { return nil }
