// The change feed. It is read with fetch because EventSource hides the 410 that says commits were missed.

import { call, json, lines } from './api.js';

const RECENT = 5;
const RETRY_MILLIS = 2000;
const TRIPLES = 50;

/** Follows commits until the signal ends it, from after `since` or, without one, from a few commits ago. */
export async function follow(since, { onCommit, onGap, onState }, signal) {
  let last = since;
  let back = RECENT;
  while (!signal.aborted) {
    try {
      last ??= Math.max(0, (await json('/status', { signal })).commit - back);
      const response = await call('/changes', { accept: 'text/event-stream', parameters: { since: last, limit: TRIPLES }, signal });
      onState(true);
      for await (const event of events(response)) {
        last = Number(event.id);
        onCommit(last, JSON.parse(event.data));
      }
    } catch (error) {
      if (error.status === 410 || error.status === 400) {
        last = null;
        if (back > 0) {
          back = 0;
          onGap();
          continue;
        }
      }
    }
    if (!signal.aborted) {
      onState(false);
      back = RECENT;
      await new Promise((resolve) => {
        setTimeout(resolve, RETRY_MILLIS);
      });
    }
  }
}

async function* events(response) {
  let event = {};
  for await (const line of lines(response)) {
    const [, field, value] = /^(id|data): ?(.*)$/s.exec(line) ?? [];
    if (field) {
      event[field] = (event[field] ?? '') + value;
    } else if (line === '') {
      if (event.id && event.data) {
        yield event;
      }
      event = {};
    }
  }
}
