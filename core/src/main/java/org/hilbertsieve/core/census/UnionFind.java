package org.hilbertsieve.core.census;

/** Disjoint sets in one array of parents. A parent is never above its child, so a root is the least of its set. */
final class UnionFind {
    private UnionFind() {}

    static int[] singletons(int count) {
        int[] parent = new int[count];
        for (int i = 0; i < count; i++) {
            parent[i] = i;
        }
        return parent;
    }

    /** Rem's algorithm with splicing. Returns whether the two were in different sets. */
    static boolean union(int[] parent, int one, int other) {
        int a = one;
        int b = other;
        int aboveA = parent[a];
        int aboveB = parent[b];
        while (aboveA != aboveB) {
            if (aboveA > aboveB) {
                parent[a] = aboveB;
                if (aboveA == a) {
                    return true;
                }
                a = aboveA;
                aboveA = parent[a];
            } else {
                parent[b] = aboveA;
                if (aboveB == b) {
                    return true;
                }
                b = aboveB;
                aboveB = parent[b];
            }
        }
        return false;
    }

    /** Replaces each parent by the number of its set, in the order of the roots, and returns the count of sets. */
    static int number(int[] parent) {
        int sets = 0;
        for (int i = 0; i < parent.length; i++) {
            int above = parent[i];
            parent[i] = sets;
            parent[i] = parent[above];
            sets += (i - above - 1) >>> 31;
        }
        return sets;
    }
}
