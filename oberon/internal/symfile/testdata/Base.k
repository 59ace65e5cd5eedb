!! (SYMFILE #Base 0x00030490 #Base.%main 1 #Base.m)
!! (CONST #max* INTCONST 40)
!! (STRING #title* 11 #Base.%1)
!! (CONST #letter* CHAR 120)
!! (CONST #half* REAL 5.00000000000000000000e-01)
!! (CONST #on* BOOLEAN 1)
!! (CONST #odd* SET -2147483638)
!! (CONST #big* LONGREAL 1.00000000000000002506e-300)
!! (CONST #neg* INTCONST -7)
!! (STRING #empty* 1 #Base.%2)
!! (TYPE #Node* !1 (POINTER))
!! (TARGET =1 !2 (RECORD #Base.NodeDesc 12 VOID
!!     (FIELD #next* 0 =1)
!!     (FIELD #key- 4 INTEGER)
!!     (FIELD #secret 8 =1)))
!! (METHOD =2 #Show* 14 0 #Base.NodeDesc.Show !3 (METH 2 VOID
!!     (PARAM #n 12 =1)
!!     (PARAM #depth 16 INTEGER)))
!! (METHOD =2 #Clear* 15 1 #Base.NodeDesc.Clear !4 (METH 2 VOID
!!     (VPARAM #n 12 =2)))
!! (METHOD =2 #Private 16 2 #Base.NodeDesc.Private !5 (METH 1 VOID
!!     (PARAM #n 12 =1)))
!! (TYPE #NodeDesc* =2)
!! (TYPE #Hidden !6 (RECORD #Base.Hidden 8 VOID
!!     (FIELD #size* 0 LONGINT)))
!! (TYPE #Handle* !7 (POINTER))
!! (TARGET =7 =6)
!! (TYPE #Name* !8 (ARRAY 16 CHAR))
!! (TYPE #Link* =1)
!! (TYPE #Count* INTEGER)
!! (TYPE #Visit* !9 (PROC 2 =1
!!     (PARAM #n 12 =1)
!!     (VPARAM #stop 16 BOOLEAN)))
!! (GLOBAL #root* #Base.root =1)
!! (GLOBAL #count- #Base.count INTEGER)
!! (GLOBAL #first* #Base.first !10 (ARRAY 3 =1))
!! (GLOBAL #second* #Base.second =10)
!! (GLOBAL #any* #Base.any SYSTEM.PTR)
!! (DEF !11 (FLEX SYSTEM.BYTE))
!! (DEF !12 (FLEX !13 (FLEX CHAR)))
!! (PROCEDURE #Walk* 17 #Base.Walk !14 (PROC 7 VOID
!!     (PARAM #visit 12 =9)
!!     (VPARAM #bytes 20 =11)
!!     (PARAM #grid 28 =12)))
!! (CHKSUM 0x3e7b0dc3)
!! 
MODULE Base 0x3e7b0dc3 18
ENDHDR

PROC Base.NodeDesc.Show 0 0 0x00100001
!   PROCEDURE (n: Node) Show* (depth: INTEGER); END Show;
LINE 14
RETURN
END

PROC Base.NodeDesc.Clear 0 0 0x00100001
!   PROCEDURE (VAR n: NodeDesc) Clear*; END Clear;
LINE 15
RETURN
END

PROC Base.NodeDesc.Private 0 0 0x00100001
!   PROCEDURE (n: Node) Private; END Private;
LINE 16
RETURN
END

PROC Base.Walk 0 3 0x00400001
!   PROCEDURE Walk* (visit: Visit; VAR bytes: ARRAY OF SYSTEM.BYTE; grid: ARRAY OF ARRAY OF CHAR); END Walk;
LINE 17
LOCAL 28
LDLW 32
LDLW 36
TIMES
FLEXCOPY
RETURN
END

! Global variables
GLOVAR Base.root 4
GLOVAR Base.count 4
GLOVAR Base.first 12
GLOVAR Base.second 12
GLOVAR Base.any 4

! Global pointer map
DEFINE Base.%gcmap
WORD GC_POINTER
WORD Base.root
WORD GC_BASE
WORD Base.first
WORD 0x0000000f
WORD GC_BASE
WORD Base.second
WORD 0x0000000f
WORD GC_POINTER
WORD Base.any
WORD GC_END

! String "plain text"
DEFINE Base.%1
STRING 706C61696E207465787400

! String ""
DEFINE Base.%2
STRING 00

! Descriptor for NodeDesc
DEFINE Base.NodeDesc
WORD 0x0000000b
WORD 0
WORD Base.NodeDesc.%anc
WORD Base.NodeDesc.Show
WORD Base.NodeDesc.Clear
WORD Base.NodeDesc.Private

DEFINE Base.NodeDesc.%anc
WORD Base.NodeDesc

! Descriptor for Hidden
DEFINE Base.Hidden
WORD 0
WORD 0
WORD Base.Hidden.%anc

DEFINE Base.Hidden.%anc
WORD Base.Hidden

! End of file
