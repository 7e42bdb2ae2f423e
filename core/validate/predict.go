package main

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"quorumage/core"
)

// presetLink is the link of one of the page's presets.
func presetLink(key string) (string, error) {
	for _, preset := range core.Presets() {
		if preset.Key == key {
			return preset.Link, nil
		}
	}
	return "", fmt.Errorf("the page has no preset %q", key)
}

// storeOf lets later keys override earlier ones, and an empty value remove them. It
// refuses a link with any other key that would be passed over.
func storeOf(link string) (core.Store, error) {
	pairs := map[string]string{}
	for pair := range strings.SplitSeq(link, "&") {
		key, value, _ := strings.Cut(pair, "=")
		if pairs[key] = pair; value == "" {
			delete(pairs, key)
		}
	}
	link = strings.Join(slices.Sorted(maps.Values(pairs)), "&")
	s, err := core.Parse(link)
	if err == nil && len(s.Notices()) > 0 {
		err = fmt.Errorf("%s: %s", link, s.Notices()[0])
	}
	return s.Store, err
}

func predict(ctx context.Context, link string) (figures, error) {
	store, err := storeOf(link)
	if err != nil {
		return figures{}, err
	}
	run, err := core.AskRun(store, 0).Answer(ctx)
	if err != nil {
		return figures{}, err
	}
	operations, err := core.AskOperations(store).Answer(ctx)
	return figures{meanAge: run.Age(), p99Age: run.Quantile(0.99), staleShare: operations.Stale, p99Write: operations.WriteP99}, err
}
