package org.hilbertsieve.jobs.calibrate;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hilbertsieve.core.state.BitOrder;
import org.hilbertsieve.jobs.result.ResultWriter;
import org.hilbertsieve.jobs.table.Schema;
import org.jspecify.annotations.Nullable;

/** Spells a calibration's figures for the summary and the tables. */
final class SearchFigures {
    static final int LISTED_REPRESENTATIVES = 1000;

    private static final String SEARCHES = "mu int, searched bigint, incomplete_subspaces bigint, max_depth int,"
            + " failed_searches bigint, failure_rate double, failure_rate_low double, failure_rate_high double,"
            + " false_rejections bigint, false_rejection_rate double, false_rejection_rate_low double,"
            + " false_rejection_rate_high double";

    private SearchFigures() {}

    static Map<String, @Nullable Object> summary(Searches searches, long searched, BitOrder order) {
        Map<String, @Nullable Object> entry = cells(searches, searched);
        entry.replaceAll((key, value) -> value instanceof Long count ? count.toString() : value);
        entry.put(
                "incomplete_representatives",
                searches.incomplete().stream()
                        .limit(LISTED_REPRESENTATIVES)
                        .map(order::format)
                        .toList());
        return entry;
    }

    static void write(ResultWriter writer, List<Searches> all, long searched, BitOrder order) {
        Schema schema = Schema.parse(SEARCHES);
        List<List<@Nullable Object>> rows = new ArrayList<>();
        List<List<@Nullable Object>> incomplete = new ArrayList<>();
        for (Searches searches : all) {
            rows.add(schema.names().stream()
                    .<@Nullable Object>map(cells(searches, searched)::get)
                    .toList());
            searches.incomplete().forEach(state -> incomplete.add(List.of(searches.mu(), order.format(state))));
        }
        writer.table("searches", schema, rows);
        writer.table("incomplete", Schema.parse("mu int, representative string"), incomplete);
    }

    private static Map<String, @Nullable Object> cells(Searches searches, long searched) {
        Map<String, @Nullable Object> cells = new LinkedHashMap<>();
        cells.put("mu", searches.mu());
        cells.put("searched", searched);
        putRate(cells, "failed_searches", "failure_rate", Optional.of(searches.failed()));
        putRate(cells, "false_rejections", "false_rejection_rate", searches.falseRejections());
        cells.put("incomplete_subspaces", (long) searches.incomplete().size());
        cells.put("max_depth", searches.maxDepth());
        return cells;
    }

    private static void putRate(Map<String, @Nullable Object> cells, String count, String share, Optional<Rate> rate) {
        cells.put(count, rate.map(Rate::count).orElse(null));
        cells.put(share, rate.map(Rate::share).orElse(null));
        cells.put(share + "_low", rate.map(Rate::low).orElse(null));
        cells.put(share + "_high", rate.map(Rate::high).orElse(null));
    }
}
