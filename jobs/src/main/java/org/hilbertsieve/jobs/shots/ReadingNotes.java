package org.hilbertsieve.jobs.shots;

import java.io.Serializable;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.core.state.BitOrder;
import org.jspecify.annotations.Nullable;

/** What reading has found out about some files, for the summary. */
public final class ReadingNotes implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final int MAX_WARNINGS = 20;

    private final Set<String> formats = new LinkedHashSet<>();
    private final Set<String> orders = new LinkedHashSet<>();
    private final Set<String> groupColumns = new LinkedHashSet<>();
    private final Set<String> warnings = new LinkedHashSet<>();
    private final Set<ColumnChoice> choices = new LinkedHashSet<>();
    private final Set<String> bitColumns = new LinkedHashSet<>();
    private final Set<String> weightColumns = new LinkedHashSet<>();
    private boolean orderIsFixed = true;
    private int width;

    /** Notes a format, with the order that it fixes, or null if it follows the options. */
    public void format(String name, @Nullable BitOrder fixed, ShotOptions options) {
        formats.add(name);
        orders.add((fixed == null ? options.bitOrder() : fixed).toString());
        orderIsFixed &= fixed != null;
    }

    /** Notes the columns of a table. */
    void chose(ColumnChoice choice) {
        choices.add(choice);
        took(
                choice.bits().stream().map(choice.names()::get).toList(),
                choice.weight() < 0 ? List.of() : List.of(choice.names().get(choice.weight())));
    }

    /** Notes the columns that hold the bits and the weights. */
    public void took(Collection<String> bits, Collection<String> weights) {
        bitColumns.addAll(bits);
        weightColumns.addAll(weights);
    }

    public void warn(String warning) {
        warnings.add(warnings.size() < MAX_WARNINGS ? warning : "Further warnings about the input are left out.");
    }

    public void width(int bits) {
        if (width != 0 && bits != 0 && bits != width) {
            throw new UserException("The input holds shots of " + width + " bits and shots of " + bits
                    + ". Read them in separate runs, or choose a common part with --bits.");
        }
        width = Math.max(width, bits);
    }

    public void add(ReadingNotes other) {
        formats.addAll(other.formats);
        orders.addAll(other.orders);
        groupColumns.addAll(other.groupColumns);
        other.warnings.stream().filter(warning -> !warnings.contains(warning)).forEach(this::warn);
        choices.addAll(other.choices);
        took(other.bitColumns, other.weightColumns);
        orderIsFixed &= other.orderIsFixed;
        width(other.width);
    }

    public Set<String> formats() {
        return formats;
    }

    public Set<String> orders() {
        return orders;
    }

    public Set<String> groupColumns() {
        return groupColumns;
    }

    /** @param groups the columns by which rows are grouped */
    public List<String> warnings(List<String> groups) {
        Stream<String> ofColumns = choices.stream()
                .flatMap(choice -> choice.warnings(groups).stream())
                .distinct();
        return Stream.concat(warnings.stream(), ofColumns.limit(MAX_WARNINGS)).toList();
    }

    /** The columns that were taken for the bits, in any file. */
    public List<String> bitColumns() {
        return List.copyOf(bitColumns);
    }

    /** The columns that were taken for weights, in any file. */
    public List<String> weightColumns() {
        return List.copyOf(weightColumns);
    }

    public boolean orderIsFixed() {
        return orderIsFixed;
    }

    public int width() {
        return width;
    }
}
