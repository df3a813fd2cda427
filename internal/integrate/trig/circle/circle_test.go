package circle

import (
	"testing"

	"toi/internal/decide"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/parser"
	"toi/internal/simplify"
)

var x = expr.Sym("x")

func TestTheCommonAngle(t *testing.T) {
	for f, want := range map[string]string{
		"sin(2*x)*cos(4*x)": "2*x", "sin(2*x)/cos(3*x)": "x", "tanh(a*x+b)^3": "a*x+b",
		"x*sin(x)": "", "sin(x)*sinh(x)": "", "sin(x^2)": "", "sin(x)*cos(a*x)": "",
	} {
		switch c := NewCircle(nil, parser.MustExpr(f), x); {
		case (c == nil) != (want == ""):
			t.Errorf("%s: has a circle %v, want the angle %q", f, c != nil, want)
		case c != nil && !c.U.Equal(parser.MustExpr(want)):
			t.Errorf("%s: the angle is %v, want %s", f, c.U, want)
		}
	}
}

func TestThePartnersOfEachVariable(t *testing.T) {
	for _, text := range []string{"1/(2+sin(x)+cos(x))", "sqrt(1+cosh(x))/sinh(x)", "tan(x)^3/(1+sec(x)^2)"} {
		f := parser.MustExpr(text)
		c := NewCircle(nil, f, x)
		atlas := append(Atlas(c.Form(f)), c.HalfAngle())
		if len(atlas) < 4 {
			t.Errorf("%s has only %d variables", text, len(atlas))
		}
		for _, v := range atlas {
			for _, p := range v.Partners {
				square := simplify.Subst(c.Expr(p.Square), c.Kernel(T), v.Value)
				if decide.Zero(nil, nil, simplify.Sub(square, simplify.PowInt(p.Value, 2))) != function.Yes {
					t.Errorf("%s: for t = %v, the square of %v is not %v", text, v.Value, p.Value, square)
				}
			}
		}
	}
}
