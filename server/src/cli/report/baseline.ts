// A baseline holds the findings that a team has accepted for now. It names no line numbers, so that it outlives edits.
import fs from 'node:fs';
import path from 'node:path';
import { isJsonObject } from '../../project/settings/kinds.js';
import { platform } from '../../text/platform.js';
import { replaceFile } from '../../text/replace-file.js';
import { messageOf, UserError } from '../../text/user-error.js';
import type { Finding } from './report.js';

const VERSION = 1;
/** Minified pages have lines of any length. */
const MAX_TEXT = 200;

interface Entry {
  /** Relative to the baseline's folder, with forward slashes. */
  readonly file: string;
  readonly code: string;
  /** What is underlined, and the line that it starts on. Both are without their indentation. */
  readonly text: string;
  readonly line: string;
}

export class Baseline {
  private constructor(
    private readonly file: string,
    private readonly entries: readonly Entry[],
  ) {}

  static read(file: string): Baseline {
    let stored: unknown;
    try {
      stored = JSON.parse(fs.readFileSync(file, 'utf8').replace(/^\uFEFF/, ''));
    } catch (error) {
      throw new UserError(`Cannot read the baseline ${file} (${messageOf(error)}). Make one with --write-baseline.`);
    }
    const { version, findings } = isJsonObject(stored) ? stored : {};
    if (typeof version === 'number' && version > VERSION)
      throw new UserError(`The baseline ${file} has version ${version}, which needs a later jspls.`);
    if (version !== VERSION || !Array.isArray(findings) || !findings.every(isEntry))
      throw new UserError(`${file} is no baseline of jspls. Make one with --write-baseline.`);
    return new Baseline(file, findings);
  }

  static of(findings: readonly Finding[], file: string): Baseline {
    return new Baseline(
      file,
      findings.map(finding => entryOf(finding, file)),
    );
  }

  async write(): Promise<void> {
    // One entry a line, in an order that moving code does not change, makes for small diffs.
    const rows = this.entries.map(entry => `\n    ${JSON.stringify(entry)}`).sort();
    await replaceFile(
      path.resolve(this.file),
      `{\n  "version": ${VERSION},\n  "findings": [${rows.join(',')}\n  ]\n}\n`,
    ).catch((error: unknown) => {
      throw new UserError(`Cannot write the baseline ${this.file} (${messageOf(error)}).`);
    });
  }

  /**
   * Each entry excuses one finding. Those on a line that is unchanged are matched first, so that of two findings on
   * the same text the added one is the one that is left.
   */
  newAmong(findings: readonly Finding[]): Finding[] {
    const unused = new Map<string, Entry[]>();
    for (const entry of this.entries) unused.set(keyOf(entry), [...(unused.get(keyOf(entry)) ?? []), entry]);
    const isExcused = (finding: Finding, needsSameLine: boolean): boolean => {
      const entry = entryOf(finding, this.file);
      const alike = unused.get(keyOf(entry)) ?? [];
      const index = alike.findIndex(each => !needsSameLine || each.line === entry.line);
      return index >= 0 && alike.splice(index, 1).length > 0;
    };
    return findings.filter(each => !isExcused(each, true)).filter(each => !isExcused(each, false));
  }
}

function keyOf({ file, code, text }: Entry): string {
  return JSON.stringify([file, code, text]);
}

function entryOf({ place, code }: Finding, baseline: string): Entry {
  const { sourceLine, line, column, endLine, endColumn } = place;
  const plain = (text: string): string => text.trim().replace(/\s+/g, ' ').slice(0, MAX_TEXT);
  return {
    file: platform.relative(platform.resolve(path.dirname(baseline)), platform.resolve(place.file)),
    code,
    text: plain(sourceLine.slice(column - 1, endLine === line ? endColumn - 1 : undefined)),
    line: plain(sourceLine),
  };
}

function isEntry(value: unknown): value is Entry {
  return isJsonObject(value) && ['file', 'code', 'text', 'line'].every(key => typeof value[key] === 'string');
}
