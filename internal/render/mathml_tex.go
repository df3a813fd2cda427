package render

import (
	"slices"
	"strings"
	"unicode"
)

// texMarkup translates the TeX in a function's descriptor, so that a function needs no second notation.
func texMarkup(template string, args []*form) string {
	t := texTemplate{template, args}
	return t.list()
}

type texTemplate struct {
	rest string
	args []*form
}

func (t *texTemplate) accept(prefix string) (found bool) {
	t.rest, found = strings.CutPrefix(strings.TrimLeft(t.rest, " "), prefix)
	return found
}

// list reads up to the end of the template, of a group or of a pair of brackets.
func (t *texTemplate) list() string {
	var items []string
	for t.rest != "" && !t.accept("}") && !t.accept(`\right`) {
		if t.accept(`\choose`) {
			return fenced("(", stacked(row(items...), t.list()), ")")
		}
		items = append(items, t.scripted())
	}
	if len(items) == 1 {
		return items[0]
	}
	return row(items...)
}

func (t *texTemplate) scripted() string {
	base := t.item()
	switch {
	case t.accept("'"):
		return element("msup", base, mo("′"))
	case t.accept("^"):
		return element("msup", base, t.item())
	case !t.accept("_"):
		return base
	}
	below := t.item()
	if t.accept("^") {
		return element("msubsup", base, below, t.item())
	}
	return element("msub", base, below)
}

// next reads a command or a character.
func (t *texTemplate) next() (word string) {
	end := 1
	if t.accept(`\`) {
		end = max(1, strings.IndexFunc(t.rest+" ", func(r rune) bool { return !unicode.IsLetter(r) }))
	}
	word, t.rest = t.rest[:end], t.rest[end:]
	return word
}

// word reads the text between braces.
func (t *texTemplate) word() (word string) {
	word, t.rest, _ = strings.Cut(t.rest[1:], "}")
	return word
}

func (t *texTemplate) item() string {
	brackets := map[string]string{"lfloor": "⌊", "rfloor": "⌋", "lceil": "⌈", "rceil": "⌉", "|": "|", "(": "(", ")": ")"}
	letters := map[string]string{"H": "𝐇", "L": "𝐋", "E": "ℰ"}
	switch {
	case t.accept("{"):
		return t.list()
	case t.accept("#"):
		return markup(t.args[t.next()[0]-'1'], ofConditional)
	case t.accept(`\left`):
		return fenced(brackets[t.next()], t.list(), brackets[t.next()])
	case t.accept(`\,\middle|\,`):
		return bar
	case t.accept(`\mathrm`):
		word := t.word()
		if sign, ok := signNamed(LetterName(word)); ok {
			word = sign.unicode
		}
		return upright(word)
	case t.accept(`\mathbf`), t.accept(`\mathcal`):
		return token("mi", letters[t.word()])
	case t.accept(`\overline`):
		return `<mover accent="true">` + t.item() + mo("‾") + "</mover>"
	}
	word := t.next()
	switch at := slices.IndexFunc(signs, func(s sign) bool { return s.tex == `\`+word }); {
	case at >= 0 && unicode.IsUpper(rune(word[0])):
		return upright(signs[at].unicode)
	case at >= 0:
		return token("mi", signs[at].unicode)
	case unicode.IsLetter(rune(word[0])):
		return token("mi", word)
	case isDigit(rune(word[0])):
		return token("mn", word)
	}
	return mo(word)
}
