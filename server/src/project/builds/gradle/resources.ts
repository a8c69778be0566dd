import fs from 'node:fs';
import path from 'node:path';
import type { FilePath } from '../../../text/paths.js';
import { UserError } from '../../../text/user-error.js';
import { quoted } from '../reading.js';
import { copyFolder } from '../resources.js';
import { runTool, withScratchFolder } from '../run-tool.js';
import { failureIn, gradleCommands, optionsFor } from './ask.js';

const TASK = 'jsplsResources';

/** Runs one project's `processResources` alone, and into a folder of ours. */
const INIT_SCRIPT = `
def given = gradle.startParameter.projectProperties
gradle.projectsEvaluated {
  def project = gradle.rootProject.allprojects.find { it.projectDir.canonicalFile == new File(given['jspls.project']).canonicalFile }
  if (project == null) return
  def resources = project.tasks.getByName('processResources')
  def destination = new File(given['jspls.destination'])
  // Gradle 9 takes the task's folder from the source set, whatever the task is told.
  project.sourceSets.main.output.resourcesDir = destination
  resources.into(destination)
  gradle.rootProject.task('${TASK}').dependsOn(resources)
  gradle.taskGraph.whenReady { graph ->
    if (resources.destinationDir != destination) throw new GradleException('It would write into the project')
    graph.allTasks.each { if (!it.is(resources)) it.enabled = false }
  }
}
`;

/** A script can do anything to its resources, so only Gradle can tell what becomes of them. */
export async function processResources(
  { root, project, env }: { root: FilePath; project: FilePath; env: NodeJS.ProcessEnv },
  destination: FilePath,
): Promise<void> {
  let failure = 'there is no gradlew, and gradle is not on the PATH';
  for (const command of gradleCommands(root)) {
    const isDone = await withScratchFolder(async scratch => {
      const [script, output] = [path.join(scratch, 'init.gradle'), path.join(scratch, 'resources')];
      fs.writeFileSync(script, INIT_SCRIPT);
      const args = [...optionsFor(scratch, script), `-Pjspls.project=${project}`, `-Pjspls.destination=${output}`];
      const lines = await runTool({ command: [...command, ...args, `:${TASK}`], cwd: root, env, scratch });
      failure = failureIn(lines);
      copyFolder(output, destination);
      return lines.some(line => line.startsWith('BUILD SUCCESSFUL'));
    });
    if (isDone) return;
  }
  throw new UserError(
    `Gradle could not process the resources of ${project} (${quoted(failure)}). See that "gradle processResources" works.`,
  );
}
