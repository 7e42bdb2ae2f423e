package session

import (
	"math"
	"slices"

	"quorumage/core"
	"quorumage/core/format"
	"quorumage/core/link"
	"quorumage/wasm/internal/chart"
	"quorumage/wasm/internal/module"
	"quorumage/wasm/internal/words"
)

// axisControls say what the chart "across" plots. They come with that chart.
func (r *results) axisControls() []Control {
	shown := slices.Contains(r.Panels, "across") || r.Panels == nil && r.Chart == "across"
	if !shown || !r.offers("across") {
		return nil
	}
	if module.First {
		return []Control{{Label: module.NeedWhole().Error()}}
	}
	controls := []Control{
		r.settingPicker(),
		r.choice("plot", "Plot",
			Option{string(link.PlotAge), "the age"}, Option{string(link.PlotBestW), "the best w"},
			Option{string(link.PlotBestShare), "the best w/n"}, Option{string(link.PlotError), "the approximation’s error"}),
		r.number("from", "From", "auto"), r.number("to", "To", "auto"),
	}
	// The handle needs a field, where the setting has no slider.
	key := r.Across.Key
	if control := controlOfSetting(key); (control == "store" || key == "k") && r.offers(control) && !math.IsNaN(r.Number(key)) {
		setting := words.SettingOf(r.Scenario, key)
		own := r.number(chart.VaryKey, r.inUnit(format.Capital(setting.Name), setting.Kind), "")
		own.Symbol, own.Text = setting.Symbol, format.Exact(r.Number(key))
		controls = append(controls, own)
	}
	return controls
}

// settingPicker lists the store's numeric settings, and the link's if that is not among them.
func (r *results) settingPicker() Control {
	picker := Control{Kind: "choice", Key: "across", Label: "Against", Text: r.Across.Key}
	keys := r.NumericKeys()
	for _, key := range keys {
		picker.Options = append(picker.Options, Option{key, words.SettingOf(r.Scenario, key).Label()})
	}
	if !slices.Contains(keys, picker.Text) {
		picker.Options = append(picker.Options, Option{picker.Text, picker.Text})
	}
	return picker
}

// vary sets whichever setting is on the axis.
func vary(from core.Scenario, text string) (core.Scenario, []string, error) {
	if module.First {
		return from, nil, module.NeedWhole()
	}
	value, err := number(from, "value", text)
	if err != nil {
		return from, nil, err
	}
	return noticed(from.Vary(from.Across.Key, value))
}
