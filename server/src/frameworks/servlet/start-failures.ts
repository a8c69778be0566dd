// The annotated servlets that a server refuses to start with.
import { COMPUTED } from '../computed.js';
import type { Facts, Sources } from '../facts.js';
import { annotationOf } from '../java-sources.js';
import { textsOf } from '../xml-values.js';

export function faultyAnnotationsIn(sources: Sources): Facts['startFailures'] {
  const { java } = sources;
  const [webXml] = sources.xml('web-app');
  if (webXml?.attributes['metadata-complete'] === 'true') return [];
  const mappings = webXml?.all('servlet-mapping') ?? [];
  const servletsByPattern = new Map(
    mappings.flatMap(each =>
      textsOf(each, 'url-pattern').map(({ text }) => [text, each.textOf('servlet-name')] as const),
    ),
  );
  return java.classes.flatMap(owner => {
    const annotation = annotationOf(owner, /^WebServlet$/);
    const name = java.stringsIn(annotation, { owner }, 'name')[0]?.text ?? owner.qualifiedName;
    // A mapping in web.xml takes the place of the annotation's.
    if (!annotation || name.includes(COMPUTED) || mappings.some(each => each.textOf('servlet-name') === name))
      return [];
    return java
      .stringsIn(annotation, { owner }, 'urlPatterns', 'value')
      .filter(({ text }) => !text.includes(COMPUTED))
      .flatMap(({ text, at }) => {
        if (!/^(?:$|\/|\*\.)/.test(text))
          return { at, reason: `the URL pattern '${text}' does not start with a slash.` };
        const other = servletsByPattern.get(text) ?? name;
        servletsByPattern.set(text, other);
        return other === name ? [] : { at, reason: `the servlet ${other} has the URL pattern '${text}' too.` };
      });
  });
}
