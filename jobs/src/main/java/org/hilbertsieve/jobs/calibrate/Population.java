package org.hilbertsieve.jobs.calibrate;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SortedMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.random.RandomGenerator;
import org.hilbertsieve.core.Progress;
import org.hilbertsieve.core.diagram.NodeBudget;
import org.hilbertsieve.core.diagram.Subspace;
import org.hilbertsieve.core.model.Model;
import org.hilbertsieve.core.search.BreadthFirst;
import org.hilbertsieve.core.state.State;

/** The states that a calibration speaks of: the subspaces of the initial states, or all states if there are none. */
final class Population {
    /** Up to this width, labelling all states is quicker than finding the subspaces of a sample one by one. */
    private static final int LABELLED_QUBITS = 24;

    private static final int DRAWS_PER_REPORT = 50;

    private final Model model;
    private final Progress progress;
    private final Regions finder;
    private final List<Region> regions;

    Population(Model model, List<State> initials, NodeBudget budget, Progress progress) {
        this.model = model;
        this.progress = progress;
        this.finder = new Regions(model, budget, progress);
        SortedMap<State, Region> distinct = new TreeMap<>();
        for (State initial : initials) {
            progress.report("Finding the initial state's subspace");
            Region region = finder.of(initial);
            distinct.put(region.representative(), region);
        }
        this.regions = new ArrayList<>(distinct.values());
    }

    BigInteger size() {
        return regions.isEmpty()
                ? model.states()
                : regions.stream().map(Region::size).reduce(BigInteger.ZERO, BigInteger::add);
    }

    Starts all() {
        progress.report("Listing the states");
        Starts starts = new Starts(model.qubits(), size().intValueExact());
        if (regions.isEmpty()) {
            int[] labels = BreadthFirst.representatives(model);
            for (int state = 0; state < labels.length; state++) {
                starts.add(new long[] {state}, new long[] {labels[state]});
            }
        }
        for (Region region : regions) {
            long[] least = region.representative().words();
            region.members().forEachRemaining(member -> starts.add(member.words(), least));
        }
        return starts;
    }

    /** Uniform draws with replacement. They depend on the seed, but not on the engine that holds a subspace. */
    Starts sample(int count, long seed) {
        Starts starts = new Starts(model.qubits(), count);
        RandomGenerator random = new SplittableRandom(seed);
        BigInteger size = size();
        int[] labels = regions.isEmpty() && model.qubits() <= LABELLED_QUBITS
                ? BreadthFirst.representatives(model)
                : new int[0];
        for (int draw = 0; draw < count; draw++) {
            if (draw % DRAWS_PER_REPORT == 0) {
                progress.report(
                        String.format(Locale.ROOT, "Drawing states and their subspaces: %,d of %,d", draw, count));
            }
            BigInteger index = Subspace.uniformIndex(size, random);
            if (!regions.isEmpty()) {
                addMember(starts, index);
            } else if (labels.length > 0) {
                starts.add(new long[] {index.intValue()}, new long[] {labels[index.intValue()]});
            } else {
                long[] words = new long[State.wordCount(model.qubits())];
                for (int word = 0; word < words.length; word++) {
                    words[word] = index.shiftRight(word * Long.SIZE).longValue();
                }
                starts.add(
                        words,
                        finder.of(State.of(model.qubits(), words))
                                .representative()
                                .words());
            }
        }
        return starts;
    }

    private void addMember(Starts starts, BigInteger index) {
        BigInteger rest = index;
        int at = 0;
        while (rest.compareTo(regions.get(at).size()) >= 0) {
            rest = rest.subtract(regions.get(at++).size());
        }
        starts.add(
                regions.get(at).get(rest).words(),
                regions.get(at).representative().words());
    }
}
