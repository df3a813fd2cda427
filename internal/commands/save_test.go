package commands

import (
	"os"
	"strings"
	"testing"

	"toi/internal/eval"
	"toi/internal/table"
)

// A saver is a session in an empty folder, whose files a test changes between statements.
type saver struct {
	*testing.T
	session *Session
	out     *recording
}

func newSaver(t *testing.T) saver {
	t.Chdir(t.TempDir())
	out := new(recording)
	return saver{t, New(eval.Config{}, out), out}
}

func (s saver) run(statements string) {
	s.Helper()
	if err := s.session.Run(s.Context(), strings.NewReader(statements)); err != nil {
		s.Fatal(err)
	}
}

// write makes a table of rules such as "f g" for f(x) to g(x), or "f g id".
func (s saver) write(file string, rules ...string) {
	s.Helper()
	text := "format = 1\n"
	for _, rule := range rules {
		fields := append(strings.Fields(rule), "")
		text += (&table.Entry{Integrand: fields[0] + "(x)", Integral: fields[1] + "(x)", ID: fields[2]}).Text()
	}
	if err := os.WriteFile(file, []byte(text), 0o600); err != nil {
		s.Fatal(err)
	}
}

func (s saver) expect(file, want string) {
	s.Helper()
	t, err := s.session.ReadTable(file)
	if err != nil || s.out.errors != nil {
		s.Fatal(err, s.out.errors)
	}
	var rules []string
	for _, e := range t.Entries() {
		rules = append(rules, strings.ReplaceAll(e.Integrand+" "+e.Integral+" "+e.ID, "(x)", ""))
	}
	if got := strings.Join(rules, ", "); got != want {
		s.Errorf("%s holds %s\nwant %s", file, got, want)
	}
}

func (s saver) expectNote(want string) {
	s.Helper()
	if !strings.Contains(s.out.all(), want) {
		s.Errorf("no %q in\n%s", want, s.out.all())
	}
}

func TestSaveKeepsTheEntriesOfATableThatIsNotLoaded(t *testing.T) {
	s := newSaver(t)
	s.write("t.toml", "a b session.1", "c d")
	s.run(`toi_add(f(x), g(x), x); toi_save("t.toml"); table_integrate(a(x), x);`)
	s.expect("t.toml", "f g session.2, a b session.1, c d t.2")
	s.expectNote("session.1 has the id session.2 in t.toml")
	if s.out.last != "false" {
		t.Errorf("saving has loaded the file: got %s", s.out.last)
	}
	s.run(`toi_add(p(x), q(x), x); toi_remove("session.2"); toi_save("t.toml");`)
	s.expect("t.toml", "p q session.3, a b session.1, c d t.2")
}

func TestSaveKeepsWhatWasAddedOrEditedSinceLoading(t *testing.T) {
	s := newSaver(t)
	s.write("t.toml", "a b one", "c d two", "h k three")
	s.run(`toi_read_table("t.toml"); toi_add(f(x), g(x), x); toi_remove("three");`)
	s.write("t.toml", "m n new", "a edited one", "c d two", "h k three", "u v")
	s.run(`toi_save("t.toml");`)
	s.expect("t.toml", "f g session.1, m n new, a edited one, c d two, u v t.5")
}

func TestSaveKeepsWhatWasAddedSinceTheLastSave(t *testing.T) {
	s := newSaver(t)
	s.run(`toi_add(f(x), g(x), x); toi_save("t.toml");`)
	s.write("t.toml", "f g session.1", "a b session.2")
	s.run(`toi_add(p(x), q(x), x); toi_save("t.toml");`)
	s.expect("t.toml", "f g session.1, p q session.3, a b session.2")
}

func TestSaveTellsEntriesWithoutIDsByWhatTheySay(t *testing.T) {
	s := newSaver(t)
	s.write("t.toml", "a b", "c d")
	s.run(`toi_read_table("t.toml"); toi_remove("t.1");`)
	s.write("t.toml", "m n", "a b", "c d")
	s.run(`toi_save("t.toml");`)
	s.expect("t.toml", "m n t.1, c d t.3")
}

func TestSaveWritesAgainWhatTheFileHasLost(t *testing.T) {
	s := newSaver(t)
	s.write("t.toml", "a b one", "c d two")
	s.run(`toi_read_table("t.toml");`)
	s.write("t.toml", "a b one")
	s.run(`toi_save("t.toml");`)
	s.expect("t.toml", "a b one, c d two")
	s.expectNote("two was no longer in t.toml")
}

func TestSaveKeepsNamesakesFromSeveralTables(t *testing.T) {
	s := newSaver(t)
	s.write("a.toml", "a b same")
	s.write("b.toml", "c d same")
	s.run(`toi_read_table("a.toml"); toi_read_table("b.toml"); toi_save("t.toml"); toi_save("t.toml");`)
	s.expect("t.toml", "c d same, a b same.1")
}

func TestSaveLeavesAFaultyTableAlone(t *testing.T) {
	for _, text := range []string{"[[entry]]\nintegrand = \"f(x\"\nintegral = \"x\"\n", "[[entry]]\nintegrant = \"x\"\n"} {
		s := newSaver(t)
		if err := os.WriteFile("t.toml", []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
		s.run(`toi_add(f(x), g(x), x); toi_save("t.toml");`)
		s.expectNote("t.toml is left as it is, since it has a fault: t.toml:2: ")
		if after, _ := os.ReadFile("t.toml"); string(after) != text {
			t.Errorf("the file has become %q", after)
		}
	}
}
