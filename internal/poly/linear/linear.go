// Package linear solves sparse systems of linear equations over the rational functions.
//
// A system is first solved modulo a prime. That rejects most inconsistent ones cheaply, and tells
// which unknowns are not zero, so that the exact system is small.
package linear

import (
	"slices"

	"toi/internal/poly"
	"toi/internal/poly/modular"
)

// A Term is a multiple of an unknown. Unknowns are numbered from 0.
type Term struct {
	Unknown int
	Coef    poly.Frac
}

// An Equation says that the sum of its terms is Value. The terms may repeat and be in any order.
type Equation struct {
	Terms []Term
	Value poly.Frac
}

// Solve returns a solution of the system in n unknowns. Where there is a choice, it makes the later
// unknowns zero. A solution is always right; one is missed with a chance of about n in 2^31.
func Solve(r *poly.Ring, n int, system []Equation) ([]poly.Frac, bool) {
	f := residues{modular.Field{P: modular.LargePrime, Budget: r.Budget()}}
	if images, ok := imageRows(f, n, system); ok {
		e := newEchelon[uint64](f, r, n)
		if !e.insertAll(images) {
			return nil, false
		}
		if solution, ok := solveExactly(r, n, restrict(system, e.solution())); ok {
			return solution, true
		}
	}
	return solveExactly(r, n, system)
}

// SolveDense solves matrix * x = values, where matrix lists rows of one length.
func SolveDense(r *poly.Ring, matrix [][]poly.Frac, values []poly.Frac) ([]poly.Frac, bool) {
	system, n := make([]Equation, len(matrix)), 0
	for i, coefs := range matrix {
		system[i].Value, n = values[i], len(coefs)
		for j, c := range coefs {
			system[i].Terms = append(system[i].Terms, Term{j, c})
		}
	}
	return Solve(r, n, system)
}

func solveExactly(r *poly.Ring, n int, system []Equation) ([]poly.Frac, bool) {
	e := newEchelon[poly.Frac](fractions{}, r, n)
	if !e.insertAll(exactRows(n, system)) {
		return nil, false
	}
	return e.solution(), true
}

// exactRows returns the equations as rows, with their values in column n.
func exactRows(n int, system []Equation) []row[poly.Frac] {
	rows := make([]row[poly.Frac], len(system))
	for i, equation := range system {
		r := make(row[poly.Frac], 0, len(equation.Terms)+1)
		for _, t := range equation.Terms {
			r = append(r, entry[poly.Frac]{t.Unknown, t.Coef})
		}
		rows[i] = collect(fractions{}, append(r, entry[poly.Frac]{n, equation.Value}))
	}
	return rows
}

// imageRows is like exactRows modulo the prime. It fails if a coefficient has no image, or loses it.
func imageRows(f field[uint64], n int, system []Equation) ([]row[uint64], bool) {
	rows := make([]row[uint64], len(system))
	for i, equation := range system {
		r := make(row[uint64], 0, len(equation.Terms)+1)
		add := func(column int, c poly.Frac) bool {
			value, ok := c.Image()
			r = append(r, entry[uint64]{column, value})
			return ok && (value != 0 || c.IsZero())
		}
		if slices.ContainsFunc(equation.Terms, func(t Term) bool { return !add(t.Unknown, t.Coef) }) || !add(n, equation.Value) {
			return nil, false
		}
		rows[i] = collect(f, r)
	}
	return rows, true
}

// restrict drops the unknowns that are zero in the image of the solution.
func restrict(system []Equation, image []uint64) []Equation {
	restricted := make([]Equation, len(system))
	for i, equation := range system {
		restricted[i].Value = equation.Value
		for _, t := range equation.Terms {
			if image[t.Unknown] != 0 {
				restricted[i].Terms = append(restricted[i].Terms, t)
			}
		}
	}
	return restricted
}

// Kernel returns a basis of the solutions of a system in n unknowns whose values are 0. It is exact.
// Each vector has 1 for its last unknown that is not 0, and the others have 0 there.
func Kernel(r *poly.Ring, n int, system []Equation) [][]poly.Frac {
	e := newEchelon[poly.Frac](fractions{}, r, n)
	e.insertAll(exactRows(n, system))
	var basis [][]poly.Frac
	for free, pivot := range e.pivots {
		if pivot == nil {
			x := make([]poly.Frac, n)
			x[free] = r.Int(1).Frac()
			basis = append(basis, e.substitute(x))
		}
	}
	return basis
}
