package yacas

import (
	"slices"
	"strings"
	"unicode"

	"toi/internal/translate/draft"
)

// A statement is the text up to a semicolon or the edge of a [block], with spaces for its comments.
type statement struct {
	text string
	line int
}

type bracket struct {
	opening byte
	line    int
}

// A scanner cuts a script into statements. It knows only comments, strings and brackets, so the
// statements that are no declarations may use any operators.
type scanner struct {
	file    draft.File
	line    int
	open    []bracket
	current strings.Builder
	start   int // the line of the current statement, or 0 before its first character
	done    []statement
}

func statements(file draft.File) ([]statement, error) {
	s := &scanner{file: file, line: 1}
	for rest := file.Text; rest != ""; {
		n, err := s.step(rest)
		if err != nil {
			return nil, err
		}
		s.line, rest = s.line+strings.Count(rest[:n], "\n"), rest[n:]
	}
	switch {
	case len(s.open) > 0:
		return nil, file.Fault(s.open[0].line, "the %c is not closed", s.open[0].opening)
	case s.start > 0:
		return nil, file.Fault(s.start, "the statement has no ; at its end")
	}
	return s.done, nil
}

// step takes a comment, a string or one byte from the start of text, and returns its length.
func (s *scanner) step(text string) (n int, err error) {
	switch c := text[0]; {
	case strings.HasPrefix(text, "//"):
		comment, _, _ := strings.Cut(text, "\n")
		return len(comment), nil
	case strings.HasPrefix(text, "/*"):
		comment, _, closed := strings.Cut(text[2:], "*/")
		if !closed {
			return 0, s.file.Fault(s.line, "the comment is not closed")
		}
		s.write(" ")
		return len(comment) + len("/**/"), nil
	case c == '"':
		return s.quoted(text)
	case strings.IndexByte(";[]", c) >= 0 && !slices.ContainsFunc(s.open, func(b bracket) bool { return b.opening != '[' }):
		if s.start > 0 {
			s.done = append(s.done, statement{s.current.String(), s.start})
		}
		s.current.Reset()
		s.start = 0
		return 1, s.balance(c)
	}
	s.write(text[:1])
	return 1, s.balance(text[0])
}

func (s *scanner) write(text string) {
	if s.start == 0 && !unicode.IsSpace(rune(text[0])) {
		s.start = s.line
	}
	if s.start > 0 {
		s.current.WriteString(text)
	}
}

func (s *scanner) quoted(text string) (int, error) {
	for i := 1; i < len(text); i++ {
		switch text[i] {
		case '\\':
			i++
		case '"':
			s.write(text[:i+1])
			return i + 1, nil
		}
	}
	return 0, s.file.Fault(s.line, "the string is not closed")
}

func (s *scanner) balance(c byte) error {
	const openings, closings = "([{", ")]}"
	last := len(s.open) - 1
	switch at := strings.IndexByte(closings, c); {
	case strings.IndexByte(openings, c) >= 0:
		if s.open = append(s.open, bracket{c, s.line}); len(s.open) > draft.MaxDepth {
			return s.file.Fault(s.line, "the brackets are nested more than %d deep", draft.MaxDepth)
		}
	case at < 0:
	case last < 0 || s.open[last].opening != openings[at]:
		return s.file.Fault(s.line, "the %c closes nothing", c)
	default:
		s.open = s.open[:last]
	}
	return nil
}
