package translate

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"toi/internal/translate/draft"
)

// summary says in one line how many rules were translated.
func (r *Result) summary() string {
	done := len(r.Entries) + len(r.Remarks)
	text := fmt.Sprintf("%d of %s translated", done, count(done+len(r.Left), "rule"))
	if r.Remarks != nil {
		text += fmt.Sprintf(", %d of them only into a comment", len(r.Remarks))
	}
	return text
}

// Report lists each rule that was not translated, the unknown functions by the number of rules that
// they block, and what else was left out. It ends with the totals.
func (r *Result) Report() string {
	var b strings.Builder
	for _, remark := range r.Remarks {
		fmt.Fprintln(&b, remark)
	}
	blocked := map[string]int{}
	for _, rule := range r.Left {
		fmt.Fprintf(&b, "%s:%d: not translated: %s\n", rule.File, rule.Line, cause(rule.Obstacle))
		for _, name := range rule.Unknown {
			blocked[name]++
		}
	}
	if len(blocked) > 0 {
		b.WriteString("unknown functions, and the rules that each blocks:\n")
	}
	byCount := func(f, g string) int { return cmp.Or(blocked[g]-blocked[f], cmp.Compare(f, g)) }
	for _, name := range slices.SortedFunc(maps.Keys(blocked), byCount) {
		fmt.Fprintf(&b, "%6d  %s\n", blocked[name], name)
	}
	if len(r.Passed) > 0 {
		fmt.Fprintf(&b, "passed over %s without rules, such as %s\n", count(len(r.Passed), "file"), r.Passed[0])
	}
	if r.Others > 0 {
		fmt.Fprintf(&b, "passed over %s of other kinds\n", count(r.Others, "statement"))
	}
	return b.String() + r.summary() + "\n"
}

func cause(o *draft.Obstacle) string {
	if o.Unknown != nil {
		return "toi does not know " + strings.Join(o.Unknown, ", ")
	}
	return o.Reason
}

func count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprintf("%d %s", n, noun)
}
