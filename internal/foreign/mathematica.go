package foreign

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/parser"
	"toi/internal/translate/mathematica"
)

// mathematicaRules are those that no descriptor gives.
const mathematicaRules = `
	Sqrt[#1] => sqrt(#1)
	Exp[#1] => exp(#1)
	Log[#1, #2] => log(#2)/log(#1)
	Log2[#1] => log(#1)/log(2)
	Log10[#1] => log(#1)/log(10)
	CubeRoot[#1] => signum(#1)*abs(#1)^(1/3)
	RealAbs[#1] => abs(#1)
	Rational[#1, #2] => #1/#2
	Complex[#1, #2] => #1 + %i*#2
	Subtract[#1, #2] => #1 - #2
	Divide[#1, #2] => #1/#2
	Mod[#1, #2] => mod(#1, #2)
	Arg[#1] => carg(#1)
	UnitStep[#1] => 1 - unit_step(-#1)
	Boole[#1 > 0] => unit_step(#1)
	Boole[#1] => if #1 then 1 else 0
	Factorial[#1] => #1!
	Factorial2[#1] => double_factorial(#1)
	PolyGamma[#1] => psi[0](#1)
	HarmonicNumber[#1] => psi[0](#1 + 1) + %gamma
	Zeta[#1, #2] => hurwitz_zeta(#1, #2)
	StieltjesGamma[#1] => stieltjes(#1, 1)
	LambertW[#1] => lambert_w(#1)
	Erf[#1, #2] => erf(#2) - erf(#1)
	EllipticPi[#1, #2] => elliptic_pi(#1, %pi/2, #2)
	Hypergeometric0F1[#1, #2] => hypergeometric([], [#1], #2)
	Hypergeometric2F1[#1, #2, #3, #4] => hypergeometric([#1, #2], [#3], #4)
	SphericalHarmonicY[#1, #2, #3, #4] => spherical_harmonic(#1, #2, #3, #4)/(-1)^#2
	Element[#1, Reals] => true
	Not[#1] => not #1
	If[#1, #2, #3] => if #1 then #2 else #3
	ConditionalExpression[#1, #2] => if #2 then #1
	Assuming[#1, #2] => assuming(#1, #2)
	Rule[#1, #2] => #1 = #2
	ReplaceAll[#1, #2] => at(#1, #2)
	Limit[#1, #2 -> #3] => limit(#1, #2, #3)
	Limit[#1, #2 -> #3, Direction -> "FromAbove"] => limit(#1, #2, #3, plus)
	Limit[#1, #2 -> #3, Direction -> "FromBelow"] => limit(#1, #2, #3, minus)
	Limit[#1, #2 -> #3, Direction -> -1] => limit(#1, #2, #3, plus)
	Limit[#1, #2 -> #3, Direction -> 1] => limit(#1, #2, #3, minus)
	Series[#1, {#2, #3, #4}] => taylor(#1, #2, #3, #4)
	Normal[#1] => ratdisrep(#1)
	Residue[#1, {#2, #3}] => residue(#1, #2, #3)
	Solve[#1, #2] => solve(#1, #2)
	NIntegrate[#1, {#2, #3, #4}] => float('integrate(#1, #2, #3, #4))
	N[#1] => float(#1)
	N[#1, #2] => ev(bfloat(#1), fpprec = #2)
	Simplify[#1] => trigsimp(fullratsimp(#1))
	FullSimplify[#1] => trigsimp(fullratsimp(#1))
	Together[#1] => ratsimp(#1)
	Cancel[#1] => ratsimp(#1)
	Apart[#1, #2] => partfrac(#1, #2)
	Factor[#1] => factor(#1)
	Expand[#1] => expand(#1)
	TrigExpand[#1] => trigexpand(#1)
	TrigReduce[#1] => trigreduce(#1)
	TrigToExp[#1] => exponentialize(#1)
	Quit[] => quit()
`

var mathematicaConstants = map[string]string{
	"E": "%e", "Pi": "%pi", "I": "%i", "EulerGamma": "%gamma", "GoldenRatio": "%phi", "Catalan": "%catalan", "Degree": "%pi/180",
	"Infinity": "inf", "ComplexInfinity": "infinity", "Indeterminate": "und", "True": "true", "False": "false", "%": "%",
}

var relations = map[string]*expr.Func{
	"Equal": function.Equals, "Unequal": function.NotEquals,
	"Less": function.Less, "LessEqual": function.LessEqual, "Greater": function.Greater, "GreaterEqual": function.GreaterEqual,
}

func readMathematica(s *source) *parser.Node {
	n, err := mathematica.Statement(s.text, curried)
	if err != nil {
		panic(err)
	}
	return n
}

func mathematicaVocabulary() *vocabulary {
	v := &vocabulary{read: readMathematica, symbol: constants(mathematicaConstants, fromMathematica), unknown: unknownToMathematica}
	v.bare = "%s takes its arguments in square brackets"
	v.forms = map[string]func(*translator, *parser.Node) *parser.Node{
		"Integrate": mathematicaOver("integrate"), "Int": mathematicaOver("integrate"), "Sum": mathematicaOver("sum"), "Product": mathematicaOver("product"),
		"D": derivative, curried: mathematicaCurried, "And": connective(function.And), "Or": connective(function.Or),
		"Piecewise": mathematicaPiecewise, "Function": mathematicaFunction, "RootSum": mathematicaRootSum,
		"Set": mathematicaSet, "SetDelayed": mathematicaSet,
		"CompoundExpression": func(t *translator, n *parser.Node) *parser.Node { return joined(parser.Sequence, t.each(n.Args)) },
		"Subscript": func(t *translator, n *parser.Node) *parser.Node {
			if len(n.Args) < 2 {
				return nil
			}
			return node(parser.Index, t.each(n.Args)...)
		},
	}
	for relation := range relations {
		v.forms[relation] = mathematicaComparison
	}
	v.define(mathematicaRules)
	v.describe(func(f *expr.Func) string { return f.Foreign.Mathematica }, "[", "]")
	return v
}

var escapedSign = regexp.MustCompile(`\$\$\d{1,7}\$|\$`)

// fromMathematica undoes the spelling that package export gives a name. One that would be a constant of toi's gets a _.
func fromMathematica(text string) string {
	if !expr.Sym(text).IsVariable() {
		return text + "_"
	}
	if stem := strings.TrimSuffix(text, "$"); stem != "" && unicode.IsUpper(rune(stem[0])) && !strings.Contains(stem, "$") {
		return stem
	}
	if len(text) > 1 && text[0] == '$' && text[1] != '$' {
		text = "%" + text[1:]
	}
	return escapedSign.ReplaceAllStringFunc(text, func(sign string) string {
		if code, err := strconv.ParseInt(strings.Trim(sign, "$"), 10, 32); err == nil {
			return string(rune(code))
		}
		return "_"
	})
}

// unknownToMathematica refuses a name that looks built in. Any other is the user's, or toi's.
func unknownToMathematica(t *translator, n *parser.Node) string {
	switch {
	case n.Name == curried:
		t.refuse(n, "toi reads a call only of a name, or of the derivative of one")
	case t.vocabulary.forms[n.Name] != nil || t.vocabulary.rules[n.Name] != nil:
		t.refuse(n, "toi does not read %s with these arguments", n.Name)
	case len(n.Name) > 2 && unicode.IsUpper(rune(n.Name[0])) && !strings.Contains(n.Name, "$"):
		t.refuse(n, "toi does not know %s", parser.Excerpt(n.Name))
	}
	return fromMathematica(n.Name)
}

// mathematicaOver returns the form of a command with ranges, the outermost first, and with options.
func mathematicaOver(command string) func(*translator, *parser.Node) *parser.Node {
	return func(t *translator, n *parser.Node) *parser.Node {
		plain, options := n.Args, []*parser.Node(nil)
		if i := slices.IndexFunc(n.Args, func(arg *parser.Node) bool { return isCall(arg, "Rule", 2) }); i >= 0 {
			plain, options = n.Args[:i], n.Args[i:]
		}
		if len(plain) < 2 {
			return nil
		}
		ranges := slices.Clone(plain[1:])
		slices.Reverse(ranges)
		meaning := t.over(command, t.translate(plain[0]), ranges)
		for _, option := range options {
			switch {
			case !isCall(option, "Rule", 2):
				return nil
			case option.Args[0].IsName("Assumptions"):
				meaning = call("assuming", t.translate(option.Args[1]), meaning)
			case option.Args[0].IsName("PrincipalValue") && option.Args[1].IsName("True") && isCall(meaning, "integrate", 4):
				meaning.Name = "principal_value"
			case !option.Args[0].IsName("GenerateConditions"):
				t.refuse(option, "toi does not read this option")
			}
		}
		return meaning
	}
}

// mathematicaComparison translates a < b < c, and a < b <= c, which is read as a comparison of a comparison.
func mathematicaComparison(t *translator, n *parser.Node) *parser.Node {
	var chain []*parser.Node
	for link := n; link.Kind == parser.Call && relations[link.Name] != nil && len(link.Args) > 1; link = link.Args[0] {
		if link.Name == "Unequal" && len(link.Args) > 2 {
			return nil
		}
		chain = append(chain, link)
	}
	if chain == nil {
		return nil
	}
	var comparisons []*parser.Node
	left := t.translate(chain[len(chain)-1].Args[0])
	for _, link := range slices.Backward(chain) {
		for _, right := range t.each(link.Args[1:]) {
			comparisons, left = append(comparisons, operator(relations[link.Name], left, right)), right
		}
	}
	return connected(function.And, comparisons)
}

// mathematicaCurried translates f'[x] and Derivative[n][f][x].
func mathematicaCurried(t *translator, n *parser.Node) *parser.Node {
	f, primes := n.Args[0], 0
	for ; isCall(f, "Derivative", 1); f = f.Args[0] {
		primes++
	}
	order := literal(expr.Int(primes))
	if primes == 0 && isCall(f, curried, 2) && isCall(f.Args[0], "Derivative", 1) {
		order, f = f.Args[0].Args[0], f.Args[1]
	}
	if f.Kind != parser.Name || len(n.Args) != 2 || n.Args[1].Kind != parser.Name {
		return nil
	}
	return call("diff", t.translate(call(f.Name, n.Args[1])), t.translate(n.Args[1]), t.translate(order))
}

func mathematicaPiecewise(t *translator, n *parser.Node) *parser.Node {
	if len(n.Args) == 0 || len(n.Args) > 2 || n.Args[0].Kind != parser.List {
		return nil
	}
	otherwise := literal(expr.Zero)
	if len(n.Args) == 2 {
		otherwise = t.translate(n.Args[1])
	}
	return t.piecewise(n.Args[0].Args, otherwise)
}

// pureFunction returns the parameters and the body of Function[x, body], or of body&.
func (t *translator) pureFunction(n *parser.Node) (parameters, body *parser.Node) {
	switch {
	case isCall(n, "Function", 1):
		slot := name("%slot")
		return slot, t.renamed(t.translate(n.Args[0]), "#", slot)
	case isCall(n, "Function", 2):
		return t.translate(n.Args[0]), t.translate(n.Args[1])
	}
	t.refuse(n, "expected a pure function, such as #^2 + 1 &")
	return nil, nil
}

func mathematicaFunction(t *translator, n *parser.Node) *parser.Node {
	parameters, body := t.pureFunction(n)
	if parameters.Kind != parser.List {
		parameters = node(parser.List, parameters)
	}
	return call("lambda", parameters, body)
}

func mathematicaRootSum(t *translator, n *parser.Node) *parser.Node {
	if len(n.Args) != 2 {
		return nil
	}
	own, polynomial := t.pureFunction(n.Args[0])
	v, term := t.pureFunction(n.Args[1])
	return t.rootSum(polynomial, own, term, v)
}

// mathematicaSet translates a = value, and f[x_] := body.
func mathematicaSet(t *translator, n *parser.Node) *parser.Node {
	if len(n.Args) != 2 {
		return nil
	}
	target := n.Args[0]
	if target.Kind == parser.Name {
		return node(parser.Assign, t.each(n.Args)...)
	}
	head := call(fromMathematica(target.Name))
	for _, parameter := range target.Args {
		if isCall(parameter, "Blank", 1) {
			head.Args = append(head.Args, t.translate(parameter.Args[0]))
		}
	}
	if target.Kind != parser.Call || len(head.Args) < len(target.Args) || len(head.Args) == 0 {
		t.refuse(target, "only a name can be assigned to, and a function is defined as f[x_] := ...; write == for an equation")
	}
	head.Source = target.Source
	return node(parser.Define, head, t.translate(n.Args[1]))
}
