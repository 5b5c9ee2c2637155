#!/usr/bin/env bash
# Builds the benchmarks and runs them. See README.md in this folder, or --help.
set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
target=$root/bench/target

echo "Building the benchmarks" >&2
# The test classes are compiled but not run: they hold reference answers and makers of circuits.
mvn -q -B -f "$root/pom.xml" -Pbench -DskipTests \
  -Dassembly.skipAssembly -Dlicense.skipAddThirdParty \
  package dependency:build-classpath -DincludeScope=compile -Dmdep.outputFile=target/classpath.txt >&2
"$root/submit.sh" --prepare

HILBERT_SIEVE_PYTHON=${HILBERT_SIEVE_PYTHON:-$("$root/.ci/python.sh")}
export HILBERT_SIEVE_PYTHON PYTHONPATH=$target/python
install() { "$HILBERT_SIEVE_PYTHON" -m pip install --quiet --disable-pip-version-check "$@" >&2; }
install -r "$root/bench/requirements.txt"
if [[ ! -d $PYTHONPATH ||
  -n $(find "$root"/{python/src,core/src/main,jobs/src/main} -type f ! -name '*.pyc' -newer "$PYTHONPATH") ]]; then
  echo "Building the Python package" >&2
  rm -rf "$PYTHONPATH"
  install --no-deps --target "$PYTHONPATH" "$root/python"
fi

[[ $* != --prepare ]] || exit 0
# Only classes from jars go into a class-data archive.
exec "${JAVA_HOME:+$JAVA_HOME/bin/}java" -cp "$target/hilbert-sieve-bench.jar:$(cat "$target/classpath.txt")" \
  org.hilbertsieve.bench.Main --root "$root" "$@"
