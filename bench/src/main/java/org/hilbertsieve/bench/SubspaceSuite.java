package org.hilbertsieve.bench;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hilbertsieve.bench.harness.Bench;
import org.hilbertsieve.bench.harness.Launch;
import org.hilbertsieve.bench.harness.Measurement;
import org.hilbertsieve.bench.harness.SameAnswer;
import org.hilbertsieve.bench.harness.Suite;
import org.hilbertsieve.bench.harness.Target;

/** One subspace: its basis and matrix on disk, and its size where no basis could be listed. */
final class SubspaceSuite implements Suite {
    @Override
    public void run(Bench bench) {
        bench.part("matrix against QuSpin", () -> againstQuSpin(bench));
        bench.part("size of a blockade", () -> {
            int side = bench.size(11, 4);
            String grid = side + "x" + side;
            String size = bench.size("12083401651433651945979", "1234");
            bench.record(
                    "Size, " + grid + " blockade",
                    size(bench, "0".repeat(side * side), size, "--model=pxp", "--grid=" + grid));
        });
    }

    private static void againstQuSpin(Bench bench) throws IOException {
        int sites = bench.size(24, 12);
        Path ring = Files.write(
                bench.path("heisenberg.txt"),
                IntStream.range(0, sites)
                        .mapToObj(site -> "X%d X%d + Y%1$d Y%2$d + Z%1$d Z%2$d".formatted(site, (site + 1) % sites))
                        .toList());
        SameAnswer answer = new SameAnswer("the matrix's digest");
        Consumer<Path> check =
                file -> answer.check(bench.python("matrix/digest.py", file).prepare());
        bench.race(
                "Matrix, half-filled Heisenberg ring, " + sites + " sites, one core",
                export(bench, ring, "01".repeat(sites / 2))
                        .cores(1)
                        .check(run -> check.accept(run.output().resolve("matrix.npz"))),
                "QuSpin",
                bench.python("matrix/quspin_heisenberg.py", sites, Launch.OUTPUT)
                        .cores(1)
                        .check(run -> check.accept(run.output())),
                Target.timeAtMost(1));
    }

    static Launch export(Bench bench, Path hamiltonian, String initial) {
        return bench.cli(
                "subspace",
                "--hamiltonian",
                hamiltonian,
                "--initial",
                initial,
                "--export-matrix",
                "--output",
                Launch.OUTPUT);
    }

    static Measurement size(Bench bench, String initial, Object expected, String... model) {
        Stream<String> words = Stream.of("subspace", "--engine=diagram", "--initial", initial);
        return bench.cli(Stream.concat(words, Stream.of(model)).toArray())
                .heap("4g")
                .check(run -> run.expect("size", expected))
                .measure();
    }

    /** The number of bitstrings with so many ones. */
    static BigInteger choose(int qubits, int ones) {
        BigInteger ways = BigInteger.ONE;
        for (int one = 1; one <= ones; one++) {
            ways = ways.multiply(BigInteger.valueOf(qubits + 1L - one)).divide(BigInteger.valueOf(one));
        }
        return ways;
    }
}
