package eval

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"toi/internal/expr"
	"toi/internal/table"
)

func init() {
	register([]command{{
		name: "toi_read_table", usage: `toi_read_table("file")`,
		about: "Loads a table ahead of those loaded before, and gives its name. One of the same name is replaced. " +
			"After a fault in the file, the tables stay as they were.",
		example: `errcatch(toi_read_table("missing.toml"))`, result: "[]",
		min: 1, max: 1, run: (*Session).readTable,
	}, {
		name: "toi_reload", usage: "toi_reload()",
		about:   "Reads the files of the loaded tables again, and gives their names. After a fault in one, all stay as they were.",
		example: "toi_reload()", result: "[]",
		run: (*Session).reloadTables,
	}, {
		name: "toi_tables", usage: "toi_tables()",
		about:   `Gives the names of the tables, in the order in which they are consulted. Rules from toi_add are in "session".`,
		example: "(toi_add(cos(x), sin(x), x), first(toi_tables()))", result: `"session"`,
		run: func(s *Session, _ []*expr.Expr) *expr.Expr { return tableNames(s.Tables().Tables()) },
	}})
}

// tableState holds a session's own tables.
type tableState struct {
	own    []*table.Table // ahead of the built-in ones
	set    *table.Set     // of all, made when first needed
	chosen map[string]*table.Set
	added  int // the number of rules that toi_add has made
}

func (t *tableState) replace(own []*table.Table) { *t = tableState{own: own, added: t.added} }

// Tables returns the session's tables, followed by the built-in ones.
func (s *Session) Tables() *table.Set {
	if s.tables.set == nil {
		s.tables.set = table.Builtin().With(s.tables.own...)
	}
	return s.tables.set
}

// tableSet returns the tables with these names, in this order; for nil, all of the session's.
func (s *Session) tableSet(names []string) *table.Set {
	if names == nil {
		return s.Tables()
	}
	key := fmt.Sprintf("%q", names)
	if s.tables.chosen[key] == nil {
		set, err := s.Tables().Only(names...)
		if err != nil {
			refuse("tables: %v", err)
		}
		if s.tables.chosen == nil {
			s.tables.chosen = map[string]*table.Set{}
		}
		s.tables.chosen[key] = set
	}
	return s.tables.chosen[key]
}

// ReadTable reads a table whose unknown functions are the session's, but does not load it.
func (s *Session) ReadTable(file string) (*table.Table, error) { return table.Read(file, &s.scope) }

// LoadTables loads the files ahead of the built-in tables, and then those in folder, which need not
// exist. A faulty file is left out.
func (s *Session) LoadTables(files []string, folder string) error {
	inFolder, _ := os.ReadDir(folder) // a folder that cannot be read holds no tables
	for _, entry := range inFolder {
		if name := entry.Name(); filepath.Ext(name) == ".toml" && !strings.HasPrefix(name, ".") {
			files = append(slices.Clip(files), filepath.Join(folder, name))
		}
	}
	var faults []error
	for _, file := range files {
		if t, err := s.ReadTable(file); err != nil {
			faults = append(faults, err)
		} else {
			s.tables.replace(append(s.tables.own, t))
		}
	}
	return errors.Join(faults...)
}

// EntryIDs returns the ids of all entries, for completion.
func (s *Session) EntryIDs() (ids []string) {
	for _, e := range s.Tables().Entries() {
		ids = append(ids, e.ID)
	}
	return ids
}

func (s *Session) readTable(args []*expr.Expr) *expr.Expr {
	t, err := s.ReadTable(s.locate(textArg("toi_read_table", args[0])))
	if err != nil {
		refuse("%v", err)
	}
	own := slices.Clone(s.tables.own)
	switch at := slices.IndexFunc(own, func(old *table.Table) bool { return old.Name == t.Name && old.File != "" }); {
	case at >= 0:
		own[at] = t
	case len(own) > 0 && own[0].File == "":
		own = slices.Insert(own, 1, t) // the session's rules stay first
	default:
		own = slices.Insert(own, 0, t)
	}
	s.tables.replace(own)
	return expr.Text(t.Name)
}

func (s *Session) reloadTables([]*expr.Expr) *expr.Expr {
	own := slices.Clone(s.tables.own)
	var reloaded []*table.Table
	for i, old := range own {
		if old.File == "" {
			continue
		}
		t, err := s.ReadTable(old.File)
		if err != nil {
			refuse("%v", err)
		}
		own[i], reloaded = t, append(reloaded, t)
	}
	s.tables.replace(own)
	return tableNames(reloaded)
}

func tableNames(tables []*table.Table) *expr.Expr {
	names := make([]*expr.Expr, len(tables))
	for i, t := range tables {
		names[i] = expr.Text(t.Name)
	}
	return expr.ListOf(names...)
}
