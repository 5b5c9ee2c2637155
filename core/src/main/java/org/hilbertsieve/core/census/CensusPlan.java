package org.hilbertsieve.core.census;

import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Optional;
import java.util.zip.CRC32;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.core.model.Model;
import org.jspecify.annotations.Nullable;

/**
 * A model's census, cut into tiles that can be labelled in any order and on any machine. Only the edit maps and the
 * settings are serialized: a JVM that receives the plan works out the shared labellings once, for all its threads.
 */
public final class CensusPlan implements Serializable {
    /** A state, and the size of a subspace, must fit a positive long. */
    public static final int MAX_QUBITS = 62;

    private static final long serialVersionUID = 1L;
    private static final int MAX_WORK_LOG = 41;
    private static final long MAX_BLOCK_LOAD = 8 * BlockLine.MAX_LOAD;

    private record TiledGraph(Contraction graph, Tiling tiling) {}

    private final Model model;
    private final int blockQubits;
    private final Tiling.Cutting cutting;
    private transient @Nullable TiledGraph tiled;
    private transient @Nullable Footprints footprints;
    private transient @Nullable LabelMembers leadingMembers;
    private transient @Nullable LabelMembers trailingMembers;

    private CensusPlan(Model model, Contraction graph, Tiling.Cutting cutting) {
        this.model = model;
        this.blockQubits = graph.blockQubits();
        this.cutting = cutting;
        this.tiled = new TiledGraph(graph, new Tiling(graph, cutting));
    }

    /**
     * Plans a census, in bounded memory.
     *
     * @param blockQubits the number of trailing qubits, or null to choose it
     * @param keepSectors whether to put connected blocks into one tile, which leaves less or nothing to merge
     * @throws TooLargeException if the census is past the engine's limits
     */
    public static CensusPlan of(Model model, @Nullable Integer blockQubits, boolean keepSectors) {
        if (blockQubits != null && blockQubits < 1) {
            throw new UserException("--block-qubits " + blockQubits
                    + " is too small: a block has at least 1 qubit. Raise it, or leave it out to have it chosen.");
        }
        if (model.qubits() > MAX_QUBITS) {
            throw new TooLargeException(
                    model,
                    "the limit is " + MAX_QUBITS / model.levels().bits() + " "
                            + model.levels().noun(),
                    null);
        }
        Optional<Contraction> fitting = blockQubits == null
                ? Contraction.of(model)
                : Contraction.of(model, Math.min(blockQubits, model.sites()));
        Contraction graph = fitting.orElseThrow(() -> new TooLargeException(
                model, "the labelling that its blocks share would pass a fixed limit of memory", blockQubits));
        long work = graph.vertices() + graph.edges();
        if (work > 1L << MAX_WORK_LOG) {
            String rule =
                    "the contracted graph has " + work + " vertices and edges, and the limit is 2^" + MAX_WORK_LOG;
            throw new TooLargeException(model, rule, blockQubits);
        }
        if (Arrays.stream(graph.loads()).max().orElse(0) > MAX_BLOCK_LOAD) {
            throw new TooLargeException(model, "one block has more edges than a task can hold", blockQubits);
        }
        return new CensusPlan(model, graph, keepSectors ? Tiling.Cutting.SECTORS : Tiling.Cutting.EVEN);
    }

    /** The same census in tiles that cut far fewer edges, if there are such. An even cut stays as it is. */
    public CensusPlan thinned() {
        CensusPlan other = cutting == Tiling.Cutting.SECTORS && cutEdges() > 0 ? inBranches() : this;
        return 2 * other.cutEdges() < cutEdges() ? other : this;
    }

    CensusPlan inBranches() {
        return new CensusPlan(model, graph(), Tiling.Cutting.BRANCHES);
    }

    public int qubits() {
        return model.qubits();
    }

    /** The states of all tiles together. */
    public long states() {
        return model.states().longValueExact();
    }

    public int blockQubits() {
        return blockQubits;
    }

    public int blocks() {
        return graph().leading().count();
    }

    public int tiles() {
        return tiling().tiles();
    }

    /** The vertices of the contracted graph, over all tiles. */
    public long vertices() {
        return graph().vertices();
    }

    /** The edges of the contracted graph, over all tiles. */
    public long edges() {
        return graph().edges();
    }

    /** The edges between different tiles. If there are none, each tile's components are subspaces. */
    public long cutEdges() {
        return tiling().cutEdges();
    }

    /** Labels every vertex of a tile, for its tables. The result is the same on every call. */
    public Tile label(int tile) {
        return new Tile(this, tile, Footprints.whole(graph().trailing()));
    }

    /** Labels only the vertices that have an edge, which is all that an outline needs. */
    public Outline outline(int tile) {
        return new Tile(this, tile, footprints()).outline();
    }

    private synchronized Footprints footprints() {
        if (footprints == null) {
            footprints = Footprints.of(graph());
        }
        return footprints;
    }

    /** The number of states in a tile. */
    public long states(int tile) {
        Tiling tiling = tiling();
        long[] sizes = graph().leading().sizes();
        long leadingStrings = 0;
        for (int place = 0; place < tiling.blockCount(tile); place++) {
            leadingStrings += sizes[tiling.block(tile, place)];
        }
        return leadingStrings * model.levels().states(blockQubits).longValueExact();
    }

    /**
     * Equal for plans whose outlines can be mixed. Beyond the model it covers the numbering of every vertex and edge,
     * which the order of the gates, the settings or another version of the planner could change.
     */
    public String fingerprint() {
        CRC32 numbering = new CRC32();
        Contraction graph = graph();
        Tiling tiling = tiling();
        ByteBuffer word = ByteBuffer.allocate(2 * Long.BYTES);
        for (Labelling labelling : new Labelling[] {graph.leading(), graph.trailing()}) {
            for (int label = 0; label < labelling.count(); label++) {
                word.clear().putLong(labelling.least()[label]).putLong(labelling.bits());
                numbering.update(word.flip());
            }
        }
        for (int block = 0; block < blocks(); block++) {
            numbering.update(word.clear()
                    .putInt(tiling.tileOf(block))
                    .putInt(tiling.placeOf(block))
                    .flip());
        }
        for (Contraction.Crossing crossing : graph.crossings()) {
            for (Relation relation : new Relation[] {crossing.blocks(), crossing.labels()}) {
                for (int i = 0; i < relation.size(); i++) {
                    word.clear().putInt(i).putInt(relation.from()[i]).putInt(relation.to()[i]);
                    numbering.update(word.flip());
                }
            }
        }
        return model.fingerprint() + "-" + blockQubits + "-" + tiles() + "-"
                + HexFormat.of().toHexDigits((int) numbering.getValue());
    }

    Contraction graph() {
        return tiled().graph;
    }

    Tiling tiling() {
        return tiled().tiling;
    }

    synchronized LabelMembers leadingMembers() {
        if (leadingMembers == null) {
            leadingMembers = new LabelMembers(graph().leading());
        }
        return leadingMembers;
    }

    synchronized LabelMembers trailingMembers() {
        if (trailingMembers == null) {
            trailingMembers = new LabelMembers(graph().trailing());
        }
        return trailingMembers;
    }

    private synchronized TiledGraph tiled() {
        if (tiled == null) {
            Contraction graph = Contraction.of(model, blockQubits).orElseThrow();
            tiled = new TiledGraph(graph, new Tiling(graph, cutting));
        }
        return tiled;
    }

    /** A census that the graph engine refuses. */
    public static final class TooLargeException extends UserException {
        private static final long serialVersionUID = 1L;

        private final String rule;

        private TooLargeException(Model model, String rule, @Nullable Integer blockQubits) {
            super("A census of this model on " + model.sites() + " "
                    + model.levels().noun() + " is too large for the graph engine"
                    + (blockQubits == null ? "" : " with --block-qubits " + blockQubits) + ": " + rule + ". Try "
                    + (blockQubits == null ? "" : "it without --block-qubits, ")
                    + "--engine diagram if the gates are local, fewer qubits, or the subspace command for one"
                    + " subspace.");
            this.rule = rule;
        }

        /** The limit that was passed, as a clause. */
        public String rule() {
            return rule;
        }
    }
}
