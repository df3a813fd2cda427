package plot

import "math"

// Each cell of a canvas is a grid of dots, as in a Braille character.
const dotsAcross, dotsDown = 2, 4

// dotBits gives the bit of each dot in a Braille character, by row and column.
var dotBits = [dotsDown][dotsAcross]uint8{{0x01, 0x08}, {0x02, 0x10}, {0x04, 0x20}, {0x40, 0x80}}

// A cell shows the curve that was drawn through it last.
type cell struct {
	curve int
	dots  uint8
}

type canvas struct {
	columns, rows int
	cells         []cell
}

func newCanvas(columns, rows int) *canvas {
	return &canvas{columns, rows, make([]cell, columns*rows)}
}

func (c *canvas) dotColumns() int { return c.columns * dotsAcross }

// trace draws a curve from its samples, one for each column of dots, and joins the neighbours
// between which it is continuous.
func (c *canvas) trace(curve int, f func(float64) float64, samples []float64, x, y Range) {
	bottom := float64(c.rows*dotsDown - 1)
	dotRow := func(value float64) float64 { return (y.Max - value) / y.length() * bottom }
	stroke := func(column int, from, to float64) {
		first, last := math.Round(max(min(from, to), 0)), math.Round(min(max(from, to), bottom))
		for row := first; row <= last; row++ {
			c.set(curve, column, int(row))
		}
	}
	step := 1 / float64(len(samples)-1)
	for i, value := range samples {
		here := dotRow(value)
		stroke(i, here, here)
		if i == 0 {
			continue
		}
		before, between := dotRow(samples[i-1]), Range{x.at(float64(i-1) * step), x.at(float64(i) * step)}
		if math.Abs(here-before) > 1 && continuous(f, between, samples[i-1], value) {
			stroke(i-1, before, (before+here)/2)
			stroke(i, (before+here)/2, here)
		}
	}
}

func (c *canvas) set(curve, column, row int) {
	at := &c.cells[row/dotsDown*c.columns+column/dotsAcross]
	if at.curve != curve {
		*at = cell{curve: curve}
	}
	at.dots |= dotBits[row%dotsDown][column%dotsAcross]
}
