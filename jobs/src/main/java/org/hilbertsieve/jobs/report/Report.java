package org.hilbertsieve.jobs.report;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.codec.digest.DigestUtils;
import org.hilbertsieve.jobs.Product;
import org.hilbertsieve.jobs.Summary;

/**
 * Builds {@code report.html}. Users' text enters the page only as JSON data, which the scripts set as text; and the
 * page's content security policy runs no other script and fetches nothing.
 */
public final class Report {
    /** The longest list that a page holds. The summary itself has them whole. */
    static final int MAX_ENTRIES = 3000;

    private static final String OWN = "/org/hilbertsieve/report/";
    private static final String ECHARTS = "/META-INF/resources/webjars/echarts/5.3.1/dist/echarts.min.js";
    private static final List<String> SCRIPTS =
            List.of("page.js", "charts.js", "observables.js", "commands.js", "paper.js", "main.js");

    private Report() {}

    public static String html(Summary summary) {
        return html(summary.toMap(), summary.plots());
    }

    /** From the content of a {@code summary.json}, and {@link Summary#plots}. */
    public static String html(Map<String, ?> summary, Map<String, ?> plots) {
        String library = Product.resource(ECHARTS);
        String script =
                SCRIPTS.stream().map(name -> Product.resource(OWN + name)).collect(Collectors.joining("\n"));
        return """
                <!DOCTYPE html>
                <html lang="en">
                <head>
                <meta charset="utf-8">
                <meta name="viewport" content="width=device-width, initial-scale=1">
                <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; \
                style-src 'unsafe-inline'; script-src %s %s">
                <link rel="icon" href="data:,">
                <title>Hilbert Sieve</title>
                <style>%s</style>
                </head>
                <body>
                <main><noscript>The charts need JavaScript. The figures are in summary.json.</noscript></main>
                <script type="application/json" id="data">%s</script>
                <script>%s</script>
                <script>%s</script>
                </body>
                </html>
                """.formatted(
                        digest(library),
                        digest(script),
                        Product.resource(OWN + "report.css"),
                        data(summary, plots),
                        library,
                        script);
    }

    /** JSON with no {@code <} in it, so that nothing can close the element that holds it. */
    private static String data(Map<String, ?> summary, Map<String, ?> plots) {
        ObjectMapper json = new ObjectMapper();
        ObjectNode data = json.createObjectNode();
        ObjectNode figures = json.valueToTree(summary);
        List<String> cut = new ArrayList<>();
        figures.properties().forEach(figure -> {
            if (shorten(figure.getValue())) {
                cut.add(figure.getKey());
            }
        });
        data.set("summary", figures);
        data.set("plots", json.valueToTree(plots));
        data.set("cut", json.valueToTree(cut));
        data.put("limit", MAX_ENTRIES);
        return data.toString().replace("<", "\\u003c");
    }

    private static boolean shorten(JsonNode node) {
        boolean cut = node.isArray() && node.size() > MAX_ENTRIES;
        while (node instanceof ArrayNode list && list.size() > MAX_ENTRIES) {
            list.remove(list.size() - 1);
        }
        for (JsonNode child : node) {
            cut |= shorten(child);
        }
        return cut;
    }

    /** Browsers hash a script after they have normalised its line ends. */
    private static String digest(String script) {
        byte[] hash = DigestUtils.sha256(script.replace("\r\n", "\n"));
        return "'sha256-" + Base64.getEncoder().encodeToString(hash) + "'";
    }
}
