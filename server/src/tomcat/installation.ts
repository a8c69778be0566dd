import fs from 'node:fs';
import path from 'node:path';
import { findTool, runTool, toolFolders } from '../project/builds/run-tool.js';
import { namespaceOf, type PagesVersion } from '../project/container/model.js';
import type { ServerName } from '../project/container/profiles.js';
import { installedTomcats, tomcatOfEnvironment } from '../project/container/tomcat.js';
import { Inputs } from '../project/inputs.js';
import type { Module } from '../project/module.js';
import { isIntact, publish } from '../text/checksums.js';
import type { Files } from '../text/files.js';
import { cacheFile } from '../text/installation.js';
import type { FilePath } from '../text/paths.js';
import { UserError } from '../text/user-error.js';

const FETCHED_VERSIONS: Readonly<Record<PagesVersion, string>> = {
  '2.2': '7.0.109',
  '2.3': '9.0.98',
  '3.1': '10.1.60',
  '4.0': '11.0.24',
};
const NAMED_VERSIONS: Partial<Record<ServerName, string>> = {
  'tomcat-7': FETCHED_VERSIONS['2.2'],
  'tomcat-8.5': '8.5.100',
};
const UNPACK = 'org.apache.maven.plugins:maven-dependency-plugin:3.6.1:unpack';

/** The configured Tomcat, else that of CATALINA_HOME, else one that fits the application, fetched once by Maven. */
export async function tomcatFor(module: Module, files: Files, tell: (progress: string) => void): Promise<FilePath> {
  const inputs = new Inputs(files);
  const ofEnvironment = tomcatOfEnvironment(inputs);
  const fits = ofEnvironment && namespaceOf(ofEnvironment.pagesVersion) === namespaceOf(module.container.pagesVersion);
  const named = module.settings.server && NAMED_VERSIONS[module.settings.server];
  if (named && module.settings.tomcat === undefined) return fetchTomcat(named, tell);
  const home = module.settings.tomcat ?? module.container.tomcat ?? (fits ? ofEnvironment.home : undefined);
  if (home !== undefined) return home;
  if (ofEnvironment)
    tell(`The Tomcat of CATALINA_HOME cannot run a ${namespaceOf(module.container.pagesVersion)} application.`);
  try {
    return await fetchTomcat(FETCHED_VERSIONS[module.container.pagesVersion], tell);
  } catch (error) {
    const installed = installedTomcats(inputs).find(tomcat => tomcat.pagesVersion === module.container.pagesVersion);
    if (installed) return installed.home;
    throw error;
  }
}

async function fetchTomcat(version: string, tell: (progress: string) => void): Promise<FilePath> {
  const name = `apache-tomcat-${version}`;
  const home = cacheFile('tomcat', name);
  if (isIntact(home)) return home;
  const remedy = 'Set "tomcat" or CATALINA_HOME to a Tomcat installation.';
  const maven = findTool('mvn', toolFolders('MAVEN_HOME', 'M2_HOME'));
  if (maven === undefined)
    throw new UserError(`No Tomcat is configured, and there is no Maven to fetch one. ${remedy}`);
  tell(`Fetching Tomcat ${version} with Maven.`);
  const scratch = await scratchBeside(home).catch(() =>
    Promise.reject(new UserError(`${home} cannot be written. ${remedy}`)),
  );
  try {
    const artifact = `-Dartifact=org.apache.tomcat:tomcat:${version}:zip`;
    // Outside a project, Maven would leave a folder named after the unresolved property.
    const places = [`-DoutputDirectory=${scratch}`, `-Dproject.basedir=${scratch}`];
    const lines = await runTool({
      command: [maven, '--batch-mode', UNPACK, artifact, ...places],
      cwd: scratch,
      env: {},
      scratch,
    });
    if (lines.some(line => line.includes('BUILD SUCCESS'))) {
      publish(path.join(scratch, name), home);
      return home;
    }
    const cause = lines.find(line => line.startsWith('[ERROR]')) ?? lines.at(-1);
    throw new UserError(`Maven could not fetch Tomcat ${version} (${cause}). ${remedy}`);
  } catch (error) {
    // Another session may have been quicker.
    if (isIntact(home)) return home;
    throw error;
  } finally {
    await fs.promises.rm(scratch, { recursive: true, force: true });
  }
}

async function scratchBeside(home: FilePath): Promise<FilePath> {
  await fs.promises.mkdir(path.dirname(home), { recursive: true });
  return fs.promises.mkdtemp(`${home}-`);
}
