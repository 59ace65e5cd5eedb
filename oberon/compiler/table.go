package compiler

import (
	"math"
	"slices"
)

var table = [...]Compiler{
	{
		Name: "voc", Title: "Vishap Oberon", Oberon2: true, IntegerBits: 16,
		Refuses: vocRefuses, Installation: vocInstallation, PositiveHex: true,
		Forms: []Form{SystemVal, WithArms, TypeBound, ShorterArray},
	},
	{
		Name: "obc", Title: "the Oxford Oberon-2 compiler", Oberon2: true, Oberon07: true, IntegerBits: 32,
		Suffix: ".m", Installation: obcInstallation,
		Refuses: obcRefuses, GuardHidesType: true, EvaluatesOnce: true, ScopeIsWholeBlock: true,
		Builtins: obcBuiltins,
		Forms: []Form{
			SystemVal, WithArms, TypeBound, BoundToC, ConstParameter, Abstract, Enumeration, ElseInCase, LoopIn07,
			ElsifInWhile, MultipleAssignment, TypeBoundIn07, LaterFieldType, NestedArgument, SetInclusion,
		},
	},
	{
		Name: "ofront", Title: "Ofront and Ofront+", Oberon2: true, IntegerBits: 16,
		Refuses:  ofrontRefuses,
		Builtins: ofrontBuiltins,
		Forms: []Form{
			SystemVal, WithArms, TypeBound, MarkedParameter, InParameter, OutParameter, Extensible, Abstract,
			Concatenation, MinMaxOfTwo, Truncation,
		},
	},
	{
		Name: "eth", Title: "ETH's Native Oberon without options", Oberon2: true, IntegerBits: 16, Option: "eth2",
		Refuses: ethRefuses, ResumingHalt: math.MaxInt16,
		Builtins: ethBuiltins,
		Forms:    ethForms,
	},
	{
		Name: "eth2", Title: `Native Oberon with the option \2, ETH Oberon V4 and Oberon+`, Oberon2: true,
		IntegerBits: 16, Refuses: ethRefuses, ResumingHalt: math.MaxInt16,
		Builtins: ethBuiltins,
		Forms:    append([]Form{WithArms, TypeBound}, ethForms...),
	},
	{
		Name: "oberon90", Title: "a compiler for Oberon-90 alone", Oberon2: true, IntegerBits: 16,
		Refuses: ethRefuses, ResumingHalt: math.MaxInt16,
		Forms: []Form{SystemVal, TildeProcedure},
	},
	{
		Name: "wirth", Title: "Wirth's compiler of Project Oberon 2013", Oberon07: true,
		Refuses: wirthRefuses, OnNil: NilHasEveryType, DerefHidesType: true, CaseMayMiss: true,
		Forms: []Form{SystemVal, ExtensionForVar},
	},
	{
		Name: "vostok", Title: "Vostok", Oberon07: true,
		Refuses: vostokRefuses,
		Forms:   []Form{Prose, CyrillicName, WideReal},
	},
	{
		Name: "oberonc", Title: "oberonc, for the Java virtual machine", Oberon07: true,
		Refuses: oberoncRefuses, OnNil: NilHasNoType, CopiesVarArgument: true,
		Builtins: oberoncBuiltins,
		Forms:    []Form{SystemVal, WideChar},
	},
	{
		Name: "krotov", Title: "Anton Krotov's Oberon-07 compiler", Oberon07: true, Suffix: ".ob07",
		Refuses: krotovRefuses, OnNil: NilHasNoType,
		Builtins: krotovBuiltins,
		Forms: []Form{
			SystemVal, DollarCondition, LowerCase, ImportPath, LibraryProcedure, CodeFlag, NamelessEnd, ElseInCase,
			Concatenation, MinMaxOfTwo, WideReal, WideChar, WideWord,
		},
	},
	{
		Name: "xds", Title: "Excelsior XDS", Oberon2: true, Suffix: ".ob2", IntegerBits: 16,
		Refuses:  xdsRefuses,
		Builtins: xdsBuiltins,
		Forms: []Form{
			SystemVal, WithArms, TypeBound, Pragma, DashComment, ModulaSpelling, ImportLists, FromImport,
			SlashProcedure, MarkedParameter, SeqParameter, DefaultArgument, StructuredResult, Enumeration,
			ModulaTypes, Handlers, SetInclusion, Constructor, Concatenation, ModulaRule, IsoLibrary,
		},
	},
	{
		Name: "obnc", Title: "OBNC", Oberon07: true, Definitions: true,
		Refuses: obncRefuses, OnNil: NilHasNoType, CaseMayMiss: true,
		Forms: []Form{SystemVal, WideReal},
	},
	{
		Name: "ulm", Title: "Ulm's Oberon compiler", Oberon2: true, Rare: true, IntegerBits: 32, NarrowLong: true,
		Refuses: ulmRefuses, ScopeIsWholeBlock: true,
		Builtins: ulmBuiltins,
		Forms:    []Form{SystemVal, SeparateDefinition, ExtensionForVar, HiddenImport},
	},
	{
		Name: "olang", Title: "the LLVM compiler of oberon-lang", Oberon2: true, Oberon07: true, Rare: true,
		Hybrid: true, IntegerBits: 32, Refuses: onePass, OnNil: NilHasNoType, CaseMayMiss: true,
		Builtins: olangBuiltins,
		Forms: []Form{
			SystemVal, ExternalProcedure, ExitFromAnyLoop, StringEscape, ElseInCase, LoopIn07, ElsifInWhile,
		},
	},
	{
		Name: "blackbox", Title: "the BlackBox Component Builder", ComponentPascal: true, Document: ".odc",
		Refuses: blackBoxRefuses, EvaluatesOnce: true, CopyLeavesStale: true,
		Builtins: blackBoxBuiltins,
		Forms:    []Form{SystemVal, WithArms, TypeBound, FrameworkModule},
	},
	{
		Name: "ofrontplus", Title: "Ofront+", ComponentPascal: true,
		Refuses:  slices.Concat(vocRefuses, []Restriction{CheckForStaticType}),
		Builtins: ofrontPlusBuiltins,
		Forms:    []Form{SystemVal, WithArms, TypeBound, Truncation},
	},
	{
		Name: "gpcp", Title: "Gardens Point Component Pascal", ComponentPascal: true,
		Refuses: gpcpRefuses, OnNil: NilHasNoType, ScopeIsWholeBlock: true, CopiesVarArgument: true,
		Builtins: gpcpBuiltins,
		Forms:    []Form{WithArms, TypeBound, Rescue, PlatformType, Truncation, SetInclusion, LooseRelation},
	},
}

var ethForms = []Form{
	SystemVal, OmittedSemicolon, IntegerSuffix, InParameter, StructuredResult, Enumeration, NamedRecordEnd,
	DynamicArray, ComputedLength, CArray, ElsifInWhile, Concatenation, MinMaxOfTwo, ShorterArray, LooseConversion,
}
