package compiler

import "math"

var table = [...]Compiler{
	{
		Name: "voc", Title: "Vishap Oberon", Oberon2: true, IntegerBits: 16,
		Refuses: ofrontRefuses,
		Forms:   []Form{SystemVal, WithArms},
	},
	{
		Name: "obc", Title: "the Oxford Oberon-2 compiler", Oberon2: true, Oberon07: true, Suffix: ".m", IntegerBits: 32,
		Refuses: obcRefuses,
		Forms:   []Form{SystemVal, WithArms},
	},
	{
		Name: "ofront", Title: "Ofront and Ofront+", Oberon2: true, IntegerBits: 16,
		Refuses: ofrontRefuses,
		Forms:   []Form{SystemVal, WithArms},
	},
	{
		Name: "eth", Title: "ETH Oberon V4, Native Oberon and Oberon+", Oberon2: true, IntegerBits: 16,
		Refuses: ethRefuses, ResumingHalt: math.MaxInt16,
		Forms: []Form{SystemVal, WithArms},
	},
	{
		Name: "oberon90", Title: "a compiler for Oberon-90 alone", Oberon2: true, IntegerBits: 16,
		Refuses: ethRefuses, ResumingHalt: math.MaxInt16,
		Forms: []Form{SystemVal},
	},
	{
		Name: "wirth", Title: "Wirth's compiler of Project Oberon 2013", Oberon07: true,
		Refuses: wirthRefuses, OnNil: NilHasEveryType,
		Forms: []Form{SystemVal},
	},
	{
		Name: "vostok", Title: "Vostok", Oberon07: true,
		Refuses: vostokRefuses,
	},
	{
		Name: "oberonc", Title: "oberonc, for the Java virtual machine", Oberon07: true,
		Refuses: wirthRefuses, OnNil: NilHasNoType,
		Forms: []Form{SystemVal},
	},
	{
		Name: "krotov", Title: "Anton Krotov's Oberon-07 compiler", Oberon07: true, Suffix: ".ob07",
		Refuses: krotovRefuses, OnNil: NilHasNoType,
		Forms: []Form{SystemVal},
	},
	{
		Name: "xds", Title: "Excelsior XDS", Oberon2: true, Suffix: ".ob2", IntegerBits: 16,
		Refuses: onePass,
		Forms:   []Form{SystemVal, WithArms},
	},
}
