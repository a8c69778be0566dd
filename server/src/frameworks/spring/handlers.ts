import type { MethodFacts } from '../../java/questions/types.js';
import { annotationNamed } from '../flows/method-facts.js';

export function isHandler(method: MethodFacts): boolean {
  return method.annotations.some(({ name }) => /(?:Mapping|ExceptionHandler)$/.test(name));
}

export function answersWithBody(method: MethodFacts): boolean {
  const isMarked = annotationNamed(
    [...method.annotations, ...method.classAnnotations],
    /^(?:ResponseBody|RestController)/,
  );
  return isMarked !== undefined || /\bResponseEntity\b/.test(method.type);
}

/** A `@ModelAttribute` method runs before every handler of its class. */
export function isModelMethod(method: MethodFacts): boolean {
  return !isHandler(method) && annotationNamed(method.annotations, /^ModelAttribute$/) !== undefined;
}
