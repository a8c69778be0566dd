import path from 'node:path';
import { PageSession } from '../languages/sessions/page-session.js';
import { deriveSmap, type Derivation } from '../mapping/smap/derive.js';
import { writeSmap } from '../mapping/smap/writer.js';
import type { LaunchSettings } from '../project/settings/layers.js';
import { platform } from '../text/platform.js';
import { UserError } from '../text/user-error.js';
import type { TranslatedUnit } from '../workspace/units.js';
import type { Workspace } from '../workspace/workspace.js';
import { print } from './output.js';
import { existingPath, openArchiveOf, withWorkspace } from './with-workspace.js';

export async function runTranslate(written: string, wanted: 'text' | 'smap', launch: LaunchSettings): Promise<void> {
  const derivation = await withWorkspace(launch, workspace => derivationOf(written, workspace));
  await print(wanted === 'smap' ? writeSmap(deriveSmap(derivation)) : derivation.generated.text);
}

async function derivationOf(written: string, workspace: Workspace): Promise<Derivation> {
  const file = existingPath(written);
  await openArchiveOf(file, workspace);
  const unit = await workspace.translationOf(file);
  const [pluginFault] = workspace.pluginFaults;
  if (pluginFault !== undefined) throw new UserError(pluginFault);
  if (!unit) throw new UserError(`${written} is no page, fragment or tag file. Name one of those.`);
  const { webRoot, folder } = unit.host.module;
  return {
    ...(await outputOf(unit, written)),
    stratum: unit.session.name,
    pathOf: source => webRoot.webPathOf(source)?.slice(1) ?? platform.relative(folder, source),
  };
}

async function outputOf(
  { session, entry, translation }: TranslatedUnit,
  written: string,
): Promise<Omit<Derivation, 'stratum' | 'pathOf'>> {
  // What a container needs from such a language is the page.
  if (session instanceof PageSession) {
    const page = await session.generationOf(entry);
    return { generated: page, generatedFile: `${path.parse(entry).name}.jsp`, sources: page.sources };
  }
  const { java, problems, sources } = translation;
  if (!java) throw new UserError(`${written} has no Java. ${problems[0]?.message ?? 'Run jspls check on it.'}`);
  return { generated: java, generatedFile: `${java.className.split('.').at(-1)}.java`, sources };
}
