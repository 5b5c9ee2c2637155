package org.hilbertsieve.bench.harness;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The results as a Markdown table. Each row also goes to standard error at once, in case the run is cut short. */
final class Table {
    private static final List<String> HEADER =
            List.of("work", "ours", "baseline", "its time", "ratio", "target", "peak memory", "baseline's");

    private final boolean quick;
    private final List<List<String>> rows = new ArrayList<>();

    Table(boolean quick) {
        this.quick = quick;
    }

    void add(String work, Measurement ours, String baselineName, Measurement baseline, Target target) {
        addCells(
                work,
                time(ours),
                baselineName,
                time(baseline),
                target.ratio(ours, baseline),
                target.verdict(ours, baseline, !quick),
                memory(ours),
                memory(baseline));
    }

    void add(String work, Measurement ours) {
        addCells(work, time(ours), "", "", "", "", memory(ours), "");
    }

    void addFailure(String work, Throwable failure) {
        addCells(work, "FAILED", "", "", "", failure.getClass().getSimpleName(), "", "");
    }

    private void addCells(String... cells) {
        rows.add(List.of(cells));
        System.err.println("  | " + String.join(" | ", cells) + " |");
    }

    private static String time(Measurement measurement) {
        double median = measurement.median();
        List<String> units = List.of("s", "ms", "us", "ns");
        int unit = 0;
        for (; median < 1 && unit < units.size() - 1; unit++) {
            median *= 1000;
        }
        String time = String.format(
                Locale.ROOT, median < 10 ? "%.2f %s" : median < 100 ? "%.1f %s" : "%.0f %s", median, units.get(unit));
        int runs = measurement.seconds().size();
        return runs == 1
                ? time + " (1 run)"
                : String.format(Locale.ROOT, "%s (%.0f%% in %d)", time, 100 * measurement.spread(), runs);
    }

    private static String memory(Measurement measurement) {
        String peak = measurement.peakBytes() < 0 ? "" : bytes(measurement.peakBytes());
        return measurement.shuffleBytes() < 0 ? peak : peak + "; shuffled " + bytes(measurement.shuffleBytes());
    }

    private static String bytes(long bytes) {
        return bytes < 1e7
                ? String.format(Locale.ROOT, "%,.0f kB", bytes / 1e3)
                : String.format(Locale.ROOT, "%,.0f MB", bytes / 1e6);
    }

    @Override
    public String toString() {
        List<List<String>> lines = new ArrayList<>(
                List.of(HEADER, HEADER.stream().map(cell -> "---").toList()));
        lines.addAll(rows);
        int[] widths = new int[HEADER.size()];
        for (List<String> line : lines) {
            for (int column = 0; column < widths.length; column++) {
                widths[column] = Math.max(widths[column], line.get(column).length());
            }
        }
        StringBuilder text = new StringBuilder();
        for (List<String> line : lines) {
            for (int column = 0; column < widths.length; column++) {
                text.append(String.format("| %-" + widths[column] + "s ", line.get(column)));
            }
            text.append("|\n");
        }
        return text
                + String.format(
                        Locale.ROOT,
                        "%nTimes are medians, with (slowest - fastest) / median and the number of runs.%n"
                                + "%s sizes; %d cores; %s %s; Java %s.%n",
                        quick ? "Quick" : "Full",
                        Runtime.getRuntime().availableProcessors(),
                        System.getProperty("os.name"),
                        System.getProperty("os.arch"),
                        System.getProperty("java.version"));
    }
}
