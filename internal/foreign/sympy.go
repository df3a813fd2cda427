package foreign

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/parser"
)

// sympyRules are those that no descriptor gives. A function that is in neither place keeps its name.
const sympyRules = `
	log(#1, #2) => log(#1)/log(#2)
	cbrt(#1) => #1^(1/3)
	root(#1, #2) => #1^(1/#2)
	Pow(#1, #2) => #1^#2
	Rational(#1, #2) => #1/#2
	Integer(#1) => #1
	Mod(#1, #2) => mod(#1, #2)
	arg(#1) => carg(#1)
	rf(#1, #2) => pochhammer(#1, #2)
	factorial2(#1) => double_factorial(#1)
	digamma(#1) => psi[0](#1)
	trigamma(#1) => psi[1](#1)
	harmonic(#1) => psi[0](#1 + 1) + %gamma
	Li(#1) => expintegral_li(#1) - expintegral_li(2)
	stieltjes(#1) => stieltjes(#1, 1)
	hyper(#1, #2, #3) => hypergeometric(#1, #2, #3)
	meijerg((#1, #2), (#3, #4), #5) => meijer_g(#1, #2, #3, #4, #5)
	elliptic_pi(#1, #2) => elliptic_pi(#1, %pi/2, #2)
	Ynm(#1, #2, #3, #4) => spherical_harmonic(#1, #2, #3, #4)/(-signum(sin(#3)))^#2
	Eq(#1, #2) => #1 = #2
	Ne(#1, #2) => #1 # #2
	Lt(#1, #2) => #1 < #2
	Le(#1, #2) => #1 <= #2
	Gt(#1, #2) => #1 > #2
	Ge(#1, #2) => #1 >= #2
	Not(#1) => not #1
	Subs(#1, #2, #3) => at(#1, #2 = #3)
	subs(#1, #2, #3) => subst(#3, #2, #1)
	series(#1, #2, #3, #4) => taylor(#1, #2, #3, #4 - 1)
	series(#1, #2) => taylor(#1, #2, 0, 5)
	doit(#1) => #1
	removeO(#1) => ratdisrep(#1)
	N(#1) => float(#1)
	evalf(#1) => float(#1)
	N(#1, #2) => ev(bfloat(#1), fpprec = #2)
	evalf(#1, #2) => ev(bfloat(#1), fpprec = #2)
	simplify(#1) => trigsimp(fullratsimp(#1))
	cancel(#1) => ratsimp(#1)
	together(#1) => ratsimp(#1)
	apart(#1, #2) => partfrac(#1, #2)
	expand_trig(#1) => trigexpand(#1)
	laplace_transform(#1, #2, #3) => laplace(#1, #2, #3)
	inverse_laplace_transform(#1, #2, #3) => ilt(#1, #2, #3)
	exit() => quit()
`

var sympyConstants = map[string]string{
	"E": "%e", "pi": "%pi", "I": "%i", "EulerGamma": "%gamma", "GoldenRatio": "%phi", "Catalan": "%catalan",
	"oo": "inf", "zoo": "infinity", "nan": "und", "True": "true", "False": "false", "_": "%",
	"Half": "1/2", "One": "1", "Zero": "0", "NegativeOne": "-1", "Pi": "%pi", "Exp1": "%e", "ImaginaryUnit": "%i", "Infinity": "inf",
}

func sympyVocabulary() *vocabulary {
	v := &vocabulary{read: readPython, symbol: constants(sympyConstants, asItIs), unknown: unknownToSymPy}
	v.forms = map[string]func(*translator, *parser.Node) *parser.Node{
		curried: sympyCurried, keyword: sympyAssignment,
		"Symbol": sympySymbol, "IndexedBase": sympySymbol, "Function": sympySymbol, "S": sympified, "sympify": sympified, "Float": sympified,
		"integrate": sympyOver("integrate"), "Integral": sympyOver("integrate"),
		"summation": sympyOver("sum"), "Sum": sympyOver("sum"), "product": sympyOver("product"), "Product": sympyOver("product"),
		"diff": derivative, "Derivative": derivative, "limit": sympyLimit, "Limit": sympyLimit,
		"And": connective(function.And), "Or": connective(function.Or), "Lambda": sympyLambda, "RootSum": sympyRootSum,
		"Piecewise": func(t *translator, n *parser.Node) *parser.Node { return t.piecewise(n.Args, literal(expr.False)) },
		"Matrix": func(t *translator, n *parser.Node) *parser.Node {
			if len(n.Args) != 1 || n.Args[0].Kind != parser.List {
				return nil
			}
			return call("matrix", t.each(n.Args[0].Args)...)
		},
	}
	v.define(sympyRules)
	v.describe(func(f *expr.Func) string { return f.Foreign.SymPy }, "(", ")")
	return v
}

// unknownToSymPy lets a name stand for toi's function or command, unless SymPy's would mean something else.
func unknownToSymPy(t *translator, n *parser.Node) string {
	switch {
	case strings.HasSuffix(n.Name, "fourier_transform"):
		t.refuse(n, "SymPy's %s has 2*pi in its exponent, and toi's has not: write the integral", n.Name)
	case t.vocabulary.forms[n.Name] != nil || t.vocabulary.rules[n.Name] != nil:
		t.refuse(n, "toi does not read %s with these arguments", n.Name)
	}
	return n.Name
}

// named splits the arguments of a call into those without a name and those with one.
func named(n *parser.Node) (plain []*parser.Node, options map[string]*parser.Node) {
	options = map[string]*parser.Node{}
	for _, arg := range n.Args {
		if isCall(arg, keyword, 2) {
			options[arg.Args[0].Value.Name()] = arg.Args[1]
		} else {
			plain = append(plain, arg)
		}
	}
	return plain, options
}

func isString(n *parser.Node) bool { return n.Kind == parser.Literal && n.Value.Kind() == expr.String }

func sympySymbol(t *translator, n *parser.Node) *parser.Node {
	plain, options := named(n)
	if len(plain) != 1 || !isString(plain[0]) || plain[0].Value.Name() == "" {
		return nil
	}
	if delete(options, "real"); len(options) > 0 {
		t.refuse(n, "a symbol takes its assumptions in a statement of its own, such as a = Symbol('a', positive=True)")
	}
	return name(plain[0].Value.Name())
}

// sympified translates S(1), and S("1/2") and Float("1.5", 30), whose strings are numbers.
func sympified(t *translator, n *parser.Node) *parser.Node {
	if len(n.Args) == 0 || len(n.Args) > 1 && n.Name != "Float" {
		return nil
	}
	value := n.Args[0]
	if !isString(value) {
		return t.translate(value)
	}
	text := value.Value.Name()
	if strings.Trim(text, "0123456789./e+-") != "" {
		t.refuse(value, "write the expression without quotes")
	}
	if mantissa, exponent, _ := strings.Cut(text, "e"); len(n.Args) > 1 {
		text = mantissa + "b" + cmp.Or(exponent, "0")
	}
	return t.number(text, max(strings.Index(t.text, value.Source), 0))
}

// sympyCurried translates Function("f")(x).
func sympyCurried(t *translator, n *parser.Node) *parser.Node {
	f := t.translate(n.Args[0])
	if f.Kind != parser.Name {
		return call("apply", f, node(parser.List, t.each(n.Args[1:])...))
	}
	return call(f.Name, t.each(n.Args[1:])...)
}

// sympyAssignment translates a = b. Every name is a symbol already, so declaring some only states their facts.
func sympyAssignment(t *translator, n *parser.Node) *parser.Node {
	target, value := n.Args[0], n.Args[1]
	if isString(target) {
		t.refuse(n, "toi does not read the option %s here", parser.Excerpt(target.Value.Name()))
	}
	plain, options := named(value)
	if value.Kind != parser.Call || !slices.Contains([]string{"symbols", "Symbol", "var", "Function"}, value.Name) || len(plain) != 1 || !isString(plain[0]) {
		return node(parser.Assign, t.each(n.Args)...)
	}
	targets := []*parser.Node{target}
	if target.Kind == parser.List {
		targets = target.Args
	}
	facts := map[string]*expr.Func{"positive": function.Greater, "negative": function.Less, "nonnegative": function.GreaterEqual, "nonpositive": function.LessEqual, "nonzero": function.NotEquals}
	var statements []*parser.Node
	for _, option := range slices.Sorted(maps.Keys(options)) {
		for _, v := range t.each(targets) {
			switch {
			case option == "real" && options[option].IsName("True") || option == "cls":
			case facts[option] != nil && options[option].IsName("True"):
				statements = append(statements, call("assume", operator(facts[option], v, literal(expr.Zero))))
			case slices.Contains([]string{"integer", "even", "odd"}, option) && options[option].IsName("True"):
				statements = append(statements, call("declare", v, name(option)))
			default:
				t.refuse(value, "toi does not read the assumption %s; its symbols are real", parser.Excerpt(option))
			}
		}
	}
	return joined(parser.Sequence, append(statements, name("done")))
}

// sympyOver returns the form of a command with ranges, the innermost first. The options that only choose
// SymPy's method are passed over.
func sympyOver(command string) func(*translator, *parser.Node) *parser.Node {
	return func(t *translator, n *parser.Node) *parser.Node {
		plain, options := named(n)
		for _, method := range []string{"meijerg", "risch", "heurisch", "manual", "conds"} {
			delete(options, method)
		}
		if len(plain) == 1 {
			t.refuse(n, "the variable is missing from the arguments of %s", n.Name)
		} else if len(plain) == 0 || len(options) > 0 {
			return nil
		}
		return t.over(command, t.translate(plain[0]), plain[1:])
	}
}

// sympyLimit translates a limit, which is from above unless another side is given.
func sympyLimit(t *translator, n *parser.Node) *parser.Node {
	plain, options := named(n)
	if side := options["dir"]; side != nil {
		plain = append(plain, side)
	}
	if len(plain) != 3 && (len(plain) != 4 || !isString(plain[3])) {
		return nil
	}
	args, side := t.each(plain[:3]), "+"
	if at := args[2]; at.IsName("inf") || at.IsName("minf") {
		side = "+-"
	} else if len(plain) == 4 {
		side = plain[3].Value.Name()
	}
	switch side {
	case "+":
		return call("limit", append(args, name("plus"))...)
	case "-":
		return call("limit", append(args, name("minus"))...)
	case "+-":
		return call("limit", args...)
	}
	return nil
}

func sympyLambda(t *translator, n *parser.Node) *parser.Node {
	if len(n.Args) != 2 {
		return nil
	}
	args := t.each(n.Args)
	if args[0].Kind != parser.List {
		args[0] = node(parser.List, args[0])
	}
	return call("lambda", args...)
}

// sympyRootSum translates RootSum(polynomial, Lambda(t, term)). SymPy prints the polynomial in a
// variable such as _z, which it does not name.
func sympyRootSum(t *translator, n *parser.Node) *parser.Node {
	if len(n.Args) < 2 || len(n.Args) > 3 || !isCall(n.Args[1], "Lambda", 2) {
		return nil
	}
	polynomial, v, term := t.translate(n.Args[0]), t.translate(n.Args[1].Args[0]), t.translate(n.Args[1].Args[1])
	own := polynomial.Find(func(part *parser.Node) bool { return part.Kind == parser.Name && strings.HasPrefix(part.Name, "_") })
	if len(n.Args) == 3 {
		own = t.translate(n.Args[2])
	}
	return t.rootSum(polynomial, cmp.Or(own, v), term, v)
}

// rootSum returns the sum of a term in v over the roots of a polynomial in own.
func (t *translator) rootSum(polynomial, own, term, v *parser.Node) *parser.Node {
	root := name(expr.RootVariable.Name())
	return call("lsum", t.renamed(term, v.Name, root), root, call("rootsof", t.renamed(polynomial, own.Name, root), root))
}

// renamed writes another node for a name in a tree that has just been made.
func (t *translator) renamed(n *parser.Node, old string, with *parser.Node) *parser.Node {
	t.count(0)
	if n.IsName(old) {
		return with
	}
	for i, arg := range n.Args {
		n.Args[i] = t.renamed(arg, old, with)
	}
	return n
}
