package parser

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// This file holds the letters beyond ASCII: typefaces, Greek, and those that only look like others.

func isASCII(text string) bool {
	return !strings.ContainsFunc(text, func(r rune) bool { return r >= utf8.RuneSelf })
}

// decomposed returns what Unicode gives as the plain form of a character.
func decomposed(r rune) string { return norm.NFKC.String(string(r)) }

// inPlainType returns text with [plainType] applied outside its strings and comments.
func inPlainType(text string) string {
	if isASCII(text) {
		return text
	}
	var s scanner
	return strings.Map(s.take, text)
}

// plainType returns the ordinary character for one that is set in italic, bold or full width. Script,
// Fraktur and double-struck letters stay, since mathematics uses them as further letters.
func plainType(r rune) rune {
	const greekFrom, greekCount = '𝚨', 58 // the typefaces of Greek follow one another, each ending in ϖ
	switch {
	case r < 'ˆ':
		return r
	case r == 'ˆ':
		return '^'
	case greekFrom <= r && r < '𝟊' && (r-greekFrom)%greekCount == greekCount-1:
		return 'ϖ'
	case '𝒜' <= r && r <= '𝖟' || '𝟘' <= r && r <= '𝟡' || strings.ContainsRune("；＄＂？", r):
		return r
	case '𝐀' <= r && r <= '𝟿' || '！' <= r && r <= '～' || strings.ContainsRune("ℎ\u2126\u212a\u212b", r): // ohm, kelvin, ångström
		plain, _ := utf8.DecodeRuneInString(decomposed(r))
		return plain
	}
	return r
}

// isLetter leaves out Greek letters, each of which is a name by itself.
func isLetter(r rune) bool {
	if r < utf8.RuneSelf {
		return 'a' <= r|0x20 && r|0x20 <= 'z' || r == '%' || r == '_'
	}
	isSpacingAccent := 'ʰ' <= r && r <= '˿' && !strings.ContainsRune(primes, r)
	return unicode.IsLetter(r) && letterName(r) == "" && !isSuperscript(r) && !isSubscript(r) &&
		!isSpacingAccent && !isInvisible(r) && !strings.ContainsRune("ªºⅅⅆ", r)
}

// primes are the letters that serve as primes in a name, as in xʹ.
const primes = "ʹʺʼ"

func isInvisible(r rune) bool {
	return unicode.In(r, unicode.Cf, unicode.Variation_Selector, unicode.Other_Default_Ignorable_Code_Point)
}

var greek = [...]string{
	"alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa", "lambda", "mu",
	"nu", "xi", "omicron", "pi", "rho", "sigma", "sigma", "tau", "upsilon", "phi", "chi", "psi", "omega",
}

// letterName spells out a character that is a name by itself, and returns "" for any other.
func letterName(r rune) string {
	switch r {
	case 'π', 'ℼ':
		return "%pi"
	case 'ℯ', 'ⅇ':
		return "%e"
	case 'ⅈ', 'ⅉ':
		return "%i"
	case '∞':
		return "inf"
	case '∆':
		return "Delta"
	case 'µ', 'ϐ', 'ϑ', 'ϕ', 'ϰ', 'ϱ', 'ϴ', 'ϵ':
		r, _ = utf8.DecodeRuneInString(decomposed(r))
	}
	switch {
	case 'α' <= r && r <= 'ω':
		return greek[r-'α']
	case 'Α' <= r && r <= 'Ω' && unicode.IsLetter(r):
		name := greek[r-'Α']
		return strings.ToUpper(name[:1]) + name[1:]
	}
	return ""
}

// lookAlikes are letters of other alphabets, most of them Cyrillic, each before the character that it
// is drawn like.
var lookAlikes = strings.NewReplacer(strings.Split(
	"аaсcԁdеeһhіiјjоoрpԛqѕsԝwхxуyАAВBСCЕEНHІIЈJКKМMОOРPЅSТTХXıiȷjɑaɡg"+"ʹ'ʼ'ʺ\"ǀ|ǃ!ー-一-ㅡ-ـ-ꞏ*", "")...)

// Resembled returns the ASCII text that a name looks like but is not, such as "cos" if its first
// letter is Cyrillic, or "".
func Resembled(name string) string {
	if isASCII(name) {
		return ""
	}
	plain := norm.NFKC.String(lookAlikes.Replace(name))
	if !isASCII(plain) || !strings.ContainsFunc(plain, unicode.IsLetter) {
		return ""
	}
	return plain
}
