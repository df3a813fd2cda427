package tests

import (
	"go/parser"
	"go/token"
	"io/fs"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// layers lists the packages under internal/ from the top down, as docs/architecture.md does.
// A package may import those in its own folder's tree, and those of later layers.
var layers = [][]string{
	{"repl"},
	{"suite", "browse"},
	{"commands"},
	{"eval"},
	{"translate", "tablecheck"},
	{"definite"},
	{"integrate"},
	{"verify", "mellin"},
	{"table"},
	{"match"},
	{"method"},
	{"sum", "limit", "decimal"},
	{"hyper"},
	{"matrix"},
	{"solve", "roots"},
	{"series"},
	{"proviso"},
	{"decide"},
	{"tower"},
	{"gamma"},
	{"calculus"},
	{"algebra"},
	{"facts", "exprtest"},
	{"parser", "plot"},
	{"render", "textfile"},
	{"function"},
	{"approx"},
	{"simplify"},
	{"field"},
	{"expr", "poly"},
	{"numeric"},
	{"number", "budget"},
	{"fail", "lazy", "maxima"},
}

func layerOf(t *testing.T, importPath string) (name string, layer int) {
	t.Helper()
	name, _, _ = strings.Cut(strings.TrimPrefix(importPath, "toi/internal/"), "/")
	layer = slices.IndexFunc(layers, func(names []string) bool { return slices.Contains(names, name) })
	if layer < 0 {
		t.Fatalf("package %s is in no layer", importPath)
	}
	return name, layer
}

func TestImportsPointDown(t *testing.T) {
	err := filepath.WalkDir("../internal", func(file string, _ fs.DirEntry, err error) error {
		if err != nil || !strings.HasSuffix(file, ".go") || strings.HasSuffix(file, "_test.go") {
			return err
		}
		source, err := parser.ParseFile(token.NewFileSet(), file, nil, parser.ImportsOnly)
		if err != nil {
			return err
		}
		from, fromLayer := layerOf(t, path.Join("toi/tests", path.Dir(filepath.ToSlash(file))))
		for _, spec := range source.Imports {
			if imported := strings.Trim(spec.Path.Value, `"`); strings.HasPrefix(imported, "toi/internal/") {
				if to, toLayer := layerOf(t, imported); to != from && toLayer <= fromLayer {
					t.Errorf("%s imports %s, which is not below it", file, imported)
				}
			}
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
}
