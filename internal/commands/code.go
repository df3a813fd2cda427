package commands

import (
	"strings"

	"toi/internal/eval"
	"toi/internal/expr"
)

func init() {
	register([]command{{
		name: "to_code", usage: "to_code(e, language)\nto_code(e, language, name)",
		about: `Writes e, with its provisos, for "python", "c", "fortran", "sympy", "mathematica" or "mathml". With a name, it writes ` +
			"a whole function of the free symbols, in which common subexpressions are named.",
		example: `to_code(integrate(x^2*sin(a*x), x), "c", "moment")`,
		yields:  true, min: 2, max: 3, run: (*Session).toCode,
	}, {
		name: "fortran", usage: "fortran(e)",
		about:   "Writes e in Fortran 2008. An equation for a variable becomes an assignment.",
		example: "fortran(y = sqrt(x)/2)", result: "done",
		yields: true, min: 1, max: 1,
		run: func(s *Session, args []*expr.Expr) *expr.Expr {
			s.toCode([]*expr.Expr{args[0], expr.Text("fortran")})
			return done
		},
	}})
}

// toCode has no value, so that the output is nothing but code.
func (s *Session) toCode(args []*expr.Expr) *expr.Expr {
	v := s.Resting(s.Facts.Refine(args[0]))
	format, isKnown := eval.FormatNamed(strings.ToLower(textArg("to_code", args[1])))
	if !isKnown || format < eval.MathML {
		refuse("to_code: the language must be one of %s, not %s", strings.Join(eval.FormatNames[eval.MathML:], ", "), brief(args[1]))
	}
	s.Show()
	style := s.Style()
	style.Format, style.Digits = format, 0
	switch {
	case len(args) == 2:
		s.Out.Print(style.Render(v.Expr, "", v.Provided...))
	case format < eval.Python:
		refuse("to_code: a whole function can be written in python, c or fortran, but not in %s", eval.FormatNames[format])
	default:
		name := textArg("to_code", args[2])
		s.Out.Print(style.InTime(v.Expr, func() string { return format.Language().Routine(name, v.Expr, v.Provided) }))
	}
	return eval.Nothing
}
