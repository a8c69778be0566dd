// Following values costs a compilation, so the text of a unit's Java is first asked whether that can find anything.
import { MAY_READ_REQUEST } from '../../frameworks/taint/calls.js';
import type { JspUnit } from '../../languages/jsp/unit/unit.js';
import type { Module } from '../../project/module.js';

/** The class of a cast, where one stands before the call. Only text is followed from an attribute. */
const ATTRIBUTE_READ =
  /(?:\(\s*([\w.]+)\s*(?:<[^()]*>\s*)?\)\s*\w+\s*\.\s*(?:getSession\(\)\.)?)?\b(?:get|find)Attribute\b/g;
const MAY_BE_TEXT = /^(?:java\.\w+\.)?(?:String\w*|Object|CharSequence|Serializable|Comparable)$|^[^A-Z]*$/;

export function wantsStored({ rules }: Module): boolean {
  return (rules['unescaped-stored-data'] ?? 'off') !== 'off';
}

/** Whether a script may bring in request data, or stored data where that is wanted. */
export function mayCarryData(code: string, unit: JspUnit, module: Module): boolean {
  if (wantsStored(module) || unit.kind !== 'page' || MAY_READ_REQUEST.test(code)) return true;
  return [...code.matchAll(ATTRIBUTE_READ)].some(([, cast]) => cast === undefined || MAY_BE_TEXT.test(cast));
}
