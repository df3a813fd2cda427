package worked

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/render"
)

// The columns by which a step's text stands in from its number, and a formula from the text.
const (
	hanging = 3
	inset   = 2
)

// A row is a line in its place on the page.
type row struct {
	Line
	indent int
	number string // "2. ", on the first row of a step
	parted bool   // a paragraph begins here
}

func (s Solution) rows() (rows []row) {
	for i, step := range s {
		indent := hanging * step.Aside
		for j, line := range step.Opening {
			rows = append(rows, row{Line: line, indent: indent, parted: j == 0})
		}
		lines, number := step.Reason, fmt.Sprintf("%d. ", i+1)
		if step.Outcome != nil {
			lines = append(slices.Clip(lines), Show(step.Outcome))
		}
		rows = append(rows, row{Line: lines[0], indent: indent, number: number, parted: true})
		for _, line := range lines[1:] {
			rows = append(rows, row{Line: line, indent: indent + len(number)})
		}
	}
	return rows
}

// Text writes the solution with each formula on one line.
func (s Solution) Text(width int) string {
	return s.page(width, render.Text, func(e *expr.Expr, _ int) string { return render.Text(e) }, false)
}

// Display writes the solution with its equations in two dimensions.
func (s Solution) Display(options render.Options) string {
	display := func(e *expr.Expr, width int) string {
		return render.Display(e, render.Options{Width: width, Unicode: options.Unicode})
	}
	inline := render.Text
	if options.Unicode {
		inline = render.Inline
	}
	return s.page(options.Width, inline, display, true)
}

func (s Solution) page(width int, inline func(*expr.Expr) string, display func(e *expr.Expr, width int) string, spaced bool) string {
	width = cmp.Or(width, render.DefaultWidth)
	var out []string
	wasFormula := false
	for i, r := range s.rows() {
		isFormula := r.Words == ""
		if spaced && i > 0 && (r.parted || isFormula || wasFormula) {
			out = append(out, "")
		}
		wasFormula = isFormula
		margin := strings.Repeat(" ", r.indent)
		if isFormula {
			margin += strings.Repeat(" ", inset)
			for line := range strings.SplitSeq(display(r.Formulas[0], max(width-len(margin), 1)), "\n") {
				out = append(out, strings.TrimRight(margin+line, " "))
			}
			continue
		}
		words, number := r.fill(inline), r.number
		for _, line := range wrap(words, lengths(words), width-r.indent-len(number)) {
			out, number = append(out, margin+number+strings.Join(line, " ")), strings.Repeat(" ", len(number))
		}
	}
	if spaced {
		out = append(out, "") // the answer follows
	}
	return strings.Join(out, "\n")
}

func lengths(words []string) []int {
	all := make([]int, len(words))
	for i, word := range words {
		all[i] = utf8.RuneCountInString(word)
	}
	return all
}

// wrap shares out items of the given lengths, a blank between each two, among lines of a width.
func wrap[T any](items []T, lengths []int, width int) (lines [][]T) {
	start, used := 0, 0
	for i, n := range lengths {
		if i > start && used+n > width {
			lines, start, used = append(lines, items[start:i]), i, 0
		}
		used += n + 1
	}
	return append(lines, items[start:])
}

// The characters of words, and the columns of a formula's display, that fit a line of an article.
const (
	texWidth        = 72
	texFormulaWidth = 64
)

// TeX writes the solution as an align* block, which needs the package amsmath.
func (s Solution) TeX() string {
	var out []string
	for _, r := range s.rows() {
		margin := "&" + strings.Repeat(`\quad `, r.indent/hanging)
		lines := r.texLines()
		for i, line := range lines {
			if i > 0 && (r.number != "" || r.Words == "") {
				line = `\quad ` + line
			}
			out = append(out, margin+line)
		}
	}
	return "\\begin{align*}\n" + strings.Join(out, " \\\\\n") + "\n\\end{align*}"
}

func (r row) texLines() (lines []string) {
	if r.Words == "" {
		for _, line := range texEquation(r.Formulas[0], texFormulaWidth-r.indent) {
			lines = append(lines, `\quad `+line)
		}
		return lines
	}
	words, number := r.fill(func(e *expr.Expr) string { return "$" + render.TeX(e) + "$" }), r.number
	for _, line := range wrap(words, lengths(r.fill(render.Inline)), texWidth-r.indent-len(number)) {
		lines, number = append(lines, `\text{`+number+strings.Join(line, " ")+"}"), ""
	}
	return lines
}

// texEquation breaks an equation between the terms of its right side.
func texEquation(e *expr.Expr, width int) (lines []string) {
	if e.Func() != function.Equals {
		return []string{render.TeX(e)}
	}
	terms := render.Summands(e.Arg(1))
	widths := make([]int, len(terms))
	for i, term := range terms {
		widths[i] = displayWidth(term) + len("+ ")
	}
	widths[0] += displayWidth(e.Arg(0))
	for i, part := range wrap(terms, widths, width) {
		switch line := render.TeX(render.SumOf(part...)); {
		case i == 0:
			lines = append(lines, render.TeX(e.Arg(0))+" = "+line)
		case strings.HasPrefix(line, "-"):
			lines = append(lines, "{}"+line)
		default:
			lines = append(lines, "{}+"+line)
		}
	}
	return lines
}

func displayWidth(e *expr.Expr) int {
	const unbroken = 1000
	return slices.Max(lengths(strings.Split(render.Display(e, render.Options{Width: unbroken, Unicode: true}), "\n")))
}
