import { actionName, type Tag } from '../unit/unit.js';
import { customTag } from './custom-tag.js';
import { forward, include, param, params, plugin } from './dispatch-actions.js';
import type { TagTranslator } from './handler.js';
import { doBody, element, invoke, output, passThrough, root } from './output-actions.js';
import { getProperty, setProperty } from './property-actions.js';
import { useBean } from './use-bean.js';

const ACTIONS = new Map<string | undefined, TagTranslator>(
  Object.entries({
    useBean,
    setProperty,
    getProperty,
    include,
    forward,
    param,
    params,
    plugin,
    invoke,
    doBody,
    element,
    output,
    root,
  }),
);

export function handlerOf(tag: Tag): TagTranslator {
  if (!tag.declaration) return passThrough;
  const action = actionName(tag);
  return action === undefined ? customTag : (ACTIONS.get(action) ?? passThrough);
}
