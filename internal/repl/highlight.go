package repl

import (
	"slices"
	"unicode"

	"toi/internal/commands"

	"github.com/fatih/color"
)

// The colours of input.
const (
	builtinColor = color.Bold
	literalColor = color.FgMagenta
)

// A highlighter colours the line being typed. It adds nothing that has a width, as readline needs.
type highlighter struct{}

// Paint implements readline.Painter.
func (highlighter) Paint(line []rune, _ int) []rune {
	painted := make([]rune, 0, 2*len(line))
	for len(line) > 0 {
		n, attribute := firstWord(line)
		if attribute == plain {
			painted = append(painted, line[:n]...)
		} else {
			painted = append(painted, []rune(paint(string(line[:n]), attribute))...)
		}
		line = line[n:]
	}
	return painted
}

// firstWord returns the length and the colour of the string, number, name or sign that starts line.
func firstWord(line []rune) (n int, attribute color.Attribute) {
	if line[0] == '"' {
		if end := slices.Index(line[1:], '"'); end >= 0 {
			return end + 2, literalColor
		}
		return len(line), literalColor
	}
	for n < len(line) && isNamePart(line[n]) {
		n++
	}
	switch {
	case unicode.IsDigit(line[0]):
		return n, literalColor
	case commands.IsBuiltin(string(line[:n])):
		return n, builtinColor
	}
	return max(n, 1), plain
}
