(* Martin Richards's simulation of an operating system's task dispatcher.

   Six tasks with fixed priorities pass packets to one another. A worker fills work packets with
   letters and sends them to two handlers in turn. A handler copies the letters, one at a time,
   into device packets for its device. A device holds each packet until the idle task, which runs
   when nothing else can, releases it; the idle task picks the device by a shift register.

   The run is right if the counts of queued packets and of holds are the known ones. A monitor
   also follows every event, and checks the rules of the dispatcher and the flow of the letters. *)

(* ---- Arithmetic that SOL lacks ---- *)

class Bits
  method isOdd: n
    n / 2 * 2 <> n

  method remainder: a by: b
    a - (a / b * b)

  method xor: a with: b
    if a = 0
      then b
      else
        if b = 0
          then a
          else 2 * (self xor: a / 2 with: b / 2) + (self remainder: a + b by: 2)
        endif
    endif
end Bits

(* A linear feedback shift register of 16 bits. *)
class ShiftRegister inherits Bits
  var state taps
  method seed: start taps: mask
    state := start;
    taps := mask;
    self

  (* Shifts, and tells whether the bit that fell out was set. *)
  method shift
    if self isOdd: state
      then
        state := self xor: state / 2 with: taps;
        true
      else
        state := state / 2;
        false
    endif
end ShiftRegister

(* ---- Packets ---- *)

(* The four letters that a work packet carries. A letter is a number from 1 to 26. *)
class Buffer
  var first second third fourth
  method init
    first := 0;
    second := 0;
    third := 0;
    fourth := 0;
    self

  method size 4

  method at: index
    if index < 2
      then
        if index = 0 then first else second endif
      else
        if index = 2 then third else fourth endif
    endif

  method at: index put: letter
    if index < 2
      then
        if index = 0 then first := letter else second := letter endif
      else
        if index = 2 then third := letter else fourth := letter endif
    endif
end Buffer

(* A packet's address is the task that it goes to, and on arrival the task that it came from.
   Its datum is a letter in a device packet, and the next index to read in a work packet. *)
class Packet
  var link address datum buffer
  method to: task
    address := task;
    datum := 0;
    buffer := Buffer new init;
    self

  method link link
  method link: packet
    link := packet

  method address address
  method address: task
    address := task

  method datum datum
  method datum: value
    datum := value

  method buffer buffer

  method isUsedUp
    datum >= buffer size

  method takeLetter
    datum := datum + 1;
    buffer at: datum - 1
end Packet

class WorkPacket inherits Packet
  method countIn: census
    census addWorkPacket
end WorkPacket

class DevicePacket inherits Packet
  method countIn: census
    census addDevicePacket
end DevicePacket

(* What a task is given when it runs without a packet. *)
class NoPacket inherits Packet
  method countIn: census census
end NoPacket

(* Packets, first in and first out. The links of the packets count only as far as the length. *)
class Queue
  var head tail length taken cursor left
  method init
    length := 0;
    self

  method length length

  method isEmpty
    length = 0

  method first head

  method add: packet
    if length = 0 then head := packet else tail link: packet endif;
    tail := packet;
    length := length + 1;
    self

  method take
    taken := head;
    length := length - 1;
    if length > 0 then head := head link else self endif;
    taken

  method countIn: census
    cursor := head;
    left := length;
    while left > 0 do
      cursor countIn: census;
      cursor := cursor link;
      left := left - 1
    done
end Queue

(* ---- Tasks ---- *)

(* The numbers of the tasks. *)
class Names
  method idler 0
  method worker 1
  method handlerA 2
  method handlerB 3
  method deviceA 4
  method deviceB 5
  method taskCount 6
end Names

(* A task waits when it has nothing to do, and a packet ends that. It is held when it has asked
   to be, and only a release ends that. *)
class TaskState
  var waiting held
  method running
    waiting := 0;
    held := 0;
    self

  method waiting
    waiting := 1;
    held := 0;
    self

  method isWaiting
    waiting = 1
  method isHeld
    held = 1

  method wait
    waiting := 1
  method wake
    waiting := 0
  method hold
    held := 1
  method release
    held := 0
end TaskState

(* A task's control block. The link leads to the task with the next lower priority. *)
class Task
  var link number priority state inbox job nothing
  method number: n priority: level state: initial job: code
    number := n;
    priority := level;
    state := initial;
    job := code;
    inbox := Queue new init;
    nothing := NoPacket new to: n;
    self

  method number number
  method priority priority
  method state state

  method link link
  method link: task
    link := task

  method outranks: other
    priority > other priority

  method isReady
    if state isHeld
      then false
      else
        if state isWaiting then inbox length > 0 else true endif
    endif

  method deliver: packet
    inbox add: packet;
    self

  (* Runs the job once, and answers the task that the scheduler should look at next. *)
  method run
    if state isWaiting
      then
        state wake;
        job run: inbox take
      else job run: nothing
    endif

  method countIn: census
    inbox countIn: census;
    job countIn: census
end Task

(* ---- Jobs: what the tasks do ---- *)

(* A job's method run: ends with a request to the scheduler, and passes on the answer. *)
class Job inherits Names
  var scheduler
  method on: owner
    scheduler := owner;
    self

  (* Counts the packets that the job keeps. *)
  method countIn: census census
end Job

class IdleJob inherits Job
  var remaining register
  method on: owner rounds: count
    remaining := count;
    register := ShiftRegister new seed: 1 taps: 53256;
    self on: owner

  method run: packet
    remaining := remaining - 1;
    if remaining = 0
      then scheduler holdCurrent
      else
        if register shift
          then scheduler release: self deviceB
          else scheduler release: self deviceA
        endif
    endif
end IdleJob

class WorkerJob inherits Job
  var handler letter index
  method on: owner
    handler := self handlerA;
    letter := 0;
    super on: owner

  method run: packet
    if packet instanceOf: NoPacket
      then scheduler suspendCurrent
      else
        self switchHandler;
        self fill: packet buffer;
        packet address: handler;
        packet datum: 0;
        scheduler send: packet
    endif

  method switchHandler
    if handler = self handlerA
      then handler := self handlerB
      else handler := self handlerA
    endif

  method fill: buffer
    index := 0;
    while index < buffer size do
      buffer at: index put: self nextLetter;
      index := index + 1
    done

  method nextLetter
    if letter = 26 then letter := 1 else letter := letter + 1 endif
end WorkerJob

class HandlerJob inherits Job
  var work carriers
  method on: owner
    work := Queue new init;
    carriers := Queue new init;
    super on: owner

  method run: packet
    self accept: packet;
    if work isEmpty
      then scheduler suspendCurrent
      else
        if work first isUsedUp
          then scheduler send: work take
          else self forwardLetter
        endif
    endif

  method accept: packet
    if packet instanceOf: WorkPacket
      then work add: packet
      else
        if packet instanceOf: DevicePacket then carriers add: packet else self endif
    endif

  method forwardLetter
    if carriers isEmpty
      then scheduler suspendCurrent
      else
        carriers first datum: work first takeLetter;
        scheduler send: carriers take
    endif

  method countIn: census
    work countIn: census;
    carriers countIn: census
end HandlerJob

class DeviceJob inherits Job
  var pending
  method on: owner
    pending := Queue new init;
    super on: owner

  method run: packet
    if packet instanceOf: NoPacket
      then
        if pending isEmpty
          then scheduler suspendCurrent
          else scheduler send: pending take
        endif
      else
        pending add: packet;
        scheduler print: packet datum;
        scheduler holdCurrent
    endif

  method countIn: census
    pending countIn: census
end DeviceJob

(* ---- The scheduler ---- *)

(* The tasks in order of falling priority. The last is a stop that never runs. *)
class TaskList
  var first stop cursor
  method endingIn: task
    stop := task;
    stop link: stop;
    first := stop;
    self

  method first first

  method isEnd: task
    task = stop

  method add: task
    if task outranks: first
      then
        task link: first;
        first := task
      else
        cursor := first;
        while cursor link outranks: task do cursor := cursor link done;
        task link: cursor link;
        cursor link: task
    endif;
    task

  (* Answers the stop if no task has the number. *)
  method find: number
    self find: number from: first

  method find: number from: task
    if task = stop
      then stop
      else
        if task number = number then task else self find: number from: task link endif
    endif

  method mostUrgent
    cursor := first;
    while self passesOver: cursor do cursor := cursor link done;
    cursor

  method passesOver: task
    if task = stop then false else task isReady = false endif

  method countIn: census
    cursor := first;
    while cursor <> stop do
      cursor countIn: census;
      cursor := cursor link
    done;
    census
end TaskList

class Scheduler
  var tasks current monitor queued holds
  method monitor: observer
    monitor := observer;
    tasks := TaskList new endingIn:
      (Task new number: -1 priority: -1 state: TaskState new waiting job: (DeviceJob new on: self));
    queued := 0;
    holds := 0;
    self

  method tasks tasks
  method queued queued
  method holds holds

  method start: number priority: priority job: job
    tasks add: (Task new number: number priority: priority state: TaskState new running job: job)

  method install: number priority: priority job: job
    tasks add: (Task new number: number priority: priority state: TaskState new waiting job: job)

  (* Runs tasks until none is ready. *)
  method schedule
    current := tasks first;
    while (tasks isEnd: current) = false do
      if current isReady
        then
          monitor running: current among: tasks;
          current := current run
        else current := current link
      endif
    done;
    self

  (* The requests of jobs. Each answers the task to look at next. *)

  method suspendCurrent
    current state wait;
    current

  method holdCurrent
    holds := holds + 1;
    current state hold;
    monitor held: current;
    current link

  method release: number
    self releaseTask: (tasks find: number)

  method releaseTask: task
    monitor releasing: task;
    task state release;
    self preferred: task

  method send: packet
    self send: packet to: (tasks find: packet address)

  method send: packet to: task
    if tasks isEnd: task
      then task
      else
        queued := queued + 1;
        monitor sent: packet from: current to: task;
        packet address: current number;
        self preferred: (task deliver: packet)
    endif

  method preferred: task
    if task outranks: current then task else current endif

  method print: letter
    monitor printed: letter on: current
end Scheduler

(* ---- Watching a run ---- *)

(* A number for each task, in a list that grows as it is needed. *)
class Tally
  var count rest
  method init
    count := 0;
    self

  method rest
    if rest = nil then rest := Tally new init else rest endif

  method at: index
    if index = 0 then count else self rest at: index - 1 endif

  method bump: index
    if index = 0 then count := count + 1 else self rest bump: index - 1 endif

  method total
    if rest = nil then count else count + rest total endif
end Tally

(* Counts packets by kind. None may be lost or doubled. *)
class Census
  var workPackets devicePackets
  method init
    workPackets := 0;
    devicePackets := 0;
    self

  method addWorkPacket
    workPackets := workPackets + 1
  method addDevicePacket
    devicePackets := devicePackets + 1

  method hasWork: work device: device
    if workPackets = work then devicePackets = device else false endif
end Census

(* Knows what a device must print: four letters of the alphabet, then not the next four, which go
   to the other device, and so on round and round. *)
class Proofreader inherits Bits
  var position printed misprints
  method startingAt: offset
    position := offset;
    printed := 0;
    misprints := 0;
    self

  method printed printed
  method misprints misprints

  method read: letter
    if letter = ((self remainder: position by: 26) + 1)
      then self
      else misprints := misprints + 1
    endif;
    printed := printed + 1;
    if (self remainder: printed by: 4) = 0
      then position := position + 5
      else position := position + 1
    endif
end Proofreader

(* The monitor that does nothing. *)
class Monitor inherits Names
  method running: task among: tasks self
  method held: task self
  method releasing: task self
  method sent: packet from: sender to: receiver self
  method printed: letter on: device self
end Monitor

class Auditor inherits Monitor
  var runs sends receipts holds releases readerA readerB violations
  method init
    runs := Tally new init;
    sends := Tally new init;
    receipts := Tally new init;
    holds := Tally new init;
    releases := Tally new init;
    readerA := Proofreader new startingAt: 4;
    readerB := Proofreader new startingAt: 0;
    violations := 0;
    self

  method runs runs
  method sends sends
  method receipts receipts
  method holds holds

  method require: fact
    if fact then self else violations := violations + 1 endif

  method faults
    violations + readerA misprints + readerB misprints

  method letters
    readerA printed + readerB printed

  (* The task that runs is always the most urgent of those that are ready. *)
  method running: task among: tasks
    runs bump: task number;
    self require: task = tasks mostUrgent;
    if (runs at: task number) = 100
      then self require: ((tasks countIn: Census new init) hasWork: 2 device: 6)
      else self
    endif

  method held: task
    holds bump: task number;
    self require: (holds at: task number) = ((releases at: task number) + 1)

  (* A release of a task that is not held does nothing, and is not counted. *)
  method releasing: task
    self require: (self isDevice: task number);
    if task state isHeld then releases bump: task number else self endif

  method sent: packet from: sender to: receiver
    sends bump: sender number;
    receipts bump: receiver number;
    if packet instanceOf: WorkPacket
      then self require: (self isWorkRoute: sender number and: receiver number)
      else self require: (self isDeviceRoute: sender number and: receiver number)
    endif

  method printed: letter on: device
    if device number = self deviceA
      then readerA read: letter
      else readerB read: letter
    endif

  method isDevice: number
    if number = self deviceA then true else number = self deviceB endif

  method isHandler: number
    if number = self handlerA then true else number = self handlerB endif

  method isWorkRoute: one and: other
    if one = self worker
      then self isHandler: other
      else
        if other = self worker then self isHandler: one else false endif
    endif

  method isDeviceRoute: one and: other
    if self isDevice: one
      then other = (self handlerOf: one)
      else
        if self isDevice: other then one = (self handlerOf: other) else false endif
    endif

  method handlerOf: device
    if device = self deviceA then self handlerA else self handlerB endif
end Auditor

(* ---- The system ---- *)

class System inherits Names
  var scheduler task
  (* Builds the six tasks, runs them, and answers the scheduler. *)
  method run: rounds monitor: monitor
    scheduler := Scheduler new monitor: monitor;
    scheduler start: self idler priority: 0 job: (IdleJob new on: scheduler rounds: rounds);
    self installWorker;
    self installHandler: self handlerA priority: 2000 device: self deviceA;
    self installHandler: self handlerB priority: 3000 device: self deviceB;
    self installDevice: self deviceA priority: 4000;
    self installDevice: self deviceB priority: 5000;
    scheduler schedule

  method installWorker
    task := scheduler install: self worker priority: 1000 job: (WorkerJob new on: scheduler);
    task deliver: (WorkPacket new to: self worker);
    task deliver: (WorkPacket new to: self worker)

  method installHandler: number priority: priority device: device
    task := scheduler install: number priority: priority job: (HandlerJob new on: scheduler);
    task deliver: (DevicePacket new to: device);
    task deliver: (DevicePacket new to: device);
    task deliver: (DevicePacket new to: device)

  method installDevice: number priority: priority
    scheduler install: number priority: priority job: (DeviceJob new on: scheduler)
end System

class Main inherits Names
  var scheduler auditor number failures
  method expect: fact
    if fact then self else failures := failures + 1 endif

  method checkCounts
    scheduler := System new run: 1000 monitor: Monitor new;
    self expect: scheduler queued = 2322;
    self expect: scheduler holds = 928

  method checkRules
    auditor := Auditor new init;
    scheduler := System new run: 200 monitor: auditor;
    self expect: auditor faults = 0;
    self expect: (auditor runs at: self idler) = 200;
    self expect: auditor sends total = scheduler queued;
    self expect: auditor holds total = scheduler holds;
    self expect: auditor letters = (scheduler holds - 1);
    self expect: ((scheduler tasks countIn: Census new init) hasWork: 2 device: 6);
    self checkBalances

  (* No task sends more than it has received, beyond the three packets that it may start with. *)
  method checkBalances
    number := 0;
    while number < self taskCount do
      self expect: (auditor sends at: number) <= ((auditor receipts at: number) + 3);
      number := number + 1
    done

  method run
    failures := 0;
    self checkCounts;
    self checkRules;
    if failures = 0 then 1 else 0 endif
end Main

Main new run
