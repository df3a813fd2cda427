package foreign

import (
	"strings"

	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/parser"
)

// A latexReader reads a formula as it is printed. Where print leaves two readings, it refuses.
type latexReader struct {
	*source
	tokens []token
	at     int
	place

	pending       *parser.Node // brackets that were read as the arguments of a letter, and are a factor after all
	pendingAt     token
	lastBracketed *parser.Node // what the last brackets held, which leave no node of their own
	bound         []string     // the indices of the sums that are open
}

// A place is what the surroundings say about the tokens in them.
type place struct {
	integrand   *integrand // unless nil, a differential here belongs to it
	inBars      bool       // a | closes
	inSubscript bool       // e and i are letters like any other
}

func (r *latexReader) peek() token { return r.ahead(0) }

func (r *latexReader) ahead(n int) token { return r.tokens[min(r.at+n, len(r.tokens)-1)] }

func (r *latexReader) next() token {
	t := r.peek()
	r.at = min(r.at+1, len(r.tokens)-1)
	return t
}

func (r *latexReader) accept(signs ...string) bool {
	if r.pending != nil || !r.peek().is(signs...) {
		return false
	}
	r.next()
	return true
}

func (r *latexReader) written(t token) string {
	if t.kind == endToken {
		return "the end of the statement"
	}
	return parser.Excerpt(r.text[t.start:t.end])
}

func (r *latexReader) unexpected() {
	switch t := r.peek(); {
	case t.is(`\pm`, `\mp`):
		r.failAt(t.start, "%s is two formulas: write each by itself", t.text)
	case t.is(")", "]", "}", `\}`, `\rvert`):
		r.failAt(t.start, "this %s closes no bracket", r.written(t))
	case t.is("^", "_"):
		r.failAt(t.start, "it is unclear what this %s belongs to: use braces", t.text)
	case t.kind == signToken && len(t.text) > 2 && t.text[0] == '\\':
		r.failAt(t.start, "toi does not read %s here", r.written(t))
	default:
		r.failAt(t.start, "unexpected %s", r.written(t))
	}
}

// close passes the sign that closes an opening one.
func (r *latexReader) close(opening token, closing string) {
	if r.peek().kind == endToken {
		r.failAt(opening.start, "this %s is never closed: a %s is missing", r.written(opening), closing)
	} else if r.peek().is(")", "]", "}", `\}`) && !r.peek().is(closing) {
		r.failAt(r.peek().start, "expected %s but found %s", closing, r.written(r.peek()))
	} else if !r.accept(closing) {
		r.unexpected()
	}
}

// spanning gives n the text from a token to the last one read.
func (r *latexReader) spanning(first token, n *parser.Node) *parser.Node {
	n.Source = r.text[first.start:max(first.start, r.tokens[max(r.at-1, 0)].end)]
	return n
}

// within reads in other surroundings, one level deeper.
func (r *latexReader) within(p place, read func()) {
	defer r.descend(r.peek().start)()
	outer := r.place
	r.place = p
	r.inSubscript = p.inSubscript || outer.inSubscript
	read()
	r.place = outer
}

func (r *latexReader) expression() *parser.Node {
	return r.connect(function.Or, func() *parser.Node { return r.connect(function.And, r.comparison) })
}

func (r *latexReader) connect(connective *expr.Func, operand func() *parser.Node) *parser.Node {
	first := r.peek()
	conditions := []*parser.Node{operand()}
	for t := r.peek(); t.is(`\l`+connective.Name) || t.kind == wordToken && t.text == connective.Name; t = r.peek() {
		r.next()
		conditions = append(conditions, operand())
	}
	return r.spanning(first, connected(connective, conditions))
}

func (r *latexReader) comparison() *parser.Node {
	first := r.peek()
	if r.accept(`\lnot`) {
		defer r.descend(first.start)()
		return r.spanning(first, operator(function.Not, r.comparison()))
	}
	left := r.sum()
	var comparisons []*parser.Node
	for sign := r.peek(); r.accept("=", "#", "<", "<=", ">", ">="); sign = r.peek() {
		right := r.sum()
		comparisons, left = append(comparisons, r.spanning(first, operator(function.Lookup(sign.text, false), left, right))), right
	}
	if comparisons == nil {
		return left
	}
	return connected(function.And, comparisons)
}

func (r *latexReader) sum() *parser.Node {
	first := r.peek()
	terms := []*parser.Node{r.signed(r.term)}
	for r.peek().is("+", "-") && (r.integrand == nil || r.integrand.variable == nil) {
		terms = append(terms, r.signed(r.term))
	}
	return r.spanning(first, joined(parser.Sum, terms))
}

// signed reads an operand after any signs.
func (r *latexReader) signed(operand func() *parser.Node) *parser.Node {
	first, isNegative := r.peek(), false
	for sign := r.peek(); r.accept("+", "-"); sign = r.peek() {
		isNegative = isNegative != sign.is("-")
	}
	n := operand()
	if isNegative {
		return r.spanning(first, node(parser.Negative, n))
	}
	return n
}

// term reads factors, with or without a sign between them. The differential of an integral ends it,
// unless that comes first or over a denominator.
func (r *latexReader) term() *parser.Node {
	first := r.peek()
	var factors []*parser.Node
	for {
		switch {
		case r.atDifferential():
			ends := r.integrand.variable != nil || len(factors) > 0
			if r.integrand.variable == nil {
				r.differential()
			}
			if ends && !r.peek().is("/") {
				return r.product(first, factors)
			}
			if len(factors) == 0 {
				factors = append(factors, literal(expr.One))
			}
		case len(factors) == 0:
			factors = append(factors, r.factor())
		case r.accept("*"):
			if !r.atDifferential() {
				factors = append(factors, r.signed(r.factor))
			}
		case r.peek().is("/") && r.pending == nil:
			factors = append(factors, r.denominator())
		case r.atFactor():
			r.checkJuxtaposition(factors[len(factors)-1])
			factors = append(factors, r.factor())
		default:
			return r.product(first, factors)
		}
	}
}

func (r *latexReader) product(first token, factors []*parser.Node) *parser.Node {
	if len(factors) == 0 {
		return literal(expr.One)
	}
	return r.spanning(first, joined(parser.Product, factors))
}

func (r *latexReader) denominator() *parser.Node {
	slash := r.next()
	n := r.signed(r.factor)
	if r.atFactor() && !r.atDifferential() {
		r.failAt(slash.start, `it is unclear how far the denominator reaches: write \frac{a}{bc} or \frac{a}{b}c`)
	}
	return r.spanning(slash, node(parser.Reciprocal, n))
}

// checkJuxtaposition refuses a number that could be meant as more than a factor.
func (r *latexReader) checkJuxtaposition(before *parser.Node) {
	t, last := r.peek(), r.tokens[r.at-1]
	isWhole := func(t token) bool { return t.kind == numberToken && span(t.text, isDigit) == len(t.text) }
	switch {
	case r.pending != nil:
	case t.kind == numberToken && before.Kind == parser.Literal:
		r.failAt(t.start, `two numbers follow each other: write \cdot for a product, and no spaces within a number`)
	case t.kind == numberToken && last.kind == letterToken && before.Kind == parser.Name && !t.spaced && !r.ahead(1).is("^"):
		r.failAt(t.start, `a number follows a letter: write %s_{%s}, %[1]s^{%[2]s} or %[2]s%[1]s`, r.written(last), r.written(t))
	case t.is(`\frac`) && before.Kind == parser.Literal && isWhole(last) && !t.spaced:
		var parts []token
		for i := 1; i <= len("{1}{2}") && len(parts) < 2; i++ {
			if part := r.ahead(i); !part.is("{", "}") {
				parts = append(parts, part)
			}
		}
		if len(parts) == 2 && isWhole(parts[0]) && isWhole(parts[1]) && r.ahead(len("{1}{2}")).is("}") {
			r.failAt(t.start, `this may be a mixed number: write + or \cdot before the fraction`)
		}
	}
}

// connectives are the upright words that stand between formulas.
var connectives = set("and or if for when otherwise else")

// closers are the signs at which a term ends. At any other it goes on, if only to refuse that sign.
var closers = set(`+ - * / = # < <= > >= , ; & \\ ) ] } \} \rvert \rfloor \rceil \mid \right. \land \lor \to \in \over \choose \atop ^ _ \pm \mp`)

func (r *latexReader) atFactor() bool {
	switch t := r.peek(); {
	case r.pending != nil:
		return true
	case t.kind == signToken:
		return !closers[t.text] && !strings.HasPrefix(t.text, `\end`) && (t.text != "|" || !r.inBars)
	default:
		return t.kind != endToken && (t.kind != wordToken || !connectives[t.text])
	}
}

// factor reads a primary with its exponent and its factorial signs.
func (r *latexReader) factor() *parser.Node {
	first := r.peek()
	n := r.primary()
	for r.pending == nil {
		switch sign := r.peek(); {
		case sign.is("^") && n.Kind == parser.Power && !r.tokens[r.at-1].is(")", "]", `\}`) && !first.is("{"):
			r.unexpected()
		case r.accept("^"):
			n = node(parser.Power, n, r.argument())
			first.kind = endToken // so that a second exponent is refused
		case sign.is("_") && first.is("("):
			r.next()
			n = call(function.Pochhammer.Name, n, r.argument())
		case r.accept("!"):
			if r.accept("!") {
				n = call("double_factorial", n)
			} else {
				n = call("factorial", n)
			}
		default:
			return n
		}
		r.spanning(first, n)
	}
	return n
}

// argument reads what a script or a command takes: braces, or one token.
func (r *latexReader) argument() (n *parser.Node) {
	r.within(place{}, func() { n = r.operand() })
	return n
}

// operand is [latexReader.argument] in the present surroundings.
func (r *latexReader) operand() *parser.Node {
	switch t := r.peek(); {
	case t.kind == numberToken && len(t.text) > 1:
		r.failAt(t.start, "LaTeX would take only the first digit: write {%s}", parser.Excerpt(t.text))
	case t.kind == numberToken:
		return r.spanning(r.next(), r.number(t.text, t.start))
	case t.isName():
		return r.spanning(r.next(), r.symbol(t))
	case !t.is("{", `\pi`, `\infty`, `\frac`, `\sqrt`):
		r.failAt(t.start, "expected {...} but found %s", r.written(t))
	}
	return r.primary()
}

// splitDigit makes the first digit of a number a token, as LaTeX does in \frac12.
func (r *latexReader) splitDigit() *parser.Node {
	t := &r.tokens[r.at]
	if t.kind != numberToken || len(t.text) == 1 || span(t.text, isDigit) < len(t.text) {
		return nil
	}
	n := r.number(t.text[:1], t.start)
	t.text, t.start = t.text[1:], t.start+1
	return n
}

func (r *latexReader) primary() *parser.Node {
	if n := r.pending; n != nil {
		r.pending = nil
		return n
	}
	t := r.peek()
	switch {
	case t.kind == numberToken:
		return r.spanning(t, r.numeral())
	case t.isName():
		return r.named()
	case r.atHypergeometric():
		return r.spanning(t, r.hypergeometric())
	case t.kind == endToken || closers[t.text] && len(t.text) <= 2:
		r.failAt(t.start, "expected an expression but found %s", r.written(t))
	}
	return r.spanning(t, r.construct())
}

// numeral reads a number, which may be a decimal with its power of ten.
func (r *latexReader) numeral() *parser.Node {
	t := r.next()
	if !strings.Contains(t.text, ".") || !r.peek().is("*") || r.ahead(1).text != "10" || !r.ahead(2).is("^") || !r.ahead(3).is("{") {
		return r.number(t.text, t.start)
	}
	sign, at := "", 4
	if r.ahead(at).is("-") {
		sign, at = "-", at+1
	}
	if exponent := r.ahead(at); exponent.kind == numberToken && !strings.Contains(exponent.text, ".") && r.ahead(at+1).is("}") {
		r.at += at + 2
		return r.number(t.text+"e"+sign+exponent.text, t.start)
	}
	return r.number(t.text, t.start)
}

// fences are the brackets that are a function.
var fences = map[string]struct{ closing, function string }{
	"|": {"|", "abs"}, `\lvert`: {`\rvert`, "abs"}, `\lfloor`: {`\rfloor`, "floor"}, `\lceil`: {`\rceil`, "ceiling"},
}

// construct reads what begins with a bracket or a command.
func (r *latexReader) construct() (n *parser.Node) {
	t := r.next()
	switch t.text {
	case `\pi`:
		return name(expr.Pi.Name())
	case `\infty`:
		return name(expr.Inf.Name())
	case "{":
		return r.group(t)
	case "(", "[", `\{`:
		r.lastBracketed = r.bracketed(t)
		return r.lastBracketed
	case "|", `\lvert`, `\lfloor`, `\lceil`:
		r.within(place{inBars: t.text == "|"}, func() { n = call(fences[t.text].function, r.expression()) })
		r.close(t, fences[t.text].closing)
		return n
	case `\frac`:
		return r.fraction()
	case `\sqrt`:
		return r.root()
	case `\binom`:
		return call(function.Binomial.Name, r.argument(), r.argument())
	case `\overline`:
		return call(function.Conjugate.Name, r.argument())
	case `\int`, `\iint`, `\iiint`:
		return r.integral(t, strings.Count(t.text, "i"))
	case `\sum`, `\prod`:
		return r.series(t)
	case `\lim`:
		return r.limit(t)
	case `\tilde`:
		if r.argument().IsName(expr.Inf.Name()) {
			return name(expr.Infinity.Name())
		}
		r.failAt(t.start, "toi does not read accents")
	}
	if strings.HasPrefix(t.text, `\begin`) {
		return r.environment(t, false)
	}
	r.at--
	r.unexpected()
	return nil
}

// group reads to a closing brace. Braces are not printed, so the surroundings reach into them.
func (r *latexReader) group(opening token) (n *parser.Node) {
	r.within(place{integrand: r.integrand}, func() {
		n = r.expression()
		r.integrand = nil
		if r.accept(`\over`) {
			n = quotient(n, r.expression())
		} else if r.accept(`\choose`) {
			n = call(function.Binomial.Name, n, r.expression())
		}
	})
	r.close(opening, "}")
	return n
}

var closingOf = map[string]string{"(": ")", "[": "]", `\{`: `\}`, "{": "}"}

// bracketed reads a group, a list, or an array between its brackets.
func (r *latexReader) bracketed(opening token) *parser.Node {
	if t := r.peek(); t.is(`\begin{array}`, `\begin{matrix}`) {
		n := r.environment(r.next(), opening.is(`\{`))
		if !r.accept(`\right.`) {
			r.close(opening, closingOf[opening.text])
		}
		return n
	}
	items := r.items(opening, place{})
	switch {
	case len(items) == 1:
		return items[0]
	case !opening.is("("):
		return node(parser.List, items...)
	case len(items) == 0:
		r.failAt(opening.start, "there is nothing between these brackets")
	}
	return node(parser.Sequence, items...)
}

// items reads expressions with commas, and the bracket that closes them.
func (r *latexReader) items(opening token, p place) (items []*parser.Node) {
	r.within(p, func() { items = r.list() })
	r.close(opening, closingOf[opening.text])
	return items
}

// list reads expressions with commas, or none.
func (r *latexReader) list() (items []*parser.Node) {
	for more := !r.peek().is(")", "]", "}", `\}`, ";", `\atop`); more; more = r.accept(",") {
		items = append(items, r.expression())
	}
	return items
}

func (r *latexReader) fraction() *parser.Node {
	if n := r.derivative(); n != nil {
		return n
	}
	above := r.splitDigit()
	if above == nil {
		r.within(place{integrand: r.integrand}, func() { above = r.operand() })
	}
	below := r.splitDigit()
	if below == nil {
		below = r.argument()
	}
	return quotient(above, below)
}

func (r *latexReader) root() *parser.Node {
	if opening := r.peek(); r.accept("[") {
		index := r.items(opening, place{})
		if len(index) != 1 {
			r.failAt(opening.start, "expected the index of the root")
		}
		return node(parser.Power, r.argument(), quotient(literal(expr.One), index[0]))
	}
	return call("sqrt", r.argument())
}
