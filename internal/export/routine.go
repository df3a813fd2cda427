package export

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/function"
	"toi/internal/render"
)

// Routine writes a whole function in Python, C or Fortran that computes e. Its parameters are the free
// symbols in the order of their names, and each subexpression that occurs twice is computed once.
func (l *Language) Routine(name string, e *expr.Expr, provided []*expr.Expr) string {
	w := &writer{Language: l, names: newNamespace(l)}
	switch e = withScalars(e); {
	case !w.names.isFree(name):
		fail.With(fail.Input, "%q cannot be the name of a function in %s", render.Printable(name), l.Name)
	case l != Python && !isNumber(e):
		fail.With(fail.Input, "a function in %s gives one number", l.Name)
	}
	r := routine{writer: w, name: w.names.fresh(name), result: e}
	variables := expr.Variables(e)
	w.names.declare(variables)
	r.parameters = w.items(variables)

	w.shared = new(sharing)
	w.write(e)
	w.shared.isCounted = true
	r.value = w.write(e).text

	for _, text := range w.remarks(provided) {
		r.remarks = append(r.remarks, l.remark(text))
	}
	return strings.Join(map[*Language]func() []string{Python: r.python, C: r.c, Fortran: r.fortran}[l](), "\n")
}

type routine struct {
	*writer
	name, parameters, value string
	result                  *expr.Expr
	remarks                 []string
}

func (r routine) python() []string {
	lines := []string{"def " + r.name + "(" + r.parameters + "):"}
	for _, remark := range r.remarks {
		lines = append(lines, "    "+remark)
	}
	for _, t := range r.shared.temporaries {
		lines = append(lines, "    "+t.name+" = "+t.text)
	}
	lines = append(lines, "    return "+r.value)

	var imports []string
	for _, module := range []string{"numpy", "scipy.integrate", "scipy.special"} {
		if slices.ContainsFunc(lines, func(line string) bool { return strings.Contains(line, module+".") }) {
			imports = append(imports, "import "+module)
		}
	}
	if imports == nil {
		return lines
	}
	return slices.Concat(imports, []string{"", ""}, lines)
}

func (r routine) c() []string {
	parameters := "double " + strings.ReplaceAll(r.parameters, ", ", ", double ")
	if r.parameters == "" {
		parameters = "void"
	}
	lines := slices.Concat([]string{"#include <math.h>", ""}, r.remarks, []string{"double " + r.name + "(" + parameters + ")", "{"})
	for _, t := range r.shared.temporaries {
		lines = append(lines, "    const double "+t.name+" = "+t.text+";")
	}
	return append(lines, "    return "+r.value+";", "}")
}

func (r routine) fortran() []string {
	lines := append(r.remarks, r.wrapped("elemental function "+r.name+"("+r.parameters+")", ""), "  implicit none")
	add := func(format string, args ...any) { lines = append(lines, r.wrapped(fmt.Sprintf(format, args...), "  ")) }
	declare := func(name string, value *expr.Expr) {
		if r.isComplex(value) {
			add("complex(kind(1d0)) :: %s", name)
		} else {
			add("double precision :: %s", name)
		}
	}
	if r.parameters != "" {
		add("double precision, intent(in) :: %s", r.parameters)
	}
	declare(r.name, r.result)
	for _, t := range r.shared.temporaries {
		declare(t.name, t.value)
	}
	for _, t := range r.shared.temporaries {
		add("%s = %s", t.name, t.text)
	}
	add("%s = %s", r.name, r.value)
	return append(lines, "end function "+r.name)
}

// A sharing names common subexpressions. The expression is written twice: first to count them.
type sharing struct {
	isCounted   bool
	parts       expr.Map[*part]
	temporaries []temporary // each after those that it uses
}

type part struct {
	phrase
	uses    int
	isNamed bool
}

type temporary struct {
	name, text string
	value      *expr.Expr
}

func (s *sharing) write(e *expr.Expr, w *writer) phrase {
	p, _ := s.parts.Get(e)
	switch {
	case p == nil:
		p = &part{phrase: w.writeOut(e), uses: 1}
		s.parts.Set(e, p)
	case !s.isCounted:
		p.uses++
	case p.uses == 1:
		return w.writeOut(e)
	case !p.isNamed:
		t := temporary{text: w.writeOut(e).text, value: e}
		t.name = w.names.fresh("t" + strconv.Itoa(len(s.temporaries)+1))
		s.temporaries, p.phrase, p.isNamed = append(s.temporaries, t), atom(t.name), true
	}
	return p.phrase
}

// isWorthNaming leaves out atoms, and multiples of a variable.
func isWorthNaming(e *expr.Expr) bool {
	return len(e.Args()) > 0 && isNumber(e) && (e.Kind() != expr.Product || e.Size() > 3 || !e.Arg(0).IsNumeric())
}

// isNumber reports whether the value of e is one number.
func isNumber(e *expr.Expr) bool {
	switch f := e.Func(); f {
	case nil:
		return e.Kind() != expr.List && e.Kind() != expr.String && e != expr.True && e != expr.False
	case function.Matrix, function.Not, function.Equal, function.NotEqual, function.Integerp, function.Evenp, function.Oddp:
		return false
	default:
		return f.Notation != expr.Relation && f.Notation != expr.Connective
	}
}
