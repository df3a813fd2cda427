package parser

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/rivo/uniseg"
)

// An Error is a syntax error.
type Error struct {
	Line, Column int // from 1; a column counts characters
	Cause        string

	before, after string // the line, cut at the fault
}

func (e *Error) Error() string {
	return fmt.Sprintf("syntax error at line %d, column %d: %s", e.Line, e.Column, e.Cause)
}

// Caret returns two lines: the text around the fault, and a caret under it.
func (e *Error) Caret() string {
	const keptBefore, keptAfter = 48, 22
	before, after := []rune(e.before), []rune(e.after)
	if len(before) > keptBefore {
		before = append([]rune("..."), before[len(before)-keptBefore:]...)
	}
	if len(after) > keptAfter {
		after = append(after[:keptAfter], '.', '.', '.')
	}
	left := strings.Map(visible, string(before))
	return left + strings.Map(visible, string(after)) + "\n" + strings.Repeat(" ", uniseg.StringWidth(left)) + "^"
}

func visible(r rune) rune {
	switch {
	case unicode.IsSpace(r):
		return ' '
	case !unicode.IsGraphic(r):
		return '?'
	}
	return r
}

// ErrorAt returns the error with that cause at an offset in a text.
func ErrorAt(text string, offset int, cause string) *Error {
	before := text[strings.LastIndexByte(text[:offset], '\n')+1 : offset]
	after, _, _ := strings.Cut(text[offset:], "\n")
	return &Error{
		Line:   1 + strings.Count(text[:offset], "\n"),
		Column: 1 + utf8.RuneCountInString(before),
		Cause:  cause, before: before, after: after,
	}
}

// Excerpt shortens source text for quoting in a message.
func Excerpt(source string) string {
	const kept = 40
	if len(source) > kept && utf8.RuneCountInString(source) > kept {
		source = string([]rune(source)[:kept]) + "..."
	}
	return strings.Join(strings.Fields(source), " ")
}
