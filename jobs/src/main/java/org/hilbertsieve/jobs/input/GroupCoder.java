package org.hilbertsieve.jobs.input;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.temporal.ChronoField;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.hilbertsieve.core.sieve.GroupKeys;
import org.hilbertsieve.core.sieve.ShotBatch;
import org.hilbertsieve.jobs.table.Cells;
import org.hilbertsieve.jobs.table.TableSink;
import org.hilbertsieve.jobs.table.ValueType;
import org.hilbertsieve.jobs.table.Values;
import org.jspecify.annotations.Nullable;

/**
 * Numbers the groups of one task's rows. Each distinct value of a column is decoded once and gets a code, and so does each
 * distinct sequence of codes.
 */
final class GroupCoder {
    private static final DateTimeFormatter TIME = new DateTimeFormatterBuilder()
            .appendPattern("uuuu-MM-dd HH:mm:ss")
            .appendFraction(ChronoField.NANO_OF_SECOND, 0, 6, true)
            .toFormatter(Locale.ROOT);

    private final Column[] columns;
    private final IntArrayList groupOfSequence = new IntArrayList();
    private final int[] sequences = new int[TableSink.BATCH_ROWS];

    GroupCoder(int columnCount) {
        columns = Stream.generate(Column::new).limit(columnCount).toArray(Column[]::new);
    }

    /** Sets the group of each row of a batch. */
    void code(List<Cells> keys, ShotBatch batch) {
        for (int column = 0; column < columns.length; column++) {
            Column own = columns[column];
            own.code(keys.get(column), batch.size());
            for (int row = 0; row < batch.size(); row++) {
                sequences[row] = column == 0 ? own.codes[row] : own.extend(sequences[row], own.codes[row]);
            }
        }
        for (int row = 0; row < batch.size(); row++) {
            // New codes count up in the order of the rows.
            if (sequences[row] == groupOfSequence.size()) {
                List<@Nullable Object> key = new ArrayList<>();
                for (Column column : columns) {
                    key.add(column.values.get(column.codes[row]));
                }
                groupOfSequence.add(batch.addGroup(key));
            }
            batch.setGroup(row, groupOfSequence.getInt(sequences[row]));
        }
    }

    private static final class Column {
        final int[] codes = new int[TableSink.BATCH_ROWS];
        final List<@Nullable Object> values = new ArrayList<>();
        private final Map<@Nullable Object, Integer> codeOfValue = new HashMap<>();
        private final Long2IntOpenHashMap codeOfNumber = new Long2IntOpenHashMap();
        private final Long2IntOpenHashMap longerSequences = new Long2IntOpenHashMap();
        private @Nullable Values dictionary;

        /** For each entry of the dictionary, its code plus 1; or 0. */
        private int[] codeOfId = {};

        void code(Cells cells, int rows) {
            Values current = cells.dictionary();
            if (current != null && current != dictionary) {
                dictionary = current;
                codeOfId = new int[current.count()];
            }
            boolean numbers = cells.leaf().type().isWhole() || cells.leaf().type() == ValueType.DOUBLE;
            for (int row = 0; row < rows; row++) {
                int index = cells.indexOfRow(row);
                if (index >= 0 && current != null) {
                    codeOfId[index] = codeOfId[index] > 0 ? codeOfId[index] : 1 + codeOf(cells, index);
                    codes[row] = codeOfId[index] - 1;
                } else if (index >= 0 && numbers) {
                    long number = cells.values().whole(index);
                    codes[row] = codeOfNumber.getOrDefault(number, -1);
                    if (codes[row] < 0) {
                        codes[row] = codeOf(cells, index);
                        codeOfNumber.put(number, codes[row]);
                    }
                } else {
                    codes[row] = codeOf(cells, index);
                }
            }
        }

        int extend(int sequence, int code) {
            long both = (long) sequence << Integer.SIZE | code;
            longerSequences.putIfAbsent(both, longerSequences.size());
            return longerSequences.get(both);
        }

        private int codeOf(Cells cells, int index) {
            Object value = index < 0 ? null : cells.leaf().get(cells.values(), index);
            Object key = GroupKeys.plain(asSparkCasts(value));
            return codeOfValue.computeIfAbsent(key, unseen -> {
                values.add(key);
                return values.size() - 1;
            });
        }

        private static @Nullable Object asSparkCasts(@Nullable Object value) {
            if (value instanceof byte[] bytes) {
                return new String(bytes, StandardCharsets.UTF_8);
            }
            Object local = value instanceof Instant time ? LocalDateTime.ofInstant(time, ZoneOffset.UTC) : value;
            return local instanceof LocalDateTime time ? TIME.format(time) : local;
        }
    }
}
