// The repository's namespaces, for short names on the page and in the editors.

import { namespaces } from './api.js';
import { XSD } from './ntriples.js';

export const RDF = 'http://www.w3.org/1999/02/22-rdf-syntax-ns#';
export const RDFS = 'http://www.w3.org/2000/01/rdf-schema#';
export const OWL = 'http://www.w3.org/2002/07/owl#';

const STANDARD = [['rdf', RDF], ['rdfs', RDFS], ['owl', OWL], ['xsd', XSD]];

let known = new Map(STANDARD);

export async function loadPrefixes() {
  known = new Map([...STANDARD, ...await namespaces()]);
}

/** The prefix and the local name, or null. */
export function shorten(iri) {
  let best = null;
  for (const [prefix, namespace] of known) {
    const local = iri.slice(namespace.length);
    if (iri.startsWith(namespace) && /^[^/#\s]+$/.test(local) && (!best || local.length < best[1].length)) {
      best = [prefix, local];
    }
  }
  return best;
}

/** The IRI that someone means by a prefixed name, or by an IRI with or without angle brackets. */
export function expand(text) {
  const [, prefix, local] = /^([^:<]*):(?!\/\/)(.*)$/s.exec(text) ?? [];
  return known.has(prefix) ? known.get(prefix) + local : text.replace(/^<(.*)>$/s, '$1');
}

/** PREFIX lines for the known prefixes that the text uses without declaring them. */
export function missingDeclarations(text) {
  const code = text.replace(/<[^\s<>]*>|"""[^]*?"""|'''[^]*?'''|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|#.*/g, ' ');
  const names = (pattern) => new Set(Array.from(code.matchAll(pattern), (match) => match[1]));
  const declared = names(/\bprefix\s+([^\s:]*):/gi);
  return [...names(/(?<![\p{L}\p{N}_:?$-])((?:\p{L}[\p{L}\p{N}_.-]*)?):(?!-)/gu)]
    .filter((prefix) => !declared.has(prefix) && /^[^\s<>"{}|^`\\]+$/.test(known.get(prefix) ?? ''))
    .map((prefix) => `PREFIX ${prefix}: <${known.get(prefix)}>\n`)
    .join('');
}
