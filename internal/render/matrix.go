package render

import (
	"slices"
	"strconv"
	"strings"
)

func (f *form) hasEntries() bool { return len(f.args) > 0 && len(f.args[0].args) > 0 }

// matrix draws the rows between brackets. As in Maxima, one that is too wide is shown a column at a
// time. If even a column is, it is written as a call.
func (w *flow) matrix(f *form, reserve int) {
	if !f.hasEntries() {
		w.application(f, reserve)
		return
	}
	rows := make([][]box, len(f.args))
	for i, row := range f.args {
		for _, entry := range row.args {
			rows[i] = append(rows[i], w.inner().boxed(entry, ofConditional))
		}
	}
	if whole := w.grid(rows); w.fits(whole.width + reserve) {
		w.add(whole)
		return
	}
	columns := make([]box, len(rows[0]))
	for j := range columns {
		column := make([][]box, len(rows))
		for i, row := range rows {
			column[i] = row[j : j+1]
		}
		columns[j] = beside(textBox(" Col "+strconv.Itoa(j+1)+" = "), w.grid(column))
	}
	if w.depth > 1 || slices.ContainsFunc(columns, func(b box) bool { return b.width >= w.width }) {
		w.application(f, reserve)
		return
	}
	for _, column := range columns {
		w.offerBreak()
		w.add(column)
	}
}

// grid centres each entry in its column, with an empty line between the rows.
func (w *flow) grid(rows [][]box) box {
	const spacing = 2
	widths := make([]int, len(rows[0]))
	for _, row := range rows {
		for j, entry := range row {
			widths[j] = max(widths[j], entry.width+spacing)
		}
	}
	var body box
	top := 0
	for _, row := range rows {
		var line box
		for j, entry := range row {
			x := line.width
			line.place(entry, x+(widths[j]-entry.width)/2, 0)
			line.width = x + widths[j]
		}
		body.placeUnder(line, 0, top)
		top = -body.below - 2
	}
	var centred box
	centred.place(body, 0, body.below/2)
	above, below := centred.above, centred.below
	return beside(w.matrixBrackets.left.stretched(above, below), centred, w.matrixBrackets.right.stretched(above, below))
}

func (w *texWriter) matrix(f *form) {
	if !f.hasEntries() {
		w.application(f)
		return
	}
	w.WriteString(`\left(\begin{array}{` + strings.Repeat("c", len(f.args[0].args)) + "}")
	for i, row := range f.args {
		if i > 0 {
			w.WriteString(` \\ `)
		}
		w.join("", row.args, " & ", "", ofConditional)
	}
	w.WriteString(`\end{array}\right)`)
}
