package org.hilbertsieve.core.census;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.hilbertsieve.core.state.DisjointSets;

/** The work of one task of a {@link Round}. */
final class Uniting {
    private final Round.Settings settings;
    private final List<Bundle> bundles;

    /** For the parts of all bundles in a row: the union of each, and whether it has ties in other tasks. */
    private final int[] unionOf;

    private final BitSet loose = new BitSet();

    /** The unions with a loose part have the first numbers. */
    private int open;

    private final int unions;

    Uniting(Round.Settings settings, List<Bundle> bundles) {
        this.settings = settings;
        this.bundles = bundles;
        unionOf = DisjointSets.singletons(
                bundles.stream().mapToInt(bundle -> bundle.parts().count()).sum());
        unite();
        unions = DisjointSets.number(unionOf);
        putOpenUnionsFirst();
    }

    Round result(int task) {
        Components states = Components.empty(unions);
        int first = 0;
        for (Bundle bundle : bundles) {
            Components own = bundle.parts().states();
            for (int i = 0; i < own.count(); i++) {
                states.add(unionOf[first + i], own.least()[i], own.sizes()[i]);
            }
            first += own.count();
        }
        Components closed = range(states, open, unions);
        int[] jointPlaces = new int[loose.cardinality()];
        Bundle onward = onward(task, range(states, 0, open), jointPlaces);
        Trace trace = settings.traced() ? new Trace(open, closed, origins()) : Trace.NONE;
        return new Round(SizeCounts.of(closed.sizes()), onward, jointPlaces, trace);
    }

    private void unite() {
        int ties = bundles.stream().mapToInt(bundle -> bundle.ends().length).sum();
        Long2IntOpenHashMap partAt = new Long2IntOpenHashMap(ties / 2);
        partAt.defaultReturnValue(-1);
        int first = 0;
        for (Bundle bundle : bundles) {
            int[] elsewhere = bundle.parts().ties().clone();
            for (int i = 0; i < bundle.ends().length; i++) {
                int part = first + bundle.ends()[i];
                elsewhere[bundle.ends()[i]]--;
                int other = partAt.putIfAbsent(bundle.joints()[i], part);
                if (other >= 0) {
                    DisjointSets.union(unionOf, part, other);
                }
            }
            for (int i = 0; i < elsewhere.length; i++) {
                if (elsewhere[i] > 0) {
                    loose.set(first + i);
                }
            }
            first += elsewhere.length;
        }
    }

    private void putOpenUnionsFirst() {
        int[] ordinals = new int[unions];
        for (int part = loose.nextSetBit(0); part >= 0; part = loose.nextSetBit(part + 1)) {
            if (ordinals[unionOf[part]] == 0) {
                ordinals[unionOf[part]] = ++open;
            }
        }
        int numbered = open;
        for (int part = 0; part < unionOf.length; part++) {
            if (ordinals[unionOf[part]] == 0) {
                ordinals[unionOf[part]] = ++numbered;
            }
            unionOf[part] = ordinals[unionOf[part]] - 1;
        }
    }

    /**
     * Each new part follows its joint of least hash. Those that follow the same one meet two rounds on and are united, so
     * even a long path loses a third of its length in a round.
     */
    private Bundle onward(int task, Components states, int[] jointPlaces) {
        long[] joints = new long[jointPlaces.length];
        int[] ends = new int[joints.length];
        int[] ties = new int[open];
        long[] ranks = new long[open];
        int[] followers = new int[open];
        int tie = 0;
        int first = 0;
        for (Bundle bundle : bundles) {
            Parts parts = bundle.parts();
            for (int i = 0; i < parts.count(); i++) {
                if (loose.get(first + i)) {
                    int union = unionOf[first + i];
                    long rank = HashCommon.murmurHash3(HashCommon.mix(parts.id(i)) + settings.number());
                    if (ties[union]++ == 0 || rank < ranks[union]) {
                        ranks[union] = rank;
                        followers[union] = parts.ties()[i];
                    }
                    joints[tie] = parts.id(i);
                    jointPlaces[tie] = parts.places()[i];
                    ends[tie++] = union;
                }
            }
            first += parts.count();
        }
        int[] places = new int[open];
        Arrays.setAll(places, union -> Parts.place(ranks[union] + task % spread(followers[union], ties[union])));
        return new Bundle(new Parts(task, DisjointSets.singletons(open), ties, places, states), joints, ends);
    }

    /** The places over which a joint's followers are spread, so that together they do not overfill a task. */
    private long spread(int followers, int ties) {
        long tasks = settings.tasks();
        return 1 + Math.min(followers, tasks) * Math.min(ties, tasks) / Math.max(settings.share() / 4, 4 * tasks);
    }

    private List<Trace.Origin> origins() {
        List<Trace.Origin> origins = new ArrayList<>();
        int first = 0;
        for (Bundle bundle : bundles) {
            Parts parts = bundle.parts();
            IntArrayList index = new IntArrayList();
            IntArrayList into = new IntArrayList();
            for (int i = 0; i < parts.count(); i++) {
                if (parts.states().sizes()[i] > 0) {
                    index.add(parts.index()[i]);
                    into.add(unionOf[first + i]);
                }
            }
            origins.add(new Trace.Origin(parts.task(), index.toIntArray(), into.toIntArray()));
            first += parts.count();
        }
        return origins;
    }

    private static Components range(Components sets, int from, int to) {
        return new Components(Arrays.copyOfRange(sets.least(), from, to), Arrays.copyOfRange(sets.sizes(), from, to));
    }
}
