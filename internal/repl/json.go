package repl

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"strings"
	"unicode"

	"toi/internal/eval"
	"toi/internal/expr"
	"toi/internal/method"
	"toi/internal/parser"
	"toi/internal/render"
)

// JSON is the [eval.Output] for programs: one object a line for each statement.
type JSON struct {
	Out   io.Writer
	Err   Stream // takes the notes too
	Steps bool
	// Format, unless nil, is that in which each result is written a second time.
	Format *eval.Format

	printed, notes []string
}

type record struct {
	Input      string   `json:"input"`
	Output     string   `json:"output,omitempty"`
	Formatted  string   `json:"formatted,omitempty"`
	Error      string   `json:"error,omitempty"`
	Notes      []string `json:"notes,omitempty"`
	Printed    string   `json:"printed,omitempty"`
	Provided   []string `json:"provided,omitzero"`
	Verified   *bool    `json:"verified,omitempty"`
	Found      *bool    `json:"found,omitempty"`
	Jumps      []string `json:"jumps,omitempty"`
	Elementary *bool    `json:"elementary,omitempty"`
	Steps      []step   `json:"steps,omitzero"`

	Worked []workedStep `json:"worked,omitzero"`
}

type step struct {
	Depth     int               `json:"depth"` // a sub-integral follows its step, one deeper
	Name      string            `json:"name"`
	Source    string            `json:"source"`
	Integrand string            `json:"integrand"`
	Variable  string            `json:"variable"`
	Result    string            `json:"result"`
	Bindings  map[string]string `json:"bindings,omitempty"`
	Condition string            `json:"condition,omitempty"`
	Provided  []string          `json:"provided,omitempty"`
}

// Begin implements [eval.Output].
func (*JSON) Begin(int, parser.Statement) {}

// Print implements [eval.Output].
func (j *JSON) Print(text string) { j.printed = append(j.printed, text) }

// Note implements [eval.Output].
func (j *JSON) Note(text string) {
	j.notes = append(j.notes, text)
	j.Err.writeLines("note: "+text, noteColor)
}

// Finish implements [eval.Output].
func (j *JSON) Finish(r *eval.Result) {
	out := record{Input: r.Statement.Text, Printed: strings.Join(j.printed, "\n"), Notes: j.notes}
	if r.Statement.Terminated {
		out.Input = strings.TrimSpace(out.Input[:len(out.Input)-1])
	}
	if r.Err != nil {
		out.Error = r.Err.Error()
	} else if r.Value != nil && !r.Statement.Hidden() {
		out.Output = r.Text()
		if style := r.Style; j.Format != nil {
			style.Format = *j.Format
			out.Formatted = style.Render(r.Value, "", r.Provided...)
		}
	}
	out.Worked = workedSteps(r.Worked)
	if r.Provided != nil {
		out.Provided = texts(r.Provided)
	}
	if all := r.Integrals; all != nil && r.Err == nil {
		out.Provided, out.Verified = texts(r.Provided), new(!all.Missed && !all.Unverified && !all.Unchecked)
		out.Found, out.Jumps = new(!all.Missed), texts(all.Jumps)
		if all.NonElementary {
			out.Elementary = new(false)
		}
		if j.Steps {
			out.Steps = appendSteps([]step{}, all.Steps, 0)
		}
	}
	j.printed, j.notes = nil, nil

	var line bytes.Buffer
	encoder := json.NewEncoder(&line)
	encoder.SetEscapeHTML(false)
	_ = encoder.Encode(out)                          // a record holds nothing that could fail
	_, _ = j.Out.Write(escapeControls(line.Bytes())) // the owner of Out watches for errors
}

// escapeControls escapes the control characters that JSON would allow as they are.
func escapeControls(line []byte) []byte {
	isRaw := func(r rune) bool { return r > '~' && unicode.IsControl(r) }
	if !bytes.ContainsFunc(line, isRaw) {
		return line
	}
	var escaped []byte
	for _, r := range string(line) {
		if isRaw(r) {
			escaped = fmt.Appendf(escaped, `\u%04x`, r)
		} else {
			escaped = append(escaped, string(r)...)
		}
	}
	return escaped
}

func texts(exprs []*expr.Expr) []string {
	all := make([]string, len(exprs))
	for i, e := range exprs {
		all[i] = render.Text(e)
	}
	return all
}

func appendSteps(all []step, steps []*method.Step, depth int) []step {
	for _, s := range steps {
		out := step{
			Depth: depth, Name: s.Name, Source: s.Source,
			Integrand: render.Text(s.Integrand), Variable: render.Text(s.Variable), Result: render.Text(s.Result),
			Bindings: map[string]string{}, Provided: texts(s.Provided),
		}
		for _, b := range s.Bindings {
			out.Bindings[render.Text(b.Name)] = render.Unquoted(b.Value)
		}
		if s.Condition != nil {
			out.Condition = render.Text(s.Condition)
		}
		all = appendSteps(append(all, out), s.Steps, depth+1)
	}
	return all
}
