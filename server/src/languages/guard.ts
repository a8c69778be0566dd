/** Stands between jspls and code that may throw or never return. */
export interface Guard {
  readonly isSetAside: boolean;
  /** Gives undefined where the work fails, and where the code has failed before. `doing` names it in the report. */
  run<Result>(doing: string, work: () => Result): Result | undefined;
  /** The same for work that may give a promise. It starts at once. */
  finish<Result>(doing: string, work: () => Result | Promise<Result>): Promise<Result | undefined>;
  /** Gets the code an answer that it waits for. */
  relay<Answer>(ask: () => Promise<Answer>): Promise<Answer>;
}

/** For our own code, whose failure on one file must not end it for all others. */
export const NO_GUARD: Guard = {
  isSetAside: false,
  run: (_, work) => work(),
  finish: async (_, work) => work(),
  relay: ask => ask(),
};
