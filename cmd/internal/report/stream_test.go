package report

import (
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func TestStreamedListsReadAsMembers(t *testing.T) {
	places := []Location{{"a<b", 1, 2}, {"c", 3, 4}}
	var whole, streamed strings.Builder
	if err := PrintJSON(&whole, struct {
		Header
		None []int      `json:"none"`
		Some []Location `json:"some"`
	}{CurrentSchema, []int{}, places}); err != nil {
		t.Fatal(err)
	}
	none, some := ListOf("none", slices.Values([]int{})), ListOf("some", slices.Values(places))
	if err := StreamJSON(&streamed, CurrentSchema, none, some); err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff(whole.String(), streamed.String()); diff != "" {
		t.Error(diff)
	}
}
