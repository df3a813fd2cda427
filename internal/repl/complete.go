package repl

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"toi/internal/commands"

	"github.com/rivo/uniseg"
)

// A completer finishes a name or, inside a string, a file's name or an entry's id.
type completer struct {
	session *commands.Session
	columns func() int
}

// maxOffered is how many candidates are listed; more would scroll the line out of sight.
const maxOffered = 60

// Do implements readline.AutoCompleter.
func (c completer) Do(line []rune, at int) (endings [][]rune, typed int) {
	prefix, candidates := c.candidates(string(line[:at]))
	candidates = slices.DeleteFunc(candidates, func(name string) bool { return !strings.HasPrefix(name, prefix) || name != typable(name) })
	slices.Sort(candidates)
	candidates = slices.Compact(candidates)

	// Readline divides by zero if a candidate is wider than the terminal.
	tooWide := slices.ContainsFunc(candidates, func(name string) bool { return uniseg.StringWidth(name)+2 > c.columns() })
	if len(candidates) > 1 && (tooWide || len(candidates) > maxOffered) {
		candidates = []string{commonPrefix(candidates[0], candidates[len(candidates)-1])}
	}
	for _, name := range candidates {
		endings = append(endings, []rune(name[len(prefix):]))
	}
	return endings, utf8.RuneCountInString(prefix)
}

// candidates returns the word being typed at the end of text, and what might stand there.
func (c completer) candidates(text string) (prefix string, all []string) {
	if strings.Count(text, `"`)%2 == 1 {
		typed := text[strings.LastIndexByte(text, '"')+1:]
		folder, name := filepath.Split(typed)
		if folder == "" && (name != "" || strings.HasSuffix(text, `toi_remove("`)) {
			all = c.entryIDs(name)
		}
		return name, append(all, fileNames(folder, name)...)
	}
	prefix = text[len(strings.TrimRightFunc(text, isNamePart)):]
	if prefix == "" {
		return "", nil
	}
	return prefix, c.session.Names()
}

// entryIDs offers ids such as bessel.square-power up to their next dot.
func (c completer) entryIDs(typed string) []string {
	var ids []string
	for _, id := range c.session.EntryIDs() {
		if rest, ok := strings.CutPrefix(id, typed); ok {
			ids = append(ids, typed+strings.SplitAfter(rest, ".")[0])
		}
	}
	return ids
}

func fileNames(folder, typed string) []string {
	entries, _ := os.ReadDir(filepath.Join(folder, ".")) // a folder that cannot be read offers nothing
	var names []string
	for _, entry := range entries {
		switch name := entry.Name(); {
		case name[0] == '.' && typed == "":
		case entry.IsDir():
			names = append(names, name+"/")
		default:
			names = append(names, name)
		}
	}
	return names
}

func commonPrefix(a, b string) string {
	for i, r := range a {
		if !strings.HasPrefix(b[i:], string(r)) {
			return a[:i]
		}
	}
	return a
}

func isNamePart(r rune) bool {
	return unicode.IsLetter(r) || unicode.IsDigit(r) || r == '_' || r == '%'
}
