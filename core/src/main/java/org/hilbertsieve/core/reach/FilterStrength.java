package org.hilbertsieve.core.reach;

import java.io.Serializable;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.Locale;
import java.util.Optional;
import java.util.SplittableRandom;
import org.hilbertsieve.core.diagram.Subspace;
import org.hilbertsieve.core.diagram.Subspaces;
import org.hilbertsieve.core.state.Levels;

/**
 * How much a filter can see.
 *
 * @param rejectedShare of all bitstrings
 * @param flipShare of the single bit flips of a member, or its changes of one site, the share that it catches
 */
public record FilterStrength(double rejectedShare, double flipShare) implements Serializable {
    /** A lone parity rejects this share. */
    private static final double FEW_STRINGS = 0.5;

    /** A blockade on a chain catches a little more than this share. */
    private static final double FEW_FLIPS = 0.4;

    private static final int MAX_MEMBERS = 1024;

    /** Each member takes a walk of the diagram for each of its qubits. */
    private static final long MAX_LEVELS = 4_000_000;

    /** The share of flips is exact for a small subspace, and else the mean over members that are drawn with a fixed seed. */
    public static FilterStrength of(Subspace members) {
        int qubits = members.qubits();
        Levels levels = Subspaces.levels(members);
        int sites = qubits / levels.bits();
        int room = (int) Math.max(1, Math.min(MAX_MEMBERS, MAX_LEVELS / qubits / sites / (levels.count() - 1)));
        boolean all = members.size().compareTo(BigInteger.valueOf(room)) <= 0;
        int count = all ? members.size().intValueExact() : room;
        SplittableRandom random = new SplittableRandom(0);
        long caught = 0;
        for (int draw = 0; draw < count; draw++) {
            BigInteger index = all ? BigInteger.valueOf(draw) : Subspace.uniformIndex(members.size(), random);
            long[] words = members.list(index, 1).next().words();
            for (int site = 0; site < sites; site++) {
                int own = levels.digit(words, qubits, site);
                for (int step = 1; step < levels.count(); step++) {
                    levels.setDigit(words, qubits, site, (own + step) % levels.count());
                    caught += members.contains(words) ? 0 : 1;
                }
                levels.setDigit(words, qubits, site, own);
            }
        }
        BigDecimal kept =
                new BigDecimal(members.size()).divide(new BigDecimal(levels.states(sites)), MathContext.DECIMAL64);
        return new FilterStrength(1 - kept.doubleValue(), (double) caught / count / sites / (levels.count() - 1));
    }

    public Optional<String> warning() {
        return rejectedShare > FEW_STRINGS && flipShare >= FEW_FLIPS
                ? Optional.empty()
                : Optional.of("The filter is weak: it " + this + ". Many errors will pass it.");
    }

    @Override
    public String toString() {
        return "rejects " + percent(rejectedShare) + " of all bitstrings, and catches " + percent(flipShare)
                + " of single bit flips";
    }

    private static String percent(double share) {
        return String.format(Locale.ROOT, "%.1f%%", 100 * share);
    }
}
