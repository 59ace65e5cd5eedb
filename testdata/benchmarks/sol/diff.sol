(* A file comparison tool in the manner of Unix diff, with patch, merge and a revision history.

   Lines are numbered so that equal lines get equal codes. One of five algorithms matches the two
   lists of codes, and what lies between the matches becomes a script of hunks. A script can be
   applied, inverted and merged with another, and printed and read back in three formats.

   The program checks itself on known examples and on generated texts: four of the algorithms must
   agree on the length of a longest common subsequence, and every script, in every format, must
   turn the old text into the new.

   Indices start at 0, and a range leaves out its end. Characters are ASCII codes. *)

(* ---- Foundations ---- *)

class Object
  method min: a and: b
    if a < b then a else b endif

  method max: a and: b
    if a > b then a else b endif

  method remainder: a by: b
    a - (a / b * b)

  method is: n from: low below: high
    if n >= low then n < high else false endif
end Object

class Ascii inherits Object
  method blank 32
  method plus 43
  method comma 44
  method minus 45
  method dot 46
  method zero 48
  method less 60
  method equal 61
  method greater 62
  method atSign 64
  method capitalA 65
  method smallA 97
  method smallC 99
  method smallD 100

  method isDigit: c
    self is: c from: self zero below: self zero + 10

  method lowerCase: c
    if self is: c from: self capitalA below: self capitalA + 26
      then c - self capitalA + self smallA
      else c
    endif

  method upperCase: c
    if self is: c from: self smallA below: self smallA + 26
      then c - self smallA + self capitalA
      else c
    endif
end Ascii

class Random inherits Object
  var state
  method seed: start
    state := start;
    self

  method below: limit
    state := self remainder: state * 1103515245 + 12345 by: 2147483648;
    state / 65536 * limit / 32768

  method from: low below: high
    low + (self below: high - low)
end Random

(* ---- Vectors ---- *)

(* SOL has no arrays. A vector keeps its items in a binary tree, which the digits of the index
   lead through and which grows on demand. Each kind of item has its own class of slots. *)
class Slot
  var item odd even
  method item item

  method item: value
    item := value

  method find: index
    if index = 0
      then self
      else
        if index / 2 * 2 = index
          then
            if even = nil then even := self fresh else self endif;
            even find: index / 2 - 1
          else
            if odd = nil then odd := self fresh else self endif;
            odd find: index / 2
        endif
    endif
end Slot

class NumberSlot inherits Slot
  method fresh NumberSlot new
end NumberSlot

class LineSlot inherits Slot
  method fresh LineSlot new
end LineSlot

class HunkSlot inherits Slot
  method fresh HunkSlot new
end HunkSlot

class ScriptSlot inherits Slot
  method fresh ScriptSlot new
end ScriptSlot

class Vector inherits Ascii
  var root size
  method init
    root := self newSlot;
    size := 0;
    self

  method size size

  method isEmpty
    size = 0

  method at: index
    (root find: index) item

  method at: index put: item
    (root find: index) item: item;
    self

  method last
    self at: size - 1

  method add: item
    size := size + 1;
    self at: size - 1 put: item

  method add: item times: count
    if count > 0
      then (self add: item) add: item times: count - 1
      else self
    endif

  method addAll: other from: start to: stop
    if start < stop
      then (self add: (other at: start)) addAll: other from: start + 1 to: stop
      else self
    endif

  method addAll: other
    self addAll: other from: 0 to: other size

  method from: start to: stop
    self fresh addAll: self from: start to: stop

  (* A copy, in which other items stand in place of a range. *)
  method from: start to: stop replacedBy: other
    ((self from: 0 to: start) addAll: other) addAll: self from: stop to: size

  method equals: other
    if self = other
      then true
      else
        if size = other size then self holds: other at: 0 else false endif
    endif

  method holds: other at: start
    if self is: start from: 0 below: size - other size + 1
      then self holds: other at: start from: 0
      else false
    endif

  method holds: other at: start from: index
    if index < other size
      then
        if self same: (self at: start + index) as: (other at: index)
          then self holds: other at: start from: index + 1
          else false
        endif
      else true
    endif
end Vector

class Numbers inherits Vector
  method newSlot NumberSlot new
  method fresh Numbers new init

  method same: a as: b
    a = b

  method bump: index
    self at: index put: (self at: index) + 1

  method occurrencesOf: number below: stop
    if stop = 0
      then 0
      else
        if (self at: stop - 1) = number
          then (self occurrencesOf: number below: stop - 1) + 1
          else self occurrencesOf: number below: stop - 1
        endif
    endif

  (* In ascending numbers, the first index whose number is not less than the given one. *)
  method search: number from: low to: high
    if low < high
      then
        if (self at: low + high / 2) < number
          then self search: number from: low + high / 2 + 1 to: high
          else self search: number from: low to: low + high / 2
        endif
      else low
    endif
end Numbers

class Line inherits Numbers
  method fresh Line new init

  (* Adds characters that are given as groups of three decimal digits. *)
  method spell: groups
    if groups > 0
      then (self spell: groups / 1000) add: (self remainder: groups by: 1000)
      else self
    endif

  method hash
    self hashBelow: size

  method hashBelow: stop
    if stop = 0
      then 7
      else self remainder: (self hashBelow: stop - 1) * 31 + (self at: stop - 1) by: 251
    endif
end Line

class Text inherits Vector
  method newSlot LineSlot new
  method fresh Text new init

  method same: a as: b
    a equals: b

  method line: groups
    self add: (Line new init spell: groups)

  (* Adds a line of one letter for each decimal digit: a for 1, b for 2, and so on. *)
  method letters: digits
    if digits > 0
      then (self letters: digits / 10) line: self smallA - 1 + (self remainder: digits by: 10)
      else self
    endif
end Text

(* ---- From lines to codes ---- *)

(* A rule says which lines count as equal: those with equal keys. *)
class ExactRule inherits Ascii
  method keyOf: line line
end ExactRule

class FilteringRule inherits ExactRule
  var key index
  method keyOf: line
    key := Line new init;
    index := 0;
    while index < line size do
      self take: (line at: index);
      index := index + 1
    done;
    key
end FilteringRule

class IgnoreCase inherits FilteringRule
  method take: c
    key add: (self lowerCase: c)
end IgnoreCase

class IgnoreBlanks inherits FilteringRule
  method take: c
    if c = self blank then key else key add: c endif
end IgnoreBlanks

class IgnoreCaseAndBlanks inherits IgnoreBlanks
  method take: c
    super take: (self lowerCase: c)
end IgnoreCaseAndBlanks

(* A search tree of the keys seen so far, ordered by their hashes. *)
class Entry
  var key hash code lower higher
  method key: line hash: number code: given
    key := line;
    hash := number;
    code := given;
    self

  method code code

  method codeOf: line hash: number in: table
    if self isFor: line hash: number
      then code
      else
        if number < hash
          then
            if lower = nil
              then lower := table enter: line hash: number; lower code
              else lower codeOf: line hash: number in: table
            endif
          else
            if higher = nil
              then higher := table enter: line hash: number; higher code
              else higher codeOf: line hash: number in: table
            endif
        endif
    endif

  method isFor: line hash: number
    if number = hash then key equals: line else false endif
end Entry

class LineTable
  var rule root count codes
  method rule: given
    rule := given;
    count := 0;
    root := self enter: Line new init hash: Line new init hash;
    self

  method enter: key hash: number
    count := count + 1;
    Entry new key: key hash: number code: count - 1

  method codeOfKey: key
    root codeOf: key hash: key hash in: self

  method encode: text
    codes := Numbers new init;
    while codes size < text size do
      codes add: (self codeOfKey: (rule keyOf: (text at: codes size)))
    done;
    codes
end LineTable

(* ---- Matching two lists of codes ---- *)

(* Pairs of indices, one into each list, that ascend in both. *)
class Matching
  var lefts rights
  method init
    lefts := Numbers new init;
    rights := Numbers new init;
    self

  method size
    lefts size

  method leftAt: index
    lefts at: index

  method rightAt: index
    rights at: index

  method pair: left with: right
    lefts add: left;
    rights add: right;
    self

  method addAll: other from: index
    if index < other size
      then (self pair: (other leftAt: index) with: (other rightAt: index)) addAll: other from: index + 1
      else self
    endif

  method fits: a and: b from: index
    if index = self size
      then true
      else
        if (a at: (lefts at: index)) = (b at: (rights at: index))
          then
            if self ascendsAt: index then self fits: a and: b from: index + 1 else false endif
          else false
        endif
    endif

  method ascendsAt: index
    if index = 0
      then true
      else
        if (lefts at: index - 1) < (lefts at: index)
          then (rights at: index - 1) < (rights at: index)
          else false
        endif
    endif
end Matching

(* A part of the problem: a range of the first list down, and one of the second across. *)
class Region
  var top bottom left right
  method top: t bottom: b left: l right: r
    top := t;
    bottom := b;
    left := l;
    right := r;
    self

  method top top
  method bottom bottom
  method left left
  method right right

  method height
    bottom - top

  method width
    right - left

  method isEmpty
    self height * self width = 0

  method aboveRow: row column: column
    Region new top: top bottom: row left: left right: column

  method belowRow: row column: column
    Region new top: row bottom: bottom left: column right: right
end Region

(* Matches what is equal at the start and at the end, and leaves the core to a subclass. *)
class Matcher inherits Object
  var a b matching
  method match: first with: second
    a := first;
    b := second;
    matching := Matching new init;
    self solve: (Region new top: 0 bottom: a size left: 0 right: b size);
    matching

  method agreeAt: row and: column
    (a at: row) = (b at: column)

  method solve: region
    if region isEmpty
      then self
      else
        if self agreeAt: region top and: region left
          then
            matching pair: region top with: region left;
            self solve: (region belowRow: region top + 1 column: region left + 1)
          else self trimEnd: region
        endif
    endif

  method trimEnd: region
    if self agreeAt: region bottom - 1 and: region right - 1
      then
        self solve: (region aboveRow: region bottom - 1 column: region right - 1);
        matching pair: region bottom - 1 with: region right - 1
      else self solveCore: region
    endif;
    self
end Matcher

(* Dynamic programming: the length of the best matching from each place to the region's end. *)
class TableMatcher inherits Matcher
  var area lengths row column
  method solveCore: region
    area := region;
    lengths := Numbers new init;
    self fillTable;
    self walkTable

  method cellAt: r and: c
    (r - area top) * area width + c - area left

  method lengthAt: r and: c
    if r = area bottom
      then 0
      else
        if c = area right then 0 else lengths at: (self cellAt: r and: c) endif
    endif

  method fillTable
    row := area bottom;
    while row > area top do
      row := row - 1;
      column := area right;
      while column > area left do
        column := column - 1;
        lengths at: (self cellAt: row and: column) put: self bestHere
      done
    done

  method bestHere
    if self agreeAt: row and: column
      then (self lengthAt: row + 1 and: column + 1) + 1
      else self max: (self lengthAt: row + 1 and: column) and: (self lengthAt: row and: column + 1)
    endif

  method walkTable
    row := area top;
    column := area left;
    while (self lengthAt: row and: column) > 0 do
      if self agreeAt: row and: column
        then
          matching pair: row with: column;
          row := row + 1;
          column := column + 1
        else
          if (self lengthAt: row + 1 and: column) >= (self lengthAt: row and: column + 1)
            then row := row + 1
            else column := column + 1
          endif
      endif
    done
end TableMatcher

(* Hirschberg: two rows of the table at a time show where the best path crosses the middle. *)
class HirschbergMatcher inherits Matcher
  var scores previous row column best
  method solveCore: region
    if region height = 1
      then self solveRow: region
      else self split: region atRow: region top + region bottom / 2
    endif

  method solveRow: region
    self solve: (region belowRow: region top column: region left + 1)

  method split: region atRow: middle
    self split: region atRow: middle column: region left + (self
      crossingOf: (self scoreRows: middle - region top from: region top
        columns: region width from: region left step: 1)
      and: (self scoreRows: region bottom - middle from: region bottom - 1
        columns: region width from: region right - 1 step: -1))

  method split: region atRow: middle column: crossing
    self solve: (region aboveRow: middle column: crossing);
    self solve: (region belowRow: middle column: crossing)

  (* The best lengths for all the rows and each count of columns, forwards or backwards. *)
  method scoreRows: rows from: firstRow columns: columns from: firstColumn step: step
    scores := Numbers new init add: 0 times: columns + 1;
    row := 0;
    while row < rows do
      previous := scores;
      scores := Numbers new init add: 0;
      column := 0;
      while column < columns do
        if self agreeAt: row * step + firstRow and: column * step + firstColumn
          then scores add: (previous at: column) + 1
          else scores add: (self max: scores last and: (previous at: column + 1))
        endif;
        column := column + 1
      done;
      row := row + 1
    done;
    scores

  method crossingOf: upper and: lower
    best := 0;
    column := 1;
    while column < upper size do
      if (self total: upper and: lower at: column) > (self total: upper and: lower at: best)
        then best := column
        else self
      endif;
      column := column + 1
    done;
    best

  method total: upper and: lower at: crossing
    (upper at: crossing) + (lower at: lower size - 1 - crossing)
end HirschbergMatcher

(* Myers: for each number d of edits, how far a path gets on each diagonal k from -d to d. *)
class MyersMatcher inherits Matcher
  var area reach edits diagonal
  method solveCore: region
    area := region;
    reach := Numbers new init;
    edits := -1;
    repeat
      edits := edits + 1;
      self extendPaths
    until self hasArrived;
    self retrace: edits on: self goal

  method goal
    area height - area width

  (* Round d has d + 1 diagonals, two apart. *)
  method reachWith: d on: k
    reach at: d * (d + 1) + d + k / 2

  method hasArrived
    if self is: self goal from: 0 - edits below: edits + 1
      then
        if (self remainder: edits + self goal by: 2) = 0
          then (self reachWith: edits on: self goal) >= area height
          else false
        endif
      else false
    endif

  method extendPaths
    diagonal := 0 - edits;
    while diagonal <= edits do
      reach add: (self slideFrom: (self startWith: edits on: diagonal) on: diagonal);
      diagonal := diagonal + 2
    done

  (* The diagonal from which the last edit comes. *)
  method sourceWith: d on: k
    if k = (0 - d)
      then k + 1
      else
        if k = d
          then k - 1
          else
            if (self reachWith: d - 1 on: k - 1) < (self reachWith: d - 1 on: k + 1)
              then k + 1
              else k - 1
            endif
        endif
    endif

  method startWith: d on: k
    if d = 0
      then 0
      else
        if (self sourceWith: d on: k) > k
          then self reachWith: d - 1 on: k + 1
          else (self reachWith: d - 1 on: k - 1) + 1
        endif
    endif

  method slideFrom: x on: k
    if self slidesAt: x on: k then self slideFrom: x + 1 on: k else x endif

  method slidesAt: x on: k
    if x < (self min: area height and: area width + k)
      then self agreeAt: area top + x and: area left + x - k
      else false
    endif

  method retrace: d on: k
    if d > 0 then self retrace: d - 1 on: (self sourceWith: d on: k) else self endif;
    self pairFrom: (self startWith: d on: k) to: (self reachWith: d on: k) on: k

  method pairFrom: x to: stop on: k
    if x < stop
      then
        matching pair: area top + x with: area left + x - k;
        self pairFrom: x + 1 to: stop on: k
      else self
    endif
end MyersMatcher

(* Where each code stands in a range of a list, as chains from the last place to the first. *)
class Occurrences
  var lasts counts earlier place
  method of: codes from: start to: stop
    lasts := Numbers new init;
    counts := Numbers new init;
    earlier := Numbers new init;
    place := start;
    while place < stop do
      self note: (codes at: place);
      place := place + 1
    done;
    self

  method note: code
    lasts add: -1 times: code + 1 - lasts size;
    counts add: 0 times: code + 1 - counts size;
    earlier at: place put: (lasts at: code);
    lasts at: code put: place;
    counts bump: code

  (* These two answer -1 where there is none. *)
  method lastOf: code
    if code < lasts size then lasts at: code else -1 endif

  method before: index
    earlier at: index

  method countOf: code
    if code < counts size then counts at: code else 0 endif
end Occurrences

(* Hunt and Szymanski: for each length, the least column at which a matching that long can end.
   A candidate is a pair, with a link to the candidate before it. *)
class HuntMatcher inherits Matcher
  var columns thresholds ends candidates links row column
  method solveCore: region
    matching addAll: (self longestIn: region) from: 0

  method admits: code true

  method longestIn: region
    columns := Occurrences new of: b from: region left to: region right;
    thresholds := Numbers new init add: -1;
    ends := Numbers new init add: -1;
    candidates := Matching new init;
    links := Numbers new init;
    row := region top;
    while row < region bottom do
      if self admits: (a at: row) then self offerRow else self endif;
      row := row + 1
    done;
    self chainTo: ends last

  method offerRow
    column := columns lastOf: (a at: row);
    while column >= 0 do
      self offerAt: (thresholds search: column from: 0 to: thresholds size);
      column := columns before: column
    done

  method offerAt: length
    if length = thresholds size
      then
        thresholds add: column;
        ends add: (self candidateAfter: ends last)
      else
        if column < (thresholds at: length)
          then
            thresholds at: length put: column;
            ends at: length put: (self candidateAfter: (ends at: length - 1))
          else self
        endif
    endif;
    self

  method candidateAfter: link
    candidates pair: row with: column;
    links add: link;
    links size - 1

  method chainTo: candidate
    if candidate < 0
      then Matching new init
      else
        (self chainTo: (links at: candidate))
          pair: (candidates leftAt: candidate) with: (candidates rightAt: candidate)
    endif
end HuntMatcher

(* Patience diff matches the lines that are unique on both sides first, and then what lies between
   them. Its matchings read well, but need not be the longest. *)
class PatienceMatcher inherits HuntMatcher
  var rows most
  method solveCore: region
    rows := Occurrences new of: a from: region top to: region bottom;
    most := 1;
    self solve: region withAnchors: (self longestIn: region)

  method admits: code
    (self max: (rows countOf: code) and: (columns countOf: code)) <= most

  method solve: region withAnchors: anchors
    if anchors size = 0
      then
        most := region height + region width;
        super solveCore: region
      else self solve: region around: anchors from: 0
    endif;
    self

  method solve: region around: anchors from: index
    if index < anchors size
      then
        self solve: (region aboveRow: (anchors leftAt: index) column: (anchors rightAt: index));
        matching pair: (anchors leftAt: index) with: (anchors rightAt: index);
        self solve: (region belowRow: (anchors leftAt: index) + 1 column: (anchors rightAt: index) + 1)
          around: anchors from: index + 1
      else self solve: region
    endif
end PatienceMatcher

(* ---- Scripts ---- *)

(* A hunk removes lines at an index of the old text, and adds lines at an index of the new. *)
class Hunk inherits Ascii
  var start target removed added
  method at: index remove: old at: newIndex add: lines
    start := index;
    removed := old;
    target := newIndex;
    added := lines;
    self

  method start start
  method target target
  method removed removed
  method added added

  method stop
    start + removed size

  method targetStop
    target + added size

  method cost
    removed size + added size

  method equals: other
    if start = other start
      then
        if removed equals: other removed then added equals: other added else false endif
      else false
    endif
end Hunk

class Insertion inherits Hunk
  method command self smallA
end Insertion

class Deletion inherits Hunk
  method command self smallD
end Deletion

class Replacement inherits Hunk
  method command self smallC
end Replacement

class Script inherits Vector
  method newSlot HunkSlot new
  method fresh Script new init

  method same: a as: b
    a equals: b

  (* Adds a hunk of the right kind, unless nothing changes. *)
  method at: start remove: old at: target add: lines
    if old size + lines size > 0
      then self add: ((self blankFor: old and: lines) at: start remove: old at: target add: lines)
      else self
    endif

  method blankFor: old and: lines
    if old isEmpty
      then Insertion new
      else
        if lines isEmpty then Deletion new else Replacement new endif
    endif

  method cost
    self costBelow: size

  method costBelow: stop
    if stop = 0 then 0 else (self costBelow: stop - 1) + (self at: stop - 1) cost endif

  method inverse
    self inverseBelow: size

  method inverseBelow: stop
    if stop = 0
      then self fresh
      else (self inverseBelow: stop - 1) undo: (self at: stop - 1)
    endif

  method undo: hunk
    self at: hunk target remove: hunk added at: hunk start add: hunk removed
end Script

class Differ
  var matcher rule table oldCodes newCodes matching script row column index
  method matcher: algorithm rule: equality
    matcher := algorithm;
    rule := equality;
    self

  method init
    self matcher: MyersMatcher new rule: ExactRule new

  (* These two tell of the last comparison. *)
  method common
    matching size

  method isConsistent
    matching fits: oldCodes and: newCodes from: 0

  method from: old to: revised
    table := LineTable new rule: rule;
    oldCodes := table encode: old;
    newCodes := table encode: revised;
    matching := matcher match: oldCodes with: newCodes;
    script := Script new init;
    row := 0;
    column := 0;
    index := 0;
    while index < matching size do
      self skip: old to: (matching leftAt: index) and: revised to: (matching rightAt: index);
      index := index + 1
    done;
    self skip: old to: old size and: revised to: revised size;
    script

  method skip: old to: nextRow and: revised to: nextColumn
    if nextRow + nextColumn > (row + column)
      then script at: row remove: (old from: row to: nextRow) at: column add: (revised from: column to: nextColumn)
      else script
    endif;
    row := nextRow + 1;
    column := nextColumn + 1
end Differ

(* Applies a script. A hunk whose lines are not where it expects them is tried a little further up
   and down, and the later hunks follow it; one that fits nowhere is rejected. *)
class Patcher inherits Object
  var tolerance source result copied drift rejects index
  method tolerance: lines
    tolerance := lines;
    self

  method rejects rejects

  method apply: script to: text
    source := text;
    result := Text new init;
    copied := 0;
    drift := 0;
    rejects := 0;
    index := 0;
    while index < script size do
      self try: (script at: index) off: 0;
      index := index + 1
    done;
    result addAll: source from: copied to: source size

  (* The offsets tried are 0, 1, -1, 2, -2 and so on. *)
  method try: hunk off: offset
    if offset > tolerance
      then rejects := rejects + 1
      else
        if self fits: hunk at: hunk start + drift + offset
          then
            drift := drift + offset;
            self place: hunk
          else self try: hunk off: (self offsetAfter: offset)
        endif
    endif

  method offsetAfter: offset
    if offset > 0 then 0 - offset else 1 - offset endif

  method fits: hunk at: place
    if place >= copied then source holds: hunk removed at: place else false endif

  method place: hunk
    result addAll: source from: copied to: hunk start + drift;
    result addAll: hunk added;
    copied := hunk stop + drift
end Patcher

(* ---- Printing and reading ---- *)

class Printer inherits Ascii
  var text line
  method init
    text := Text new init;
    line := Line new init;
    self

  method text text

  method put: c
    line add: c;
    self

  method put: c times: count
    line add: c times: count;
    self

  method number: n
    if n >= 10 then self number: n / 10 else self endif;
    self put: self zero + (self remainder: n by: 10)

  method endLine
    text add: line;
    line := Line new init;
    self

  method finishWith: rest
    line addAll: rest;
    self endLine

  (* Prints a range of lines, each after the same prefix. *)
  method lines: source from: start to: stop after: prefix
    if start < stop
      then
        line spell: prefix;
        self finishWith: (source at: start);
        self lines: source from: start + 1 to: stop after: prefix
      else self
    endif

  method lines: source after: prefix
    self lines: source from: 0 to: source size after: prefix
end Printer

class Scanner inherits Ascii
  var text row column value
  method on: input
    text := input;
    row := 0;
    column := 0;
    self

  method hasMore
    row < text size

  (* The next character, or 0 at the end of a line. *)
  method peek
    if self hasMore
      then
        if column < (text at: row) size then (text at: row) at: column else 0 endif
      else 0
    endif

  method take
    value := self peek;
    column := column + 1;
    value

  method takes: c
    if self peek = c then column := column + 1; true else false endif

  method skip: count
    column := column + count;
    self

  method number
    self numberAfter: 0

  method numberAfter: digits
    if self isDigit: self peek
      then self numberAfter: digits * 10 + self take - self zero
      else digits
    endif

  method nextLine
    row := row + 1;
    column := 0;
    self

  method restOfLine
    self leave: ((text at: row) from: column to: (text at: row) size)

  method leave: rest
    self nextLine;
    rest

  (* Adds to a text the lines that start with a mark, less a prefix of the given width. *)
  method linesMarked: mark width: width into: lines
    if self peek = mark
      then self linesMarked: mark width: width into: (lines add: (self skip: width) restOfLine)
      else lines
    endif
end Scanner

(* A format prints a script, and can apply what it has printed to the old text. *)
class Format inherits Ascii
  var out in index
  method print: script for: old
    out := Printer new init;
    self printHunks: script for: old;
    out text

  method apply: printed to: old
    (Patcher new tolerance: 0) apply: (self read: printed) to: old

  method read: printed
    in := Scanner new on: printed;
    self readInto: Script new init

  method readInto: script
    while in hasMore do self readHunksInto: script done;
    script

  (* Lines count from 1, and an empty range is given by the line before it. *)
  method rangeFrom: start to: stop
    if stop - start > 1
      then ((out number: start + 1) put: self comma) number: stop
      else out number: stop
    endif

  method lastOfRangeFrom: first
    if in takes: self comma then in number else first endif
end Format

(* "2,3c2", then the old lines after "<", "---", and the new lines after ">". *)
class NormalFormat inherits Format
  var oldStop newStop removed added
  method printHunks: script for: old
    index := 0;
    while index < script size do
      self printHunk: (script at: index);
      index := index + 1
    done

  method printHunk: hunk
    self rangeFrom: hunk start to: hunk stop;
    out put: hunk command;
    self rangeFrom: hunk target to: hunk targetStop;
    out endLine;
    out lines: hunk removed after: self less * 1000 + self blank;
    if hunk instanceOf: Replacement then (out put: self minus times: 3) endLine else out endif;
    out lines: hunk added after: self greater * 1000 + self blank

  method readHunksInto: script
    oldStop := self lastOfRangeFrom: in number;
    newStop := self lastOfRangeFrom: (in skip: 1) number;
    removed := in nextLine linesMarked: self less width: 2 into: Text new init;
    if in peek = self minus then in nextLine else in endif;
    added := in linesMarked: self greater width: 2 into: Text new init;
    script at: oldStop - removed size remove: removed at: newStop - added size add: added
end NormalFormat

(* Hunks that lie close together share a heading "@@ -2,3 +2,4 @@" and lines of context. *)
class UnifiedFormat inherits Format
  var context last row column removed added
  method context: lines
    context := lines;
    self

  method printHunks: script for: old
    index := 0;
    while index < script size do
      last := self lastInGroupOf: script from: index;
      self printHeadingFrom: (script at: index) to: (script at: last) for: old;
      while index <= last do
        self printHunk: (script at: index) for: old;
        index := index + 1
      done;
      out lines: old from: row to: row + (self contextAfter: row in: old) after: self blank
    done

  method lastInGroupOf: script from: first
    if first + 1 < script size
      then
        if (script at: first + 1) start - (script at: first) stop <= (2 * context)
          then self lastInGroupOf: script from: first + 1
          else first
        endif
      else first
    endif

  method contextAfter: stop in: old
    self min: context and: old size - stop

  method printHeadingFrom: first to: final for: old
    row := self max: 0 and: first start - context;
    column := first target - first start + row;
    out put: self atSign times: 2;
    self printRange: self minus from: row to: final stop + (self contextAfter: final stop in: old);
    self printRange: self plus from: column to: final targetStop + (self contextAfter: final stop in: old);
    ((out put: self blank) put: self atSign times: 2) endLine

  method printRange: sign from: start to: stop
    (out put: self blank) put: sign;
    out number: (self min: start + 1 and: stop);
    if stop - start = 1 then out else (out put: self comma) number: stop - start endif

  method printHunk: hunk for: old
    out lines: old from: row to: hunk start after: self blank;
    out lines: hunk removed after: self minus;
    out lines: hunk added after: self plus;
    row := hunk stop

  method readHunksInto: script
    row := self startOfRangeAt: (in skip: 4) number;
    column := self startOfRangeAt: (in skip: 2) number;
    in nextLine;
    while self isInGroup do
      if in peek = self blank
        then
          in nextLine;
          row := row + 1;
          column := column + 1
        else self readChangeInto: script
      endif
    done

  method startOfRangeAt: first
    if in takes: self comma
      then
        if in number = 0 then first else first - 1 endif
      else first - 1
    endif

  method isInGroup
    if in hasMore then in peek <> self atSign else false endif

  method readChangeInto: script
    removed := in linesMarked: self minus width: 1 into: Text new init;
    added := in linesMarked: self plus width: 1 into: Text new init;
    script at: row remove: removed at: column add: added;
    row := row + removed size;
    column := column + added size
end UnifiedFormat

(* Commands for the editor ed, from the last hunk to the first so that line numbers stay true.
   A line that starts with a dot ends the input, so no text may hold one. *)
class EdFormat inherits Format
  var buffer first last command
  method printHunks: script for: old
    index := script size;
    while index > 0 do
      index := index - 1;
      self printHunk: (script at: index)
    done

  method printHunk: hunk
    self rangeFrom: hunk start to: hunk stop;
    (out put: hunk command) endLine;
    if hunk instanceOf: Deletion
      then out
      else ((out lines: hunk added after: 0) put: self dot) endLine
    endif

  (* The commands do not say what they remove, so they are carried out and not read as a script. *)
  method apply: printed to: old
    in := Scanner new on: printed;
    buffer := old;
    while in hasMore do self execute done;
    buffer

  method execute
    first := in number;
    last := self lastOfRangeFrom: first;
    command := in take;
    in nextLine;
    if command = self smallA
      then buffer := buffer from: last to: last replacedBy: self input
      else buffer := buffer from: first - 1 to: last replacedBy: self input
    endif

  method input
    if command = self smallD then Text new init else self inputInto: Text new init endif

  method inputInto: lines
    if in peek = self dot
      then in nextLine; lines
      else self inputInto: (lines add: in restOfLine)
    endif
end EdFormat

(* ---- Merging ---- *)

(* One of two revisions of a base text, and how far the merge has got in its hunks. *)
class Side
  var text script next shift mark marked
  method text: revision script: changes
    text := revision;
    script := changes;
    next := 0;
    shift := 0;
    self beginBlockAt: 0

  method hasMore
    next < script size

  method nextStartOr: limit
    if self hasMore then (script at: next) start else limit endif

  method beginBlockAt: start
    mark := start + shift;
    marked := next;
    self

  (* Takes in the hunks that touch a block of the base, and answers where the block now ends. *)
  method absorbUpTo: stop
    if (self nextStartOr: stop + 1) <= stop
      then self absorb: (script at: next) upTo: stop
      else stop
    endif

  method absorb: hunk upTo: stop
    next := next + 1;
    shift := hunk targetStop - hunk stop;
    if hunk stop > stop then self absorbUpTo: hunk stop else self absorbUpTo: stop endif

  method hasChanged
    next > marked

  method blockUpTo: stop
    text from: mark to: stop + shift
end Side

(* Joins the changes that two revisions made to one base. Where they touch and differ, both
   versions are kept between lines of "<", "=" and ">". *)
class Merger inherits Ascii
  var mine theirs out copied start stop conflicts
  method conflicts conflicts

  method merge: one and: other base: base
    mine := Side new text: one script: (Differ new init from: base to: one);
    theirs := Side new text: other script: (Differ new init from: base to: other);
    out := Printer new init;
    copied := 0;
    conflicts := 0;
    while self hasMore do
      self findBlockIn: base;
      out lines: base from: copied to: start after: 0;
      self resolve: (mine blockUpTo: stop) and: (theirs blockUpTo: stop);
      copied := stop
    done;
    (out lines: base from: copied to: base size after: 0) text

  method hasMore
    if mine hasMore then true else theirs hasMore endif

  method findBlockIn: base
    start := self min: (mine nextStartOr: base size) and: (theirs nextStartOr: base size);
    mine beginBlockAt: start;
    theirs beginBlockAt: start;
    stop := start;
    repeat
      stop := theirs absorbUpTo: (mine absorbUpTo: stop)
    until (mine nextStartOr: stop + 1) > stop

  method resolve: one and: other
    if mine hasChanged
      then
        if self clashes: one with: other
          then self markConflict: one and: other
          else out lines: one after: 0
        endif
      else out lines: other after: 0
    endif

  method clashes: one with: other
    if theirs hasChanged then (one equals: other) = false else false endif

  method markConflict: one and: other
    conflicts := conflicts + 1;
    (out put: self less times: 7) endLine lines: one after: 0;
    (out put: self equal times: 7) endLine lines: other after: 0;
    (out put: self greater times: 7) endLine
end Merger

(* ---- A history of revisions ---- *)

class Scripts inherits Vector
  method newSlot ScriptSlot new
end Scripts

(* Keeps the newest text whole, and for each older one the script that leads back to it. It also
   knows the revision in which each line of the newest text was written. *)
class History
  var newest deltas origins earlier copied index
  method startWith: text
    newest := text;
    deltas := Scripts new init;
    origins := Numbers new init add: 0 times: text size;
    self

  method latest
    deltas size

  method origins origins

  method commit: text
    self record: (Differ new init from: newest to: text);
    newest := text;
    self

  method record: script
    deltas add: script inverse;
    earlier := origins;
    origins := Numbers new init;
    copied := 0;
    index := 0;
    while index < script size do
      self attribute: (script at: index);
      index := index + 1
    done;
    origins addAll: earlier from: copied to: earlier size

  method attribute: hunk
    origins addAll: earlier from: copied to: hunk start;
    origins add: self latest times: hunk added size;
    copied := hunk stop

  method checkOut: revision
    if revision = self latest
      then newest
      else (Patcher new tolerance: 0) apply: (deltas at: revision) to: (self checkOut: revision + 1)
    endif

  method linesFrom: revision
    origins occurrencesOf: revision below: origins size
end History

(* ---- Making up texts ---- *)

(* Writes and revises texts at random. Some lines recur, as blank lines and brackets do in code. *)
class Author inherits Ascii
  var random text line place
  method seed: start
    random := Random new seed: start;
    self

  method newLine
    if (random below: 3) = 0
      then self lineOf: (random below: 2) letters: 2
      else self lineOf: (random from: 2 below: 5) letters: 26
    endif

  method lineOf: length letters: letters
    line := Line new init;
    while line size < length do line add: self smallA + (random below: letters) done;
    line

  method write: lines
    text := Text new init;
    while text size < lines do text add: self newLine done;
    text

  method revise: draft times: count
    if count > 0
      then self revise: (self edit: draft) times: count - 1
      else draft
    endif

  method edit: draft
    place := random below: draft size + 1;
    if (random below: 4) = 0
      then self move: draft from: place to: (self min: draft size and: place + 2)
      else
        draft from: place to: (self min: draft size and: place + (random below: 3))
          replacedBy: (self write: (random below: 3))
    endif

  method move: draft from: start to: stop
    text := draft from: start to: stop replacedBy: Text new init;
    place := random below: text size + 1;
    text from: place to: place replacedBy: (draft from: start to: stop)

  (* The same text in capitals, or with a blank before each line. *)
  method shout: draft
    text := Text new init;
    while text size < draft size do text add: (self capitals: (draft at: text size)) done;
    text

  method capitals: source
    line := Line new init;
    while line size < source size do line add: (self upperCase: (source at: line size)) done;
    line

  method indent: draft
    (Printer new init lines: draft after: self blank) text
end Author

(* ---- The checks ---- *)

class Suite inherits Ascii
  var failures
  method failures
    failures := 0;
    self run;
    failures

  method expect: fact
    if fact then self else failures := failures + 1 endif;
    self

  method expect: text toBe: wanted
    self expect: (text equals: wanted)

  method letters: digits
    Text new init letters: digits

  method diff: old to: revised
    Differ new init from: old to: revised
end Suite

class MatcherSuite inherits Suite
  var author differ script best round
  method run
    self compare: (self letters: 1231221) with: (self letters: 321213);
    self expect: best = 4;
    self compare: (self letters: 0) with: (self letters: 12);
    self expect: best = 0;
    author := Author new seed: 1;
    round := 1;
    while round <= 3 do
      self compareRevisionOf: (author write: 6 * round);
      round := round + 1
    done

  method compareRevisionOf: old
    self compare: old with: (author revise: old times: 2 * round)

  method compare: old with: revised
    best := self commonBy: TableMatcher new in: old and: revised;
    self expect: (self commonBy: HirschbergMatcher new in: old and: revised) = best;
    self expect: (self commonBy: MyersMatcher new in: old and: revised) = best;
    self expect: (self commonBy: HuntMatcher new in: old and: revised) = best;
    self expect: (self commonBy: PatienceMatcher new in: old and: revised) <= best

  method commonBy: matcher in: old and: revised
    differ := Differ new matcher: matcher rule: ExactRule new;
    script := differ from: old to: revised;
    self expect: differ isConsistent;
    self expect: script cost = (old size + revised size - (2 * differ common));
    self expect: ((Patcher new tolerance: 0) apply: script to: old) toBe: revised;
    differ common
end MatcherSuite

class RuleSuite inherits Suite
  var author plain
  method run
    author := Author new seed: 2;
    plain := author write: 6;
    self expect: (self rule: ExactRule new hides: (author shout: plain)) = false;
    self expect: (self rule: IgnoreCase new hides: (author shout: plain));
    self expect: (self rule: IgnoreCase new hides: (author indent: plain)) = false;
    self expect: (self rule: IgnoreBlanks new hides: (author indent: plain));
    self expect: (self rule: IgnoreCaseAndBlanks new hides: (author shout: (author indent: plain)))

  method rule: rule hides: changed
    ((Differ new matcher: HuntMatcher new rule: rule) from: plain to: changed) isEmpty
end RuleSuite

class FormatSuite inherits Suite
  var author old revised script round
  method run
    self compare: (self letters: 123) with: (self letters: 143);
    (* "2c2", "< b", "---", "> d" *)
    self expect: (NormalFormat new print: script for: old)
      toBe: ((((Text new init line: 50099050) line: 60032098) line: 45045045) line: 62032100);
    (* "2c", "d", "." *)
    self expect: (EdFormat new print: script for: old)
      toBe: (((Text new init line: 50099) line: 100) line: 46);
    self compare: (self letters: 0) with: (self letters: 12);
    self compare: (self letters: 12) with: (self letters: 0);
    author := Author new seed: 3;
    round := 1;
    while round <= 2 do
      old := author write: 12 * round;
      self compare: old with: (author revise: old times: 3 * round);
      round := round + 1
    done

  method compare: first with: second
    old := first;
    revised := second;
    script := self diff: old to: revised;
    self checkReading: NormalFormat new;
    self checkReading: (UnifiedFormat new context: 0);
    self checkReading: (UnifiedFormat new context: 2);
    self checkApplying: NormalFormat new;
    self checkApplying: EdFormat new

  method checkReading: format
    self expect: ((format read: (format print: script for: old)) equals: script)

  method checkApplying: format
    self expect: (format apply: (format print: script for: old) to: old) toBe: revised
end FormatSuite

class PatchSuite inherits Suite
  var script patcher
  method run
    script := self diff: (self letters: 123456) to: (self letters: 17346);
    self patch: 123456 by: script within: 0 gives: 17346 rejecting: 0;
    self patch: 17346 by: script inverse within: 0 gives: 123456 rejecting: 0;
    self patch: 99123456 by: script within: 2 gives: 9917346 rejecting: 0;
    self patch: 99123456 by: script within: 1 gives: 99123456 rejecting: 2;
    self patch: 183456 by: script within: 3 gives: 18346 rejecting: 1

  method patch: old by: changes within: lines gives: revised rejecting: count
    patcher := Patcher new tolerance: lines;
    self expect: (patcher apply: changes to: (self letters: old)) toBe: (self letters: revised);
    self expect: patcher rejects = count
end PatchSuite

class MergeSuite inherits Suite
  var merger merged author base revised
  method run
    merger := Merger new;
    self merge: 17345 and: 123485 gives: 173485;
    self merge: 1345 and: 1345 gives: 1345;
    self merge: 912345 and: 1234 gives: 91234;
    merged := merger merge: (self letters: 17345) and: (self letters: 1845) base: (self letters: 12345);
    self expect: merger conflicts = 1;
    self expect: (merged from: 2 to: 4) toBe: (self letters: 73);
    self expect: (merged from: 5 to: 6) toBe: (self letters: 8);
    self expect: merged size = 9;
    author := Author new seed: 4;
    base := author write: 14;
    revised := author revise: base times: 4;
    self expect: (merger merge: base and: revised base: base) toBe: revised;
    self expect: (merger merge: revised and: revised base: base) toBe: revised

  method merge: one and: other gives: both
    merged := merger merge: (self letters: one) and: (self letters: other) base: (self letters: 12345);
    self expect: merged toBe: (self letters: both);
    self expect: merger conflicts = 0
end MergeSuite

class HistorySuite inherits Suite
  var history author
  method run
    history := History new startWith: (self letters: 1234);
    (history commit: (self letters: 152346)) commit: (self letters: 15746);
    self expect: (history checkOut: 0) toBe: (self letters: 1234);
    self expect: (history origins at: 2) = 2;
    self expect: (history linesFrom: 0) = 2;
    self expect: (history linesFrom: 1) = 2;
    author := Author new seed: 5;
    self startWith: (author write: 12)

  method startWith: text
    history := History new startWith: text;
    self revise: text as: 0

  (* Commits all later revisions, and only then looks for this one. *)
  method revise: text as: revision
    if revision < 4
      then self commit: (author revise: text times: 2) as: revision + 1
      else self expect: history origins size = text size
    endif;
    self expect: (history checkOut: revision) toBe: text

  method commit: text as: revision
    history commit: text;
    self revise: text as: revision
end HistorySuite

class Main
  var failures
  method run
    failures := MatcherSuite new failures + RuleSuite new failures + FormatSuite new failures;
    failures := failures + PatchSuite new failures + MergeSuite new failures + HistorySuite new failures;
    if failures = 0 then 1 else 0 endif
end Main

Main new run
