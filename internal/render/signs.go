package render

import "slices"

// A sign is a name that has a character of its own.
type sign struct{ name, unicode, tex string }

// signs leaves out pi, %gamma and %phi, which would look like %pi, gamma and phi.
var signs = []sign{
	{"%pi", "π", `\pi`}, {"%e", "ℯ", `\mathrm{e}`}, {"%i", "ⅈ", `\mathrm{i}`},
	{"inf", "∞", `\infty`}, {"minf", "-∞", `-\infty`},
	{"#", "≠", `\neq`}, {"<=", "≤", `\leq`}, {">=", "≥", `\geq`},

	{"alpha", "α", `\alpha`}, {"beta", "β", `\beta`}, {"gamma", "γ", `\gamma`}, {"delta", "δ", `\delta`},
	{"epsilon", "ε", `\varepsilon`}, {"zeta", "ζ", `\zeta`}, {"eta", "η", `\eta`}, {"theta", "θ", `\theta`},
	{"iota", "ι", `\iota`}, {"kappa", "κ", `\kappa`}, {"lambda", "λ", `\lambda`}, {"mu", "μ", `\mu`},
	{"nu", "ν", `\nu`}, {"xi", "ξ", `\xi`}, {"rho", "ρ", `\rho`}, {"sigma", "σ", `\sigma`},
	{"tau", "τ", `\tau`}, {"upsilon", "υ", `\upsilon`}, {"phi", "φ", `\varphi`}, {"chi", "χ", `\chi`},
	{"psi", "ψ", `\psi`}, {"omega", "ω", `\omega`},

	{"Gamma", "Γ", `\Gamma`}, {"Delta", "Δ", `\Delta`}, {"Theta", "Θ", `\Theta`}, {"Lambda", "Λ", `\Lambda`},
	{"Xi", "Ξ", `\Xi`}, {"Pi", "Π", `\Pi`}, {"Sigma", "Σ", `\Sigma`}, {"Upsilon", "Υ", `\Upsilon`},
	{"Phi", "Φ", `\Phi`}, {"Psi", "Ψ", `\Psi`}, {"Omega", "Ω", `\Omega`},
}

// signNamed returns the sign that is written so, in letters or as its own character.
func signNamed(name string) (sign, bool) {
	at := slices.IndexFunc(signs, func(s sign) bool { return s.name == name || s.unicode == name })
	if at < 0 {
		return sign{}, false
	}
	return signs[at], true
}

// LetterName returns the name of the Greek letter that a character or a command of LaTeX is, or "".
func LetterName(written string) string {
	at := slices.IndexFunc(signs, func(s sign) bool { return s.unicode == written || s.tex == written })
	if at < 0 || texLetter(signs[at].name) == "" {
		return ""
	}
	return signs[at].name
}
