package parser

import (
	"errors"
	"io"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"toi/internal/textfile"
)

func statements(text string) (all []Statement) {
	for r := NewReader(strings.NewReader(text)); ; {
		s, err := r.Next()
		if err != nil {
			return all
		}
		all = append(all, s)
	}
}

func TestWhereStatementsEnd(t *testing.T) {
	deep := strings.Repeat("(", MaxNesting+1)
	for text, want := range map[string][]string{
		"a; b$ c":                      {"a;", "b$", "c"},
		"a  \n\n b\n":                  {"a", "b"},
		"a+\nb\nf(x,\ny)\n":            {"a+\nb", "f(x,\ny)"},
		"a\n-b\n\n/* c */ *c;d":        {"a\n-b\n\n/* c */ *c;", "d"},
		"a\n-b\nc;":                    {"a", "-b", "c;"},
		"a\n-b\n":                      {"a", "-b"},
		"a\n$ b":                       {"a\n$", "b"},
		"if a\nthen b\nelse\nc;":       {"if a\nthen b\nelse\nc;"},
		"for i thru 3\ndo x\ny":        {"for i thru 3\ndo x", "y"},
		"a and /* c */\nb":             {"a and /* c */\nb"},
		"/* ; /* ; */ */ a; /* b */":   {"a;"},
		`"a;\"$" ; ;`:                  {`"a;\"$" ;`},
		"f(x;\ny;":                     {"f(x;", "y;"},
		"(%i4) a\n(%i5) -b;\n(%i6) ":   {"a", "-b;"},
		"? if\n-1;":                    {"? if", "-1;"},
		"a\n:lisp (f \"x;\"\n y)\n-b;": {"a", ":lisp (f \"x;\"\n y)", "-b;"},
		deep + "\na;":                  {deep, "a;"},
	} {
		var got []string
		for _, s := range statements(text) {
			got = append(got, s.Text)
		}
		if !slices.Equal(got, want) {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}

func TestTerminatedStatementIsReturnedAtOnce(t *testing.T) {
	tooFar := iotest.ErrReader(errors.New("read past the terminator"))
	r := NewReader(textfile.NewReader(io.MultiReader(strings.NewReader("x$"), tooFar)))
	if s, err := r.Next(); err != nil || !s.Hidden() || r.err != nil {
		t.Errorf("got %+v, %v, %v", s, err, r.err)
	}
}

func TestErrorsAreAtTheirPlaceInTheInput(t *testing.T) {
	_, err := statements("a;\n\n(%i2) b; 2x;")[2].Parse()
	if e, ok := errors.AsType[*Error](err); !ok || e.Line != 3 || e.Column != 11 {
		t.Errorf("got %v, want line 3, column 11", err)
	}
}

func TestIncomplete(t *testing.T) {
	for text, want := range map[string]bool{
		"for i thru 9do x": false, "for i thru 1e3do x": false, "if x>1then": true, "while a1do": true,
		"a+": true, "f(x": true, "a; if b": true, `"a`: true, "/* a": true, "a and": true,
		"": false, "a": false, "n!": false, "f(x;": false, "a /* b */": false, "?? (": false,
	} {
		if Incomplete(NewReader(strings.NewReader(text)).Next) != want {
			t.Errorf("Incomplete(%q) = %t", text, !want)
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, seed := range []string{
		"integrate(x^-2*li[2](x)/√(1−x²), x, 0, ∞);", "f(x) := if x > 0 and not y # 1 then 'g(x)! else [1.5e3, \"s\"]$",
		"(%i1) a: 1\n+ b /* c */;\n? sin\n:lisp (f)\n", "for i: 1 step 2 thru 9 do (a[i], ''b), c = 2",
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		_, _ = Expr(text, nil) // which must not panic
		for _, s := range statements(textfile.Decode([]byte(text))) {
			n, err := s.Parse()
			if e, ok := errors.AsType[*Error](err); ok {
				if caret := e.Caret(); e.Line < s.Line || strings.Count(caret, "\n") != 1 {
					t.Errorf("%q: %v\n%s", s.Text, err, caret)
				}
			} else if n == nil || s.Incomplete {
				t.Errorf("%+v parses as %v, %v", s, n, err)
			}
		}
	})
}
