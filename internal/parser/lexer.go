package parser

import (
	"fmt"
	"math/big"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"toi/internal/expr"
	"toi/internal/number"
)

type tokenKind uint8

const (
	endToken tokenKind = iota
	literalToken
	nameToken
	signToken        // an operator, a bracket or a keyword
	superscriptToken // its text is the exponent in ordinary characters
)

type token struct {
	kind       tokenKind
	text       string // in Maxima's spelling
	value      *expr.Expr
	start, end int
}

// A lexer holds one token of look-ahead. It reports a fault by panicking with an [*Error].
type lexer struct {
	text    string
	token   token
	lastEnd int // where the token before it ended
}

func (l *lexer) failAt(offset int, format string, args ...any) {
	panic(ErrorAt(l.text, offset, fmt.Sprintf(format, args...)))
}

// advance reads the next token.
func (l *lexer) advance() {
	l.lastEnd = l.token.end
	start := l.skipBlank(l.token.end)
	l.token = token{start: start, end: start}
	rest := l.text[start:]
	r, size := utf8.DecodeRuneInString(rest)
	switch {
	case rest == "":
	case isDigit(r) || r == '.' && len(rest) > 1 && isDigit(rune(rest[1])):
		l.number(rest)
	case r == '"':
		l.quoted(rest)
	case isLetter(r):
		l.name(rest[:nameLength(rest)])
	case r < utf8.RuneSelf:
		l.sign(rest)
	default:
		l.typographic(rest, r, size)
	}
}

func (l *lexer) emit(kind tokenKind, text string, size int) {
	l.token.kind, l.token.text, l.token.end = kind, text, l.token.start+size
}

// skipBlank returns the first offset from at on that is in no space or comment. Comments nest.
func (l *lexer) skipBlank(at int) int {
	for {
		at += span(l.text[at:], isBlank)
		if !strings.HasPrefix(l.text[at:], "/*") {
			return at
		}
		opened := at
		at += 2
		for depth := 1; depth > 0; {
			switch rest := l.text[at:]; {
			case rest == "":
				l.failAt(opened, "this comment is never closed with */")
			case strings.HasPrefix(rest, "/*"):
				depth, at = depth+1, at+2
			case strings.HasPrefix(rest, "*/"):
				depth, at = depth-1, at+2
			default:
				at++
			}
		}
	}
}

func (l *lexer) name(name string) {
	if isKeyword(name) {
		l.emit(signToken, name, len(name))
		return
	}
	if plain := Resembled(name); strings.ContainsAny(plain, "|!-*") {
		l.failAt(l.token.start, "%s holds a letter that only looks like an operator: write %s", Excerpt(name), Excerpt(plain))
	}
	l.emit(nameToken, withPlainSubscripts(name), len(name))
}

func (l *lexer) sign(rest string) {
	if len(rest) > 1 {
		switch pair := rest[:2]; pair {
		case ":=", "<=", ">=", "''", "!!", "^^":
			l.emit(signToken, pair, 2)
			return
		case "**":
			l.emit(signToken, "^", 2)
			return
		case "..":
			l.failAt(l.token.start, rangeAdvice)
		case "==", "!=", "<>", "&&", "||", "->":
			l.failAt(l.token.start, "%s is not an operator: %s", pair, advice(pair))
		}
	}
	if !strings.Contains("+-*/^.()[],=#<>:!';$", rest[:1]) {
		l.stray(rune(rest[0]))
	}
	l.emit(signToken, rest[:1], 1)
}

const rangeAdvice = "a range is written as two arguments, as in integrate(f, x, 0, 1)"

func (l *lexer) stray(r rune) {
	switch hint := advice(string(r)); {
	case hint == "":
		l.failAt(l.token.start, "unexpected character %q", r)
	case isInvisible(r) || unicode.IsMark(r):
		l.failAt(l.token.start, "unexpected character %U: %s", r, hint)
	default:
		l.failAt(l.token.start, "unexpected %c: %s", r, hint)
	}
}

// number reads 12, 12. (also an integer, as in Maxima), 1.5, .5, 1e-3, 1.5b0 and 1⁄2.
func (l *lexer) number(rest string) {
	if size := l.fraction(rest); size > 0 {
		l.emit(literalToken, rest[:size], size)
		return
	}
	whole := span(rest, isDigit)
	size := whole
	if strings.HasPrefix(rest[size:], ".") {
		size += 1 + span(rest[size+1:], isDigit)
	}
	exponent := exponentLength(rest[size:])
	l.emit(literalToken, rest[:size+exponent], size+exponent)
	if exponent == 0 && size <= whole+1 {
		l.token.value = l.integer(rest[:whole])
		return
	}
	decimal := rest[:size]
	if exponent > 0 {
		decimal += "e" + rest[size+1:size+exponent]
	}
	if exponent > 0 && rest[size]|0x20 == 'b' {
		l.token.value = l.bigFloat(decimal)
		return
	}
	f, err := strconv.ParseFloat(decimal, 64)
	if err != nil || f == 0 && strings.ContainsAny(rest[:size], "123456789") {
		l.failAt(l.token.start, "%s is beyond the range of a decimal: write it with a power of 10", Excerpt(l.token.text))
	}
	l.token.value = expr.Float64(f)
}

// bigFloat returns the big float with the value of a decimal such as 1.5e0, and all its digits.
func (l *lexer) bigFloat(decimal string) *expr.Expr {
	const leastDigits = 16
	mantissa, exponent, _ := strings.Cut(decimal, "e")
	if n, err := strconv.Atoi(exponent); err != nil || max(n, -n)+len(mantissa) > MaxDigits-expr.MaxDigits {
		l.failAt(l.token.start, "%s is beyond the range of a big float", Excerpt(l.token.text))
	}
	value, _ := new(big.Rat).SetString(decimal)
	return expr.BigFloat(number.FromBig(value), min(max(len(mantissa), leastDigits), expr.MaxDigits))
}

// exponentLength measures the e-3 of 1e-3. Maxima also writes d for the e, and b in a big float.
func exponentLength(s string) int {
	if len(s) < 2 || !strings.Contains("eEdDbB", s[:1]) {
		return 0
	}
	size := 1
	if s[1] == '+' || s[1] == '-' {
		size++
	}
	if digits := span(s[size:], isDigit); digits > 0 {
		return size + digits
	}
	return 0
}

// MaxDigits limits the length of an integer as it is written.
const MaxDigits = number.MaxBits * 3 / 10

func (l *lexer) integer(digits string) *expr.Expr {
	if n, err := strconv.ParseInt(digits, 10, 64); err == nil {
		return expr.Rat(number.Int(n))
	}
	if len(digits) > MaxDigits {
		l.failAt(l.token.start, "the number is past the limit of %d digits", MaxDigits)
	}
	n, _ := new(big.Int).SetString(digits, 10)
	return expr.Rat(number.FromBigInt(n))
}

// quoted reads a string, in which a backslash takes the next character as it is.
func (l *lexer) quoted(rest string) {
	var text []byte
	for i := 1; i < len(rest); i++ {
		if rest[i] == '"' {
			l.emit(literalToken, rest[:i+1], i+1)
			l.token.value = expr.Text(string(text))
			return
		}
		if rest[i] == '\\' && i+1 < len(rest) {
			i++
		}
		text = append(text, rest[i])
	}
	l.failAt(l.token.start, "this string is never closed with \"")
}

// span returns the length in bytes of the run of characters at the start of s that satisfy is.
func span(s string, is func(rune) bool) int {
	for i, r := range s {
		if !is(r) {
			return i
		}
	}
	return len(s)
}

func isDigit(r rune) bool { return '0' <= r && r <= '9' }

// isBlank includes what comes unseen with copied text: zero-width spaces, marks of direction and of
// byte order, and the sign of function application.
func isBlank(r rune) bool {
	return unicode.IsSpace(r) || r >= utf8.RuneSelf && strings.ContainsRune("\u200b\u200e\u200f\u2060\u2061\ufeff", r)
}

func isNamePart(r rune) bool { return isLetter(r) || isDigit(r) || isSubscript(r) }

func isKeyword(name string) bool {
	switch name {
	case "and", "or", "not", "if", "then", "elseif", "else",
		"for", "from", "in", "step", "thru", "while", "unless", "do":
		return true
	}
	return false
}
