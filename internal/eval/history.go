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
			return s.labelled("%o" + strconv.Itoa(label))
		},
	}})
}

// recentResults is how many results are kept as trees. Older ones are kept as text, which is some
// thirty times smaller, so that a long pipe needs little memory.
const recentResults = 500

// A history holds what the labels %iN and %oN stand for.
type history struct {
	entries []entry
	latest  *expr.Expr // %
}

type entry struct {
	input    string
	value    *expr.Expr
	archived string
}

func (h *history) len() int { return len(h.entries) }

// reserve takes the next label.
func (h *history) reserve(input string) {
	h.entries = append(h.entries, entry{input: input})
	if at := h.len() - 1 - recentResults; at >= 0 {
		if old := &h.entries[at]; old.value != nil {
			old.archived, old.value = render.Text(old.value), nil
		}
	}
}

func (h *history) record(label int, value *expr.Expr) {
	if value != nil {
		h.entries[label-1].value, h.latest = value, value
	}
}

// clear forgets every input and result, but goes on counting.
func (h *history) clear() {
	clear(h.entries)
	h.latest = nil
}

// labelled returns the value of %, %oN or %iN, and nil for any other name.
func (s *Session) labelled(name string) *expr.Expr {
	if name == "%" {
		if s.history.latest == nil {
			refuse("%% stands for the last result, and there is none")
		}
		return s.history.latest
	}
	if !isLabel(name) {
		return nil
	}
	var e entry
	if n, err := strconv.Atoi(name[2:]); err == nil && 1 <= n && n <= s.history.len() {
		e = s.history.entries[n-1]
	}
	text := e.input
	if strings.HasPrefix(name, "%o") {
		if e.value != nil {
			return e.value
		}
		text = e.archived
	}
	if text == "" {
		refuse("%s has no value", name)
	}
	value, err := parser.Expr(text, &s.scope)
	if err != nil {
		refuse("%s: %v", name, err)
	}
	return value
}

func isLabel(name string) bool {
	return len(name) > 2 && (name[:2] == "%o" || name[:2] == "%i") && strings.Trim(name[2:], "0123456789") == ""
}
