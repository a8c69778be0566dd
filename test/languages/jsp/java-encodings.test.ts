import path from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { isJavaEncoding } from '../../../server/src/languages/jsp/app/java-encodings.js';
import { jdkTool } from '../../support/java.js';
import { folderWith } from '../../support/project.js';

const LISTER = `class Names { public static void main(String[] args) {
  for (var charset : java.nio.charset.Charset.availableCharsets().values())
    System.out.println(charset.name() + " " + String.join(" ", charset.aliases())); } }`;

test("every name of the JDK's encodings is known", () => {
  const source = path.join(folderWith({ 'Names.java': LISTER }), 'Names.java');
  const names = jdkTool('java', [source]).trim().split(/\s+/);
  assert.ok(names.includes('UTF-8'));
  assert.equal(
    names.filter(name => !isJavaEncoding(name)),
    [],
  );
});

test.run();
