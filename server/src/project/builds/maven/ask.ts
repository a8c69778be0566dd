import fs from 'node:fs';
import path from 'node:path';
import type { FilePath } from '../../../text/paths.js';
import { unique } from '../../folders.js';
import type { Answer } from '../answers.js';
import type { Reading } from '../reading.js';
import { withScratchFolder } from '../run-tool.js';
import { keyOf, pomOf, type Resolved } from './artifact.js';
import { artifactsIn, effectiveReactor, MavenBuild } from './build.js';
import { findMaven, MavenCommand, type MavenModel } from './command.js';
import type { Pom } from './pom.js';
import type { PomReader } from './pom-reader.js';
import type { Reactor } from './reactor.js';

/** The modules whose class path has to be whole: those with pages, or all where none has any. */
export function modulesInUse(reactor: Reactor, reading: Reading): Pom[] {
  const withCode = reactor.poms.filter(pom => pom.modules.length === 0);
  const withPages = withCode.filter(pom => reading.hasPages(pom.folder));
  return withPages.length > 0 ? withPages : withCode;
}

/** How far one model gets. */
interface Progress {
  readonly model: MavenModel;
  readonly build: MavenBuild;
  readonly needed: readonly Resolved[];
  readonly hasEveryTree: boolean;
}

/** Asks offline first, and goes online only for what is not on this machine. */
export async function askMaven(
  { root, reader, profiles }: { root: FilePath; reader: PomReader; profiles: readonly string[] },
  reading: Reading,
  report: (progress: string) => void,
): Promise<Answer<MavenModel>> {
  const cwd = path.dirname(root);
  const command = findMaven(cwd);
  if (!command) return { model: undefined, failure: 'mvn is not on the PATH', needs: [] };
  return withScratchFolder(async scratch => {
    const maven = new MavenCommand({ command, cwd, scratch, env: reading.env }, report);
    const attempt = async (mode: 'offline' | 'online'): Promise<Progress | undefined> => {
      const model = await maven.model(root, profiles, mode);
      return model && assess(model, effectiveReactor(root, model, reader), reading);
    };
    let best = await attempt('offline');
    if (!best?.hasEveryTree || maven.missedPom || absentOf(best).length > 0) {
      maven.failure = undefined;
      best = (await attempt('online')) ?? best;
      const { failure } = maven;
      // Online, one pom that cannot be fetched fails a whole tree. Offline it is left out, and the others are now here.
      if (best && !best.hasEveryTree) best = (await attempt('offline')) ?? best;
      maven.failure = failure;
      if (best) await downloadAbsent(best, maven);
    }
    if (!best) return { model: undefined, failure: maven.failure ?? 'it gave no answer', needs: [] };
    const { model, build, needed, hasEveryTree } = best;
    const isWhole = hasEveryTree && absentOf(best).length === 0;
    return {
      model,
      failure: isWhole ? undefined : maven.failure,
      needs: unique(needed.map(artifact => build.fileOf(artifact))),
    };
  });
}

/** A sibling's optional and provided libraries are no part of an application, but its sources need them. */
export async function fetchForSiblings(model: MavenModel, build: MavenBuild, reading: Reading): Promise<void> {
  const { reactor } = build;
  const siblings = modulesInUse(reactor, reading)
    .flatMap(pom => build.withOverlaid(pom))
    .flatMap(pom => build.artifactsOf(pom))
    .flatMap(artifact => (artifact.scope === 'test' ? [] : (reactor.moduleFor(artifact) ?? [])));
  const progress = { model, build, needed: unique(siblings).flatMap(pom => build.neededBy(pom)), hasEveryTree: true };
  const cwd = path.dirname(reactor.root);
  const command = findMaven(cwd);
  if (!command || absentOf(progress).length === 0) return;
  const report = (message: string): void => reading.answers?.options.onProgress?.(message);
  await withScratchFolder(scratch =>
    downloadAbsent(progress, new MavenCommand({ command, cwd, scratch, env: reading.env }, report)),
  );
}

function assess(model: MavenModel, reactor: Reactor, reading: Reading): Progress {
  const build = new MavenBuild(reactor, model.repository, pom => artifactsIn(model, pom) ?? []);
  const inUse = modulesInUse(reactor, reading);
  return {
    model,
    build,
    needed: inUse.flatMap(pom => build.neededBy(pom)),
    hasEveryTree: inUse.every(pom => artifactsIn(model, pom)),
  };
}

function absentOf({ build, needed }: Progress): Resolved[] {
  return needed.filter(artifact => artifact.scope !== 'system' && !fs.existsSync(build.fileOf(artifact)));
}

async function downloadAbsent(progress: Progress, maven: MavenCommand): Promise<void> {
  const { model, build } = progress;
  const hasPom = (artifact: Resolved): boolean => fs.existsSync(build.fileOf({ ...artifact, ...pomOf(artifact) }));
  const absent = [...new Map(absentOf(progress).map(artifact => [build.fileOf(artifact), artifact])).values()];
  // Maven fetches nothing once it fails to get a pom, so the artifacts that still lack theirs go last.
  const rounds = [absent.filter(hasPom), absent.filter(artifact => !hasPom(artifact))].flatMap(inRounds);
  for (const round of rounds) await maven.download(round, repositoriesIn(model));
}

/** One pom can ask for only one version of an artifact, and modules may differ. */
function inRounds(artifacts: readonly Resolved[]): Resolved[][] {
  if (artifacts.length === 0) return [];
  const round = [...new Map(artifacts.map(artifact => [keyOf(artifact), artifact])).values()];
  return [round, ...inRounds(artifacts.filter(artifact => !round.includes(artifact)))];
}

/** The `repository` elements of the effective poms as they are written, one for each id. */
function repositoriesIn({ effectivePoms }: MavenModel): string[] {
  const lists = effectivePoms.match(/^ {2,4}<repositories>.*?<\/repositories>/gms) ?? [];
  const repositories = lists.flatMap(list => list.match(/<repository>.*?<\/repository>/gs) ?? []);
  return [...new Map(repositories.map(repository => [/<id>(.*?)</.exec(repository)?.[1], repository])).values()];
}
