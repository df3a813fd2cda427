package browse

import (
	"fmt"
	"strings"

	"toi/internal/table"
)

// A listing is an entry as it is shown.
type listing struct {
	Number     int      `json:"number"`
	ID         string   `json:"id"`
	Var        string   `json:"var"`
	Limits     []string `json:"limits,omitempty"`
	Integrand  string   `json:"integrand"`
	Integral   string   `json:"integral"`
	Transform  string   `json:"transform,omitempty"`
	Function   string   `json:"function,omitempty"`
	When       string   `json:"when,omitempty"`
	Strip      []string `json:"strip,omitempty"`
	Match      string   `json:"match,omitempty"`
	Parts      []string `json:"parts,omitempty"`
	Optional   []string `json:"optional,omitempty"`
	Let        []string `json:"let,omitempty"`
	Family     []string `json:"family,omitempty"`
	Source     []string `json:"source,omitempty"`
	Derivation string   `json:"derivation,omitempty"`
	Comment    string   `json:"comment,omitempty"`
	File       string   `json:"file,omitempty"`
	Line       int      `json:"line,omitempty"`
}

func newListing(number int, e *table.Entry) listing {
	l := listing{
		Number: number, ID: e.ID, Var: e.Var, Limits: e.Limits, Integrand: e.Integrand, Integral: e.Integral, When: e.When, Strip: e.Strip,
		Parts: e.Parts, Optional: e.Optional, Source: e.Source, Derivation: e.Derivation, Comment: e.Comment, File: e.File, Line: e.Line,
	}
	l.Transform, l.Function = e.Transform.String(), e.Function
	if e.ByForm() {
		l.Match = e.Match.String()
	}
	for _, local := range e.Let {
		l.Let = append(l.Let, local.Name+" = "+local.Value)
	}
	for _, group := range e.Family {
		rows := make([]string, len(group.Rows))
		for i, row := range group.Rows {
			rows[i] = tuple(row)
		}
		l.Family = append(l.Family, tuple(group.Names)+" = "+strings.Join(rows, ", "))
	}
	return l
}

func tuple(items []string) string {
	if len(items) == 1 {
		return items[0]
	}
	return "(" + strings.Join(items, ", ") + ")"
}

func (l listing) heading() string { return fmt.Sprintf("%d. %s\n", l.Number, l.ID) }

func (l listing) formula() string {
	integrand := l.Integrand
	switch {
	case l.Transform != "":
		return field("transform", l.Transform) + field("function", l.Function) + field("image", l.Integral)
	case l.Limits != nil:
		integrand += fmt.Sprintf(", for %s from %s to %s", l.Var, l.Limits[0], l.Limits[1])
	case l.Var != "x":
		integrand += ", by " + l.Var
	}
	return field("integrand", integrand) + field("integral", l.Integral)
}

func (l listing) details() string {
	return field("let", strings.Join(l.Let, "; ")) + field("when", l.When) + field("strip", strings.Join(l.Strip, " < s < ")) + field("match", l.Match) +
		field("parts", strings.Join(l.Parts, ", ")) + field("optional", strings.Join(l.Optional, ", ")) +
		field("family", strings.Join(l.Family, "; ")) + field("source", strings.Join(l.Source, ", ")) +
		field("derivation", l.Derivation) + field("comment", l.Comment)
}

// field returns a line with a label, or nothing if the value is empty.
func field(label, value string) string {
	if value == "" {
		return ""
	}
	return fmt.Sprintf("  %-11s %s\n", label, value)
}

// Details returns a line for each thing that an entry says beside its formula, such as its condition and its source.
func Details(e *table.Entry) (lines []string) {
	for line := range strings.Lines(newListing(0, e).details()) {
		lines = append(lines, strings.Replace(strings.Join(strings.Fields(line), " "), " ", ": ", 1))
	}
	return lines
}
