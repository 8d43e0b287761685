'use strict';
// Puts the report together, and redraws those of its parts whose data has changed.

const parts = new Map();
let topologyView = null;

function render({summary, digest}) {
  const running = summary.status === 'running';
  const left = summary['omitted statistics'] ?? {};
  const end = summary.simulated_ps;
  const scroll = scrollY;

  /** Shows build(...inputs) in the part's place. */
  function part(name, build, ...inputs) {
    if (!parts.has(name)) parts.set(name, {holder: MAIN.appendChild(el('div', {id: name}))});
    const state = parts.get(name);
    const key = JSON.stringify(inputs);
    const isChoosing = running && state.holder.querySelector('select:focus:hover');
    if (key === state.key || isChoosing) return;
    state.key = key;
    state.holder.replaceChildren(...present([build(...inputs)]));
  }

  part('overview', overview, summary, {flows: digest.flows});
  part('topology', topology => (topologyView = topology && new TopologyView(topology))?.element, digest.topology);
  topologyView?.update(digest.loads);
  part('flows', flowSection, digest.flows, summary.histograms, summary.flows);
  part('timeline', timelineSection, digest.timeline);
  part('ports', portSection, digest.ports);
  part('counters', counterSection, summary.counters, digest.counters, end, left.counters);
  part('histograms', histogramSection, summary.histograms, left.histograms, digest.flows?.count > 0);
  part('tables', tableSection, digest.tables, digest.omittedTables, end, tickOf(summary));
  part('speed', speedSection, summary);
  part('command', commandSection, summary.command);
  part('details', detailSection, summary);
  settleCharts();
  if (scrollY !== scroll) scrollTo(scrollX, scroll);
}

render(DATA);
