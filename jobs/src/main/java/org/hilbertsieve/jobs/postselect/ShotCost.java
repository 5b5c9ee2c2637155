package org.hilbertsieve.jobs.postselect;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.LinkedHashMap;
import java.util.Map;
import org.hilbertsieve.core.sieve.Counts;
import org.hilbertsieve.core.sieve.Weight;
import org.jspecify.annotations.Nullable;

/** What selection costs in shots. Invalid shots count, since they were run too. */
final class ShotCost {
    private ShotCost() {}

    /**
     * Figures of the summary, which are null where nothing was kept.
     *
     * @param target how many kept shots are wanted, if the user has said
     */
    static Map<String, @Nullable Object> of(Counts counts, @Nullable Long target) {
        BigDecimal kept = counts.kept().value();
        BigDecimal shots = counts.shots();
        boolean known = kept.signum() > 0 && shots.compareTo(kept) >= 0;
        double each = known ? shots.divide(kept, MathContext.DECIMAL128).doubleValue() : Double.NaN;
        Map<String, @Nullable Object> figures = new LinkedHashMap<>();
        figures.put("shots_per_kept", Double.isFinite(each) ? each : null);
        if (target != null) {
            figures.put(
                    "shots_needed",
                    known
                            ? Weight.asNumber(
                                    shots.multiply(BigDecimal.valueOf(target)).divide(kept, 0, RoundingMode.CEILING))
                            : null);
        }
        return figures;
    }
}
