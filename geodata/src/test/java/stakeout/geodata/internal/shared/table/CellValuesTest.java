package stakeout.geodata.internal.shared.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static stakeout.geodata.internal.shared.table.Samples.read;

import java.util.List;
import org.junit.jupiter.api.Test;
import stakeout.core.InputException;

class CellValuesTest {
  private static final double NONE = Double.NaN;

  @Test
  void censoredValuesFollowTheOptionAndAreReported() {
    String text = "x,y,v\n0,0,< 0.5\n1,0,>10\n2,0,3\n3,0,ND\n";
    Table table = read(text);
    assertThat(table.column("v").numbers()).containsExactly(NONE, NONE, 3, NONE);
    assertThat(table.warnings().get(0)).contains("2 censored", "< 0.5", "lines 2, 3", "--censored");
    assertThat(read(text, "censored", "half").column("v").numbers())
        .containsExactly(0.25, 10, 3, NONE);
    assertThat(read(text, "censored", "limit").column("v").numbers())
        .containsExactly(0.5, 10, 3, NONE);
    assertThat(read(text, "censored", "zero").column("v").numbers())
        .containsExactly(0, 10, 3, NONE);
  }

  @Test
  void sentinelsAreMissingUnlessTheUserSaysOtherwise() {
    String text = "x,y,v\n0,0,-9999\n1,0,-999.9999\n2,0,3\n3,0,1e30\n";
    Table table = read(text);
    assertThat(table.column("v").numbers()).containsExactly(NONE, NONE, 3, NONE);
    assertThat(table.warnings()).singleElement().asString().contains("-9999", "--missing none");
    assertThat(read(text, "missing", "none").column("v").numbers())
        .containsExactly(-9999, -999.9999, 3, 1e30);
    assertThat(read(text, "missing", "3.0,-9999").column("v").numbers())
        .containsExactly(NONE, -999.9999, NONE, 1e30);
  }

  @Test
  void aSentinelAmongLikeNumbersIsKeptWithAWarning() {
    Table table = read("depth\n-1200\n-999\n-800\n");
    assertThat(table.column("depth").numbers()).containsExactly(-1200, -999, -800);
    assertThat(table.warnings()).singleElement().asString().contains("kept", "--missing");
    assertThat(read("v\n1\n2\n3\n4\n5\n9999\n-99\n").column("v").numbers()).endsWith(5, NONE, NONE);
  }

  @Test
  void aDoubtfulDecimalMarkIsAskedFor() {
    String text = "x\ty\tv\n0\t0\t1,234\n1\t0\t2,500\n";
    assertThatThrownBy(() -> read(text).column("v").numbers())
        .hasMessageContainingAll("line 2", "1.234 or 1234", "--decimal");
    assertThat(read(text, "decimal", "comma").column("v").numbers()).containsExactly(1.234, 2.5);
    assertThat(read(text, "decimal", "point").column("v").numbers()).containsExactly(1234, 2500);
    assertThatThrownBy(() -> read("x\n0,5\n1,5\n")).hasMessageContaining("--decimal comma");
    assertThat(read("x\n0,5\n1,5\n", "decimal", ",").column("x").numbers())
        .containsExactly(0.5, 1.5);
  }

  @Test
  void textIsNeverANumber() {
    for (String cell :
        List.of("12f", "0x10", "Infinity", "1e999", "1.2.3", "5 ppm", "2020-01-05")) {
      assertThatThrownBy(
              () -> read("x,y,v\n0,0,1\n1,0," + cell + "\n2,0,1\n").column("v").numbers())
          .isInstanceOf(InputException.class)
          .hasMessageContainingAll("line 3", cell);
    }
  }

  @Test
  void aDateInAWorkbookIsNoNumber() {
    byte[] book =
        Samples.workbook(
            workbook -> {
              var sheet = workbook.newWorksheet("Wells");
              Samples.fill(sheet);
              sheet.value(6, 4, 43952);
              sheet.style(6, 4).format("d-mmm").set();
            });
    assertThatThrownBy(() -> read(book).column("level").numbers())
        .hasMessageContainingAll("row 7", "2020-05-01");
  }

  @Test
  void columnsKeepUnitsAndSuggestTheNearestName() {
    Table table = read("x,y,Level (m),v,v\n0,0,3 m,1,2\n1,1,4,1,2\n");
    assertThat(table.column("level").unit()).contains("m");
    assertThat(table.column("level_m").numbers()).containsExactly(3, 4);
    assertThatThrownBy(() -> table.column("levle")).hasMessageContaining("Did you mean 'Level'?");
    assertThatThrownBy(() -> table.column("v")).hasMessageContaining("2 columns");
    assertThat(table.column("5").numbers()).containsExactly(2, 2);
  }
}
