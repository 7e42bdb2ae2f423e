// Package tex writes text for LaTeX, so that none of it is taken as a command. What it
// writes compiles with pdflatex in the default font encoding, and needs no package.
package tex

import (
	"fmt"
	"strings"
	"unicode"
)

// spelled are the characters that are commands to TeX, that its fonts hold in
// another's place, or that it knows only in mathematics.
var spelled = map[rune]string{
	'\\': `\textbackslash{}`, '{': `\{`, '}': `\}`, '$': `{\char36}`, '&': `\&`, '#': `\#`, '%': `\%`, '_': `\_`,
	'^': `\textasciicircum{}`, '~': `\textasciitilde{}`, '<': `\textless{}`, '>': `\textgreater{}`, '|': `\textbar{}`,
	'"': `\texttt{\char34}`, '`': `\texttt{\char18}`, '-': `{-}`, '\'': `{'}`,
	'\u00a0': `~`, '’': `{'}`, '‘': "{`}", '“': "{``}", '”': `{''}`, '–': `{--}`, '—': `{---}`, '…': `\dots{}`,
	'−': `$-$`, '±': `$\pm$`, '×': `$\times$`, '·': `$\cdot$`, '≤': `$\leq$`, '≥': `$\geq$`, '≈': `$\approx$`, '∞': `$\infty$`,
	'µ': `$\mu$`, 'ο': `$o$`,
}

const (
	greekLetters = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΥΦΨΩ"
	greekNames   = "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon varphi chi psi omega " +
		"Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega"
	// lackingLatin are the letters from À to ž that the default encoding cannot compose.
	lackingLatin = "Ðð÷ÞþĄąĐđĘęĦħĮįĸĿŀŉŊŋŦŧŲų"
)

// Text is text that prints as it reads. A character that pdflatex lacks prints there
// as its code point, and as itself under XeTeX and LuaTeX.
func Text(text string) string {
	var out strings.Builder
	for _, c := range text {
		out.WriteString(character(c))
	}
	return out.String()
}

func character(c rune) string {
	if spelling, ok := spelled[c]; ok {
		return spelling
	}
	for i, letter := range []rune(greekLetters) {
		if c == letter {
			return `$\` + strings.Fields(greekNames)[i] + `$`
		}
	}
	switch {
	case unicode.IsControl(c) || unicode.IsSpace(c):
		return " "
	case c <= unicode.MaxASCII, c >= 'À' && c <= 'ž' && !strings.ContainsRune(lackingLatin, c):
		return string(c)
	}
	return fmt.Sprintf(`\ifdefined\Umathcode{%c}\else{[U+%04X]}\fi{}`, c, c)
}

// Title is Text for the product's own words, in which a lone letter is a symbol.
func Title(text string) string {
	return withSymbols(text, func(word, _ string) bool { return word == "w/n" || isLetter(word) && word != "a" })
}

// Name is Text for what may be a user's label. Only a letter before an equals sign is a symbol.
func Name(text string) string {
	return withSymbols(text, func(word, next string) bool { return (word == "w/n" || isLetter(word)) && next == "=" })
}

func isLetter(word string) bool { return len(word) == 1 && word[0] >= 'a' && word[0] <= 'z' }

func withSymbols(text string, isSymbol func(word, next string) bool) string {
	words := strings.Split(text, " ")
	written := make([]string, len(words))
	for i, word := range words {
		next := ""
		if i+1 < len(words) {
			next = words[i+1]
		}
		written[i] = Text(word)
		if isSymbol(word, next) {
			written[i] = "$" + word + "$"
		}
	}
	return strings.Join(written, " ")
}

// Comment is text as one line that TeX passes over.
func Comment(text string) string {
	return "% " + strings.Join(strings.FieldsFunc(text, func(c rune) bool { return unicode.IsControl(c) || unicode.IsSpace(c) }), " ") + "\n"
}
