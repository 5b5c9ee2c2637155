package org.hilbertsieve.bench.harness;

import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;

/** What a reader needs to repeat a run. */
final class Machine {
    private static final String VERSIONS = """
            import importlib.metadata, platform
            names = "DuckDB Polars NumPy SciPy QuSpin qiskit-addon-sqd".split()
            print("Python " + platform.python_version(), *(f"{n} {importlib.metadata.version(n)}" for n in names), sep=", ")
            """;

    private Machine() {}

    static String describe(Bench bench) throws IOException {
        OperatingSystemMXBean system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
        return "Machine: %d cores (%s), %d GiB, %s.%nVersions: Java %s, Spark %s, GraphFrames %s, %s."
                .formatted(
                        system.getAvailableProcessors(),
                        processor(),
                        Math.round(system.getTotalMemorySize() / (double) (1 << 30)),
                        system.getName(),
                        System.getProperty("java.version"),
                        jarVersion("spark-core"),
                        jarVersion("graphframes-spark"),
                        bench.python("-c", VERSIONS).prepare());
    }

    private static String processor() throws IOException {
        Path info = Path.of("/proc/cpuinfo");
        return (Files.exists(info) ? Files.readString(info) : "")
                .lines()
                .filter(line -> line.startsWith("model name"))
                .map(line -> line.replaceFirst(".*?:\\s*", ""))
                .findFirst()
                .orElse(System.getProperty("os.arch"));
    }

    private static String jarVersion(String name) {
        return Pattern.compile(name + "[^-/]*-([\\d.]+)\\.jar")
                .matcher(System.getProperty("java.class.path"))
                .results()
                .map(match -> match.group(1))
                .findFirst()
                .orElse("unknown");
    }
}
