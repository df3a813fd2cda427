// Package matrix is the algebra of small matrices whose entries are expressions.
package matrix

import (
	"fmt"

	"toi/internal/budget"
	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/function"
	"toi/internal/simplify"
)

// MaxEntries limits the size of a matrix that is generated or multiplied out.
const MaxEntries = 250_000

// A Matrix is a list of rows of one length. It is never changed.
type Matrix [][]*expr.Expr

// Size is the shape of a matrix.
type Size struct{ Rows, Columns int }

func (s Size) String() string { return fmt.Sprintf("%d by %d", s.Rows, s.Columns) }

// Of returns the rows of a call of [function.Matrix].
func Of(e *expr.Expr) Matrix {
	m := make(Matrix, len(e.Args()))
	for i, row := range e.Args() {
		m[i] = row.Args()
	}
	return m
}

// Expr undoes [Of].
func (m Matrix) Expr() *expr.Expr {
	rows := make([]*expr.Expr, len(m))
	for i, row := range m {
		rows[i] = expr.ListOf(row...)
	}
	return function.Matrix.Of(rows...)
}

// New returns the matrix with the given entries, whose indices count from 0.
func New(size Size, entry func(i, j int) *expr.Expr) Matrix {
	if max(size.Rows, 1)*max(size.Columns, 1) > MaxEntries {
		fail.With(fail.Limit, "a matrix of %v is past the limit of %d entries", size, MaxEntries)
	}
	m := make(Matrix, size.Rows)
	for i := range m {
		m[i] = make([]*expr.Expr, size.Columns)
		for j := range m[i] {
			m[i][j] = entry(i, j)
		}
	}
	return m
}

// Diagonal returns c times the identity matrix of order n.
func Diagonal(n int, c *expr.Expr) Matrix {
	return New(Size{n, n}, func(i, j int) *expr.Expr {
		if i == j {
			return c
		}
		return expr.Zero
	})
}

// Size returns the shape of m.
func (m Matrix) Size() Size {
	if len(m) == 0 {
		return Size{}
	}
	return Size{len(m), len(m[0])}
}

// Transpose returns m with its rows as columns.
func (m Matrix) Transpose() Matrix {
	return New(Size{m.Size().Columns, len(m)}, func(i, j int) *expr.Expr { return m[j][i] })
}

// Mul returns the product of m and n, which has as many rows as m has columns. Nothing is expanded.
func (m Matrix) Mul(b *budget.Budget, n Matrix) Matrix {
	return New(Size{len(m), n.Size().Columns}, func(i, j int) *expr.Expr {
		terms := make([]*expr.Expr, len(n))
		for k := range terms {
			terms[k] = product(b, m[i][k], n[k][j])
		}
		return simplify.Add(terms...)
	})
}

func product(b *budget.Budget, x, y *expr.Expr) *expr.Expr {
	p := simplify.Mul(x, y)
	coefficient, _ := p.Coefficient().Rat()
	b.Spend(4 + len(p.Args()) + coefficient.BitLen()/16)
	return p
}

// Pow returns a power n >= 0 of the square matrix m.
func (m Matrix) Pow(b *budget.Budget, n int) Matrix {
	switch n {
	case 0:
		return Diagonal(len(m), expr.One)
	case 1:
		return m
	}
	return m.Mul(b, m).Pow(b, n/2).Mul(b, m.Pow(b, n%2))
}
