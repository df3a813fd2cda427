package linear

import (
	"slices"

	"toi/internal/budget"
	"toi/internal/poly"
	"toi/internal/poly/modular"
)

// A field is arithmetic on T, whose zero value is 0.
type field[T any] interface {
	Add(a, b T) T
	Sub(a, b T) T
	Mul(a, b T) T
	Inv(a T) T
	IsZero(a T) bool
}

type residues struct{ modular.Field }

func (residues) IsZero(a uint64) bool { return a == 0 }

type fractions struct{}

func (fractions) Add(a, b poly.Frac) poly.Frac { return a.Add(b) }
func (fractions) Sub(a, b poly.Frac) poly.Frac { return a.Sub(b) }
func (fractions) Mul(a, b poly.Frac) poly.Frac { return a.Mul(b) }
func (fractions) Inv(a poly.Frac) poly.Frac    { return a.Inv() }
func (fractions) IsZero(a poly.Frac) bool      { return a.IsZero() }

// A row lists its nonzero entries by column. The column after the unknowns is the right-hand side.
type row[T any] []entry[T]

type entry[T any] struct {
	column int
	value  T
}

// collect makes a row of the entries, in place: it sorts them, and adds up those of one column.
func collect[T any](f field[T], entries []entry[T]) row[T] {
	slices.SortStableFunc(entries, func(a, b entry[T]) int { return a.column - b.column })
	r := entries[:0]
	for _, e := range entries {
		if last := len(r) - 1; last >= 0 && r[last].column == e.column {
			e.value, r = f.Add(e.value, r[last].value), r[:last]
		}
		if !f.IsZero(e.value) {
			r = append(r, e)
		}
	}
	return r
}

// An echelon is a system in triangular form.
type echelon[T any] struct {
	field[T]
	budget *budget.Budget
	pivots []row[T] // for each unknown, the row that starts with it, with coefficient 1; or nil
}

func newEchelon[T any](f field[T], r *poly.Ring, unknowns int) *echelon[T] {
	return &echelon[T]{f, r.Budget(), make([]row[T], unknowns)}
}

// insertAll adds the rows, the shortest first to limit fill-in, and reports whether they agree.
func (e *echelon[T]) insertAll(rows []row[T]) bool {
	rows = slices.Clone(rows)
	slices.SortStableFunc(rows, func(a, b row[T]) int { return len(a) - len(b) })
	for _, r := range rows {
		if !e.insert(r) {
			return false
		}
	}
	return true
}

func (e *echelon[T]) insert(r row[T]) bool {
	var scratch [2]row[T]
	for turn := 0; len(r) > 0; turn ^= 1 {
		first := r[0]
		if first.column == len(e.pivots) {
			return false
		}
		pivot := e.pivots[first.column]
		switch {
		case pivot == nil:
			e.pivots[first.column] = e.normalize(r)
			return true
		case len(pivot) == 1:
			r, turn = r[1:], turn^1
			continue
		case len(r) < len(pivot): // the shorter row makes the better pivot
			e.pivots[first.column] = e.normalize(r)
			r, pivot = pivot, e.pivots[first.column]
		}
		scratch[turn] = e.eliminate(scratch[turn][:0], r, pivot)
		r = scratch[turn]
	}
	return true
}

func (e *echelon[T]) normalize(r row[T]) row[T] {
	e.budget.Spend(2 + len(r)/4)
	inverse, scaled := e.Inv(r[0].value), make(row[T], len(r))
	for i, x := range r {
		scaled[i] = entry[T]{x.column, e.Mul(x.value, inverse)}
	}
	return scaled
}

// eliminate appends to out the row r less the multiple of the pivot that cancels its first entry.
func (e *echelon[T]) eliminate(out, r, pivot row[T]) row[T] {
	e.budget.Spend(1 + (len(r)+2*len(pivot))/16)
	factor, r := r[0].value, r[1:]
	for _, p := range pivot[1:] {
		for len(r) > 0 && r[0].column < p.column {
			out, r = append(out, r[0]), r[1:]
		}
		var value T
		if len(r) > 0 && r[0].column == p.column {
			value, r = r[0].value, r[1:]
		}
		if value = e.Sub(value, e.Mul(factor, p.value)); !e.IsZero(value) {
			out = append(out, entry[T]{p.column, value})
		}
	}
	return append(out, r...)
}

// solution returns the solution in which the free unknowns are zero.
func (e *echelon[T]) solution() []T { return e.substitute(make([]T, len(e.pivots))) }

// substitute completes x, which has the values of the free unknowns, to a solution.
func (e *echelon[T]) substitute(x []T) []T {
	for i, pivot := range slices.Backward(e.pivots) {
		e.budget.Spend(len(pivot) / 4)
		for j := len(pivot) - 1; j > 0; j-- {
			if p := pivot[j]; p.column == len(x) {
				x[i] = p.value
			} else if !e.IsZero(x[p.column]) {
				x[i] = e.Sub(x[i], e.Mul(p.value, x[p.column]))
			}
		}
	}
	return x
}
