// Package table reads tables of integrals and looks integrands up in them.
//
// A [Table] is a file of entries. An [Entry] is text; it stands for one [Rule] for each member of
// its family. A [Set] is a list of tables with an index from an integrand's skeleton of functions
// to the few rules that could match it.
package table

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"sync"

	"toi/internal/function"
)

// An Entry is one formula of a table, as it is written. It must not be changed once it is in a table.
type Entry struct {
	ID         string
	Var        string   // the variable of integration
	Limits     []string // none, or the two of a definite integral
	Integrand  string
	Integral   string
	When       string
	Strip      []string  // none, or the two edges between which s must lie, for a Mellin or a Laplace transform
	Transform  Transform // of a pair, whose Integral is its image
	Function   string    // of a pair
	Let        []Local
	Family     []Group
	Source     []string
	Derivation string
	Comment    string

	Match    Matching
	Parts    []string // by form: the parameters that may hold the variable, or stand for functions
	Optional []string // by form: those that may be absent

	File   string
	Line   int
	fields *value // as read from the file, for the lines of the keys

	own        []string // functions that are the user's, though toi has since got some of these names
	builtin    bool
	before     []*Entry // those ahead of it in its first table
	scope      *function.Scope
	once       sync.Once
	neededOnce sync.Once
	needed     []string // the functions that the integrand must have
	rules      []*Rule
}

// A Matching is a way to match an entry's integrand.
type Matching uint8

// The matchings.
const (
	Algebra Matching = iota // up to algebra
	Form                    // as it is written
	Trig                    // as it is written, but sin also stands for cos, sinh and cosh, and so on
)

var matchings = []string{Algebra: "algebra", Form: "form", Trig: "trig"}

func (m Matching) String() string { return matchings[m] }

// ByForm reports whether the entry's integrand is matched as it is written.
func (e *Entry) ByForm() bool { return e.Match != Algebra }

// A Local is a name for a value, which the integral, the condition and later locals may use.
type Local struct{ Name, Value string }

// A Group is names that vary together. Each row gives a value to each name.
type Group struct {
	Names []string
	Rows  [][]string
}

// maxMembers bounds the size of a family.
const maxMembers = 1000

// Rules returns a rule for each way to choose a row from each group of the entry's family.
func (e *Entry) Rules() []*Rule {
	e.once.Do(func() {
		members := [][]Choice{nil}
		for _, group := range e.Family {
			var longer [][]Choice
			for _, member := range members {
				for _, row := range group.Rows {
					choices := append(make([]Choice, 0, len(member)+len(row)), member...)
					for i, name := range group.Names {
						choices = append(choices, Choice{name, row[i]})
					}
					longer = append(longer, choices)
				}
			}
			members = longer
		}
		for _, member := range members {
			e.rules = append(e.rules, &Rule{Entry: e, Member: member})
		}
	})
	return e.rules
}

// IsDefinite reports whether the entry has limits.
func (e *Entry) IsDefinite() bool { return len(e.Limits) > 0 }

// IsReduction reports whether the entry leaves integrals over.
func (e *Entry) IsReduction() bool {
	return strings.Contains(e.Integral, "integrate") ||
		slices.ContainsFunc(e.Let, func(l Local) bool { return strings.Contains(l.Value, "integrate") })
}

// GivesUp reports whether the entry says that its integrand has no integral worth seeking.
func (e *Entry) GivesUp() bool { return e.ByForm() && e.Integral == "false" }

// Validate returns the first fault in the entry as an [*Error]. Functions that toi does not know
// are taken from scope, unless the entry has been validated before.
func (e *Entry) Validate(scope *function.Scope) error {
	if e.scope == nil {
		e.scope = cmp.Or(scope, new(function.Scope))
	}
	if !e.builtin {
		for _, name := range slices.Concat(e.own, e.unknownCalls()) {
			e.scope.Claim(name)
		}
	}
	for _, r := range e.Rules() {
		if err := r.Validate(); err != nil {
			return err
		}
	}
	return nil
}

// needsSeries reports whether the integral brings in a hypergeometric function, which is a last resort.
func (e *Entry) needsSeries() bool {
	return slices.ContainsFunc([]string{"hypergeometric", "appell_f1"}, func(name string) bool {
		return strings.Contains(e.Integral, name) && !strings.Contains(e.Integrand, name)
	})
}

// Place returns the entry's file and line, or "" if it comes from no file.
func (e *Entry) Place() string {
	if e.File == "" {
		return ""
	}
	return fmt.Sprintf("%s:%d", e.File, e.Line)
}

// Origin returns the entry's sources, or else its derivation.
func (e *Entry) Origin() string {
	if len(e.Source) == 0 {
		return e.Derivation
	}
	return strings.Join(e.Source, ", ")
}

// An Error is a fault in a table.
type Error struct {
	File  string
	Line  int
	Cause string
}

func (e *Error) Error() string {
	if e.File == "" {
		return e.Cause
	}
	return fmt.Sprintf("%s:%d: %s", e.File, e.Line, e.Cause)
}

// fault returns an error about the value of one of the entry's keys.
func (e *Entry) fault(key, format string, args ...any) *Error {
	line, cause := e.Line, fmt.Sprintf(format, args...)
	if name := pairKeys[key]; name != "" && e.Transform != NoTransform {
		key, cause = name, strings.NewReplacer("integrand", "function", "integral ", "image ", "integral:", "image:").Replace(cause)
	}
	if e.fields != nil && e.fields.field(key) != nil {
		line = e.fields.field(key).line
	}
	return &Error{e.File, line, cause}
}
