package interp

import (
	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon/syntax"
)

// covered makes code report its text each time that it starts, if the run is to record that.
func covered[Result outcome | bool](c *compiler, text source.Span, code func(*frame) Result) func(*frame) Result {
	if c.cover == nil {
		return code
	}
	cover, file := c.cover, c.module.File
	return func(f *frame) Result {
		cover(file, text)
		return code(f)
	}
}

// headOf returns the text of a node up to the first statement sequence in it.
func headOf(node syntax.Node) source.Span {
	head := node.Range()
	syntax.Inspect(node, func(inner syntax.Node) bool {
		block, isBlock := inner.(*syntax.Block)
		if isBlock {
			head.End = min(head.End, block.Pos)
		}
		return !isBlock
	})
	return head
}
