package suite

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"toi/internal/parser"
)

// columnNames holds each column that is read, followed by the other names that it may have.
var columnNames = [][]string{
	{"integrand", "integrands"},
	{"var", "vars", "variable", "variables", "variable of integration", "integration variable"},
	{"limits", "limit", "bounds", "interval"},
	{"lower", "lower limit", "lower bound", "lo", "from"},
	{"upper", "upper limit", "upper bound", "hi", "to"},
	{"assume", "assumption", "assumptions", "facts"},
	{"reference", "references", "expected", "antiderivative"},
	{"group"},
	{"place"},
}

// readColumns reads a sheet with a problem in each row.
func readColumns(text string, emit func(int, Problem)) {
	s := readSheet(text)
	if s == nil {
		lines := strings.Split(text, "\n")
		first := max(0, slices.IndexFunc(lines, func(line string) bool { return !isBlankOrComment(line) }))
		emit(first+1, Problem{Integrand: lines[first], Fault: errors.New(`a line must name the columns, with tabs between them, and one must be "integrand"`)})
		return
	}
	caveat := ""
	if unread := s.renameColumns(); unread != nil {
		caveat = "these columns are not read: " + strings.Join(unread, ", ")
	}
	for _, r := range s.above {
		if p := s.problem(r); p.holdsItsVariable() {
			p.Fault = fmt.Errorf("it stands above the names of the columns, which are on line %d", s.header)
			emit(r.line, p)
		}
	}
	for _, r := range s.below {
		p := s.problem(r)
		p.Caveat = caveat
		switch {
		case len(r.cells) <= len(s.names):
		case s.separator == "\t":
			p.Caveat = strings.TrimPrefix(caveat+"; cells in a column without a name are not read", "; ")
		default:
			p.Fault = fmt.Errorf("it has more cells than there are columns: put a cell that holds a %s in quotes", s.separator)
		}
		emit(r.line, p)
	}
}

// renameColumns gives the columns that are read their first names, and returns the names of the rest.
func (s *sheet) renameColumns() (unread []string) {
	written := s.names
	s.names = make([]string, len(written))
	for _, names := range columnNames {
		for _, name := range names {
			if at := slices.Index(written, name); at >= 0 {
				s.names[at] = names[0]
				break
			}
		}
	}
	hasEnds := slices.Contains(s.names, "lower") && slices.Contains(s.names, "upper") && !slices.Contains(s.names, "limits")
	for i, name := range s.names {
		if !hasEnds && (name == "lower" || name == "upper") {
			s.names[i] = ""
		}
		if s.names[i] == "" && written[i] != "" && !slices.Contains(outcomeColumns, written[i]) {
			unread = append(unread, written[i])
		}
	}
	return unread
}

func (s *sheet) problem(r record) Problem {
	p := Problem{
		Group: s.cell(r, "group"), Place: s.cell(r, "place"), Integrand: s.cell(r, "integrand"), Variable: s.cell(r, "var"),
		Limits: s.cell(r, "limits"), Assume: s.cell(r, "assume"), Reference: s.cell(r, "reference"),
	}
	if lower, upper := s.cell(r, "lower"), s.cell(r, "upper"); lower != "" || upper != "" {
		p.Limits = lower + "," + upper
	}
	return p
}

// holdsItsVariable tells a problem from a title.
func (p Problem) holdsItsVariable() bool {
	n, _ := parser.Parse(p.Integrand) // what does not parse is a title
	return n.Find(func(n *parser.Node) bool { return n.IsName(cmp.Or(p.Variable, "x")) }) != nil
}
