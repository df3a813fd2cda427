package suite

import (
	"fmt"
	"slices"
	"strings"

	"toi/internal/parser"
)

// A level is how advanced the functions in an answer are.
type level uint8

const (
	elementary level = iota
	special
	hypergeometric
	appell
	rootSum
)

func (l level) String() string {
	return [...]string{"elementary functions", "special functions", "hypergeometric", "appell_f1", "a sum over roots"}[l]
}

func levelOf(name string) level {
	switch name = parser.Alias(name); name {
	case "lsum":
		return rootSum
	case "appell_f1", "AppellF1":
		return appell
	case "hypergeometric", "HypergeometricPFQ":
		return hypergeometric
	case "sqrt", "exp", "log", "abs", "signum", "sign", "floor", "ceiling", "atan2", "equal", "notequal":
		return elementary
	}
	circular := strings.TrimSuffix(strings.TrimPrefix(name, "a"), "h")
	if slices.Contains([]string{"sin", "cos", "tan", "cot", "sec", "csc"}, circular) {
		return elementary
	}
	return special
}

// A measure is what a grade depends on. It is taken of an answer as it is written.
type measure struct {
	size      int // the numbers, symbols, operators and calls
	level     level
	imaginary bool
}

func (m *measure) add(n *parser.Node) {
	m.size++
	switch n.Kind {
	case parser.Name:
		m.imaginary = m.imaginary || n.Name == "%i"
	case parser.Call:
		m.level = max(m.level, levelOf(n.Name))
	case parser.Quote:
		m.size--
	case parser.If:
		m.size += len(n.Args)/2 - 1
	case parser.Sum, parser.Product:
		if n.Args[0].Kind == n.Kind { // (a*b)/c is one product
			m.size--
		}
	}
	for _, arg := range n.Args {
		m.add(arg)
	}
}

func measureOf(text string) (m measure, err error) {
	n, err := parser.Parse(text)
	if err == nil {
		m.add(n)
	}
	return m, err
}

// smallEnough is the size up to which an answer is never too large.
const smallEnough = 12

// grade compares a right answer with the problem's own, and says why it is not [GradeA].
func (p Problem) grade(answer string) (Verdict, string) {
	got, err := measureOf(answer)
	if err != nil {
		return Crashed, "the answer cannot be read back: " + err.Error()
	}
	if p.Reference == "" || !p.Solvable() {
		return GradeA, ""
	}
	known, err := measureOf(p.Reference)
	switch {
	case err != nil:
		return Unreadable, "in the reference: " + err.Error()
	case got.level > known.level:
		return GradeC, "needs " + got.level.String()
	case got.imaginary && !known.imaginary:
		return GradeC, "needs %i"
	case got.size > max(2*known.size, smallEnough):
		return GradeB, fmt.Sprintf("size %d against %d", got.size, known.size)
	}
	return GradeA, ""
}
