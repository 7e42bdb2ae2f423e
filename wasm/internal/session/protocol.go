package session

import (
	"quorumage/core"
	"quorumage/wasm/internal/api"
	"quorumage/wasm/internal/chart"
	"quorumage/wasm/internal/lesson"
	"quorumage/wasm/internal/words"
)

// The types in this file are mirrored in web/src/engine/protocol.ts.

// Event is something that happened in the page. Type says which fields count.
type Event struct {
	Type string

	Link    string      // open
	Start   string      // open: Posed.Start, as the browser's history kept it
	Left    []string    // open: Reply.Left of the session that this one replaces
	Notices []string    // open: View.Notices of that session
	Changed bool        // open: its View.Opened was false
	Clock   float64     // open: its Reply.Clock
	Edits   []core.Edit // edit
	Source  string      // edit: the control that made it; open: View.Source of the replaced session
	Panel   string      // probe, grab, tap, export, table
	Handle  string      // grab, tap
	X, Y    float64     // probe, grab, drag, tap
	Term    chart.Term  // point: the term of a formula, or ""
	Stage   Stage       // stage
	Lessons []Lesson    // lessons; the editor's calls, with the index of the one in hand as Part
	Seconds float64     // tick
	Playing bool        // play
	Speed   float64     // play
	Cause   string      // fail; open, halt: the workers' error, if the user did not ask for it

	Task   string // part, fail
	Part   int
	Values []byte

	ID   int // call
	Call api.Call
}

// Stage is what the page has room for.
type Stage struct {
	Panels []Room
	Dark   bool
	Vector bool // paint in SVG
	Facts  bool // the list of all numbers is open
	Hidden bool // out of view: nothing is animated or simulated

	TextSize float64 // in a hall, the size to which the charts' text is magnified; otherwise 0
}

// Room is a panel's size.
type Room struct {
	ID            string
	Width, Height float64
}

// Lesson is a lesson as its author wrote it.
type Lesson = lesson.Lesson

// Posed is a lesson as one student gets it, with their numbers in its text.
type Posed struct {
	Lesson
	Directions []string // to pick from; with none, the student types a number
	Student    string
	Numbers    string // says whose numbers the question is about, if not the lesson's
	Start      string // the link in which the lesson was opened
	Own        string // the packed lessons that it is one of; "" for one of the page's
	Course     Course
}

// Course is the list of lessons that one belongs to.
type Course struct {
	Steps []Option // their ids and titles
	Place int      // of this one among them
	Keys  string   // what a link to one of them needs after its id
}

// Reply is what has changed since the last one.
type Reply struct {
	View     *View
	Left     []string // with a View: the states that the user may come back to
	Clock    float64  // how far the animated run has played
	Pictures []Picture
	Answers  []Answer
	Refusals []Refusal
	Wants    []Want
	Progress float64 // of all unfinished jobs; NaN if there are none
	Halted   bool
	Animated bool // the page should send ticks

	Lit chart.Term // the term that is pointed at, in a chart or in a formula
}

// Picture is one panel, for one of the two painters.
type Picture struct {
	ID, Title, Description string
	Shapes                 []byte
	SVG                    string
	Handles                []Handle
	Wanted                 float64 // the height that the chart needs at its width; 0 if any will do
}

// Handle is a place to drag.
type Handle struct {
	Name string
	Box  chart.Rect
	Wide bool

	Label string // makes it a button
}

// Answer ends a call.
type Answer struct {
	ID     int
	Result any
	Error  string
}

// Refusal says why an edit changed nothing.
type Refusal struct{ Source, Message string }

// Want asks the workers for a job's parts, from Next up to Until.
type Want struct {
	Task        string
	Next, Until int
	Pause       float64 // seconds to leave between two parts
}

// View is the page's text and controls.
type View struct {
	Link, FullLink string
	Problem        string // why the link cannot be shown; all but the next two, Embed and Theme are then empty
	Fallback       string // the link to start afresh from, beside a Problem
	Notices        []string
	Source         string // the control whose edit the notices are about, if any
	Opened         bool   // the state came whole: by a link, or as another view, lesson or preset

	Name, Lesson string // of the view, and of the lesson
	Embed        bool
	Present      bool
	Details      bool // show the terms, the checks and the charts' tools
	Theme        string
	Panels       []Panel
	Front        string // the panel to show where several share a place
	Chosen       bool   // the link lists the panels
	Playable     bool   // show more of the playback than Pause
	Presets      []Option

	Summary words.Summary
	Groups  []Group
	Facts   *words.Table
	Advice  *Advice
	Formula *words.Formula
	Posed   *Posed
	Step    string // of the derivation, whose formula goes with the charts
}

// Panel is a chart that the view offers.
type Panel struct {
	ID, Name string // in a link, and on its tab
	Animated bool   // it shows the animated run
	Lines    bool   // it is a line chart, which pgfplots can draw
	Aside    bool   // in Explore it stands above the controls
	Extra    bool   // it opens on request, behind tabs
	Width    int    // its share of a row, against its neighbour's
	Priority int    // where only one chart fits, the highest comes first
}

// Group is a set of controls.
type Group struct {
	ID, Title string
	Folded    bool // behind a disclosure
	Further   bool // among the settings that open on request
	Active    bool // folded or further, but holding a setting that is in use
	Controls  []Control
}

// Control is one input. Kind is "slider", "field", "choice", "switch", "toggle",
// "pasted" or "button".
type Control struct {
	Kind, Key, Label, Symbol string
	Text, Hint               string
	Stops                    []float64 // a slider's values; nil for the integers up to Most
	Most                     int
	Options                  []Option
	Narrow                   bool   // a field for a number
	Blank                    string // what an empty field means, if it may be empty
}

// Option is one value of a choice.
type Option struct{ Value, Label string }
