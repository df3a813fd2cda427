package commands

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"toi/internal/expr"
	"toi/internal/table"
	"toi/internal/textfile"
	"toi/internal/translate"
)

func init() {
	register([]command{{
		name: "toi_read_table", usage: `toi_read_table("file")`,
		about: "Loads a table ahead of those loaded before, and gives its name. One of the same name is replaced. " +
			"Rules for maxima-toi, Yacas or Rubi are translated as they load. After a fault in the file, the tables stay as they were.",
		example: `errcatch(toi_read_table("missing.toml"))`, result: "[]",
		min: 1, max: 1, run: (*Session).readTable,
	}, {
		name: "toi_reload", usage: "toi_reload()",
		about:   "Reads the loaded and the saved tables again, and gives their names. After a fault in one, all stay as they were.",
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
	added  *table.Table   // the rules from toi_add, and the file that they were last saved to; or nil
	loaded []*table.Table // from files
	made   int            // the number of ids that toi_add has used

	reserved []*table.Entry // all in the file of the added rules, which toi_reload would bring in
	removed  []*table.Entry // by toi_remove, and still to be taken out of their files by toi_save

	set    *table.Set // of all tables, made when first needed
	chosen map[string]*table.Set
}

func (t *tableState) replace(added *table.Table, loaded []*table.Table) {
	t.added, t.loaded, t.set, t.chosen = added, loaded, nil, nil
}

// own returns the tables that go ahead of the built-in ones.
func (t *tableState) own() []*table.Table {
	if t.added == nil {
		return t.loaded
	}
	return append([]*table.Table{t.added}, t.loaded...)
}

// Tables returns the session's tables, followed by the built-in ones.
func (s *Session) Tables() *table.Set {
	if s.tables.set == nil {
		s.tables.set = table.Builtin().With(s.tables.own()...)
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
// Other systems' rules are translated.
func (s *Session) ReadTable(file string) (*table.Table, error) {
	t, notice, err := translate.Load(file, s.ReadFile, &s.Scope)
	if notice != "" {
		s.Note("%s", notice)
	}
	return t, err
}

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
			s.tables.replace(s.tables.added, append(s.tables.loaded, t))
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

func (s *Session) mustReadTable(file string) *table.Table {
	t, err := s.ReadTable(file)
	if err != nil {
		refuse("%v", err)
	}
	return t
}

func (s *Session) readTable(args []*expr.Expr) *expr.Expr {
	t := s.mustReadTable(s.Locate(textArg("toi_read_table", args[0])))
	added, loaded := s.tables.added, slices.Clone(s.tables.loaded)
	if at := slices.IndexFunc(loaded, func(old *table.Table) bool { return old.Name == t.Name }); at >= 0 {
		loaded[at] = t
	} else {
		loaded = slices.Insert(loaded, 0, t)
	}
	if added != nil && textfile.Same(added.File, t.File) {
		added = s.addedTable("", withUnsaved(nil, added)) // the saved rules now come from t
	}
	s.tables.replace(added, loaded)
	return expr.Text(t.Name)
}

func (s *Session) reloadTables([]*expr.Expr) *expr.Expr {
	added, loaded := s.tables.added, slices.Clone(s.tables.loaded)
	for i, old := range loaded {
		loaded[i] = s.mustReadTable(old.File)
	}
	reloaded := loaded
	if added != nil && added.File != "" {
		added = s.addedTable(added.File, withUnsaved(s.mustReadTable(added.File).Entries(), added))
		reloaded = append([]*table.Table{added}, loaded...)
	}
	s.tables.replace(added, loaded)
	return tableNames(reloaded)
}

func tableNames(tables []*table.Table) *expr.Expr {
	names := make([]*expr.Expr, len(tables))
	for i, t := range tables {
		names[i] = expr.Text(t.Name)
	}
	return expr.ListOf(names...)
}
