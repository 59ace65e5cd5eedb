// The JSON that the packages viewer and view write. Offsets count in UTF-16, and the Go types explain the members.

type Span = [number, number];
interface Spot { module: number; at: number; line: number }
interface Some<Item> { first: Item[]; more?: number }
interface ProcName { id: number; name: string }
interface Binding { name: string; value: string; case?: number; temporary?: boolean }
interface StateTable { bindings: Binding[]; lists: number[][] | null }

interface Run { id: string; summary: string; lowering: string }
interface ProcEntry { id: number; name: string; span: Span; sites?: number }
interface IndexDocument {
  language: string; runs: Run[]; chosen: number; failed?: string[]; leftOut?: string[]; drawingStyle: string;
  modules: {name: string; path: string; lines: number; procs: ProcEntry[]}[];
}

interface Source { text: string }
interface NameGroup { module: number; owner?: string; kind: string; names: string[]; at: number[] }
interface Declaration extends Spot { name: string; kind: string; mentions: Span[] }
interface Class { id: number; name: string; parent?: number; methods?: string[]; declared: Spot[] }

interface Part {
  class: string; ref: number; title?: string;
  shapes?: {class: string; path: string}[];
  labels?: {class: string; x: number; y: number; text: string}[];
}
interface Drawing { width: number; height: number; parts: Part[] | null }
interface Graph {
  name: string; drawing: Drawing; nodes: number[]; standIn: number[];
  edges: {from: number; to: number; span?: Span}[];
  statements: {node: number; span: Span}[];
}

interface Tally { checks: number; redundant: number; calls: number; polymorphic: number; dead: number }
interface Figures {
  accepted: boolean; acceptance: string; risks: {fails: number; wrong_class: number; unproven_nil: number};
  solver?: string; rounds: number; steps: number; milliseconds?: number; total: Tally; modules: Tally[];
  notes?: string[]; listing?: {title: string; rows: Binding[] | null}[];
}

interface TypeSet extends Some<string> { digest: string }
interface Callees extends Some<ProcName> { escaped: Some<ProcName> }
interface SiteEntry extends Spot {
  span: Span; kind: string; text: string; verdict: string; risk?: string; problem?: string; finding?: boolean;
  class?: number; set: number; callees: number; copies: {proc: number; node: number; set: number}[];
}
interface SitesDocument { sites: SiteEntry[]; sets: TypeSet[]; callees: Callees[] }

interface TrailStep { spot?: Spot; text: string; what: string }
interface Chain { types: Some<string>; against?: boolean; loose?: boolean; steps: TrailStep[] }
interface Trail { chains: Some<Chain>; obstacles: Some<TrailStep> }
interface Finding extends Spot { kind: string; message: string; steps: TrailStep[] }

interface OutcomeTally { checks: number; kept: number; mayFail: number; edits: number }
interface Outcome { total: OutcomeTally; modules: OutcomeTally[]; reasons: Record<string, number>; notes?: string[] }
interface Edit extends Spot { pass: string; description: string }
interface Fate extends Spot { text: string; fate: string; why: string; edit: number }
interface Rewrite {
  after?: string; changes?: {line: number; removed: number; added: number}[]; edits?: Edit[]; ledger?: Fate[];
}

interface Frame { name: string; context: number; line?: number; state: number }
interface Revision extends Spot {
  call: string; assumed: Some<ProcName>; subjects: Some<string>; found: Some<ProcName>; dropped: Some<ProcName>;
}
interface Stop {
  round: number; rule: string; says: number[]; proc?: number; span: Span; edge: number; stack?: number[];
  states?: {role: string; state: number}[]; settled?: [number, number, number][]; revised?: number;
}
interface Steps extends StateTable { frames: Frame[]; phrases: string[]; rounds?: Some<Revision>[]; stops?: Stop[] }

/** The documents by the word that names them in a path. */
interface Documents {
  index: IndexDocument; names: NameGroup[] | null; classes: Class[]; findings: Finding[];
  source: Source; mentions: Declaration[]; types: {drawing: Drawing; whole: boolean}; flow: Graph;
}
interface RunDocuments {
  figures: Figures; sites: SitesDocument; steps: Steps; outcome: Outcome; trail: Trail; rewrite: Rewrite;
  calls: Drawing; neighbours: Drawing; states: StateTable & {states: Record<number, number>};
}

interface TextError { file?: string; line: number; column: number; message: string }
interface Status {
  reading: string; version: string; errors?: TextError[]; paths: string[]; editLimit: number;
  examples?: {path: string; title: string}[]; example?: string;
}
