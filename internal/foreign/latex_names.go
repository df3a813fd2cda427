package foreign

import (
	"regexp"
	"slices"
	"strings"

	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/parser"
)

// The name of a call in LaTeX is its shape, with a # for each script and argument: J_#(#) for a Bessel
// function, and F(#|#) for an elliptic integral.

// latexRules are those that no descriptor gives.
const latexRules = `
	\log_{#1}(#2) => log(#2)/log(#1)
	\arg(#1) => carg(#1)
	\mathrm{sign}(#1) => signum(#1)
	\mathrm{tg}(#1) => tan(#1)
	\mathrm{lnGamma}(#1) => log_gamma(#1)
	\psi(#1) => psi[0](#1)
	\psi'(#1) => psi[1](#1)
	E_1(#1) => expintegral_e1(#1)
	\delta(#1) => delta(#1)
	W_0(#1) => lambert_w(#1)
	\mathrm{sn}(#1 \mid #2) => jacobi_sn(#1, #2)
	\mathrm{cn}(#1 \mid #2) => jacobi_cn(#1, #2)
	\mathrm{dn}(#1 \mid #2) => jacobi_dn(#1, #2)
	\mathrm{B}(#1; #2, #3) => beta_incomplete(#2, #3, #1)
	\Pi(#1 \mid #2) => elliptic_pi(#1, %pi/2, #2)
`

func latexVocabulary() *vocabulary {
	v := &vocabulary{
		read: func(s *source) *parser.Node {
			return readLaTeX(&source{text: slotInLaTeX.ReplaceAllString(s.text, `{\mathit{$0}}`)})
		},
		symbol:  constants(nil, asItIs),
		unknown: unknownToLaTeX,
	}
	v.define(latexRules)
	v.describe(func(f *expr.Func) string {
		if f.Arity == expr.Variadic || f == function.Hypergeometric || f == function.MeijerG {
			return "" // which the reader knows
		}
		return f.TeX
	}, `\left(`, `\right)`)
	return v
}

var slotInLaTeX = regexp.MustCompile(slotName + `\d`)

func unknownToLaTeX(t *translator, n *parser.Node) string {
	if strings.Contains(n.Name, "#") {
		t.refuse(n, "toi knows no function that is written so")
	}
	return n.Name
}

// A head is a name with its scripts.
type head struct {
	token
	primes   int
	sub, sup []*parser.Node
	label    string // the subscript, if it could be part of a name
	isOrder  bool   // the superscript is in round brackets
}

func hashes(n int) string { return strings.TrimSuffix(strings.Repeat("#,", n), ",") }

func (h head) shape() string {
	shape := h.text + strings.Repeat("'", h.primes)
	if h.sub != nil {
		shape += "_" + hashes(len(h.sub))
	}
	if h.isOrder {
		return shape + "^(" + hashes(len(h.sup)) + ")"
	} else if h.sup != nil {
		return shape + "^" + hashes(len(h.sup))
	}
	return shape
}

// known returns the call of a function that is written with this head and these arguments, or nil.
func (r *latexReader) known(h head, separators string, args []*parser.Node) *parser.Node {
	n := call(h.shape()+"("+separators+")", slices.Concat(h.sub, h.sup, args)...)
	if r.vocabulary == nil || h.kind != italicToken && slices.ContainsFunc(r.vocabulary.rules[n.Name], func(known rule) bool {
		return fits(known.pattern, n, new([9]*parser.Node))
	}) {
		return n
	}
	return nil
}

// uprightConstants are the letters that are constants when they are set upright.
var uprightConstants = map[string]*expr.Expr{"e": expr.E, "i": expr.I, "G": expr.Catalan, `\gamma`: expr.EulerGamma, `\phi`: expr.Phi}

// symbol returns the variable or the constant that a name without scripts is.
func (r *latexReader) symbol(t token) *parser.Node {
	switch constant := uprightConstants[t.text]; {
	case t.kind == wordToken && constant != nil:
		return name(constant.Name())
	case t.kind == letterToken && (t.text == "e" || t.text == "i") && !r.inSubscript && !slices.Contains(r.bound, t.text):
		return name(constant.Name())
	case t.kind == wordToken && t.text == "d":
		r.failAt(t.start, "this differential belongs to no integral")
	case t.kind == wordToken && t.text[0] == '\\':
		r.failAt(t.start, "toi does not read %s here", r.written(t))
	}
	return name(t.text)
}

// subscripted returns the variable that a head is without its superscript: x1 for x_1, a_n for a_n, and
// a[k] if the subscript is an index or a formula.
func (r *latexReader) subscripted(h head) *parser.Node {
	switch {
	case h.sub == nil:
		return r.symbol(h.token)
	case h.text == "gamma" && h.label == "E":
		return name(expr.EulerGamma.Name())
	case h.label == "":
		return node(parser.Index, append([]*parser.Node{name(h.text)}, h.sub...)...)
	case span(h.label, isDigit) == len(h.label):
		return name(h.text + h.label)
	}
	return name(h.text + "_" + h.label)
}

func (r *latexReader) subscript(h *head) {
	opening, size := r.peek(), 0
	if opening.is("{") {
		for r.ahead(1+size).isName() || r.ahead(1+size).kind == numberToken {
			size++
		}
	}
	var parts []token
	if opening.is("{") && r.ahead(1+size).is("}") {
		parts = r.tokens[r.at+1 : r.at+1+size]
	} else if opening.kind != signToken {
		parts = []token{opening}
	}
	isFormula := len(parts) > 1 && parts[0].kind == numberToken || slices.ContainsFunc(parts, func(t token) bool {
		return t.spaced || slices.Contains(r.bound, t.text) || strings.ContainsAny(t.text, `.\`)
	})
	var label strings.Builder
	for _, t := range parts {
		label.WriteString(t.text)
	}
	if !isFormula {
		h.label = label.String()
	}
	switch {
	case h.label != "" && opening.is("{") && (size > 1 || parts[0].kind == wordToken):
		r.at += size + len("{}")
		h.sub = []*parser.Node{name(h.label)}
	default:
		h.sub = r.script(place{inSubscript: true})
	}
}

// script reads a subscript or a superscript, which in braces may have commas.
func (r *latexReader) script(p place) (items []*parser.Node) {
	opening := r.peek()
	if !r.accept("{") {
		r.within(p, func() { items = []*parser.Node{r.operand()} })
		return items
	}
	r.within(p, func() {
		if items = r.list(); len(items) == 1 && r.accept(`\over`) {
			items[0] = quotient(items[0], r.expression())
		}
	})
	if r.close(opening, "}"); items == nil {
		r.failAt(opening.start, "there is nothing between these braces")
	}
	return items
}

func (r *latexReader) superscript(h *head) {
	if r.peek().is("{") && r.ahead(1).is("'") && r.ahead(2).is("}") {
		r.at, h.primes = r.at+len("{'}"), h.primes+1
		return
	} else if r.accept("'") {
		h.primes++
		return
	}
	first := r.ahead(1)
	h.sup = r.script(place{})
	if len(h.sup) == 1 && first.is("(") && r.lastBracketed == h.sup[0] {
		if h.isOrder = true; h.sup[0].Kind == parser.Sequence {
			h.sup = h.sup[0].Args
		}
	}
}

// head reads a name with its primes and its scripts, in any order.
func (r *latexReader) head() head {
	h := head{token: r.next()}
	if h.kind == wordToken && (h.text == "log" || h.text == "ln") && r.peek().text == "Gamma" && r.ahead(1).is("(") {
		h.text += r.next().text
	}
	for {
		switch {
		case r.accept("'"):
			h.primes++
		case h.sub == nil && r.accept("_"):
			r.subscript(&h)
		case h.sup == nil && r.accept("^"):
			r.superscript(&h)
		default:
			return h
		}
	}
}

// plainWords matches the names that were meant as commands, which LaTeX would set as a product of letters.
var plainWords = regexp.MustCompile(`^(?:(?:arc)?(?:sin|cos|tan|cot|sec|csc)h?|log|ln|exp|sqrt|erf|abs|int|frac|pi\b|gamma|alpha|beta|theta|omega|inf)`)

// named reads a variable, or a function with its arguments.
func (r *latexReader) named() *parser.Node {
	first := r.peek()
	if first.kind == letterToken && !r.inSubscript && isLatin(rune(r.text[first.start])) {
		if word := plainWords.FindString(r.text[first.start:]); word != "" {
			r.failAt(first.start, `LaTeX takes %s for a product of letters: write \%[1]s, or \operatorname{%[1]s}`, word)
		}
	}
	h := r.head()
	var n *parser.Node
	switch opening := r.peek(); {
	case h.text == "G" && len(h.sub) == 2 && len(h.sup) == 2 && opening.is("("):
		n = r.meijer(h)
	case r.isFunction(h) && opening.is("[", `\{`, "{") && !r.atHypergeometric():
		n = r.application(h, "#", []*parser.Node{r.argumentIn(opening)})
	case opening.is("(") && (r.isFunction(h) || !opening.spaced && !r.ahead(1).is(`\begin{array}`) && r.mayBeCalled(h)):
		return r.called(h)
	case r.isFunction(h):
		n = r.application(h, "#", []*parser.Node{r.bareArgument(h)})
	case h.text == "delta" && len(h.sub) == 2 && h.sup == nil:
		n = call(function.KronDelta.Name, h.sub...)
	default:
		n = r.raised(h, r.subscripted(h))
	}
	return r.spanning(first, n)
}

func (r *latexReader) argumentIn(opening token) (n *parser.Node) {
	if opening.is("{") {
		return r.argument()
	}
	return r.primary()
}

// isFunction reports whether a head can only be a function, and so needs no brackets.
func (r *latexReader) isFunction(h head) bool {
	return h.kind == wordToken && len(h.text) > 1 && (functionCommands[h.text] || parser.IsFunction(h.text) ||
		r.vocabulary != nil && (r.vocabulary.rules[h.text+"(#)"] != nil || r.vocabulary.rules[h.text+"_#(#)"] != nil))
}

// mayBeCalled rules out the constants.
func (r *latexReader) mayBeCalled(h head) bool {
	return h.kind == italicToken || h.sub != nil || h.text != "e" && h.text != "i"
}

// raised returns n, which a head stands for, with the head's exponent.
func (r *latexReader) raised(h head, n *parser.Node) *parser.Node {
	switch {
	case h.primes > 0:
		r.failAt(h.start, "a prime is read only as in f'(x)")
	case len(h.sup) > 1:
		r.failAt(h.start, "toi knows no function that is written so")
	case h.sup != nil:
		return node(parser.Power, n, h.sup[0])
	}
	return n
}

// arguments reads round brackets. It also returns their shape, such as "#;#|#".
func (r *latexReader) arguments(barSeparates bool) (separators string, args []*parser.Node) {
	opening := r.next()
	var shape strings.Builder
	r.within(place{inBars: barSeparates}, func() {
		for more := !r.peek().is(")"); more; {
			args = append(args, r.expression())
			sign := r.peek()
			shape.WriteByte('#')
			if more = r.accept(",", ";", "|", `\mid`); more {
				shape.WriteString(strings.Replace(sign.text, `\mid`, "|", 1))
			}
		}
	})
	r.close(opening, ")")
	return shape.String(), args
}

// called reads the brackets after a head: the arguments of a function, or else the next factor.
func (r *latexReader) called(h head) *parser.Node {
	opening := r.peek()
	separators, args := r.arguments(slices.Contains([]string{"E", "F", "Pi", "sn", "cn", "dn"}, h.text))
	if h.kind != letterToken || len(args) != 1 || r.vocabulary == nil || r.isCalled(h, opening, args[0]) {
		return r.spanning(h.token, r.application(h, separators, args))
	}
	r.pending, r.pendingAt = r.spanning(opening, args[0]), opening
	return r.raised(h, r.subscripted(h))
}

// oftenFunctions are the letters that are as often a function as a factor.
var oftenFunctions = set("u y phi Phi theta Theta chi")

// isCalled tells f(x+1) from a(x+1).
func (r *latexReader) isCalled(h head, opening token, arg *parser.Node) bool {
	bare := h
	bare.sup, bare.isOrder = nil, false
	isWholePower := h.sup == nil || h.sup[0].Kind == parser.Literal
	if r.known(h, "#", []*parser.Node{arg}) != nil || isWholePower && r.known(bare, "#", []*parser.Node{arg}) != nil {
		if len(h.text) == 1 && h.sub == nil && arg.Kind == parser.Sum && !opening.sized {
			r.failAt(opening.start, `%s may be a function or a factor: write \operatorname{%[1]s}(...) or %[1]s \cdot (...)`, h.text)
		}
		return true
	}
	isVariable := arg.Kind == parser.Name && arg.Name != h.text && expr.Sym(arg.Name).IsVariable()
	if oftenFunctions[h.text] && arg.Kind == parser.Sum && h.sub == nil && h.sup == nil && h.primes == 0 && !mentions(arg, h.text) {
		r.failAt(opening.start, `%s may be a function or a factor: write \mathit{%s}(...) or %[1]s \cdot (...)`, r.written(h.token), h.text)
	}
	return h.primes > 0 || len(h.text) == 1 && strings.Contains("fghFGH", h.text) && !mentions(arg, h.text) || isVariable && isWholePower
}

func mentions(n *parser.Node, letter string) bool {
	return n.IsName(letter) || n.Kind != parser.Call && slices.ContainsFunc(n.Args, func(arg *parser.Node) bool { return arg.IsName(letter) })
}

// application returns the call of a head. A superscript that is not part of its shape is a power of the value.
func (r *latexReader) application(h head, separators string, args []*parser.Node) *parser.Node {
	if n := r.known(h, separators, args); n != nil {
		return n
	}
	bare := h
	bare.sup, bare.isOrder = nil, false
	if len(h.sup) == 1 && h.sup[0].Kind == parser.Negative && h.sup[0].Args[0].Kind == parser.Literal && h.sup[0].Args[0].Value.IsOne() {
		if !parser.IsFunction("a"+h.text) || h.sub != nil {
			r.failAt(h.start, `this may be the inverse function or the reciprocal: write \frac{1}{...} for that`)
		}
		return call("a"+h.text, args...)
	}
	n := r.known(bare, separators, args)
	if h.primes = 0; n != nil {
		return r.raised(h, n)
	}
	f := r.subscripted(head{token: token{kind: italicToken, text: h.text}, sub: h.sub, label: h.label})
	switch {
	case strings.Contains(separators, "|") || strings.Contains(separators, ";") || h.text[0] == '\\' || h.sub != nil && r.isFunction(h):
		r.failAt(h.start, "toi knows no function that is written so")
	case f.Kind == parser.Index:
		n = call(h.text, slices.Concat(h.sub, args)...)
		n.Subscripts = len(h.sub)
	case h.kind == letterToken && len(h.text) > 1 && h.sub == nil && parser.IsFunction(h.text):
		r.failAt(h.start, `%s is no function with these arguments: write \cdot for a product`, r.written(h.token))
	default:
		n = call(f.Name, args...)
	}
	order := literal(expr.Int(bare.primes))
	if h.isOrder && len(h.sup) == 1 && bare.primes == 0 {
		order, h.sup = h.sup[0], nil
	} else if bare.primes == 0 {
		return r.raised(h, n)
	}
	if len(args) != 1 || args[0].Kind != parser.Name {
		r.failAt(h.start, "a derivative is read only at a variable, as in f'(x)")
	}
	return r.raised(h, call("diff", n, args[0], order))
}

// bareArgument reads the argument of \sin 2x: numbers and letters, up to the next function or sign.
func (r *latexReader) bareArgument(h head) *parser.Node {
	defer r.descend(h.start)()
	first := r.peek()
	if !r.atFactor() && !first.is("-", "+", "|") || r.atDifferential() {
		r.failAt(first.start, "the argument of %s is missing", r.written(h.token))
	}
	outer := r.integrand
	if outer != nil {
		r.integrand = &integrand{variable: name("")} // a differential is not part of the argument
	}
	factors := []*parser.Node{r.signed(r.factor)}
	isOpen := first.kind != wordToken && !first.is("|", `\lvert`) // a function or bars are the whole argument
	for isOpen && r.atFactor() && !r.atDifferential() {
		t := r.peek()
		if r.pending != nil {
			t = r.pendingAt
		}
		if r.pending == nil && (t.kind == wordToken && uprightConstants[t.text] == nil || t.is(`\int`, `\sum`, `\prod`, `\lim`)) {
			break
		}
		isLetter := r.pending == nil && (t.kind == letterToken || t.kind == italicToken || t.is(`\pi`))
		isRepeated := slices.ContainsFunc(factors, func(n *parser.Node) bool { return mentions(n, t.text) })
		isCoefficient := len(factors) == 1 && (first.kind == numberToken || first.is(`\pi`))
		if t.spaced && !isCoefficient && (!isLetter || isRepeated || t.text == "e") {
			break
		}
		if len(factors) == maxBareFactors || !isCoefficient && (!isLetter || t.spaced || isRepeated || t.text == "e") {
			r.failAt(t.start, "it is unclear how far the argument of %s reaches: put it in brackets", r.written(h.token))
		}
		r.checkJuxtaposition(factors[len(factors)-1])
		factors = append(factors, r.factor())
	}
	if r.integrand = outer; isOpen && r.peek().is("/") && r.ahead(1).kind != wordToken {
		r.failAt(r.peek().start, "it is unclear whether the / is in the argument of %s: put that in brackets", r.written(h.token))
	}
	return r.product(first, factors)
}

// maxBareFactors is the most factors that an argument without brackets may have.
const maxBareFactors = 8

// atHypergeometric reports whether {}_2F_1 follows.
func (r *latexReader) atHypergeometric() bool {
	return r.peek().is("{") && r.ahead(1).is("}") && r.ahead(2).is("_") || r.peek().is("_")
}

func (r *latexReader) hypergeometric() *parser.Node {
	first := r.peek()
	for r.accept("{", "}") {
	}
	r.next()
	upper := r.argument()
	if r.peek().text != "F" || !r.ahead(1).is("_") {
		r.failAt(first.start, "it is unclear what this _ belongs to: use braces")
	}
	r.at += len("F_")
	lower, opening := r.argument(), r.peek()
	var lists [3][]*parser.Node
	if r.accept("(") {
		r.within(place{}, func() {
			for i := range lists {
				if i == 0 || r.accept(";") {
					lists[i] = r.list()
				}
			}
		})
		r.close(opening, ")")
	}
	if !counts(upper, len(lists[0])) || !counts(lower, len(lists[1])) || len(lists[2]) != 1 {
		r.failAt(first.start, "write {}_2F_1(a, b; c; z), with as many parameters as the subscripts say")
	}
	return call(function.Hypergeometric.Name, node(parser.List, lists[0]...), node(parser.List, lists[1]...), lists[2][0])
}

// counts reports whether n is the numeral of a count.
func counts(n *parser.Node, count int) bool {
	return n.Kind == parser.Literal && n.Value.Equal(expr.Int(count))
}

// meijer reads the brackets of G^{m,n}_{p,q}(z | {a \atop b}).
func (r *latexReader) meijer(h head) *parser.Node {
	opening := r.next()
	var z *parser.Node
	var upper, lower []*parser.Node
	r.within(place{inBars: true}, func() {
		if z = r.expression(); r.accept("|", `\mid`) && r.accept("{") {
			r.inBars = false
			if upper = r.list(); r.accept(`\atop`) {
				lower = r.list()
			}
			r.close(opening, "}")
		}
	})
	r.close(opening, ")")
	split := func(list []*parser.Node, first, all *parser.Node) []*parser.Node {
		for i := range len(list) + 1 {
			if counts(first, i) && counts(all, len(list)) {
				return []*parser.Node{node(parser.List, list[:i]...), node(parser.List, list[i:]...)}
			}
		}
		r.failAt(h.start, "the parameters of G are not as many as its scripts say")
		return nil
	}
	return call(function.MeijerG.Name, slices.Concat(split(upper, h.sup[1], h.sub[0]), split(lower, h.sup[0], h.sub[1]), []*parser.Node{z})...)
}
