package foreign

import (
	"slices"

	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/parser"
)

// An integrand is an integral being read. It has its variable once the differential has been met.
type integrand struct{ variable *parser.Node }

// variableAt returns how many tokens spell a variable from the i-th ahead, in any braces, or 0.
func (r *latexReader) variableAt(i int) int {
	const deepest = 2
	braces := 0
	for braces < deepest && r.ahead(i+braces).is("{") {
		braces++
	}
	if t := r.ahead(i + braces); t.kind != letterToken && t.kind != italicToken {
		return 0
	}
	size := braces + 1
	if r.ahead(i+size).is("_") && r.ahead(i+size+1).is("{") {
		const longest = 16
		for size < longest && !r.ahead(i+size).is("}") {
			size++
		}
		size++
	} else if r.ahead(i + size).is("_") {
		size += 2
	}
	for range braces {
		if size++; !r.ahead(i + size - 1).is("}") {
			return 0
		}
	}
	return size
}

// variable reads one that [latexReader.variableAt] has found.
func (r *latexReader) variable() *parser.Node {
	first, braces := r.peek(), 0
	for r.accept("{") {
		braces++
	}
	h := head{token: r.next()}
	if r.accept("_") {
		r.subscript(&h)
	}
	for range braces {
		r.close(first, "}")
	}
	h.kind = italicToken // it is no constant
	return r.spanning(first, r.subscripted(h))
}

// atDifferential reports whether dx follows, where an integral may end. An italic d must touch its
// variable, and have no exponent or further term after it: c + dx is a sum.
func (r *latexReader) atDifferential() bool {
	if r.integrand == nil || r.pending != nil || !r.looksLikeDifferential() {
		return false
	}
	after := 1 + r.variableAt(1)
	return r.peek().kind == wordToken || !r.ahead(after).is("^") && (!r.ahead(after).is("+", "-") || !r.tokens[r.at-1].is("{"))
}

func (r *latexReader) looksLikeDifferential() bool {
	d := r.peek()
	return d.text == "d" && (d.kind == wordToken || d.kind == letterToken && !r.ahead(1).spaced) && r.variableAt(1) > 0
}

func (r *latexReader) differential() {
	r.next()
	r.integrand.variable = r.variable()
}

// limits reads the scripts of an integral or a sum.
func (r *latexReader) limits(sign token, lower func() *parser.Node) (lo, hi *parser.Node) {
	for range 2 {
		if lo == nil && r.accept("_") {
			lo = lower()
		} else if hi == nil && r.accept("^") {
			hi = r.argument()
		}
	}
	if lo == nil && hi != nil {
		r.failAt(sign.start, "this %s has an upper limit but no lower one", r.written(sign))
	}
	return lo, hi
}

// integral reads what follows so many integral signs in one.
func (r *latexReader) integral(sign token, signs int) *parser.Node {
	lo, hi := r.limits(sign, r.argument)
	if lo != nil && (hi == nil || signs > 1) {
		r.failAt(sign.start, `toi integrates between two limits: write \int_a^b for each variable`)
	}
	lo, hi = withoutVariable(lo), withoutVariable(hi)
	var in integrand
	var body *parser.Node
	r.within(place{integrand: &in, inBars: r.inBars}, func() {
		if signs == 1 {
			body = r.sum()
		} else if body = r.integral(sign, signs-1); r.atDifferential() {
			r.differential()
		}
	})
	switch {
	case in.variable == nil && (r.atFactor() || r.peek().is("^", "_", `\pm`, `\mp`)):
		r.unexpected()
	case in.variable == nil:
		r.failAt(sign.start, `this integral has no differential: write \,dx after the integrand`)
	case r.integrand == nil && r.looksLikeDifferential():
		r.failAt(r.peek().start, `this integral has a differential already: write d\,x or d \cdot x for a product`)
	case lo == nil:
		return call("integrate", body, in.variable)
	}
	return call("integrate", body, in.variable, lo, hi)
}

// withoutVariable returns the 0 of a limit that is written x = 0.
func withoutVariable(limit *parser.Node) *parser.Node {
	if limit != nil && limit.Func == function.Equals && limit.Args[0].Kind == parser.Name {
		return limit.Args[1]
	}
	return limit
}

// reach reads the term that a sum, a limit or a derivative applies to. It stops before a differential.
func (r *latexReader) reach() (n *parser.Node) {
	p := place{inBars: r.inBars}
	if r.integrand != nil {
		p.integrand = &integrand{variable: name("")}
	}
	r.within(p, func() { n = r.signed(r.term) })
	return n
}

// series reads a sum or a product over a range, or a sum over a list.
func (r *latexReader) series(sign token) *parser.Node {
	var index *parser.Node
	isOverList := false
	from, to := r.limits(sign, func() (from *parser.Node) {
		opening := r.peek()
		if !r.accept("{") || r.variableAt(0) == 0 {
			return nil
		}
		index = r.variable()
		if isOverList = r.peek().is(`\in`); !r.accept("=", `\in`) {
			r.failAt(r.peek().start, "expected = and the first value of the index")
		}
		r.within(place{}, func() { from = r.sum() })
		r.close(opening, "}")
		return from
	})
	if from == nil || (to == nil) != isOverList || isOverList && !sign.is(`\sum`) {
		r.failAt(sign.start, `write %s_{k=1}^{n}, with the index and both its limits`, sign.text)
	}
	r.bound = append(r.bound, index.Name)
	body := r.reach()
	r.bound = r.bound[:len(r.bound)-1]
	switch {
	case isOverList:
		return call("lsum", body, index, from)
	case sign.is(`\sum`):
		return call("sum", body, index, from, to)
	}
	return call("product", body, index, from, to)
}

func (r *latexReader) limit(sign token) *parser.Node {
	opening := r.ahead(1)
	if !r.accept("_") || !r.accept("{") || r.variableAt(0) == 0 {
		r.failAt(sign.start, `write \lim_{x \to a}`)
	}
	args := []*parser.Node{nil, r.variable(), nil}
	if !r.accept(`\to`) {
		r.failAt(r.peek().start, `expected \to but found %s`, r.written(r.peek()))
	}
	if side := r.side(); side != "" {
		args = append(args, name(side))
	}
	r.within(place{}, func() { args[2] = r.sum() })
	r.close(opening, "}")
	args[0] = r.reach()
	return call("limit", args...)
}

// side takes the sign off the end of the point of a limit, as in 0^+, 0^{-} or 0+, and names it.
func (r *latexReader) side() string {
	end := r.at
	for depth := 0; r.tokens[end].kind != endToken && (depth > 0 || !r.tokens[end].is("}")); end++ {
		r.count(r.tokens[end].start)
		if r.tokens[end].is("{") {
			depth++
		} else if r.tokens[end].is("}") {
			depth--
		}
	}
	for sign, side := range map[string]string{"+": "plus", "-": "minus"} {
		for _, ending := range [][]string{{"^", "{", sign, "}"}, {"^", sign}, {sign}} {
			start := end - len(ending)
			if start > r.at && slices.EqualFunc(r.tokens[start:end], ending, func(t token, text string) bool { return t.is(text) }) {
				// The point moves up to the brace, over the sign.
				copy(r.tokens[r.at+len(ending):end], r.tokens[r.at:start])
				r.at += len(ending)
				return side
			}
		}
	}
	return ""
}

func isD(t token) bool { return t.text == "d" && t.kind != italicToken || t.is(`\partial`) }

// derivative reads the arguments of \frac if they are those of d/dx or dy/dx, with what that applies to.
func (r *latexReader) derivative() *parser.Node {
	if !r.peek().is("{") || !isD(r.ahead(1)) {
		return nil
	}
	at := 2
	if r.ahead(at).is("^") && r.ahead(at+1).is("{") {
		const longest = 16
		for at < longest && !r.ahead(at).is("}") {
			at++
		}
		at++
	} else if r.ahead(at).is("^") {
		at += 2
	}
	operand := r.variableAt(at)
	below := at + operand + len("}{")
	if !r.ahead(below-2).is("}") || !r.ahead(below-1).is("{") || !isD(r.ahead(below)) || r.variableAt(below+1) == 0 {
		return nil
	}
	r.at += at
	args := []*parser.Node{nil}
	if operand > 0 {
		args[0] = r.variable()
	}
	r.next()
	opening := r.next()
	for isD(r.peek()) && r.variableAt(1) > 0 {
		r.next()
		args = append(args, r.variable(), literal(expr.One))
		if r.accept("^") {
			args[len(args)-1] = r.argument()
		}
	}
	r.close(opening, "}")
	if size := r.variableAt(0); operand == 0 && size > 0 && r.ahead(size).spaced && r.peek().text != args[1].Name {
		args[0] = r.variable() // as in toi's own output, where more factors follow dy/dx
	} else if operand == 0 {
		args[0] = r.reach()
	}
	if args[0].Kind == parser.Name && args[0].Name != args[1].Name && expr.Sym(args[0].Name).IsVariable() {
		return node(parser.Quote, call("diff", args...)) // y depends on x, or this would not be asked
	}
	return call("diff", args...)
}
