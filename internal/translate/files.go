package translate

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"toi/internal/table"
	"toi/internal/textfile"
	"toi/internal/translate/draft"
	"toi/internal/translate/lisp"
	"toi/internal/translate/mathematica"
	"toi/internal/translate/yacas"
)

type language uint8

const (
	toiTable language = iota // or nothing that is known
	maximaToi
	yacasScript
	rubiRules
	rubiIndex
)

func languageOf(text string) language {
	switch {
	case draft.Opens(text, "[[entry]]", "format="):
		return toiTable
	case lisp.Recognizes(text):
		return maximaToi
	case yacas.Recognizes(text):
		return yacasScript
	case strings.Contains(text, "LoadRules[") && mathematica.Loads(draft.File{Text: text}) != nil:
		return rubiIndex
	case mathematica.Recognizes(text):
		return rubiRules
	}
	return toiTable
}

func readText(path string, read func(path string) (string, error)) (string, error) {
	text, err := read(path)
	if cause, ok := errors.AsType[*fs.PathError](err); ok {
		return "", fmt.Errorf("cannot read the table %s: %w", path, cause.Err)
	}
	return text, err
}

// gather returns the files of rules that a path stands for, in order.
func (r *Result) gather(path string) ([]draft.File, error) {
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		files, err := r.inFolder(path)
		if files == nil && err == nil {
			err = fmt.Errorf("the folder %s holds no rules", path)
		}
		return files, err
	}
	text, err := readText(path, textfile.ReadFile)
	if err != nil {
		return nil, err
	}
	switch file := (draft.File{Name: path, Text: text}); languageOf(text) {
	case toiTable:
		return nil, fmt.Errorf("%s holds no rules to translate: no #S(TOI-ENTRY ...), IntFunc(...), Int[...] := or LoadRules[...]", path)
	case rubiIndex:
		return indexed(file)
	default:
		return []draft.File{file}, nil
	}
}

// indexed returns the files that an index names.
func indexed(index draft.File) (files []draft.File, err error) {
	for _, load := range mathematica.Loads(index) {
		load.File = bySection(load.File)
		text, err := readText(load.File, textfile.ReadFile)
		if err != nil {
			return nil, index.Fault(load.Line, "%v", err)
		}
		files = append(files, draft.File{Name: load.File, Text: text})
	}
	return files, nil
}

// bySection returns path, or if there is no such file, the one that has its name as section number:
// early versions of Rubi.m name "2 Exponentials.m" as "2".
func bySection(path string) string {
	if _, err := os.Stat(path); err == nil {
		return path
	}
	entries, _ := os.ReadDir(filepath.Dir(path)) // the fault shows when path is read
	for _, entry := range entries {
		if strings.HasPrefix(entry.Name(), table.NameOf(path)+" ") && filepath.Ext(entry.Name()) == ".m" {
			return filepath.Join(filepath.Dir(path), entry.Name())
		}
	}
	return path
}

// extensions are those of the files that are looked at in a folder.
var extensions = []string{".m", ".wl", ".lisp", ".lsp", ".ys"}

// inFolder returns the files of rules below a folder, in the order of their section numbers. If the
// folder holds an index, that decides.
func (r *Result) inFolder(folder string) (files []draft.File, err error) {
	entries, err := os.ReadDir(folder)
	if err != nil {
		return nil, err
	}
	slices.SortStableFunc(entries, func(a, b fs.DirEntry) int { return compareSections(a.Name(), b.Name()) })
	if at := slices.IndexFunc(entries, func(e fs.DirEntry) bool { return e.Name() == "Rubi.m" }); at >= 0 {
		return r.gather(filepath.Join(folder, entries[at].Name()))
	}
	for _, entry := range entries {
		found, err := r.inEntry(filepath.Join(folder, entry.Name()), entry)
		if err != nil {
			return nil, err
		}
		files = append(files, found...)
	}
	return files, nil
}

func (r *Result) inEntry(path string, entry fs.DirEntry) ([]draft.File, error) {
	switch {
	case strings.HasPrefix(entry.Name(), "."):
		return nil, nil
	case entry.IsDir():
		return r.inFolder(path)
	case slices.Contains(extensions, strings.ToLower(filepath.Ext(path))):
		text, err := readText(path, textfile.ReadFile)
		if language := languageOf(text); err != nil || language != toiTable && language != rubiIndex {
			return []draft.File{{Name: path, Text: text}}, err
		}
	}
	r.Passed = append(r.Passed, path)
	return nil, nil
}

// compareSections puts "1.2 b" before "1.10 a", and names without a number last.
func compareSections(a, b string) int {
	first, second := section(a), section(b)
	return cmp.Or(min(len(second), 1)-min(len(first), 1), slices.Compare(first, second))
}

func section(name string) (numbers []int) {
	end := strings.IndexFunc(name+" ", func(r rune) bool { return r != '.' && (r < '0' || r > '9') })
	for part := range strings.SplitSeq(name[:end], ".") {
		if n, err := strconv.Atoi(part); err == nil {
			numbers = append(numbers, n)
		}
	}
	return numbers
}
