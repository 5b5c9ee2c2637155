package org.hilbertsieve.jobs.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one leaf holds for some rows, as Parquet models it. A row has one <em>entry</em>, or in a list several; an entry has
 * its levels, and a value unless it is null. Values are held either themselves or as numbers in a dictionary.
 */
public final class Cells {
    private final Leaf leaf;
    private final Values own;
    private @Nullable Values dictionary;
    private int[] ids = {};
    private int[] definitions = {};
    private int[] repetitions = {};
    private int entries;
    private int count;

    /** Each row's first entry and first value, and then the ends. They are worked out when first needed. */
    private int[] entryStarts = {};

    private int[] valueStarts = {};
    private boolean hasRowStarts;

    public Cells(Leaf leaf) {
        this.leaf = leaf;
        this.own = new Values(leaf.width());
    }

    public Leaf leaf() {
        return leaf;
    }

    public int entries() {
        return entries;
    }

    /** The number of values. */
    public int count() {
        return count;
    }

    /** For each entry, unless the leaf's greatest level is 0. */
    public int[] definitions() {
        return definitions;
    }

    /** For each entry, unless the leaf's greatest level is 0. */
    public int[] repetitions() {
        return repetitions;
    }

    /** Null if the values are held themselves. A dictionary never changes. */
    public @Nullable Values dictionary() {
        return dictionary;
    }

    /** For each value, if there is a dictionary. */
    public int[] ids() {
        return ids;
    }

    /** The dictionary if there is one, and else the values themselves. */
    public Values values() {
        return dictionary == null ? own : dictionary;
    }

    /** Where a value is in {@link #values}. */
    private int index(int value) {
        return dictionary == null ? value : ids[value];
    }

    /** Whether value i is that of row i. */
    public boolean isDense() {
        return leaf.maxRepetition() == 0 && count == entries;
    }

    /** A row's first entry. The row after the last gives the end. */
    public int entryStart(int row) {
        findRowStarts();
        return entryStarts[row];
    }

    /** A row's first value. The row after the last gives the end. */
    public int valueStart(int row) {
        findRowStarts();
        return valueStarts[row];
    }

    /** For a leaf in no list: where the row's value is in {@link #values}, or -1 for null. */
    public int indexOfRow(int row) {
        return isDense() ? index(row) : definitions[row] < leaf.maxDefinition() ? -1 : index(valueStart(row));
    }

    public void clear() {
        own.clear();
        dictionary = null;
        entries = 0;
        count = 0;
        hasRowStarts = false;
    }

    /** Adds entries whose levels the caller then writes, and returns the number of the first. */
    public int addEntries(int more) {
        int first = entries;
        entries = Math.addExact(entries, more);
        hasRowStarts = false;
        if (leaf.maxDefinition() > 0 && definitions.length < entries) {
            definitions = Arrays.copyOf(definitions, Values.grown(definitions.length, entries));
            repetitions = Arrays.copyOf(repetitions, leaf.maxRepetition() > 0 ? definitions.length : 0);
        }
        return first;
    }

    /** Adds values from a dictionary. */
    public void addIds(Values theirs, int[] more, int from, int to) {
        if (!joins(theirs)) {
            plain(to - from).addAll(theirs, more, from, to);
            return;
        }
        reserveIds(to - from);
        System.arraycopy(more, from, ids, count, to - from);
        count += to - from;
    }

    /** Gives up the dictionary, and returns the list to which the caller then adds this many values. */
    public Values plain(int more) {
        if (dictionary != null) {
            own.addAll(dictionary, ids, 0, count);
            dictionary = null;
        }
        count += more;
        return own;
    }

    /** Adds some rows of a leaf with the same levels, or of one that has no null. */
    public void addRows(Cells other, int[] rows, int number) {
        if (other.isDense()) {
            int first = addEntries(number);
            if (leaf.maxDefinition() > 0) {
                Arrays.fill(definitions, first, entries, leaf.maxDefinition());
            }
            addValues(other, rows, number);
            return;
        }
        other.findRowStarts();
        for (int next = 0; next < number; ) {
            int from = rows[next];
            int to = from;
            while (next < number && rows[next] == to) {
                next++;
                to++;
            }
            int length = other.entryStarts[to] - other.entryStarts[from];
            int first = addEntries(length);
            System.arraycopy(other.definitions, other.entryStarts[from], definitions, first, length);
            if (leaf.maxRepetition() > 0) {
                System.arraycopy(other.repetitions, other.entryStarts[from], repetitions, first, length);
            }
            int start = other.valueStarts[from];
            int end = other.valueStarts[to];
            if (end > start && other.dictionary != null) {
                addIds(other.dictionary, other.ids, start, end);
            } else if (end > start) {
                plain(end - start).addRange(other.own, start, end);
            }
        }
    }

    /** Adds a row to a field that {@link Field#of} or {@link Field#listOf} made; or null to any optional field. */
    public void add(@Nullable Object value) {
        if (value instanceof List<?> list && !list.isEmpty()) {
            for (int at = 0; at < list.size(); at++) {
                addEntry(list.get(at), leaf.maxDefinition() - 1, at == 0 ? 0 : 1);
            }
        } else {
            addEntry(value instanceof List ? null : value, value == null ? 0 : 1, 0);
        }
    }

    /** A row of a field whose type is not {@link ValueType#OPAQUE}: null, a value or a list of values. */
    public @Nullable Object get(Field field, int row) {
        if (leaf.maxRepetition() == 0) {
            int index = indexOfRow(row);
            return index < 0 ? null : leaf.get(values(), index);
        }
        int first = entryStart(row);
        if (definitions[first] <= field.definedLevel()) {
            return definitions[first] < field.definedLevel() ? null : List.of();
        }
        List<@Nullable Object> list = new ArrayList<>();
        for (int entry = first, value = valueStarts[row]; entry < entryStarts[row + 1]; entry++) {
            list.add(definitions[entry] < leaf.maxDefinition() ? null : leaf.get(values(), index(value++)));
        }
        return list;
    }

    private void addEntry(@Nullable Object value, int levelOfNull, int repetition) {
        int entry = addEntries(1);
        definitions[entry] = value == null ? levelOfNull : leaf.maxDefinition();
        if (leaf.maxRepetition() > 0) {
            repetitions[entry] = repetition;
        }
        if (value != null) {
            leaf.add(plain(1), value);
        }
    }

    private void addValues(Cells other, int[] values, int number) {
        Values theirs = other.dictionary;
        if (theirs == null) {
            plain(number).addAll(other.own, values, 0, number);
        } else if (joins(theirs)) {
            reserveIds(number);
            for (int at = 0; at < number; at++) {
                ids[count + at] = other.ids[values[at]];
            }
            count += number;
        } else {
            for (int at = 0; at < number; at++) {
                plain(1).addAll(theirs, other.ids, values[at], values[at] + 1);
            }
        }
    }

    /** Takes up a dictionary, if the values so far allow it. */
    private boolean joins(Values theirs) {
        dictionary = count == 0 ? theirs : dictionary;
        return theirs == dictionary;
    }

    private void reserveIds(int more) {
        if (ids.length < count + more) {
            ids = Arrays.copyOf(ids, Values.grown(ids.length, (long) count + more));
        }
    }

    private void findRowStarts() {
        if (hasRowStarts) {
            return;
        }
        if (entryStarts.length <= entries) {
            entryStarts = new int[Values.grown(entryStarts.length, entries + 1L)];
            valueStarts = new int[entryStarts.length];
        }
        int rows = 0;
        for (int entry = 0; entry < entries; entry++) {
            if (leaf.maxRepetition() == 0 || repetitions[entry] == 0) {
                entryStarts[rows++] = entry;
            }
        }
        entryStarts[rows] = entries;
        if (count == entries) {
            System.arraycopy(entryStarts, 0, valueStarts, 0, rows + 1);
        }
        for (int row = 0, value = 0; count < entries && row < rows; row++) {
            for (int entry = entryStarts[row]; entry < entryStarts[row + 1]; entry++) {
                value += definitions[entry] == leaf.maxDefinition() ? 1 : 0;
            }
            valueStarts[row + 1] = value;
        }
        hasRowStarts = true;
    }
}
