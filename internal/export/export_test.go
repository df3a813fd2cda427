package export_test

import (
	"strings"
	"testing"

	"toi/internal/export"
	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/function"
	"toi/internal/parser"
)

var languages = []*export.Language{export.SymPy, export.Mathematica, export.Python, export.C, export.Fortran}

// written returns the text for an expression and its provisos, or the error.
func written(l *export.Language, text string) (out string) {
	items := parser.MustExpr("[" + text + "]").Args()
	if err := fail.Catch(func() { out = l.Expression(items[0], items[1:]) }); err != nil {
		return err.Error()
	}
	return out
}

func TestExpression(t *testing.T) {
	for text, wants := range map[string][5]string{
		"x^(n+1)/(n+1), n # -1": {
			"Piecewise((x**(n + 1)/(n + 1), Ne(n, -1)))", "ConditionalExpression[x^(n + 1)/(n + 1), n != -1]",
			"numpy.emath.power(x, n + 1)/(n + 1)  # provided n != -1", "pow(x, n + 1.0)/(n + 1.0)  /* provided n != -1.0 */",
			"x**(n + 1d0)/(n + 1d0)  ! provided n /= -1d0",
		},
		"lambda*E*gamma + 1/2": {
			`Symbol("E")*Symbol("gamma")*Symbol("lambda") + Rational(1, 2)`, "E$*gamma*lambda + 1/2", "E*gamma*lambda_ + 1/2  # lambda_ is lambda",
			"E*gamma*lambda + 1.0/2.0", "E*gamma_*lambda + 1d0/2d0  ! gamma_ is gamma",
		},
		"y = A*a*x_1*int[2]": {
			`Eq(y, IndexedBase("int")[2]*A*a*x_1)`, "y == Subscript[int, 2]*A*a*x$1", "y = A*a*int_2*x_1  # int_2 is int[2]",
			"y = A*a*int_2*x_1  /* int_2 is int[2] */", "y = A_*a*int_2*x_1  ! A_ is A; int_2 is int[2]",
		},
		`"*/ \" *)"`: {`"*/ \" *)"`, `"*/ \" *)"`, `"*/ \" *)"`, `"*/ \" *)"`, `"*/ "" *)"`},
		"'integrate(f(x), x, 0, inf)": {
			`Integral(Function("f")(x), (x, 0, oo))`, "Integrate[f[x], {x, 0, Infinity}]", "Python has no function f",
			"C has no unevaluated integrate", "Fortran has no unevaluated integrate",
		},
		"'laplace(f(t), t, s)": {
			`LaplaceTransform(Function("f")(t), t, s)`, "LaplaceTransform[f[t], t, s]",
			"Python has no unevaluated laplace", "C has no unevaluated laplace", "Fortran has no unevaluated laplace",
		},
		"hankel_1(v, x)": {
			"hankel1(v, x)", "HankelH1[v, x]", "scipy.special.hankel1(v, x)", "C has no function hankel_1", "Fortran has no function hankel_1",
		},
		"matrix([1.5e-9, 2.5b0], [%i, x])": {
			`Matrix([[1.5e-9, Float("2.5e0", 16)], [I, x]])`, "{{1.5*^-9, 2.5`16*^0}, {I, x}}", "numpy.array([[1.5e-9, 2.5], [1j, x]])",
			"C's math.h has no complex numbers, and the expression needs %i",
			"reshape([complex(kind(1d0)) :: 1.5d-9, 2.5d0, (0d0, 1d0), x], [2, 2], order=[2, 1])",
		},
	} {
		for i, l := range languages {
			if got := written(l, text); got != wants[i] {
				t.Errorf("%s in %s\n got %s\nwant %s", text, l.Name, got, wants[i])
			}
		}
	}
}

func TestRoutineNamesWhatIsShared(t *testing.T) {
	got := export.C.Routine("f", parser.MustExpr("log(sqrt(x^2+t1)+x)/sqrt(x^2+t1)"), []*expr.Expr{parser.MustExpr("t1 > 0")})
	const want = `#include <math.h>

/* provided t1 > 0.0 */
double f(double t1, double x)
{
    const double t1_ = sqrt(pow(x, 2) + t1);
    return log(t1_ + x)/t1_;
}`
	if got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

// A new function must be given its names, or be listed here.
func TestWhatIsLacking(t *testing.T) {
	lacking := map[*export.Language]string{
		export.SymPy: "elliptic_eu jacobi_am jacobi_cd jacobi_cn jacobi_cs jacobi_dc jacobi_dn jacobi_ds jacobi_nc jacobi_nd jacobi_ns " +
			"jacobi_sc jacobi_sd jacobi_sn legendre_q zeta_diff",
		export.Python: "appell_f1 legendre_q meijer_g stieltjes zeta_diff",
	}
	for _, l := range languages[:3] {
		var got []string
		for _, f := range function.All() {
			if f.Value == nil && calls[f.Name] == "" {
				continue
			}
			var text string
			if fail.Catch(func() { text = l.Expression(call(f), nil) }) != nil || strings.Contains(text, "Function(") ||
				strings.HasPrefix(text, strings.ReplaceAll(f.Name, "_", "$")+"[") {
				got = append(got, f.Name)
			}
		}
		if strings.Join(got, " ") != lacking[l] {
			t.Errorf("%s lacks %s", l.Name, got)
		}
	}
}
