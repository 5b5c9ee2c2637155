package org.hilbertsieve.jobs.census;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.hilbertsieve.jobs.Summary;
import org.junit.jupiter.api.Test;

class SizeSpectrumTest {
    @Test
    void manySizesAreBinnedWithoutLosingASubspace() {
        SortedMap<BigInteger, BigInteger> sizes = new TreeMap<>();
        for (int i = 1; i <= 3000; i++) {
            sizes.put(BigInteger.valueOf(i), BigInteger.TEN);
            sizes.put(BigInteger.valueOf(5000).shiftLeft(i), BigInteger.ONE);
        }
        Summary summary = new Summary("census", 4000);
        SizeSpectrum.describe(sizes, summary);

        List<?> entries = (List<?>) summary.get("size_spectrum");
        assertThat(summary.get("size_spectrum_binned")).isEqualTo(true);
        assertThat(entries.size()).isBetween(400, SizeSpectrum.MAX_ENTRIES);
        assertThat(entries.get(0)).isEqualTo(Map.of("size", "1", "size_max", "1", "subspaces", "10"));
        BigInteger end = BigInteger.ZERO;
        for (Object entry : entries) {
            assertThat(number(entry, "size")).isEqualTo(sizes.tailMap(end).firstKey());
            end = number(entry, "size_max").add(BigInteger.ONE);
            assertThat(number(entry, "subspaces"))
                    .isEqualTo(CensusResult.count(sizes.subMap(number(entry, "size"), end)));
        }
        assertThat(end).isGreaterThan(sizes.lastKey());
    }

    private static BigInteger number(Object entry, String key) {
        return new BigInteger((String) ((Map<?, ?>) entry).get(key));
    }
}
