import { json } from './api.js';
import { changedTriples, inconsistency, totals } from './change.js';
import { card, count, fill, h, heading, notice, number, outlet, table } from './dom.js';
import { follow } from './feed.js';

const MOST_COMMITS = 30;
const MOST_LISTED = 20;
const MOST_RULES = 10;
const REFRESH_MILLIS = 400;

export function statusPage() {
  const summary = outlet();
  const commits = h('div.stack');
  const live = h('span', { role: 'status' });
  let following = new AbortController();
  let last = null;
  let timer = null;

  const refresh = () => summary.run(async (signal) => {
    const [status, { inconsistencies }] = await Promise.all([json('/status', { signal }), json('/inconsistencies', { signal })]);
    return report(status, inconsistencies);
  });

  const listeners = {
    onCommit(commit, change) {
      last = commit;
      const entry = h('details.card.commit', {
        ontoggle: () => entry.children.length === 1 && entry.append(...changedTriples(change).filter(Boolean)),
      }, h('summary', h('strong', `Commit ${number(commit)}`), totals(change).map((badge) => [' ', badge])));
      commits.prepend(entry);
      commits.children[MOST_COMMITS]?.remove();
      timer ??= setTimeout(() => {
        timer = null;
        refresh();
      }, REFRESH_MILLIS);
    },
    onGap: () => last !== null && commits.prepend(notice('warning', 'Some commits were missed here: the server no longer keeps them.')),
    onState: (connected) => fill(live, connected ? h('span.badge.good', 'Live') : h('span.badge.bad', 'Reconnecting')),
  };

  return {
    element: h('div.stack',
      heading('Status', 'The repository as of its last commit. This page follows commits as they happen.'),
      summary.element, h('div.row', h('h2', 'Commits'), live), commits),
    enter() {
      refresh();
      following = new AbortController();
      follow(last, listeners, following.signal);
    },
    leave: () => following.abort(),
  };
}

function report(status, inconsistencies) {
  const tiles = [
    ['Asserted', number(status.explicit)],
    ['Inferred', number(status.inferred)],
    ['Rules', number(status.rules)],
    ['Strata', number(status.strata)],
    ['Ruleset', status.ruleset],
    ['Algorithm', status.algorithm],
    ['Default graph', status.defaultGraph],
  ];
  const more = (all) => (all.length > MOST_LISTED ? ` The first ${MOST_LISTED} are shown.` : '');
  return [
    h('dl.tiles', tiles.map(([label, value]) => h('div.card', h('dt', label), h('dd', value)))),
    inconsistencies.length === 0
      ? notice('good', 'No inconsistency.')
      : notice('bad', `${count(inconsistencies.length, 'inconsistency', 'inconsistencies')}.${more(inconsistencies)}`),
    inconsistencies.slice(0, MOST_LISTED).map((clash) => inconsistency(clash, true)),
    status.warnings.length > 0 && card(count(status.warnings.length, 'warning'), h('span.muted', more(status.warnings)),
      status.warnings.slice(0, MOST_LISTED).map((warning) => h('p.term.long', warning))),
    lastCommit(status.commit, status.lastCommit),
  ];
}

function lastCommit(commit, { millis, inferredAdded, inferredRemoved, overdeleted, ruleInstances, backwardSteps, profile = [] }) {
  const figures = [
    `${number(millis)} ms`,
    `${number(inferredAdded)} inferred added`,
    `${number(inferredRemoved)} removed`,
    `${number(overdeleted)} overdeleted`,
    count(ruleInstances, 'rule instance'),
    count(backwardSteps, 'backward step'),
  ];
  const busiest = Math.max(1, ...profile.map((work) => work.steps + work.instances));
  const rows = profile.slice(0, MOST_RULES).map((work) => [
    h('code', work.rule),
    h('span.end', work.name && h('span.badge', work.name)),
    h('span.end', number(work.instances)),
    h('span.end', number(work.steps)),
    h('progress.end', { max: busiest, value: work.steps + work.instances, ariaLabel: 'Work, against the busiest rule' }),
  ]);
  const headers = ['Busiest rules', h('span.unseen.end', 'Name'), h('span.end', 'Instances'), h('span.end', 'Steps'), h('span.unseen.end', 'Work')];
  return card(`Work of commit ${number(commit)}`, h('span.muted', figures.join(' · ')),
    rows.length > 0 ? table(headers, rows) : h('p.muted', 'No rule had anything to do.'));
}
