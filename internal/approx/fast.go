package approx

import "toi/internal/numeric"

// Fast returns a machine that works in double precision.
func (t *Tape) Fast() *Machine[numeric.Ball] {
	m := newMachine(t, numeric.Ball{}, (*numeric.Function).Rough, prices{2, 15, 1500})
	m.update = updateFast
	return m
}

// updateFast is [update] with the commonest instructions spelt out for balls. Generic code reaches
// each method through a dictionary, which costs more than the arithmetic does.
func updateFast(m *Machine[numeric.Ball], r Ref) {
	var v numeric.Ball
	switch in := &m.tape.code[r]; in.op {
	case opAdd:
		v = ball(m, in.a).Add(ball(m, in.b))
	case opMul:
		v = ball(m, in.a).Mul(ball(m, in.b))
	case opPowInt:
		v = ball(m, in.a).PowInt(int(in.b))
	case opInv:
		if v = ball(m, in.a).Inv(); !v.IsFinite() {
			m.divisor(in.a)
		}
	default:
		if v = m.compute(r, in); m.surface != nil {
			v = m.surface.onSheet(in, v)
		}
	}
	m.owed += m.prices.arithmetic
	if !v.IsReal() && v.MeetsAxis() {
		v = m.onAxis(v)
	}
	m.store(r, v)
}

func ball(m *Machine[numeric.Ball], r Ref) numeric.Ball {
	if m.current[r] < m.point {
		updateFast(m, r)
	}
	return m.values[r]
}
