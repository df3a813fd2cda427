package tests

import (
	"fmt"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"
)

// agreement returns a statement whose value is 1 if a closed form is found and has the value of the other side.
func agreement(closed, other string) claim {
	return claim{fmt.Sprintf("float((%s+7)/(%s+7))", closed, other), near(1, 1e-9)}
}

func TestFiniteSumsAgreeWithTheirTerms(t *testing.T) {
	random := rand.New(rand.NewPCG(17, 1))
	var claims []claim
	for range 40 {
		term := fill(pick(random, "(k+P)^Q", "k^Q*(P/7)^k", "1/((k+P)*(k+P+Q))", "1/(k+P)^Q", "binomial(n,k)*k^Q*P^k",
			"(k+P)*(k+P)!", "cos(P*k)", "(-1)^k*k^Q", "binomial(k+P,k)"), 1+random.IntN(5), 1+random.IntN(3))
		lo, hi := random.IntN(2), 3+random.IntN(9)
		claims = append(claims, agreement(
			fmt.Sprintf("subst(n=%d,nusum(%s,k,%d,n))", hi, term, lo),
			fmt.Sprintf("sum(%s,k,%d,%d)", strings.Replace(term, "(n,", "("+strconv.Itoa(hi)+",", 1), lo, hi)))
	}
	check(t, claims)
}

func TestSeriesAgreeWithTheirPartialSums(t *testing.T) {
	random := rand.New(rand.NewPCG(17, 2))
	var claims []claim
	for range 40 {
		term := fill(pick(random, "k^Q", "1/(k+P)", "1/(2*k+1)", "k^Q/(k+P)!", "1/(k!*(k+P)!)", "1/(2*k+Q)!", "binomial(2*k,k)/(4^k*(k+P))",
			"1/binomial(2*k,k)", "1/(k+1)^Q"), 1+random.IntN(4), 1+random.IntN(3))
		z := pick(random, "1/3", "-1/3", "2/5", "-1/2")
		claims = append(claims, agreement(
			fmt.Sprintf("subst(z=%s,nusum(%s*z^k,k,0,inf))", z, term), fmt.Sprintf("sum(%s*(%s)^k,k,0,70)", term, z)))
	}
	check(t, claims)
}
