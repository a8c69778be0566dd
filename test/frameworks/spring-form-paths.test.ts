import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { complete } from '../../server/src/features/editing/completion/complete.js';
import { definitionsAt } from '../../server/src/features/navigation/definition.js';
import { rename } from '../../server/src/features/rename/rename.js';
import { springJars, warningsIn } from '../el/support.js';
import { CORE, markedApplications } from '../support/search.js';

const open = markedApplications(test);

const TAGLIBS = `${CORE}<%@ taglib prefix="form" uri="http://www.springframework.org/tags/form" %>
  <%@ taglib prefix="spring" uri="http://www.springframework.org/tags" %>`;
const SUPPLIER = `package app; import java.util.*; public class Supplier {
  public String getName() { return ""; } public void setName(String name) {}
  public Address getAddress() { return null; } public List<Address> getDepots() { return null; }
  public Map<String, Address> getBranches() { return null; } }`;
const ADDRESS = 'package app; public class Address { public String getTown() { return ""; } }';

const withForm = (fields, files = {}, object = 'modelAttribute="supplier"') =>
  open(
    {
      'app/Supplier.java': SUPPLIER,
      'app/Address.java': ADDRESS,
      'app/Suppliers.java': `package app; import org.springframework.web.bind.annotation.*;
        public class Suppliers { @GetMapping("/edit") public String edit(org.springframework.ui.Model model) {
          model.addAttribute("supplier", new Supplier()); model.addAttribute("command", new Address()); return "edit"; } }`,
      'edit.jsp': `${TAGLIBS}<form:form ${object}>${fields}</form:form>`,
      ...files,
    },
    { classpath: springJars() },
  );

async function checkWarnings(fields, object) {
  const { workspace, fileOf, ranges, list } = await withForm(fields, {}, object);
  const warnings = await warningsIn({ workspace, file: fileOf }, 'edit.jsp');
  assert.equal(list(warnings.map(({ at }) => at)), list(ranges));
}

const inputs = (...paths) => paths.map(path => `<form:input path="${path}"/>`).join('');

test('a property that the form object lacks is a warning, at any depth', () =>
  checkWarnings(
    inputs('«code»', 'address.«city»', 'depots[0].«city»', "branches['a.b'].«city»", 'depots[${rows[0]}].«city»') +
      `<spring:nestedPath path="depots[\${i}]">${inputs('«name»', 'town')}</spring:nestedPath>`,
  ));

test('sound, computed and wildcard paths are silent', () =>
  checkWarnings(
    inputs('name', 'Name', 'address.town', 'branches[east].town', '${field}', 'addr${n}.x', '<%= "x" %>', '') +
      '<form:errors path="*"/><form:errors path="addr*"/><form:errors path="address.*"/>' +
      `<spring:nestedPath path="\${part}">${inputs('anything')}</spring:nestedPath>`,
  ));

test('a form that names no object has the one called command', () => checkWarnings(inputs('town', '«name»'), ''));

test('a form whose object is computed or unknown is silent', async () => {
  await checkWarnings(inputs('code'), 'modelAttribute="${which}"');
  await checkWarnings(inputs('code'), 'modelAttribute="stranger"');
});

test('a path is completed with properties alone', async () => {
  for (const [path, expected] of [
    ['‸', ['address', 'branches', 'class', 'depots', 'name']],
    ['depots[0].‸', ['class', 'town']],
  ]) {
    const { workspace, cursor } = await withForm(inputs(path));
    assert.equal((await complete(workspace, cursor)).items.map(item => item.label).sort(), expected);
  }
});

test('a path leads to its getter', async () => {
  const files = { 'app/Address.java': ADDRESS.replace('getTown', '«getTown»') };
  const { workspace, cursor, ranges, list } = await withForm(inputs('address.to‸wn'), files);
  assert.equal(list(await definitionsAt(workspace, cursor)), list(ranges));
});

test('renaming a property edits its paths, and none of another object', async () => {
  const { workspace, cursor, ranges, list } = await withForm(
    `${inputs('«na‸me»')}</form:form><form:form>${inputs('name')}`,
    { 'app/Supplier.java': SUPPLIER.replace(/[gs]etName/g, '«$&»') },
  );
  const { edits, uncertain } = await rename(workspace, cursor, 'title');
  assert.equal(list(edits.map(({ at }) => at)), list(ranges));
  assert.equal([edits.map(({ text }) => text).sort(), uncertain], [['getTitle', 'setTitle', 'title'], []]);
});

test.run();
