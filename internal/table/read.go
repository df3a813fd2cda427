package table

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/agnivade/levenshtein"
	"github.com/pelletier/go-toml/v2/unstable"
)

// Format is the newest version of the file format that this program reads.
const Format = 2

var (
	fileKeys  = []string{"format", "own", "about", "lists", "entry"}
	entryKeys = []string{
		"id", "var", "limits", "integrand", "integral", "transform", "function", "image", "when", "strip", "let",
		"match", "parts", "optional", "family", "source", "derivation", "comment",
	}
)

// decode returns the entries in a table's text, without parsing their expressions.
func decode(file string, data []byte) (entries []*Entry, err error) {
	defer catch(&err)
	d := &document{file: file}
	root := d.parse(data)
	format, own := d.format(root.field("format")), d.texts(root.field("own"))
	d.checkKeys(root, fileKeys)
	all := root.field("entry")
	if all == nil {
		return nil, nil
	}
	if all.kind != unstable.Array {
		d.failAt(all.line, "an entry starts with [[entry]], in double brackets")
	}
	seen := make(map[string]int, len(all.items))
	for i, v := range all.items {
		e := d.entry(v, root.field("lists"))
		if format == 1 && e.Transform != NoTransform {
			panic(e.fault("transform", "a table with pairs must start with format = 2"))
		}
		if e.own = own; format == 1 {
			e.own = e.laterCalls()
		}
		e.ID = cmp.Or(e.ID, fmt.Sprintf("%s.%d", NameOf(file), i+1))
		if first, repeated := seen[e.ID]; repeated {
			panic(e.fault("id", "the id %s is repeated: the entry on line %d has it too", e.ID, first))
		}
		seen[e.ID] = e.Line
		entries = append(entries, e)
	}
	return entries, nil
}

func (d *document) format(v *value) int {
	if v == nil {
		return 1
	}
	n, err := strconv.Atoi(v.text)
	switch {
	case v.kind != unstable.Integer || err != nil || n < 1:
		d.failAt(v.line, "format must be a version number, such as %d", Format)
	case n > Format:
		d.failAt(v.line, "the table has format %d, which is newer than this toi reads (format %d)", n, Format)
	}
	return n
}

func (d *document) checkKeys(table *value, known []string) {
	for _, v := range table.items {
		if slices.Contains(known, v.key) {
			continue
		}
		distance := func(key string) int { return levenshtein.ComputeDistance(key, v.key) }
		nearest := slices.MinFunc(known, func(a, b string) int { return distance(a) - distance(b) })
		switch {
		case slices.Contains(entryKeys, v.key):
			d.failAt(v.line, "the key %s belongs under an [[entry]] line", v.key)
		case distance(nearest) <= 3:
			d.failAt(v.line, "unknown key %s: did you mean %s?", v.key, nearest)
		}
		d.failAt(v.line, "unknown key %s: the keys here are %s", v.key, strings.Join(known, ", "))
	}
}

func (d *document) entry(v, lists *value) *Entry {
	if v.kind != unstable.Table {
		d.failAt(v.line, "an entry must be a table of keys")
	}
	d.checkKeys(v, entryKeys)
	e := &Entry{
		ID:         d.text(v.field("id")),
		Var:        cmp.Or(d.text(v.field("var")), "x"),
		Limits:     d.texts(v.field("limits")),
		Integrand:  d.text(v.field("integrand")),
		Integral:   d.text(v.field("integral")),
		When:       d.text(v.field("when")),
		Strip:      d.texts(v.field("strip")),
		Let:        d.locals(v.field("let")),
		Match:      d.matching(v),
		Parts:      d.texts(v.field("parts")),
		Optional:   d.texts(v.field("optional")),
		Family:     d.family(v.field("family"), lists),
		Source:     d.texts(v.field("source")),
		Derivation: d.text(v.field("derivation")),
		Comment:    d.text(v.field("comment")),
		File:       d.file,
		Line:       v.line,
		fields:     v,
	}
	d.pair(v, e)
	for _, required := range []string{"integrand", "integral"} {
		if e.Transform != NoTransform {
			required = pairKeys[required]
		}
		if v.field(required) == nil {
			d.failAt(v.line, "the entry has no %s", required)
		}
	}
	if limits := v.field("limits"); limits != nil && len(e.Limits) != 2 {
		d.failAt(limits.line, `limits must be a list of two, such as ["0", "inf"]`)
	}
	if strip := v.field("strip"); strip != nil && len(e.Strip) != 2 {
		d.failAt(strip.line, `strip must be a list of two, such as ["0", "inf"]`)
	}
	e.spellNames()
	return e
}

// matching reads the key "match" of an entry. Its parts or optional parameters imply "form".
func (d *document) matching(entry *value) Matching {
	implied, match := cmp.Or(entry.field("parts"), entry.field("optional")), entry.field("match")
	way := slices.Index(matchings, d.text(match))
	switch {
	case match == nil && implied == nil:
		return Algebra
	case match == nil:
		return Form
	case way < 0:
		d.failAt(match.line, "match must be one of %s", quoteAll(matchings))
	case Matching(way) == Algebra && implied != nil:
		d.failAt(implied.line, `%s needs match = "form"`, implied.key)
	}
	return Matching(way)
}

func (d *document) locals(v *value) (locals []Local) {
	if v == nil {
		return nil
	}
	if v.kind != unstable.Table {
		d.failAt(v.line, `let must give each name its value, as in { q = "sqrt(b/a)" }`)
	}
	for _, field := range v.items {
		locals = append(locals, Local{field.key, d.text(field)})
	}
	return locals
}

// text returns a string or an integer as it is written, or "" if v is absent.
func (d *document) text(v *value) string {
	if v == nil {
		return ""
	}
	if v.kind != unstable.String && v.kind != unstable.Integer {
		d.failAt(v.line, "%s must be text in quotes", v.key)
	}
	return v.text
}

// texts returns a list of texts, or a single one as a list.
func (d *document) texts(v *value) (texts []string) {
	if v == nil {
		return nil
	}
	if v.kind != unstable.Array {
		return []string{d.text(v)}
	}
	for _, item := range v.items {
		texts = append(texts, d.text(item))
	}
	return texts
}

func (d *document) family(v, lists *value) (groups []Group) {
	if v == nil {
		return nil
	}
	if v.kind != unstable.Table {
		d.failAt(v.line, `family must give each name its values, as in { C = ["sin", "cos"] }`)
	}
	members := 1
	for _, field := range v.items {
		group := d.group(field, lists)
		if members *= len(group.Rows); members > maxMembers {
			d.failAt(v.line, "a family may have at most %d members", maxMembers)
		}
		groups = append(groups, group)
	}
	return groups
}

// group reads one field of a family. Its value is a list of rows, or the name of one of lists.
func (d *document) group(field, lists *value) Group {
	rows := field
	if field.kind != unstable.Array {
		if lists == nil || lists.field(field.text) == nil {
			d.failAt(field.line, "the values of %s must be a list, or the name of one under [lists]", field.key)
		}
		rows = lists.field(field.text)
	}
	if rows.rows == nil {
		for _, text := range d.texts(rows) {
			rows.rows = append(rows.rows, splitRow(text))
		}
	}
	group := Group{splitRow(field.key), rows.rows}
	for _, row := range group.Rows {
		if len(row) != len(group.Names) {
			d.failAt(field.line, "%q must have a value for each of %s", strings.Join(row, ", "), field.key)
		}
	}
	if group.Rows == nil {
		d.failAt(field.line, "the family gives %s no values", field.key)
	}
	return group
}

// splitRow splits text at the commas that are outside brackets.
func splitRow(text string) (row []string) {
	depth, start := 0, 0
	for i, c := range text {
		switch {
		case c == '(' || c == '[':
			depth++
		case c == ')' || c == ']':
			depth--
		case c == ',' && depth == 0:
			row, start = append(row, strings.TrimSpace(text[start:i])), i+1
		}
	}
	return append(row, strings.TrimSpace(text[start:]))
}
