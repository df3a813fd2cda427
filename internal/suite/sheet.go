package suite

import (
	"regexp"
	"slices"
	"strings"
)

// A sheet is text in columns under a line of their names, as a spreadsheet saves it.
type sheet struct {
	separator string
	names     []string // in lower case
	header    int      // the number of their line
	above     []record // such as a title
	below     []record
}

// A record is a row of cells, which starts on a line.
type record struct {
	line  int
	cells []string
}

// readSheet returns the sheet whose header is the first row that names an integrand, or nil.
func readSheet(text string) *sheet {
	if !strings.Contains(strings.ToLower(text), "integrand") {
		return nil
	}
	for _, separator := range []string{"\t", ";", ","} {
		all := records(text, separator)
		at := slices.IndexFunc(all, func(r record) bool { return r.isHeader() && !r.isComment() })
		if at < 0 { // the first column may be named #
			at = slices.IndexFunc(all, func(r record) bool { return r.isHeader() && r.cells[0] == "#" })
		}
		if at < 0 {
			continue
		}
		isNoData := func(r record) bool { return r.isComment() || slices.Equal(r.cells, all[at].cells) }
		return &sheet{
			separator: separator, names: all[at].names(), header: all[at].line,
			above: slices.DeleteFunc(slices.Clone(all[:at]), isNoData), below: slices.DeleteFunc(slices.Clone(all[at+1:]), isNoData),
		}
	}
	return nil
}

// cell returns the row's text in the first column of that name, or "".
func (s *sheet) cell(r record, name string) string {
	if at := slices.Index(s.names, name); 0 <= at && at < len(r.cells) {
		return r.cells[at]
	}
	return ""
}

func (r record) names() []string {
	names := make([]string, len(r.cells))
	for i, cell := range r.cells {
		names[i] = strings.Join(strings.Fields(strings.NewReplacer("_", " ", ":", " ").Replace(strings.ToLower(cell))), " ")
	}
	return names
}

func (r record) isHeader() bool {
	return slices.ContainsFunc(r.cells, func(cell string) bool {
		cell = strings.TrimSuffix(cell, ":")
		return strings.EqualFold(cell, "integrand") || strings.EqualFold(cell, "integrands")
	})
}

// sheetError is what a spreadsheet leaves of a cell such as -x^2, which it takes for its own formula.
var sheetError = regexp.MustCompile(`^#([A-Z/0]+[?!]|N/A)$`)

func (r record) isComment() bool {
	return isBlankOrComment(strings.Join(r.cells, " ")) && !sheetError.MatchString(r.cells[0])
}

// records cuts text into rows, which end with their last cell that is not empty. Unlike encoding/csv it
// takes a cell that only starts with a quote as it stands, since most files of tabs are not quoted.
func records(text, separator string) (all []record) {
	for line := 1; text != ""; {
		r := record{line: line}
		for more := true; more; {
			cell, size := firstCell(text, separator)
			r.cells = append(r.cells, strings.Join(strings.Fields(cell), " "))
			more = strings.HasPrefix(text[size:], separator)
			size = min(size+1, len(text))
			line, text = line+strings.Count(text[:size], "\n"), text[size:]
		}
		for len(r.cells) > 1 && r.cells[len(r.cells)-1] == "" {
			r.cells = r.cells[:len(r.cells)-1]
		}
		all = append(all, r)
	}
	return all
}

var quotedCell = regexp.MustCompile(`^ *"((?:[^"]|"")*)" *`)

// firstCell returns the content of the cell that text starts with, and the length of that cell.
func firstCell(text, separator string) (cell string, size int) {
	ends := separator + "\n"
	if found := quotedCell.FindStringSubmatch(text); found != nil {
		if size = len(found[0]); size == len(text) || strings.Contains(ends, text[size:size+1]) {
			return strings.ReplaceAll(found[1], `""`, `"`), size
		}
	}
	if size = strings.IndexAny(text, ends); size < 0 {
		size = len(text)
	}
	return text[:size], size
}

// asCell returns text as one cell of a line of tabs.
func asCell(text string) string {
	if text = strings.Join(strings.Fields(text), " "); strings.HasPrefix(text, `"`) {
		return `"` + strings.ReplaceAll(text, `"`, `""`) + `"`
	}
	return text
}
