package render

import (
	"slices"

	"github.com/rivo/uniseg"
)

// A flow is a run of boxes from left to right, and the places at which it is cut into lines.
//
// It breaks lines where Maxima does. Of the places offered on a line it remembers one, preferring
// those nearer the root of the expression once the line is half full, and it cuts there when the
// line overflows.
type flow struct {
	*style
	width     int  // of a line
	breakable bool // false while laying out the inside of a box
	script    bool // in an exponent or subscript, where 1/2 stays on one row

	boxes  []box
	end    position
	cuts   []position
	split  bool // whether a cut is inside a number or name
	depth  int  // of the operand being laid out
	chosen opening
}

// A position is a place between two boxes of a flow.
type position struct{ index, column int }

// An opening is a position at which a line may end.
type opening struct {
	position
	depth int
}

func (w *flow) add(b box) {
	if len(w.boxes) == cap(w.boxes) {
		w.boxes = slices.Grow(w.boxes, len(w.boxes)) // append grows a long slice in small steps
	}
	w.boxes = append(w.boxes, b)
	w.end = position{len(w.boxes), w.end.column + b.width}
}

func (w *flow) write(text string) { w.add(textBox(text)) }

func (w *flow) lineStart() position {
	if len(w.cuts) == 0 {
		return position{}
	}
	return w.cuts[len(w.cuts)-1]
}

// fits reports whether so many more columns would fit on a line that began at the chosen opening.
func (w *flow) fits(columns int) bool {
	return !w.breakable || w.end.column+columns-w.chosen.column < w.width
}

// offerBreak tells the flow that a line may end here.
func (w *flow) offerBreak() {
	if !w.breakable {
		return
	}
	start := w.lineStart()
	unused := w.chosen.index <= start.index
	switch {
	case w.end.column-start.column > w.width:
		if !unused && w.chosen.index < w.end.index {
			w.cuts = append(w.cuts, w.chosen.position)
		}
	case !unused && w.depth > w.chosen.depth && w.chosen.column-start.column >= w.width/2:
		return
	}
	w.chosen = opening{w.end, w.depth}
}

// word writes a number or name. One that is too long for a line goes on after a backslash.
func (w *flow) word(text string, reserve int) {
	if b := textBox(text); w.fits(b.width + reserve) {
		w.add(b)
		return
	}
	for {
		room := w.width - (w.end.column - w.lineStart().column)
		head := PrefixWithin(text, room-1)
		if room < 1 || len(PrefixWithin(text, room)) == len(text) {
			break
		}
		w.write(head + `\`)
		w.cuts, w.split, text = append(w.cuts, w.end), true, text[len(head):]
	}
	w.write(text)
	w.offerBreak()
}

// PrefixWithin returns as many whole characters of text as fit so many columns.
func PrefixWithin(text string, width int) string {
	for characters := uniseg.NewGraphemes(text); characters.Next(); {
		if width -= characters.Width(); width < 0 {
			start, _ := characters.Positions()
			return text[:start]
		}
	}
	return text
}

// inner returns an empty flow for the inside of a box.
func (w *flow) inner() *flow { return &flow{style: w.style, width: w.width, script: w.script} }

func (w *flow) innerScript() *flow {
	in := w.inner()
	in.script = true
	return in
}

// overflows reports whether w is the inside of a box that no line can hold. Such a box is thrown
// away, so the rest of it need not be laid out.
func (w *flow) overflows() bool { return !w.breakable && w.end.column > w.width }

func (w *flow) box() box {
	if len(w.boxes) == 1 && w.boxes[0].text == "" {
		return w.boxes[0]
	}
	return beside(w.boxes...)
}

// lines returns a box for each line.
func (w *flow) lines() []box {
	var lines []box
	start := 0
	for _, cut := range append(w.cuts, w.end) {
		lines, start = append(lines, beside(w.boxes[start:cut.index]...)), cut.index
	}
	return lines
}
