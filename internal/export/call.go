package export

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"toi/internal/algebra"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/parser"
	"toi/internal/render"
	"toi/internal/simplify"
)

func (w *writer) call(e *expr.Expr) phrase {
	switch f, args := e.Func(), e.Args(); {
	case f.Notation == expr.Relation || f == function.Equal || f == function.NotEqual:
		return w.infix(w.operator(f), args, ofRelation)
	case f.Notation == expr.Connective:
		return w.infix(w.operator(f), args, ofLogic)
	case f == function.Not && isLatin(rune(w.not[0])):
		return w.apply(w.not, args...)
	case f == function.Not:
		return phrase{w.not + w.write(args[0]).at(ofAtom), ofLogic}
	case f == function.If:
		return w.unshared().conditional(args)
	case f == function.Matrix:
		return w.rows(args)
	case f == render.Series:
		return w.write(render.SeriesSum(e))
	case f.Notation == expr.Indexed:
		return w.indexed(f.Name, args)
	case e.Bound() != nil || f == function.Integrate || f == function.Diff:
		return w.unshared().operation(e)
	}
	return w.function(e)
}

// unshared returns a writer for parts that must not be computed beforehand.
func (w *writer) unshared() *writer {
	return &writer{Language: w.Language, names: w.names, within: w.within}
}

func (w *writer) infix(operator string, args []*expr.Expr, p precedence) phrase {
	if isLatin(rune(operator[0])) {
		return w.apply(operator, args...)
	}
	needs := p + 1
	if w.Language == Python && p == ofLogic { // & and | bind more tightly than comparisons
		needs = ofAtom
	}
	return phrase{w.join(args, " "+operator+" ", needs), p}
}

// conditional writes condition, value, ..., and the value otherwise, which is false if there is none.
func (w *writer) conditional(args []*expr.Expr) phrase {
	last := args[len(args)-1]
	if last == expr.False {
		last = expr.Und
	}
	var cases []string
	for ; len(args) > 1 && !w.isCode; args = args[2:] {
		cases = append(cases, w.items([]*expr.Expr{args[1], args[0]}))
	}
	switch {
	case w.Language == SymPy:
		return atom("Piecewise((" + strings.Join(cases, "), (") + "), (" + w.write(last).text + ", True))")
	case w.Language == Mathematica:
		return atom("Piecewise[{{" + strings.Join(cases, "}, {") + "}}, " + w.write(last).text + "]")
	case len(args) == 1:
		return w.write(last)
	}
	test, yes, no := w.write(args[0]), w.write(args[1]), w.conditional(args[2:])
	switch f := args[0].Func(); {
	case w.Language == C:
		return phrase{test.at(ofLogic) + " ? " + yes.at(ofLogic) + " : " + no.text, ofConditional}
	case w.Language == Fortran && slices.ContainsFunc(args, w.isComplex): // both values must have one type
		return atom("merge(" + yes.text + " + (0d0, 0d0), " + no.text + " + (0d0, 0d0), " + test.text + ")")
	case w.Language == Fortran:
		return atom("merge(" + yes.text + ", " + no.text + ", " + test.text + ")")
	case f == function.Equal || f == function.NotEqual: // the other branch may divide by 0, which Python refuses
		return phrase{yes.at(ofLogic) + " if " + test.text + " else " + no.text, ofConditional}
	}
	return atom("numpy.where(" + test.text + ", " + yes.text + ", " + no.text + ")")
}

func (w *writer) rows(rows []*expr.Expr) phrase {
	if w.Language != Fortran {
		return atom(fmt.Sprintf(w.matrix, w.items(rows)))
	}
	if len(rows) == 0 || len(rows[0].Args()) == 0 {
		return w.lacks("empty matrix")
	}
	var entries []*expr.Expr
	for _, row := range rows {
		entries = append(entries, row.Args()...)
	}
	return atom(fmt.Sprintf("reshape(%s, [%d, %d], order=[2, 1])", w.write(expr.ListOf(entries...)).text, len(rows), len(rows[0].Args())))
}

func (w *writer) indexed(name string, subscripts []*expr.Expr) phrase {
	switch w.Language {
	case SymPy:
		return atom("IndexedBase(" + strconv.Quote(name) + ")[" + w.items(subscripts) + "]")
	case Mathematica:
		return atom("Subscript[" + mathematicaName(name) + ", " + w.items(subscripts) + "]")
	}
	return w.lacks("symbol " + render.Printable(name) + " with a variable subscript")
}

// operation writes an integral, a derivative, a limit, a sum, a value at a point or a lambda.
func (w *writer) operation(e *expr.Expr) phrase {
	f, args := e.Func(), e.Args()
	choose := func(sympy, mathematica, python string) phrase {
		template := map[*Language]string{SymPy: sympy, Mathematica: mathematica, Python: python}[w.Language]
		if template == "" {
			return w.lacks("unevaluated " + f.Name)
		}
		return w.fill(template, args...)
	}
	switch {
	case f == function.Integrate && len(args) == 2:
		return choose("Integral", "Integrate", "")
	case f == function.Integrate:
		return choose("Integral(#1, (#2, #3, #4))", "Integrate[#1, {#2, #3, #4}]", "scipy.integrate.quad(lambda #2: #1, #3, #4)[0]")
	case f == function.Sum:
		python := "sum(#1 for #2 in range(@3, @4 + 1))"
		if slices.Contains(args, expr.Inf) || slices.Contains(args, expr.Minf) {
			python = ""
		}
		return choose("Sum(#1, (#2, #3, #4))", "Sum[#1, {#2, #3, #4}]", python)
	case f == function.Diff && !w.isCode:
		pair, text := "(%s)", w.write(args[0]).text
		if w.Language == Mathematica {
			pair = w.list
		}
		for by := range slices.Chunk(args[1:], 2) {
			text += ", " + fmt.Sprintf(pair, w.items(by))
		}
		return atom(map[*Language]string{SymPy: "Derivative", Mathematica: "D"}[w.Language] + w.open + text + w.closed)
	case f == function.Limit && len(args) == 3 && (args[2] == expr.Inf || args[2] == expr.Minf):
		return choose("Limit", "Limit[#1, #2 -> #3]", "")
	case f == function.Limit && len(args) == 3:
		return choose(`Limit(#1, #2, #3, "+-")`, "Limit[#1, #2 -> #3]", "")
	case f == function.Limit && args[3].Name() == "minus":
		return choose(`Limit(#1, #2, #3, "-")`, `Limit[#1, #2 -> #3, Direction -> "FromBelow"]`, "")
	case f == function.Limit:
		return choose(`Limit(#1, #2, #3, "+")`, `Limit[#1, #2 -> #3, Direction -> "FromAbove"]`, "")
	case f == function.At:
		return choose("Subs", "ReplaceAll[#1, #2 -> #3]", "")
	case f == function.Lsum && args[2].Func() == function.RootsOf:
		v := args[1]
		polynomial := simplify.Subst(args[2].Arg(0), args[2].Arg(1), v)
		coefficients, isPolynomial := algebra.Coefficients(nil, polynomial, v)
		if !isPolynomial {
			break
		}
		slices.Reverse(coefficients)
		args = []*expr.Expr{args[0], v, polynomial, expr.ListOf(coefficients...)}
		return choose("RootSum(#3, Lambda(#2, #1), #2)", "RootSum[Function[#2, #3], Function[#2, #1]]",
			"numpy.real_if_close(sum(#1 for #2 in numpy.roots(#4).astype(complex)), 1e6)")
	case function.IsLambda(e):
		return w.lambda(function.LambdaParts(e))
	case f.Notation == expr.Noun && !w.isCode: // a transform
		return w.function(e)
	}
	return choose("", "", "")
}

// lambda writes a function whose body is a formula.
func (w *writer) lambda(parameters []*expr.Expr, written *expr.Expr) phrase {
	body, err := parser.Expr(render.Verbatim(written), nil)
	switch {
	case err != nil:
		return w.lacks("lambda whose body is a program")
	case w.Language == SymPy:
		return atom("Lambda((" + w.items(parameters) + ",), " + w.write(body).text + ")")
	case w.Language == Mathematica:
		return w.apply("Function", expr.ListOf(parameters...), body)
	case w.Language == Python:
		return atom("(lambda " + w.items(parameters) + ": " + w.write(body).text + ")")
	}
	return w.lacks("lambda")
}

// function writes a call by the function's name in the language, or else by its equivalent.
func (w *writer) function(e *expr.Expr) phrase {
	f, args := e.Func(), e.Args()
	if w.Language == Python {
		if p, ok := w.forSciPy(f, args); ok {
			return p
		}
	}
	template := w.Spelling(f)
	if w.Language == Python && f.Foreign.PythonOnCut != "" && !e.Is(expr.Real) {
		template = f.Foreign.PythonOnCut
	}
	switch {
	case strings.Contains(template, "@1") && (args[0].Kind() != expr.Number || !args[0].Is(expr.Integer|expr.NonNegative)):
		if f.Foreign.Equivalent == "" {
			return w.lacks(f.Name + " but for an order 0, 1, 2, ...")
		}
	case w.Language == Fortran && !takesComplex(f) && slices.ContainsFunc(args, w.isComplex):
		if template != "" {
			return w.lacks(f.Name + " of a complex number")
		}
	case template != "" && w.isCode && f.Arity == expr.Variadic && len(args) > 2: // max and min take two
		return w.fill(template, args[0], f.Unsimplified(args[1:]...))
	case template != "":
		return w.fill(template, args...)
	}
	switch {
	case f.Foreign.Equivalent != "":
		return w.equivalent(f, f.Foreign.Equivalent, args...)
	case w.Language == SymPy:
		return w.apply("Function("+strconv.Quote(f.Name)+")", args...)
	case w.Language == Mathematica:
		return w.apply(mathematicaName(f.Name), args...)
	}
	return w.lacks("function " + render.Printable(f.Name))
}

// takesComplex reports whether Fortran's spelling of f allows a complex argument.
func takesComplex(f *expr.Func) bool {
	return slices.Contains(strings.Fields("log abs sin cos tan sinh cosh tanh asin acos atan asinh acosh atanh realpart imagpart conjugate"), f.Name)
}

// equivalent writes a template in toi's notation in place of a call of f.
func (w *writer) equivalent(f *expr.Func, template string, args ...*expr.Expr) phrase {
	if w.within == nil {
		w.within = f
		defer func() { w.within = nil }()
	}
	parameters := []string{"p1", "p2", "p3", "p4"}[:len(args)]
	return w.write(parser.NewFormula(strings.ReplaceAll(template, "#", "p"), parameters...).Of(args...))
}
