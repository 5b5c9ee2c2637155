"""Builds the jars of the wheel with Maven, from the checkout that this folder lies in."""

import shutil
import subprocess
import tempfile
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

# What the engine needs of Spark's libraries, to run on threads and to read and write files.
LIBRARIES = [
    *("commons-codec-", "commons-compress-", "commons-io-", "commons-lang3-", "commons-math3-", "commons-text-"),
    *("hadoop-client-api-", "hadoop-client-runtime-", "slf4j-api-"),
    *("jackson-annotations-", "jackson-core-2", "jackson-databind-"),
    *("parquet-column-", "parquet-common-", "parquet-encoding-", "parquet-format-structures-"),
    *("lz4-java-", "snappy-java-", "xz-", "zstd-jni-"),
    *("arrow-format-", "arrow-memory-core-", "arrow-vector-", "flatbuffers-java-"),
]


class Jars(BuildHookInterface[Any]):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        self.stage = Path(tempfile.mkdtemp(prefix="hilbert-sieve-wheel"))
        checkout = Path(self.root).parent
        files = {checkout / "jobs/src/assembly/licences.txt": "THIRD-PARTY.txt"}
        spark4 = self.build(checkout, "spark4")
        files[spark4 / "lib/hilbert-sieve-spark4.jar"] = "hilbert-sieve-spark4.jar"
        for prefix in LIBRARIES:
            (jar,) = spark4.glob(f"jars/{prefix}*.jar")
            files[jar] = f"engine/{jar.name}"
        files[self.build(checkout, "spark3") / "lib/hilbert-sieve-spark3.jar"] = "hilbert-sieve-spark3.jar"
        build_data["force_include"].update({str(file): f"hilbert_sieve/jars/{name}" for file, name in files.items()})

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        shutil.rmtree(self.stage)

    def build(self, checkout: Path, line: str) -> Path:
        maven = shutil.which("mvn")
        if maven is None or not (checkout / "pom.xml").exists():
            raise RuntimeError(
                "Building hilbert-sieve needs the whole repository, Maven and a JDK 17 or later."
                " Install those, or install a wheel."
            )
        profile = ["-Pspark3"] if line == "spark3" else []
        options = ["-B", "-q", *profile, "-Dmaven.test.skip=true", f"-Dlauncher.folder={self.stage / line}"]
        subprocess.run([maven, *options, "package"], cwd=checkout, check=True)
        return self.stage / line / "release"
