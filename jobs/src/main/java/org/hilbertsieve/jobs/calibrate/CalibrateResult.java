package org.hilbertsieve.jobs.calibrate;

import java.math.BigInteger;
import java.util.List;
import java.util.OptionalInt;
import org.hilbertsieve.jobs.JobResult;
import org.hilbertsieve.jobs.Summary;

/**
 * What a calibration found.
 *
 * @param states how many states it speaks of
 * @param searched the searches at each depth: one from every state if {@code exhaustive}, otherwise one a draw
 * @param searches by ascending depth
 * @param recommendedMu the least depth that is good enough; if there is none, exact selection is recommended
 */
public record CalibrateResult(
        Summary summary,
        BigInteger states,
        long searched,
        boolean exhaustive,
        List<Searches> searches,
        OptionalInt recommendedMu)
        implements JobResult {}
