'use strict';
// Finds a place for each dot of a topology.

/** Returns {points: [[x, y]], stretch, wraps}. Unless `stretch` is set, both axes have one scale. */
function layOut({dots, geographic}, lines) {
  const neighbours = dots.map(() => []);
  for (const {a, b} of lines) {
    neighbours[a].push(b);
    neighbours[b].push(a);
  }
  if (geographic) return {points: onMap(dots, neighbours)};
  if (dots[0].layer != null) return {points: inLayers(dots, neighbours), stretch: true};
  return onGrid(dots.length, lines, neighbours) ?? {points: byDistance(neighbours)};
}

function mean(values) {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

/** Keeps the first switches in their order, and sorts each other layer to lie near its neighbours. */
function inLayers(dots, neighbours) {
  const points = [];
  const top = Math.max(...dots.map(dot => dot.layer));
  const above = Array.from({length: top - 1}, (_, i) => i + 2);
  for (const layer of [1, 0, ...above]) {
    const pull = i => Math.round(1e9 * mean(neighbours[i].filter(j => points[j]).map(j => points[j][0]))) || 0;
    const row = [...dots.keys()].filter(i => dots[i].layer === layer).map(i => ({i, pull: pull(i)}));
    row.sort((a, b) => a.pull - b.pull).forEach(({i}, place) => points[i] = [(place + 0.5) / row.length, -layer]);
  }
  return points;
}

/** A mesh or torus that is numbered row by row, or else null. */
function onGrid(count, lines, neighbours) {
  for (const columns of neighbours[0]) {
    const rows = count / columns;
    if (columns < 2 || rows < 2 || !Number.isInteger(rows) || lines.length < 2 * count - rows - columns) continue;
    const points = neighbours.map((_, i) => [i % columns, Math.floor(i / columns)]);
    const apart = (line, axis) => Math.abs(points[line.a][axis] - points[line.b][axis]);
    const along = (line, axis, size) => apart(line, 1 - axis) === 0 && [1, size - 1].includes(apart(line, axis));
    if (lines.every(line => along(line, 0, columns) || along(line, 1, rows))) {
      return {points, wraps: line => apart(line, 0) + apart(line, 1) > 1};
    }
  }
  return null;
}

/** Dots without a place of their own, such as hosts, go beside their neighbours. */
function onMap(dots, neighbours) {
  const places = dots.filter(dot => dot.place).map(dot => dot.place);
  const span = values => Math.max(...values) - Math.min(...values);
  const pacific = east => (east + 360) % 360;
  const longitudes = places.map(place => place[0]);
  const unwrap = span(longitudes.map(pacific)) < span(longitudes) - 1 ? pacific : east => east;
  const squeeze = Math.max(0.2, Math.cos(mean(places.map(place => place[1])) * Math.PI / 180));
  const points = dots.map(({place}) => place && [unwrap(place[0]) * squeeze, -place[1]]);
  const extent = Math.max(...[0, 1].map(axis => span(points.filter(Boolean).map(point => point[axis])))) || 1;
  const goldenAngle = Math.PI * (3 - Math.sqrt(5));
  const step = extent * Math.min(0.025, 0.2 / Math.sqrt(dots.length));
  const crowds = new Map();
  function settle(i, [x, y]) {
    const key = `${x} ${y}`;
    const crowd = crowds.get(key) ?? 0;
    crowds.set(key, crowd + 1);
    const reach = step * Math.sqrt(Math.min(crowd, 1 + crowd / 4));
    points[i] = [x + reach * Math.cos(crowd * goldenAngle - 1), y + reach * Math.sin(crowd * goldenAngle - 1)];
  }
  const reached = [...dots.keys()].filter(i => points[i]).sort((i, j) => Boolean(dots[i].host) - Boolean(dots[j].host));
  reached.forEach(i => settle(i, points[i]));
  const centre = among => [0, 1].map(axis => mean(among.map(j => points[j][axis])));
  for (const i of reached) {
    for (const other of neighbours[i].filter(j => !points[j])) {
      settle(other, centre(neighbours[other].filter(j => points[j])));
      reached.push(other);
    }
  }
  const middle = centre(reached);
  [...dots.keys()].filter(i => !points[i]).forEach(i => settle(i, middle));
  return points;
}

/** Moves pairs of dots toward their distance in hops, by ever smaller steps (stress, by gradient descent). */
function byDistance(neighbours) {
  const count = neighbours.length;
  const hops = neighbours.map((_, i) => hopsFrom(i, neighbours));
  const farthest = Math.max(1, ...hops.map(row => Math.max(...row)));
  let seed = 1;
  const random = () => (seed = seed * 48271 % 2147483647) / 2147483647;
  const [x, y] = [0, 1].map(() => Float64Array.from(neighbours, random));
  const order = [...neighbours.keys()];
  const rounds = count > 300 ? 15 : 60;
  for (let round = 0; round < rounds; round++) {
    const rate = farthest ** 2 * (0.05 / farthest ** 2) ** (round / (rounds - 1));
    for (let i = count - 1; i > 0; i--) {
      const j = Math.floor(random() * (i + 1));
      [order[i], order[j]] = [order[j], order[i]];
    }
    for (let p = 1; p < count; p++) {
      for (let q = 0, i = order[p]; q < p; q++) {
        const j = order[q];
        const wanted = hops[i][j] < 0 ? farthest + 1 : hops[i][j];
        const dx = x[i] - x[j];
        const dy = y[i] - y[j];
        const distance = Math.sqrt(dx * dx + dy * dy) || 1e-9;
        const move = Math.min(1, rate / (wanted * wanted)) * (distance - wanted) / (2 * distance);
        x[i] -= move * dx;
        y[i] -= move * dy;
        x[j] += move * dx;
        y[j] += move * dy;
      }
    }
  }
  return turnedFlat(neighbours.map((_, i) => [x[i], y[i]]));
}

/** -1 where there is no path. */
function hopsFrom(source, neighbours) {
  const hops = new Int16Array(neighbours.length).fill(-1);
  hops[source] = 0;
  const reached = [source];
  for (const i of reached) {
    for (const other of neighbours[i]) {
      if (hops[other] >= 0) continue;
      hops[other] = hops[i] + 1;
      reached.push(other);
    }
  }
  return hops;
}

/** Turns the longest extent to the horizontal, since windows are wide. */
function turnedFlat(points) {
  const centre = [0, 1].map(axis => mean(points.map(point => point[axis])));
  const centred = points.map(([x, y]) => [x - centre[0], y - centre[1]]);
  const angle = Math.atan2(2 * mean(centred.map(([x, y]) => x * y)), mean(centred.map(([x, y]) => x * x - y * y))) / 2;
  return centred.map(([x, y]) => [x * Math.cos(angle) + y * Math.sin(angle), y * Math.cos(angle) - x * Math.sin(angle)]);
}
