package suite

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// described returns the problems in a file, each on a line.
func described(t *testing.T, name, text string) string {
	t.Helper()
	problems, err := Read(filepath.Join(folder(t, name, text), name), ByEntry)
	if err != nil {
		t.Fatal(err)
	}
	var lines []string
	for _, p := range problems {
		_, line, _ := strings.Cut(filepath.Base(p.Place), ":")
		_, caveat, _ := strings.Cut(p.Caveat, ": ")
		parts := []string{line, p.Integrand, p.Variable, p.Limits, p.Assume, p.Reference, caveat}
		if _, err := p.parse(); err != nil {
			parts = []string{line, fmt.Sprintf("unreadable: %.40v", err)}
		}
		lines = append(lines, strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), " | "))
	}
	return strings.Join(lines, "\n")
}

func TestColumnsAsPeopleSaveThem(t *testing.T) {
	for _, c := range []struct{ form, text, want string }{
		{"a title", "Integrals (easy)\t\n2024-01-05\n\t\nintegrand\tvar\nsin(t)\tt\n", "5 | sin(t) | t"},
		{"other names", "Integrand\tVariable\tLimit\tAssumptions\tExpected\na*t\tt\t0,1\ta>0\ta/2\n", "2 | a*t | t | 0,1 | a>0 | a/2"},
		{"a column for each limit", "integrand\tLower_limit\tUpper limit\nx\t0\t1\nx^2\n", "2 | x | x | 0,1\n3 | x^2 | x"},
		{"half of the limits", "integrand\tfrom\tto\nx\t0\n", "2 | unreadable: in the limits: syntax error at line 1, c"},
		{"a numbered header", "#\tintegrand\n1\tx\n", "2 | x | x | these columns are not read: #"},
		{"a repeated header", "integrand\nx\nintegrand\nx^2\n", "2 | x | x\n4 | x^2 | x"},
		{"a sorted file", "cos(x)\nintegrand\nsin(x)\n", "1 | unreadable: it stands above the names of the columns\n3 | sin(x) | x"},
		{"a misspelt column", "integrand\tlimts\tfrom\nx\t0,1\tme\n", "2 | x | x | these columns are not read: limts, from"},
		{"a column without a name", "integrand\nt\tt\n", "2 | t | x | cells in a column without a name are not read"},
		{
			"quoted cells", "group\tintegrand\tvar\n\"a \"\"b\"\"\tc\nd\"\t\"t\n+1\"\tt\n\"\"\t\"\"\t\"\"\n\tx\n",
			"2 | t +1 | t\n6 | x | x",
		},
		{"a stray quote", "group\tintegrand\n\"best\" ones\tx\n\"open\tx^2\n", "2 | x | x\n3 | x^2 | x"},
		{"a spreadsheet's error", "integrand\n#NAME?\n# a comment\n", "2 | unreadable: in the integrand: syntax error at line 1"},
		{"no integrand", "group\tintegrand\nall\n", "2 | unreadable: the integrand is empty"},
		{"commas", "integrand,limits\n\"atan2(x,1)\",\"0,1\"\nx,0,1\n", "2 | atan2(x,1) | x | 0,1\n3 | unreadable: it has more cells than there are columns"},
		{"semicolons", "sep=;\nintegrand;limits\natan2(x,1);0,1\n", "3 | atan2(x,1) | x | 0,1"},
	} {
		for _, name := range []string{"p.tsv", "p.txt"} {
			if got := described(t, name, c.text); got != c.want {
				t.Errorf("%s in %s: got\n%s\nwant\n%s", c.form, name, got, c.want)
			}
		}
	}
}

func TestCellsReadBackAsTheyWereWritten(t *testing.T) {
	cells := []string{`"a"`, `"open`, `say "no"`, "", `""`, "x"}
	written := make([]string, len(cells))
	for i, cell := range cells {
		written[i] = asCell(cell)
	}
	if got := records(strings.Join(written, "\t"), "\t"); len(got) != 1 || !slices.Equal(got[0].cells, cells) {
		t.Errorf("got %+v", got)
	}
}
