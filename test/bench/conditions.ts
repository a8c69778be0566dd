// The processor time that a breakpoint costs for each hit while its condition is false. Linux only.
import path from 'node:path';
import { builtStall, Editor } from '../support/debugging.js';
import { startTomcat } from '../support/tomcat.js';
import { median, processorMsOf } from './measure.js';

const ROUNDS = 3;
const HITS = 1000;
const PAGE = `<%@ taglib prefix="c" uri="http://java.sun.com/jsp/jstl/core" %>
<% String label = "row"; int total = 0; java.util.List<String> seen = new java.util.ArrayList<>(); %>
<% for (int i = 0; i < ${HITS}; i++) {
  total += i; } %>
<c:forEach var="row" begin="1" end="${HITS}" varStatus="status">
  <c:out value="\${row}"/>
</c:forEach>
<%= label %> <%= total %> <%= seen %>
`;
const CONDITIONS = [
  { line: 4, condition: 'i < 0' },
  { line: 4, condition: 'seen.size() > 0' },
  { line: 6, condition: '${status.index lt 0}' },
  { line: 4, condition: '${i lt 0}' },
];

export async function measureConditions() {
  const folder = builtStall({ 'webapp/hits.jsp': PAGE });
  const tomcat = await startTomcat(path.join(folder, 'webapp'), { debug: true });
  const editor = await Editor.open(folder, tomcat.get);
  const spent = () => [editor.client.child.pid, tomcat.pid].map(processorMsOf);
  const round = async () => {
    const before = spent();
    const stops = await editor.visit('/hits.jsp');
    if (stops.length > 0 || editor.lastResponse.status !== 200)
      throw new Error(`The page failed. ${editor.client.console}${editor.lastResponse.text}`);
    const [adapter, jvm] = spent().map((now, index) => (now - before[index]) / HITS);
    return { adapter, jvm, both: adapter + jvm };
  };
  try {
    await editor.begin('attach', { hostName: '127.0.0.1', port: tomcat.debugPort });
    const rows = [];
    for (const breakpoint of CONDITIONS) {
      const [{ verified }] = await round().then(() => editor.breakAt('hits.jsp', breakpoint));
      if (!verified) throw new Error(`Line ${breakpoint.line} takes no breakpoint.`);
      const rounds = [];
      while (rounds.length < ROUNDS) rounds.push(await round());
      const figures = Object.keys(rounds[0]).map(key => [`${key} ms`, +median(rounds.map(r => r[key])).toFixed(2)]);
      rows.push({ 'false condition': breakpoint.condition, ...Object.fromEntries(figures) });
      await editor.breakAt('hits.jsp');
    }
    return rows;
  } finally {
    await editor.client.stop();
    await tomcat.stop();
  }
}
