package org.hilbertsieve.jobs.postselect;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import org.hilbertsieve.core.observables.GroupSums;
import org.hilbertsieve.core.observables.Sums;

/** The sums of observables as a {@link Ledger} stores them, without losing a digit. */
final class StoredSums {
    private StoredSums() {}

    static void write(GroupSums sums, ObjectNode node) {
        node.put("counted", sums.counted()).put("initial", sums.initial());
        write(sums.kept(), node.putArray("kept"));
        write(sums.rejected(), node.putArray("rejected"));
    }

    static GroupSums read(JsonNode node) {
        return new GroupSums(
                sums(node.required("kept")),
                sums(node.required("rejected")),
                node.required("counted").asBoolean(),
                node.required("initial").textValue());
    }

    /** What is not finite is written as text, such as "NaN". */
    static void write(double[] numbers, ArrayNode list) {
        for (double number : numbers) {
            if (Math.abs(number) < 0x1p53 && number == Math.rint(number)) {
                list.add((long) number);
            } else {
                list.add(number);
            }
        }
    }

    static double[] numbers(JsonNode list) {
        double[] numbers = new double[list.size()];
        Arrays.setAll(numbers, index -> list.get(index).asDouble(Double.NaN));
        return numbers;
    }

    private static void write(Sums sums, ArrayNode pair) {
        write(sums.leading(), pair.addArray());
        write(sums.remainders(), pair.addArray());
    }

    private static Sums sums(JsonNode pair) {
        return new Sums(numbers(pair.required(0)), numbers(pair.required(1)));
    }
}
