package org.hilbertsieve.core.search;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Moves in blocks of 64, numbered by falling top bit. For each byte of a state that a block tests, a page of 256 masks
 * says which of its moves that byte allows, so a few look-ups test all 64 wherever their gates sit. Immutable.
 */
final class MoveTable {
    private final int[] firstPage;
    private final int[] pagePosition;
    private final long[] pages;
    private final long[] present;
    private final int[] firstFlip;
    private final int[] flipWord;
    private final long[] flipMask;
    private final int[] tops;
    private final int[] countFrom;

    /** @param moves sorted by falling top bit */
    MoveTable(List<DirectedMove> moves, int qubits) {
        int blocks = (moves.size() + Long.SIZE - 1) / Long.SIZE;
        firstPage = new int[blocks + 1];
        present = new long[blocks];
        IntArrayList positions = new IntArrayList();
        for (int block = 0; block < blocks; block++) {
            List<DirectedMove> members = block(moves, block);
            testedBytes(members).stream().forEach(index -> positions.add(index * Byte.SIZE));
            firstPage[block + 1] = positions.size();
            present[block] = -1L >>> (Long.SIZE - members.size());
        }
        pagePosition = positions.toIntArray();
        pages = new long[pagePosition.length << Byte.SIZE];
        for (int block = 0; block < blocks; block++) {
            fillPages(block, block(moves, block));
        }

        firstFlip = new int[moves.size() + 1];
        tops = new int[moves.size()];
        countFrom = new int[qubits + 1];
        IntArrayList words = new IntArrayList();
        LongArrayList masks = new LongArrayList();
        for (int move = 0; move < moves.size(); move++) {
            int[] flipped = moves.get(move).flipped();
            Arrays.sort(flipped);
            for (int i = 0; i < flipped.length; i++) {
                if (i == 0 || flipped[i] >>> 6 != flipped[i - 1] >>> 6) {
                    words.add(flipped[i] >>> 6);
                    masks.add(0L);
                }
                masks.set(masks.size() - 1, masks.getLong(masks.size() - 1) | 1L << flipped[i]);
            }
            firstFlip[move + 1] = words.size();
            tops[move] = moves.get(move).top();
            countFrom[tops[move]]++;
        }
        for (int bit = qubits - 1; bit >= 0; bit--) {
            countFrom[bit] += countFrom[bit + 1];
        }
        flipWord = words.toIntArray();
        flipMask = masks.toLongArray();
    }

    /** How many pages, of 2 KiB each, a table of these moves would hold. */
    static int pageCount(List<DirectedMove> moves) {
        int count = 0;
        for (int block = 0; block * Long.SIZE < moves.size(); block++) {
            count += testedBytes(block(moves, block)).cardinality();
        }
        return count;
    }

    private static List<DirectedMove> block(List<DirectedMove> moves, int block) {
        return moves.subList(block * Long.SIZE, Math.min(moves.size(), (block + 1) * Long.SIZE));
    }

    private static BitSet testedBytes(List<DirectedMove> moves) {
        BitSet bytes = new BitSet();
        for (DirectedMove move : moves) {
            for (int position : move.tested()) {
                bytes.set(position / Byte.SIZE);
            }
        }
        return bytes;
    }

    private void fillPages(int block, List<DirectedMove> members) {
        int first = firstPage[block];
        int end = firstPage[block + 1];
        long[][] needing = new long[2][(end - first) * Byte.SIZE];
        for (int member = 0; member < members.size(); member++) {
            for (int bit = 0; bit < 2; bit++) {
                for (int position : members.get(member).needing(bit)) {
                    int page = Arrays.binarySearch(pagePosition, first, end, position & -Byte.SIZE);
                    needing[bit][(page - first) * Byte.SIZE + position % Byte.SIZE] |= 1L << member;
                }
            }
        }
        for (int entry = first << Byte.SIZE; entry < end << Byte.SIZE; entry++) {
            long refused = 0;
            for (int j = 0; j < Byte.SIZE; j++) {
                refused |= needing[~entry >> j & 1][((entry >> Byte.SIZE) - first) * Byte.SIZE + j];
            }
            pages[entry] = ~refused;
        }
    }

    /** The number of moves that flip {@code bit} or a higher one. They come first. */
    int countFrom(int bit) {
        return countFrom[bit];
    }

    /** The number of moves whose top bit is no lower than this one's. */
    int countThrough(int move) {
        return countFrom[tops[move]];
    }

    /** The moves of a block that apply to a state of one word, as a mask. */
    long enabled(long state, int block) {
        long enabled = present[block];
        for (int page = firstPage[block], end = firstPage[block + 1]; page < end; page++) {
            enabled &= pages[page << Byte.SIZE | (int) (state >>> pagePosition[page]) & 0xFF];
        }
        return enabled;
    }

    long enabled(long[] state, int block) {
        long enabled = present[block];
        for (int page = firstPage[block], end = firstPage[block + 1]; page < end; page++) {
            int position = pagePosition[page];
            enabled &= pages[page << Byte.SIZE | (int) (state[position >>> 6] >>> position) & 0xFF];
        }
        return enabled;
    }

    /** The bits of a block's mask that stand for moves numbered below {@code limit}, of which it must hold one. */
    static long below(int limit, int block) {
        return -1L >>> Math.max(0, (block + 1) * Long.SIZE - limit);
    }

    /** Applies a move to a state of one word. */
    long apply(long state, int move) {
        return state ^ flipMask[move];
    }

    /** Applies a move in place. Applying it again undoes it. */
    void apply(long[] state, int move) {
        for (int i = firstFlip[move], end = firstFlip[move + 1]; i < end; i++) {
            state[flipWord[i]] ^= flipMask[i];
        }
    }
}
