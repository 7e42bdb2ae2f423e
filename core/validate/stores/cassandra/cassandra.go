// Package cassandra runs Apache Cassandra, with delays that are drawn inside its nodes.
package cassandra

import (
	"context"
	"time"

	"quorumage/core/validate/internal/recording"
	"quorumage/core/validate/internal/server"
	"quorumage/core/validate/internal/workload"
)

// warmUp lets the snitch and the threshold of speculative retries settle.
const warmUp = 25 * time.Second

// mostLateness is that of whole writes, each of which passes six timers and two
// servers. It is about a tenth of the delays, on average and at p99.
var mostLateness = recording.Lateness{Mean: 15, P99: 50}

// Record runs each plan for the given length.
func Record(ctx context.Context, length time.Duration) (recording.Store, error) {
	store := recording.Store{MostLateness: mostLateness}
	span := workload.Span{WarmUp: warmUp, Length: length}
	err := server.InFolder(func(dir string) error {
		code, client, err := install(ctx, dir)
		if err != nil {
			return err
		}
		for _, inTurn := range plans {
			err := withRing(ctx, code, dir, inTurn[0].condition, func(r *ring) error {
				if err := r.compile(ctx); err != nil {
					return err
				}
				if len(store.Imports) == 0 {
					if err := r.describe(ctx, code, span, &store); err != nil {
						return err
					}
				}
				sittings, err := r.sitAll(ctx, inTurn, span)
				store.Sittings = append(store.Sittings, sittings...)
				if err == nil && r.far { // only there do all levels differ
					store.Checks, err = r.trySettings(ctx, client)
				}
				return err
			})
			if err != nil {
				return err
			}
		}
		return nil
	})
	return store, err
}

// describe adds what a fresh ring says of itself: its version, and its histograms.
func (r *ring) describe(ctx context.Context, code project, span workload.Span, store *recording.Store) (err error) {
	if store.Version, err = r.release(ctx); err != nil {
		return err
	}
	histograms, err := r.histograms(ctx, code, span)
	store.Imports = append(store.Imports, histograms)
	return err
}

// histograms runs the production load, and takes what an operator would paste.
func (r *ring) histograms(ctx context.Context, code project, span workload.Span) (recording.Import, error) {
	setup := production.setup(r.condition)
	// The histograms end before a repair's write, as the page's dialog knows of Cassandra.
	found := recording.Import{Name: setup.Name, Layout: setup.Layout + "&repair=reread", At: "coordinator"}
	t, err := r.newTable(ctx, "drawn", production)
	if err != nil {
		return found, err
	}
	// The nodes are alike, so one may coordinate all, and its histograms are the fuller for it.
	var items []workload.Item
	for key := range production.keys {
		item := t.item(production, key, firstNode, firstNode)
		item.ReadGap = readGap
		items = append(items, item)
	}
	// The histograms forget with a half-life of a minute, so little is left of the warm-up.
	if _, _, err := workload.Drive(ctx, setup, items, span); err != nil {
		return found, err
	}
	found.File, err = r.nodes[0].nodetool(ctx, code, "proxyhistograms")
	return found, err
}
