package commands

import (
	"maps"
	"slices"
	"strings"

	"toi/internal/eval"
)

// independent names the commands that may run side by side with other statements. They touch no file,
// and call [eval.Evaluator.Alone] before they change the session, except for the last integral.
var independent = strings.Fields(`
	integrate table_integrate defint ldefint principal_value risch steps check_integral changevar
	laplace ilt specint fourier_transform inverse_fourier_transform mellin_transform inverse_mellin_transform
	hankel_transform inverse_hankel_transform convolution fourier_series
	diff limit taylor ratdisrep residue sum product nusum
	solve linsolve find_root allroots realroots float bfloat romberg quad_qag quad_qagi quad_qags quad_qawc
	expand ratexpand ratsimp fullratsimp rat factor partfrac xthru multthru gcd coeff ratcoef num denom
	trigsimp trigexpand trigreduce trigrat exponentialize demoivre radcan logcontract rectform polarform
	subst psubst sublis ratsubst at ev is lhs rhs first second last length map apply makelist block errcatch
	print disp display string sconcat tex fortran to_code`)

// Fork implements [eval.Library].
func (l library) Fork(e *eval.Evaluator) (eval.Library, func()) {
	l.session.Tables() // so that the forks share one set
	forked := *l.session
	forked.Evaluator, forked.last, forked.bound = e, nil, slices.Clip(forked.bound)
	forked.tables.chosen = maps.Clone(forked.tables.chosen)
	return library{&forked}, func() {
		if forked.last != nil {
			l.session.last = forked.last
		}
	}
}
