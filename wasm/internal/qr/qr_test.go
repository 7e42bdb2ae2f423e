package qr_test

import (
	"encoding/xml"
	"fmt"
	"strings"
	"testing"

	"quorumage/wasm/internal/qr"
)

func TestTheCodeHasItsFindersInsideAQuietZone(t *testing.T) {
	for text, modules := range map[string]int{"#n=3": 21, strings.Repeat("x", 100): 37, strings.Repeat("x", qr.Capacity): 117} {
		svg, err := qr.SVG(text)
		var parsed struct {
			ViewBox string `xml:"viewBox,attr"`
		}
		if err != nil || xml.Unmarshal([]byte(svg), &parsed) != nil || parsed.ViewBox != fmt.Sprintf("0 0 %[1]d %[1]d", modules+8) {
			t.Fatalf("%d characters: %v, %.120s", len(text), err, svg)
		}
		for _, corner := range [][2]int{{4, 4}, {modules - 3, 4}, {4, modules - 3}} {
			for i, want := range []bool{true, false, true, true, true, false, true} {
				if black := strings.Contains(svg, fmt.Sprintf("M%d %dh", corner[0]+i, corner[1]+3)); black != want {
					t.Errorf("the finder at %v is wrong in its column %d", corner, i)
				}
			}
		}
	}
}

func TestALinkTooLongToScanIsRefused(t *testing.T) {
	if _, err := qr.SVG(strings.Repeat("x", 2000)); err == nil || !strings.Contains(err.Error(), "2000 characters") {
		t.Errorf("got %v", err)
	}
}
