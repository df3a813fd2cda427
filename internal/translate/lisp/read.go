package lisp

import (
	"strings"
	"unicode"

	"toi/internal/table"
	"toi/internal/translate/draft"
)

type kind uint8

const (
	symbol kind = iota // or a number; text is in upper case, except between bars
	text
	list
	structure // #S(...)
)

// A form is a Lisp datum.
type form struct {
	kind  kind
	text  string
	items []*form
	line  int
}

func (f *form) isNil() bool {
	return f == nil || f.kind == symbol && f.text == "NIL" || f.kind == list && len(f.items) == 0
}

func (f *form) isLambda() bool {
	return f.kind == list && len(f.items) > 0 && f.items[0].text == "LAMBDA"
}

// A reader raises its faults by panic; forms catches them.
type reader struct {
	file draft.File
	rest string
	line int
}

// forms returns the data in a file, or its first fault.
func forms(file draft.File) (all []*form, err error) {
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case *table.Error:
			all, err = nil, cause
		default:
			panic(cause)
		}
	}()
	r := &reader{file: file, rest: file.Text, line: 1}
	for r.skip(); r.rest != ""; r.skip() {
		all = append(all, r.form(0))
	}
	return all, nil
}

func (r *reader) take(n int) string {
	taken := r.rest[:n]
	r.rest, r.line = r.rest[n:], r.line+strings.Count(taken, "\n")
	return taken
}

// skip passes space and comments.
func (r *reader) skip() {
	for {
		r.take(len(r.rest) - len(strings.TrimLeftFunc(r.rest, unicode.IsSpace)))
		switch {
		case strings.HasPrefix(r.rest, ";"):
			comment, _, _ := strings.Cut(r.rest, "\n")
			r.take(len(comment))
		case strings.HasPrefix(r.rest, "#|"):
			r.skipBlockComment()
		default:
			return
		}
	}
}

func (r *reader) skipBlockComment() {
	depth := 0
	for i := 0; i+1 < len(r.rest); i++ {
		switch r.rest[i : i+2] {
		case "#|":
			depth, i = depth+1, i+1
		case "|#":
			if depth, i = depth-1, i+1; depth == 0 {
				r.take(i + 1)
				return
			}
		}
	}
	panic(r.file.Fault(r.line, "the comment is not closed"))
}

func (r *reader) form(depth int) *form {
	if depth > draft.MaxDepth {
		panic(r.file.Fault(r.line, "the form is nested more than %d deep", draft.MaxDepth))
	}
	f := &form{line: r.line}
	switch {
	case r.rest == "":
		panic(r.file.Fault(r.line, "the file ends after a quote"))
	case r.rest[0] == ')':
		panic(r.file.Fault(r.line, "the ) closes nothing"))
	case strings.ContainsRune("'`,", rune(r.rest[0])):
		r.take(1)
		r.skip()
		return r.form(depth + 1)
	case strings.HasPrefix(r.rest, "#S(") || strings.HasPrefix(r.rest, "#s("):
		r.take(len("#S"))
		f.kind, f.items = structure, r.items(depth)
	case r.rest[0] == '(':
		f.kind, f.items = list, r.items(depth)
	case r.rest[0] == '"':
		f.kind, f.text = text, r.delimited()
	default:
		f.text = r.symbol()
	}
	return f
}

func (r *reader) items(depth int) (items []*form) {
	line := r.line
	r.take(1)
	for r.skip(); !strings.HasPrefix(r.rest, ")"); r.skip() {
		if r.rest == "" {
			panic(r.file.Fault(line, "the ( is not closed"))
		}
		items = append(items, r.form(depth+1))
	}
	r.take(1)
	return items
}

// delimited reads text between double quotes or bars.
func (r *reader) delimited() string {
	var b strings.Builder
	for i := 1; i < len(r.rest); i++ {
		switch {
		case r.rest[i] == r.rest[0]:
			r.take(i + 1)
			return b.String()
		case r.rest[i] == '\\' && i+1 < len(r.rest):
			i++
		}
		b.WriteByte(r.rest[i])
	}
	panic(r.file.Fault(r.line, "the %c is not closed", r.rest[0]))
}

func (r *reader) symbol() string {
	var b strings.Builder
	for {
		n := strings.IndexFunc(r.rest, func(c rune) bool { return unicode.IsSpace(c) || strings.ContainsRune(`()";|\`, c) })
		if n < 0 {
			n = len(r.rest)
		}
		b.WriteString(strings.ToUpper(r.take(n)))
		switch {
		case strings.HasPrefix(r.rest, "|"):
			b.WriteString(r.delimited())
		case strings.HasPrefix(r.rest, `\`):
			b.WriteString(r.take(min(2, len(r.rest)))[1:])
		default:
			return b.String()
		}
	}
}
