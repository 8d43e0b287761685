'use strict';
// Writes numbers with their units. Each function takes (value, significant digits = 3).

function significant(value, digits = 3) {
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-4 || size >= 1e15)) return Number(value.toPrecision(digits)).toExponential();
  const options = size >= 10 ** digits ? {maximumFractionDigits: 0} : {maximumSignificantDigits: digits};
  return value.toLocaleString('en-US', options);
}

function unit(format) {
  return (value, digits = 3) => Number.isFinite(value) ? format(value, digits) : '–';
}

/** A unit whose names are a factor of 1,000 apart. */
function scaled(...names) {
  return unit((value, digits) => {
    if (value === 0) return '0';
    let step = 0;
    while (step < names.length - 1 && Math.abs(value.toPrecision(digits)) >= 1000 ** (step + 1)) step++;
    return significant(value / 1000 ** step, digits) + names[step];
  });
}

const units = {
  number: unit(significant),
  /** Short, as in 1.2M. */
  count: scaled('', 'k', 'M', 'G', 'T'),
  /** From picoseconds. */
  time: scaled(' ps', ' ns', ' µs', ' ms', ' s'),
  bytes: scaled(' B', ' kB', ' MB', ' GB', ' TB'),
  rate: scaled(' b/s', ' kb/s', ' Mb/s', ' Gb/s', ' Tb/s', ' Pb/s'),
  /** From a fraction. */
  percent: unit((value, digits) => `${significant(100 * value, digits)}%`),
  factor: unit((value, digits) => `${significant(value, digits)}×`),
};

/** The unit that a column's or statistic's name ends in. */
function unitOf(statistic) {
  const name = statistic.replace(/\.(mean|min|p50|p99|max)$/, '');
  const suffix = /_([pnum]s|seconds)$/.exec(name)?.[1] ?? /[a-z](Ps|Ns|Us|Ms)$/.exec(name)?.[1].toLowerCase();
  const picoseconds = {ps: 1, ns: 1e3, us: 1e6, ms: 1e9, seconds: 1e12}[suffix];
  if (picoseconds) return unit((value, digits) => units.time(value * picoseconds, digits));
  if (/_bps$/.test(name)) return units.rate;
  return /(^|_)bytes$/.test(name) ? units.bytes : units.number;
}

/** The picoseconds in a tick of the run's model. */
function tickOf({identity}) {
  const [, count, name] = /^(\d+)([pnum]?s)$/.exec(identity?.resolution) ?? [null, 1, 'ps'];
  return count * {ps: 1, ns: 1e3, us: 1e6, ms: 1e9, s: 1e12}[name];
}

function plural(count, noun) {
  return `${units.number(count)} ${noun}${count === 1 ? '' : 's'}`;
}
