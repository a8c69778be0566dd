import { NEWER_THAN_LEVEL, type JavaCompiler, type JavaDiagnostic } from '../../java/compiler.js';
import type { JavaContext } from '../../java/context.js';
import { isAtLeast } from '../../project/container/model.js';
import type { Module } from '../../project/module.js';
import type { Problem } from '../../text/problem.js';
import { spanKey } from '../../text/span.js';
import type { OpenModule, TranslatedUnit } from '../../workspace/units.js';
import type { Workspace } from '../../workspace/workspace.js';
import { compilerErrors, type CheckOptions } from './compiler-errors.js';

/** What javac says of Java that is newer than its level. Before 10, `var` is a class that it cannot find. */
const ABOUT_LEVEL = /not supported in -source|is a preview feature|symbol: +class var$/m;
const ABOUT_LIBRARY =
  /^compiler\.err\.(?:cant\.(?:resolve|apply|access)|doesnt\.exist|does\.not\.override|prob\.found)/;
/** What went with Java 9 to 11, and names that have come to clash with a class of the JDK. */
const NEEDS_JAVA_8 =
  /\b(?:javax\.(?:xml\.(?:bind|ws|soap)|activation|jws|activity|rmi)|org\.omg)\b|both .*\bclass java\.(?:lang|util)\..* match/s;

const otherCompilers = new WeakMap<OpenModule, JavaCompiler | undefined>();

/**
 * The errors that rest only on a guess at the server or its JDK: the unit is compiled again as another server would,
 * which must then find nothing new.
 */
export async function errorsOfGuess(
  { host, entry, translation }: TranslatedUnit,
  all: readonly JavaDiagnostic[],
  workspace: Workspace,
  options: CheckOptions,
): Promise<JavaDiagnostic[]> {
  const errors = all.filter(({ code }) => code !== NEWER_THAN_LEVEL);
  const other = errors.length > 0 ? otherJava(host.module, workspace.jdkOf(host.module)?.version ?? 0) : undefined;
  if (!other || !translation.java || !errors.some(other.mayDifferOn)) return [];
  if (!otherCompilers.has(host)) otherCompilers.set(host, workspace.compilerFor(host.module, other.context));
  const compiler = otherCompilers.get(host);
  if (!compiler) return [];
  const there = await compilerErrors(compiler, entry, translation.java, options);
  const isAmong = (list: readonly JavaDiagnostic[], { point }: JavaDiagnostic): boolean =>
    list.some(each => each.point === point);
  return there.every(each => isAmong(errors, each)) ? errors.filter(each => !isAmong(there, each)) : [];
}

/** Our own JDK where an older one was guessed; Java 8 where nothing was known and the server can run on that. */
function otherJava(
  { java, container }: Module,
  ourVersion: number,
): { context: JavaContext; mayDifferOn: (error: JavaDiagnostic) => boolean } | undefined {
  const { jdk, level, pagesVersion } = container;
  const base = { ...java, pageLevel: undefined };
  if (!jdk) {
    if (isAtLeast(pagesVersion, '3.1') || (level?.release ?? 8) > 8) return undefined;
    const context = { ...base, release: 8, library: { release: 8, jars: [] } };
    return { context, mayDifferOn: ({ message }) => NEEDS_JAVA_8.test(message) };
  }
  if (!jdk.isGuessed || jdk.version >= ourVersion) return undefined;
  const context = { ...base, release: level?.isGuessed === false ? java.release : undefined, library: undefined };
  const isTypo = ({ message }: JavaDiagnostic): boolean => /symbol: +variable \p{Ll}/u.test(message);
  return {
    context,
    mayDifferOn: error => ABOUT_LEVEL.test(error.message) || (ABOUT_LIBRARY.test(error.code) && !isTypo(error)),
  };
}

/** The problems for the compiler's errors. Those that another server or JDK would not give are warnings. */
export function explainErrors(
  { host: { module }, translation }: TranslatedUnit,
  errors: readonly JavaDiagnostic[],
  ofGuess: readonly JavaDiagnostic[],
): Problem[] {
  const { level } = module.container;
  const isOfLevel = ({ code, message }: JavaDiagnostic): boolean =>
    code === NEWER_THAN_LEVEL || ABOUT_LEVEL.test(message);
  const isDoubtful = (error: JavaDiagnostic): boolean =>
    ofGuess.includes(error) || (error.code === NEWER_THAN_LEVEL && level?.isGuessed === true);
  const explain = (some: readonly JavaDiagnostic[], advice: string): Problem[] =>
    (some.length > 0 ? translation.explain(some) : []).map(problem => ({
      ...problem,
      message: `${problem.message.replace(/\.$/, '')}. ${advice}`,
    }));
  const doubtful = errors.filter(isDoubtful);
  const warnings = [
    ...explain(doubtful.filter(isOfLevel), adviceOnLevel(module)),
    ...explain(
      doubtful.filter(error => !isOfLevel(error)),
      adviceOnJdk(module),
    ),
  ];
  const sure = errors.filter(error => !isDoubtful(error));
  const aboutLevel = new Set(explain(sure.filter(isOfLevel), '').map(({ at }) => spanKey(at)));
  return [
    ...translation
      .explain(sure)
      .map(problem =>
        level && aboutLevel.has(spanKey(problem.at))
          ? { ...problem, unresolved: undefined, message: `${problem.message}. ${adviceOnLevel(module)}` }
          : problem,
      ),
    ...warnings.map(problem => ({ ...problem, code: 'server-dependent', severity: 'warning' as const })),
  ];
}

function adviceOnLevel(module: Module): string {
  const { container, provenance } = module;
  const { level, title } = container;
  if (!level) return adviceOnJdk(module);
  return level.isGuessed
    ? `${title} compiles pages as Java ${level.release}, whatever the build says. The server is a guess: name yours in the 'server' setting, or give its compilerSourceVM in 'jspOptions'.`
    : `Pages are compiled as Java ${level.release}, from ${provenance.release}. The JSP servlet's compilerSourceVM sets the level.`;
}

function adviceOnJdk({ container: { jdk }, provenance }: Module): string {
  const remedy = "Name the server's JDK in the 'serverJavaHome' setting.";
  return jdk
    ? `This fails on Java ${jdk.version}, which is guessed from ${provenance.jdk}, and compiles on a later one. ${remedy}`
    : `This compiles on Java 8, and not on a current Java. ${remedy}`;
}
