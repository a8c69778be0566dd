// Strings that tie a page to the rest of its application, and lead nowhere. docs/application.md says when each is silent.
import type { Rule } from './rule.js';
import { referenceChecks } from './support/reference-faults.js';

export const unknownPath: Rule = {
  ...referenceChecks('unknown-path'),
  severity: 'warning',
  summary:
    'No handler or file serves a URL, or no action has the name that a tag gives. See [application.md](application.md).',
  explanation:
    'The page compiles, but the link, form or forward ends in a 404. A form that is sent by POST to a handler that takes only GET ends in a 405.',
  example: {
    wrong: '<a href="<c:url value=\'/order/lst\'/>">Orders</a>',
    right: '<a href="<c:url value=\'/order/list\'/>">Orders</a>',
  },
};

export const wrongCase: Rule = {
  ...referenceChecks('wrong-case'),
  severity: 'warning',
  summary: 'A path or a view name differs from its file only in the case of its letters.',
  explanation:
    "It may work on a developer's Windows or macOS, whose disks ignore case, and it fails on Linux and in a packed WAR.",
  example: {
    wrong: '<img src="<c:url value=\'/images/Logo.PNG\'/>">',
    right: '<img src="<c:url value=\'/images/logo.png\'/>">',
  },
};

export const unknownView: Rule = {
  ...referenceChecks('unknown-view'),
  severity: 'warning',
  summary: 'Java or XML names a view for which no view resolver has a page, a Tiles definition or a bean.',
  explanation:
    'The handler runs, and the request then fails. Views for errors are the likeliest to be wrong, since they are seldom shown.',
  example: { wrong: 'return "common/failure";', right: 'return "common/error/failure";', language: 'java' },
};

export const unknownName: Rule = {
  ...referenceChecks('unknown-name'),
  severity: 'warning',
  summary:
    "A name is not declared: a Tiles definition or attribute, a Struts forward, form bean or dynamic form's field, or a Stripes event.",
  explanation: 'The framework looks the name up when the page or action runs, and fails then.',
  example: { wrong: '<tiles:insertDefinition name="profil"/>', right: '<tiles:insertDefinition name="profile"/>' },
};

export const missingFormObject: Rule = {
  ...referenceChecks('missing-form-object'),
  severity: 'warning',
  summary: "A handler shows a Spring form without putting the form's object in the model.",
  explanation:
    'The page fails with "Neither BindingResult nor plain target object for bean name". It often happens only after a validation error, because Spring names an unannotated parameter after its class, not after the variable.',
  example: {
    wrong: 'String save(TaskForm task, BindingResult result)',
    right: 'String save(@ModelAttribute("task") TaskForm task, BindingResult result)',
    language: 'java',
  },
};
