import { CLASS, contentsOf } from '../../application/types/own-types.js';
import { propertyNameOf, type Shape } from '../../application/types/shape.js';
import type { Access } from '../../el/model.js';
import type { PageTyper } from '../../el/page-typer.js';
import { labelOf, shortName } from '../../java/el-type.js';
import { isAtLeast } from '../../project/container/model.js';
import { closestName, isSlip } from '../../text/suggest.js';
import type { ElCheck, Finding } from '../rule.js';

interface Explanation {
  readonly text: string;
  readonly suggestion?: string;
  /** Whether it is plainly a slip, rather than a member of some type that is not known here. */
  readonly isPlain: boolean;
}

/** The check for properties, or for methods, that a value's type lacks. */
export function absentMembers(kind: 'property' | 'method'): ElCheck {
  return {
    // A name alone has nothing that its type could lack.
    concerns: code => (kind === 'method' ? code.includes('(') : true) && /[.[]/.test(code),
    check(evaluation, page, survey) {
      const isDoubtful = evaluation.block.isGuarded || (survey?.addsElResolver ?? false);
      return page
        .findingsOf(evaluation)
        .accesses.filter(
          ({ use, resolution }) => resolution.outcome === 'absent' && (use.kind === 'call') === (kind === 'method'),
        )
        .filter(({ name }) => !survey?.wovenNames.has(name.text))
        .flatMap(access => explainAbsence(access, page, isDoubtful) ?? []);
    },
  };
}

/** The warning for a member that a type lacks. Where the value may be of another type, only for a plain slip. */
function explainAbsence(access: Access, page: PageTyper, isDoubtful: boolean): Finding | undefined {
  const { name, use, receiver, resolution } = access;
  const shapes = page.catalog.shapesOf(receiver);
  const isCall = use.kind === 'call';
  const advice = isCall ? adviceOnMethod(name.text, shapes) : adviceOnProperty(name.text, shapes, page);
  const named = contentsOf(receiver.candidates[0] ?? '', CLASS);
  // An attribute that is spelt like a class hides the class.
  const mayBeAttribute = named !== undefined && !isCall && /\p{Ll}/u.test(name.text);
  if ((isDoubtful || resolution.mayBeElsewhere || mayBeAttribute) && !advice?.isPlain) return undefined;

  const count =
    isCall && shapes.some(shape => shape.methods.some(method => method.name === name.text))
      ? use.arguments?.length
      : undefined;
  const kind = named === undefined ? (isCall ? 'method' : 'property') : isCall ? 'static method' : 'static field';
  const taking = count === undefined ? '' : ` that takes ${count === 1 ? '1 argument' : `${count} arguments`}`;
  const message = `${named === undefined ? labelOf(receiver) : shortName(named)} has no ${kind} '${name.text}'${taking}.`;
  return { at: name.at, message: advice ? `${message} ${advice.text}` : message, suggestion: advice?.suggestion };
}

function adviceOnMethod(name: string, shapes: readonly Shape[]): Explanation | undefined {
  const names = shapes.flatMap(shape => shape.methods.map(method => method.name));
  if (names.includes(name)) return undefined;
  const getter = shapes.map(shape => shape.properties.get(name)).find(member => member?.kind === 'method');
  return getter ? instead(getter.name, true) : suggestionFor(name, names);
}

function adviceOnProperty(name: string, shapes: readonly Shape[], page: PageTyper): Explanation | undefined {
  const plainMethods = shapes
    .flatMap(shape => shape.methods)
    .filter(method => method.parameters.length === 0 && method.type !== 'void');
  const properties = shapes.flatMap(shape => [...shape.properties]);
  const isSized = shapes.some(shape => shape.element !== undefined);

  const readBy = properties.find(
    ([, getter]) =>
      getter.name === name ||
      propertyNameOf(getter) === name.replace(/^is(.)/, (_, first: string) => first.toLowerCase()),
  );
  if (readBy && readBy[0] === propertyNameOf(readBy[1])) return instead(readBy[0], readBy[1].name === name);
  if (isSized && /^(?:size|length)$/.test(name) && !plainMethods.some(method => method.name === name)) {
    return { text: 'The function fn:length gives its length.', isPlain: false };
  }
  const method =
    plainMethods.find(each => each.name === name) ?? plainMethods.find(each => propertyNameOf(each) === name);
  if (method) {
    const reason = reasonToCall(method.name, method.isStatic, shapes, page);
    return instead(`${method.name}()`, isSized && name === 'size', reason);
  }
  if (shapes.some(shape => shape.setters.has(name))) return { text: 'It has only a setter.', isPlain: false };
  if (shapes.some(shape => shape.view?.members.some(member => member.kind === 'field' && member.name === name))) {
    return { text: 'EL reads no fields of an object: it needs a getter.', isPlain: false };
  }
  return suggestionFor(
    name,
    properties.map(([property]) => property),
  );
}

function reasonToCall(method: string, isStatic: boolean, shapes: readonly Shape[], page: PageTyper): string {
  if (shapes.some(shape => shape.indexed !== undefined)) return 'Only a number can follow a list. ';
  if (shapes.some(shape => shape.view?.kind === 'record')) {
    return isAtLeast(page.unit.pagesVersion, '4.0')
      ? "A record's getters are not properties. "
      : "A record's components are properties from Tomcat 11 on. ";
  }
  if (isStatic) return 'A static method is no getter. ';
  return /^is\p{Lu}/u.test(method) ? "A getter that starts with 'is' must return a primitive boolean. " : '';
}

function suggestionFor(name: string, known: readonly string[]): Explanation | undefined {
  const closest = closestName(name, known);
  return closest === undefined ? undefined : instead(closest, isSlip(name, closest));
}

function instead(suggestion: string, isPlain: boolean, reason = ''): Explanation {
  return { text: `${reason}Did you mean '${suggestion}'?`, suggestion, isPlain };
}
