package main

import (
	"fmt"
	"io"
	"strings"

	"toi/internal/commands"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

func init() { subcommands = append(subcommands, manCommand) }

func manCommand(*settings) *cobra.Command {
	return &cobra.Command{
		Use:     "man",
		Short:   "Write the manual page",
		Example: "  toi man | man -l -",
		Args:    cobra.NoArgs,
		RunE: func(c *cobra.Command, _ []string) error {
			_, err := io.WriteString(c.OutOrStdout(), manPage(c.Root()))
			return err
		},
	}
}

// A page is a manual page in roff. Cobra's own generator is not used, since the packages that it
// links compile regular expressions at every start of the program.
type page struct{ strings.Builder }

func manPage(root *cobra.Command) string {
	var p page
	p.request(`TH TOI 1 "" "toi %s"`, versionText())
	p.request("nh\n.ad l\n.SH NAME\ntoi \\- %s", strings.ToLower(root.Short))
	p.request("SH SYNOPSIS\n.B toi\n[command] [flags]\n.SH DESCRIPTION")
	p.text(root.Long)
	p.request("SH OPTIONS")
	p.flags(root)
	p.request("SH COMMANDS")
	p.commands(root)
	p.request("SH EXAMPLES")
	p.example(root.Example)
	p.request("SH FILES")
	p.item("toi/init.mac, toi/tables/*.toml, toi/history",
		"Under the user's configuration folder: statements and tables that load at the start, and the prompt's history.")
	p.request("SH FUNCTIONS")
	for _, topic := range commands.Topics() {
		p.item(strings.ReplaceAll(topic.Usage, "\n", ", "), topic.About)
	}
	return p.String()
}

func (p *page) commands(parent *cobra.Command) {
	for _, c := range parent.Commands() {
		if !c.IsAvailableCommand() {
			continue
		}
		p.request("SS")
		p.text(strings.TrimSuffix(c.UseLine(), " [flags]"))
		p.text(c.Short + ".")
		if c.Long != "" {
			p.request("PP")
			p.text(c.Long)
		}
		p.flags(c)
		p.example(c.Example)
		p.commands(c)
	}
}

func (p *page) flags(c *cobra.Command) {
	c.LocalFlags().VisitAll(func(f *pflag.Flag) {
		if f.Name != "help" && !f.Hidden {
			value, usage := pflag.UnquoteUsage(f)
			p.item(strings.TrimSpace("--"+f.Name+" "+value), usage)
		}
	})
}

func (p *page) item(term, text string) {
	p.request("TP\n.B")
	p.text(term)
	p.text(text)
}

func (p *page) example(text string) {
	if text != "" {
		p.request("PP\n.nf")
		p.text(text)
		p.request("fi")
	}
}

func (p *page) request(format string, args ...any) { fmt.Fprintf(p, "."+format+"\n", args...) }

// text writes lines so that roff takes each character as it is.
func (p *page) text(text string) {
	escaped := strings.NewReplacer(`\`, `\e`, "-", `\-`, "'", `\(aq`, "^", `\(ha`, "~", `\(ti`).Replace(text)
	for line := range strings.SplitSeq(strings.TrimRight(escaped, "\n"), "\n") {
		p.WriteString(`\&` + line + "\n")
	}
}
