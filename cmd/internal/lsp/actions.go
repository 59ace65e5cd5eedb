package lsp

import (
	"fmt"
	"slices"
	"strings"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/typeflow/typeflow/cmd/internal/report"
	"github.com/typeflow/typeflow/cmd/internal/report/diff"
	"github.com/typeflow/typeflow/cmd/internal/workspace"
	"github.com/typeflow/typeflow/framework/source"
)

// The kinds of action.
const (
	forOne  = protocol.CodeActionKindQuickFix
	forFile = protocol.CodeActionKindSourceFixAll + ".typeflow"
)

// actions offers the rewrites whose hints are on the lines of a range, and all of the file as one.
func (q *question) actions(params *protocol.CodeActionParams) ([]protocol.CodeAction, error) {
	actions := []protocol.CodeAction{}
	rewrites, err := q.settledRewrites()
	if err != nil || len(rewrites) == 0 {
		return actions, err
	}
	for _, rewrite := range rewrites {
		hint := hintAt(q.file.Source, rewrite)
		isNear := hint.Range.Start.Line <= params.Range.End.Line && params.Range.Start.Line <= hint.Range.End.Line
		if !isNear || !isAskedFor(forOne, params) {
			continue
		}
		change, err := q.file.Make(q.ctx, rewrite)
		if err != nil {
			return nil, err
		}
		title := capitalised(rewrite.Description)
		if change.Count > 1 {
			title += fmt.Sprintf(", with %s", report.Count(change.Count-1, "other rewrite"))
		}
		action := q.action(title, forOne, change)
		action.Diagnostics, action.IsPreferred = []protocol.Diagnostic{hint}, new(true)
		actions = append(actions, action)
	}
	if !isAskedFor(forFile, params) {
		return actions, nil
	}
	change, err := q.file.MakeAll(q.ctx)
	title := fmt.Sprintf("Tidy the whole file (%s)", report.Count(change.Count, "rewrite"))
	return append(actions, q.action(title, forFile, change)), err
}

// settledRewrites returns the rewrites of the document once the project has been read with its latest texts, since
// even the dialect is inferred from those.
func (q *question) settledRewrites() (rewrites []workspace.Rewrite, err error) {
	if rewrites, err = q.file.Rewrites(q.ctx); len(rewrites) == 0 && q.folder.isLarge.Load() {
		return nil, err // not worth the wait
	}
	for waitedFor := (*snapshot)(nil); waitedFor != q.snapshot; q.snapshot = q.folder.latest() {
		select {
		case <-q.loaded:
			waitedFor = q.snapshot
		case <-q.ctx.Done():
			return nil, q.ctx.Err()
		}
	}
	if _, err = q.Project(q.ctx); err != nil {
		return nil, err
	} else if q.file, err = q.Alone(q.ctx, q.path); err != nil {
		return nil, err
	}
	return q.file.Rewrites(q.ctx)
}

func isAskedFor(kind protocol.CodeActionKind, params *protocol.CodeActionParams) bool {
	includes := func(asked protocol.CodeActionKind) bool {
		return strings.HasPrefix(string(kind+"."), string(asked+"."))
	}
	return len(params.Context.Only) == 0 || slices.ContainsFunc(params.Context.Only, includes)
}

func (q *question) action(title string, kind protocol.CodeActionKind, change workspace.Change) protocol.CodeAction {
	edits := editsBetween(q.file.Source, change.Text)
	action := protocol.CodeAction{Title: title, Kind: &kind, Edit: &protocol.WorkspaceEdit{}}
	if !q.server.client.checksVersions {
		action.Edit.Changes = map[uri.URI][]protocol.TextEdit{q.uri: edits}
		return action
	}
	versioned := &protocol.TextDocumentEdit{}
	versioned.TextDocument.URI, versioned.TextDocument.Version = q.uri, new(q.version)
	for _, edit := range edits {
		versioned.Edits = append(versioned.Edits, &edit)
	}
	action.Edit.DocumentChanges = []protocol.DocumentChange{versioned}
	return action
}

// editsBetween replaces the lines that differ. Editors disagree on whether a CR alone ends a line, so a text that has
// one is replaced as a whole.
func editsBetween(before *source.File, after string) (edits []protocol.TextEdit) {
	old, lines := strings.SplitAfter(before.Text, "\n"), strings.SplitAfter(after, "\n")
	if len(old) != before.LineCount() {
		return []protocol.TextEdit{{Range: rangeOf(before, source.Span{End: len(before.Text)}), NewText: after}}
	}
	startOf := func(line int) int { return offsetOf(before, protocol.Position{Line: uint32(line)}) }
	for _, c := range diff.Lines(old, lines) {
		edits = append(edits, protocol.TextEdit{
			Range:   rangeOf(before, source.Span{Pos: startOf(c.Old), End: startOf(c.Old + c.Removed)}),
			NewText: strings.Join(lines[c.New:c.New+c.Added], ""),
		})
	}
	return edits
}
