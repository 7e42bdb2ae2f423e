package tex_test

import (
	"testing"

	"quorumage/wasm/internal/tex"
)

func TestALabelStaysText(t *testing.T) {
	for label, want := range map[string]string{
		`\input{x}`:      `\textbackslash{}input\{x\}`,
		"50% of a_b & #": `50\% of a\_b \& \#`,
		"$x^^5c~":        `{\char36}x\textasciicircum{}\textasciicircum{}5c\textasciitilde{}`,
		"a--b\n<c>":      `a{-}{-}b \textless{}c\textgreater{}`,
		"plan b, r = 5":  `plan b, $r$ = 5`,
		"λ ≤ Ω, café":    `$\lambda$ $\leq$ $\Omega$, café`,
		"日":              `\ifdefined\Umathcode{日}\else{[U+65E5]}\fi{}`,
	} {
		if got := tex.Name(label); got != want {
			t.Errorf("%q is written %s, not %s", label, got, want)
		}
	}
}

func TestACommentIsOneLine(t *testing.T) {
	if got := tex.Comment("a\r\n\\end{axis}\u2028b"); got != "% a \\end{axis} b\n" {
		t.Errorf("%q", got)
	}
}
