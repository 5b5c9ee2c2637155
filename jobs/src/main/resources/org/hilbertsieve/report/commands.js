// What each command's page shows: its headline figures, and then its sections.

const PAGES = {};

PAGES.census = {
  title: 'Census',
  headline: s => [['States', count(s.states)], ['Subspaces', count(s.subspaces)], ['Frozen states', count(s.frozen)],
    s.size_spectrum ? ['Largest subspace', count(s.largest)] : ['Rules', count(s.rules)]],
  draw(s) {
    if (s.subspaces_by_length) drawGrowth(s);
    if (!s.size_spectrum) return;
    const binned = s.size_spectrum_binned;
    const part = section('Spectrum of subspace sizes',
      binned ? 'Close sizes are binned, and drawn at the least of them.' : 'One point for each size that occurs.');
    const data = s.size_spectrum.map(bin => ({
      value: [log10(bin.size), log10(bin.subspaces)],
      tip: `${count(bin.subspaces)} of size ${count(bin.size)}${binned ? ` to ${count(bin.size_max)}` : ''}`,
    }));
    const series = [{type: 'scatter', name: 'subspaces', data, symbolSize: 8}];
    chart(part, {x: powerAxis('states in the subspace'), y: powerAxis('subspaces'), series});
    figuresOf(part, binned ? ['size', 'size_max', 'subspaces'] : ['size', 'subspaces'], s.size_spectrum);
  },
};

function drawGrowth(s) {
  const found = s.recurrence;
  const range = found && (found.proved ? `proved for all n from ${found.from}` : `fitted for n from ${found.from} to ${found.to}`);
  const part = section('Subspaces by length', `Each added site multiplies their number by ${show(s.growth_rate)}`
    + (found ? ` in the limit of ${found.formula}, which is ${range}.` : ', in the mean over the last two.'));
  const rows = s.subspaces_by_length.map((subspaces, index) => ({sites: index + 1, subspaces}));
  const data = rows.map(row => ({value: [row.sites, log10(row.subspaces)], tip: `${count(row.subspaces)} at ${row.sites}`}));
  const trend = rows.map(row => [row.sites, log10(s.subspaces) + (row.sites - rows.length) * Math.log10(s.growth_rate)]);
  const series = [line('subspaces', data),
    line('growth rate', trend.filter(point => point[1] >= 0), {showSymbol: false, lineStyle: {type: 'dashed'}})];
  chart(part, {x: wholeAxis('sites'), y: powerAxis('subspaces'), series});
  figuresOf(part, ['sites', 'subspaces'], rows);
}

/** Wilson's 95% interval, which stays honest at 0 and 1. */
function wilson(kept, shots) {
  const z = 1.96;
  const centre = (kept + z * z / 2) / (shots + z * z);
  const half = z * Math.sqrt(kept * (shots - kept) / shots + z * z / 4) / (shots + z * z);
  return [centre - half, centre + half];
}

PAGES.postselect = {
  title: 'Post-selection',
  headline: s => [['Shots', count(s.shots)], ['Kept', `${count(s.kept)} (${percent(s.kept / s.shots)})`],
    ['Rejected', count(s.rejected)], ['Invalid', count(s.invalid)],
    ['Good shots rejected', 'false_rejections' in s ? count(s.false_rejections) : `at most ${count(s.unproven_rejections)}`],
    ...(s.rejected_share == null ? [] : [['Bitstrings ruled out', percent(s.rejected_share)],
      ['Single bit flips caught', percent(s.caught_flip_share)]])],
  draw(s, plots) {
    drawFormulas(s);
    if (plots.z) drawDensities(plots.z, s.group_columns);
    if (plots.zz) drawPairs(plots.zz, 'Connected correlations', 'ZZ', '⟨Z[i] Z[j]⟩ − ⟨Z[i]⟩⟨Z[j]⟩.');
    if (plots.mi) drawPairs(plots.mi, 'Mutual information', 'MI', 'In bits.');
    const groups = s.groups.length ? s.groups : [s];
    const layout = layOut(groups, s.groups.length ? s.group_columns : []);
    const valid = group => group.kept + group.rejected;
    const counted = groups.every(group => [group.kept, group.rejected].every(n => Number.isInteger(n) && n >= 0));
    const series = split(groups.filter(valid), layout.curve).flatMap(([name, rows]) => {
      const drawn = [curve(layout, name || 'kept', rows, group => group.kept / valid(group))];
      if (counted) {
        drawn.push(errorBars(name || 'kept', rows.map(group => [layout.at(group), ...wilson(group.kept, valid(group))])));
      }
      if (s.false_rejections) {
        const inside = group => (group.kept + group.false_rejections) / valid(group);
        drawn.push(curve(layout, `${name} kept plus false rejections`.trim(), rows, inside, {lineStyle: {type: 'dashed'}}));
      }
      return drawn;
    });
    const part = section('Kept fraction', 'Of the valid shots. ' + (counted
      ? 'Bars are 95% Wilson intervals for independent shots.' : 'The weights are not counts, so there are no error bars.'));
    chart(part, {x: layout.x, y: shareAxis('kept fraction'), series});
    figuresOf(part, [...s.group_columns, 'shots', 'kept', 'rejected', 'invalid', 'false_rejections', 'shots_per_kept',
      ...('shots_needed' in s ? ['shots_needed'] : [])], groups);
    drawRejections(s);
    if (s.repair_distances?.length) drawDistances(s.repair_distances);
  },
};

function drawRejections(s) {
  const causes = s.broken_laws.filter(law => law.shots).slice(0, 20).map(law => [`breaks ${law.formula}`, law.shots]);
  if ('false_rejections' in s) {
    causes.unshift(['outside the subspace', s.rejected - s.false_rejections], ['false rejections', s.false_rejections]);
  } else {
    causes.unshift(['all rejected', s.rejected]);
  }
  const part = section('Why shots were rejected', 'A shot may break several laws, or leave the subspace and break none.');
  chart(part, {
    x: axis('shots'),
    y: {...categoryAxis('cause', causes.map(cause => cause[0])), inverse: true, nameLocation: 'start', nameGap: 10},
    series: [{type: 'bar', name: 'shots', data: causes.map(cause => cause[1]), barMaxWidth: 20, label: {show: true, position: 'right'}}],
    grid: {left: 240, right: 80, top: 28, bottom: 48},
    height: 90 + 30 * causes.length,
  });
  figuresOf(part, ['cause', 'shots'], causes.map(([cause, shots]) => ({cause, shots})));
}

function drawDistances(bins) {
  const part = section('Distance from the subspace', 'Rejected shots, by the number of bits that their repair changed.');
  const shots = new Map(bins.map(bin => [bin.distance, bin.shots]));
  const least = Math.min(1, bins[0].distance);
  const distances = Array.from({length: bins[bins.length - 1].distance - least + 1}, (_, index) => least + index);
  const series = [{type: 'bar', name: 'shots', data: distances.map(distance => shots.get(distance) ?? 0), barMaxWidth: 48}];
  chart(part, {x: categoryAxis('distance', distances), y: axis('shots', {nameGap: 74}), series, height: 260,
    grid: {left: 92, right: 18, top: 20, bottom: 48}});
  figuresOf(part, ['distance', 'shots'], bins);
}

function drawSize(s) {
  const bits = decimal => log10(decimal) / Math.log10(2);
  const part = section('Size', 'The gap between the bars is how much selection can tell: uniform noise passes with'
    + ` probability 2^−${(bits(s.states) - bits(s.size)).toFixed(1)}.`);
  chart(part, {
    x: axis('log₂ of the number of states'),
    y: {...categoryAxis('set', ['this subspace', 'Hilbert space']), nameLocation: 'end', nameGap: 10},
    series: [{type: 'bar', name: 'log₂ states', data: [bits(s.size), bits(s.states)], barMaxWidth: 28}],
    grid: {left: 110, right: 18, top: 28, bottom: 48},
    height: 180,
  });
}

PAGES.subspace = {
  title: 'Subspace',
  headline: s => [['States in the subspace', count(s.size)], ['States in all', count(s.states)], ['Engine', s.engine]],
  draw(s) {
    if (s.size !== null) drawSize(s);
    table(section('States'), ['bitstring', 'is'], [[s.representative, 'the representative'],
      ...Object.entries(s.contains).map(([state, member]) => [state, member ? 'a member' : 'no member']),
      ...s.first_draws.map(state => [state, 'a uniform draw'])]);
  },
};

PAGES.explain = {
  title: 'Conserved quantities',
  headline: s => [['Edit maps', count(s.edit_maps.length)], ['Conserved quantities', count(s.conserved.length)],
    ['They tell the subspaces apart', s.explained === null ? 'unknown' : s.explained ? 'yes' : 'no: fragmented']],
  draw(s) {
    table(section('Laws'), ['conserved'], s.laws.map(law => [law]));
    if (s.one_pass_laws) {
      table(section('Laws of one pass', 'They hold for shots of exactly this circuit.'), ['law'],
        s.one_pass_laws.map(law => [law.statement]));
    }
    const part = section('Edit maps', 'Each row of points is one gate, on its qubits.');
    const gates = s.edit_maps.flatMap((map, index) => map.sites.map(sites => ({sites, index}))).slice(0, 1000);
    const series = split(gates.map((gate, row) => ({...gate, row})), gate => Math.min(gate.index, COLOURS.length - 1))
      .map(([index, rows]) => ({
        type: 'scatter',
        name: index < COLOURS.length - 1 ? `edit map ${index + 1}` : 'later edit maps',
        symbolSize: gates.length > 60 ? 3 : 8,
        data: rows.flatMap(gate => gate.sites.map(site => [site, gate.row + 1])),
      }));
    chart(part, {x: wholeAxis('qubit'), y: axis('gate', {minInterval: 1}), series});
    table(part, ['edit map', 'gates', 'classes'], s.edit_maps.map((map, index) =>
      [index + 1, map.sites.length, map.classes.slice(0, 40).map(patterns => patterns.slice(0, 40).join(' ↔ ')).join(';  ')]));
  },
};

PAGES.calibrate = {
  title: 'Calibration of chi',
  headline: s => [['Recommended', s.recommended_mu === null ? '--method exact' : `--mu ${s.recommended_mu}`],
    ['States', count(s.states)], [s.exhaustive ? 'Searched, exhaustively' : 'Uniform draws', count(s.searched)]],
  draw(s) {
    const part = section('Failure rate against depth', 'A search fails if it misses the representative; a false rejection'
      + ` ends elsewhere than the initial state's.${s.exhaustive ? '' : ` Bars are ${100 * s.confidence}% intervals.`}`);
    const rates = [['failed searches', 'failure_rate'], ['false rejections', 'false_rejection_rate']]
      .filter(([, key]) => s.searches.some(row => row[key] !== null));
    const series = rates.flatMap(([name, key]) => [line(name, s.searches.map(row => [row.mu, row[key]])),
      ...s.exhaustive ? [] : [errorBars(name, s.searches.map(row => [row.mu, row[`${key}_low`], row[`${key}_high`]]))]]);
    chart(part, {x: wholeAxis('depth μ'), y: axis('share of states'), series});
    figuresOf(part, ['mu', 'failed_searches', 'false_rejections', 'incomplete_subspaces', 'max_depth'], s.searches);
  },
};

PAGES.simulate = {
  title: 'Simulation',
  headline: s => [['Steps', count(s.steps)], ['Shots', count(s.shots)], ['Pauli error', show(s.options.pauli_error)],
    ['States in the subspace', count(s.subspace_size)]],
  draw(s) {
    const part = section('Spread and noise');
    const row = panels(part, 2);
    const against = (name, valueOf) => [line(name, s.per_step.map(step => [step.step, valueOf(step)]))];
    const reached = 'states with ideal probability';
    chart(row, {x: wholeAxis('step'), y: axis(reached, {nameGap: 52}), series: against(reached, step => Number(step.ideal_states))});
    const inside = 'share of shots in the subspace';
    const share = step => step.shots && step.in_subspace !== null ? step.in_subspace / step.shots : null;
    chart(row, {x: wholeAxis('step'), y: shareAxis(inside), series: against(inside, share)});
    figuresOf(part, ['step', 'ideal_states', 'norm', 'shots', 'in_subspace'], s.per_step);
    const steps = s.per_step.filter(step => step.occupation);
    if (steps.length) {
      chart(section('Ideal probability that each qubit is 1'), {
        x: categoryAxis('qubit', steps[0].occupation.map((_, qubit) => qubit)),
        y: categoryAxis('step', steps.map(step => step.step)),
        series: [{type: 'heatmap', name: 'probability', progressive: 0,
          data: steps.flatMap((step, y) => step.occupation.map((value, x) => [x, y, value]))}],
        visualMap: {min: 0, max: 1, right: 0, top: 'middle', text: ['1', '0'], inRange: {color: ['#f2f7fb', '#08306b']}},
        grid: {left: 62, right: 60, top: 16, bottom: 48},
      });
    }
  },
};

PAGES.fidelity = {
  title: 'Fidelity',
  headline: s => [['Inputs', count(s.inputs.length)],
    ['Groups', count(s.groups.filter(group => group.input === s.inputs[0]).length)]],
  draw(s) {
    const layout = layOut(s.groups, s.group_columns);
    const inputs = split(s.groups, group => `${group.input} ${layout.curve(group)}`.trim());
    const measures = [
      ['fidelity', "The paper's fidelity", 'It is close to 1 for nearly any distribution on the right states.'],
      ['hellinger', 'Hellinger fidelity', '1 only for equal distributions.'],
      ['total_variation', 'Total variation distance', '0 only for equal distributions.']];
    for (const [key, title, note] of measures) {
      const series = inputs.map(([name, rows]) => curve(layout, name, rows, group => group[key]));
      if (s.groups.some(group => typeof group[`baseline_${key}`] === 'number')) {
        for (const [name, rows] of split(s.groups.filter(group => group.input === s.groups[0].input), layout.curve)) {
          const baseline = group => group[`baseline_${key}`];
          series.push(curve(layout, `uniform in the subspace ${name}`.trim(), rows, baseline, {lineStyle: {type: 'dashed'}}));
        }
      }
      const part = section(title, note);
      chart(part, {x: layout.x, y: shareAxis(title), series});
      figuresOf(part, ['input', ...s.group_columns, 'shots', key], s.groups);
    }
  },
};
