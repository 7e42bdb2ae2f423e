package latency_test

import (
	"encoding/binary"
	"errors"
	"maps"
	"regexp"
	"strings"
	"testing"
	"unicode/utf16"
	"unicode/utf8"

	"quorumage/core/internal/latency"
)

func inUTF16(order binary.AppendByteOrder, text string) string {
	var data []byte
	for _, unit := range utf16.Encode([]rune(text)) {
		data = order.AppendUint16(data, unit)
	}
	return string(data)
}

// savedWays change no line of a file.
func savedWays() map[string]func(string) string {
	lineEnds := func(end string) func(string) string {
		return func(text string) string { return strings.ReplaceAll(text, "\n", end) }
	}
	return map[string]func(string) string{
		"BOM":                func(text string) string { return "\ufeff" + text },
		"UTF-16 LE":          func(text string) string { return inUTF16(binary.LittleEndian, "\ufeff"+text) },
		"UTF-16 BE":          func(text string) string { return inUTF16(binary.BigEndian, "\ufeff"+text) },
		"UTF-16 LE, no mark": func(text string) string { return inUTF16(binary.LittleEndian, text) },
		"UTF-16 BE, no mark": func(text string) string { return inUTF16(binary.BigEndian, text) },
		"UTF-32": func(text string) string {
			data, _ := binary.Append(nil, binary.LittleEndian, []rune("\ufeff"+text))
			return string(data)
		},
		"CRLF":            lineEnds("\r\n"),
		"CR":              lineEnds("\r"),
		"trailing spaces": lineEnds("  \n"),
		"colours":         lineEnds("\x1b[0m\n\x1b[1;32m"),
		"blank lines":     func(text string) string { return "\n \n" + text + "\n\n" },
		"code fence":      func(text string) string { return "```\n" + text + "\n```\n" },
		"hard spaces":     func(text string) string { return strings.ReplaceAll(text, " ", "\u00a0") },
		"Greek mu":        func(text string) string { return strings.ReplaceAll(text, "µ", "\u03bc") },
	}
}

func allWays() map[string]func(string) string {
	ways := savedWays()
	maps.Copy(ways, pastedWays())
	return ways
}

// pastedWays change the lines that the parsers see, as the encodings of savedWays do not.
func pastedWays() map[string]func(string) string {
	ways := map[string]func(string) string{}
	for _, name := range []string{"trailing spaces", "blank lines", "code fence"} {
		ways[name] = savedWays()[name]
	}
	before := func(start string) func(string) string {
		return func(text string) string {
			return start + strings.ReplaceAll(strings.TrimSuffix(text, "\n"), "\n", "\n"+start) + "\n"
		}
	}
	ways["as it is"], ways["quoted"], ways["indented"] = before(""), before("> "), before("    ")
	ways["prompts"] = func(text string) string { return "kim@db:~$ ./run 2>&1\n" + text + "kim@db:~$ \n" }
	ways["spacing lost"] = func(text string) string {
		return regexp.MustCompile(`(?m)^ `).ReplaceAllString(regexp.MustCompile(` +`).ReplaceAllString(text, " "), "")
	}
	return ways
}

func TestSavedFilesReadLikeCleanOnes(t *testing.T) {
	for _, f := range fixtures {
		for way, save := range savedWays() {
			if !utf8.ValidString(f.text) {
				continue
			}
			t.Run(f.name+"/"+way, func(t *testing.T) {
				wantSummary(t, save(f.text), latency.Options{Unit: f.unit, Decimal: f.decimal}, f.want)
			})
		}
	}
}

func TestMicroSignInCodePages(t *testing.T) {
	for _, micro := range []string{"\xb5", "\xe6", "\x83\xca", "\xa6\xcc", "Âµ", "Μ"} {
		if reading := read(t, "latency ("+micro+"s)\n5\n", latency.Options{}); reading.Series[0].Unit != "us" {
			t.Errorf("%q is read as %s", micro, reading.Series[0].Unit)
		}
	}
}

func TestAmbiguityIsAQuestion(t *testing.T) {
	for text, option := range map[string]string{
		"1\n2.5\n":                       "unit",
		"2 ms\n3\n":                      "unit",
		"latency (?s)\n2\n":              "unit",
		"A 30 s run in us-east\n2\n":     "unit",
		"p50 2\np99 9\n":                 "unit",
		hdrTable:                         "unit",
		"x_bucket{le=\"1\"} 4\n":         "unit",
		"ms\n1,234\n2,500\n":             "decimal",
		"ms\n987\n1.234\n":               "decimal",
		"a;ms\nx;1.234\ny;2.500\n":       "decimal",
		"a,ms\nx,\"1,234\"\ny,\"980\"\n": "decimal",
		"p50 1 us\np99 1,234 us\n":       "decimal",
	} {
		var question *latency.Question
		if _, err := latency.Read([]byte(text), latency.Options{}); !errors.As(err, &question) || question.Option != option {
			t.Errorf("%q gives %v, want a question on the %s", text, err, option)
			continue
		}
		for _, choice := range question.Choices {
			opts := latency.Options{Unit: "ms", Decimal: choice.Value}
			if option == "unit" {
				opts = latency.Options{Unit: choice.Value}
			}
			read(t, text, opts)
		}
	}
}

func TestRefusalsNameTheCause(t *testing.T) {
	zeros := "Percentile SSTables Write Latency Read Latency\n50% 0.00 0.00 0.00\nMin 0.00 0.00 NaN\nMax 0.00 0.00 0.00\n"
	for text, cause := range map[string]string{
		" \n":                                  "nothing to read",
		"[]":                                   "list is empty",
		"`\n`":                                 "no latencies were found",
		"hello\nworld\n":                       "no latencies were found",
		"PK\x03\x04..xl/workbook.xml":          "xlsx",
		"PK\x03\x04..":                         "zip archive",
		"\x1f\x8b\x08":                         "gzip",
		"\x89PNG\r\n":                          "PNG image",
		"\xff\xd8\xff\xe0":                     "JPEG image",
		"%PDF-1.7":                             "PDF",
		"\x7fELF\x02\x01\x01\x00\x00\x00\x03x": "binary file",
		`{"latency": 3}`:                       "JSON",
		"<table><td>3</td></table>":            "HTML",
		"0.1,1.0,2.7,HISTFAAAACl4":             "HdrHistogram log",
		"0\n0\n":                               "above zero",
		"-1\n-2\n":                             "negative",
		"5\n3e12\n":                            "limit of 1e9 ms",
		"1700000001\n1700000002\n":             "timestamps",
		"host,ms\na,1,5\nb,2,5\n":              "semicolons",
		"7 234\n3 456\n":                       "one number or two",
		strings.Repeat("p50 2ms\np99 3ms\n", 100_001): "200,000 rows",
		"p50 2ms":           "too few percentiles",
		"min 1ms\nmax 2ms":  "only means or extremes",
		"p50 2 s\np99 9 ms": "cannot fall",
		zeros:               "no writes recorded",
		"Offset SSTables Write Latency Read Latency\n1 0 5 7\n":       "old nodetool",
		"Value Percentile TotalCount 1/(1-Percentile)\n":              "empty",
		"t_seconds_bucket{le=\"1\"} 9\nt_seconds_bucket{le=\"2\"} 4":  "cumulative",
		"t_ms_bucket{le=\"1\"} 0\nt_ms_bucket{le=\"+Inf\"} 4":         "highest bucket",
		"t_ms_bucket{le=\"1\"} 0\nt_ms_bucket{le=\"+Inf\"} 0":         "observations",
		"Pinging 10.0.0.2 with 32 bytes of data:\nRequest timed out.": "no reply",
		strings.Repeat("1,", 600) + "1\n" + strings.Repeat("2,", 600): "500 columns",
		strings.Repeat("\n", latency.MaxBytes+1):                      "limit is 50 MB",
	} {
		var question *latency.Question
		_, err := latency.Read([]byte(text), latency.Options{Unit: "ms"})
		if err == nil || errors.As(err, &question) || !strings.Contains(err.Error(), cause) {
			t.Errorf("%.60q gives %v, want %q", text, err, cause)
		}
	}
	for _, opts := range []latency.Options{{Unit: "weeks"}, {Decimal: "dot"}} {
		if _, err := latency.Read([]byte("1 ms"), opts); err == nil || !strings.Contains(err.Error(), "choose") {
			t.Errorf("%+v gives %v", opts, err)
		}
	}
}
