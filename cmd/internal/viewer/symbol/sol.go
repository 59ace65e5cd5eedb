package symbol

import (
	"github.com/typeflow/typeflow/sol"
	"github.com/typeflow/typeflow/sol/syntax"
)

func solSymbols(p *sol.Program) (symbols []Symbol) {
	add := func(kind Kind, owner string, names ...*syntax.Ident) {
		for _, name := range names {
			symbols = append(symbols, Symbol{Kind: kind, Name: name.Name, File: p.File, Pos: name.Pos, Owner: owner})
		}
	}
	for _, class := range p.Syntax.Classes {
		owner := class.Name.Name
		symbols = append(symbols, Symbol{Kind: Type, Name: owner, File: p.File, Pos: class.Name.Pos, Class: owner})
		add(Field, owner, class.Vars...)
		for _, method := range class.Methods {
			add(Procedure, owner, &syntax.Ident{Span: method.Selector.Parts[0], Name: method.Selector.Name})
			add(Parameter, owner+"."+method.Selector.Name, method.Params...)
		}
	}
	return symbols
}

func solMentions(p *sol.Program) (mentions []Mention) {
	add := func(name *syntax.Ident, kind Kind, declared *syntax.Ident) {
		symbol := Symbol{Kind: kind, Name: name.Name, File: p.File, Pos: declared.Pos}
		mentions = append(mentions, Mention{symbol, name.Span})
	}
	for name, v := range p.Info.Vars {
		if v.Field {
			add(name, Field, v.Decl)
		} else {
			add(name, Parameter, v.Decl)
		}
	}
	for name, class := range p.Info.ClassOf {
		if class.Decl != nil {
			add(name, Type, class.Decl.Name)
		}
	}
	return append(mentions, sends(p)...)
}

// sends returns the selectors that only one class declares. What another means is for an analysis to say.
func sends(p *sol.Program) (mentions []Mention) {
	bodies, methods := []syntax.Expr{p.Syntax.Main}, map[string][]*syntax.Method{}
	for _, class := range p.Syntax.Classes {
		for _, method := range class.Methods {
			name := method.Selector.Name
			bodies, methods[name] = append(bodies, method.Body), append(methods[name], method)
		}
	}
	for _, body := range bodies {
		syntax.Inspect(body, func(e syntax.Expr) bool {
			if send, isSend := e.(*syntax.Send); isSend && len(methods[send.Selector.Name]) == 1 {
				declared := methods[send.Selector.Name][0].Selector
				for _, part := range send.Selector.Parts {
					s := Symbol{Kind: Procedure, Name: declared.Name, File: p.File, Pos: declared.Site()}
					mentions = append(mentions, Mention{s, part})
				}
			}
			return true
		})
	}
	return mentions
}
