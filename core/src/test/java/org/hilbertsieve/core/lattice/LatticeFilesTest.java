package org.hilbertsieve.core.lattice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.hilbertsieve.core.builtin.BuiltInModel;
import org.hilbertsieve.core.model.Grid;
import org.hilbertsieve.core.model.Model;
import org.hilbertsieve.core.model.ModelOptions;
import org.hilbertsieve.core.state.State;
import org.hilbertsieve.core.testing.BruteForce;
import org.hilbertsieve.core.text.SourceText;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LatticeFilesTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "0 1\n2 1\n1 0\n",
                "# a path\n0,1\n\n1,2",
                "[[0, 1], [1, 2]]",
                "\t0\t1\n\t1\t2\n",
                ",0,1\n,1,2\n",
                "(0, 1)\n(1, 2)\n",
                "0 1 {}\n1 2 {'weight': 2}\n",
                "source,target,weight\n0,1,0.5\n1,2,7\n",
                ",0,1\n0,0,1\n1,1,2\n",
                "0.0e+00\t1.0e+00\n1.0e+00\t2.0e+00\n",
                "\uFEFFa;b\r\n0;1\r\n\"1\";\"2\"\r\n"
            })
    void edgesAsPeopleAndProgramsWriteThem(String text) {
        assertThat(LatticeFiles.edges(file(text), null).bonds()).containsExactly(new int[] {0, 1}, new int[] {1, 2});
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0 0\n1.5 0\n1.5 -1.5\n",
                "x;y\n0;0\n1,5;0\n1,5;−1,5\n",
                "id,x (um),y (um)\n7,0,0\n8,1.5,0\n9,1.5,-1.5",
                "0\n1.5\n3",
                "x,y,x_err\n0,0,9\n1.5,0,0\n1.5,-1.5,9\n",
                "[[0. 0.]\n [1.5 0.]\n [1.5 -1.5]]"
            })
    void coordinatesAsPeopleAndProgramsWriteThem(String text) {
        Lattice lattice = LatticeFiles.coordinates(file(text), 1.6);

        assertThat(lattice.bonds()).containsExactly(new int[] {0, 1}, new int[] {1, 2});
        assertThat(lattice.warnings()).isEmpty();
    }

    @Test
    void aBadRowGetsItsLineAndTheRule() {
        Map.of(
                        "0 1\n1 4\n",
                        "f:2:1: There is no site 4: sites are whole numbers from 0 to 3",
                        "0 1\n1 2 3\n",
                        "f:2:1: This row has 3 values, but the first has 2",
                        "0 1\n\n2 2\n",
                        "f:3:1: This edge joins site 2 to itself",
                        "0 1\n1 b\n",
                        "f:2:1: 'b' is no number",
                        "0 1 2\n",
                        "f:1:1: This row has 3 numbers, but an edge is a pair",
                        "(0, 1)\n1 2\n",
                        "f:2:1: This stands outside the brackets",
                        "0,1\n#DIV/0!,2\n",
                        "f:2:1: '#DIV/0!' is no number",
                        "# nothing\n",
                        "f:1:1: The file has no row")
                .forEach((text, message) -> assertThatThrownBy(() -> LatticeFiles.edges(file(text), 4))
                        .hasMessageStartingWith(message));
    }

    @Test
    void warnsOfADistanceNearTheRadiusAndOfLoneSites() {
        assertThat(LatticeFiles.coordinates(file("0 0\n1 0\n0.5 0.8661\n"), 1).warnings())
                .satisfiesExactly(
                        near -> assertThat(near)
                                .contains(
                                        "Sites 1 and 2 are 1.000065 apart, within rounding", "count as no neighbours"),
                        lone -> assertThat(lone).contains("without a neighbour: 1 of 3, first site 2"));
        assertThat(Lattice.ofCoordinates(new double[][] {{0.1}, {0.4}}, 0.3).bonds())
                .hasSize(1);
    }

    @Test
    void warnsOfAFirstLineThatCouldBeTheHeaderOfPandas() {
        assertThat(LatticeFiles.edges(file("0,1\n0,2\n1,2\n"), null).warnings())
                .singleElement()
                .asString()
                .contains("was read as data", "source,target");
        assertThat(LatticeFiles.coordinates(file("0,1\n0.0,0.0\n1.0,0.0\n"), 1.2)
                        .warnings())
                .singleElement()
                .asString()
                .contains("replace it by x,y;");
        assertThat(LatticeFiles.edges(file("source,target\n0,1\n0,2\n"), null).warnings())
                .isEmpty();
    }

    @Test
    void theCoordinatesOfAGridGiveItsSubspaces() {
        double[][] positions = IntStream.range(0, 12)
                .mapToObj(site -> new double[] {site % 4, site / 4})
                .toArray(double[][]::new);
        for (BuiltInModel model : List.of(BuiltInModel.XXX, BuiltInModel.PXP)) {
            assertThat(BruteForce.labels(model.build(new ModelOptions().coordinates(positions, 1.2))))
                    .isEqualTo(BruteForce.labels(model.build(new ModelOptions().grid(new Grid(3, 4)))));
        }
    }

    @Test
    void hoppingOnAnyConnectedGraphKeepsTheNumberOfOnes() {
        ModelOptions star = new ModelOptions().edges(4, new int[] {3, 0}, new int[] {3, 1}, new int[] {3, 2});

        assertThat(BruteForce.census(BuiltInModel.XXX.build(star)).values()).containsExactly(1L, 4L, 6L, 4L, 1L);
        assertThatThrownBy(() -> new ModelOptions().edges(2, new int[] {1, 2}))
                .hasMessageContaining("[1, 2] is no edge");
    }

    @Test
    void aBlockadeTakesUpToFifteenNeighbours() {
        IntFunction<Model> clique = sites ->
                BuiltInModel.PXP.build(new ModelOptions().lattice(Lattice.ofCoordinates(new double[sites][1], 1)));

        assertThat(BruteForce.subspace(clique.apply(16), State.zeros(16))).hasSize(17);
        assertThatThrownBy(() -> clique.apply(17))
                .hasMessageContaining("Site 0 has 16 neighbours, but a blockade may have 15");
    }

    private static SourceText file(String text) {
        return new SourceText("f", text);
    }
}
