package table

import (
	"fmt"
	"slices"
	"strings"

	"toi/internal/function"
	"toi/internal/parser"
	"toi/internal/table/helper"
)

// Format 1 knows only the functions of the first release. Any other that such a table calls is the
// user's own, even if it has since been built in. In format 2 the key "own" lists those.

// laterCalls returns the names of the functions that e calls, and that were built in after the first release.
// Opening a table asks this of every entry, so it parses only the texts that may hold one.
func (e *Entry) laterCalls() []string {
	return callsIn(slices.DeleteFunc(e.texts(), func(text string) bool {
		return !slices.ContainsFunc(function.Later(), func(name string) bool { return strings.Contains(text, name) })
	}), function.Yields)
}

// unknownCalls returns the names of the functions that e calls, and that toi does not know. A command may have one.
func (e *Entry) unknownCalls() []string {
	return callsIn(e.texts(), func(name string) bool { return !parser.IsFunction(name) && helper.Lookup(name) == nil })
}

// texts returns the formulas of e.
func (e *Entry) texts() []string {
	texts := append([]string{e.Integrand, e.Integral, e.Conditions()}, e.Limits...)
	for _, local := range e.Let {
		texts = append(texts, local.Value)
	}
	for _, group := range e.Family {
		for _, value := range slices.Concat(group.Rows...) {
			texts = append(texts, value, value+"(x)") // it may be the name of a function
		}
	}
	return texts
}

func callsIn(texts []string, chosen func(name string) bool) (names []string) {
	for _, text := range texts {
		tree, _ := parser.Parse(text) // a fault is reported when the entry is validated
		tree.Find(func(n *parser.Node) bool {
			if n.Kind == parser.Call && chosen(n.Name) && !slices.Contains(names, n.Name) {
				names = append(names, n.Name)
			}
			return false
		})
	}
	return names
}

// header returns the first lines of a table of the entries, in the lowest format that holds them.
func header(entries []*Entry) string {
	var own []string
	format := 1
	for _, e := range entries {
		if e.Strip != nil || e.Transform != NoTransform {
			format = 2
		}
		for _, name := range e.laterCalls() {
			if !slices.Contains(e.own, name) && !e.scope.IsClaimed(name) {
				format = 2
			} else if !slices.Contains(own, name) {
				own = append(own, name)
			}
		}
	}
	if format == 1 || own == nil {
		return fmt.Sprintf("format = %d\n", format)
	}
	return fmt.Sprintf("format = %d\nown = %s\n", format, quoteAll(own))
}
