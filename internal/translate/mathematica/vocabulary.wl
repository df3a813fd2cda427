(* What Mathematica's and Rubi's names mean in toi. A string is the name of one of toi's functions,
   constants or table helpers. A definition with arguments goes before one for the bare name.
   FunctionName[u] is u for a pattern that stands for a function, and else the head of u. *)

E = "%e"; Pi = "%pi"; I = "%i"; EulerGamma = "%gamma"; GoldenRatio = "%phi"; Catalan = "%catalan"
Infinity = "inf"; True = "true"; False = "false"; $UseGamma = "false"

(* Functions. The lower-case ones are Rubi's inert spellings. *)

Sqrt = "sqrt"; Exp = "exp"; Log = "log"; Abs = "abs"; Sign = "signum"; Floor = "floor"; Ceiling = "ceiling"
Re = "realpart"; Im = "imagpart"; Max = "max"; Min = "min"; Binomial = "binomial"; UnitStep = "unit_step"
Sin = "sin"; Cos = "cos"; Tan = "tan"; Cot = "cot"; Sec = "sec"; Csc = "csc"
sin = "sin"; cos = "cos"; tan = "tan"; cot = "cot"; sec = "sec"; csc = "csc"
Sinh = "sinh"; Cosh = "cosh"; Tanh = "tanh"; Coth = "coth"; Sech = "sech"; Csch = "csch"
ArcSin = "asin"; ArcCos = "acos"; ArcTan = "atan"; ArcCot = "acot"; ArcSec = "asec"; ArcCsc = "acsc"
ArcSinh = "asinh"; ArcCosh = "acosh"; ArcTanh = "atanh"; ArcCoth = "acoth"; ArcSech = "asech"; ArcCsch = "acsch"
Erf = "erf"; Erfc = "erfc"; Erfi = "erfi"; FresnelS = "fresnel_s"; FresnelC = "fresnel_c"
ExpIntegralE = "expintegral_e"; ExpIntegralEi = "expintegral_ei"; LogIntegral = "expintegral_li"
SinIntegral = "expintegral_si"; CosIntegral = "expintegral_ci"
SinhIntegral = "expintegral_shi"; CoshIntegral = "expintegral_chi"
Factorial = "factorial"; Gamma = "gamma"; LogGamma = "log_gamma"; Beta = "beta"; Zeta = "zeta"; HurwitzZeta = "hurwitz_zeta"
PolyLog = "li"; PolyGamma = "psi"; ProductLog = "lambert_w"
BesselJ = "bessel_j"; BesselY = "bessel_y"; BesselI = "bessel_i"; BesselK = "bessel_k"
HankelH1 = "hankel_1"; HankelH2 = "hankel_2"; StruveH = "struve_h"; StruveL = "struve_l"
AiryAi = "airy_ai"; AiryBi = "airy_bi"; AiryAiPrime = "airy_dai"; AiryBiPrime = "airy_dbi"
EllipticF = "elliptic_f"; EllipticE = "elliptic_e"; EllipticPi = "elliptic_pi"; EllipticK = "elliptic_kc"
JacobiSN = "jacobi_sn"; JacobiCN = "jacobi_cn"; JacobiDN = "jacobi_dn"; JacobiAmplitude = "jacobi_am"
LegendreP = "legendre_p"; LegendreQ = "legendre_q"; HermiteH = "hermite"; LaguerreL = "laguerre"
ChebyshevT = "chebyshev_t"; ChebyshevU = "chebyshev_u"; GegenbauerC = "ultraspherical"; JacobiP = "jacobi_p"
SphericalBesselJ = "spherical_bessel_j"; SphericalBesselY = "spherical_bessel_y"
HypergeometricPFQ = "hypergeometric"; HypergeometricU = "kummer_u"; AppellF1 = "appell_f1"

Log[b_, z_] := Log[z]/Log[b]
ArcTan[x_, y_] := "atan2"[y, x]
Subtract[a_, b_] := a - b
Divide[a_, b_] := a/b
Complex[a_, b_] := a + I*b
Rational[p_, q_] := p/q
Factorial2[n_] := 2^(n/2)*(2/Pi)^((1 - Cos[Pi*n])/4)*Gamma[n/2 + 1]
Gamma[a_, z_] := "gamma_incomplete"[a, z]
Beta[z_, a_, b_] := "beta_incomplete"[a, b, z]
Zeta[s_, a_] := HurwitzZeta[s, a]
PolyGamma[z_] := PolyGamma[0, z]
EllipticE[m_] := "elliptic_ec"[m]
EllipticPi[n_, m_] := EllipticPi[n, Pi/2, m]
Hypergeometric1F1[a_, b_, z_] := HypergeometricPFQ[{a}, {b}, z]
Hypergeometric2F1[a_, b_, c_, z_] := HypergeometricPFQ[{a, b}, {c}, z]

(* Integrals and substitutions. *)

Int = "integrate"; IntHide = "integrate"; Integrate = "integrate"; D = "diff"
IntSum[u_, x_] := Int[u, x]
Subst[u_, x_, v_] := "subst"[v, x, u]
Dist[u_, v_] := u*v
Dist[u_, v_, x_] := u*v
Identity[u_] := u
ActivateTrig[u_] := u
Distrib[u_, v_] := "distribute"[u, v]

(* Numbers. *)

EqQ[u_, v_] := u == v
NeQ[u_, v_] := u != v
GtQ[u_, v_] := u > v
GeQ[u_, v_] := u >= v
LtQ[u_, v_] := u < v
LeQ[u_, v_] := u <= v
GtQ[u_, v_, w_] := u > v > w
GeQ[u_, v_, w_] := u >= v >= w
LtQ[u_, v_, w_] := u < v < w
LeQ[u_, v_, w_] := u <= v <= w
IGtQ[n_, k_] := IntegerQ[n] && n > k
IGeQ[n_, k_] := IntegerQ[n] && n >= k
ILtQ[n_, k_] := IntegerQ[n] && n < k
ILeQ[n_, k_] := IntegerQ[n] && n <= k
HalfIntegerQ[n_] := OddQ[2*n]
Positive[u_] := u > 0
Negative[u_] := u < 0
ZeroQ[u_] := u == 0
NonzeroQ[u_] := u != 0
FalseQ[u_] := u == False
TrueQ[u_] := u
IntegerQ = "integerp"; IntegersQ = "integerp"; EvenQ = "evenp"; OddQ = "oddp"; NumberQ = "numberp"; NumericQ = "constantp"
RationalQ = "ratnump"; FractionQ = "fractionp"; PosQ = "looks_positive"; NegQ = "looks_negative"
NiceSqrtQ = "looks_square"; SimplerQ = "simplerp"; SumSimplerQ = "simpler_sump"; SimplerSqrtQ = "simpler_rootp"
Rt = "root"; Numerator = "num"; Numer = "num"; Denominator = "denom"; Denom = "denom"; Mod = "mod"; GCD = "gcd"
IntPart = "int_part"; IntegerPart = "int_part"; FracPart = "frac_part"; FractionalPart = "frac_part"
GCD[a_, b_, c_] := GCD[GCD[a, b], c]
Quotient[m_, n_] := Floor[m/n]

(* The form of an expression. *)

AtomQ = "atom"; SumQ = "sump"; ProductQ = "productp"; PowerQ = "powerp"; LeafCount = "size"; Head = "op"
RationalFunctionQ = "rationalp"; AlgebraicFunctionQ = "algebraicp"
InverseFunctionFreeQ = "inverse_free"
InertTrigFreeQ[u_] := !"trigonometricp"[u, x]
FreeQ[u_, x_] := "freeof"[x, u]
IndependentQ[u_, x_] := FreeQ[u, x]
ComplexFreeQ[u_] := FreeQ[u, I]
MemberQ[list_, u_] := "member"[u, list]
NonsumQ[u_] := !SumQ[u]
TrigQ[u_] := MemberQ[{Sin, Cos, Tan, Cot, Sec, Csc}, FunctionName[u]]
InertTrigQ[u_] := TrigQ[u]
HyperbolicQ[u_] := MemberQ[{Sinh, Cosh, Tanh, Coth, Sech, Csch}, FunctionName[u]]
InverseFunctionQ[u_] := MemberQ[{Log, PolyLog, ProductLog, ArcSin, ArcCos, ArcTan, ArcCot, ArcSec, ArcCsc,
  ArcSinh, ArcCosh, ArcTanh, ArcCoth, ArcSech, ArcCsch}, FunctionName[u]]
FractionalPowerFactorQ[u_] := !ComplexFreeQ[u] || MatchQ[u, others_.*base_^k_Rational]
KnownSineIntegrandQ[u_, x_] := "built_from"[u, {Sin, Cos}, x]
KnownSecantIntegrandQ[u_, x_] := "built_from"[u, {Sec, Csc}, x]
KnownTangentIntegrandQ[u_, x_] := "built_from"[u, {Tan}, x]
KnownCotangentIntegrandQ[u_, x_] := "built_from"[u, {Cot}, x]
SimplerIntegrandQ[u_, v_, x_] := 4*LeafCount[NonfreeFactors[u, x]] < 3*LeafCount[NonfreeFactors[v, x]]

(* Polynomials. *)

PolyQ = "polynomialp"; PolynomialQ = "polynomialp"; LinearQ = "linearp"; QuadraticQ = "quadraticp"
BinomialQ = "binomialp"; TrinomialQ = "trinomialp"
Coeff = "coeff"; Coefficient = "coeff"; Expon = "hipow"; Exponent = "hipow"
PolynomialQuotient = "quotient"; PolynomialRemainder = "remainder"
Coefficient[u_, x_] := Coeff[u, x, 1]
PolyQ[u_, x_, n_] := PolyQ[u, x] && Expon[u, x] == n
BinomialQ[u_, x_, n_] := BinomialQ[u, x] && BinomialDegree[u, x] == n
BinomialDegree[u_, x_] := Expon[u, x] + "lopow"[u, x] - If["nterms"[u, x] == 1, Expon[u, x], 0]
MonomialQ[u_, x_] := "nterms"[u, x] == 1 && !FreeQ[u, x]
GeneralizedBinomialQ[u_, x_] := "nterms"[u, x] == 2 && Coeff[u, x, 0] == 0
GeneralizedTrinomialQ[u_, x_] := "nterms"[u, x] == 3 && Coeff[u, x, 0] == 0 && TrinomialQ[u/x^"lopow"[u, x], x]
GeneralizedTrinomialDegree[u_, x_] := (Expon[u, x] - "lopow"[u, x])/2
LinearMatchQ[u_, x_] := LinearQ[u, x] && "expandedp"[u, x]
QuadraticMatchQ[u_, x_] := QuadraticQ[u, x] && "expandedp"[u, x]
BinomialMatchQ[u_, x_] := BinomialQ[u, x] && "expandedp"[u, x]
TrinomialMatchQ[u_, x_] := TrinomialQ[u, x] && "expandedp"[u, x]
GeneralizedBinomialMatchQ[u_, x_] := GeneralizedBinomialQ[u, x] && "expandedp"[u, x]
GeneralizedTrinomialMatchQ[u_, x_] := GeneralizedTrinomialQ[u, x] && "expandedp"[u, x]
LinearPairQ[u_, v_, x_] := LinearQ[{u, v}, x] && u != x && Divides[u, v, x] != False
Discriminant[u_, x_] := If[QuadraticQ[u, x], Coeff[u, x, 1]^2 - 4*Coeff[u, x, 0]*Coeff[u, x, 2], False]
PiecewiseLinearQ[u_, x_] := !FreeQ[u, x] && FreeQ[Simplify[D[u, x]], x]
PiecewiseLinearQ[u_, v_, x_] := PiecewiseLinearQ[{u, v}, x]

(* Other spellings. *)

Simplify = "simplify"; FullSimplify = "simplify"; Together = "together"; Cancel = "together"; Factor = "factor"
Expand = "expand"; TrigExpand = "trigexpand"; Simp = "tidy"; ExpandToSum = "collect"
ExpandIntegrand = "split"; ExpandTrig = "split"; ExpandExpression = "split"; RationalFunctionExpand = "split"
Apart = "split"; ExpandTrigReduce = "trig_to_sum"; RemoveContent = "primitive"; FreeFactors = "constant_factor"
Expand[u_, x_] := ExpandToSum[u, x]
Apart[u_] := Expand[u]
Simp[u_] := Simplify[u]
SimplifyIntegrand[u_, x_] := Simplify[u]
NormalizeIntegrand[u_, x_] := Simplify[u]
NonfreeFactors[u_, x_] := u/FreeFactors[u, x]
PolynomialDivide[p_, q_, x_] := PolynomialQuotient[p, q, x] + PolynomialRemainder[p, q, x]/q
ExpandToSum[u_, v_, x_] := Distrib[u, ExpandToSum[v, x]]
ExpandIntegrand[u_, v_, x_] := Distrib[u, ExpandIntegrand[v, x]]
ExpandTrig[u_, v_, x_] := Distrib[u, ExpandTrig[v, x]]
ExpandTrigReduce[u_, v_, x_] := Distrib[u, ExpandTrigReduce[v, x]]
ExpandTrigToExp[u_, x_] := ExpandIntegrand["trig_to_exp"[u, x], x]
ExpandTrigToExp[u_, v_, x_] := Distrib[u, ExpandTrigToExp[v, x]]

(* Changes of variable. *)

Divides[y_, u_, x_] := "constant_ratio"[u, y, x]
DerivativeDivides[y_, u_, x_] := Divides[D[y, x], u, x]
FunctionOfQ[v_, u_, x_] := "function_of"[u, v, x]
FunctionOfQ[v_, u_, x_, pure_] := FunctionOfQ[v, u, x]
SubstFor[v_, u_, x_] := "in_terms_of"[u, v, x]
SubstFor[w_, v_, u_, x_] := w*SubstFor[v, u, x]
FunctionOfExponential = "exponential_in"
FunctionOfExponentialQ[u_, x_] := FunctionOfExponential[u, x] != False
FunctionOfExponentialFunction[u_, x_] := SubstFor[FunctionOfExponential[u, x], u, x]
