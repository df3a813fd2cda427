package foreign

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/parser"
)

// The names of the calls that stand for Python's own syntax.
const (
	curried = "()" // a call of what is no name: the function, and then its arguments
	keyword = "="  // an argument with a name: the name as a string, and the value
)

// A pythonReader reads Python's expressions. As sympify does, it keeps 1/2 exact and takes ^ for a power.
// A tuple is a list, and x.f(y) is f(x, y).
type pythonReader struct {
	*source
	token          string // "" at the end
	start, lastEnd int    // of the token, and of the one before
}

// modules are the prefixes that are passed over.
var modules = []string{"sympy", "sp", "sym", "smp", "sy", "S"}

func readPython(s *source) *parser.Node {
	r := &pythonReader{source: s}
	if r.advance(); r.token == "import" || r.token == "from" {
		return name("done")
	}
	n := r.tuple()
	if at := r.start; r.accept("=") {
		if n.Kind != parser.Name && n.Kind != parser.List {
			r.failAt(at, "only a name can be assigned to; write Eq(a, b) for an equation")
		}
		n = r.spanning(0, call(keyword, n, r.tuple()))
	}
	if r.token != "" {
		r.failAt(r.start, "unexpected %s", r.found())
	}
	return n
}

func isPythonName(r rune) bool { return r == '_' || unicode.IsLetter(r) || isDigit(r) }

func (r *pythonReader) advance() {
	r.lastEnd = r.start + len(r.token)
	rest := r.text[r.lastEnd:]
	for {
		rest = strings.TrimLeftFunc(rest, unicode.IsSpace)
		if !strings.HasPrefix(rest, "#") && !strings.HasPrefix(rest, "\\\n") {
			break
		}
		_, rest, _ = strings.Cut(rest, "\n")
	}
	r.start = len(r.text) - len(rest)
	r.count(r.start)
	first, size := utf8.DecodeRuneInString(rest)
	switch {
	case decimalLength(rest) > 0:
		size = decimalLength(rest)
		if after := rest[size:]; len(after) > 1 && after[0]|0x20 == 'e' {
			if digits := strings.TrimPrefix(strings.TrimPrefix(after[1:], "+"), "-"); span(digits, isDigit) > 0 {
				size = len(rest) - len(digits) + span(digits, isDigit)
			}
		}
	case isPythonName(first):
		size = span(rest, isPythonName)
	case first == '"' || first == '\'':
		for size < len(rest) && rest[size] != rest[0] {
			if size++; rest[size-1] == '\\' {
				size++
			}
		}
		if size++; size > len(rest) {
			r.failAt(r.start, "this string is never closed")
		}
	case len(rest) > 1 && slices.Contains([]string{"**", "//", "==", "!=", "<=", ">="}, rest[:2]):
		size = 2
	}
	r.token = rest[:size]
}

// decimalLength measures the 12, 1.5 or .5 that text starts with.
func decimalLength(text string) int {
	whole := span(text, isDigit)
	if fraction, ok := strings.CutPrefix(text[whole:], "."); ok && span(fraction, isDigit) > 0 {
		return whole + 1 + span(fraction, isDigit)
	}
	return whole
}

func (r *pythonReader) accept(tokens ...string) bool {
	if !slices.Contains(tokens, r.token) {
		return false
	}
	r.advance()
	return true
}

func (r *pythonReader) found() string {
	if r.token == "" {
		return "the end of the statement"
	}
	return parser.Excerpt(r.token)
}

// spanning gives n the text from start to the last token read.
func (r *pythonReader) spanning(start int, n *parser.Node) *parser.Node {
	n.Source = r.text[start:max(start, r.lastEnd)]
	return n
}

// tuple reads expressions with commas and no brackets.
func (r *pythonReader) tuple() *parser.Node {
	start := r.start
	items := []*parser.Node{r.expression()}
	for r.accept(",") {
		items = append(items, r.expression())
	}
	return r.spanning(start, joined(parser.List, items))
}

func (r *pythonReader) expression() *parser.Node {
	start := r.start
	if r.accept("lambda") {
		defer r.descend(start)()
		parameters := r.tuple()
		if !r.accept(":") {
			r.failAt(r.start, `expected : but found %s; write Symbol("lambda") for a variable`, r.found())
		}
		return r.spanning(start, call("Lambda", parameters, r.expression()))
	}
	return r.connect(function.Or, "|", func() *parser.Node { return r.connect(function.And, "&", r.negation) })
}

func (r *pythonReader) connect(connective *expr.Func, sign string, operand func() *parser.Node) *parser.Node {
	start := r.start
	conditions := []*parser.Node{operand()}
	for r.accept(sign, connective.Name) {
		conditions = append(conditions, operand())
	}
	return r.spanning(start, connected(connective, conditions))
}

func (r *pythonReader) negation() *parser.Node {
	start := r.start
	if r.accept("not", "~") {
		defer r.descend(start)()
		return r.spanning(start, operator(function.Not, r.negation()))
	}
	left := r.sum()
	var comparisons []*parser.Node
	for sign := r.token; r.accept("==", "!=", "<", "<=", ">", ">="); sign = r.token {
		relation := function.Lookup(strings.NewReplacer("==", "=", "!=", "#").Replace(sign), false)
		right := r.sum()
		comparisons, left = append(comparisons, r.spanning(start, operator(relation, left, right))), right
	}
	if comparisons == nil {
		return left
	}
	return connected(function.And, comparisons)
}

func (r *pythonReader) sum() *parser.Node {
	start := r.start
	terms := []*parser.Node{r.product()}
	for sign, at := r.token, r.start; r.accept("+", "-"); sign, at = r.token, r.start {
		term := r.product()
		if sign == "-" {
			term = r.spanning(at, node(parser.Negative, term))
		}
		terms = append(terms, term)
	}
	return r.spanning(start, joined(parser.Sum, terms))
}

func (r *pythonReader) product() *parser.Node {
	start := r.start
	factors := []*parser.Node{r.signed()}
	for sign, at := r.token, r.start; r.accept("*", "/", "//", "%"); sign, at = r.token, r.start {
		factor := r.signed()
		if sign == "/" || sign == "//" {
			factor = r.spanning(at, node(parser.Reciprocal, factor))
		}
		switch sign {
		case "%":
			factors = []*parser.Node{r.spanning(start, call("Mod", joined(parser.Product, factors), factor))}
		case "//":
			factors = []*parser.Node{r.spanning(start, call("floor", node(parser.Product, append(factors, factor)...)))}
		default:
			factors = append(factors, factor)
		}
	}
	if first, _ := utf8.DecodeRuneInString(r.token); isPythonName(first) && !slices.Contains([]string{"and", "or"}, r.token) {
		r.failAt(r.start, "an operator is missing before %s: Python writes a product with *", r.found())
	}
	return r.spanning(start, joined(parser.Product, factors))
}

func (r *pythonReader) signed() *parser.Node {
	start := r.start
	defer r.descend(start)()
	if r.accept("+") {
		return r.signed()
	} else if r.accept("-") {
		return r.spanning(start, node(parser.Negative, r.signed()))
	}
	base := r.trailed(r.atom(), start)
	if r.accept("**", "^") {
		return r.spanning(start, node(parser.Power, base, r.signed()))
	}
	return base
}

// trailed reads the calls, subscripts and methods after n.
func (r *pythonReader) trailed(n *parser.Node, start int) *parser.Node {
	for {
		switch {
		case r.token == "(" && n.Kind == parser.Name:
			n = call(n.Name, r.items(")")...)
		case r.token == "(" && n.Kind == parser.Call:
			n = call(curried, append([]*parser.Node{n}, r.items(")")...)...)
		case r.token == "(":
			r.failAt(r.start, "an operator is missing before (: Python writes a product with *")
		case r.token == "[":
			n = node(parser.Index, append([]*parser.Node{n}, r.items("]")...)...)
			if len(n.Args) == 1 {
				r.failAt(r.lastEnd-1, "a subscript is missing")
			}
		case r.accept("."):
			n = r.attribute(n)
		default:
			return n
		}
		r.descend(start) // the tree grows deeper without a recursive call
		r.spanning(start, n)
	}
}

func (r *pythonReader) attribute(of *parser.Node) *parser.Node {
	at, attribute := r.start, r.token
	if first, _ := utf8.DecodeRuneInString(attribute); !unicode.IsLetter(first) {
		r.failAt(at, "expected a name after the point but found %s", r.found())
	}
	r.advance()
	switch {
	case of.Kind == parser.Name && slices.Contains(modules, of.Name):
		return name(attribute)
	case r.token != "(":
		r.failAt(at, "toi does not read the attribute %s", parser.Excerpt(attribute))
	}
	return call(attribute, append([]*parser.Node{of}, r.items(")")...)...)
}

func (r *pythonReader) atom() *parser.Node {
	start, token := r.start, r.token
	first, _ := utf8.DecodeRuneInString(token)
	switch {
	case token == "(":
		items := r.items(")")
		if len(items) == 1 && !strings.HasSuffix(strings.TrimSpace(r.text[start:r.lastEnd-1]), ",") {
			return r.spanning(start, items[0])
		}
		return r.spanning(start, node(parser.List, items...))
	case token == "[":
		return r.spanning(start, node(parser.List, r.items("]")...))
	case decimalLength(token) > 0:
		return r.numeral()
	case first == '"' || first == '\'':
		r.advance()
		text, err := strconv.Unquote(token)
		if err != nil {
			text = token[1 : len(token)-1]
		}
		return r.spanning(start, literal(expr.Text(text)))
	case !isPythonName(first):
		r.failAt(start, "expected an expression but found %s", r.found())
	}
	r.advance()
	return name(token)
}

// numeral reads 12, 1.5e-3, 2. and 2j.
func (r *pythonReader) numeral() *parser.Node {
	start, digits := r.start, r.token
	r.advance()
	if r.token == "." && r.start == r.lastEnd && span(digits, isDigit) == len(digits) {
		r.advance()
		digits += ".0"
	}
	n := r.number(digits, start)
	if r.start == r.lastEnd && r.accept("j") {
		n = node(parser.Product, n, name("I"))
	}
	return r.spanning(start, n)
}

// items reads from an opening bracket to its closing one.
func (r *pythonReader) items(closing string) (items []*parser.Node) {
	opening, opened := r.token, r.start
	for r.advance(); !r.accept(closing); {
		if r.token == "" {
			r.failAt(opened, "this %s is never closed: a %s is missing", opening, closing)
		}
		start := r.start
		item := r.expression()
		if item.Kind == parser.Name && r.accept("=") {
			item = r.spanning(start, call(keyword, literal(expr.Text(item.Name)), r.expression()))
		}
		items = append(items, item)
		if !r.accept(",") && r.token != closing && r.token != "" {
			r.failAt(r.start, "expected , or %s but found %s", closing, r.found())
		}
	}
	return items
}
