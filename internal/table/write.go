package table

import (
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"strings"
	"unicode"

	"toi/internal/textfile"
)

// Text returns the entries as the text of a table, with a comment for each remark.
func Text(entries []*Entry, remarks ...string) string {
	var b strings.Builder
	b.WriteString(header(entries))
	for _, remark := range remarks {
		b.WriteString("# " + strings.Join(strings.FieldsFunc(strings.ToValidUTF8(remark, "?"), unicode.IsControl), " ") + "\n")
	}
	for _, e := range entries {
		b.WriteString("\n" + e.Text())
	}
	return b.String()
}

// Text returns the entry as it would stand in a file.
func (e *Entry) Text() string { return e.textWithID(e.ID) }

func (e *Entry) textWithID(id string) string {
	var b strings.Builder
	b.WriteString("[[entry]]\n")
	variable, match := e.Var, ""
	if variable == "x" {
		variable = ""
	}
	if e.Match == Trig || e.Match == Form && e.Parts == nil && e.Optional == nil {
		match = e.Match.String()
	}
	formula := [][2]string{
		{"var", quote(variable)}, {"limits", quoteAll(e.Limits)},
		{"integrand", quote(e.Integrand)}, {"match", quote(match)}, {"parts", quoteAll(e.Parts)}, {"optional", quoteAll(e.Optional)},
		{"let", localsText(e.Let)}, {"integral", quote(e.Integral)},
	}
	if e.Transform != NoTransform {
		formula = [][2]string{
			{"transform", quote(e.Transform.String())}, {"function", quote(e.Function)}, {"let", localsText(e.Let)}, {"image", quote(e.Integral)},
		}
	}
	for _, field := range slices.Concat([][2]string{{"id", quote(id)}}, formula, [][2]string{
		{"when", quote(e.When)}, {"strip", quoteAll(e.Strip)},
		{"family", familyText(e.Family)}, {"source", quoteAll(e.Source)},
		{"derivation", quote(e.Derivation)}, {"comment", quote(e.Comment)},
	}) {
		if value := field[1]; value != `""` && value != "[]" && value != "" {
			b.WriteString(field[0] + " = " + value + "\n")
		}
	}
	return b.String()
}

func familyText(groups []Group) string {
	fields := make([]string, len(groups))
	for i, group := range groups {
		rows := make([]string, len(group.Rows))
		for j, row := range group.Rows {
			rows[j] = strings.Join(row, ", ")
		}
		fields[i] = keyText(strings.Join(group.Names, ", ")) + " = " + quoteAll(rows)
	}
	return inlineTable(fields)
}

func localsText(locals []Local) string {
	fields := make([]string, len(locals))
	for i, local := range locals {
		fields[i] = keyText(local.Name) + " = " + quote(local.Value)
	}
	return inlineTable(fields)
}

func keyText(key string) string {
	needsQuotes := func(r rune) bool {
		return r > unicode.MaxASCII || !unicode.IsLetter(r) && !unicode.IsDigit(r) && r != '_'
	}
	if key == "" || strings.ContainsFunc(key, needsQuotes) {
		return quote(key)
	}
	return key
}

func inlineTable(fields []string) string {
	if len(fields) == 0 {
		return ""
	}
	return "{ " + strings.Join(fields, ", ") + " }"
}

// quote returns text as a basic string of TOML, whose escapes are fewer than Go's.
func quote(text string) string {
	var b strings.Builder
	for _, r := range text {
		switch {
		case r == '"' || r == '\\':
			b.WriteString(`\` + string(r))
		case r == '\n':
			b.WriteString(`\n`)
		case unicode.IsControl(r):
			fmt.Fprintf(&b, `\u%04X`, r)
		default:
			b.WriteRune(r)
		}
	}
	return `"` + b.String() + `"`
}

func quoteAll(texts []string) string {
	quoted := make([]string, len(texts))
	for i, text := range texts {
		quoted[i] = quote(text)
	}
	return "[" + strings.Join(quoted, ", ") + "]"
}

// Save writes the [Text] to a file, which is either replaced whole or left as it was. It refuses to
// replace a file that is not a table.
func Save(file string, entries []*Entry, remarks ...string) error {
	return update(file, func([]*Entry) (string, error) { return Text(entries, remarks...), nil })
}

// update replaces the table in a file with the text that change makes of its entries.
func update(file string, change func(present []*Entry) (string, error)) error {
	err := textfile.Update(file, 0o644, func(text string) (string, error) {
		present, err := decode(file, []byte(text))
		switch {
		case err != nil && strings.Contains(text, "[[entry]]"):
			return "", err
		case err != nil || present == nil && text != "" && !strings.Contains("\n"+text, "\nformat"):
			return "", errNotATable
		}
		return change(present)
	})
	if errors.Is(err, errNotATable) || errors.Is(err, textfile.ErrNotAFile) {
		return fmt.Errorf("%s exists and is not a table, so it is left as it is", file)
	}
	if fault, ok := errors.AsType[*Error](err); ok {
		return fmt.Errorf("%s is left as it is, since it has a fault: %w", file, fault)
	}
	if path, ok := errors.AsType[*fs.PathError](err); ok {
		err = path.Err
	}
	if err != nil {
		return fmt.Errorf("cannot write %s: %w", file, err)
	}
	return nil
}

var errNotATable = errors.New("not a table")
