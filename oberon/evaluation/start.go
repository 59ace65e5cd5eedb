package evaluation

import (
	"slices"
	"strings"

	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
)

// maxOrders is the number of orders up to which StartOrders lists all that the reports allow.
const maxOrders = 24

// AsListed returns a module and all that it imports, in the order in which most compilers run their
// bodies: each after its imports, and these as they are listed.
func AsListed(main *types.Module) []*types.Module {
	return depthFirst(main, func(m *types.Module) []*types.Module { return m.Imports })
}

// byAlphabet is the order of voc, which sorts imports by the names under which they are imported.
func byAlphabet(main *types.Module) []*types.Module {
	return depthFirst(main, func(m *types.Module) []*types.Module {
		return slices.SortedStableFunc(slices.Values(m.Imports), func(a, b *types.Module) int {
			return strings.Compare(aliasOf(a, m), aliasOf(b, m))
		})
	})
}

func aliasOf(imported, in *types.Module) string {
	for _, entry := range in.Syntax.Imports {
		if entry.Name.Name == imported.Name {
			return entry.Alias.Name
		}
	}
	return imported.Name
}

func depthFirst(main *types.Module, imports func(*types.Module) []*types.Module) (order []*types.Module) {
	started := map[*types.Module]bool{}
	var start func(*types.Module)
	start = func(m *types.Module) {
		if !started[m] {
			started[m] = true
			for _, imported := range imports(m) {
				start(imported)
			}
			order = append(order, m)
		}
	}
	start(main)
	return order
}

// StartOrders returns the orders in which the bodies of a module and of all that it imports may run.
// The reports ask only that each follows its imports. Where that allows very many orders, the result
// has those that compilers are known to take. Idle modules come first, in one order.
func StartOrders(main *types.Module) [][]*types.Module {
	listed := AsListed(main)
	idle := slices.DeleteFunc(slices.Clone(listed), func(m *types.Module) bool { return !IsIdle(m) })
	active := slices.DeleteFunc(listed, IsIdle)
	orders := allOrders(active)
	if orders == nil {
		orders = [][]*types.Module{active, slices.DeleteFunc(byAlphabet(main), IsIdle)}
	}
	for i, order := range orders {
		orders[i] = slices.Concat(idle, order)
	}
	return slices.CompactFunc(orders, slices.Equal)
}

// IsIdle reports whether a module's body does nothing that the program could notice.
func IsIdle(m *types.Module) bool {
	return m.Origin == types.BuiltIn || m.Origin == types.Given && isEmpty(m.Syntax.Body)
}

func isEmpty(body *syntax.Block) bool { return body == nil || len(body.Stmts) == 0 }

// allOrders returns those in which each module follows its imports, or nil if there are too many.
func allOrders(modules []*types.Module) (orders [][]*types.Module) {
	if len(modules) > maxOrders {
		return nil
	}
	needs := map[*types.Module][]*types.Module{}
	for _, m := range modules {
		needs[m] = AsListed(m)
	}
	var extend func(order, rest []*types.Module)
	extend = func(order, rest []*types.Module) {
		if len(rest) == 0 {
			orders = append(orders, slices.Clone(order))
		}
		for i, m := range rest {
			comesFirst := func(other *types.Module) bool { return other != m && slices.Contains(needs[m], other) }
			if len(orders) <= maxOrders && !slices.ContainsFunc(rest, comesFirst) {
				extend(append(order, m), slices.Delete(slices.Clone(rest), i, i+1))
			}
		}
	}
	if extend(nil, modules); len(orders) > maxOrders {
		return nil
	}
	return orders
}
