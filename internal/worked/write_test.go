package worked_test

import (
	"strings"
	"testing"

	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/render"
	"toi/internal/simplify"
	"toi/internal/worked"
)

func TestWriting(t *testing.T) {
	theta, name := expr.Sym("theta"), expr.Sym("I")
	square := simplify.PowInt(theta, 2)
	line := render.SumOf(theta, render.ProductOf(expr.MinusHalf, function.Integrate.Of(square, theta)))
	solution := worked.Solution{{
		Reason:  []worked.Line{worked.Say("Take $ for now.", render.ProductOf(square, render.Differential(theta)))},
		Outcome: function.Equals.Unsimplified(name, line),
	}}
	for got, want := range map[string]string{
		solution.Text(20): "1. Take\n   theta^2*dtheta\n   for now.\n     I = theta-(1/2)*'integrate(theta^2,theta)",
		solution.Display(render.Options{Unicode: true}): "1. Take θ² dθ for now.\n\n" +
			"             1 ⌠\n     I = θ - ─ ⎮ θ² dθ\n             2 ⌡\n",
		solution.TeX(): "\\begin{align*}\n" +
			`&\text{1. Take ${\theta}^{2}\,d{\theta}$ for now.} \\` + "\n" +
			`&\quad \quad I = {\theta}-\frac{1}{2}\,\int {\theta}^{2}\,d{{\theta}}` + "\n\\end{align*}",
	} {
		if got != want {
			t.Errorf("got\n%s\nwant\n%s", got, want)
		}
	}
}

func TestTeXBreaksLongSums(t *testing.T) {
	var terms []*expr.Expr
	for n := range 30 {
		terms = append(terms, simplify.PowInt(expr.Sym("x"), n))
	}
	step := worked.Step{Reason: []worked.Line{worked.Say("Add.")}, Outcome: function.Equals.Unsimplified(expr.Sym("I"), render.SumOf(terms...))}
	if tex := (worked.Solution{step}).TeX(); strings.Count(tex, `{}+x^`) != 2 {
		t.Errorf("the sum is not on three lines:\n%s", tex)
	}
}
