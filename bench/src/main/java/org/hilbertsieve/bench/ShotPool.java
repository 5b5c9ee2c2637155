package org.hilbertsieve.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.hilbertsieve.core.Progress;
import org.hilbertsieve.core.conserved.Conservation;
import org.hilbertsieve.core.conserved.Quantity;
import org.hilbertsieve.core.diagram.DiagramCensus;
import org.hilbertsieve.core.diagram.NodeBudget;
import org.hilbertsieve.core.diagram.Subspace;
import org.hilbertsieve.core.model.Model;
import org.hilbertsieve.core.model.ModelOptions;
import org.hilbertsieve.core.source.Models;
import org.hilbertsieve.core.state.State;

/** A file of shots to draw from, each marked with 1 if it lies in the subspace of {@code initial}, and else with 0. */
record ShotPool(Path file, String model, String initial) {
    private static final int F4_QUBITS = 100;
    private static final int FROZEN_DRAWS = 400_000;

    static ShotPool ofXxx(Path file, int qubits, int size) throws IOException {
        Stream<String> lines = LongStream.range(0, size)
                .mapToObj(row -> NoisyShots.shot(qubits, row))
                .map(shot -> shot + (shot.replace("0", "").length() == qubits / 2 ? " 1" : " 0"));
        Files.write(file, (Iterable<String>) lines::iterator);
        return new ShotPool(file, "xxx", "10".repeat(qubits / 2));
    }

    /** Of five shots three are members, one breaks a conserved quantity, and one is a frozen state that breaks none. */
    static ShotPool ofF4(Path file, int size) throws IOException {
        Model model = Models.builtIn("f4", new ModelOptions().qubits(F4_QUBITS));
        List<Quantity> laws =
                Conservation.find(model, Conservation.DEFAULT_RANGE).quantities();
        Function<State, List<Long>> values =
                state -> laws.stream().map(law -> law.valueOf(state.words())).toList();
        DiagramCensus census = DiagramCensus.run(model, NodeBudget.DEFAULT, Progress.SILENT);
        SplittableRandom random = new SplittableRandom(1);
        Subspace allFrozen = census.frozen().orElseThrow();
        Map<List<Long>, List<State>> frozen = Stream.generate(() -> allFrozen.sample(random))
                .limit(Math.min(size, FROZEN_DRAWS))
                .collect(Collectors.groupingBy(values));
        IntFunction<List<State>> lookalikes = index ->
                frozen.getOrDefault(values.apply(census.subspaces().get(index).representative()), List.of());
        int chosen = IntStream.range(0, census.subspaces().size())
                .boxed()
                .max(Comparator.comparingInt(index -> lookalikes.apply(index).size()))
                .orElseThrow();
        Subspace members = census.members(chosen);
        List<State> lawful = lookalikes.apply(chosen);
        List<Long> lawfulValues = values.apply(members.representative());
        List<String> lines = new ArrayList<>();
        for (int row = 0; row < size; row++) {
            State shot = row % 5 == 0 ? lawful.get(random.nextInt(lawful.size())) : members.sample(random);
            while (row % 5 == 1 && values.apply(shot).equals(lawfulValues)) {
                long[] words = shot.words();
                State.flip(words, F4_QUBITS, random.nextInt(F4_QUBITS));
                shot = State.of(F4_QUBITS, words);
            }
            lines.add(shot + (row % 5 > 1 ? " 1" : " 0"));
        }
        return new ShotPool(
                Files.write(file, lines), "f4", members.representative().toString());
    }
}
