package commands

import (
	"cmp"
	"fmt"
	"strings"

	"toi/internal/eval"
	"toi/internal/expr"
	"toi/internal/integrate"
	"toi/internal/method"
	"toi/internal/render"
)

func init() {
	register([]command{{
		name: "explain", usage: "explain()",
		about: "Shows how the last integral or transform was found: each step's entry or method, its parameters, its source and " +
			"its conditions. After a miss, it shows the nearest entries and why they did not fit.",
		example: "integrate(x*sin(x), x)$ explain()",
		run: func(s *Session, _ []*expr.Expr) *expr.Expr {
			if s.last == nil {
				refuse("explain: there has been no integral yet")
			}
			s.Out.Print(s.explanation(s.last))
			return done
		},
	}})
}

// A derivation is an integral and what came of it. The result has no Value if it was cut short.
type derivation struct {
	integral
	result    integrate.Result
	transform string // its name, if it is one
}

func (s *Session) explanation(d *derivation) string {
	var w stepWriter
	what := cmp.Or(d.transform, "integral") + " of " + render.Text(d.f)
	w.steps(d.result.Steps, "")
	if d.result.Value == nil {
		w.line("", "The %s ended in an error or was stopped.", what)
		return w.text()
	}
	switch d.result.Outcome {
	case integrate.Found:
		if d.result.Verified {
			w.line("", "The answer passed the check.")
		} else if d.result.Unchecked {
			w.line("", "No numerical check applies to distributions and unknown functions.")
		} else {
			w.line("", "The check could not decide.")
		}
		return w.text()
	case integrate.OutOfSteps:
		w.line("", "Not found: the search for the %s used up its steps.", what)
	case integrate.NonElementary:
		w.line("", "The integral of %s is not elementary%s:", render.Text(d.f), forGeneric(d.result.Proof))
		w.line("", "%s.", d.result.Proof.Reason)
	case integrate.Declined:
		if d.result.Refuted {
			w.line("", "Not found: every answer for the %s failed the check.", what)
		} else {
			w.line("", "Not found: nothing that was tried gives the %s.", what)
		}
	}
	if proof := d.result.Proof; proof != nil && proof.Conjectural != nil {
		w.line("", "It is not elementary if %s are algebraically independent, as Schanuel's conjecture says.", eval.Joined(proof.Conjectural, ", "))
	}
	if d.options.Mode == integrate.ElementaryOnly || d.transform != "" {
		return w.text()
	}
	for i, entry := range s.nearest(d.integral) {
		if i == 0 {
			w.line("", "The nearest entries:")
		}
		w.line("  ", "%s", entry)
	}
	return w.text()
}

type stepWriter struct {
	lines []string
	count int
}

func (w *stepWriter) text() string { return strings.Join(w.lines, "\n") }

func (w *stepWriter) line(indent, format string, args ...any) {
	w.lines = append(w.lines, indent+fmt.Sprintf(format, args...))
}

// steps numbers the steps, and indents below each the sub-integrals that it needed.
func (w *stepWriter) steps(steps []*method.Step, indent string) {
	for _, step := range steps {
		w.count++
		number := fmt.Sprintf("%d. ", w.count)
		inner := indent + strings.Repeat(" ", len(number))
		w.line(indent, "%s%s", number, step.Name)
		by := render.Text(step.Variable)
		if step.Limits != nil {
			by += " from " + eval.Joined(step.Limits, " to ")
		}
		w.line(inner, "%s of %s by %s", cmp.Or(step.Transform, "integral"), render.Text(step.Integrand), by)
		w.line(inner, "is %s", render.Text(step.Result))
		var bindings []string
		for _, b := range step.Bindings {
			bindings = append(bindings, render.Text(b.Name)+" = "+render.Unquoted(b.Value))
		}
		if bindings != nil {
			w.line(inner, "with %s", strings.Join(bindings, ", "))
		}
		if step.Condition != nil && step.Condition != expr.True {
			w.line(inner, "when %s", render.Text(step.Condition))
		}
		if step.Provided != nil {
			w.line(inner, "%s", eval.Proviso(step.Provided))
		}
		if step.Source != "" {
			w.line(inner, "source: %s", step.Source)
		}
		w.steps(step.Steps, inner)
	}
}

// LastIntegral returns the integrand, the variable and the limits, if any, of the integral that explain() is about.
func (s *Session) LastIntegral() []*expr.Expr {
	if s.last == nil {
		return nil
	}
	return append([]*expr.Expr{s.last.variable.restore(s.last.f), s.last.variable.restore(s.last.x)}, s.last.limits...)
}
