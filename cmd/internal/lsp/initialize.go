package lsp

import (
	"slices"

	"go.lsp.dev/protocol"
)

// A client is what the editor understands, beyond the least.
type client struct{ readsMarkdown, nestsSymbols, checksVersions bool }

func clientOf(can protocol.ClientCapabilities) (c client) {
	isSet := func(flag *bool) bool { return flag != nil && *flag }
	if text := can.TextDocument; text != nil {
		c.readsMarkdown = text.Hover != nil && slices.Contains(text.Hover.ContentFormat, protocol.MarkupKindMarkdown)
		c.nestsSymbols = text.DocumentSymbol != nil && isSet(text.DocumentSymbol.HierarchicalDocumentSymbolSupport)
	}
	if can.Workspace != nil && can.Workspace.WorkspaceEdit != nil {
		c.checksVersions = isSet(can.Workspace.WorkspaceEdit.DocumentChanges)
	}
	return c
}

func (s *server) initialize(data []byte) ([]byte, error) {
	params, err := decode[protocol.InitializeParams](data)
	if err != nil {
		return nil, err
	}
	s.stage, s.client, s.roots = running, clientOf(params.Capabilities), rootsOf(params)
	yes, kinds := protocol.Boolean(true), []protocol.CodeActionKind{forOne, forFile}
	return protocol.Marshal(&protocol.InitializeResult{
		ServerInfo: protocol.ServerInfo{Name: "typeflow", Version: protocol.NewOptional(s.version)},
		Capabilities: protocol.ServerCapabilities{
			PositionEncoding: protocol.PositionEncodingKindUTF16,
			// Whole texts cost little, and stay right where an editor counts lines in its own way.
			TextDocumentSync: &protocol.TextDocumentSyncOptions{
				OpenClose: new(true), Change: new(protocol.TextDocumentSyncKindFull),
			},
			HoverProvider: yes, DefinitionProvider: yes, ReferencesProvider: yes, DocumentSymbolProvider: yes,
			CodeActionProvider: &protocol.CodeActionOptions{CodeActionKinds: kinds},
			Workspace: &protocol.WorkspaceOptions{WorkspaceFolders: &protocol.WorkspaceFoldersServerCapabilities{
				Supported: new(true), ChangeNotifications: yes,
			}},
		},
	})
}

//nolint:staticcheck // editors still send the older forms
func rootsOf(params *protocol.InitializeParams) []string {
	if folders, _ := params.WorkspaceFolders.Get(); len(folders) > 0 {
		return pathsOf(folders)
	} else if params.RootURI != nil && params.RootURI.IsFile() {
		return []string{pathOf(*params.RootURI)}
	} else if path, _ := params.RootPath.Get(); path != "" {
		return []string{path}
	}
	return nil
}

func pathsOf(folders []protocol.WorkspaceFolder) (paths []string) {
	for _, f := range folders {
		paths = append(paths, pathOf(f.URI))
	}
	return paths
}

func (s *server) changeRoots(params *protocol.DidChangeWorkspaceFoldersParams) {
	isRemoved := func(root string) bool { return slices.Contains(pathsOf(params.Event.Removed), root) }
	s.roots = append(slices.DeleteFunc(s.roots, isRemoved), pathsOf(params.Event.Added)...)
	s.rehome()
}
