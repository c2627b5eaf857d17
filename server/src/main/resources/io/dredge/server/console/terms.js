// Terms on the page. A link always leads to the console's own page for the resource, never to the IRI.

import { h } from './dom.js';
import { XSD } from './ntriples.js';
import { RDF, shorten } from './prefixes.js';

const LONGEST = 600;
const BARE = ['integer', 'decimal', 'double', 'boolean'].map((name) => XSD + name);

export const pageOf = (value) => `#explore?${new URLSearchParams({ term: value.text })}`;

export const name = (iri) => shorten(iri)?.join(':') ?? iri;

/** One of the server's sentences, with short names for the IRIs outside its quotations. */
export const sentence = (text) =>
  text.replace(/"(?:[^"\\]|\\.)*"|<([^\s<>]+)>/g, (whole, iri) => (iri && shorten(iri)?.join(':')) ?? whole);

export function term(value) {
  if (!value) {
    return null;
  }
  const spec = value.value.length > 40 ? 'term.long' : 'term';
  if (value.kind === 'literal') {
    return literal(value, spec);
  }
  const link = { href: pageOf(value), title: value.value };
  if (value.kind === 'blank') {
    return h('a.term', link, value.label ?? (value.value.length > 16 ? `_:…${value.value.slice(-8)}` : value.value));
  }
  const short = shorten(value.value);
  return short ? h('a.term', link, h('span.prefix', `${short[0]}:`), short[1]) : h(`a.${spec}`, link, value.value);
}

function literal({ value, language, datatype }, spec) {
  if (BARE.includes(datatype)) {
    return h(`span.${spec}.literal`, { title: name(datatype) }, value);
  }
  const suffix = language ? `@${language}` : datatype && datatype !== `${XSD}string` && `^^${name(datatype)}`;
  const text = h('bdi', value.slice(0, LONGEST));
  const more = value.length > LONGEST && h('button.small', {
    type: 'button',
    onclick() {
      text.textContent = value;
      more.remove();
    },
  }, 'Show all');
  return h(`span.${spec}.literal`, '"', text, more, '"', suffix && h('span.suffix', suffix));
}

export function triple([subject, predicate, object]) {
  const verb = term(predicate);
  if (predicate.value === `${RDF}type`) {
    verb.textContent = 'a';
  }
  return h('span.triple', term(subject), verb, term(object));
}

export const origin = (inferred) => (inferred ? h('span.badge.inferred', 'inferred') : h('span.badge', 'asserted'));
