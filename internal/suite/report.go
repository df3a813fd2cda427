package suite

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"text/tabwriter"
	"time"

	"github.com/rivo/uniseg"

	"toi/internal/render"
)

// maxGroupWidth is the room for the name of a group.
const maxGroupWidth = 40

// A layout says which verdicts a summary gives as percentages, and which as counts.
type layout struct {
	shares []share
	counts []Verdict
}

type share struct {
	heading  string
	verdicts []Verdict
}

// WriteSummary writes a line for each group of rows, and one for all. Percentages are of the
// problems that have a closed form.
func WriteSummary(w io.Writer, rows []Row, references bool) error {
	l := layout{
		[]share{{"solved%", []Verdict{GradeA, GradeB, GradeC}}, {"A%", []Verdict{GradeA}}},
		[]Verdict{GradeA, GradeB, GradeC, Unchecked, Unanswered},
	}
	if references {
		l = layout{[]share{{"verified%", []Verdict{Verified}}}, []Verdict{Verified, Unchecked}}
	}
	var names []string
	groups, width := map[string][]Row{}, len("all")
	for _, row := range rows {
		if groups[row.Group] == nil {
			names, width = append(names, row.Group), max(width, uniseg.StringWidth(row.Group))
		}
		groups[row.Group] = append(groups[row.Group], row)
		if row.Verdict.IsFault() && !slices.Contains(l.counts, row.Verdict) {
			l.counts = append(l.counts, row.Verdict)
		}
	}
	width = min(width, maxGroupWidth)
	table := tabwriter.NewWriter(w, 0, 0, 0, ' ', tabwriter.AlignRight)
	line := func(name string, cells []string) {
		name = fitted(render.Printable(name), width)
		_, _ = fmt.Fprintf(table, "%s\t  %s\t\n", name, strings.Join(cells, "\t  ")) // Flush reports the error
	}
	line("", l.headings())
	for _, name := range names {
		line(name, l.cells(groups[name]))
	}
	if len(names) > 1 {
		line("all", l.cells(rows))
	}
	return table.Flush()
}

func (l layout) headings() []string {
	headings := []string{"n"}
	for _, s := range l.shares {
		headings = append(headings, s.heading)
	}
	for _, verdict := range l.counts {
		headings = append(headings, string(verdict))
	}
	return append(headings, "median ms", "mean ms", "p99 ms")
}

func (l layout) cells(rows []Row) []string {
	cells := []string{fmt.Sprint(len(rows))}
	solvable := slices.DeleteFunc(slices.Clone(rows), func(r Row) bool { return !r.Solvable() })
	for _, s := range l.shares {
		cells = append(cells, fmt.Sprintf("%.1f", 100*float64(count(solvable, s.verdicts...))/float64(max(len(solvable), 1))))
	}
	for _, verdict := range l.counts {
		cells = append(cells, fmt.Sprint(count(rows, verdict)))
	}
	times := make([]time.Duration, len(rows))
	var total time.Duration
	for i, row := range rows {
		times[i] = row.Time
		total += row.Time
	}
	slices.Sort(times)
	n := len(times)
	return append(cells, milliseconds(times[n/2]), milliseconds(total/time.Duration(n)), milliseconds(times[n*99/100]))
}

func count(rows []Row, verdicts ...Verdict) (n int) {
	for _, row := range rows {
		if slices.Contains(verdicts, row.Verdict) {
			n++
		}
	}
	return n
}

func milliseconds(d time.Duration) string { return fmt.Sprintf("%.2f", d.Seconds()*1000) }

// Describe returns a line that gives the place of a row, its verdict, the reason and the integrand.
func (r Row) Describe() string {
	why := ""
	if r.Why != "" {
		why = " (" + r.Why + ")"
	}
	return render.Printable(fmt.Sprintf("%s: %s%s: %s", r.Place, r.Verdict, why, r.Integrand))
}

// fitted cuts or pads text to so many columns.
func fitted(text string, columns int) string {
	text = render.PrefixWithin(text, columns)
	return text + strings.Repeat(" ", columns-uniseg.StringWidth(text))
}
