// The observables of a post-selection: formulas against the group, densities in space and time, and matrices of pairs.

const MAX_PANELS = 24;
const SIDES = ['raw', 'selected', 'uniform'];
const SIDE_COLOURS = {raw: COLOURS[1], selected: COLOURS[0], uniform: COLOURS[6]};
const RISING = ['#440154', '#3b528b', '#21918c', '#5ec962', '#fde725'];
const SIGNED = ['#2166ac', '#92c5de', '#f7f7f7', '#f4a582', '#b2182b'];

function groupName(key) {
  return Object.entries(key).map(([column, value]) => `${column} ${show(value)}`).join(', ');
}

/** An axis without its line, which would hide a uniform value at 0 or at the edge. */
function bare(x) {
  return {...x, axisLine: {show: false, onZero: false}};
}

/** Raw and selected with their error bars, and the uniform line. */
function sideSeries(rows, layout) {
  return SIDES.flatMap(side => {
    const known = rows.filter(row => row[side] !== null);
    const style = {color: SIDE_COLOURS[side]};
    const bar = row => row[`${side}_error`] ?? null;
    if (side === 'uniform') {
      const level = known.length === rows.length && known.every(row => row.uniform === known[0].uniform);
      const dashed = {type: 'dashed', ...style};
      const markLine = {silent: true, symbol: 'none', label: {show: false}, lineStyle: dashed, precision: 12,
        data: level ? [{yAxis: known[0].uniform}] : []};
      return [line(side, rows.map(row => [layout.at(row), row.uniform]), {...style, markLine, showSymbol: !level,
        symbol: 'rect', symbolSize: [12, 2], lineStyle: {...dashed, opacity: layout.joined && !level ? 1 : 0}})];
    }
    const data = rows.map(row => ({value: [layout.at(row), row[side]],
      tip: `${side}\n${show(row[side])}${bar(row) === null ? '' : ` ± ${show(Number(bar(row).toPrecision(2)))}`}`}));
    const bars = known.filter(bar).map(row => [layout.at(row), row[side] - bar(row), row[side] + bar(row)]);
    return [layout.joined ? line(side, data, {...style, showSymbol: true}) : {type: 'scatter', name: side, data, ...style},
      {...errorBars(side, bars), ...style}];
  });
}

function drawFormulas(s) {
  const rows = s.observables ?? [];
  if (!rows.length) return;
  const layout = layOut(rows, s.group_columns);
  const shown = split(rows, row => [row.observable, layout.curve(row)].filter(Boolean).join(', '));
  const part = section('Observables', 'Bars are one standard error. The dashed line is what uniform noise inside the'
    + ' subspace gives: a selected value on it may come from the filter alone.');
  const row = panels(part, Math.min(2, shown.length));
  for (const [caption, own] of shown.slice(0, MAX_PANELS)) {
    chart(row, {caption, x: bare(layout.x), y: axis('value', {scale: true}), series: sideSeries(own, layout)});
  }
  if (shown.length > MAX_PANELS) add(part, 'p', `The first ${MAX_PANELS} of ${shown.length} panels.`);
  figuresOf(part, [...s.group_columns, 'observable', 'raw', 'raw_error', 'selected', 'selected_error', 'uniform'], rows);
}

function familySection(title, note, plot) {
  const groups = plot.groups.length < plot.all_groups ? [`${plot.groups.length} of the ${plot.all_groups} groups`] : [];
  const bits = plot.bits < plot.all_bits ? [`the first ${plot.bits} of ${plot.all_bits} bits`] : [];
  const cut = [...groups, ...bits].join(' and ');
  return section(title, note + (cut && ` This page has ${cut}; the table of observables has all.`));
}

/** One map for each side, on one scale of colours. `cellsOf(side)` gives [column, row, value]. */
function maps(parent, x, y, cellsOf, scaleOf, tipOf) {
  const cells = SIDES.map(side => cellsOf(side).filter(cell => cell[2] !== null));
  const largest = cells.flat().reduce((most, cell) => Math.max(most, Math.abs(cell[2])), 0) || 1;
  const row = panels(parent, SIDES.length);
  SIDES.forEach((side, index) => {
    if (!cells[index].length) {
      const figure = add(row, 'figure');
      add(figure, 'figcaption', side);
      add(figure, 'p', 'Not known here.').style.textAlign = 'center';
      return;
    }
    chart(row, {
      caption: side, x, y, height: 390, renderer: 'canvas',
      series: [{type: 'heatmap', name: side, data: cells[index], progressive: 0}],
      grid: {left: 62, right: 12, top: 8, bottom: 94},
      tooltip: {renderMode: 'richText', confine: true, formatter: point => `${tipOf(point.value)}\n${show(point.value[2])}`},
      visualMap: colourBar(...scaleOf(largest)),
    });
  });
}

function colourBar(min, max, color) {
  const text = [max, min].map(end => show(Number(end.toPrecision(2))));
  return {min, max, text, precision: 3, inRange: {color}, orient: 'horizontal', left: 'center', bottom: 4, itemWidth: 12};
}

function bitAxis(name, bits) {
  const every = [1, 2, 5, 10, 20, 50, 100, 200].find(step => bits / step <= 10);
  const labels = Array.from({length: bits}, (_, bit) => bit);
  return {...categoryAxis(name, labels), axisLabel: {interval: every - 1}, axisTick: {alignWithLabel: true}};
}

function drawDensities(plot, columns) {
  const {groups, bits} = plot;
  const part = familySection('Densities', 'The share of shots in which a bit is 1, which is (1 − Z) / 2.', plot);
  const density = z => z === null ? null : (1 - z) / 2;
  const names = groups.map(group => groupName(group.key));
  if (groups.length > 1) {
    const y = categoryAxis(columns.join(', '), groups.map(group => show(Object.values(group.key))));
    Object.assign(y, {axisLabel: {...y.axisLabel, width: 36, interval: Math.ceil(groups.length / 12) - 1},
      axisTick: {alignWithLabel: true}});
    maps(part, bitAxis('bit', bits), y,
      side => groups.flatMap((group, row) => group[side].map((z, bit) => [bit, row, density(z)])),
      largest => [0, largest, RISING], ([bit, row]) => `bit ${bit}, ${names[row]}`);
  }
  chooser(part, names, groups.length - 1, (place, index) => {
    const group = groups[index];
    const half = error => error === null ? null : error / 2;
    const rows = group.raw.map((_, bit) => ({bit, ...Object.fromEntries(SIDES.map(side => [side, density(group[side][bit])])),
      raw_error: half(group.raw_error[bit]), selected_error: half(group.selected_error[bit])}));
    const x = bare({...wholeAxis('bit'), splitLine: {show: false}});
    chart(place, {x, y: axis('density', {scale: true}), series: sideSeries(rows, {at: row => row.bit, joined: true})});
  });
}

function drawPairs(plot, title, symbol, note) {
  const {groups, bits} = plot;
  const part = familySection(title, note, plot);
  chooser(part, groups.map(group => groupName(group.key)), groups.length - 1, (place, index) => {
    const cellsOf = side => {
      const cells = [];
      for (let i = 0, pair = 0; i < bits; i++) {
        for (let j = i + 1; j < bits; j++) {
          const value = groups[index][side][pair++];
          cells.push([i, j, value], [j, i, value]);
        }
      }
      return cells;
    };
    maps(place, bitAxis('bit j', bits), {...bitAxis('bit i', bits), inverse: true, axisLine: {onZero: false}}, cellsOf,
      largest => symbol === 'MI' ? [0, largest, RISING] : [-largest, largest, SIGNED],
      ([j, i]) => `${symbol}[${Math.min(i, j)},${Math.max(i, j)}]`);
  });
}
