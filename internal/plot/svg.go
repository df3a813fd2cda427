package plot

import (
	"fmt"
	"html"
	"math"
	"strconv"
	"strings"
)

// The measures of a picture, in pixels.
const (
	pictureWidth            = 500
	frameTop, frameHeight   = 12, 280
	marginRight, lineHeight = 24, 22
	letterWidth             = 9
	svgSamples              = 1201
)

// The curves differ in their dashes as well as in their colours, which show on white and on black.
var (
	colours = []string{"#2b7bd6", "#d9660f", "#1f9a6c", "#c257a5", "#8a7fdc", "#a08a00"}
	dashes  = []string{"none", "9 4", "2 4", "12 4 2 4"}
)

// SVG returns the picture of the curves over x, with axes, ticks and a legend. If y is zero, it is
// chosen to suit the curves.
func SVG(curves []Curve, variable string, x, y Range) (string, error) {
	samples, shown, err := survey(curves, x, y, svgSamples)
	if err != nil {
		return "", err
	}
	if y == (Range{}) {
		y = Range{shown.at(-0.04), shown.at(1.04)}
	}
	p := picture{x: x, y: y}
	across, up := ticks(x, 7), ticks(y, 6)
	for _, t := range up {
		p.left = max(p.left, float64(letterWidth*len(t.label)+14))
	}
	p.width = pictureWidth - p.left - marginRight
	const legendTop = frameTop + frameHeight + 2*lineHeight
	height := legendTop + lineHeight*len(curves)

	var names []string
	for _, curve := range curves {
		names = append(names, curve.Name)
	}
	p.put(`<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" viewBox="0 0 %[1]d %[2]d" role="img" `+
		`font-family="sans-serif" font-size="13" fill="currentColor">`, pictureWidth, height)
	p.put(`<title>%s against %s</title>`, html.EscapeString(strings.Join(names, ", ")), html.EscapeString(variable))
	p.put(`<rect class="paper" width="100%%" height="100%%" fill="white"/>`)
	p.axes(across, up)
	p.put(`<text x="%.1f" y="%d" text-anchor="middle" font-style="italic">%s</text>`, p.left+p.width/2, legendTop-6, html.EscapeString(variable))
	for i, curve := range curves {
		stroke := fmt.Sprintf(`fill="none" stroke="%s" stroke-width="2" stroke-dasharray="%s"`, colours[i%len(colours)], dashes[i%len(dashes)])
		p.put(`<path class="curve" %s stroke-linejoin="round" d="%s"/>`, stroke, p.outline(curve.F, samples[i]))
		row := legendTop + lineHeight*i + lineHeight/2
		p.put(`<path %s d="M%.1f %dh28"/>`, stroke, p.left, row)
		p.put(`<text x="%.1f" y="%d">%s</text>`, p.left+36, row+4, html.EscapeString(shortened(curve.Name, int(p.width-36)/(letterWidth-1))))
	}
	return p.String() + "</svg>\n", nil
}

func shortened(text string, most int) string {
	if letters := []rune(text); len(letters) > most {
		return string(letters[:most-1]) + "…"
	}
	return text
}

type picture struct {
	strings.Builder
	x, y        Range
	left, width float64 // of the frame
}

func (p *picture) put(format string, args ...any) { fmt.Fprintf(p, format+"\n", args...) }

func (p *picture) column(x float64) float64 { return p.left + p.width*((x-p.x.Min)/p.x.length()) }
func (p *picture) row(y float64) float64    { return frameTop + frameHeight*((p.y.Max-y)/p.y.length()) }

// axes draws the frame, and at each tick its label and a line across, which is darker at 0.
func (p *picture) axes(across, up []tick) {
	const bottom = frameTop + frameHeight
	rule := func(t tick, format string, args ...any) {
		opacity := 0.14
		if t.value == 0 {
			opacity = 0.6
		}
		p.put(`<path stroke="currentColor" opacity="%g" d="%s"/>`, opacity, fmt.Sprintf(format, args...))
	}
	for _, t := range across {
		at := p.column(t.value)
		rule(t, "M%.1f %dV%d", at, frameTop, bottom)
		p.put(`<path stroke="currentColor" d="M%.1f %dv5"/><text x="%.1[1]f" y="%[3]d" text-anchor="middle">%s</text>`, at, bottom, bottom+19, t.label)
	}
	for _, t := range up {
		at := p.row(t.value)
		rule(t, "M%.1f %.1fh%.1f", p.left, at, p.width)
		p.put(`<path stroke="currentColor" d="M%.1f %.1fh-5"/><text x="%.1f" y="%.1f" text-anchor="end">%s</text>`, p.left, at, p.left-8, at+4, t.label)
	}
	p.put(`<rect x="%.1f" y="%d" width="%.1f" height="%d" fill="none" stroke="currentColor"/>`, p.left, frameTop, p.width, frameHeight)
}

// outline returns the path of f within the frame. It has a gap at each pole, jump and hole.
func (p *picture) outline(f func(float64) float64, values []float64) string {
	var path strings.Builder
	var pen string
	for i := 1; i < len(values); i++ {
		last := float64(len(values) - 1)
		x, y := Range{p.x.at(float64(i-1) / last), p.x.at(float64(i) / last)}, Range{values[i-1], values[i]}
		switch {
		case math.IsNaN(y.Min) && math.IsNaN(y.Max):
			continue
		case math.IsNaN(y.Min):
			x.Min, y.Min = edge(f, x.Max, x.Min)
		case math.IsNaN(y.Max):
			x.Max, y.Max = edge(f, x.Min, x.Max)
		}
		from, to, isSeen := clipped(y, p.y)
		if !isSeen || math.Abs(y.length()) > p.y.length()/100 && !continuous(f, x, y.Min, y.Max) {
			continue
		}
		point := func(share float64) string {
			return fmt.Sprintf("%.1f %.1f", p.column(x.at(share)), min(max(p.row(y.at(share)), frameTop), frameTop+frameHeight))
		}
		if point(from) != pen {
			path.WriteString("M" + point(from))
		}
		pen = point(to)
		path.WriteString("L" + pen)
	}
	return path.String()
}

// edge returns the last point, on the way from inside to outside, at which f has a value.
func edge(f func(float64) float64, inside, outside float64) (x, y float64) {
	for range 16 {
		middle := Range{inside, outside}.at(0.5)
		if v := f(middle); math.IsNaN(v) || math.IsInf(v, 0) {
			outside = middle
		} else {
			inside = middle
		}
	}
	return inside, f(inside)
}

// clipped returns the shares of the way from segment.Min to segment.Max between which it lies in r.
func clipped(segment, r Range) (from, to float64, ok bool) {
	if segment.length() == 0 {
		return 0, 1, r.Min <= segment.Min && segment.Min <= r.Max
	}
	a, b := (r.Min-segment.Min)/segment.length(), (r.Max-segment.Min)/segment.length()
	from, to = max(min(a, b), 0), min(max(a, b), 1)
	return from, to, from < to
}

type tick struct {
	value float64
	label string
}

// ticks returns at most about so many multiples of 1, 2 or 5 times a power of ten. Long labels are fewer.
func ticks(r Range, most int) (all []tick) {
	digits := math.Log10(max(math.Abs(r.Min), math.Abs(r.Max)) / r.length())
	if digits > 3 {
		most /= 2
	}
	unit := math.Pow(10, math.Floor(math.Log10(r.length()/float64(most))))
	step := 10 * unit
	for _, multiple := range []float64{5, 2, 1} {
		if r.length()/(multiple*unit) <= float64(most)+1 {
			step = multiple * unit
		}
	}
	const slack = 1e-9
	for i, first := 0.0, math.Ceil(r.Min/step-slack); i <= float64(most)+1 && first+i <= r.Max/step+slack; i++ {
		value, _ := strconv.ParseFloat(strconv.FormatFloat((first+i)*step, 'e', 3+max(0, int(digits)), 64), 64)
		if value == 0 {
			value = 0 // and not -0
		}
		all = append(all, tick{value, strconv.FormatFloat(value, 'g', -1, 64)})
	}
	return all
}
