// A net change and its inconsistencies, as previews and the change feed give them.

import { card, count, h, number, table } from './dom.js';
import { parseTriple } from './ntriples.js';
import { why } from './proof.js';
import { origin, sentence, triple } from './terms.js';

export const totals = (change) => [
  h('span.badge.good', `+${number(change.addedCount)}`),
  h('span.badge.bad', `−${number(change.removedCount)}`),
];

export function changedTriples(change) {
  const rows = (entries, spec, word) => entries.toSorted((a, b) => a.inferred - b.inferred).map((entry) =>
    [h(`span.narrow.badge.${spec}`, word), triple(parseTriple(entry.triple)), h('span.end', origin(entry.inferred))]);
  const listed = [...rows(change.added, 'good', 'added'), ...rows(change.removed, 'bad', 'removed')];
  const unlisted = change.addedCount + change.removedCount - listed.length;
  return [
    listed.length > 0 ? table(['Change', 'Triple', h('span.unseen.end', 'Origin')], listed) : h('p.muted', 'No triple starts or ceases to hold.'),
    unlisted > 0 && h('p.muted', `And ${count(unlisted, 'more triple')}.`),
  ];
}

/** Only what is committed has a proof. */
export function inconsistency({ rule, message, triples }, committed) {
  return card(sentence(message), h('span.badge.bad', rule), triples.length > 0 && table(['Triples involved', h('span.unseen.end', 'Proof')],
    triples.map(parseTriple).map((terms) => [triple(terms), committed && why(terms)])));
}
