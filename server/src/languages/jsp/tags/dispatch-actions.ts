import { isAtLeast } from '../../../project/container/model.js';
import { errorAt } from '../../../text/problem.js';
import type { JavaEmitter } from '../translate/emitter.js';
import { allTags, literalOf, tagAttribute, type Tag } from '../unit/unit.js';
import { checkStaticAttributes, checkTarget } from './action-checks.js';
import type { TagTranslator } from './handler.js';

function emitTarget(tag: Tag, java: JavaEmitter): void {
  java.attribute(tagAttribute(tag, 'page'), '_jsp_string');
  java.body(tag);
  java.mayThrow('IOException', 'ServletException');
}

export const include: TagTranslator = {
  check: (tag, context) => checkTarget(literalOf(tag, 'page'), context),
  emit(tag, java) {
    java.write('{\n');
    emitTarget(tag, java);
    java.write('}\n');
  },
};

export const forward: TagTranslator = {
  check: (tag, context) => checkTarget(literalOf(tag, 'page'), context),
  emit(tag, java) {
    // As in Jasper, the condition keeps what follows reachable.
    java.write('if (true) {\n');
    emitTarget(tag, java);
    java.write(`${java.skipPage}\n}\n`);
  },
};

export const param: TagTranslator = {
  check: (tag, { report }) => checkStaticAttributes(tag, report),
  emit: (tag, java) => java.attribute(tagAttribute(tag, 'value'), '_jsp_use'),
};

export const params: TagTranslator = {
  check(tag, { report }) {
    if (tag.body.length === 0)
      report(errorAt(tag.element.name.at, 'body-content', '<jsp:params> needs at least one <jsp:param>.'));
  },
  emit: (tag, java) => java.body(tag),
};

export const plugin: TagTranslator = {
  check(tag, { report }) {
    checkStaticAttributes(tag, report);
    const type = literalOf(tag, 'type');
    if (type && type.text !== 'applet' && type.text !== 'bean')
      report(errorAt(type.at, 'attribute-value', "The type is 'applet' or 'bean'."));
  },
  emit(tag, java) {
    // Since Pages 3.1 the action is parsed, and then nothing of it is compiled.
    if (isAtLeast(java.context.unit.pagesVersion, '3.1')) return;
    for (const attribute of allTags([tag]).flatMap(each => each.attributes)) java.attribute(attribute, '_jsp_use');
    java.output();
  },
};
