package lesson_test

import (
	"testing"

	"quorumage/wasm/internal/lesson"
)

func TestNumbersFillTheirPlacesAndLeaveTeXWhole(t *testing.T) {
	for text, want := range map[string]string{
		`{{w}} of {{n}} at {{lambda}}: $\frac{n}{x^{{k}}}$`: `3 of 12 at 0.5: $\frac{n}{x^{{k}}}$`,
		`$\frac{{w}}{{n}}$ of {{n}}`:                        `$\frac{3}{12}$ of 12`,
		`$$ 2^{{n}} \$ \sqrt{{{n}}} $$ {{n}}`:               `$$ 2^{12} \$ \sqrt{{12}} $$ 12`,
		`${{w}} or ${{n}}, ${{w}}-${{n}}`:                   `$3 or $12, $3-$12`,
		`\${{n}}$ {{nothing}} {{n`:                          `\$12$ {{nothing}} {{n`,
		"`${{n}}$` and $5\n\n{{n}}$":                        "`$12$` and $5\n\n12$",
		`{{write.0}} and {{write.1}}`:                       `0.5 and 1`,
	} {
		l := lesson.Lesson{Link: "n=12&w=3", Text: []string{text}, Question: text, Explanation: text}
		start, _ := l.Start("")
		if got := l.Filled(start); got.Text[0] != want || got.Question != want || got.Explanation != want {
			t.Errorf("%s gives %s", text, got.Question)
		}
	}
}
