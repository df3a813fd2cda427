package table

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"toi/internal/parser"
)

// spellNames gives the entry's names one spelling throughout, so that var = "𝑥" is the x that its
// expressions are read to hold.
func (e *Entry) spellNames() {
	names, expressions := e.names(), e.expressions()
	all := slices.Concat(names, expressions)
	isOdd := func(text *string) bool {
		return strings.ContainsFunc(*text, func(r rune) bool { return r > unicode.MaxASCII })
	}
	if !slices.ContainsFunc(all, isOdd) {
		return
	}
	if slices.ContainsFunc(all, isUnreadable) {
		e.lowerLabels(all)
	}
	for _, name := range names {
		if n, err := parser.Parse(*name); err == nil && n.Kind == parser.Name {
			*name = n.Name
		}
	}
}

func isUnreadable(text *string) bool {
	_, err := parser.Parse(*text)
	return err != nil && *text != ""
}

// lowerLabels reads the names that format 1 allows but a statement does not: kᵉᶠᶠ as k_eff, and aˉ as
// a_2c9. One that involves the variable or a constant is more likely a power, and stays a fault.
func (e *Entry) lowerLabels(texts []*string) {
	labelled := regexp.MustCompile(`([%_\p{Lu}\p{Ll}][_\p{Lu}\p{Ll}\d]*)([\p{Lm}ªº₀-₉][_\pL\d₀-₉]*)`)
	variable := e.Var
	for _, text := range texts {
		*text = labelled.ReplaceAllStringFunc(*text, func(name string) string {
			parts := labelled.FindStringSubmatch(name)
			stem, label := parts[1], norm.NFKC.String(parts[2])
			lowered := stem + "_" + inASCII(label)
			if !isUnreadable(&name) || isUnreadable(&lowered) || stem[0] == '%' || stem == variable || strings.Contains(label, variable) {
				return name
			}
			return lowered
		})
	}
}

// inASCII writes the other characters of text as their codes.
func inASCII(text string) string {
	var out strings.Builder
	for _, r := range text {
		if r <= unicode.MaxASCII {
			out.WriteRune(r)
		} else {
			fmt.Fprintf(&out, "%x", r)
		}
	}
	return out.String()
}

// names returns the places of the names that the entry declares.
func (e *Entry) names() []*string {
	places := slices.Concat([]*string{&e.Var}, placesOf(e.Parts), placesOf(e.Optional))
	for i := range e.Let {
		places = append(places, &e.Let[i].Name)
	}
	for _, group := range e.Family {
		places = append(places, placesOf(group.Names)...)
	}
	return places
}

// expressions returns the places of the entry's own expressions.
func (e *Entry) expressions() []*string {
	places := append(slices.Concat(placesOf(e.Limits), placesOf(e.Strip)), &e.Integrand, &e.Function, &e.Integral, &e.When)
	for i := range e.Let {
		places = append(places, &e.Let[i].Value)
	}
	return places
}

func placesOf(texts []string) []*string {
	places := make([]*string, len(texts))
	for i := range texts {
		places[i] = &texts[i]
	}
	return places
}
