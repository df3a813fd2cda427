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

// WriteRows writes the rows as tab-separated columns under a line of their names.
func WriteRows(w io.Writer, rows []Row) error {
	var text strings.Builder
	text.WriteString(rowColumns)
	oneField := strings.NewReplacer("\t", " ", "\n", " ")
	for _, r := range rows {
		fields := []string{
			string(r.Verdict), milliseconds(r.Time), strconv.FormatInt(r.Steps, 10), r.Group, r.Place,
			r.Integrand, r.Answer, r.Why, r.Reference, r.Variable, r.Limits, r.Assume,
		}
		for i, field := range fields {
			fields[i] = oneField.Replace(field)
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

func identify(place, integrand string) identity { return identity{filepath.Base(place), integrand} }

// ReadBaseline reads a file that [WriteRows] wrote.
func ReadBaseline(path string) (Baseline, error) {
	text, err := textfile.ReadFile(path)
	if err != nil {
		return nil, err
	}
	lines := strings.Split(text, "\n")
	names := strings.Split(lines[0], "\t")
	if !slices.Contains(names, "verdict") || !slices.Contains(names, "place") || !slices.Contains(names, "integrand") {
		return nil, fmt.Errorf("%s is not a file of rows: its first line must name the columns verdict, place and integrand", path)
	}
	baseline := Baseline{}
	for _, line := range lines[1:] {
		column := columns(names, line)
		baseline[identify(column("place"), column("integrand"))] = Verdict(column("verdict"))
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
