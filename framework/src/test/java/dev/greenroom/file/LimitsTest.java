package dev.greenroom.file;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.greenroom.support.Fork;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** In a JVM with a 256 MB heap. */
class LimitsTest {

    record Five(String a, String b, BigDecimal c, LocalDate d, Boolean e) {}

    record Lists(List<Integer> a, List<Integer> b) {}

    @TempDir
    Path folder;

    static class HugeTestCase {
        private static final int ROWS = 200_000;

        private static final String WIDE = "a,b,c,d,e,f,g,h,i,j,k,l,m,n,o,p,q,r,s,t,u,v,w,x,y";

        private static void refuses(String name, String content, String reason) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> DataFileTest.read(DataFileTest.file(name, content), Five.class))
                    .withMessageContaining(reason);
        }

        @Test
        void readsUpToTheLimits() {
            assertThat(DataFileTest.read(
                            DataFileTest.file(
                                    "a.csv",
                                    "A title\na,b,c,d,e\n"
                                            + "some text of a fair length,and some more of it,12.5,2026-04-03,yes\n"
                                                    .repeat(ROWS)),
                            Five.class))
                    .hasSize(ROWS);
            assertThat(DataFileTest.read(
                            DataFileTest.file(
                                    "a.json",
                                    "{\"a\":\"text\",\"b\":\"more\",\"c\":12.5,\"d\":\"2026-04-03\",\"e\":true}\n"
                                            .repeat(ROWS)),
                            Five.class))
                    .hasSize(ROWS);
            assertThat(DataFileTest.read(
                            DataFileTest.file(
                                    "a.yml", "- {a: text, b: more, c: 12.5, d: 2026-04-03, e: yes}\n".repeat(ROWS)),
                            Five.class))
                    .hasSize(ROWS);
        }

        @Test
        void readsTheMostCellsAndTheMostLists() {
            String cells = WIDE + "\n" + ("x,y,1,2026-04-03,no" + ",".repeat(20) + "\n").repeat(ROWS);
            assertThat(DataFileTest.read(DataFileTest.file("a.csv", cells), Five.class))
                    .hasSize(ROWS);

            String lists = "{\"a\": [1], \"b\": [2]}\n".repeat(ROWS / 2)
                    + "{\"a\": [1, 2, 3, 4, 5, 6, 7, 8]}\n".repeat(ROWS / 2);
            assertThat(DataFileTest.read(DataFileTest.file("a.json", lists), Lists.class))
                    .hasSize(ROWS);
        }

        @Test
        void refusesWhatIsOverThem() {
            refuses("a.csv", "a".repeat(17 << 20), "more than 16,777,216 bytes");
            refuses("a.csv", "a\n".repeat(8_000_000), "more than 200,000 rows");
            refuses("a.csv", "a,b\n" + ",".repeat(16_000_000), "separators in one row");
            refuses("a.csv", "a,b\n" + "a,".repeat(2_400_000), "separators in one row");
            refuses("a.csv", "a\n".repeat(ROWS + 2), "more than 200,000 rows");
            refuses("a.csv", "a,b,c,d,e,f\n" + "1,1,1,1,1,1\n".repeat(166_667), "more than 1,000,000 values");
            refuses("a.csv", WIDE + ",z\n" + ("x" + ",".repeat(25) + "\n").repeat(ROWS), "more than 5,000,000 cells");
            refuses("a.json", "[".repeat(1_000_000), "more than 50 levels of nesting");
            refuses("a.json", "[" + "{},".repeat(5_000_000), "objects and lists");
            refuses("a.json", "[" + "1,".repeat(8_000_000), "more than 1,000,000 values");
            refuses("a.yml", "[".repeat(100_000), "more than 50 levels of nesting");
            refuses("a.yml", "- &a x\n" + "- *a\n".repeat(200_000), "more than 100,000 aliases");
            refuses(
                    "a.yml",
                    "- &a0 [x]\n"
                            + IntStream.range(0, 30)
                                    .mapToObj(i -> "- &a%d [*a%d, *a%2$d, *a%2$d]\n".formatted(i + 1, i))
                                    .collect(joining()),
                    "more than 500,000 objects and lists");
        }

        @ParameterizedTest
        @ValueSource(strings = {"xl/sharedStrings.xml", "xl/worksheets/sheet1.xml"})
        void refusesAWorkbookThatExpandsTooFar(String part) throws IOException {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
                zip.putNextEntry(new ZipEntry(part));
                for (int megabyte = 0; megabyte < 300; megabyte++) {
                    zip.write(new byte[1 << 20]);
                }
            }
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> DataFileTest.read(DataFileTest.file("a.xlsx", bytes.toByteArray()), Five.class))
                    .withMessageContaining("when unpacked");
        }
    }

    @Test
    void theLimitsHoldWithinASmallHeap() throws IOException {
        try (Fork run = Fork.start(folder, HugeTestCase.class, "-Xmx256m")) {
            run.passes();
        }
    }
}
