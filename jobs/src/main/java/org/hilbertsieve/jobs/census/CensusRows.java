package org.hilbertsieve.jobs.census;

import java.io.Serializable;
import java.math.BigInteger;
import java.util.Iterator;
import java.util.function.Function;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.hilbertsieve.core.state.BitOrder;
import org.hilbertsieve.core.state.State;

/** The shape and spelling of the tables, which both engines share. */
record CensusRows(BitOrder order) implements Serializable {
    static final StructType SUBSPACES = new StructType()
            .add("representative", DataTypes.StringType)
            .add("size", DataTypes.LongType)
            .add("size_exact", DataTypes.StringType);
    static final StructType LABELS =
            new StructType().add("bitstring", DataTypes.StringType).add("representative", DataTypes.StringType);

    /** The rows that one task writes, where there is a choice. */
    static final long PER_TASK = 1 << 22;

    /** Enough tasks for this many rows. */
    static int tasks(long rows) {
        return (int) Math.max(1, (rows + PER_TASK - 1) / PER_TASK);
    }

    static <T> Iterator<Row> lazily(Iterator<T> items, Function<T, Row> toRow) {
        return new Iterator<>() {
            @Override
            public boolean hasNext() {
                return items.hasNext();
            }

            @Override
            public Row next() {
                return toRow.apply(items.next());
            }
        };
    }

    Row subspace(State representative, BigInteger size) {
        return size.bitLength() < Long.SIZE
                ? subspace(representative, size.longValue())
                : RowFactory.create(order.format(representative), null, size.toString());
    }

    Row subspace(State representative, long size) {
        return RowFactory.create(order.format(representative), size, Long.toString(size));
    }

    Row label(State state, State representative) {
        return RowFactory.create(order.format(state), order.format(representative));
    }
}
