import type { Excerpt } from '../../../text/excerpt.js';
import { errorAt, suggesting, warningAt } from '../../../text/problem.js';
import { literalOf, tagAttribute, type Tag } from '../unit/unit.js';
import { accessorsOf, plainBean } from './beans.js';
import type { TagTranslator, UnitContext } from './handler.js';
import { beanClassOf } from './use-bean.js';

export const getProperty: TagTranslator = {
  check(tag, context) {
    const { beans, report } = context;
    const [name, property] = [literalOf(tag, 'name'), literalOf(tag, 'property')];
    if (!name || !property) return;
    const bean = beans.declared.get(name.text);
    if (bean) {
      checkGetter(bean, name, property, context);
    } else if (!beans.namingVariables.has(tag) && context.unit.options.strictGetProperty) {
      const message = `No <jsp:useBean> or tag variable introduces the bean '${name.text}'.`;
      report(errorAt(name.at, 'unknown-bean', suggesting(message, name.text, beans.declared.keys())));
    }
  },

  emit: (_tag, java) => java.output(),
};

function checkGetter(bean: Tag, name: Excerpt, property: Excerpt, { facts, report }: UnitContext): void {
  const className = beanClassOf(bean)?.text ?? '';
  const isSourceOnly = !className.includes('.') || className.includes('<');
  if (!literalOf(bean, 'class') && isSourceOnly && facts.isMissing(className)) {
    const message = `To read a property, Jasper loads the bean's type '${className}' as written. Give its full name, with no type arguments.`;
    return report(errorAt(name.at, 'bean-class', message));
  }
  const summary = plainBean(className, facts);
  if (!summary) return;
  const { getters } = accessorsOf(summary);
  if (getters.has(property.text) || property.text === 'class') return;
  const message = `${summary.canonicalName} has no getter for the property '${property.text}'.`;
  report(errorAt(property.at, 'bean-property', suggesting(message, property.text, getters.keys())));
}

export const setProperty: TagTranslator = {
  check(tag, context) {
    const property = literalOf(tag, 'property');
    const [first, second] = ['value', 'param'].flatMap(name => tagAttribute(tag, name) ?? []);
    if (property?.text === '*') {
      if (first)
        context.report(errorAt(first.name.at, 'attribute-conflict', `property="*" takes no '${first.name.text}'.`));
      return;
    }
    if (second)
      context.report(errorAt(second.name.at, 'attribute-conflict', "Give either 'value' or 'param', not both."));
    const bean = context.beans.declared.get(literalOf(tag, 'name')?.text ?? '');
    if (bean && property) checkSetter(bean, property, context);
  },

  emit(tag, java) {
    java.write('{\n');
    java.attribute(tagAttribute(tag, 'value'), '_jsp_use');
    java.mayThrow('ServletException');
    java.write('}\n');
  },
};

function checkSetter(bean: Tag, property: Excerpt, { facts, report }: UnitContext): void {
  // With only a type, the bean may be of any subclass.
  const summary = plainBean(literalOf(bean, 'class')?.text ?? '', facts);
  if (!summary) return;
  const { setters } = accessorsOf(summary);
  if (setters.has(property.text)) return;
  const message = `${summary.canonicalName} has no setter for the property '${property.text}', so this fails when it runs.`;
  report(warningAt(property.at, 'unsettable-property', suggesting(message, property.text, setters.keys())));
}
