package viewer

import (
	"github.com/typeflow/typeflow/cmd/internal/graph"
	"github.com/typeflow/typeflow/framework/model"
)

// A lowering names one of a program's models. The analyses that share one share its flow graphs.
type lowering string

const plain lowering = "plain"

func (v *Viewer) loweringOf(c Choice) lowering {
	name := plain
	if v.typed() && c.Analysis.Scalars {
		name = "scalars"
	}
	if v.typed() && c.Erase {
		name += ".untyped"
	}
	return name
}

type flowDocument struct {
	Name    string        `json:"name"`
	Drawing graph.Drawing `json:"drawing"`
	// Nodes and StandIn are those of graph.Flow. The edges and statements have stand-ins already.
	Nodes      []model.Node     `json:"nodes"`
	StandIn    []model.Node     `json:"standIn"`
	Edges      []edgeEntry      `json:"edges"`
	Statements []statementEntry `json:"statements"`
}

type edgeEntry struct {
	From model.Node `json:"from"`
	To   model.Node `json:"to"`
	// Span is nil if the edge does nothing, or no text stands behind it.
	Span *span `json:"span,omitempty"`
}

type statementEntry struct {
	Node model.Node `json:"node"`
	Span span       `json:"span"`
}

func (v *Viewer) flow(l lowering, id int) (*flowDocument, error) {
	program, err := v.models[l]()
	if err != nil {
		return nil, err
	}
	proc := program.Procs[id]
	flow, m := graph.NewFlow(program, proc), v.moduleOf[proc.File]
	doc := &flowDocument{Name: proc.Name, Drawing: flow.Draw(), Nodes: flow.Nodes, StandIn: flow.StandIn}
	doc.Statements = []statementEntry{}
	for _, mark := range proc.Statements {
		doc.Statements = append(doc.Statements, statementEntry{flow.StandIn[mark.Node], m.span(mark.Span)})
	}
	for _, e := range proc.Edges {
		entry := edgeEntry{From: flow.StandIn[e.From], To: flow.StandIn[e.To]}
		if m != nil && e.Instr != nil {
			entry.Span = new(m.span(e.Span))
		}
		doc.Edges = append(doc.Edges, entry)
	}
	return doc, nil
}
