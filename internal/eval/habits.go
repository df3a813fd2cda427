package eval

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/agnivade/levenshtein"

	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/parser"
)

// This file meets the habits of other systems. What cannot be meant is refused, with the right
// spelling. What is valid but probably not meant is done as written, with a hint.

// checkUnknownCall looks at the call of a function that is neither built in nor defined.
func (s *Session) checkUnknownCall(n *parser.Node) {
	name := n.Name
	arguments := parser.Excerpt(sources(n.Args))
	usesName := slices.ContainsFunc(n.Args, func(arg *parser.Node) bool { return mentions(arg, name) })
	if len(n.Args) == 1 && (usesName || !expr.Sym(name).IsVariable()) {
		refuse("%s is not a function: write %[1]s*(%s) for a product", name, arguments)
	}
	if plain := parser.Resembled(name); IsBuiltin(plain) {
		refuse("%s has a letter that only looks like one of %s: write %[2]s(%s)", name, plain, arguments)
	}
	if s.seen[name] {
		return
	}
	checkNotMaximas(name)
	if right := inLowerCase(name); right != "" {
		refuse("names are case-sensitive: write %s(%s), not %s(...)", right, arguments, name)
	}
	s.seen[name] = true
	if near := similarName(name); near != "" {
		s.note("%s is not a known function; did you mean %s?", name, near)
	} else if s.values[name] != nil {
		s.note("%s has a value, but %[1]s(...) is an unknown function: write %[1]s*(...) for a product, or %[1]s(x) := ... to define it", name)
	} else if len(n.Args) == 1 && n.Args[0].Kind == parser.Sum && len(name) == 1 && !strings.ContainsAny(name, "fghFGH") {
		s.note("%s(...) is read as a function: write %[1]s*(%s) for a product", name, arguments)
	}
}

// checkNotMaximas refuses the best-known of Maxima's commands that toi lacks. Left as unknown
// functions they would seem to have worked, and after depends(y, x) a derivative would be wrong.
func checkNotMaximas(name string) {
	switch name {
	case "depends":
		refuse("toi does not have Maxima's depends; write y(x) for a function of x")
	case "rat", "fullratsimp", "ratexpand", "radcan", "xthru", "combine":
		refuse("toi does not have Maxima's %s; ratsimp, expand or factor may serve", name)
	case "risch", "defint", "ldefint":
		refuse("toi does not have Maxima's %s; write integrate", name)
	case "solve", "linsolve", "find_root", "ode2", "taylor", "powerseries", "laplace", "residue", "changevar", "matrix",
		"lambda", "logcontract", "trigrat", "demoivre", "rectform", "ratsubst", "bfloat", "romberg", "plot3d", "display":
		refuse("toi does not have Maxima's %s; ? lists its commands", name)
	}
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

// hintAtJoinedNames looks in an integrand for a symbol such as sinx, ax or dx, or for one that
// only looks like the variable.
func (s *Session) hintAtJoinedNames(f, x *expr.Expr) {
	f.Walk(func(e *expr.Expr) bool {
		switch first, ok := strings.CutSuffix(e.Name(), x.Name()); {
		case !e.IsVariable():
		case f.FreeOf(x) && (parser.Resembled(e.Name()) == x.Name() || parser.Resembled(x.Name()) == e.Name()):
			refuse("%s in the integrand is not the variable %s, though they look alike: write the same letter for both", spelt(e.Name()), spelt(x.Name()))
		case !ok || first == "":
		case first == "d":
			s.note("%s is an ordinary symbol; an integrand is written without it", e.Name())
		case parser.IsFunction(first):
			s.note("%s is one symbol; write %s(%s) for the function", e.Name(), first, x.Name())
		case len(first) == 1 && unicode.IsLetter(rune(first[0])):
			s.note("%s is one symbol; write %s*%s for a product", e.Name(), first, x.Name())
		}
		return true
	})
}

// spelt returns a name and, if it only looks like ASCII, its code points.
func spelt(name string) string {
	if parser.Resembled(name) == "" {
		return name
	}
	return name + " (" + strings.Trim(fmt.Sprintf("%U", []rune(name)), "[]") + ")"
}

// hintAtDifferential catches integrate(sin(x), dx).
func (s *Session) hintAtDifferential(f, x *expr.Expr) {
	if name, ok := strings.CutPrefix(x.Name(), "d"); ok && name != "" && f.FreeOf(x) && f.Has(expr.Sym(name)) {
		s.note("%s is an ordinary symbol; to integrate by %s, write %[2]s alone", x.Name(), name)
	}
}

// mentions reports whether name occurs in n as a symbol, other than within a call.
func mentions(n *parser.Node, name string) bool {
	return n != nil && (n.IsName(name) || (n.Kind != parser.Call || parser.IsFunction(n.Name)) &&
		slices.ContainsFunc(n.Args, func(arg *parser.Node) bool { return mentions(arg, name) }))
}

// sources returns the start of the text of the arguments.
func sources(args []*parser.Node) string {
	const enough = 200
	var texts []string
	for _, arg := range args[:min(len(args), enough)] {
		texts = append(texts, arg.Source[:min(len(arg.Source), enough)])
	}
	return strings.Join(texts, ", ")
}

// checkVariableIsNotCalled catches integrate(x(a+1), x).
func checkVariableIsNotCalled(f, x *expr.Expr) {
	call := f.Find(func(e *expr.Expr) bool {
		g := e.Func()
		return g != nil && g.Name == x.Name() && g.Subscripts == 0 && len(e.Args()) == 1 && !function.IsBuiltin(g)
	})
	if call != nil {
		refuse("%s is the variable, not a function: write %[1]s*(%s) for a product", x.Name(), brief(call.Arg(0)))
	}
}

// inLowerCase returns the function that name would be if case did not matter, or "".
func inLowerCase(name string) string {
	lower := strings.ToLower(name)
	if len(name) > 2 || lower == "ln" {
		if commands[lower] != nil || parser.IsFunction(lower) {
			return parser.Alias(lower)
		}
	}
	return ""
}

// checkSquareBrackets catches Sin[x], but lets a Greek letter have a subscript.
func (s *Session) checkSquareBrackets(n *parser.Node) {
	name := n.Args[0].Name
	if n.Args[0].Kind != parser.Name || s.values[name] != nil || name == "gamma" || name == "beta" || name == "zeta" {
		return
	}
	if right := inLowerCase(name); right != "" {
		refuse("a function takes round brackets and a lower-case name: write %s(%s)", right, parser.Excerpt(sources(n.Args[1:])))
	}
}

// similarName returns the built-in function or command that name most likely stands for, or "".
func similarName(name string) string {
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
	case "sinc":
		return "sin(x)/x"
	case "heaviside", "hstep":
		return "unit_step"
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
	for _, known := range functionNames() {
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
func (s *Session) hintAtName(name string) {
	if name == "pi" || name == "Pi" || name == "PI" {
		s.note("%s is an ordinary symbol; the constant is %%pi", name)
	}
	if plain := parser.Resembled(name); plain != "" && !s.seen[name] {
		s.seen[name] = true
		s.note("%s is a symbol of its own, and not %s", spelt(name), plain)
	}
}

// hintAtConstants looks at a power for an e or an i that is probably meant as the constant: e^x,
// %e^(i*x) and i^2, but not e^2, where e is as likely a coefficient.
func (s *Session) hintAtConstants(base, exponent *expr.Expr) {
	isE := base.IsVariable() && strings.EqualFold(base.Name(), "e")
	if isE && !exponent.IsConstant() {
		s.note("%s is an ordinary symbol; the base of the natural logarithm is %%e, as in %%e^x or exp(x)", base.Name())
	}
	isI := func(e *expr.Expr) bool { return e.IsVariable() && strings.EqualFold(e.Name(), "i") }
	var i *expr.Expr
	if isE || base == expr.E {
		i = exponent.Find(isI)
	} else if isI(base) && exponent.IsRat(2, 1) {
		i = base
	}
	if i != nil {
		s.note("%s is an ordinary symbol; the imaginary unit is %%i", i.Name())
	}
}

// checkIntegralSpelling refuses integrate(f), integrate(f, (x, 0, 1)) and other wrong counts.
func checkIntegralSpelling(c *command, args []*parser.Node) {
	switch {
	case len(args) == 1:
		refuse("%s: the variable is missing from the arguments; write %[1]s(%s, %s)", c.name, parser.Excerpt(args[0].Source), likelyVariable(args[0]))
	case len(args) == 2 && (args[1].Kind == parser.Sequence || args[1].Kind == parser.List):
		refuse("%s: the variable and the limits are separate arguments; write %[1]s(%s, %s)", c.name, parser.Excerpt(args[0].Source), sources(args[1].Args))
	case len(args) != 2 && len(args) != 4:
		c.misused("wrong number of arguments (%d)", len(args))
	}
}

func likelyVariable(f *parser.Node) string {
	for _, name := range []string{"x", "t", "z", "u", "y"} {
		if mentions(f, name) {
			return name
		}
	}
	return "x"
}
