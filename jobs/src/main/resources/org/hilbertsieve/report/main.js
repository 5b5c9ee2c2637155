// Puts the page together from the summary.

{
  const {summary, plots, cut, limit} = JSON.parse(document.getElementById('data').textContent);
  const page = PAGES[summary.command];
  const model = summary.model ?? {};
  document.title = `${page.title}: Hilbert Sieve`;
  add(MAIN, 'h1', page.title);
  const qubits = summary.qubits === 1 ? '1 qubit' : `${summary.qubits} qubits`;
  const subject = [model.name ?? model.file, qubits, model.boundary && `${model.boundary} boundary`];
  add(MAIN, 'p', subject.filter(Boolean).join(', '));
  tiles(page.headline(summary));
  summary.warnings.forEach(warning => add(MAIN, 'p', warning, 'warning'));
  cut.forEach(key => add(MAIN, 'p', `This page has only the first ${limit} of ${key}. summary.json has them all.`, 'warning'));
  page.draw(summary, plots);

  const given = settings => Object.entries(settings).filter(([, value]) => value !== null && show(value) !== '');
  if (summary.model) {
    const {largest_dropped, smallest_kept} = summary;
    table(section('Model'), ['property', 'value'], given({...model, largest_dropped, smallest_kept}));
  }
  table(section('Options'), ['option', 'value'], given(summary.options));
  add(MAIN, 'p', `Hilbert Sieve ${summary.version}. Charts by Apache ECharts, under the Apache License 2.0.`);
  drawAll();
}
