MAIN.append(card(DATA.name, lineChart({
  x: {label: 'Size', unit: units.bytes, log: true},
  y: {label: 'Time', unit: units.time},
  series: [{label: DATA.name, x: [0, 10, 1000], y: [1, 2, 3], low: [0, 1, 2], high: [2, 3, 4]}],
})));
