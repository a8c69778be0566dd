import type { FoundServer } from '../../container/find-server.js';
import type { ServerName } from '../../container/profiles.js';
import type { Pom } from './pom.js';

const PLUGINS: Readonly<Record<string, ServerName>> = {
  'wildfly-maven-plugin': 'wildfly',
  'liberty-maven-plugin': 'liberty',
};

/**
 * The server that a plug-in deploys to. Those for Jetty and Tomcat 7 do not count: they serve while developing, often
 * for an application that runs on a later Tomcat.
 */
export function serverOf(pom: Pom): FoundServer | undefined {
  const [plugin, name] = Object.entries(PLUGINS).find(([artifact]) => pom.plugin(artifact).length > 0) ?? [];
  return name && { name, isGuessed: true, origin: `${plugin} in the pom` };
}
