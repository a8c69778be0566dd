// The translator finds the faults of web.xml. Those of annotations need the application's Java.
import { isTomcat } from '../project/container/model.js';
import { holds } from '../project/folders.js';
import type { Rule } from './rule.js';

export const checkStart: Rule['checkApplication'] = async ({ app }) => {
  const { container, folder, isHosted } = app.host.module;
  if (!isTomcat(container) || !container.readsWebXml || isHosted) return [];
  const { facts } = await app.model();
  // The sources of another module may never be deployed with this one.
  return facts.startFailures
    .filter(({ at }) => holds(folder, at.file))
    .map(({ at, reason }) => ({ at, message: `The application cannot start in Tomcat, since ${reason}` }));
};
