package suite

import (
	"errors"
	"strings"

	"toi/internal/translate/mathematica"
)

// readRubi reads the Rubi suite's files for Maxima, with a line [integrand,x,steps,answer,...] for
// each problem. A file without such a line is a list of integrands.
func readRubi(text string, emit func(int, Problem)) {
	found := false
	for i, line := range strings.Split(text, "\n") {
		if line = strings.TrimSpace(line); !strings.HasPrefix(line, "[") {
			continue
		}
		found = true
		if fields := listItems(line); len(fields) >= 4 {
			emit(i+1, Problem{Integrand: fields[0], Variable: fields[1], Reference: fields[3]})
		} else {
			emit(i+1, Problem{Integrand: line, Fault: errors.New("expected [integrand, variable, steps, answer]")})
		}
	}
	if !found && !strings.HasPrefix(text, "lst:") {
		readList(text, emit)
	}
}

// readMathematica reads the Rubi suite's own files, with an item {integrand, x, steps, answer} for
// each problem.
func readMathematica(text string, emit func(int, Problem)) {
	for p := range mathematica.Problems(text) {
		emit(p.Line, Problem{Integrand: p.Integrand, Variable: p.Variable, Reference: p.Answer, Fault: p.Fault})
	}
}

// listItems splits the list that text starts with. It returns nil if that is not closed.
func listItems(text string) (items []string) {
	depth, start := 0, 1
	for at := range len(text) {
		switch text[at] {
		case '(', '[':
			depth++
		case ')', ']':
			if depth--; depth == 0 {
				return append(items, text[start:at])
			}
		case ',':
			if depth == 1 {
				items, start = append(items, text[start:at]), at+1
			}
		}
	}
	return nil
}

func isBlankOrComment(line string) bool {
	line = strings.TrimSpace(line)
	return line == "" || line[0] == '#' || strings.HasPrefix(line, "/*") && strings.HasSuffix(line, "*/")
}

// readList reads one integrand in x from each line that is not empty or a comment.
func readList(text string, emit func(int, Problem)) {
	for i, line := range strings.Split(text, "\n") {
		if !isBlankOrComment(line) {
			emit(i+1, Problem{Integrand: strings.TrimRight(strings.TrimSpace(line), ";$")})
		}
	}
}
