package commands

import "strings"

// A functionTopic is the help for a mathematical function. Its example, unless given, is its
// derivative with respect to x.
type functionTopic struct{ usage, about, example string }

func (f functionTopic) topic() Topic {
	t := Topic{Name: f.usage[:strings.IndexAny(f.usage, "([")], Usage: f.usage, About: f.about, Example: f.example}
	if t.Example == "" {
		t.Example = "diff(" + f.usage + ", x)"
	}
	return t
}

var functionHelp = []functionTopic{
	// Elementary functions
	{"sqrt(x)", "The principal square root. sqrt(x^2) is abs(x).", ""},
	{"exp(x)", "The exponential function, %e^x.", ""},
	{"log(x)", "The natural logarithm, also written ln.", ""},
	{"sin(x)", "The sine.", ""},
	{"cos(x)", "The cosine.", ""},
	{"tan(x)", "The tangent.", ""},
	{"cot(x)", "The cotangent.", ""},
	{"sec(x)", "The secant.", ""},
	{"csc(x)", "The cosecant.", ""},
	{"sinh(x)", "The hyperbolic sine.", ""},
	{"cosh(x)", "The hyperbolic cosine.", ""},
	{"tanh(x)", "The hyperbolic tangent.", ""},
	{"coth(x)", "The hyperbolic cotangent.", ""},
	{"sech(x)", "The hyperbolic secant.", ""},
	{"csch(x)", "The hyperbolic cosecant.", ""},
	{"asin(x)", "The inverse sine; also written arcsin.", ""},
	{"acos(x)", "The inverse cosine; also written arccos.", ""},
	{"atan(x)", "The inverse tangent; also written arctan.", ""},
	{"acot(x)", "The inverse cotangent, atan(1/x); also written arccot.", ""},
	{"asec(x)", "The inverse secant, acos(1/x); also written arcsec.", ""},
	{"acsc(x)", "The inverse cosecant, asin(1/x); also written arccsc.", ""},
	{"asinh(x)", "The inverse hyperbolic sine; also written arcsinh.", ""},
	{"acosh(x)", "The inverse hyperbolic cosine; also written arccosh.", ""},
	{"atanh(x)", "The inverse hyperbolic tangent; also written arctanh.", ""},
	{"acoth(x)", "The inverse hyperbolic cotangent, atanh(1/x); also written arccoth.", ""},
	{"asech(x)", "The inverse hyperbolic secant, acosh(1/x); also written arcsech.", ""},
	{"acsch(x)", "The inverse hyperbolic cosecant, asinh(1/x); also written arccsch.", ""},
	{"atan2(y, x)", "The angle of the point (x, y), above -%pi and up to %pi.", "atan2(1, -1)"},

	// Piecewise functions, parts of complex numbers, and predicates
	{"abs(x)", "The absolute value.", "abs(-3*x)"},
	{"signum(x)", "The sign of a real x: -1, 0 or 1.", "signum(1 - %pi)"},
	{"unit_step(x)", "Heaviside's step function: 1 for x > 0, and else 0.", "[unit_step(0), unit_step(2)]"},
	{"floor(x)", "The greatest integer that is at most x.", "floor(-7/2)"},
	{"ceiling(x)", "The least integer that is at least x.", "ceiling(-7/2)"},
	{"round(x)", "The nearest integer; the even one if two are as near.", "[round(5/2), round(%pi)]"},
	{"max(a, b, ...)", "The greatest of its arguments.", "max(1, 7/2, 3)"},
	{"min(a, b, ...)", "The least of its arguments.", "min(1, 7/2, 3)"},
	{"realpart(z)", "The real part. Symbols are real.", "realpart(a + %i*b)"},
	{"imagpart(z)", "The imaginary part. Symbols are real.", "imagpart(a + %i*b)"},
	{"conjugate(z)", "The complex conjugate. Symbols are real.", "conjugate(a + %i*b)"},
	{"equal(a, b)", "The condition that a and b have the same value.", "is(equal((x+1)^2, x^2+2*x+1))"},
	{"notequal(a, b)", "The condition that a and b differ in value.", "assume(a > 0)$ is(notequal(a, 0))"},
	{"integerp(n)", "Whether n is known to be an integer.", "is(integerp(6/3))"},
	{"evenp(n)", "Whether n is known to be an even integer.", "declare(n, integer)$ is(evenp(2*n))"},
	{"oddp(n)", "Whether n is known to be an odd integer.", "is(oddp(7))"},
	{"numberp(e)", "Whether e is an integer, a fraction or a decimal.", "is(numberp(%pi))"},
	{"rootsof(p, %r)", "The roots of the polynomial p in %r, for 'lsum to run through.", "'lsum(log(x - %r)/(3*%r^2 + 1), %r, rootsof(%r^3 + %r + 1, %r))"},
	{"lsum(term, %r, rootsof(p, %r))", "The sum of term over the roots of the polynomial p.", "diff('lsum(log(x - %r), %r, rootsof(%r^3 + %r + 1, %r)), x)"},

	// Gamma, zeta and their kind
	{"gamma(x)", "The gamma function.", "gamma(5/2)"},
	{"factorial(n)", "The factorial, gamma(n+1); also written n!.", "10!"},
	{"binomial(n, k)", "The binomial coefficient.", "binomial(10, 3)"},
	{"log_gamma(x)", "The logarithm of the gamma function, continuous off the negative axis.", ""},
	{"psi[n](x)", "The polygamma function: the derivative of order n+1 of log_gamma. psi[0] is the digamma function.", ""},
	{"beta(a, b)", "Euler's beta function, gamma(a)*gamma(b)/gamma(a+b).", "beta(2, 3)"},
	{"beta_incomplete(a, b, x)", "The incomplete beta function: the integral of t^(a-1)*(1-t)^(b-1) from 0 to x.", ""},
	{"gamma_incomplete(a, x)", "The upper incomplete gamma function: the integral of t^(a-1)*%e^-t from x to inf.", ""},
	{"gamma_incomplete_lower(a, x)", "The lower incomplete gamma function: the integral of t^(a-1)*%e^-t from 0 to x.", ""},
	{"zeta(s)", "Riemann's zeta function.", "zeta(2)"},
	{"hurwitz_zeta(s, x)", "Hurwitz's zeta function: the sum of 1/(k+x)^s over k >= 0.", ""},
	{"li[s](x)", "The polylogarithm: the sum of x^k/k^s over k >= 1; also written polylog(s, x). li[2] is the dilogarithm.", ""},
	{"lambert_w(x)", "The principal branch of Lambert's W: the solution of w*%e^w = x.", ""},
	{"wright_omega(x)", "Wright's omega function: the solution of w + log(w) = x.", ""},

	// Error functions and exponential integrals
	{"erf(x)", "The error function.", ""},
	{"erfc(x)", "The complementary error function, 1 - erf(x).", ""},
	{"erfi(x)", "The imaginary error function, erf(%i*x)/%i.", ""},
	{"fresnel_s(x)", "The Fresnel integral of sin(%pi*t^2/2) from 0 to x.", ""},
	{"fresnel_c(x)", "The Fresnel integral of cos(%pi*t^2/2) from 0 to x.", ""},
	{"expintegral_ei(x)", "The exponential integral, also written Ei.", ""},
	{"expintegral_e1(x)", "The exponential integral E1: the integral of %e^-t/t from x to inf.", ""},
	{"expintegral_e(n, x)", "The generalised exponential integral: the integral of %e^(-x*t)/t^n from 1 to inf.", ""},
	{"expintegral_li(x)", "The logarithmic integral.", ""},
	{"expintegral_si(x)", "The sine integral, also written Si.", ""},
	{"expintegral_ci(x)", "The cosine integral, also written Ci.", ""},
	{"expintegral_shi(x)", "The hyperbolic sine integral, also written Shi.", ""},
	{"expintegral_chi(x)", "The hyperbolic cosine integral, also written Chi.", ""},

	// Bessel functions and their kind
	{"bessel_j(v, x)", "The Bessel function of the first kind, of order v; also written besselj.", ""},
	{"bessel_y(v, x)", "The Bessel function of the second kind, of order v; also written bessely.", ""},
	{"bessel_i(v, x)", "The modified Bessel function of the first kind, of order v; also written besseli.", ""},
	{"bessel_k(v, x)", "The modified Bessel function of the second kind, of order v; also written besselk.", ""},
	{"hankel_1(v, x)", "The first Hankel function, bessel_j(v, x) + %i*bessel_y(v, x).", ""},
	{"hankel_2(v, x)", "The second Hankel function, bessel_j(v, x) - %i*bessel_y(v, x).", ""},
	{"spherical_bessel_j(n, x)", "The spherical Bessel function of the first kind.", ""},
	{"spherical_bessel_y(n, x)", "The spherical Bessel function of the second kind.", ""},
	{"spherical_hankel1(n, x)", "The first spherical Hankel function.", ""},
	{"spherical_hankel2(n, x)", "The second spherical Hankel function.", ""},
	{"struve_h(v, x)", "The Struve function of order v.", ""},
	{"struve_l(v, x)", "The modified Struve function of order v.", ""},
	{"airy_ai(x)", "The Airy function Ai.", ""},
	{"airy_bi(x)", "The Airy function Bi.", ""},
	{"airy_dai(x)", "The derivative of the Airy function Ai.", ""},
	{"airy_dbi(x)", "The derivative of the Airy function Bi.", ""},

	// Hypergeometric functions and orthogonal polynomials
	{"hypergeometric([a, ...], [c, ...], x)", "The generalised hypergeometric function pFq.", "diff(hypergeometric([a, b], [c], x), x)"},
	{"kummer_m(a, b, x)", "Kummer's confluent hypergeometric function M, or 1F1.", ""},
	{"kummer_u(a, b, x)", "Tricomi's confluent hypergeometric function U.", ""},
	{"%m[k, m](x)", "Whittaker's function M.", ""},
	{"%w[k, m](x)", "Whittaker's function W.", ""},
	{"parabolic_cylinder_d(v, x)", "The parabolic cylinder function D.", ""},
	{"meijer_g([a1, ..., an], [..., ap], [b1, ..., bm], [..., bq], x)", "Meijer's G-function, as in DLMF 16.17.", ""},
	{"appell_f1(a, b1, b2, c, x, y)", "Appell's hypergeometric function F1 of two variables.", ""},
	{"legendre_p(n, x)", "The Legendre polynomial, or function of the first kind.", ""},
	{"legendre_q(n, x)", "The Legendre function of the second kind.", ""},
	{"assoc_legendre_p(n, m, x)", "The associated Legendre function of degree n and order m.", ""},
	{"chebyshev_t(n, x)", "The Chebyshev polynomial of the first kind.", ""},
	{"chebyshev_u(n, x)", "The Chebyshev polynomial of the second kind.", ""},
	{"hermite(n, x)", "The Hermite polynomial, with the weight %e^-x^2.", ""},
	{"laguerre(n, x)", "The Laguerre polynomial.", ""},
	{"gen_laguerre(n, a, x)", "The generalised Laguerre polynomial.", ""},
	{"ultraspherical(n, a, x)", "The ultraspherical, or Gegenbauer, polynomial.", ""},
	{"jacobi_p(n, a, b, x)", "The Jacobi polynomial.", ""},

	// Elliptic integrals and functions
	{"elliptic_f(x, m)", "The elliptic integral of the first kind: the integral of 1/sqrt(1 - m*sin(t)^2) from 0 to x.", ""},
	{"elliptic_e(x, m)", "The elliptic integral of the second kind: the integral of sqrt(1 - m*sin(t)^2) from 0 to x.", ""},
	{"elliptic_pi(n, x, m)", "The elliptic integral of the third kind: that of 1/((1 - n*sin(t)^2)*sqrt(1 - m*sin(t)^2)) from 0 to x.", ""},
	{"elliptic_kc(m)", "The complete elliptic integral of the first kind; m is the square of the modulus.", "diff(elliptic_kc(m), m)"},
	{"elliptic_ec(m)", "The complete elliptic integral of the second kind; m is the square of the modulus.", "diff(elliptic_ec(m), m)"},
	{"elliptic_eu(x, m)", "Jacobi's epsilon function: the integral of jacobi_dn(t, m)^2 from 0 to x.", ""},
	{"jacobi_am(x, m)", "Jacobi's amplitude, the inverse of elliptic_f.", ""},
	{"jacobi_sn(x, m)", "Jacobi's elliptic function sn, sin(jacobi_am(x, m)); m is the square of the modulus.", ""},
	{"jacobi_cn(x, m)", "Jacobi's elliptic function cn, cos(jacobi_am(x, m)); m is the square of the modulus.", ""},
	{"jacobi_dn(x, m)", "Jacobi's elliptic function dn, the derivative of jacobi_am(x, m).", ""},
	{"jacobi_ns(x, m)", "Jacobi's elliptic function 1/jacobi_sn(x, m).", ""},
	{"jacobi_nc(x, m)", "Jacobi's elliptic function 1/jacobi_cn(x, m).", ""},
	{"jacobi_nd(x, m)", "Jacobi's elliptic function 1/jacobi_dn(x, m).", ""},
	{"jacobi_sc(x, m)", "Jacobi's elliptic function jacobi_sn(x, m)/jacobi_cn(x, m).", ""},
	{"jacobi_sd(x, m)", "Jacobi's elliptic function jacobi_sn(x, m)/jacobi_dn(x, m).", ""},
	{"jacobi_cs(x, m)", "Jacobi's elliptic function jacobi_cn(x, m)/jacobi_sn(x, m).", ""},
	{"jacobi_cd(x, m)", "Jacobi's elliptic function jacobi_cn(x, m)/jacobi_dn(x, m).", ""},
	{"jacobi_ds(x, m)", "Jacobi's elliptic function jacobi_dn(x, m)/jacobi_sn(x, m).", ""},
	{"jacobi_dc(x, m)", "Jacobi's elliptic function jacobi_dn(x, m)/jacobi_cn(x, m).", ""},
}
