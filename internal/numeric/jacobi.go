package numeric

import "math"

// Jacobi's elliptic functions of u and the parameter m, the amplitude, and EllipticEu, which is
// the integral of dn².
var (
	JacobiSn = binary(jacobiSn, jacobiSn)
	JacobiCn = binary(jacobiCn, jacobiCn)
	JacobiDn = binary(jacobiDn, jacobiDn)
	JacobiNs = binary(jacobiNs, jacobiNs)
	JacobiNc = binary(jacobiNc, jacobiNc)
	JacobiNd = binary(jacobiNd, jacobiNd)
	JacobiSc = binary(jacobiSc, jacobiSc)
	JacobiSd = binary(jacobiSd, jacobiSd)
	JacobiCs = binary(jacobiCs, jacobiCs)
	JacobiCd = binary(jacobiCd, jacobiCd)
	JacobiDs = binary(jacobiDs, jacobiDs)
	JacobiDc = binary(jacobiDc, jacobiDc)

	JacobiAm   = binary(amplitude, amplitude)
	EllipticEu = binary(ellipticEu, ellipticEu)
)

// A letter of Glaisher's notation indexes sn, cn, dn, 1. The function pq is the quotient of two.
type letter int

const (
	letterS letter = iota
	letterC
	letterD
	letterN
)

// maxLandenSteps is ample for a quadratic iteration to reach any precision.
const maxLandenSteps = 40

func jacobiSn[T Scalar[T]](u, m T) T { return jacobi(letterS, letterN, u, m) }
func jacobiCn[T Scalar[T]](u, m T) T { return jacobi(letterC, letterN, u, m) }
func jacobiDn[T Scalar[T]](u, m T) T { return jacobi(letterD, letterN, u, m) }
func jacobiNs[T Scalar[T]](u, m T) T { return jacobi(letterN, letterS, u, m) }
func jacobiNc[T Scalar[T]](u, m T) T { return jacobi(letterN, letterC, u, m) }
func jacobiNd[T Scalar[T]](u, m T) T { return jacobi(letterN, letterD, u, m) }
func jacobiSc[T Scalar[T]](u, m T) T { return jacobi(letterS, letterC, u, m) }
func jacobiSd[T Scalar[T]](u, m T) T { return jacobi(letterS, letterD, u, m) }
func jacobiCs[T Scalar[T]](u, m T) T { return jacobi(letterC, letterS, u, m) }
func jacobiCd[T Scalar[T]](u, m T) T { return jacobi(letterC, letterD, u, m) }
func jacobiDs[T Scalar[T]](u, m T) T { return jacobi(letterD, letterS, u, m) }
func jacobiDc[T Scalar[T]](u, m T) T { return jacobi(letterD, letterC, u, m) }

func jacobi[T Scalar[T]](p, q letter, u, m T) T {
	sn, cn, dn := landen(u, m, maxLandenSteps)
	values := [...]T{sn, cn, dn, u.Const(1)}
	return realIf(allReal(u, m), values[p].Div(values[q]))
}

// landen returns sn, cn and dn, by descending transformations until they are sin, cos and 1.
func landen[T Scalar[T]](u, m T, steps int) (sn, cn, dn T) {
	// The first correction is of the size m(|u| + e^(2|Im u|)), relative to e^|Im u|.
	correction := m.Log2Abs() + 2*math.Log2E*math.Abs(im(u)) + math.Log2(1+size(u))
	switch {
	case steps == 0 || !m.IsFinite():
		return u.Unknown(), u.Unknown(), u.Unknown()
	case oneMinus(m).IsZero():
		return tanh(u), sech(u), sech(u)
	case correction < -float64(u.Prec()):
		sn, cn = u.SinCos()
		err := m.Mul(u.Abs().Plus(1)).Mul(u.Im().Abs().Times(2).Exp())
		return sn.Widen(err.Mul(sn.Abs().Add(u.Abs()))), cn.Widen(err.Mul(cn.Abs().Plus(1))), u.Const(1).Widen(err)
	}
	sum := oneMinus(m).Sqrt().Plus(1)
	k := m.Div(sum.Mul(sum))
	sn, cn, dn = landen(u.Mul(sum).Times(0.5), k.Mul(k), steps-1)
	scale := k.Mul(sn).Mul(sn).Plus(1).Inv()
	return sn.Mul(scale).Times(2).Div(sum), cn.Mul(dn).Mul(scale), scale.Times(2).Plus(-1)
}

// amplitude returns the continuous φ with sin φ = sn(u, m), for real m. It grows by π in each period
// 2K if m < 1, and oscillates if m > 1.
func amplitude[T Scalar[T]](u, m T) T {
	if !m.IsReal() {
		return u.Unknown()
	}
	sn, cn, _ := landen(u, m, maxLandenSteps)
	turns := 0
	if oneMinus(m).Sign() > 0 {
		var ok bool
		if turns, ok = u.Div(ellipticKc(m)).Times(0.5).Round().Int(); !ok {
			return u.Unknown()
		}
	}
	angle := asin(alternate(turns, sn))
	if u.IsReal() {
		angle = atan2(alternate(turns, sn.Re()), alternate(turns, cn.Re()))
	}
	return angle.Add(u.Pi().Times(float64(turns)))
}

func ellipticEu[T Scalar[T]](u, m T) T {
	if m.IsReal() && m.Plus(-1).Sign() > 0 {
		// The amplitude turns back, so go to the reciprocal parameter.
		k := m.Sqrt()
		return ellipticEu(u.Mul(k), m.Inv()).Mul(k).Add(oneMinus(m).Mul(u))
	}
	return ellipticE(amplitude(u, m), m)
}
