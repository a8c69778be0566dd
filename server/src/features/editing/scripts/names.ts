import { jspOf } from '../../../languages/jsp/translator.js';
import type { Page } from '../../../page/page.js';
import { parseScript } from '../../../page/scripts/parse.js';
import { spanKey, touches, type FileSpan } from '../../../text/span.js';
import { UserError } from '../../../text/user-error.js';
import type { Edit } from '../../../workspace/edits.js';
import { distinctUnits, documentsOf, unitsHolding } from '../../../workspace/units.js';
import type { Workspace } from '../../../workspace/workspace.js';
import { wordAround } from '../completion/model.js';
import { ScriptProgram } from './program.js';

/** A JavaScript name at a cursor, in its own page and in the others that share its declaration. */
export class ScriptName {
  private constructor(
    private readonly workspace: Workspace,
    private readonly page: Page,
    private readonly program: ScriptProgram,
    readonly at: FileSpan,
  ) {}

  static at(workspace: Workspace, page: Page, offset: number): ScriptName | undefined {
    const word = wordAround(page.text, offset, /[\p{L}\p{N}_$]/u);
    const program = word.end > word.start ? ScriptProgram.at(workspace, page, offset) : undefined;
    return program && new ScriptName(workspace, page, program, { file: page.file, ...word });
  }

  async definitions(): Promise<FileSpan[]> {
    const found = (await this.program.ask('definition', this.at.file, this.at.start)) ?? [];
    return found.flatMap(each => this.program.toSource(each) ?? []);
  }

  async references(): Promise<FileSpan[]> {
    const places = new Map<string, FileSpan>();
    for (const [program, { file, start }] of await this.sharers()) {
      const found = (await program.ask('references', file, start)) ?? [];
      for (const at of found.flatMap(each => program.toSource(each) ?? [])) places.set(spanKey(at), at);
    }
    return [...places.values()];
  }

  /** Throws a UserError that says why not. */
  async rename(newName: string): Promise<Edit[]> {
    const code = `var ${newName}`;
    if (
      !/^[\p{L}\p{N}_$]+$/u.test(newName) ||
      !parseScript({ kind: 'script', code, start: 0, end: code.length }).program
    )
      throw new UserError(`'${newName}' is not a name in JavaScript.`);
    const inScope = (await this.program.ask('completion', this.at.file, this.at.end)) ?? [];
    // TypeScript gives this kind to the words that it has merely seen in the file.
    if (inScope.some(({ label, kind }) => label === newName && kind !== 'warning' && kind !== 'keyword'))
      throw new UserError(`The name '${newName}' is taken here.`);
    const edits = new Map<string, Edit>();
    for (const [program, { file, start }] of await this.sharers()) {
      const answer = await program.ask('rename', file, start);
      if (answer && 'refusal' in answer) throw new UserError(answer.refusal);
      for (const { prefix = '', suffix = '', ...place } of answer?.places ?? []) {
        const at = program.toSource(place);
        if (at) edits.set(spanKey(at), { at, text: prefix + newName + suffix });
      }
    }
    const all = [...edits.values()];
    if (!all.some(({ at }) => at.file === this.at.file && touches(at, this.at.start)))
      throw new UserError('JSP writes a part of this name.');
    return all;
  }

  /** Each page that spells the name, with the place to ask about: a declaration that it may load or include too. */
  private async sharers(): Promise<[ScriptProgram, FileSpan][]> {
    const { workspace, page } = this;
    const name = page.text.slice(this.at.start, this.at.end);
    const [declaration] = await this.definitions();
    const own: [ScriptProgram, FileSpan] = [this.program, this.at];
    if (!declaration) return [own];
    const isShared = declaration.file !== page.unit.entry.file;
    const spellers = isShared
      ? documentsOf(page.host).filter(file => workspace.linesOf(file)?.text.includes(name))
      : [page.file];
    const others = distinctUnits(spellers.flatMap(file => unitsHolding(page.host, file)))
      .filter(({ entry }) => entry !== page.unit.entry.file)
      .flatMap(({ session, entry }) => jspOf(session)?.unitOf(entry) ?? [])
      .map((unit): [ScriptProgram, FileSpan] => [new ScriptProgram(workspace, unit, page.host), declaration]);
    return [own, ...others];
  }
}
