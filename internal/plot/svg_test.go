package plot

import (
	"encoding/xml"
	"math"
	"slices"
	"strings"
	"testing"
)

type drawing struct {
	Texts []string `xml:"text"`
	Paths []struct {
		Class string `xml:"class,attr"`
		D     string `xml:"d,attr"`
	} `xml:"path"`
}

func drawn(t *testing.T, curve Curve, x Range) (d drawing, pieces int) {
	t.Helper()
	text, err := SVG([]Curve{curve}, "x", x, Range{})
	if err == nil {
		err = xml.Unmarshal([]byte(text), &d)
	}
	if err != nil || strings.Contains(text, "NaN") || strings.Contains(text, "Inf") || strings.Contains(text, "%!") {
		t.Fatalf("%v in %s", err, text)
	}
	for _, path := range d.Paths {
		if path.Class == "curve" {
			pieces += strings.Count(path.D, "M")
		}
	}
	return d, pieces
}

func TestSVGHasGapsOnlyWhereItShould(t *testing.T) {
	for name, c := range map[string]struct {
		f      func(float64) float64
		pieces int
	}{
		"sin":      {func(x float64) float64 { return math.Sin(20 * x) }, 1},
		"tan":      {math.Tan, 5},
		"floor":    {func(x float64) float64 { return math.Floor(x/2 + 0.3) }, 6},
		"1/x":      {func(x float64) float64 { return 1 / x }, 2},
		"root":     {func(x float64) float64 { return math.Sqrt(x*x - 1) }, 2},
		"constant": {func(float64) float64 { return 1e300 }, 1},
	} {
		if _, pieces := drawn(t, Curve{name, c.f}, Range{-5, 5}); pieces != c.pieces {
			t.Errorf("%s has %d pieces, not %d", name, pieces, c.pieces)
		}
	}
}

func TestSVGLabels(t *testing.T) {
	d, _ := drawn(t, Curve{"<b>&", func(x float64) float64 { return 1000 + x/100 }}, Range{-0.3, 0.3})
	want := strings.Fields("-0.3 -0.2 -0.1 0 0.1 0.2 0.3 999.998 1000 1000.002 x <b>&")
	if !slices.Equal(d.Texts, want) {
		t.Errorf("got %q, want %q", d.Texts, want)
	}
}
