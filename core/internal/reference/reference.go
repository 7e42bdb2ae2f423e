// Package reference gives tests the independently computed tables in
// testdata/reference.
package reference

import (
	"encoding/csv"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"testing"
)

// Row is one line of a table. Asking for a column that is missing or malformed
// fails the test that read the table.
type Row struct {
	t             testing.TB
	header, cells []string
}

// Rows reads a table, such as "any_law.csv". An empty one fails the test.
func Rows(t testing.TB, name string) []Row {
	t.Helper()
	file, err := os.Open(filepath.Join(moduleRoot(t), "testdata", "reference", name))
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = file.Close() }()
	lines, err := csv.NewReader(file).ReadAll()
	if err != nil {
		t.Fatalf("%s: %v", name, err)
	}
	if len(lines) < 2 {
		t.Fatalf("%s has no rows", name)
	}
	var rows []Row
	for _, cells := range lines[1:] {
		rows = append(rows, Row{t, lines[0], cells})
	}
	return rows
}

// Text is the cell in the named column.
func (r Row) Text(column string) string {
	r.t.Helper()
	i := slices.Index(r.header, column)
	if i < 0 {
		r.t.Fatalf("no column %q among %v", column, r.header)
	}
	return r.cells[i]
}

// Number is the cell as a number: +Inf for "inf", and NaN for an empty cell.
func (r Row) Number(column string) float64 {
	r.t.Helper()
	text := r.Text(column)
	if text == "" {
		text = "nan"
	}
	x, err := strconv.ParseFloat(text, 64)
	if err != nil {
		r.t.Fatalf("column %s: %v", column, err)
	}
	return x
}

// Int is the cell as an integer.
func (r Row) Int(column string) int {
	r.t.Helper()
	n, err := strconv.Atoi(r.Text(column))
	if err != nil {
		r.t.Fatalf("column %s: %v", column, err)
	}
	return n
}

func moduleRoot(t testing.TB) string {
	t.Helper()
	dir, err := os.Getwd()
	if err != nil {
		t.Fatal(err)
	}
	for ; dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
		if _, err := os.Stat(filepath.Join(dir, "go.mod")); err == nil {
			return dir
		}
	}
	t.Fatal("the tests must run inside the module")
	return ""
}
