import type { XmlElement } from '../../text/xml.js';
import type { Inputs } from '../inputs.js';
import { parseJavaRelease } from '../settings/kinds.js';
import type { WebRoot } from '../web-root.js';
import type { PagesVersion } from './model.js';

/** What web.xml tells about the container that an application is written for. */
export interface ContainerHints {
  readonly pagesVersion: PagesVersion | undefined;
  /** Jasper's `compilerSourceVM`. */
  readonly release: number | undefined;
}

export function containerHintsOf(webRoot: WebRoot, inputs: Inputs): ContainerHints {
  const own = webRoot.candidates('/WEB-INF/web.xml').find(file => inputs.isFile(file));
  const root = own === undefined ? undefined : inputs.xml(own)?.root;
  const parameter = root
    ?.all('servlet')
    .flatMap(servlet => servlet.all('init-param'))
    .find(candidate => candidate.textOf('param-name') === 'compilerSourceVM');
  return { pagesVersion: root && pagesVersionOf(root), release: parseJavaRelease(parameter?.textOf('param-value')) };
}

function pagesVersionOf(webApp: XmlElement): PagesVersion {
  const servletVersion = Number(webApp.attributes.version);
  if (servletVersion > 6) return '4.0';
  return servletVersion >= 5 || webApp.attributes.xmlns?.includes('jakarta') ? '3.1' : '2.3';
}
