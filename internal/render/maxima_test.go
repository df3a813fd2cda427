package render

import (
	"math/cmplx"
	"testing"

	"toi/internal/expr"
	"toi/internal/exprtest"
	"toi/internal/function"
	"toi/internal/parser"
	"toi/internal/simplify"
)

func TestTextAvoidsWhatMaximaMisreads(t *testing.T) {
	for _, c := range [][2]string{
		{"(-1)^(1/3)", "%e^(%i*%pi/3)"},
		{"(-8)^(2/3)", "4*%e^(2*%i*%pi/3)"},
		{"(-1)^(1/6)", "%e^(%i*%pi/6)"},
		{"(-%i)^(1/3)", "%e^(-%i*%pi/6)"},
		{"(-%pi)^(1/5)", "%e^(%i*%pi/5)*%pi^(1/5)"},
		{"(1-sqrt(2))^(1/3)", "%e^(log(1-sqrt(2))/3)"},
		{"u/(-u^3)^(1/3)", "u/%e^(log(-u^3)/3)"},
		{"(-u^2-1)^(2/3)", "%e^(2*log(-u^2-1)/3)"},
		{"sqrt(1/cos(2))", "%e^((2*%i*%pi-log(cos(2)))/2)"},
		{"u*log(cos(2)^2)", "(2*log(cos(2))-2*%i*%pi)*u"},
		{"asech(-3)", "acosh(-1/3)"},
		{"asech(-u)", "acosh(-1/u)"},
	} {
		if got := Text(parser.MustExpr(c[0])); got != c[1] {
			t.Errorf("%s is written %s, want %s", c[0], got, c[1])
		}
	}
}

func TestTextKeepsWhatMaximaReadsAlike(t *testing.T) {
	for _, text := range []string{
		"(-1)^(1/4)", "(-1)^n", "(-u)^n", "sqrt(-u)", "(1-u)^(1/3)", "(sqrt(2)-1)^(1/3)", "(%i+1)^(1/3)", "sqrt(1-sqrt(2))",
		"sqrt(-cos(2))", "log(-1)", "log(cos(1)^2)", "asech(1/3)", "f(1)^(1/3)",
	} {
		if got := Text(parser.MustExpr(text)); got != text {
			t.Errorf("%s is written %s", text, got)
		}
	}
}

func TestTextReadsBackAsTheSameValue(t *testing.T) {
	symbols := []*expr.Expr{expr.Sym("a"), expr.Sym("b"), expr.Sym("x")}
	values := []*expr.Expr{parser.MustExpr("cos(2)"), parser.MustExpr("2-sqrt(7)"), parser.MustExpr("log(3)")}
	respelt := 0
	for _, general := range exprtest.Random(4000, function.Log, function.Asech) {
		constant := simplify.SubstAll(general, symbols, values)
		want, finite := valueOf(constant)
		for _, e := range []*expr.Expr{general, constant} {
			if !finite || Text(e) == Verbatim(e) {
				continue
			}
			respelt++
			got, _ := valueOf(simplify.SubstAll(parser.MustExpr(Text(e)), symbols, values))
			if cmplx.Abs(got-want) > 1e-9*(1+cmplx.Abs(want)) {
				t.Errorf("%s is %v, but its text %s is %v", Verbatim(e), want, Text(e), got)
			}
		}
	}
	if respelt < 100 {
		t.Errorf("only %d expressions were respelt", respelt)
	}
}
