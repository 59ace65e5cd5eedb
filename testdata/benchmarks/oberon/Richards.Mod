MODULE Richards;
  (* Martin Richards's simulation of an operating system's task dispatcher.

     Six tasks with fixed priorities pass packets to one another. A worker fills work packets with
     letters and sends them to two handlers in turn. A handler copies the letters, one at a time,
     into device packets for its device. A device holds each packet until the idle task, which runs
     when nothing else can, releases it; the idle task picks the device by a shift register.

     The run is right if the counts of queued packets and of holds are the known ones. A monitor
     also follows every event, and checks the rules of the dispatcher and the flow of the letters. *)
  IMPORT Out;

  CONST
    idler = 0; worker = 1; handlerA = 2; handlerB = 3; deviceA = 4; deviceB = 5; taskCount = 6;
    bufferSize = 4; alphabet = 26; taps = 53256;

  TYPE
    (* A packet's address is the task that it goes to, and on arrival the task that it came from. *)
    Packet = POINTER TO PacketDesc;
    PacketDesc = RECORD link: Packet; address: INTEGER END;

    WorkPacket = POINTER TO WorkPacketDesc;
    WorkPacketDesc = RECORD (PacketDesc) next: INTEGER; letters: ARRAY bufferSize OF INTEGER END;

    DevicePacket = POINTER TO DevicePacketDesc;
    DevicePacketDesc = RECORD (PacketDesc) letter: INTEGER END;

    Queue = POINTER TO QueueDesc;
    QueueDesc = RECORD head, tail: Packet END;

    (* A task waits when it has nothing to do, and a packet ends that. It is held when it has asked
       to be, and only a release ends that. The link leads to the next lower priority. *)
    Task = POINTER TO TaskDesc;
    TaskDesc = RECORD
      link: Task;
      number, priority: INTEGER;
      waiting, held: BOOLEAN;
      inbox: Queue
    END;

    IdleTask = POINTER TO IdleTaskDesc;
    IdleTaskDesc = RECORD (TaskDesc) remaining, register: LONGINT END;

    WorkerTask = POINTER TO WorkerTaskDesc;
    WorkerTaskDesc = RECORD (TaskDesc) handler, letter: INTEGER END;

    HandlerTask = POINTER TO HandlerTaskDesc;
    HandlerTaskDesc = RECORD (TaskDesc) work, carriers: Queue END;

    DeviceTask = POINTER TO DeviceTaskDesc;
    DeviceTaskDesc = RECORD (TaskDesc) pending: Packet END;

    (* A plain Monitor does nothing. *)
    Monitor = POINTER TO MonitorDesc;
    MonitorDesc = RECORD END;

    Auditor = POINTER TO AuditorDesc;
    AuditorDesc = RECORD (MonitorDesc)
      runs, printed: ARRAY taskCount OF INTEGER;
      violations: INTEGER
    END;

  VAR
    tasks: ARRAY taskCount OF Task;
    first, current: Task;
    monitor: Monitor;
    queued, holds: LONGINT;
    failures: INTEGER;

  PROCEDURE Xor (a, b: LONGINT): LONGINT;
  BEGIN
    IF (a = 0) OR (b = 0) THEN RETURN a + b ELSE RETURN 2 * Xor(a DIV 2, b DIV 2) + (a + b) MOD 2 END
  END Xor;

  (* ---- Queues ---- *)

  PROCEDURE NewQueue (): Queue;
    VAR q: Queue;
  BEGIN NEW(q); q.head := NIL; q.tail := NIL; RETURN q
  END NewQueue;

  PROCEDURE (q: Queue) Add (p: Packet);
  BEGIN
    p.link := NIL;
    IF q.head = NIL THEN q.head := p ELSE q.tail.link := p END;
    q.tail := p
  END Add;

  PROCEDURE (q: Queue) Take (): Packet;
    VAR p: Packet;
  BEGIN p := q.head; q.head := p.link; p.link := NIL; RETURN p
  END Take;

  (* ---- The scheduler ---- *)

  PROCEDURE (m: Monitor) Running (t: Task);
  END Running;

  PROCEDURE (m: Monitor) Sent (p: Packet; from, to: Task);
  END Sent;

  PROCEDURE (m: Monitor) Printed (letter: INTEGER; device: Task);
  END Printed;

  PROCEDURE (t: Task) IsReady (): BOOLEAN;
  BEGIN RETURN ~t.held & (~t.waiting OR (t.inbox.head # NIL))
  END IsReady;

  (* Step does a task's work, with a packet or with NIL. Like the requests below, with one of which
     it ends, it returns the task that the scheduler should look at next. *)
  PROCEDURE (t: Task) Step (p: Packet): Task;
  BEGIN RETURN t.link
  END Step;

  PROCEDURE (t: Task) Preferred (other: Task): Task;
  BEGIN
    IF other.priority > t.priority THEN RETURN other ELSE RETURN t END
  END Preferred;

  PROCEDURE (t: Task) Suspend (): Task;
  BEGIN t.waiting := TRUE; RETURN t
  END Suspend;

  PROCEDURE (t: Task) Hold (): Task;
  BEGIN INC(holds); t.held := TRUE; RETURN t.link
  END Hold;

  PROCEDURE (t: Task) Release (number: INTEGER): Task;
  BEGIN tasks[number].held := FALSE; RETURN t.Preferred(tasks[number])
  END Release;

  PROCEDURE (t: Task) Send (p: Packet): Task;
    VAR receiver: Task;
  BEGIN
    receiver := tasks[p.address];
    INC(queued); monitor.Sent(p, t, receiver);
    p.address := t.number; receiver.inbox.Add(p);
    RETURN t.Preferred(receiver)
  END Send;

  PROCEDURE (t: Task) Run (): Task;
  BEGIN
    IF t.waiting THEN t.waiting := FALSE; RETURN t.Step(t.inbox.Take()) ELSE RETURN t.Step(NIL) END
  END Run;

  (* Tasks are installed in order of rising priority. *)
  PROCEDURE (t: Task) Install (number, priority: INTEGER);
  BEGIN
    t.number := number; t.priority := priority;
    t.waiting := ~(t IS IdleTask); t.held := FALSE; t.inbox := NewQueue();
    t.link := first; first := t; tasks[number] := t
  END Install;

  PROCEDURE Schedule;
  BEGIN
    current := first;
    WHILE current # NIL DO
      IF current.IsReady() THEN monitor.Running(current); current := current.Run() ELSE current := current.link END
    END
  END Schedule;

  (* ---- What the tasks do ---- *)

  PROCEDURE (t: IdleTask) Step (p: Packet): Task;
  BEGIN
    DEC(t.remaining);
    IF t.remaining = 0 THEN RETURN t.Hold()
    ELSIF t.register MOD 2 = 1 THEN t.register := Xor(t.register DIV 2, taps); RETURN t.Release(deviceB)
    ELSE t.register := t.register DIV 2; RETURN t.Release(deviceA)
    END
  END Step;

  PROCEDURE (t: WorkerTask) Step (p: Packet): Task;
    VAR i: INTEGER;
  BEGIN
    IF p = NIL THEN RETURN t.Suspend() END;
    t.handler := handlerA + handlerB - t.handler;
    p.address := t.handler; p(WorkPacket).next := 0;
    FOR i := 0 TO bufferSize - 1 DO
      t.letter := t.letter MOD alphabet + 1;
      p(WorkPacket).letters[i] := t.letter
    END;
    RETURN t.Send(p)
  END Step;

  PROCEDURE (t: HandlerTask) Step (p: Packet): Task;
    VAR work, carrier: Packet;
  BEGIN
    IF p # NIL THEN
      IF p IS WorkPacket THEN t.work.Add(p) ELSE t.carriers.Add(p) END
    END;
    work := t.work.head;
    IF work = NIL THEN RETURN t.Suspend()
    ELSIF work(WorkPacket).next = bufferSize THEN RETURN t.Send(t.work.Take())
    ELSIF t.carriers.head = NIL THEN RETURN t.Suspend()
    ELSE
      carrier := t.carriers.Take();
      carrier(DevicePacket).letter := work(WorkPacket).letters[work(WorkPacket).next];
      INC(work(WorkPacket).next);
      RETURN t.Send(carrier)
    END
  END Step;

  PROCEDURE (t: DeviceTask) Step (p: Packet): Task;
  BEGIN
    IF p # NIL THEN t.pending := p; monitor.Printed(p(DevicePacket).letter, t); RETURN t.Hold()
    ELSIF t.pending # NIL THEN p := t.pending; t.pending := NIL; RETURN t.Send(p)
    ELSE RETURN t.Suspend()
    END
  END Step;

  (* ---- Watching a run ---- *)

  PROCEDURE CountPackets (p: Packet; VAR work, device: INTEGER);
  BEGIN
    WHILE p # NIL DO
      IF p IS WorkPacket THEN INC(work) ELSIF p IS DevicePacket THEN INC(device) END;
      p := p.link
    END
  END CountPackets;

  (* No packet may be lost or doubled. *)
  PROCEDURE AllPacketsExist (): BOOLEAN;
    VAR t: Task; work, device: INTEGER;
  BEGIN
    work := 0; device := 0; t := first;
    WHILE t # NIL DO
      CountPackets(t.inbox.head, work, device);
      IF t IS HandlerTask THEN
        CountPackets(t(HandlerTask).work.head, work, device);
        CountPackets(t(HandlerTask).carriers.head, work, device)
      ELSIF t IS DeviceTask THEN
        CountPackets(t(DeviceTask).pending, work, device)
      END;
      t := t.link
    END;
    RETURN (work = 2) & (device = 6)
  END AllPacketsExist;

  PROCEDURE (a: Auditor) Require (fact: BOOLEAN);
  BEGIN
    IF ~fact THEN INC(a.violations) END
  END Require;

  (* The task that runs is always the most urgent of those that are ready. *)
  PROCEDURE (a: Auditor) Running (t: Task);
    VAR urgent: Task;
  BEGIN
    INC(a.runs[t.number]);
    urgent := first;
    WHILE ~urgent.IsReady() DO urgent := urgent.link END;
    a.Require(t = urgent);
    IF a.runs[t.number] = 100 THEN a.Require(AllPacketsExist()) END
  END Running;

  PROCEDURE (a: Auditor) Sent (p: Packet; from, to: Task);
    VAR partner: Task;
  BEGIN
    a.Require((from IS HandlerTask) # (to IS HandlerTask));
    IF from IS HandlerTask THEN partner := to ELSE partner := from END;
    IF p IS WorkPacket THEN a.Require(partner IS WorkerTask) ELSE a.Require(partner IS DeviceTask) END
  END Sent;

  (* A device prints four letters of the alphabet, then not the next four, which go to the other. *)
  PROCEDURE (a: Auditor) Printed (letter: INTEGER; device: Task);
    VAR position: INTEGER;
  BEGIN
    position := a.printed[device.number];
    position := position + position DIV bufferSize * bufferSize;
    IF device.number = deviceA THEN INC(position, bufferSize) END;
    a.Require(letter = position MOD alphabet + 1);
    INC(a.printed[device.number])
  END Printed;

  (* ---- The system ---- *)

  PROCEDURE InstallIdler (rounds: LONGINT);
    VAR t: IdleTask;
  BEGIN NEW(t); t.remaining := rounds; t.register := 1; t.Install(idler, 0)
  END InstallIdler;

  PROCEDURE InstallWorker;
    VAR t: WorkerTask; p: WorkPacket; i: INTEGER;
  BEGIN
    NEW(t); t.handler := handlerA; t.letter := 0; t.Install(worker, 1000);
    FOR i := 1 TO 2 DO NEW(p); p.address := worker; t.inbox.Add(p) END
  END InstallWorker;

  PROCEDURE InstallHandler (number, priority, device: INTEGER);
    VAR t: HandlerTask; p: DevicePacket; i: INTEGER;
  BEGIN
    NEW(t); t.work := NewQueue(); t.carriers := NewQueue(); t.Install(number, priority);
    FOR i := 1 TO 3 DO NEW(p); p.address := device; t.inbox.Add(p) END
  END InstallHandler;

  PROCEDURE InstallDevice (number, priority: INTEGER);
    VAR t: DeviceTask;
  BEGIN NEW(t); t.pending := NIL; t.Install(number, priority)
  END InstallDevice;

  PROCEDURE Simulate (rounds: LONGINT; observer: Monitor);
  BEGIN
    first := NIL; queued := 0; holds := 0; monitor := observer;
    InstallIdler(rounds);
    InstallWorker;
    InstallHandler(handlerA, 2000, deviceA);
    InstallHandler(handlerB, 3000, deviceB);
    InstallDevice(deviceA, 4000);
    InstallDevice(deviceB, 5000);
    Schedule
  END Simulate;

  PROCEDURE Expect (fact: BOOLEAN);
  BEGIN
    IF ~fact THEN INC(failures) END
  END Expect;

  PROCEDURE CheckCounts;
    VAR m: Monitor;
  BEGIN NEW(m); Simulate(1000, m); Expect((queued = 2322) & (holds = 928))
  END CheckCounts;

  PROCEDURE CheckRules;
    VAR a: Auditor; i: INTEGER;
  BEGIN
    NEW(a); a.violations := 0;
    FOR i := 0 TO taskCount - 1 DO a.runs[i] := 0; a.printed[i] := 0 END;
    Simulate(200, a);
    Expect(a.violations = 0);
    Expect(a.runs[idler] = 200);
    Expect(a.printed[deviceA] + a.printed[deviceB] = holds - 1);
    Expect(AllPacketsExist())
  END CheckRules;

BEGIN
  failures := 0;
  CheckCounts;
  CheckRules;
  IF failures = 0 THEN Out.Int(1, 0) ELSE Out.Int(0, 0) END;
  Out.Ln
END Richards.
