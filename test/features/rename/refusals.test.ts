import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { rename } from '../../../server/src/features/rename/rename.js';
import { UserError } from '../../../server/src/text/user-error.js';
import { CORE, markedApplications } from '../../support/search.js';

const open = markedApplications(test);

const FILES = {
  'shop/Base.java': 'package shop; public class Base { protected int level; public void clear() {} }',
  'shop/Cart.java': `package shop; import java.util.List;
    public class Cart extends Base implements Runnable {
      int size; List<String> names;
      public int getTotal() { return size; }
      public boolean isPaid() { return true; }
      public void run() {}
      public String toString() { return ""; }
      void add(Object item) {} void put(String item) {}
      void grow(int step) { int extra = step; size += extra; }
      class Line { void print() { grow(1); } }
      enum Mode { ON } Object modes = Mode.values();
    }`,
  'shop/Big.java': 'package shop; class Big extends Cart { void shrink(int by) {} }',
  'shop/Order.java': 'package shop; public class Order { public void pay() {} }',
  'shop/Bill.java': 'package shop; public class Bill { public void pay() {} }',
  'WEB-INF/tags/box.tag': '<%@ attribute name="title" %><%@ attribute name="width" %>',
  'WEB-INF/tags/card.tag': '<%@ variable name-given="suit" %>${suit}',
  'shop/Mark.java': 'package shop; @interface Mark { int value(); }',
  'pay.jspf': '<% debt.pay(); %>',
  'a.jsp': `${CORE}<%@ taglib prefix="t" tagdir="/WEB-INF/tags" %><jsp:useBean id="cart" class="shop.Cart"/>
    <%! int limit; %><% int count = limit; shop.Order debt = null; %><%@ include file="pay.jspf" %>
    <c:forEach var="item" items="\${goods}">\${item.weight} \${cart.total}</c:forEach>
    <t:box title=""/> <svg:rect/> <%--@elvariable id="user" type="shop.Order"--%> \${user} <%= request.getMethod().trim() %>`,
  'b.jsp': '<% shop.Bill debt = null; %><%@ include file="pay.jspf" %>',
};

let app;
test.before(async () => (app = await open(FILES)));

// prettier-ignore
const REFUSALS = [
  ['a.jsp', 'trim', 'cut', /'trim' is declared in the JDK \(java.lang.String\)/],
  ['a.jsp', 'getMethod', 'verb', /declared in tomcat-servlet-api.jar/],
  ['a.jsp', 'forEach', 'each', /declared in taglibs-standard-impl/],
  ['a.jsp', 'request.', 'req', /declared by the container/],
  ['a.jsp', 'goods', 'wares', /sets 'goods' is not in the project/],
  ['a.jsp', 'user}', 'who', /sets 'user' is not in the project/],
  ['WEB-INF/tags/card.tag', 'suit}', 'kind', /pages that use this tag know the variable/],
  ['shop/Mark.java', 'value', 'rank', /give 'value' without naming it/],
  ['a.jsp', 'weight', 'mass', /What 'weight' belongs to is not known/],
  ['a.jsp', 'pay.jspf', 'bill.jspf', /Move or rename the file itself/],
  ['a.jsp', 'rect', 'box', /no name to rename here/],
  ['shop/Cart.java', 'run()', 'go', /declared in the JDK \(java.lang.Runnable\)/],
  ['shop/Cart.java', 'toString', 'show', /declared in the JDK \(java.lang.Object\)/],
  ['shop/Cart.java', 'values', 'all', /declares or sets 'values' is not in the project/],
  ['shop/Cart.java', 'util', 'tools', /package java.util has classes in a library or the JDK/],
  ['shop/Order.java', 'pay', 'settle', /pay.jspf:1 also stands for shop.Bill#pay/],

  ['shop/Cart.java', 'size;', 'class', /'class' is not a valid Java name/],
  ['shop/Cart.java', 'size;', '2nd', /not a valid Java name/],
  ['shop/Cart.java', 'size;', '', /not a valid Java name/],
  ['shop/Cart.java', 'Cart ', '../Up', /not a valid Java name/],
  ['shop/Cart.java', 'Cart ', 'record', /not a valid Java name/],
  ['shop/Cart.java', 'shop;', 'a..b', /not a valid Java name/],
  ['shop/Cart.java', 'getTotal', 'sum', /used as the property 'total', so its name must start with 'get'\./],
  ['shop/Cart.java', 'getTotal', 'isTotal', /must start with 'get'\./],
  ['shop/Cart.java', 'getTotal', 'getEmpty', /'empty' is not a valid name in EL/],
  ['a.jsp', 'item"', 'div', /not a valid name in EL/],
  ['a.jsp', 'item"', 'param', /implicit object/],
  ['a.jsp', 't:box', 'jsp', /reserved prefix/],
  ['a.jsp', 'box title', 'a b', /not a valid name for a tag/],

  ['shop/Cart.java', 'Cart ', 'Order', /already a type shop.Order/],
  ['shop/Cart.java', 'Cart ', 'List', /'List' already means something else at Cart.java:1/],
  ['shop/Cart.java', 'Line', 'Cart', /like one that encloses it/],
  ['shop/Order.java', 'Order', 'String', /'String' already means something else/],
  ['shop/Cart.java', 'size;', 'names', /clash with .*names in shop.Cart/],
  ['shop/Cart.java', 'size;', 'level', /clash with .*level in shop.Base/],
  ['shop/Cart.java', 'size;', 'extra', /'extra' already means something else at Cart.java:9/],
  ['shop/Cart.java', 'isPaid', 'clear', /clash with void clear\(\) in shop.Base/],
  ['shop/Cart.java', 'grow(int', 'shrink', /clash with void shrink\(int by\) in shop.Big/],
  ['shop/Cart.java', 'grow(int', 'print', /'print' already means something else/],
  ['shop/Cart.java', 'add(', 'put', /clash with void put\(String item\)/],
  ['shop/Cart.java', 'getTotal', 'getPaid', /clash with boolean isPaid/],
  ['shop/Cart.java', 'extra =', 'step', /'step' is already declared where 'extra' is used/],
  ['shop/Cart.java', 'extra =', 'size', /'size' is already declared/],
  ['a.jsp', 'count', 'cart', /'cart' is already declared/],
  ['a.jsp', 'count', 'limit', /'limit' is already declared/],
  ['a.jsp', 'count', 'session', /'session' is already declared/],
  ['a.jsp', 'item"', 'cart', /'cart' is already in use, at a.jsp:1/],
  ['a.jsp', 'title=', 'width', /'width' is already in use, at box.tag:1/],
  ['a.jsp', 't:box', 'c', /'c' is already in use/],
  ['a.jsp', 't:box', 'svg', /markup at a.jsp:4 already has the prefix 'svg'/],
  ['a.jsp', 'box title', 'card', /card.tag already exists/],
];

for (const [name, place, newName, reason] of REFUSALS) {
  test(`${name} at ${place} is not renamed to '${newName}'`, async () => {
    const cursor = { file: app.fileOf(name), offset: FILES[name].indexOf(place) };
    const outcome = await rename(app.workspace, cursor, newName).catch(error => error);
    assert.instance(outcome, UserError, outcome.stack);
    assert.match(outcome.message, reason);
  });
}

test.run();
