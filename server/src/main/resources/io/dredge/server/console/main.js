// Shows the page that the address names. A page is { element, enter?, leave? }: it is made on the
// first visit and then kept, so that its editor and results are still there on the way back.

import { json, repositories, repository } from './api.js';
import { fill, h, notice } from './dom.js';
import { explorePage } from './explore-page.js';
import { loadPrefixes } from './prefixes.js';
import { close } from './proof.js';
import { queryPage } from './query-page.js';
import { rulesPage } from './rules-page.js';
import { statusPage } from './status-page.js';
import { updatePage } from './update-page.js';
import { uploadPage } from './upload-page.js';

const MAKERS = new Map(Object.entries({
  query: queryPage,
  explore: explorePage,
  update: updatePage,
  upload: uploadPage,
  rules: rulesPage,
  status: statusPage,
}));

const main = document.querySelector('main');
const pages = new Map();
let current = null;

const unopened = ({ state, reason }) => (reason === undefined ? undefined : notice(state === 'opening' ? 'warning' : 'bad',
  `This repository is not open: ${reason}\nSaving other rules on the Rules page opens it anew.`));

async function route() {
  const failure = await Promise.all([json('/status'), loadPrefixes()])
    .then(([status]) => unopened(status), (error) => notice('bad', error.message));
  const [wanted, parameters] = location.hash.slice(1).split(/\?(.*)/s);
  const name = MAKERS.has(wanted) ? wanted : 'query';
  if (!pages.has(name)) {
    pages.set(name, MAKERS.get(name)());
  }
  close();
  current?.leave?.();
  current = pages.get(name);
  fill(main, h('div.stack', failure, current.element));
  current.enter?.(new URLSearchParams(parameters));
  for (const link of document.querySelectorAll('nav a')) {
    link.ariaCurrent = link.hash === `#${name}` ? 'page' : null;
  }
  document.title = `${document.querySelector('nav [aria-current]').textContent} · ${repository} · Dredge`;
}

async function offerRepositories() {
  const menu = document.getElementById('repository');
  const ids = new Set([repository, ...await repositories().catch(() => [])]);
  fill(menu, [...ids].sort().map((id) => h('option', { selected: id === repository }, id)));
  menu.onchange = () => {
    location.search = new URLSearchParams({ repository: menu.value });
  };
}

function offerThemes() {
  const { dataset } = document.documentElement;
  dataset.theme = localStorage.getItem('dredge/theme') ?? '';
  document.getElementById('theme').onclick = () => {
    const dark = dataset.theme ? dataset.theme === 'dark' : matchMedia('(prefers-color-scheme: dark)').matches;
    dataset.theme = dark ? 'light' : 'dark';
    localStorage.setItem('dredge/theme', dataset.theme);
  };
}

window.addEventListener('hashchange', async () => {
  await route();
  window.scrollTo(0, 0);
  main.focus({ preventScroll: true });
});
offerThemes();
offerRepositories();
route();
