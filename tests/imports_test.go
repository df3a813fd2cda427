package tests

import (
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// packagesInOrder returns the packages of the six layers in docs/architecture.md, from the top down.
func packagesInOrder(t *testing.T) (order []string) {
	page, err := os.ReadFile("../docs/architecture.md")
	if err != nil {
		t.Fatal(err)
	}
	_, block, _ := strings.Cut(string(page), "```layers\n")
	block, _, _ = strings.Cut(block, "```")
	layerName := regexp.MustCompile(`(?m)^\w+( \w+)?`)
	if names := layerName.FindAllString(block, -1); len(names) != 6 {
		t.Fatalf("the layers are %q, not six", names)
	}
	outer := ""
	for _, name := range strings.Fields(layerName.ReplaceAllString(block, "")) {
		if name[0] == '/' {
			name = outer + name
		} else {
			outer = name
		}
		order = append(order, name)
	}
	return order
}

// listedName returns the name under which the package with an import path is listed.
func listedName(importPath string) string {
	return strings.TrimPrefix(strings.TrimPrefix(importPath, "toi/"), "internal/")
}

// projectImports returns, for each package of the module, those of the module that it imports.
func projectImports(t *testing.T) map[string][]string {
	imports := map[string][]string{}
	err := filepath.WalkDir("..", func(file string, entry fs.DirEntry, err error) error {
		if err == nil && entry.IsDir() && slices.Contains([]string{".git", "bin", "node_modules", "testdata"}, entry.Name()) {
			return fs.SkipDir
		}
		if err != nil || !strings.HasSuffix(file, ".go") || strings.HasSuffix(file, "_test.go") {
			return err
		}
		source, err := parser.ParseFile(token.NewFileSet(), file, nil, parser.ImportsOnly)
		if err != nil {
			return err
		}
		from := listedName("toi" + strings.TrimPrefix(filepath.ToSlash(filepath.Dir(file)), ".."))
		own := imports[from]
		for _, spec := range source.Imports {
			if path := strings.Trim(spec.Path.Value, `"`); path == "toi" || strings.HasPrefix(path, "toi/") {
				own = append(own, listedName(path))
			}
		}
		slices.Sort(own)
		imports[from] = slices.Compact(own)
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	return imports
}

func TestImportsPointDown(t *testing.T) {
	order, imports := packagesInOrder(t), projectImports(t)
	for _, name := range order {
		if _, exists := imports[name]; !exists {
			t.Errorf("docs/architecture.md lists %s, which is no package", name)
		}
	}
	for from, imported := range imports {
		place := slices.Index(order, from)
		if place < 0 {
			t.Errorf("%s is in no layer of docs/architecture.md", from)
		}
		for _, to := range imported {
			if slices.Contains(order[:place+1], to) {
				t.Errorf("%s imports %s, which stands before it in docs/architecture.md", from, to)
			}
		}
	}
}
