package org.hilbertsieve.jobs.census;

import java.io.Serializable;
import java.math.BigInteger;
import org.hilbertsieve.core.state.Notation;
import org.hilbertsieve.core.state.State;
import org.hilbertsieve.jobs.result.ResultWriter;
import org.hilbertsieve.jobs.result.RowTask;
import org.hilbertsieve.jobs.runner.Splits;
import org.hilbertsieve.jobs.table.RowWriter;
import org.hilbertsieve.jobs.table.Schema;

/** The shape and spelling of the tables, which both engines share. */
record CensusRows(Notation notation) implements Serializable {
    /** The rows that one task writes, where there is a choice. */
    static final long PER_TASK = 1 << 22;

    /** Enough tasks for this many rows. */
    static int tasks(long rows) {
        return (int) Math.max(1, (rows + PER_TASK - 1) / PER_TASK);
    }

    static <S extends Serializable> void writeSubspaces(ResultWriter writer, Splits<S> splits, RowTask<S> task) {
        writer.table("subspaces", Schema.parse("representative string, size bigint, size_exact string"), splits, task);
    }

    static <S extends Serializable> void writeLabels(ResultWriter writer, Splits<S> splits, RowTask<S> task) {
        writer.table("labels", Schema.parse("bitstring string, representative string"), splits, task);
    }

    void addSubspace(RowWriter rows, State representative, BigInteger size) {
        rows.add(notation.format(representative), size.bitLength() < Long.SIZE ? size : null, size.toString());
    }

    void addSubspace(RowWriter rows, State representative, long size) {
        rows.add(notation.format(representative), size, Long.toString(size));
    }

    void addLabel(RowWriter rows, State state, State representative) {
        rows.add(notation.format(state), notation.format(representative));
    }
}
