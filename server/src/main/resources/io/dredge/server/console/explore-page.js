import { select } from './api.js';
import { button, card, count, h, heading, number, outlet, table } from './dom.js';
import { iri, parseTerm } from './ntriples.js';
import { RDF, RDFS, expand } from './prefixes.js';
import { why } from './proof.js';
import { name, origin, pageOf, term } from './terms.js';

const FIRST_ROWS = 100;
const LEADING = [`${RDFS}label`, `${RDFS}comment`, `${RDF}type`];
const POSITIONS = ['Subject', 'Property', 'Value'];

/** The place of the resource in a triple, and the title of the triples that have it there. */
const SECTIONS = [[0, 'Properties'], [2, 'Referred to by'], [1, 'Used in']];

export function explorePage() {
  const search = h('input.grow', { type: 'text', ariaLabel: 'Resource', placeholder: 'An IRI or a prefixed name', required: true, spellcheck: false });
  const content = outlet();
  const form = h('form.row', {
    onsubmit(event) {
      event.preventDefault();
      const text = search.value.trim();
      location.hash = pageOf(text.startsWith('_:') ? parseTerm(text) : iri(expand(text)));
    },
  }, search, h('button', 'Open'));

  return {
    element: h('div.stack', form, content.element),
    enter(parameters) {
      const text = parameters.get('term');
      search.value = '';
      content.run((signal) => (text ? resource(parseTerm(text), signal) : overview(signal)), h('p.muted', 'Loading…'));
    },
  };
}

async function overview(signal) {
  const ranking = async (title, headers, pattern) => {
    const rows = await select(`SELECT ?r (COUNT(*) AS ?n) { ${pattern} } GROUP BY ?r ORDER BY DESC(?n) ?r LIMIT ${FIRST_ROWS}`, {}, signal);
    const body = rows.filter(([value]) => value).map(([value, size]) => [term(value), h('span.end', number(Number(size.value)))]);
    return card(title, rows.length === FIRST_ROWS && h('span.muted', `the ${FIRST_ROWS} largest`),
      body.length > 0 ? table([headers[0], h('span.end', headers[1])], body) : h('p.muted', 'None yet. ', h('a', { href: '#upload' }, 'Upload some data.')));
  };
  return [
    heading('Explore', 'Every resource has a page, with its inferred triples marked.'),
    h('div.halves', await Promise.all([
      ranking('Classes', ['Class', 'Members'], '?s a ?r FILTER(isIRI(?r))'),
      ranking('Properties', ['Property', 'Triples'], '?s ?r ?o'),
    ])),
  ];
}

async function resource(subject, signal) {
  const sections = await Promise.all(SECTIONS.map(([position, title]) => section(subject, position, title, FIRST_ROWS, signal)));
  const short = name(subject.value);
  return [
    heading(short, short === subject.value ? null : h('code', subject.value)),
    sections.some(Boolean) ? sections : h('p.notice', 'No triple mentions this resource.'),
  ];
}

/** The resource is passed as a binding, which also works for a blank node and keeps its text out of the query. */
async function section(subject, position, title, limit, signal) {
  const pattern = ['?a', '?b'].toSpliced(position, 0, '?r').join(' ');
  const [asserted, inferred] = await Promise.all(['explicit', 'inferred'].map((kind) =>
    select(`SELECT DISTINCT ?a ?b FROM <urn:dredge:${kind}> { ${pattern} } LIMIT ${limit + 1}`, { $r: subject.text }, signal)));
  if (asserted.length + inferred.length === 0) {
    return null;
  }
  const key = ({ pair }) => {
    const { value } = pair[position === 2 ? 1 : 0];
    return LEADING.includes(value) ? String(LEADING.indexOf(value)) : value;
  };
  const rows = [asserted, inferred]
    .flatMap((pairs) => pairs.slice(0, limit).map((pair) => ({ pair, derived: pairs === inferred })))
    .sort((a, b) => key(a).localeCompare(key(b)))
    .map(({ pair, derived }) => [...pair.map(term), h('span.end', origin(derived)), why(pair.toSpliced(position, 0, subject))]);
  const size = (pairs, kind) => (pairs.length > limit ? `over ${number(limit)} ${kind}` : count(pairs.length, kind, kind));
  const holder = outlet();
  holder.show(card(title, h('span.muted', `${size(asserted, 'asserted')}, ${size(inferred, 'inferred')}`),
    table([...POSITIONS.toSpliced(position, 1), h('span.unseen.end', 'Origin'), h('span.unseen.end', 'Proof')], rows),
    Math.max(asserted.length, inferred.length) > limit
      && h('p', button('Show more', () => holder.run((later) => section(subject, position, title, 4 * limit, later))))));
  return holder.element;
}
