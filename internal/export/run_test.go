package export_test

import (
	"fmt"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"

	"toi/internal/approx"
	"toi/internal/budget"
	"toi/internal/export"
	"toi/internal/expr"
	"toi/internal/exprtest"
	"toi/internal/fail"
	"toi/internal/function"
	"toi/internal/integrate"
	"toi/internal/parser"
	"toi/internal/render"
	"toi/internal/table"
)

// A sample is an expression at a point, with toi's value there.
type sample struct {
	e      *expr.Expr
	point  approx.Point
	want   complex128
	isReal bool // every part is, so that real arithmetic serves
}

func newSample(e *expr.Expr, point approx.Point) (s sample, ok bool) {
	value, ok := approx.Precise(nil, e, point, 53)
	isComplex := func(part *expr.Expr) bool {
		z, ok := approx.Value(nil, part, point)
		return ok && math.Abs(imag(z.Approx())) > 1e-12*cmplx.Abs(z.Approx())
	}
	isOnCut := func(part *expr.Expr) bool { // where a target takes its side from a rounding error or the sign of a zero
		f := part.Func()
		return (f == function.Atan || f == function.EllipticF || f == function.EllipticE || f == function.EllipticPi) &&
			isComplex(part) && isComplex(part.Arg(f.Principal))
	}
	return sample{e, point, value.Approx(), e.Find(isComplex) == nil}, ok && e.Find(isOnCut) == nil
}

// arguments writes the values of the variables, in the order of their names.
func (s sample) arguments(format string) string {
	var texts []string
	for _, v := range expr.Variables(s.e) {
		texts = append(texts, strings.NewReplacer("NAME", v.Name(), "VALUE", fmt.Sprintf("%.4f", real(s.point[v.Name()]))).Replace(format))
	}
	return strings.Join(texts, ", ")
}

// calls holds the arguments of the functions that do not take just any numbers.
var calls = map[string]string{
	"hypergeometric": "[a, b], [c], x", "meijer_g": "[a], [], [b], [c], x", "psi": "2, x", "li": "2, x", "max": "a, x, b", "min": "a, x, b",
	"legendre_p": "n, x", "chebyshev_t": "n, x", "chebyshev_u": "n, x", "hermite": "n, x", "laguerre": "n, x",
	"gen_laguerre": "n, a, x", "ultraspherical": "n, a, x", "jacobi_p": "n, a, b, x",
	"spherical_bessel_j": "n, x", "spherical_bessel_y": "n, x", "spherical_hankel1": "n, x", "spherical_hankel2": "n, x",
	"assoc_legendre_p": "n, m, x", "spherical_harmonic": "n, m, x, y", "zeta_diff": "1, a, x", "stieltjes": "1, x", "hurwitz_zeta": "a + 2, x",
}

// call returns a call of f whose principal argument is x.
func call(f *expr.Func) *expr.Expr {
	text := calls[f.Name]
	if text == "" {
		text = strings.Join(slices.Insert(strings.Fields("a b c d y")[:f.Arity-1], f.Principal, "x"), ", ")
	}
	if strings.HasPrefix(f.Name, "elliptic") {
		text = strings.ReplaceAll(text, "b", "y") // a parameter below 1
	}
	return f.Of(parser.MustExpr("[" + text + "]").Args()...)
}

// everyFunction has each function at a point where all is plain, and then where signs and cuts matter.
func everyFunction(t *testing.T) (plain, others []sample) {
	points := []approx.Point{{"x": 0.6}, {"x": -0.6}, {"x": 2.5}, {"x": -2.5}}
	for _, point := range points {
		for name, value := range (approx.Point{"a": 0.7, "b": 1.3, "c": 2.4, "d": 3.2, "y": 0.35, "n": 3, "m": 1}) {
			point[name] = value
		}
	}
	for _, f := range function.All() {
		if f.Value == nil && calls[f.Name] == "" {
			continue
		}
		e, found := call(f), false
		for _, point := range points {
			if s, ok := newSample(e, point); ok && !found && (s.isReal || strings.Contains(f.Name, "hankel") || f == function.SphericalHarmonic) {
				plain, found = append(plain, s), true
			} else if ok {
				others = append(others, s)
			}
		}
		if !found {
			t.Errorf("%s has no value to compare", render.Text(e))
		}
	}
	for _, text := range strings.Split(conventions, ";") {
		for _, point := range points {
			if s, ok := newSample(parser.MustExpr(text), point); ok {
				others = append(others, s)
			}
		}
	}
	for _, e := range exprtest.Random(300, function.Sin, function.Log, function.Abs, function.Sec) { // for the brackets
		if s, ok := newSample(e, points[0]); ok && s.isReal && cmplx.Abs(s.want) < 1e6 {
			others = append(others, s)
		}
	}
	return plain, others
}

const conventions = `1/3; x^(1/3); (-8)^(1/3)*x; 2^(-x)/3; (-x)^a; -x^2; (x^a)^b; x^(a^b); a/(b*x); 10^30*sqrt(10^30 + 1)*x; 1.5e-20*x; 1.5b3*x;
	(10^400 + 1)/10^400; asin(2)*x; %gamma + %phi*%catalan*%e; exp(%i*x)*log(%i + x); a - sec(x) - round(y);
	if x > 0 and (a < 0 or not b < 0) then x elseif x < -1 then 2 else 1/2; if equal(m, 1) then log(a) else 1/(m - 1);
	if integerp(n) and oddp(n) then 1 else x; bessel_j(2, x)*bessel_y(0, a); gamma_incomplete(-4/3, x); gamma_incomplete(1/3, -x);
	gamma_incomplete(a, %i*x); expintegral_e(3, x); elliptic_f(asin(x), 2); elliptic_e(asin(x), 2); elliptic_pi(a, %pi/2, y); elliptic_e(x, -3);
	hypergeometric([], [a], x); round(x + 1); 'lsum(log(x - %r)/(3*%r^2 + 1), %r, rootsof(%r^3 + %r + 1, %r))`

// answers returns the antiderivatives of n random integrands, at random points.
func answers(t *testing.T, n int) (samples []sample) {
	random := rand.New(rand.NewPCG(23, 1))
	pick := func(list string) string {
		items := strings.Fields(list)
		return items[random.IntN(len(items))]
	}
	for seen := map[string]bool{}; len(samples) < n; {
		text := pick("1 x x^2 x^3 1/x 1/x^2 sqrt(x) x^(1/3) (x+b)") + "*" + strings.ReplaceAll(pick(`sin(U) cos(U)^2 exp(U) exp(-U^2) log(U) log(U)^2
			atan(U) asin(U/9) sqrt(U) U^(-2/3) U^b 1/U 1/(U^2+3) 1/(U^3-2) sqrt(U^2+2) 1/sqrt(4-U^2) 1/sqrt(U^2-b) sinh(U) tanh(U) sec(U) 1/(2+cos(U))
			exp(U)*sin(x) erf(U) abs(U) sin(U^2) bessel_j(0,U) 1/sqrt(1-U^4/99) asinh(U) 1/(1+exp(U))`), "U", pick("x (2*x) (a*x) (x+1) (a*x+b) (3*x-a)"))
		if seen[text] {
			continue
		}
		seen[text] = true
		var result integrate.Result
		b := budget.New(t.Context(), 200_000)
		if b.Run(func() {
			result = integrate.Antiderivative(b, parser.MustExpr(text), expr.Sym("x"), integrate.Options{Mode: integrate.Everything, Tables: table.Builtin()})
		}) != nil || result.Outcome != integrate.Found {
			continue
		}
		point := approx.Point{}
		for _, name := range []string{"a", "b", "x"} {
			point[name] = complex(float64((4001+2*random.IntN(6000))*(1-2*(random.IntN(5)/4)))/1e4, 0)
		}
		if s, ok := newSample(result.Value, point); ok {
			samples = append(samples, s)
		}
	}
	return samples
}

// A target runs samples. The program prints a line for each, with the two parts of its value.
type target struct {
	language *export.Language
	least    int // the number of answers that it must give
	program  func(t *testing.T, samples []sample, routines []string) *exec.Cmd
}

var targets = []target{
	{export.SymPy, 300, func(t *testing.T, samples []sample, expressions []string) *exec.Cmd {
		text := sympyProgram
		for i, s := range samples {
			text += fmt.Sprintf("show(%q, {%s})\n", expressions[i], s.arguments("'NAME': 'VALUE'"))
		}
		return python(t, text)
	}},
	{export.Python, 270, func(t *testing.T, samples []sample, routines []string) *exec.Cmd {
		text := "import warnings\nwarnings.simplefilter('ignore')\n"
		for i, s := range samples {
			text += fmt.Sprintf("%s\ntry: z = complex(f%d(%s))\nexcept (TypeError, OverflowError): z = complex('nan')\nprint(z.real, z.imag)\n", routines[i], i, s.arguments("VALUE"))
		}
		return python(t, text)
	}},
	{export.C, 150, func(t *testing.T, samples []sample, routines []string) *exec.Cmd {
		text := "#include <stdio.h>\n" + strings.Join(routines, "\n") + "\nint main(void) {\n"
		for i, s := range samples {
			text += fmt.Sprintf("printf(\"%%.17g 0\\n\", f%d(%s));\n", i, s.arguments("VALUE"))
		}
		return compiled(t, "main.c", text+"}\n", "gcc", "-std=c99", "-pedantic-errors", "-Werror=implicit-function-declaration")
	}},
	{export.Fortran, 150, func(t *testing.T, samples []sample, routines []string) *exec.Cmd {
		text := "program samples\n"
		for i, s := range samples {
			text += fmt.Sprintf("print '(2es30.17e3)', f%d(%s) + (0d0, 0d0)\n", i, s.arguments("VALUEd0"))
		}
		return compiled(t, "main.f90", text+"contains\n"+strings.Join(routines, "\n")+"\nend program\n", "gfortran", "-std=f2008")
	}},
}

const sympyProgram = `
import signal
from sympy import *
polylog.eval = classmethod(lambda *_: None)  # it would spend minutes on whether its argument is 1
def late(*_): raise TimeoutError
signal.signal(signal.SIGVTALRM, late)
def show(text, point):
    signal.setitimer(signal.ITIMER_VIRTUAL, 5)
    try: z = complex(sympify(text).subs({Symbol(name): Rational(v) if float(v).is_integer() else Float(v, 30) for name, v in point.items()}).evalf(20))
    except (TypeError, TimeoutError): z = complex('nan')
    print(z.real, z.imag)
`

// lacking skips a test for want of a program, except in CI, which installs them all.
func lacking(t *testing.T, what string) {
	if os.Getenv("CI") != "" {
		t.Fatalf("%s is not installed", what)
	}
	t.Skipf("%s is not installed", what)
}

// interpreter is a Python that has SymPy and SciPy. The system's may have them where the first on the path does not.
var interpreter = sync.OnceValue(func() string {
	for _, name := range []string{"python3", "/usr/bin/python3"} {
		if exec.Command(name, "-c", "from importlib.util import find_spec as f; assert f('sympy') and f('scipy')").Run() == nil {
			return name
		}
	}
	return ""
})

func python(t *testing.T, text string) *exec.Cmd {
	if interpreter() == "" {
		lacking(t, "Python with SymPy and SciPy")
	}
	c := exec.CommandContext(t.Context(), interpreter(), "-")
	c.Stdin = strings.NewReader(text)
	return c
}

func compiled(t *testing.T, file, text, compiler string, flags ...string) *exec.Cmd {
	if _, err := exec.LookPath(compiler); err != nil {
		lacking(t, compiler)
	}
	folder := t.TempDir()
	source, program := filepath.Join(folder, file), filepath.Join(folder, "samples")
	if err := os.WriteFile(source, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	output(t, exec.CommandContext(t.Context(), compiler, append(flags, "-o", program, source, "-lm")...))
	return exec.CommandContext(t.Context(), program)
}

func output(t *testing.T, c *exec.Cmd) string {
	var errors strings.Builder
	c.Stderr = &errors
	out, err := c.Output()
	if err != nil {
		t.Fatalf("%v\n%s", err, &errors)
	}
	return string(out)
}

// Every number that a target gives is toi's. It may give none only outside the domain of its functions.
func TestTargetsAgree(t *testing.T) {
	plain, others := everyFunction(t)
	all := slices.Concat(plain, others, answers(t, 300))
	for _, target := range targets {
		t.Run(target.language.Name, func(t *testing.T) {
			t.Parallel()
			var samples []sample
			var texts []string
			var places []int
			for at, s := range all {
				_ = fail.Catch(func() { // TestWhatIsLacking knows what may be refused
					if target.language == export.SymPy {
						texts = append(texts, target.language.Expression(s.e, nil))
					} else {
						texts = append(texts, target.language.Routine("f"+strconv.Itoa(len(texts)), s.e, nil))
					}
					samples, places = append(samples, s), append(places, at)
				})
			}
			lines := strings.Split(output(t, target.program(t, samples, texts)), "\n")
			agreed := 0
			for i, s := range samples {
				var re, im float64
				if _, err := fmt.Sscan(strings.NewReplacer("-nan", "nan", "Infinity", "Inf").Replace(lines[i]), &re, &im); err != nil {
					t.Fatalf("%q: %v", lines[i], err)
				}
				switch got, isAnswer := complex(re, im), places[i] >= len(plain)+len(others); {
				case cmplx.Abs(got-s.want) <= 1e-9*cmplx.Abs(s.want)+1e-14:
					if isAnswer {
						agreed++
					}
				case s.e.Func() == function.LogGamma && math.Abs(re-real(s.want)) < 1e-9: // C and Fortran give the real part
				case target.language == export.SymPy && strings.HasPrefix(render.Text(s.e), "spherical_") && cmplx.Abs(got+s.want) < 1e-9 && places[i] >= len(plain):
					// SymPy evaluates jn and its kind with the wrong sign for a negative argument.
				case strings.Contains(texts[i], "Function("): // SymPy has none such
				case (cmplx.IsNaN(got) || cmplx.IsInf(got)) && places[i] >= len(plain) && (!s.isReal || target.language == export.Python && !isAnswer):
				default:
					t.Errorf("%s at %s is %v, not %v:\n%s", render.Text(s.e), s.arguments("NAME=VALUE"), s.want, got, texts[i])
				}
			}
			if t.Logf("%d of 300 answers agree; the rest are refused, or complex on the way", agreed); agreed < target.least {
				t.Errorf("want at least %d", target.least)
			}
		})
	}
}
