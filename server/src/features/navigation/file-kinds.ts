import type { FilePath } from '../../text/paths.js';

export function isJavaFile(file: FilePath): boolean {
  return file.endsWith('.java');
}

/** A TLD, web.xml, or a framework's XML. */
export function isDescriptor(file: FilePath): boolean {
  return /\.(?:tld|xml)$/i.test(file);
}

export function isPropertiesFile(file: FilePath): boolean {
  return file.endsWith('.properties');
}
