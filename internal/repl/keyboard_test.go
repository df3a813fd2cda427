package repl

import (
	"bufio"
	"slices"
	"strings"
	"testing"
)

// keysOf returns what readline is given for the bytes that a terminal sends, with inserted text in braces.
func keysOf(sent string) string {
	k := newKeyboard(bufio.NewReader(strings.NewReader(sent)))
	var keys strings.Builder
	for buffer := make([]byte, 16); ; {
		n, err := k.Read(buffer)
		switch key := string(buffer[:n]); {
		case err != nil:
			return keys.String()
		case key == string(keyInsert):
			keys.WriteString("{" + <-k.texts + "}")
		default:
			keys.WriteString(key)
		}
	}
}

func TestKeys(t *testing.T) {
	long := strings.Repeat("x+", burst)
	for _, c := range []struct{ what, sent, want string }{
		{"text", "π·x²", "π·x²"},
		{"invisible and private characters", "2\u2062x\u2061\uf74d", "2\u2062x\u2061\uf74d"},
		{"the editor's own keys as text", "a" + string(keyInsert) + string(keyDelete), "a"},
		{"CRLF", "a\r\nb\n", "a\rb\n"},
		{"Ctrl-Space and keys without a meaning", "a\x00\x16\x1b[15~b", "ab"},
		{"Home and End", "\x1b[H\x1b[1~\x1bOF\x1b[8~", "\x01\x01\x05\x05"},
		{"arrows", "\x1bOA\x1b[D\x1b[1;5C", "\x1b[A\x1b[D\x1bf"},
		{"Delete and Ctrl-Z", "\x1b[3~\x1a", string(keyDelete) + string(keySuspend)},
		{"Escape before a letter", "\x1bx", "x"},
		{"a paste", "\x1b[200~a\t+ ~b\r\n\x03c\x1b[201~d", "{a + ~b}\r{ c}d"},
		{"a paste without brackets", "1\r" + long + "\r", "1\r{" + long + "}\r"},
	} {
		if got := keysOf(c.sent); got != c.want {
			t.Errorf("%s: got %q, want %q", c.what, got, c.want)
		}
	}
}

func TestEdits(t *testing.T) {
	for _, c := range []struct {
		edit          edit
		before, after string // with | for the cursor
	}{
		{deleteCharacter, "a|πb", "a|b"},
		{deleteCharacter, "ab|", "ab|"},
		{deleteWord, "sin(%pi*|x)", "sin(|x)"},
		{deleteWord, "bessel_j|(x)", "|(x)"},
		{deleteWord, "|x", "|x"},
		{transpose, "sn|i(x)", "sin|(x)"},
		{transpose, "sni|", "sin|"},
		{transpose, "x|", "x|"},
	} {
		line := []rune(c.before)
		at := slices.Index(line, '|')
		line, at = c.edit(slices.Delete(line, at, at+1), at)
		if got := string(slices.Insert(line, at, '|')); got != c.after {
			t.Errorf("%s becomes %s, want %s", c.before, got, c.after)
		}
	}
}
