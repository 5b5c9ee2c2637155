#!/usr/bin/env bash
# Runs a command of Hilbert Sieve on an embedded Spark, or through spark-submit. See docs/operations.md.
#
#   submit.sh COMMAND [options] [--dry-run] [-- spark-submit options]
#   submit.sh --prepare        build, and make the start-up archive, now
#
# This must run on bash 3.2 and with BSD tools. There an empty array counts as unset, hence no `set -u`.
set -eo pipefail
unset CDPATH

readonly PACKAGE=org.hilbertsieve.jobs.cli
# Linux allows 128 KiB for one argument, and YARN passes the driver's whole command as one.
readonly MAX_SHIPPED=100000

refuse() {
  printf 'error: %s\n' "$*" >&2
  exit 2
}

# The file at the end of a chain of symbolic links.
resolve() {
  local path=$1 target
  [[ $path == */* ]] || path=./$path
  while [[ -L $path ]]; do
    target=$(readlink "$path")
    if [[ $target == /* ]]; then path=$target; else path=${path%/*}/$target; fi
  done
  printf '%s/%s\n' "$(cd -P -- "${path%/*}/" && pwd)" "${path##*/}"
}

checksum() {
  cksum | cut -d ' ' -f 1
}

# In the C locale a JVM can neither read non-ASCII arguments nor open such files.
use_utf8() {
  case $(locale charmap 2>/dev/null) in
    '' | ANSI_X3.4-1968 | US-ASCII)
      local found
      found=$(locale -a 2>/dev/null | grep -iE '^(C|en_US)\.utf-?8$' | head -n 1) || true
      export LC_ALL=${found:-C.UTF-8}
      ;;
  esac
}

# Sets java, java_major, and java_identity, which changes when the JDK does.
find_java() {
  if [[ -n $JAVA_HOME ]]; then
    java=$JAVA_HOME/bin/java
    [[ -x $java ]] || refuse "JAVA_HOME is $JAVA_HOME, which has no bin/java. Point it at a JDK 17 or later."
  else
    java=$(command -v java) || refuse "There is no java on the PATH. Install a JDK 17 or later, or set JAVA_HOME."
  fi
  local real release version='(JAVA_VERSION=|version )"(1\.)?([0-9]+)'
  real=$(resolve "$java")
  release=$(cat "${real%/bin/*}/release" 2>/dev/null) || release=$("$java" -version 2>&1) || true
  [[ $release =~ $version ]] || refuse "$java does not run. Install a JDK 17 or later, or set JAVA_HOME."
  java_major=${BASH_REMATCH[3]}
  java_identity="$real $release"
  ((java_major >= 17)) || refuse "$java is Java $java_major, and Hilbert Sieve needs 17 or later. Set JAVA_HOME."
}

# A lock is a link that names its owner. It only saves work: whatever it guards is published by one rename.
try_lock() {
  local owner
  if owner=$(readlink "$1"); then
    if [[ ${owner%:*} == "$HOSTNAME" ]] && ! kill -0 "${owner##*:}" 2>/dev/null \
      || [[ -n $(find "$1" -mmin +30 2>/dev/null) ]]; then
      rm -f "$1"
    fi
  fi
  ln -s "$HOSTNAME:$$" "$1" 2>/dev/null
}

# Runs a command so that a signal to this script ends it too.
supervise() {
  trap 'kill $! 2>/dev/null; wait; exit 143' TERM HUP
  trap 'kill $! 2>/dev/null; wait; exit 130' INT
  local status=0
  "$@" </dev/null &
  wait $! || status=$?
  trap - TERM HUP INT
  return $status
}

# Sets home, which holds lib/ and jars/, and jar. A checkout has one home for each state of its sources.
locate() {
  home=$root
  if [[ -n $checkout ]]; then
    home=$cache/$line-$(cd "$root" \
      && find -L pom.xml {core,jobs}/{pom.xml,src/main} jobs/src/assembly -type f -exec cksum {} + \
      | LC_ALL=C sort | checksum)
  fi
  jar=$home/lib/hilbert-sieve-$line.jar
  [[ -n $checkout || -f $jar || ($line == spark3 && -n $HILBERT_SIEVE_JAR) ]] \
    || refuse "This release has no jar for Spark ${line#spark} ($jar). Use the release archive for that Spark."
}

need_cache() {
  mkdir -p "$cache" 2>/dev/null && [[ -w $cache ]] \
    || refuse "$cache cannot be written. Set HILBERT_SIEVE_CACHE to a folder for the launcher's own files."
}

build() {
  [[ -n $checkout && ! -f $jar ]] || return 0
  command -v mvn >/dev/null || refuse "The first use builds with Maven, and mvn is not on the PATH. Install Maven."
  need_cache
  local waiting='' stage old profiles=()
  until try_lock "$cache/build.lock"; do
    [[ -n $waiting ]] || echo "Waiting for another build, which holds $cache/build.lock" >&2
    waiting=1
    sleep 1
  done
  trap 'rm -rf "$cache/build.lock" "$stage"' EXIT
  if [[ ! -f $jar ]]; then
    echo "Building Hilbert Sieve for Spark ${line#spark}. The first build also downloads Spark." >&2
    find "$cache" -maxdepth 1 -name 'stage.??????' -mmin +60 -exec rm -rf {} +
    stage=$(mktemp -d "$cache/stage.XXXXXX")
    [[ $line == spark4 ]] || profiles=("-P$line")
    supervise mvn -B -q -f "$root/pom.xml" "${profiles[@]}" \
      -Dmaven.test.skip=true "-Dlauncher.folder=$stage" package >&2 || {
      echo "error: the build failed; Maven's messages are above. It needs a full JDK, and a Maven repository." >&2
      exit 1
    }
    [[ -f $jar ]] || { rm -rf "$home" && mv "$stage/release" "$home"; }
    # The build before this one stays, since a job may still be running from it.
    (cd "$cache" && ls -dt "$line"-*) | tail -n +3 | while read -r old; do rm -rf "${cache:?}/$old"; done
  fi
  rm -rf "$cache/build.lock" "$stage"
  trap - EXIT
}

# Sets jvm, the command without the user's options, and archive, the class-data archive that fits it.
embedded_jvm() {
  jvm=("$java" "@$root/conf/jvm.options")
  if ((java_major < 24)); then
    jvm+=(--add-opens=java.base/sun.security.action=ALL-UNNAMED)
  else
    jvm+=(--sun-misc-unsafe-memory-access=allow)
  fi
  local theirs="$JAVA_TOOL_OPTIONS $JDK_JAVA_OPTIONS $_JAVA_OPTIONS $JAVA_OPTS" collector='-XX:\+Use[A-Za-z0-9]+GC'
  [[ $theirs =~ $collector ]] || jvm+=(-XX:+UseParallelGC)
  [[ $theirs == *-XX:MaxRAM* ]] || jvm+=(-XX:MaxRAMPercentage=60)
  [[ $theirs == *log4j*.configuration* ]] || jvm+=("-Dlog4j2.configurationFile=$root/conf/log4j2.properties")
  jvm+=("-Dhilbert.sieve.defaults=$root/conf/spark-defaults.conf" -cp "$jar:$home/jars/*")
  archive=$cache
  [[ -z $checkout ]] || archive=$home
  archive+=/classes-$({ echo "$java_identity $jar"; cksum "$jar" 2>&1 || true; } | checksum).jsa
  export SPARK_LOCAL_IP=${SPARK_LOCAL_IP:-127.0.0.1}
}

# Rehearses the commands in a JVM that stores the classes they loaded, parsed and verified, when it exits.
make_archive() {
  need_cache
  until try_lock "$archive.lock"; do
    [[ -z $HILBERT_SIEVE_IN_BACKGROUND ]] || return 0
    sleep 1
  done
  trap 'rm -rf "$archive.lock" "$archive.$$"' EXIT
  rm -rf "$archive".[0-9]*
  [[ ! -f $archive ]] || return 0
  mkdir "$archive.$$"
  unset JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS
  if supervise "${jvm[@]}" -XX:TieredStopAtLevel=1 "-Djava.io.tmpdir=$archive.$$" \
    "-XX:ArchiveClassesAtExit=$archive.$$/jsa" $PACKAGE.Rehearsal >"$archive.$$/log" 2>&1 \
    && mv "$archive.$$/jsa" "$archive" 2>>"$archive.$$/log"; then
    rm -f "$archive.failed"
  else
    mv "$archive.$$/log" "$archive.failed"
    echo "warning: no start-up archive could be made, so Spark will start more slowly. See $archive.failed" >&2
  fi
}

run_embedded() {
  line=spark4
  [[ -n $checkout || ! -f $root/lib/hilbert-sieve-spark3.jar || -f $root/lib/hilbert-sieve-spark4.jar ]] || line=spark3
  local memory=${HILBERT_SIEVE_MEMORY:-$SPARK_DRIVER_MEMORY} theirs=()
  [[ $memory =~ ^([1-9][0-9]*[mMgGtT])?$ ]] \
    || refuse "The heap is set to '$memory'. Set HILBERT_SIEVE_MEMORY to a whole number and a unit, such as 8g."
  [[ $HILBERT_SIEVE_CORES =~ ^([1-9][0-9]*)?$ ]] \
    || refuse "HILBERT_SIEVE_CORES is '$HILBERT_SIEVE_CORES'. Set it to a whole number, 1 or more."
  find_java
  locate
  [[ -n $dry_run ]] || build
  embedded_jvm
  if [[ ${args[*]} == --prepare && -z $dry_run ]]; then
    make_archive
    exit
  fi
  if [[ $HILBERT_SIEVE_CDS != off ]]; then
    if [[ -f $archive ]]; then
      jvm+=("-XX:SharedArchiveFile=$archive")
    elif [[ -z $dry_run && ! -e $archive.failed ]]; then
      (HILBERT_SIEVE_IN_BACKGROUND=1 nice -n 19 "$BASH" "$script" --prepare </dev/null >/dev/null 2>&1 &)
    fi
  fi
  [[ -z $memory ]] || jvm+=("-Xmx$memory")
  [[ -z $HILBERT_SIEVE_CORES ]] || jvm+=("-XX:ActiveProcessorCount=$HILBERT_SIEVE_CORES")
  read -r -d '' -a theirs <<<"$JAVA_OPTS" || true
  launch "${jvm[@]}" "${theirs[@]}" $PACKAGE.Main "${args[@]}"
}

# Sets submit, spark_home (if it can be told) and line.
find_spark() {
  if [[ -n $SPARK_HOME ]]; then
    submit=$SPARK_HOME/bin/spark-submit
    [[ -x $submit ]] || refuse "SPARK_HOME is $SPARK_HOME, which has no bin/spark-submit. Point it at a Spark."
  else
    submit=$(command -v spark-submit) || refuse "Options after -- go to spark-submit, but SPARK_HOME is not set and" \
      "the PATH has no spark-submit. Set SPARK_HOME, or leave out -- to use the embedded Spark."
  fi
  spark_home=${SPARK_HOME:-$(dirname "$(resolve "$submit")")/..}
  local said spark='' scala='' jars=("$spark_home"/jars/spark-core_*.jar)
  local in_jar='_(2\.[0-9]+)-([0-9]+\.[0-9]+)[^/]*$' in_banner='version ([0-9]+\.[0-9]+).*Scala version (2\.[0-9]+)'
  if [[ ${jars[0]} =~ $in_jar ]]; then
    scala=${BASH_REMATCH[1]} spark=${BASH_REMATCH[2]}
  elif said=$("$submit" --version 2>&1 </dev/null) && [[ $said =~ $in_banner ]]; then
    spark=${BASH_REMATCH[1]} scala=${BASH_REMATCH[2]}
  fi
  case $spark/$scala in
    / | 4.*/2.13) line=spark4 ;;
    3.5/2.12) line=spark3 ;;
    *) refuse "$submit is Spark $spark with Scala $scala. Use Spark 4, or Spark 3.5 with Scala 2.12." ;;
  esac
}

# The value that spark-submit will give a setting: from its option, else from --conf, else from a properties file.
spark_setting() {
  local option=$1 key=$2 word before='' direct='' conf='' file=${SPARK_CONF_DIR:-$spark_home/conf}/spark-defaults.conf
  for word in "${submit_args[@]}"; do
    if [[ $word == --*=* ]]; then before=${word%%=*} word=${word#*=}; fi
    case $before in
      "$option") direct=$word ;;
      --conf | -c) [[ $word != "$key"=* ]] || conf=${word#*=} ;;
      --properties-file) file=$word ;;
    esac
    before=$word
  done
  if [[ -z $direct$conf && -f $file ]]; then
    conf=$(sed -nE "s/^[[:space:]]*${key}[[:space:]=:]+([^[:space:]]+).*/\\1/p" "$file" | tail -n 1)
  fi
  echo "${direct:-$conf}"
}

# A driver in cluster mode does not see this disk. A model file travels among its arguments, where Submitted finds it.
prepare_cluster_mode() {
  local word before='' packed shipped=()
  for word in "${args[@]}"; do
    if [[ $word == --*=* ]]; then before=${word%%=*} word=${word#*=}; fi
    case $before in
      --input | --output | --ideal)
        [[ $word =~ ^[A-Za-z][A-Za-z0-9+.-]*:/ ]] || refuse "$before $word names no file system, and in cluster mode" \
          "the driver runs on another machine. Write hdfs:///... or s3a://..., or file:///... for a folder that" \
          "every node mounts."
        ;;
      --model | --circuit | --hamiltonian)
        if [[ -r $word && ! -d $word ]]; then
          packed=$(gzip -c <"$word" | base64 | tr -d '\r\n')
          ((${#packed} <= MAX_SHIPPED)) || refuse "$before $word packs to ${#packed} bytes, and at most $MAX_SHIPPED" \
            "can be sent to a driver in cluster mode. Copy it to the cluster, and give its hdfs:// or s3a:// path."
          shipped=(--shipped-file "$word" "$packed")
        fi
        ;;
    esac
    before=$word
  done
  args=("${shipped[@]}" "${args[@]}")
  # The other cluster managers wait for the driver by default.
  local key=spark.standalone.submit.waitAppCompletion
  [[ -n $(spark_setting --none $key) ]] || submit_args=(--conf "$key=true" "${submit_args[@]}")
}

run_submitted() {
  find_spark
  locate
  local mode log=$root/conf/log4j2.properties
  mode=$(spark_setting --deploy-mode spark.submit.deployMode)
  if [[ ${mode:-$DEPLOY_MODE} == cluster ]]; then
    prepare_cluster_mode
  elif [[ "${submit_args[*]} $SPARK_SUBMIT_OPTS" != *log4j* && " ${args[*]} " != *' --verbose '* ]]; then
    # spark-submit logs before our code runs. It splits this variable as a shell would.
    log=${log//\\/\\\\}
    export SPARK_SUBMIT_OPTS="\"-Dlog4j2.configurationFile=${log//\"/\\\"}\" $SPARK_SUBMIT_OPTS"
  fi
  [[ -n $dry_run$HILBERT_SIEVE_JAR ]] || build
  # spark-submit reads the jar's name as a URI.
  jar=${jar//\%/%25} && jar=${jar// /%20} && jar=${jar//\#/%23}
  launch "$submit" --class $PACKAGE.Submitted "${submit_args[@]}" "${HILBERT_SIEVE_JAR:-file://$jar}" "${args[@]}"
}

# Becomes the command, so that signals reach it; or prints it, quoted for a shell.
launch() {
  [[ -n $dry_run ]] || exec "$@"
  local word words=() quote="'\\''"
  for word in "$@"; do
    if [[ $word =~ ^[A-Za-z0-9_@%+=:,./-]+$ ]]; then words+=("$word"); else words+=("'${word//\'/$quote}'"); fi
  done
  printf '%s\n' "${words[*]}"
}

script=$(resolve "${BASH_SOURCE[0]}")
root=${script%/*}
checkout='' dry_run='' args=()
[[ ! -f $root/pom.xml ]] || checkout=1
cache=${XDG_CACHE_HOME:-$HOME/.cache}/hilbert-sieve
[[ -z $checkout || ! -w $root ]] || cache=$root/target/launcher
cache=${HILBERT_SIEVE_CACHE:-$cache}
[[ $cache == /* ]] || cache=$PWD/$cache

while (($#)) && [[ $1 != -- ]]; do
  if [[ $1 == --dry-run ]]; then dry_run=1; else args+=("$1"); fi
  shift
done
submit_args=("${@:2}")

use_utf8
if ((${#submit_args[@]})); then run_submitted; else run_embedded; fi
