// Package lisp reads the #S(TOI-ENTRY ...) files of maxima-toi.
package lisp

import (
	"context"
	"slices"
	"strings"

	"toi/internal/algebra"
	"toi/internal/budget"
	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/parser"
	"toi/internal/table"
	"toi/internal/translate/draft"
)

// Recognizes reports whether text looks like a file of entries.
func Recognizes(text string) bool {
	return draft.Opens(text, "#S(", "#s(") || strings.Contains(text, "#S(TOI-ENTRY")
}

// Read translates the entries of a file, or returns its first fault of syntax.
func Read(file draft.File) (reading draft.Reading, err error) {
	all, err := forms(file)
	for _, f := range all {
		entries := f.entries()
		if entries == nil {
			reading.Others++
		}
		for _, e := range entries {
			reading.Rules = append(reading.Rules, file.Translate(e.line, func(t *draft.Translation) *table.Entry {
				return translator{t, slotsOf(e.items[1:])}.entry()
			}))
		}
	}
	return reading, err
}

// entries returns the entries in f, which may be a list of them or a form that defines one.
func (f *form) entries() (all []*form) {
	if f.kind == structure && len(f.items) > 0 && strings.HasSuffix(":"+f.items[0].text, ":TOI-ENTRY") {
		return []*form{f}
	}
	for _, item := range f.items {
		all = append(all, item.entries()...)
	}
	return all
}

var slotNames = []string{
	"INDEX", "INTEGRAND", "INTEGRAND2", "INTEGRAL", "INTEGRAL2", "VAR", "PARAMETERS", "SOURCE", "COMMENT", "DESCRIPTION",
	"LBOUND", "UBOUND", "CONSTRAINT", "M2-PATTERN",
}

func slotsOf(items []*form) map[string]*form {
	slots := map[string]*form{}
	for pair := range slices.Chunk(items, 2) {
		switch name := strings.TrimPrefix(pair[0].text, ":"); {
		case pair[0].kind != symbol || !slices.Contains(slotNames, name):
			draft.Refuse("the slot on line %d is none of %s", pair[0].line, strings.Join(slotNames, ", "))
		case len(pair) < 2:
			draft.Refuse("the slot %s has no value", name)
		case slots[name] != nil:
			draft.Refuse("the slot %s is given twice", name)
		case !pair[1].isNil():
			slots[name] = pair[1]
		}
	}
	return slots
}

type translator struct {
	*draft.Translation
	slots map[string]*form
}

func (t translator) entry() *table.Entry {
	isGiven := func(slot string) bool { return t.slots[slot] != nil }
	if isGiven("COMMENT") && !slices.ContainsFunc([]string{"INTEGRAND", "INTEGRAND2", "INTEGRAL", "INTEGRAL2"}, isGiven) {
		return &table.Entry{ID: t.words("INDEX"), Comment: t.words("COMMENT")}
	}
	e := &table.Entry{
		ID: t.words("INDEX"), Var: "x", Integrand: t.formula("INTEGRAND"), Integral: t.formula("INTEGRAL"),
		Comment: strings.TrimSpace(t.words("DESCRIPTION") + " " + t.words("COMMENT")),
	}
	if v := t.slots["VAR"]; v != nil {
		e.Var = t.expression(v).String()
	}
	if source := t.slots["SOURCE"]; source != nil {
		e.Source = texts(source)
	}
	if t.slots["LBOUND"] != nil || t.slots["UBOUND"] != nil {
		e.Limits = []string{t.bound("LBOUND"), t.bound("UBOUND")}
	}
	condition := draft.True
	if constraint := t.slots["CONSTRAINT"]; constraint != nil {
		condition = t.condition(constraint)
	}
	if pattern := t.slots["M2-PATTERN"]; pattern != nil {
		condition = draft.And(condition, t.patternCondition(pattern))
	}
	e.When = draft.When(condition)
	return e
}

func texts(f *form) (all []string) {
	if f.kind != list {
		return []string{f.text}
	}
	for _, item := range f.items {
		all = append(all, texts(item)...)
	}
	return all
}

func (t translator) words(slot string) string {
	if t.slots[slot] == nil {
		return ""
	}
	return strings.Join(texts(t.slots[slot]), " ")
}

// bound translates a limit. T stands for any value, which the formulas call by the slot's name.
func (t translator) bound(slot string) string {
	switch f := t.slots[slot]; {
	case f == nil:
		draft.Refuse("it has one bound but no %s", slot)
	case f.kind == symbol && f.text == "T":
		return strings.ToLower(slot)
	}
	return t.expression(t.slots[slot]).String()
}

// formula returns the value of a slot that comes as a string and as a form. The form is what
// maxima-toi goes by; the string, which a person wrote, is kept if it says the same, or if the form is
// a program that was made from it.
func (t translator) formula(slot string) string {
	written := strings.Join(strings.Fields(t.words(slot)), " ")
	written = strings.NewReplacer("?lbound", "lbound", "?ubound", "ubound").Replace(written)
	for _, operator := range strings.Split("-+*/^,", "") {
		written = strings.ReplaceAll(strings.ReplaceAll(written, " "+operator, operator), operator+" ", operator)
	}
	internal := t.slots[slot+"2"]
	switch {
	case internal == nil && written == "":
		draft.Refuse("it has no %s", strings.ToLower(slot))
	case internal == nil || written != "" && internal.isLambda():
		return written
	}
	if text := t.expression(internal).String(); !areEqual(text, written) {
		return text
	}
	return written
}

func areEqual(a, b string) (equal bool) {
	convert := func(text string) *expr.Expr {
		e, err := parser.Expr(text, nil)
		if err != nil || e == nil {
			fail.With(fail.Input, "%s does not parse", text)
		}
		return e
	}
	steps := budget.New(context.Background(), budget.Search)
	return b != "" && steps.Run(func() {
		_ = fail.Tolerate(func() { equal = algebra.Equal(steps, convert(a), convert(b)) }, fail.Input, fail.Undefined) // a failure leaves them unequal
	}) == nil && equal
}

// structural are the predicates of an M2-PATTERN that say no more than the integrand does.
var structural = []string{"FREEVAR", "VARP", "EQUAL", "SAMESAME", "SAMEDIFF", "TRUE", "ALIKE1"}

// patternCondition returns what a pattern asks of its variables, as in (N INTEGER>2P). For the rest, toi
// derives its own pattern from the integrand.
func (t translator) patternCondition(f *form) draft.Code {
	switch {
	case len(f.items) < 2:
		return draft.True
	case f.items[0].kind == list:
		return draft.And(draft.Each(f.items[1:], t.patternCondition)...)
	case f.items[1].kind != symbol:
		return t.Unknown("LAMBDA")
	case slices.Contains(structural, f.items[1].text):
		return draft.True
	}
	return t.predicate(&form{items: append([]*form{f.items[1], f.items[0]}, f.items[2:]...)}, "=")
}
