'use strict';
// Draws a topology on a canvas, and says what lies under the pointer.

/** From idle to full. Lightness changes with hue, so the order holds without colour vision. */
function loadRamp() {
  return DARK_MODE.matches
    ? [[58, 80, 124], [58, 128, 204], [70, 184, 170], [240, 200, 80], [255, 96, 84]]
    : [[178, 204, 234], [84, 164, 208], [240, 186, 66], [226, 96, 44], [150, 16, 52]];
}

function loadColor(load) {
  const ramp = loadRamp();
  const position = load * (ramp.length - 1);
  const low = Math.min(ramp.length - 2, Math.floor(position));
  return `rgb(${ramp[low].map((value, i) => Math.round(value + (position - low) * (ramp[low + 1][i] - value)))})`;
}

class Picture {
  static MARGIN = 22;
  static MOST_LABELS = 60;

  constructor(topology) {
    this.dots = topology.dots;
    this.lines = [];
    for (let i = 0; i < topology.lines.length; i += 3) {
      const [a, b, links] = topology.lines.slice(i, i + 3);
      this.lines.push({a, b, links, load: 0});
    }
    this.layout = layOut(topology, this.lines);
    this.canvas = el('canvas', {
      role: 'img', 'aria-label': 'The topology, with links coloured by load',
      onpointermove: event => this.explain(event), onpointerleave: () => this.tip.hidden = true,
    });
    this.tip = el('div', {class: 'tip', hidden: true});
    this.element = el('div', {class: 'map'}, this.canvas, this.tip);
  }

  /** Takes a share for each line, and the share that gets the hottest colour. */
  show(loads, hottest) {
    this.lines.forEach((line, i) => line.load = loads[i] ?? 0);
    this.hottest = hottest;
    this.draw();
  }

  draw() {
    const width = this.element.clientWidth;
    if (width === 0) return;
    const height = this.fit(width);
    Object.assign(this.canvas, {width: width * devicePixelRatio, height: height * devicePixelRatio});
    this.canvas.style.height = `${height}px`;
    const pen = this.canvas.getContext('2d');
    pen.scale(devicePixelRatio, devicePixelRatio);
    this.drawLines(pen);
    this.drawDots(pen, width);
    this.drawNames(pen, width);
  }

  /** Sets the dots' places in pixels, and returns the height that they need. */
  fit(width) {
    const {points, stretch, wraps} = this.layout;
    const border = wraps ? 0.5 : 0;
    const [[left, spanX], [top, spanY]] = [0, 1].map(axis => {
      const values = points.map(point => point[axis]);
      return [Math.min(...values) - border, Math.max(...values) - Math.min(...values) + 2 * border];
    });
    const room = width - 2 * Picture.MARGIN;
    let [scaleX, scaleY] = [room / (spanX || 1), 90];
    if (!stretch) scaleX = scaleY = Math.min(scaleX, Math.min(560, 160 + 12 * points.length) / (spanY || 1e-9));
    this.at = points.map(([x, y]) => [(width - spanX * scaleX) / 2 + (x - left) * scaleX, Picture.MARGIN + (y - top) * scaleY]);
    for (const line of this.lines) {
      const [a, b] = [this.at[line.a], this.at[line.b]];
      // A link that wraps around leaves the grid at one side, and comes back in at the other.
      const stub = (from, other) => [from, from.map((value, axis) => value + Math.sign(value - other[axis]) * scaleX / 2)];
      line.segments = wraps?.(line) ? [stub(a, b), stub(b, a)] : [[a, b]];
    }
    return Math.ceil(spanY * scaleY) + 2 * Picture.MARGIN;
  }

  drawLines(pen) {
    const thickness = Math.max(this.layout.stretch ? 0.6 : 1.3, Math.min(2, 22 / Math.sqrt(this.lines.length)));
    const idle = `${cssColor('muted')}40`;
    for (const {load, segments} of [...this.lines].sort((a, b) => a.load - b.load)) {
      const heat = Math.min(1, load / this.hottest);
      pen.strokeStyle = load === 0 ? idle : loadColor(heat);
      pen.lineWidth = thickness * (1 + heat);
      pen.beginPath();
      for (const [from, to] of segments) {
        pen.moveTo(...from);
        pen.lineTo(...to);
      }
      pen.stroke();
    }
  }

  drawDots(pen, width) {
    const inLayer = new Map();
    this.dots.forEach(({layer}) => inLayer.set(layer, (inLayer.get(layer) ?? 0) + 1));
    const [hostColor, switchColor] = [cssColor('muted'), cssColor('text')];
    this.dots.forEach((dot, i) => {
      const spacing = dot.layer == null ? 150 / Math.sqrt(this.dots.length) : width / inLayer.get(dot.layer);
      const radius = Math.max(1, Math.min(dot.host ? 3.5 : 4.5, spacing * 0.36));
      const [x, y] = this.at[i];
      pen.fillStyle = dot.host ? hostColor : switchColor;
      pen.beginPath();
      if (dot.host) pen.arc(x, y, radius, 0, 2 * Math.PI);
      else pen.rect(x - radius, y - radius, 2 * radius, 2 * radius);
      pen.fill();
    });
  }

  /** Names the switches of a small network, as far as there is room. */
  drawNames(pen, width) {
    const named = [...this.dots.keys()].filter(i => !this.dots[i].host && !this.dots[i].nodes);
    if (named.length > Picture.MOST_LABELS) return;
    Object.assign(pen, {font: CHART_FONT, fillStyle: cssColor('text'), strokeStyle: cssColor('card'), lineWidth: 3, lineJoin: 'round'});
    const taken = [];
    for (const i of named) {
      const name = this.dots[i].name.slice(0, 24);
      const length = pen.measureText(name).width;
      const [x, y] = [Math.max(0, Math.min(width - length, this.at[i][0] - length / 2)), this.at[i][1] - 9];
      if (taken.some(other => Math.abs(other.y - y) < 13 && x < other.x + other.length + 4 && other.x < x + length + 4)) continue;
      taken.push({x, y, length});
      pen.strokeText(name, x, y);
      pen.fillText(name, x, y);
    }
  }

  explain({offsetX: x, offsetY: y}) {
    const text = this.describe(x, y);
    this.tip.hidden = !text;
    this.tip.textContent = text ?? '';
    this.tip.style.left = `${Math.max(0, Math.min(x + 12, this.element.clientWidth - this.tip.offsetWidth - 1))}px`;
    this.tip.style.top = `${y + 16}px`;
  }

  describe(x, y) {
    const name = ({name, nodes, last}) => nodes ? `${name} … ${last} (${plural(nodes, 'node')})` : name;
    const dot = nearest(this.dots, 7, (_, i) => Math.hypot(this.at[i][0] - x, this.at[i][1] - y));
    if (dot) return dot.nodes || dot.name.endsWith(` ${dot.id}`) ? name(dot) : `${dot.name}, node ${dot.id}`;
    const line = nearest(this.lines, 5, ({segments}) => Math.min(...segments.map(ends => distanceToSegment(x, y, ...ends))));
    if (!line) return null;
    const links = line.links > 1 ? `, the mean of ${plural(line.links, 'link')}` : '';
    return `${name(this.dots[line.a])} – ${name(this.dots[line.b])}\n${line.load ? `Load ${units.percent(line.load, 2)}` : 'Idle'}${links}`;
  }
}

function nearest(items, reach, distanceOf) {
  let best = null;
  items.forEach((item, i) => {
    const distance = distanceOf(item, i);
    if (distance < reach) [best, reach] = [item, distance];
  });
  return best;
}

function distanceToSegment(x, y, [ax, ay], [bx, by]) {
  const [dx, dy] = [bx - ax, by - ay];
  const along = Math.max(0, Math.min(1, ((x - ax) * dx + (y - ay) * dy) / (dx * dx + dy * dy || 1)));
  return Math.hypot(ax + along * dx - x, ay + along * dy - y);
}
