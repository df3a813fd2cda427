package parallel

import (
	"toi/internal/poly"
	"toi/internal/poly/linear"
)

// target stands for the right-hand side among the numbers of the unknowns.
const target = -1

// A system equates the coefficients of two polynomials: it has an equation for each monomial.
type system struct {
	relations []relation
	equations []linear.Equation
	row       map[poly.Key]int
}

// newSystem returns an empty system with room for so many equations.
func newSystem(relations []relation, room int) *system {
	return &system{relations, make([]linear.Equation, 0, room), make(map[poly.Key]int, room)}
}

// add puts the term value*unknown*mono on the left, or value*mono on the right for the target.
func (s *system) add(mono poly.Monomial, unknown int, value poly.Frac) {
	value.Ring().Budget().Spend(3)
	for _, r := range s.relations {
		if n := mono.Exp(r.v); n >= r.n {
			for _, c := range r.value {
				s.add(mono.With(r.v, n-r.n).Mul(c.mono), unknown, value.Mul(c.value))
			}
			return
		}
	}
	key := mono.Key()
	row, ok := s.row[key]
	if !ok {
		row = len(s.equations)
		s.row[key] = row
		s.equations = append(s.equations, linear.Equation{})
	}
	if equation := &s.equations[row]; unknown == target {
		equation.Value = equation.Value.Add(value)
	} else {
		equation.Terms = append(equation.Terms, linear.Term{Unknown: unknown, Coef: value})
	}
}
