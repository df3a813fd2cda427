// Package translate turns other systems' integration rules into the entries of a table.
//
// A package below it reads each language. This one finds the files, tells their languages from their
// content, and admits only the entries that a table would load.
package translate

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"toi/internal/function"
	"toi/internal/table"
	"toi/internal/translate/draft"
	"toi/internal/translate/lisp"
	"toi/internal/translate/mathematica"
	"toi/internal/translate/yacas"
)

// Options are the settings of a translation.
type Options struct {
	Scope    *function.Scope        // of the functions that toi does not know; may be nil
	Progress func(files int) func() // if not nil, gives what to call after each file, or nil
}

// A Result is all that came of some files.
type Result struct {
	Entries []*table.Entry
	Left    []draft.Rule // the rules that were not translated
	Remarks []string     // the placeholders, which hold no formula, and so become comments
	Others  int          // the number of statements that are not rules
	Passed  []string     // the files in folders that hold no rules
}

// Paths translates the rules in files and folders. Its error is the first file that cannot be read
// or is not well formed.
func Paths(paths []string, options Options) (*Result, error) {
	result := new(Result)
	var files []draft.File
	for _, path := range paths {
		found, err := result.gather(path)
		if err != nil {
			return nil, err
		}
		files = append(files, found...)
	}
	read, err := readers(files)
	if err != nil {
		return nil, err
	}
	var advance func()
	if options.Progress != nil {
		advance = options.Progress(len(files))
	}
	ids := map[string]bool{}
	for i := range files {
		reading, err := read[i]()
		if err != nil {
			return nil, err
		}
		read[i] = nil // and with it the file's syntax
		result.Others += reading.Others
		for _, rule := range reading.Rules {
			result.admit(rule, ids, options.Scope)
		}
		if advance != nil {
			advance()
		}
	}
	return result, nil
}

// readers returns the function that translates each file. Those in Mathematica's syntax are parsed
// at once, since a rule may use a definition from any of them.
func readers(files []draft.File) ([]func() (draft.Reading, error), error) {
	read := make([]func() (draft.Reading, error), len(files))
	var sources []*mathematica.Source
	var reader mathematica.Reader
	for i, file := range files {
		switch languageOf(file.Text) {
		case maximaToi:
			read[i] = func() (draft.Reading, error) { return lisp.Read(file) }
		case yacasScript:
			read[i] = func() (draft.Reading, error) { return yacas.Read(file) }
		default:
			source, err := mathematica.Parse(file)
			if err != nil {
				return nil, err
			}
			sources = append(sources, source)
			read[i] = func() (draft.Reading, error) { return reader.Read(source), nil }
		}
	}
	if sources != nil {
		reader = mathematica.NewReader(sources)
	}
	return read, nil
}

// admit gives a rule's entry its place and a unique id, and keeps it if it is valid.
func (r *Result) admit(rule draft.Rule, ids map[string]bool, scope *function.Scope) {
	if e := rule.Entry; e != nil {
		e.File, e.Line = rule.File, rule.Line
		e.Source = append(e.Source, fmt.Sprintf("%s:%d", filepath.Base(rule.File), rule.Line))
		section, _, _ := strings.Cut(table.NameOf(rule.File), " ")
		id := cmp.Or(e.ID, fmt.Sprintf("%s:%d", section, rule.Line))
		if e.Integrand == "" && e.Integral == "" {
			r.Remarks = append(r.Remarks, fmt.Sprintf("%s:%d: %s has no formula: %s", rule.File, rule.Line, id, e.Comment))
			return
		}
		e.ID = id
		for i := 2; ids[e.ID]; i++ {
			e.ID = fmt.Sprintf("%s.%d", id, i)
		}
		fault, isFaulty := errors.AsType[*table.Error](e.Validate(scope))
		if !isFaulty {
			r.Entries, ids[e.ID] = append(r.Entries, e), true
			return
		}
		reason, _, _ := strings.Cut(fault.Cause, "\n")
		rule.Entry, rule.Obstacle = nil, &draft.Obstacle{Reason: reason}
	}
	r.Left = append(r.Left, rule)
}

// Load returns the table in a file of toi's own format, or else the translation of a file or a
// folder of rules. If that lacks some of them, a notice says so.
func Load(path string, read func(path string) (string, error), scope *function.Scope) (t *table.Table, notice string, err error) {
	if info, err := os.Stat(path); err != nil || !info.IsDir() {
		text, err := readText(path, read)
		if err != nil {
			return nil, "", err
		}
		if languageOf(text) == toiTable {
			t, err := table.Parse(path, []byte(text), scope)
			return t, "", err
		}
	}
	result, err := Paths([]string{path}, Options{Scope: scope})
	if err != nil {
		return nil, "", err
	}
	if result.Left != nil {
		notice = fmt.Sprintf("%s: %s; toi table import lists the others", path, result.summary())
	}
	t, err = table.New(tableName(path), path, result.Entries, scope)
	return t, notice, err
}

// tableName is that of a file without its extension, or the whole name of a folder.
func tableName(path string) string {
	absolute, _ := filepath.Abs(path) // only for the names of "." and ".."
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		return filepath.Base(absolute)
	}
	return table.NameOf(path)
}
