package parser

import "unicode/utf8"

// A scanner follows a statement one character at a time, just closely enough to tell where it ends.
type scanner struct {
	mode       mode
	labelled   bool // it came after a label such as (%i4), and so continues nothing
	terminated bool

	last, beforeLast rune // the last characters outside blanks and comments; 0 for none
	previous         rune // the character just taken, unless it completed a pair such as /*
	inString         bool
	comments         int // how deep in comments
	brackets         int
	tooDeep          bool // past MaxNesting, so that there is no use in waiting for the rest

	word         []byte
	afterKeyword bool
	openIfs      int  // each still needs its "then"
	openLoop     bool // it still needs its "do"
}

type mode uint8

const (
	ordinary mode = iota
	help          // ? name, to the end of the line
	lisp          // :lisp (form), to the end of the line where its brackets close
)

// empty reports whether only blanks and whole comments were taken.
func (s *scanner) empty() bool { return s.last == 0 && s.comments == 0 }

func (s *scanner) incomplete() bool {
	switch {
	case s.mode == help || s.tooDeep:
		return false
	case s.inString || s.comments > 0 || s.brackets > 0:
		return true
	}
	endsInDot := s.last == '.' && !isDigit(s.beforeLast)
	return s.mode == ordinary && (isInfix(s.last) || endsInDot || s.afterKeyword || s.openIfs > 0 || s.openLoop)
}

// take follows one more character, and returns it as the lexer is to see it.
func (s *scanner) take(c rune) rune {
	if !s.inString && s.comments == 0 {
		c = plainType(c)
	}
	previous := s.previous
	s.previous = c
	switch {
	case s.inString && previous == '\\':
		s.previous = 0
	case s.inString:
		s.inString = c != '"'
	case previous == '/' && c == '*' && s.mode == ordinary:
		if s.comments == 0 {
			s.last = s.beforeLast // the / was no operator
		}
		s.comments, s.previous = s.comments+1, 0
	case s.comments > 0:
		if previous == '*' && c == '/' {
			s.comments, s.previous = s.comments-1, 0
		}
	default:
		s.takeCode(c)
	}
	return c
}

func (s *scanner) takeCode(c rune) {
	switch {
	case !isNamePart(c):
		s.endWord()
	case isDigit(c) && s.inNumber():
		s.word = s.word[:0] // a keyword may follow a number at once, as in 9do
	case len(s.word) <= len("elseif"):
		s.word = utf8.AppendRune(s.word, c)
	}
	if isBlank(c) {
		return
	}
	switch c {
	case '?':
		if s.empty() {
			s.mode = help
		}
	case '"':
		s.inString = s.mode != help
	case '(', '[':
		s.brackets++
		s.tooDeep = s.tooDeep || s.brackets > MaxNesting
	case ')', ']':
		s.brackets--
	case ';', '$':
		s.terminated = s.mode != lisp
	case 0:
		c = utf8.RuneError // as s.last, 0 means none
	}
	s.afterKeyword = s.afterKeyword && c == '/' // which may open a comment
	s.last, s.beforeLast = c, s.last
}

// inNumber reports whether a digit would belong to a number, perhaps to its exponent, and not to a name.
func (s *scanner) inNumber() bool {
	return len(s.word) == 0 || len(s.word) == 1 && (isDigit(s.beforeLast) || s.beforeLast == '.')
}

func (s *scanner) endWord() {
	if len(s.word) == 0 {
		return
	}
	s.afterKeyword = isKeyword(string(s.word))
	switch string(s.word) {
	case "if", "elseif":
		s.openIfs++
	case "then":
		s.openIfs--
	case "for", "while", "thru", "unless":
		s.openLoop = true
	case "do":
		s.openLoop = false
	}
	s.word = s.word[:0]
}
