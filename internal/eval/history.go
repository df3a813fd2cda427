package eval

import (
	"strconv"
	"strings"

	"toi/internal/expr"
	"toi/internal/parser"
	"toi/internal/render"
)

func init() {
	register([]command{{
		name: "%th", usage: "%th(n)",
		about:   "Gives the result of the n-th statement before this one.",
		example: "a$ b$ %th(2)", result: "a",
		min: 1, max: 1,
		run: func(s *Session, args []*expr.Expr) *expr.Expr {
			label := s.history.len() - integerArg("%th", args[0])
			if label < 1 {
				refuse("%%th: there are not so many results")
			}
			return s.lookup("%o" + strconv.Itoa(label))
		},
	}})
}

// recentResults is how many results are kept as trees. Older ones are kept as text, which is some
// thirty times smaller, so that a long pipe needs little memory.
const recentResults = 500

// A history holds what the labels %iN and %oN stand for.
type history struct {
	entries []entry
	latest  value // %
}

type entry struct {
	input    string
	value    value
	archived string
	provided string // the archived provisos, as a list
}

func (h *history) len() int { return len(h.entries) }

// reserve takes the next label.
func (h *history) reserve(input string) {
	h.entries = append(h.entries, entry{input: input})
	if at := h.len() - 1 - recentResults; at >= 0 {
		if old := &h.entries[at]; old.value.Expr != nil {
			if old.value.provided != nil {
				old.provided = render.Text(expr.ListOf(old.value.provided...))
			}
			old.archived, old.value = render.Text(old.value.Expr), value{}
		}
	}
}

func (h *history) record(label int, v value) {
	if v.Expr != nil {
		h.entries[label-1].value, h.latest = v, v
	}
}

// clear forgets every input and result, but goes on counting.
func (h *history) clear() {
	clear(h.entries)
	h.latest = value{}
}

// labelled returns the value of %, %oN or %iN, and one without an expression for any other name.
func (s *Session) labelled(name string) value {
	if name == "%" {
		if s.history.latest.Expr == nil {
			refuse("%% stands for the last result, and there is none")
		}
		return s.history.latest
	}
	if !isLabel(name) {
		return value{}
	}
	var e entry
	if n, err := strconv.Atoi(name[2:]); err == nil && 1 <= n && n <= s.history.len() {
		e = s.history.entries[n-1]
	}
	read := func(text string) *expr.Expr {
		if text == "" {
			refuse("%s has no value", name)
		}
		parsed, err := parser.Expr(text, &s.scope)
		if err != nil {
			refuse("%s: %v", name, err)
		}
		return parsed
	}
	switch {
	case strings.HasPrefix(name, "%i"):
		return value{Expr: read(e.input)}
	case e.value.Expr != nil:
		return e.value
	case e.provided != "":
		return value{Expr: read(e.archived), provided: read(e.provided).Args(), derived: true}
	}
	return value{Expr: read(e.archived)}
}

func isLabel(name string) bool {
	return len(name) > 2 && (name[:2] == "%o" || name[:2] == "%i") && strings.Trim(name[2:], "0123456789") == ""
}
