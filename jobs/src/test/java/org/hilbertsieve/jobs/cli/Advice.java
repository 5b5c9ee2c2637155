package org.hilbertsieve.jobs.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;

/** Reads a message as a user would who types what it says, and knows nothing else. */
final class Advice {
    private static final String VALUE = "('[^']*'|[\\w./*,-]*[\\w*])";
    private static final String OPTION =
            "--(?:(?:input-format|input|column|count-column|bit-columns|key|register|on-invalid|source-bits) " + VALUE
                    + "|integers|spins|pad-left)";
    private static final Pattern ONE = Pattern.compile(OPTION);
    private static final Pattern RUN = Pattern.compile(OPTION + "(?: " + OPTION + ")*");
    private static final Pattern MEMBERS = Pattern.compile("--key (?:names each member to read:|among) '([^']*)'");

    private Advice() {}

    /** Each run of options in the text, by option. A switch has the empty value. */
    static List<Map<String, String>> in(String text) {
        List<Map<String, String>> all = new ArrayList<>();
        MEMBERS.matcher(text).results().forEach(member -> all.add(Map.of("--key", member.group(1))));
        RUN.matcher(text).results().forEach(run -> all.add(options(run.group())));
        return all.stream().distinct().toList();
    }

    static Map<String, String> options(String typed) {
        Map<String, String> options = new LinkedHashMap<>();
        ONE.matcher(typed)
                .results()
                .forEach(option -> options.put(
                        option.group().split(" ")[0],
                        Objects.toString(option.group(1), "").replace("'", "")));
        return options;
    }
}
