package org.hilbertsieve.core.census;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/** What one task sends to a task of the next {@link Round}: ties, each from {@code joints[i]} to the part {@code ends[i]}. */
public record Bundle(Parts parts, long[] joints, int[] ends) {
    public static Bundle decode(byte[] bytes) {
        return read(new Packed.Reader(bytes));
    }

    static Bundle read(Packed.Reader in) {
        return new Bundle(Parts.read(in), in.longs(), in.ints());
    }

    Packed.Writer write(Packed.Writer out) {
        parts.write(out);
        return out.put(joints).put(ends);
    }

    /** Packs a task's ties, which must come grouped by the task that they go to. */
    static final class Packer {
        private final Parts all;
        private final Map<Integer, byte[]> packed = new HashMap<>();
        private final BitSet carried = new BitSet();

        /** For each part, its place in {@link #chosen} counted from 1, or else 0. */
        private final int[] ordinals;

        private final IntArrayList chosen = new IntArrayList();
        private final LongArrayList joints = new LongArrayList();
        private final IntArrayList ends = new IntArrayList();
        private int receiver;

        Packer(Parts all) {
            this.all = all;
            this.ordinals = new int[all.count()];
        }

        void add(int to, long joint, int part) {
            if (to != receiver) {
                flush();
                receiver = to;
            }
            if (ordinals[part] == 0) {
                chosen.add(part);
                ordinals[part] = chosen.size();
            }
            joints.add(joint);
            ends.add(ordinals[part] - 1);
        }

        /** The encoded bundles, by the task that each goes to. */
        Map<Integer, byte[]> finish() {
            flush();
            return packed;
        }

        private void flush() {
            int count = chosen.size();
            if (count == 0) {
                return;
            }
            Parts own = new Parts(all.task(), new int[count], new int[count], new int[count], Components.empty(count));
            for (int i = 0; i < count; i++) {
                int part = chosen.getInt(i);
                own.index()[i] = all.index()[part];
                own.ties()[i] = all.ties()[part];
                own.places()[i] = all.places()[part];
                if (!carried.get(part)) {
                    carried.set(part);
                    own.states().add(i, all.states().least()[part], all.states().sizes()[part]);
                }
                ordinals[part] = 0;
            }
            packed.put(
                    receiver,
                    new Bundle(own, joints.toLongArray(), ends.toIntArray())
                            .write(new Packed.Writer())
                            .bytes());
            chosen.clear();
            joints.clear();
            ends.clear();
        }
    }
}
