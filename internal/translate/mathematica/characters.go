package mathematica

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"sync"
	"unicode"

	maxima "toi/internal/parser"
)

// This file holds Mathematica's characters beyond ASCII, which a file has as they are, by a name such
// as \[Alpha], or by a code such as \:03b1. One that is not known here is a fault, never a symbol.

// signs are the operators and constants that have a meaning in a formula.
var signs = []struct{ names, characters, meaning string }{
	{"Minus", "−", "-"},
	{"Times", "×", "*"},
	{"Divide", "÷", "/"},
	{"Star", "⋆", "⋆"},
	{"Sqrt", "√", "√"},
	{"Equal LongEqual", "\uf431\uf7d9", "=="},
	{"NotEqual", "≠", "!="},
	{"LessEqual LessSlantEqual", "≤⩽", "<="},
	{"GreaterEqual GreaterSlantEqual", "≥⩾", ">="},
	{"And", "∧", "&&"},
	{"Or", "∨", "||"},
	{"Not", "¬", "¬"},
	{"Rule", "\uf522", "->"},
	{"RuleDelayed", "\uf51f", ":>"},
	{"LeftFloor", "⌊", "Floor["},
	{"LeftCeiling", "⌈", "Ceiling["},
	{"RightFloor RightCeiling", "⌋⌉", "]"},
	{"LeftDoubleBracket", "〚", "[["},
	{"RightDoubleBracket", "〛", "]]"},
	{"Pi", "π", "Pi"},
	{"ExponentialE", "ⅇ\uf74d", "E"},
	{"ImaginaryI ImaginaryJ", "ⅈⅉ\uf74e\uf74f", "I"},
	{"Infinity", "∞", "Infinity"},
	{"Degree", "°", "Degree"},
	{"InvisibleComma", "\u2063\uf765", ","},
	{"InvisibleApplication", "\u2061\uf76d", "@"},
	{"InvisibleTimes InvisibleSpace IndentingNewLine NonBreakingSpace VeryThinSpace ThinSpace MediumSpace ThickSpace " +
		"NegativeVeryThinSpace NegativeThinSpace NegativeMediumSpace NegativeThickSpace", "\u2062\u200b\uf360\uf3a3", ""},
}

var signReplacer = sync.OnceValue(func() *strings.Replacer {
	var pairs []string
	for _, sign := range signs {
		meaning := " " + sign.meaning + " " // or two signs could make a third
		for name := range strings.FieldsSeq(sign.names) {
			pairs = append(pairs, named(name), meaning)
		}
		for _, r := range sign.characters {
			pairs = append(pairs, string(r), meaning)
		}
	}
	return strings.NewReplacer(pairs...)
})

func named(name string) string { return `\[` + name + "]" }

var (
	coded  = regexp.MustCompile(`\\\\|\\:[[:xdigit:]]{4}|\\\.[[:xdigit:]]{2}`)
	broken = regexp.MustCompile(`[[:alnum:].]+(\\\n[[:alnum:].]+)+|[\d.]+(\\\n *[\d.]+)+`)
)

// withPlainSigns returns text with its codes as characters and its signs in ASCII. A name or a number
// that is broken over lines is joined, with the breaks after it, so that the lines keep their numbers.
func withPlainSigns(text string) string {
	if strings.Contains(text, `\:`) || strings.Contains(text, `\.`) {
		text = coded.ReplaceAllStringFunc(text, func(code string) string {
			if r, err := strconv.ParseInt(code[2:], 16, 32); err == nil {
				return string(rune(r))
			}
			return code
		})
	}
	if strings.Contains(text, continuation) {
		text = broken.ReplaceAllStringFunc(text, func(word string) string {
			return strings.NewReplacer(continuation, "", " ", "").Replace(word) + strings.Repeat(continuation, strings.Count(word, "\n"))
		})
	}
	return signReplacer().Replace(text)
}

const continuation = "\\\n"

// greek holds the names of the letters from α to ω. Mathematica's own ϵ and ϕ are the other shapes.
var greek = strings.Fields(`Alpha Beta Gamma Delta CurlyEpsilon Zeta Eta Theta Iota Kappa Lambda Mu Nu Xi Omicron Pi Rho
	FinalSigma Sigma Tau Upsilon CurlyPhi Chi Psi Omega`)

var otherLetters = map[rune]string{
	'ϵ': "Epsilon", 'ϕ': "Phi", 'ϑ': "CurlyTheta", 'ϰ': "CurlyKappa", 'ϖ': "CurlyPi", 'ϱ': "CurlyRho", 'ϝ': "Digamma",
	'µ': "Micro", 'ℏ': "HBar", 'ℓ': "ScriptL", 'ℵ': "Aleph",
}

// letterName returns the name of a letter that is written as itself, or "".
func letterName(r rune) string {
	switch {
	case 'α' <= r && r <= 'ω':
		return greek[r-'α']
	case 'Α' <= r && r <= 'Ω':
		return "Capital" + strings.TrimPrefix(greek[r-'Α'], "Curly")
	}
	return otherLetters[r]
}

var namedCharacter = regexp.MustCompile(`^\\\[([[:alpha:]]+)\]`)

// isLetterName tells the names of letters, which may be part of a symbol, from those of other characters.
var isLetterName = sync.OnceValue(func() *regexp.Regexp {
	const (
		alphabets = "(Formal)?(Script|Gothic|DoubleStruck)?(Curly)?(Capital)?"
		latin     = "[A-Z](Acute|Bar|Cedilla|Cup|DoubleAcute|DoubleDot|Grave|Hacek|Hat|Ring|Slash|Tilde)?|AE|OE|SZ|Eth|Thorn|Dotless[IJ]"
		others    = "Epsilon|Phi|Digamma|Koppa|Sampi|Stigma|Aleph|Bet|Gimel|Dalet|HBar|Micro|Mho|Angstrom|WeierstrassP"
	)
	return regexp.MustCompile("^" + alphabets + "(" + strings.Join(append([]string{latin, others}, greek...), "|") + ")$")
})

// namedAt returns the name of the character that text starts with, if it is written by name.
func namedAt(text string) string {
	if !strings.HasPrefix(text, `\[`) {
		return ""
	}
	if found := namedCharacter.FindStringSubmatch(text); found != nil {
		return found[1]
	}
	return ""
}

// spellNames gives the symbols of a statement that have special letters a name in ASCII, as alpha for
// \[Alpha]. That gets a _, which no symbol has, if it would be that of another symbol or of a function.
func spellNames(statement *node) {
	var special []*node
	isSpecial := map[*node]bool{}
	statement.walk(func(n *node) {
		if n.isName() && strings.ContainsFunc(n.text, func(r rune) bool { return r == '\\' || r > unicode.MaxASCII }) {
			special, isSpecial[n] = append(special, n), true
		}
	})
	if special == nil {
		return
	}
	taken, spelt := map[string]bool{}, map[string]string{}
	statement.walk(func(n *node) {
		taken[n.text] = taken[n.text] || n.isName()
		if isSpecial[n.head] && maxima.IsFunction(inASCII(byName(n.head.text))) {
			taken[inASCII(byName(n.head.text))] = true
		}
	})
	for _, n := range special {
		written := byName(n.text)
		if spelt[written] == "" {
			name := inASCII(written)
			for name != written && taken[name] {
				name += "_"
			}
			spelt[written], taken[name] = name, true
		}
		n.text = spelt[written]
	}
}

// byName writes the letters of a symbol by their names, where they have one.
func byName(symbol string) string {
	var out strings.Builder
	for _, r := range symbol {
		if name := letterName(r); name != "" {
			out.WriteString(named(name))
		} else {
			out.WriteRune(r)
		}
	}
	return out.String()
}

// inASCII writes each named letter as its name in lower case. Any other stays, unless toi would not
// take it for a letter.
func inASCII(symbol string) string {
	var out strings.Builder
	inName := false
	for _, r := range symbol {
		switch {
		case r == '\\' || r == '[' || r == ']':
			inName = r != ']'
		case inName:
			out.WriteRune(unicode.ToLower(r))
		case r <= unicode.MaxASCII || readsAsALetter(r):
			out.WriteRune(r)
		default:
			fmt.Fprintf(&out, "u%04x", r)
		}
	}
	return out.String()
}

func readsAsALetter(r rune) bool {
	name := "a" + string(r)
	n, err := maxima.Parse(name)
	return err == nil && n.IsName(name)
}
