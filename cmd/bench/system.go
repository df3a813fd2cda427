//go:build unix

package main

import (
	"fmt"
	"regexp"
	"strings"
)

// A system is an integrator that reads questions on its standard input.
type system struct {
	name    string
	command []string
	setup   string                   // sent before the first question
	ask     func(f, x string) string // from Maxima's syntax
	isLast  func(line string) bool   // of a reply
	starts  []start
}

// A start is a whole process that does one integral.
type start struct {
	integrand string
	command   []string
	input     string
}

// The integrands of the starts. Giac refuses the first, and Maxima leaves it unevaluated.
const (
	bessel = "x*bessel_j(p,a*x)^2"
	easy   = "x*sin(x)"
)

func toi(path string) system {
	return system{
		name:    "toi",
		command: []string{path, "--json"},
		ask:     func(f, x string) string { return fmt.Sprintf("integrate(%s,%s);", f, x) },
		isLast:  func(string) bool { return true },
		starts:  []start{{bessel, []string{path, "eval", "table_integrate(" + bessel + ",x)"}, ""}},
	}
}

// The peers are asked for the two halves of endMark, so that an echo of the question does not hold it.
const endMark = "answered"

func hasEndMark(line string) bool { return strings.Contains(line, endMark) }

// maximaSetup has Maxima take parameters as positive and generic, where it would ask the user.
const maximaSetup = `display2d:false$ linel:100000$ assume_pos:true$
:lisp (defun $askinteger (&rest args) (declare (ignore args)) '$no)
:lisp (defun retrieve (question flag) (declare (ignore flag)) (loop with text = (princ-to-string question) ` +
	`for (word . reply) in '(("positive" . $pos) ("negative" . $neg) ("nonzero" . $nonzero)) ` +
	`when (search word text) return reply finally (return '$no)))
`

func maxima() system {
	command := []string{"maxima", "--very-quiet"}
	return system{
		name:    "Maxima",
		command: command,
		setup:   maximaSetup,
		ask: func(f, x string) string {
			return fmt.Sprintf(`(print(errcatch(integrate(%s,%s))), print(sconcat("answ","ered")), ?force\-output())$`, f, x)
		},
		isLast: hasEndMark,
		starts: []start{{bessel, command, "integrate(" + bessel + ",x);\n"}, {easy, command, "integrate(" + easy + ",x);\n"}},
	}
}

func giac() system {
	return system{
		name:    "Giac",
		command: []string{"giac"},
		ask: func(f, x string) string {
			return fmt.Sprintf("integrate(%s,%s)\n\"answ\"+\"ered\"", forGiac(f), forGiac(x))
		},
		isLast: hasEndMark,
		starts: []start{{easy, []string{"giac"}, "integrate(" + easy + ",x)\n"}},
	}
}

func fricas() system {
	command := []string{"fricas", "-nosman"}
	return system{
		name:    "FriCAS",
		command: command,
		ask: func(f, x string) string {
			return fmt.Sprintf("integrate(%s,%s);\n)lisp (progn (format t \"~a~a~%%\" \"answ\" \"ered\") (force-output))", renamed(f, fricasNames), renamed(x, fricasNames))
		},
		isLast: hasEndMark,
		starts: []start{{easy, command, "integrate(" + easy + ",x)\n)quit\n"}},
	}
}

// fricasNames are FriCAS's spellings, and a new name for the parameter that it would take for a derivative.
var fricasNames = map[string]string{
	"D": "D0", "expintegral_ei": "Ei", "expintegral_si": "Si", "expintegral_ci": "Ci",
	"gamma": "Gamma", "gamma_incomplete": "Gamma", "lambert_w": "lambertW",
}

// giacNames are Giac's spellings, and new names for the parameters that it would take for constants.
var giacNames = map[string]string{
	"%e": "e", "%i": "i", "%pi": "pi", "e": "e0", "i": "i0", "D": "D0",
	"expintegral_ei": "Ei", "expintegral_si": "Si", "expintegral_ci": "Ci",
	"gamma": "Gamma", "gamma_incomplete": "Gamma", "lambert_w": "LambertW",
}

var names = regexp.MustCompile(`[%\w]+`)

func forGiac(text string) string { return renamed(text, giacNames) }

func renamed(text string, spellings map[string]string) string {
	return names.ReplaceAllStringFunc(text, func(name string) string {
		if other, ok := spellings[name]; ok {
			return other
		}
		return name
	})
}
