package export

import (
	"context"
	"fmt"
	"math"
	"strconv"
	"strings"

	"toi/internal/approx"
	"toi/internal/budget"
	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/number"
	"toi/internal/parser"
	"toi/internal/render"
	"toi/internal/simplify"
)

// A precedence tells how tightly a piece of text holds together.
type precedence uint8

const (
	ofConditional precedence = iota
	ofLogic
	ofRelation
	ofSum // and of a minus sign
	ofProduct
	ofPower
	ofAtom
)

// A phrase is an expression that has been written.
type phrase struct {
	text string
	precedence
}

func atom(text string) phrase { return phrase{text, ofAtom} }

// at returns the text for a place that needs so much precedence.
func (p phrase) at(needs precedence) string {
	if p.precedence < needs {
		return "(" + p.text + ")"
	}
	return p.text
}

type writer struct {
	*Language
	names  *namespace // for code
	shared *sharing   // unless nil, common subexpressions are named
	within *expr.Func // the outermost function whose equivalent is being written
}

// lacks reports what the language cannot say.
func (w *writer) lacks(what string) phrase {
	if w.within != nil {
		what = "function " + w.within.Name
	}
	fail.With(fail.Input, "%s has no %s", w.Name, what)
	return phrase{}
}

func (w *writer) write(e *expr.Expr) (p phrase) {
	if w.shared != nil && isWorthNaming(e) {
		p = w.shared.write(e, w)
	} else {
		p = w.writeOut(e)
	}
	if len(p.text) > parser.MaxLength {
		fail.With(fail.Limit, "the text for %s is past the limit of %d MB", w.Name, parser.MaxLength>>20)
	}
	return p
}

func (w *writer) writeOut(e *expr.Expr) phrase {
	switch e.Kind() {
	case expr.Symbol:
		return w.symbol(e)
	case expr.String:
		return atom(w.quoted(e.Name()))
	case expr.Sum:
		return w.sum(render.Terms(e))
	case expr.List:
		if w.Language == Fortran && w.isComplex(e) { // its items must have one type
			return atom("[complex(kind(1d0)) :: " + w.items(e.Args()) + "]")
		}
		return atom(fmt.Sprintf(w.list, w.items(e.Args())))
	case expr.Call:
		if z, ok := w.turned(e); ok {
			return w.write(z)
		}
		return w.call(e)
	}
	return w.term(e)
}

func (w *writer) items(exprs []*expr.Expr) string { return w.join(exprs, ", ", ofConditional) }

func (w *writer) join(exprs []*expr.Expr, separator string, needs precedence) string {
	texts := make([]string, len(exprs))
	for i, e := range exprs {
		texts[i] = w.write(e).at(needs)
	}
	return strings.Join(texts, separator)
}

func (w *writer) symbol(e *expr.Expr) phrase {
	switch text, isConstant := w.constants[e]; {
	case isConstant:
		return atom(text)
	case e == expr.Minf:
		return phrase{"-" + w.symbol(expr.Inf).text, ofSum}
	case e == expr.I && w.within == nil:
		fail.With(fail.Input, "C's math.h has no complex numbers, and the expression needs %%i")
	case e.IsVariable() && w.isCode:
		return atom(w.names.of(e.Name()))
	case e.IsVariable() && w.Language == SymPy:
		return atom(sympyName(e.Name()))
	case e.IsVariable():
		return atom(mathematicaName(e.Name()))
	}
	if x, ok := approx.Float(nil, e).Float64(); ok {
		return atom(w.float(x))
	}
	return w.lacks(e.Name())
}

func (w *writer) quoted(text string) string {
	switch w.Language {
	case Mathematica:
		return `"` + strings.NewReplacer(`\`, `\\`, `"`, `\"`).Replace(render.Printable(text)) + `"`
	case Fortran:
		return `"` + strings.ReplaceAll(render.Printable(text), `"`, `""`) + `"`
	case C:
		return strings.ReplaceAll(strconv.Quote(render.Printable(text)), "??", `?\?`) // no trigraph
	}
	return strconv.Quote(text)
}

func (w *writer) sum(terms []*expr.Expr) phrase {
	var out strings.Builder
	for i, term := range terms {
		text := w.write(term).at(ofSum)
		switch rest, isNegative := strings.CutPrefix(text, "-"); {
		case i == 0:
			out.WriteString(text)
		case isNegative:
			out.WriteString(" - " + rest)
		default:
			out.WriteString(" + " + text)
		}
	}
	return phrase{out.String(), ofSum}
}

// term writes a number, a power or a product as a sign, a numerator and a denominator.
func (w *writer) term(e *expr.Expr) phrase {
	factors := e.SymbolicFactors()
	if e.Kind() == expr.Product {
		factors = e.Ordered()[len(e.Args())-len(factors):]
	}
	above, below := w.coefficient(e.Coefficient(), len(factors) == 0)
	for _, factor := range factors {
		switch base, exponent := factor.Base(), factor.Exponent(); {
		case base != expr.E && exponent.Coefficient().Is(expr.Negative):
			below = append(below, w.factor(base, simplify.Neg(exponent)))
		case e.Kind() == expr.Power:
			above = append(above, w.raised(base, exponent))
		default:
			above = append(above, w.write(factor))
		}
	}
	if above == nil {
		above = []phrase{atom("1" + w.floatSuffix)}
	}
	p := product(above)
	if below != nil {
		p = phrase{p.at(ofProduct) + "/" + product(below).at(ofPower), ofProduct}
	}
	if e.Coefficient().Is(expr.Negative) {
		return phrase{"-" + p.at(ofProduct), ofSum}
	}
	return p
}

// factor writes a power that the simplifier has not seen.
func (w *writer) factor(base, exponent *expr.Expr) phrase {
	if exponent.IsOne() {
		return w.write(base)
	}
	return w.write(expr.Canonical(expr.Power, base, exponent))
}

func product(factors []phrase) phrase {
	if len(factors) == 1 {
		return factors[0]
	}
	texts := make([]string, len(factors))
	for i, factor := range factors {
		texts[i] = factor.at(ofProduct)
	}
	return phrase{strings.Join(texts, "*"), ofProduct}
}

// coefficient returns the factors, if any, that a number without its sign puts above and below the bar.
func (w *writer) coefficient(c *expr.Expr, isAlone bool) (above, below []phrase) {
	const floatBits = 1000
	r, isExact := c.Rat()
	r = r.Abs()
	x, _ := c.Float64()
	switch {
	case c.Digits() > 0 && !w.isCode:
		return []phrase{atom(w.bigFloat(c))}, nil
	case !isExact || w.isCode && max(r.Num().BitLen(), r.Den().BitLen()) > floatBits:
		return []phrase{atom(w.float(math.Abs(x)))}, nil
	case w.Language == SymPy && isAlone && !r.IsInt(): // Python would divide in floating point
		return []phrase{atom("Rational(" + r.Num().String() + ", " + r.Den().String() + ")")}, nil
	}
	if !r.Num().IsOne() {
		above = []phrase{atom(w.natural(r.Num()))}
	}
	if !r.IsInt() {
		below = []phrase{atom(w.natural(r.Den()))}
	}
	return above, below
}

// natural writes a natural number so that no division by it is one of integers.
func (w *writer) natural(n number.Rat) string {
	if w.isCode && n.Float64() > 1<<53 { // NumPy has no functions of long integers
		return w.float(n.Float64())
	}
	return n.String() + w.floatSuffix
}

func (w *writer) float(x float64) string {
	if math.IsInf(x, 0) {
		fail.With(fail.Input, "a number is too large for the floating point of %s", w.Name)
	}
	mantissa, exponent, _ := strings.Cut(strconv.FormatFloat(x, 'g', -1, 64), "e")
	if !strings.Contains(mantissa, ".") {
		mantissa += ".0"
	}
	switch n, _ := strconv.Atoi(exponent); {
	case w.Language == Fortran:
		return mantissa + "d" + strconv.Itoa(n)
	case n == 0:
		return mantissa
	case w.Language == Mathematica:
		return mantissa + "*^" + strconv.Itoa(n)
	default:
		return mantissa + "e" + strconv.Itoa(n)
	}
}

func (w *writer) bigFloat(e *expr.Expr) string {
	mantissa, exponent, _ := strings.Cut(strings.TrimPrefix(render.Text(e), "-"), "b")
	if w.Language == SymPy {
		return fmt.Sprintf(`Float("%se%s", %d)`, mantissa, exponent, e.Digits())
	}
	return fmt.Sprintf("%s`%d*^%s", mantissa, e.Digits(), exponent)
}

// raised writes the principal value of a power.
func (w *writer) raised(base, exponent *expr.Expr) phrase {
	mayTurn := w.Language == Python && !base.Is(expr.NonNegative) && !exponent.Is(expr.Integer)
	switch z, isTurned := w.turned(expr.Canonical(expr.Power, base, exponent)); {
	case base == expr.E:
		return w.apply(w.exp, exponent)
	case mayTurn && exponent.IsRat(1, 2):
		return w.apply("numpy.emath.sqrt", base)
	case mayTurn:
		return w.apply("numpy.emath.power", base, exponent)
	case isTurned:
		return w.write(z)
	case exponent.IsRat(1, 2):
		return w.apply(w.sqrt, base)
	}
	n, isSmall := exponent.Int()
	index := atom(strconv.Itoa(n))
	if !isSmall {
		index = w.write(exponent)
	}
	if w.power == "" {
		return atom("pow(" + w.write(base).text + ", " + index.text + ")")
	}
	return phrase{w.write(base).at(ofAtom) + w.power + index.at(ofAtom), ofPower}
}

// turned returns the value of a constant such as (-8)^(1/3) or asin(2), which real arithmetic cannot give.
func (w *writer) turned(e *expr.Expr) (value *expr.Expr, ok bool) {
	if !w.isCode || !e.IsConstant() || e.Is(expr.Real) || e.Has(expr.I) {
		return nil, false
	}
	b := budget.New(context.Background(), budget.Search)
	_ = b.Run(func() { // past the budget, e is written as it stands
		if z, found := approx.Value(b, e, nil); found && math.Abs(imag(z.Approx())) > 1e-13*math.Abs(real(z.Approx())) {
			value = approx.Float(b, e)
		}
	})
	return value, value != nil && value.Has(expr.I)
}

// isComplex reports whether code computes e in complex arithmetic whatever its variables are.
func (w *writer) isComplex(e *expr.Expr) bool {
	if e.Is(expr.Real) && e.Kind() == expr.Call { // such as abs and realpart
		return false
	}
	if _, isTurned := w.turned(e); isTurned || e == expr.I {
		return true
	}
	for _, arg := range e.Args() {
		if w.isComplex(arg) {
			return true
		}
	}
	return false
}

func (w *writer) apply(name string, args ...*expr.Expr) phrase {
	return atom(name + w.open + w.items(args) + w.closed)
}

// fill writes a call by a name or a template.
func (w *writer) fill(template string, args ...*expr.Expr) phrase {
	if !strings.ContainsAny(template, "#@") {
		return w.apply(template, args...)
	}
	var out strings.Builder
	for {
		at := strings.IndexAny(template, "#@")
		if at < 0 {
			return atom(out.String() + template)
		}
		out.WriteString(template[:at])
		arg, after := args[template[at+1]-'1'], template[at+2:]
		before := strings.TrimRight(out.String(), " ")
		needs := ofAtom
		if strings.ContainsAny(before[len(before)-1:], "([{,") && strings.ContainsAny(after[:1], ")]},") {
			needs = ofConditional
		}
		if template[at] == '@' {
			out.WriteString(w.integer(arg))
		} else {
			out.WriteString(w.write(arg).at(needs))
		}
		template = after
	}
}

// integer writes e, which has an integer's value, with the type of one.
func (w *writer) integer(e *expr.Expr) string {
	if n, ok := e.Int(); ok {
		return strconv.Itoa(n)
	}
	return w.apply("int", e).text
}
