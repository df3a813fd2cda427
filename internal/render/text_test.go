package render

import (
	"strings"
	"testing"
	"unicode"

	"toi/internal/expr"
	"toi/internal/exprtest"
	"toi/internal/function"
	"toi/internal/parser"
)

func TestTextWritesWhatItRead(t *testing.T) {
	for _, text := range []string{
		"-3/4", "1-u", "-u-1", "-v+u^2+1", "2*u/(3*v*w)", "-((v+u)/2)", "w-(v+u)/2", "-((u+1)*v)", "-(u+1)^2",
		"2^(3/2)", "1/sqrt(2)", "3*2^(p-1)", "sqrt(6)/2", "1/sqrt(%e)", "%e^(-u)/u^n", "(-1)^n", "(u^m)^n", "u^(m^n)",
		"0.1*u", "1.0E-5", "1.5E+7", "0.30000000000000004", "(n+1)!", "u^n!", "li[2](u)^2", "a[i,j]", `"say \"no\""`,
		"[[],[u = 1]]", "u > 0 and (v < 1 or not f(u))", "(if u > 0 then u elseif v # 1 then v else 0)+1",
		"'integrate(f(u),u,0,inf)", "'diff(f(u),u,2)", "'limit(f(u),u,0,plus)", "'lsum(log(u-%r),%r,rootsof(%r^5+%r+3,%r))",
	} {
		if got := Text(parser.MustExpr(text)); got != text {
			t.Errorf("%s is written %s", text, got)
		}
	}
}

func TestVerbatimReadsBackAsTheSameExpression(t *testing.T) {
	for _, e := range exprtest.Random(20_000, function.Abs, function.Log, function.Sin, function.Atan) {
		if back, err := parser.Expr(Verbatim(e), nil); err != nil || !back.Equal(e) {
			t.Errorf("%v is written %s and read as %v, %v", e, Verbatim(e), back, err)
		}
	}
}

func TestControlCharactersAreSpelledOut(t *testing.T) {
	const text = "a\x1b[2J\a\r\u009b\u202e\xffz"
	e := expr.ListOf(expr.Text(text), expr.Sym(text), function.Indexed(text, expr.One))
	for _, out := range []string{Text(e), TeX(e), Display(e, Options{Label: text}), Display(e, Options{Unicode: true})} {
		if strings.ContainsFunc(out, func(r rune) bool { return r != '\n' && !unicode.IsPrint(r) }) {
			t.Errorf("%q is not safe for a terminal", out)
		}
	}
}
