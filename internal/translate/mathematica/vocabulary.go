package mathematica

import (
	_ "embed"
	"maps"
	"slices"
	"strconv"
	"sync"
)

//go:embed vocabulary.wl
var vocabularyText string

// A vocabulary gives names their meaning.
type vocabulary struct {
	names  map[string]string // toi's, by Mathematica's
	macros map[signature]macro
}

type signature struct {
	name  string
	arity int
}

// A macro is a definition such as IGtQ[n_, k_] := IntegerQ[n] && n > k.
type macro struct {
	params []string
	body   *node // nil if the function has several cases, which no one formula can stand for
}

var standard = sync.OnceValue(func() vocabulary {
	v := vocabulary{map[string]string{}, map[signature]macro{}}
	for statement, fault := range statements(vocabularyText) {
		if fault != nil {
			panic(fault)
		}
		for _, n := range statement.operands("CompoundExpression") {
			if n.is("Set", 2) {
				v.names[n.args[0].text] = n.args[1].text
			} else if key, m, ok := asMacro(n); ok {
				v.macros[key] = m
			}
		}
	}
	return v
})

// with returns v and the functions that the statements define, unless v has them.
func (v vocabulary) with(statements []*node) vocabulary {
	extended := vocabulary{v.names, maps.Clone(v.macros)}
	for _, n := range statements {
		key, m, ok := asMacro(n)
		if _, isStandard := v.macros[key]; !ok || isStandard || v.names[key.name] != "" {
			continue
		}
		if first, repeated := extended.macros[key]; repeated && (!slices.Equal(first.params, m.params) || !first.body.equal(m.body)) {
			m.body = nil
		}
		extended.macros[key] = m
	}
	return extended
}

func asMacro(n *node) (key signature, m macro, ok bool) {
	if !n.is("SetDelayed", 2) || n.args[0].name() == "" {
		return key, m, false
	}
	left := n.args[0]
	m.body = n.args[1]
	for _, param := range left.args {
		if param.kind != blank || param.suffix != "_" && param.suffix != "_Symbol" || m.body.name() == "Condition" {
			return signature{left.name(), len(left.args)}, macro{}, true
		}
		m.params = append(m.params, param.text)
	}
	return signature{left.name(), len(left.args)}, m, true
}

// copyMark, which no symbol can hold, comes before the number that sets a macro's local variable
// apart from its namesakes in the arguments.
const copyMark = "#"

// expand returns the body for the arguments. Each use must have a serial number of its own.
func (m macro) expand(args []*node, serial int) *node {
	values := make(map[string]*node, len(args))
	m.body.walk(func(n *node) {
		if isScope(n) {
			for _, item := range n.args[0].args {
				name := item.operands("Set")[0].text
				values[name] = &node{text: name + copyMark + strconv.Itoa(serial)}
			}
		}
	})
	for i, param := range m.params {
		values[param] = args[i]
	}
	return m.body.with(values)
}
