'use strict';
// The topology's section: the picture, its legend and the time slider.

class TopologyView {
  constructor(topology) {
    this.picture = new Picture(topology);
    this.frames = [];
    /** The end of the chosen period, or null for the whole run. A live run's periods merge, so no index would do. */
    this.chosen = null;
    this.slider = el('input', {type: 'range', min: 0, max: 0, value: 0, 'aria-label': 'Period', oninput: () => this.choose()});
    this.period = el('output');
    this.legend = el('span', {class: 'muted'});
    this.controls = el('div', {class: 'row'}, 'Time', this.slider, this.period);
    const grouped = topology.dots.length < topology.nodes;
    this.element = section('Topology', wide(card(null,
      el('div', {class: 'row spread'},
        muted(`${plural(topology.nodes, 'node')} and ${plural(topology.links, 'link')}`,
          grouped ? `, aggregated into ${plural(topology.dots.length, 'group')}. A line shows the mean of its links.` : '.',
          ' ● host  ■ switch'),
        this.legend),
      this.picture.element, this.controls)));
    new ResizeObserver(() => setTimeout(() => this.picture.draw())).observe(this.controls.parentNode);
    DARK_MODE.addEventListener('change', () => this.draw());
  }

  /** The first frame covers the whole run. */
  update(loads) {
    this.frames = (loads?.frames ?? []).map(frame =>
      ({...frame, loads: Float32Array.from(atob(frame.loads), sign => sign.charCodeAt(0) / loads.full)}));
    // One scale for all periods, which is finer if no link ever comes near its rate.
    const peak = this.frames.reduce((most, frame) => Math.max(most, ...frame.loads), 0);
    this.hottest = [0.1, 0.2, 0.5].find(share => peak > 0 && peak <= share) ?? 1;
    const index = this.frames.findIndex((frame, i) => i > 0 && frame.end >= this.chosen);
    this.slider.max = Math.max(0, this.frames.length - 1);
    this.slider.value = this.chosen == null ? 0 : Math.max(0, index);
    this.controls.hidden = this.legend.hidden = this.frames.length === 0;
    this.draw();
  }

  choose() {
    this.chosen = this.slider.valueAsNumber === 0 ? null : this.frames[this.slider.valueAsNumber].end;
    this.draw();
  }

  draw() {
    const frame = this.frames[this.slider.valueAsNumber];
    this.period.value = this.slider.valueAsNumber === 0 ? 'Mean of the whole run' : `${units.time(frame.start, 4)} to ${units.time(frame.end, 4)}`;
    const colors = loadRamp().map(color => `rgb(${color})`);
    this.legend.replaceChildren('Load of the busier direction: ', el('span', {class: 'key'}, '0%',
      el('span', {class: 'ramp', style: `background: linear-gradient(to right, ${colors})`}), units.percent(this.hottest)));
    this.picture.show(frame?.loads ?? [], this.hottest);
  }
}
