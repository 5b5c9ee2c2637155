package org.hilbertsieve.bench;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.hilbertsieve.core.builtin.BuiltInModel;
import org.hilbertsieve.core.model.Model;
import org.hilbertsieve.core.model.ModelOptions;
import org.hilbertsieve.core.modelfile.ModelFileReader;
import org.hilbertsieve.core.text.SourceText;

/**
 * The baseline census on one thread: a union-find over all states in one int array, with no Spark. It visits only the
 * states that a move applies to, in ascending order. Prints subspaces, frozen and largest.
 */
public final class PlainUnionFind {
    private PlainUnionFind() {}

    /** Takes a built-in model's name or a model file, and the qubits. */
    public static void main(String[] args) throws IOException {
        Model model = model(args[0], new ModelOptions().qubits(Integer.parseInt(args[1])));
        int[] parent = new int[1 << model.qubits()];
        for (int state = 0; state < parent.length; state++) {
            parent[state] = state;
        }
        for (StateEdges move : StateEdges.of(model)) {
            joinAll(parent, (parent.length - 1) & ~move.mask(), move.from(), move.to());
        }
        System.out.println(figures(parent));
    }

    private static Model model(String source, ModelOptions options) throws IOException {
        Optional<BuiltInModel> builtIn = BuiltInModel.named(source);
        if (builtIn.isPresent()) {
            return builtIn.get().build(options);
        }
        try (InputStream in = Files.newInputStream(Path.of(source))) {
            return ModelFileReader.read(SourceText.read(source, in), options);
        }
    }

    private static void joinAll(int[] parent, int free, int from, int to) {
        int rest = 0;
        do {
            int a = root(parent, rest | from);
            int b = root(parent, rest | to);
            parent[Math.max(a, b)] = Math.min(a, b);
            rest = (rest - free) & free;
        } while (rest != 0);
    }

    private static int root(int[] parent, int state) {
        int at = state;
        while (parent[at] != at) {
            parent[at] = parent[parent[at]];
            at = parent[at];
        }
        return at;
    }

    /** A root's slot takes minus its size, so no second array is needed. */
    private static String figures(int[] parent) {
        long subspaces = 0;
        long frozen = 0;
        int largest = 1;
        for (int state = 0; state < parent.length; state++) {
            int above = parent[state];
            if (above == state) {
                parent[state] = -1;
                subspaces++;
                frozen++;
            } else {
                int root = parent[above] < 0 ? above : parent[above];
                parent[state] = root;
                int size = -(--parent[root]);
                frozen -= size == 2 ? 1 : 0;
                largest = Math.max(largest, size);
            }
        }
        return subspaces + " " + frozen + " " + largest;
    }
}
