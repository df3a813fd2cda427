package suite

import (
	"errors"
	"slices"
	"strings"

	"toi/internal/translate/mathematica"
)

// readRubi reads the Rubi suite's files for Maxima, with a line [integrand,x,steps,answer,...] for
// each problem. A file without such a line is a list of integrands.
func readRubi(text string, emit func(int, Problem)) {
	found := false
	for i, line := range strings.Split(text, "\n") {
		if line = strings.TrimSpace(line); !strings.HasPrefix(line, "[") {
			continue
		}
		found = true
		if fields := listItems(line); len(fields) >= 4 {
			emit(i+1, Problem{Integrand: fields[0], Variable: fields[1], Reference: fields[3]})
		} else {
			emit(i+1, Problem{Integrand: line, Fault: errors.New("expected [integrand, variable, steps, answer]")})
		}
	}
	if !found && !strings.HasPrefix(text, "lst:") {
		readList(text, emit)
	}
}

// readMathematica reads the Rubi suite's own files, with an item {integrand, x, steps, answer} for
// each problem.
func readMathematica(text string, emit func(int, Problem)) {
	for p := range mathematica.Problems(text) {
		emit(p.Line, Problem{Integrand: p.Integrand, Variable: p.Variable, Reference: p.Answer, Fault: p.Fault})
	}
}

// listItems splits the list that text starts with. It returns nil if that is not closed.
func listItems(text string) (items []string) {
	depth, start := 0, 1
	for at := range len(text) {
		switch text[at] {
		case '(', '[':
			depth++
		case ')', ']':
			if depth--; depth == 0 {
				return append(items, text[start:at])
			}
		case ',':
			if depth == 1 {
				items, start = append(items, text[start:at]), at+1
			}
		}
	}
	return nil
}

// header returns the first line that is not empty or a comment, and the names of columns in it.
func header(lines []string) (at int, names []string) {
	at = max(0, slices.IndexFunc(lines, func(line string) bool { return !isBlankOrComment(line) }))
	return at, cells(strings.ToLower(lines[at]))
}

// cells splits a line at its tabs, and takes off the quotes that spreadsheets put around a cell.
func cells(line string) []string {
	fields := strings.Split(line, "\t")
	for i, field := range fields {
		if field = strings.TrimSpace(field); len(field) > 1 && field[0] == '"' && field[len(field)-1] == '"' {
			field = field[1 : len(field)-1]
		}
		fields[i] = field
	}
	return fields
}

func isBlankOrComment(line string) bool {
	line = strings.TrimSpace(line)
	return line == "" || line[0] == '#' || strings.HasPrefix(line, "/*") && strings.HasSuffix(line, "*/")
}

// readColumns reads tab-separated columns, which the first line names.
func readColumns(text string, emit func(int, Problem)) {
	lines := strings.Split(text, "\n")
	first, names := header(lines)
	if !slices.Contains(names, "integrand") {
		emit(first+1, Problem{Integrand: lines[first], Fault: errors.New(`the first line must name the columns, with tabs between them, and one must be "integrand"`)})
		return
	}
	for i, line := range lines {
		if i <= first || isBlankOrComment(line) {
			continue
		}
		column := columns(names, line)
		emit(i+1, Problem{
			Group: column("group"), Place: column("place"), Integrand: column("integrand"), Variable: column("var"),
			Limits: column("limits"), Assume: column("assume"), Reference: column("reference"),
		})
	}
}

// columns returns the fields of a line by the names of their columns.
func columns(names []string, line string) func(name string) string {
	fields := cells(line)
	return func(name string) string {
		if at := slices.Index(names, name); 0 <= at && at < len(fields) {
			return fields[at]
		}
		return ""
	}
}

// readList reads one integrand in x from each line that is not empty or a comment.
func readList(text string, emit func(int, Problem)) {
	for i, line := range strings.Split(text, "\n") {
		if !isBlankOrComment(line) {
			emit(i+1, Problem{Integrand: strings.TrimRight(strings.TrimSpace(line), ";$")})
		}
	}
}
