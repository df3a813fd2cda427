// Package plot draws the graphs of real functions with characters, or as SVG.
package plot

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

// A Curve is a function to draw. F returns NaN or an infinity where it has no real value.
type Curve struct {
	Name string // for the legend, which is shown if there are several curves
	F    func(x float64) float64
}

// A Range is the interval from Min to Max.
type Range struct{ Min, Max float64 }

func (r Range) length() float64 { return r.Max - r.Min }

// at returns the point that lies the given share of the way through r.
func (r Range) at(share float64) float64 { return r.Min*(1-share) + r.Max*share }

func (r Range) valid() bool { return r.length() > 0 && !math.IsInf(r.length(), 0) }

// Options say how [Draw] draws. The zero value gives 79 columns and 20 rows of ASCII.
type Options struct {
	Width, Height int   // the columns of a whole line, and the rows inside the frame
	Y             Range // the values to show; if zero, chosen to suit the curves
	Unicode       bool  // draw the first curve with Braille dots, and the frame with lines
}

const (
	defaultWidth, minWidth, maxWidth    = 79, 30, 400
	defaultHeight, minHeight, maxHeight = 20, 5, 200
	labelWidth                          = 10
)

// Draw returns the picture of the curves over x, without a final newline.
func Draw(curves []Curve, x Range, options Options) (string, error) {
	c := newCanvas(within(options.Width, defaultWidth, minWidth, maxWidth)-labelWidth-2,
		within(options.Height, defaultHeight, minHeight, maxHeight))
	samples, y, err := survey(curves, x, options.Y, c.dotColumns())
	if err != nil {
		return "", err
	}
	for i := len(curves) - 1; i >= 0; i-- { // the first curve goes on top
		c.trace(i, curves[i].F, samples[i], x, y)
	}
	glyphs := asciiGlyphs
	if options.Unicode {
		glyphs = unicodeGlyphs
	}
	lines := glyphs.frame(c, x, y)
	if len(curves) > 1 {
		for i, curve := range curves {
			lines = append(lines, fmt.Sprintf("%*s%c %s", labelWidth+2, "", glyphs.mark(cell{i, legendDots}), curve.Name))
		}
	}
	return strings.Join(lines, "\n"), nil
}

func within(n, standard, least, most int) int {
	if n == 0 {
		return standard
	}
	return min(max(n, least), most)
}

// glyphs are the characters of a picture.
type glyphs struct {
	braille                                bool
	side, tick, corner, base, axisX, axisY rune
}

var (
	asciiGlyphs   = glyphs{false, '|', '+', '+', '-', '.', ':'}
	unicodeGlyphs = glyphs{true, '│', '┤', '└', '─', '┈', '┊'}
)

const (
	marks        = "*o+x#@"
	blankBraille = '\u2800'
	legendDots   = 0x36
)

func (g glyphs) mark(c cell) rune {
	if g.braille && c.curve == 0 {
		return blankBraille + rune(c.dots)
	}
	return rune(marks[c.curve%len(marks)])
}

// frame returns the lines of the canvas with its axes and their labels.
func (g glyphs) frame(c *canvas, x, y Range) []string {
	zeroRow, zeroColumn := cellOfZero(Range{y.Max, y.Min}, c.rows), cellOfZero(x, c.columns)
	var lines []string
	for row := range c.rows {
		text, side := "", g.tick
		switch row {
		case 0:
			text = label(y.Max, y)
		case c.rows - 1:
			text = label(y.Min, y)
		case zeroRow:
			text = "0"
		default:
			side = g.side
		}
		line := []rune(fmt.Sprintf("%*s %c", labelWidth, text, side))
		for column := range c.columns {
			switch cell := c.cells[row*c.columns+column]; {
			case cell.dots != 0:
				line = append(line, g.mark(cell))
			case row == zeroRow:
				line = append(line, g.axisX)
			case column == zeroColumn:
				line = append(line, g.axisY)
			default:
				line = append(line, ' ')
			}
		}
		lines = append(lines, strings.TrimRight(string(line), " "))
	}
	left := label(x.Min, x)
	return append(lines,
		fmt.Sprintf("%*s %c%s", labelWidth, "", g.corner, strings.Repeat(string(g.base), c.columns)),
		fmt.Sprintf("%*s%s %*s", labelWidth+2, "", left, c.columns-len(left)-1, label(x.Max, x)))
}

// cellOfZero returns which of n cells across r holds 0, or -1 unless that lies inside r.
func cellOfZero(r Range, n int) int {
	if share := -r.Min / r.length(); 0 < share && share < 1 {
		return int(share * float64(n))
	}
	return -1
}

// label writes an end of r with the digits that tell it from the other end, as far as there is room.
func label(value float64, r Range) string {
	if math.Abs(value) < r.length()/1000 {
		return "0"
	}
	digits := 3 + max(0, int(math.Log10(math.Abs(value)/r.length())))
	for ; ; digits-- {
		rounded, _ := strconv.ParseFloat(strconv.FormatFloat(value, 'e', digits-1, 64), 64)
		if text := strconv.FormatFloat(rounded, 'g', -1, 64); len(text) <= labelWidth {
			return text
		}
	}
}
