import type { XmlElement } from '../../text/xml.js';
import type { Inputs } from '../inputs.js';
import type { WebRoot } from '../web-root.js';
import type { PagesVersion } from './model.js';

/** The root of a descriptor in WEB-INF. */
export function descriptorOf(webRoot: WebRoot, name: string, inputs: Inputs): XmlElement | undefined {
  const file = webRoot.candidates(`/WEB-INF/${name}`).find(candidate => inputs.isFile(candidate));
  return file === undefined ? undefined : inputs.xml(file)?.root;
}

/** The version of the container that an application is written for. */
export function pagesVersionOfWebXml(webApp: XmlElement | undefined): PagesVersion | undefined {
  if (!webApp) return undefined;
  const servletVersion = Number(webApp.attributes.version);
  if (servletVersion > 6) return '4.0';
  return servletVersion >= 5 || webApp.attributes.xmlns?.includes('jakarta') ? '3.1' : '2.3';
}
