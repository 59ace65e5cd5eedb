// What the scripts share besides the documents.

type Child = Node | string | number | false | null | undefined | Child[];
type Attributes = Record<string, string | number | boolean | undefined | ((event: never) => unknown)>;

/** A document, or why it cannot be had. It has neither while it is on its way. */
interface Maybe<Doc> { doc?: Doc; reason?: string }

/** One state of the program's text, with the documents that have been asked for. */
interface Version {
  name: string;
  asked: Map<string, {answer: Promise<Maybe<unknown>>; answered?: Maybe<unknown>; due: number; cancel(): void}>;
  isGone?: boolean;
}

interface Module { id: number; name: string; path: string; lines: number; procs: Proc[] }
interface Proc extends ProcEntry { module: Module }
interface Program extends Omit<IndexDocument, "modules"> {
  version: Version; modules: Module[]; procs: Map<number, Proc>;
}

/** What the server made of the newest text that it was given. */
interface Checked { request: string; errors: TextError[]; refusal?: string; isShown: boolean }

interface Copy { proc: Proc; node: number; types: TypeSet }
interface Site extends Omit<SiteEntry, "set" | "callees" | "copies"> {
  number: number; types: TypeSet; callees: Callees; copies: Copy[];
}
interface Mark { sign: string; tone: string; label: string; meaning: string }

/** The bindings at a node; undefined where no run gets. */
type Bindings = Binding[] | undefined;
interface Flow extends Graph { stateAt(node: number): Bindings }
interface Column { heading: Child; state: Bindings }

/** Changes to the fields of an address. Undefined removes one. */
type Changes = Record<string, string | number | string[] | undefined>;

/** An offset in the text, or a node of a procedure's graph, or neither. */
interface Point { module: Module; proc?: Proc; at?: number; node?: number }
interface Pin { name: string; run: Run; proc: Proc; node: number }

/** What an address means in the text that is shown. */
interface Place extends Point {
  view: View; run: Run; versus: Run; step: number; watch: string[]; pins: Pin[];
  /** The site whose trail is being followed. */
  why?: Point;
  /** A sentence for each name in the address that the program lacks. */
  unknown: string[];
}

type Keys = Record<string, (() => unknown) | undefined>;
interface View {
  id: string; label: string; panes: import("./pane.js").Pane[];
  /** Gets what the view cannot do without, and returns a function that fills the panes at once. */
  open(place: Place): Promise<() => {keys?: Keys; withholdsResults?: boolean}>;
}

/** How far a pane is scrolled. A line of text, with its height in the pane, outlasts changes above it. */
interface Scroll { top: number; left: number; line?: {number: number; text: string; y: number} }
