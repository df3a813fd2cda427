package repl

import (
	"bufio"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/chzyer/readline"
)

// A lineReader reads what a person types.
type lineReader interface {
	// readLine returns io.EOF for Ctrl-D, and readline.ErrInterrupt for Ctrl-C.
	readLine(prompt string) (string, error)
	// remember adds an entry to the history.
	remember(entry string)
	// pasting reports whether more of a paste is waiting, and dropPaste forgets that.
	pasting() bool
	dropPaste()
}

// An editor is readline, with its faults worked around.
type editor struct {
	instance *readline.Instance
	keyboard *keyboard
	terminal *os.File
	raw      readline.RawMode

	// These belong to readline's goroutine.
	edit edit   // of the key being handled, if that is one of the editor's own
	line []rune // as the last key left it
}

// An edit changes a line and the place of the cursor in it.
type edit func(line []rune, at int) ([]rune, int)

// newEditor draws on terminal, which need not be standard output.
func newEditor(terminal *os.File, completer readline.AutoCompleter, color bool) (*editor, error) {
	e := &editor{keyboard: newKeyboard(bufio.NewReader(readline.Stdin)), terminal: terminal}
	config := &readline.Config{
		Stdin:               io.NopCloser(e.keyboard),
		Stdout:              readline.Stdout,
		AutoComplete:        completer,
		Listener:            e,
		FuncFilterInputRune: e.filter,
		FuncGetWidth:        func() int { return columns(terminal) }, // never 0, on which readline hangs
		FuncMakeRaw:         e.enterRaw,
		FuncExitRaw:         e.exitRaw,
		ForceUseInteractive: true,
		EOFPrompt:           "\n",

		HistoryLimit:           historyLength,
		HistorySearchFold:      true,
		DisableAutoSaveHistory: true, // see historyFile
	}
	if terminal != os.Stdout {
		config.Stdout = readline.Stderr
	}
	if color {
		config.Painter = highlighter{}
	}
	var err error
	if e.instance, err = readline.NewEx(config); err != nil {
		return nil, err
	}
	e.remember("") // readline panics on leaving a search of a history that was never written to
	return e, nil
}

func (e *editor) readLine(prompt string) (string, error) {
	e.instance.SetPrompt(prompt)
	return e.instance.Readline()
}

func (e *editor) remember(entry string) {
	// The empty entry moves to the end of the history; elsewhere, readline would save the line
	// that it last showed. With no file of its own, it has no error to return.
	_ = e.instance.SaveHistory("")
	_ = e.instance.SaveHistory(entry)
}

func (e *editor) pasting() bool { return e.keyboard.pasted != "" }

func (e *editor) dropPaste() { e.keyboard.pasted = "" }

func (e *editor) enterRaw() error {
	_, _ = e.terminal.WriteString(pasteOn) // a terminal that has gone shows in the next read
	return e.raw.Enter()
}

func (e *editor) exitRaw() error {
	_, _ = e.terminal.WriteString(pasteOff)
	return e.raw.Exit()
}

// filter passes one of the editor's own keys to readline as Ctrl-G, which only ends a search or a
// completion, and leaves the work to OnChange.
func (e *editor) filter(key rune) (rune, bool) {
	if e.instance.Operation.IsSearchMode() && endsSearch(key) {
		e.instance.Operation.SetBuffer(string(e.line)) // a copy, or editing would overwrite the entry found
	}
	if key == readline.CharKill {
		e.instance.Operation.ExitCompleteMode(false) // or readline panics, if a candidate is selected
	}
	switch key {
	case keyInsert:
		text := []rune(<-e.keyboard.texts)
		e.edit = func(line []rune, at int) ([]rune, int) { return slices.Insert(line, at, text...), at + len(text) }
	case keyDelete:
		e.edit = deleteCharacter
	case readline.CharCtrlW, readline.MetaBackspace:
		e.edit = deleteWord
	case readline.CharTranspose:
		e.edit = transpose
	case keySuspend:
		_ = e.exitRaw()
		suspend()
		_ = e.enterRaw()
		e.edit = func(line []rune, at int) ([]rune, int) { return line, at } // which redraws
	default:
		e.edit = nil
		return key, true
	}
	e.instance.Operation.ExitCompleteMode(false) // which would swallow the key
	return readline.CharBell, true
}

func endsSearch(key rune) bool {
	return key < ' ' && key != readline.CharBckSearch && key != readline.CharFwdSearch && key != readline.CharCtrlH
}

// OnChange implements readline.Listener.
func (e *editor) OnChange(line []rune, at int, key rune) (_ []rune, _ int, changed bool) {
	if key == 0 { // a new line is begun, on another goroutine
		return nil, 0, false
	}
	if changed = e.edit != nil; changed {
		line, at = e.edit(line, at)
	}
	e.line = slices.Clone(line)
	return line, at, changed
}

func deleteCharacter(line []rune, at int) ([]rune, int) {
	return slices.Delete(line, at, min(at+1, len(line))), at
}

// deleteWord removes the word before the cursor. In the first word, readline's own empties the line.
func deleteWord(line []rune, at int) ([]rune, int) {
	from := at
	for from > 0 && !isNamePart(line[from-1]) {
		from--
	}
	for from > 0 && isNamePart(line[from-1]) {
		from--
	}
	return slices.Delete(line, from, at), from
}

// transpose swaps the characters around the cursor. On a line of one, readline's own panics.
func transpose(line []rune, at int) ([]rune, int) {
	second := min(at, len(line)-1)
	if second < 1 {
		return line, at
	}
	line[second-1], line[second] = line[second], line[second-1]
	return line, second + 1
}

// plainLines is the lineReader of a terminal that cannot move its cursor, such as an editor's shell.
type plainLines struct {
	in       *bufio.Reader
	terminal io.Writer
}

func (p plainLines) readLine(prompt string) (string, error) {
	if _, err := io.WriteString(p.terminal, prompt); err != nil {
		return "", err
	}
	line, err := p.in.ReadString('\n')
	return strings.TrimRight(line, "\r\n"), err
}

func (plainLines) remember(string) {}
func (plainLines) pasting() bool   { return false }
func (plainLines) dropPaste()      {}
