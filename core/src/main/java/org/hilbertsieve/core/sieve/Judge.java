package org.hilbertsieve.core.sieve;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.core.conserved.Quantity;
import org.hilbertsieve.core.diagram.Subspace;
import org.hilbertsieve.core.observables.GroupSums;
import org.hilbertsieve.core.observables.Observables;
import org.hilbertsieve.core.observables.Observer;
import org.hilbertsieve.core.rules.Rules;
import org.hilbertsieve.core.search.Chi;
import org.hilbertsieve.core.state.State;
import org.jspecify.annotations.Nullable;

/** Gives each row of one task its verdict, and tallies it. */
public final class Judge {
    private static final int MAX_GOALS = 4096;
    /** The mirrored reading is tried on this many leading rows, and from then on for one row in {@link #STRIDE}. */
    private static final int LEADING_ROWS = 4096;

    private static final int STRIDE = 1021;

    /** What is found out about a shot, as bits of a byte that is never 0. */
    private static final byte KEPT = 1;

    private static final byte REJECTED = 2;
    private static final byte FALSELY = 4;
    private static final byte UNPROVEN = 8;
    private static final byte BY_ONE_PASS = 16;

    private final Sieve sieve;
    private final ShotCodec shot;
    private final Tally tally = new Tally();
    private final Chi.@Nullable Searcher chi;
    private final Rules.@Nullable Descent rules;
    private final long[] searched;
    private final Quantity[] laws;
    private final int lawWords;
    private final int screening;
    private final Weight[] broken;
    private final @Nullable Subspace repeatable;
    private final Map<String, Goal> goals = new HashMap<>();
    private final @Nullable Observer observer;
    private Counts[] groups = new Counts[1];

    /** By a group's number in the batch, its sums and the observer's number for it, once it has a valid row. */
    private GroupSums[] sums = new GroupSums[1];

    private int[] observedAs = new int[1];
    private long valid;
    private long nextSample;

    /** The shots of the last batch, each one's finding or 0, and for a rejected one a bit for each law that it breaks. */
    private @Nullable PackedShots known;

    private int knownVersion;
    private byte[] findings = {};
    private long[] brokenLaws = {};

    /** A judge that gathers no observables. */
    public Judge(Sieve sieve) {
        this(sieve, Observables.NONE);
    }

    public Judge(Sieve sieve, Observables observables) {
        this.observer = observables.isIdle() ? null : new Observer(observables, sieve.order());
        tally.load = observables.load();
        this.sieve = sieve;
        this.shot = new ShotCodec(sieve.model(), sieve.order());
        this.chi = sieve.borrowSearcher();
        this.rules = sieve.descent();
        this.searched = new long[shot.state().length];
        this.laws = sieve.screen().quantities().toArray(Quantity[]::new);
        this.lawWords = State.wordCount(laws.length);
        this.screening = sieve.screen().tested();
        this.repeatable = sieve.repeatable();
        this.broken = Stream.of(laws).map(law -> tally.broken(law.formula())).toArray(Weight[]::new);
    }

    /** Sets the batch's verdicts. A shot that several rows share, in this batch or the next, is judged once. */
    public void judge(ShotBatch batch) {
        PackedShots shots = batch.shots();
        forgetUnless(shots);
        Goal common = sieve.goal();
        for (int row = 0; row < batch.size(); row++) {
            int index = batch.shotOf(row);
            Counts counts = countsOf(batch, row);
            String reason = shots.fault(index);
            reason = reason != null ? reason : batch.weightFault(row);
            reason = reason != null || common != null ? reason : initialFault(batch.initial(row));
            if (reason != null) {
                batch.invalidate(row, reason);
                tally.invalidRows++;
                batch.addWeight(row, counts.invalid());
                continue;
            }
            Goal target = common != null ? common : goalOf(batch, row);
            if (findings[index] == 0 || common == null) {
                shot.read(shots, index);
                findings[index] = examine(target, index);
            }
            if (valid++ == nextSample) {
                shot.read(shots, index);
                sampleMirror(target, (findings[index] & (KEPT | FALSELY)) != 0, Math.abs(batch.weight(row)));
            }
            if (findings[index] == KEPT) {
                batch.setVerdict(row, Verdict.KEPT);
                tally.keptRows++;
                batch.addWeight(row, counts.kept());
            } else {
                reject(batch, row, index, counts);
            }
        }
        if (observer != null) {
            observe(batch, observer);
        }
    }

    /** It adds to this judge's tally. */
    public Repairer repairer(Repairs repairs) {
        return new Repairer(this, sieve, repairs, tally.distances);
    }

    /** Ends the task's work. */
    public Tally finish() {
        if (observer != null) {
            observer.flush();
        }
        if (chi != null) {
            sieve.giveBack(chi);
        }
        return tally;
    }

    private void observe(ShotBatch batch, Observer target) {
        long[] words = batch.shots().words();
        boolean common = sieve.goal() != null;
        for (int row = 0; row < batch.size(); row++) {
            Verdict verdict = batch.verdict(row);
            if (verdict != Verdict.INVALID) {
                int group = batch.groupOf(row);
                if (sums[group] == null) {
                    sums[group] = tally.observed(batch.groupKey(group), common ? GroupSums.COMMON : batch.initial(row));
                    observedAs[group] = target.addGroup(sums[group]);
                }
                if (!common) {
                    sums[group].noteInitial(batch.initial(row));
                }
                target.add(observedAs[group], verdict == Verdict.KEPT, words, batch.shotOf(row), batch.weight(row));
            }
        }
    }

    private void forgetUnless(PackedShots shots) {
        if (shots != known || shots.version() != knownVersion) {
            known = shots;
            knownVersion = shots.version();
            if (findings.length < shots.count()) {
                findings = new byte[shots.count()];
                brokenLaws = new long[Math.multiplyExact(shots.count(), lawWords)];
            }
            Arrays.fill(findings, 0, shots.count(), (byte) 0);
        }
    }

    private byte examine(Goal target, int index) {
        boolean fits = fits(target);
        boolean exact = target.subspace() != null || target.target() != null;
        if (fits && (!exact || reachesMinimum(target))) {
            return KEPT;
        }
        tally.unchecked |= !exact;
        boolean broke = false;
        for (int word = 0; word < lawWords; word++) {
            long bits = 0;
            for (int law = Long.SIZE * word; !fits && law < Math.min(laws.length, Long.SIZE * (word + 1)); law++) {
                bits |= breaks(target, law) ? 1L << law : 0;
            }
            brokenLaws[index * lawWords + word] = bits;
            broke |= bits != 0;
        }
        boolean unproven = fits || (!exact && !broke && shot.isConsistent());
        boolean byOnePass = repeatable != null && shot.isConsistent() && repeatable.contains(shot.measured());
        return (byte) (REJECTED | (fits ? FALSELY : 0) | (unproven ? UNPROVEN : 0) | (byOnePass ? BY_ONE_PASS : 0));
    }

    private void reject(ShotBatch batch, int row, int index, Counts counts) {
        batch.setVerdict(row, Verdict.REJECTED);
        tally.rejectedRows++;
        batch.addWeight(row, counts.rejected());
        if ((findings[index] & FALSELY) != 0) {
            batch.addWeight(row, counts.falseRejections());
        }
        if ((findings[index] & UNPROVEN) != 0) {
            batch.addWeight(row, counts.unproven());
        }
        if ((findings[index] & BY_ONE_PASS) != 0) {
            batch.addWeight(row, tally.onePass);
        }
        for (int word = 0; word < lawWords; word++) {
            for (long bits = brokenLaws[index * lawWords + word]; bits != 0; bits &= bits - 1) {
                batch.addWeight(row, broken[Long.SIZE * word + Long.numberOfTrailingZeros(bits)]);
            }
        }
    }

    private Counts countsOf(ShotBatch batch, int row) {
        int group = batch.groupOf(row);
        if (group >= groups.length) {
            groups = Arrays.copyOf(groups, 2 * group);
            sums = Arrays.copyOf(sums, groups.length);
            observedAs = Arrays.copyOf(observedAs, groups.length);
        }
        if (groups[group] == null) {
            groups[group] = tally.group(batch.groupKey(group));
            tally.checkGroupCount();
        }
        return groups[group];
    }

    /** The best test at hand: membership where the subspace or its rules are known, and else chi. */
    private boolean fits(Goal target) {
        Subspace subspace = target.subspace();
        Rules.Target least = target.target();
        if (!shot.isConsistent() || !keepsScreeningLaws(target)) {
            return false;
        }
        if (subspace != null) {
            return target.screenDecides() || subspace.contains(shot.measured());
        }
        return least != null && rules != null ? rules.reaches(shot.state(), least) : reachesMinimum(target);
    }

    /**
     * Most bad shots break a law, which is cheaper to see than a walk or a search. The walks that remain nearly all
     * succeed, so the processor runs on while it waits for their table.
     */
    private boolean keepsScreeningLaws(Goal target) {
        for (int law = 0; law < screening; law++) {
            if (breaks(target, law)) {
                return false;
            }
        }
        return true;
    }

    private boolean breaks(Goal target, int law) {
        return !target.allows(law, laws[law].valueOf(shot.state()));
    }

    private boolean reachesMinimum(Goal target) {
        if (chi == null || !target.searches()) {
            return true;
        }
        // Unfinished rules lead past most of chi's local minima, but may lead into another, so both ways are tried.
        return (rules != null && searchesTo(target, chi, rules)) || searchesTo(target, chi, null);
    }

    private boolean searchesTo(Goal target, Chi.Searcher searcher, Rules.@Nullable Descent first) {
        long[] state = shot.state();
        for (int word = 0; word < searched.length; word++) {
            searched[word] = state[word];
        }
        if (first != null) {
            first.descend(searched);
        }
        searcher.descend(searched);
        return target.isMinimum(searched);
    }

    private void sampleMirror(Goal target, boolean fits, double weight) {
        nextSample += valid < LEADING_ROWS ? 1 : STRIDE;
        shot.mirror();
        tally.sampledFittingMirrored += fits(target) ? weight : 0;
        tally.sampledFitting += fits ? weight : 0;
        tally.sampled += weight;
    }

    private @Nullable String initialFault(@Nullable String initial) {
        if (initial == null) {
            return "the initial state is null, but must be " + sieve.model().sites()
                    + (sieve.model().levels().areQubits() ? " bits" : " digits");
        }
        try {
            if (!goals.containsKey(initial)) {
                parse(initial);
            }
            return null;
        } catch (UserException e) {
            return e.getMessage();
        }
    }

    private State parse(String initial) {
        return sieve.model().state("the initial state", initial, sieve.order());
    }

    Goal goalOf(ShotBatch batch, int row) {
        Goal common = sieve.goal();
        if (common != null) {
            return common;
        }
        if (goals.size() > MAX_GOALS) {
            goals.clear();
        }
        Goal goal = goals.computeIfAbsent(
                Objects.requireNonNull(batch.initial(row)), initial -> sieve.goalOf(parse(initial), chi, rules));
        tally.searched |= goal.searches();
        return goal;
    }
}
