package solve

import (
	"slices"
	"toi/internal/algebra"
	"toi/internal/budget"
	"toi/internal/expr"
	"toi/internal/poly"
	"toi/internal/simplify"
)

// AreLinear reports whether the equations are of degree at most 1 in all the unknowns together.
func AreLinear(b *budget.Budget, equations, unknowns []*expr.Expr) bool {
	return !slices.ContainsFunc(equations, func(e *expr.Expr) bool { return linearRow(b, e, unknowns) == nil })
}

// linearRow returns the coefficient of each unknown in e and then its constant term, or nil.
func linearRow(b *budget.Budget, e *expr.Expr, unknowns []*expr.Expr) (row []*expr.Expr) {
	for _, x := range unknowns {
		if !algebra.IsPolynomial(e, x) {
			return nil
		}
		c, _ := algebra.Coefficients(b, e, x)
		if c = append(c, expr.Zero); len(c) > 3 || slices.ContainsFunc(unknowns, c[1].Has) {
			return nil
		}
		e, row = c[0], append(row, c[1])
	}
	return append(row, e)
}

// linear solves a linear system by Gauss-Jordan elimination. The product of the pivots is a minor, and
// the solution holds wherever that is not 0.
func (s *solver) linear(equations, unknowns []*expr.Expr) [][]*expr.Expr {
	n := len(unknowns)
	var entries []*expr.Expr
	for _, e := range equations {
		entries = append(entries, linearRow(s.Budget, e, unknowns)...)
	}
	ring := algebra.NewRing(s.Budget, entries...)
	var rows [][]poly.Frac
	for chunk := range slices.Chunk(entries, n+1) {
		row := make([]poly.Frac, n+1)
		for j, entry := range chunk {
			row[j] = ring.Frac(entry)
		}
		rows = append(rows, row)
	}

	var leading []int // the column of the pivot in each of the first rows
	minor := ring.Number(1, 1)
	for column := range n {
		rank := len(leading)
		at := s.pivot(ring, rows[rank:], column)
		if at < 0 {
			continue
		}
		rows[rank], rows[rank+at] = rows[rank+at], rows[rank]
		minor, leading = minor.Mul(rows[rank][column]), append(leading, column)
		clearColumn(rows, rank, column)
	}
	s.TakeNonZero(s.short(ring.Expr(minor.Num().Frac())))
	for _, row := range rows[len(leading):] {
		if !s.vanishes(ring.Expr(row[n])) {
			return nil
		}
	}

	values := slices.Clone(unknowns)
	for i, column := range leading {
		terms := []*expr.Expr{ring.Expr(rows[i][n].Neg())}
		for j := column + 1; j < n; j++ {
			terms = append(terms, simplify.Mul(ring.Expr(rows[i][j].Neg()), unknowns[j]))
		}
		values[column] = s.short(simplify.Add(terms...))
	}
	return [][]*expr.Expr{values}
}

// pivot returns the row with the shortest entry in the column that is not 0, or -1. It clears the
// entries that are 0 in disguise.
func (s *solver) pivot(ring *algebra.Ring, rows [][]poly.Frac, column int) int {
	best := -1
	for i, row := range rows {
		switch entry := row[column]; {
		case entry.IsZero() || best >= 0 && entry.Len() >= rows[best][column].Len():
		case s.IsZero(ring.Expr(entry)):
			row[column] = poly.Frac{}
		default:
			best = i
		}
	}
	return best
}

// clearColumn makes the entry of one row in a column 1, and those of the other rows 0.
func clearColumn(rows [][]poly.Frac, at, column int) {
	pivot, scale := rows[at], rows[at][column].Inv()
	for j := column; j < len(pivot); j++ {
		pivot[j] = pivot[j].Mul(scale)
	}
	for i, row := range rows {
		if factor := row[column]; i != at && !factor.IsZero() {
			for j := column; j < len(row); j++ {
				row[j] = row[j].Sub(factor.Mul(pivot[j]))
			}
		}
	}
}
