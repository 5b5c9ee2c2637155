package org.hilbertsieve.core.pauli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.hilbertsieve.core.pauli.HamiltonianLayoutsTest.assertRefused;
import static org.hilbertsieve.core.pauli.HamiltonianLayoutsTest.read;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.hilbertsieve.core.fermion.Fcidump;
import org.hilbertsieve.core.model.FermionMapping;
import org.hilbertsieve.core.model.Model;
import org.hilbertsieve.core.model.ModelOptions;
import org.hilbertsieve.core.model.SpinOrder;
import org.hilbertsieve.core.state.BitOrder;
import org.hilbertsieve.core.state.State;
import org.hilbertsieve.core.testing.BruteForce;
import org.hilbertsieve.core.text.SourceText;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class FermionsTest {
    private static ModelOptions options(FermionMapping mapping, SpinOrder order) {
        return new ModelOptions().fermionMapping(mapping).spinOrder(order);
    }

    private static SumReader parsed(String file) {
        SourceText source = LibraryFiles.source(file);
        SumReader reader = new SumReader();
        new TextLayout(reader, new Cursor(source.text(), source::errorAt)).read();
        return reader;
    }

    private static void assertSame(PauliSum actual, PauliSum expected) {
        assertThat(expected.terms).hasSizeGreaterThan(10);
        Stream.concat(actual.terms.keySet().stream(), expected.terms.keySet().stream())
                .forEach(string -> assertThat(actual.terms
                                .getOrDefault(string, Complex.ZERO)
                                .subtract(expected.terms.getOrDefault(string, Complex.ZERO))
                                .abs())
                        .as("%s", string)
                        .isLessThan(1e-12));
    }

    @ParameterizedTest
    @EnumSource(FermionMapping.class)
    void everyCoefficientIsOpenFermions(FermionMapping mapping) {
        for (SpinOrder order : SpinOrder.values()) {
            SumReader reader = parsed("fermions.txt");
            PauliSum sum = new FermionsOnQubits(options(mapping, order), 6, Model.builder(6)).map(reader.fermions);
            reader.sum.terms.values().forEach(constant -> sum.add(new Term(constant)));
            assertSame(sum, parsed("fermions." + mapping + "." + order + ".txt").sum);
        }
        Fcidump dump = Fcidump.read(LibraryFiles.source("h3.fcidump")).orElseThrow();
        assertSame(
                new FermionsOnQubits(options(mapping, SpinOrder.BLOCKED), 6, Model.builder(6)).map(dump),
                parsed("h3." + mapping + ".blocked.txt").sum);
    }

    /** Water has 14 qubits, too many to try every control of a single excitation. */
    @ParameterizedTest
    @EnumSource(FermionMapping.class)
    void moleculesReachTheDeterminantsOfTheirSymmetry(FermionMapping mapping) {
        for (String file : List.of("lih.fcidump", "water.fcidump")) {
            int size = Integer.parseInt(
                    LibraryFiles.rows("molecules.csv", file).get(0).get(1));
            for (SpinOrder order : SpinOrder.values()) {
                Model model = LibraryFiles.model(file, options(mapping, order));
                State start = State.parse(String.valueOf(model.description().get("hartree_fock")));
                assertThat(BruteForce.subspace(model, start))
                        .as("%s %s", file, order)
                        .hasSize(size);
            }
        }
    }

    /** Applies each term to occupations directly, on registers wide enough that controls must be left out. */
    @ParameterizedTest
    @EnumSource(FermionMapping.class)
    void noMoveOfAWideOperatorIsLost(FermionMapping mapping) {
        Random random = new Random(5);
        for (int trial = 0; trial < 12; trial++) {
            int modes = 13 + random.nextInt(12);
            int[] hop = random.ints(0, modes).distinct().limit(4).toArray();
            String moved = hop[0] + "^ " + hop[1] + (trial % 2 == 0 ? "" : " " + hop[2] + "^ " + hop[3]);
            // The factor 1 + the number of particles is never zero, and makes every qubit a control.
            String text = IntStream.range(0, modes)
                    .mapToObj(mode -> "[" + mode + "^ " + mode + "]")
                    .collect(Collectors.joining(" + ", "[" + moved + "] (1 + ", ")"));
            Model model = read(text, new ModelOptions().fermionMapping(mapping));
            Set<Integer> emptied = trial % 2 == 0 ? Set.of(hop[1]) : Set.of(hop[1], hop[3]);
            Set<Integer> filled = trial % 2 == 0 ? Set.of(hop[0]) : Set.of(hop[0], hop[2]);
            for (int sample = 0; sample < 20; sample++) {
                Set<Integer> before = new TreeSet<>();
                IntStream.range(0, modes).filter(mode -> random.nextBoolean()).forEach(before::add);
                before.removeAll(filled);
                before.addAll(emptied);
                Set<Integer> after = new TreeSet<>(before);
                after.removeAll(emptied);
                after.addAll(filled);
                assertThat(BruteForce.subspace(model, encoded(mapping, modes, before)))
                        .contains(encoded(mapping, modes, after));
            }
        }
    }

    private static State encoded(FermionMapping mapping, int modes, Set<Integer> occupied) {
        StringBuilder bits = new StringBuilder();
        for (int qubit = 0; qubit < modes; qubit++) {
            int held = switch (mapping) {
                case JORDAN_WIGNER -> 1;
                case BRAVYI_KITAEV -> Integer.lowestOneBit(qubit + 1);
                case PARITY -> qubit + 1;
            };
            bits.append(IntStream.rangeClosed(qubit + 1 - held, qubit)
                            .filter(occupied::contains)
                            .count()
                    % 2);
        }
        return State.parse(bits.toString());
    }

    @Test
    void aSavedOperatorIsReadIfItIsText() {
        assertThat(LibraryFiles.model("fermions-saved.data", new ModelOptions()).gates())
                .isEqualTo(
                        LibraryFiles.model("fermions.txt", new ModelOptions()).gates());
        assertThatThrownBy(() -> LibraryFiles.model("fermions-binary.data", new ModelOptions()))
                .hasMessageContaining("plain_text=True");
        assertThatThrownBy(() -> read("BosonOperator:\n1.0 [0^ 1]")).hasMessageContaining("is a BosonOperator");
    }

    @Test
    void eachGuessIsRecordedAndWarnedOf() {
        Model guessed = LibraryFiles.model("h3.fcidump", new ModelOptions());
        assertThat(guessed.description())
                .containsEntry("layout", "FCIDUMP")
                .containsEntry("fermion_mapping", "jordan-wigner")
                .containsEntry("fermion_mapping_from", "default")
                .containsEntry("spin_order", "interleaved")
                .containsEntry("spin_order_from", "default");
        assertThat(guessed.warnings())
                .singleElement()
                .asString()
                .contains("--fermion-mapping jordan-wigner and --spin-order interleaved", "then 111000.");

        ModelOptions qiskit = new ModelOptions().spinOrder(SpinOrder.BLOCKED).bitOrder(BitOrder.Q0_LAST);
        assertThat(LibraryFiles.model("h3.fcidump", qiskit).warnings())
                .singleElement()
                .asString()
                .contains("then 001011.")
                .doesNotContain("--spin-order");
        Model stated = LibraryFiles.model("h3.fcidump", qiskit.fermionMapping(FermionMapping.PARITY));
        assertThat(stated.warnings()).isEmpty();
        assertThat(stated.description()).containsEntry("spin_order_from", "--spin-order");

        assertThat(read("[0^ 1]").warnings()).singleElement().asString().contains("mode j on qubit j");
    }

    @Test
    void blockingWarnsIfTheSpinsWereNotInterleaved() {
        ModelOptions blocked = options(FermionMapping.JORDAN_WIGNER, SpinOrder.BLOCKED);
        assertThat(read("[0^ 2] + [3^ 1]", blocked).warnings()).isEmpty();
        assertThat(read("[0^ 1] + [3^ 2]", blocked).warnings())
                .singleElement()
                .asString()
                .contains("leave the option out");
        assertThatThrownBy(() -> read("[0^ 2]", blocked)).hasMessageContaining("Pass --qubits 4");
        assertThatThrownBy(() -> read("X0 X1", blocked)).hasMessageContaining("does not apply to a sum of Pauli");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            &FCI NORB=2,NELEC=2,MS2=0,~ ORBSYM=1,1~ ISYM=1,~ &END~ 0.5 2 1 0 0~ 0.7 0 0 0 0
            '# Hopping~~$fci norb = 2~UHF=.FALSE.,~$end~5.0D-01 1 2 0 0 ! t~~-0.3 1 0 0 0~0 0 0 0 0'
            &FCI NORB=2 IUHF=0 /~.5E+00 1 2 0 0~0.5 2 1 0 0~0. 0 0 0 0
            """)
    void readsOtherProgramsSpellingsOfAnFcidump(String text) {
        Model model = read(text.replace('~', '\n'));
        assertThat(model.gates()).map(String::valueOf).containsExactly("01 <-> 10 on [0, 2]", "01 <-> 10 on [1, 3]");
        assertThat(model.smallestKept()).hasValue(0.5);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            &FCI NORB=2~0.5 2 1 0 0                        | 1:5: The FCIDUMP header never ends
            &FCI NELEC=2 &END                              | NORB is missing
            &FCI NORB=2, NORB=3 &END                       | sets NORB twice
            &FCI NORB=2, IUHF=1 &END                       | unrestricted
            &FCI NORB=2, UHF=.TRUE. &END                   | unrestricted
            &FCI NORB=2 &END~0.5 2 1 2 1                   | seems cut off
            &FCI NORB=2 &END~0.5 2 1 2                     | 2:1: Expected a real value and four orbitals
            &FCI NORB=2 &END~(0.5,0.1) 2 1 0 0             | 2:1: Expected a real value
            &FCI NORB=2 &END~1e999 2 1 0 0                 | 2:1: Expected a real value
            &FCI NORB=2 &END~0.5 3 1 0 0                   | 2:1: The line '0.5 3 1 0 0' names no integral
            &FCI NORB=2 &END~0.5 0 0 2 1                   | names no integral
            &FCI NORB=2 &END~0.5 2 1 1 0                   | names no integral
            &FCI NORB=2 &END~0.5 2 1 1 1~0.4 1 1 1 2       | 3:1: This integral is 0.4
            &FCI NORB=2 &END~0 0 0 0 0~0 0 0 0 0           | Only one set
            """)
    void refusesABadFcidumpWithThePlace(String text, String message) {
        assertRefused(text, message);
    }

    @Test
    void refusesPastItsLimits() {
        String numbers = IntStream.range(0, 40).mapToObj(j -> j + "^ " + j).collect(Collectors.joining(" ", "[", "]"));
        assertThatThrownBy(() -> read(numbers)).hasMessageContaining("Pauli products, the limit");
        List<String> lines = new ArrayList<>(List.of("&FCI NORB=600 &END"));
        IntStream.range(0, 360_000).forEach(n -> lines.add("1 " + (n / 600 + 1) + " " + (n % 600 + 1) + " 0 0"));
        assertThatThrownBy(() -> read(String.join("\n", lines))).hasMessageContaining("distinct integrals, the limit");
        assertThatThrownBy(() -> LibraryFiles.model("h3.fcidump", new ModelOptions().qubits(4)))
                .hasMessageContaining("orbitals need 6 qubits");
    }
}
