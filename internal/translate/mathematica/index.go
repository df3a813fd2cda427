package mathematica

import (
	"path/filepath"

	"toi/internal/translate/draft"
)

// ruleFolder is where the files that an index names are, below the index's own folder.
const ruleFolder = "IntegrationRules"

// A Load is a file that an index names on one of its lines.
type Load struct {
	File string
	Line int
}

// Loads returns the files that the LoadRules calls of an index such as Rubi.m name, in order. It reads
// only those calls, so the rest may be any program.
func Loads(index draft.File) (loads []Load) {
	l := newLexer(index.Text)
	for t := l.next(); t.kind != endToken; t = l.next() {
		if t.kind != symbolToken || t.text != "LoadRules" || !l.next().is("[") {
			continue
		}
		if path := pathArgument(l); path != "" {
			if filepath.Ext(path) != ".m" {
				path += ".m"
			}
			loads = append(loads, Load{filepath.Join(filepath.Dir(index.Name), ruleFolder, path), t.line})
		}
	}
	return loads
}

// pathArgument reads "file"] or FileNameJoin[{"folder", "file"}], and returns "" for anything else.
func pathArgument(l *lexer) (path string) {
	for t := l.next(); !t.is("]"); t = l.next() {
		switch {
		case t.kind == stringToken:
			path = filepath.Join(path, t.text)
		case t.text != "FileNameJoin" && !t.is("[") && !t.is("{") && !t.is(",") && !t.is("}"):
			return ""
		}
	}
	return path
}
