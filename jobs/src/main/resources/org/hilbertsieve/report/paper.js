// The five data figures of Rotello, Jones, Graf and Kapit, from our own runs.

function selectionName(row) {
  return row.selection === 'chi' ? `μ ${row.mu}` : row.selection;
}

/** One panel for each model that has rows. */
function byModel(part, rows, panel) {
  const models = split(rows, row => row.model.toUpperCase());
  const row = panels(part, models.length);
  models.forEach(([model, own]) => chart(row, {caption: model, x: wholeAxis('qubits'), ...panel(own)}));
}

function byDepth(rows, key) {
  return split(rows, row => `μ ${row.mu}`).map(([name, own]) => line(name, own.map(row => [row.qubits, row[key]])));
}

/** A row of panels for each model, and a column for each error rate. */
function byError(part, points, key, title) {
  for (const [model, rows] of split(points, row => row.model.toUpperCase())) {
    const errors = split(rows, row => row.pauli_error);
    const row = panels(part, errors.length);
    for (const [error, own] of errors) {
      const series = split(own, selectionName).map(([name, steps]) =>
        line(name, steps.map(point => [point.step, point[key]]), {showSymbol: false}));
      chart(row, {caption: `${model}, error ${error}`, x: wholeAxis('step'), y: shareAxis(title), series, height: 260});
    }
  }
}

PAGES.paper = {
  title: "The paper's figures",
  headline: s => [['Size', s.quick ? 'quick' : 'full'], ['Qubits, at most', count(s.qubits)],
    [`Shots a step, at ${s.fidelity_qubits} qubits`, count(s.fidelity_shots)],
    ['Shots a step, hard states', count(s.hard_state_shots)]],
  draw(s) {
    byModel(section('1. Subspace sizes', 'One point for each size that occurs.'), s.subspace_sizes, rows => ({
      y: axis('log₂ of the size'),
      series: [{type: 'scatter', name: 'subspaces', symbolSize: 4, data: rows.map(row => ({
        value: [row.qubits, Math.log2(row.size)], tip: `${count(row.subspaces)} of size ${count(row.size)}`}))}],
    }));
    byModel(section('2. Failed searches', 'The share of all states from which chi misses the representative.'), s.searches,
      rows => ({y: shareAxis('failed searches'), series: byDepth(rows, 'failure_rate')}));
    byModel(section('3. Path lengths', 'The most steps that chi takes from any state.'), s.searches,
      rows => ({y: axis('longest path'), series: byDepth(rows, 'max_depth')}));

    byError(section('4. Fidelity before and after selection',
      'The baseline is uniform noise inside the subspace. The error is the probability of each of X, Y and Z.'),
    s.fidelity, 'fidelity', 'fidelity');

    const hard = section('5. The hard F4 states', 'The mean over the states, with bars of one standard deviation; dotted'
      + ' lines are the least and the greatest. Click a legend entry to hide its curves.');
    const errors = split(s.hard_states, row => row.pauli_error);
    const row = panels(hard, errors.length);
    for (const [error, own] of errors) {
      const series = split(own.filter(point => point.mean !== null), selectionName).flatMap(([name, points]) => [
        line(name, points.map(point => [point.step, point.mean])),
        errorBars(name, points.map(point => [point.step, point.mean - point.std, Math.min(1, point.mean + point.std)])),
        ...['min', 'max'].map(key => line(name, points.map(point => [point.step, point[key]]),
          {showSymbol: false, lineStyle: {type: 'dotted', width: 1}}))]);
      const y = axis('fidelity', {scale: true, max: 1, nameGap: 50});
      chart(row, {caption: `error ${error}`, x: wholeAxis('step'), y, series, height: 380});
    }

    byError(section('Figure 4 again, by Hellinger fidelity', "The paper's measure is close to 1 for nearly any distribution"
      + ' on the right states. This one tells selected shots from the baseline.'), s.fidelity, 'hellinger', 'Hellinger fidelity');
  },
};
