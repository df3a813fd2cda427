package table_test

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"toi/internal/table"
)

const sound = "[[entry]]\nintegrand = \"cos(x)\"\nintegral = \"sin(x)\"\n"

var faults = []struct{ text, want string }{
	{"format =\u00a01\n", "t.toml:1: this is not valid TOML: unexpected character U+00A0 at"},
	{"[[entry]]\nintegrand = “x”\n", "t.toml:2: this is not valid TOML: unexpected character U+201C '“'"},
	{"[[entry]]\nintegrand = \"\\π\"\n", "t.toml:2: this is not valid TOML: invalid escape character U+03C0 'π'"},
	{"format = 1\n\n[[entry]\n", "t.toml:3: this is not valid TOML"},
	{"[[entry]]\nintegrand = \"x\nintegral = \"x\"", "t.toml:2: this is not valid TOML"},
	{"format = 3\nnovelty = true", "t.toml:1: the table has format 3, which is newer"},
	{"format = \"one\"", "format must be a version number"},
	{"[entry]\nintegrand = \"x\"", "t.toml:1: an entry starts with [[entry]]"},
	{"integrand = \"x\"", "belongs under an [[entry]] line"},
	{sound + "whem = \"a > 0\"", "t.toml:4: unknown key whem: did you mean when?"},
	{sound + "integral = \"x\"", "t.toml:4: the key integral is given twice: first on line 3"},
	{sound + "\n[[entry]]\nintegrand = \"x\"", "t.toml:5: the entry has no integral"},
	{sound + "id = \"a\"\n" + sound + "id = \"a\"", "t.toml:8: the id a is repeated: the entry on line 1"},
	{sound + "when = true", "t.toml:4: when must be text in quotes"},
	{sound + "when = \"x > 0\"", "t.toml:4: when must be free of the variable x"},
	{sound + "when = \"b > 0\"", "when uses the symbol b"},
	{sound + "when = \"positive(1)\"", "is no comparison"},
	{sound + "var = \"t\"", "t.toml:2: the integrand does not hold the variable t"},
	{sound + "var = \"%pi\"", "t.toml:4: var must be the name of a variable"},
	{sound + "limits = [\"0\"]", "t.toml:4: limits must be a list of two"},
	{sound + "limits = [\"0\", \"1\"]", "t.toml:3: integral must be free of the variable x"},
	{sound + "family = { C = [] }", "gives C no values"},
	{sound + "family = { C = \"cylinder\" }", "the name of one under [lists]"},
	{sound + "family = { \"C, k\" = [\"sin\"] }", "must have a value for each"},
	{sound + "family = { cos = [\"1+1\"] }", "is not the name of one"},
	{"[[entry]]\nintegrand = \"sin(x\"\nintegral = \"x\"", "t.toml:2: integrand does not parse"},
	{"[[entry]]\nintegrand = \"x\"\nintegral = \"x/0\"", "t.toml:3: integral: division by zero"},
	{"[[entry]]\nintegrand = \"sin(x,x)\"\nintegral = \"x\"", "t.toml:2: integrand: sin takes 1 argument"},
	{"[[entry]]\nintegrand = \"x\"\nintegral = \"[x]\"", "t.toml:3: integral must be an expression"},
	{"[[entry]]\nintegrand = \"x\"\nintegral = \"root(x)\"", "root has the wrong number of arguments: it takes 2"},
	{sound + "match = \"shape\"", "t.toml:4: match must be one of"},
	{sound + "match = \"algebra\"\nparts = [\"u\"]", "t.toml:5: parts needs match"},
	{sound + "optional = [\"k\"]", "t.toml:4: optional: k is no parameter"},
	{sound + "match = \"form\"\nlimits = [\"0\", \"1\"]", "t.toml:5: an entry that matches by form cannot have limits"},
	{sound + "let = \"q: 1\"", "t.toml:4: let must give each name its value"},
	{sound + "let = { x = \"1\" }", "t.toml:4: let: x is in the integrand"},
	{sound + "let = { \"%pi\" = \"3\" }", "is not the name of a variable"},
	{sound + "let = { p = \"q\", q = \"p\" }", "the value of p uses q, which is not defined before it"},
	{sound + "let = { p = \"k\" }", "let uses the symbol k"},
}

func TestFaults(t *testing.T) {
	for _, test := range faults {
		if _, err := table.Parse("t.toml", []byte(test.text), nil); err == nil || !strings.Contains(err.Error(), test.want) {
			t.Errorf("%q: got %v, want %s", test.text, err, test.want)
		}
	}
}

func TestBuiltinEntriesAreValidAndCited(t *testing.T) {
	places := map[string]string{}
	for _, file := range table.Builtin().Tables() {
		for _, e := range file.Entries() {
			if e.Origin() == "" {
				t.Errorf("%s has neither a source nor a derivation", e.Place())
			}
			if first, repeated := places[e.ID]; repeated {
				t.Errorf("%s has the id of %s", e.Place(), first)
			}
			if isPair := e.Transform != table.NoTransform; isPair != (file.Name == "pairs-"+e.Transform.String()) ||
				!isPair && e.IsDefinite() != strings.HasPrefix(file.Name, "definite") {
				t.Errorf("%s is in a file for the other kind of integral", e.Place())
			}
			places[e.ID] = e.Place()
			for _, r := range e.Rules() {
				if err := r.Validate(); err != nil {
					t.Error(err)
				}
			}
		}
	}
}

// TestFormat1 reads a table as the first version saved it. That file must never be changed.
func TestFormat1(t *testing.T) {
	const file = "testdata/format1.toml"
	saved, err := table.Parse(file, contents(t, file), nil)
	if err != nil {
		t.Fatal(err)
	}
	set := table.NewSet(saved)
	for f, want := range map[string]string{"t^2": "t^3/3", "t*cos(2*t)": "t*sin(2*t)/2+cos(2*t)/4", "t*sin(t)": "sin(t)-t*cos(t)"} {
		expect(t, set, f, "t", want, "")
	}
	again, err := table.Parse(file, []byte(table.Text(saved.Entries())), nil)
	if err != nil || table.Text(again.Entries()) != table.Text(saved.Entries()) || again.Entries()[0].Comment != "Says \"hello\",\n\tand \\ ü." {
		t.Errorf("the table changes when it is written and read: %v", err)
	}
}

func TestSaveSparesOtherFiles(t *testing.T) {
	parsed, _ := table.Parse("t.toml", []byte(sound), nil)
	folder := t.TempDir()
	for text, isTable := range map[string]bool{sound: true, "format = 1\n": true, "notes": false, "# notes\n": false, "name = 1\n": false, "format = 9\n": false} {
		file := filepath.Join(folder, "t.toml")
		if err := os.WriteFile(file, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
		err, want := table.Save(file, parsed.Entries()), text
		if isTable {
			want = table.Text(parsed.Entries())
		}
		if after, _ := os.ReadFile(file); (err == nil) != isTable || string(after) != want {
			t.Errorf("saving over %q gave %v and left %q", text, err, after)
		}
	}
	if left, _ := os.ReadDir(folder); len(left) != 1 {
		t.Errorf("files are left behind: %v", left)
	}
}

// FuzzParse requires that any text is either a table that survives being written, or a fault with a line.
func FuzzParse(f *testing.F) {
	fixture, _ := os.ReadFile("testdata/format1.toml")
	f.Add(string(fixture))
	for _, test := range faults {
		f.Add(test.text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		parsed, err := table.Parse("t.toml", []byte(text), nil)
		if err == nil {
			_, err = table.Parse("t.toml", []byte(table.Text(parsed.Entries())), nil)
			if err != nil {
				t.Fatalf("it cannot be read once written: %v", err)
			}
		} else if fault, ok := errors.AsType[*table.Error](err); !ok || fault.Line < 1 || fault.Line > strings.Count(text, "\n")+1 {
			t.Fatalf("the fault has no line in the text: %v", err)
		}
	})
}

func contents(t *testing.T, file string) []byte {
	t.Helper()
	data, err := os.ReadFile(file)
	if err != nil {
		t.Fatal(err)
	}
	return data
}
