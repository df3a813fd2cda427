package parser_test

import (
	"math/rand/v2"
	"strings"
	"testing"

	"toi/internal/parser"
	"toi/internal/render"
)

func randomProgram(random *rand.Rand, depth int) string {
	forms := strings.Split("#+#|#-#|#*#|#/#|-(#+#)|#^#|# . #|#^^#|f(#,#)|g[#](#)|a[#]|[#,#]|(#,#)|'#|'(f(#))|# = #|# and #|not #|v: #|"+
		"if # then # else #|for i from # next # thru # do #|while # do #|lambda([f,y],#)|block([u: #],#)", "|")
	if depth == 0 {
		return strings.Fields(`x y 2 0.5 1.5b0 "s"`)[random.IntN(6)]
	}
	text := forms[random.IntN(len(forms))]
	for strings.Contains(text, "#") {
		text = strings.Replace(text, "#", "("+randomProgram(random, random.IntN(depth))+")", 1)
	}
	return text
}

func TestWrittenProgramsReadBack(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 3000 {
		source := randomProgram(random, 4)
		n, err := parser.Parse(source)
		if err != nil {
			t.Fatalf("%s: %v", source, err)
		}
		written := parser.Written(n)
		text := render.Verbatim(written)
		again, err := parser.Parse(text)
		if err != nil || !parser.Written(again).Equal(written) {
			t.Errorf("%s is written %s, which reads back otherwise (%v)", source, text, err)
		}
		if render.Display(written, render.Options{Width: 30}) == "" || render.TeX(written) == "" {
			t.Errorf("%s is not shown", source)
		}
	}
}
