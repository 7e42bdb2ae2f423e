package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"os"
	"os/exec"
)

// firstPicture is the bare address as the engine draws it, for one window in one colour scheme.
type firstPicture struct {
	Width, Height int
	Dark          bool
	file          asset
}

// drawFirstPictures draws for each window in web/screens.json, which holds the
// stage that a browser laid out in it. It also returns the link that they show.
func drawFirstPictures() (pictures []firstPicture, link string, err error) {
	var screens []struct {
		Width, Height int
		Stage         map[string]any
	}
	text, err := os.ReadFile("web/screens.json")
	if err := errors.Join(err, json.Unmarshal(text, &screens)); err != nil {
		return nil, "", fmt.Errorf("web/screens.json: %w", err)
	}
	var stages []map[string]any
	for _, screen := range screens {
		for _, dark := range []bool{false, true} {
			screen.Stage["dark"] = dark
			stages = append(stages, maps.Clone(screen.Stage))
			pictures = append(pictures, firstPicture{Width: screen.Width, Height: screen.Height, Dark: dark})
		}
	}
	input, _ := json.Marshal(stages)
	draw := exec.Command("go", "run", "-tags=engine", "./wasm/first")
	draw.Stdin, draw.Stderr = bytes.NewReader(input), os.Stderr
	output, err := draw.Output()
	var drawings []json.RawMessage
	if err := errors.Join(err, json.Unmarshal(output, &drawings)); err != nil {
		return nil, "", fmt.Errorf("drawing the first pictures: %w", err)
	}
	var shown struct{ View struct{ Link string } }
	for i, drawing := range drawings {
		data, err := gzipped(drawing)
		if err := errors.Join(err, json.Unmarshal(drawing, &shown)); err != nil {
			return nil, "", err
		}
		pictures[i].file = asset{"first", "json.gz", data}
	}
	return pictures, shown.View.Link, nil
}
