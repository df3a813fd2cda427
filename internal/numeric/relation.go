package numeric

import (
	"math"
	"math/big"
	"slices"

	"toi/internal/budget"
	"toi/internal/number"
	"toi/internal/numeric/mp"
)

// feedBits is how many more bits of the values each round of reduction sees. It keeps the lattice so
// nearly reduced that double precision can orthogonalise it.
const feedBits = 12

// Relation looks for integers k of at most maxHeight bits, the first not 0, such that the sum of
// k[i]*values[i] is 0 to about so many bits after the point. It is a guess, made by the lattice
// reduction of Lenstra, Lenstra and Lovász, and nil if there is none.
func Relation(b *budget.Budget, values []mp.Complex, bits, maxHeight int) []number.Rat {
	n := len(values)
	rows := make([][]*big.Int, n) // the multipliers, and last their sum
	for i, z := range values {
		for range n {
			rows[i] = append(rows[i], new(big.Int))
		}
		rows[i][i].SetInt64(1)
		// Both parts vanish, as a rule, if a generic combination of them does.
		mixed, _ := z.Re().Add(z.Im().Mul(z.Euler().Sqrt())).Ldexp(bits).Parts()
		scaled, _ := mixed.Int(nil)
		rows[i] = append(rows[i], scaled)
	}
	for hidden := bits - feedBits; hidden > -feedBits; hidden -= feedBits {
		reduce(b, rows, max(hidden, 0))
	}
	if rows[0][0].Sign() == 0 || slices.ContainsFunc(rows[0][:n], func(k *big.Int) bool { return k.BitLen() > maxHeight }) {
		return nil
	}
	k := make([]number.Rat, n)
	for i := range k {
		k[i] = number.FromBigInt(rows[0][i])
	}
	return k
}

// reduce shortens the rows, whose last entries count as divided by 2^hidden.
func reduce(b *budget.Budget, rows [][]*big.Int, hidden int) {
	n := len(rows)
	normals, lengths := make([][]float64, n), make([]float64, n) // the orthogonalised rows, and their squares
	for k := 0; k < n; {
		b.Spend(n)
		v := floats(rows[k], hidden)
		var overlap float64
		for j := k - 1; j >= 0; j-- {
			mu := dot(v, normals[j]) / lengths[j]
			if q := math.Round(mu); q != 0 {
				for i, c := range rows[j] {
					rows[k][i].Sub(rows[k][i], new(big.Int).Mul(big.NewInt(int64(q)), c))
				}
				v, mu = floats(rows[k], hidden), mu-q
			}
			if j == k-1 {
				overlap = mu
			}
		}
		for j := range k {
			mu := dot(v, normals[j]) / lengths[j]
			for i := range v {
				v[i] -= mu * normals[j][i]
			}
		}
		if normals[k], lengths[k] = v, dot(v, v); k > 0 && lengths[k] < (0.75-overlap*overlap)*lengths[k-1] {
			rows[k], rows[k-1] = rows[k-1], rows[k]
			k--
		} else {
			k++
		}
	}
}

func floats(row []*big.Int, hidden int) []float64 {
	v := make([]float64, len(row))
	for i, c := range row {
		v[i], _ = c.Float64()
	}
	v[len(v)-1] = math.Ldexp(v[len(v)-1], -hidden)
	return v
}

func dot(u, v []float64) (sum float64) {
	for i := range u {
		sum += u[i] * v[i]
	}
	return sum
}
