package commands

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/parser"
	"toi/internal/render"
	"toi/internal/table"
	"toi/internal/tablecheck"
	"toi/internal/textfile"
	"toi/internal/verify"
)

func init() {
	register([]command{{
		name: "toi_add",
		usage: "toi_add(integrand, integral, x)\ntoi_add(integrand, integral, x, condition)\ntoi_add(integrand, integral, x, a, b, condition)\n" +
			`toi_add(..., at=position, id="name", source="text")`,
		about: `Checks a rule, adds it to the table "session", which is consulted first, and gives its id. Every symbol but x ` +
			"is a parameter. With a and b it is a definite integral. The rule goes last in that table, or at the position, counted from 1. A refuted rule is refused.",
		example: "toi_add(x^n*log(x), x^(n+1)*(log(x)-1/(n+1))/(n+1), x, n # -1)", result: `"session.1"`,
		min: 3, max: 9, quoted: (*Session).addRule,
	}, {
		name: "toi_remove", usage: "toi_remove(id)\ntoi_remove(number)",
		about:   "Removes the entry with this id, or this number in the list of entries, from the session. No file is changed, and built-in entries cannot be removed.",
		example: "toi_remove(toi_add(cos(x), sin(x), x))", result: "done",
		min: 1, max: 1, run: (*Session).removeRule,
	}, {
		name: "toi_save", usage: `toi_save("file")`,
		about: "Writes the rules from toi_add to a table, or if there are none, those of the loaded tables. " +
			"toi_reload then picks up edits to it. If the table exists, the rules join its entries. " +
			"A file that is not a table is never overwritten.",
		example: `errcatch(toi_save("."))`, result: "[]",
		min: 1, max: 1, run: (*Session).saveRules,
	}})
}

// sessionTable is the name of the table that toi_add adds to.
const sessionTable = "session"

// addedRules returns the entries from toi_add.
func (t *tableState) addedRules() []*table.Entry {
	if t.added == nil {
		return nil
	}
	return t.added.Entries()
}

func (s *Session) addedTable(file string, entries []*table.Entry) *table.Table {
	return s.newTable(sessionTable, file, entries)
}

func (s *Session) newTable(name, file string, entries []*table.Entry) *table.Table {
	t, err := table.New(name, file, entries, &s.Scope)
	if err != nil {
		refuse("the rule is not valid: %v", err)
	}
	return t
}

// withUnsaved returns the entries with those rules of added that are in no file, each at its old position.
func withUnsaved(entries []*table.Entry, added *table.Table) []*table.Entry {
	entries = slices.Clone(entries)
	for i, e := range added.Entries() {
		if e.File == "" {
			entries = slices.Insert(entries, min(i, len(entries)), e)
		}
	}
	return entries
}

func (s *Session) addRule(args []*parser.Node) *expr.Expr {
	entries, file := s.tables.addedRules(), ""
	if s.tables.added != nil {
		file = s.tables.added.File
	}
	e, position := &table.Entry{}, len(entries)
	for len(args) > 0 && s.ruleOption(args[len(args)-1], e, &position) {
		args = args[:len(args)-1]
	}
	if position < 0 || position > len(entries) {
		refuse("toi_add: the position must be from 1 to %d, not %d", len(entries)+1, position+1)
	}
	if len(args) < 3 || len(args) > 6 || len(args) > 4 && e.Limits != nil {
		commands["toi_add"].misused("expected an integrand, its integral, the variable, perhaps two limits and perhaps a condition")
	}
	e.ID, e.Var = cmp.Or(e.ID, s.newRuleID()), s.variable("toi_add", args[2]).Name()
	e.Integrand, e.Integral = render.Verbatim(algebraicArg("toi_add", s.Eval(args[0]))), render.Verbatim(s.Eval(heldBack(args[1])))
	if len(args) > 4 {
		e.Limits = limitTexts(s.Eval(args[3]), s.Eval(args[4]))
	}
	if len(args)%2 == 0 {
		e.When = render.Verbatim(s.written(args[len(args)-1]))
	}
	t := s.addedTable(file, slices.Insert(slices.Clone(entries), position, e))
	s.checkRule(e)
	s.tables.made++
	s.tables.replace(t, s.tables.loaded)
	return expr.Text(e.ID)
}

// ruleOption reads an argument such as id="name", and reports whether it is one. An equation for a parameter of
// such a name is a condition.
func (s *Session) ruleOption(n *parser.Node, e *table.Entry, position *int) bool {
	if n.Func != function.Equals || n.Args[0].Kind != parser.Name {
		return false
	}
	switch name, value := n.Args[0].Name, s.Eval(n.Args[1]); {
	case name == "at":
		*position = integerArg("toi_add", value) - 1
	case name == "limits" && value.Kind() == expr.List:
		if len(value.Args()) != 2 {
			refuse("toi_add: limits must be a list of two, not %s", brief(value))
		}
		e.Limits = limitTexts(value.Args()...)
	case name == "source" && value.Kind() == expr.String:
		e.Source = slices.Insert(e.Source, 0, textArg("toi_add", value))
	case name == "id" && value.Kind() == expr.String:
		if e.ID = textArg("toi_add", value); e.ID == "" || slices.Contains(s.EntryIDs(), e.ID) {
			refuse("toi_add: the id %q is empty or taken", e.ID)
		}
	default:
		return false
	}
	return true
}

func limitTexts(limits ...*expr.Expr) []string {
	checkLimits("toi_add", limits...)
	return []string{render.Verbatim(algebraicArg("toi_add", limits[0])), render.Verbatim(algebraicArg("toi_add", limits[1]))}
}

func (s *Session) checkRule(e *table.Entry) {
	ctx, cancel := s.Bounded()
	defer cancel()
	switch finding := tablecheck.Entry(ctx, e, tablecheck.Thorough); {
	case finding.Verdict == verify.Refuted:
		refuse("toi_add: the rule is refuted: %s", finding.Reason)
	case s.Context.Err() != nil:
		refuse("toi_add: interrupted, so the rule is not added")
	case ctx.Err() != nil:
		refuse("toi_add: the rule is not added: %v", context.Cause(ctx))
	case finding.Verdict == verify.Undecided:
		s.Note("the rule is added but unverified: %s", finding.Reason)
	}
}

// newRuleID returns an id that no loaded or saved entry has, since saved rules keep theirs.
func (s *Session) newRuleID() string {
	for ; ; s.tables.made++ {
		id := fmt.Sprintf("%s.%d", sessionTable, s.tables.made+1)
		if s.tables.holder(id) == nil && !slices.ContainsFunc(s.tables.reserved, hasID(id)) {
			return id
		}
	}
}

// holder returns the first of the session's own tables that has an entry with the id, or nil.
func (t *tableState) holder(id string) *table.Table {
	for _, own := range t.own() {
		if slices.ContainsFunc(own.Entries(), hasID(id)) {
			return own
		}
	}
	return nil
}

func hasID(id string) func(*table.Entry) bool {
	return func(e *table.Entry) bool { return e.ID == id }
}

// heldBack quotes the integrals that a rule leaves over, so that they are not evaluated now.
func heldBack(n *parser.Node) *parser.Node {
	if n == nil || n.Kind == parser.Quote {
		return n
	}
	held := *n
	held.Args = make([]*parser.Node, len(n.Args))
	for i, arg := range n.Args {
		held.Args[i] = heldBack(arg)
	}
	if n.Kind == parser.Call && n.Name == "integrate" {
		return &parser.Node{Kind: parser.Quote, Args: []*parser.Node{&held}, Source: n.Source}
	}
	return &held
}

// written returns a condition with the variables' values put in, but with nothing decided.
func (s *Session) written(n *parser.Node) *expr.Expr {
	converter := parser.Converter{Scope: &s.Scope, Symbol: s.Value}
	return converter.Convert(n)
}

func (s *Session) removeRule(args []*expr.Expr) *expr.Expr {
	var id string
	if n, isNumber := args[0].Int(); isNumber {
		ids := s.EntryIDs()
		if n < 1 || n > len(ids) {
			refuse("toi_remove: the entries are numbered from 1 to %d, so there is none with the number %d", len(ids), n)
		}
		id = ids[n-1]
	} else {
		id = textArg("toi_remove", args[0])
	}
	old := s.tables.holder(id)
	if old == nil {
		if slices.Contains(s.EntryIDs(), id) {
			refuse("toi_remove: %s is built in; leave its table out with tables=[...], or add a rule ahead of it", id)
		}
		refuse("toi_remove: there is no entry with the id %q", id)
	}
	at := slices.IndexFunc(old.Entries(), hasID(id))
	t := s.newTable(old.Name, old.File, slices.Delete(slices.Clone(old.Entries()), at, at+1))
	s.tables.removed = append(s.tables.removed, old.Entries()[at])
	added, loaded := s.tables.added, slices.Clone(s.tables.loaded)
	if old == added {
		added = t
	} else {
		loaded[slices.Index(loaded, old)] = t
	}
	s.tables.replace(added, loaded)
	return done
}

// saveRules merges the added rules into a file, which they follow from then on when it is reloaded.
// Saving to a table that is loaded moves them into it.
func (s *Session) saveRules(args []*expr.Expr) *expr.Expr {
	file := textArg("toi_save", args[0])
	s.CheckFile(file)
	added, loaded := s.tables.added, slices.Clone(s.tables.loaded)
	at := slices.IndexFunc(loaded, func(t *table.Table) bool { return textfile.Same(t.File, file) })
	var others []*table.Table
	switch {
	case at >= 0:
		others = loaded[at : at+1]
	case added == nil && len(loaded) == 0:
		refuse("toi_save: there is no rule to save; toi_add adds one")
	case added == nil:
		others = loaded
	}
	entries := slices.Concat(s.tables.addedRules(), table.NewSet(others...).Entries())
	saved, err := table.Merge(file, entries, s.tables.removed, &s.Scope)
	if err != nil {
		refuse("toi_save: %v", err)
	}
	for _, note := range saved.Notes {
		s.Note("%s", note)
	}
	if at >= 0 {
		added, loaded[at] = nil, saved.Table
	} else if added != nil {
		added, s.tables.reserved = s.addedTable(file, saved.Entries), saved.Table.Entries()
	}
	s.tables.removed = slices.DeleteFunc(s.tables.removed, func(e *table.Entry) bool { return textfile.Same(e.File, file) })
	s.tables.replace(added, loaded)
	return args[0]
}
