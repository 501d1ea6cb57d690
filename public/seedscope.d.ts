/**
 * Seedscope without its page: whom to seed in a network, what each seed adds, and where seeds
 * overlap. The work runs in a worker, on threads where the page is cross-origin isolated.
 */

/** A network in any format that Seedscope reads. A string is the file's text, not its address. */
export type Input = Blob | ArrayBuffer | ArrayBufferView | string;

/** Node names or labels: a list, or one CSV row. A filter such as "leader=1" stands for its nodes. */
export type Names = readonly (string | number)[] | string;

/** A number from 0 to 1, or a range such as "0.01..0.2". */
export type Range = number | `${number}` | `${number}..${number}`;

/** The nodes with one of some values in a column, such as "village=3,4". */
export type Filter = `${string}=${string}`;

/** Nine strengths within a range such as "0.5..2", or a list. */
export type Strengths = readonly number[] | number | string;

export type Command =
  "inspect" | "spread" | "explain" | "select" | "compare" | "advise" | "sweep" | "protect" | "fit";
export type Refine = "none" | "sim" | "best";
export type Method =
  | "auto"
  | "degree"
  | "eigenvector"
  | "degree-discount"
  | "sigma"
  | "pi"
  | "greedy"
  | "pagerank"
  | "random"
  | "ris"
  | "nominated";

/** The question and the model. The names are the command line's flags, with `_` for `-`. */
export interface AnalysisOptions {
  command?: Command;
  /** Independent cascade (the default), linear threshold, or an epidemic with recovery. */
  model?: "ic" | "lt" | "sir";
  /** By default the file's if it has any, else "wc": one over the in-degree. */
  weights?: "file" | "wc" | "trivalency" | Range | null;
  /** The thresholds of "lt"; by default "0..1". */
  thresholds?: Range;
  /** The step limit; by default none. */
  steps?: number | null;
  /** By default enough for the stated precision. */
  runs?: number | null;
  /** The seed of the random generator; by default 1. */
  rng_seed?: number;
  seeds?: Names;
  /** How many seeds to choose, or a share of the eligible nodes; by default 5, or what `budget` or `reach` takes. */
  k?: number | `${number}%`;
  /** Candidates for each seed; by default 2. */
  factor?: number;
  method?: Method;
  /** The methods that "compare" scores; by default all but "nominated". */
  methods?: readonly Method[] | string;
  /** Your own candidates, in place of a method. */
  candidates?: Names;
  refine?: Refine | null;
  /** Seeds that must stay. */
  fixed?: Names;
  /** Nodes that cannot be seeds. */
  barred?: Names;
  /** The column of each node's worth. Every figure in nodes is then a sum of worth. */
  value?: string | null;
  /** Only these nodes count. */
  audience?: Filter | null;
  /** Only these nodes can be seeds. */
  eligible?: Filter | null;
  /** The column of what each node costs as a seed. */
  cost?: string | null;
  /** The most that the seeds may cost together. */
  budget?: number | null;
  /** The chance that a seed takes part, or a column of such chances. */
  attendance?: number | string | null;
  /** The column to report by, or "component". */
  group?: string | null;
  /** At least this many seeds in each group. */
  per_group?: number | null;
  /** Make the least-reached group's share as high as possible, then the next one's. */
  fair?: boolean;
  /** Choose the fewest or cheapest seeds that reach this much. */
  reach?: number | `${number}` | `${number}%` | null;
  /** A factor on all influence; by default 1. */
  strength?: number;
  /** The thresholds of "lt" lie this far apart. */
  threshold_step?: number | null;
  /** The column of each node's own threshold. */
  threshold_column?: string | null;
  /** Under "lt", a node adopts once this many of its in-neighbours have. */
  need?: number | null;
  /** What "sweep" tries; by default "0.25..4". */
  strengths?: Strengths | null;
  /** Choose the seeds with the best worst case over these strengths. */
  robust?: Strengths | null;
  /** Sets of seeds for "compare" to score, by name, or as the text of a table with the columns plan and node. */
  plans?: Readonly<Record<string, Names>> | string;
  /** The numbers of seeds at which "compare" scores each method. */
  ks?: readonly (number | `${number}%`)[] | string;
  /** For "protect": where the spread starts. By default it is one node, drawn at random. */
  sources?: Names;
  /** The nodes from which that one is drawn. */
  start_among?: Filter | null;
  /** For "protect": your own choice, to be explained. */
  protected?: Names;
  /** Under "sir", the chance to recover after each step of trying; by default 0.5. */
  recovery?: number | null;
  /** Follow the contacts in their order of time. `weights` is then the chance per contact. */
  timed?: boolean;
  /** With `timed`: the mean time until a node recovers, in the file's unit or as "6h" or "2d". */
  infectious?: number | string | null;
  /** With `timed`: only the contacts in this span, written as the file writes its times. */
  from?: number | string | null;
  until?: number | string | null;
  /** For "fit": the column of when each node adopted. A blank means never. */
  adopted_at?: string | null;
  /** For "fit": the column of whether each node adopted. Without times it needs the real `seeds`. */
  adopted?: string | null;
  /** The codes that stand for never among the times, or "none". */
  never?: Names;
}

/** How to read the file. What is left out is found from its content. */
export interface ReadOptions {
  /** A node table with labels and positions. */
  nodes?: Input;
  directed?: boolean;
  undirected?: boolean;
  reverse?: boolean;
  largest_component?: boolean;
  format?: string;
  encoding?: string;
  sheet?: string | number;
  separator?: string;
  skip?: number;
  header?: boolean;
  comments?: boolean;
  source_column?: string | number;
  /** In a survey, several. A run of columns is written "Q1_1..Q1_30". */
  target_column?: string | number | readonly (string | number)[];
  layout?: "edges" | "nominations" | "roster" | "coupons" | "pairs" | "matrix" | "two-mode";
  /** The words that mean nobody or no value, or "none". A leading "+" adds to the usual words. */
  missing?: Names;
  repeats?: "largest" | "tries" | "count";
  /** The column of groups that each number their members anew, or "none". */
  id_within?: string | number;
  /** The node table's column of ids, by name or by number from 1. */
  id_column?: string | number;
  /** Only the rows with this value, such as "wave=2" or "wave=2;relation=advice". */
  where?: string;
  /** The column that says when each contact took place, or "none". */
  time_column?: string | number;
  /** The answers that count as ties in a roster, a matrix or a table of pairs. */
  ties?: Names;
  /** The column of the coupon that each respondent came with. */
  coupon_column?: string | number;
  /** The columns to keep as facts about the nodes. */
  fact_columns?: string | number | readonly (string | number)[];
  /** The columns to leave out. */
  ignore_columns?: string | number | readonly (string | number)[];
  /** Changes to make once the network is read, such as `"tie,Ann,Bo,cut,Bo,Cy"`. */
  edits?: string | readonly (string | number)[];
  /** 1 or 2 reads a file as links and saved files of that version do, without the later questions. */
  rules?: 1 | 2 | 3;
  weight_column?: string | number;
  weight_kind?: "probabilities" | "strengths";
  decimal?: "point" | "comma";
  max_bytes?: number;
  max_nodes?: number;
  max_edges?: number;
  max_line?: number;
  max_depth?: number;
}

export interface Options extends AnalysisOptions, ReadOptions {
  /** The most threads to use; by default all cores. The report does not depend on it. */
  threads?: number;
}

export interface Control {
  /** `done` is the finished share of the whole analysis, from 0 to 1. */
  onProgress?: (progress: { stage: string; done: number }) => void;
  /** Aborting rejects the promise at once, with the signal's reason. */
  signal?: AbortSignal;
}

/** An estimate with its 95% interval. */
export interface Estimate {
  value: number;
  low: number;
  high: number;
}

/** How far single runs get. `low` and `high` are the 5th and the 95th percentile. */
export interface Outcomes {
  low: number;
  median: number;
  high: number;
  /** The share of the runs that reach `from` or more, and less than `to`. */
  histogram: { from: number; to: number; share: number }[];
  /** Only where runs either stop at `small` or fewer, or reach `large` or more. */
  split?: { small: number; small_share: number; large: number; large_share: number };
}

/** What a method chose. */
export interface Scored {
  method: Method;
  refine: Refine;
  nodes: string[];
  spread: Estimate;
  outcomes: Outcomes;
}

/** What every command reports. */
export interface InspectReport {
  format: 1;
  graph: { nodes: number; edges: number; directed: boolean };
  notes: string[];
}

interface Settled extends InspectReport {
  /** Every option as resolved. */
  settings: Required<AnalysisOptions>;
  /** That a spread ranks plans under a model, and is no forecast. */
  caveat: string;
  /** The labels of the nodes named, where they have one. */
  labels?: Record<string, string>;
  /** With `value` or `audience`: the worth of all that counts. */
  total?: number;
  /** With `timed`: step n ends at the time `start + n * step`. Dates count as seconds since 1970. */
  clock?: {
    contacts: number;
    start: number;
    step: number;
    notation: "numbers" | "dates" | "times_of_day";
  };
  /** Only in a report from the page: the user stopped the search, so better seeds may exist. */
  stopped?: true;
}

export interface SpreadReport extends Settled {
  spread: Estimate;
  /** The standard deviation between single runs. */
  spread_sd: number;
  /** The mean number of active nodes at step 0, 1, and so on. */
  by_step: number[];
  by_step_sd: number[];
  /** Under "sir": the mean number that are still infectious at each step. */
  by_step_infectious?: number[];
  outcomes: Outcomes;
  /** With `cost`: what the seeds cost together. */
  cost?: number;
  /** With `group`. */
  groups?: {
    group: string;
    nodes: number;
    total: number;
    seeds: number;
    reached: Estimate;
    share: Estimate;
    /** From "protect": those reached with nobody protected. */
    unprotected?: Estimate;
  }[];
  /** The sizeable components that hold no seed, if there are any. */
  unseeded?: { components: number; of: number; nodes: number };
}

export interface ExplainReport extends SpreadReport {
  variance: Estimate;
  seeds: {
    node: string;
    first_order: Estimate;
    total: Estimate;
    higher_order: Estimate;
    alone: Estimate;
    marginal: Estimate;
    shapley: Estimate;
  }[];
  interactions: {
    nodes: string[];
    index: Estimate;
    variance: Estimate;
    closed: Estimate;
    /** For a pair with a path, the hops between the two. */
    distance: number | null;
  }[];
  interactions_remainder: Estimate;
  regions: { nodes: string[]; size: Estimate }[];
  regions_remainder: Estimate;
  by_order: Estimate[];
  /** With `attendance`: what each seed adds only as others stay away, and what it reaches in vain. */
  insurance?: { node: string; covers: Estimate; wasted: Estimate }[];
  /** If the choice of seeds hardly matters: why, and the settings at which it starts to. */
  regime?: { kind: "saturated" | "dying"; strength: number | null; steps: number | null };
}

/** Above 256 seeds, the fields that "explain" adds to "spread" are left out. */
export interface SelectReport extends ExplainReport {
  /** The seeds, in the order to recruit them. */
  roster: {
    node: string;
    /** On top of those before. */
    adds: Estimate;
    /** With those before. */
    reached: Estimate;
    marginal: Estimate;
    stand_in: string | null;
    cost?: number;
    stand_in_cost?: number;
    columns: Record<string, string | number | null>;
    /** The same of the stand-in, if there is one and the nodes have columns. */
    stand_in_columns?: Record<string, string | number | null>;
  }[];
  /** The names of the roster's columns, in the file's order. */
  roster_columns?: string[];
  /** With `fair` or `per_group`: the spread given up for it. */
  price_of_fairness?: Estimate;
  /** With `reach`. If it is not met: the limits that bind, and where that is proved, the most that any seeds reach. */
  target?: {
    wanted: number;
    met: boolean;
    limits?: ("k" | "budget" | "most_seeds")[];
    at_most?: number;
  };
  /** Where the seeds are surely and much unlike the eligible nodes. */
  skews: { column: string; value: string; share_of_seeds: number; share_of_nodes: number }[];
  candidates: string[];
  rounds: { dropped: string; totals: Record<string, number>; margins: Record<string, number> }[];
  baseline: { nodes: string[]; spread: Estimate };
  gain: Estimate;
  /** With 95% confidence, the spread is at least this share of the best possible. */
  optimality?: number;
}

/** What only a choice adds to a report. */
type Choice = "skews" | "candidates" | "rounds" | "baseline" | "gain";

/** `spread` is those who are still reached. The explanation, the roster and `gain` are of the cases averted. */
export interface ProtectReport
  extends Omit<SelectReport, "seeds" | Choice>, Partial<Pick<SelectReport, Choice>> {
  protected: ExplainReport["seeds"];
  /** The spread with nobody protected. */
  unprotected: Estimate;
  /** That less `spread`, on the same runs. */
  averted: Estimate;
  /** The steps and the single runs with nobody protected. */
  before: Pick<
    SpreadReport,
    "spread" | "spread_sd" | "by_step" | "by_step_sd" | "by_step_infectious" | "outcomes"
  >;
  /** The spread if as many are protected at random, as friends of those, or by the weight of their ties. */
  yardsticks: CompareReport["yardsticks"] & { degree: Estimate };
}

export interface CompareReport extends Settled {
  rows: (Scored & { spread_sd: number })[];
  /** With `seeds`, which is the plan "own", or `plans`. All is at the plan's own size. */
  plans?: {
    name: string;
    nodes: string[];
    spread: Estimate;
    outcomes: Outcomes;
    /** The spread of `best` less the plan's, on the same runs. */
    behind: Estimate;
    best: Scored & { k: number };
    random: Estimate;
    nominated: Estimate;
    cost?: number;
  }[];
  /** With `ks`, or with plans of several sizes. */
  curves?: (Scored & { k: number })[];
  yardsticks: { random: Estimate; nominated: Estimate; random_to_match: number | null };
}

export interface SweepReport extends SpreadReport {
  sweep: { strength: number; spread: Estimate; best: Estimate; nodes: string[] }[];
  /** The least of `spread` over `best`. */
  worst_share: number;
  tipping_point: number | null;
  /** The seeds that are in the best set at every strength. */
  always_chosen: string[];
}

export interface FitReport extends Settled {
  fit: {
    /** The nodes whose outcome is known, and those of them who adopted. */
    people: number;
    adopters: number;
    /** For `eligible` and `audience` in a next campaign. */
    not_adopted: Filter | null;
  } & (FitWithTimes | FitWithoutTimes);
}

export interface FitWithTimes {
  /** That one adopted neighbour wins someone in a period. */
  chance: Estimate;
  chi_square: number;
  /** The chance by a method that does not lean low where few adopt in each period and group. */
  cross_check: Estimate;
  /** Whether the interval of the chance leaves out 0. */
  contagion: boolean;
  periods: { period: number | string; adopted: number; expected: number; background: number }[];
}

export interface FitWithoutTimes {
  /** How often an adopter ranks above somebody who did not adopt: by the model, by degree, and the difference. */
  auc: Estimate;
  auc_of_degree: Estimate;
  auc_gain: Estimate;
  strength: number;
  predicts: boolean;
  /** The share that the seeds reach before the strength is fitted. */
  reached_as_set: number;
  /** With `group`: shares of each group's nodes that are no seeds. */
  groups?: { group: string; nodes: number; reached: number; adopted: number }[];
}

export interface AdviseReport extends SpreadReport {
  advice: {
    weakest: string | null;
    swap: { remove: string; add: string; gain: Estimate; cost?: number } | null;
    budget: { k: number; node: string; spread: Estimate }[];
  };
}

/** How a node table was joined to the ties. The last three are numbers of nodes. */
export interface Join {
  column: string;
  /** The table's column of groups, where each numbers its members anew. */
  within?: string;
  matched: number;
  only_in_ties: number;
  only_in_table: number;
}

/** The report of a command. */
export type Report<C extends Command = Command> = {
  inspect: InspectReport & { reading: Record<string, unknown> & { join?: Join } };
  spread: SpreadReport;
  explain: ExplainReport;
  select: SelectReport;
  compare: CompareReport;
  advise: AdviseReport;
  sweep: SweepReport;
  protect: ProtectReport;
  fit: FitReport;
}[C];

/** A network that has been read, in a worker of its own. */
export interface Network {
  readonly graph: InspectReport["graph"];
  readonly notes: string[];
  /** The threads at work: 1 unless the page is cross-origin isolated. */
  readonly threads: number;
  /** Options given here override those given to `open`. Several calls may run at once. */
  analyze<C extends Command = "select">(
    options?: AnalysisOptions & { command?: C },
    control?: Control,
  ): Promise<Report<C>>;
  /** The same, as the very text that the command line prints with `--json`. */
  analyzeToJson(options?: AnalysisOptions, control?: Control): Promise<string>;
  /** Stops the worker and frees its memory. */
  close(): void;
}

/** Bad input, with the command line's message; or an engine that died, as from lack of memory. */
export class SeedscopeError extends Error {
  readonly kind: "bad_input" | "crashed";
}

/** Reads a network and answers one question about it. */
export function analyze<C extends Command = "select">(
  input: Input,
  options?: Options & { command?: C },
  control?: Control,
): Promise<Report<C>>;

/** Reads a network once, for many questions. */
export function open(input: Input, options?: Options, control?: Control): Promise<Network>;
