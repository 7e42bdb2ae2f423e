package session_test

import (
	"slices"
	"strings"
	"testing"

	"quorumage/core"
	"quorumage/wasm/internal/chart"
	"quorumage/wasm/internal/session"
	"quorumage/wasm/internal/shape"
)

var awkwardLinks = []string{
	"",
	"n=1&c=0",
	"n=100000&w=61803&r=400&unit=us",
	"n=100&w=1&lambda=1e9&c=1e-9&older=1e9",
	"n=7&w=7&r=7&lambda=1e-9&c=1e9&measure=peak",
	"n=3&write=const:2&minimize=visibility",
	"n=5&w=5&write=pareto:1:0.1&survive=9",
	"n=5&w=5&write=pareto:1:1.9&measure=p99&minimize=p99",
	"n=12&write=gamma:0.05:1&wait=3&minimize=latency",
	"n=9&write=0.9@const:0,0.1@lognormal:1e6:10",
	"n=5&write=quantiles:0@1,0.5@2,0.9@2,1@30&label=%E6%97%A5%E6%9C%AC&pin=n=40;r=3;label=" + strings.Repeat("W", 80) + "&pin=n=2;ack=exp:1",
	"view=choose",
	"regions=eu:3,us-east:3&rtt=70&down=eu:1&slow=us-east:1&reader=us-east&wlevel=local_quorum&rlevel=local_one&every=const:20&stragglers=finish&repair=blocking",
	"regions=a:1,b:2,c:3,d:4,e:5,f:6,g:7,a-region-with-a-very-long-name:12&w=3&r=2&levels=cassandra",
	"n=3&wlevel=none&every=exp:100&stragglers=finish&order=log",
	"n=3&w=3&down=1",
	"n=40&w=17&levels=cassandra",
	"regions=eu:3,us:3&rtt=70&stragglers=finish&down=eu:1&slow=us:1&wlevel=local_quorum&r=1&minimize=stale&every=const:100&unit=ms",
	"regions=" + strings.Repeat("w", 32) + ":9,b:1,c:2&rtt=123456,0.0001234,3&stragglers=finish&reader=c&w=2&levels=cassandra&system=postgres",
	"regions=a:1,b:1,c:1,d:1,e:1,f:1,g:1,h:2&writer=c&reader=c&stragglers=finish&w=2&down=h:2&levels=cassandra",
}

func textBox(s shape.Shape) chart.Rect {
	width := shape.TextWidth(s.Text, s.Size, s.Bold)
	left := s.Points[0].X - width*float64(s.Anchor)/2
	return chart.Rect{Left: left, Top: s.Points[0].Y - 9, Right: left + width, Bottom: s.Points[0].Y + 2}
}

func TestEveryLabelIsWholeAndClear(t *testing.T) {
	var links []string
	for _, link := range awkwardLinks {
		links = append(links, link+"&details=0", link+"&details=1")
	}
	for _, link := range links {
		t.Run(link, func(t *testing.T) {
			t.Parallel()
			p := open(t, link, core.Words("panels")...)
			p.work(5)
			for _, size := range [][2]float64{{300, 200}, {332, 260}, {520, 270}, {1100, 600}} {
				p.send(stage(size[0], size[1], core.Words("panels")...))
				for _, panel := range core.Words("panels") {
					checkLabels(p, panel, size[0], size[1])
					p.send(session.Event{Type: "probe", Panel: panel, X: size[0] / 2, Y: size[1] / 2})
					if all := p.words(panel) + p.pictures[panel].Description + p.sentence(); strings.Contains(all, "NaN") || strings.Contains(all, "Inf") || strings.Contains(all, "%!") {
						t.Errorf("%s: %s", panel, all)
					}
					p.send(session.Event{Type: "probe"})
				}
			}
		})
	}
}

func checkLabels(p *page, panel string, width, height float64) {
	texts := p.texts(panel)
	if len(texts) == 0 {
		p.Errorf("%s at %v px is blank", panel, width)
	}
	for i, text := range texts {
		a := textBox(text)
		if !shape.Drawable(text.Text) {
			p.Errorf("%s: the font lacks a character of %q", panel, text.Text)
		}
		if a.Left < -1 || a.Top < -1 || a.Right > width+1 || a.Bottom > height+1 {
			p.Errorf("%s at %v px: %q is clipped", panel, width, text.Text)
		}
		for _, other := range texts[:i] {
			if b := textBox(other); a.Left < b.Right && b.Left < a.Right && a.Top < b.Bottom && b.Top < a.Bottom {
				p.Errorf("%s at %v px: %q overlaps %q", panel, width, text.Text, other.Text)
			}
		}
	}
}

func TestAToothsLabelLeavesTheDeliveriesInView(t *testing.T) {
	for _, link := range []string{"", "n=1&write=const:2", "n=5&w=4&r=2", "n=5&w=2"} {
		p := open(t, link+"&details=1", "sawtooth")
		p.send(stage(530, 280, "sawtooth"))
		texts := p.texts("sawtooth")
		at := slices.IndexFunc(texts, func(s shape.Shape) bool { return strings.HasPrefix(s.Text, "delivery delay") })
		if at < 0 {
			t.Fatalf("%q: no label among %s", link, p.words("sawtooth"))
		}
		box := textBox(texts[at])
		shape.Decode(p.pictures["sawtooth"].Shapes, func(s *shape.Shape) {
			if dot := s.Points[0]; s.Kind == shape.Dot &&
				dot.X+s.Size > box.Left && dot.X-s.Size < box.Right && dot.Y+s.Size > box.Top && dot.Y-s.Size < box.Bottom {
				t.Errorf("%q: the label hides the delivery at %v", link, dot)
			}
		})
	}
}

func TestEveryPanelThatALinkMayNameIsInTheTableOfCharts(t *testing.T) {
	p := open(t, "n=3&panels="+strings.Join(core.Words("panels"), ","))
	for _, panel := range p.view.Panels {
		if panel.Width == 0 {
			t.Errorf("%s has no row", panel.ID)
		}
	}
}
