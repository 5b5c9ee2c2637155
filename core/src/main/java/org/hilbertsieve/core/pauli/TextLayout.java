package org.hilbertsieve.core.pauli;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.math3.complex.Complex;
import org.hilbertsieve.core.UserException;

/** Reads a sum that is written out as a formula, or as rows of a coefficient and a label in either order. */
final class TextLayout {
    private static final int MAX_TITLE_LINES = 5;

    private static final String LABEL = "[\"']?+(?<label>[IXYZ](?:[IXYZ\\d]| ++(?=[IXYZ]))*+)[\"']?+";
    private static final String GAP = "(?<gap>[ \\t]*+[,;:|][ \\t]*+|[ \\t]++)";
    private static final String CELLS = "(?<cells>[\"'(]*+[-+]?+[\\d.][-+\\d.,;eEijJ()\"' \\t]{0,200}?)";
    private static final String PADDING = "[ \\t,;]*+";
    private static final Pattern LABEL_FIRST = Pattern.compile(LABEL + GAP + CELLS + PADDING);
    private static final Pattern LABEL_LAST = Pattern.compile(CELLS + GAP + LABEL + PADDING);
    private static final Pattern EMPTY_ROW = Pattern.compile("[ \\t,;\"]*+|sep=. *+");
    private static final Pattern NAME = Pattern.compile("[A-Za-z_]\\w*+ *+=");

    private static final String PART = "[+-]?+" + SumReader.REAL;
    private static final Pattern CELL = Pattern.compile("\\(?+" + PART + "(?:[ijJ]|" + PART + "[ijJ])?+\\)?+");

    private static final Pattern WORD = Pattern.compile("[A-HJ-Wa-hj-w]{2}[A-Za-z]|[Pp]auli|PAULI");
    private static final Pattern TERM_LIKE =
            Pattern.compile("(?i)\\b[IXYZ]++(?:\\b|_?\\d)|[*@+]|[(\\[]\\d|\\(wires|\\d[.,]\\d++(?![.\\d])|^[-#\\d.]");

    private final SumReader reader;
    private final Cursor in;

    TextLayout(SumReader reader, Cursor in) {
        this.reader = reader;
        this.in = in;
    }

    /** Passes a title and a header: lines of words in which nothing looks like a term. */
    void skipTitle() {
        for (int line = 0; line < MAX_TITLE_LINES; line++) {
            skipEmptyRows();
            String text = in.text.substring(in.at, in.contentEnd());
            boolean data =
                    text.startsWith(ObservableLayout.START) || text.chars().anyMatch(c -> "{[=".indexOf(c) >= 0);
            if (data || !WORD.matcher(text).find() || TERM_LIKE.matcher(text).find()) {
                break;
            }
            if (text.chars().anyMatch(Character::isDigit)) {
                reader.warnings.add("The line " + UserException.quote(text) + " was read as a title, not as a term."
                        + " If it is one, start it with #.");
            }
            in.at += text.length();
        }
        skipEmptyRows();
        in.take(NAME);
        in.skipBlank();
    }

    void read() {
        skipEmptyRows();
        while (!in.done()) {
            if (!readRow()) {
                readFormula();
            }
            skipEmptyRows();
        }
    }

    private void skipEmptyRows() {
        in.skipBlank();
        while (!in.done() && matchLine(EMPTY_ROW).matches()) {
            in.at = in.contentEnd();
            in.skipBlank();
        }
    }

    /** Reads terms up to the end of a line that does not end in a sign. */
    private void readFormula() {
        while (true) {
            int start = in.at;
            List<Term> terms = reader.signedProduct(in, 0);
            terms.forEach(term -> reader.add(term, in, start));
            boolean broke = in.skipBlank();
            boolean signed = in.peek() == '+' || in.peek() == '-';
            if (in.done() || (broke && (signed || terms.get(0).labelled))) {
                return;
            }
            if (!signed) {
                throw in.expected(
                        "+ or - before the next term", "A row holds one coefficient and one label, such as 0.5,XXI.");
            }
        }
    }

    private boolean readRow() {
        Matcher row = matchLine(LABEL_FIRST);
        boolean labelFirst = row.matches();
        if (!labelFirst && !row.usePattern(LABEL_LAST).matches()) {
            return false;
        }
        List<Cursor> cells = cells(row);
        if (cells.isEmpty()) {
            return false;
        }
        int start = in.at;
        // Two whole numbers around a comma may be one number with a decimal comma.
        boolean unclear = row.group("cells").matches("[-+]?\\d+,\\d*[1-9]\\d*");
        if (cells.size() > (labelFirst && !unclear ? 2 : 1)) {
            throw in.error(
                    start,
                    "The row has " + cells.size() + " numbers, " + UserException.quote(row.group("cells"))
                            + ", and it is unclear which is the coefficient. Keep one, such as 0.5 or 0.5+0.1j.");
        }
        Complex coefficient = reader.number(cells.get(0));
        if (cells.size() == 2) {
            coefficient = coefficient.add(reader.number(cells.get(1)).multiply(Complex.I));
        }
        Cursor label = in.slice(row.start("label"), row.end("label"));
        Term term = reader.label(label).times(coefficient);
        label.expectEnd();
        reader.add(term, in, start);
        in.at = row.end();
        return true;
    }

    /** The row's numbers, or none if they are arithmetic and so belong to a formula. */
    private List<Cursor> cells(Matcher row) {
        String text = row.group("cells");
        String gap = row.group("gap");
        boolean quoted = text.matches("[\"'][^\"']*[\"']");
        String separator = gap.contains(",") && !quoted ? "[ \\t]*,[ \\t]*" : "[ \\t]*;[ \\t]*|[ \\t]+";
        List<Cursor> cells = new ArrayList<>();
        int offset = row.start("cells");
        for (String cell : text.replaceAll("[\"']", "").strip().split(separator, -1)) {
            String number = cell.replace(',', '.');
            if (number.matches("\\([\\d.]+\\)") && !gap.matches(" +")) {
                throw in.error(
                        offset,
                        "In a table, " + UserException.quote(cell) + " may be a spreadsheet's negative number."
                                + " Write it without brackets, and with its sign.");
            }
            if (!CELL.matcher(number).matches() || number.startsWith("(") != number.endsWith(")")) {
                return List.of();
            }
            cells.add(new Cursor(number, (inner, message) -> in.error(offset, message)));
        }
        return cells;
    }

    private Matcher matchLine(Pattern pattern) {
        return pattern.matcher(in.text).region(in.at, in.contentEnd());
    }
}
