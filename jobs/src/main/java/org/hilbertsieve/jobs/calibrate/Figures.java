package org.hilbertsieve.jobs.calibrate;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.hilbertsieve.core.state.BitOrder;
import org.jspecify.annotations.Nullable;

/** Spells a calibration's figures for the summary and the tables. */
final class Figures {
    static final int LISTED_REPRESENTATIVES = 1000;

    private static final String SEARCHES = "mu int, searched long, incomplete_subspaces long, max_depth int,"
            + " failed_searches long, failure_rate double, failure_rate_low double, failure_rate_high double,"
            + " false_rejections long, false_rejection_rate double, false_rejection_rate_low double,"
            + " false_rejection_rate_high double";

    private Figures() {}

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

    static Dataset<Row> searchesTable(SparkSession spark, List<Searches> all, long searched) {
        StructType schema = StructType.fromDDL(SEARCHES);
        List<Row> rows = new ArrayList<>();
        for (Searches searches : all) {
            Map<String, @Nullable Object> cells = cells(searches, searched);
            rows.add(RowFactory.create(
                    Stream.of(schema.fieldNames()).map(cells::get).toArray()));
        }
        return spark.createDataFrame(rows, schema).coalesce(1);
    }

    static Dataset<Row> incompleteTable(SparkSession spark, List<Searches> all, BitOrder order) {
        List<Row> rows = new ArrayList<>();
        for (Searches searches : all) {
            searches.incomplete().forEach(state -> rows.add(RowFactory.create(searches.mu(), order.format(state))));
        }
        return spark.createDataFrame(rows, StructType.fromDDL("mu int, representative string"));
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
