package roundtrips

import (
	"slices"
	"strings"
	"unicode"
)

// plainLetters are for the accents in the names of cloud regions, such as São Paulo.
// Some systems write an accent as a character of its own, after its letter.
var plainLetters = strings.NewReplacer("á", "a", "ã", "a", "ä", "a", "é", "e", "è", "e", "í", "i", "ó", "o", "ö", "o", "ü", "u", "ç", "c", "ñ", "n",
	"\u0300", "", "\u0301", "", "\u0303", "", "\u0308", "", "\u0327", "")

// isSummary holds for the label of a row or column that a spreadsheet adds, and that is no region.
func isSummary(label string) bool {
	return slices.Contains([]string{"total", "sum", "average", "avg", "mean", "median", "min", "max"}, slug(label))
}

// slug turns "East US 2" into "east-us-2".
func slug(label string) string {
	words := strings.FieldsFunc(plainLetters.Replace(strings.ToLower(label)), func(c rune) bool {
		return (c < 'a' || c > 'z') && (c < '0' || c > '9')
	})
	return strings.Join(words, "-")
}

// sameName holds for "East US", "east_us" and "eastus".
func sameName(a, b string) bool {
	return strings.ReplaceAll(slug(a), "-", "") == strings.ReplaceAll(slug(b), "-", "")
}

func isName(cell string) bool {
	return strings.ContainsFunc(cell, unicode.IsLetter) && !isNumber(cell) && !isBlank(cell)
}

// isCode holds for a vendor's short name, such as "ap-southeast-1" or "europe-west4".
func isCode(word string) bool {
	return word == strings.ToLower(word) && isName(word) && strings.ContainsAny(word, "-_0123456789")
}

// namesIn finds the names in a label such as "Asia Pacific (Singapore) ap-southeast-1".
// The region goes by its code, or without one by the whole label.
func namesIn(label string) (name string, aliases []string) {
	isBracket := func(c rune) bool { return c == '(' || c == ')' }
	name = label
	for _, word := range strings.FieldsFunc(label, func(c rune) bool { return isBracket(c) || c == ' ' || c == ',' }) {
		if isCode(word) {
			name = word
		}
	}
	rest := strings.Replace(label, name, "", 1)
	if name == label {
		rest = label
	}
	for _, alias := range append(strings.FieldsFunc(rest, isBracket), label, rest) {
		if slug(alias) != "" {
			aliases = append(aliases, alias)
		}
	}
	return slug(name), aliases
}

// Find lists the table's regions that a name may mean. It tries their own names, then
// the other parts of their labels, and then names that go on from it, as "eu-west-1"
// does from "eu".
func (t Table) Find(name string) []string {
	among := func(means func(region string) bool) []string {
		return slices.DeleteFunc(slices.Clone(t.Regions), func(region string) bool { return !means(region) })
	}
	if own := among(func(region string) bool { return sameName(region, name) }); len(own) > 0 {
		return own
	}
	labelled := among(func(region string) bool {
		return slices.ContainsFunc(t.aliases[region], func(alias string) bool { return sameName(alias, name) })
	})
	if len(labelled) > 0 {
		return labelled
	}
	return among(func(region string) bool {
		rest, begins := strings.CutPrefix(region, slug(name))
		return begins && (rest[0] == '-' || unicode.IsDigit(rune(rest[0])))
	})
}
