package numeric

import (
	"math/rand/v2"
	"testing"
)

// of applies f to args. A refusal gives an unknown ball.
func (f *Function) of(args ...Ball) Ball {
	if v, ok := f.Eval(args); ok {
		return v
	}
	return Ball{}.Unknown()
}

var (
	one, two, half = Real(1), Real(2), Real(0.5)
	pi             = Ball{}.Pi()
	f21, f32       = Hypergeometric(2, 1), Hypergeometric(3, 2)
)

// An identity returns terms that add up to 0, for an order v and a point z.
type identity func(v, z Ball) []Ball

func equal(a, b Ball) []Ball { return []Ball{a, b.Neg()} }

// cross returns the terms of f(v+1) g(v) - f(v) g(v+1) - want, a Wronskian.
func cross(f, g *Function, v, z, want Ball) []Ball {
	return []Ball{f.of(v.Plus(1), z).Mul(g.of(v, z)), f.of(v, z).Mul(g.of(v.Plus(1), z)).Neg(), want.Neg()}
}

// threeTerm returns the terms of a·f(v-1) + b·f(v) + c·f(v+1).
func threeTerm(f func(v Ball) Ball, v, a, b, c Ball) []Ball {
	return []Ball{f(v.Plus(-1)).Mul(a), f(v).Mul(b), f(v.Plus(1)).Mul(c)}
}

// at fixes all arguments of f but the first.
func at(f *Function, rest ...Ball) func(Ball) Ball {
	return func(v Ball) Ball { return f.of(append([]Ball{v}, rest...)...) }
}

// generic moves an order off the integers and the half-integers.
func generic(v Ball) Ball { return v.Plus(0.125) }

var identities = map[string]identity{
	"inverse sine":    func(_, z Ball) []Ball { return equal(Sin.of(Asin.of(z)), Cos.of(Acos.of(z))) },
	"inverse tangent": func(_, z Ball) []Ball { return equal(Tan.of(Atan.of(z)), Coth.of(Acoth.of(z))) },
	"inverse secant":  func(_, z Ball) []Ball { return equal(Sech.of(Asech.of(z)), Csch.of(Acsch.of(z))) },
	"Lambert":         func(_, z Ball) []Ball { return equal(LambertW.of(z).Mul(LambertW.of(z).Exp()), z) },
	"gamma duplication": func(_, z Ball) []Ball {
		return equal(Gamma.of(z).Mul(Gamma.of(z.Plus(0.5))).Mul(Real(4).Pow(z)), Gamma.of(z.Times(2)).Mul(pi.Times(4).Sqrt()))
	},
	"log gamma": func(_, z Ball) []Ball { return []Ball{LogGamma.of(z), z.Log(), LogGamma.of(z.Plus(1)).Neg()} },
	"beta": func(v, z Ball) []Ball {
		return equal(Beta.of(generic(v), z).Mul(Binomial.of(generic(v).Add(z).Plus(-1), z)), z.Inv())
	},
	"digamma duplication": func(_, z Ball) []Ball {
		return []Ball{Psi.of(Ball{}, z), Psi.of(Ball{}, z.Plus(0.5)), Real(4).Log(), Psi.of(Ball{}, z.Times(2)).Times(-2)}
	},
	"trigamma reflection": func(_, z Ball) []Ball {
		return []Ball{Psi.of(one, z), Psi.of(one, oneMinus(z)), pi.Div(Sin.of(pi.Mul(z))).PowInt(2).Neg()}
	},
	"Raabe": func(_, z Ball) []Ball {
		return []Ball{Psi.of(Real(-2), z), Psi.of(Real(-2), z.Plus(1)).Neg(), z.Mul(z.Log()), z.Neg(), pi.Times(2).Log().Over(2)}
	},
	"Hurwitz duplication": func(v, z Ball) []Ball {
		s := generic(v)
		return []Ball{HurwitzZeta.of(s, z), HurwitzZeta.of(s, z.Plus(0.5)), HurwitzZeta.of(s, z.Times(2)).Mul(two.Pow(s)).Neg()}
	},
	"polylog duplication": func(v, z Ball) []Ball {
		z = z.Mul(Exact(1 + 0.125i)) // off the cuts
		return []Ball{Polylog.of(v, z), Polylog.of(v, z.Neg()), Polylog.of(v, z.Mul(z)).Mul(two.Pow(oneMinus(v))).Neg()}
	},
	"dilogarithm reflection": func(_, z Ball) []Ball {
		return []Ball{Polylog.of(two, z), Polylog.of(two, oneMinus(z)), z.Log().Mul(oneMinus(z).Log()), Zeta.of(two).Neg()}
	},
	"incomplete gammas": func(v, z Ball) []Ball {
		return []Ball{GammaIncomplete.of(generic(v), z), GammaIncompleteLower.of(generic(v), z), Gamma.of(generic(v)).Neg()}
	},
	"exponential integrals": func(v, z Ball) []Ball {
		return []Ball{ExpintegralE.of(v.Plus(1), z).Mul(v), ExpintegralE.of(v, z).Mul(z), z.Neg().Exp().Neg()}
	},
	"Ei": func(_, z Ball) []Ball {
		z = z.Mul(Exact(1 + 0.125i)) // off the cut
		return []Ball{ExpintegralChi.of(z), ExpintegralShi.of(z), ExpintegralEi.of(z).Neg()}
	},
	"Si and Ci": func(_, z Ball) []Ball {
		x := z.Abs()
		return []Ball{ExpintegralE1.of(x.MulI()), ExpintegralCi.of(x), pi.Over(2).Sub(ExpintegralSi.of(x)).MulI()}
	},
	"erf": func(_, z Ball) []Ball { return []Ball{Erf.of(z.Over(2)), Erfc.of(z.Over(2)), Real(-1)} },
	"Fresnel": func(_, z Ball) []Ball {
		z = z.Over(4)
		return []Ball{FresnelC.of(z), FresnelS.of(z).MulI(), Erf.of(z.Mul(pi.Sqrt()).Mul(Exact(0.5 - 0.5i))).Mul(Exact(-0.5 - 0.5i))}
	},
	"J and Y":   func(v, z Ball) []Ball { return cross(BesselJ, BesselY, v, z, two.Div(pi.Mul(z))) },
	"Hankel":    func(v, z Ball) []Ball { return cross(Hankel1, Hankel2, v, z, Exact(-4i).Div(pi.Mul(z))) },
	"spherical": func(v, z Ball) []Ball { return cross(SphericalBesselJ, SphericalBesselY, v, z, z.PowInt(-2)) },
	"spherical Hankel": func(v, z Ball) []Ball {
		return cross(SphericalHankel1, SphericalHankel2, v, z, z.PowInt(-2).Mul(Exact(-2i)))
	},
	"I and K": func(v, z Ball) []Ball {
		return []Ball{BesselI.of(v, z).Mul(BesselK.of(v.Plus(1), z)), BesselI.of(v.Plus(1), z).Mul(BesselK.of(v, z)), z.Inv().Neg()}
	},
	"Struve H": func(v, z Ball) []Ball {
		source := z.Over(2).Pow(v).Mul(reciprocalGamma(v.Plus(1.5))).Div(pi.Sqrt())
		return append(threeTerm(at(StruveH, z), v, one, v.Times(-2).Div(z), one), source.Neg())
	},
	"Struve L": func(v, z Ball) []Ball {
		source := z.Over(2).Pow(v).Mul(reciprocalGamma(v.Plus(1.5))).Div(pi.Sqrt())
		return append(threeTerm(at(StruveL, z), v, one, v.Times(-2).Div(z), one.Neg()), source.Neg())
	},
	"Airy": func(_, z Ball) []Ball {
		return []Ball{AiryAi.of(z).Mul(AiryDbi.of(z)), AiryDai.of(z).Mul(AiryBi.of(z)).Neg(), pi.Inv().Neg()}
	},
	"Kummer M": func(v, z Ball) []Ball {
		return threeTerm(at(KummerM, two, z), v, two.Sub(v), v.Times(2).Plus(-2).Add(z), v.Neg())
	},
	"Kummer U": func(v, z Ball) []Ball {
		return threeTerm(at(KummerU, two, z), v, one, two.Sub(v.Times(2)).Sub(z), v.Mul(v.Plus(-1)))
	},
	"Whittaker": func(v, z Ball) []Ball {
		m := generic(v)
		part := func(m Ball) Ball {
			return WhittakerM.of(one, m, z).Mul(Gamma.of(m.Times(-2))).Div(Gamma.of(m.Neg().Plus(-0.5)))
		}
		return []Ball{part(m), part(m.Neg()), WhittakerW.of(one, m, z).Neg()}
	},
	"parabolic cylinder": func(v, z Ball) []Ball { return threeTerm(at(ParabolicCylinderD, z), v, v, z.Neg(), one) },
	"Legendre": func(v, z Ball) []Ball {
		n := v.Abs()
		return cross(LegendreP, LegendreQ, n, z, n.Plus(1).Inv())
	},
	"associated Legendre": func(v, z Ball) []Ball {
		return threeTerm(at(AssocLegendreP, two, z), v, v.Plus(2), v.Times(-2).Plus(-1).Mul(z), v.Plus(-1))
	},
	"Chebyshev": func(v, z Ball) []Ball {
		return []Ball{ChebyshevT.of(v, z).Times(-2), ChebyshevU.of(v, z), ChebyshevU.of(v.Plus(-2), z).Neg()}
	},
	"Gegenbauer": func(v, z Ball) []Ball { return equal(Ultraspherical.of(v, half, z), JacobiP.of(v, Ball{}, Ball{}, z)) },
	"Jacobi with a negative parameter": func(v, z Ball) []Ball {
		n := generic(v)
		return equal(JacobiP.of(n, Real(-1), half, z).Mul(n), JacobiP.of(n.Plus(-1), one, half, z).Mul(n.Plus(0.5)).Mul(z.Plus(-1)).Over(2))
	},
	"Laguerre": func(v, z Ball) []Ball {
		return []Ball{Laguerre.of(v, z).Neg(), GenLaguerre.of(v, one, z), GenLaguerre.of(v.Plus(-1), one, z).Neg()}
	},
	"Gauss contiguous": func(v, z Ball) []Ball {
		return threeTerm(at(f21, half, Real(1.5), z), v, Real(1.5).Sub(v), v.Times(2).Plus(-1.5).Add(half.Sub(v).Mul(z)), v.Mul(z.Plus(-1)))
	},
	"Gauss as a logarithm": func(_, z Ball) []Ball { return equal(f21.of(one, one, two, z).Mul(z), oneMinus(z).Log().Neg()) },
	"3F2 as a dilogarithm": func(_, z Ball) []Ball { return equal(f32.of(one, one, one, two, two, z).Mul(z), Polylog.of(two, z)) },
	"Appell as Gauss": func(v, z Ball) []Ball {
		a := generic(v)
		return equal(AppellF1.of(a, half, one, a.Plus(1), z, z).Mul(z.Pow(a)), BetaIncomplete.of(a, Real(-0.5), z).Mul(a))
	},
	"Appell as an elliptic integral": func(v, z Ball) []Ball {
		m, square := generic(v), z.Mul(z)
		return equal(AppellF1.of(half, half, half, Real(1.5), square, square.Mul(m)).Mul(z), EllipticF.of(Asin.of(z), m))
	},
	"Legendre's relation": func(_, m Ball) []Ball {
		k, l := EllipticKc.of(m), EllipticKc.of(oneMinus(m))
		return []Ball{EllipticEc.of(m).Mul(l), EllipticEc.of(oneMinus(m)).Mul(k), k.Mul(l).Neg(), pi.Over(-2)}
	},
	"third kind with n = m": func(v, m Ball) []Ball {
		phi := generic(v).Over(20)
		sin, cos := phi.SinCos()
		algebraic := m.Mul(sin).Mul(cos).Div(oneMinus(m.Mul(sin).Mul(sin)).Sqrt())
		return []Ball{EllipticPi.of(m, phi, m).Mul(oneMinus(m)), EllipticE.of(phi, m).Neg(), algebraic}
	},
	"sn inverts F": func(v, m Ball) []Ball { return equal(JacobiSn.of(EllipticF.of(generic(v), m), m), Sin.of(generic(v))) },
	"Jacobi quotients": func(v, u Ball) []Ball {
		return []Ball{JacobiDs.of(u, v).PowInt(2), JacobiCs.of(u, v).PowInt(2).Neg(), v.Plus(-1)}
	},
	"F inverts am": func(v, u Ball) []Ball {
		m := oneMinus(generic(v).Abs())
		return equal(EllipticF.of(JacobiAm.of(u.Abs(), m), m), u.Abs())
	},
}

// randomOrder returns an integer, a half-integer or another number from -5 to 15.
func randomOrder(random *rand.Rand) Ball {
	return Real(float64(random.IntN(20)-5) + []float64{0, 0, 0.5, 0.328125}[random.IntN(4)])
}

func TestIdentities(t *testing.T) {
	const samples = 25
	for name, terms := range identities {
		t.Run(name, func(t *testing.T) {
			random, decided := rand.New(rand.NewPCG(3, 4)), 0
			for range samples {
				v, z := randomOrder(random), Exact(randomPoint(random))
				sum, scale := Ball{}, 0.0
				for _, term := range terms(v, z) {
					sum, scale = sum.Add(term), scale+size(term)
				}
				if !sum.HasZero() {
					t.Errorf("order %v at %v: the terms of size %g leave %v", v.Mid, z.Mid, scale, sum)
				}
				if sum.IsFinite() && sum.Rad <= 1e-9*scale {
					decided++
				}
			}
			if decided < samples*9/10 {
				t.Errorf("only %d of %d samples have 9 digits", decided, samples)
			}
		})
	}
}
