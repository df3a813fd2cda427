// Package suite runs files of integration problems, and grades the answers.
package suite

import (
	"cmp"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"toi/internal/textfile"
)

// A Problem is one integral, as text in Maxima's syntax. It is parsed only when it is run.
type Problem struct {
	Group     string
	Place     string // file:line
	Integrand string
	Variable  string
	Limits    string // "lo,hi" for a definite integral
	Assume    string // facts, separated by commas
	Reference string // a known answer, "diverges", or empty
	Fault     error  // why the line could not be read
	Caveat    string // what was passed over in its file
}

// Solvable reports whether the problem is not marked as having no closed form.
func (p Problem) Solvable() bool {
	return !strings.Contains(p.Reference, "Unintegrable(") && !strings.Contains(p.Reference, "CannotIntegrate(")
}

// A format reads the problems in the text of a file, and passes each on with the number of its line.
type format func(text string, emit func(line int, p Problem))

// formatOf returns the format that a file's name stands for, or nil.
func formatOf(path string) format {
	switch strings.ToLower(filepath.Ext(path)) {
	case ".mac":
		return readRubi
	case ".m", ".wl":
		return readMathematica
	case ".tsv":
		return readColumns
	}
	return nil
}

// formatIn tells the format from a file's text.
func formatIn(text string) format {
	text = strings.TrimSpace(text)
	switch {
	case strings.HasPrefix(text, "(*") || strings.HasPrefix(text, "{"):
		return readMathematica
	case readSheet(text) != nil:
		return readColumns
	}
	return readRubi
}

// Grouping says which problems are summed up together.
type Grouping uint8

// The groupings.
const (
	ByEntry Grouping = iota // each file or folder directly in the folder that was named
	ByFile
)

// Read returns the problems in a file, or in the files of a known format below a folder.
// The path "-" is standard input. Where its name does not tell a file's format, its text does.
func Read(path string, grouping Grouping) ([]Problem, error) {
	if path == "-" {
		data, err := io.ReadAll(os.Stdin)
		return appendProblems(nil, textfile.Decode(data), "stdin", "stdin"), err
	}
	info, err := os.Stat(path)
	if err != nil {
		return nil, err
	}
	if !info.IsDir() {
		return readFile(nil, path, path, stem(path))
	}
	var problems []Problem
	err = fs.WalkDir(os.DirFS(path), ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() || formatOf(name) == nil {
			return err
		}
		group, _, isNested := strings.Cut(name, "/")
		if !isNested || grouping == ByFile {
			group = stem(name)
		}
		problems, err = readFile(problems, filepath.Join(path, name), name, group)
		return err
	})
	return problems, err
}

func stem(path string) string { return strings.TrimSuffix(filepath.Base(path), filepath.Ext(path)) }

// readFile appends the problems of the file at path, which their places call name.
func readFile(problems []Problem, path, name, group string) ([]Problem, error) {
	text, err := textfile.ReadFile(path)
	if err != nil {
		return nil, err
	}
	return appendProblems(problems, text, name, group), nil
}

func appendProblems(problems []Problem, text, name, group string) []Problem {
	read := formatOf(name)
	if read == nil {
		read = formatIn(text)
	}
	read(text, func(line int, p Problem) {
		p.Group, p.Variable = cmp.Or(p.Group, group), cmp.Or(p.Variable, "x")
		p.Place = cmp.Or(p.Place, fmt.Sprintf("%s:%d", name, line))
		if p.Caveat != "" {
			p.Caveat = name + ": " + p.Caveat
		}
		problems = append(problems, p)
	})
	return problems
}

// Sample returns n of the problems in their order, or all if n is 0. With the same seed, a larger
// sample holds a smaller one.
func Sample(problems []Problem, n int, seed uint64) []Problem {
	if n <= 0 || n >= len(problems) {
		return problems
	}
	chosen := rand.New(rand.NewPCG(seed, 0)).Perm(len(problems))[:n]
	slices.Sort(chosen)
	sample := make([]Problem, n)
	for i, at := range chosen {
		sample[i] = problems[at]
	}
	return sample
}
