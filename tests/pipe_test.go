//go:build unix

package tests

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

func TestATerminatedStatementIsAnsweredAtOnce(t *testing.T) {
	toi := command(t, t.TempDir(), binary(t), "--json")
	in, _ := toi.StdinPipe()
	out, _ := toi.StdoutPipe()
	if err := toi.Start(); err != nil {
		t.Fatal(err)
	}
	replies := bufio.NewReader(out)
	for _, c := range [][2]string{{"a: 2$", `{"input":"a: 2"}`}, {"a^3;", `{"input":"a^3","output":"8"}`}} {
		if _, err := io.WriteString(in, c[0]); err != nil {
			t.Fatal(err)
		}
		if got, err := replies.ReadString('\n'); got != c[1]+"\n" {
			t.Errorf("%s: got %q, %v", c[0], got, err)
		}
	}
	if err := errors.Join(in.Close(), toi.Wait()); err != nil {
		t.Error(err)
	}
}

func TestAClosedPipeEndsQuietly(t *testing.T) {
	binary(t)
	got, err := command(t, t.TempDir(), "sh", "-c", "toi eval 'while true do print(1)' | head -1").CombinedOutput()
	if string(got) != "1\n" || err != nil {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestEveryFormOfAScriptGivesTheSameResult(t *testing.T) {
	const (
		script = "/* café */\n(%i1) a: 2×3$  \n\nintegrate(a·x²,\n\u00a0x)\n+ 1;\nx\ny"
		want   = "2*x^3+1\nx\ny\n"
	)
	home := t.TempDir()
	for name, form := range map[string]encoding.Encoding{
		"UTF-8": unicode.UTF8, "UTF-8 with a mark": unicode.UTF8BOM, "Windows-1252": charmap.Windows1252,
		"UTF-16LE": unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), "UTF-16BE": unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
	} {
		for _, newline := range []string{"\n", "\r\n", "\r"} {
			data, err := form.NewEncoder().Bytes([]byte(strings.ReplaceAll(script, "\n", newline)))
			if err = errors.Join(err, os.WriteFile(filepath.Join(home, "s.mac"), data, 0o600)); err != nil {
				t.Fatal(err)
			}
			for _, args := range [][]string{{"--format=text"}, {"--format=text", "run", "s.mac"}} {
				toi := command(t, home, binary(t), args...)
				toi.Stdin = bytes.NewReader(data)
				if got, err := toi.CombinedOutput(); string(got) != want || err != nil {
					t.Errorf("%s with %q, %v: got %q, %v", name, newline, args, got, err)
				}
			}
		}
	}
}

func TestControlCharactersNeverComeOutAsTheyAre(t *testing.T) {
	const script = "\"a\x1b[2Jb\u009b\x7f\"; print(%); tex(%); error(%); batch(%); x\x1b[2J; /* \a */ 1 /* \a */ + 2y;\n? \x1b\n:lisp (toi-\x1b)\n"
	for _, flag := range []string{"--echo", "--json", "--format=text", "--format=unicode", "--format=latex"} {
		toi := command(t, t.TempDir(), binary(t), flag)
		toi.Stdin = strings.NewReader(script)
		got, _ := toi.CombinedOutput()
		if bytes.ContainsAny(got, "\x1b\a\u009b\x7f") || !bytes.Contains(got, []byte("[2Jb")) {
			t.Errorf("%s: got %q", flag, got)
		}
	}
}
