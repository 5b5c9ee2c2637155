package org.hilbertsieve.jobs.postselect;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import org.hilbertsieve.core.sieve.Counts;
import org.hilbertsieve.jobs.JobResult;
import org.hilbertsieve.jobs.Summary;

/** The figures of a post-selection, as exact sums of weights. The summary has them by group too. */
public final class PostselectResult implements JobResult {
    private final Summary summary;
    private final SelectionOutcome outcome;
    private final Counts total;
    private final ObservableTable table;

    PostselectResult(Summary summary, SelectionOutcome outcome, ObservableTable table) {
        this.table = table;
        this.summary = summary;
        this.outcome = outcome;
        this.total = outcome.tally().total();
    }

    @Override
    public Summary summary() {
        return summary;
    }

    /** Kept, rejected and invalid together. */
    public BigDecimal shots() {
        return total.shots();
    }

    public BigDecimal kept() {
        return total.kept().value();
    }

    public BigDecimal rejected() {
        return total.rejected().value();
    }

    public BigDecimal invalid() {
        return total.invalid().value();
    }

    /** The rejected shots that lie in the subspace; empty where the subspace was too costly to build. */
    public Optional<BigDecimal> falseRejections() {
        return outcome.tally().unchecked
                ? Optional.empty()
                : Optional.of(total.falseRejections().value());
    }

    /** The shots that chi rejected although nothing proves them bad; 0 for an exact test. */
    public BigDecimal unprovenRejections() {
        return total.unproven().value();
    }

    /** Empty where the subspace was too costly to build, or where each row names its own initial state. */
    public Optional<BigInteger> subspaceSize() {
        return Optional.ofNullable(outcome.subspaceSize());
    }

    /** The rows of {@code observables/}: for each group in turn, the formulas and then the families. */
    public List<ObservableValue> observables() {
        return table.rows();
    }

    ObservableTable table() {
        return table;
    }
}
