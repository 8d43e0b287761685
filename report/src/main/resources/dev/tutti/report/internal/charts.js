'use strict';
// Line charts, drawn by uPlot.

const DARK_MODE = matchMedia('(prefers-color-scheme: dark)');
const CHART_FONT = '12px system-ui, sans-serif';
const CHART_HEIGHT = 240;
const SERIES_COLORS = 8;
const plots = new Map();

/** Watches each chart's box, and draws the chart as soon as the box has a width. */
const chartBoxes = new ResizeObserver(entries => {
  // Later, since an observer that resizes what it observes is reported as an error.
  setTimeout(() => entries.forEach(entry => fitChart(entry.target)));
});

function fitChart(box) {
  const width = box.clientWidth;
  if (width === 0) return;
  if (!plots.has(box)) plots.set(box, box.plot(width));
  else if (plots.get(box).width !== width) plots.get(box).setSize({width, height: CHART_HEIGHT});
}

/** Draws the page's new charts at once, and frees those that have left it. */
function settleCharts() {
  document.querySelectorAll('.chart').forEach(fitChart);
  for (const [box, chart] of plots) {
    if (box.isConnected) continue;
    chart.destroy();
    chartBoxes.unobserve(box);
    plots.delete(box);
  }
}

function seriesColor(index) {
  return cssColor(`series-${index % SERIES_COLORS}`);
}

/**
 * Returns an element that fills the width it is given.
 *
 * x, y: {label, unit (one of `units`), log, min, max, whole}. `whole` keeps the ticks to integers.
 *   x may be `padded` at its ends, or have `ticks`, a list of names for 0, 1, 2...
 * series: [{label, x, y, low, high, color, points, steps, dash}]. Each has its own ascending x. Null is a gap.
 *   `low` and `high` bound a shaded band, and `color` is an index that defaults to the series' own.
 *   `points` may be 'only'. A step ends at its x, or begins there if `steps` is 'after'.
 */
function lineChart({x, y, series}) {
  const drawable = series.map(line => withinScales(line, x, y));
  if (!drawable.some(line => line.y.some(value => value != null))) return muted('There is nothing to plot.');
  const box = el('div', {class: 'chart', role: 'img', 'aria-label': `${y.label} against ${x.label}`});
  box.plot = width => plot(box, width, x, y, drawable);
  chartBoxes.observe(box);
  return box;
}

/** Leaves out what an axis cannot show, such as zero on a logarithmic one. */
function withinScales(line, x, y) {
  const fits = (axis, value) => Number.isFinite(value) && (!axis.log || value > 0);
  const kept = line.x.map((_, i) => i).filter(i => fits(x, line.x[i]));
  const pick = values => values && kept.map(i => fits(y, values[i]) ? values[i] : null);
  return {...line, x: kept.map(i => line.x[i]), y: pick(line.y), low: pick(line.low), high: pick(line.high)};
}

function plot(holder, width, x, y, lines) {
  const xUnit = x.ticks ? i => x.ticks[i] ?? '' : x.unit ?? units.number;
  const yUnit = y.unit ?? units.number;
  const series = [{label: x.label, value: (_, value) => value == null ? '' : xUnit(value, 4)}];
  const tables = [];
  const bands = [];
  const edges = [];
  lines.forEach((line, i) => {
    const index = line.color ?? i;
    const color = () => seriesColor(index);
    tables.push([line.x, line.y]);
    series.push({
      label: line.label, stroke: color, width: line.points === 'only' ? 0 : 1.75,
      dash: line.dash ?? (index >= SERIES_COLORS ? [6, 4] : undefined),
      paths: line.steps ? uPlot.paths.stepped({align: line.steps === 'after' ? 1 : -1}) : undefined,
      points: {show: Boolean(line.points) || line.x.length === 1, size: 5, width: 1, fill: color},
      value: (_, value) => value == null ? '' : yUnit(value, 4),
    });
    if (line.low && line.high) edges.push({line, color});
  });
  for (const {line, color} of edges) {
    bands.push({series: [series.length, series.length + 1], fill: () => `${color()}30`});
    for (const values of [line.high, line.low]) {
      tables.push([line.x, values]);
      series.push({class: 'band-edge', width: 0, points: {show: false}});
    }
  }
  const chart = new uPlot({
    width, height: CHART_HEIGHT, series, bands, padding: [10, 26, 0, 0],
    scales: {x: scale(x, false), y: scale(y, true)},
    axes: [{...axis(x, xUnit), space: 75, size: 30}, {...axis(y, yUnit), size: widestLabel}],
    legend: {markers: {width: 0, fill: (u, i) => u.series[i].stroke?.(u, i)}},
  }, uPlot.join(tables), holder);
  holder.querySelectorAll('.band-edge').forEach(row => row.hidden = true);
  return chart;
}

function scale(options, vertical) {
  function range(_, least, most) {
    if (least == null) return [1, 10];
    if (options.ticks) return [-0.3, options.ticks.length - 0.7];
    if (options.log) return [options.min ?? least / 1.15, options.max ?? Math.max(most * 1.15, least * 2)];
    if (!vertical) {
      if (most - least <= Math.abs(most) * 1e-8 + 1e-20) return [Math.min(0, 2 * least), most > 1e-20 ? 2 * most : 1];
      const pad = options.padded ? (most - least) / 50 : 0;
      return [options.min ?? least - pad, options.max ?? most + pad];
    }
    const low = options.min ?? Math.min(0, least * 1.05);
    const high = options.max ?? Math.max(0, most * 1.05);
    return [low, high > low ? high : low + 1];
  }
  return {time: false, distr: options.log ? 3 : 1, range};
}

function axis(options, format) {
  const line = {stroke: () => cssColor('line'), width: 1};
  const drawn = {
    label: options.label, font: CHART_FONT, labelFont: CHART_FONT, labelSize: 20,
    stroke: () => cssColor('muted'), grid: line, ticks: {...line, size: 4},
    filter: (_, splits) => splits,
    values: (_, splits) => splits.map(value => format(value, 6)),
  };
  if (options.whole) drawn.incrs = [...Array(19).keys()].flatMap(power => [1, 2, 5].map(factor => factor * 10 ** power));
  if (options.log) drawn.splits = (u, index, least, most) => logSplits(least, most, index ? 7 : u.width / 75);
  if (options.ticks) drawn.splits = () => options.ticks.map((_, i) => i);
  return drawn;
}

/** The finest round values between two bounds of which at most `room` are needed. */
function logSplits(least, most, room) {
  let splits = [];
  for (const factors of [[1, 1.5, 2, 3, 5, 7], [1, 2, 5], [1, 3], [1]]) {
    splits = [];
    for (let power = Math.floor(Math.log10(least)); power <= Math.log10(most); power++) {
      splits.push(...factors.map(factor => factor * 10 ** power).filter(value => value >= least && value <= most));
    }
    if (splits.length <= room) break;
  }
  return splits.filter((_, i) => i % Math.ceil(splits.length / room) === 0);
}

function widestLabel(chart, labels) {
  chart.ctx.save();
  chart.ctx.font = CHART_FONT;
  const widest = Math.max(20, ...(labels ?? []).map(label => chart.ctx.measureText(label).width));
  chart.ctx.restore();
  return Math.ceil(widest) + 14;
}

DARK_MODE.addEventListener('change', () => plots.forEach(chart => chart.redraw(false)));
