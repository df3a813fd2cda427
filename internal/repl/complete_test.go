package repl

import (
	"errors"
	"io"
	"os"
	"strings"
	"testing"

	"toi/internal/eval"
)

func TestCompletion(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := errors.Join(os.Mkdir("work", 0o700), os.WriteFile("work/é.mac", nil, 0o600), os.WriteFile("work/.hidden", nil, 0o600)); err != nil {
		t.Fatal(err)
	}
	session := runIn(t, eval.Config{}, &JSON{Out: io.Discard}, "größe1: 1$ größe2: 2$")
	for _, c := range []struct {
		line    string
		columns int
		want    string
	}{
		{"1+expone", 80, "exponentialize"},
		{"f(grö", 80, "größe1 größe2"},
		{"f(grö", 7, "größe"}, // too narrow for the list
		{"x+", 80, ""},
		{`batch("wo`, 80, "work/"},
		{`batch("work/`, 80, "é.mac"},
		{`batch("work/.`, 80, ".hidden"},
		{`toi_remove("air`, 80, "airy."},
		{`"a" + expone`, 80, "exponentialize"},
	} {
		line := []rune(c.line)
		endings, typed := completer{session, func() int { return c.columns }}.Do(append(line, ')'), len(line))
		var offered []string
		for _, ending := range endings {
			offered = append(offered, string(line[len(line)-typed:])+string(ending))
		}
		if got := strings.Join(offered, " "); got != c.want {
			t.Errorf("%s in %d columns: got %q, want %q", c.line, c.columns, got, c.want)
		}
	}
}

func TestHighlighting(t *testing.T) {
	marks := strings.NewReplacer("\x1b[1m", "<b>", "\x1b[35m", "<m>", "\x1b[22m", "</>", "\x1b[0m", "</>")
	for line, want := range map[string]string{
		"sin(2*x1)+sine": "<b>sin</>(<m>2</>*x1)+sine",
		`print("sin", "`: `<b>print</>(<m>"sin"</>, <m>"</>`,
	} {
		if got := marks.Replace(string(highlighter{}.Paint([]rune(line), 0))); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
