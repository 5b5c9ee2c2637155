package org.hilbertsieve.jobs.postselect;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.core.observables.Family;
import org.hilbertsieve.core.observables.Observables;

/** Says which selected values the filter alone could have made, and which cannot be checked for that. */
final class UniformWarnings {
    private static final double ERRORS = 2;

    /** Values that agree to this share of their size are equal but for rounding. */
    private static final double ROUNDING = 1e-12;

    private static final int NAMED = 5;

    private final ObservableTable table;
    private final List<String> alike = new ArrayList<>();
    private long unknown;

    private UniformWarnings(ObservableTable table) {
        this.table = table;
    }

    static List<String> of(ObservableTable table) {
        Observables observables = table.observables();
        UniformWarnings found = new UniformWarnings(table);
        for (int formula = 0; formula < observables.named(); formula++) {
            found.checkFormula(formula);
        }
        if (found.alike.size() > NAMED) {
            String rest = (found.alike.size() - NAMED) + " more formulas";
            found.alike.subList(NAMED, found.alike.size()).clear();
            found.alike.add(rest);
        }
        observables.families().forEach(found::checkFamily);
        List<String> warnings = new ArrayList<>();
        if (!found.alike.isEmpty()) {
            warnings.add("These selected values cannot be told from uniform noise inside the subspace, within two"
                    + " standard errors: " + String.join("; ", found.alike) + ". Their agreement with theory may come"
                    + " from the filter alone.");
        }
        if (found.unknown > 0) {
            warnings.add(
                    "uniform is not known for " + found.unknown + " of the selected values. It needs bits that were"
                            + " measured, one initial state for each group, and a subspace whose diagram is small enough:"
                            + " --method exact and --max-nodes try harder to build one.");
        }
        return warnings;
    }

    private void checkFormula(int formula) {
        List<ObservableValue> rows = new ArrayList<>();
        for (int group = 0; group < table.groups(); group++) {
            if (isLikeUniform(table.get(group, formula))) {
                rows.add(table.get(group, formula));
            }
        }
        if (rows.isEmpty()) {
            return;
        }
        String name = UserException.quote(rows.get(0).observable());
        if (rows.size() == table.groups()) {
            alike.add(table.groups() == 1 ? name : name + " in every group");
        } else {
            alike.add(name + " at "
                    + rows.stream().limit(NAMED).map(UniformWarnings::place).collect(Collectors.joining(", "))
                    + (rows.size() > NAMED ? " and " + (rows.size() - NAMED) + " more" : ""));
        }
    }

    private void checkFamily(Family family) {
        int first = table.observables().first(family);
        int each = table.observables().count(family);
        int count = 0;
        for (int row = 0; row < table.groups() * each; row++) {
            count += isLikeUniform(table.get(row / each, first + row % each)) ? 1 : 0;
        }
        if (count > 0) {
            alike.add(String.format(Locale.ROOT, "%,d of the %,d of %s", count, table.groups() * each, family));
        }
    }

    private boolean isLikeUniform(ObservableValue row) {
        Double selected = row.selected();
        Double error = row.selectedError();
        Double uniform = row.uniform();
        if (selected == null || uniform == null) {
            unknown += selected == null ? 0 : 1;
            return false;
        }
        return Math.abs(selected - uniform) <= ERRORS * (error == null ? 0 : error) + ROUNDING * Math.abs(uniform);
    }

    private static String place(ObservableValue row) {
        String quoted = UserException.quote(row.group().entrySet().stream()
                .map(column -> column.getKey() + " " + column.getValue())
                .collect(Collectors.joining(" ")));
        return quoted.substring(1, quoted.length() - 1);
    }
}
