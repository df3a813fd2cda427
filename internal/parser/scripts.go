package parser

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"toi/internal/simplify"
)

// This file holds superscripts, subscripts and fractions, as they are copied from a printed page.

func isSubscript(r rune) bool {
	return '₀' <= r && r <= '₉' || 'ₐ' <= r && r <= 'ₜ' || 'ᵢ' <= r && r <= 'ᵪ' || r == 'ⱼ'
}

// isSuperscript includes ᐟ and ᕽ, which stand in for a raised / and x.
func isSuperscript(r rune) bool {
	return r >= utf8.RuneSelf && (strings.ContainsRune("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ᐟᕽ", r) ||
		unicode.In(r, unicode.Lm) && unicode.In(r, unicode.Latin, unicode.Greek, unicode.Cyrillic) && !isSubscript(r) && decomposed(r) != string(r))
}

// onTheLine returns the ordinary form of a superscript or a subscript.
func onTheLine(r rune) rune {
	switch r {
	case '⁻':
		return '-'
	case 'ᐟ':
		return '/'
	case 'ᕽ':
		return 'x'
	case 'ᵅ':
		return 'α'
	case 'ᵋ':
		return 'ε'
	}
	plain, _ := utf8.DecodeRuneInString(decomposed(r))
	return plain
}

// nameLength measures a name, which ends with its subscript unless a _ follows: a₁x is two.
func nameLength(text string) int {
	for size := 0; ; {
		size += span(text[size:], func(r rune) bool { return isLetter(r) || isDigit(r) })
		subscript := span(text[size:], isSubscript)
		if size += subscript; subscript == 0 || !strings.HasPrefix(text[size:], "_") {
			return size
		}
	}
}

// withPlainSubscripts writes x₁ as x1, and aₙ as a_n.
func withPlainSubscripts(name string) string {
	at := strings.IndexFunc(name, isSubscript)
	if at < 0 {
		return name
	}
	end := at + span(name[at:], isSubscript)
	stem, subscript := name[:at], ""
	for _, r := range strings.Map(onTheLine, name[at:end]) {
		subscript += cmp.Or(letterName(r), string(r))
	}
	if strings.ContainsFunc(subscript, unicode.IsLetter) && !strings.HasSuffix(stem, "_") {
		stem += "_"
	}
	return stem + subscript + withPlainSubscripts(name[end:])
}

// refuseIndexInName catches sum(aₙ, n, 1, 3), where aₙ would be one name for all terms.
func (p *parser) refuseIndexInName(call *Node, start int) {
	if !slices.Contains([]string{"sum", "product", "lsum", "makelist"}, call.Name) || len(call.Args) < 2 || call.Args[1].Kind != Name {
		return
	}
	index := call.Args[1].Name
	isIndex := func(r rune) bool { return isSubscript(r) && string(onTheLine(r)) == index }
	if n := call.Args[0].Find(func(n *Node) bool { return n.Kind == Name && strings.ContainsFunc(n.Source, isIndex) }); n != nil {
		stem, subscript, _ := strings.Cut(n.Name, "_")
		p.failAt(start, "%s is one name, whatever %s is: write %s[%s]", Excerpt(n.Source), index, stem, subscript)
	}
}

// superscript reads an exponent that is written raised.
func (p *parser) superscript(base *Node, start int) *Node {
	written := p.token
	spelt, certain := spellExponent(written.text)
	exponent, err := Parse(spelt)
	switch {
	case err != nil || written.text == "o": // which is a degree sign
		p.failAt(written.start, "this exponent is unclear: write it with ^")
	case !certain:
		p.failAt(written.start, "this exponent is unclear: write it with ^, as in %s^(%s)", Excerpt(base.Source), Excerpt(spelt))
	}
	p.advance()
	p.refuseRaisedFunction(base)
	if p.at("^") || p.token.kind == superscriptToken {
		p.failAt(p.token.start, "a second exponent is ambiguous: use brackets")
	}
	return p.node(Power, start, base, exponent)
}

// spellExponent puts in the operators that have no raised form. It is certain of the product in 2x,
// but ax may be a name, x2 a square, n(x) a call, and 1/2x either of two quotients.
func spellExponent(text string) (spelt string, certain bool) {
	var out strings.Builder
	certain, previous := true, '('
	for _, r := range text {
		endsOperand := previous == ')' || isDigit(previous) || unicode.IsLetter(previous)
		switch {
		case !endsOperand || isDigit(previous) && isDigit(r):
		case isDigit(r):
			out.WriteByte('^')
			certain = false
		case r == '(' || unicode.IsLetter(r):
			certain = certain && !unicode.IsLetter(previous) && !strings.Contains(text, "/")
			out.WriteByte('*')
		}
		if r >= utf8.RuneSelf && letterName(r) == "" { // a phonetic sign
			certain = false
		}
		out.WriteRune(r)
		previous = r
	}
	return out.String(), certain
}

// fractionSlash joins two numerals into one number, as in 1⁄2.
const fractionSlash = "⁄"

func isVulgarFraction(r rune) bool {
	return unicode.Is(unicode.No, r) && strings.Contains(decomposed(r), fractionSlash)
}

// fraction reads text as a fraction such as 1⁄2, and returns the length of that, or 0 if it is none.
// Unlike 1/2 it is one operand, so x^1⁄2 is a square root.
func (l *lexer) fraction(text string) (size int) {
	above := span(text, isDigit)
	rest, found := strings.CutPrefix(text[above:], fractionSlash)
	below := span(rest, isDigit)
	if !found || strings.Trim(rest[:below], "0") == "" || strings.HasPrefix(rest[below:], ".") {
		return 0
	}
	l.token.value = simplify.Div(l.integer(text[:above]), l.integer(rest[:below]))
	return above + len(fractionSlash) + below
}
