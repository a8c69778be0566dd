import path from 'node:path';
import type { FilePath } from '../../text/paths.js';

const nameOf = (file: FilePath): string => path.basename(file);

/** What a breakpoint says about itself. */
export const MESSAGES = {
  notLoaded: (file: FilePath) =>
    `${nameOf(file)} has not run yet. The breakpoint binds as soon as its class is loaded.`,
  moved: (from: number, to: number) => `Line ${from} has no code, so the breakpoint moved to line ${to}.`,
  noCode: (line: number) => `There is no code on or after line ${line}.`,
  noCodeYet: (line: number) => `Line ${line} has no code in the classes that are loaded so far.`,
  noSmap: (file: FilePath) =>
    `The running class of ${nameOf(file)} has no SMAP, so its lines are unknown. Set the JSP servlet's suppressSmap to false, or precompile with JspC's -smap and -compile. Liberty needs -Dwas.debug.mode=true, which "server debug" sets.`,
  noLineNumbers: (file: FilePath) => `The running class of ${nameOf(file)} has no line numbers. Compile it with -g.`,
  differs: (file: FilePath) =>
    `${nameOf(file)} differs from the deployed page, so lines may be off. Deploy it and request it again, or open the version that is deployed.`,
};
