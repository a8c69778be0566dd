const OLD_URI = /^http:\/\/(?:java\.sun\.com|xmlns\.jcp\.org)\/(?:jsp\/)?jstl\/(core|fmt|sql|xml|functions)(?:_rt)?$/;

/** What JSTL 3.0 calls a library. Undefined for a URI that is not one of the earlier JSTL's. */
export function jakartaUriOf(uri: string): string | undefined {
  const library = OLD_URI.exec(uri)?.[1];
  return library && `jakarta.tags.${library}`;
}

/** JSTL 2.0, and a 1.2 that a migration tool has converted, have this class and still only the old URIs. */
export const JAKARTA_JSTL_CLASS = 'jakarta/servlet/jsp/jstl/core/Config.class';
export const JAKARTA_CORE_URI = 'jakarta.tags.core';
