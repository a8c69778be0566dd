// Spring's message sources, and the keys that Java asks them for.
import type { Excerpt } from '../../text/excerpt.js';
import { doubtIf, type Facts, type Sources } from '../facts.js';
import { isOwnCall, type JavaSources, type PlacedCall } from '../java-sources.js';
import type { MessageReference } from '../reference.js';
import { itemsOf } from '../xml-values.js';
import { beansIn, propertyValuesOf } from './beans.js';
import { isBoot } from './routes.js';

const BASE_NAMES = /basenames?$/i;

export function springMessage(text: Excerpt, isOptional = false): MessageReference {
  return { kind: 'message', text, framework: 'spring', isOptional };
}

export function describeMessages(sources: Sources): Partial<Facts> {
  const { java } = sources;
  const beans = beansIn(sources).filter(({ className }) =>
    java.namesOfLineage(className).some(name => name.endsWith('MessageSource')),
  );
  const inJava = java
    .callsOf('setBasename', 'setBasenames', 'addBasenames')
    // A subclass hands on what it has been given, as one that expands wildcards does.
    .filter(({ call, method }) => !isOwnCall(call) || method.parameters.length === 0)
    .flatMap(placed => placed.call.arguments.flatMap(value => java.stringsOf(value, placed)));
  const configured = [
    ...[...beans.flatMap(bean => propertyValuesOf(bean, BASE_NAMES)), ...inJava].map(({ text }) => text),
    ...sources.settings('spring.messages.basename'),
  ].flatMap(itemsOf);
  const baseNames = configured.length === 0 && isBoot(sources) ? ['messages'] : configured;
  // Such a source may take its messages from a database.
  const hasOwnLookup = java.classes.some(
    owner =>
      owner.supertypes.some(name => name.endsWith('MessageSource')) &&
      owner.methods.some(
        ({ name }) =>
          /^(?:resolveCode\w*|getMessageInternal)$/.test(name) ||
          owner.supertypes.every(each => !each.endsWith('BundleMessageSource')),
      ),
  );
  const isOtherSource = beans.some(
    bean => bean.element.attributes.id === 'messageSource' && propertyValuesOf(bean, BASE_NAMES).length === 0,
  );
  return {
    bundles: baseNames.map(baseName => ({ framework: 'spring', baseName })),
    references: java
      .callsOf('getMessage', 'reject', 'rejectValue', 'rejectIfEmpty', 'rejectIfEmptyOrWhitespace')
      .flatMap(call => keysIn(call, java)),
    doubts: doubtIf(hasOwnLookup || isOtherSource, 'message', 'spring'),
  };
}

function keysIn(placed: PlacedCall, java: JavaSources): MessageReference[] {
  const { name, receiver, arguments: values } = placed.call;
  // The code of an error is only the last of several keys that are tried, and it often comes with a text.
  if (name !== 'getMessage')
    return java
      .stringsOf(values[name === 'reject' ? 0 : name === 'rejectValue' ? 1 : 2], placed)
      .map(text => springMessage(text, true));
  const hasDefault =
    values.length > 3 ||
    (/accessor/i.test(receiver) &&
      values
        .slice(1)
        .flat(2)
        .some(term => term.kind === 'string'));
  return java
    .stringsOf(values[0], placed)
    .map(text => springMessage(text, hasDefault || !/messageSource/i.test(receiver)));
}
