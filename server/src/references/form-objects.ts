import type { Showing } from '../application/page-routes.js';
import { isComputed } from '../frameworks/computed.js';
import { writtenValueOf, type FormObjectReference } from '../frameworks/reference.js';
import { allTags } from '../languages/jsp/unit/unit.js';
import { wholeValues, type Origin, type Resolver } from './resolver.js';
import { symbolNamed } from './symbols.js';

/** The attribute that a form takes its values from, which every handler that shows the form must supply. */
export const formObjectResolver: Resolver<FormObjectReference> = {
  finds: ['scoped-attribute'],

  resolve: ({ text, name }) =>
    text.text === name && !isComputed(name) ? [{ at: text.at, symbol: symbolNamed('scoped-attribute', name) }] : [],

  faultIn({ text, name, isConditional }, origin) {
    const { model, unit } = origin;
    const ways = waysTo(origin);
    const lacking = ways.filter(
      ({ route }) => route.attributes?.includes(name) === false && !model.pages.isDispatchedTo(route),
    );
    const [first] = lacking;
    if (!first || isComputed(name) || model.doubts('form-object') || (isConditional && lacking.length < ways.length))
      return undefined;
    const isSetByPage =
      model.site.links.pagesSetting(name).length > 0 ||
      allTags(unit?.nodes ?? []).some(tag =>
        ['var', 'id'].some(attribute => writtenValueOf(tag, attribute)?.text === name),
      );
    if (isSetByPage || model.facts.globalAttributes.includes(name)) return undefined;
    return {
      code: 'missing-form-object',
      at: text.at,
      message: `${first.route.label} shows this page without the attribute '${name}', so the form's fields fail.`,
      related: lacking.map(({ route, reference }) => ({
        at: reference.text.at,
        message: `${route.label} selects the page here.`,
      })),
    };
  },

  candidates: ({ text }, origin) =>
    wholeValues(
      text,
      waysTo(origin)
        .flatMap(({ route }) => route.attributes ?? [])
        .map(name => [name]),
    ),
};

function waysTo({ model, from }: Origin): Showing[] {
  const ways = from === undefined ? [] : model.pages.showing(from);
  return ways.filter(({ reference, isIndirect }) => !isIndirect && !reference.isOptional);
}
