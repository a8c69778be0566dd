// The long form of mutants.test.ts: many mutants, on each Tomcat, of our corpora or of any web root.
import path from 'node:path';
import { Command } from 'commander';
import { fetchWithMaven, inRepository } from '../../server/build/run.js';
import { copyOf } from '../support/project.js';
import { corporaFor } from './corpora.js';
import { settingsFor } from './jasper.js';
import { compareMutants } from './mutants.js';

const REQUIRED_AGREEMENT = 0.999;

const command = new Command('mutants')
  .argument('[web-root]', 'a deployable application to mutate a copy of, instead of our corpora')
  .option('--count <n>', 'mutants for each corpus and Tomcat', Number, 500)
  .option('--seed <n>', 'the same seed gives the same mutants', Number, 1)
  .option('--jasper <majors>', 'the Tomcats to compare with', '7,8,9,10,11')
  .parse();
const { count, seed, jasper } = command.opts();
const [given] = command.args.map(folder => path.resolve(process.env.INIT_CWD ?? '.', folder));
fetchWithMaven(inRepository('test', 'pom.xml'), inRepository('.deps', '.test'), 'An installed Tomcat will be used.');

for (const major of jasper.split(',').map(Number)) {
  const corpora = given ? [{ root: copyOf(given), settings: settingsFor(major), major }] : corporaFor(major);
  const sums = { total: 0, refused: 0, differing: 0 };
  for (const corpus of corpora) {
    // Each Tomcat gets mutants of its own.
    const { total, refused, differing } = await compareMutants({ ...corpus, count, seed: seed * 100 + major });
    for (const line of differing) console.log(`Tomcat ${major}, ${line}`);
    sums.total += total;
    sums.refused += refused;
    sums.differing += differing.length;
  }
  const agreement = 1 - sums.differing / sums.total;
  console.log(
    `Tomcat ${major}: ${sums.total} mutants, of which Jasper refuses ${sums.refused}; ${sums.differing} disagreements, ${(agreement * 100).toFixed(2)}% agreement`,
  );
  if (agreement < REQUIRED_AGREEMENT) process.exitCode = 1;
}
