package table

import (
	"slices"
	"strings"

	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/parser"
)

// StripVariable is the parameter that an entry's strip bounds.
const StripVariable = "s"

// Conditions returns the entry's condition together with what its strip says.
func (e *Entry) Conditions() string {
	if e.Strip == nil {
		return e.When
	}
	conditions := slices.Concat(walls(e.Strip[0], ">", "minf", "max"), walls(e.Strip[1], "<", "inf", "min"))
	if tree, _ := parser.Parse(e.When); tree != nil && tree.Func == function.Or {
		conditions = slices.Insert(conditions, 0, "("+e.When+")")
	} else if e.When != "" {
		conditions = slices.Insert(conditions, 0, e.When)
	}
	return strings.Join(conditions, " and ")
}

// walls returns the inequalities for one edge of a strip, which may be the extreme of several.
func walls(edge, relation, open, extreme string) (conditions []string) {
	switch tree, _ := parser.Parse(edge); { // a fault is reported with the condition
	case edge == open:
		return nil
	case tree != nil && tree.Kind == parser.Call && tree.Name == extreme:
		for _, arg := range tree.Args {
			conditions = append(conditions, walls(arg.Source, relation, open, extreme)...)
		}
		return conditions
	}
	return []string{StripVariable + " " + relation + " " + edge}
}

// Strips returns the rules that have a strip, and so are Mellin transforms. The slice must not be changed.
func (s *Set) Strips() []*Rule {
	s.stripsOnce.Do(func() {
		for _, t := range s.tables {
			if t.IsBuiltin() && !t.isDefinite() {
				continue
			}
			for _, e := range t.Entries() {
				if e.Strip != nil && e.Transform != Laplace {
					s.strips = append(s.strips, e.Rules()...)
				}
			}
		}
	})
	return s.strips
}

func (r *Rule) validateStrip() *Error {
	if limits := r.left.limits; r.Strip != nil && r.Transform == NoTransform && (limits == nil || !limits[0].IsZero() || !limits[1].IsOne() && limits[1] != expr.Inf || !r.isParam(StripVariable)) {
		return r.fault("strip", "a strip is for the integral of %s^(s-1) times a function from 0 to 1 or to inf", r.Var)
	}
	return nil
}
