package eval

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode"

	"github.com/agnivade/levenshtein"

	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/maxima"
	"toi/internal/parser"
)

// This file meets the habits of other systems. What cannot be meant is refused, with the right
// spelling. What is valid but probably not meant is done as written, with a hint.

// checkUnknownCall looks at the call of a function that is neither built in nor defined.
func (s *Evaluator) checkUnknownCall(n *parser.Node) {
	name := n.Name
	arguments := parser.Excerpt(Sources(n.Args))
	usesName := slices.ContainsFunc(n.Args, func(arg *parser.Node) bool { return Mentions(arg, name) })
	if len(n.Args) == 1 && (usesName || !expr.Sym(name).IsVariable()) {
		refuse("%s is not a function: write %[1]s*(%s) for a product", name, arguments)
	}
	if plain := parser.Resembled(name); s.IsCommand(plain) || parser.IsFunction(plain) {
		refuse("%s has a letter that only looks like one of %s: write %[2]s(%s)", name, plain, arguments)
	}
	if s.hintAtMaximas(name, maxima.Function) || s.seen[name] {
		return
	}
	if right := s.inLowerCase(name); right != "" {
		advice := ""
		if f := function.Lookup(right, false); f != nil && f.Foreign.SymPy == name || slices.Contains([]string{"Sum", "Limit", "Product"}, name) {
			advice = parser.SymPyAdvice
		}
		refuse("names are case-sensitive: write %s(%s), not %s(...)%s", right, arguments, name, advice)
	}
	s.Alone()
	s.seen[name] = true
	if slices.Contains(strings.Fields("Rational Integral Derivative Piecewise Symbol symbols Eq doit"), name) {
		s.Note("%s is not a known function%s", name, parser.SymPyAdvice)
	} else if near := s.SimilarName(name); near != "" {
		s.Note("%s is not a known function; did you mean %s?", name, near)
	} else if s.values[name] != nil {
		s.Note("%s has a value, but %[1]s(...) is an unknown function: write %[1]s*(...) for a product, or %[1]s(x) := ... to define it", name)
	} else if len(n.Args) == 1 && n.Args[0].Kind == parser.Sum && len(name) == 1 && !strings.ContainsAny(name, "fghFGH") {
		s.Note("%s(...) is read as a function: write %[1]s*(%s) for a product", name, arguments)
	}
}

// hintAtMaximas notes, and reports, that a name has a meaning in Maxima that it lacks here.
// Otherwise a call would seem to have worked, or an option to have been set.
func (s *Evaluator) hintAtMaximas(name string, kind maxima.Kind) bool {
	if kind == maxima.Function && (s.isBuiltin(name) || s.Scope.IsClaimed(name)) || kind == maxima.Variable && (len(name) == 1 || s.OptionNamed(name) != nil) {
		return false
	}
	key := usage{name, kind}
	note, known := s.lacking[key]
	if !known {
		note = maxima.Lacking(name, kind)
	}
	switch {
	case note != "" && kind != maxima.Function: // a variable may well be the user's own, so once is enough
		s.Alone()
		s.lacking[key] = ""
	case s.forked == nil:
		s.lacking[key] = note
	}
	if note != "" {
		s.Note("%s", note)
	}
	return note != ""
}

// A usage is a name as a function, or as a variable.
type usage struct {
	name string
	kind maxima.Kind
}

// asMeant returns the statement that a newcomer means by help, help(name), exit or quit at the prompt.
// Elsewhere those are ordinary names.
func (s *Evaluator) asMeant(n *parser.Node) *parser.Node {
	meant := map[string]string{"help": "describe", "exit": "quit", "quit": "quit"}[n.Name]
	if meant == "" || n.Kind != parser.Name && n.Kind != parser.Call || s.values[n.Name] != nil || s.Scope.IsClaimed(n.Name) {
		return n
	}
	if s.Config.Prompt {
		return &parser.Node{Kind: parser.Call, Name: meant, Args: n.Args, Source: n.Source}
	}
	if n.Kind == parser.Name {
		s.Note("%s is an ordinary symbol; the command is %s()", n.Name, meant)
	}
	return n
}

// checkSecondArgument refuses the functions to which other systems give two arguments.
func checkSecondArgument(name string) {
	right, ok := map[string]string{
		"log": "log(x)/log(b) for the base b", "atan": "atan2(y, x)", "zeta": "hurwitz_zeta(s, a)", "expintegral_ei": "expintegral_e(n, x)",
		"gamma": "gamma_incomplete(a, x) for the upper incomplete function, or gamma_incomplete_lower(a, x)",
	}[name]
	if ok {
		refuse("%s takes 1 argument; write %s", name, right)
	}
}

// Spelt returns a name and, if it only looks like ASCII, its code points.
func Spelt(name string) string {
	if parser.Resembled(name) == "" {
		return name
	}
	return name + " (" + strings.Trim(fmt.Sprintf("%U", []rune(name)), "[]") + ")"
}

// Mentions reports whether name occurs in n as a symbol, other than within a call.
func Mentions(n *parser.Node, name string) bool {
	return n != nil && (n.IsName(name) || (n.Kind != parser.Call || parser.IsFunction(n.Name)) &&
		slices.ContainsFunc(n.Args, func(arg *parser.Node) bool { return Mentions(arg, name) }))
}

// Sources returns the start of the text of the arguments.
func Sources(args []*parser.Node) string {
	const enough = 200
	var texts []string
	for _, arg := range args[:min(len(args), enough)] {
		texts = append(texts, arg.Source[:min(len(arg.Source), enough)])
	}
	return strings.Join(texts, ", ")
}

// inLowerCase returns the function that name would be if case did not matter, or "". One that yields
// does not count, since Lambda(x) and delta[1] are the user's.
func (s *Evaluator) inLowerCase(name string) string {
	lower := strings.ToLower(name)
	if len(name) > 2 || lower == "ln" {
		if s.isReserved(parser.Alias(lower)) {
			return parser.Alias(lower)
		}
	}
	return ""
}

// checkSquareBrackets catches Sin[x], but lets a Greek letter have a subscript.
func (s *Evaluator) checkSquareBrackets(n *parser.Node) {
	name := n.Args[0].Name
	if n.Args[0].Kind != parser.Name || s.values[name] != nil || name == "gamma" || name == "beta" || name == "zeta" {
		return
	}
	if right := s.inLowerCase(name); right != "" {
		refuse("a function takes round brackets and a lower-case name: write %s(%s)%s", right, parser.Excerpt(Sources(n.Args[1:])), parser.MathematicaAdvice)
	}
	isMathematicas := func(f *expr.Func) bool { return f.Foreign.Mathematica == name }
	if len(name) > 2 && unicode.IsUpper(rune(name[0])) && slices.ContainsFunc(function.All(), isMathematicas) {
		s.Note("%s[...] is read as a symbol with subscripts%s", name, parser.MathematicaAdvice)
	}
}

// SimilarName returns the built-in function or command that name most likely stands for, or "".
func (s *Evaluator) SimilarName(name string) string {
	switch strings.ToLower(name) {
	case "int", "integral":
		return "integrate"
	case "simplify", "together", "cancel":
		return "ratsimp"
	case "apart":
		return "partfrac"
	case "derivative":
		return "diff"
	case "evalf":
		return "float"
	case "plot":
		return "plot2d"
	case "help":
		return "? name"
	case "exit":
		return "quit"
	case "cbrt":
		return "x^(1/3)"
	case "dirac", "dirac_delta":
		return "delta"
	case "tg":
		return "tan"
	case "ctg", "cotan":
		return "cot"
	case "psi":
		return "psi[0](x)"
	case "li":
		return "expintegral_li(x), or li[2](x)"
	}
	if base, ok := strings.CutPrefix(name, "log"); ok && base != "" && (strings.Trim(base, "0123456789") == "" || len(base) == 2 && base[0] == '_') {
		return "log(x)/log(" + strings.TrimPrefix(base, "_") + ")"
	}
	if f := function.Lookup(name, true); f != nil {
		return name + "[...](x), with its subscripts"
	}
	const shortest, longest = 3, 40
	if len(name) < shortest || len(name) > longest {
		return ""
	}
	best, least := "", 2+len(name)/7 // one slip is allowed in a short name, and two in a long one
	for _, known := range s.FunctionNames() {
		distance := levenshtein.ComputeDistance(strings.ToLower(name), known)
		if distance == 2 && sameLetters(name, known) {
			distance = 1
		}
		if distance < min(least, 3) {
			best, least = known, distance
		}
	}
	return best
}

// sameLetters tells a swap of two letters, which is one slip, from two slips.
func sameLetters(a, b string) bool {
	return slices.Equal(slices.Sorted(slices.Values([]byte(a))), slices.Sorted(slices.Values([]byte(b))))
}

// hintAtName is for a name without a value.
func (s *Evaluator) hintAtName(name string) {
	s.hintAtMaximas(name, maxima.Variable)
	if name == "sympy" {
		s.Note("sympy is an ordinary symbol%s", parser.SymPyAdvice)
	}
	if name == "pi" || name == "Pi" || name == "PI" {
		s.Note("%s is an ordinary symbol; the constant is %%pi", name)
	}
	if plain := parser.Resembled(name); plain != "" && !s.seen[name] {
		s.Alone()
		s.seen[name] = true
		s.Note("%s is a symbol of its own, and not %s", Spelt(name), plain)
	}
}

// hintAtConstants looks at a power for an e or an i that is probably meant as the constant: e^x,
// %e^(i*x) and i^2, but not e^2, where e is as likely a coefficient.
func (s *Evaluator) hintAtConstants(base, exponent *expr.Expr) {
	isE := base.IsVariable() && strings.EqualFold(base.Name(), "e")
	if isE && !exponent.IsConstant() {
		s.Note("%s is an ordinary symbol; the base of the natural logarithm is %%e, as in %%e^x or exp(x)", base.Name())
	}
	isI := func(e *expr.Expr) bool { return e.IsVariable() && strings.EqualFold(e.Name(), "i") }
	var i *expr.Expr
	if isE || base == expr.E {
		i = exponent.Find(isI)
	} else if isI(base) && exponent.IsRat(2, 1) {
		i = base
	}
	if i != nil {
		s.Note("%s is an ordinary symbol; the imaginary unit is %%i", i.Name())
	}
}

// FunctionNames returns the names of the built-in functions and commands, sorted.
func (s *Evaluator) FunctionNames() []string {
	names := append([]string{"exp", "sqrt", "factorial"}, s.library.Names()...)
	for _, f := range function.All() {
		names = append(names, f.Name)
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// Names returns every name that has a meaning: built in, or given by the user.
func (s *Evaluator) Names() []string {
	names := slices.AppendSeq(s.FunctionNames(), maps.Keys(s.values))
	names = slices.AppendSeq(slices.AppendSeq(names, maps.Keys(s.functions)), maps.Keys(s.arrays))
	return append(names, "%e", "%i", "%pi", "%gamma", "%phi", "inf", "minf", "true", "false")
}
