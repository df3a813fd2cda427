//go:build unix

package tests

import (
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/creack/pty"
	"github.com/rogpeppe/go-internal/txtar"
)

// Keys.
const (
	ctrlC, ctrlG, ctrlR, ctrlS, ctrlU, ctrlZ = "\x03", "\x07", "\x12", "\x13", "\x15", "\x1a"
	up, left, deleteKey                      = "\x1b[A", "\x1b[D", "\x1b[3~"
)

func pasted(text string) string { return "\x1b[200~" + text + "\x1b[201~" }

func TestPromptShowsTheExamples(t *testing.T) {
	t.Parallel()
	script, err := txtar.ParseFile("testdata/examples.txtar")
	if err != nil {
		t.Fatal(err)
	}
	transcript := string(script.Files[len(script.Files)-1].Data)
	term := newTerminal(t, command(t, t.TempDir(), binary(t)), 80)
	answers := inputLine.Split(transcript, -1)[1:]
	for i, line := range inputLine.FindAllString(transcript, -1) {
		term.enter(strings.TrimSpace(line[len("(%i1) "):]), ";\n"+strings.TrimSuffix(answers[i], "\n"))
	}
	term.leave()
}

func TestPromptKeepsItsStateAfterAnError(t *testing.T) {
	term := prompt(t)
	term.enter("a: 2", "(%o1) 2")
	term.enter("2a", "write 2*a for a product\n2a\n ^")
	term.enter("1/0", "division by zero")
	term.enter("table_integrate(f(x), x)", "try integrate, or explain() for the nearest entries\n(%o3) false")
	term.enter("integrate(x^n, x)", "(%o4) x^(n+1)/(n+1)\nprovided n # -1")
	term.enter("a + %o1", "(%o5) 4")
	term.leave()
}

func TestPromptColour(t *testing.T) {
	t.Parallel()
	for _, noColor := range []string{"", "1"} {
		toi := command(t, t.TempDir(), binary(t), "--format", "text")
		toi.Env = append(toi.Env, "NO_COLOR="+noColor)
		term := newTerminal(t, toi, 80)
		term.enter("sin(0); 1/0", "division by zero")
		for _, coloured := range []string{"\x1b[1msin", "\x1b[36m(%o1) 0", "\x1b[31merror"} {
			if strings.Contains(term.raw, coloured) != (noColor == "") {
				t.Errorf("NO_COLOR=%s: %q in %q", noColor, coloured, term.raw)
			}
		}
	}
}

func TestCompletion(t *testing.T) {
	term := prompt(t)
	if err := os.WriteFile(filepath.Join(term.toi.Dir, "script.mac"), []byte("6*7;"), 0o600); err != nil {
		t.Fatal(err)
	}
	term.enter("wavelength: 3", "(%o1) 3")
	term.enter("expone\t(wav\t)", "(%o2) 3")
	term.send("bessel_\t")
	term.expect("bessel_k")
	term.enter("j(0, 0)", "(%o3) 1")
	term.enter("batch(\"scr\t\")", "42")
	term.enter("\"air\t\"", `"airy."`)
}

func TestHistoryLastsAndCanBeSearched(t *testing.T) {
	first := prompt(t)
	first.enter("11*11", "121")
	first.enter("12*\r12", "144")
	first.leave()

	second := newTerminal(t, command(t, first.toi.Dir, binary(t), "--format", "text"), 80)
	second.enter(up, "(%o1) 144")
	second.enter(ctrlR+"11*", "(%o2) 121")
	second.enter(ctrlR+"12*", "(%o3) 144")
	second.enter("99", "(%o4) 99")
	second.enter(up+up+up+up, "(%o5) 144") // typing has not overwritten the entry found
	second.leave()

	files, _ := filepath.Glob(filepath.Join(first.toi.Dir, ".config", "toi", "history"))
	others, _ := filepath.Glob(filepath.Join(first.toi.Dir, "Library", "*", "toi", "history"))
	if info, err := os.Stat(append(files, others...)[0]); err != nil || info.Mode().Perm() != 0o600 {
		t.Errorf("the history is not private: %v, %v", info, err)
	}
}

func TestPromptsShareTheHistory(t *testing.T) {
	first := prompt(t)
	second := newTerminal(t, command(t, first.toi.Dir, binary(t)), 80)
	first.enter("1+1", "2")
	second.enter("2+2", "4")
	first.leave()
	second.leave()
	third := newTerminal(t, command(t, first.toi.Dir, binary(t), "--format", "text"), 80)
	third.enter(up+up, "(%o1) 2")
}

func TestStatementOverSeveralLines(t *testing.T) {
	term := prompt(t)
	term.enter("integrate(2*x,\r\rx) +\r1", "(%o1) x^2+1")
	term.send("f(\r" + ctrlC)
	term.expect("(%i2) ")
	term.enter("3", "(%o2) 3")
}

func TestPaste(t *testing.T) {
	term := prompt(t)
	term.send(pasted("a: 2$\r\nb:\ta\r\n\t+ 3;\r\n(%i9) a*b\r\n"))
	term.expect("(%o2) 5\n")
	term.expect("(%o3) 10\n(%i4) ")
	term.enter("()"+left+pasted("a + b"), "(%o4) 7")
	term.enter("a;\r\nb;", "(%o6) 5") // from a terminal that does not bracket a paste
}

func TestInvisibleOperatorsReachTheParser(t *testing.T) {
	term := prompt(t)
	term.enter("2\u20623", "(%o1) 6")
	term.enter(pasted("2\u20624"), "(%o2) 8")
}

func TestLongPasteIsNotRedrawnForEachCharacter(t *testing.T) {
	term := prompt(t)
	line := strings.Repeat("x+", 5000) + "x"
	term.enter(pasted(line), "5001*x")
	term.enter(line, "5001*x")
	if len(term.raw) > 500*len(line) {
		t.Errorf("%d bytes were drawn for two lines of %d", len(term.raw), len(line))
	}
}

func TestCtrlCStopsAComputation(t *testing.T) {
	term := prompt(t)
	term.enter("a: 6", "(%o1) 6")
	term.send(pasted("block([a: 0], while true do a: a+1);\na: 0;\n"))
	term.expect("working: ")
	term.send(ctrlC)
	term.expect("interrupted\n(%i3) ")
	term.enter("a + %o1", "(%o3) 12")
}

func TestResultsFollowTheWindow(t *testing.T) {
	t.Parallel()
	term := newTerminal(t, command(t, t.TempDir(), binary(t)), 80)
	term.enter("linel", " 79")
	if err := pty.Setsize(term.pty, &pty.Winsize{Rows: 24, Cols: 40}); err != nil {
		t.Fatal(err)
	}
	term.enter("linel", " 39")
}

func TestKeysThatReadlineGetsWrong(t *testing.T) {
	for name, keys := range map[string]string{
		"leaving a search of an empty history": ctrlS + ctrlC + ctrlR + ctrlG + "12",
		"Delete on an empty line":              deleteKey + "12",
		"Delete":                               "132" + left + left + deleteKey,
		"Ctrl-T on one character":              "2\x141\x14",
		"Ctrl-W in the first word":             "3412" + left + left + "\x17",
		"Ctrl-K on a selected candidate":       "sec\t\t\x0b" + ctrlU + "12",
		"Ctrl-Space":                           "\x00" + "1\x002",
		"Home and End":                         "\x1b[1~1\x1b[4~2\x1b[7~0\x1b[8~",
		"Ctrl-Z with no shell to return to":    "1" + ctrlZ + "2",
		"keys without a meaning":               "1\x1b[15~\x1bOP\x16\x1b2",
	} {
		t.Run(name, func(t *testing.T) { prompt(t).enter(keys, "(%o1) 12") })
	}
}

func TestTerminalWithoutAWidth(t *testing.T) {
	t.Parallel()
	newTerminal(t, command(t, t.TempDir(), binary(t)), 0).enter("2"+left+"1", " 12")
}

func TestTerminalWithoutEscapeSequences(t *testing.T) {
	t.Parallel()
	toi := command(t, t.TempDir(), binary(t))
	toi.Env = append(toi.Env, "TERM=dumb")
	term := newTerminal(t, toi, 80)
	if term.enter("3*\r4", " 12"); strings.Contains(term.raw, "\x1b") {
		t.Errorf("got %q", term.raw)
	}
}

func TestRedirectedOutputHoldsOnlyResults(t *testing.T) {
	t.Parallel()
	binary(t)
	term := newTerminal(t, command(t, t.TempDir(), "sh", "-c", "exec toi --format text > out"), 80)
	term.send("3*4\r")
	term.expect("(%i2) ")
	term.leave()
	if got, err := os.ReadFile(filepath.Join(term.toi.Dir, "out")); string(got) != "(%o1) 12\n" {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestRandomKeysDoNotEndThePrompt(t *testing.T) {
	t.Parallel()
	keys := append(strings.Split("\x01\x02\x05\x06\x07\x08\t\t\x0b\x0c\x0e\x10\x12\x14\x15\x17\x19\x7fsjπ界 1\"", ""),
		up, left, deleteKey, "\x1bb", "\x1bf", "\x1bd", "\x1b\x7f", pasted("ja"), ";\r",
		ctrlS+"\x11") // during a statement Ctrl-S holds the output, until Ctrl-Q
	random := rand.New(rand.NewPCG(1, 2))
	term := newTerminal(t, command(t, t.TempDir(), binary(t), "--format", "text"), 20)
	term.enter("sin(1) + jacobi_sn(1, 1/2)$ 1", " 1")
	for range 5000 {
		term.send(keys[random.IntN(len(keys))])
	}
	term.send(ctrlG + "\x05" + ctrlU + "1;\r")
	term.send(ctrlG + "\x05" + ctrlU + "\";\r" + "6*7*1001;\r" + "\";\r" + "6*7*1001;\r") // whether or not a string is open
	term.expect("42042")
}
