package facts_test

import (
	"math"
	"testing"

	"toi/internal/facts"
	"toi/internal/function"
	"toi/internal/parser"
)

func assume(t *testing.T, conditions string) *facts.Set {
	t.Helper()
	var s *facts.Set
	for _, condition := range parser.MustExpr("[" + conditions + "]").Args() {
		var outcome facts.Outcome
		if s, outcome = s.With(condition); outcome != facts.Added {
			t.Fatalf("%v was not added to %s", condition, conditions)
		}
	}
	return s
}

func TestIs(t *testing.T) {
	const yes, no, open = function.Yes, function.No, function.Unknown
	for _, c := range []struct {
		facts, condition string
		want             function.Truth
	}{
		{"", "a > 0", open},
		{"", "a^2 > 0", open},
		{"", "a^2+1 > 0", yes},
		{"", "2+cos(x) > 0", yes},
		{"", "1+cos(x) > 0", open},
		{"", "x^2+x+1 > 0", yes},
		{"", "x^2+3*x+1 > 0", open},
		{"", "sqrt(2) > 1", yes},
		{"", "%pi < 3", no},
		{"", "%i*a > 0", open},
		{"m>0, m<1", "1-m^2 > 0", yes},
		{"a>0", "%e^a > 1", yes},
		{"a>=0", "%e^a > 1", open},
		{"a>b", "%e^b-%e^a < 0", yes},
		{"a>0", "%e^(%i*a) > 1", open},
		{"notequal(a,0)", "cosh(a) > 1", yes},
		{"m>0, m<1", "1-m*sin(x)^2 > 0", yes},
		{"m>0, m<1", "1-sqrt(m) > 0", yes},
		{"m>0, m<1", "2*m > 1", open},
		{"b>0, a>b", "a > 0", yes},
		{"b>0, a>b", "a^2-b^2 > 0", yes},
		{"b>0, a>b", "a+b <= 0", no},
		{"a>b", "a^2 > b^2", open},
		{"a>=0", "a > 0", open},
		{"n>-1", "n # -1", yes},
		{"notequal(n,-1)", "equal(2*n+2,0)", no},
		{"b^2-4*a*c<0", "4*a*c > b^2", yes},
		{"equal(a,2)", "a > 1 and a < 3", yes},
		{"integerp(n)", "integerp(2*n+1) and not integerp(n+1/2)", yes},
		{"integerp(n), n>0", "n >= 1", yes},
		{"integerp(n)", "evenp(n)", open},
		{"oddp(n)", "evenp(n+1)", yes},
		{"oddp(n)", "evenp(n) or a > 0", open},
	} {
		if got := assume(t, c.facts).Is(parser.MustExpr(c.condition)); got != c.want {
			t.Errorf("given %q, %s is %d, want %d", c.facts, c.condition, got, c.want)
		}
	}
}

func TestRefine(t *testing.T) {
	for _, c := range []struct{ facts, e, want string }{
		{"a>0", "sqrt(a^2*x)+signum(a)", "a*sqrt(x)+1"},
		{"a<0", "abs(a)", "-a"},
		{"a>0", "sqrt(%pi/a)", "sqrt(%pi)/sqrt(a)"},
		{"a>0", "sqrt(b/c)", "sqrt(b/c)"},
		{"a>0", "log(a^3)", "3*log(a)"},
		{"integerp(n)", "sin(n*%pi)+cos(2*n*%pi)", "1"},
		{"integerp(n)", "cos((n+1)*%pi)", "-(-1)^n"},
		{"oddp(n)", "(-1)^n", "-1"},
		{"n>0", "if equal(n,-1) then log(x) else x", "x"},
	} {
		if got := assume(t, c.facts).Refine(parser.MustExpr(c.e)); !got.Equal(parser.MustExpr(c.want)) {
			t.Errorf("given %q, %s became %v, want %s", c.facts, c.e, got, c.want)
		}
	}
}

func TestWithAndWithout(t *testing.T) {
	s := assume(t, "a>1")
	if _, outcome := s.With(parser.MustExpr("a>0")); outcome != facts.Redundant {
		t.Errorf("a>0 after a>1: outcome %d", outcome)
	}
	if _, outcome := s.With(parser.MustExpr("a<0")); outcome != facts.Inconsistent {
		t.Errorf("a<0 after a>1: outcome %d", outcome)
	}
	if lo, hi := s.Bounds(parser.MustExpr("2*a")); lo != 2 || !math.IsInf(hi, 1) {
		t.Errorf("bounds of 2*a: %g, %g", lo, hi)
	}
	if left := s.Without(parser.MustExpr("1<a")).List(); len(left) != 0 {
		t.Errorf("left after forgetting: %v", left)
	}
}
