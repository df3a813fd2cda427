package table

import (
	"slices"
	"strings"
	"sync"

	"toi/internal/parser"
	"toi/tables"
)

// Builtin returns the tables that are part of the program. Each is decoded when an integrand first
// holds a function that it is about.
func Builtin() *Set { return builtin() }

var builtin = sync.OnceValue(openBuiltin)

func openBuiltin() *Set {
	files := must(tables.Files.ReadDir("."))
	all := make([]*Table, len(files))
	for i, file := range files {
		all[i] = builtinTable(file.Name())
	}
	return NewSet(all...)
}

// An embedded is the file of a built-in table.
type embedded struct {
	about   func() []string // the functions that it lists under that key
	entries func() []*Entry
}

func builtinTable(name string) *Table {
	file := "tables/" + name
	return &Table{Name: NameOf(name), File: file, embedded: &embedded{
		about: sync.OnceValue(func() []string {
			d := &document{file: file}
			return d.texts(d.preamble(must(tables.Files.ReadFile(name))).field("about"))
		}),
		entries: sync.OnceValue(func() []*Entry {
			entries := must(decode(file, must(tables.Files.ReadFile(name))))
			for _, e := range entries {
				e.builtin = true
			}
			return entries
		}),
	}}
}

// must is for the embedded files, in which the tests allow no fault.
func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// concerns reports whether the built-in table t may have an entry for the skeleton s. It is about
// functions, of which s must hold one; "exp" stands for exponentials, and "algebraic" for no function
// at all.
func (t *Table) concerns(s skeleton, functions []string) bool {
	if t.holdsPairs() || t.isDefinite() != slices.Contains(s, head{name: definite}) {
		return false
	}
	if len(functions) == 0 {
		functions = []string{nonlinear}
	}
	about := t.embedded.about()
	return about == nil || slices.ContainsFunc(functions, func(name string) bool { return slices.Contains(about, name) })
}

// mayHave reports whether a built-in rule could have a skeleton with these functions. It goes by the
// text, which spares a query the cost of compiling all the members of all the entries in a file.
func (r *Rule) mayHave(functions []string) bool {
	for _, name := range functions {
		if name != exponential && !strings.Contains(r.Integrand, name) &&
			!slices.ContainsFunc(r.Member, func(c Choice) bool { return strings.Contains(c.Value, name) }) {
			return false
		}
	}
	r.neededOnce.Do(func() {
		if n, err := parser.Parse(r.Integrand); err == nil {
			r.needed = neededCalls(n, r.Var)
		}
	})
	for _, name := range r.needed {
		if at := slices.IndexFunc(r.Member, func(c Choice) bool { return c.Name == name }); at >= 0 {
			name = r.Member[at].Value
		}
		if name != "sqrt" && name != exponential && !slices.Contains(functions, name) {
			return false
		}
	}
	return true
}

// neededCalls returns the names of the calls in n that hold x and cannot be absent.
func neededCalls(n *parser.Node, x string) (names []string) {
	isName := func(n *parser.Node) bool { return n.Kind == parser.Name }
	switch {
	case n.Kind == parser.Power && n.Args[1].Find(isName) != nil:
		return nil
	case n.Kind == parser.Call && n.Find(func(n *parser.Node) bool { return n.IsName(x) }) != nil:
		names = append(names, n.Name)
	}
	for _, arg := range n.Args {
		names = append(names, neededCalls(arg, x)...)
	}
	return names
}

// isDefinite reports whether the built-in table t is one of definite integrals.
func (t *Table) isDefinite() bool { return strings.HasPrefix(t.Name, "definite") }
