// Building blocks. Text only ever enters the page as text nodes, so data cannot become markup.

/** An element. `spec` is a tag with classes, as in 'p.muted'. Children may nest in arrays, and be absent. */
export function h(spec, ...children) {
  const [tag, ...classes] = spec.split('.');
  const element = document.createElement(tag);
  element.classList.add(...classes);
  if (children[0]?.constructor === Object) {
    Object.assign(element, children.shift());
  }
  return fill(element, children);
}

export function fill(element, ...children) {
  element.replaceChildren(...children.flat(Infinity).filter((child) => child || child === 0));
  return element;
}

export const button = (label, onclick, spec = 'button') => h(spec, { type: 'button', onclick }, label);

export const number = (value) => value.toLocaleString('en', { maximumFractionDigits: 1 });

export const count = (value, one, many = `${one}s`) => `${number(value)} ${value === 1 ? one : many}`;

export const heading = (title, explanation) => h('div', h('h1', title), h('p.muted', explanation));

export const notice = (kind, text) => h(`p.notice.${kind}`, { role: kind === 'bad' ? 'alert' : 'status' }, text);

export const card = (title, beside, ...body) => h('section.card', h('div.row', h('h2', title), beside), body);

export const shortcut = (keys) => h('span.muted.shortcut', h('kbd', keys));

export function table(headers, rows) {
  return h('div.scroll', h('table',
    h('thead', h('tr', headers.map((header) => h('th', { scope: 'col' }, header)))),
    h('tbody', rows.map((cells) => h('tr', cells.map((cell) => h('td', cell)))))));
}

/** A part of a page that shows the outcome of the latest task given to it, and cancels the one before. */
export function outlet() {
  const element = h('div.stack');
  let running = new AbortController();
  return {
    element,
    show(...content) {
      running.abort();
      element.ariaBusy = 'false';
      fill(element, content);
    },
    async run(task, waiting) {
      running.abort();
      running = new AbortController();
      const { signal } = running;
      element.ariaBusy = 'true';
      if (waiting) {
        fill(element, waiting);
      }
      const content = await task(signal).catch((error) => notice('bad', error.message));
      if (!signal.aborted) {
        fill(element, content);
        element.ariaBusy = 'false';
      }
    },
  };
}
