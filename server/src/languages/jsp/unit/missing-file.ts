import path from 'node:path';
import type { WebPath } from '../../../project/web-root.js';
import { suggesting, type Advice } from '../../../text/problem.js';
import type { WebApp } from '../app/web-app.js';

export function explainMissingFile({ module, files }: WebApp, webPath: WebPath): Advice {
  const neighbours = module.webRoot.candidates(path.posix.dirname(webPath)).flatMap(folder => files.list(folder));
  const names = neighbours.map(entry => entry.name);
  return suggesting(`There is no file ${webPath} in the web root.`, path.posix.basename(webPath), names);
}
