package session

import (
	"slices"

	"quorumage/core"
	"quorumage/wasm/internal/chart"
)

// entry is all that the page knows of one kind of chart.
type entry struct {
	Panel
	views   []core.View // that show it when the link lists no panels
	control string      // the key of the control that an embed of it puts first, if any
	build   func(scene) chart.Chart
}

// scene is what a chart is built from.
type scene struct {
	*results
	session *Session
	anyText bool // the painter has every glyph that a user's label may hold
	brief   bool // it is for the page without its details, so checks need not be computed
}

var (
	paperViews = []core.View{core.Explore, core.Learn}
	chooseView = []core.View{core.Choose}
	onRequest  = []core.View{} // only where a link names it
)

// catalogue is the table of charts, in the order in which a view shows them. A
// new chart is a row here, and its id among the link's panel names.
var catalogue = []entry{
	{Panel{ID: "system", Name: "Store", Animated: true, Aside: true, Width: 5, Priority: 2}, paperViews, "w", scene.systemChart},
	{Panel{ID: "sawtooth", Name: "Sawtooth", Lines: true, Animated: true, Width: 7, Priority: 3}, paperViews, "w", scene.sawtoothChart},
	{Panel{ID: "curve", Name: "Age by w", Lines: true, Width: 7, Priority: 4}, paperViews, "w", scene.curveChart},
	{Panel{ID: "density", Name: "Delay", Lines: true, Extra: true, Width: 5}, paperViews, "write.0", scene.densityChart},
	{Panel{ID: "distribution", Name: "Tail", Lines: true, Extra: true, Width: 5, Priority: 1}, paperViews, "w", scene.distributionChart},
	{Panel{ID: "visibility", Name: "Visibility", Lines: true, Extra: true, Width: 5}, paperViews, "w", scene.visibilityChart},
	{Panel{ID: "across", Name: "Across", Lines: true, Extra: true, Width: 7}, paperViews, "across", scene.acrossChart},
	{Panel{ID: "cluster", Name: "Cluster", Width: 6, Priority: 1}, chooseView, "", scene.clusterChart},
	{Panel{ID: "heatmap", Name: "Heatmap", Width: 6}, chooseView, "", scene.heatmapChart},
	{Panel{ID: "tradeoff", Name: "Trade-off", Width: 6}, chooseView, "", scene.tradeoffChart},
	{Panel{ID: "race", Name: "Race", Animated: true, Extra: true, Width: 6}, onRequest, "w", scene.raceChart},
	{Panel{ID: "overlap", Name: "Overlap", Animated: true, Extra: true, Width: 6}, onRequest, "w", scene.overlapChart},
	{Panel{ID: "proof", Name: "Proof", Animated: true, Extra: true, Width: 7}, onRequest, "w", scene.proofChart},
}

// entryOf stands a note in for an id that is not in the table.
func entryOf(id string) entry {
	if i := slices.IndexFunc(catalogue, func(e entry) bool { return e.ID == id }); i >= 0 {
		return catalogue[i]
	}
	return entry{Panel: Panel{ID: id, Name: id}, build: func(scene) chart.Chart {
		return chart.Pending{Name: id, Reason: "There is no such chart."}
	}}
}

// panels are the charts that the link lists, or else those of its view.
func (r *results) panels() (panels []Panel) {
	for _, id := range r.Panels {
		panels = append(panels, entryOf(id).Panel)
	}
	for _, e := range catalogue {
		offered := slices.Contains(e.views, r.View) || len(e.views) == 0 && e.ID == r.Chart
		// A cluster is Choose's picture, with the other two on request. Without one, they are.
		if r.Panels == nil && offered && (e.ID != "cluster" || r.clustered()) {
			e.Extra = e.Extra || r.clustered() && e.ID != "cluster"
			panels = append(panels, e.Panel)
		}
	}
	for i, panel := range panels {
		panels[i].Animated = animates(r.Scenario, panel.ID)
	}
	return panels
}

// chart gathers all of a panel's data, as its table and its exports need.
func (s *Session) chart(id string, r *results, anyText bool) chart.Chart {
	return entryOf(id).build(scene{results: r, session: s, anyText: anyText})
}
