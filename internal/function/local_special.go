package function

import (
	"slices"
	"strings"
	"toi/internal/expr"
)

// The forms at infinity are the usual asymptotic expansions, written as hypergeometric series.

// offNegativeAxis returns the forms for each infinity but minf.
func offNegativeAxis(when, is string) []Form {
	return []Form{nearIf("inf", when, is), nearIf("%i*inf", when, is), nearIf("-%i*inf", when, is)}
}

func (l locals) gammas() {
	// The Bernoulli numbers come as B(2*k+2) = -(2*k+2)*zeta(-2*k-1).
	const stirling = "(z-1/2)*log(z)-z+log(2*%pi)/2-series([1],[],1/z^2,zeta(-2*k-1)/(2*k+1))/z"
	const isNearPole = "numberp(z0) and z0 > -30"
	regular := whenever("z0 > 0", "")
	l.describe(Gamma, "z", "sin(%pi*z)", "", slices.Concat(offNegativeAxis("", "%e^log_gamma(z)"), []Form{
		regular, whenever(isNearPole, "gamma(z+1)/z"), whenever("z0 < 1", "%pi/(sin(%pi*z)*gamma(1-z))"),
	})...)
	l.describe(LogGamma, "z", "sin(%pi*z)", negativeAxis, append(offNegativeAxis("", stirling), regular, near("0", "log_gamma(z+1)-log(z)"))...)
	l.describe(Factorial, "z", "sin(%pi*z)", "", otherwise("gamma(z+1)"))
	l.describe(Beta, "y z", "sin(%pi*y) sin(%pi*z) sin(%pi*(y+z))", "", otherwise("gamma(y)*gamma(z)/gamma(y+z)"))
	l.describe(Binomial, "y z", "sin(%pi*y) sin(%pi*z) sin(%pi*(y-z))", "", otherwise("gamma(y+1)/(gamma(z+1)*gamma(y-z+1))"))
	l.describe(Psi, "n z", "sin(%pi*z)", "", slices.Concat(
		offNegativeAxis("equal(n,0)", "log(z)-1/(2*z)+series([1],[],1/z^2,zeta(-2*k-1))/z^2"),
		offNegativeAxis("n > 0", "(-1)^(n+1)*n!*hurwitz_zeta(n+1,z)"),
		[]Form{
			regular, whenever("numberp(z0)", "psi[n](z+1)-(-1)^n*n!/z^(n+1)"),
			whenever("z0 < 1 and equal(n,0)", "psi[0](1-z)-%pi*cot(%pi*z)"),
		})...)
	l.describe(Zeta, "z", "z-1", "",
		near("1", "1/(z-1)+series([],[],1-z,stieltjes(k,1))"), near("inf", "1+2^-z+3^-z+4^-z+5^-z+O(6^-z)"),
		// The functional equation brings derivatives to one side. At 0 its sine is divided by z, to cancel the pole.
		near("0", "(2*%pi)^z/2*gamma(1-z)*series([],[3/2],-(%pi*z/4)^2)*(z*series([],[],z,stieltjes(k,1))-1)"),
		nearIf("finite", "numberp(z0) and evenp(z0) and z0 < 0", "2^z*%pi^(z-1)*sin(%pi*z/2)*gamma(1-z)*zeta(1-z)"))
	l.describe(ZetaDiff, "n s z", "s-1 z", negativeAxis)
	l.describe(HurwitzZeta, "s z", "s-1 z", negativeAxis, append(
		offNegativeAxis("", "z^(1-s)/(s-1)+z^-s/2-s*z^(-s-1)*series([(s+1)/2,s/2+1],[3/2],1/z^2,zeta(-2*k-1))"),
		whenever("equal(s0,1)", "1/(s-1)+series([],[],1-s,stieltjes(k,z))"), near("0", "z^-s+hurwitz_zeta(s,z+1)"))...)
	l.describe(GammaIncomplete, "a z", "z", negativeAxis,
		near("infinity", "z^(a-1)*%e^-z*series([1,1-a],[],-1/z)"),
		nearIf("0", "equal(a,0)", "expintegral_e1(z)"),
		nearIf("0", "integerp(a) and a < 0", "(gamma_incomplete(a+1,z)-z^a*%e^-z)/a"),
		near("0", "gamma(a)-z^a/a*series([a],[a+1],-z)"))
	l.describe(GammaIncompleteLower, "a z", "z", negativeAxis,
		near("0", "z^a/a*series([a],[a+1],-z)"), otherwise("gamma(a)-gamma_incomplete(a,z)"))
	l.describe(BetaIncomplete, "a b z", "z z-1", "z < 0 or z > 1",
		near("0", "z^a/a*series([a,1-b],[a+1],z)"), near("1", "beta(a,b)-beta_incomplete(b,a,1-z)"))
	l.describe(Polylog, "s z", "z-1", "z > 1",
		near("0", "z*series([1],[],z,(k+1)^-s)"),
		nearIf("1", "equal(s,2)", "%pi^2/6-log(z)*log(1-z)-li[2](1-z)"),
		nearIf("1", "numberp(s) and integerp(s)", "series([],[],log(z),if equal(k,s-1) then psi[0](s)+%gamma else zeta(s-k))-log(z)^(s-1)*log(-log(z))/gamma(s)"),
		nearIf("1", "numberp(s)", "series([],[],log(z),zeta(s-k))+gamma(1-s)*(-log(z))^(s-1)"),
		nearIf("1", "s > 5/2", "zeta(s)+zeta(s-1)*log(z)+O((1-z)^(3/2))"),
		whenever("equal(s,2)", "-li[2](1/z)-%pi^2/6-log(-z)^2/2"),
		whenever("equal(s,3)", "li[3](1/z)-%pi^2*log(-z)/6-log(-z)^3/6"),
		whenever("equal(s,4)", "-li[4](1/z)-7*%pi^4/360-%pi^2*log(-z)^2/12-log(-z)^4/24"),
		whenever("equal(s,5)", "li[5](1/z)-7*%pi^4*log(-z)/360-%pi^2*log(-z)^3/36-log(-z)^5/120"))
	l.describe(Hypergeometric, "p q z", "z-1", "z > 1", near("0", "series(p,q,z)"))
	l.describe(LambertW, "z", "z+1/%e", "z < -1/%e",
		near("0", "z*series([],[],-z,(k+1)^(k-1))"), near("inf", "log(z)-log(log(z))+lambert_rest(1/log(z),log(log(z))/log(z))"))
}

// orthogonals describes the functions that are polynomials for a whole degree, and the confluent ones.
func (l locals) orthogonals() {
	for f, args := range map[*expr.Func]string{Hermite: "n z", Laguerre: "n z", GenLaguerre: "n a z", KummerM: "a b z", ParabolicCylinderD: "v z"} {
		l.describe(f, args, "", "")
	}
	for f, args := range map[*expr.Func]string{LegendreP: "n z", ChebyshevT: "n z", ChebyshevU: "n z", Ultraspherical: "n a z", JacobiP: "n a b z"} {
		l.describe(f, args, "z+1", "z < -1")
	}
	l.describe(LegendreQ, "n z", "z-1 z+1", beyondOne)
	l.describe(AssocLegendreP, "n m z", "z-1 z+1", beyondOne)
	for _, f := range []*expr.Func{KummerU, WhittakerM, WhittakerW} {
		l.describe(f, "a b z", "z", negativeAxis)
	}
}

func (l locals) integrals() {
	l.describe(Erf, "z", "", "", near("infinity", "1-erfc(z)"))
	const erfcTail = "%e^(-z^2)/(sqrt(%pi)*z)*series([1,1/2],[],-1/z^2)"
	l.describe(Erfc, "z", "", "", near("inf", "1-signum(z0)+"+erfcTail), near("minf", "1-signum(z0)+"+erfcTail), otherwise(erfcTail))
	const erfiTail = "%e^(z^2)/(sqrt(%pi)*z)*series([1,1/2],[],1/z^2)"
	l.describe(Erfi, "z", "", "", whenever("imagpart(z) > 0", erfiTail+"+%i"), whenever("imagpart(z) < 0", erfiTail+"-%i"), otherwise(erfiTail))

	const (
		fresnelF = "series([1,1/4,3/4],[],-16/(%pi^2*z^4))/(%pi*z)"
		fresnelG = "series([1,3/4,5/4],[],-16/(%pi^2*z^4))/(%pi^2*z^3)"
		sineF    = "series([1,1,1/2],[],-4/z^2)/z"
		sineG    = "series([1,1,3/2],[],-4/z^2)/z^2"
	)
	l.describe(FresnelS, "z", "", "", whenever("z^2 > 0", "signum(z)/2-cos(%pi*z^2/2)*"+fresnelF+"-sin(%pi*z^2/2)*"+fresnelG))
	l.describe(FresnelC, "z", "", "", whenever("z^2 > 0", "signum(z)/2+sin(%pi*z^2/2)*"+fresnelF+"-cos(%pi*z^2/2)*"+fresnelG))
	l.describe(ExpintegralSi, "z", "", "", near("0", "z*series([1/2],[3/2,3/2],-z^2/4)"),
		near("inf", "%pi/2-cos(z)*"+sineF+"-sin(z)*"+sineG), near("minf", "-%pi/2-cos(z)*"+sineF+"-sin(z)*"+sineG))
	l.describe(ExpintegralCi, "z", "z", negativeAxis, near("0", "%gamma+log(z)-z^2/4*series([1,1],[2,2,3/2],-z^2/4)"),
		near("inf", "sin(z)*"+sineF+"-cos(z)*"+sineG), otherwise("expintegral_ci(-z)+log(z)-log(-z)"))
	l.describe(ExpintegralShi, "z", "", "", near("0", "z*series([1/2],[3/2,3/2],z^2/4)"),
		whenever("z^2 > 0", "(expintegral_ei(z)-expintegral_ei(-z))/2"))
	l.describe(ExpintegralChi, "z", "z", negativeAxis, near("0", "%gamma+log(z)+z^2/4*series([1,1],[2,2,3/2],z^2/4)"),
		whenever("z^2 > 0", "(expintegral_ei(z)+expintegral_ei(-z))/2+log(z)-log(abs(z))"))
	l.describe(ExpintegralE1, "z", "z", negativeAxis,
		near("0", "-%gamma-log(z)+z*series([1,1],[2,2],-z)"), near("infinity", "%e^-z/z*series([1,1],[],-1/z)"))
	l.describe(ExpintegralE, "n z", "z", negativeAxis, otherwise("z^(n-1)*gamma_incomplete(1-n,z)"))
	l.describe(ExpintegralEi, "z", "z", negativeAxis,
		near("0", "%gamma+(log(z)-log(1/z))/2+z*series([1,1],[2,2],z)"),
		whenever("imagpart(z) > 0", "%i*%pi-expintegral_e1(-z)"), whenever("imagpart(z) < 0", "-%i*%pi-expintegral_e1(-z)"),
		near("infinity", "%e^z/z*series([1,1],[],1/z)"))
	l.describe(ExpintegralLi, "z", "z z-1", "z < 1", otherwise("expintegral_ei(log(z))"))
}

// hankel returns the series P and Q of Hankel's expansions, for the order v and a large z.
func hankel(v, z string) (p, q string) {
	at := strings.NewReplacer("V", v, "Z", z)
	return at.Replace("series([1/4+V/2,1/4-V/2,3/4+V/2,3/4-V/2],[1/2],-1/Z^2)"),
		at.Replace("(4*V^2-1)/(8*Z)*series([3/4+V/2,3/4-V/2,5/4+V/2,5/4-V/2],[3/2],-1/Z^2)")
}

func (l locals) bessels() {
	const (
		phase   = "(z-v*%pi/2-%pi/4)"
		leading = "gamma(abs(v))*(2/z)^abs(v)*(1+O(z^min(abs(v),1)))"
		// For a whole order, these are the weights of the series with the poles and of that beside the logarithm.
		isWhole  = "numberp(v) and integerp(v) and v > -1"
		poles    = "if k < v then gamma(v-k) else 0"
		digammas = "(psi[0](k+1)+psi[0](v+k+1))/v!"
	)
	hankelP, hankelQ := hankel("v", "z")
	l.describe(BesselJ, "v z", "z", negativeAxis, near("0", "(z/2)^v/gamma(v+1)*series([],[v+1],-z^2/4)"),
		near("inf", "sqrt(2/(%pi*z))*(cos"+phase+"*"+hankelP+"-sin"+phase+"*"+hankelQ+")"),
		nearIf("minf", "integerp(v)", "(-1)^v*bessel_j(v,-z)"))
	l.describe(BesselY, "v z", "z", negativeAxis,
		nearIf("0", isWhole, "(2*log(z/2)*bessel_j(v,z)-(2/z)^v*series([],[],z^2/4,"+poles+")-(z/2)^v*series([],[v+1],-z^2/4,"+digammas+"))/%pi"),
		nearIf("0", "not integerp(v)", "(bessel_j(v,z)*cos(v*%pi)-bessel_j(-v,z))/sin(v*%pi)"),
		nearIf("0", "equal(v,0)", "2/%pi*(log(z/2)+%gamma)+O(z^2*log(z))"), nearIf("0", "v > 0", "-1/%pi*"+leading),
		near("inf", "sqrt(2/(%pi*z))*(sin"+phase+"*"+hankelP+"+cos"+phase+"*"+hankelQ+")"))
	l.describe(BesselI, "v z", "z", negativeAxis, near("0", "(z/2)^v/gamma(v+1)*series([],[v+1],z^2/4)"),
		near("inf", "%e^z/sqrt(2*%pi*z)*series([1/2+v,1/2-v],[],1/(2*z))"),
		nearIf("minf", "integerp(v)", "(-1)^v*bessel_i(v,-z)"))
	l.describe(BesselK, "v z", "z", negativeAxis,
		nearIf("0", isWhole, "(2/z)^v/2*series([],[],-z^2/4,"+poles+")+(-1)^v*((z/2)^v/2*series([],[v+1],z^2/4,"+digammas+")-log(z/2)*bessel_i(v,z))"),
		nearIf("0", "not integerp(v)", "%pi/2*(bessel_i(-v,z)-bessel_i(v,z))/sin(v*%pi)"),
		nearIf("0", "equal(v,0)", "-log(z/2)-%gamma+O(z^2*log(z))"), near("0", leading+"/2"),
		near("inf", "sqrt(%pi/(2*z))*%e^-z*series([1/2+v,1/2-v],[],-1/(2*z))"))
	l.describe(Hankel1, "v z", "z", negativeAxis, otherwise("bessel_j(v,z)+%i*bessel_y(v,z)"))
	l.describe(Hankel2, "v z", "z", negativeAxis, otherwise("bessel_j(v,z)-%i*bessel_y(v,z)"))
	l.describe(SphericalBesselJ, "n z", "z", "", whenever("z > 0", "sqrt(%pi/(2*z))*bessel_j(n+1/2,z)"))
	l.describe(SphericalBesselY, "n z", "z", "", whenever("z > 0", "sqrt(%pi/(2*z))*bessel_y(n+1/2,z)"))

	const struveAtZero = "(z/2)^(v+1)/(gamma(3/2)*gamma(v+3/2))*series([1],[3/2,v+3/2],"
	l.describe(StruveH, "v z", "z", negativeAxis, near("0", struveAtZero+"-z^2/4)"),
		near("inf", "bessel_y(v,z)+(z/2)^(v-1)/(sqrt(%pi)*gamma(v+1/2))*series([1,1/2,1/2-v],[],-4/z^2)"))
	l.describe(StruveL, "v z", "z", negativeAxis, near("0", struveAtZero+"z^2/4)"),
		near("inf", "bessel_i(v,z)-(z/2)^(v-1)/(sqrt(%pi)*gamma(v+1/2))*series([1,1/2,1/2-v],[],4/z^2)"))
}

func (l locals) airys() {
	const (
		zeta = "(2*z^(3/2)/3)"
		left = "(2*(-z)^(3/2)/3)"
		sin  = "sin(" + left + "-%pi/4)*"
		cos  = "cos(" + left + "-%pi/4)*"
	)
	p, q := hankel("(1/3)", left)
	dp, dq := hankel("(2/3)", left)
	airy := func(f *expr.Func, right, left string) {
		l.describe(f, "z", "", "", whenever("z > 0", right+"/sqrt(%pi)"), whenever("z < 0", left+"/sqrt(%pi)"))
	}
	airy(AiryAi, "%e^-"+zeta+"/(2*z^(1/4))*series([1/6,5/6],[],-1/(2*"+zeta+"))", "("+cos+p+"-"+sin+q+")/(-z)^(1/4)")
	airy(AiryBi, "%e^"+zeta+"/z^(1/4)*series([1/6,5/6],[],1/(2*"+zeta+"))", "(-"+sin+p+"-"+cos+q+")/(-z)^(1/4)")
	airy(AiryDai, "-%e^-"+zeta+"*z^(1/4)/2*series([-1/6,7/6],[],-1/(2*"+zeta+"))", "("+sin+dp+"+"+cos+dq+")*(-z)^(1/4)")
	airy(AiryDbi, "%e^"+zeta+"*z^(1/4)*series([-1/6,7/6],[],1/(2*"+zeta+"))", "("+cos+dp+"-"+sin+dq+")*(-z)^(1/4)")
}

func (l locals) elliptics() {
	const digammas = "psi[0](k+1)-psi[0](k+1/2)"
	l.describe(EllipticKc, "z", "z-1", "z > 1",
		near("0", "%pi/2*series([1/2,1/2],[1],z)"),
		near("1", "series([1/2,1/2],[1],1-z,"+digammas+")-log(1-z)/2*series([1/2,1/2],[1],1-z)"))
	l.describe(EllipticEc, "z", "z-1", "z > 1",
		near("0", "%pi/2*series([-1/2,1/2],[1],z)"),
		near("1", "1+(1-z)/2*(series([1/2,3/2],[2],1-z,"+digammas+"-1/((2*k+1)*(2*k+2)))-log(1-z)/2*series([1/2,3/2],[2],1-z))"))
	const delta = "1-m*sin(z)^2"
	l.describe(EllipticF, "z m", delta, "", nearIf("infinity", "z^2 > 0 and m < 1", "2*elliptic_kc(m)*z/%pi+O(1)"),
		whenever("notequal(m,1)", "elliptic_f(z0,m)+O(sqrt(z-z0))"))
	l.describe(EllipticE, "z m", delta, "", nearIf("infinity", "z^2 > 0 and m < 1", "2*elliptic_ec(m)*z/%pi+O(1)"),
		otherwise("elliptic_e(z0,m)+O(z-z0)"))
	l.describe(EllipticPi, "n z m", delta+" 1-n*sin(z)^2", "",
		whenever("notequal(m,1) and notequal(n*sin(z0)^2,1)", "elliptic_pi(n,z0,m)+O(sqrt(z-z0))"))
	for _, f := range []*expr.Func{JacobiSn, JacobiCn, JacobiDn, JacobiAm} {
		l.describe(f, "z m", "", "")
	}
}
