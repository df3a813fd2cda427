// Package export writes expressions for other algebra systems, and as code to compute with.
//
// The names of functions come from their descriptors: see [expr.Foreign]. What a language cannot say fails as
// package fail describes.
package export

import (
	"toi/internal/expr"
	"toi/internal/function"
)

// A Language is the syntax of one target. In its templates, #1, #2, ... are operands.
type Language struct {
	Name     string
	spelling func(*expr.Foreign) string

	isCode         bool   // it computes numbers, and has no symbols
	floatSuffix    string // what an integer takes to be a floating-point number, if it must
	comment        string // a format
	open, closed   string // the brackets of a call
	list, matrix   string // formats
	exp, sqrt      string
	power          string // an operator, or "" for pow
	and, or, not   string // operators, or else functions if they begin with a capital
	equal, unequal string // likewise
	constants      map[*expr.Expr]string
	keywords       string
}

// The languages.
var (
	SymPy = &Language{
		Name: "SymPy", spelling: func(f *expr.Foreign) string { return f.SymPy },
		comment: "# %s", open: "(", closed: ")", list: "[%s]", matrix: "Matrix([%s])", exp: "exp", sqrt: "sqrt", power: "**",
		and: "And", or: "Or", not: "Not", equal: "Eq", unequal: "Ne",
		constants: map[*expr.Expr]string{
			expr.E: "E", expr.Pi: "pi", expr.I: "I", expr.EulerGamma: "EulerGamma", expr.Phi: "GoldenRatio", expr.Catalan: "Catalan",
			expr.Inf: "oo", expr.Infinity: "zoo", expr.Und: "nan", expr.Ind: "nan", expr.True: "True", expr.False: "False",
		},
	}
	Mathematica = &Language{
		Name: "Mathematica", spelling: func(f *expr.Foreign) string { return f.Mathematica },
		comment: "(* %s *)", open: "[", closed: "]", list: "{%s}", matrix: "{%s}", exp: "Exp", sqrt: "Sqrt", power: "^",
		and: "&&", or: "||", not: "!", equal: "==", unequal: "!=",
		constants: map[*expr.Expr]string{
			expr.E: "E", expr.Pi: "Pi", expr.I: "I", expr.EulerGamma: "EulerGamma", expr.Phi: "GoldenRatio", expr.Catalan: "Catalan",
			expr.Inf: "Infinity", expr.Infinity: "ComplexInfinity", expr.Und: "Indeterminate", expr.Ind: "Indeterminate",
			expr.True: "True", expr.False: "False",
		},
	}
	Python = &Language{
		Name: "Python", spelling: func(f *expr.Foreign) string { return f.Python }, isCode: true,
		comment: "# %s", open: "(", closed: ")", list: "[%s]", matrix: "numpy.array([%s])", exp: "numpy.exp", sqrt: "numpy.sqrt", power: "**",
		and: "&", or: "|", not: "numpy.logical_not", equal: "==", unequal: "!=",
		constants: map[*expr.Expr]string{
			expr.E: "numpy.e", expr.Pi: "numpy.pi", expr.I: "1j", expr.EulerGamma: "numpy.euler_gamma",
			expr.Inf: "numpy.inf", expr.Und: "numpy.nan", expr.Ind: "numpy.nan", expr.True: "True", expr.False: "False",
		},
		keywords: `False None True and as assert async await break class continue def del elif else except finally for from global
			if import in is lambda nonlocal not or pass raise return try while with yield __debug__ numpy scipy sum range int complex`,
	}
	C = &Language{
		Name: "C", spelling: func(f *expr.Foreign) string { return f.C }, isCode: true, floatSuffix: ".0",
		comment: "/* %s */", open: "(", closed: ")", list: "{%s}", matrix: "{%s}", exp: "exp", sqrt: "sqrt",
		and: "&&", or: "||", not: "!", equal: "==", unequal: "!=",
		constants: map[*expr.Expr]string{expr.Inf: "INFINITY", expr.Und: "NAN", expr.Ind: "NAN", expr.True: "1", expr.False: "0"},
		keywords: `auto break case char const continue default do double else enum extern float for goto if inline int long register
			restrict return short signed sizeof static struct switch typedef union unsigned void volatile while asm bool true false typeof
			linux unix errno I complex INFINITY NAN HUGE_VAL NULL M_E M_PI M_PI_2 M_PI_4 M_1_PI M_2_PI M_LN2 M_LN10 M_SQRT2 pow exp sqrt`,
	}
	Fortran = &Language{
		Name: "Fortran", spelling: func(f *expr.Foreign) string { return f.Fortran }, isCode: true, floatSuffix: "d0",
		comment: "! %s", open: "(", closed: ")", list: "[%s]", exp: "exp", sqrt: "sqrt", power: "**",
		and: ".and.", or: ".or.", not: ".not. ", equal: "==", unequal: "/=",
		constants: map[*expr.Expr]string{expr.I: "(0d0, 1d0)", expr.True: ".true.", expr.False: ".false."},
		keywords:  "exp sqrt merge reshape kind nint", // Fortran reserves no word, but a variable would hide an intrinsic
	}
)

// Spelling returns the name or the template that f has in l, or "".
func (l *Language) Spelling(f *expr.Func) string { return l.spelling(&f.Foreign) }

// operator returns the sign or the name of a comparison or a connective.
func (l *Language) operator(f *expr.Func) string {
	switch f {
	case function.And:
		return l.and
	case function.Or:
		return l.or
	case function.Equals, function.Equal:
		return l.equal
	case function.NotEquals, function.NotEqual:
		return l.unequal
	}
	return f.Name
}
