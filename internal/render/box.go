package render

import (
	"strings"

	"github.com/rivo/uniseg"
)

// A box is a rectangle of characters that is never broken: a piece of text, or smaller boxes.
type box struct {
	width        int
	above, below int // the rows on either side of the baseline
	text         string
	parts        []part // from left to right within each row
}

// A part is a box with its baseline starting x columns right of and y rows above its parent's.
type part struct {
	box
	x, y int
}

func textBox(text string) box {
	for i := range len(text) {
		if text[i] >= 0x80 {
			return box{width: uniseg.StringWidth(text), text: text}
		}
	}
	return box{width: len(text), text: text}
}

func (b *box) place(inner box, x, y int) {
	b.parts = append(b.parts, part{inner, x, y})
	b.width = max(b.width, x+inner.width)
	b.above = max(b.above, y+inner.above)
	b.below = max(b.below, inner.below-y)
}

// placeOver puts inner so that its lowest row is y, and placeUnder so that its highest row is.
func (b *box) placeOver(inner box, x, y int)  { b.place(inner, x, y+inner.below) }
func (b *box) placeUnder(inner box, x, y int) { b.place(inner, x, y-inner.above) }

// beside joins boxes along their baselines.
func beside(boxes ...box) box {
	joined := box{parts: make([]part, 0, len(boxes))}
	for _, b := range boxes {
		joined.place(b, joined.width, 0)
	}
	return joined
}

// stack piles up rows of text, with the baseline at the middle one.
func stack(rows ...string) box {
	var b box
	for i, row := range rows {
		b.place(textBox(row), 0, len(rows)/2-i)
	}
	return b
}

func fraction(numerator, denominator box, bar string) box {
	width := max(numerator.width, denominator.width)
	var b box
	b.placeOver(numerator, (width-numerator.width)/2, 1)
	b.place(textBox(strings.Repeat(bar, width)), 0, 0)
	b.placeUnder(denominator, (width-denominator.width)/2, -1)
	return b
}

// rows returns the lines of b from the top down.
func (b *box) rows() []string {
	canvas := make([]canvasRow, b.above+1+b.below)
	b.draw(canvas, 0, b.above)
	rows := make([]string, len(canvas))
	for i := range canvas {
		rows[i] = canvas[i].String()
	}
	return rows
}

type canvasRow struct {
	strings.Builder
	width int
}

func (b *box) draw(canvas []canvasRow, x, baseline int) {
	if row := &canvas[baseline]; b.text != "" {
		row.WriteString(strings.Repeat(" ", x-row.width))
		row.WriteString(b.text)
		row.width = x + b.width
	}
	for i := range b.parts {
		p := &b.parts[i]
		p.draw(canvas, x+p.x, baseline-p.y)
	}
}
