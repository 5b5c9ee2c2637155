package org.hilbertsieve.core.diagram;

import java.util.Arrays;
import java.util.List;
import org.hilbertsieve.core.model.Gate;

/**
 * Ends a saturation whose pace shows that the work budget is far too small. It takes each level still to come to cost as
 * much as the latest ones, unless its gates are much shorter. A larger budget always puts the verdict off.
 */
final class Forecast {
    /** Nothing is foretold within this fraction of the budget. */
    private static final int GRACE = 8;

    private static final int MARGIN = 2;
    private static final int LEVELS_IN_A_ROW = 4;

    private final Meter meter;

    /** By level, how many levels the longest gate that starts there spans. */
    private final int[] spans;

    private long stepsBefore;
    private int costlyLevels;

    Forecast(int levels, List<Gate> gatesOnLevels, Meter meter) {
        this.meter = meter;
        this.spans = new int[levels];
        for (Gate gate : gatesOnLevels) {
            int top = gate.site(0);
            spans[top] = Math.max(spans[top], gate.site(gate.width() - 1) - top + 1);
        }
    }

    void start() {
        stepsBefore = meter.steps();
        costlyLevels = 0;
    }

    /** Called for each level once it is closed, from the bottom up. */
    void closed(int level) {
        long cost = meter.steps() - stepsBefore;
        stepsBefore = meter.steps();
        if (spans[level] == 0) {
            return;
        }
        long farPast = MARGIN * meter.maxSteps();
        boolean costly = cost * level > farPast && cost * similarLevelsAbove(level) > farPast;
        costlyLevels = costly ? costlyLevels + 1 : 0;
        if (costlyLevels >= LEVELS_IN_A_ROW
                && meter.steps() > Math.max(NodeBudget.CHEAP.steps(), meter.maxSteps() / GRACE)) {
            throw meter.refusal("The decision diagram has taken " + meter.steps() + " steps for "
                    + (spans.length - level) + " of " + spans.length + " qubits, and at that pace needs far more than"
                    + " the " + meter.maxSteps() + " that a budget of " + meter.maxNodes() + " nodes allows.");
        }
    }

    private long similarLevelsAbove(int level) {
        return Arrays.stream(spans, 0, level)
                .filter(span -> 2 * span > spans[level])
                .count();
    }
}
