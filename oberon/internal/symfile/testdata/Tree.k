!! (SYMFILE #Tree 0x00030490 #Tree.%main 1 #Tree.m)
!! (TYPE #Leaf* !1 (POINTER))
!! (DEF ?2 #Base 2 #NodeDesc (RECORD #Base.NodeDesc 12 VOID
!!     (FIELD #next* 0 ?3 #Base 1 #Node (POINTER))
!!     (FIELD #key- 4 INTEGER)
!!     (FIELD #secret 8 =3)))
!! (TARGET =1 !4 (RECORD #Tree.%1 32 =2
!!     (FIELD #next* 0 =3)
!!     (FIELD #key- 4 INTEGER)
!!     (FIELD #secret 8 =3)
!!     (FIELD #name* 12 ?5 #Base 8 #Name (ARRAY 16 CHAR))
!!     (FIELD #handle* 28 ?6 #Base 7 #Handle (POINTER))))
!! (TARGET =6 ?7 #Base 6 #Hidden (RECORD #Base.Hidden 8 VOID
!!     (FIELD #size* 0 LONGINT)))
!! (TARGET =3 =2)
!! (METHOD =2 #Show* 14 0 #Base.NodeDesc.Show ?8 #Base 3 ANON (METH 2 VOID
!!     (PARAM #n 12 =3)
!!     (PARAM #depth 16 INTEGER)))
!! (METHOD =2 #Clear* 15 1 #Base.NodeDesc.Clear ?9 #Base 4 ANON (METH 2 VOID
!!     (VPARAM #n 12 =2)))
!! (METHOD =2 #Private 16 2 #Base.NodeDesc.Private ?10 #Base 5 ANON (METH 1 VOID
!!     (PARAM #n 12 =3)))
!! (METHOD =4 #Show* 6 0 #Tree.%1.Show !11 (METH 2 VOID
!!     (PARAM #l 12 =1)
!!     (PARAM #depth 16 INTEGER)))
!! (METHOD =4 #Clear* 15 1 #Base.NodeDesc.Clear =9)
!! (METHOD =4 #Private 16 2 #Base.NodeDesc.Private =10)
!! (TYPE #Root* =3)
!! (PROCEDURE #New* 7 #Tree.New !12 (PROC 0 =1))
!! (CHKSUM 0x56ef4f70)
!! 
MODULE Tree 0x56ef4f70 8
IMPORT Base 0x3e7b0dc3
ENDHDR

PROC Tree.%1.Show 0 0 0x00100001
!   PROCEDURE (l: Leaf) Show* (depth: INTEGER); END Show;
LINE 6
RETURN
END

PROC Tree.New 0 1 0
!   PROCEDURE New* (): Leaf; BEGIN RETURN NIL END New;
LINE 7
CONST 0
RETURN
END

! Descriptor for *anon*
DEFINE Tree.%1
WORD 0x0000010b
WORD 1
WORD Tree.%1.%anc
WORD Tree.%1.Show
WORD Base.NodeDesc.Clear
WORD Base.NodeDesc.Private

DEFINE Tree.%1.%anc
WORD Base.NodeDesc
WORD Tree.%1

! End of file
