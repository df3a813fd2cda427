// Package repl is toi's side of the terminal: the prompt, and the writing of results for people
// and for programs.
package repl

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/fatih/color"

	"toi/internal/eval"
	"toi/internal/parser"
	"toi/internal/render"
)

// A Stream is somewhere to write to, and whether that may be in colour.
type Stream struct {
	io.Writer
	Color bool
}

// The colours of what is written.
const (
	plain       = color.Reset
	labelColor  = color.FgGreen
	resultColor = color.FgCyan
	noteColor   = color.FgYellow
	errorColor  = color.FgRed
)

func paint(text string, attribute color.Attribute) string {
	c := color.New(attribute)
	c.EnableColor()
	return c.Sprint(text)
}

// writeLines ends text with a newline. No control character in it reaches the terminal as it is.
func (s Stream) writeLines(text string, attribute color.Attribute) {
	var out bytes.Buffer
	for line := range strings.SplitSeq(text, "\n") {
		if line = render.Printable(strings.ReplaceAll(line, "\t", " ")); s.Color && attribute != plain {
			line = paint(line, attribute)
		}
		out.WriteString(line)
		out.WriteByte('\n')
	}
	_, _ = s.Write(out.Bytes()) // the owner of the Writer watches for errors
}

// Error reports a failure outside any statement.
func (s Stream) Error(err error) { s.writeLines("toi: "+err.Error(), errorColor) }

// A Printer is the [eval.Output] for people.
type Printer struct {
	Out, Err Stream
	Labels   bool // put (%oN) before a result, and its provisos with it
	Echo     bool // repeat each statement after its (%iN)
}

// Begin implements [eval.Output].
func (p *Printer) Begin(label int, statement parser.Statement) {
	if p.Echo {
		prompt, text := inputLabel(label), statement.Text
		if !statement.Terminated && !statement.Foreign && !statement.Lisp() && text[0] != '?' {
			text += ";"
		}
		p.Out.writeLines(prompt+text, plain)
	}
}

func inputLabel(n int) string { return fmt.Sprintf("(%%i%d) ", n) }

// Print implements [eval.Output].
func (p *Printer) Print(text string) { p.Out.writeLines(text, plain) }

// Note implements [eval.Output].
func (p *Printer) Note(text string) { p.Err.writeLines("note: "+text, noteColor) }

// Finish implements [eval.Output].
func (p *Printer) Finish(r *eval.Result) {
	if r.Err != nil {
		p.Err.writeLines(describe(r), errorColor)
		return
	}
	if r.Integrals != nil {
		for _, derivation := range r.Integrals.Derivations {
			p.Print(derivation)
		}
	}
	if r.Value != nil && !r.Statement.Hidden() {
		label := ""
		if p.Labels {
			label = fmt.Sprintf("%%o%d", r.Label)
		}
		p.Out.writeLines(r.Style.Render(r.Value, label, r.Provided...), resultColor)
	}
	p.qualify(r)
}

// qualify writes what must be known about an answer under it.
func (p *Printer) qualify(r *eval.Result) {
	to := p.Err
	if p.Labels {
		to = p.Out
	}
	if len(r.Provided) > 0 {
		to.writeLines(eval.Proviso(r.Provided), noteColor)
	}
	if r.Integrals != nil && r.Integrals.Unverified {
		to.writeLines("unverified: the check could not decide whether this answer is right", noteColor)
	}
}

// describe writes a statement's error, with its place.
func describe(r *eval.Result) string {
	place := ""
	if e, ok := errors.AsType[*parser.Error](r.Err); ok {
		if r.File != "" {
			place = r.File + ": "
		}
		return place + e.Error() + "\n" + e.Caret()
	}
	if r.File != "" {
		place = fmt.Sprintf("%s:%d: ", r.File, r.Statement.Line)
	}
	return place + "error: " + r.Err.Error()
}
