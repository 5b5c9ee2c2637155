// Charts, drawn by Apache ECharts: as SVG, or on a canvas where they have many cells. Tooltips are drawn there too, so that no label is ever parsed as HTML.

// Okabe and Ito's colours, which stay distinct under colour blindness.
const COLOURS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#555555'];
const DRAWINGS = [];

function axis(name, settings) {
  return {type: 'value', name, nameLocation: 'middle', nameTextStyle: {color: '#1c2430'}, ...settings};
}

/** A single value gets a neighbour on each side, or the axis would show halves. */
function wholeAxis(name) {
  const margin = range => range.min === range.max ? 1 : 0;
  return axis(name, {minInterval: 1, min: range => range.min - margin(range), max: range => range.max + margin(range)});
}

/** From 0 to 1, and further only where the data goes. */
function shareAxis(name) {
  const outward = value => Math.ceil(5 * value - 1e-9) / 5;
  return axis(name, {min: range => Math.min(0, -outward(-range.min)), max: range => Math.max(1, outward(range.max))});
}

/** For values that are already logarithms, since counts can pass the largest double. */
function powerAxis(name) {
  const label = power => power < 4 ? String(10 ** power) : `1e${power}`;
  return axis(name, {min: 0, minInterval: 1, axisLabel: {formatter: label}});
}

function categoryAxis(name, data) {
  return axis(name, {type: 'category', data, axisLabel: {width: 220, overflow: 'truncate', hideOverlap: true}});
}

function line(name, data, settings) {
  return {type: 'line', name, data, symbolSize: 5, showSymbol: data.length < 100, ...settings};
}

/** Vertical bars from points [x, low, high]. They share the name, and so the legend entry, of their curve. */
function errorBars(name, data) {
  const renderItem = (parameters, api) => {
    const [x, low] = api.coord([api.value(0), api.value(1)]);
    const high = api.coord([api.value(0), api.value(2)])[1];
    const stroke = (x1, y1, x2, y2) => ({type: 'line', shape: {x1, y1, x2, y2}, style: {stroke: api.visual('color')}});
    const children = [stroke(x, low, x, high), stroke(x - 4, low, x + 4, low), stroke(x - 4, high, x + 4, high)];
    return {type: 'group', children};
  };
  return {type: 'custom', name, data, renderItem, encode: {x: 0, y: [1, 2]}, silent: true, z: 3};
}

/** A row of `columns` panels, to pass to chart(). */
function panels(parent, columns) {
  const row = add(parent, 'div', undefined, 'panels');
  row.style.setProperty('--columns', columns);
  return row;
}

/** Reserves a chart's place. drawAll() draws it, once the layout is final. A point may carry its own `tip`. */
function chart(parent, {caption, x, y, series, height, renderer = 'svg', ...rest}) {
  const figure = add(parent, 'figure');
  if (caption) add(figure, 'figcaption', caption);
  const drawable = point => [point.value ?? point].flat().every(Number.isFinite);
  if (!series.some(one => one.data.some(drawable))) {
    add(figure, 'p', `Nothing to draw: ${y.name} has no value in this run.`);
    return;
  }
  // Rounding can put the last column of points a hair outside the axes, where the library would hide it.
  series.filter(one => one.type === 'scatter').forEach(one => one.clip = false);
  const box = add(figure, 'div', undefined, 'chart');
  if (height) box.style.height = `${height}px`;
  const names = [...new Set(series.map(one => one.name))];
  const tip = point => point.data.tip ?? [point.seriesName, point.name, show(point.value)].filter(Boolean).join('\n');
  DRAWINGS.push([box, renderer, {
    animation: false,
    color: COLOURS,
    aria: {enabled: true, label: {description: `${y.name} against ${x.name}`}},
    legend: {show: names.length > 1, type: 'scroll', data: names, itemWidth: 16, itemGap: 8},
    tooltip: {renderMode: 'richText', confine: true, formatter: tip},
    grid: {left: 62, right: 18, top: 36, bottom: 48},
    xAxis: {nameGap: 28, ...x},
    yAxis: {nameGap: 44, ...y},
    series,
    ...rest,
  }]);
}

function drawAll() {
  for (const [box, renderer, option] of DRAWINGS.splice(0)) {
    echarts.init(box, null, {renderer}).setOption(option);
  }
}

function drawnIn(element) {
  return [...element.querySelectorAll('.chart')].map(box => echarts.getInstanceByDom(box)).filter(Boolean);
}

window.addEventListener('resize', () => drawnIn(MAIN).forEach(drawn => drawn.resize()));

/** A list to choose from, and under it what `draw(parent, index)` makes of the choice. */
function chooser(parent, labels, first, draw) {
  const list = labels.length > 1 ? add(add(parent, 'label', 'Group '), 'select') : null;
  const place = add(parent, 'div');
  draw(place, first);
  if (!list) return;
  labels.forEach(label => add(list, 'option', label));
  list.selectedIndex = first;
  list.addEventListener('change', () => {
    drawnIn(place).forEach(drawn => drawn.dispose());
    place.replaceChildren();
    draw(place, list.selectedIndex);
    drawAll();
  });
}

/**
 * Lays grouped figures along an axis: the last numeric grouping column if there is one, with a curve for each value of
 * the others; and else every group as a category.
 */
function layOut(groups, columns) {
  const numeric = columns.filter(column => groups.every(group => typeof group[column] === 'number'));
  const along = numeric.find(column => column.toLowerCase() === 'step') ?? numeric[numeric.length - 1];
  const others = columns.filter(column => column !== along);
  const name = group => others.map(column => `${column} ${show(group[column])}`).join(', ');
  if (along !== undefined && split(groups, name).length <= COLOURS.length) {
    const whole = groups.every(group => Number.isInteger(group[along]));
    return {x: whole ? wholeAxis(along) : axis(along, {scale: true}), at: group => group[along], curve: name, joined: true};
  }
  const label = group => columns.map(column => show(group[column])).join(', ') || 'all shots';
  const labels = [...new Set(groups.map(label))];
  const places = new Map(labels.map((text, index) => [text, index]));
  const x = categoryAxis(columns.join(', ') || 'group', labels);
  return {x, at: group => places.get(label(group)), curve: () => '', joined: false};
}

function curve(layout, name, groups, valueOf, settings) {
  const points = groups.map(group => [layout.at(group), valueOf(group)]);
  return layout.joined ? line(name, points, settings) : {type: 'scatter', name, data: points};
}
