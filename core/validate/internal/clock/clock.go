// Package clock waits, and converts times. Every plain number of time in this
// module is in milliseconds.
package clock

import (
	"context"
	"time"
)

// Patience bounds every wait for a server. It is long for the sake of a busy machine.
const Patience = 3 * time.Minute

// Millis is d in milliseconds.
func Millis(d time.Duration) float64 { return float64(d) / float64(time.Millisecond) }

// Duration is so many milliseconds.
func Duration(ms float64) time.Duration { return time.Duration(ms * float64(time.Millisecond)) }

// Sleep reports whether the whole time passed before ctx ended.
func Sleep(ctx context.Context, length time.Duration) bool {
	if length > 0 {
		select {
		case <-ctx.Done():
		case <-time.After(length):
		}
	}
	return ctx.Err() == nil
}

// Eventually asks until the answer is yes or an error, or patience runs out.
func Eventually(ctx context.Context, ask func() (bool, error)) error {
	ctx, cancel := context.WithTimeout(ctx, Patience)
	defer cancel()
	for {
		if yes, err := ask(); yes || err != nil {
			return err
		}
		if !Sleep(ctx, 50*time.Millisecond) {
			return context.Cause(ctx)
		}
	}
}

// Retry tries until there is no error. If patience runs out, it gives the last one.
func Retry(ctx context.Context, try func() error) error {
	var last error
	gaveUp := Eventually(ctx, func() (bool, error) {
		last = try()
		return last == nil, nil
	})
	if gaveUp != nil {
		return last
	}
	return nil
}
