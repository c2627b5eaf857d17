// The server's routes. All addresses are relative, so the console also works behind a proxy's path.

import { parseTerm } from './ntriples.js';

export const repository = new URLSearchParams(location.search).get('repository') ?? 'default';

export const UNREACHABLE = 'The server cannot be reached.';

export function address(route, parameters = {}) {
  // The page's own address may carry credentials, which fetch refuses.
  const url = new URL(`repositories/${encodeURIComponent(repository)}${route}`, location.origin + location.pathname);
  url.search = new URLSearchParams(parameters);
  return url;
}

/** The server's reason, without the label that is meant for RDF4J's client. */
export const reason = (status, text) => text.replace(/^[A-Z ]+: /, '').trim() || `The server answered ${status}.`;

async function request(url, { accept = '*/*', type, ...options }) {
  const headers = { Accept: accept, ...(type && { 'Content-Type': type }) };
  const response = await fetch(url, { headers, cache: 'no-store', ...options }).catch((cause) => {
    throw new Error(UNREACHABLE, { cause });
  });
  if (!response.ok) {
    throw Object.assign(new Error(reason(response.status, await response.text())), { status: response.status });
  }
  return response;
}

export const call = (route, options = {}) => request(address(route, options.parameters), options);

export const json = async (route, options) => (await call(route, { accept: 'application/json', ...options })).json();

export const query = (text, parameters, options) =>
  call('', { method: 'POST', body: new URLSearchParams({ query: text, ...parameters }), ...options });

async function listing(url) {
  const response = await request(url, { accept: 'application/sparql-results+json' });
  return (await response.json()).results.bindings;
}

export const repositories = async () => (await listing(new URL('../repositories', address('')))).map((row) => row.id.value);

export const namespaces = async () =>
  (await listing(address('/namespaces'))).map((row) => [row.prefix.value, row.namespace.value]);

/** The lines of a response as they arrive. Leaving the loop early ends the request. */
export async function* lines(response) {
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  let rest = '';
  try {
    for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
      const parts = chunk.value.split('\n');
      parts[0] = rest + parts[0];
      rest = parts.pop();
      yield* parts.map((line) => line.replace(/\r$/, ''));
    }
  } catch (cause) {
    throw new Error('The answer broke off before its end. The query may have met a limit of the server.', { cause });
  } finally {
    reader.cancel().catch(() => undefined);
  }
  if (rest) {
    yield rest;
  }
}

export async function firstLines(response, most) {
  const found = [];
  for await (const line of lines(response)) {
    if (found.push(line) === most) {
      break;
    }
  }
  return found;
}

export const TSV = 'text/tab-separated-values';

export const cells = (line) => line.split('\t').map((cell) => (cell ? parseTerm(cell) : null));

/** The rows of a SELECT query that has a LIMIT. */
export async function select(text, parameters, signal) {
  return (await firstLines(await query(text, parameters, { accept: TSV, signal }), Infinity)).slice(1).map(cells);
}
