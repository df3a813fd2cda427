package approx

import (
	"math"
	"math/rand/v2"
	"slices"

	"toi/internal/expr"
	"toi/internal/number"
	"toi/internal/numeric"
)

// A Surface evaluates a tape on any sheet of its Riemann surface: with either sign of each square
// root, and so on. An identity that holds on all sheets over one point holds across every branch cut.
//
// A power with a variable exponent has sheets without number, and takes a random one. Any other
// elementary function with branches is moved by an arbitrary amount, and a special one has a stand-in.
// What is not analytic has no finite value.
type Surface struct {
	*Machine[numeric.Ball]
	branches []branch // in the order in which an evaluation meets them
	met      int
	random   rand.PCG
}

// A branch is that of the logarithm of a base. All powers of equal bases share it.
type branch struct {
	base  numeric.Ball
	order int // the common denominator of the exponents
	sheet int // below the order
	laps  int // further turns, which only a variable exponent notices
}

const (
	// lap is a number of turns that most orders divide.
	lap = 12
	// maxLaps is not more because each costs accuracy.
	maxLaps = 32
)

// Surface returns a machine that is on the principal sheet of each root.
func (t *Tape) Surface() *Surface {
	s := &Surface{Machine: t.Fast(), branches: make([]branch, 0, 4)}
	s.Formal, s.surface = true, s
	return s
}

// Sheets returns the number of those that have been seen to lie over the point.
func (s *Surface) Sheets() int {
	n := 1
	for _, b := range s.branches {
		n = min(n*b.order, math.MaxInt16)
	}
	return n
}

// Restart goes to the principal sheet, as is due for each new point.
func (s *Surface) Restart() { s.branches, s.met = s.branches[:0], 0 }

// Turn goes to another sheet over the same point, and reports false if all have been visited.
// The same values must be asked for on each, in the same order.
func (s *Surface) Turn() bool {
	s.point, s.met = s.point+1, 0
	for i := range slices.Backward(s.branches) {
		b := &s.branches[i]
		if b.sheet = (b.sheet + 1) % b.order; b.sheet > 0 {
			return true
		}
	}
	return false
}

// IsLopsided reports whether some sum has a term so small, on this sheet, that an error in it would not
// show. One that has cancelled to 0 does not count, but one that has underflowed does.
func (s *Surface) IsLopsided() bool {
	const ratio = 1 << 20
	hides := func(large, small numeric.Ball) bool {
		return ratio*real(small.Abs().Mid) < real(large.Abs().Mid) && !small.IsZero() && (!small.HasZero() || small.Rad < negligible)
	}
	for r := range s.tape.code {
		if in := &s.tape.code[r]; in.op == opAdd && s.current[r] == s.point {
			if a, b := s.values[in.a], s.values[in.b]; hides(a, b) || hides(b, a) {
				return true
			}
		}
	}
	return false
}

// onSheet returns the value of an instruction whose principal value is v.
func (s *Surface) onSheet(in *instruction, v numeric.Ball) numeric.Ball {
	switch {
	case !in.varies, in.op == opInput, in.op == opNeg, in.op == opExp, in.op == opCall && (in.special || isTrigonometric(in.function)):
		return v
	case in.op == opSqrt:
		return s.eitherSign(v, s.values[in.a])
	case in.op == opPow:
		return s.power(in, v)
	case in.op == opCall && in.function == numeric.Log: // it may have no source
		return v.Add(s.standIn("log", s.values[in.args[0]:][:1]))
	case in.op != opCall || in.source == nil:
		return v.Unknown()
	}
	u := s.values[in.args[0]]
	switch {
	case hasBranches(in):
		return v.Add(s.standIn(in.source.Func().Name, []numeric.Ball{u, s.values[in.args[len(in.args)-1]]}))
	case !in.source.Arg(0).Is(expr.Real):
		return v.Unknown()
	}
	abs := s.eitherSign(u.Mul(u).Sqrt(), u.Mul(u))
	if in.function == numeric.Signum {
		return abs.Div(u)
	}
	return abs
}

func (s *Surface) eitherSign(root, radicand numeric.Ball) numeric.Ball {
	if s.branch(radicand, 2).sheet%2 == 1 {
		return root.Neg()
	}
	return root
}

// power uses u^n = exp(n*log(u)), where each turn adds 2*pi*i to the logarithm.
func (s *Surface) power(in *instruction, v numeric.Ball) numeric.Ball {
	order := s.tape.denominator(in.b)
	if lap%order != 0 || !s.values[in.b].IsReal() { // a complex exponent would make the power negligible
		return v.Unknown()
	}
	b := s.branch(s.values[in.a], order)
	turns := b.sheet
	if s.tape.isVariablePower(in) {
		turns += lap * b.laps
	}
	angle := s.values[in.b].Times(float64(turns))
	return v.Mul(angle.Sub(angle.Round()).Mul(v.Pi()).Times(2).MulI().Exp())
}

func (s *Surface) branch(base numeric.Ball, order int) *branch {
	i := slices.IndexFunc(s.branches[:s.met], func(b branch) bool { return b.base.Sub(base).HasZero() })
	if i < 0 {
		if i, s.met = s.met, s.met+1; i == len(s.branches) {
			s.branches = append(s.branches, branch{order: 1, laps: 1 + int(s.random.Uint64()%maxLaps)})
		}
		s.branches[i].base = base
	}
	b := &s.branches[i]
	b.order = number.IntLCM(b.order, order)
	return b
}

func (t *Tape) isNumber(r Ref) bool {
	return t.code[r].op == opConstant && t.code[r].source.IsNumeric()
}

// denominator returns the common one of the numbers in an exponent, if that is at most a lap, or else more.
func (t *Tape) denominator(exponent Ref) int {
	t.budget.Spend(1)
	in, q := &t.code[exponent], 1
	if t.isNumber(exponent) {
		if _, den, small := in.source.Exact().Frac64(); small && den <= lap {
			return int(den)
		}
		return lap + 1
	}
	var buffer [2]Ref
	for _, operand := range in.operands(&buffer) {
		q = min(number.IntLCM(q, t.denominator(operand)), lap+1)
	}
	return q
}

// hasBranches reports whether an instruction calls an elementary function that a [Surface] moves.
func hasBranches(in *instruction) bool {
	return in.op == opCall && !in.special && !isTrigonometric(in.function) && in.function != numeric.Abs && in.function != numeric.Signum
}
