import path from 'node:path';
import { holdsEntry } from '../project/classpath.js';
import { namespaceOf } from '../project/container/model.js';
import { holds } from '../project/folders.js';
import type { Module } from '../project/module.js';
import type { Files } from '../text/files.js';
import { archiveEntryOf, type FilePath } from '../text/paths.js';
import type { Deployment } from './base.js';

const API_CLASSES = ['servlet/Servlet', 'servlet/jsp/JspWriter', 'el/ELContext', 'websocket/Session'];
const TOMCAT_CLASSES = ['catalina/Context', 'jasper/JspC', 'el/ExpressionFactoryImpl', 'tomcat/websocket/WsSession'];

/** A module as Tomcat should serve it, with its pages straight from the project's folders. */
export function deploymentOf(
  module: Module,
  files: Files,
  contextPath: string,
  classpath: readonly FilePath[],
): Deployment {
  const layers = [...module.webRoot.folders, ...module.webRoot.underlays].flatMap(layer => {
    const inside = archiveEntryOf(layer);
    // Tomcat finds META-INF/resources in jars by itself.
    if (inside) return inside.entry === '' ? [inside.archive] : [];
    return files.isFolder(layer) ? [layer] : [];
  });
  const mounts = module.webRoot.mounts.filter(({ folder }) => !archiveEntryOf(folder) && files.isFolder(folder));
  const isDeployed = (entry: FilePath): boolean =>
    layers.some(layer => ['classes', 'lib'].some(name => holds(path.join(layer, 'WEB-INF', name), entry)));
  // A build lists what the container provides along with the rest; a second copy in the application breaks it.
  const markers = [
    ...API_CLASSES.map(name => `${namespaceOf(module.container.pagesVersion)}/${name}.class`),
    ...TOMCAT_CLASSES.map(name => `org/apache/${name}.class`),
  ];
  const isProvided = (entry: FilePath): boolean =>
    (module.container.tomcat !== undefined &&
      ['lib', 'bin'].some(name => path.dirname(entry) === path.join(module.container.tomcat ?? '', name))) ||
    markers.some(marker => holdsEntry(files, entry, marker));
  return {
    contextPath,
    webRoots: layers,
    mounts,
    classpath: classpath.filter(entry => !isDeployed(entry) && !isProvided(entry)),
  };
}
