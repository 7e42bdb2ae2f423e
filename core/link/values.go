package link

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"quorumage/core/delay"
)

// The readers below return errors that say what is allowed. The caller adds the
// key and the value.

// readNumber takes a decimal comma, unless it could separate thousands.
func readNumber(text string) (float64, error) {
	if whole, part, ok := strings.Cut(text, ","); ok && !strings.Contains(text, ".") {
		if len(part) == 3 && whole != "" && len(whole) <= 3 && whole[0] != '0' && digitsOnly(whole+part) {
			return 0, fmt.Errorf("that could mean %s%s or %s.%s, so write one of those", whole, part, whole, part)
		}
		text = whole + "." + part
	}
	value, err := strconv.ParseFloat(text, 64)
	if err != nil || strings.Trim(text, "0123456789.e+-") != "" || strings.ContainsAny(text, "x_") {
		return math.NaN(), nil
	}
	return value + 0, nil
}

func digitsOnly(text string) bool { return strings.Trim(text, "0123456789") == "" }

func readScale(text string, zeroAllowed bool) (float64, error) {
	value, err := readNumber(text)
	switch {
	case err != nil:
		return 0, err
	case value >= delay.MinScale && value <= delay.MaxScale:
		return value, nil
	case value == 0 && zeroAllowed:
		return 0, nil
	case zeroAllowed:
		return 0, errors.New("use 0, or a number from 1e-9 to 1e9")
	}
	return 0, errors.New("use a number from 1e-9 to 1e9")
}

// readWhole takes thousands separators, which a whole number cannot confuse
// with a decimal comma.
func readWhole(text string, least, most int, allowed string) (int, error) {
	groups := strings.Split(text, ",")
	if !slices.ContainsFunc(groups[1:], func(group string) bool { return len(group) != 3 }) && groups[0] != "0" {
		text = strings.Join(groups, "")
	}
	value, err := readNumber(text)
	if err != nil || value != math.Trunc(value) || value < float64(least) || value > float64(most) {
		return 0, errors.New("use a whole number " + allowed)
	}
	return int(value), nil
}

func readWord(text string, words ...string) (string, error) {
	if !slices.Contains(words, text) {
		last := len(words) - 1
		return "", fmt.Errorf("use %s or %s", strings.Join(words[:last], ", "), words[last])
	}
	return text, nil
}

func readWords(text string, words []string) ([]string, error) {
	var chosen []string
	for word := range strings.SplitSeq(text, ",") {
		if _, err := readWord(word, words...); err != nil {
			return nil, fmt.Errorf("%w, with commas between", err)
		}
		if !slices.Contains(chosen, word) {
			chosen = append(chosen, word)
		}
	}
	return chosen, nil
}

func readLabel(text string) (string, error) {
	text = strings.Map(func(c rune) rune {
		if unicode.IsControl(c) || c == 0xfffe || c == 0xffff {
			return ' '
		}
		return c
	}, text)
	if text = strings.TrimSpace(text); utf8.RuneCountInString(text) > maxLabel {
		return "", fmt.Errorf("use at most %d characters", maxLabel)
	}
	return text, nil
}

// tidy lowers the case and drops the spaces that mail and editors put in.
func tidy(text string) string {
	return strings.Map(func(c rune) rune {
		if unicode.IsSpace(c) || c == '\u200b' || c == '\ufeff' || c == '\u00ad' {
			return -1
		}
		return unicode.ToLower(c)
	}, strings.Trim(strings.TrimSpace(text), "+"))
}

// quote shows a user's text in a message, cut to a readable length.
func quote(text string) string {
	if runes := []rune(text); len(runes) > 60 {
		text = string(runes[:60]) + "…"
	}
	return "“" + text + "”"
}

func badValue(key, text string, cause error) error {
	if text == "" {
		return fmt.Errorf("%s is empty: %w", key, cause)
	}
	return fmt.Errorf("%s is %s: %w", key, quote(text), cause)
}
