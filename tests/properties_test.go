package tests

import (
	"bytes"
	"encoding/json"
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"gonum.org/v1/gonum/integrate/quad"
)

// A reply is what toi says of one statement in JSON.
type reply struct {
	Input, Output, Error string
	Provided             []string
}

// ask runs the statements in one session.
func ask(t *testing.T, statements ...string) []reply {
	t.Helper()
	c := command(t, t.TempDir(), binary(t), "--json")
	c.Stdin = strings.NewReader(strings.Join(statements, ";\n") + ";\n")
	out, _ := c.Output() // a statement may fail
	var replies []reply
	for line := range bytes.Lines(out) {
		var r reply
		if err := json.Unmarshal(line, &r); err != nil {
			t.Fatal(err)
		}
		replies = append(replies, r)
	}
	if len(replies) != len(statements) {
		t.Fatalf("%d replies to %d statements", len(replies), len(statements))
	}
	return replies
}

// A claim is a statement with a test of its reply.
type claim struct {
	statement string
	holds     func(reply) bool
}

func check(t *testing.T, claims []claim) {
	t.Helper()
	statements := make([]string, len(claims))
	for i, c := range claims {
		statements[i] = c.statement
	}
	for i, r := range ask(t, statements...) {
		if !claims[i].holds(r) {
			t.Errorf("%s gives %s%s", claims[i].statement, r.Output, r.Error)
		}
	}
}

func gives(want string) func(reply) bool { return func(r reply) bool { return r.Output == want } }

func diverges(r reply) bool { return strings.Contains(r.Error, "divergent") }

func near(want, tolerance float64) func(reply) bool {
	return func(r reply) bool {
		got, err := strconv.ParseFloat(r.Output, 64)
		return err == nil && math.Abs(got-want) <= tolerance*math.Abs(want)
	}
}

func pick(random *rand.Rand, items ...string) string { return items[random.IntN(len(items))] }

// fill puts numbers for P and Q.
func fill(form string, p, q any) string {
	return strings.NewReplacer("P", fmt.Sprint(p), "Q", fmt.Sprint(q)).Replace(form)
}

func TestZerosInDisguise(t *testing.T) {
	t.Parallel()
	random := rand.New(rand.NewPCG(1, 1))
	var claims []claim
	for range 40 {
		zero := "(" + fill(pick(random,
			"log(P*Q)-log(P)-log(Q)", "sqrt(P+Q+2*sqrt(P*Q))-sqrt(P)-sqrt(Q)", "sin(P/Q)^2+cos(P/Q)^2-1", "atan(P)+atan(1/P)-%pi/2",
			"asinh(P)-log(P+sqrt(P^2+1))", "erf(P/Q)+erfc(P/Q)-1", "P^sqrt(Q)-%e^(sqrt(Q)*log(P^2)/2)", "tanh(P/Q)*(%e^(2*P/Q)+1)-%e^(2*P/Q)+1",
			"(P^3+3*P*Q+(3*P^2+Q)*sqrt(Q))^(1/3)-P-sqrt(Q)", "log(P+sqrt(Q))*2-log(P^2+Q+2*P*sqrt(Q))", "cos(2*%pi/(P+5))-2*cos(%pi/(P+5))^2+1",
		), 2+random.IntN(9), 2+random.IntN(9)) + ")"
		claims = append(claims,
			claim{"ratsimp(" + zero + ")", gives("0")},
			claim{"is(equal(" + zero + ", 0))", gives("true")},
			claim{"limit(x*" + zero + "+1, x, inf)", gives("1")},
			claim{"integrate(" + zero + "/x+%e^(" + zero + "*x), x, 0, 2)", gives("2")},
			claim{"integrate(x^(" + zero + "-1), x)", gives("log(x)")})
	}
	check(t, claims)
}

func TestTinyConstantsKeepTheirSigns(t *testing.T) {
	t.Parallel()
	random := rand.New(rand.NewPCG(2, 2))
	var claims []claim
	for range 25 { // each is positive, and below 10^-400
		tiny := "(" + fill(pick(random,
			"1-erf(Q)", "1-tanh(P)", "%e^(%e^-P)-1", "log(1+%e^-P)", "1-cos(%e^-P)", "coth(P)-1", "%pi/2-atan(%e^P)",
			"sqrt(1+%e^-P)-1", "cosh(P)-sinh(P)", "%e^-P-sin(%e^-P)", "1-gamma_incomplete_lower(2,P)",
		), 1000+random.IntN(1500), 31+random.IntN(2000)) + ")"
		claims = append(claims,
			claim{"limit(x*" + tiny + ", x, inf)", gives("inf")},
			claim{"is(-" + tiny + " < 0)", gives("true")},
			claim{"integrate(" + tiny + "/x, x, 0, 1)", diverges},
			claim{"integrate(1/(x-" + tiny + ")^2, x, 0, 1)", diverges},
			claim{"integrate(1/(x+" + tiny + ")^2, x, 0, 1)", func(r reply) bool { return r.Error == "" && !strings.Contains(r.Output, "integrate") }})
	}
	check(t, claims)
}

func TestAPoleIsFoundAtEveryScale(t *testing.T) {
	t.Parallel()
	random := rand.New(rand.NewPCG(3, 3))
	var claims []claim
	for k := -15; k <= 15; k++ {
		// Each u increases, and is 0 a little to one side of r.
		r := fmt.Sprintf("(%d/7*10^(%d))", 8+random.IntN(40), k)
		u := "(" + fill(pick(random, "x/P+log(x/P)-3/2", "x/P-1+atan(x)/5", "log(x/P)+erf(x/P)/3", "x^2/P^2-1-%e^(-x)/2", "%e^(x/P)+x/P-4"), r, "") + ")"
		claims = append(claims,
			claim{fill("integrate(diff(1/P, x), x, 0, inf)", u, ""), diverges},
			claim{fill("integrate(diff(x/P, x), x, Q/10^9, 10^9*Q)", u, r), diverges},
			claim{fill("is(equal(integrate(diff(1/P, x), x, 2*Q, 9*Q), subst(x=9*Q, 1/P)-subst(x=2*Q, 1/P)))", u, r), gives("true")})
	}
	check(t, claims)
}

func TestSubstitutionUnderEachBinder(t *testing.T) {
	t.Parallel()
	random := rand.New(rand.NewPCG(4, 4))
	var claims []claim
	for range 40 {
		body := pick(random, "cos(a*P)", "(a+P)^2", "%e^(a-P)*P", "1/(a^2+P^2+9)")
		binder := pick(random, "'integrate(Q, P, 0, 1)", "'integrate(Q, P, 0, a)", "'limit(Q, P, 2)", "'lsum(Q, P, rootsof(P^3+P+a, P))")
		e := func(v string) string { return fill(fill(binder, v, body), v, "") }
		value := pick(random, "x", "x^2+1", "x*y", "x/3-y")
		at := "float(ev(subst([x=3/2, y=2], %s), nouns))"
		if strings.Contains(binder, "lsum") {
			at = "realpart(float(subst([x=3/2, y=2], %s)))"
		}
		bound := func(v string) string { return fmt.Sprintf(at, "subst(a="+value+", "+e(v)+")") }
		claims = append(claims,
			claim{"is(abs(" + bound("x") + "-" + bound("w") + ") < 1e-9)", gives("true")},
			claim{"[freeof(x, " + e("x") + "), listofvars(" + e("x") + "), diff(" + e("x") + ", x)]", gives("[true,[a],0]")})
	}
	check(t, claims)
}

func TestDecimalsOfEverySize(t *testing.T) {
	t.Parallel()
	random := rand.New(rand.NewPCG(5, 5))
	// Each integrand comes with its values, which are smooth from 0 to 1 or to 1/c.
	integrands := map[string]func(c, x float64) float64{
		"x^3/(1+P*x)":      func(c, x float64) float64 { return x * x * x / (1 + c*x) },
		"x*exp(-P*x)":      func(c, x float64) float64 { return x * math.Exp(-c*x) },
		"x^2*cos(P*x)":     func(c, x float64) float64 { return x * x * math.Cos(c*x) },
		"sqrt(1+P*x)*x":    func(c, x float64) float64 { return math.Sqrt(1+c*x) * x },
		"P*x^2+exp(P*x)^3": func(c, x float64) float64 { return c*x*x + math.Exp(3*c*x) },
		"x^2/(1+(P*x)^2)":  func(c, x float64) float64 { return x * x / (1 + c*c*x*x) },
	}
	forms := slices.Sorted(maps.Keys(integrands))
	var claims []claim
	for k := -34; k <= 23; k++ {
		text, form := fmt.Sprintf("%.3fe%d", 1+9*random.Float64(), k), pick(random, forms...)
		c, _ := strconv.ParseFloat(text, 64)
		scale := max(k+1, 0)
		want := quad.Fixed(func(x float64) float64 { return integrands[form](c, x) }, 0, math.Pow(10, float64(-scale)), 40, nil, 0)
		claims = append(claims, claim{
			fmt.Sprintf("(F: integrate(%s, x), float(subst(x=10^-%d, F)-subst(x=0, F)))", fill(form, text, ""), scale), near(want, 1e-7)})
	}
	check(t, claims)
}

// At each value of the parameter, on either side of a proviso or on it, the stored answer gives what
// quadrature does, or an error where the integral diverges.
func TestProvisosAgainstQuadrature(t *testing.T) {
	t.Parallel()
	random := rand.New(rand.NewPCG(6, 6))
	var statements []string
	for range 60 {
		k := random.IntN(3) + 1
		f := fill(pick(random, "x^(a+P)", "x^a/(P+x)", "sinh(x)^(a+P)", "cos(a*x)*cos(P*x)/x", "1/sqrt(x^2+2*P*x+a^2)", "sin(a*x)*sin(P*x)", "1/((x+a+4)*(x+P))", "(a+4)^x"), k, "")
		a := pick(random, "-3", "-2", "-1", "-1/2", "0", "1", "3/2", "2", "3")
		statements = append(statements, "F: integrate("+f+", x)",
			fill("(G: subst(a=P, F), realpart(float(subst(x=2, G)-subst(x=1, G))))", a, ""),
			fill("first(quad_qags(subst(a=P, Q), x, 1, 2))", a, f))
	}
	for range 30 {
		f := fill(pick(random, "%e^(-(a+P)*x)", "x^(a+P)*%e^-x", "1/(1+x)^(a+P)"), random.IntN(3), "")
		a := pick(random, "-4", "-2", "-1", "0", "1", "3/2", "3")
		statements = append(statements, "F: integrate("+f+", x, 0, inf)",
			fill("float(subst(a=P, F))", a, ""), fill("float(integrate(subst(a=P, Q), x, 0, inf))", a, f))
	}
	for r := range slices.Chunk(ask(t, statements...), 3) {
		want, err := strconv.ParseFloat(r[2].Output, 64)
		if err == nil && !near(want, 1e-7)(r[1]) && (want != 0 || r[1].Output != "0.0") || err != nil && !diverges(r[1]) {
			t.Errorf("%s; %s gives %s%s, want %s%s", r[0].Input, r[1].Input, r[1].Output, r[1].Error, r[2].Output, r[2].Error)
		}
	}
}
