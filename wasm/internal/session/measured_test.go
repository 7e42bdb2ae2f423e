package session_test

import (
	"math"
	"testing"

	"quorumage/core"
)

func TestMeasuredLatenciesStayWhenTheRateIsGivenAfterThem(t *testing.T) {
	const measured = "&write=quantiles:0@0.2,0.5@1,0.99@5,1@20&response=quantiles:0@0.2,0.5@1,0.9@4,0.99@14,1@40&measured=local_quorum"
	readP99 := func(link string) float64 {
		s, _ := core.Parse(link)
		question := core.AskOperations(s.Store)
		work, err := question.Start()
		for err == nil && 10*work.Added() < work.Parts() {
			err = work.Add(work.Added(), work.Run(work.Added()))
		}
		if err != nil {
			t.Fatal(err)
		}
		operations, _ := question.SoFar(work)
		return operations.ReadP99.Value
	}
	link := presetLink("cassandra") + measured
	p := open(t, link)
	p.edit("rate", "500")
	p.expect(p.view.Link+p.notices(), "&every=const:2&", "&measured=local_quorum&", "measured at this rate")
	before, after, countedTwice := readP99(link), readP99(p.view.Link), readP99(link+"&every=const:2")
	if math.Abs(after/before-1) > 0.04 || countedTwice < 1.15*before {
		t.Errorf("the p99 goes from %.3g to %.3g, and to %.3g with the same delays", before, after, countedTwice)
	}
	p.edit("response", "exp:1")
	if s, _ := core.Parse(p.view.Link); s.Text("measured") != "" {
		t.Errorf("a typed delay leaves %s", p.view.Link)
	}
}

func TestReadsTimedBeforeTheirRepairAreRefittedWithoutIt(t *testing.T) {
	link := presetLink("cassandra") + "&response=quantiles:0@0.2,0.5@1,0.99@4,1@8&measured=local_quorum,reread"
	p := open(t, link)
	p.edit("rate", "500")
	after, _ := core.Parse(p.view.Link)

	asTimed, _ := core.Parse(link)
	asTimed.Repair, asTimed.Reread = false, true
	want, err := core.Recalibrate(asTimed.Store, after.Every)
	if err != nil || !after.Repair || after.Response.String() != want.Response.String() {
		t.Errorf("got %s, want response=%v with repair still on: %v", p.view.Link, want.Response, err)
	}
}
