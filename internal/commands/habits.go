package commands

import (
	"strings"
	"unicode"

	"toi/internal/eval"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/parser"
)

// This file meets the habits of other systems in the arguments of commands.

// hintAtJoinedNames looks in an integrand for a symbol such as sinx, ax or dx, or for one that
// only looks like the variable.
func (s *Session) hintAtJoinedNames(f, x *expr.Expr) {
	f.Walk(func(e *expr.Expr) bool {
		switch first, ok := strings.CutSuffix(e.Name(), x.Name()); {
		case !e.IsVariable():
		case f.FreeOf(x) && (parser.Resembled(e.Name()) == x.Name() || parser.Resembled(x.Name()) == e.Name()):
			refuse("%s in the integrand is not the variable %s, though they look alike: write the same letter for both", eval.Spelt(e.Name()), eval.Spelt(x.Name()))
		case !ok || first == "":
		case first == "d":
			s.Note("%s is an ordinary symbol; an integrand is written without it", e.Name())
		case parser.IsFunction(first):
			s.Note("%s is one symbol; write %s(%s) for the function", e.Name(), first, x.Name())
		case len(first) == 1 && unicode.IsLetter(rune(first[0])):
			s.Note("%s is one symbol; write %s*%s for a product", e.Name(), first, x.Name())
		}
		return true
	})
}

// hintAtDifferential catches integrate(sin(x), dx).
func (s *Session) hintAtDifferential(f, x *expr.Expr) {
	if name, ok := strings.CutPrefix(x.Name(), "d"); ok && name != "" && f.FreeOf(x) && f.Has(expr.Sym(name)) {
		s.Note("%s is an ordinary symbol; to integrate by %s, write %[2]s alone", x.Name(), name)
	}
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

// checkIntegralSpelling refuses integrate(f), integrate(f, (x, 0, 1)) and other wrong counts.
func checkIntegralSpelling(c *command, args []*parser.Node) {
	switch {
	case len(args) == 1:
		refuse("%s: the variable is missing from the arguments; write %[1]s(%s, %s)", c.name, parser.Excerpt(args[0].Source), args[0].LikelyVariable())
	case len(args) == 2 && (args[1].Kind == parser.Sequence || args[1].Kind == parser.List):
		refuse("%s: the variable and the limits are separate arguments; write %[1]s(%s, %s)%s",
			c.name, parser.Excerpt(args[0].Source), eval.Sources(args[1].Args), parser.SymPyAdvice)
	case len(args) != 2 && len(args) != 4:
		c.misused("wrong number of arguments (%d)", len(args))
	}
}
