package foreign

import (
	"slices"
	"strings"

	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/parser"
)

// This file reads what is laid out around formulas: punctuation, conditions, cases and matrices.

func readLaTeX(s *source) *parser.Node {
	r := &latexReader{source: s, tokens: scan(s)}
	r.dropPunctuation()
	r.unbracketConditions()
	first := r.peek()
	n := r.withConditions(r.expression())
	if r.peek().kind != endToken {
		r.unexpected()
	}
	return r.spanning(first, n)
}

func (t token) isInequality() bool { return t.is("#", "<", "<=", ">", ">=") }

// unbracketConditions turns a final "\quad (a > 0)" into ", a > 0".
func (r *latexReader) unbracketConditions() {
	last := len(r.tokens) - 2
	if last < 0 || !r.tokens[last].is(")") {
		return
	}
	isCondition := false
	for i, depth := last-1, 0; i > 0 && depth >= 0; i-- {
		switch t := &r.tokens[i]; {
		case t.is(")"):
			depth++
		case t.is("(") && depth == 0 && t.spaced && isCondition && !r.tokens[i-1].is(`\land`, `\lor`, `\lnot`):
			t.text = ","
			r.tokens = slices.Delete(r.tokens, last, last+1)
			return
		case t.is("("):
			depth--
		case depth == 0:
			isCondition = isCondition || t.isInequality()
		}
	}
}

// withConditions reads the inequalities after a formula, which are assumed for it.
func (r *latexReader) withConditions(n *parser.Node) *parser.Node {
	isInequality := func(n *parser.Node) bool { return n.Kind == parser.Operator && n.Func != function.Equals }
	var conditions []*parser.Node
	for {
		start := r.at
		for r.peek().is(",") || r.peek().kind == wordToken && connectives[r.peek().text] {
			r.next()
		}
		if r.at == start {
			break
		}
		first := r.peek()
		if conditions = append(conditions, r.expression()); !isInequality(conditions[len(conditions)-1]) {
			r.failAt(first.start, "after a formula toi reads only conditions, such as a > 0")
		}
	}
	switch {
	case conditions == nil:
		return n
	case isInequality(n):
		return operator(function.And, append([]*parser.Node{n}, conditions...)...)
	}
	return call("assuming", connected(function.And, conditions), n)
}

// dropPunctuation takes out the stop of the sentence that the formula stood in, and the breaks of its lines.
func (r *latexReader) dropPunctuation() {
	last := len(r.tokens) - 2
	for last >= 0 && r.tokens[last].is("}", `\\`) {
		last--
	}
	arrays := 0
	kept := r.tokens[:0]
	for i, t := range r.tokens {
		if t.kind == signToken && strings.HasPrefix(t.text, `\begin`) {
			arrays++
		} else if t.kind == signToken && strings.HasPrefix(t.text, `\end`) {
			arrays--
		}
		isBreak := t.is(`\\`) && arrays == 0 && (i > last || r.tokens[i+1].is("+", "-", "*", "=") || len(kept) > 0 && kept[len(kept)-1].is("+", "-", "*", "="))
		if !isBreak && (i != last || !t.is(".", ",", ";")) {
			kept = append(kept, t)
		}
	}
	r.tokens = kept
}

// environment reads cases or a matrix.
func (r *latexReader) environment(opening token, isCases bool) (n *parser.Node) {
	kind := strings.TrimPrefix(opening.text, `\begin`)
	r.within(place{}, func() {
		switch {
		case isCases || kind == "{cases}" || kind == "{dcases}":
			n = r.cases(`\end` + kind)
		case slices.Contains([]string{"{array}", "{matrix}", "{pmatrix}", "{bmatrix}"}, kind):
			n = call("matrix")
			for more := true; more; more = r.accept(`\\`) && !r.peek().is(`\end`+kind) {
				row := node(parser.List, r.expression())
				for r.accept("&") {
					row.Args = append(row.Args, r.expression())
				}
				n.Args = append(n.Args, row)
			}
		default:
			r.failAt(opening.start, "toi does not read %s", r.written(opening))
		}
	})
	r.close(opening, `\end`+kind)
	return n
}

func (r *latexReader) cases(closing string) *parser.Node {
	var args []*parser.Node
	for more := true; more; more = r.accept(`\\`) && !r.peek().is(closing) {
		value := r.expression()
		if r.accept(","); !r.accept("&") {
			r.failAt(r.peek().start, "expected & and a condition but found %s", r.written(r.peek()))
		}
		if t := r.peek(); t.kind == wordToken && connectives[t.text] {
			if r.next(); t.text == "otherwise" || t.text == "else" {
				r.accept(".", ",")
				r.accept(`\\`)
				return node(parser.If, append(args, value)...)
			}
		}
		args = append(args, r.expression(), value)
		r.accept(".", ",", ";")
	}
	return node(parser.If, append(args, literal(expr.False))...)
}
