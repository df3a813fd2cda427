// Package maxima knows the names in the index of Maxima's manual, and the nearest thing to each that toi has.
package maxima

import (
	_ "embed"
	"strings"
)

// index has a line "= hint" before each group of names. A name ends in its [Kind]. The text is searched
// as it stands, so that a session pays only for the names that it asks about.
//
//go:embed names.txt
var index string

// A Kind is what a name stands for.
type Kind string

// The kinds.
const (
	Function Kind = ""
	Variable Kind = ":" // an option, a system variable or a constant
	Package  Kind = ".mac"
)

// Lacking returns a note that toi lacks what name stands for in Maxima, or "" if it stands for nothing
// of that kind. Whether toi has come to have it is for the caller to see first.
func Lacking(name string, kind Kind) string {
	hint := hintFor(name + string(kind))
	switch {
	case hint == "":
		return ""
	case kind == Variable:
		return "toi does not have Maxima's " + name + ", and takes it for an ordinary variable; " + hint
	case kind == Package:
		return "toi does not have Maxima's package " + name + ", so it is skipped; " + hint
	}
	return "toi does not have Maxima's " + name + ", and takes it for an unknown function; " + hint
}

func hintFor(word string) string {
	isBlank := func(c byte) bool { return c == ' ' || c == '\n' }
	for from := 1; word != "" && word != "="; {
		at := strings.Index(index[from:], word)
		if at < 0 {
			break
		}
		at += from
		if from = at + len(word); from == len(index) || !isBlank(index[at-1]) || !isBlank(index[from]) {
			continue
		}
		heading := index[strings.LastIndex(index[:at], "\n= ")+1 : at]
		if hint, _, isBelow := strings.Cut(heading, "\n"); isBelow {
			return strings.TrimPrefix(hint, "= ")
		}
	}
	return ""
}
