package org.hilbertsieve.core.state;

import java.util.Arrays;

/** A union-find over the integers from 0, in which each set is known by its least member. */
public final class DisjointSets {
    private final int[] parent;

    public DisjointSets(int size) {
        parent = new int[size];
        Arrays.setAll(parent, member -> member);
    }

    public int size() {
        return parent.length;
    }

    public void join(int one, int other) {
        int a = least(one);
        int b = least(other);
        parent[Math.max(a, b)] = Math.min(a, b);
    }

    public int least(int member) {
        int at = member;
        while (parent[at] != at) {
            parent[at] = parent[parent[at]];
            at = parent[at];
        }
        return at;
    }

    /** The least member of each member's set. This is the structure's own array, so join nothing afterwards. */
    public int[] labels() {
        Arrays.setAll(parent, member -> parent[parent[member]]);
        return parent;
    }
}
