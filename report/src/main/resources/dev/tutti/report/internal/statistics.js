'use strict';
// The model's own counters, histograms and tables.

const MOST_CHARTS = 6;

/** What the reader chose in each list, which outlasts the updates of a live page. */
const choices = new Map();

/** A list of names, above what `draw` makes of the chosen one's index. */
function chooser(key, names, draw) {
  const shown = el('div');
  const list = el('select', {'aria-label': 'What to plot', onchange: () => { show(); settleCharts(); }},
    names.map(name => el('option', {selected: name === choices.get(key)}, name)));
  function show() {
    choices.set(key, names[list.selectedIndex]);
    shown.replaceChildren(draw(list.selectedIndex));
  }
  show();
  return [names.length > 1 && list, shown];
}

function omitted(count, noun, where) {
  return count > 0 && muted(`${plural(count, `more ${noun}`)}: see ${where}.`);
}

function counterSection(totals = {}, histories = [], end, omittedCount) {
  const rows = Object.entries(totals).map(([name, total]) => [name, units.number(total)]);
  const chart = ({name, times, totals}) => {
    const [x, y] = times[0] > 0 ? [[0, ...times], [0, ...totals]] : [[...times], [...totals]];
    if (end > x.at(-1)) {
      x.push(end);
      y.push(y.at(-1));
    }
    return lineChart({x: TIME_AXIS, y: {label: 'Total', unit: units.count, whole: true}, series: [{label: name, x, y, steps: 'after'}]});
  };
  return section('Counters',
    rows.length > 0 && card('Totals', table(['Counter', 'Total'], rows), omitted(omittedCount, 'counter', 'summary.json')),
    histories.length > 0 && card('Over time', chooser('counters', histories.map(({name}) => name), i => chart(histories[i]))));
}

function histogramSection(histograms = {}, omittedCount, hasFlows) {
  const entries = Object.entries(histograms).filter(([, histogram]) => histogram.count > 0);
  if (entries.length === 0) return null;
  const rows = entries.map(([name, histogram]) => [name, units.number(histogram.count),
    ...['min', 'mean', 'p50', 'p99', 'max'].map(key => unitOf(name)(histogram[key]))]);
  const chart = ([name, {quantiles = []}]) => cdfChart({label: name, unit: unitOf(name)}, 'Values',
    [{label: 'CDF', values: quantiles, shares: QUANTILE_SHARES}]);
  const own = entries.filter(([name]) => !(hasFlows && FLOW_HISTOGRAM.test(name)));
  return section('Histograms',
    wide(card(null, table(['Histogram', 'Count', 'Least', 'Mean', 'Median', 'p99', 'Most'], rows), omitted(omittedCount, 'histogram', 'summary.json'))),
    own.length <= MOST_CHARTS
      ? own.map(entry => card(entry[0], chart(entry)))
      : wide(card('Distribution', chooser('histograms', own.map(([name]) => name), i => chart(own[i])))));
}

function tableSection(tables = [], omittedCount, end, tick) {
  return section('Tables', tables.map(preview => tableCards(preview, end, tick)),
    omittedCount > 0 && wide(card(null, omitted(omittedCount, 'table', 'the folder'))));
}

function tableCards(preview, end, tick) {
  const {file, rows, columns, allColumns} = preview;
  const shown = columns[0].first.map((_, row) => columns.map(column => column.first[row]));
  const cut = columns.length < allColumns && ` The first ${columns.length} of ${allColumns} columns.`;
  const listing = card(file, muted(shown.length < rows ? `The first ${shown.length} of ` : '', `${plural(rows, 'row')}.`, cut),
    table(columns.map(column => column.name), shown));
  const plot = tablePlot(preview, end, tick);
  return plot ? [listing, plot] : wide(listing);
}

/** A table's numbers against its time, or null if it has no such columns. */
function tablePlot({file, columns, stride}, end, tick) {
  const numeric = columns.filter(column => column.sample.some(value => value != null));
  const time = [/^(time|t|at|when|now)(_?[pnum]?s)?$/i, /time|(^|_)at(_|$)|start|arriv/i, /[a-z](At|Ps)$|_ps$/]
    .map(pattern => numeric.find(column => pattern.test(column.name))).find(Boolean);
  const isLabel = column => /^(node|id|flow|src|dst|port|seq)$|Id$|_id$/.test(column.name);
  const others = numeric.filter(column => column !== time).sort((a, b) => isLabel(a) - isLabel(b));
  if (!time || others.length === 0) return null;
  const order = [...time.sample.keys()].filter(i => time.sample[i] != null).sort((i, j) => time.sample[i] - time.sample[j]);
  const x = order.map(i => time.sample[i]);
  // A column that names no unit holds ticks if its values span the run as Sim.now() would.
  const picoseconds = unitOf(time.name) === units.number ? tick : 1;
  const last = x.at(-1) * picoseconds;
  const isClock = x.every(Number.isInteger) && last <= end && last > end / 500;
  const unit = isClock ? (value, digits) => units.time(value * picoseconds, digits) : unitOf(time.name);
  const chart = ({name, sample}) => scatterChart({label: time.name, unit}, {label: name, unit: unitOf(name)}, x, order.map(i => sample[i]));
  return card(`${file} over time`, stride > 1 && muted(`One row in ${units.number(stride)}.`),
    chooser(`table ${file}`, others.map(column => column.name), i => chart(others[i])));
}

function scatterChart(xAxis, yAxis, x, y) {
  return lineChart({x: {...xAxis, padded: true}, y: yAxis, series: [{label: yAxis.label, x: distinct(x), y, points: 'only'}]});
}
