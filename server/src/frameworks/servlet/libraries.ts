// How to find the servlets and filters that a jar declares by annotation.
import type { ClassAnnotation } from '../../java/class-annotations.js';
import { fromServletPattern } from '../url-patterns.js';

/** Stands in the class file of each. */
export const WEB_ANNOTATION = '/servlet/annotation/Web';

/** A company's own jars are mostly this small. In the larger ones, unpacking every class would take seconds. */
const MAX_CLASSES_READ = 300;

export function mayBeWebComponent(entry: string, classesInJar: number): boolean {
  return (
    !entry.includes('$') &&
    (classesInJar <= MAX_CLASSES_READ || /servlet|Filter\.class$|\/web\/\w+\.class$/i.test(entry))
  );
}

/** A filter with a path of its own may answer there by itself. */
export function urlsOfAnnotation({ type, strings }: ClassAnnotation): string[] {
  const patterns = [...(strings.get('value') ?? []), ...(strings.get('urlPatterns') ?? [])];
  if (type.endsWith('.servlet.annotation.WebServlet')) return patterns.map(fromServletPattern);
  const own = patterns.filter(pattern => pattern !== '/*' && !pattern.startsWith('*.'));
  return type.endsWith('.servlet.annotation.WebFilter') ? own.map(fromServletPattern) : [];
}
