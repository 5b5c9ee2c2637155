package org.hilbertsieve.core.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SourceTextTest {
    private static String decode(String text, String charset) {
        return SourceText.decode("f", text.getBytes(Charset.forName(charset))).text();
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void dropsTheMarkAndUnifiesLineEnds(String charset) {
        assertThat(decode("\uFEFFab\r\né\rc\n", charset)).isEqualTo("ab\né\nc\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "ISO-8859-1"})
    void needsNoMark(String charset) {
        assertThat(decode("# Néel", charset)).isEqualTo("# Néel");
        assertThat(decode("", charset)).isEmpty();
    }

    @Test
    void refusesTextThatBreaksItsMark() {
        byte[] cut = new byte[] {(byte) 0xFF, (byte) 0xFE, 'a', 0, 'b'};
        assertThatThrownBy(() -> SourceText.decode("f", cut))
                .hasMessageContaining("f starts as " + StandardCharsets.UTF_16LE);
    }

    @Test
    void errorsCountLinesAndColumnsFromOne() {
        SourceText source = new SourceText("f", "ab\r\n\r\ncd");
        assertThat(source.errorAt(0, "x")).hasMessage("f:1:1: x");
        assertThat(source.errorAt(2, "x")).hasMessage("f:1:3: x");
        assertThat(source.errorAt(3, "x")).hasMessage("f:2:1: x");
        assertThat(source.errorAt(5, "x")).hasMessage("f:3:2: x");
        assertThat(source.errorAt(99, "x")).hasMessage("f:3:3: x");
    }
}
