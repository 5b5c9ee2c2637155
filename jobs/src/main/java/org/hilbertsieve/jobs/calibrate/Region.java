package org.hilbertsieve.jobs.calibrate;

import java.math.BigInteger;
import java.util.Iterator;
import java.util.stream.IntStream;
import org.hilbertsieve.core.diagram.Subspace;
import org.hilbertsieve.core.search.Enumeration;
import org.hilbertsieve.core.state.State;

/** One exact subspace, whichever engine found it. */
interface Region {
    BigInteger size();

    State representative();

    boolean contains(long[] words);

    /** The member that has {@code index} members below it. */
    State get(BigInteger index);

    /** Every member, in any order. */
    Iterator<State> members();

    /** Roughly the heap that it holds. */
    long bytes();

    record Diagram(Subspace subspace) implements Region {
        private static final long BYTES_PER_NODE = 200;

        @Override
        public BigInteger size() {
            return subspace.size();
        }

        @Override
        public State representative() {
            return subspace.representative();
        }

        @Override
        public boolean contains(long[] words) {
            return subspace.contains(words);
        }

        @Override
        public State get(BigInteger index) {
            return subspace.get(index);
        }

        @Override
        public Iterator<State> members() {
            return subspace.list(BigInteger.ZERO, subspace.size().longValueExact());
        }

        @Override
        public long bytes() {
            return BYTES_PER_NODE * subspace.nodes();
        }
    }

    record Listed(Enumeration states) implements Region {
        @Override
        public BigInteger size() {
            return BigInteger.valueOf(states.size());
        }

        @Override
        public State representative() {
            return states.representative();
        }

        @Override
        public boolean contains(long[] words) {
            return states.indexOf(words) >= 0;
        }

        @Override
        public State get(BigInteger index) {
            return states.get(index.intValueExact());
        }

        @Override
        public Iterator<State> members() {
            return IntStream.range(0, states.size()).mapToObj(states::get).iterator();
        }

        @Override
        public long bytes() {
            return 2L * Long.BYTES * (State.wordCount(representative().qubits()) + 1) * states.size();
        }
    }
}
