package foreign

import (
	"bytes"
	"io"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"toi/internal/parser"
)

// A lineSyntax is what it takes to find where the statements of a language end.
type lineSyntax struct {
	brackets [][2]string // a sign that is in both places, as $ is, opens and closes in turn
	comment  [2]string
	quotes   string
	goesOn   []string // the ends of a line that the next one continues
}

var (
	operators = []string{"+", "-", "*", "/", "^", "="}

	pythonLines = lineSyntax{
		brackets: [][2]string{{"(", ")"}, {"[", "]"}, {"{", "}"}}, comment: [2]string{"#", "\n"}, quotes: `"'`, goesOn: []string{`\`},
	}
	mathematicaLines = lineSyntax{
		brackets: pythonLines.brackets, comment: [2]string{"(*", "*)"}, quotes: `"`, goesOn: append([]string{`\`, "&&", "||", "->"}, operators...),
	}
	latexLines = lineSyntax{
		brackets: [][2]string{{"$$", "$$"}, {"$", "$"}, {`\[`, `\]`}, {`\(`, `\)`}, {`\begin`, `\end`}, {"{", "}"}, {"(", ")"}},
		comment:  [2]string{"%", "\n"}, goesOn: append([]string{`\\`}, operators...),
	}
)

// A Reader cuts a stream into statements. One ends at a semicolon or with its line, unless a bracket
// is open or the line ends in an operator. An empty line ends it in any case.
type Reader struct {
	lineSyntax
	in           io.RuneReader
	err          error
	rest         string // of the line being read
	line, column int    // at which rest starts

	open      []string // the signs that would close the brackets, and the quote
	inComment bool
}

// NewReader returns a reader of statements in l.
func (l *Language) NewReader(in io.RuneReader) *Reader { return &Reader{lineSyntax: l.lines, in: in} }

// Next returns the next statement, or io.EOF.
func (r *Reader) Next() (parser.Statement, error) {
	s := parser.Statement{Foreign: true}
	var text []byte
	length := 0 // up to the last sign that is no blank and in no comment
	r.open = nil
	for {
		if r.rest == "" {
			s.Incomplete = len(r.open) > 0 || r.inComment || r.endsInOperator(text[:length])
			if length > 0 && !s.Incomplete || !r.readLine() || length > 0 && strings.TrimSpace(r.rest) == "" {
				s.Incomplete = s.Incomplete && r.rest == ""
				break
			}
		}
		column := r.column
		piece, counts := r.take()
		if length == 0 && (!counts || piece == ";") {
			continue
		} else if length == 0 {
			s.Line, s.Column = r.line, column
		}
		if len(text) <= parser.MaxLength { // of a longer one, enough is kept for Parse to refuse it
			text = append(text, piece...)
		}
		if counts {
			length = len(text)
		}
		if s.Terminated = counts && piece == ";" && len(r.open) == 0; s.Terminated {
			s.Incomplete = false
			break
		}
	}
	if s.Text = string(text[:length]); length == 0 {
		return s, r.err
	}
	return s, nil
}

func (r *Reader) endsInOperator(text []byte) bool {
	return !bytes.HasPrefix(text, []byte("?")) && slices.ContainsFunc(r.goesOn, func(end string) bool { return bytes.HasSuffix(text, []byte(end)) })
}

// readLine reports whether there is a further line. Of a very long one it keeps the start.
func (r *Reader) readLine() bool {
	var line []byte
	for c := rune(0); c != '\n' && r.err == nil; {
		if c, _, r.err = r.in.ReadRune(); r.err == nil && (len(line) <= 2*parser.MaxLength || c == '\n') {
			line = utf8.AppendRune(line, c)
		}
	}
	r.rest, r.line, r.column = string(line), r.line+1, 1
	return r.rest != ""
}

// take passes one character or sign, and reports whether it is neither blank nor part of a comment.
func (r *Reader) take() (piece string, counts bool) {
	first, size := utf8.DecodeRuneInString(r.rest)
	piece, counts = r.rest[:size], !unicode.IsSpace(first) && !r.inComment
	at := func(sign string) bool {
		if !strings.HasPrefix(r.rest, sign) {
			return false
		}
		piece = sign
		return true
	}
	last := len(r.open) - 1
	switch {
	case r.inComment:
		r.inComment = !at(r.comment[1])
	case last >= 0 && at(r.open[last]):
		r.open = r.open[:last]
	case first == '\\' && r.takesNext():
		_, next := utf8.DecodeRuneInString(r.rest[size:])
		piece = r.rest[:size+next]
	case last >= 0 && strings.Contains(r.quotes, r.open[last]):
	case at(r.comment[0]):
		r.inComment, counts = true, false
	case strings.ContainsRune(r.quotes, first):
		r.open = append(r.open, piece)
	default:
		r.bracket(at)
	}
	r.rest, r.column = r.rest[len(piece):], r.column+utf8.RuneCountInString(piece)
	return piece, counts
}

// takesNext reports whether a backslash makes the next character its own, as in \; and \".
func (r *Reader) takesNext() bool {
	return len(r.rest) > 1 && strings.Contains(`;"'\%${}`, r.rest[1:2])
}

// bracket notes one that opens. One that closes the wrong bracket is a fault, and closes all.
func (r *Reader) bracket(at func(string) bool) {
	for _, pair := range r.brackets {
		if at(pair[0]) {
			if len(r.open) <= parser.MaxNesting {
				r.open = append(r.open, pair[1])
			}
			return
		}
		if at(pair[1]) {
			r.open = nil
			return
		}
	}
}
