package plot

import (
	"fmt"
	"math"
	"strings"
	"testing"
	"unicode/utf8"
)

func ExampleDraw() {
	picture, _ := Draw([]Curve{{"sin(x)", math.Sin}, {"cos(x)", math.Cos}}, Range{-3, 3}, Options{Width: 50, Height: 9})
	fmt.Println(picture)
	// Output:
	//          1 +               oooooooo  ********
	//            |            ooo    :  ***o       **
	//            |           oo      : **  oo       ***
	//            |         ooo       ***    ooo       **
	//          0 +........oo........**........oo........
	//            |**    ooo       ***:         ooo
	//            | *** oo        **  :           oo
	//            |   **o       ***   :            ooo
	//         -1 +oooo ********      :              oooo
	//            +--------------------------------------
	//             -3                                   3
	//             * sin(x)
	//             o cos(x)
}

// traced returns the canvas of f over [-1, 1], showing the values in [-5, 5].
func traced(f func(float64) float64) *canvas {
	c, x := newCanvas(40, 11), Range{-1, 1}
	c.trace(0, f, sample(f, x, c.dotColumns()), x, Range{-5, 5})
	return c
}

func (c *canvas) marksRow(row int) bool {
	for _, cell := range c.cells[row*c.columns:][:c.columns] {
		if cell.dots != 0 {
			return true
		}
	}
	return false
}

func TestOnlyContinuousCurvesAreJoined(t *testing.T) {
	for _, c := range []struct {
		name    string
		f       func(float64) float64
		crosses bool
	}{
		{"a pole", func(x float64) float64 { return 1 / (x - 0.1) }, false},
		{"a jump", func(x float64) float64 { return math.Copysign(3, x) }, false},
		{"a hole", func(x float64) float64 { return math.Copysign(2+math.Sqrt(x*x-0.25), x) }, false},
		{"a steep rise", func(x float64) float64 { return 3 * math.Tanh(400*x) }, true},
	} {
		if got := traced(c.f).marksRow(5); got != c.crosses {
			t.Errorf("%s: the curve crosses zero: %v", c.name, got)
		}
	}
}

func TestPolesDoNotFlattenThePicture(t *testing.T) {
	if y := suitableRange([][]float64{sample(math.Tan, Range{-5, 5}, 134)}); y.Max > 30 || y.Min < -30 {
		t.Errorf("tan is shown in %v", y)
	}
	if y := suitableRange([][]float64{sample(math.Exp, Range{0, 10}, 134)}); y != (Range{1, math.Exp(10)}) {
		t.Errorf("exp is shown in %v", y)
	}
}

func TestExtremeValuesKeepWithinTheWidth(t *testing.T) {
	for _, f := range []func(float64) float64{
		math.Log, math.Exp,
		func(float64) float64 { return 0 },
		func(x float64) float64 { return -1.23456e-200 * x },
		func(x float64) float64 { return 1e9 + x/1000 },
		func(x float64) float64 { return math.MaxFloat64 * math.Sin(x) },
	} {
		picture, err := Draw([]Curve{{F: f}}, Range{-1000, 1000}, Options{Width: 40, Unicode: true})
		if err != nil || !strings.ContainsFunc(picture, func(r rune) bool { return r > blankBraille }) {
			t.Errorf("no curve: %v\n%s", err, picture)
		}
		for line := range strings.SplitSeq(picture, "\n") {
			if utf8.RuneCountInString(line) > 40 {
				t.Errorf("too wide: %s", line)
			}
		}
	}
}

func TestErrors(t *testing.T) {
	for x, want := range map[Range]string{{1, 1}: "range must", {0, math.Inf(1)}: "range must", {-2, -1}: "no real value"} {
		if _, err := Draw([]Curve{{F: math.Sqrt}}, x, Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%v: got %v, want %q", x, err, want)
		}
	}
}
