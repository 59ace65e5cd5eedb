package graph

import (
	"cmp"
	"slices"

	"github.com/typeflow/typeflow/framework/model"
)

// A row of a flow graph's drawing holds one node, or the instruction of one arc.
type row struct {
	node model.Node
	arc  *arc // nil for a node
	next []*row

	index, lane int
}

// A track links two rows, and runs along one lane in between. The lanes of rows and of tracks that
// lead down count from 0 to the right, and those of loops from -1 to the left.
type track struct {
	from, to *row
	lane     int
}

// layTracks gives each row a lane, and returns the tracks. No track runs through a row that is not
// one of its ends, and two share a stretch only if they lead to the same row.
func layTracks(rows []*row) []track {
	var lanes lanes
	var down, up []track
	for _, r := range rows {
		r.lane = lanes.arrive(r)
		// The track that goes farthest keeps to the left, so nested code is indented.
		lowestFirst := func(a, b *row) int { return b.index - a.index }
		for _, next := range slices.SortedFunc(slices.Values(r.next), lowestFirst) {
			if next.index > r.index {
				down = append(down, track{r, next, lanes.leave(r, next)})
			} else {
				up = append(up, track{from: r, to: next})
			}
		}
	}
	return append(down, layLoops(up, len(rows))...)
}

// lanes has for each lane the row that it leads to, or nil while it is free.
type lanes []*row

// arrive frees the lanes that lead to a row, and returns the leftmost.
func (l *lanes) arrive(r *row) int {
	lane := slices.Index(*l, r)
	if lane < 0 {
		lane = l.free(0)
	}
	for i := range *l {
		if (*l)[i] == r {
			(*l)[i] = nil
		}
	}
	return lane
}

// leave takes a lane from one row to a later one: one that leads there already, if that frees the
// row's own for the code that follows.
func (l *lanes) leave(from, to *row) int {
	lane := l.free(from.lane)
	if shared := slices.Index(*l, to); shared >= 0 && (shared < lane || to.index > from.index+1) {
		return shared
	}
	(*l)[lane] = to
	return lane
}

// free returns the first free lane from the given one on.
func (l *lanes) free(first int) int {
	if i := slices.Index((*l)[first:], nil); i >= 0 {
		return first + i
	}
	*l = append(*l, nil)
	return len(*l) - 1
}

// layLoops gives the tracks to one head one lane, outside those of the loops within.
func layLoops(tracks []track, rows int) []track {
	// Inner loops have later heads. Of one loop, the longest track comes first.
	slices.SortStableFunc(tracks, func(a, b track) int {
		return cmp.Or(b.to.index-a.to.index, b.from.index-a.from.index)
	})
	outermost := make([]int, rows)
	for i, t := range tracks {
		if i > 0 && tracks[i-1].to == t.to {
			tracks[i].lane = tracks[i-1].lane
			continue
		}
		span := outermost[t.to.index : t.from.index+1]
		tracks[i].lane = slices.Min(span) - 1
		for j := range span {
			span[j] = tracks[i].lane
		}
	}
	return tracks
}
