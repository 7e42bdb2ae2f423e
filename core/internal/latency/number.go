package latency

import (
	"math"
	"strconv"
	"strings"
)

// mark is a decimal mark.
type mark uint8

const (
	noMark mark = iota
	point
	comma
)

// number is a cell such as "1.234,5 ms".
type number struct {
	value float64
	unit  timeUnit
	mark  mark // the decimal mark that value assumes
	// doubtful says that the mark could as well separate thousands, as in
	// "1,234", which would make the value 1000 times as large.
	doubtful bool
}

// whole is the value of a count, in which a mark can only separate thousands.
func (n number) whole() float64 {
	if n.doubtful {
		return math.Round(1000 * n.value)
	}
	return n.value
}

func isDigit(b byte) bool  { return b-'0' < 10 }
func isLetter(b byte) bool { return b|0x20-'a' < 26 }

// parseNumber reads a finite number with either decimal mark, any thousands
// separator, and perhaps a unit of time.
func parseNumber(cell string) (n number, ok bool) {
	sign := 1.0
	if cell != "" && (cell[0] == '-' || cell[0] == '+') {
		if cell[0] == '-' {
			sign = -1
		}
		cell = cell[1:]
	}
	end, digits, separators, last := 0, 0, 0, 0
	mantissa := 0.0
	for ; end < len(cell); end++ {
		b := cell[end]
		if isDigit(b) {
			mantissa = 10*mantissa + float64(b-'0')
			digits++
			continue
		}
		grouping := (b == ' ' || b == '\'' || b == '_') && end+1 < len(cell) && isDigit(cell[end+1])
		if b != '.' && b != ',' && !grouping {
			break
		}
		separators++
		last = end
	}
	if digits == 0 || digits > 40 {
		return n, false
	}
	body, rest := cell[:end], cell[end:]
	decimals := 0
	if separators > 0 {
		if n.mark, decimals, ok = readSeparators(body, last, separators); !ok {
			return n, false
		}
		n.doubtful = separators == 1 && decimals == 3 && last >= 1 && last <= 3 && body[0] != '0'
	}
	n.value = sign * mantissa / powersOfTen[decimals]
	if len(rest) > 1 && rest[0]|0x20 == 'e' {
		size := len(rest) - len(strings.TrimLeft(rest[2:], "0123456789"))
		scale, err := strconv.ParseFloat("1"+rest[:size], 64)
		if err != nil || scale > 1e200 {
			return n, false
		}
		n.value, n.doubtful, rest = n.value*scale, false, rest[size:]
	}
	if len(rest) > 2 && (rest[0] == 'm' || rest[0] == 'h') && isDigit(rest[1]) && len(rest) < 30 { // Go's "1m2.5s"
		tail, ok := parseNumber(rest[1:])
		n.value, n.unit = (n.value*units[unitOf(rest[:1])].ms+tail.value*units[tail.unit].ms)/1000, second
		return n, ok && tail.unit != noUnit
	}
	if rest != "" {
		n.unit = unitOf(strings.TrimLeft(rest, " "))
	}
	return n, rest == "" || n.unit != noUnit
}

var powersOfTen = func() (powers [41]float64) {
	powers[0] = 1
	for i := 1; i < len(powers); i++ {
		powers[i] = 10 * powers[i-1]
	}
	return powers
}()

// readSeparators finds which decimal mark the separators in body imply and how
// many digits follow it. last is the place of the last separator.
func readSeparators(body string, last, separators int) (m mark, decimals int, ok bool) {
	final := body[last]
	if (final == '.' || final == ',') && (separators == 1 || strings.IndexByte(body, final) == last) {
		m, decimals = point, len(body)-last-1
		if final == ',' {
			m = comma
		}
		return m, decimals, (decimals > 0 || m == point) && (separators == 1 || isGrouped(body[:last]))
	}
	switch final {
	case ',':
		m = point
	case '.':
		m = comma
	}
	const dotsInAddress = 3
	return m, 0, isGrouped(body) && (final != '.' || separators < dotsInAddress)
}

// isGrouped holds for whole numbers such as "1,234,567" and "12,34,567".
func isGrouped(whole string) bool {
	first := strings.IndexAny(whole, "., '_")
	if first < 1 || first > 3 || whole[0] == '0' {
		return false
	}
	separator := whole[first]
	for rest := whole[first:]; rest != ""; {
		size := len(rest) - len(strings.TrimLeft(rest[1:], "0123456789")) - 1
		if rest[0] != separator || size != 3 && (size != 2 || separator != ',' || len(rest) == 3) {
			return false
		}
		rest = rest[size+1:]
	}
	return true
}

// isMissing holds for the ways of writing that a cell has no value.
func isMissing(cell string) bool {
	const spellings = " - -- --- nan na n/a #n/a null nil none inf +inf infinity timeout error "
	return cell == "" || len(cell) < 9 && strings.Contains(spellings, " "+strings.ToLower(cell)+" ")
}
