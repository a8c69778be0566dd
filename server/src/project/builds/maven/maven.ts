import path from 'node:path';
import { digest } from '../../../text/digest.js';
import type { FilePath } from '../../../text/paths.js';
import { enclosingFolders, unique } from '../../folders.js';
import type { Inputs } from '../../inputs.js';
import type { Lack, Layout } from '../../layout.js';
import type { Answer } from '../answers.js';
import { withoutHostedFragments } from '../linked.js';
import { isAwaited, quoted, someOf, whyNotAsked, type Reading } from '../reading.js';
import { isJar, nameOf, type Artifact, type Resolved } from './artifact.js';
import { askMaven, fetchForSiblings, modulesInUse } from './ask.js';
import { artifactsIn, effectiveReactor, MavenBuild } from './build.js';
import { findMaven, type MavenModel } from './command.js';
import { readConfiguration } from './configuration.js';
import { layoutsOf } from './layouts.js';
import { LocalResolver } from './local-resolver.js';
import type { Pom } from './pom.js';
import { PomReader } from './pom-reader.js';
import { profilesNeeded } from './profiles.js';
import { Reactor, reactorRootOf } from './reactor.js';

/** The layouts of the whole reactor that a pom belongs to. */
export async function readMaven(file: FilePath, reading: Reading): Promise<Layout[]> {
  const { inputs } = reading;
  const { reader, written, profiles } = readWritten(file, reading);
  const answer = await reading.answers?.to({
    build: written.root,
    key: keyOf(written, reader, reading),
    ask: report => askMaven({ root: written.root, reader, profiles }, reading, report),
  });
  const model = answer?.model;
  const reactor = model ? effectiveReactor(written.root, model, reader) : written;
  const resolver = new LocalResolver(reactor, reader, inputs);
  const ofMaven = (pom: Pom): readonly Resolved[] | undefined => model && artifactsIn(model, pom);
  const artifacts = new Map(reactor.poms.map(pom => [pom, ofMaven(pom) ?? resolver.resolve(pom)]));
  const repository = model?.repository ?? reader.configuration.repository;
  const build = new MavenBuild(reactor, repository, pom => artifacts.get(pom) ?? []);
  if (model && reading.answers?.options.compilesSiblings) await fetchForSiblings(model, build, reading);
  const provisional = isAwaited(answer, reading);
  const inUse = provisional ? [] : modulesInUse(reactor, reading);
  const faults = model ? [] : [...reactor.files].flatMap(pom => reader.faultIn(pom) ?? []);

  const layouts = reactor.poms.flatMap(pom => {
    const how = ofMaven(pom) ? 'as Maven reads it' : `read without Maven (${whyNotAsked(answer, reading)})`;
    const [main, ...tests] = layoutsOf(pom, build, { origin: `${pom.file}, ${how}`, provisional }, inputs);
    if (!inUse.includes(pom)) return [{ ...main, classpathProblems: [] }, ...tests];
    const absent = build.neededBy(pom).filter(artifact => !inputs.exists(build.fileOf(artifact)));
    const missing = [...(ofMaven(pom) ? [] : resolver.missingPomsOf(pom)), ...absent];
    const classpathProblems = [...faults.map(fault => `${quoted(fault)}. Fix the pom.`), ...main.classpathProblems];
    const toolFailure =
      answer && !ofMaven(pom)
        ? `Maven could not be asked (${whyNotAsked(answer, reading)}). See that "mvn compile" works in ${pom.folder}.`
        : undefined;
    return [{ ...main, classpathProblems, toolFailure, lack: lackOf(pom, missing, answer) }, ...tests];
  });
  return withoutHostedFragments(layouts);
}

/** The reactor as its files have it, with the further profiles that its pages need. */
function readWritten(
  file: FilePath,
  reading: Reading,
  profiles: readonly string[] = [],
): { reader: PomReader; written: Reactor; profiles: readonly string[] } {
  const configuration = readConfiguration(optionsFolderOf(file, reading.inputs), reading.inputs);
  const reader = new PomReader(reading.inputs, {
    ...configuration,
    profiles: [...configuration.profiles, ...profiles],
  });
  const load = (pom: FilePath): Pom | undefined => reader.read(pom);
  const written = new Reactor(reactorRootOf(file, load), load);
  const wanted = unique([...profiles, ...profilesNeeded(written, load, reading)]);
  return wanted.length > profiles.length ? readWritten(file, reading, wanted) : { reader, written, profiles };
}

/** Maven takes its options from the nearest `.mvn` folder. */
function optionsFolderOf(pom: FilePath, inputs: Inputs): FilePath {
  const folder = path.dirname(pom);
  return enclosingFolders(folder).find(above => inputs.isFolder(path.join(above, '.mvn'))) ?? folder;
}

function keyOf(reactor: Reactor, reader: PomReader, reading: Reading): string {
  const ancestry = (pom: Pom | undefined): FilePath[] => (pom ? [pom.file, ...ancestry(pom.parent)] : []);
  const { repository, sources } = reader.configuration;
  // Parents in the repository appear as Maven fetches them, which must not make its answer stale.
  const poms = unique([...reactor.files, ...reactor.poms.flatMap(ancestry)]).filter(pom => !pom.startsWith(repository));
  return digest(
    JSON.stringify([sources, findMaven(path.dirname(reactor.root)), reading.env, process.env.JAVA_HOME]),
    ...modulesInUse(reactor, reading).map(pom => pom.file),
    ...poms.map(pom => reading.inputs.bytes(pom) ?? ''),
  );
}

/** Without an answer, the workspace is untrusted. */
function lackOf(pom: Pom, missing: readonly Artifact[], answer: Answer<MavenModel> | undefined): Lack | undefined {
  if (missing.length === 0) return undefined;
  // Versions are unknown where the parent that manages them is missing, which is the thing to say.
  const versioned = missing.filter(({ version }) => version !== '');
  const lacks = `${pom.artifact.artifactId} lacks ${someOf(unique((versioned.length > 0 ? versioned : missing).map(nameOf)))}`;
  const cause = answer?.failure === undefined ? '' : ` (Maven: ${quoted(answer.failure)})`;
  return {
    message: answer
      ? `${lacks}${cause}. See that "mvn compile" works in ${pom.folder}`
      : `${lacks}, and Maven does not run in an untrusted workspace. Trust it`,
    jars: versioned.filter(isJar).map(({ artifactId }) => artifactId),
    includesOverlay: missing.some(({ type }) => type === 'war'),
  };
}
