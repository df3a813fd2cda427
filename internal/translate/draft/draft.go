// Package draft is what the readers of other systems' rules have in common: the rule that they
// hand over, translated or not, and the making of text in Maxima's syntax.
package draft

import (
	"fmt"
	"slices"
	"strings"

	"toi/internal/table"
)

// MaxDepth limits the nesting of the text that is read.
const MaxDepth = 200

// A File is the text of a file of rules.
type File struct{ Name, Text string }

// Opens reports whether a line of text starts with one of the prefixes, whatever its spaces.
func Opens(text string, prefixes ...string) bool {
	const reach = 40
	for line := range strings.Lines(text) {
		line = strings.TrimSpace(line)
		start := strings.Join(strings.Fields(line[:min(len(line), reach)]), "")
		if slices.ContainsFunc(prefixes, func(prefix string) bool { return strings.HasPrefix(start, prefix) }) {
			return true
		}
	}
	return false
}

// Fault returns the error of text that is not well formed.
func (f File) Fault(line int, format string, args ...any) *table.Error {
	return &table.Error{File: f.Name, Line: line, Cause: fmt.Sprintf(format, args...)}
}

// A Rule is one rule of another system. It has either an entry or an obstacle. The entry of a
// placeholder has only an id and a comment.
type Rule struct {
	File  string
	Line  int
	Entry *table.Entry
	*Obstacle
}

// An Obstacle is why a rule has no translation.
type Obstacle struct {
	Reason  string   // "" if there is none but the unknown functions
	Unknown []string // the functions that have no meaning in toi, each once
}

// A Reading is all that was found in a file.
type Reading struct {
	Rules  []Rule
	Others int // the number of statements that are not rules
}

// Refuse abandons the translation of the rule that [Translate] is at work on.
func Refuse(format string, args ...any) { panic(&Obstacle{Reason: fmt.Sprintf(format, args...)}) }

// A Translation collects the unknown functions of one rule, so that all of them are reported.
type Translation struct {
	unknown []string
	seen    map[string]bool
}

// Unknown notes a function that has no meaning in toi, and returns a stand-in for its value.
func (t *Translation) Unknown(name string) Code {
	if !t.seen[name] {
		t.seen[name], t.unknown = true, append(t.unknown, name)
	}
	return Atom("und")
}

// Translate returns the rule on a line of f, with the entry that translate makes of it, unless that
// calls [Refuse] or meets an unknown function.
func (f File) Translate(line int, translate func(*Translation) *table.Entry) (r Rule) {
	r = Rule{File: f.Name, Line: line}
	t := &Translation{seen: map[string]bool{}}
	defer func() {
		switch cause := recover().(type) {
		case nil:
			if t.unknown != nil {
				r.Entry, r.Obstacle = nil, &Obstacle{Unknown: t.unknown}
			}
		case *Obstacle:
			r.Obstacle, cause.Unknown = cause, t.unknown
		default:
			panic(cause)
		}
	}()
	r.Entry = translate(t)
	return r
}

// Each returns the translation of each item.
func Each[T any](items []T, translate func(T) Code) []Code {
	codes := make([]Code, len(items))
	for i, item := range items {
		codes[i] = translate(item)
	}
	return codes
}
