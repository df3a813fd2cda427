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

	edit func(line []rune, at int) []rune // what the key being handled does to the line, if it is ours
	move int                              // and to the cursor
}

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
	e.edit, e.move = nil, 0
	switch key {
	case keyInsert:
		text := []rune(<-e.keyboard.texts)
		e.edit, e.move = func(line []rune, at int) []rune { return slices.Insert(line, at, text...) }, len(text)
	case keyDelete:
		e.edit = func(line []rune, at int) []rune { return slices.Delete(line, at, min(at+1, len(line))) }
	case keySuspend:
		_ = e.exitRaw()
		suspend()
		_ = e.enterRaw()
		e.edit = func(line []rune, _ int) []rune { return line }
	default:
		return key, true
	}
	return readline.CharBell, true
}

// OnChange implements readline.Listener.
func (e *editor) OnChange(line []rune, at int, key rune) ([]rune, int, bool) {
	if key != readline.CharBell || e.edit == nil {
		return nil, 0, false
	}
	return e.edit(line, at), at + e.move, true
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
