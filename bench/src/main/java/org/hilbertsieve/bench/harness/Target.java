package org.hilbertsieve.bench.harness;

import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.Locale;

/** The most that our median should be, as a multiple of the other side's. */
public record Target(double mostTime) {
    public static final Target NONE = new Target(Double.POSITIVE_INFINITY);

    public static Target speedAtLeast(double times) {
        return new Target(1 / times);
    }

    public static Target timeAtMost(double times) {
        return new Target(times);
    }

    boolean isMet(Measurement ours, Measurement other) {
        return ours.median() <= mostTime * other.median();
    }

    @Override
    public String toString() {
        DecimalFormat number = new DecimalFormat("0.##", DecimalFormatSymbols.getInstance(Locale.ROOT));
        return mostTime == 1
                ? "no slower"
                : mostTime < 1
                        ? "at least " + number.format(1 / mostTime) + "× faster"
                        : "at most " + number.format(mostTime) + "× slower";
    }
}
