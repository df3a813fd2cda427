package approx

import (
	"slices"

	"toi/internal/numeric"
)

// Strictly returns m, which from then on makes no guess. A value is on an axis only if it is proved
// to be, and one that depends on the side of a cut or of a tie that is in doubt is not finite.
func (m *Machine[T]) Strictly() *Machine[T] {
	m.strict, m.update = true, updateStrictly[T]
	return m
}

func updateStrictly[T numeric.Scalar[T]](m *Machine[T], r Ref) {
	m.owed += m.prices.arithmetic
	in := &m.tape.code[r]
	v := m.compute(r, in)
	if v.IsFinite() && !v.IsExact() && isOnAxis(v) && m.meetsAxisByChance(in, v) {
		shift := v.Radius().Mul(v.Const(1 + 1i)).Center()
		v = v.Add(shift).Widen(shift)
	}
	m.store(r, v)
}

func isOnAxis[T numeric.Scalar[T]](v T) bool { return v.IsReal() || v.Sign() == 0 }

// meetsAxisByChance reports whether the operands do not force the result v of in onto an axis.
func (m *Machine[T]) meetsAxisByChance(in *instruction, v T) bool {
	var buffer [2]Ref
	if v.HasZero() && slices.ContainsFunc(in.operands(&buffer), func(r Ref) bool { return !m.values[r].IsReal() }) {
		return in.op != opCall || in.function != numeric.Abs && in.function != numeric.Realpart && in.function != numeric.Imagpart
	}
	switch a := m.values[in.a]; in.op {
	case opAdd:
		b := m.values[in.b]
		return !a.IsZero() && !b.IsZero() && (a.IsReal() != b.IsReal() || !isOnAxis(a) || !isOnAxis(b))
	case opSqrt:
		return a.HasZero() || !a.IsReal()
	case opMul, opPowInt, opExp, opPow:
		return slices.ContainsFunc(in.operands(&buffer), func(r Ref) bool { return !isOnAxis(m.values[r]) })
	}
	return false
}
