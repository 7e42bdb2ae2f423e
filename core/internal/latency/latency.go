// Package latency turns the latency files that people have into delay laws.
//
// Read decodes a file, finds its format and gives one law for each series in
// it. FromCoordinator, FitExponential and Split then fit such a law to the
// model.
//
// Small functions with many callers are marked go:noinline, because each copy
// adds to the WebAssembly download.
package latency

import (
	"errors"
	"fmt"
	"strings"

	"quorumage/core/delay"
	"quorumage/core/format"
)

// MaxBytes is the size of the largest file that Read accepts.
const MaxBytes = 50 << 20

// Options answer what a file leaves open. They never override the file.
type Options struct {
	Unit     string             // "ns", "us", "ms" or "s", for numbers whose unit the file does not name
	Decimal  string             // "point" or "comma", for numbers such as 1,234
	Progress func(done float64) // if not nil, called with shares that rise to 1
}

// Question is the error of a file that can be read once an option is set.
type Question struct {
	Option  string // "unit" or "decimal"
	Text    string
	Choices []Choice
}

// Choice is one answer to a Question. Value goes into the option.
type Choice struct{ Value, Label string }

// Error is the question with the values that answer it.
func (q *Question) Error() string {
	values := make([]string, len(q.Choices))
	for i, choice := range q.Choices {
		values[i] = choice.Value
	}
	return q.Text + " Set " + q.Option + " to one of: " + strings.Join(values, ", ") + "."
}

// Reading is what a file holds.
type Reading struct {
	Format       string   // a stable key, such as "ping"
	FormatName   string   // for people
	Unit         string   // of the first series, as the file has it
	Series       []Series // never empty; the first is the default
	Notes        []string // every assumption made, as sentences
	SkippedCount int
	Skipped      []Skip // the first 20
}

// Skip is a line that gave no latency.
type Skip struct {
	Line         int
	Text, Reason string
}

// Series is one set of latencies.
type Series struct {
	Name       string
	Count      int       // of measurements; 0 if the file does not say
	Unit       string    // as the file has it
	Role       string    // "write", "read" or ""
	MeasuredAt string    // "replica", "coordinator", "client" or "unknown"
	Law        delay.Law // in ms: a delay.Quantiles of at most 64 knots
	Data       []Knot    // at most 200 points of what the file itself says

	// Where the file does not say how the slowest values lie, TailNote states
	// what Law assumes, and Light and Heavy are the two extremes.
	TailNote     string
	Light, Heavy delay.Law
}

// Knot says that a share Level of the latencies is at most Value ms.
type Knot struct{ Level, Value float64 }

// fileFormat is one kind of latency file.
type fileFormat struct {
	matches func(*reader) bool
	read    func(*reader) ([]draft, error)
}

// formats are tried in order, the most distinctive first. The last matches
// anything.
var formats = []fileFormat{
	{isPrometheus, readPrometheus},
	{isNodetool, readNodetool},
	{isHdr, readHdr},
	{isPing, readPing},
	{isPercentiles, readPercentiles},
	{isFio, readFio},
	{func(*reader) bool { return true }, readColumns},
}

// CheckSize refuses a file of the given length if Read would, so that a caller
// need not load it first.
func CheckSize(bytes int) error {
	if bytes > MaxBytes {
		return fmt.Errorf("the file has %s bytes, and the limit is %d MB: keep a part of its rows, or use percentiles",
			format.Count(bytes), MaxBytes>>20)
	}
	return nil
}

// Read finds the format of a latency file and reads it. The error is a
// *Question if the file is ambiguous in a way that opts can settle.
func Read(data []byte, opts Options) (*Reading, error) {
	if err := CheckSize(len(data)); err != nil {
		return nil, err
	}
	r, err := newReader(data, opts)
	if err != nil {
		return nil, err
	}
	if len(r.head) == 0 {
		return nil, errors.New("there is nothing to read: paste or choose a file that holds latencies")
	}
	kind := 0
	for !formats[kind].matches(r) {
		kind++
	}
	drafts, err := formats[kind].read(r)
	if err != nil {
		return nil, err
	}
	return r.finish(drafts)
}
