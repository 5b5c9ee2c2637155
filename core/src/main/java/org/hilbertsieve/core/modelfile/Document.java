package org.hilbertsieve.core.modelfile;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.core.modelfile.YamlNode.Kind;
import org.hilbertsieve.core.text.SourceText;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.CollectionEndEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.MappingStartEvent;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/** Builds the nodes of a YAML or JSON text from the parser's events. Tags are ignored, so no object is ever made. */
final class Document {
    static final int MAX_CHARACTERS = 16 << 20;
    static final int MAX_NESTING = 32;

    private static final Pattern JSON = Pattern.compile("(?:\\s*+(?://|#).*+){0,100}+\\s*+\\{");
    private static final Pattern INDENTING_TAB = Pattern.compile("(?m)^ *+\\t[ \\t]*+(?=[^\\s#])");

    private final SourceText source;
    private final Iterator<Event> events;
    private final Map<String, Anchored> anchors = new HashMap<>();

    /** The characters and values so far, with every alias written out. */
    private long size;

    private record Anchored(YamlNode node, long size) {}

    private Document(SourceText source, Iterator<Event> events) {
        this.source = source;
        this.events = events;
    }

    static YamlNode parse(SourceText source) {
        String text = source.text();
        if (text.length() > MAX_CHARACTERS) {
            throw tooLarge(start(source, 0));
        }
        var tab = INDENTING_TAB.matcher(text);
        if (!JSON.matcher(text).lookingAt() && tab.find()) {
            throw source.errorAt(tab.start(), "This line is indented with a tab, which YAML forbids. Use spaces.");
        }
        // A buffer that holds the whole text spares the parser from copying long scalars.
        LoadSettings settings = LoadSettings.builder()
                .setCodePointLimit(Integer.MAX_VALUE)
                .setBufferSize(text.length() + 2)
                .build();
        try {
            String spaced = forParser(text);
            return new Document(source, new Parse(settings).parseString(spaced).iterator()).root();
        } catch (MarkedYamlEngineException e) {
            throw syntax(source, e.getProblemMark().map(Mark::getIndex).orElse(0), e.getProblem());
        } catch (ReaderException e) {
            int offset = Math.max(0, text.indexOf(e.getCodePoint()));
            throw syntax(source, text.codePointCount(0, offset), "special characters are not allowed");
        } catch (YamlEngineException | IllegalArgumentException e) {
            throw syntax(source, 0, String.valueOf(e.getMessage()));
        }
    }

    /**
     * Keeps every offset. JSON is YAML but for its tabs and the comment lines that editors allow in it. The C1 controls
     * are what a comment in a legacy code page decodes to.
     */
    private static String forParser(String text) {
        return text.replace('\t', ' ')
                .replace('\u00a0', ' ')
                .replaceAll("[\\x80-\\x9f]", "\ufffd")
                .replaceAll("(?m)^( *+)//", "$1# ");
    }

    private YamlNode root() {
        List<YamlNode> documents = new ArrayList<>();
        while (events.hasNext()) {
            if (events.next() instanceof NodeEvent event) {
                YamlNode node = read(event, 0);
                if (!node.isScalar() || !node.text().isEmpty()) {
                    documents.add(node);
                }
                if (documents.size() > 1) {
                    throw node.error("A second document starts here, but a file holds one model. Split the file.");
                }
            }
        }
        return documents.isEmpty() ? start(source, 0) : documents.get(0);
    }

    private YamlNode read(NodeEvent event, int depth) {
        YamlNode here = start(source, event.getStartMark().map(Mark::getIndex).orElse(0));
        long before = size;
        if (event instanceof AliasEvent alias) {
            String name = alias.getAlias().getValue();
            Anchored target = anchors.get(name);
            if (target == null) {
                throw here.error("The alias " + UserException.quote("*" + name) + " names no value that is complete"
                        + " before it. Define the anchor above, outside the value that uses it.");
            }
            grow(target.size(), here);
            return target.node();
        }
        YamlNode node;
        if (event instanceof ScalarEvent scalar) {
            boolean folded = !scalar.isLiteral()
                    && !scalar.getStartMark()
                            .map(Mark::getLine)
                            .equals(scalar.getEndMark().map(Mark::getLine));
            node = new YamlNode(source, here.position(), Kind.SCALAR, scalar.getValue(), folded, List.of());
        } else if (depth == MAX_NESTING) {
            throw here.error("Values nest more than " + MAX_NESTING + " deep, the limit. Check the brackets.");
        } else {
            List<YamlNode> items = new ArrayList<>();
            for (Event next = events.next(); !(next instanceof CollectionEndEvent); next = events.next()) {
                items.add(read((NodeEvent) next, depth + 1));
            }
            node = new YamlNode(
                    source,
                    here.position(),
                    event instanceof MappingStartEvent ? Kind.MAPPING : Kind.LIST,
                    "",
                    false,
                    items);
        }
        grow(1L + node.text().length(), here);
        event.getAnchor().ifPresent(anchor -> anchors.put(anchor.getValue(), new Anchored(node, size - before)));
        return node;
    }

    private void grow(long more, YamlNode here) {
        size += more;
        if (size > MAX_CHARACTERS) {
            throw tooLarge(here);
        }
    }

    private static YamlNode start(SourceText source, int position) {
        return new YamlNode(source, position, Kind.SCALAR, "", false, List.of());
    }

    private static UserException tooLarge(YamlNode here) {
        return here.error("With its aliases written out, the model file is longer than " + MAX_CHARACTERS
                + " characters, the limit. Give each gate once, with all its sites.");
    }

    private static UserException syntax(SourceText source, int position, String problem) {
        return start(source, position)
                .error("This is not valid YAML or JSON: " + UserException.quote(problem)
                        + ". Check the indentation, quotes and brackets here and on the line above.");
    }
}
