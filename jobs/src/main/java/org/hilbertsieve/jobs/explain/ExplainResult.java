package org.hilbertsieve.jobs.explain;

import java.util.List;
import java.util.Optional;
import org.hilbertsieve.core.conserved.Conservation;
import org.hilbertsieve.core.conserved.Fragmentation;
import org.hilbertsieve.jobs.JobResult;
import org.hilbertsieve.jobs.Summary;

/**
 * What {@link ExplainJob} found.
 *
 * @param fragmentation empty where it is too costly to know
 */
public record ExplainResult(
        List<PlacedMap> editMaps, Conservation conservation, Optional<Fragmentation> fragmentation, Summary summary)
        implements JobResult {}
