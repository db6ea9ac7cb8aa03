package stakeout.geodata.internal.shared.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static stakeout.geodata.internal.shared.table.Samples.read;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import stakeout.geodata.internal.Read;
import stakeout.geodata.internal.shared.text.Limits;

class LayoutTest {
  @Test
  void plainNumbersNeedNoHeader() {
    for (String text :
        List.of(
            "0.1 0.2\n10 4e-1\n",
            "0.1,0.2\n10,0.4",
            "0,1;0,2\n10;0,4\n",
            "# design\n  0.1  0.2\n 10.0  0.4\n")) {
      assertThat(Places.of(read(text)).points())
          .as(text)
          .isDeepEqualTo(new double[][] {{0.1, 0.2}, {10, 0.4}});
    }
    assertThat(read("0\n1\n2\n").column("1").numbers()).containsExactly(0, 1, 2);
    assertThat(Places.of(read("0.5,0.25")).points()).isDeepEqualTo(new double[][] {{0.5, 0.25}});
  }

  @Test
  void numbersInNamesDoNotChooseTheSeparator() {
    assertThat(
            read("site name,x,y\nUSGS 03161500 RIVER,1,2\nUSGS 03163000 CREEK,3,4\n")
                .column("y")
                .numbers())
        .containsExactly(2, 4);
  }

  @Test
  void notesAboveTheHeaderMayHoldNumbers() {
    assertThat(read("Origin,5,7\nname,x,y,v\na,1,2,3\nb,2,3,4\n").column("x").numbers())
        .containsExactly(1, 2);
  }

  @Test
  void aHeaderNeedNotLineUpWithAlignedNumbers() {
    assertThat(read("id x y\nS00000001   1.5   2.5\nS00000002   3.5   4.5\n").column("y").numbers())
        .containsExactly(2.5, 4.5);
  }

  @Test
  void yearsMayNameColumns() {
    assertThat(read("x,y,1990,1991,1992\n0,0,1,2,3\n1,1,4,5,6\n").column("1991").numbers())
        .containsExactly(2, 5);
  }

  @Test
  void aBlankInAlignedTextDoesNotShiftItsRow() {
    Table table =
        read(
            "name      x   y    a    b\n"
                + "Well 1    0   0    1    2\n"
                + "Well 2   10   5         4\n"
                + "Well 3   20   7    5    6\n");
    assertThat(table.column("a").numbers()).containsExactly(1, Double.NaN, 5);
    assertThat(table.column("name").text(1)).isEqualTo("Well 2");
  }

  @Test
  void rowsThatDoNotFitAreRefusedOrReported() {
    assertThatThrownBy(() -> read("x,y,v\n0,0,1\n1,0,2,5\n2,0,3\n"))
        .hasMessageContainingAll("line 3", "4 cells");
    assertThatThrownBy(() -> read("x y v\n0 0 1\n100 25\n20 0 3\n"))
        .hasMessageContainingAll("line 3", "NA");
    assertThatThrownBy(() -> read("n,x,y\n\"a,0,0\nb,1,1\nc\",2,2\n"))
        .hasMessageContainingAll("line 2", "quote");
    assertThat(read("x,y,v\n0,0,1\n1,0\n").warnings())
        .singleElement()
        .asString()
        .contains("line 3", "fewer cells");
  }

  @Test
  void linesAreCountedThroughQuotedBreaks() {
    Table table = read("n,x,y\n\"a\nb\",0,0\n\nc,1,1\n");
    assertThat(table.column("n").text(0)).isEqualTo("a b");
    assertThat(table.line(1)).isEqualTo(5);
  }

  @Test
  void theHeaderAndTheSheetCanBeNamed() {
    assertThat(read("1,2\n3,4\na,b\n5,6\n", "header-row", "3").column("b").numbers())
        .containsExactly(6);
    byte[] book =
        Samples.workbook(
            workbook -> {
              Samples.fill(workbook.newWorksheet("May"));
              Samples.fill(workbook.newWorksheet("June"));
            });
    assertThatThrownBy(() -> read(book)).hasMessageContainingAll("May, June", "--sheet");
    assertThat(read(book, "sheet", "june").where(0)).endsWith("sheet 'June', row 4");
  }

  @Test
  void filesPastALimitAreRefused(@TempDir Path folder) throws IOException {
    assertThatThrownBy(() -> read("1,".repeat(Limits.COLUMNS) + "1"))
        .hasMessageContaining("2,000 columns");
    assertThatThrownBy(() -> read("a".repeat(2 * Limits.LINE_LENGTH)))
        .hasMessageContaining("characters in a line");
    assertThatThrownBy(() -> read("{\"a\":" + "[".repeat(1000))).hasMessageContaining("64 levels");
    Path huge = folder.resolve("huge.csv");
    try (RandomAccessFile file = new RandomAccessFile(huge.toFile(), "rw")) {
      file.setLength(Limits.FILE_BYTES + 1);
    }
    assertThatThrownBy(() -> Read.table(huge)).hasMessageContaining("512 MiB");
    ByteArrayOutputStream bomb = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bomb)) {
      zip.putNextEntry(new ZipEntry("[Content_Types].xml"));
      zip.write(new byte[10 << 20]);
    }
    assertThatThrownBy(() -> read(bomb.toByteArray())).hasMessageContaining("unpacks to more than");
  }

  @Test
  void whatIsNoTableIsNamed() {
    byte[] junk = new byte[3000];
    new Random(1).nextBytes(junk);
    assertThatThrownBy(() -> read(junk)).hasMessageContaining("binary");
    assertThatThrownBy(() -> read("<!DOCTYPE html><p>404")).hasMessageContaining("web page");
    assertThatThrownBy(() -> read("")).hasMessageContaining("no rows");
    assertThatThrownBy(() -> Read.table(Path.of("absent.csv")))
        .hasMessageContaining("no such file");
  }
}
