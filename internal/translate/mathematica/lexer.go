package mathematica

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

type tokenKind uint8

const (
	endToken tokenKind = iota
	symbolToken
	numberToken
	stringToken
	blankToken // a pattern such as x_, a_. or x_Symbol
	operatorToken
	faultToken // its text is the cause
)

type token struct {
	kind       tokenKind
	text       string
	line       int
	left       int  // the bytes from its start to the end of the text
	opensLine  bool // no token comes before it on its line
	unindented bool
}

func (t token) is(operator string) bool { return t.kind == operatorToken && t.text == operator }

type lexer struct {
	rest     string
	line     int
	lastLine int // on which the token before ended
	column0  bool
}

func newLexer(text string) *lexer {
	return &lexer{rest: withPlainSigns(text), line: 1, column0: true}
}

// longOperators are those of several characters, each before any that it starts with.
var longOperators = []string{
	"===", "=!=", "//.", "@@@", ":=", ":>", "::", "->", "/;", "/.", "/@", "//", "@@", "&&", "||", "==", "!=", "<=", ">=", "<>",
	"!!", "++", "--", "+=", "-=",
}

func (l *lexer) take(n int) string {
	text := l.rest[:n]
	l.rest, l.line, l.column0 = l.rest[n:], l.line+strings.Count(text, "\n"), strings.HasSuffix(text, "\n")
	return text
}

func (l *lexer) next() token {
	for {
		if n := len(l.rest) - len(strings.TrimLeftFunc(l.rest, unicode.IsSpace)); n > 0 {
			l.take(n)
		}
		line, left := l.line, len(l.rest)
		switch {
		case strings.HasPrefix(l.rest, continuation):
			l.take(len(continuation))
			l.lastLine = l.line
		case !strings.HasPrefix(l.rest, "(*"):
			t := token{line: line, left: left, opensLine: line > l.lastLine, unindented: l.column0}
			t.kind, t.text = l.scan()
			l.lastLine = l.line
			return t
		case !l.skipComment():
			return token{kind: faultToken, text: "the comment is not closed", line: line, left: left, opensLine: true}
		}
	}
}

// skipComment passes a comment, which may hold others, and reports whether it is closed.
func (l *lexer) skipComment() bool {
	depth := 0
	for i := 0; i+1 < len(l.rest); i++ {
		switch l.rest[i : i+2] {
		case "(*":
			depth, i = depth+1, i+1
		case "*)":
			if depth, i = depth-1, i+1; depth == 0 {
				l.take(i + 1)
				return true
			}
		}
	}
	l.take(len(l.rest))
	return false
}

func isDigit(text string) bool { return text != "" && '0' <= text[0] && text[0] <= '9' }

func (l *lexer) scan() (tokenKind, string) {
	first, size := utf8.DecodeRuneInString(l.rest)
	switch {
	case l.rest == "":
		return endToken, ""
	case isDigit(l.rest) || first == '.' && isDigit(l.rest[1:]):
		return numberToken, strings.Replace(l.take(numberLength(l.rest)), "*^", "e", 1)
	case first == '#' && strings.HasPrefix(l.rest, "#1") && !isDigit(l.rest[2:]):
		return operatorToken, l.take(2)[:1]
	case first == '"':
		return l.scanString()
	case first == '_' || nameLength(l.rest) > 0:
		return l.scanName()
	case namedAt(l.rest) != "":
		return operatorToken, l.take(len(named(namedAt(l.rest))))
	}
	for _, operator := range longOperators {
		if strings.HasPrefix(l.rest, operator) {
			size = len(operator)
			break
		}
	}
	return operatorToken, l.take(size)
}

// numberLength measures a number such as 12, 1.5, 1.5*^-3 or 1.5`30.
func numberLength(text string) int {
	const digits = "0123456789"
	rest := strings.TrimLeft(strings.TrimPrefix(strings.TrimLeft(text, digits), "."), digits)
	if precision, ok := strings.CutPrefix(rest, "`"); ok {
		rest = strings.TrimLeft(precision, digits+".")
	}
	if exponent, ok := strings.CutPrefix(rest, "*^"); ok && isDigit(strings.TrimPrefix(exponent, "-")) {
		rest = strings.TrimLeft(strings.TrimPrefix(exponent, "-"), digits)
	}
	return len(text) - len(rest)
}

func nameLength(text string) (length int) {
	for {
		r, size := utf8.DecodeRuneInString(text[length:])
		if name := namedAt(text[length:]); name != "" && isLetterName().MatchString(name) {
			size = len(named(name))
		} else if !unicode.IsLetter(r) && r != '$' && (length == 0 || r != '`' && !unicode.IsDigit(r)) {
			return length
		}
		length += size
	}
}

func (l *lexer) scanName() (tokenKind, string) {
	n := nameLength(l.rest)
	after := strings.TrimLeft(l.rest[n:], "_")
	switch {
	case len(after) == len(l.rest)-n:
		return symbolToken, l.take(n)
	case strings.HasPrefix(after, "."):
		return blankToken, l.take(len(l.rest) - len(after) + 1)
	}
	return blankToken, l.take(len(l.rest) - len(after) + nameLength(after))
}

func (l *lexer) scanString() (tokenKind, string) {
	for i := 1; i < len(l.rest); i++ {
		switch l.rest[i] {
		case '\\':
			i++
		case '"':
			return stringToken, l.take(i + 1)[1:i]
		}
	}
	l.take(len(l.rest))
	return faultToken, "the string is not closed"
}
