package org.hilbertsieve.bench.harness;

import java.util.Locale;

/** What our median should be beside the baseline's, and which way up their ratio is shown. */
public final class Target {
    /** No target; the ratio is our speed over the baseline's. */
    public static final Target SHOW_SPEED = new Target(true, Double.NaN);
    /** No target; the ratio is our time over the baseline's. */
    public static final Target SHOW_TIME = new Target(false, Double.NaN);

    private final boolean speed;
    private final double bound;

    private Target(boolean speed, double bound) {
        this.speed = speed;
        this.bound = bound;
    }

    /** At least this many times the baseline's speed. */
    public static Target speedAtLeast(double times) {
        return new Target(true, times);
    }

    /** At most this many times the baseline's time. */
    public static Target timeAtMost(double times) {
        return new Target(false, times);
    }

    String ratio(Measurement ours, Measurement baseline) {
        double ratio = value(ours, baseline);
        return String.format(Locale.ROOT, ratio < 20 ? "%.2fx %s" : "%.0fx %s", ratio, speed ? "speed" : "time");
    }

    String verdict(Measurement ours, Measurement baseline, boolean judged) {
        if (Double.isNaN(bound)) {
            return "";
        }
        boolean met = speed ? value(ours, baseline) >= bound : value(ours, baseline) <= bound;
        String goal = String.format(Locale.ROOT, "%s %.2f", speed ? ">=" : "<=", bound)
                .replaceFirst("\\.?0+$", "");
        return goal + (!judged ? " at full size" : met ? ", met" : ", MISSED");
    }

    private double value(Measurement ours, Measurement baseline) {
        return speed ? baseline.median() / ours.median() : ours.median() / baseline.median();
    }
}
