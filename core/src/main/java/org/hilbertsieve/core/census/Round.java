package org.hilbertsieve.core.census;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;

/**
 * One task's result in one round of the merge on executors.
 *
 * <p>What is left to merge is a graph of <em>parts</em>, which are sets of states, and <em>joints</em>, with <em>ties</em>
 * between the two kinds. A task gets all the ties of some joints, and unites the parts that share a joint. A union that
 * has all the ties of its parts is a subspace. Any other becomes a part of the next round, and those of its old parts that
 * have ties elsewhere become its joints.
 *
 * <p>Ties never grow in number. A joint has at most one tie from each task, so even a giant subspace overloads none.
 * {@link Uniting} places the joints so that each round removes a fair share of the ties, whatever the model conserves.
 *
 * @param closed the subspaces that this task completed
 * @param onward the ties for the next round
 * @param jointPlaces the place of each tie's joint
 */
public record Round(SizeCounts closed, Bundle onward, int[] jointPlaces, Trace trace) {
    /** The format of {@link #encode}, and the rules by which tasks are filled. Checkpoints depend on both. */
    public static final int VERSION = 1;

    /**
     * What all tasks of a round have in common.
     *
     * @param share the ties that a task should get
     * @param traced whether the states' subspaces will be asked for, and not only the sizes
     */
    public record Settings(int number, int tasks, int share, boolean traced) implements Serializable {}

    /** The result does not depend on the order of the bundles. */
    public static Round run(Settings settings, int task, List<byte[]> bundles) {
        List<Bundle> sorted = bundles.stream()
                .map(Bundle::decode)
                .sorted(Comparator.comparingInt(bundle -> bundle.parts().task()))
                .toList();
        return new Uniting(settings, sorted).result(task);
    }

    public int ties() {
        return jointPlaces.length;
    }

    /** The encoded bundles for a round of this many tasks, by the task that each goes to. */
    public Map<Integer, byte[]> send(int tasks) {
        int[] receivers = new int[ties()];
        Arrays.setAll(receivers, tie -> (int) ((long) jointPlaces[tie] * tasks / Parts.PLACES));
        Bundle.Packer packer = new Bundle.Packer(onward.parts());
        for (int tie : Buckets.of(receivers, tasks).items()) {
            packer.add(receivers[tie], onward.joints()[tie], onward.ends()[tie]);
        }
        return packer.finish();
    }

    public byte[] encode() {
        Packed.Writer out = new Packed.Writer();
        SortedMap<Long, Long> sizes = closed.toMap();
        out.put(sizes.size());
        sizes.forEach((size, count) -> out.put(size).put(count));
        trace.write(onward.write(out).put(jointPlaces));
        return out.bytes();
    }

    public static Round decode(byte[] bytes) {
        Packed.Reader in = new Packed.Reader(bytes);
        SizeCounts closed = new SizeCounts();
        for (long left = in.next(); left > 0; left--) {
            closed.add(in.next(), in.next());
        }
        return new Round(closed, Bundle.read(in), in.ints(), Trace.read(in));
    }
}
