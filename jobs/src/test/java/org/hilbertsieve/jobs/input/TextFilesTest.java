package org.hilbertsieve.jobs.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import org.hilbertsieve.core.state.BitOrder;
import org.hilbertsieve.jobs.shots.ShotOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TextFilesTest {
    private static final ShotOptions PLAIN = new ShotOptions();

    @ParameterizedTest
    @ValueSource(
            strings = {
                "\uFEFFbitstring,count\r\n0011,5\r\n0101,3\r\n",
                "bitstring,count\r0011,5\r0101,3",
                "sep=;\nBitString;COUNTS\n0011;5\n;\n\n0101;3\n",
                "Run 7, bitstring counts\n\n\"bitstring\" , \"count\"\n \"0011\" , 5 \n# a comment\n\"0101\",\"3\"\n,\n",
                "Results of 2024-05-01,\nstate,count\n0011,5\n0101,3\n",
                "bitstring count for run 3\nbitstring   count\n0011  5\n  0101 3\n",
                "# bitstring count\n0011 5\n0101 3\n",
                "bitstring,count,\n'0011,5,\n\"=\"\"0101\"\"\",3,\n",
                ",bits,count\n0,0011,5\n1,0101,3\n",
                "bitstring|count\n00 11|5\n01_01|3\n",
                "bitstring,count\n0011,5\nbitstring,count\n0101,3\n",
                "0011,5\n0101,3\n",
                "0011: 5\n0101: 3\n",
                "count\tq3\tq2\tq1\tq0\n5\t1\t1\t0\t0\n3\tTRUE\tFALSE\t1.0\t0\n",
                ",0,1,2,3,count\n0,0,0,1,1,5\n1,0,1,0,1,3\n",
                "// counts\n{\"0011\": 5, \"0101\": 3,}",
                "counts = {'0011': 5,\n  # more\n  '0101': 3}",
                "{\"0011\": np.int64(5), \"0101\": np.int64(3)}",
                "{\"|0011>\": 5, \"[0, 1, 0, 1]\": \"3\"}",
                "Counter({3: 5, 5: 3})",
                "[[\"0011\", 5], [\"0101\", 3]]",
                "[((0, 0, 1, 1), 5), ((0, 1, 0, 1), 3)]",
                "OrderedDict([('0011', 5), ('0101', 3)])",
                "dict_items([('0011', 5), ('0101', 3)])",
                "defaultdict(<class 'int'>, {'0011': 5, '0101': 3})",
                "Total counts are: {'0011': 5, '0101': 3}",
                "Step 1: {'0011': 5}\nStep 2: {'0101': 3}",
                "{\"bitstrings\": [\"0011\", \"0101\"], \"counts\": [5, 3]}",
                "{\"bitstring\": [\"0011\", \"0101\"], \"count\": [5, 3], \"shots\": 8}",
                "{\"state\": {\"0\": \"0011\", \"1\": \"0101\"}, \"count\": {\"0\": 5, \"1\": 3}}",
                "{\"columns\": [\"bitstring\", \"count\"], \"data\": [[\"0011\", 5], [\"0101\", 3]]}",
                "{'schema': {'fields': []}, 'data': [{'bits': '0011', 'count': 5}, {'bits': '0101', 'count': 3}]}",
                ",0\n0011,5\n0101,3\n",
                "0,1\n0011,5\n0101,3\n",
                "sep=;\nCounts of a run\nstep;0011;0101\n1;5;3\n",
                "State,Size\n0011,5\n0101,3\n",
                "{\"bitstring\": [\"0\", \"0\", \"1\", \"1\"], \"count\": \"5\"}\n{\"bitstring\": \"0101\", \"count\": 3}",
                "shots,1000\nstate,count\n0011,5\nState,Count\n0101,3\n",
                "0011,5 # most\n0101,3\n",
                "|0011>: 5\n|0101>: 3\n",
                "bits;count\n[np.int64(0), np.False_, np.True_, np.float64(1.0)];5\n('0', '1', '0', '1');3",
                "{\"ggrr\": 5, \"grgr\": 3}",
                "{\"bitstring\": {\"0\": \"0011\", \"1\": \"0101\"}, \"count\": {\"0\": 5, \"1\": 3}}",
                "{\"backend\": \"x\", \"counts\": {\"0011\": 5, \"0101\": 3}}",
                "{\"bitstring\": \"0011\", \"count\": 5}\n\n{\"Count\": 3, \"BITSTRING\": \"0101\"}\n"
            })
    void filesAsPeopleSaveThemReadAsCleanOnes(String text) {
        assertThat(Parsed.of(text, 4).rows()).containsExactly("0011 5", "0101 3");
        for (String charset : List.of("UTF-16", "UTF-16LE", "x-UTF-16LE-BOM")) {
            byte[] file = text.replace("\uFEFF", "").getBytes(Charset.forName(charset));
            assertThat(Parsed.of(file, PLAIN, 4, 7).rows()).as(charset).containsExactly("0011 5", "0101 3");
        }
    }

    @Test
    void noLineIsDroppedSilently() {
        assertThat(Parsed.of("O101\n0011\n011\nnone\n", 4).rows())
                .containsExactly(
                        "f, line 1: 'O101' holds 'O', which is not 0 or 1",
                        "0011 1",
                        "f, line 3: '011' has 3 bits, not 4 (if it has lost leading zeros, pass --pad-left)",
                        "f, line 4: 'none' holds 'n', which is not 0 or 1");
        assertThat(Parsed.of("bitstring,count\n0011,0,5\n0101\n,2\n0011,many\n0011,\n1.1E+3,1", 4)
                        .rows())
                .containsExactly(
                        "f, line 2: '0011,0,5' has 3 cells, not 2",
                        "f, line 3: '0101' has 1 cells, not 2",
                        "f, line 4: the bitstring is null",
                        "f, line 5: the weight 'many' is no finite number within 64 bits",
                        "f, line 6: the weight is missing",
                        "f, line 7: '1.1E+3' holds '.', which is not 0 or 1 (a spreadsheet has rounded it to a number: export the column again as text)");
        assertThat(Parsed.of("run,bitstring\n#1,0011\n# 2,0011\n\"#3\",0101", 4).rows())
                .hasSize(2)
                .first()
                .asString()
                .contains("line 2", "may be a comment or a row");
        assertThat(Parsed.of("q0,q1\n#DIV/0!,1\n#N/A,0\n0,1", 2).rows())
                .hasSize(3)
                .first()
                .asString()
                .contains("line 2", "#DIV/0!");
        assertThat(Parsed.of("0011\nbitstring\n0101", 4).rows()).hasSize(3).contains("0011 1", "0101 1");
        assertThat(Parsed.of("{\"bits\":[null,1]}\n{\"bits\":[0,1]}", 2).rows())
                .containsExactly("f, line 1: entry 0 is null, which is not 0 or 1", "01 1");
        assertThat(Parsed.of("error\n0011\n", 4).warnings()).contains("'error', was taken for a title");
        assertThat(Parsed.of("{\"bitstring\":\"0011\"}\n{\"bitstring\":\"01", 4)
                        .rows()
                        .get(1))
                .contains("line 2", "is no JSON object");
        assertThat(Parsed.refusal("bitstring,note\n0011,\"open\n0101,x\n", PLAIN, 4))
                .contains("line 2 opens a quote");
    }

    @Test
    void weightsAreNeitherRoundedNorGuessed() {
        assertThat(Parsed.of("bitstring;count\n01;0,62\n10;-0,025\n11;1.234,5\n00;1 234\n00;9007199254740993", 2)
                        .rows())
                .containsExactly("01 0.62", "10 -0.025", "11 1234.5", "00 1234", "00 9007199254740993");
        for (String either : List.of("1,234", "1.234")) {
            String text = "bitstring;count\n01;" + either;
            boolean comma = either.contains(",");
            assertThat(Parsed.refusal(text, PLAIN, 2)).contains("line 2", either, "--decimal-mark");
            assertThat(Parsed.of(text, new ShotOptions().decimalMark("comma"), 2)
                            .rows())
                    .containsExactly(comma ? "01 1.234" : "01 1234");
            assertThat(Parsed.of(text, new ShotOptions().decimalMark("point"), 2)
                            .rows())
                    .containsExactly(comma ? "01 1234" : "01 1.234");
        }
        assertThat(Parsed.of("bitstring,probability\n01,0.5", 2).warnings())
                .contains("'probability'", "--count-column");
    }

    @Test
    void otherColumnsAreNumbersOnlyIfNothingIsLost() {
        Parsed table = Parsed.of(
                "bitstring;step;id;t;initial;note\n1100;1;007;0,5;1010;\"a;\n\"\"b\"\"\"\n1010;20;8;2;1100;", 4);
        assertThat(table.column("bitstring")).containsExactly("1100", "1010");
        assertThat(table.column("step")).containsExactly(1L, 20L);
        assertThat(table.column("id")).containsExactly("007", "8");
        assertThat(table.column("t")).containsExactly(0.5, 2.0);
        assertThat(table.column("initial")).containsExactly("1010", "1100");
        assertThat(table.column("note")).containsExactly("a;\n\"b\"", null);
        String late = "{\"bitstring\":\"01\"}\n".repeat(300) + "{\"bitstring\":\"10\",\"extra\":{\"a\":[1]}}";
        assertThat(Parsed.of(late, 2).column("extra")).last().isEqualTo("{\"a\":[1]}");
        assertThat(Parsed.refusal(late.replace("extra", "count"), PLAIN, 2)).contains("line 301", "first rows lack");
    }

    @Test
    void ambiguousTablesNameTheOptionThatSettlesThem() {
        assertThat(Parsed.refusal("initial,state\n0011,0101\n", PLAIN, 4)).contains("'initial', 'state'", "--column");
        assertThat(Parsed.refusal("5 0011\n3 0101\n", PLAIN, 4)).contains("no header", "--column");
        assertThat(Parsed.of(
                                "5 0011\n3 0101\n",
                                new ShotOptions().column("column2").countColumn("column1"),
                                4)
                        .rows())
                .containsExactly("0011 5", "0101 3");
        assertThat(Parsed.refusal("bitstring,count,Count\n01,1,1", PLAIN, 2))
                .contains("both 'count' and 'Count'", "--count-column");
        assertThat(Parsed.refusal("bitstring\n01", new ShotOptions().countColumn("n"), 2))
                .contains("--count-column 'n' is no column", "'bitstring'");
        assertThat(Parsed.of("1 -1\n", 2).rows().get(0)).contains("--spins");
        Parsed integers = Parsed.of("bitstring\n5\n10\n3\n", 4);
        assertThat(integers.rows()).containsExactly("0101 1", "1010 1", "0011 1");
        assertThat(integers.warnings()).contains("decimal integers");
        assertThat(Parsed.of("1201\n2100\n", 4).rows()).allMatch(row -> row.contains("holds '2'"));
    }

    @Test
    void aColumnThatOnlyResemblesShotsIsNotTakenForThem() {
        ShotOptions padded = new ShotOptions().padLeft(true);
        assertThat(Parsed.refusal("initial,outcome\n0011,5\n0011,6", PLAIN, 4)).contains("'initial', 'outcome'");
        assertThat(Parsed.refusal("state,shots\n11,1000\n101,1000", padded, 4)).contains("'state', 'shots'");
        assertThat(Parsed.refusal("0011,0101\n0011,0110", PLAIN, 4)).contains("no header");
        assertThat(Parsed.of("step,shots\n2,0011\n3,1100", 4).rows()).containsExactly("0011 1", "1100 1");
        assertThat(Parsed.of("step,shots\n2,0011\n3,1100", 4).warnings()).isEmpty();
        assertThat(Parsed.of("initial,q0,q1,q2\n100,0,1,1", 0).rows()).containsExactly("011 1");
        assertThat(Parsed.of("shots,q0,q1,q2\n1000,0,1,1", new ShotOptions().bits("0,1"), 2)
                        .rows())
                .containsExactly("01 1");
        assertThat(Parsed.of("s0,s1,s2,outcome\n1,0,0,011", 3).warnings()).contains("columns 's0', 's1', 's2'");
    }

    @ParameterizedTest
    @ValueSource(strings = {"shot_count", "Probability (%)", "num_occurrences", "Anzahl"})
    void weightsThatAreLeftUnreadAreNamed(String column) {
        assertThat(Parsed.of("state," + column + "\n0011,5", 4).warnings())
                .contains("'" + column + "'", "--count-column");
    }

    @Test
    void aDamagedCellDoesNotHideAColumnOfWeights() {
        assertThat(Parsed.of("state,size\n0011,5\n0101,n/a\n0110,2", 4).rows())
                .startsWith("0011 5")
                .anyMatch(row -> row.contains("the weight 'n/a'"));
        assertThat(Parsed.refusal("step,0011,0101,1100.0\n1,5,3,2", PLAIN, 4)).doesNotStartWith("not refused");
        assertThat(Parsed.refusal("step,0011,0101\n1,5,3\nAll,5,3", PLAIN, 4)).contains("line 3", "adds up");
    }

    @Test
    void numbersThatResembleStatesOrCountsAreToldByTheirPlace() {
        assertThat(Parsed.of("state,0\n101,110\n110,100", 3).rows()).containsExactly("101 110", "110 100");
        assertThat(Parsed.of("{\"columns\": [0, 1], \"data\": [[1, 0], [1, 1]]}", 0)
                        .rows())
                .containsExactly("10 1", "11 1");
    }

    @Test
    void aHeaderOfNumbersCostsNoRow() {
        assertThat(Parsed.of("0,1\n0,1\n1,0\n0,1", new ShotOptions().bitColumns(List.of("0", "1")), 2)
                        .rows())
                .containsExactly("01 1", "10 1", "01 1");
        assertThat(Parsed.of("0,1,2\n0,1,1\n1,0,0", new ShotOptions().bitColumns(List.of("0", "2")), 2)
                        .rows())
                .containsExactly("01 1", "10 1");
        assertThat(Parsed.of("0\n3\n0\n5", new ShotOptions().column("0").integers(true), 3)
                        .rows())
                .containsExactly("011 1", "000 1", "101 1");
        assertThat(Parsed.of("0\n011\n101", new ShotOptions().padLeft(true), 3).rows())
                .containsExactly("011 1", "101 1");
        assertThat(Parsed.of(",0\n0,011\n1,101", 3).rows()).containsExactly("011 1", "101 1");
        assertThat(Parsed.of("0,1\n1,0", 2).warnings()).contains("'0,1'", "header from pandas");
        assertThat(Parsed.refusal("bitstring,count\n0011,5\ncount,bitstring\n1000,11", PLAIN, 4))
                .contains("line 3", "another order");
    }

    @Test
    void aPointMayGroupThousandsBetweenTabs() {
        String counts = "bitstring\tcount\n01\t5\n10\t1.203";
        assertThat(Parsed.refusal(counts, PLAIN, 2)).contains("line 3", "--decimal-mark");
        assertThat(Parsed.of(counts, new ShotOptions().decimalMark("comma"), 2).rows())
                .containsExactly("01 5", "10 1203");
        assertThat(Parsed.of(counts + "\n11\t0.5", 2).rows()).containsExactly("01 5", "10 1.203", "11 0.5");
    }

    @Test
    void whatASpreadsheetHasLostIsNotMadeUp() {
        ShotOptions picked = new ShotOptions().padLeft(true).bits("1-3");
        assertThat(Parsed.refusal("1100\n110", picked, 3)).contains("--source-bits");
        assertThat(Parsed.of("1100\n110", picked.sourceBits(5), 3).rows()).containsExactly("110 1", "011 1");
        ShotOptions padded = new ShotOptions().padLeft(true);
        assertThat(Parsed.of("11010101010101100000\n1101010101011110000", padded, 20)
                        .warnings())
                .contains("rounded");
        assertThat(Parsed.of("11010101010101100000\n1101010101011110010", padded, 20)
                        .warnings())
                .isEmpty();
        assertThat(Parsed.of(
                                "3.000000000000000000e+00\n1.000000000000000000e+00\n1.0E+1\n2.5",
                                new ShotOptions().integers(true),
                                4)
                        .rows())
                .containsExactly(
                        "0011 1",
                        "0001 1",
                        "f, line 3: '1.0E+1' is not an integer of 0 or more",
                        "f, line 4: '2.5' is not an integer of 0 or more");
    }

    @Test
    void spacesBetweenRegistersInATableBringAWarning() {
        assertThat(Parsed.of("bitstring,count\n00 111,5", 5).warnings()).contains("Qiskit", "--bit-order q0-last");
        assertThat(Parsed.of("bitstring,count\n0 0 1 1 1,5", 5).warnings()).isEmpty();
    }

    @Test
    void columnsFixTheOrderOnlyIfTheyNameQubits() {
        ShotOptions qiskit = new ShotOptions().bitOrder(BitOrder.Q0_LAST);
        assertThat(Parsed.of("q0,q1,q2\n1,0,0", qiskit, 3).rows()).containsExactly("001 1");
        assertThat(Parsed.of("0,1,2\n1,0,0", qiskit, 3).rows()).containsExactly("100 1");
    }

    @Test
    void anUnmarkedEncodingMustBeNamed() {
        byte[] file = "bitstring,note\n01,\u00e9\u20ac\n".getBytes(Charset.forName("windows-1252"));
        assertThat(Parsed.refusal(file, PLAIN, 2)).contains("line 2", "--encoding");
        assertThat(Parsed.of(file, new ShotOptions().encoding("cp1252"), 2, 5).column("note"))
                .containsExactly("\u00e9\u20ac");
    }

    @Test
    void foreignAndCutOffFilesAreRefusedByName() {
        assertThat(Parsed.refusal(new byte[] {(byte) 0x80, 4, (byte) 0x95, 1}, PLAIN, 2))
                .contains("pickle");
        assertThat(Parsed.refusal(Layouts.npy("|O", false, "3,", new byte[9]), PLAIN, 2))
                .contains("pickle");
        assertThat(Parsed.refusal("PK\3\4....", PLAIN, 2)).contains("cut off");
        assertThat(Parsed.refusal(new byte[] {3, 1, 2}, PLAIN, 2)).contains("--input-format stim-b8");
        assertThat(Parsed.refusal("Some licence\nwith words\n", PLAIN, 2)).contains("holds no shots in a known format");
        byte[] zipped = Layouts.gzip("0011\n".repeat(100).getBytes(UTF_8));
        assertThat(Parsed.refusal(Arrays.copyOf(zipped, zipped.length - 9), PLAIN, 4))
                .contains("ends too early");
        byte[] shortArray = Layouts.npy("|b1", false, "3, 2", new byte[4]);
        assertThat(Parsed.refusal(shortArray, PLAIN, 2)).contains("no whole NumPy array");
        assertThat(Parsed.refusal(Layouts.gzip(shortArray), PLAIN, 2)).contains("no whole NumPy array");
    }
}
