package eval

import (
	"strconv"
	"strings"

	"toi/internal/expr"
	"toi/internal/parser"
	"toi/internal/render"
)

// recentResults is how many results are kept as trees. Older ones are kept as text, which is some
// thirty times smaller, so that a long pipe needs little memory. A huge tree stays, since it shares its parts as a rule.
const recentResults = 500

// A history holds what the labels %iN and %oN stand for.
type history struct {
	entries []entry
	latest  Value // %
}

type entry struct {
	input    string
	value    Value
	archived string
	provided string // the archived provisos, as a list
}

func (h *history) len() int { return len(h.entries) }

// reserve takes the next label.
func (h *history) reserve(input string) {
	h.entries = append(h.entries, entry{input: input})
	if at := h.len() - 1 - recentResults; at >= 0 {
		if old := &h.entries[at]; old.value.Expr != nil && old.value.Size() < 10*hugeSize {
			if old.value.Provided != nil {
				old.provided = render.Verbatim(expr.ListOf(old.value.Provided...))
			}
			if old.archived == "" {
				old.archived = render.Verbatim(old.value.Expr)
			}
			old.value = Value{}
		}
	}
}

func (h *history) record(label int, v Value) {
	if v.Expr != nil {
		h.entries[label-1].value, h.latest = v, v
	}
}

// keepText spares writing a result a second time, once it is old.
func (h *history) keepText(r *Result) {
	if r.verbatim != "" && h.entries[r.Label-1].value.Expr == r.Value {
		h.entries[r.Label-1].archived = r.verbatim
	}
}

// clear forgets every input and result, but goes on counting.
func (h *history) clear() {
	clear(h.entries)
	h.latest = Value{}
}

// labelled returns the value of %, %oN or %iN, and one without an expression for any other name.
func (s *Evaluator) labelled(name string) Value {
	if name != "%" && !isLabel(name) {
		return Value{}
	}
	if s.Alone(); name == "%" {
		if s.history.latest.Expr == nil {
			refuse("%% stands for the last result, and there is none")
		}
		return s.history.latest
	}
	var e entry
	if n, err := strconv.Atoi(name[2:]); err == nil && 1 <= n && n <= s.history.len() {
		e = s.history.entries[n-1]
	}
	read := func(text string) *expr.Expr {
		if text == "" {
			refuse("%s has no value", name)
		}
		parsed, err := parser.Expr(text, &s.Scope)
		if err != nil {
			refuse("%s: %v", name, err)
		}
		return parsed
	}
	switch {
	case strings.HasPrefix(name, "%i"):
		return Value{Expr: read(e.input)}
	case e.value.Expr != nil:
		return e.value
	case e.provided != "":
		return Value{Expr: read(e.archived), Provided: read(e.provided).Args(), Derived: true}
	}
	return Value{Expr: read(e.archived)}
}

func isLabel(name string) bool {
	return len(name) > 2 && (name[:2] == "%o" || name[:2] == "%i") && strings.Trim(name[2:], "0123456789") == ""
}

// Inputs returns the statements before the present one, without their terminators.
func (s *Evaluator) Inputs() (inputs []string) {
	for _, e := range s.history.entries[:max(s.history.len()-1, 0)] {
		if e.input != "" {
			inputs = append(inputs, strings.TrimRight(e.input, ";$"))
		}
	}
	return inputs
}
