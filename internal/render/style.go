package render

import "strings"

// A style is the set of characters that a two-dimensional display is drawn with.
type style struct {
	unicode                               bool
	bar, absBar, rootName, element, arrow string
	integralSign, sigma                   []string
	parentheses, brackets, matrixBrackets fences
}

var asciiStyle = style{
	bar: "-", absBar: "!", rootName: "sqrt", element: " in ", arrow: " -> ",
	integralSign:   []string{"/", "[", "I", "]", "/"},
	sigma:          []string{"====", `\`, " >", "/", "===="},
	parentheses:    fences{fence{plain: "("}, fence{plain: ")"}},
	brackets:       fences{fence{plain: "["}, fence{plain: "]"}},
	matrixBrackets: fences{fence{"[", "[", "[", "["}, fence{"]", "]", "]", "]"}},
}

var unicodeStyle = style{
	unicode: true,
	bar:     "─", absBar: "│", rootName: "√", element: " ∈ ", arrow: " → ",
	integralSign:   []string{"⌠", "⎮", "⌡"},
	sigma:          []string{"___", "╲", " ⟩", "╱", "‾‾‾"},
	parentheses:    fences{fence{"(", "⎛", "⎜", "⎝"}, fence{")", "⎞", "⎟", "⎠"}},
	brackets:       tallBrackets,
	matrixBrackets: tallBrackets,
}

var tallBrackets = fences{fence{"[", "⎡", "⎢", "⎣"}, fence{"]", "⎤", "⎥", "⎦"}}

// A fence is a bracket, and the pieces that make a tall one.
type fence struct{ plain, top, middle, bottom string }

type fences struct{ left, right fence }

func (f fence) stretched(above, below int) box {
	if above+below == 0 {
		return textBox(f.plain)
	}
	var b box
	b.place(textBox(f.top), 0, above)
	for y := above - 1; y > -below; y-- {
		b.place(textBox(f.middle), 0, y)
	}
	b.place(textBox(f.bottom), 0, -below)
	return b
}

// radical draws a root sign around a box.
func radical(radicand box) box {
	var b box
	b.place(textBox("┌"+strings.Repeat("─", radicand.width)), 1, radicand.above+1)
	b.place(textBox("╲"), 0, -radicand.below)
	for y := radicand.above; y >= -radicand.below; y-- {
		b.place(textBox("│"), 1, y)
	}
	b.place(radicand, 2, 0)
	return b
}

func superscript(digits string) string {
	raised := []rune("⁰¹²³⁴⁵⁶⁷⁸⁹")
	return strings.Map(func(digit rune) rune { return raised[digit-'0'] }, digits)
}

// spell returns how a symbol or relation is shown.
func (s *style) spell(name string) string {
	if s.unicode {
		if sign, ok := signNamed(name); ok {
			return sign.unicode
		}
	}
	return Printable(name)
}

func (s *style) spellFunction(name string) string {
	if name == "gamma" && s.unicode {
		return "Γ"
	}
	return s.spell(name)
}
