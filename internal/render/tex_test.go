package render

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/parser"
	"toi/internal/simplify"
)

var typeset = [][2]string{
	{"-sqrt(u+1)/(2*%pi)", `-\frac{\sqrt{u+1}}{2\,{\pi}}`},
	{"3*2^n*sin(theta)^2", `3\cdot 2^{n}\,\sin^{2}\left({\theta}\right)`},
	{"(u^m)^n", `\left(u^{m}\right)^{n}`},
	{"2.5e-9", `2.5\times 10^{-9}`},
	{"'integrate(f(u)+1,u,0,inf)", `\int_{0}^{{\infty}} \left(f\left(u\right)+1\right)\,d{u}`},
	{"'limit(f(u),u,a-1,minus)", `\lim_{u \to {\left(a-1\right)}^{-}}f\left(u\right)`},

	{"if n # 0 then u else v", `\left\{\begin{array}{ll}{u} & \textrm{if } n \neq 0 \\ {v} & \textrm{otherwise}\end{array}\right.`},
	{"if equal(n,-1) then u", `\left\{\begin{array}{ll}{u} & \textrm{if } n = -1\end{array}\right.`},
	{"notequal(a,b) and not f(a)", `a \neq b \land \lnot f\left(a\right)`},

	{"%gamma", `\mathrm{\gamma}`},
	{"[e*%e, a(x+1), f(x+1)]", `\left[{\mathrm{e}}\,\mathit{e}, \mathit{a}\left(x+1\right), f\left(x+1\right)\right]`},
	{"[%gamma, gamma]", `\left[\gamma_{\mathrm{E}}, {\gamma}\right]`},
	{"[%phi, phi, %catalan, infinity, und, true]", `\left[\mathrm{\phi}, {\varphi}, \mathrm{G}, \tilde{\infty}, \mathrm{und}, \mathrm{true}\right]`},
	{"minf^n", `\left(-{\infty}\right)^{n}`},

	{"sigma_1^2", `\sigma_{1}^{2}`},
	{"[x0, omega_max, k_B, a_mu]", `\left[x_{0}, \omega_{\mathrm{max}}, k_{B}, a_{{\mu}}\right]`},
	{"[rate_1, x_, inf1]", `\left[\mathit{rate\_1}, \mathit{x\_}, \mathit{inf1}\right]`},
	{"[a1[n], rate[n], f_1(u)]", `\left[{a_{1}}_{n}, \mathit{rate}_{n}, f_{1}\left(u\right)\right]`},
	{"my_f(%k_1)", `\mathrm{my\_f}\left(\mathit{\%k\_1}\right)`},

	{"log_gamma(u)^2", `\left(\log\Gamma\left(u\right)\right)^{2}`},
	{"airy_dai(u)^2", `\left(\mathrm{Ai}'\left(u\right)\right)^{2}`},
	{"max(u,v)^2", `\left(\max\left(u, v\right)\right)^{2}`},
	{"floor(u)^2", `\left\lfloor u\right\rfloor^{2}`},
	{"hypergeometric([a,b],[c],u)", `{}_{2}F_{1}\left(a,b;c;u\right)`},

	{`"50% {off}^"`, `\textrm{50\%\ \{off\}\texttt{\char94}}`},
	{`"α ≤ é, ж"`, `{\alpha}\textrm{\ }{\leq}\textrm{\ \textrm{\'{e}},\ \textrm{[U+0436]}}`},
}

func TestTeX(t *testing.T) {
	for _, c := range typeset {
		if got := TeX(parser.MustExpr(c[0])); got != c[1] {
			t.Errorf("%s\n got %s\nwant %s", c[0], got, c[1])
		}
	}
}

// texCommands are those that both KaTeX and LaTeX without packages accept. Try a new one in both.
var texCommands = strings.Fields(`
	arccos arcsin arctan cos cosh cot coth csc lim log max min sec sin sinh tan tanh
	alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon phi varphi chi psi omega
	Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega
	cdot geq in infty int land leq lnot lor neq sum times to lceil lfloor rceil rfloor
	begin choose end frac left middle overline right sqrt tilde char mathbf mathcal mathit mathrm textrm texttt`)

func TestTeXUsesOnlyPortableCommands(t *testing.T) {
	var all []*expr.Expr
	for _, c := range typeset {
		all = append(all, parser.MustExpr(c[0]))
	}
	for _, sign := range signs {
		all = append(all, expr.Text(sign.unicode))
	}
	for _, f := range function.All() {
		call := f.Unsimplified(slices.Repeat([]*expr.Expr{expr.Sym("u")}, max(f.Arity, 1))...)
		all = append(all, call, simplify.PowInt(call, 3))
	}
	command := regexp.MustCompile(`\\(\\|[A-Za-z]+)`)
	for _, e := range all {
		for _, found := range command.FindAllStringSubmatch(TeX(e), -1) {
			if name := found[1]; name != `\` && !slices.Contains(texCommands, name) {
				t.Errorf(`%s is written with \%s`, Text(e), name)
			}
		}
	}
}
