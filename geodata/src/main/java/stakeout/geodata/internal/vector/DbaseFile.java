package stakeout.geodata.internal.vector;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import stakeout.geodata.internal.shared.text.DataFile;
import stakeout.geodata.internal.shared.text.Limits;
import stakeout.geodata.internal.shared.vector.Attribute;

/** Reads the attributes of a shapefile, which stand in a dBASE table. */
final class DbaseFile {
  private static final int DESCRIPTOR = 32;
  private static final int LANGUAGE_AT = 29;
  private static final Map<Integer, String> LANGUAGES =
      Map.of(
          0x01, "437", 0x02, "850", 0x13, "932", 0x4D, "936", 0x4E, "949", 0x4F, "950", 0x64, "852",
          0x65, "866", 0xC8, "1250", 0xC9, "1251");

  private record DbaseField(String name, char type, int offset, int length) {}

  private DbaseFile() {}

  /** The rows, each empty if it is marked as deleted. */
  static List<Optional<Map<String, Attribute>>> read(
      DataFile file, @Nullable Charset given, List<String> warnings) throws IOException {
    byte[] bytes = file.bytes();
    ByteBuffer header = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    if (bytes.length <= DESCRIPTOR) {
      throw file.damaged("it is cut off");
    }
    long rows = Integer.toUnsignedLong(header.getInt(4));
    int start = header.getChar(8);
    int width = header.getChar(10);
    if (width == 0 || start + rows * width > bytes.length) {
      throw file.damaged("it is cut off");
    }
    Charset charset = given != null ? given : charset(file, bytes, start, warnings);
    List<DbaseField> fields = new ArrayList<>();
    int offset = 1;
    for (int at = DESCRIPTOR; at + DESCRIPTOR <= start && bytes[at] != '\r'; at += DESCRIPTOR) {
      int length = Byte.toUnsignedInt(bytes[at + 16]);
      fields.add(
          new DbaseField(
              new String(bytes, at, 11, charset).split("\0", -1)[0].strip(),
              (char) bytes[at + 11],
              offset,
              length));
      offset += length;
    }
    if (offset > width) {
      throw file.damaged("its columns are wider than its rows");
    }
    Limits.check(file, rows, Limits.ROWS, "rows");
    Limits.check(file, rows * fields.size(), Limits.CELLS, "cells");
    List<Optional<Map<String, Attribute>>> records = new ArrayList<>();
    for (int at = start; records.size() < rows; at += width) {
      Map<String, Attribute> record = new LinkedHashMap<>();
      for (DbaseField field : fields) {
        record.putIfAbsent(
            field.name(),
            value(
                field.type(),
                new String(bytes, at + field.offset(), field.length(), charset).trim()));
      }
      records.add(bytes[at] == '*' ? Optional.empty() : Optional.of(record));
    }
    return records;
  }

  private static Attribute value(char type, String text) {
    return switch (type) {
      // Stars stand for no value, and the column's width pads a number with zeros.
      case 'N', 'F' ->
          text.isEmpty() || text.startsWith("*")
              ? Attribute.NONE
              : new Attribute(withoutPadding(text.replace(',', '.')), true);
      case 'D' ->
          text.matches("[1-9]\\d{7}")
              ? new Attribute(text.replaceFirst("(....)(..)(..)", "$1-$2-$3"), false)
              : Attribute.NONE;
      default -> new Attribute(text, false);
    };
  }

  private static String withoutPadding(String number) {
    int point = number.indexOf('.');
    if (point < 0 || number.indexOf('e') >= 0 || number.indexOf('E') >= 0) {
      return number;
    }
    int end = number.length();
    while (number.charAt(end - 1) == '0') {
      end--;
    }
    return end > point + 1
        ? number.substring(0, end)
        : number.substring(0, point) + (point == 0 ? "0" : "");
  }

  /** The .cpg file's, else that of the header's language, else what the bytes allow. */
  private static Charset charset(DataFile file, byte[] bytes, int start, List<String> warnings)
      throws IOException {
    Optional<DataFile> cpg = file.beside("cpg");
    String page =
        cpg.isPresent()
            ? cpg.get().head().strip()
            : LANGUAGES.getOrDefault(Byte.toUnsignedInt(bytes[LANGUAGE_AT]), "");
    String number = page.replaceFirst("(?i)^(ansi|oem) ?", "");
    for (String name :
        List.of(
            number.replaceFirst("^8859-?", "ISO-8859-").replace("65001", "UTF-8"),
            "windows-" + number,
            "cp" + number)) {
      if (name.matches("\\p{Alpha}[\\w-]{2,30}") && Charset.isSupported(name)) {
        return Charset.forName(name);
      }
    }
    try {
      StandardCharsets.UTF_8
          .newDecoder()
          .decode(ByteBuffer.wrap(bytes, start, bytes.length - start));
      return StandardCharsets.UTF_8;
    } catch (CharacterCodingException e) {
      if (bytes[LANGUAGE_AT] == 0) {
        warnings.add(
            file
                + " does not state its encoding, and was read as windows-1252; if names look wrong,"
                + " set --encoding");
      }
      return Charset.forName("windows-1252");
    }
  }
}
