import type { LineEntry, OtherSection, Smap, SmapFile, Stratum } from './model.js';

/** The text of an SMAP, each entry in its shortest form. */
export function writeSmap(smap: Smap): string {
  return `${rowsOf(smap).join('\n')}\n`;
}

function rowsOf({ generatedFile, defaultStratum, strata, embedded, otherSections }: Smap): string[] {
  return [
    'SMAP',
    generatedFile,
    defaultStratum,
    ...embedded.flatMap(({ stratum, smaps }) => [`*O ${stratum}`, ...smaps.flatMap(rowsOf), `*C ${stratum}`]),
    ...otherSections.flatMap(otherRows),
    ...strata.flatMap(stratumRows),
    '*E',
  ];
}

function stratumRows({ name, files, lines, otherSections = [] }: Stratum): string[] {
  const lineRows = lines.map((entry, index) => lineRow(entry, lines[index - 1]?.fileId ?? 0));
  return [`*S ${name}`, '*F', ...files.flatMap(fileRows), '*L', ...lineRows, ...otherSections.flatMap(otherRows)];
}

function otherRows({ heading, lines }: OtherSection): string[] {
  return [heading, ...lines];
}

function fileRows({ id, name, path }: SmapFile): string[] {
  return path === undefined ? [`${id} ${name}`] : [`+ ${id} ${name}`, path];
}

function lineRow({ sourceLine, fileId, count, generatedLine, increment }: LineEntry, previousFileId: number): string {
  const source = `${sourceLine}${fileId === previousFileId ? '' : `#${fileId}`}${count === 1 ? '' : `,${count}`}`;
  return `${source}:${generatedLine}${increment === 1 ? '' : `,${increment}`}`;
}
