import fs from 'node:fs';
import path from 'node:path';
import type { FilePath } from '../../../text/paths.js';
import { parseXml } from '../../../text/xml.js';
import { findTool, runTool, toolFolders, wrapperCommand, writtenTo, type ToolRun } from '../run-tool.js';
import type { Artifact, Resolved } from './artifact.js';
import { mavenCommandLine } from './command-line.js';
import { PROJECT_OPTION_FILES } from './configuration.js';

const HELP = 'org.apache.maven.plugins:maven-help-plugin:3.3.0';
const DEPENDENCY = 'org.apache.maven.plugins:maven-dependency-plugin:3.6.1';

/** A JVM that lives for seconds starts sooner with one compiler tier. */
const QUICK_START = '-XX:TieredStopAtLevel=1';

/** What Maven says of a reactor. */
export interface MavenModel {
  /** One XML document with the effective pom of each module. */
  readonly effectivePoms: string;
  readonly repository: FilePath;
  /** Each module's artifacts in class path order, under `group:artifact`. A module that failed has no entry. */
  readonly artifacts: Readonly<Record<string, readonly Resolved[]>>;
}

export function findMaven(root: FilePath): ToolRun['command'] | undefined {
  const installed = findTool('mvn', toolFolders('MAVEN_HOME', 'M2_HOME'));
  // The wrapper comes second, since it may download a Maven and write into the project.
  return installed === undefined ? wrapperCommand('mvnw', root) : [installed];
}

/** Runs single goals, never a phase, so that nothing is built and nothing is written into the project. */
export class MavenCommand {
  /** Maven's first complaint in the latest run that had one. */
  failure: string | undefined;
  /** Whether a run has gone on without some pom, and so without what that depends on. */
  missedPom = false;
  /** Some launchers of Maven 4 have the shell read their arguments a second time, and die at once on a `${`. */
  private launcherEvaluates = false;
  /** Maven 4 expands a `${` in its arguments before there is a project, unless the braces are escaped. */
  private expandsEarly = false;

  constructor(
    private readonly run: Omit<ToolRun, 'onLine'>,
    private readonly report: (progress: string) => void,
  ) {}

  /** `dependency:tree` needs only poms, so it also works where sibling modules have never been built. */
  async model(pom: FilePath, profiles: readonly string[], mode: 'offline' | 'online'): Promise<MavenModel | undefined> {
    const folder = fs.mkdtempSync(path.join(this.run.scratch, mode));
    const trees = path.join(folder, 'trees');
    fs.mkdirSync(trees);
    await this.execute(pom, [
      ...(mode === 'offline' ? ['--offline'] : []),
      ...profiles.map(profile => `-P${profile}`),
      `${HELP}:effective-pom`,
      `${HELP}:effective-settings`,
      `${DEPENDENCY}:tree`,
      // Both help goals take this parameter, and Maven expands it for each.
      `-Doutput=${path.join(folder, '${mojo.goal}')}`,
      `-DoutputFile=${path.join(trees, '${project.groupId}_${project.artifactId}')}`,
    ]);
    const [effectivePoms, settings = ''] = ['effective-pom', 'effective-settings'].map(goal =>
      writtenTo(path.join(folder, goal)),
    );
    const repository = parseXml(folder, settings).root?.textOf('localRepository');
    if (effectivePoms === undefined || repository === undefined) return undefined;
    const artifacts = fs.readdirSync(trees).map(name => parseTree(writtenTo(path.join(trees, name)) ?? ''));
    return {
      effectivePoms,
      repository: path.resolve(this.run.cwd, repository),
      artifacts: Object.fromEntries(artifacts),
    };
  }

  /** Fetches what it can. They are asked for in a pom of our own, so that one that fails does not stop the rest. */
  async download(artifacts: readonly Artifact[], repositories: readonly string[]): Promise<void> {
    const { cwd, scratch } = this.run;
    fs.mkdirSync(path.join(scratch, '.mvn'), { recursive: true });
    for (const options of PROJECT_OPTION_FILES.map(name => path.join('.mvn', name))) {
      const text = writtenTo(path.join(cwd, options))?.replace(
        /\$\{(?:maven.multiModuleProjectDirectory|session.rootDirectory)\}/g,
        () => cwd,
      );
      if (text !== undefined) fs.writeFileSync(path.join(scratch, options), text);
    }
    fs.writeFileSync(path.join(scratch, 'pom.xml'), downloadPom(artifacts, repositories));
    await this.execute(path.join(scratch, 'pom.xml'), [`${DEPENDENCY}:resolve`]);
  }

  private async execute(pom: FilePath, args: readonly string[]): Promise<void> {
    const project = path.basename(this.run.cwd);
    this.report(`Asking Maven about ${project}`);
    const deferred = this.expandsEarly ? args.map(arg => arg.replace(/\$\{([\w.]+)\}/g, '$$\\{$1\\}')) : args;
    const line = mavenCommandLine(pom, deferred, this.run);
    const all = ['--batch-mode', '--fail-never', ...line.args];
    const lines = await runTool({
      ...this.run,
      cwd: line.cwd,
      command: [
        ...this.run.command,
        ...(this.launcherEvaluates ? all.map(arg => arg.replace(/[$`"\\]/g, '\\$&')) : all),
      ],
      env: { ...this.run.env, ...line.env, MAVEN_OPTS: `${QUICK_START} ${process.env.MAVEN_OPTS ?? ''}` },
      onLine: line => {
        this.missedPom ||= /The POM for .* is (?:missing|invalid)/.test(line);
        const file = /Downloading from .*\/(\S+)$/.exec(line)?.[1];
        if (file) this.report(`Maven is fetching ${file} for ${project}`);
      },
    });
    const hasDied = lines.slice(0, 5).some(line => /bad substitution/i.test(line));
    if (!this.expandsEarly && (hasDied || lines.some(line => line.includes('Cannot write effective-POM')))) {
      this.launcherEvaluates = hasDied;
      this.expandsEarly = true;
      return this.execute(pom, args);
    }
    this.failure = failureIn(lines) ?? this.failure;
  }
}

function failureIn(lines: readonly string[]): string | undefined {
  const started = lines.some(line => line.startsWith('[INFO]') || line.startsWith('[ERROR]'));
  if (!started) return lines.find(line => line.trim() !== '');
  const complaints = lines.flatMap(
    line => /^\[(?:ERROR|FATAL)\] +(?!\[ERROR\] Some problems)(\S.*)/.exec(line)?.[1] ?? [],
  );
  return complaints[0]?.replace(
    /^Failed to execute goal .*?on project \S+ |Could not resolve dependencies for project \S+ |The following artifacts could not be resolved: .*?: | during a previous attempt\..*| -> \[Help \d+\]$/g,
    '',
  );
}

/** Each line ends in `group:artifact:type[:classifier]:version:scope`; the first, for the module, has no scope. */
function parseTree(text: string): [module: string, artifacts: Resolved[]] {
  const [module = [], ...rows] = [...text.matchAll(/^\W*(\w\S*:\S+)/gm)].map(([, name = '']) => name.split(':'));
  const artifacts = rows.map(([groupId = '', artifactId = '', type = '', ...rest]) => {
    const [scope = '', version = '', classifier = ''] = rest.reverse();
    return { groupId, artifactId, type, classifier, version, scope };
  });
  return [module.slice(0, 2).join(':'), artifacts];
}

function downloadPom(artifacts: readonly Artifact[], repositories: readonly string[]): string {
  const element = (name: string, text: string): string =>
    `<${name}>${text.replaceAll('&', '&amp;').replaceAll('<', '&lt;')}</${name}>`;
  const fields = ['groupId', 'artifactId', 'version', 'type', 'classifier'] as const;
  const alone = '<exclusions><exclusion><groupId>*</groupId><artifactId>*</artifactId></exclusion></exclusions>';
  const dependencies = artifacts.map(
    artifact => `<dependency>${fields.map(field => element(field, artifact[field])).join('')}${alone}</dependency>`,
  );
  return `<project>
  <modelVersion>4.0.0</modelVersion>
  <groupId>jspls</groupId><artifactId>downloads</artifactId><version>0</version><packaging>pom</packaging>
  <repositories>${repositories.join('\n')}</repositories>
  <dependencies>${dependencies.join('\n')}</dependencies>
</project>`;
}
