import path from 'node:path';
import * as assert from 'uvu/assert';
import { onEachJdk, unitWith, textAt } from '../support/engine.js';

const SHOP = {
  'shop/Item.java':
    'package shop; class Item { public String getName() { return ""; } private int getSecret() { return 0; } }',
  'shop/Shelf.java': `package shop; import java.util.*;
    public class Shelf<T extends Item> extends ArrayList<T> {
      public Map<String, ? extends List<T>> getGroups() { return null; }
      public record Place(int row, Item item) {}
    }`,
  'shop/Orphan.java':
    'package shop; public class Orphan extends gone.Parent { public gone.Thing getThing() { return null; } }',
};

const CONTROLLER = `package shop;
  @Controller @Mapping({ "/shop", "/store" })
  class Views {
    static final String PREFIX = "views/";
    interface Model { void addAttribute(String name, Object value); }
    @Mapping(path = PREFIX + "x") String show(@Named("it") Item item, Model model, boolean empty) {
      String name = "items";
      model.addAttribute(name, java.util.List.of(item));
      java.util.function.Supplier<String> other = () -> { return "not mine"; };
      String view = PREFIX + "list";
      if (item == null) view = item.getName();
      help();
      return empty ? "empty" : view;
    }
    void help() { unknown.addAttribute("a", 1); new StringBuilder(switch (1) { case 1 -> "one"; default -> { yield "more"; } }); }
  }`;

const typeOf = (view, name) => view.members.find(member => member.name === name)?.type;

onEachJdk((test, open) => {
  test('members and supertypes have the type arguments put in', async () => {
    const [shelf, raw] = await open(SHOP).compiler.viewTypes(['shop.Shelf<shop.Item>', 'java.util.List']);
    assert.is(typeOf(shelf, 'get'), 'shop.Item');
    assert.is(typeOf(shelf, 'getGroups'), 'java.util.Map<java.lang.String, java.util.List<shop.Item>>');
    assert.is(shelf.members.filter(({ name }) => name === 'size').length, 1);
    assert.equal(shelf.supertypes.find(({ name }) => name === 'java.lang.Iterable').arguments, ['shop.Item']);
    assert.equal([typeOf(raw, 'get'), typeOf(raw, 'toString')], ['java.lang.Object', 'java.lang.String']);
  });

  test('types are read leniently, and what is no type has no view', async () => {
    const texts = [
      'Item[]',
      'shop.Shelf$Place',
      'Map.Entry<String, ? extends Item>',
      'List<Gone>',
      'int',
      'Gone',
      'List<',
      'a b',
      '',
    ];
    const views = await open(SHOP).compiler.viewTypes(texts, ['java.util.*', 'shop.Item']);
    assert.equal(
      views.map(view => view?.text),
      [
        'shop.Item[]',
        'shop.Shelf.Place',
        'java.util.Map.Entry<java.lang.String, shop.Item>',
        'java.util.List<java.lang.Object>',
        'int',
        ...Array(4).fill(undefined),
      ],
    );
    assert.equal(views[1].recordComponents, ['row', 'item']);
  });

  test('a missing supertype makes a view incomplete, and private members are not in it', async () => {
    const [orphan, item, anyEnum] = await open(SHOP).compiler.viewTypes(['shop.Orphan', 'shop.Item', 'Thread.State']);
    assert.equal([orphan.isComplete, typeOf(orphan, 'getThing')], [false, '?']);
    assert.equal([item.isComplete, typeOf(item, 'getSecret')], [true, undefined]);
    assert.is(typeOf(anyEnum, 'NEW'), 'java.lang.Thread.State');
  });

  test('methods tell their annotations, returned strings and calls', async () => {
    const { compiler, folder } = open(SHOP);
    const file = { file: path.join(folder, 'shop', 'Views.java'), text: CONTROLLER };
    const [methods] = await compiler.methodFacts([file], ['addAttribute', 'StringBuilder']);
    const [show, help] = ['show', 'help'].map(name => methods.find(method => method.name === name));
    const valuesOf = strings => strings.map(({ value }) => value);
    assert.equal(valuesOf(show.classAnnotations[1].values.value), ['/shop', '/store']);
    assert.equal(valuesOf(show.annotations[0].values.path), ['views/x']);
    assert.equal([show.parameters[0].type, show.parameters[0].annotations[0].name], ['shop.Item', 'Named']);
    assert.equal(
      show.returns.map(({ strings, constant }) => [valuesOf(strings), constant]),
      [[['empty', 'views/list'], undefined]],
    );
    assert.ok(show.callees.includes(help.key));
    const [
      {
        receiverType,
        arguments: [name, value],
      },
    ] = show.calls;
    assert.equal([receiverType, name.constant, value.type], ['shop.Views.Model', 'items', 'java.util.List<shop.Item>']);
    assert.is(textAt(file, name.strings[0]), '"items"');
    assert.equal(
      help.calls.map(call => [call.key, valuesOf(call.arguments[0].strings).sort()]),
      [
        [undefined, ['a']],
        ['java.lang.StringBuilder#<init>(java.lang.String)', ['more', 'one']],
      ],
    );
  });

  test("a unit's calls have the strings and types that reach them from anywhere in their method", async () => {
    const unit = unitWith(
      `String first = "a"; String key = first; var items = java.util.List.of(1); int other = 0;
      for (String each : new String[0]) { if (other > 0) key = "b"; other++; put(key, items.get(0)); key = "c"; }`,
      { members: 'void put(String key, Object value) {}' },
    );
    const [methods] = await open().compiler.methodFacts([unit], ['put']);
    const [key, value] = methods.flatMap(method => method.calls)[0].arguments;
    assert.equal([key.strings.map(string => string.value), value.type], [['a', 'b', 'c'], 'java.lang.Integer']);
  });
});
