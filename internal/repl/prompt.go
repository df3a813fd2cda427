package repl

import (
	"bufio"
	"context"
	"errors"
	"io"
	"os"
	"os/signal"
	"strings"

	"github.com/chzyer/readline"

	"toi/internal/commands"
	"toi/internal/eval"
	"toi/internal/parser"
)

var errInterrupted = errors.New("interrupted")

// A Prompt is the dialogue with a person at a terminal.
type Prompt struct {
	Printer // which is to be the session's Output

	terminal *os.File
	color    bool
	dumb     bool // it knows no escape sequences
	status   *status
	history  historyFile
	lines    lineReader
	notation eval.Notation
}

// NewPrompt returns a prompt that draws on terminal and writes results and errors to out and errs.
// It keeps its history in a file, unless that path is empty.
func NewPrompt(terminal *os.File, out, errs Stream, historyPath string) *Prompt {
	p := &Prompt{
		terminal: terminal, color: out.Color || errs.Color, dumb: os.Getenv("TERM") == "dumb",
		status: &status{terminal: terminal}, history: historyFile(historyPath),
	}
	if p.dumb {
		p.status.terminal = io.Discard
	}
	out.Writer, errs.Writer = sharing{p.status, out.Writer}, sharing{p.status, errs.Writer}
	p.Printer = Printer{Out: out, Err: errs, Labels: true}
	return p
}

// Run reads and runs statements until Ctrl-D or quit(). With resize, results follow the terminal's width.
func (p *Prompt) Run(ctx context.Context, session *commands.Session, resize bool) error {
	p.notation = session.Config.Notation
	if err := p.open(session); err != nil {
		return err
	}
	// While a line is edited, Ctrl-C is a key. At all other times it is this signal.
	interrupts := make(chan os.Signal, 1)
	signal.Notify(interrupts, os.Interrupt)
	defer signal.Stop(interrupts)

	for !session.Quit() {
		text, err := p.read(session.Label())
		switch {
		case errors.Is(err, readline.ErrInterrupt):
			continue
		case errors.Is(err, io.EOF):
			return nil
		case err != nil:
			return err
		}
		p.remember(text)
		if resize {
			session.Resize(ResultWidth(p.terminal))
		}
		p.evaluate(ctx, session, text, interrupts)
	}
	return nil
}

func (p *Prompt) open(session *commands.Session) error {
	if p.dumb {
		p.lines = plainLines{bufio.NewReader(os.Stdin), p.terminal}
		return nil
	}
	editor, err := newEditor(p.terminal, completer{session, func() int { return columns(p.terminal) }}, p.color)
	if err != nil {
		return err
	}
	for _, entry := range p.history.load() {
		editor.remember(entry)
	}
	p.lines = editor
	return nil
}

// read returns lines up to one that ends a statement. Within a paste that takes a ; or a $, since
// the next line may go on with an operator.
func (p *Prompt) read(label int) (string, error) {
	prompt := inputLabel(label)
	indent := strings.Repeat(" ", len(prompt))
	if p.color {
		prompt = paint(prompt, labelColor)
	}
	var text strings.Builder
	for ; ; prompt = indent {
		line, err := p.lines.readLine(prompt)
		if err != nil {
			return "", err
		}
		text.WriteString(line + "\n")
		line = strings.TrimSpace(line)
		mayGoOn := p.lines.pasting() && !strings.HasSuffix(line, ";") && !strings.HasSuffix(line, "$")
		if text.Len() == 1 || !mayGoOn && !parser.Incomplete(p.notation.Statements(strings.NewReader(text.String()))) {
			return text.String(), nil
		}
	}
}

// remember keeps a line as it is, and a block of lines as one entry for each statement.
func (p *Prompt) remember(text string) {
	entries := []string{strings.TrimSpace(text)}
	if strings.Count(text, "\n") > 1 {
		entries = nil
		next := p.notation.Statements(strings.NewReader(text))
		for s, err := next(); err == nil; s, err = next() {
			entries = append(entries, typable(s.Text))
		}
	}
	for _, entry := range entries {
		if entry == "" {
			continue
		}
		p.lines.remember(entry)
		if err := p.history.add(entry); err != nil {
			p.Note("the history will not be saved: " + err.Error())
			p.history = ""
		}
	}
}

func (p *Prompt) evaluate(ctx context.Context, session *commands.Session, text string, interrupts chan os.Signal) {
	for len(interrupts) > 0 {
		<-interrupts // left over from an earlier statement
	}
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	go func() {
		select {
		case <-interrupts:
			p.status.soiled()
			cancel(errInterrupted)
		case <-ctx.Done():
		}
	}()
	p.status.during(func() { _ = session.Run(ctx, strings.NewReader(text)) }) // a string is always readable
	if ctx.Err() != nil {
		p.lines.dropPaste()
	}
}
