package org.hilbertsieve.jobs.shots.vendors;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.core.state.BitOrder;
import org.hilbertsieve.jobs.shots.BitDecoder;
import org.hilbertsieve.jobs.shots.Bits;
import org.hilbertsieve.jobs.shots.Decoded;
import org.hilbertsieve.jobs.shots.ShotFormat;
import org.hilbertsieve.jobs.shots.ShotOptions;
import org.hilbertsieve.jobs.shots.json.DocumentShots;
import org.hilbertsieve.jobs.shots.json.Node;

/** Shots of neutral atoms, from Braket and Bloqade. Bit 1 is the Rydberg state, which the second image shows as 0. */
final class Analog {
    private record Images(Node status, String success, Node pre, Node post) {}

    private Analog() {}

    static void braket(Node node, DocumentShots out) {
        out.format("braket-analog", BitOrder.Q0_FIRST, ShotFormat.BRAKET);
        List<Images> shots = node.get("measurements").items().stream()
                .map(shot -> new Images(
                        shot.get("shotMetadata").get("shotStatus"),
                        "Success",
                        shot.get("shotResult").get("preSequence"),
                        shot.get("shotResult").get("postSequence")))
                .toList();
        out.checkShots(node.get("taskMetadata").get("shots"), shots.size());
        add(shots, IntStream.range(0, sites(shots)).toArray(), out);
    }

    /** The objects that hold a task's result, wherever a version of Bloqade puts them. */
    static List<Node> bloqadeTasks(Node node) {
        List<Node> tasks = new ArrayList<>();
        find(node, List.of("task_result_ir", "shot_outputs"), tasks);
        return tasks;
    }

    static void bloqade(Node node, DocumentShots parent) {
        parent.format("bloqade", BitOrder.Q0_FIRST, ShotFormat.BLOQADE, ShotFormat.BRAKET);
        parent.options().requireNoRegisters(node.where());
        List<Node> tasks = bloqadeTasks(node);
        for (int i = 0; i < tasks.size(); i++) {
            Node task = tasks.get(i);
            DocumentShots out = parent.among("task", i, tasks.size());
            if (task.get("metadata").value() instanceof Map<?, ?> parameters) {
                for (Map.Entry<?, ?> parameter : parameters.entrySet()) {
                    if (parameter.getValue() instanceof Number || parameter.getValue() instanceof String) {
                        out = out.with(parameter.getKey().toString(), parameter.getValue());
                    }
                }
            }
            List<Images> shots = member(task, "shot_outputs").stream()
                    .map(shot -> new Images(
                            shot.get("shot_status"), "Completed", shot.get("pre_sequence"), shot.get("post_sequence")))
                    .toList();
            if (shots.isEmpty()) {
                out.warn(task.where() + " is a task without shots. Fetch its results, and save the job again.");
                continue;
            }
            List<int[]> copies = copies(task.get("parallel_decoder"), sites(shots));
            for (int copy = 0; copy < copies.size(); copy++) {
                add(shots, copies.get(copy), out.among("copy", copy, copies.size()));
            }
        }
    }

    /** The sites of each side-by-side copy of the lattice. */
    static List<int[]> copies(Node decoder, int sites) {
        if (!decoder.exists()) {
            return List.of(IntStream.range(0, sites).toArray());
        }
        Map<String, TreeMap<Integer, Integer>> copies = new LinkedHashMap<>();
        for (Node site : member(decoder, "mapping")) {
            Integer before = copies.computeIfAbsent(
                            site.get("cluster_index").list().toString(), key -> new TreeMap<>())
                    .put(
                            site.get("cluster_location_index").count(Integer.MAX_VALUE),
                            site.get("global_location_index").count(ShotOptions.MAX_BITS));
            if (before != null) {
                throw site.expected("a site that its copy does not have yet");
            }
        }
        if (copies.isEmpty()) {
            throw decoder.expected("an object with a mapping");
        }
        return copies.values().stream()
                .map(copy -> copy.values().stream().mapToInt(Integer::intValue).toArray())
                .toList();
    }

    /** The list under a key, at any depth. */
    private static List<Node> member(Node node, String key) {
        List<Node> holders = new ArrayList<>();
        find(node, List.of(key), holders);
        return holders.stream()
                .filter(holder -> holder.has(key))
                .flatMap(holder -> holder.get(key).items().stream())
                .toList();
    }

    static void find(Node node, List<String> keys, List<Node> found) {
        if (node.value() instanceof Map<?, ?> map) {
            if (keys.stream().anyMatch(map::containsKey)) {
                found.add(node);
            } else {
                node.keys().forEach(key -> find(node.get(key), keys, found));
            }
        } else if (node.value() instanceof List<?> list) {
            for (int i = 0; i < list.size(); i++) {
                if (list.get(i) instanceof Map || list.get(i) instanceof List) {
                    find(node.get(i), keys, found);
                }
            }
        }
    }

    private static int sites(List<Images> shots) {
        return shots.stream()
                .mapToInt(shot -> shot.pre().exists() ? shot.pre().list().size() : 0)
                .max()
                .orElse(0);
    }

    private static void add(List<Images> shots, int[] sites, DocumentShots out) {
        BitDecoder decoder = out.decoder(sites.length);
        Set<Integer> used = Set.copyOf(out.options().bits());
        int needed = IntStream.of(sites).max().orElse(0) + 1;
        out.add("shot", shots.size(), i -> {
            Images shot = shots.get(i);
            if (!shot.success().equals(shot.status().value())) {
                String status = UserException.quote(String.valueOf(shot.status().value()));
                return DocumentShots.Outcome.once(null, Decoded.invalid("the shot's status is " + status));
            }
            String pre =
                    shot.pre().exists() ? decoder.entries(shot.pre().list()).bits() : "";
            String post =
                    shot.post().exists() ? decoder.entries(shot.post().list()).bits() : "";
            if (!Bits.isBinary(pre + post) || pre.length() != post.length() || pre.length() < needed) {
                return DocumentShots.Outcome.once(
                        null, Decoded.invalid("the shot's two images do not have 0 or 1 for every site"));
            }
            char[] atoms = new char[sites.length];
            int empty = -1;
            for (int site = sites.length - 1; site >= 0; site--) {
                atoms[site] = pre.charAt(sites[site]) == '0' ? 'e' : post.charAt(sites[site]) == '0' ? 'r' : 'g';
                empty = atoms[site] == 'e' && (used.isEmpty() || used.contains(site)) ? site : empty;
            }
            String letters = new String(atoms);
            return DocumentShots.Outcome.once(
                    letters,
                    empty >= 0
                            ? BitDecoder.unloaded(empty)
                            : decoder.finish(
                                    letters.replace('r', '1').replace('g', '0').replace('e', '0'), BitOrder.Q0_FIRST));
        });
    }
}
