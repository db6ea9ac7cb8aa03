package stakeout.geodata.internal.shared.table;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;
import stakeout.core.InputException;
import stakeout.geodata.internal.shared.text.Limits;
import stakeout.geodata.internal.shared.text.Lines;

/** Reads one sheet of an xlsx workbook. */
public final class WorkbookTable {
  private static final Pattern LITERALS =
      Pattern.compile("\"[^\"]*\"|\\[[^\\]]*\\]|[\\\\_*].|(?i)general");
  private static final Pattern DATE_PARTS = Pattern.compile("(?i)[dmyhs]");

  private final Path file;
  private final TableOptions options;
  private final Map<String, Boolean> dateFormats = new HashMap<>();
  private long cellsSeen;

  private WorkbookTable(Path file, TableOptions options) {
    this.file = file;
    this.options = options;
  }

  public static Table read(Path file, TableOptions options) {
    try (ReadableWorkbook workbook = IsoDateCells.open(file, new ReadingOptions(true, false))) {
      WorkbookTable reader = new WorkbookTable(file, options);
      return reader.table(reader.choose(workbook.getSheets().toList()));
    } catch (InputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      // The library reports a damaged file with unchecked exceptions of many kinds.
      throw new InputException(
          file + " is damaged, or is no xlsx workbook; open it and save it again as xlsx or CSV",
          e);
    }
  }

  private Sheet choose(List<Sheet> sheets) throws IOException {
    String wanted = options.sheet();
    if (wanted != null) {
      Stream<Sheet> byName =
          sheets.stream().filter(sheet -> sheet.getName().strip().equalsIgnoreCase(wanted.strip()));
      Stream<Sheet> byNumber =
          sheets.stream().filter(sheet -> wanted.equals(String.valueOf(sheet.getIndex() + 1)));
      String absent = file + " has no sheet '" + wanted + "'; give --sheet one of " + names(sheets);
      return Stream.concat(byName, byNumber)
          .findFirst()
          .orElseThrow(() -> new InputException(absent));
    }
    List<Sheet> withNumbers = new ArrayList<>();
    List<Sheet> withPlaces = new ArrayList<>();
    for (Sheet sheet : sheets) {
      boolean hidden =
          sheet.getVisibility() == SheetVisibility.HIDDEN
              || sheet.getVisibility() == SheetVisibility.VERY_HIDDEN;
      List<RawRow> sample = hidden || sheets.size() == 1 ? List.of() : sample(sheet);
      if (sample.stream().anyMatch(row -> row.count(Numerals::looksNumeric) > 0)) {
        withNumbers.add(sheet);
        if (sample.stream().anyMatch(RawRow::namesCoordinates)) {
          withPlaces.add(sheet);
        }
      }
    }
    List<Sheet> candidates =
        !withPlaces.isEmpty() ? withPlaces : !withNumbers.isEmpty() ? withNumbers : sheets;
    if (candidates.size() > 1) {
      throw new InputException(
          file
              + " has several sheets that may hold the data ("
              + names(candidates)
              + "); choose one with --sheet");
    }
    return candidates.get(0);
  }

  private static String names(List<Sheet> sheets) {
    return sheets.stream().limit(30).map(Sheet::getName).collect(Collectors.joining(", "));
  }

  private List<RawRow> sample(Sheet sheet) throws IOException {
    int first = Objects.requireNonNullElse(options.headerRow(), 1);
    try (var rows = sheet.openStream()) {
      return rows.filter(row -> row.getRowNum() >= first)
          .map(this::convert)
          .filter(row -> !row.isBlank())
          .limit(LayoutFinder.SAMPLE)
          .toList();
    }
  }

  private Table table(Sheet sheet) throws IOException {
    Origin origin = new Origin(file + ", sheet '" + sheet.getName() + "'", options);
    origin.rowWord = "row";
    TableLayout layout = LayoutFinder.find(sample(sheet), origin);
    Body body = new Body(origin, layout);
    try (var rows = sheet.openStream()) {
      rows.filter(row -> row.getRowNum() > layout.lastHeadLine())
          .forEach(
              stored -> {
                RawRow row = convert(stored);
                if (!row.isBlank()) {
                  body.accept(row);
                  if (stored.isHidden()) {
                    origin.note(": hidden rows were read too; delete them to leave them out");
                  }
                }
              });
    }
    return body.finish();
  }

  private RawRow convert(org.dhatim.fastexcel.reader.Row stored) {
    cellsSeen += stored.getCellCount();
    Limits.check(file, cellsSeen, Limits.CELLS, "cells");
    List<String> cells = new ArrayList<>();
    BitSet exact = new BitSet();
    for (Cell cell : stored) {
      String text = cell == null ? "" : text(cell);
      if (cells.size() < Limits.COLUMNS) {
        exact.set(cells.size(), cell != null && cell.getValue() instanceof BigDecimal);
        cells.add(text);
      } else if (!text.isEmpty()) {
        throw Limits.exceeded(file + ", row " + stored.getRowNum(), Limits.COLUMNS, "columns");
      }
    }
    int mark = cells.isEmpty() ? 0 : RawRow.commentMark(cells.get(0));
    if (mark > 0) {
      cells.set(0, cells.get(0).substring(mark).strip());
    }
    return new RawRow(stored.getRowNum(), cells, exact, mark > 0);
  }

  private String text(Cell cell) {
    Object value = cell.getValue();
    if (value instanceof BigDecimal number) {
      String format = Objects.requireNonNullElse(cell.getDataFormatString(), "");
      // A spreadsheet turns 1.5 into the first of May unasked; its day count must not pass as data.
      if ((isAsianDate(cell.getDataFormatId())
              || dateFormats.computeIfAbsent(format, WorkbookTable::isDate))
          && Math.abs(number.doubleValue()) < 3e6) {
        LocalDateTime time = cell.asDate().plusNanos(500_000_000).withNano(0);
        return number.doubleValue() < 1 && format.contains(":")
            ? time.toLocalTime().toString()
            : time.toString().replaceFirst("T00:00$", "");
      }
      String digits =
          Math.abs(number.scale()) > 30
              ? number.toString()
              : number.stripTrailingZeros().toPlainString();
      boolean padded = format.startsWith("00") && format.matches("0+") && digits.matches("\\d+");
      return padded ? "0".repeat(Math.max(0, format.length() - digits.length())) + digits : digits;
    }
    if (value == null && cell.getFormula() != null && cell.getRawValue() == null) {
      return "=" + cell.getFormula();
    }
    return value == null ? "" : Lines.clean(value.toString());
  }

  private static boolean isDate(String format) {
    return DATE_PARTS.matcher(LITERALS.matcher(format).replaceAll("")).find();
  }

  /**
   * The built-in formats of Chinese, Japanese and Korean dates, which a file does not spell out.
   */
  private static boolean isAsianDate(@Nullable Integer id) {
    return id != null && ((id >= 27 && id <= 36) || (id >= 50 && id <= 58));
  }
}
