'use strict';
// Follows a run until it ends. The server holds each request for a moment, which sets the pace.

async function fetchState() {
  try {
    const response = await fetch('data');
    return response.ok ? await response.json() : null;
  } catch {
    return null;
  }
}

async function follow(state) {
  let next = state.summary.status === 'running' && fetchState();
  while (next) {
    state = await next ?? {...state, summary: {...state.summary, status: 'lost'}};
    // Before drawing, so that the server always has a request to answer when the run ends.
    next = state.summary.status === 'running' && fetchState();
    render(state);
  }
}

follow(DATA);
