package stakeout.geodata.internal.shared.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static stakeout.geodata.internal.shared.table.Samples.read;

import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import stakeout.geodata.internal.Read;

/** The headers are those of the real downloads; the rows are invented. */
class ExportsTest {
  private static final String PORTAL =
      """
      OrganizationIdentifier,ActivityIdentifier,ActivityStartDate,ActivityStartTime/Time,MonitoringLocationIdentifier,MonitoringLocationName,ActivityLocation/LatitudeMeasure,ActivityLocation/LongitudeMeasure,ResultDetectionConditionText,CharacteristicName,ResultSampleFractionText,ResultMeasureValue,ResultMeasure/MeasureUnitCode,MeasureQualifierCode,AnalysisStartDate,DetectionQuantitationLimitTypeName,DetectionQuantitationLimitMeasure/MeasureValue,DetectionQuantitationLimitMeasure/MeasureUnitCode
      USGS-CO,a1,2021-07-01,10:30:00,USGS-1,"Creek, upper",40.05,-105.18,,Nitrate,Dissolved,1.2,mg/l,,2021-07-09,,0.04,mg/l
      USGS-CO,a2,2021-07-01,11:30:00,USGS-2,Creek,40.15,-105.28,Not Detected,Nitrate,Dissolved,,,,2021-07-09,Reporting Level,0.04,mg/l
      USGS-CO,a2,2021-07-01,11:30:00,USGS-2,Creek,40.15,-105.28,,pH,Total,7.9,std units,,2021-07-09,,,
      USGS-CO,a3,2021-07-02,11:30:00,USGS-3,Well,40.25,-105.38,Not Detected,Nitrate,Dissolved,,,,2021-07-09,Reporting Level,40,ug/l
      """;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "Date,Source,Site ID,POC,Daily Mean PM2.5 Concentration,UNITS,Site"
            + " Name,SITE_LATITUDE,SITE_LONGITUDE|01/03/2021,AQS,080010010,1,7.5,ug/m3"
            + " LC,Birch,39.5,-4.25|080010010|Date",
        "State Code,County Code,Site Num,Parameter Code,POC,Latitude,Longitude,Datum,Date"
            + " Local,Arithmetic Mean,Date of Last"
            + " Change|08,001,0010,88101,1,39.5,-4.25,NAD83,2021-01-13,7.5,2022-02-02|08-001-0010|Date"
            + " Local",
        "location_id,location_name,parameter,value,unit,datetimeUtc,datetimeLocal,latitude,longitude|55,Centro,pm25,4.5,µg/m³,2021-01-13T09:00:00Z,2021-01-13T10:00:00+01:00,39.5,-4.25|55|datetimeUtc",
        "Location_Identifier,Location_Latitude,Location_Longitude,Location_LatitudeStandardized,Location_LongitudeStandardized,Activity_StartDate,Result_Measure|USGS-1,39.4,-4.2,39.5,-4.25,2021-01-13,88|USGS-1|Activity_StartDate",
        "DC_NOME;SG_ESTADO;VL_LATITUDE;VL_LONGITUDE;VL_ALTITUDE;CD_ESTACAO|Rio;RJ;39,5;-4,25;25,5;A652|A652|",
        "NUM_POSTE;NOM_USUEL;LAT;LON;ALTI;AAAAMMJJ;RR|01014002;ARBENT;39.5;-4.25;534;20210113;0.2|01014002|AAAAMMJJ",
        "indicativo;nombre;provincia;altitud;latitud;longitud|3260B;TOLEDO;TOLEDO;515;393000N;041500W|3260B|",
        "Messstelle;geogr. Länge;geogr. Breite;Datum;Wert|M1;-4,25;39,5;13.01.2021;3,5|M1|Datum",
        "estacion;longitud;latitud;nivel|E1;4°15'O;39°30'N;3|E1|",
        "CÓDIGO;NOME;LATITUDE (ºN);LONGITUDE (ºW);COTA|17G;Ponte;39,5;4,25;12|17G|",
        "code_station;geo_point_2d;date_mesure;niveau;cote|F1;39.5,"
            + " -4.25;2021-01-13;3.5;12.5|F1|date_mesure"
      })
  void placesStationsAndDatesAreFound(String header, String row, String station, String date) {
    Table table = read(header + "\n" + row + "\n" + row + "\n");
    Places places = Places.of(table);
    assertThat(places.lonLat()).isTrue();
    assertThat(places.points()[0]).containsExactly(-4.25, 39.5);
    assertThat(UsualColumns.station(table).orElseThrow().text(0)).isEqualTo(station);
    assertThat(DateColumn.find(table, null).map(dates -> dates.columns().get(0).name()))
        .isEqualTo(Optional.ofNullable(date));
  }

  @Test
  void theGermanWeatherServicesListIsReadAsItIs() {
    Table table =
        read(
            """
            Stations_id von_datum bis_datum Stationshoehe geoBreite geoLaenge Stationsname Bundesland Abgabe
            ----------- --------- --------- ------------- --------- --------- ----------------------------------------- ---------- ------
            00011 19920917 20240810            680     47.9736    8.5205 Oberau (Landeplatz)                      Baden-Württemberg                        Frei
            00044 20070208 20240731             44     52.9336    8.2370 Großenau                                 Niedersachsen                            Frei
            00052 19760101 19880101             46     53.6623   10.1990 Bad Au an der Wulfsdorfer Heide          Schleswig-Holstein
            00071 20091201 20191231           1759     48.2156    8.9784 Albdorf                                  Bayern                                   Frei
            """);
    assertThat(Places.of(table).points()[2]).containsExactly(10.199, 53.6623);
    assertThat(table.column("Stationshoehe").numbers()).containsExactly(680, 44, 46, 1759);
    assertThat(table.column("Stationsname").text(2)).isEqualTo("Bad Au an der Wulfsdorfer Heide");
    assertThat(table.column("Bundesland").text(3)).isEqualTo("Bayern");
  }

  @Test
  void theLetterOFollowsTheLanguage() {
    assertThat(Places.of(read("Länge;Breite\n8°30'O;50°N\n")).points()[0]).containsExactly(8.5, 50);
    assertThat(Places.of(read("lon;lat\n8°30'O;50°N\n1°E;50°N\n")).points()[0])
        .containsExactly(-8.5, 50);
    assertThatThrownBy(() -> Places.of(read("lon;lat\n8°30'O;50°N\n")))
        .hasMessageContainingAll("line 2", "letter O");
  }

  @Test
  void unknownNamesThatFitTheGlobeGetAWarning() {
    Table table = read("a,b,v\n-0.5,53.2,1\n0.1,51.5,2\n", "x", "a", "y", "b");
    assertThat(Places.of(table).lonLat()).isFalse();
    assertThat(table.warnings()).singleElement().asString().contains("--coordinates");
  }

  @Test
  void rowsAreSelectedAndADetectionConditionTakesItsLimit() {
    Table table = read(PORTAL, "where", "characteristicname=nitrate", "censored", "half");
    assertThat(table.measurements("ResultMeasureValue").numbers())
        .containsExactly(1.2, 0.02, Double.NaN);
    assertThat(table.line(2)).isEqualTo(5);
    assertThat(
            read(PORTAL, "where", "CharacteristicName!=pH", "where", "ActivityStartDate=2021-07-01")
                .rowCount())
        .isEqualTo(2);
    assertThat(
            read(
                    PORTAL,
                    "where",
                    "5=USGS-1",
                    "where",
                    "5=USGS-3",
                    "where",
                    "ActivityStartDate=2021")
                .rowCount())
        .isEqualTo(2);
    assertThatThrownBy(() -> read(PORTAL, "where", "CharacteristicName=Lead"))
        .hasMessageContainingAll("no row", "'Nitrate' (3 rows)", "'pH'");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "remark,as|<,1.4|,3",
        "as,unit,qualifier|1.4,ppb,U|3,ppb,J",
        "as,as_flag,pb,pb_flag|1.4,<,1,|3,,1,<",
        "as,detected|1.4,no|3,yes",
        "as,LOD|ND,1.4|3,1.4",
        "depth,z,as|5,<,1.4|6,=,3"
      })
  void aFlagInAnotherColumnMarksANonDetect(String header, String first, String second) {
    Table table =
        read("x,y," + header + "\n0,0," + first + "\n1,1," + second + "\n", "censored", "half");
    assertThat(table.measurements("as").numbers()).containsExactly(0.7, 3);
    assertThat(table.warnings()).singleElement().asString().contains("1 censored", "line 2");
  }

  @Test
  void aCommentOfSeveralLinesMayHoldNumbers() {
    Table table =
        read(
            "id,date,x,y,comment,v\n"
                + "a,2020-01-01,1,2,\"flows of\n"
                + "3, 4, 5\",6\n"
                + "b,2020-01-01,2,3,,7\n");
    assertThat(table.column("v").numbers()).containsExactly(6, 7);
  }

  @Test
  void aFlagLeavesOtherColumnsAlone() {
    Table table = read("x,y,depth,remark,as,landuse\n0,0,5,<,1.4,U\n1,1,6,,3,U\n");
    assertThat(table.measurements("depth").numbers()).containsExactly(5, 6);
    assertThat(table.measurements("as").numbers()).containsExactly(Double.NaN, 3);
  }

  @Test
  void workbookDatesOfEveryKindAreDates() {
    Table asian = Read.table(Path.of("src/test/resources/asian-date.xlsx"));
    assertThatThrownBy(() -> asian.column("4").numbers())
        .hasMessageContainingAll("row 4", "2020-01-05");
    Table iso = Read.table(Path.of("src/test/resources/iso-dates.xlsx"));
    assertThat(iso.column("v").numbers()).startsWith(5.07, 4.24);
    assertThat(iso.column("date").text(0)).isEqualTo("2020-01-05");
  }
}
