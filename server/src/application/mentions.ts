// Whether anything in an application may name a message key, as far as the text of its files shows.
import { decodeUndeclared } from '../text/encoding.js';
import type { OpenModule } from '../workspace/units.js';
import type { ApplicationModel } from './model.js';
import { ownFilesOf } from './resources.js';
import { Scans } from './scans.js';

/** Pages, templates and scripts. */
const MAY_NAME_KEYS = /(?<!\.min)\.(?:jsp[xf]?|tag[xf]?|inc|x?html?|js|ftl|vm)$/i;
/** What follows a quote or a tag, up to where a computed part would start. */
const WORD = /(?<=["'>{]\s{0,40})[\p{L}\p{N}_][\p{L}\p{N}_.-]*/gu;

export class Mentions {
  private readonly words: Scans<string[]>;

  constructor(private readonly host: OpenModule) {
    this.words = new Scans(host.files, file => [...new Set(host.files.text(file, decodeUndeclared)?.match(WORD))]);
  }

  /** A key counts as named where its start or its end is, since the rest may be computed or given as a prefix. */
  async test({ sources }: ApplicationModel): Promise<(key: string) => boolean> {
    const all = ownFilesOf(this.host);
    const named = new Set<string>();
    for (const words of (await this.words.ofAll(all.filter(file => MAY_NAME_KEYS.test(file)))).values())
      for (const word of words) named.add(word);
    for (const { strings } of sources.strings.values())
      for (const [text] of strings) named.add(text.replace(/^\{|\}$|%.*/g, ''));
    return key => {
      if (named.has(key)) return true;
      return [...key.matchAll(/[._-]/g)].some(
        ({ index }) =>
          [key.slice(0, index + 1), key.slice(index)].some(part => named.has(part)) ||
          (named.has(key.slice(index + 1)) && named.has(key.slice(0, index))),
      );
    };
  }
}
