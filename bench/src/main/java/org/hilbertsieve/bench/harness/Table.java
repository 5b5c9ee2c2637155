package org.hilbertsieve.bench.harness;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Prints each row as it comes, in Markdown tables that docs/performance.md takes as they are. */
final class Table {
    private final boolean quick;
    private final List<List<String>> verdicts = new ArrayList<>();
    private String heading = "";
    private boolean started;
    private String lastWork = "";

    Table(boolean quick) {
        this.quick = quick;
    }

    void begin(String name) {
        heading = name;
        started = false;
    }

    void add(String work, Measurement ours) {
        addCells(work, figures(ours), "", "", "");
    }

    /** A row that sets the same work against a further peer does not repeat our figures. */
    void add(String work, Measurement ours, String otherName, Measurement other, Target target) {
        boolean again = started && work.equals(lastWork);
        addCells(again ? "" : work, again ? "" : figures(ours), otherName, figures(other), ratio(ours, other));
        lastWork = work;
        if (!target.equals(Target.NONE)) {
            String verdict = quick ? "not judged" : target.isMet(ours, other) ? "met" : "MISSED";
            verdicts.add(List.of(work, otherName, target.toString(), verdict));
        }
    }

    void addFailure(String work, Throwable failure) {
        addCells(work, "FAILED: " + failure.getClass().getSimpleName(), "", "", "");
    }

    void printTargets() {
        if (!verdicts.isEmpty()) {
            printHeader("targets", List.of("work", "against", "target", "verdict"));
            verdicts.forEach(Table::print);
        }
    }

    private void addCells(String... cells) {
        if (!started) {
            printHeader(heading, List.of("work", "ours", "against", "theirs", "ours is"));
            started = true;
        }
        print(List.of(cells));
    }

    private static void printHeader(String name, List<String> columns) {
        System.out.println("\n## " + name + "\n");
        print(columns);
        System.out.println("|---".repeat(columns.size()) + "|");
    }

    private static void print(List<String> cells) {
        System.out.println(("| " + String.join(" | ", cells) + " |").replace("  ", " "));
    }

    private static String ratio(Measurement ours, Measurement other) {
        double speed = other.median() / ours.median();
        double times = Math.max(speed, 1 / speed);
        return format(times < 10 ? "%.1f× %s" : "%.0f× %s", times, speed >= 1 ? "faster" : "slower");
    }

    private static String figures(Measurement measurement) {
        double median = measurement.median();
        List<String> units = List.of("s", "ms", "µs", "ns");
        int unit = 0;
        for (; median < 1 && unit < units.size() - 1; unit++) {
            median *= 1000;
        }
        return format(median < 100 ? "%.1f %s" : "%.0f %s", median, units.get(unit))
                + (measurement.seconds().size() == 1 ? " (once)" : format(" (%.0f%%)", 100 * measurement.spread()))
                + (measurement.peakBytes() < 0 ? "" : format(", %.1f GB", measurement.peakBytes() / 1e9))
                + (measurement.shuffleBytes() < 0
                        ? ""
                        : format(", %,.0f MB shuffled", measurement.shuffleBytes() / 1e6));
    }

    private static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }
}
