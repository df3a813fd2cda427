package mathematica

import (
	"errors"
	"iter"

	"toi/internal/table"
	"toi/internal/translate/draft"
)

// A Problem is an item {integrand, x, steps, answer} of a test file, in Maxima's syntax.
type Problem struct {
	Line                        int
	Integrand, Variable, Answer string
	Fault                       error // why it could not be read
}

// Problems yields those of a test file. A function that toi does not know keeps its name.
func Problems(text string) iter.Seq[Problem] {
	return func(yield func(Problem) bool) {
		file := draft.File{Text: text}
		for n, fault := range statements(text) {
			if fault != nil && !yield(Problem{Line: fault.line, Fault: errors.New(fault.cause)}) ||
				fault == nil && !yield(problem(file, n.operands("CompoundExpression")[0])) {
				return
			}
		}
	}
}

func problem(file draft.File, n *node) Problem {
	p := Problem{Line: n.line}
	outcome := file.Translate(n.line, func(*draft.Translation) *table.Entry {
		if n.name() != "List" || len(n.args) < 4 {
			draft.Refuse("expected {integrand, variable, steps, answer}")
		}
		t := translator{vocabulary: standard(), names: map[string]draft.Code{}}
		p.Integrand, p.Variable, p.Answer = t.code(n.args[0]).String(), t.code(n.args[1]).String(), t.code(n.args[3]).String()
		return nil
	})
	if outcome.Obstacle != nil {
		p.Fault = errors.New(outcome.Reason)
	}
	return p
}
