// Package browse writes what "toi table" shows of the tables, as text or as JSON.
package browse

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/agnivade/levenshtein"

	"toi/internal/eval"
	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/function"
	"toi/internal/parser"
	"toi/internal/render"
	"toi/internal/table"
	"toi/internal/tablecheck"
	"toi/internal/verify"
)

// A Browser writes about a set of tables.
type Browser struct {
	Set   *table.Set
	Out   io.Writer
	JSON  bool       // one object a line, in place of text
	Style eval.Style // for Show
}

// write writes the text, or the object as JSON.
func (b Browser) write(text string, object any) error {
	if !b.JSON {
		lines := strings.Split(strings.ReplaceAll(text, "\t", " "), "\n")
		for i, line := range lines {
			lines[i] = render.Printable(line) // a table may hold any characters
		}
		_, err := io.WriteString(b.Out, strings.Join(lines, "\n"))
		return err
	}
	encoder := json.NewEncoder(b.Out)
	encoder.SetEscapeHTML(false)
	return encoder.Encode(object)
}

// List writes the entries of the named tables, or of all.
func (b Browser) List(names []string) error {
	set := b.Set
	if len(names) > 0 {
		var err error
		if set, err = set.Only(names...); err != nil {
			return err
		}
	}
	return b.list(set.Entries())
}

// list writes entries with their numbers in the whole set.
func (b Browser) list(entries []*table.Entry) error {
	numbers := map[*table.Entry]int{}
	for i, e := range b.Set.Entries() {
		numbers[e] = i + 1
	}
	for _, e := range entries {
		l := newListing(numbers[e], e)
		if err := b.write(l.heading()+l.formula()+l.details(), l); err != nil {
			return err
		}
	}
	return nil
}

// Show writes the entry with an id or a number, with its formula in the browser's style.
func (b Browser) Show(id string) error {
	entries := b.Set.Entries()
	at := slices.IndexFunc(entries, func(e *table.Entry) bool { return e.ID == id })
	if n, err := strconv.Atoi(id); at < 0 && err == nil && 0 < n && n <= len(entries) {
		at = n - 1
	}
	if at < 0 {
		return unknownID(id, entries)
	}
	e := entries[at]
	l := newListing(at+1, e)
	var formula string
	if err := fail.Catch(func() { formula = b.Style.Render(Equation(e), "") }); err != nil {
		return err
	}
	return b.write(l.heading()+"\n"+formula+"\n\n"+l.details()+field("file", e.Place()), l)
}

func unknownID(id string, entries []*table.Entry) error {
	for limit := 1; limit <= 3; limit++ {
		for _, e := range entries {
			if levenshtein.ComputeDistance(id, e.ID) == limit {
				return fmt.Errorf("there is no entry %s: did you mean %s?", id, e.ID)
			}
		}
	}
	return fmt.Errorf("there is no entry %s; toi table search finds entries by a word", id)
}

// Equation returns the entry as it is written, or its first member if the names of its family
// cannot stand where their values do.
func Equation(e *table.Entry) *expr.Expr {
	text := fmt.Sprintf("[%s, %s, %s]", e.Integral, e.Integrand, strings.Join(append([]string{e.Var}, e.Limits...), ", "))
	if parts, err := parser.Expr(text, nil); err == nil {
		return function.Equals.Of(function.Integrate.Of(parts.Args()[1:]...), parts.Arg(0))
	}
	f := e.Rules()[0].Formula()
	return function.Equals.Of(function.Integrate.Of(append([]*expr.Expr{f.Integrand, f.Variable}, f.Limits...)...), f.Integral)
}

// Search writes the entries that fit text as an integrand, or else those that hold all its words.
// It reports whether there were any.
func (b Browser) Search(ctx context.Context, text string) (bool, error) {
	found := b.Set.Search(ctx, text)
	return found != nil, b.list(found)
}

// Stats writes the size of the set and of its index.
func (b Browser) Stats() error {
	s := b.Set.Stats()
	text := fmt.Sprintf("tables: %d\nentries: %d\nrules, one for each member of a family: %d\nkeys: %d\nlongest short list: %d\n",
		s.Tables, s.Entries, s.Rules, s.Keys, s.LongestList)
	return b.write(text, map[string]int{
		"tables": s.Tables, "entries": s.Entries, "rules": s.Rules, "keys": s.Keys, "longest_short_list": s.LongestList,
	})
}

// Findings writes those of a check that are not verified, and then the totals.
func (b Browser) Findings(findings []tablecheck.Finding) error {
	for _, f := range findings {
		if f.Verdict == verify.Verified {
			continue
		}
		object := struct {
			ID      string `json:"id"`
			File    string `json:"file"`
			Line    int    `json:"line"`
			Verdict string `json:"verdict"`
			Reason  string `json:"reason"`
		}{f.Entry.ID, f.Entry.File, f.Entry.Line, f.Verdict.String(), f.Reason}
		if err := b.write(f.String()+"\n", object); err != nil {
			return err
		}
	}
	totals, noun := map[string]int{"entries": len(findings)}, "entries"
	var counts []string
	for _, verdict := range []verify.Verdict{verify.Verified, verify.Refuted, verify.Undecided} {
		n := tablecheck.Count(findings, verdict)
		if totals[verdict.String()] = n; n > 0 || verdict == verify.Verified {
			counts = append(counts, fmt.Sprintf("%d %v", n, verdict))
		}
	}
	if len(findings) == 1 {
		noun = "entry"
	}
	return b.write(fmt.Sprintf("%d %s: %s\n", len(findings), noun, strings.Join(counts, ", ")), totals)
}
