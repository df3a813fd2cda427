// Package worked holds a worked solution, and writes it as text, in two dimensions and as LaTeX.
package worked

import (
	"strings"

	"toi/internal/expr"
	"toi/internal/render"
)

// A Technique is what a textbook calls a step.
type Technique string

// The techniques.
const (
	Standard         Technique = "standard"
	Rewrite          Technique = "rewrite"
	Linearity        Technique = "linearity"
	Substitution     Technique = "substitution"
	Parts            Technique = "parts"
	PartialFractions Technique = "partial fractions"
	Division         Technique = "division"
	CompleteSquare   Technique = "complete the square"
	TrigIdentity     Technique = "trigonometric identity"
	TrigSubstitution Technique = "trigonometric substitution"
	Reduction        Technique = "reduction formula"
	SolveForIntegral Technique = "solve for the integral"
	HalfAngle        Technique = "half angle"
	Limits           Technique = "limits"
	Advanced         Technique = "advanced" // beyond a first course
)

// A Solution is the steps in the order in which they are read. The last has the answer.
type Solution []Step

// A Step is one numbered paragraph.
type Step struct {
	Depth     int // the integrals that a step leads to follow it, one deeper
	Technique Technique

	// The integral that the step is about, and its value. Only a definite one has limits.
	Integrand, Variable, Result *expr.Expr
	Limits                      []*expr.Expr

	Aside   int        // how many calculations are interrupted for the one that the step belongs to
	Opening []Line     // stands before the step, if that begins a calculation
	Reason  []Line     // what is done
	Outcome *expr.Expr // the equation at which the calculation then stands, or nil
}

// A Line is a sentence, in which each $ stands for the next formula, or else one formula on its own.
// The words are toi's, never a user's.
type Line struct {
	Words    string
	Formulas []*expr.Expr
}

// Say returns a sentence.
func Say(words string, formulas ...*expr.Expr) Line { return Line{words, formulas} }

// Show returns a formula on a line of its own.
func Show(formula *expr.Expr) Line { return Line{Formulas: []*expr.Expr{formula}} }

// List returns the words for n formulas in a row: "$, $ and $".
func List(n int) string {
	if n < 2 {
		return "$"
	}
	return strings.Repeat("$, ", n-2) + "$ and $"
}

// Text returns what the step does, on one line.
func (s Step) Text() string {
	var words []string
	for _, line := range s.Reason {
		if line.Words == "" {
			line.Words = "$."
		}
		words = append(words, line.fill(render.Text)...)
	}
	return strings.Join(words, " ")
}

// fill returns the words of a sentence, with the formulas written in.
func (l Line) fill(write func(*expr.Expr) string) []string {
	words, formulas := strings.Fields(l.Words), l.Formulas
	for i, word := range words {
		if before, after, found := strings.Cut(word, "$"); found {
			words[i], formulas = before+write(formulas[0])+after, formulas[1:]
		}
	}
	return words
}

// Map returns the solution with f applied to each formula.
func (s Solution) Map(f func(*expr.Expr) *expr.Expr) Solution {
	all := func(exprs []*expr.Expr) (mapped []*expr.Expr) {
		for _, e := range exprs {
			mapped = append(mapped, f(e))
		}
		return mapped
	}
	lines := func(lines []Line) (mapped []Line) {
		for _, line := range lines {
			mapped = append(mapped, Line{line.Words, all(line.Formulas)})
		}
		return mapped
	}
	mapped := make(Solution, len(s))
	for i, step := range s {
		step.Integrand, step.Variable, step.Result = f(step.Integrand), f(step.Variable), f(step.Result)
		step.Limits, step.Opening, step.Reason = all(step.Limits), lines(step.Opening), lines(step.Reason)
		if step.Outcome != nil {
			step.Outcome = f(step.Outcome)
		}
		mapped[i] = step
	}
	return mapped
}
