package org.hilbertsieve.jobs.shots.vendors;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.core.state.BitOrder;
import org.hilbertsieve.jobs.shots.ColumnNames;
import org.hilbertsieve.jobs.shots.Likeness;
import org.hilbertsieve.jobs.shots.ShotOptions;
import org.hilbertsieve.jobs.shots.WeightChoice;
import org.hilbertsieve.jobs.shots.json.Counts;
import org.hilbertsieve.jobs.shots.json.DocumentShots;
import org.hilbertsieve.jobs.shots.json.Evidence;
import org.hilbertsieve.jobs.shots.json.Node;

/** Finds the shots among the members of an object that is no table and no vendor's, and accounts for the other members. */
final class Members {
    /** Names that people give to a list of shots. A Quantinuum register could have one too. */
    private static final Pattern USUAL_KEY = Pattern.compile(
            "(?i)bit_?strings?|bits|shots?|samples?|states?|memory|measurements?|outcomes?|results?|data");

    private final Node node;
    private final DocumentShots out;
    private final BiConsumer<Node, DocumentShots> reader;
    private final Map<String, Node> containers = new LinkedHashMap<>();
    /** The members that hold counts or shots. */
    private final List<String> runs;

    private Members(Node node, DocumentShots out, BiConsumer<Node, DocumentShots> reader) {
        this.node = node;
        this.out = out;
        this.reader = reader;
        node.map().forEach((key, value) -> {
            if (Evidence.isContainer(value)) {
                containers.put(String.valueOf(key), new Node(value, node.file(), node.path() + "/" + key));
            }
        });
        this.runs = containers.keySet().stream()
                .filter(key -> Evidence.holdsRun(member(key).value(), out.decoder()))
                .toList();
    }

    /** @param reader reads any value */
    static void read(Node node, DocumentShots out, BiConsumer<Node, DocumentShots> reader) {
        new Members(node, out, reader).read();
    }

    private void read() {
        ShotOptions options = out.options();
        List<String> chosen = options.registers();
        boolean allLists = node.map().values().stream().allMatch(List.class::isInstance);
        boolean allObjects = node.map().values().stream().allMatch(Map.class::isInstance);
        boolean counts = containers.containsKey("counts")
                && (member("counts").value() instanceof Map
                        || member("counts").get(0).value() instanceof Map);
        boolean numbered = !runs.isEmpty() && containers.keySet().stream().allMatch(key -> key.matches("[\\d.]+"));
        if (allLists
                && options.format() == null
                && !counts
                && !numbered
                && out.container().equals("json")
                && Quantinuum.isRaw(node, options)) {
            registers();
        } else if (chosen.size() == 1 && containers.containsKey(chosen.get(0))) {
            one(chosen.get(0), out.withoutRegisters(), true);
        } else if (counts) {
            one("counts", out, false);
        } else if (allObjects
                && (runs.size() != 1 || containers.size() == 1)
                && (chosen.isEmpty() || !containers.containsKey(chosen.get(0)))) {
            several();
        } else if (runs.size() == 1) {
            one(runs.get(0), out, false);
        } else if (containers.size() == 1
                && chosen.isEmpty()
                && (options.format() != null
                        || options.integers()
                        || isUsual()
                        || Evidence.areNumbers(Evidence.cells(
                                containers.values().iterator().next().value())))) {
            one(containers.keySet().iterator().next(), out, false);
        } else if (runs.size() > 1
                && chosen.isEmpty()
                && (options.format() != null || numbered)
                && runs.size() == containers.size()) {
            several();
        } else {
            throw node.refusal("is of no known layout, with the keys " + ColumnNames.list(node.keys())
                    + ". If one of them holds counts or a list of shots, name it with "
                    + (runs.isEmpty() ? "--key" : ColumnNames.option("--key", runs.get(0)) + " or the like")
                    + (runs.size() > 1 && runs.size() == containers.size()
                            ? "; to read each as a group, pass --input-format " + out.container()
                            : "")
                    + ".");
        }
    }

    private void registers() {
        if (isUsual() && out.options().bitOrder() != BitOrder.Q0_LAST) {
            throw node.refusal(
                    "has lists of shots under " + ColumnNames.list(node.keys()) + ". Pass --input-format json to follow"
                            + " --bit-order. If they are Quantinuum's registers, pass --input-format quantinuum for an H-series"
                            + " machine, with bit 0 rightmost, or --input-format helios, with bit 0 leftmost.");
        }
        if (runs.size() > 1
                && out.options().registers().isEmpty()
                && runs.stream().allMatch(key -> Likeness.of(member(key).list(), out.decoder()) == Likeness.SHOTS)) {
            throw node.refusal("has lists of shots under " + ColumnNames.list(runs) + ". To read each as a group, pass"
                    + " --input-format json. If they are Quantinuum's registers, choose with --register.");
        }
        if (!isUsual()) {
            out.warn(node.where()
                    + " was read as the registers of Quantinuum's H-series, with bit 0 rightmost; --input-format"
                    + " quantinuum confirms that. Helios has bit 0 leftmost: for that pass --input-format helios, and to follow"
                    + " --bit-order pass --input-format json.");
        }
        Quantinuum.raw(node, out);
    }

    /** Each member is a group, but counts and their probabilities are one set of shots. */
    private void several() {
        List<String> read = runs.isEmpty() ? List.copyOf(containers.keySet()) : runs;
        List<String> whole = read.stream()
                .filter(key -> !Evidence.hasFractions(Evidence.cells(member(key).value())))
                .toList();
        boolean sets = read.size() > 1
                && read.stream()
                        .allMatch(key ->
                                member(key).value() instanceof Map<?, ?> map && Evidence.areNumbers(map.values()));
        boolean aligned = sets
                && read.stream()
                                .map(key -> member(key).map().keySet())
                                .distinct()
                                .count()
                        == 1;
        long named = read.stream().filter(WeightChoice::isWeightLike).count();
        if (aligned && whole.size() == 1 && named == read.size()) {
            one(whole.get(0), out, false);
            return;
        }
        if (sets
                && ((!whole.isEmpty() && whole.size() < read.size())
                        || (aligned && named > 0 && named < read.size()))) {
            String likely = read.stream()
                    .filter(WeightChoice::isWeightLike)
                    .findFirst()
                    .orElse((whole.isEmpty() ? read : whole).get(0));
            out.warn(node.where() + ": " + ColumnNames.list(read)
                    + " were read as separate sets of counts, and the totals add"
                    + " them up. If they describe the same shots, choose one, as in "
                    + ColumnNames.option("--key", likely) + ".");
        }
        warnOfUnread(containers.keySet().stream()
                .filter(key -> !read.contains(key)
                        && !Evidence.cells(member(key).value()).isEmpty())
                .toList());
        DocumentShots fields = withFields(out);
        node.map().keySet().stream()
                .filter(key -> read.contains(String.valueOf(key)))
                .forEach(key -> {
                    Node member = member(String.valueOf(key));
                    reader.accept(aligned ? Counts.withoutGaps(member) : member, fields.with("key", key));
                });
    }

    private void one(String key, DocumentShots inside, boolean chosen) {
        List<String> others =
                containers.keySet().stream().filter(other -> !other.equals(key)).toList();
        if (!chosen) {
            warnOfUnread(others.stream()
                    .filter(other -> runs.contains(other) || mayHoldShots(member(other)))
                    .toList());
        }
        for (String other : others) {
            if (member(other).value() instanceof List
                    && WeightChoice.isWeightLike(other)
                    && member(key).value() instanceof List
                    && !runs.contains(other)) {
                out.warn(node.where() + ": " + UserException.quote(other)
                        + " was left unread. If it holds weights, pass " + ColumnNames.option("--column", key) + " "
                        + ColumnNames.option("--count-column", other) + (chosen ? " in place of --key." : "."));
            }
        }
        reader.accept(member(key), withFields(inside));
    }

    /** Whether a member that does not look like shots could be some all the same, of another width or as integers. */
    private boolean mayHoldShots(Node member) {
        return member.value() instanceof Map<?, ?> map
                ? !map.isEmpty() && Counts.isCounts(map, out.options())
                : member.list().size() > Math.max(out.decoder().stored(), 2) && !Evidence.hasFractions(member.list());
    }

    private void warnOfUnread(List<String> keys) {
        if (!keys.isEmpty()) {
            out.warn(node.file() + ": " + ColumnNames.list(keys) + (keys.size() == 1 ? " was" : " were")
                    + " left unread. If the shots are" + " there, choose the member, as in "
                    + ColumnNames.option("--key", keys.get(0)) + ".");
        }
    }

    /** The scalars beside the shots, such as a step, become columns. */
    private DocumentShots withFields(DocumentShots parent) {
        DocumentShots inside = parent;
        for (Map.Entry<?, ?> field : node.map().entrySet()) {
            if (field.getValue() != null && !Evidence.isContainer(field.getValue())) {
                inside = inside.withField(String.valueOf(field.getKey()), field.getValue());
            }
        }
        return inside;
    }

    private boolean isUsual() {
        return containers.keySet().stream().anyMatch(USUAL_KEY.asMatchPredicate());
    }

    private Node member(String key) {
        return Objects.requireNonNull(containers.get(key));
    }
}
