package suite

import (
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"toi/internal/textfile"
)

// rowColumns include those of a problem, so that a file of rows can be run again.
const rowColumns = "verdict\tms\tsteps\tgroup\tplace\tintegrand\tanswer\twhy\treference\tvar\tlimits\tassume\n"

// outcomeColumns are those of the rows that say nothing about the problem.
var outcomeColumns = []string{"verdict", "ms", "steps", "answer", "why"}

// WriteRows writes the rows as tab-separated columns under a line of their names.
func WriteRows(w io.Writer, rows []Row) error {
	var text strings.Builder
	text.WriteString(rowColumns)
	for _, r := range rows {
		fields := []string{
			string(r.Verdict), milliseconds(r.Time), strconv.FormatInt(r.Steps, 10), r.Group, r.Place,
			r.Integrand, r.Answer, r.Why, r.Reference, r.Variable, r.Limits, r.Assume,
		}
		for i, field := range fields {
			fields[i] = asCell(field)
		}
		text.WriteString(strings.Join(fields, "\t") + "\n")
	}
	_, err := io.WriteString(w, text.String())
	return err
}

// A Baseline holds the verdicts of an earlier run.
type Baseline map[identity]Verdict

// An identity tells a problem from all others, by whatever path its file was reached.
type identity struct{ place, integrand string }

func identify(place, integrand string) identity {
	return identity{asCell(filepath.Base(place)), asCell(integrand)}
}

// ReadBaseline reads a file that [WriteRows] wrote.
func ReadBaseline(path string) (Baseline, error) {
	text, err := textfile.ReadFile(path)
	if err != nil {
		return nil, err
	}
	s := readSheet(text)
	if s == nil || !slices.Contains(s.names, "verdict") || !slices.Contains(s.names, "place") {
		return nil, fmt.Errorf("%s is not a file of rows: a line must name the columns verdict, place and integrand", path)
	}
	baseline := Baseline{}
	for _, r := range s.below {
		baseline[identify(s.cell(r, "place"), s.cell(r, "integrand"))] = Verdict(s.cell(r, "verdict"))
	}
	return baseline, nil
}

// merit orders the verdicts from worst to best.
func (v Verdict) merit() int {
	return slices.Index([]Verdict{Unanswered, Unchecked, GradeC, GradeB, GradeA, Verified}, v)
}

// WriteComparison lists the rows that are better, then those that are worse, than in the baseline.
func (b Baseline) WriteComparison(w io.Writer, rows []Row) error {
	var gained, lost []string
	shared := 0
	for _, row := range rows {
		before, ok := b[identify(row.Place, row.Integrand)]
		if !ok {
			continue
		}
		shared++
		if row.Verdict.merit() > before.merit() {
			gained = append(gained, fmt.Sprintf("gained, was %s: %s\n", before, row.Describe()))
		} else if row.Verdict.merit() < before.merit() {
			lost = append(lost, fmt.Sprintf("lost, was %s: %s\n", before, row.Describe()))
		}
	}
	_, err := fmt.Fprintf(w, "%s%s%d gained and %d lost, of %d problems in both runs\n",
		strings.Join(gained, ""), strings.Join(lost, ""), len(gained), len(lost), shared)
	return err
}
