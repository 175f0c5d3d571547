// What the page's modules share, and the answers of the calls in docs/page.md. Times are Unix seconds.

type Child = Node | string | false | null | undefined;
type Stretch = [from: number, to: number];
type Step = [seconds: number, watts: number];

interface View {
  title: string;
  node: HTMLElement;
  /** Follows each new state. */
  live?(): unknown;
  /** Reads what changes slowly: at first, each minute and after a change. */
  load?(): Promise<void>;
}

interface Reads {
  state: State;
  past: Past;
  trace: Trace;
  suggestions: Suggestion[];
  period: Period;
  appliance: Story;
  saving: Saving;
  history: PastImport;
  files: { backups: boolean; report: { file: string; holds: string }[] };
}

interface PastImport {
  possible: boolean;
  services: Named[];
  offered: boolean;
  running: boolean;
  share: number;
  message: string;
}

interface Named {
  id: string;
  name: string;
  label: string;
}
interface Use {
  kilowattHours: number;
  cost: number | null;
  unpriced: number;
}

interface State {
  sites: Named[];
  site: string;
  live: boolean;
  admin: boolean;
  signIn: boolean;
  now: number;
  today: string;
  zone: string;
  currency: string;
  price: number | null;
  daysKept: number;
  daysRemembered: number;
  meter: { reception: "reporting" | "waiting" | "silent"; watts: number | null; interval: number | null };
  total: number | null;
  rest: number | null;
  alwaysOn: number | null;
  alwaysOnYearly: number | null;
  /** The part of the rest that is always on. */
  restAlwaysOn: number;
  lag: number;
  /** The appliance of a lesson that can be finished again. */
  mayGoOn: string | null;
  undoToken: string;
  appliances: Appliance[];
  lesson: { label: string; since: number } | null;
  finds: Find[];
  checklist: { answered: boolean; kinds: (Named & { answer: string })[] };
  problems: string[];
  plugs: string[];
  starters: string[];
  starterLabels: string[];
  undo: string | null;
}

/** What is optional comes from a model, which a measured appliance need not have. */
interface Appliance extends Named {
  measured: boolean;
  watts: number | null;
  running: boolean;
  standby: boolean;
  removable: boolean;
  /** The measured appliance that it turned out to be. */
  countedUnder: string | null;
  origin?: string;
  cycles?: boolean;
  signature?: Step[];
  confidence?: number | null;
  since?: number | null;
  remaining?: number | null;
  progress?: number | null;
  phase?: string | null;
  alarm?: "running_long" | "stopped_cycling" | "energy_drift" | null;
  lastRun?: { start: number; seconds: number; kilowattHours: number } | null;
}

interface Find extends Suggestion {
  added: boolean;
  evidence: string;
  certainty: string;
  offers: (Named & { name: string })[];
}
interface Suggestion extends Named {
  occurrences: Stretch[];
}

interface Layer extends Named {
  watts: (number | null)[];
  kilowattHours: number;
}
interface Bump {
  from: number;
  to: number;
  watts: number;
}
interface Past {
  from: number;
  appliances: Layer[];
  rest: Layer;
  alwaysOn: number;
  bumps: Bump[];
}
interface Trace {
  from: number;
  to: number;
  times: number[];
  watts: number[];
}

interface Forecast {
  expected: number;
  low: number;
  high: number;
}
interface Tip {
  topic: "always_on" | "cheap_hours" | "spare_solar" | "cold_store";
  subject: Named | null;
  yearly: number;
  reason: string;
}
interface Saving {
  ready: boolean;
  forecast: Forecast | null;
  tips: Tip[];
  unsure: Named[];
}

interface Summary {
  use: Use;
  imported: number;
  exported: number;
  standing: number;
  earned: number;
  coverage: number;
}
interface Line extends Named {
  use: Use;
  before: Use;
  measured?: boolean;
}
interface Bar {
  from: number;
  day: string;
  heard: boolean;
  use: Use;
  layers: number[];
  alwaysOn: number;
}

interface Period {
  span: "day" | "week" | "month" | "year";
  day: string;
  earlier: string;
  later: string;
  firstDay: string;
  from: number;
  to: number;
  whole: Summary;
  before: Summary;
  appliances: Line[];
  rest: Line;
  /** These two add up to the rest. */
  alwaysOn: Line;
  unexplained: Line;
  bars: Bar[];
}

interface Run extends Use {
  vouched: boolean;
  start: number;
  seconds: number;
}

interface Story extends Named {
  trust: { level: "rough" | "fair" | "good" | "measured"; reasons: string[] };
  recent: Use;
  recentOfHouse: number | null;
  recentDays: number;
  recentHeard: number;
  days: Bar[];
  months: Bar[];
  runDays: number;
  runs: Run[];
}
