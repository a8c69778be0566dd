export const MODEL_TASK = 'jsplsModel';
export const MODEL_PROPERTY = 'jspls.model';

/** A jar or class folder, or another project of the build by its folder. */
export type GradleLibrary = { readonly file: string } | { readonly project: string };

export interface GradleSourceSet {
  readonly sources: readonly string[];
  readonly excludes: readonly string[];
  readonly encoding: string | null;
  readonly resources: readonly string[];
  readonly compiled: readonly string[];
  readonly libraries: readonly GradleLibrary[];
  /** Why dependencies could not be had. */
  readonly failures: readonly string[];
}

export interface GradleProject {
  readonly folder: string;
  readonly buildFolder: string;
  readonly webFolder: string | null;
  /** The further folders that its `war` task copies. */
  readonly copied?: readonly { readonly folder: string; readonly into: string; readonly isFiltered: boolean }[];
  /** It belongs to a build that the opened one includes. */
  readonly isIncluded?: boolean;
  readonly release: string | null;
  /** Null for a project without the Java plug-in. */
  readonly main: GradleSourceSet | null;
  readonly test: GradleSourceSet | null;
}

/**
 * Gives every project a task that writes its GradleProject as JSON and builds nothing. It keeps to what Gradle 4 to 9
 * have in common, and each project resolves its own configurations, as Gradle 9 demands.
 */
export const INIT_SCRIPT = `
import groovy.json.JsonOutput
import org.gradle.api.artifacts.component.ProjectComponentIdentifier

def rootCause = { Throwable failure ->
  def cause = failure
  while (cause.cause != null) cause = cause.cause
  cause.is(failure) ? failure.message : failure.message + ' ' + cause.message
}

def describe = { project, name ->
  def set = project.hasProperty('sourceSets') ? project.sourceSets.findByName(name) : null
  if (set == null) return null
  def libraries = []
  def failures = []
  [set.compileClasspathConfigurationName, set.runtimeClasspathConfigurationName].each { configuration ->
    try {
      def found = project.configurations.getByName(configuration).incoming.artifactView { it.lenient(true) }.artifacts
      found.artifacts.each { artifact ->
        def id = artifact.id.componentIdentifier
        def sibling = id instanceof ProjectComponentIdentifier ? project.rootProject.findProject(id.projectPath) : null
        def isOfThisBuild = sibling != null && (id.build.hasProperty('currentBuild') ? id.build.currentBuild : sibling.name == id.projectName)
        libraries << (isOfThisBuild ? [project: sibling.projectDir.path] : [file: artifact.file.path])
      }
      failures.addAll(found.failures.collect(rootCause))
    } catch (Exception failure) {
      failures << rootCause(failure)
    }
  }
  [
    sources: set.java.srcDirs*.path,
    excludes: set.java.excludes as List,
    encoding: project.tasks.findByName(set.compileJavaTaskName)?.options?.encoding,
    resources: set.resources.srcDirs*.path,
    compiled: set.output.classesDirs.files*.path,
    libraries: libraries.unique(),
    failures: failures.unique(),
  ]
}

def webFolderOf = { project ->
  def war = project.plugins.hasPlugin('war') ? project.tasks.getByName('war') : null
  if (war == null) return null
  war.hasProperty('webAppDirectory') ? war.webAppDirectory.get().asFile.path : project.webAppDir.path
}

def copiedBy = { project ->
  def copied = []
  def visit
  visit = { spec, resolver ->
    // Closures and file collections stand for the web folder and the class path, which are known already.
    spec.sourcePaths.collectMany { it instanceof List || it instanceof Object[] ? it as List : [it] }.each { source ->
      def isPlace = source instanceof CharSequence || source instanceof File || source instanceof org.gradle.api.file.Directory
      def folder = source instanceof org.gradle.api.file.ConfigurableFileTree ? source.dir : isPlace ? project.file(source) : null
      if (folder != null)
        copied << [folder: folder.path, into: resolver.destPath.pathString, isFiltered: !resolver.allIncludes.isEmpty()]
    }
    spec.children.each { visit(it, it.buildResolverRelativeToParent(resolver)) }
  }
  try {
    def war = project.plugins.hasPlugin('war') ? project.tasks.getByName('war') : null
    if (war != null) visit(war.rootSpec, war.rootSpec.buildRootResolver())
  } catch (Exception ignored) {
    // Copy specifications are Gradle's internals. If they change, the rest of the model still holds.
  }
  copied
}

def releaseOf = { project ->
  def compile = project.tasks.findByName('compileJava')
  if (compile == null) return null
  def release = compile.options.hasProperty('release') ? compile.options.release.getOrNull() : null
  def level = (release ?: compile.sourceCompatibility).toString()
  // An old Gradle mistakes a newer JDK for the last one that it knows.
  level == JavaVersion.current().toString() && !System.getProperty('java.version').startsWith(level) ? null : level
}

// A Gradle that was packaged without the Kotlin DSL takes such a build for an empty one.
def inKotlin = ['build.gradle.kts', 'settings.gradle.kts'].any { new File(gradle.startParameter.currentDir, it).exists() }
def ownJars = gradle.gradleHomeDir == null ? null : new File(gradle.gradleHomeDir, 'lib').list()
if (inKotlin && ownJars != null && !ownJars.any { it.contains('kotlin') })
  throw new GradleException('Gradle ' + gradle.gradleVersion + ' cannot read Kotlin scripts.')

def top = gradle
while (top.parent != null) top = top.parent
def output = top.startParameter.projectProperties['${MODEL_PROPERTY}']
def isIncluded = gradle.parent != null
// A task that is named on the command line runs in every project of the opened build, but in none of an included one.
gradle.projectsEvaluated { build ->
  def task = build.rootProject.tasks.getByName('${MODEL_TASK}')
  if (isIncluded) task.dependsOn(build.rootProject.subprojects.collect { it.path + ':${MODEL_TASK}' })
  else task.dependsOn(build.includedBuilds.findAll { it.projectDir != build.rootProject.projectDir }.collect { it.task(':${MODEL_TASK}') })
}
allprojects { project ->
  project.task('${MODEL_TASK}').doLast {
    def model = [
      folder: project.projectDir.path,
      buildFolder: project.layout.buildDirectory.get().asFile.path,
      webFolder: webFolderOf(project),
      copied: copiedBy(project),
      isIncluded: isIncluded,
      release: releaseOf(project),
      main: describe(project, 'main'),
      test: describe(project, 'test'),
    ]
    File.createTempFile('project', '.json', new File(output)).setText(JsonOutput.toJson(model), 'UTF-8')
  }
}
`;
