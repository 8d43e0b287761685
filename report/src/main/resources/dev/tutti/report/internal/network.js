'use strict';
// Flows, the network over time, and its busiest ports.

const TIME_AXIS = {label: 'Simulated time', unit: units.time};

/** The shares at which summary.json gives a histogram's values. */
const QUANTILE_SHARES = [...Array(100).keys(), 99.5, 99.9, 100].map(percent => percent / 100);

/** The network library's own histograms, which are drawn among the flows. */
const FLOW_HISTOGRAM = /^(fct(_small|_medium|_large)?_us|slowdown(_small|_medium|_large)?)$/;
const SIZE_CLASSES = [['small', 'Under 100 kB'], ['medium', '100 kB to 1 MB'], ['large', 'Over 1 MB']];

function flowSection(flows, histograms = {}, allFlows) {
  if (!(flows?.count > 0)) return null;
  const time = {label: 'Completion time', unit: units.time};
  const slowdown = {label: 'Slowdown', unit: units.factor};
  const rounding = flows.exact ? '' : ', aggregated to within 0.2%';
  const curves = (all, nameOf, scale) => {
    const classes = present(SIZE_CLASSES.map(([size, label], i) => {
      const {count, quantiles} = histograms[nameOf(size)] ?? {};
      return count > 0 && quantiles && {label, values: quantiles.map(value => value * scale), shares: QUANTILE_SHARES, color: i + 1};
    }));
    return [{label: 'All flows', ...all}, ...classes.length > 1 ? classes : []];
  };
  return section('Flows',
    card('Completion time', muted(`${plural(flows.count, 'finished flow')}${rounding}.`, allFlows > flows.count && ' Unfinished ones are left out.'),
      cdfChart(time, 'Flows', curves(flows.fct, size => `fct_${size}_us`, 1e6))),
    card('Slowdown', muted('Completion time over the least that the flow could take.'),
      cdfChart({...slowdown, log: flows.slowdown.values.at(-1) > 3}, 'Flows', curves(flows.slowdown, size => `slowdown_${size}`, 1))),
    card('Completion time by size', bySizeChart(time, flows.bySize, 'fct')),
    card('Slowdown by size', bySizeChart(slowdown, flows.bySize, 'slowdown')));
}

/** Whether the values are all positive, and so far apart that they need a logarithmic axis. */
function spansDecades(values) {
  const known = values.filter(value => value != null);
  return Math.min(...known) > 0 && Math.max(...known) > 20 * Math.min(...known);
}

/** Nudges equal neighbours apart, since a chart has one y for each x. */
function distinct(ascending) {
  let last = -Infinity;
  return ascending.map(value => value == null ? null : last = Math.max(value, last + Math.max(Math.abs(value) * 1e-12, 1e-30)));
}

function cdfChart(axis, noun, curves) {
  return lineChart({
    x: {log: spansDecades(curves[0].values), padded: true, ...axis},
    y: {label: `${noun} at or below`, unit: units.percent, max: 1},
    series: curves.map(({label, values, shares, color}) => ({label, x: distinct(values), y: shares, steps: 'after', color})),
  });
}

function bySizeChart(axis, bins, key) {
  const x = bins.map(bin => bin.bytes);
  const series = ['Median', 'p99'].map((label, i) => ({label, x, y: bins.map(bin => bin[key][i]), points: true}));
  return lineChart({
    x: {label: 'Flow size', unit: units.bytes, log: true},
    y: {...axis, log: spansDecades(series.flatMap(line => line.y))},
    series,
  });
}

function timelineSection(timeline) {
  if (!(timeline?.time_ps.length > 0)) return null;
  const x = timeline.time_ps;
  const start = x[0] - timeline.period_ps[0];
  const overPeriods = (label, y, color) => ({label, x: [start, ...x], y: [y[0], ...y], steps: true, color});
  const perSecond = counts => counts.map((count, i) => count * 1e12 / timeline.period_ps[i]);
  const chart = (y, ...series) => lineChart({x: {...TIME_AXIS, min: start}, y, series});
  const merged = what => timeline.merged > 1 && muted(`Each point is the ${what} of ${timeline.merged} samples.`);
  const troubled = [...timeline.drops, ...timeline.marks].some(count => count > 0);
  const waiting = {label: 'Packets waiting', unit: units.count, whole: true};
  const allQueues = {label: 'All queues', x, y: timeline.waiting};
  const longest = {label: 'Longest queue', x, y: timeline.longest_queue};
  // In a large network, one axis would show the longest queue as a flat line.
  const dwarfed = Math.max(...allQueues.y) > 20 * Math.max(...longest.y);
  return section('Over time',
    card('Throughput', merged('mean'),
      chart({label: 'Arriving at all hosts', unit: units.rate}, overPeriods('Throughput', timeline.throughput_bps))),
    card('Queue length', merged('peak'), dwarfed ? chart(waiting, longest) : chart(waiting, allQueues, longest)),
    dwarfed && card('All queues together', merged('peak'), chart(waiting, allQueues)),
    timeline.running_flows.some(count => count > 0) && card('Running flows', merged('peak'),
      chart({label: 'Flows', unit: units.count, whole: true}, {label: 'Running', x, y: timeline.running_flows})),
    troubled && card('Drops and ECN marks', merged('mean'), chart({label: 'Packets a second', unit: units.count},
      overPeriods('Marks', perSecond(timeline.marks), 1), overPeriods('Drops', perSecond(timeline.drops), 3))));
}

function portSection(ports) {
  if (!(ports?.active > 0)) return null;
  const name = port => el('span', {title: `Port ${port.port} of ${port.from}`}, `${port.from} → ${port.to}`);
  const share = load => units.percent(Math.min(1, load));
  return section('Busiest ports',
    card('By load', muted(`Of ${plural(ports.active, 'port')} that were in use.`),
      table(['Port', '', 'Mean', 'Peak', 'Sent'], ports.busiest.map(port =>
        [name(port), bar([port.load[0]]), share(port.load[0]), share(port.load[1]), units.bytes(port.bytes)]))),
    ports.congested.length > 0 && card('By drops and queue', muted('Queues are in packets, at the times of the samples.'),
      table(['Port', 'Longest queue', 'Drops', 'Marks'], ports.congested.map(port =>
        [name(port), ...[port.queue, port.drops, port.marks].map(count => units.number(count))]))));
}

/** A bar of shares side by side, in the colours of the series. */
function bar(shares) {
  return el('div', {class: 'bar'}, shares.map((share, i) =>
    el('div', {style: `width: ${100 * Math.min(1, share || 0)}%; background: var(--series-${i})`})));
}
