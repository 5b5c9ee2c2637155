package org.hilbertsieve.core.observables;

import java.util.Random;
import java.util.function.ToDoubleFunction;

/** A formula as text, and as a function of a shot whose first character is bit 0. */
record RandomFormula(String text, ToDoubleFunction<String> value) {
    static RandomFormula of(Random random, int bits, int depth) {
        if (depth == 0) {
            int bit = random.nextInt(bits);
            double number = (random.nextInt(19) - 9) / 5.0;
            return switch (random.nextInt(6)) {
                case 0 -> new RandomFormula("(" + number + ")", shot -> number);
                case 1 -> new RandomFormula("(1 - N" + bit + ")", shot -> '1' - shot.charAt(bit));
                case 2, 3 -> new RandomFormula("N" + bit, shot -> shot.charAt(bit) - '0');
                default -> new RandomFormula("Z[" + bit + "]", shot -> shot.charAt(bit) == '0' ? 1 : -1);
            };
        }
        RandomFormula a = of(random, bits, depth - 1);
        RandomFormula b = of(random, bits, random.nextInt(depth));
        return switch (random.nextInt(7)) {
            case 0 -> new RandomFormula("(" + a.text + "^2)", shot -> Math.pow(a.at(shot), 2));
            case 1 -> new RandomFormula("(" + a.text + " " + b.text + ")", shot -> a.at(shot) * b.at(shot));
            case 2 -> new RandomFormula("(" + a.text + "*-" + b.text + "/4)", shot -> a.at(shot) * -b.at(shot) / 4);
            case 3 -> new RandomFormula("(-" + a.text + "-" + b.text + ")", shot -> -a.at(shot) - b.at(shot));
            default -> new RandomFormula("(" + a.text + " + " + b.text + ")", shot -> a.at(shot) + b.at(shot));
        };
    }

    double at(String shot) {
        return value.applyAsDouble(shot);
    }
}
