package org.hilbertsieve.core.observables;

import java.io.Serializable;
import java.util.BitSet;

/**
 * A product with at most one factor for each bit: N for those in {@code ones}, 1 - N for those in {@code zeros}, and Z
 * for those in {@code signs}. With all three, the projector on a state of any width is one product. No set ever changes.
 */
record Product(BitSet ones, BitSet zeros, BitSet signs) implements Serializable {
    static final Product ONE = new Product(new BitSet(), new BitSet(), new BitSet());

    /** 1 if the bit has this value, and else 0. */
    static Product equal(int bit, int value) {
        return value == 1 ? new Product(only(bit), ONE.zeros, ONE.signs) : new Product(ONE.ones, only(bit), ONE.signs);
    }

    static Product sign(int bit) {
        return new Product(ONE.ones, ONE.zeros, only(bit));
    }

    /** The bits that have a factor. */
    BitSet support() {
        return union(union(ones, zeros), signs);
    }

    /** The product without its factors Z. */
    Product condition() {
        return new Product(ones, zeros, ONE.signs);
    }

    /** One bit's factor, if that bit has this value. */
    int factor(int bit, int value) {
        return (value == 1 ? zeros : ones).get(bit) ? 0 : value == 1 && signs.get(bit) ? -1 : 1;
    }

    /** The number, 0, 1 or -1, by which {@link #times} must be multiplied to give the true product. */
    int scaleWith(Product other) {
        if (ones.intersects(other.zeros) || zeros.intersects(other.ones)) {
            return 0;
        }
        BitSet negative = union(signs, other.signs);
        negative.and(union(ones, other.ones));
        return negative.cardinality() % 2 == 0 ? 1 : -1;
    }

    Product times(Product other) {
        Product product = new Product(union(ones, other.ones), union(zeros, other.zeros), (BitSet) signs.clone());
        product.signs.xor(other.signs);
        product.signs.andNot(product.ones);
        product.signs.andNot(product.zeros);
        return product;
    }

    /** A BitSet's own hash folds its words onto each other, so that the pairs of a hundred bits would collide. */
    @Override
    public int hashCode() {
        int hash = 0;
        for (BitSet set : new BitSet[] {ones, zeros, signs}) {
            for (int bit = set.nextSetBit(0); bit >= 0; bit = set.nextSetBit(bit + 1)) {
                hash = 1_000_003 * hash + bit + 1;
            }
            hash *= 31;
        }
        return hash;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Product that
                && ones.equals(that.ones)
                && zeros.equals(that.zeros)
                && signs.equals(that.signs);
    }

    private static BitSet only(int bit) {
        BitSet set = new BitSet();
        set.set(bit);
        return set;
    }

    private static BitSet union(BitSet one, BitSet other) {
        BitSet union = (BitSet) one.clone();
        union.or(other);
        return union;
    }
}
