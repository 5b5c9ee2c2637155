package org.hilbertsieve.core.builtin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Collection;
import java.util.Collections;
import java.util.EnumSet;
import java.util.Map;
import org.hilbertsieve.core.model.Basis;
import org.hilbertsieve.core.model.Boundary;
import org.hilbertsieve.core.model.Grid;
import org.hilbertsieve.core.model.Model;
import org.hilbertsieve.core.model.ModelOptions;
import org.hilbertsieve.core.state.State;
import org.hilbertsieve.core.testing.BruteForce;
import org.hilbertsieve.core.testing.Reference;
import org.junit.jupiter.api.Test;

class BuiltInModelTest {
    @Test
    void gatesGiveTheReferenceCensus() {
        for (Map<String, String> row : Reference.rows("census.csv")) {
            if (Integer.parseInt(row.get("qubits")) <= 10) {
                Collection<Long> sizes = BruteForce.census(Reference.model(row)).values();
                assertThat(sizes.size() + " " + Collections.frequency(sizes, 1L) + " " + Collections.max(sizes))
                        .as("%s", row)
                        .isEqualTo(row.get("subspaces") + " " + row.get("frozen") + " " + row.get("largest"));
            }
        }
    }

    @Test
    void everyOperationIsUnitary() {
        for (BuiltInModel model : EnumSet.range(BuiltInModel.XXX, BuiltInModel.FREDKIN)) {
            for (Boundary boundary : Boundary.values()) {
                for (Basis basis : Basis.values()) {
                    ModelOptions options =
                            new ModelOptions().qubits(7).boundary(boundary).basis(basis);
                    assertThat(model.build(options).dynamics().step(2))
                            .isNotEmpty()
                            .allMatch(operation -> operation.matrix().isUnitary(1e-12));
                }
            }
        }
    }

    @Test
    void heisenbergKeepsItsLawInEveryBasisAndOnAGrid() {
        for (Basis basis : Basis.values()) {
            Model model = BuiltInModel.XXX.build(
                    new ModelOptions().grid(new Grid(2, 3)).basis(basis));
            assertThat(BruteForce.census(model).values()).containsExactly(1L, 6L, 15L, 20L, 15L, 6L, 1L);
        }
    }

    @Test
    void blockadeReachesTheIndependentSetsOfAGrid() {
        Model plane = BuiltInModel.PXP.build(new ModelOptions().grid(new Grid(3, 3)));
        Model torus =
                BuiltInModel.PXP.build(new ModelOptions().grid(new Grid(3, 3)).boundary(Boundary.PERIODIC));
        assertThat(BruteForce.subspace(plane, State.zeros(9))).hasSize(63);
        assertThat(BruteForce.subspace(torus, State.zeros(9))).hasSize(34);
    }

    @Test
    void aGridOfOneRowIsAChain() {
        for (Boundary boundary : Boundary.values()) {
            Model row = BuiltInModel.PXP.build(
                    new ModelOptions().grid(new Grid(1, 7)).boundary(boundary));
            assertThat(BruteForce.census(row)).isEqualTo(BruteForce.census(BuiltInModel.PXP.build(7, boundary)));
        }
    }

    @Test
    void impossibleShapesAreRefused() {
        assertThatThrownBy(() -> BuiltInModel.F4.build(new ModelOptions())).hasMessageContaining("--qubits N");
        assertThatThrownBy(() -> BuiltInModel.F4.build(4, Boundary.PERIODIC)).hasMessageContaining("at least 5");
        assertThatThrownBy(() -> BuiltInModel.F4.build(new ModelOptions().grid(new Grid(3, 3))))
                .hasMessageContaining("--grid works with xxx and pxp");
    }
}
