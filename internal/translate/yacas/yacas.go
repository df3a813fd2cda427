// Package yacas reads the IntFunc and IntPureSquare declarations of Yacas's scripts.
//
// Their arguments are, but for the names, in Maxima's syntax: a pattern such as n_IsNumber or
// c_IsFreeOf(var) reads as a name or a call.
package yacas

import (
	"errors"
	"slices"
	"strings"
	"sync"

	"toi/internal/expr"
	"toi/internal/parser"
	"toi/internal/table"
	"toi/internal/translate/draft"
)

// Recognizes reports whether text looks like a script with declarations.
func Recognizes(text string) bool { return draft.Opens(text, "IntFunc(", "IntPureSquare(") }

// Read translates the declarations in a script, or returns its first fault of syntax.
func Read(file draft.File) (reading draft.Reading, err error) {
	all, err := statements(file)
	for _, s := range all {
		isDefinition := strings.Contains(s.text, "<--") || strings.Contains(s.text, ":=")
		if text := strings.Join(strings.Fields(s.text), ""); isDefinition || !strings.Contains(text, "IntFunc(") && !strings.Contains(text, "IntPureSquare(") {
			reading.Others++
			continue
		}
		reading.Rules = append(reading.Rules, file.Translate(s.line, func(t *draft.Translation) *table.Entry {
			return (&translator{Translation: t, meanings: map[string]draft.Code{}}).entry(s.text)
		}))
	}
	return reading, err
}

type translator struct {
	*draft.Translation
	meanings   map[string]draft.Code // of the names that do not stand for themselves
	conditions []draft.Code
}

// entry translates IntFunc(x, integrand, integral), in which x is any linear form, as it is in
// every entry of a table.
func (t *translator) entry(text string) *table.Entry {
	n, err := parser.Parse(strings.ReplaceAll(text, "'", "%"))
	if syntax, ok := errors.AsType[*parser.Error](err); ok {
		draft.Refuse("it does not parse: %s", syntax.Cause)
	}
	if err == nil && n.Name != "IntFunc" && n.Name != "IntPureSquare" {
		draft.Refuse("it is declared inside another statement")
	}
	if err != nil || n.Kind != parser.Call || len(n.Args) == 0 || n.Args[0].Kind != parser.Name {
		draft.Refuse("it does not start with the name of its variable")
	}
	e := &table.Entry{Var: n.Args[0].Name}
	switch {
	case n.Name == "IntPureSquare" && len(n.Args) == 5:
		e.Var = t.pureSquare(n.Args[0].Name, n.Args[1], n.Args[2], n.Args[3])
	case n.Name != "IntFunc" || len(n.Args) != 3:
		draft.Refuse("IntFunc takes 3 arguments and IntPureSquare 5, not %d", len(n.Args))
	}
	e.Integrand = t.code(n.Args[1]).String()
	t.refuseLiterals(n.Args[1], n.Args[0].Name)
	e.Integral, e.When = t.code(n.Args[len(n.Args)-1]).String(), draft.When(draft.And(t.conditions...))
	return e
}

// pureSquare makes name stand for a*var^2+b, with numbers a and b of the given signs, and returns
// the name of the variable. The result may call them a and b, unless the pattern has taken those names.
func (t *translator) pureSquare(name string, pattern *parser.Node, signs ...*parser.Node) string {
	x, coefficients := draft.Atom(name), [2]draft.Code{draft.Atom("a_2"), draft.Atom("a_0")}
	t.meanings["var"], t.meanings["Matched%a"], t.meanings["Matched%b"] = x, coefficients[0], coefficients[1]
	for i, short := range []string{"a", "b"} {
		binds := func(n *parser.Node) bool { return slices.Contains(strings.Split(n.Name, "_"), short) }
		if pattern.Find(binds) == nil {
			t.meanings[short] = coefficients[i]
		}
	}
	t.meanings[name] = draft.Sum(draft.Product(coefficients[0], draft.Power(x, draft.Atom("2"))), coefficients[1])
	for i, c := range coefficients {
		operator := map[string]string{"1": ">", "-1": "<"}[t.code(signs[i]).String()]
		if operator == "" {
			draft.Refuse("a sign must be 1 or -1, not %s", signs[i].Source)
		}
		t.conditions = append(t.conditions, draft.Call("numberp", c), draft.Compare(c, operator, draft.Atom("0")))
	}
	return name
}

// refuseLiterals refuses a bare name in a pattern: Yacas matches it only with itself.
func (t *translator) refuseLiterals(n *parser.Node, x string) {
	if n.Kind == parser.Name && !strings.Contains(n.Name, "_") && constant(n.Name) == "" && n.Name != x {
		draft.Refuse("its integrand holds the symbol %s, which is no pattern", n.Name)
	}
	if !strings.Contains(n.Name, "_") {
		for _, arg := range n.Args {
			t.refuseLiterals(arg, x)
		}
	}
}

// constant returns toi's name for one of Yacas's constants, or "".
func constant(name string) string {
	return map[string]string{"Pi": expr.Pi.Name(), "I": expr.I.Name()}[name]
}

var functions = sync.OnceValue(func() map[string]string {
	return map[string]string{
		"Sqrt": "sqrt", "Exp": "exp", "Ln": "log", "Abs": "abs", "Sign": "signum", "Erf": "erf", "Erfc": "erfc", "Erfi": "erfi",
		"Sin": "sin", "Cos": "cos", "Tan": "tan", "Cot": "cot", "Sec": "sec", "Csc": "csc",
		"Sinh": "sinh", "Cosh": "cosh", "Tanh": "tanh", "Coth": "coth", "Sech": "sech", "Csch": "csch",
		"ArcSin": "asin", "ArcCos": "acos", "ArcTan": "atan", "ArcCot": "acot", "ArcSec": "asec", "ArcCsc": "acsc",
		"ArcSinh": "asinh", "ArcCosh": "acosh", "ArcTanh": "atanh", "ArcCoth": "acoth", "ArcSech": "asech", "ArcCsch": "acsch",
		"Gamma": "gamma", "Zeta": "zeta", "LambertW": "lambert_w", "BesselJ": "bessel_j", "BesselY": "bessel_y", "BesselI": "bessel_i",
	}
})

func (t *translator) code(n *parser.Node) draft.Code {
	each := func() []draft.Code { return draft.Each(n.Args, t.code) }
	switch n.Kind {
	case parser.Literal:
		return draft.Atom(strings.Trim(n.Source, "() \t\n"))
	case parser.Sum:
		return draft.Sum(each()...)
	case parser.Product:
		return draft.Product(each()...)
	case parser.Negative:
		return draft.Negative(each()[0])
	case parser.Reciprocal:
		return draft.Reciprocal(each()[0])
	case parser.Power:
		return draft.Power(t.code(n.Args[0]), t.code(n.Args[1]))
	case parser.Name, parser.Call:
		return t.named(n)
	}
	draft.Refuse("%s is not a formula", parser.Excerpt(n.Source))
	return draft.Code{}
}

func (t *translator) named(n *parser.Node) draft.Code {
	name, predicate, isPattern := strings.Cut(n.Name, "_")
	if name == "" {
		name, predicate, _ = strings.Cut(predicate, "_")
	}
	value, isSpecial := t.meanings[name]
	switch {
	case isSpecial:
	case name == "":
		draft.Refuse("the pattern %s has no name", n.Name)
	case n.Kind == parser.Call && functions()[n.Name] != "":
		return draft.Call(functions()[name], draft.Each(n.Args, t.code)...)
	case n.Kind == parser.Call && !isPattern:
		draft.Each(n.Args, t.code) // for their unknown functions
		return t.Unknown(strings.ReplaceAll(name, "%", "'"))
	case constant(name) != "":
		value = draft.Atom(constant(name))
	default:
		value = draft.Symbol(name)
	}
	if predicate != "" {
		t.conditions = append(t.conditions, t.test(predicate, value))
	}
	return value
}

// test translates the predicate of a pattern. Every parameter of a table is free of the variable.
func (t *translator) test(predicate string, value draft.Code) draft.Code {
	sign, kind := draft.True, strings.TrimPrefix(predicate, "Is")
	for _, s := range [][2]string{{"Positive", ">"}, {"Negative", "<"}, {"NonNegative", ">="}, {"NonZero", "#"}, {"NotZero", "#"}} {
		if rest, ok := strings.CutPrefix(kind, s[0]); ok {
			sign, kind = draft.Compare(value, s[1], draft.Atom("0")), rest
		}
	}
	switch kind {
	case "FreeOf", "":
		return sign
	case "Number", "RationalOrNumber":
		return draft.And(draft.Call("numberp", value), sign)
	case "Real", "Constant":
		return draft.And(draft.Call("constantp", value), sign)
	case "Rational":
		return draft.And(draft.Call("ratnump", value), sign)
	case "Integer", "Even", "Odd":
		return draft.And(draft.Call(strings.ToLower(kind)+"p", value), sign)
	}
	return t.Unknown(predicate)
}
