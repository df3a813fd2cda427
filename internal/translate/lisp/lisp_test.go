package lisp

import (
	"strings"
	"testing"

	"toi/internal/translate/draft"
)

func TestConstraints(t *testing.T) {
	for constraint, want := range map[string]string{
		"(EQUAL ($ASKEQUAL U '((RAT) -1 2)) '$NO)":      "u # -1/2",
		"(EQ '$YES ($ASKEQUAL U 3))":                    "u = 3",
		"(EQUAL ($ASKSIGN ((MPLUS) U 1)) '$POS)":        "u+1 > 0",
		"(EQUAL ($ASKINTEGER U) '$NO)":                  "not integerp(u)",
		"(EQUAL U 2)":                                   "u = 2",
		"(AND (NOT (ASK= U 1)) (OR (ASK> U) (ASK# U)))": "u # 1 and (u > 0 or u # 0)",
		"(EQUAL ($ASKEQUAL U 1) '$POS)":                 "compares $ASKEQUAL with no reply",
	} {
		reading, err := Read(draft.File{Text: `#S(TOI-ENTRY :INTEGRAND "x^u" :INTEGRAL "x" :CONSTRAINT ` + constraint + ")"})
		if err != nil {
			t.Fatal(err)
		}
		switch rule := reading.Rules[0]; {
		case rule.Entry == nil && !strings.Contains(rule.Reason, want):
			t.Errorf("%s is refused: %+v", constraint, rule.Obstacle)
		case rule.Entry != nil && rule.Entry.When != want:
			t.Errorf("%s gives %s, want %s", constraint, rule.Entry.When, want)
		}
	}
}
