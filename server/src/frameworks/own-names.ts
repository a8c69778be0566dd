/** Whether the pages that use a tag library get names in EL that nothing sets: Struts 2 adds its action's properties. */
export function resolvesOwnNames(taglibUri: string): boolean {
  return taglibUri.endsWith('/struts-tags');
}
