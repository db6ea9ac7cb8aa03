package stakeout.geodata.internal.shared.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static stakeout.geodata.internal.shared.table.Samples.read;

import java.time.LocalDateTime;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DatesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "2020-04-13|2020-04-13T00:00",
        "2020/4/13 14:05|2020-04-13T14:05",
        "2020-04-13T16:00:00+07:00|2020-04-13T09:00",
        "2020-04-13 09:00:00.000 UTC|2020-04-13T09:00",
        "13.04.2020|2020-04-13T00:00",
        "4/13/20 2:05 PM|2020-04-13T14:05",
        "13-Apr-20|2020-04-13T00:00",
        "Monday, April 13th, 2020|2020-04-13T00:00",
        "13. März 1987|1987-03-13T00:00",
        "13 de diciembre de 2020|2020-12-13T00:00",
        "13 août 2020|2020-08-13T00:00",
        "20200413|2020-04-13T00:00",
        "2020041307|2020-04-13T07:00",
        "2020-04|2020-04-01T00:00",
        "04/2020|2020-04-01T00:00",
        "Apr-20|2020-04-01T00:00",
        "2020|2020-01-01T00:00",
        "2020-Q2|2020-04-01T00:00",
        "43934|2020-04-13T00:00",
        "1586736000|2020-04-13T00:00",
        "2020年4月13日|2020-04-13T00:00"
      })
  void datesAreReadAsPeopleWriteThem(String cell, LocalDateTime expected) {
    assertThat(dates("x\ty\tdate\n10.125\t20.125\t" + cell + "\n").at(0)).contains(expected);
  }

  @Test
  void dayAndMonthAreSettledByOtherRowsOrByTheUser() {
    String open = "x,y,date\n0,0,03/04/2020\n1,1,05/04/2020\n";
    assertThatThrownBy(() -> dates(open))
        .hasMessageContainingAll("line 2", "2020-04-03 or 2020-03-04", "--date-order");
    assertThat(dates(open + "2,2,25/04/2020\n").at(0)).contains(LocalDateTime.of(2020, 4, 3, 0, 0));
    assertThat(dates(open, "date-order", "mdy").at(0)).contains(LocalDateTime.of(2020, 3, 4, 0, 0));
    assertThatThrownBy(() -> dates(open + "2,2,25/04/2020\n2,2,04/25/2020\n"))
        .hasMessageContainingAll("line 5", "month first");
    assertThatThrownBy(() -> dates(open + "2,2,31/02/2020\n"))
        .hasMessageContainingAll("line 4", "not a date");
  }

  @Test
  void aDateMayBeSpreadOverColumns() {
    assertThat(dates("x,y,Year,Month,Day,Time\n0,0,1999,2,3,06:30\n").at(0))
        .contains(LocalDateTime.of(1999, 2, 3, 6, 30));
    assertThat(DateColumn.find(read("x,y,Datum,data\n0,0,NAD83,2000\n"), null)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "date,028468,50114\n2001-01-01,1.5,2\n2002-01-01,,4\n",
        "year,X28468,X50114,other\n2001,1.5,2,7\n2002,NA,4,7\n",
        "station,2001,2002\n28468,1.5,\n50114,2,4\n",
        "site_no,date,level\n028468,2001-01-01,1.5\n50114,2001-01-01,2\n50114,2002-01-01,4\n"
      })
  void everyFormOfAHistoryGivesTheSameReadings(String text) {
    Table stations = read("name,id,lon,lat,elev\nB,50114,11,51,200\nA,028468,10,50,100\n");
    Table table = LongTable.of(read(text), "level", null, Optional.of(stations));
    assertThat(table.measurements("level").numbers()).containsExactly(1.5, 2, 4);
    assertThat(table.column("elev").numbers()).containsExactly(100, 200, 200);
    assertThat(Places.of(table).points()[2]).containsExactly(11, 51);
    assertThat(DateColumn.find(table, null).orElseThrow().days())
        .containsExactly(11323, 11323, 11688);
    assertThatThrownBy(() -> LongTable.of(read(text), "level", null, Optional.empty()))
        .hasMessageContaining("--stations");
  }

  private static DateColumn dates(String text, String... options) {
    return DateColumn.find(read(text, options), null).orElseThrow();
  }
}
