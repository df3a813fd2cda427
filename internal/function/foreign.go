package function

import (
	"strings"

	"toi/internal/expr"
)

// This file gives the functions their names in other languages; see [expr.Foreign]. Python is NumPy with
// SciPy, C is the math.h of C99, and Fortran is that of 2008. The tests of package export run each name.

const (
	numpy   = "numpy."
	special = "scipy.special."
)

// spell gives f its names in SymPy and Mathematica, and in as many of Python, C and Fortran as follow.
func spell(f *expr.Func, sympy, mathematica string, code ...string) *expr.Foreign {
	var names [3]string
	copy(names[:], code)
	f.Foreign = expr.Foreign{SymPy: sympy, Mathematica: mathematica, Python: names[0], C: names[1], Fortran: names[2]}
	return &f.Foreign
}

func init() {
	spellElementary()
	spellPiecewise()
	spellGammas()
	spellIntegrals()
	spellBessels()
	spellHypergeometrics()
	spellElliptics()
	spellTransforms()
}

func spellElementary() {
	spell(Log, "log", "Log", numpy+"log", "log", "log").PythonOnCut = numpy + "emath.log"
	spell(Sin, "sin", "Sin", numpy+"sin", "sin", "sin")
	spell(Cos, "cos", "Cos", numpy+"cos", "cos", "cos")
	spell(Tan, "tan", "Tan", numpy+"tan", "tan", "tan")
	spell(Cot, "cot", "Cot").Equivalent = "1/tan(#1)"
	spell(Sec, "sec", "Sec").Equivalent = "1/cos(#1)"
	spell(Csc, "csc", "Csc").Equivalent = "1/sin(#1)"
	spell(Sinh, "sinh", "Sinh", numpy+"sinh", "sinh", "sinh")
	spell(Cosh, "cosh", "Cosh", numpy+"cosh", "cosh", "cosh")
	spell(Tanh, "tanh", "Tanh", numpy+"tanh", "tanh", "tanh")
	spell(Coth, "coth", "Coth").Equivalent = "1/tanh(#1)"
	spell(Sech, "sech", "Sech").Equivalent = "1/cosh(#1)"
	spell(Csch, "csch", "Csch").Equivalent = "1/sinh(#1)"
	spell(Sinc, "sinc", "Sinc", numpy+"sinc(#1/numpy.pi)").Equivalent = "if equal(#1, 0) then 1 else sin(#1)/#1"

	spell(Asin, "asin", "ArcSin", numpy+"arcsin", "asin", "asin")
	spell(Acos, "acos", "ArcCos", numpy+"arccos", "acos", "acos")
	spell(Atan, "atan", "ArcTan", numpy+"arctan", "atan", "atan")
	spell(Acot, "acot", "ArcCot").Equivalent = "atan(1/#1)"
	spell(Asec, "asec", "ArcSec").Equivalent = "acos(1/#1)"
	spell(Acsc, "acsc", "ArcCsc").Equivalent = "asin(1/#1)"
	spell(Atan2, "atan2", "ArcTan[#2, #1]", numpy+"arctan2", "atan2", "atan2")
	spell(Asinh, "asinh", "ArcSinh", numpy+"arcsinh", "asinh", "asinh")
	spell(Acosh, "acosh", "ArcCosh", numpy+"arccosh", "acosh", "acosh").PythonOnCut = onCut(numpy + "arccosh(#1 + 0j)")
	// Above 1, numpy.emath.arctanh takes the other side of the cut.
	spell(Atanh, "atanh", "ArcTanh", numpy+"arctanh", "atanh", "atanh").PythonOnCut = "((numpy.emath.log(1 + #1) - numpy.emath.log(1 - #1))/2)"
	spell(Acoth, "acoth", "ArcCoth").Equivalent = "atanh(1/#1)"
	spell(Asech, "asech", "ArcSech").Equivalent = "acosh(1/#1)"
	spell(Acsch, "acsch", "ArcCsch").Equivalent = "asinh(1/#1)"

	spell(LambertW, "LambertW", "ProductLog", onCut(special+"lambertw(#1)"))
	spell(WrightOmega, "", "", special+"wrightomega").Equivalent = "lambert_w(exp(#1))"
}

// onCut makes a value that Python computes in complex arithmetic real again where it is.
func onCut(template string) string { return numpy + "real_if_close(" + template + ")" }

func spellPiecewise() {
	spell(Abs, "Abs", "Abs", numpy+"abs", "fabs", "abs")
	spell(Signum, "sign", "Sign", numpy+"sign").Equivalent = "if #1 > 0 then 1 elseif #1 < 0 then -1 else 0"
	spell(UnitStep, "Heaviside(#1, 0)", "Boole[#1 > 0]", numpy+"heaviside(#1, 0)").Equivalent = "if #1 > 0 then 1 else 0"
	spell(Hstep, "Heaviside", "HeavisideTheta", numpy+"heaviside(#1, 0.5)").Equivalent = "if #1 > 0 then 1 elseif #1 < 0 then 0 else 1/2"
	spell(Delta, "DiracDelta", "DiracDelta")
	spell(KronDelta, "KroneckerDelta", "KroneckerDelta").Equivalent = "if equal(#1, #2) then 1 else 0"
	spell(Floor, "floor", "Floor", numpy+"floor", "floor", "dble(floor(#1, selected_int_kind(18)))")
	spell(Ceiling, "ceiling", "Ceiling", numpy+"ceil", "ceil", "dble(ceiling(#1, selected_int_kind(18)))")
	spell(Round, "", "Round", numpy+"rint", "rint").Equivalent = "floor(#1/2 + 1/4) + ceiling(#1/2 - 1/4)"
	spell(Max, "Max", "Max", numpy+"maximum", "fmax", "max")
	spell(Min, "Min", "Min", numpy+"minimum", "fmin", "min")
	spell(Realpart, "re", "Re", numpy+"real", "(#1)", "dble")
	spell(Imagpart, "im", "Im", numpy+"imag", "(0.0*#1)", "aimag(#1 + (0d0, 0d0))")
	spell(Conjugate, "conjugate", "Conjugate", numpy+"conj", "(#1)", "(2d0*dble(#1) - #1)")
	spell(Integerp, "", "Element[#1, Integers]").Equivalent = "equal(floor(#1), #1)"
	spell(Evenp, "", "").Equivalent = "integerp(#1/2)"
	spell(Oddp, "", "").Equivalent = "integerp((#1 + 1)/2)"
}

func spellGammas() {
	spell(Gamma, "gamma", "Gamma", special+"gamma", "tgamma", "gamma")
	spell(Factorial, "factorial", "Factorial").Equivalent = "gamma(#1 + 1)"
	spell(LogGamma, "loggamma", "LogGamma", special+"loggamma", "lgamma", "log_gamma")
	spell(Psi, "polygamma", "PolyGamma", special+"polygamma")
	spell(Beta, "beta", "Beta", special+"beta").Equivalent = "gamma(#1)*gamma(#2)/gamma(#1 + #2)"
	spell(Binomial, "binomial", "Binomial", special+"binom").Equivalent = "gamma(#1 + 1)/(gamma(#2 + 1)*gamma(#1 - #2 + 1))"
	spell(Pochhammer, "RisingFactorial", "Pochhammer", special+"poch").Equivalent = "gamma(#1 + #2)/gamma(#1)"
	// SciPy's incomplete functions are regularised.
	spell(GammaIncomplete, "uppergamma", "Gamma", "(scipy.special.gamma(#1)*scipy.special.gammaincc(#1, #2))")
	spell(GammaIncompleteLower, "lowergamma", "Gamma[#1, 0, #2]", "(scipy.special.gamma(#1)*scipy.special.gammainc(#1, #2))")
	spell(BetaIncomplete, "betainc(#1, #2, 0, #3)", "Beta[#3, #1, #2]").Equivalent = "#3^#1*hypergeometric([#1, 1 - #2], [#1 + 1], #3)/#1"
	spell(Zeta, "zeta", "Zeta", special+"zeta")
	spell(HurwitzZeta, "zeta", "HurwitzZeta", special+"zeta")
	spell(ZetaDiff, "", "Derivative[#1, 0][HurwitzZeta][#2, #3]")
	spell(Stieltjes, "stieltjes", "StieltjesGamma")
	spell(Polylog, "polylog", "PolyLog")
}

func spellIntegrals() {
	spell(Erf, "erf", "Erf", special+"erf", "erf", "erf")
	spell(Erfc, "erfc", "Erfc", special+"erfc", "erfc", "erfc")
	spell(Erfi, "erfi", "Erfi", special+"erfi")
	spell(InverseErf, "erfinv", "InverseErf", special+"erfinv")
	spell(FresnelS, "fresnels", "FresnelS", special+"fresnel(#1)[0]")
	spell(FresnelC, "fresnelc", "FresnelC", special+"fresnel(#1)[1]")
	spell(ExpintegralE, "expint", "ExpIntegralE").Equivalent = "#2^(#1 - 1)*gamma_incomplete(1 - #1, #2)"
	spell(ExpintegralE1, "E1", "ExpIntegralE[1, #1]", special+"exp1").PythonOnCut = onCut(special + "exp1(#1 + 0j)")
	spell(ExpintegralEi, "Ei", "ExpIntegralEi", special+"expi")
	spell(ExpintegralLi, "li", "LogIntegral").Equivalent = "expintegral_ei(log(#1))"
	spell(ExpintegralSi, "Si", "SinIntegral", special+"sici(#1)[0]")
	spell(ExpintegralCi, "Ci", "CosIntegral", special+"sici(#1)[1]").PythonOnCut = onCut(special + "sici(#1 + 0j)[1]")
	spell(ExpintegralShi, "Shi", "SinhIntegral", special+"shichi(#1)[0]")
	spell(ExpintegralChi, "Chi", "CoshIntegral", special+"shichi(#1)[1]").PythonOnCut = onCut(special + "shichi(#1 + 0j)[1]")
}

func spellBessels() {
	spell(BesselJ, "besselj", "BesselJ", special+"jv", "", "bessel_jn(@1, #2)")
	spell(BesselY, "bessely", "BesselY", special+"yv", "", "bessel_yn(@1, #2)")
	spell(BesselI, "besseli", "BesselI", special+"iv")
	spell(BesselK, "besselk", "BesselK", special+"kv")
	spell(Hankel1, "hankel1", "HankelH1", special+"hankel1").Equivalent = "bessel_j(#1, #2) + %i*bessel_y(#1, #2)"
	spell(Hankel2, "hankel2", "HankelH2", special+"hankel2").Equivalent = "bessel_j(#1, #2) - %i*bessel_y(#1, #2)"
	spell(SphericalBesselJ, "jn", "SphericalBesselJ").Equivalent = "sqrt(%pi/2)*bessel_j(#1 + 1/2, #2)/sqrt(#2)"
	spell(SphericalBesselY, "yn", "SphericalBesselY").Equivalent = "sqrt(%pi/2)*bessel_y(#1 + 1/2, #2)/sqrt(#2)"
	spell(SphericalHankel1, "hn1", "SphericalHankelH1").Equivalent = "sqrt(%pi/2)*hankel_1(#1 + 1/2, #2)/sqrt(#2)"
	spell(SphericalHankel2, "hn2", "SphericalHankelH2").Equivalent = "sqrt(%pi/2)*hankel_2(#1 + 1/2, #2)/sqrt(#2)"
	const struve = "2*(#2/2)^(#1 + 1)/(sqrt(%pi)*gamma(#1 + 3/2))*hypergeometric([1], [3/2, #1 + 3/2], "
	spell(StruveH, "", "StruveH", special+"struve").Equivalent = struve + "-#2^2/4)"
	spell(StruveL, "", "StruveL", special+"modstruve").Equivalent = struve + "#2^2/4)"
	spell(AiryAi, "airyai", "AiryAi", special+"airy(#1)[0]")
	spell(AiryDai, "airyaiprime", "AiryAiPrime", special+"airy(#1)[1]")
	spell(AiryBi, "airybi", "AiryBi", special+"airy(#1)[2]")
	spell(AiryDbi, "airybiprime", "AiryBiPrime", special+"airy(#1)[3]")
}

func spellHypergeometrics() {
	spell(Hypergeometric, "hyper", "HypergeometricPFQ")
	spell(MeijerG, "meijerg", "MeijerG[{#1, #2}, {#3, #4}, #5]")
	spell(AppellF1, "appellf1", "AppellF1")
	spell(KummerM, "hyper([#1], [#2], #3)", "Hypergeometric1F1", special+"hyp1f1")
	spell(KummerU, "", "HypergeometricU", special+"hyperu").Equivalent = "exp(#3)*meijer_g([], [#1 - #2 + 1], [0, 1 - #2], [], #3)"
	spell(WhittakerM, "", "WhittakerM").Equivalent = "exp(-#3/2)*#3^(#2 + 1/2)*kummer_m(#2 - #1 + 1/2, 2*#2 + 1, #3)"
	spell(WhittakerW, "", "WhittakerW").Equivalent = "exp(-#3/2)*#3^(#2 + 1/2)*kummer_u(#2 - #1 + 1/2, 2*#2 + 1, #3)"
	spell(ParabolicCylinderD, "", "ParabolicCylinderD", special+"pbdv(#1, #2)[0]").Equivalent = "2^(#1/2)*exp(-#2^2/4)/sqrt(%pi)*(" +
		"cos(%pi*#1/2)*gamma((#1 + 1)/2)*kummer_m(-#1/2, 1/2, #2^2/2) + sqrt(2)*#2*sin(%pi*#1/2)*gamma(#1/2 + 1)*kummer_m((1 - #1)/2, 3/2, #2^2/2))"

	spell(LegendreP, "legendre", "LegendreP", special+"eval_legendre")
	spell(LegendreQ, "", "LegendreQ")
	spell(AssocLegendreP, "assoc_legendre", "LegendreP", special+"lpmv(#2, #1, #3)")
	spell(SphericalHarmonic, "((-sign(sin(#3)))**#2*Ynm(#1, #2, #3, #4))", "((-1)^#2*SphericalHarmonicY[#1, #2, #3, #4])").Equivalent = "(-1)^#2*" +
		"sqrt((2*#1 + 1)*gamma(#1 - #2 + 1)/(4*%pi*gamma(#1 + #2 + 1)))*assoc_legendre_p(#1, #2, cos(#3))*signum(sin(#3))^#2*exp(%i*#2*#4)"
	spell(ChebyshevT, "chebyshevt", "ChebyshevT", special+"eval_chebyt")
	spell(ChebyshevU, "chebyshevu", "ChebyshevU", special+"eval_chebyu")
	spell(Ultraspherical, "gegenbauer", "GegenbauerC", special+"eval_gegenbauer")
	spell(JacobiP, "jacobi", "JacobiP", special+"eval_jacobi")
	spell(Hermite, "hermite", "HermiteH", special+"eval_hermite(@1, #2)").Equivalent = "2^(#1/2)*exp(#2^2/2)*parabolic_cylinder_d(#1, sqrt(2)*#2)"
	spell(Laguerre, "laguerre", "LaguerreL", special+"eval_laguerre")
	spell(GenLaguerre, "assoc_laguerre", "LaguerreL", special+"eval_genlaguerre")
}

// All these languages take the parameter m, as toi does, and not the modulus.
func spellElliptics() {
	spell(EllipticF, "elliptic_f", "EllipticF", special+"ellipkinc")
	spell(EllipticE, "elliptic_e", "EllipticE", special+"ellipeinc")
	spell(EllipticPi, "elliptic_pi", "EllipticPi")
	spell(EllipticKc, "elliptic_k", "EllipticK", special+"ellipk")
	spell(EllipticEc, "elliptic_e", "EllipticE", special+"ellipe")
	spell(EllipticEu, "", "JacobiEpsilon").Equivalent = "elliptic_e(jacobi_am(#1, #2), #2)"
	spell(JacobiSn, "", "JacobiSN", special+"ellipj(#1, #2)[0]")
	spell(JacobiCn, "", "JacobiCN", special+"ellipj(#1, #2)[1]")
	spell(JacobiDn, "", "JacobiDN", special+"ellipj(#1, #2)[2]")
	spell(JacobiAm, "", "JacobiAmplitude", special+"ellipj(#1, #2)[3]")
	basic := map[byte]string{'n': "1", 's': "jacobi_sn(#1, #2)", 'c': "jacobi_cn(#1, #2)", 'd': "jacobi_dn(#1, #2)"}
	for _, f := range []*expr.Func{JacobiNs, JacobiNc, JacobiNd, JacobiSc, JacobiSd, JacobiCs, JacobiCd, JacobiDs, JacobiDc} {
		pq := strings.TrimPrefix(f.Name, "jacobi_")
		spell(f, "", "Jacobi"+strings.ToUpper(pq)).Equivalent = basic[pq[0]] + "/" + basic[pq[1]]
	}
}

// SymPy's Fourier transform has 2*%pi in its exponent, and so is another.
func spellTransforms() {
	spell(Laplace, "LaplaceTransform", "LaplaceTransform")
	spell(InverseLaplace, "InverseLaplaceTransform(#1, #2, #3, None)", "InverseLaplaceTransform")
	spell(Fourier, "", "FourierTransform[#1, #2, #3, FourierParameters -> {1, -1}]")
	spell(InverseFourier, "", "InverseFourierTransform[#1, #2, #3, FourierParameters -> {1, -1}]")
	spell(Mellin, "MellinTransform", "MellinTransform")
	spell(Hankel, "HankelTransform", "HankelTransform")
}
